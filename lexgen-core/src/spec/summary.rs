//! What the code of a spec may do to its scanner. In doubt, it may.

use super::calls::{CALLS, Call, Effect, Need};
use super::{Code, Dialect, RuleId, Spec};
use std::collections::BTreeSet;

/// Methods that a scanner has from its traits, or that consume it. None makes a call of its own.
const HARMLESS: &[&str] = &["next", "nth", "by_ref", "clone", "spanned", "with_spans"];

#[derive(Debug, Clone, Default)]
pub struct Summary {
    /// The methods that are called on `yy`, or on something that is declared to be the scanner.
    certain: BTreeSet<String>,
    /// Those, and the methods called on a receiver that may be the scanner.
    possible: BTreeSet<String>,
    /// The methods that the spec gives the scanner's type.
    own: BTreeSet<String>,
    /// The methods with an argument that uses the scanner too, as in `yy.bump(yy.span().len())`.
    nested: BTreeSet<String>,
    /// `yy` is handed to other code.
    pub hands_on: bool,
    /// Code that lexgen cannot see has the scanner, and may make any call.
    pub is_open: bool,
}

impl Summary {
    pub fn of(spec: &Spec) -> Self {
        let (mut summary, name) = (Self::default(), &spec.options.name);
        summary.hands_on = spec.running_code().any(|code| code.uses.yy_escapes);
        let mut by_actions_and_methods = BTreeSet::new();
        for uses in spec.running_code().map(|code| &code.uses) {
            by_actions_and_methods.extend(uses.yy_methods.iter().cloned());
            summary.nested.extend(uses.yy_nested.iter().cloned());
            summary.possible.extend(uses.methods.iter().filter(|_| summary.hands_on).cloned());
        }
        // Items can have the scanner only if they name its type, are handed it, or are macros.
        let mut items_have_it = summary.hands_on;
        for uses in spec.all_code().map(|code| &code.uses) {
            summary.certain.extend(uses.yy_methods.iter().cloned());
            let Some(typed) = uses.types.get(name) else { continue };
            items_have_it = true;
            summary.certain.extend(typed.methods.iter().cloned());
            summary.own.extend(typed.defined.iter().cloned());
            summary.nested.extend(typed.nested.iter().cloned());
            summary.is_open |= typed.self_escapes;
            by_actions_and_methods.extend(typed.self_methods.iter().cloned());
        }
        for uses in spec.items().map(|code| &code.uses) {
            let may_have_it = items_have_it || uses.defines_macro;
            summary.possible.extend(uses.methods.iter().filter(|_| may_have_it).cloned());
        }
        summary.possible.extend(summary.certain.iter().cloned());
        let is_unseen = |method: &String| !summary.own.contains(method) && is_users(method);
        summary.is_open |= summary.hands_on || by_actions_and_methods.iter().any(is_unseen);
        summary
    }

    /// Whether the spec's code may make this call.
    pub fn names(&self, call: &Call) -> bool {
        self.possible.contains(call.name)
    }

    /// Whether the spec's code may make a call with this need.
    pub fn may_need(&self, need: Need) -> bool {
        CALLS.iter().any(|call| call.need == need && self.names(call))
    }

    pub fn surely_needs(&self, need: Need) -> bool {
        let is_made = |call: &Call| self.certain.contains(call.name) && !self.redefines(call);
        CALLS.iter().any(|call| call.need == need && is_made(call))
    }

    /// Whether the spec gives the scanner a method of its own with the call's name.
    pub fn redefines(&self, call: &Call) -> bool {
        self.own.contains(call.name)
    }

    pub fn nests(&self, call: &Call) -> bool {
        self.nested.contains(call.name)
    }
}

fn is_users(method: &str) -> bool {
    Call::named(method).is_none() && !HARMLESS.contains(&method)
}

impl Code {
    fn makes(&self, effect: Effect) -> bool {
        let has_effect = |call: &Call| {
            call.effect == Some(effect)
                || (call.effect, effect) == (Some(Effect::Rejects), Effect::Moves)
        };
        self.uses.yy_methods.iter().filter_map(|name| Call::named(name)).any(has_effect)
    }

    fn calls_helper(&self) -> bool {
        self.uses.yy_escapes || self.uses.yy_methods.iter().any(|method| is_users(method))
    }
}

impl Spec {
    /// The code that runs with `yy` in scope.
    pub fn running_code(&self) -> impl Iterator<Item = &Code> {
        [&self.actions, &self.code.prologue, &self.code.before, &self.code.after]
            .into_iter()
            .flatten()
    }

    pub fn items(&self) -> impl Iterator<Item = &Code> {
        [&self.code.top, &self.code.header, &self.code.epilogue].into_iter().flatten()
    }

    pub fn all_code(&self) -> impl Iterator<Item = &Code> {
        self.running_code().chain(self.items())
    }

    /// Whether a rule's action, or the code around it, may have this effect.
    pub fn may(&self, rule: RuleId, effect: Effect) -> bool {
        // In C no function can `REJECT` for its caller.
        let helpers_may = self.dialect == Dialect::Lexgen || effect != Effect::Rejects;
        let mut codes = self.code.before.iter().chain(&self.code.after).chain([self.action(rule)]);
        codes.any(|code| code.makes(effect) || (helpers_may && code.calls_helper()))
    }

    /// For each rule, whether it may pass its match on to the next. A helper is taken to do that
    /// only if the spec names `reject` somewhere.
    pub fn rejecting_rules(&self) -> Vec<bool> {
        let by_macro =
            self.dialect == Dialect::Flex && self.items().any(|code| code.makes(Effect::Rejects));
        let is_named = self.options.reject || Summary::of(self).may_need(Need::Reject);
        self.rule_ids()
            .map(|rule| by_macro || (is_named && self.may(rule, Effect::Rejects)))
            .collect()
    }
}
