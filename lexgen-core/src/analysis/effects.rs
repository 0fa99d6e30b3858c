//! What an action may do to the scanner, judged by the names in it. In doubt, it may.

use crate::spec::{Code, Dialect, RuleId, Spec};

/// Calls on `yy`, and their spellings in flex.
#[derive(PartialEq, Eq)]
pub(super) struct Effect {
    methods: &'static [&'static str],
    in_c: &'static [&'static str],
}

const REJECT: Effect = Effect { methods: &["reject"], in_c: &["REJECT"] };

pub(super) const CHANGES_CONDITION: Effect = Effect {
    methods: &["begin", "push_state", "pop_state"],
    in_c: &["BEGIN", "yy_push_state", "yy_pop_state"],
};

/// After these, the next attempt does not start where the token ends, or not in the same way.
pub(super) const MOVES: Effect = Effect {
    methods: &["less", "input", "unput", "push_input", "set_line_start", "terminate", "reject"],
    in_c: &["yyless", "input", "yyinput", "unput", "yy_set_bol", "yyterminate", "REJECT"],
};

impl Effect {
    /// Whether a rule's action, or the code before every action, may have this effect.
    pub fn is_of(&self, spec: &Spec, rule: RuleId) -> bool {
        let mut codes = spec.code.before.iter().chain([spec.action(rule)]);
        let hands_on = |code: &Code| match spec.dialect {
            Dialect::Lexgen => code.uses.yy_escapes,
            // No function can `REJECT` for its caller.
            Dialect::Flex => *self != REJECT && words(&code.text).any(|word| word == "yyscanner"),
        };
        codes.any(|code| self.is_named_in(spec, code) || hands_on(code))
    }

    fn is_named_in(&self, spec: &Spec, code: &Code) -> bool {
        match spec.dialect {
            Dialect::Lexgen => self.methods.iter().any(|&name| code.uses.methods.contains(name)),
            Dialect::Flex => words(&code.text).any(|word| self.in_c.contains(&word)),
        }
    }
}

/// For each rule, whether it may pass its match on to the next.
pub(super) fn rejecting_rules(spec: &Spec) -> Vec<bool> {
    let named = |code: &Code| REJECT.is_named_in(spec, code);
    // A helper can only reject if the scanner has the call at all. In C it would be a macro.
    let helpers = || spec.code.header.iter().chain(&spec.code.epilogue).chain(&spec.code.top);
    let in_helper = helpers().any(named);
    if !(spec.options.reject || in_helper || all_code(spec).any(named)) {
        return vec![false; spec.rules.len()];
    }
    let by_macro = in_helper && spec.dialect == Dialect::Flex;
    spec.rule_ids().map(|rule| by_macro || REJECT.is_of(spec, rule)).collect()
}

pub(super) fn all_code(spec: &Spec) -> impl Iterator<Item = &Code> {
    let code = &spec.code;
    [&spec.actions, &code.top, &code.header, &code.prologue, &code.before, &code.epilogue]
        .into_iter()
        .flatten()
}

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}
