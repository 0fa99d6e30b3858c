//! The meaning of patterns, written straight from the definitions, as the judge of both engines.

use crate::automata::random::{all_inputs, seeds};
use crate::automata::{interpreter, read, rules};
use lexgen_core::internal::automata::{Automaton, Simulator};
use lexgen_core::internal::pattern::{Context, Pattern};
use lexgen_core::internal::scan::Token;
use lexgen_core::internal::spec::{ConditionId, Newline, RuleId, Spec};
use std::collections::BTreeSet;

type Ends = BTreeSet<usize>;

/// Where the matches that begin at `start` end.
fn ends(pattern: &Pattern, text: &[char], start: usize) -> Ends {
    let after = |part: &Pattern, starts: &Ends| -> Ends {
        starts.iter().flat_map(|&start| ends(part, text, start)).collect()
    };
    let all: Ends = (start..=text.len()).collect();
    let here = |part: &Pattern| ends(part, text, start);
    match pattern {
        Pattern::Set(set) => text
            .get(start)
            .filter(|&&c| set.contains(c.into()))
            .map(|_| start + 1)
            .into_iter()
            .collect(),
        Pattern::Concat(parts) => parts.iter().fold([start].into(), |at, part| after(part, &at)),
        Pattern::Union(parts) => parts.iter().flat_map(here).collect(),
        Pattern::Repeat { body, min, max } => {
            let mut found = (0..*min).fold([start].into(), |at, _| after(body, &at));
            let mut latest = found.clone();
            for _ in *min..max.unwrap_or(min + text.len() as u32) {
                latest = &after(body, &latest) - &found;
                found.extend(&latest);
            }
            found
        }
        Pattern::Difference(left, right) => &here(left) - &here(right),
        Pattern::Intersection(left, right) => &here(left) & &here(right),
        Pattern::Complement(body) => &all - &here(body),
        Pattern::UpTo(end) => after(end, &all).into_iter().take(1).collect(),
    }
}

pub fn matches(pattern: &Pattern, text: &str) -> bool {
    let text: Vec<char> = text.chars().collect();
    ends(pattern, &text, 0).contains(&text.len())
}

/// The longest match of a rule, and its longest head.
pub fn best_match(spec: &Spec, id: RuleId, text: &[char], start: usize) -> Option<(usize, usize)> {
    let pattern = &spec.rule(id).pattern;
    let with_context = |head: usize| match (&pattern.context, &text[head..]) {
        (Context::None, _) => Some((head, head)),
        (Context::Pattern(tail), _) => Some((ends(tail, text, head).pop_last()?, head)),
        (Context::LineEnd, [] | ['\n', ..] | ['\r', '\n', ..]) => Some((head + 1, head)),
        (Context::LineEnd, [next, ..]) if is_further_line_end(spec, *next) => {
            Some((head + 1, head))
        }
        (Context::LineEnd, _) => None,
        (Context::Not(tail), _) => ends(tail, text, head).is_empty().then_some((head, head)),
    };
    let all = ends(&pattern.head, text, start).into_iter().filter_map(with_context);
    all.max().filter(|&(end, _)| end > start)
}

fn is_further_line_end(spec: &Spec, character: char) -> bool {
    match spec.options.newline {
        Newline::Lf => false,
        Newline::Any => character == '\r',
        Newline::Unicode => "\r\u{85}\u{2028}\u{2029}".contains(character),
    }
}

fn tokens(spec: &Spec, input: &str, condition: ConditionId) -> Vec<Token> {
    let text: Vec<char> = input.chars().collect();
    let offset = |place: usize| text[..place].iter().map(|c| c.len_utf8()).sum();
    let (mut tokens, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let at_line_start = match text.split_at(start) {
            ([] | [.., '\n'], _) => true,
            ([.., '\r'], ['\n', ..]) => false,
            ([.., last], _) => is_further_line_end(spec, *last),
        };
        let active = spec.rule_ids().filter(|&id| {
            let rule = spec.rule(id);
            let is_anchored = match rule.pattern.anchor.spelling() {
                "^" => at_line_start,
                r"\A" => start == 0,
                _ => true,
            };
            rule.conditions.contains(&condition) && is_anchored
        });
        let found = active.filter_map(|id| Some((id, best_match(spec, id, &text, start)?)));
        let best = found.min_by_key(|&(_, (end, _))| usize::MAX - end);
        let end = best.map_or(start + 1, |(_, (_, head))| head);
        tokens.push(Token { rule: best.map(|it| it.0), start: offset(start), end: offset(end) });
        start = end.max(start + 1);
    }
    tokens.dedup_by(|next: &mut Token, run| {
        let merges = spec.options.merge_unmatched && next.rule.or(run.rule).is_none();
        run.end = if merges { next.end } else { run.end };
        merges
    });
    tokens
}

