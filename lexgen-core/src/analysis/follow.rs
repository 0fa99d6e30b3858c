//! What an action certainly does to the start condition and to the scanner's position, so that an
//! input can be followed through the conditions without running any action.
//!
//! `trees` splits Rust and C alike into words and brackets. `helpers` finds the functions and macros
//! that the spec defines, and `paths` lists the steps on each path through an action. If all paths
//! take the same steps, those are certain. Anything else that may steer the scanner is a [`Doubt`].

mod helpers;
mod paths;
mod trees;

use crate::automata::follows_line_end;
use crate::pattern::{Anchor, Unit};
use crate::spec::{ConditionId, Dialect, Newline, RuleId, Spec, Unmatched};
use helpers::Helpers;
use std::ops::Range;

/// A call that steers the scanner, with an argument that is known.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Step {
    Begin(ConditionId),
    Push(ConditionId),
    Pop,
    /// `less(n)`
    Keep(usize),
    /// `less(yytext.len() - n)`
    GiveBack(usize),
    More,
    Terminate,
}

/// Why the compiled scanner may go another way after an action.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    /// The action may change where or how the next token starts.
    Position,
    /// The action may change the condition.
    Condition,
    /// The action hands the scanner to code that is not in the spec.
    UnseenCode,
    /// The token is empty, and no certain step gets the scanner any further.
    Loop,
}

/// What one action does.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Course {
    /// The steps with which every path through the action begins.
    pub steps: Vec<Step>,
    pub doubt: Option<Doubt>,
}

/// The course of each action of a spec, with the code that runs around it.
#[derive(Debug, Clone)]
pub struct Courses {
    /// For each rule.
    rules: Vec<Course>,
    unmatched: Course,
    /// Of the code that runs at each call of the scanner, which a token does not tell.
    pub on_entry: Option<Doubt>,
    /// Of `%after`, which runs only if an action yields.
    pub after_token: Option<Doubt>,
    is_text: bool,
    /// flex's `yyless` leaves the state of `^` as the whole match set it.
    less_keeps_line_start: bool,
}

impl Courses {
    pub fn new(spec: &Spec) -> Self {
        let helpers = Helpers::new(spec);
        let parse = |text: &str| trees::parse(text, spec.dialect);
        let mut before = Vec::from_iter(spec.code.before.iter().flat_map(|code| parse(&code.text)));
        before.extend(helpers.use_of_macro("YY_USER_ACTION"));
        let course = |action: &[trees::Tree]| paths::course(spec, &helpers, &[&before, action]);
        let actions = Vec::from_iter(spec.actions.iter().map(|code| course(&parse(&code.text))));

        let mut entry =
            Vec::from_iter(spec.code.prologue.iter().flat_map(|code| parse(&code.text)));
        entry.extend(helpers.use_of_macro("YY_USER_INIT"));
        let after = Vec::from_iter(spec.code.after.iter().flat_map(|code| parse(&code.text)));
        let is_flex = spec.dialect == Dialect::Flex;
        Self {
            rules: spec.rules.iter().map(|rule| actions[rule.action.index()].clone()).collect(),
            unmatched: match spec.options.unmatched {
                Unmatched::Echo => course(&[]),
                Unmatched::Error | Unmatched::Unexpected => Course::default(),
            },
            on_entry: helpers.may(&entry, helpers::IN_ACTION).doubt,
            after_token: helpers.may(&after, helpers::IN_ACTION).doubt,
            is_text: spec.options.unit == Unit::Char,
            less_keeps_line_start: is_flex
                && spec.rules.iter().any(|rule| rule.pattern.anchor != Anchor::None),
        }
    }

    /// `None` stands for unmatched input.
    pub fn of(&self, rule: Option<RuleId>) -> &Course {
        rule.map_or(&self.unmatched, |rule| &self.rules[rule.index()])
    }
}

/// The condition and the stack of a scanner, as far as its actions make them certain.
#[derive(Debug, Clone)]
pub struct Follower<'a> {
    courses: &'a Courses,
    pub condition: ConditionId,
    pub stack: Vec<ConditionId>,
    pub has_terminated: bool,
    /// Where the token begins that `more` has left open.
    open_token: Option<usize>,
}

impl<'a> Follower<'a> {
    pub fn new(courses: &'a Courses, condition: ConditionId) -> Self {
        Self { courses, condition, stack: Vec::new(), has_terminated: false, open_token: None }
    }

    /// Takes the steps of the rule that has matched `matched` in `input`. Gives the place where
    /// the next match starts, which is within `matched` or at one of its ends.
    pub fn take(
        &mut self,
        rule: Option<RuleId>,
        input: &[u8],
        matched: Range<usize>,
    ) -> (usize, Option<Doubt>) {
        let &Course { ref steps, mut doubt } = self.courses.of(rule);
        let token_start = self.open_token.take().unwrap_or(matched.start);
        let mut end = Some(matched.end);
        for step in steps {
            match *step {
                Step::Begin(condition) => self.condition = condition,
                Step::Push(condition) => {
                    self.stack.push(std::mem::replace(&mut self.condition, condition));
                }
                Step::Pop => self.condition = self.stack.pop().unwrap_or(ConditionId::INITIAL),
                Step::Keep(count) => end = token_start.checked_add(count),
                Step::GiveBack(count) => end = matched.end.checked_sub(count),
                Step::More => self.open_token = Some(token_start),
                Step::Terminate => self.has_terminated = true,
            }
        }
        if end == Some(matched.end) {
            return (matched.end, doubt);
        }
        let splits_character =
            |at: usize| self.courses.is_text && input.get(at).is_some_and(|it| it & 0xC0 == 0x80);
        let starts_line = |at: usize| at == 0 || follows_line_end(input, at, Newline::Lf);
        let end = end.filter(|&end| matched.contains(&end) && !splits_character(end));
        let keeps = self.courses.less_keeps_line_start;
        if end.is_none_or(|end| keeps && starts_line(end) != starts_line(matched.end)) {
            doubt = doubt.max(Some(Doubt::Position));
        }
        (end.unwrap_or(matched.end), doubt)
    }
}
