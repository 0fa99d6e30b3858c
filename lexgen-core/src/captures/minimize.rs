//! Makes a tagged DFA small. States from which no store can be reached are dropped, so that the
//! automaton stops early. The others are merged by Hopcroft's algorithm, with their stores in the
//! place of what they accept.

use super::tagged_dfa::{State, Stores, TaggedDfa, TaggedStateId, Transition};
use crate::automata::{Budget, ClassId, Dfa, Overflow, StateId, hopcroft};
use crate::spec::RuleId;
use rustc_hash::FxHashMap;

/// A state without its targets: what it stores at the end, and for each class what it stores
/// before and after, as an index into a list of such pairs.
type Behaviour<'a> = (&'a Option<Stores>, Vec<(ClassId, usize)>);

pub(super) fn minimize(tagged: TaggedDfa, budget: &mut Budget) -> Result<TaggedDfa, Overflow> {
    let class_count = tagged.alphabet.class_count();
    budget.spend(tagged.states.len() * (300 + 30 * class_count))?;
    let busy = busy_states(&tagged.states);
    // State 0 of a plain DFA is the dead one, which here stands for stopping.
    let plain_id = |target: Option<TaggedStateId>| match target {
        Some(id) if busy[id.index()] => StateId(id.0 + 1),
        _ => StateId::DEAD,
    };

    let mut stores: Numbered<(&Stores, &Stores)> = Numbered::default();
    let mut behaviours: Numbered<Behaviour> = Numbered::default();
    let mut plain = Dfa::new(class_count);
    plain.starts.push(plain_id(tagged.entry.target));
    for state in &tagged.states {
        let id = plain.add_state(Vec::new());
        let mut by_class = Vec::new();
        for (classes, transition) in &state.edges {
            let pair = stores.number((&transition.before, &transition.after));
            by_class.extend(classes.iter().map(|&class| (class, pair)));
            classes
                .iter()
                .for_each(|&class| plain.set_next(id, class, plain_id(transition.target)));
        }
        by_class.sort_unstable();
        plain.accepts[id.index()].push(RuleId(behaviours.number((&state.at_end, by_class)) as u32));
    }

    let plain = hopcroft(&plain);
    let tagged_id = |id: StateId| id.0.checked_sub(1).map(TaggedStateId);
    let state = |id: StateId| {
        let (at_end, by_class) = &behaviours.values[plain.accepts[id.index()][0].index()];
        let mut edges: Vec<(Vec<ClassId>, Transition)> = Vec::new();
        let mut edge_of = FxHashMap::default();
        for &(class, pair) in by_class {
            let target = tagged_id(plain.next(id, class));
            let edge = *edge_of.entry((pair, target)).or_insert_with(|| {
                let (before, after) = stores.values[pair];
                let (before, after) = (before.clone(), after.clone());
                edges.push((Vec::new(), Transition { before, after, target }));
                edges.len() - 1
            });
            edges[edge].0.push(class);
        }
        State { edges, at_end: (*at_end).clone() }
    };
    Ok(TaggedDfa {
        alphabet: tagged.alphabet.clone(),
        entry: Transition { target: tagged_id(plain.starts[0]), ..tagged.entry.clone() },
        states: plain.state_ids().skip(1).map(state).collect(),
    })
}

/// For each state, whether a store may still come.
fn busy_states(states: &[State]) -> Vec<bool> {
    let mut sources = vec![Vec::new(); states.len()];
    let mut stack = Vec::new();
    for (id, state) in states.iter().enumerate() {
        let mut stores = state.at_end.as_ref().map_or(0, Vec::len);
        for (_, Transition { before, after, target }) in &state.edges {
            stores += before.len() + after.len();
            target.iter().for_each(|target| sources[target.index()].push(id));
        }
        stack.extend((stores > 0).then_some(id));
    }
    let mut busy = vec![false; states.len()];
    while let Some(id) = stack.pop() {
        if !std::mem::replace(&mut busy[id], true) {
            stack.extend(&sources[id]);
        }
    }
    busy
}

/// Distinct values, numbered as they come.
struct Numbered<T> {
    values: Vec<T>,
    numbers: FxHashMap<T, usize>,
}

impl<T> Default for Numbered<T> {
    fn default() -> Self {
        Self { values: Vec::new(), numbers: FxHashMap::default() }
    }
}

impl<T: Clone + Eq + std::hash::Hash> Numbered<T> {
    fn number(&mut self, value: T) -> usize {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() - 1
        })
    }
}
