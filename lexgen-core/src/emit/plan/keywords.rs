//! Takes keywords out of the DFA.
//!
//! A keyword is a fixed text that a later rule with a loop, its host, matches too. The DFA then
//! need only find the host, and a table tells which keyword it was, if any. A jump on each letter
//! is mispredicted often, and a table never, so that pays from a few keywords on.

use super::{Actions, ArmId, ByteSet, ExitId, KeywordTable};
use crate::automata::{Automaton, Dfa, Split, StateId, start_index};
use crate::pattern::{Pattern, Unit};
use crate::spec::{RuleId, Spec};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};

const FEWEST_KEYWORDS: usize = 3;
/// Bounds on what is spelt out: the members of one set, the texts of one rule, and their length.
const MOST_MEMBERS: u32 = 4;
const MOST_TEXTS: usize = 16_384;
const MOST_BYTES: usize = 64;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Keyword {
    pub text: Vec<u8>,
    pub caseless: bool,
    pub arm: ArmId,
}

pub struct Hosted {
    /// It accepts exits. The tables have those from `first_exit` on.
    pub dfa: Dfa,
    pub tables: Vec<KeywordTable>,
}

/// The rules that are taken out under each host.
type Guests = BTreeMap<RuleId, BTreeSet<RuleId>>;

pub fn take_out(
    spec: &Spec,
    automaton: &Automaton,
    actions: &Actions,
    exit_of_label: &[ExitId],
    first_exit: usize,
    declined: &mut Vec<String>,
) -> Option<Hosted> {
    let is_whole = |rule: RuleId| automaton.splits[rule.index()] == Split::Whole;
    let spell = |rule: RuleId| {
        let texts = spellings(&spec.rule(rule).pattern.head, automaton.alphabet.unit)?;
        keywords(texts, actions.of_rule(rule)).filter(|_| is_whole(rule))
    };
    let mut keywords: Vec<Option<Vec<Keyword>>> = spec.rule_ids().map(spell).collect();
    let hosts: FxHashSet<RuleId> = spec
        .rule_ids()
        .filter(|&rule| is_whole(rule) && loops(&spec.rule(rule).pattern.head))
        .collect();
    let mut is_last_try = false;
    loop {
        let guests = guests(&automaton.dfa, &mut keywords, &hosts);
        if guests.is_empty() {
            return None;
        }
        let taken = Taken { spec, actions, keywords: &keywords, guests };
        match taken.hosted(&automaton.dfa, exit_of_label, first_exit) {
            Ok(hosted) => return Some(hosted),
            Err(reason) if is_last_try => {
                declined.push(format!("hashing keywords: {reason}"));
                return None;
            }
            Err(reason) => {
                declined.push(format!("hashing the keywords that few conditions have: {reason}"))
            }
        }
        let most =
            taken.guests.values().flatten().map(|&rule| spec.rule(rule).conditions.len()).max();
        for (rule, keywords) in spec.rules.iter().zip(&mut keywords) {
            keywords.take_if(|_| Some(rule.conditions.len()) < most || rule.pattern.line_start);
        }
        is_last_try = true;
    }
}

/// The label that wins in `state` once the rules that have keywords are gone.
fn heir(dfa: &Dfa, state: StateId, keywords: &[Option<Vec<Keyword>>]) -> Option<RuleId> {
    let stays = |label: &RuleId| keywords.get(label.index()).is_none_or(Option::is_none);
    let winner = dfa.winner(state)?;
    Some(winner).filter(stays).or_else(|| dfa.accepts[state.index()].iter().copied().find(stays))
}

/// Puts back, by forgetting their keywords, the rules that win somewhere with no host behind them,
/// or whose host has too few.
fn guests(dfa: &Dfa, keywords: &mut [Option<Vec<Keyword>>], hosts: &FxHashSet<RuleId>) -> Guests {
    loop {
        let (mut guests, mut needed) = (Guests::new(), Vec::new());
        for state in dfa.state_ids() {
            let heir = heir(dfa, state, keywords);
            // Those that lose to another keyword count too: they may win where that is not active.
            let taken = dfa.accepts[state.index()].iter().take_while(|&&label| Some(label) != heir);
            let taken =
                taken.filter(|label| keywords.get(label.index()).is_some_and(Option::is_some));
            match heir.filter(|heir| hosts.contains(heir)) {
                Some(host) => {
                    taken.for_each(|&rule| _ = guests.entry(host).or_default().insert(rule))
                }
                None => needed.extend(taken),
            }
        }
        for rules in guests.values() {
            let count: usize =
                rules.iter().flat_map(|rule| &keywords[rule.index()]).map(Vec::len).sum();
            needed.extend(rules.iter().filter(|_| count < FEWEST_KEYWORDS));
        }
        if needed.is_empty() {
            return guests;
        }
        needed.iter().for_each(|rule: &RuleId| keywords[rule.index()] = None);
    }
}

