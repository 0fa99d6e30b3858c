//! The text that logos reports as one error.
//!
//! Where no pattern matches, logos gives up only at the byte that no pattern can go on with, and the
//! error covers all that it has read: the whole of an unclosed string. So the errors are the paths
//! of the DFA that pass no accepting state, and rules for those end the spec.

use super::rules::ErrorRules;
use crate::automata::{Automaton, ClassId, Dfa, StateId, hopcroft, start_index, to_regex};
use crate::pattern::{CharSet, Pattern, Unit, show};
use crate::spec::{ConditionId, RuleId};

/// One character or byte.
pub const ANY: &str = r".|\n";

/// State elimination is of no use past this.
const MOST_STATES: usize = 3000;

/// The rules for errors, or `None` if they would be too large. A rule from `rule_count` on only
/// keeps an attempt alive, and is no match.
pub fn rules(automaton: &Automaton, rule_count: usize) -> Option<Vec<ErrorRules>> {
    let dfa = hopcroft(&automaton.dfa.with_accepts(|rules| {
        rules.first().map(|first| RuleId((first.index() >= rule_count).into()))
    }));
    let mut all: Vec<ErrorRules> = Vec::new();
    for condition in (0..dfa.starts.len() as u32 / 2).map(ConditionId) {
        let start_of = |condition| dfa.starts[start_index(condition, false)];
        let start = start_of(condition);
        match all.iter_mut().find(|known| start_of(known.conditions[0]) == start) {
            // A condition without rules draws a warning, which rules for its errors would hide.
            _ if start == StateId::DEAD && condition != ConditionId::INITIAL => {}
            Some(known) => known.conditions.push(condition),
            None => all.push(ErrorRules {
                conditions: vec![condition],
                patterns: patterns(automaton, &dfa, start)?,
            }),
        }
    }
    Some(all)
}

fn patterns(automaton: &Automaton, dfa: &Dfa, start: StateId) -> Option<Vec<String>> {
    let mut alphabet = automaton.alphabet.clone();
    let is_match = |state: StateId| dfa.winner(state) == Some(RuleId(0));
    let is_open = |state: StateId| state != StateId::DEAD && !is_match(state);

    // Each state of `dfa` that an error passes, with the characters that end the error there.
    let mut open: Vec<(StateId, Option<ClassId>)> = Vec::new();
    let mut numbers = vec![None; dfa.state_count()];
    let mut pending = vec![start];
    while let Some(state) = pending.pop() {
        for (_, target) in dfa.edges(state) {
            if is_open(target) && numbers[target.index()].is_none() {
                numbers[target.index()] = Some(open.len());
                let classes: Vec<ClassId> = dfa.edges(target).iter().map(|edge| edge.0).collect();
                let last = near_misses(&alphabet.union(&classes), alphabet.unit);
                let class = (!last.is_empty()).then_some(ClassId(alphabet.classes.len() as u32));
                alphabet.classes.extend(class.map(|_| last));
                open.push((target, class));
                pending.push(target);
            }
        }
        if open.len() > MOST_STATES {
            return None;
        }
    }

    let mut errors = Dfa::new(alphabet.classes.len());
    let ids: Vec<StateId> = open.iter().map(|_| errors.add_state(vec![RuleId(0)])).collect();
    let id = |state: StateId| numbers[state.index()].map(|number| ids[number]);
    let end = errors.add_state(vec![RuleId(0)]);
    for (&(state, last), &from) in open.iter().zip(&ids) {
        for (class, target) in dfa.edges(state) {
            id(target).into_iter().for_each(|to| errors.set_next(from, class, to));
        }
        last.into_iter().for_each(|class| errors.set_next(from, class, end));
    }
    // An error of just one character is left to the last rule.
    let first = errors.add_state(Vec::new());
    let mut needs_any = false;
    for class in automaton.alphabet.class_ids() {
        let target = dfa.next(start, class);
        match id(target).filter(|&to| !errors.edges(to).is_empty()) {
            Some(to) => errors.set_next(first, class, to),
            None => needs_any |= !is_match(target) && !alphabet.union(&[class]).is_empty(),
        }
    }
    errors.starts.push(first);

    let errors = hopcroft(&errors);
    let longer = match errors.starts[0] {
        StateId::DEAD => Vec::new(),
        first => match to_regex(&errors, first, &alphabet)? {
            Pattern::Union(parts) => parts,
            whole => vec![whole],
        },
    };
    let longer = longer.iter().map(|pattern| show(pattern, alphabet.unit));
    Some(longer.chain(needs_any.then(|| ANY.into())).collect())
}

/// The other characters that begin with the same byte as one of `set`. logos reads bytes, so it
/// fails within such a character, and takes all of it into the error.
fn near_misses(set: &CharSet, unit: Unit) -> CharSet {
    // For each length of UTF-8: its characters, and the bits that follow the first byte.
    const LENGTHS: [(u32, u32, u32); 3] =
        [(0x80, 0x7FF, 0x3F), (0x800, 0xFFFF, 0xFFF), (0x1_0000, 0x10_FFFF, 0x3_FFFF)];
    if unit == Unit::Byte {
        return CharSet::default();
    }
    let blocks = set.ranges().iter().flat_map(|&(low, high)| {
        let overlapping =
            LENGTHS.into_iter().filter(move |&(least, most, _)| low <= most && least <= high);
        overlapping
            .map(move |(least, most, rest)| ((low & !rest).max(least), (high | rest).min(most)))
    });
    CharSet::from_ranges(blocks).intersection(&CharSet::all(unit)).difference(set)
}
