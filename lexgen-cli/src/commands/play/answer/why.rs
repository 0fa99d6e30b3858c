//! Why a token is what it is: all that matched at its start, and how far the scanner read.

use super::View;
use super::scanned::number;
use super::text::quoted;
use crate::commands::scan::doubts;
use lexgen_core::internal::analysis::Followed;
use lexgen_core::internal::automata::{Automaton, Dfa, StateId};
use lexgen_core::internal::pattern::Context;
use lexgen_core::internal::scan::Move;
use lexgen_core::internal::spec::{RuleId, Unmatched};
use serde_json::{Value, json};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

const MOST_RULES: usize = 20;

/// The moves that the scanner makes for a token. In a state without edges it reads no further.
pub(super) fn moves(view: &View, dfa: &Dfa, followed: &Followed) -> Vec<Move> {
    let (start, condition) = (followed.token.start, followed.condition);
    let attempt = view.machine.interpreter.attempt(dfa, &view.scanned.bytes, start, condition);
    let mut moves = Vec::from_iter(attempt);
    if moves.len() > 1 && moves.last().is_some_and(|last| dfa.edges(last.from).is_empty()) {
        moves.pop();
    }
    moves
}

pub(super) fn explain(view: &View) -> Option<Value> {
    let View { spec, machine, scanned, chosen } = *view;
    let followed = &scanned.tokens[chosen?];
    let (token, bytes) = (followed.token, &scanned.bytes);
    // The DFA that is not minimised also knows the rules that lose.
    let moves = moves(view, &machine.automaton.dfa, followed);
    let lengths = longest_matches(&machine.automaton, &moves);
    let end_of = |length: usize| length.checked_sub(1).map_or(token.start, |last| moves[last].end);

    let best = token.rule.and_then(|rule| lengths.get(&rule).copied());
    let mut ranked = Vec::from_iter(&lengths);
    ranked.sort_by_key(|&(&rule, &length)| (Some(rule) != token.rule, Reverse(length), rule));
    let is_tied = ranked.get(1).is_some_and(|(_, length)| Some(**length) == best);
    let matches = ranked.iter().take(MOST_RULES).map(|&(&rule, &length)| {
        let verdict = match Some(rule) == token.rule {
            true if is_tied => "wins the tie, as the first rule",
            true if ranked.len() > 1 => "wins, as the longest match",
            true => "wins, as the only match",
            false if Some(length) == best => "loses the tie",
            false => "is shorter",
        };
        let text = quoted(&bytes[token.start..end_of(length)]);
        json!({ "rule": rule.number(), "text": text, "verdict": verdict })
    });

    let mut story = Vec::new();
    if token.rule.is_none() {
        story.push(match spec.options.unmatched {
            Unmatched::Echo => "No rule matches here, so the text is copied to the output.".into(),
            _ => "No rule matches here, so the text is an error.".to_owned(),
        });
    }
    let match_end = best.map_or(token.start, end_of);
    story.extend(reading_ahead(view, &moves, best.unwrap_or(0), match_end));
    let context = token.rule.map(|rule| &spec.rule(rule).pattern.context);
    if context.is_some_and(|it| *it != Context::None) && followed.matched_end < match_end {
        let context = quoted(&bytes[followed.matched_end..match_end]);
        story.push(format!(
            "The context {context} counts toward the length, but stays in the input."
        ));
    }
    if token.end < followed.matched_end {
        story.push(format!(
            "The action gives {} back.",
            quoted(&bytes[token.end..followed.matched_end])
        ));
    }
    let name_of = |followed: &Followed| &spec.conditions[followed.condition.index()].name;
    let next = scanned.tokens.get(chosen? + 1);
    if let Some(next) = next.filter(|next| next.condition != followed.condition) {
        story.push(format!("The action changes the condition to {}.", name_of(next)));
    }
    story.extend(followed.doubt.map(|doubt| format!("This rule {}.", doubts::words(doubt))));

    let read_end = moves.last().map_or(token.end, |last| last.end.max(token.end));
    Some(json!({
        "index": chosen,
        "rule": number(token.rule),
        "text": quoted(&bytes[token.start..token.end]),
        "condition": name_of(followed),
        "start": scanned.offset(token.start),
        "end": scanned.offset(token.end),
        "readEnd": scanned.offset(read_end),
        "matches": Value::from_iter(matches),
        "moreMatches": ranked.len().saturating_sub(MOST_RULES),
        "story": story,
    }))
}

/// For each rule that matches, the number of symbols in its longest match.
fn longest_matches(automaton: &Automaton, moves: &[Move]) -> BTreeMap<RuleId, usize> {
    let mut lengths = BTreeMap::new();
    for (count, taken) in (1_usize..).zip(moves) {
        for &label in automaton.dfa.labels(taken.to) {
            let longest = lengths.entry(automaton.rule_of(label)).or_insert(0);
            *longest = count.saturating_sub(automaton.delay(label) as usize).max(*longest);
        }
    }
    lengths
}

/// What the scanner read after the first `matched` moves, which end at `match_end`.
fn reading_ahead(view: &View, moves: &[Move], matched: usize, match_end: usize) -> Option<String> {
    let (bytes, last) = (&view.scanned.bytes, moves.last()?);
    let live = moves.len() - usize::from(last.to == StateId::DEAD);
    let live_end = live.checked_sub(1).map_or(match_end, |index| moves[index].end);
    let has_died = last.to == StateId::DEAD && last.end > live_end;
    let stop =
        if has_died { quoted(&bytes[live_end..last.end]) } else { "the end of the input".into() };
    let state = if last.to == StateId::DEAD { last.from } else { last.to };
    let hoped = hoped_rules(&view.machine.automaton, state);
    if live <= matched || live_end == match_end {
        return Some(match (matched, hoped.is_empty()) {
            (0, _) => format!("No rule of this condition begins with {stop}."),
            (_, true) => "No rule can match more, so the scanner reads no further.".into(),
            (_, false) => format!("The scanner looks at {stop}, with which no rule can go on."),
        });
    }
    let ahead = quoted(&bytes[match_end..live_end]);
    if hoped.is_empty() {
        return Some(format!("The scanner reads {ahead} to see what follows, and backs up."));
    }
    let mut rules = Vec::from_iter(hoped.iter().take(5).map(|rule| rule.number().to_string()));
    rules.extend((hoped.len() > rules.len()).then(|| "another".into()));
    Some(format!(
        "The scanner reads ahead over {ahead} in the hope of a longer match, by rule {}. That \
         fails at {stop}, so it backs up.",
        rules.join(" or ")
    ))
}

/// The rules that more input could make win.
fn hoped_rules(automaton: &Automaton, from: StateId) -> BTreeSet<RuleId> {
    let dfa = &automaton.dfa;
    let (mut is_seen, mut pending) = (vec![false; dfa.state_count()], vec![from]);
    let mut rules = BTreeSet::new();
    while let Some(state) = pending.pop() {
        for (_, target) in dfa.edges(state) {
            if !std::mem::replace(&mut is_seen[target.index()], true) {
                rules.extend(dfa.winner(target).map(|label| automaton.rule_of(label)));
                pending.push(target);
            }
        }
    }
    rules
}
