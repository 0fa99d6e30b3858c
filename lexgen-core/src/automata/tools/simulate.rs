//! Scanning by simulating the NFA (Thompson 1968), for specs whose DFA would be too large.
//!
//! All threads advance together, so a symbol costs O(m) for m states. A thread remembers where it
//! passed into its rule's context, and of two in one state the longer head survives.
//!
//! A match of `r/{!}s` counts only if a simulation of `s` from its end fails, which takes a bounded
//! number of symbols.
//!
//! Longest matching may read the same text again for each token. Once that has cost more than a
//! few passes, the rest of the input is read once backwards, which finds the best match from every
//! place at once. So the whole takes O(mn) time.

use super::thompson::{Nfa, NfaStateId};
use crate::automata::budget::{Budget, Overflow};
use crate::automata::symbols::{LabelId, Symbols};
use crate::automata::{Alphabet, ClassId, Starts, Token};
use crate::diagnostic::Diagnostic;
use crate::pattern::{Anchor, Unit};
use crate::scan::{Merger, Restart};
use crate::source::BOM;
use crate::spec::{ConditionId, RuleId, Spec};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::rc::Rc;

/// A scanner that builds no DFA, but for the operands of set operations.
pub struct Simulator {
    nfa: Nfa,
    alphabet: Alphabet,
    labels: Vec<Rc<[ClassId]>>,
    forward: Vec<Edges>,
    backward: Vec<Edges>,
    skips_bom: bool,
    starts: Starts,
    merger: Merger,
}

#[derive(Clone, Default)]
struct Edges {
    labelled: Vec<(LabelId, NfaStateId)>,
    empty: Vec<NfaStateId>,
}

impl Simulator {
    pub fn new(spec: &Spec) -> Result<Self, Diagnostic> {
        let fail = |overflow: Overflow| overflow.diagnostic(spec);
        let mut symbols = Symbols::of_specs(&[spec], Budget::of(spec)).map_err(fail)?;
        let mut nfa = Nfa::of_spec(spec, &mut symbols).map_err(fail)?;
        let mut forward = Vec::new();
        let mut backward = vec![Edges::default(); nfa.states.len()];
        for (source, state) in (0..).zip(&mut nfa.states) {
            for &(label, target) in &state.edges {
                backward[target as usize].labelled.push((label, source));
            }
            for &target in &state.empty_edges {
                backward[target as usize].empty.push(source);
            }
            let labelled = std::mem::take(&mut state.edges);
            forward.push(Edges { labelled, empty: std::mem::take(&mut state.empty_edges) });
        }
        let skips_bom = spec.options.unit == Unit::Char && !spec.options.keep_bom;
        let Symbols { alphabet, labels, .. } = symbols;
        let (starts, merger) = (Starts::of(spec), Merger::new(&spec.options));
        Ok(Self { nfa, alphabet, labels, forward, backward, skips_bom, starts, merger })
    }

    /// The same tokens as the interpreter's. Text must be valid UTF-8.
    pub fn tokens<'a>(&'a self, input: &'a [u8], start: ConditionId) -> Simulation<'a> {
        Simulation {
            simulator: self,
            input,
            condition: start,
            place: self.origin(input),
            anchor: Anchor::InputStart,
            threads: Threads::new(self.forward.len()),
            scouts: Threads::new(self.forward.len()),
            symbols_read: 0,
            known: FxHashMap::default(),
            merger: self.merger,
        }
    }

    /// Where the first token starts.
    fn origin(&self, input: &[u8]) -> usize {
        if self.skips_bom && input.starts_with(BOM) { BOM.len() } else { 0 }
    }

    /// Whether what begins at `place` lets a match of `rule` end there.
    fn may_end(&self, rule: RuleId, input: &[u8], mut place: usize, scouts: &mut Threads) -> bool {
        let Some([start, end]) = self.nfa.forbidden[rule.index()] else { return true };
        scouts.arrivals.push((Match::default(), start));
        scouts.settle(&self.nfa, &self.forward, place);
        while !scouts.active.is_empty()
            && scouts.best[end as usize].is_none()
            && let Some((class, next)) = self.symbol(input, place)
        {
            place = next;
            scouts.advance(&self.forward, &self.labels, class);
            scouts.settle(&self.nfa, &self.forward, place);
        }
        scouts.best[end as usize].is_none()
    }

