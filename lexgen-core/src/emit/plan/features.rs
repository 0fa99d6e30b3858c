//! What a scanner must be able to do. It has no code for the rest.

use crate::automata::Starts;
use crate::pattern::Unit;
use crate::spec::calls::{CALLS, Call, Need, Reach};
use crate::spec::{Spec, Summary, Unmatched};
use std::collections::BTreeSet;

#[derive(Debug, Clone, Default)]
pub struct Features {
    // From options.
    pub text: bool,
    pub std: bool,
    pub stream: bool,
    pub echoes_unmatched: bool,
    pub merge_unmatched: bool,
    pub simd: bool,
    pub skeleton: bool,

    // From the code of the spec.
    pub summary: Summary,
    /// The needs that are met.
    met: BTreeSet<Need>,
    /// Those that the spec asks for: by an option, by naming a call, or by handing `yy` on. Calls
    /// that are there only in case a method outside the spec makes them change no public type.
    asked: BTreeSet<Need>,
    /// There is an allocator.
    pub alloc: bool,

    // From the automaton.
    pub blocks: bool,
    pub keywords: bool,
    pub walk: bool,
    pub wide: bool,
    /// Some rule has `$`, `/` or `{!}`.
    pub trailing_context: bool,
    pub unbounded_lookahead: bool,
    /// Some rule's head and context both vary in length.
    pub variable_context: bool,
    /// Some tokens need the packed tables.
    pub matcher: bool,
}

impl Features {
    /// All but those that depend on the automaton.
    pub fn of(spec: &Spec) -> Self {
        let (options, summary) = (&spec.options, Summary::of(spec));
        let (std, stream) = (!options.no_std, options.stream);
        let echoes_unmatched = options.unmatched == Unmatched::Echo;
        let has_groups = spec.rules.iter().any(|rule| rule.pattern.captures.is_some());
        let is_set = |need| match need {
            Need::Nothing => true,
            Need::Memory => !stream,
            Need::Feed => options.feed,
            Need::Captures => has_groups,
            Need::Echo => echoes_unmatched,
            Need::Reject => options.reject,
            Need::Stack => options.stack,
            _ => false,
        };
        let allocating = [Need::Stack, Need::Queue, Need::Reject];
        let alloc =
            std || allocating.iter().any(|&need| is_set(need) || summary.surely_needs(need));
        let is_possible = |need| match need {
            Need::Nothing | Need::Memory | Need::Feed => false,
            Need::Echo => std,
            Need::Unput | Need::PushInput => stream,
            Need::Reject => alloc,
            _ => true,
        };
        let is_handed_on =
            |need| summary.hands_on && need != Need::Reject && (std || !allocating.contains(&need));
        let needs = |is_wanted: &dyn Fn(Need) -> bool| -> BTreeSet<Need> {
            let all = CALLS.iter().map(|call| call.need);
            all.filter(|&need| is_set(need) || (is_possible(need) && is_wanted(need))).collect()
        };
        let asked = needs(&|need| summary.may_need(need) || is_handed_on(need));
        // A stack costs nothing until it is used.
        let met =
            needs(&|need| asked.contains(&need) || summary.is_open || (std && need == Need::Stack));
        let merge_unmatched = options.merge_unmatched && !echoes_unmatched;
        let needs_tables =
            [Need::Reject, Need::More, Need::LineStart].iter().any(|need| met.contains(need))
                || Starts::of(spec).has_input_start;
        Self {
            text: options.unit == Unit::Char,
            std,
            stream,
            echoes_unmatched,
            merge_unmatched,
            simd: options.simd,
            summary,
            met,
            asked,
            alloc,
            blocks: options.simd,
            matcher: stream || needs_tables || merge_unmatched || options.debug,
            ..Self::default()
        }
    }

    pub fn has(&self, need: Need) -> bool {
        self.met.contains(&need)
    }

    pub fn asks_for(&self, need: Need) -> bool {
        self.asked.contains(&need)
    }

    /// Whether reading or writing can fail.
    pub fn can_fail(&self) -> bool {
        self.stream || self.has(Need::Echo)
    }

    /// The calls of the type that the scanner derefs to. Every scanner has `less`, for its parser.
    pub fn calls(&self) -> impl Iterator<Item = &'static Call> {
        CALLS.iter().filter(|call| self.has(call.need) || call.need == Need::Less)
    }

    /// Whether the scanner's own type has the call too.
    pub fn is_own(&self, call: &Call) -> bool {
        let is_asked = match call.need {
            Need::Queue => self.summary.names(call) || (self.summary.hands_on && self.std),
            need => self.asks_for(need),
        };
        call.reach == Reach::Own && is_asked && !self.summary.redefines(call)
    }
}
