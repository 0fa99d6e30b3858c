//! The commonest tokens, found without a branch for each kind.
//!
//! Much of a scanner's time goes to mispredicted branches, above all the jump on a token's first
//! byte. A shortcut takes many first bytes down one path. Whatever it cannot settle goes on to the
//! states, so it only has to be right where it gives an answer.

use super::steps::Steps;
use super::{ArmId, ByteSet, NodeId, Run};
use std::collections::{BTreeMap, BTreeSet};

/// For each first byte that a shortcut may take, the state that it leads to.
pub type Start = Vec<Option<NodeId>>;

/// The first bytes for which it does not matter whether the token is at the start of a line.
pub fn common_start(steps: &Steps<'_>, [within, first]: [NodeId; 2]) -> Start {
    let after =
        |byte| steps.after(within, byte).filter(|&next| steps.after(first, byte) == Some(next));
    (0..=255).map(after).collect()
}

/// A token that is one byte and then a run, whichever states that leads through. It serves an
/// identifier although a `u` may also begin a `u8"string"`.
#[derive(Debug, Clone, PartialEq)]
pub struct RunShortcut {
    pub first: ByteSet,
    pub run: Run,
    pub exit: u32,
    /// The bytes after the run with which the token may go on.
    pub goes_on: ByteSet,
    /// The state in which it then goes on, unless it must be scanned again from its start.
    pub resumes: Option<NodeId>,
}

/// What the first two bytes decide.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pair {
    Other,
    Token { arm: ArmId, length: u32 },
    Number,
}

/// The entry for two bytes is at `rows[first] + columns[second]`.
#[derive(Debug, Clone, PartialEq)]
pub struct Pairs {
    pub rows: Vec<u32>,
    pub columns: Vec<u32>,
    pub entries: Vec<Pair>,
    /// Taken by [`Pair::Number`].
    pub number: Option<RunShortcut>,
}

/// What two bytes decide from `start`, if they ever decide anything.
pub fn pairs(steps: &Steps<'_>, start: &Start) -> Option<Pairs> {
    let is_digits = |set: &ByteSet| matches!(Run::over(*set), Run::Range(..)) && !set.has_letters();
    let mut number = Family::led_to_by(steps, start, is_digits);
    let mut row_after: BTreeMap<Option<NodeId>, Vec<Pair>> = BTreeMap::new();
    for &node in start {
        let pair = |next| node.map_or(Pair::Other, |node| pair(steps, node, next, number.as_mut()));
        row_after.entry(node).or_insert_with(|| (0..=255).map(pair).collect());
    }
    let mut pairs = Pairs::new(start.iter().map(|node| row_after[node].as_slice()).collect());
    pairs.number = number
        .filter(|_| pairs.entries.contains(&Pair::Number))
        .map(|family| family.shortcut(ByteSet::default()));
    pairs.entries.iter().any(|&pair| pair != Pair::Other).then_some(pairs)
}

/// What `next` decides in `node`, the state after the first byte.
fn pair(steps: &Steps<'_>, node: NodeId, next: u8, number: Option<&mut Family<'_>>) -> Pair {
    let ends = steps.target(node, next).is_none();
    // A number of one digit goes the way of the longer ones, so that no branch tells them apart.
    let is_number = number.is_some_and(|family| match steps.after(node, next) {
        Some(second) => family.set.contains(next) && family.admit(second),
        None => ends && family.ends_alike(node, next),
    });
    let token = match ends {
        true => steps.token(node).map(|arm| Pair::Token { arm, length: 1 }),
        false => steps
            .after(node, next)
            .and_then(|second| steps.final_token(second))
            .map(|arm| Pair::Token { arm, length: 2 }),
    };
    if is_number { Pair::Number } else { token.unwrap_or(Pair::Other) }
}

impl Pairs {
    /// Merges equal rows, and equal columns.
    fn new(full: Vec<&[Pair]>) -> Self {
        let (rows, distinct_rows) = numbered(full);
        let column = |next: usize| distinct_rows.iter().map(|row| row[next]).collect::<Vec<Pair>>();
        let (columns, distinct) = numbered((0..256).map(column).collect());
        let entries =
            (0..distinct_rows.len()).flat_map(|row| distinct.iter().map(move |column| column[row]));
        let rows = rows.iter().map(|row| row * distinct.len() as u32).collect();
        Self { rows, columns, entries: entries.collect(), number: None }
    }
}

/// The place of each item among the distinct ones, and those.
fn numbered<T: PartialEq>(items: Vec<T>) -> (Vec<u32>, Vec<T>) {
    let mut distinct = Vec::new();
    let place = |item| {
        let known = distinct.iter().position(|other| *other == item);
        known.unwrap_or_else(|| {
            distinct.push(item);
            distinct.len() - 1
        }) as u32
    };
    (items.into_iter().map(place).collect(), distinct)
}

/// States that a run of `set` never leaves, and that all end a token as `head` does.
pub struct Family<'a> {
    steps: &'a Steps<'a>,
    /// The state that loops on `set`.
    head: NodeId,
    pub set: ByteSet,
    exit: u32,
    members: BTreeSet<NodeId>,
}

impl<'a> Family<'a> {
    /// The family of the accepting loop of a `wanted` set to which most first bytes lead.
    pub fn led_to_by(
        steps: &'a Steps<'a>,
        start: &Start,
        wanted: impl Fn(&ByteSet) -> bool,
    ) -> Option<Self> {
        let mut first_bytes: BTreeMap<NodeId, usize> = BTreeMap::new();
        start.iter().flatten().for_each(|&node| *first_bytes.entry(node).or_default() += 1);
        first_bytes.retain(|&node, count| *count >= 5 && wanted(&steps.loop_of(node)));
        let (head, _) = first_bytes.into_iter().max_by_key(|entry| entry.1)?;
        Some(Self {
            steps,
            head,
            set: steps.loop_of(head),
            exit: steps.exit(head)?,
            members: [head].into(),
        })
    }

    /// Adds `node` and the states that the run leads to from it, if they all belong.
    pub fn admit(&mut self, node: NodeId) -> bool {
        let (mut added, mut pending) = (BTreeSet::new(), vec![node]);
        while let Some(node) = pending.pop() {
            if self.members.contains(&node) || !added.insert(node) {
                continue;
            }
            let next = self.set.bytes().map(|byte| self.steps.within_run(node, byte));
            match next.collect::<Option<BTreeSet<NodeId>>>() {
                Some(next) if self.steps.exit(node) == Some(self.exit) => pending.extend(next),
                _ => return false,
            }
        }
        self.members.append(&mut added);
        true
    }

    /// Whether a token that ends in `node` before `next` would have ended so in the head.
    fn ends_alike(&self, node: NodeId, next: u8) -> bool {
        self.steps.exit(node) == Some(self.exit) && self.steps.target(self.head, next).is_none()
    }

    pub fn shortcut(&self, first: ByteSet) -> RunShortcut {
        let targets = |byte| self.members.iter().map(move |&node| self.steps.target(node, byte));
        let goes_on = ByteSet::of(|byte| {
            !self.set.contains(byte) && targets(byte).any(|target| target.is_some())
        });
        let agrees =
            |byte| targets(byte).all(|target| target == self.steps.target(self.head, byte));
        let resumes =
            (goes_on.bytes().all(agrees) && !self.steps.has_line_end).then_some(self.head);
        RunShortcut { first, run: Run::over(self.set), exit: self.exit, goes_on, resumes }
    }
}