    /// The class of the symbol at `place`, and its end. The end of input has a width of 1.
    fn symbol(&self, input: &[u8], place: usize) -> Option<(ClassId, usize)> {
        let line_end = self.alphabet.line_end;
        let (symbol, width) = match *input.get(place..)? {
            [] => return line_end.map(|classes| (classes.end_of_input, place + 1)),
            [b'\r', b'\n', ..] if line_end.is_some() => {
                return line_end.map(|classes| (classes.cr_before_lf, place + 1));
            }
            [lead @ 0xC0..=0xF7, ref rest @ ..] if self.alphabet.unit == Unit::Char => {
                let width = lead.leading_ones() as usize;
                let add = |code: u32, byte: &u8| code << 6 | u32::from(byte & 0x3F);
                (rest.iter().take(width - 1).fold(u32::from(lead) & (0x7F >> width), add), width)
            }
            [byte, ..] => (byte.into(), 1),
        };
        Some((self.alphabet.class_of(symbol), input.len().min(place + width)))
    }
}

/// A match, or as much of one as a thread knows. The greater is the better.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Match {
    end: usize,
    rule: Option<Reverse<RuleId>>,
    head_end: Option<usize>,
}

#[derive(Default)]
struct Threads {
    best: Vec<Option<Match>>,
    active: Vec<NfaStateId>,
    arrivals: Vec<(Match, NfaStateId)>,
}

impl Threads {
    fn new(state_count: usize) -> Self {
        Self { best: vec![None; state_count], ..Self::default() }
    }

    /// Replaces the threads by the arrivals and their ε-closure. The best arrival is taken first,
    /// so that a state is seldom improved.
    fn settle(&mut self, nfa: &Nfa, edges: &[Edges], place: usize) {
        for state in self.active.drain(..) {
            self.best[state as usize] = None;
        }
        self.arrivals.sort_unstable_by_key(|arrival| arrival.0);
        while let Some((mut thread, state)) = self.arrivals.pop() {
            if nfa.states[state as usize].ends_head {
                thread.head_end = Some(place);
            }
            let best = &mut self.best[state as usize];
            if *best < Some(thread) {
                self.active.extend(best.replace(thread).is_none().then_some(state));
                self.arrivals.extend(edges[state as usize].empty.iter().map(|&to| (thread, to)));
            }
        }
    }

    /// Sets the arrivals to where a class takes the threads.
    fn advance(&mut self, edges: &[Edges], labels: &[Rc<[ClassId]>], class: ClassId) {
        for &state in &self.active {
            for &(label, target) in &edges[state as usize].labelled {
                if labels[label.0 as usize].binary_search(&class).is_ok() {
                    self.arrivals.extend(self.best[state as usize].map(|thread| (thread, target)));
                }
            }
        }
    }
}

/// The tokens of one input.
pub struct Simulation<'a> {
    simulator: &'a Simulator,
    input: &'a [u8],
    condition: ConditionId,
    place: usize,
    anchor: Anchor,
    threads: Threads,
    /// The threads that look for what must not follow a match.
    scouts: Threads,
    symbols_read: usize,
    /// After a condition's backward pass, the best match from each place, by its distance from the end.
    known: FxHashMap<ConditionId, Vec<Match>>,
    merger: Merger,
}

