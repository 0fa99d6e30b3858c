//! Takes keywords out of the DFA.
//!
//! A keyword is a rule of a few fixed words, each of which a later rule, its host, matches too.
//! The DFA then need only find the host, and a table tells which word it was. A keyword is taken
//! out only if running its words through the DFA, from every start, shows that nothing changes.

use super::perfect_hash::{KeywordTable, Word};
use super::{ArmId, ByteSet};
use crate::automata::{Automaton, StateId};
use crate::pattern::{Pattern, Unit};
use crate::spec::{RuleId, Spec};
use std::collections::{BTreeMap, BTreeSet};

/// With fewer words than this, the DFA is as quick as a table.
const FEWEST_WORDS: usize = 3;
/// Bounds on the words that are spelt out: from one set, from one rule, and their length.
const MOST_MEMBERS: u32 = 4;
const MOST_WORDS: usize = 2048;
const MOST_BYTES: usize = 64;
/// Each round puts some keywords back, which may undo the proof for others.
const MOST_ROUNDS: usize = 8;

pub struct Hashed {
    /// For each rule.
    pub removed: Vec<bool>,
    /// For each host, the table that applies from each start.
    pub hosts: Vec<(RuleId, Vec<Option<usize>>)>,
    pub tables: Vec<KeywordTable>,
}

/// A byte, and whether it is a letter in either case.
type Letter = (u8, bool);
/// The keywords under each host, from each start state.
type Found = BTreeMap<RuleId, BTreeMap<StateId, Vec<(RuleId, Word)>>>;

/// `arm` gives the arm of each rule whose token is its whole match, and needs no care.
pub fn take_out(
    spec: &Spec,
    automaton: &Automaton,
    arm: impl Fn(RuleId) -> Option<ArmId>,
) -> Hashed {
    let spell = |rule| {
        let arm = arm(rule)?;
        let spellings = spellings(&spec.rule(rule).pattern.head, automaton.alphabet.unit)?;
        Some(
            spellings
                .into_iter()
                .filter(|word| !word.is_empty())
                .map(|word| Word { letters: word, arm })
                .collect(),
        )
    };
    let words: Vec<Option<Vec<Word>>> = spec.rule_ids().map(spell).collect();
    let can_host: Vec<bool> =
        spec.rule_ids().map(|rule| arm(rule).is_some() && words[rule.index()].is_none()).collect();
    let mut removed: Vec<bool> = words.iter().map(Option::is_some).collect();
    for _ in 0..MOST_ROUNDS {
        match prove(automaton, &words, &can_host, &removed) {
            Ok(found) => match hash(spec, automaton, found, removed, &arm) {
                Some(hashed) => return hashed,
                None => break,
            },
            Err(needed) => needed.iter().for_each(|rule| removed[rule.index()] = false),
        }
    }
    Hashed { removed: vec![false; words.len()], hosts: Vec::new(), tables: Vec::new() }
}

/// The keywords under each host, or some rules that must stay in the DFA.
fn prove(
    automaton: &Automaton,
    words: &[Option<Vec<Word>>],
    can_host: &[bool],
    removed: &[bool],
) -> Result<Found, Vec<RuleId>> {
    let dfa = &automaton.dfa;
    let host = |state: StateId| {
        dfa.accepts[state.index()].iter().copied().find(|rule| !removed[rule.index()])
    };
    let unhosted = |&state: &StateId| !host(state).is_some_and(|host| can_host[host.index()]);
    let mut needed: Vec<RuleId> =
        dfa.state_ids().filter(unhosted).filter_map(|state| dfa.winner(state)).collect();
    needed.retain(|rule| removed[rule.index()]);
    if !needed.is_empty() {
        return Err(needed);
    }
    let mut found = Found::new();
    let starts: BTreeSet<StateId> = dfa.starts.iter().copied().collect();
    for (words, rule) in
        words.iter().zip((0..).map(RuleId)).filter(|(_, rule)| removed[rule.index()])
    {
        for (word, &start) in
            words.iter().flatten().flat_map(|word| starts.iter().map(move |start| (word, start)))
        {
            // The cases of a word may part ways in the DFA.
            let ends = ends(automaton, start, word);
            let (won, lost): (Vec<_>, Vec<_>) =
                ends.into_iter().partition(|&end| dfa.winner(end) == Some(rule));
            for by in won.into_iter().filter_map(host).collect::<BTreeSet<_>>() {
                if lost.iter().any(|&end| host(end) == Some(by)) {
                    needed.push(rule);
                }
                found.entry(by).or_default().entry(start).or_default().push((rule, word.clone()));
            }
        }
    }
    for by_start in
        found.values().filter(|by_start| by_start.values().all(|words| words.len() < FEWEST_WORDS))
    {
        needed.extend(by_start.values().flatten().map(|(rule, _)| *rule));
    }
    if needed.is_empty() { Ok(found) } else { Err(needed) }
}

