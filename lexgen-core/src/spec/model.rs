//! The parts of a spec.

use super::{Code, Dialect, Options};
use crate::diagnostic::Span;
use crate::pattern::RulePattern;

/// An index into [`Spec::rules`]. The lower id wins a tie.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RuleId(pub u32);

impl RuleId {
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The number that users see: from 1, in file order.
    pub fn number(self) -> u32 {
        self.0 + 1
    }
}

/// An index into [`Spec::conditions`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ConditionId(pub u32);

impl ConditionId {
    pub const INITIAL: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An index into [`Spec::actions`]. Rules joined by `|` share one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ActionId(pub u32);

impl ActionId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug, Clone)]
pub struct Spec {
    pub dialect: Dialect,
    pub options: Options,
    /// `INITIAL` first, then the others as declared.
    pub conditions: Vec<Condition>,
    pub definitions: Vec<Definition>,
    pub rules: Vec<Rule>,
    pub eof_rules: Vec<EofRule>,
    pub actions: Vec<Code>,
    pub code: UserCode,
    /// The version of Unicode, if a pattern of a spec's text depends on its tables.
    pub unicode: Option<&'static str>,
}

impl Spec {
    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len() as u32).map(RuleId)
    }

    pub fn condition_ids(&self) -> impl Iterator<Item = ConditionId> + use<> {
        (0..self.conditions.len() as u32).map(ConditionId)
    }

    pub fn action(&self, rule: RuleId) -> &Code {
        &self.actions[self.rule(rule).action.index()]
    }
}

#[derive(Debug, Clone)]
pub struct Condition {
    pub name: String,
    pub exclusive: bool,
    pub span: Span,
}

#[derive(Debug, Clone)]
pub struct Definition {
    pub name: String,
    /// The place of the name.
    pub span: Span,
    pub used: bool,
}

#[derive(Debug, Clone)]
pub struct Rule {
    pub pattern: RulePattern,
    /// The pattern as written, for messages and comments.
    pub text: String,
    /// The place of the pattern.
    pub span: Span,
    /// The pattern's line, from 1.
    pub line: usize,
    /// Every condition in which the rule is active, sorted, with scopes and `%s` resolved.
    pub conditions: Vec<ConditionId>,
    pub action: ActionId,
}

#[derive(Debug, Clone)]
pub struct EofRule {
    pub span: Span,
    pub line: usize,
    /// The conditions that this rule serves. No condition has two such rules.
    pub conditions: Vec<ConditionId>,
    pub action: ActionId,
}

/// The code of a spec outside its actions.
#[derive(Debug, Clone, Default)]
pub struct UserCode {
    /// `%top{ }`: items that come before everything else.
    pub top: Vec<Code>,
    /// `%{ %}` and indented code among the definitions or between rules: items.
    pub header: Vec<Code>,
    /// Code before the first rule: statements that run at each call of `next`.
    pub prologue: Vec<Code>,
    /// `%before{ }`: statements that run before every action.
    pub before: Vec<Code>,
    /// `%after{ }`: statements that run for every token that is yielded.
    pub after: Vec<Code>,
    /// What follows the second `%%`: items.
    pub epilogue: Vec<Code>,
}

/// Which list of `UserCode` a piece of code belongs to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Top,
    Header,
    Prologue,
    Before,
    After,
    Epilogue,
}

impl UserCode {
    pub fn at(&mut self, place: Place) -> &mut Vec<Code> {
        match place {
            Place::Top => &mut self.top,
            Place::Header => &mut self.header,
            Place::Prologue => &mut self.prologue,
            Place::Before => &mut self.before,
            Place::After => &mut self.after,
            Place::Epilogue => &mut self.epilogue,
        }
    }
}
