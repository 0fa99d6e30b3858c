//! Decides the code for a tagged DFA, as data.
//!
//! The token is known to match, so the code tests only what tells one transition from another. A
//! state with one transition reads nothing, and a loop searches for the bytes that leave it.
//!
//! A state that only one transition leads to is written in the place of that transition. Any other
//! begins a *block*, which the code enters by setting a variable to its number.

use super::{ByteSet, Comparisons, Run, Stride};
use crate::captures::tagged_dfa::{Stores, TaggedDfa, TaggedStateId, Transition};
use crate::captures::{Finder, Place, width};
use crate::pattern::{CharSet, Unit};
use std::ops::Range;

/// Tests within tests, beyond which a state begins a block of its own.
const DEEPEST: usize = 3;
/// With more blocks than this, one jump to the right block beats passing each in turn.
const MOST_BLOCKS_IN_TURN: usize = 24;
/// With more comparisons than this, testing eight bytes at once is no quicker than one by one.
const MOST_COMPARISONS: usize = 3;

/// Inclusive ranges of characters, ascending.
pub type Ranges = Vec<(u32, u32)>;

pub struct Program {
    /// For each tag. The statements find those that are tracked.
    pub places: Vec<Place>,
    /// The code begins with the first. All jumps go forward, but for those within one of `cycles`.
    pub blocks: Vec<Vec<Statement>>,
    /// Stretches of blocks, ascending.
    pub cycles: Vec<Range<usize>>,
}

pub enum Statement {
    /// To registers of one tag.
    Store(Stores),
    /// Steps over this many bytes.
    Advance(usize),
    /// Steps over a character of any width.
    AdvanceChar,
    /// Steps to the first byte that is not in the run's set, or to the end of the token.
    Skip(Run),
    // Each of the rest ends a list of statements.
    IfAtEnd {
        then: Vec<Statement>,
        otherwise: Vec<Statement>,
    },
    Branch {
        arms: Vec<(Test, Vec<Statement>)>,
        otherwise: Vec<Statement>,
    },
    /// Goes on with a block, or with none: the registers are final.
    Jump(Option<usize>),
}

/// Holds if the next byte is in `bytes`, or begins a character in `wide`.
pub struct Test {
    pub bytes: ByteSet,
    pub wide: Ranges,
}

impl Program {
    /// Without `skips`, every state takes one symbol at a time.
    pub fn new(Finder { places, dfa }: &Finder, skips: bool) -> Self {
        let ids = (0..dfa.states.len() as u32).map(TaggedStateId);
        let states = Vec::from_iter(ids.map(|id| ByteState::new(dfa, id, skips)));
        let mut entries = vec![0; states.len()];
        let edges = states.iter().flat_map(|state| &state.edges).map(|edge| edge.transition);
        for target in edges.chain([&dfa.entry]).filter_map(|transition| transition.target) {
            entries[target.index()] += 1;
        }
        let block_of = vec![None; states.len()];
        let mut planner = Planner { dfa, states: &states, entries, block_of, heads: Vec::new() };
        let mut first = Vec::new();
        store(&mut first, &dfa.entry.after);
        planner.go_to(dfa.entry.target, 0, &mut first);
        let mut blocks = vec![first];
        while let Some(&head) = planner.heads.get(blocks.len() - 1) {
            let mut block = Vec::new();
            if let Some(next) = planner.state(head, 0, &mut block) {
                planner.go_to(next, 0, &mut block);
            }
            blocks.push(block);
        }
        Self::in_order(places.clone(), blocks)
    }

    /// Sorts the blocks in reverse postorder, in which only a cycle jumps back.
    fn in_order(places: Vec<Place>, mut blocks: Vec<Vec<Statement>>) -> Self {
        let mut targets = vec![Vec::new(); blocks.len()];
        for (block, targets) in blocks.iter_mut().zip(&mut targets) {
            each_jump(block, &mut |target| targets.push(*target));
        }
        let (mut order, mut seen) = (Vec::new(), vec![false; blocks.len()]);
        let mut path = vec![(0, targets[0].iter())];
        while let Some((block, rest)) = path.last_mut() {
            match rest.rfind(|&&target| !seen[target]) {
                Some(&target) => {
                    seen[target] = true;
                    path.push((target, targets[target].iter()));
                }
                None => {
                    order.push(*block);
                    path.pop();
                }
            }
        }
        order.reverse();
        let mut place = vec![0; order.len()];
        order.iter().enumerate().for_each(|(new, &old)| place[old] = new);

        let mut blocks = Vec::from_iter(order.iter().map(|&old| std::mem::take(&mut blocks[old])));
        let mut cycles: Vec<Range<usize>> = Vec::new();
        for (index, block) in blocks.iter_mut().enumerate() {
            let mut first = usize::MAX;
            each_jump(block, &mut |target| {
                *target = place[*target];
                first = first.min(*target);
            });
            if first <= index {
                while let Some(overlapped) = cycles.pop_if(|cycle| cycle.end > first) {
                    first = first.min(overlapped.start);
                }
                cycles.push(first..index + 1);
            }
        }
        if blocks.len() > MOST_BLOCKS_IN_TURN {
            cycles.splice(.., std::iter::once(1..blocks.len()));
        }
        Self { places, blocks, cycles }
    }
}

