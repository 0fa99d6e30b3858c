//! The numbers by which the engine tells `next` what to do: the arms of its `match`.
//!
//! Actions that are constants come first and have a `match` of their own. The compiler turns that
//! into a table of tokens, so that a keyword or an operator costs no branch. Errors stay out of
//! it, or every entry would need a tag and a test.

use crate::spec::{ActionId, Code, RuleId, Shape, Spec};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ArmId(pub u32);

pub struct Actions {
    /// Indexed by [`ArmId`]: the constants, the other rules' actions, then the `<<EOF>>` rules'.
    pub arms: Vec<ActionId>,
    pub constants: usize,
    /// An `<<EOF>>` rule has an arm to itself, because `%before` does not run for it.
    pub first_at_eof: ArmId,
    of_rule: Vec<ArmId>,
}

impl Actions {
    pub fn new(spec: &Spec) -> Self {
        let has_before = !spec.code.before.is_empty();
        let mut used: Vec<ActionId> = spec.rules.iter().map(|rule| rule.action).collect();
        used.sort_unstable();
        used.dedup();
        let code = |action: &ActionId| &spec.actions[action.index()];
        // Only the compiler knows whether `None` is `Option`'s or a token.
        let is_none = |code: &Code| code.shape == Shape::Empty && code.uses.none;
        used.retain(|action| code(action).shape != Shape::Empty || is_none(code(action)));
        let is_constant = |action: &ActionId| {
            let code = code(action);
            (code.shape == Shape::Plain || is_none(code)) && !code.uses.yytext && !has_before
        };
        let (constants, others): (Vec<_>, Vec<_>) = used.into_iter().partition(is_constant);
        let mut arms = [&constants[..], &others].concat();
        let first_at_eof = ArmId(arms.len() as u32);
        arms.extend(spec.eof_rules.iter().map(|rule| rule.action));
        let mut actions =
            Self { arms, constants: constants.len(), first_at_eof, of_rule: Vec::new() };

        let of_empty = if has_before { actions.empty() } else { actions.skip() };
        let mut of_action = vec![of_empty; spec.actions.len()];
        for (action, index) in actions.arms.iter().zip(0..first_at_eof.0) {
            of_action[action.index()] = ArmId(index);
        }
        actions.of_rule = spec.rules.iter().map(|rule| of_action[rule.action.index()]).collect();
        actions
    }

    pub fn of_rule(&self, rule: RuleId) -> ArmId {
        self.of_rule[rule.index()]
    }

    /// All empty actions, if `%before` must run for them.
    pub fn empty(&self) -> ArmId {
        ArmId(self.arms.len() as u32)
    }

    pub fn unmatched(&self) -> ArmId {
        ArmId(self.empty().0 + 1)
    }

    /// Nothing is to be done.
    pub fn skip(&self) -> ArmId {
        ArmId(self.empty().0 + 2)
    }

    /// The last arm, and no action: the token is left to slower code.
    pub fn declined(&self) -> ArmId {
        ArmId(self.empty().0 + 5)
    }

    /// The arms that are not the user's, under their names in the generated code.
    pub fn special(&self) -> impl Iterator<Item = (&'static str, ArmId)> {
        ["EMPTY", "UNMATCHED", "SKIP", "END", "FAULT", "DECLINED"]
            .into_iter()
            .zip((self.empty().0..).map(ArmId))
    }
}