struct Taken<'a> {
    spec: &'a Spec,
    actions: &'a Actions,
    keywords: &'a [Option<Vec<Keyword>>],
    guests: Guests,
}

impl Taken<'_> {
    /// Starts with different keywords need different tables, so each group of starts with the same
    /// gets its own copy of the states. Minimising merges again what they have in common.
    fn hosted(
        &self,
        full: &Dfa,
        exit_of_label: &[ExitId],
        first_exit: usize,
    ) -> Result<Hosted, String> {
        let (groups, group_of_start) = self.groups(full.starts.len());
        let mut dfa = Dfa::new(full.class_count);
        let mut originals = vec![(0, StateId::DEAD)];
        let mut copies = FxHashMap::default();
        let mut copy = |original: (usize, StateId), originals: &mut Vec<_>| match original.1 {
            StateId::DEAD => StateId::DEAD,
            _ => *copies.entry(original).or_insert_with(|| {
                originals.push(original);
                StateId(originals.len() as u32 - 1)
            }),
        };
        let starts = group_of_start.into_iter().zip(full.starts.iter().copied());
        dfa.starts = starts.map(|start| copy(start, &mut originals)).collect();
        let (mut tables, mut exit_of_host) = (Vec::new(), FxHashMap::default());
        while let Some(&(group, state)) = originals.get(dfa.state_count()) {
            if originals.len() > 4 * full.state_count() + 1000 || tables.len() > 32 {
                return Err(format!("the conditions have {} different sets of them", groups.len()));
            }
            let mut exit = None;
            if let Some(label) = heir(full, state, self.keywords) {
                let table = match exit_of_host.get(&(group, label)) {
                    Some(&known) => known,
                    None => self.table(label, &groups[group], &mut tables)?,
                };
                exit_of_host.insert((group, label), table);
                exit =
                    Some(table.map_or(exit_of_label[label.index()].0, |index| {
                        (first_exit + index) as u32
                    }));
            }
            let added = dfa.add_state(Vec::from_iter(exit.map(RuleId)));
            for (class, target) in full.edges(state) {
                dfa.set_next(added, class, copy((group, target), &mut originals));
            }
        }
        Ok(Hosted { dfa, tables })
    }

    /// The different sets of keyword rules that are active at a start, and that of each start.
    fn groups(&self, starts: usize) -> (Vec<Vec<RuleId>>, Vec<usize>) {
        let mut active = vec![Vec::new(); starts];
        let guests = FxHashSet::from_iter(self.guests.values().flatten().copied());
        for id in self.spec.rule_ids().filter(|id| guests.contains(id)) {
            let rule = self.spec.rule(id);
            for &condition in &rule.conditions {
                active[start_index(condition, true)].push(id);
                active[start_index(condition, false)]
                    .extend((!rule.pattern.line_start).then_some(id));
            }
        }
        let mut groups = active.clone();
        groups.sort_unstable();
        groups.dedup();
        let group_of_start =
            active.iter().map(|rules| groups.partition_point(|other| other < rules)).collect();
        (groups, group_of_start)
    }

    /// The index of the table for the `active` guests of `host`, if there are any.
    fn table(
        &self,
        host: RuleId,
        active: &[RuleId],
        tables: &mut Vec<KeywordTable>,
    ) -> Result<Option<usize>, String> {
        let Some(guests) = self.guests.get(&host) else { return Ok(None) };
        let rules = active.iter().filter(|rule| guests.contains(rule));
        let keywords: Vec<Keyword> =
            rules.flat_map(|rule| self.keywords[rule.index()].iter().flatten()).cloned().collect();
        let otherwise = self.actions.of_rule(host);
        let known = tables
            .iter()
            .position(|table| (table.otherwise, &table.keywords) == (otherwise, &keywords));
        if keywords.is_empty() || known.is_some() {
            return Ok(known);
        }
        let unit = self.spec.options.unit;
        let is_text = |byte| unit == Unit::Byte || byte < 0xf8;
        let held = ByteSet::of(|byte| {
            is_text(byte) && may_hold(&self.spec.rule(host).pattern.head, byte, unit)
        });
        let table = KeywordTable::new(host, keywords, otherwise, self.actions.declined(), held);
        tables
            .push(table.ok_or_else(|| {
                format!("no perfect hash was found under rule {}", host.number())
            })?);
        Ok(Some(tables.len() - 1))
    }
}