fn each_jump(statements: &mut [Statement], visit: &mut dyn FnMut(&mut usize)) {
    match statements.last_mut() {
        Some(Statement::Jump(Some(target))) => visit(target),
        Some(Statement::IfAtEnd { then, otherwise }) => {
            each_jump(then, visit);
            each_jump(otherwise, visit);
        }
        Some(Statement::Branch { arms, otherwise }) => {
            arms.iter_mut().for_each(|arm| each_jump(&mut arm.1, visit));
            each_jump(otherwise, visit);
        }
        _ => {}
    }
}

/// A state, in terms of bytes.
struct ByteState<'a> {
    /// The bytes on which it stays without a store.
    stays: CharSet,
    /// The other transitions.
    edges: Vec<Edge<'a>>,
}

struct Edge<'a> {
    transition: &'a Transition,
    /// The bytes that stand for it, and the characters that take decoding to tell from others.
    bytes: CharSet,
    wide: CharSet,
    /// The bytes in each of its symbols, if all have as many.
    width: Option<usize>,
}

fn beyond_ascii(last: u32) -> CharSet {
    CharSet::from_ranges([(0x80, last)])
}

impl<'a> ByteState<'a> {
    fn new(dfa: &'a TaggedDfa, id: TaggedStateId, skips: bool) -> Self {
        let unit = dfa.alphabet.unit;
        let all_wide =
            if unit == Unit::Char { beyond_ascii(char::MAX.into()) } else { CharSet::default() };
        let edge = |(classes, transition): &'a (Vec<_>, Transition)| {
            let set = dfa.alphabet.union(classes);
            let (bytes, wide) = (set.difference(&all_wide), set.intersection(&all_wide));
            Edge { transition, bytes, wide, width: width(&set, unit) }
        };
        let mut edges: Vec<Edge> = dfa.states[id.index()].edges.iter().map(edge).collect();
        // Where all wide characters go one way, any of their bytes shows it.
        if let [only] = &mut Vec::from_iter(edges.iter_mut().filter(|it| !it.wide.is_empty()))[..] {
            only.bytes = only.bytes.union(&beyond_ascii(0xFF));
            only.wide = CharSet::default();
        }
        let idle = Transition { target: Some(id), ..Transition::default() };
        let looping = edges.iter_mut().find(|edge| skips && *edge.transition == idle);
        let stays = looping.map(|edge| std::mem::take(&mut edge.bytes)).unwrap_or_default();
        edges.retain(|edge| !edge.bytes.is_empty() || !edge.wide.is_empty());
        Self { stays, edges }
    }

    fn skip(&self) -> Statement {
        let first_bytes = |edge: &Edge| match edge.wide.is_empty() {
            true => edge.bytes.clone(),
            false => edge.bytes.union(&beyond_ascii(0xFF)),
        };
        let leaves = union(self.edges.iter().map(first_bytes));
        let (until, during) = (cover(&leaves, &self.stays), cover(&self.stays, &leaves));
        let finds_members = during.len() < until.len();
        let set = if finds_members { byte_set(&during) } else { !byte_set(&until) };
        let comparisons = Some(Comparisons::new(set, finds_members))
            .filter(|it| set.splits_no_character() && it.list.len() <= MOST_COMPARISONS);
        let stride = if comparisons.is_some() { Stride::Words } else { Stride::Bytes };
        Statement::Skip(Run { looping: set, set, stride, comparisons })
    }
}

fn byte_set(ranges: &Ranges) -> ByteSet {
    ranges.iter().flat_map(|&(low, high)| low as u8..=high as u8).collect()
}

fn union(sets: impl Iterator<Item = CharSet>) -> CharSet {
    CharSet::from_ranges(sets.flat_map(|set| set.ranges().to_vec()))
}

/// The fewest ranges that hold all of `set` and none of `others`. What is in neither cannot occur.
fn cover(set: &CharSet, others: &CharSet) -> Ranges {
    let others_before = |symbol: u32| others.ranges().partition_point(|range| range.0 < symbol);
    let stretches = set.ranges().chunk_by(|a, b| others_before(a.0) == others_before(b.0));
    stretches.map(|stretch| (stretch[0].0, stretch[stretch.len() - 1].1)).collect()
}

