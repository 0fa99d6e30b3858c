//! Takes keywords out of the DFA.
//!
//! A keyword is a fixed text that a later rule with a loop, its host, matches too. The DFA then
//! need only find the host, and a table tells which keyword it was, if any. A jump on each letter
//! is mispredicted often, and a table never, so that pays from a few keywords on.

use super::{Actions, ArmId, ByteSet, ExitId, KeywordTable, LeftOut};
use crate::automata::{Automaton, Dfa, Split, StateId, rules_by_start};
use crate::pattern::{Anchor, Pattern, Unit};
use crate::spec::{RuleId, Spec};
use rustc_hash::{FxHashMap, FxHashSet};

const FEWEST_KEYWORDS: usize = 3;
/// Bounds on what is spelt out: the members of one set, the texts of one rule, and their length.
const MOST_MEMBERS: u32 = 4;
const MOST_TEXTS: usize = 16_384;
const MOST_BYTES: usize = 64;
/// The same for the texts that two parts of a pattern make together, and for the letters of one text
/// that are spelt in each case.
const MOST_COMBINATIONS: usize = 256;
const MOST_VARIED_LETTERS: usize = 4;
/// Bounds on what conditions with different keywords may cost.
const MOST_TABLES: usize = 32;
const MOST_COPIES_OF_A_STATE: usize = 4;
const SPARE_STATES: usize = 1000;
/// A repetition that may go on this long counts as a loop.
const SHORTEST_LOOP: u32 = 8;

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

/// The rules of the keywords that each host matches too.
type KeywordsByHost = FxHashMap<RuleId, FxHashSet<RuleId>>;

pub fn take_out(
    spec: &Spec,
    automaton: &Automaton,
    actions: &Actions,
    exit_of_label: &[ExitId],
    first_exit: usize,
    left_out: &mut Vec<LeftOut>,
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
        let by_host = keywords_by_host(&automaton.dfa, &mut keywords, &hosts);
        if by_host.is_empty() {
            return None;
        }
        let taken = Taken { spec, actions, keywords: &keywords, by_host };
        match taken.hosted(&automaton.dfa, exit_of_label, first_exit) {
            Ok(hosted) => return Some(hosted),
            Err(reason) if is_last_try => {
                left_out.push(LeftOut::Unsuitable(format!("hashing keywords: {reason}")));
                return None;
            }
            Err(reason) => {
                let note = format!("hashing the keywords that few conditions have: {reason}");
                left_out.push(LeftOut::Unsuitable(note));
            }
        }
        let most =
            taken.by_host.values().flatten().map(|&rule| spec.rule(rule).conditions.len()).max();
        for (rule, keywords) in spec.rules.iter().zip(&mut keywords) {
            keywords.take_if(|_| {
                Some(rule.conditions.len()) < most || rule.pattern.anchor != Anchor::None
            });
        }
        is_last_try = true;
    }
}

/// The label that wins in `state` once the rules that have keywords are gone.
fn fallback_rule(dfa: &Dfa, state: StateId, keywords: &[Option<Vec<Keyword>>]) -> Option<RuleId> {
    let stays = |label: &RuleId| keywords.get(label.index()).is_none_or(Option::is_none);
    let winner = dfa.winner(state)?;
    Some(winner).filter(stays).or_else(|| dfa.accepts[state.index()].iter().copied().find(stays))
}

/// A rule stays in the DFA if it wins somewhere with no host behind it, or if its host has too few
/// keywords for a table. Its entry in `keywords` is then cleared.
fn keywords_by_host(
    dfa: &Dfa,
    keywords: &mut [Option<Vec<Keyword>>],
    hosts: &FxHashSet<RuleId>,
) -> KeywordsByHost {
    loop {
        let (mut by_host, mut needed) = (KeywordsByHost::default(), Vec::new());
        for state in dfa.state_ids() {
            let fallback = fallback_rule(dfa, state, keywords);
            // Those that lose to another keyword count too: they may win where that is not active.
            let taken =
                dfa.accepts[state.index()].iter().take_while(|&&label| Some(label) != fallback);
            let taken =
                taken.filter(|label| keywords.get(label.index()).is_some_and(Option::is_some));
            match fallback.filter(|fallback| hosts.contains(fallback)) {
                Some(host) => {
                    taken.for_each(|&rule| _ = by_host.entry(host).or_default().insert(rule))
                }
                None => needed.extend(taken),
            }
        }
        for rules in by_host.values() {
            let count: usize =
                rules.iter().flat_map(|rule| &keywords[rule.index()]).map(Vec::len).sum();
            needed.extend(rules.iter().filter(|_| count < FEWEST_KEYWORDS));
        }
        if needed.is_empty() {
            return by_host;
        }
        needed.iter().for_each(|rule: &RuleId| keywords[rule.index()] = None);
    }
}

struct Taken<'a> {
    spec: &'a Spec,
    actions: &'a Actions,
    keywords: &'a [Option<Vec<Keyword>>],
    by_host: KeywordsByHost,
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
        let (groups, group_of_start) = self.groups();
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
            let most_states = MOST_COPIES_OF_A_STATE * full.state_count() + SPARE_STATES;
            if originals.len() > most_states || tables.len() > MOST_TABLES {
                return Err(format!("the conditions have {} different sets of them", groups.len()));
            }
            let mut exit = None;
            if let Some(label) = fallback_rule(full, state, self.keywords) {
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
    fn groups(&self) -> (Vec<Vec<RuleId>>, Vec<usize>) {
        let hashed = FxHashSet::from_iter(self.by_host.values().flatten().copied());
        let mut active = rules_by_start(self.spec);
        active.iter_mut().for_each(|rules| rules.retain(|id| hashed.contains(id)));
        let mut groups = active.clone();
        groups.sort_unstable();
        groups.dedup();
        let group_of_start =
            active.iter().map(|rules| groups.partition_point(|other| other < rules)).collect();
        (groups, group_of_start)
    }

    /// The index of the table for the `active` keywords of `host`, if there are any.
    fn table(
        &self,
        host: RuleId,
        active: &[RuleId],
        tables: &mut Vec<KeywordTable>,
    ) -> Result<Option<usize>, String> {
        let Some(hosted) = self.by_host.get(&host) else { return Ok(None) };
        let rules = active.iter().filter(|rule| hosted.contains(rule));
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
        let table = KeywordTable::new(host, keywords, otherwise, self.actions, held);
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
        (varied.len() <= MOST_VARIED_LETTERS).then_some(())?;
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
        (heads.len() * tails.len() <= heads.len().max(tails.len()).max(MOST_COMBINATIONS))
            .then_some(())?;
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
        Pattern::Repeat { body, max, .. } => {
            max.is_none_or(|max| max >= SHORTEST_LOOP) || loops(body)
        }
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
