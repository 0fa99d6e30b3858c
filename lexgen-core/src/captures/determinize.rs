//! From a tagged NFA to a tagged DFA (Laurikari, "NFAs with tagged transitions", SPIRE 2000), with
//! one symbol of look-ahead (Trofimovich, "Tagged deterministic finite automata with lookahead", 2019).
//!
//! A state is a list of NFA threads in order of priority, and says for each thread which register
//! holds each of its tags. A tag that a thread has just passed is stored only when the next symbol
//! shows that the thread lives on, which keeps stores out of most loops.
//!
//! The papers give out fresh registers, and then search for an earlier state that differs only in
//! their names. Here a tag's registers are numbered in the order of the threads that use them, so
//! such states are equal values. There may be exponentially many states.

use super::nfa::{ACCEPT, Closure, Nfa, Node, NodeId};
use super::tagged_dfa::{Register, State, Stores, TaggedDfa, TaggedStateId, Transition, Value};
use super::{Place, TagId};
use crate::automata::{ClassId, Overflow, Symbols};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// With its threads and their tags, a state costs as much as this many of the scanner's.
const WEIGHT: usize = 10;

/// Where a thread keeps one tag.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Held {
    /// Not passed yet, and of no interest until it is.
    Nowhere,
    /// Passed at the current offset, and not yet stored.
    Pending,
    /// Passed before the symbol that is being read. No state has this.
    Due,
    Slot(u32),
}

#[derive(Default, PartialEq, Eq, Hash)]
struct Threads {
    nodes: Vec<NodeId>,
    /// For each thread, a row with a cell for each tracked tag.
    held: Vec<Held>,
}

pub(super) fn determinize(
    nfa: &Nfa,
    places: &[Place],
    symbols: &mut Symbols,
) -> Result<TaggedDfa, Overflow> {
    let mut construction = Construction::new(nfa, places, symbols)?;
    while construction.add_edges()? {}
    Ok(construction.dfa)
}

/// The same, or `None` if it may be priority that decides the tags of some text.
pub(super) fn if_unambiguous(
    nfa: &Nfa,
    places: &[Place],
    symbols: &mut Symbols,
) -> Result<Option<TaggedDfa>, Overflow> {
    let mut construction = Construction::new(nfa, places, symbols)?;
    construction.is_ambiguous = Some(false);
    while construction.add_edges()? {
        if construction.is_ambiguous == Some(true) {
            return Ok(None);
        }
    }
    Ok(Some(construction.dfa))
}

struct Construction<'a> {
    nfa: &'a Nfa,
    symbols: &'a mut Symbols,
    /// The tracked tags, in order.
    tags: Vec<TagId>,
    /// For each of those, its lowest node. No node below that leads to the tag.
    last_nodes: Vec<NodeId>,
    /// If that is asked: whether two threads with different tags have come to one node.
    is_ambiguous: Option<bool>,
    closure: Closure,
    /// The threads of every state found. Those of `dfa` have their edges.
    found: Vec<Rc<Threads>>,
    ids: FxHashMap<Rc<Threads>, TaggedStateId>,
    dfa: TaggedDfa,
}

impl<'a> Construction<'a> {
    fn new(nfa: &'a Nfa, places: &[Place], symbols: &'a mut Symbols) -> Result<Self, Overflow> {
        let tracked = (0..).map(TagId).zip(places).filter(|(_, place)| place.is_tracked());
        let at_first = |place: Place| match place {
            Place::TrackedOrAbsent => Held::Slot(0),
            _ => Held::Nowhere,
        };
        let (tags, row): (Vec<_>, Vec<_>) =
            tracked.map(|(tag, &place)| (tag, at_first(place))).unzip();
        let mut last_nodes = vec![NodeId::MAX; tags.len()];
        for (id, node) in nfa.nodes.iter().enumerate().rev() {
            if let Node::Tag(tag, _) = node
                && let Ok(column) = tags.binary_search(tag)
            {
                last_nodes[column] = id;
            }
        }
        let alphabet = symbols.alphabet.clone();
        let mut construction = Self {
            nfa,
            symbols,
            tags,
            last_nodes,
            is_ambiguous: None,
            closure: Closure::new(nfa),
            found: Vec::new(),
            ids: FxHashMap::default(),
            dfa: TaggedDfa { alphabet, entry: Transition::default(), states: Vec::new() },
        };
        construction.dfa.entry = construction.transition(&[(nfa.start, &row)])?;
        Ok(construction)
    }

    /// Completes the next state, and tells whether there was one.
    fn add_edges(&mut self) -> Result<bool, Overflow> {
        let Some(threads) = self.found.get(self.dfa.states.len()).cloned() else {
            return Ok(false);
        };
        let rows: Vec<&[Held]> = threads.held.chunks(self.tags.len()).collect();
        let mut state = State::default();
        // For each class, the threads that read it, each with the node that it comes to.
        let mut readers = vec![Vec::new(); self.dfa.alphabet.class_count()];
        for (thread, &node) in threads.nodes.iter().enumerate() {
            if let Node::Symbol(label, next) = self.nfa.nodes[node] {
                self.symbols.budget.spend(10 * self.symbols.classes(label).len())?;
                for class in self.symbols.classes(label) {
                    readers[class.index()].push((thread, next));
                }
            } else if node == ACCEPT {
                state.at_end = Some(self.answers(rows[thread]));
            }
        }
        let mut edge_of: FxHashMap<&[(usize, NodeId)], usize> = FxHashMap::default();
        for (class, readers) in (0..).map(ClassId).zip(&readers).filter(|it| !it.1.is_empty()) {
            let edge = *edge_of.entry(readers).or_insert(state.edges.len());
            if edge == state.edges.len() {
                let arrivals = readers.iter().map(|&(thread, next)| (next, rows[thread]));
                state.edges.push((Vec::new(), self.transition(&Vec::from_iter(arrivals))?));
            }
            state.edges[edge].0.push(class);
        }
        self.dfa.states.push(state);
        Ok(true)
    }

