//! Scanning that takes the certain steps of each action.

use crate::analysis::follow::{Courses, Doubt, Follower};
use crate::scan::{Interpreter, Restart, Token, Tokens};
use crate::spec::{ConditionId, Spec};

/// A token, which ends where its action has cut it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Followed {
    pub token: Token,
    /// Where it ended before that.
    pub matched_end: usize,
    /// The one in which it matched.
    pub condition: ConditionId,
    /// Set if the compiled scanner may go another way from here.
    pub doubt: Option<Doubt>,
}

impl Followed {
    /// A token whose action is not looked at.
    pub fn plain(token: Token, condition: ConditionId) -> Self {
        Self { token, matched_end: token.end, condition, doubt: None }
    }
}

pub struct Following<'a, T> {
    tokens: T,
    input: &'a [u8],
    pub follower: Follower<'a>,
    /// How many more empty tokens may come in a row, and that number after one that is not empty.
    empties_left: usize,
    most_empties: usize,
    /// The lowest that the stack has been during those tokens.
    lowest: usize,
}

impl<'a, T: Restart> Following<'a, T> {
    /// `tokens` are those of `input` in the condition `start`.
    pub fn new(
        spec: &Spec,
        courses: &'a Courses,
        tokens: T,
        input: &'a [u8],
        start: ConditionId,
    ) -> Self {
        let (follower, most_empties) = (Follower::new(courses, start), 2 * spec.conditions.len());
        Self { tokens, input, follower, empties_left: most_empties, most_empties, lowest: 0 }
    }
}

impl<'a> Following<'a, Tokens<'a>> {
    /// Follows a whole input from `INITIAL`.
    pub fn whole(
        spec: &Spec,
        courses: &'a Courses,
        interpreter: &'a Interpreter,
        input: &'a [u8],
    ) -> Self {
        let start = ConditionId::INITIAL;
        Self::new(spec, courses, interpreter.tokens(input, start), input, start)
    }
}

impl<T: Restart> Iterator for Following<'_, T> {
    type Item = Followed;

    fn next(&mut self) -> Option<Followed> {
        if self.follower.has_terminated {
            return None;
        }
        let (condition, depth) = (self.follower.condition, self.follower.stack.len());
        let token = self.tokens.next()?;
        let (end, mut doubt) = self.follower.take(token.rule, self.input, token.start..token.end);
        let (now, now_depth) = (self.follower.condition, self.follower.stack.len());
        if end > token.start || now_depth < self.lowest {
            (self.empties_left, self.lowest) = (self.most_empties, now_depth);
        }
        let mut resume = end;
        if end == token.start && !self.follower.has_terminated {
            if self.empties_left > 0 && (now, now_depth) != (condition, depth) {
                self.empties_left -= 1;
            } else {
                // The compiled scanner would go round for ever, unless something unseen stops it.
                doubt = doubt.or(Some(Doubt::Loop));
                resume = self.tokens.after_symbol(end);
                (self.empties_left, self.lowest) = (self.most_empties, now_depth);
            }
        }
        if now != condition || resume != token.end || end == token.start {
            self.tokens.restart(resume, now);
        }
        Some(Followed { token: Token { end, ..token }, matched_end: token.end, condition, doubt })
    }
}
