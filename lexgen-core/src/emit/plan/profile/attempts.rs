//! Divides a sample into tokens, following the start conditions where actions make them certain.

use crate::analysis::follow::{Courses, Follower};
use crate::automata::{Automaton, ClassId, Dfa, Split, StateId, follows_line_end, start_index};
use crate::pattern::Unit;
use crate::spec::{ConditionId, Spec};

/// Rules that look far ahead may read a text many times over. Counting stops after this many.
const MOST_READINGS: usize = 4;

/// A character of the sample, or a byte.
#[derive(Clone, Copy)]
pub struct Symbol {
    pub offset: usize,
    pub first_byte: u8,
    pub class: ClassId,
}

/// One search for a token.
pub struct Attempt {
    /// An index into the starts of a DFA.
    pub start: usize,
    /// An index into the symbols.
    pub first: usize,
}

#[derive(Default)]
pub struct Attempts {
    symbols: Vec<Symbol>,
    pub list: Vec<Attempt>,
}

impl Attempts {
    /// What the states of `dfa` accept are the labels of `automaton`.
    pub fn new(spec: &Spec, automaton: &Automaton, dfa: &Dfa, sample: &[u8]) -> Self {
        let text = String::from_utf8_lossy(sample);
        let (sample, codes): (_, Vec<(usize, u32)>) = match spec.options.unit {
            Unit::Char => {
                (text.as_bytes(), text.char_indices().map(|it| (it.0, it.1.into())).collect())
            }
            Unit::Byte => (sample, sample.iter().map(|&byte| byte.into()).enumerate().collect()),
        };
        let symbol = |(offset, code): (usize, u32)| {
            let before_lf =
                automaton.alphabet.line_end.filter(|_| sample[offset..].starts_with(b"\r\n"));
            let class = before_lf.map_or(automaton.alphabet.class_of(code), |end| end.cr_before_lf);
            Symbol { offset, first_byte: sample[offset], class }
        };
        let mut attempts =
            Self { symbols: codes.into_iter().map(symbol).collect(), list: Vec::new() };

        let courses = Courses::new(spec);
        let mut follower = Follower::new(&courses, ConditionId::INITIAL);
        let (mut first, mut steps) = (0, 0);
        while first < attempts.symbols.len() && steps < MOST_READINGS * attempts.symbols.len() {
            let offset =
                |index| attempts.symbols.get(index).map_or(sample.len(), |it: &Symbol| it.offset);
            let starts_line =
                first == 0 || follows_line_end(sample, offset(first), spec.options.newline);
            let attempt = Attempt { start: start_index(follower.condition, starts_line), first };
            let (mut label, mut length) = (None, 1);
            for (read, (state, _)) in attempts.path(dfa, &attempt).enumerate() {
                steps += 1;
                if read > 0 && dfa.is_accepting(state) {
                    (label, length) = (dfa.winner(state), read);
                }
            }
            let length = match label.map(|label| &automaton.splits[label.index()]) {
                Some(Split::LineEnd) => length - 1,
                Some(&Split::Tail(tail)) => length.saturating_sub(tail as usize),
                Some(&Split::Head(head)) => head as usize,
                _ => length,
            };
            let rule = label.map(|label| automaton.rule_of(label));
            let start = offset(first);
            let (next, _) = follower.take(rule, sample, start..offset(first + length));
            while offset(first) < next {
                first += 1;
            }
            attempts.list.push(attempt);
            steps += usize::from(next <= start);
        }
        attempts
    }

    /// Each state that an attempt comes to, and the symbol that it reads there.
    pub fn path<'a>(
        &'a self,
        dfa: &'a Dfa,
        attempt: &Attempt,
    ) -> impl Iterator<Item = (StateId, Symbol)> + use<'a> {
        let mut state = dfa.starts[attempt.start];
        self.symbols[attempt.first..].iter().map_while(move |&symbol| {
            let next = dfa.next(state, symbol.class);
            Some((std::mem::replace(&mut state, next), symbol)).filter(|it| it.0 != StateId::DEAD)
        })
    }
}