impl Simulation<'_> {
    /// Starts as if no narrower anchor than this held.
    pub fn starting_at(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }

    /// A measure of the work so far.
    pub fn symbols_read(&self) -> usize {
        self.symbols_read
    }

    fn start(&self, anchor: Anchor) -> NfaStateId {
        self.simulator.nfa.starts[self.simulator.starts.index(self.condition, anchor)]
    }

    fn anchor_at(&self, at: usize) -> Anchor {
        self.simulator.starts.anchor_at(self.input, self.simulator.origin(self.input), at)
    }

    fn match_forwards(&mut self) -> Match {
        let Simulator { nfa, forward, labels, .. } = self.simulator;
        let (mut best, mut place) = (Match::default(), self.place);
        self.threads.arrivals.push((best, self.start(self.anchor)));
        self.threads.settle(nfa, forward, place);
        while !self.threads.active.is_empty()
            && let Some((class, end)) = self.simulator.symbol(self.input, place)
        {
            self.symbols_read += 1;
            place = end;
            self.threads.advance(forward, labels, class);
            self.threads.settle(nfa, forward, place);
            for &state in &self.threads.active {
                if let Some(rule) = nfa.states[state as usize].accepts
                    && self.simulator.may_end(rule, self.input, end, &mut self.scouts)
                {
                    let head_end = self.threads.best[state as usize].and_then(|it| it.head_end);
                    best = best.max(Match { end, rule: Some(Reverse(rule)), head_end });
                }
            }
        }
        best
    }

    fn match_backwards(&mut self) -> Vec<Match> {
        let Simulator { nfa, backward, labels, alphabet, .. } = self.simulator;
        let accepting = (0..).zip(&nfa.states).filter_map(|(id, state)| Some((id, state.accepts?)));
        let accepting: Vec<(NfaStateId, RuleId)> = accepting.collect();
        let inside_character = |byte: &u8| alphabet.unit == Unit::Char && byte & 0xC0 == 0x80;
        let mut known = Vec::new();
        self.threads.settle(nfa, backward, 0);
        for place in (self.place..=self.input.len() + 1).rev() {
            if !self.input.get(place).is_some_and(inside_character) {
                self.symbols_read += 1;
                match self.simulator.symbol(self.input, place) {
                    Some((class, _)) => self.threads.advance(backward, labels, class),
                    None => self.threads.arrivals.clear(),
                }
                let ending = accepting.iter().filter(|&&(_, rule)| {
                    self.simulator.may_end(rule, self.input, place, &mut self.scouts)
                });
                self.threads.arrivals.extend(ending.map(|&(state, rule)| {
                    (Match { end: place, rule: Some(Reverse(rule)), head_end: None }, state)
                }));
                self.threads.settle(nfa, backward, place);
            }
            let anchor = if place == self.place { self.anchor } else { self.anchor_at(place) };
            let best = self.threads.best[self.start(anchor) as usize];
            known.push(best.filter(|best| best.end > place).unwrap_or_default());
        }
        known
    }

    fn next_unmerged(&mut self) -> Option<Token> {
        let start = self.place;
        let (_, symbol_end) = self.simulator.symbol(self.input, start)?;
        if start == self.input.len() {
            return None;
        }
        if !self.known.contains_key(&self.condition) && self.symbols_read > 4 * self.input.len() {
            let known = self.match_backwards();
            self.known.insert(self.condition, known);
        }
        let known = self.known.get(&self.condition);
        let best = known.and_then(|known| known.get(self.input.len() + 1 - start).copied());
        let best = best.unwrap_or_else(|| self.match_forwards());
        let rule = best.rule.map(|Reverse(rule)| rule);
        let end = if rule.is_some() { best.head_end.unwrap_or(best.end) } else { symbol_end };
        self.place = end.max(symbol_end);
        self.anchor = self.anchor_at(self.place);
        Some(Token { rule, start, end })
    }
}

impl Restart for Simulation<'_> {
    fn restart(&mut self, at: usize, condition: ConditionId) {
        self.anchor = self.anchor_at(at);
        (self.place, self.condition) = (at, condition);
        self.merger.restart();
    }

    fn after_symbol(&self, at: usize) -> usize {
        self.simulator.symbol(self.input, at).map_or(at, |(_, end)| end)
    }
}

impl Iterator for Simulation<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let mut merger = self.merger;
        let token = merger.next(|| self.next_unmerged());
        self.merger = merger;
        token
    }
}
