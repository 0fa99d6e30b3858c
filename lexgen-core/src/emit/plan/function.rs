//! The functions `hot_states` and `all_states`, as data.
//!
//! Each state that has code is a list of statements. `check/function.rs` holds those to the DFA,
//! and the renderer prints them one for one.

use super::blanks::Blanks;
use super::flow::Layout;
use super::{ArmId, ByteSet, ExitId, Run};
use crate::automata::ClassId;

pub struct Function {
    /// Hot code never backs up, and declines a token that comes near the end of the input.
    pub is_hot: bool,
    /// By [`CodeId`]. A state that was given no code has no statements, and nothing leads to it.
    pub states: Vec<Vec<Statement>>,
    /// The code with which a token begins in each condition, if there is any.
    pub roots: Vec<Option<CodeId>>,
    /// What is done in a condition or a state that has no code.
    pub elsewhere: Stop,
    /// Every state that can be reached has code.
    pub is_complete: bool,
    /// How many pieces of code stand for several states, and so decline some bytes.
    pub merged_states: usize,
    pub layout: Layout,
}

/// The code of one state. A state of the DFA may have several, and one may serve several states.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CodeId(pub u32);

impl CodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The last statement of a state is a `Match` or a `Go`.
#[derive(Debug, Clone, PartialEq)]
pub enum Statement {
    /// Passes over bytes on which the state loops.
    Run(Run),
    /// Notes that a match ends here, in case a longer one fails.
    Accept(ExitId),
    /// Loads the next byte, for the statements after it to test. Stops at the end of the input.
    Read(Stop),
    /// Passes over blanks, begins the token after them, and loads its first byte. Most blanks stand
    /// alone, so the first two are tested by themselves before their run.
    SkipBlanks(Blanks),
    /// Goes on with other code if the byte passes the test and is the first of its line.
    IfLineStart {
        test: Test,
        place_first: bool,
        then: CodeId,
    },
    /// Ends the token if the byte is one of these, each of which is a token by itself.
    OneByteTokens(Vec<(u8, ArmId)>),
    If(Test, Target),
    /// The first arm whose test holds is taken, or else the last target.
    Match(Vec<(Test, Target)>, Target),
    Go(Target),
}

/// A test of the byte that has been loaded.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Test {
    pub set: ByteSet,
    pub is_negated: bool,
    /// The set is looked up in a table, and not compared with.
    pub by_table: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Target {
    /// Takes the byte.
    Byte(CodeId),
    /// Takes the whole character that the byte begins.
    Character(CodeId),
    /// Takes nothing, and leaves the byte to other code.
    Defer(CodeId),
    /// Looks up the class of the character that the byte begins. The last is for the other classes.
    ByClass(Vec<(Vec<ClassId>, Target)>, Box<Target>),
    Stop(Stop),
}

/// A way out of the states.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Stop {
    /// Gives the token that ends here.
    Finish(ExitId),
    /// The same, by way of the code for backing up, which has one copy of each exit.
    FinishShared(ExitId),
    /// Gives the token that was last accepted.
    BackUp,
    /// Starts the token again in the full table of transitions.
    Walk,
    /// Leaves the token to slower code.
    Decline,
}

impl Function {
    pub fn statements(&self) -> impl Iterator<Item = &Statement> {
        self.states.iter().flatten()
    }

    pub fn coded_states(&self) -> usize {
        self.states.iter().filter(|code| !code.is_empty()).count()
    }

    pub fn targets(&self) -> impl Iterator<Item = &Target> {
        self.statements().flat_map(Statement::targets)
    }

    /// Whether it looks up the class of a character beyond ASCII.
    pub fn decodes(&self) -> bool {
        self.targets().any(|target| matches!(target, Target::ByClass(..)))
    }

    pub fn runs(&self) -> impl Iterator<Item = &Run> {
        self.statements().filter_map(|statement| match statement {
            Statement::Run(run) => Some(run),
            Statement::SkipBlanks(blanks) => blanks.run.as_ref(),
            _ => None,
        })
    }
}

/// Whether a state's code is so short that it is written out wherever it is needed.
pub fn is_leaf(statements: &[Statement]) -> bool {
    matches!(statements, [Statement::Go(Target::Stop(_))])
}

/// Each state that these statements lead to, and within how many blocks they do so.
pub fn successors(statements: &[Statement]) -> Vec<(CodeId, usize)> {
    fn add(target: &Target, depth: usize, found: &mut Vec<(CodeId, usize)>) {
        match target {
            Target::Byte(id) | Target::Character(id) | Target::Defer(id) => {
                found.push((*id, depth))
            }
            Target::ByClass(arms, otherwise) => {
                arms.iter().for_each(|arm| add(&arm.1, depth + 2, found));
                add(otherwise, depth + 2, found);
            }
            Target::Stop(_) => {}
        }
    }
    let mut found = Vec::new();
    for statement in statements {
        let depth = match statement {
            Statement::IfLineStart { then, .. } => {
                found.push((*then, 1));
                continue;
            }
            Statement::Match(..) => 2,
            Statement::If(..) => 1,
            _ => 0,
        };
        statement.targets().into_iter().for_each(|target| add(target, depth, &mut found));
    }
    found
}

impl Statement {
    pub fn targets(&self) -> Vec<&Target> {
        match self {
            Self::If(_, target) | Self::Go(target) => vec![target],
            Self::Match(arms, last) => arms.iter().map(|arm| &arm.1).chain([last]).collect(),
            _ => Vec::new(),
        }
    }
}

impl Test {
    /// One range is compared with, and any other set is looked up.
    pub fn of(set: ByteSet) -> Self {
        Self { set, is_negated: false, by_table: set.ranges().len() > 1 }
    }

    pub fn negated(self) -> Self {
        Self { is_negated: !self.is_negated, ..self }
    }

    /// The bytes that pass.
    pub fn bytes(self) -> ByteSet {
        if self.is_negated { !self.set } else { self.set }
    }
}
