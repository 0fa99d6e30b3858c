//! The numbers by which the engine tells `next` what to do.
//!
//! Plain actions that are constants come first and have a `match` of their own. The compiler turns
//! that into a table of tokens, so that a keyword or an operator costs no branch. Errors stay out of
//! it, or every entry would need a tag and a test.

use super::Features;
use crate::spec::{ActionId, RuleId, Shape, Spec};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ArmId(pub u32);

pub struct Arm {
    pub action: ActionId,
    /// An `<<EOF>>` rule has an arm to itself, because `%before` does not run for it.
    pub at_eof: bool,
}

pub struct Actions {
    /// Indexed by [`ArmId`]: the plain ones, the other rules', then one for each `<<EOF>>` rule.
    pub arms: Vec<Arm>,
    pub plain: usize,
    /// Whether a token whose action is empty can be passed over within the engine.
    pub can_skip: bool,
    of_rule: Vec<ArmId>,
}

impl Actions {
    pub fn new(spec: &Spec, features: &Features) -> Self {
        let has_before = !spec.code.before.is_empty();
        let mut used: Vec<ActionId> = spec.rules.iter().map(|rule| rule.action).collect();
        used.sort_unstable();
        used.dedup();
        let code = |action: &ActionId| &spec.actions[action.index()];
        used.retain(|action| code(action).shape != Shape::Empty || code(action).uses.none);
        let is_plain = |action: &ActionId| {
            code(action).shape == Shape::Plain && !code(action).uses.yytext && !has_before
        };
        let (plain, general): (Vec<_>, Vec<_>) = used.into_iter().partition(is_plain);
        let mut arms: Vec<Arm> =
            plain.iter().chain(&general).map(|&action| Arm { action, at_eof: false }).collect();
        let mut of_action =
            vec![ArmId((arms.len() + spec.eof_rules.len()) as u32); spec.actions.len()];
        for (arm, index) in arms.iter().zip(0..) {
            of_action[arm.action.index()] = ArmId(index);
        }
        arms.extend(spec.eof_rules.iter().map(|rule| Arm { action: rule.action, at_eof: true }));
        Self {
            arms,
            plain: plain.len(),
            can_skip: !has_before && !features.debug,
            of_rule: spec.rules.iter().map(|rule| of_action[rule.action.index()]).collect(),
        }
    }

    pub fn of_rule(&self, rule: RuleId) -> ArmId {
        self.of_rule[rule.index()]
    }

    /// The arm of the first `<<EOF>>` rule.
    pub fn first_at_eof(&self) -> ArmId {
        ArmId(self.arms.iter().filter(|arm| !arm.at_eof).count() as u32)
    }

    /// All empty actions.
    pub fn nothing(&self) -> ArmId {
        ArmId(self.arms.len() as u32)
    }

    pub fn unmatched(&self) -> ArmId {
        ArmId(self.nothing().0 + 1)
    }

    /// Not an action: the fast path hands this token to the careful one.
    pub fn careful(&self) -> ArmId {
        ArmId(self.nothing().0 + 4)
    }

    /// The arms that are not the user's, under their names in the generated code.
    pub fn special(&self) -> impl Iterator<Item = (&'static str, ArmId)> {
        ["NOTHING", "UNMATCHED", "END", "FAULT", "CAREFUL"]
            .into_iter()
            .zip((self.nothing().0..).map(ArmId))
    }
}
