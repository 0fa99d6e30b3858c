//! The numbers by which the engine tells `next` what to do: the arms of its `match`.
//!
//! Actions that are constants come first and have a `match` of their own. The compiler turns that
//! into a table of tokens, so that a keyword or an operator costs no branch. Errors stay out of
//! it, or every entry would need a tag and a test. Next come the tokens that only carry `yytext`.
//! Each returns from its own arm, so that its value never waits in memory beside those of others.

use crate::captures::{Variable, variables};
use crate::spec::{ActionId, Code, RuleId, Shape, Spec};
use std::collections::BTreeMap;
use std::ops::Range;

/// Each arm that returns by itself costs the compiler a closure.
const MOST_CARRIERS: usize = 32;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ArmId(pub u32);

pub struct Actions {
    /// Indexed by [`ArmId`]: the constants, the carriers, the other rules' actions, then the `<<EOF>>` rules'.
    /// An action with captures has an arm for each of its rules, since each finds them in its own way.
    pub arms: Vec<ActionId>,
    /// For such an arm, its rule, if that has groups.
    pub finders: BTreeMap<ArmId, RuleId>,
    /// For each action, what its captures bind.
    pub variables: Vec<Vec<Variable>>,
    /// The arms before these are constants, and those after them general.
    pub carriers: Range<usize>,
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
        let variables = variables(spec);
        let captures = |action: &ActionId| !variables[action.index()].is_empty();
        let is_plain = |action: &ActionId| {
            let code = code(action);
            (code.shape == Shape::Plain || is_none(code)) && !captures(action) && !has_before
        };
        let (plain, others): (Vec<_>, Vec<_>) = used.into_iter().partition(is_plain);
        let (carriers, constants): (Vec<_>, Vec<_>) =
            plain.into_iter().partition(|action| code(action).uses.yytext);
        let mut rules_of = vec![Vec::new(); spec.actions.len()];
        spec.rule_ids().for_each(|id| rules_of[spec.rule(id).action.index()].push(id));
        let (mut arms, mut finders) = (Vec::new(), BTreeMap::new());
        let mut of_rule = vec![None; spec.rules.len()];
        for action in constants.iter().chain(&carriers).chain(&others) {
            let rules = &rules_of[action.index()];
            for together in rules.chunks(if captures(action) { 1 } else { rules.len() }) {
                let arm = ArmId(arms.len() as u32);
                arms.push(*action);
                together.iter().for_each(|rule| of_rule[rule.index()] = Some(arm));
                finders.extend(
                    spec.rule(together[0]).pattern.captures.as_ref().map(|_| (arm, together[0])),
                );
            }
        }
        let first_at_eof = ArmId(arms.len() as u32);
        arms.extend(spec.eof_rules.iter().map(|rule| rule.action));
        let carriers = constants.len()..constants.len() + carriers.len().min(MOST_CARRIERS);
        let mut actions =
            Self { arms, finders, variables, carriers, first_at_eof, of_rule: Vec::new() };
        let of_empty = if has_before { actions.empty() } else { actions.skip() };
        actions.of_rule = of_rule.into_iter().map(|arm| arm.unwrap_or(of_empty)).collect();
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
