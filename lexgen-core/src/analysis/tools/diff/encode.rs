//! Turns patterns over characters into patterns over the bytes of their UTF-8.

use crate::pattern::{CharSet, Context, Pattern, Unit};
use crate::spec::Spec;
use regex_syntax::utf8::Utf8Sequences;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The result matches the same valid text.
pub(super) fn to_bytes(spec: &mut Spec) {
    let mut encoder = Encoder::default();
    spec.options.unit = Unit::Byte;
    for rule in &mut spec.rules {
        rule.pattern.head = encoder.pattern(&rule.pattern.head);
        if let Context::Pattern(tail) | Context::Not(tail) = &mut rule.pattern.context {
            *tail = encoder.pattern(tail);
        }
    }
}

#[derive(Default)]
struct Encoder {
    sets: FxHashMap<CharSet, Arc<Pattern>>,
}

impl Encoder {
    fn pattern(&mut self, pattern: &Pattern) -> Pattern {
        let mut inner = |pattern: &Pattern| Arc::new(self.pattern(pattern));
        match pattern {
            Pattern::Set(set) if set.ranges().iter().all(|range| range.1 < 0x80) => pattern.clone(),
            Pattern::Set(set) => Pattern::Repeat { body: self.set(set), min: 1, max: Some(1) },
            Pattern::Concat(parts) => Pattern::Concat(self.each(parts)),
            Pattern::Union(parts) => Pattern::Union(self.each(parts)),
            Pattern::Repeat { body, min, max } => {
                Pattern::Repeat { body: inner(body), min: *min, max: *max }
            }
            Pattern::Difference(left, right) => Pattern::Difference(inner(left), inner(right)),
            Pattern::Intersection(left, right) => Pattern::Intersection(inner(left), inner(right)),
            // A match of whole characters cannot end inside one.
            Pattern::UpTo(end) => Pattern::UpTo(inner(end)),
            Pattern::Complement(body) => {
                let (body, any) = (inner(body), self.set(&CharSet::all(Unit::Char)));
                Pattern::Difference(
                    Arc::new(Pattern::Repeat { body: any, min: 0, max: None }),
                    body,
                )
            }
        }
    }

    fn each(&mut self, parts: &[Pattern]) -> Vec<Pattern> {
        parts.iter().map(|part| self.pattern(part)).collect()
    }

    fn set(&mut self, set: &CharSet) -> Arc<Pattern> {
        let encode = |set: &CharSet| {
            let ranges = set.ranges().iter();
            let ranges =
                ranges.filter_map(|&(low, high)| char::from_u32(low).zip(char::from_u32(high)));
            let sequences = ranges.flat_map(|(low, high)| Utf8Sequences::new(low, high));
            let bytes =
                |low: u8, high: u8| Pattern::Set(CharSet::from_ranges([(low.into(), high.into())]));
            let sequences = sequences.map(|sequence| {
                Pattern::Concat(sequence.into_iter().map(|it| bytes(it.start, it.end)).collect())
            });
            Arc::new(Pattern::Union(sequences.collect()))
        };
        self.sets.entry(set.clone()).or_insert_with_key(encode).clone()
    }
}
