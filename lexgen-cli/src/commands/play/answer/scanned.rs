//! The tokens of the page's input.

use super::spec::Machine;
use super::text::{page_offsets, quoted};
use super::{Input, Question, View};
use crate::commands::scan::doubts::Doubts;
use crate::commands::scan::places::Counter;
use crate::commands::scan::print::captures;
use lexgen_core::internal::analysis::{Followed, Following};
use lexgen_core::internal::captures::variables;
use lexgen_core::internal::scan::Restart;
use lexgen_core::internal::spec::{ConditionId, RuleId, Spec};
use serde_json::{Value, json};

const ROWS_ON_A_PAGE: usize = 50;
/// Actions that give text back can have the same text matched again and again.
const MOST_TOKENS: usize = 2 << 20;
const MOST_MATCHED_BYTES: usize = 32 << 20;

pub struct Scanned {
    pub bytes: Vec<u8>,
    /// Where the first token starts.
    origin: usize,
    /// For each byte.
    offsets: Vec<u32>,
    pub tokens: Vec<Followed>,
    /// Why the tokens end before the input does.
    early_end: Option<&'static str>,
}

impl Scanned {
    pub(super) fn new(spec: &Spec, machine: &Machine, input: &Input) -> Self {
        let before = &input.before;
        let text = if input.crlf { input.text.replace('\n', "\r\n") } else { input.text.clone() };
        let bytes = (before.clone() + &text).into_bytes();
        let offsets = [vec![0; before.len()], page_offsets(&input.text, input.crlf)].concat();
        let named = spec.condition_ids().find(|id| spec.conditions[id.index()].name == input.start);
        let start = named.unwrap_or(ConditionId::INITIAL);

        let mut plain = machine.interpreter.tokens(&bytes, start);
        let origin = plain.origin().max(before.len());
        plain.restart(origin, start);
        let mut following = Following::new(spec, &machine.courses, plain, &bytes, start);
        let (mut tokens, mut matched, mut early_end) = (Vec::new(), 0, None);
        for followed in &mut following {
            tokens.push(followed);
            matched += followed.matched_end - followed.token.start;
            if tokens.len() == MOST_TOKENS || matched > MOST_MATCHED_BYTES {
                early_end = Some("the scan was stopped, as it matches the same text too often");
                break;
            }
        }
        let is_short = tokens.last().is_some_and(|last| last.token.end < bytes.len());
        if following.follower.has_terminated && is_short {
            early_end = Some("an action ends the scan before the input ends");
        }
        Self { bytes, origin, offsets, tokens, early_end }
    }

    pub fn offset(&self, at: usize) -> u32 {
        self.offsets[at]
    }

    /// The index of the token that the question chooses.
    pub(super) fn choose(&self, question: &Question) -> Option<usize> {
        let is_before = |it: &Followed| self.offset(it.token.end) as usize <= question.caret;
        let index = question.token.unwrap_or_else(|| self.tokens.partition_point(is_before));
        Some(index.min(self.tokens.len().checked_sub(1)?))
    }
}

pub fn number(rule: Option<RuleId>) -> u32 {
    rule.map_or(0, RuleId::number)
}

/// What the page needs of all tokens. It is flat, for there may be very many: three numbers for
/// each token, which are its start, its end and its rule.
pub(super) fn marks(&View { spec, machine, scanned, .. }: &View) -> Value {
    let (mut counts, mut doubts) = (vec![0_usize; spec.rules.len() + 1], Doubts::default());
    let mut flat = Vec::with_capacity(3 * scanned.tokens.len());
    for &Followed { token, doubt, .. } in &scanned.tokens {
        let rule = number(token.rule);
        flat.extend(
            [scanned.offset(token.start), scanned.offset(token.end), rule].map(Value::from),
        );
        counts[rule as usize] += 1;
        doubts.add(token.rule, doubt);
    }
    let notes = doubts.notes(spec, &machine.courses).into_iter().map(|note| note.message);
    let notes = Value::from_iter(notes.chain(scanned.early_end.map(String::from)));
    Value::from_iter([("tokens", Value::Array(flat)), ("counts", counts.into()), ("notes", notes)])
}

/// A page of the table of tokens.
pub(super) fn rows(&View { spec, machine, scanned, chosen }: &View, question: &Question) -> Value {
    let is_listed = |&index: &usize| {
        question.rule.is_none_or(|it| it == number(scanned.tokens[index].token.rule))
    };
    let listed = Vec::from_iter((0..scanned.tokens.len()).filter(is_listed));
    let near_chosen = || listed.partition_point(|&index| Some(index) < chosen);
    let row = question.first_row.unwrap_or_else(near_chosen).min(listed.len().saturating_sub(1));
    let first = row - row % ROWS_ON_A_PAGE;

    let mut counter = Counter::new(&scanned.bytes, scanned.origin, &spec.options);
    let variables = variables(spec);
    let rows = listed.iter().skip(first).take(ROWS_ON_A_PAGE).map(|&index| {
        let Followed { token, matched_end, condition, .. } = scanned.tokens[index];
        let groups = token.rule.map_or(Vec::new(), |id| {
            let (rule, text) = (spec.rule(id), &scanned.bytes[token.start..matched_end]);
            captures(rule, &variables[rule.action.index()], &machine.finders.find(id, text), text)
        });
        let groups = groups
            .into_iter()
            .map(|(name, text)| format!("{name}={}", text.map_or("None".into(), quoted)));
        let at = counter.advance_to(token.start);
        json!({
            "index": index,
            "place": format!("{}:{}", at.line, at.column),
            "condition": spec.conditions[condition.index()].name,
            "rule": number(token.rule),
            "text": quoted(&scanned.bytes[token.start..token.end]),
            "captures": Vec::from_iter(groups).join("  "),
        })
    });
    json!({ "first": first, "size": ROWS_ON_A_PAGE, "total": listed.len(), "rows": Value::from_iter(rows) })
}