/// A byte, and whether it is a letter in either case.
type Letter = (u8, bool);

/// A text in which only some letters may be of either case is spelt out in each way.
fn keywords(texts: Vec<Vec<Letter>>, arm: ArmId) -> Option<Vec<Keyword>> {
    let mut keywords = Vec::new();
    for letters in texts.iter().filter(|letters| !letters.is_empty()) {
        let either = Vec::from_iter((0..letters.len()).filter(|&index| letters[index].1));
        let is_fixed = |&(byte, either): &Letter| byte.is_ascii_alphabetic() && !either;
        let caseless = !either.is_empty() && !letters.iter().any(is_fixed);
        let varied = if caseless { &[][..] } else { &either };
        (varied.len() <= 4).then_some(())?;
        for choice in 0..1 << varied.len() {
            let mut text: Vec<u8> = letters.iter().map(|letter| letter.0).collect();
            (0..varied.len())
                .filter(|bit| choice >> bit & 1 == 1)
                .for_each(|bit| text[varied[bit]] ^= 0x20);
            keywords.push(Keyword { text, caseless, arm });
        }
    }
    Some(keywords)
}

/// Every text of a pattern that has few.
fn spellings(pattern: &Pattern, unit: Unit) -> Option<Vec<Vec<Letter>>> {
    let join = |heads: Vec<Vec<Letter>>, tails: &[Vec<Letter>]| {
        (heads.len() * tails.len() <= heads.len().max(tails.len()).max(256)).then_some(())?;
        let texts =
            heads.iter().flat_map(|head| tails.iter().map(|tail| [&head[..], tail].concat()));
        texts.map(|text| (text.len() <= MOST_BYTES).then_some(text)).collect::<Option<Vec<_>>>()
    };
    match pattern {
        Pattern::Set(set) => {
            let size: u32 = set.ranges().iter().map(|(low, high)| high - low + 1).sum();
            let highest = if unit == Unit::Char { 0x7f } else { 0xff };
            // What class a `\r` has depends on the byte after it.
            (size <= MOST_MEMBERS && set.ranges().last()?.1 <= highest && !set.contains(0x0d))
                .then_some(())?;
            let bytes = set.ranges().iter().flat_map(|&(low, high)| low as u8..=high as u8);
            let either =
                |byte: u8| byte.is_ascii_alphabetic() && set.contains((byte ^ 0x20).into());
            let lower = bytes.filter(|&byte| !(either(byte) && byte.is_ascii_uppercase()));
            Some(lower.map(|byte| vec![(byte, either(byte))]).collect())
        }
        Pattern::Concat(parts) => parts
            .iter()
            .try_fold(vec![Vec::new()], |heads, part| join(heads, &spellings(part, unit)?)),
        Pattern::Union(parts) => parts.iter().try_fold(Vec::new(), |mut texts, part| {
            texts.extend(spellings(part, unit)?);
            (texts.len() <= MOST_TEXTS).then_some(texts)
        }),
        Pattern::Repeat { body, min: 0, max: Some(1) } => {
            Some([vec![Vec::new()], spellings(body, unit)?].concat())
        }
        _ => None,
    }
}

/// Whether a pattern has a loop, or a repetition long enough to count as one. A last rule `.` has
/// none: what it hides, such as `(`, is found faster without it.
fn loops(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Set(_) => false,
        Pattern::Concat(parts) | Pattern::Union(parts) => parts.iter().any(loops),
        Pattern::Repeat { body, max, .. } => max.is_none_or(|max| max >= 8) || loops(body),
        Pattern::Difference(body, _) | Pattern::Intersection(body, _) => loops(body),
        Pattern::Complement(_) | Pattern::UpTo(_) => true,
    }
}

/// Whether some text of a pattern may have `byte` in it.
fn may_hold(pattern: &Pattern, byte: u8, unit: Unit) -> bool {
    match pattern {
        Pattern::Set(set) => set.contains(byte.into()) || (unit == Unit::Char && !byte.is_ascii()),
        Pattern::Concat(parts) | Pattern::Union(parts) => {
            parts.iter().any(|part| may_hold(part, byte, unit))
        }
        Pattern::Repeat { body, .. }
        | Pattern::Difference(body, _)
        | Pattern::Intersection(body, _) => may_hold(body, byte, unit),
        Pattern::Complement(_) | Pattern::UpTo(_) => true,
    }
}