fn ends(automaton: &Automaton, start: StateId, word: &Word) -> Vec<StateId> {
    let mut states = vec![start];
    for &(byte, caseless) in &word.letters {
        let cases = [byte, if caseless { byte ^ 0x20 } else { byte }];
        let classes = cases.map(|case| automaton.alphabet.class_of(case.into()));
        states = states
            .iter()
            .flat_map(|&state| classes.map(|class| automaton.dfa.next(state, class)))
            .collect();
        states.retain(|&state| state != StateId::DEAD);
        states.sort_unstable();
        states.dedup();
        if states.is_empty() {
            break;
        }
    }
    states
}

fn hash(
    spec: &Spec,
    automaton: &Automaton,
    found: Found,
    removed: Vec<bool>,
    arm: impl Fn(RuleId) -> Option<ArmId>,
) -> Option<Hashed> {
    let mut hashed = Hashed { removed, hosts: Vec::new(), tables: Vec::new() };
    for (host, by_start) in found {
        let mut known: BTreeMap<Vec<Word>, usize> = BTreeMap::new();
        let possible = ByteSet::of(|byte| may_hold(&spec.rule(host).pattern.head, byte));
        let mut table_of = BTreeMap::new();
        for (start, words) in by_start {
            let words: Vec<Word> = words.into_iter().map(|(_, word)| word).collect();
            if !known.contains_key(&words) {
                known.insert(words.clone(), hashed.tables.len());
                hashed.tables.push(KeywordTable::new(&words, arm(host)?, possible)?);
            }
            table_of.insert(start, known[&words]);
        }
        let tables = automaton.dfa.starts.iter().map(|start| table_of.get(start).copied());
        hashed.hosts.push((host, tables.collect()));
    }
    Some(hashed)
}

/// Every string of a pattern that has few.
fn spellings(pattern: &Pattern, unit: Unit) -> Option<Vec<Vec<Letter>>> {
    let join = |heads: Vec<Vec<Letter>>, tails: &[Vec<Letter>]| {
        (heads.len() * tails.len() <= MOST_WORDS).then_some(())?;
        let words: Vec<_> = heads
            .iter()
            .flat_map(|head| tails.iter().map(|tail| [&head[..], tail].concat()))
            .collect();
        words.iter().all(|word| word.len() <= MOST_BYTES).then_some(words)
    };
    let words = match pattern {
        Pattern::Set(set) => {
            let size: u32 = set.ranges().iter().map(|(low, high)| high - low + 1).sum();
            let highest = if unit == Unit::Char { 0x7f } else { 0xff };
            // What class a `\r` has depends on the byte after it.
            (size <= MOST_MEMBERS && set.ranges().last()?.1 <= highest && !set.contains(0x0d))
                .then_some(())?;
            let bytes = set.ranges().iter().flat_map(|&(low, high)| low as u8..=high as u8);
            let caseless =
                |byte: u8| byte.is_ascii_alphabetic() && set.contains((byte ^ 0x20).into());
            let lower = bytes.filter(|&byte| !(caseless(byte) && byte.is_ascii_uppercase()));
            lower.map(|byte| vec![(byte, caseless(byte))]).collect()
        }
        Pattern::Concat(parts) => parts
            .iter()
            .try_fold(vec![Vec::new()], |heads, part| join(heads, &spellings(part, unit)?))?,
        Pattern::Union(parts) => parts.iter().try_fold(Vec::new(), |mut words, part| {
            words.extend(spellings(part, unit)?);
            (words.len() <= MOST_WORDS).then_some(words)
        })?,
        Pattern::Repeat { body, min: 0, max: Some(1) } => {
            [vec![Vec::new()], spellings(body, unit)?].concat()
        }
        _ => return None,
    };
    Some(words)
}

/// Whether some string of a pattern may have `byte` in it.
fn may_hold(pattern: &Pattern, byte: u8) -> bool {
    match pattern {
        Pattern::Set(set) => set.contains(byte.into()) || !byte.is_ascii(),
        Pattern::Concat(parts) | Pattern::Union(parts) => {
            parts.iter().any(|part| may_hold(part, byte))
        }
        Pattern::Repeat { body, .. }
        | Pattern::Difference(body, _)
        | Pattern::Intersection(body, _) => may_hold(body, byte),
        Pattern::Complement(_) | Pattern::UpTo(_) => true,
    }
}