struct Planner<'a> {
    dfa: &'a TaggedDfa,
    states: &'a [ByteState<'a>],
    /// For each state, how many transitions lead there.
    entries: Vec<usize>,
    block_of: Vec<Option<usize>>,
    /// The state that begins each block but the first.
    heads: Vec<TaggedStateId>,
}

/// Where a transition leads.
type Target = Option<TaggedStateId>;

impl Planner<'_> {
    /// Appends all that follows once `target` is entered, up to the next jumps.
    fn go_to(&mut self, mut target: Target, depth: usize, code: &mut Vec<Statement>) {
        while let Some(id) = target.filter(|id| self.entries[id.index()] == 1 && depth < DEEPEST) {
            let Some(next) = self.state(id, depth, code) else { return };
            target = next;
        }
        code.push(Statement::Jump(target.map(|id| {
            *self.block_of[id.index()].get_or_insert_with(|| {
                self.heads.push(id);
                self.heads.len()
            })
        })));
    }

    /// Appends a state. If it has just one way on, the caller goes on from there, so that a long
    /// literal takes no recursion.
    fn state(
        &mut self,
        id: TaggedStateId,
        depth: usize,
        code: &mut Vec<Statement>,
    ) -> Option<Target> {
        let state = &self.states[id.index()];
        if !state.stays.is_empty() {
            code.push(state.skip());
        }
        match (&self.dfa.states[id.index()].at_end, &state.edges[..]) {
            (None, [edge]) => return Some(self.step(edge, code)),
            (at_end, []) => {
                at_end.iter().for_each(|stores| store(code, stores));
                return Some(None);
            }
            (None, edges) => code.extend(self.branch(edges, depth + 1)),
            (Some(stores), edges) => {
                let mut then = Vec::new();
                store(&mut then, stores);
                then.push(Statement::Jump(None));
                let mut otherwise = self.branch(edges, depth + 1);
                hoist(code, &mut [&mut then, &mut otherwise]);
                code.push(Statement::IfAtEnd { then, otherwise });
            }
        }
        None
    }

    fn branch(&mut self, edges: &[Edge], depth: usize) -> Vec<Statement> {
        let all_bytes = union(edges.iter().map(|edge| edge.bytes.clone()));
        let all_wide = union(edges.iter().map(|edge| edge.wide.clone()));
        let mut arms = Vec::new();
        for edge in edges {
            let bytes = cover(&edge.bytes, &all_bytes.difference(&edge.bytes));
            let wide = cover(&edge.wide, &all_wide.difference(&edge.wide));
            let mut code = Vec::new();
            let target = self.step(edge, &mut code);
            self.go_to(target, depth, &mut code);
            arms.push((Test { bytes: byte_set(&bytes), wide }, code));
        }
        let mut code = Vec::new();
        hoist(&mut code, &mut Vec::from_iter(arms.iter_mut().map(|arm| &mut arm.1)));
        // The dearest test is the one to leave out.
        let cost = |&arm: &usize| (arms[arm].0.wide.len(), arms[arm].0.bytes.ranges().len());
        let dearest = (0..arms.len()).max_by_key(cost).unwrap_or(0);
        let otherwise = arms.remove(dearest).1;
        code.extend(match arms.is_empty() {
            true => otherwise,
            false => vec![Statement::Branch { arms, otherwise }],
        });
        code
    }

    fn step(&self, edge: &Edge, code: &mut Vec<Statement>) -> Target {
        let Transition { before, after, target } = edge.transition;
        store(code, before);
        // A loop over every wide character steps over the rest of this one as well.
        let target_finishes_it = after.is_empty()
            && target.is_some_and(|id| self.states[id.index()].stays.contains(0x80));
        match (edge.width.or(target_finishes_it.then_some(1)), code.last_mut()) {
            _ if target.is_none() && after.is_empty() => {}
            (Some(width), Some(Statement::Advance(sum))) => *sum += width,
            (Some(width), _) => code.push(Statement::Advance(width)),
            (None, _) => code.push(Statement::AdvanceChar),
        }
        store(code, after);
        *target
    }
}

fn store(code: &mut Vec<Statement>, stores: &Stores) {
    let of_tags = stores.chunk_by(|a, b| a.0.tag == b.0.tag);
    code.extend(of_tags.map(|stores| Statement::Store(stores.to_vec())));
}

/// Moves the stores with which all `branches` begin to the end of `code`, which comes before them.
fn hoist(code: &mut Vec<Statement>, branches: &mut [&mut Vec<Statement>]) {
    while let Some(Statement::Store(first)) = branches[0].first()
        && branches.iter().all(|it| matches!(it.first(), Some(Statement::Store(it)) if it == first))
    {
        code.extend(branches.iter_mut().map(|branch| branch.remove(0)).reduce(|first, _| first));
    }
}