#[test]
fn set_operations_agree_with_brute_force() {
    let inputs = all_inputs(3);
    for mut random in seeds(40) {
        let [left, right] = [2, 1].map(|depth| random.pattern(depth));
        let operations = ["{-}", "{&}", "{+}", "{~}", "{..}"];
        let patterns = operations.map(|operation| format!("({left}){operation}({right})"));
        let spec = rules(&patterns.each_ref().map(String::as_str));
        let Automaton { alphabet, dfa, .. } = Automaton::new(&spec).unwrap();
        for input in inputs.iter().step_by(3).cloned().chain((0..10).map(|_| random.input(7))) {
            let step = |state, c: char| dfa.next(state, alphabet.class_of(c.into()));
            let accepted = &dfa.accepts[input.chars().fold(dfa.starts[0], step).index()];
            let matching = |&id: &RuleId| matches(&spec.rule(id).pattern.head, &input);
            let expected: Vec<_> = spec.rule_ids().filter(matching).collect();
            assert_eq!(*accepted, expected, "{patterns:?} on {input:?}");
        }
    }
}

#[test]
fn the_dfa_and_the_nfa_give_the_tokens_of_brute_force() {
    for mut random in seeds(150) {
        let text = random.spec();
        let spec = read(&text);
        let (dfa, nfa) = (interpreter(&spec), Simulator::new(&spec).unwrap());
        for condition in (0..12).map(|round| ConditionId(round % 2)) {
            let input = random.input(8);
            let expected = tokens(&spec, &input, condition);
            let by_dfa: Vec<_> = dfa.tokens(input.as_bytes(), condition).collect();
            let by_nfa: Vec<_> = nfa.tokens(input.as_bytes(), condition).collect();
            assert_eq!(by_dfa, expected, "{text}{input:?}");
            assert_eq!(by_nfa, expected, "{text}{input:?}");
        }
    }
}

/// A rule that reads to the end and fails forces the simulation onto its backward pass.
#[test]
fn the_nfa_gives_the_same_tokens_when_it_reads_backwards() {
    for mut random in seeds(150) {
        let text = random.spec() + "<*>(.|\\n)*z ;\n";
        let spec = read(&text);
        let (dfa, nfa) = (interpreter(&spec), Simulator::new(&spec).unwrap());
        for condition in spec.condition_ids() {
            let input: String = (0..12).map(|_| random.input(8)).collect();
            let by_dfa: Vec<_> = dfa.tokens(input.as_bytes(), condition).collect();
            let by_nfa: Vec<_> = nfa.tokens(input.as_bytes(), condition).collect();
            assert_eq!(by_nfa, by_dfa, "{text}{input:?}");
        }
    }
}

#[test]
fn the_nfa_reads_hostile_input_a_bounded_number_of_times() {
    for (patterns, unit, end) in [
        (&["a", "a*b"][..], "a", ""),
        (&["(ab)*c", "(ba)*d"], "ab", ""),
        (&["a/a*b"], "a", "b"),
        (&["[pq]*p[pq]{40}r", "p"], "p", ""),
    ] {
        let simulator = Simulator::new(&rules(patterns)).unwrap();
        let input = unit.repeat(1000) + end;
        let mut tokens = simulator.tokens(input.as_bytes(), ConditionId::INITIAL);
        assert_eq!(tokens.by_ref().count(), input.len(), "{patterns:?}");
        assert!(tokens.symbols_read() < 7 * input.len(), "{patterns:?}");
    }
}