    /// The stores that leave the tags of a winning thread in their slots 0.
    fn answers(&self, row: &[Held]) -> Stores {
        let store = |(&tag, held): (&TagId, &Held)| {
            let value = match *held {
                Held::Nowhere | Held::Slot(0) => return None,
                Held::Pending | Held::Due => Value::Here,
                Held::Slot(slot) => Value::Slot(slot),
            };
            Some((Register { tag, slot: 0 }, value))
        };
        self.tags.iter().zip(row).filter_map(store).collect()
    }

    /// From the threads that have read a symbol, each with its old row.
    fn transition(&mut self, arrivals: &[(NodeId, &[Held])]) -> Result<Transition, Overflow> {
        if self.is_ambiguous == Some(false) && arrivals.len() > 1 {
            self.is_ambiguous = Some(self.disagree(arrivals)?);
        }
        let mut threads = self.close(arrivals)?;
        let mut transition = Transition::default();
        let hindmost = threads.nodes.iter().copied().max().unwrap_or(ACCEPT);
        for (column, &tag) in self.tags.iter().enumerate() {
            let cells = threads.held.iter_mut().skip(column).step_by(self.tags.len());
            assign_slots(tag, cells.collect(), hindmost < self.last_nodes[column], &mut transition);
        }
        let is_settled = self.last_nodes.iter().all(|&last| hindmost < last)
            && threads.held.iter().all(|held| matches!(held, Held::Nowhere | Held::Slot(0)));
        if !is_settled {
            transition.target = Some(self.state_of(threads)?);
        }
        Ok(transition)
    }

    /// The ε-closure of some threads.
    fn close(&mut self, arrivals: &[(NodeId, &[Held])]) -> Result<Threads, Overflow> {
        let mut threads = Threads::default();
        self.closure.clear();
        for &(from, row) in arrivals {
            // The threads are counted before they take memory, for a rule may have many tags.
            let mut reached = Vec::new();
            let visited = self.closure.add(self.nfa, from, |node, passed| {
                reached.push((node, passed.to_vec()));
            });
            self.symbols.budget.spend(20 * visited + 16 * reached.len() * row.len())?;
            for (node, passed) in reached {
                let first = threads.held.len();
                let aged = |&held: &Held| if held == Held::Pending { Held::Due } else { held };
                threads.nodes.push(node);
                threads.held.extend(row.iter().map(aged));
                for column in passed.iter().filter_map(|tag| self.tags.binary_search(tag).ok()) {
                    threads.held[first + column] = Held::Pending;
                }
            }
        }
        Ok(threads)
    }

    /// Whether two of the arrivals, each taken alone, come to one node with different tags.
    fn disagree(&mut self, arrivals: &[(NodeId, &[Held])]) -> Result<bool, Overflow> {
        let mut rows: FxHashMap<NodeId, Vec<Held>> = FxHashMap::default();
        for &arrival in arrivals {
            let Threads { nodes, held } = self.close(&[arrival])?;
            for (node, row) in nodes.into_iter().zip(held.chunks(self.tags.len())) {
                if rows.entry(node).or_insert_with(|| row.to_vec()) != row {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn state_of(&mut self, threads: Threads) -> Result<TaggedStateId, Overflow> {
        self.symbols.budget.spend(200)?;
        if let Some(&id) = self.ids.get(&threads) {
            return Ok(id);
        }
        self.symbols.budget.admit(self.found.len() + 1, WEIGHT)?;
        self.symbols.budget.add_state(self.found.len() + 1, self.dfa.alphabet.class_count())?;
        let (id, threads) = (TaggedStateId(self.found.len() as u32), Rc::new(threads));
        self.found.push(threads.clone());
        self.ids.insert(threads, id);
        Ok(id)
    }
}

/// Numbers the values that the threads have for one tag, and adds the stores that put them there.
/// `is_behind` says that no thread can come to the tag any more.
fn assign_slots(tag: TagId, cells: Vec<&mut Held>, is_behind: bool, transition: &mut Transition) {
    // The group was left out, so any register will do. With the one that it would have had, states
    // need not differ in which of the earlier groups they have seen, which would double them for each.
    if is_behind && cells.iter().all(|cell| **cell == Held::Nowhere) {
        return cells.into_iter().for_each(|cell| *cell = Held::Slot(0));
    }
    // Whichever thread lives on has passed the tag, so there is nothing to wait for.
    if cells.iter().all(|cell| **cell == Held::Pending) {
        cells.into_iter().for_each(|cell| *cell = Held::Slot(0));
        return transition.after.push((Register { tag, slot: 0 }, Value::Here));
    }
    let mut slots: FxHashMap<Value, u32> = FxHashMap::default();
    for cell in cells {
        let value = match *cell {
            Held::Nowhere | Held::Pending => continue,
            Held::Due => Value::Here,
            Held::Slot(slot) => Value::Slot(slot),
        };
        let slot = slots.len() as u32;
        *cell = Held::Slot(*slots.entry(value).or_insert_with(|| {
            transition
                .before
                .extend((value != Value::Slot(slot)).then_some((Register { tag, slot }, value)));
            slot
        }));
    }
}
