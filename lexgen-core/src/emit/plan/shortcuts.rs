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

/// Takes the bytes that are a token by themselves out of `start`, so that no later shortcut has them.
pub fn take_marks(steps: &Steps<'_>, start: &mut Start) -> Vec<(u8, ArmId)> {
    let mut marks = Vec::new();
    for (byte, node) in (0..=255).zip(start) {
        if let Some(arm) = node.and_then(|node| steps.final_token(node)) {
            marks.push((byte, arm));
            *node = None;
        }
    }
    marks
}

/// A token that is one byte and then a run, whichever states that leads through.
#[derive(Debug, Clone, PartialEq)]
pub struct RunShortcut {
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
    let mut number = Family::led_to_by(steps, start, |set| Some(*set).filter(is_digits));
    let mut pairs = Pairs::new(start, |node, next| pair(steps, node, next, number.as_mut()))?;
    pairs.number =
        number.filter(|_| pairs.entries.contains(&Pair::Number)).map(|family| family.shortcut());
    Some(pairs)
}

/// The same without numbers, and without tokens whose second byte is not in `second`.
pub fn operators(steps: &Steps<'_>, start: &Start, second: ByteSet) -> Option<Pairs> {
    Pairs::new(start, |node, next| match pair(steps, node, next, None) {
        Pair::Token { length: 2, .. } if !second.contains(next) => Pair::Other,
        pair => pair,
    })
}

/// What `next` decides in `node`, the state after the first byte.
fn pair(steps: &Steps<'_>, node: NodeId, next: u8, number: Option<&mut Family<'_>>) -> Pair {
    let ends = steps.target(node, next).is_none();
    // A number of one digit goes the way of the longer ones, so that no branch tells them apart.
    let is_number = number.is_some_and(|family| match family.set.contains(next) {
        true => steps.after(node, next).is_some_and(|second| family.admit(second)),
        false => family.goes_alike(node, next),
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
    /// Merges equal rows, and equal columns. Gives nothing if nothing is ever decided.
    fn new(start: &Start, mut decide: impl FnMut(NodeId, u8) -> Pair) -> Option<Self> {
        let mut row_after: BTreeMap<Option<NodeId>, Vec<Pair>> = BTreeMap::new();
        for &node in start {
            let pair = |next| node.map_or(Pair::Other, |node| decide(node, next));
            row_after.entry(node).or_insert_with(|| (0..=255).map(pair).collect());
        }
        let (rows, distinct_rows) = numbered(start.iter().map(|node| &row_after[node]).collect());
        let column = |next: usize| distinct_rows.iter().map(|row| row[next]).collect::<Vec<Pair>>();
        let (columns, distinct) = numbered((0..256).map(column).collect());
        let entries =
            (0..distinct_rows.len()).flat_map(|row| distinct.iter().map(move |column| column[row]));
        let rows = rows.iter().map(|row| row * distinct.len() as u32).collect();
        let pairs = Self { rows, columns, entries: entries.collect(), number: None };
        pairs.entries.iter().any(|&pair| pair != Pair::Other).then_some(pairs)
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

/// States that a run of `set` never leaves, and that all end a token as `head` does. So a name has
/// one family although a `u` may also begin a `u8"string"`.
pub struct Family<'a> {
    steps: &'a Steps<'a>,
    head: NodeId,
    pub set: ByteSet,
    pub exit: u32,
    members: BTreeSet<NodeId>,
}

impl<'a> Family<'a> {
    /// The states that a run of `set` leads to from `head`, if they are a family.
    pub fn from(steps: &'a Steps<'a>, head: NodeId, set: ByteSet) -> Option<Self> {
        let exit = steps.exit(head)?;
        let mut family = Self { steps, head, set, exit, members: BTreeSet::new() };
        family.admit(head).then_some(family)
    }

    /// The family of the accepting loop to which most first bytes lead, among those for whose bytes
    /// `wanted` gives a set.
    pub fn led_to_by(
        steps: &'a Steps<'a>,
        start: &Start,
        wanted: impl Fn(&ByteSet) -> Option<ByteSet>,
    ) -> Option<Self> {
        let mut first_bytes: BTreeMap<NodeId, usize> = BTreeMap::new();
        start.iter().flatten().for_each(|&node| *first_bytes.entry(node).or_default() += 1);
        let loops = first_bytes.into_iter().filter(|&(_, count)| count >= 5);
        let loops =
            loops.filter_map(|(node, count)| Some((count, node, wanted(&steps.loop_of(node))?)));
        let (_, head, set) = loops.max_by_key(|entry| entry.0)?;
        Self::from(steps, head, set)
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

    /// Whether `next` does in `node` what it would do in the head.
    fn goes_alike(&self, node: NodeId, next: u8) -> bool {
        self.steps.exit(node) == Some(self.exit)
            && self.steps.target(node, next) == self.steps.target(self.head, next)
    }

    pub fn goes_on_with(&self, byte: u8) -> bool {
        self.members.iter().any(|&node| self.steps.target(node, byte).is_some())
    }

    /// The bytes after the run with which a token may go on.
    pub fn goes_on(&self) -> ByteSet {
        ByteSet::of(|byte| !self.set.contains(byte) && self.goes_on_with(byte))
    }

    pub fn shortcut(&self) -> RunShortcut {
        let (goes_on, head) = (self.goes_on(), self.head);
        let agrees = |byte| {
            let mut targets = self.members.iter().map(|&node| self.steps.target(node, byte));
            targets.all(|target| target == self.steps.target(head, byte))
        };
        let resumes = (goes_on.bytes().all(agrees) && !self.steps.has_line_end).then_some(head);
        RunShortcut { run: Run::over(self.set), exit: self.exit, goes_on, resumes }
    }
}
