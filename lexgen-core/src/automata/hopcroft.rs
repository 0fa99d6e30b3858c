//! Hopcroft's minimisation (1971), in O(m log n) for m transitions that avoid the dead state.
//!
//! States start in blocks by what they accept. A block is split when, on some class, only some of
//! its states lead into a splitter block; the smaller half becomes a splitter in turn. Any one
//! initial block need not be a splitter, since what leads into it is what leads into no other.
//! Here that is the block of the dead states, so their many transitions are never visited.

use super::{Dfa, StateId};
use crate::spec::RuleId;
use rustc_hash::FxHashMap;

/// The minimal DFA in which states that accept different lists of rules stay apart.
/// The dead state is 0, and the others are numbered breadth-first from the starts.
pub fn hopcroft(dfa: &Dfa) -> Dfa {
    let incoming = Incoming::new(dfa);
    let mut partition = Partition::new(initial_blocks(dfa, &incoming));
    let mut splitters: Vec<u32> = (1..partition.blocks.len() as u32).collect();
    let mut sources_by_class: Vec<Vec<u32>> = vec![Vec::new(); dfa.class_count];
    let mut classes = Vec::new();
    while let Some(splitter) = splitters.pop() {
        let Block { start, end, .. } = partition.blocks[splitter as usize];
        for &target in &partition.states[start as usize..end as usize] {
            for &(source, class) in incoming.to(target) {
                let sources = &mut sources_by_class[class as usize];
                if sources.is_empty() {
                    classes.push(class);
                }
                sources.push(source);
            }
        }
        let mut previous: &[u32] = &[];
        for &class in &classes {
            let sources = &sources_by_class[class as usize][..];
            if sources != previous {
                partition.split(sources, &mut splitters);
            }
            previous = sources;
        }
        for class in classes.drain(..) {
            sources_by_class[class as usize].clear();
        }
    }
    dfa.quotient(&partition.block_of)
}

/// Block 0 has the states from which nothing is accepted.
fn initial_blocks(dfa: &Dfa, incoming: &Incoming) -> Vec<u32> {
    let mut block_of = vec![0; dfa.state_count()];
    let mut blocks: FxHashMap<&[RuleId], u32> = FxHashMap::default();
    let mut block_for = |state: u32| {
        let next = blocks.len() as u32 + 1;
        *blocks.entry(&dfa.accepts[state as usize]).or_insert(next)
    };
    let accepting = dfa.state_ids().filter(|&state| !dfa.labels(state).is_empty());
    let mut stack: Vec<u32> = accepting.map(|state| state.0).collect();
    for &state in &stack {
        block_of[state as usize] = block_for(state);
    }
    while let Some(state) = stack.pop() {
        for &(source, _) in incoming.to(state) {
            if block_of[source as usize] == 0 {
                block_of[source as usize] = block_for(source);
                stack.push(source);
            }
        }
    }
    block_of
}

/// The (source, class) of each transition, by target.
struct Incoming(Vec<Vec<(u32, u32)>>);

impl Incoming {
    fn new(dfa: &Dfa) -> Self {
        let mut lists = vec![Vec::new(); dfa.state_count()];
        for source in dfa.state_ids() {
            for (class, StateId(target)) in dfa.edges(source) {
                lists[target as usize].push((source.0, class.0));
            }
        }
        Self(lists)
    }

    fn to(&self, state: u32) -> &[(u32, u32)] {
        &self.0[state as usize]
    }
}

/// A range of [`Partition::states`], whose first `marked` states lead into the splitter.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    end: u32,
    marked: u32,
}

struct Partition {
    states: Vec<u32>,
    place_of: Vec<u32>,
    block_of: Vec<u32>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

impl Partition {
    fn new(block_of: Vec<u32>) -> Self {
        let mut states: Vec<u32> = (0..block_of.len() as u32).collect();
        states.sort_by_cached_key(|&state| block_of[state as usize] as usize);
        let mut place_of = vec![0; states.len()];
        let mut blocks: Vec<Block> = Vec::new();
        for (place, &state) in (0..).zip(&states) {
            place_of[state as usize] = place;
            match blocks.get_mut(block_of[state as usize] as usize) {
                Some(block) => block.end += 1,
                None => blocks.push(Block { start: place, end: place + 1, marked: 0 }),
            }
        }
        Self { states, place_of, block_of, blocks, touched: Vec::new() }
    }

    /// Parts `sources` from the rest of their blocks. The smaller part is the new block, so the
    /// larger is still a splitter if the whole was.
    fn split(&mut self, sources: &[u32], splitters: &mut Vec<u32>) {
        for &state in sources {
            let id = self.block_of[state as usize];
            let block = &mut self.blocks[id as usize];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked == 0 {
                self.touched.push(id);
            }
            let (from, to) = (self.place_of[state as usize], block.start + block.marked);
            block.marked += 1;
            let displaced = self.states[to as usize];
            self.states[from as usize] = displaced;
            self.states[to as usize] = state;
            self.place_of[displaced as usize] = from;
            self.place_of[state as usize] = to;
        }
        while let Some(id) = self.touched.pop() {
            let new_id = self.blocks.len() as u32;
            let block = &mut self.blocks[id as usize];
            let middle = block.start + std::mem::take(&mut block.marked);
            let (start, end) = if middle == block.end {
                continue;
            } else if middle - block.start <= block.end - middle {
                (std::mem::replace(&mut block.start, middle), middle)
            } else {
                (middle, std::mem::replace(&mut block.end, middle))
            };
            for &state in &self.states[start as usize..end as usize] {
                self.block_of[state as usize] = new_id;
            }
            self.blocks.push(Block { start, end, marked: 0 });
            splitters.push(new_id);
        }
    }
}
