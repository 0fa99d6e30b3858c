//! An automaton as the tables that the run-time matcher reads.

mod displace;
mod lookahead;

use crate::automata::{Automaton, Dfa, Split, StateId, hopcroft};
use crate::pattern::Unit;
use crate::runtime::tables::{self, FAR, FINAL, Tables};
use crate::runtime::wide::WideClasses;
use crate::spec::{RuleId, Spec};
use displace::Rows;

/// Owns what [`Tables`] borrows; the fields mean the same.
pub struct Packed {
    byte_classes: Vec<u32>,
    run_starts: Vec<u32>,
    run_classes: Vec<u32>,
    line_end: Option<(usize, usize)>,
    barrier: Option<usize>,
    starts: Vec<u32>,
    rows: Rows,
    accept: Vec<u32>,
    flags: Vec<u8>,
    splits: Vec<(usize, tables::Split)>,
    /// The minimal DFA of the rules. Its states keep their numbers in the tables.
    pub dfa: Dfa,
    largest_context: usize,
    lasting: Lasting,
}

/// How many states a run can be in after any length of input: among those with unbounded look-ahead,
/// and among those that split matches. The matcher must be able to remember one run in each.
#[derive(Debug, Clone, Copy, Default)]
pub struct Lasting {
    pub lookahead: usize,
    pub search: usize,
}

impl Packed {
    /// With `all_rules`, states stay apart if the rules that lose in them differ, as `reject` needs.
    pub fn new(spec: &Spec, automaton: &Automaton, all_rules: bool) -> Self {
        let alphabet = &automaton.alphabet;
        let dfa = if all_rules {
            hopcroft(&automaton.dfa)
        } else {
            hopcroft(&automaton.dfa.winners_only())
        };
        let narrow = if alphabet.unit == Unit::Char { 128 } else { 256 };
        let wide_runs = alphabet.runs.iter().copied().filter(|run| run.0 > narrow);
        let (mut run_starts, run_classes): (Vec<u32>, _) = match alphabet.unit {
            Unit::Char => std::iter::once((narrow, alphabet.class_of(narrow)))
                .chain(wide_runs)
                .map(|(start, class)| (start, class.0))
                .unzip(),
            Unit::Byte => Default::default(),
        };
        run_starts.push(0x11_0000);
        let mut packed = Self {
            byte_classes: (0..narrow).map(|byte| alphabet.class_of(byte).0).collect(),
            run_starts,
            run_classes,
            line_end: alphabet
                .line_end
                .map(|end| (end.cr_before_lf.index(), end.end_of_input.index())),
            barrier: alphabet.barrier.map(|class| class.index()),
            starts: dfa.starts.iter().map(|start| start.0).collect(),
            rows: Rows::new(dfa.class_count),
            accept: Vec::new(),
            flags: Vec::new(),
            splits: Vec::new(),
            dfa: dfa.clone(),
            largest_context: 0,
            lasting: Lasting::default(),
        };
        packed.append(&dfa);
        let lasting = lookahead::lasting_states(&dfa);
        for (state, far) in lookahead::far_states(spec, &dfa).into_iter().enumerate() {
            packed.flags[state] |= if far { FAR } else { 0 };
            packed.lasting.lookahead += usize::from(far && lasting[state]);
        }
        for (label, split) in automaton.labels().zip(&automaton.splits) {
            let split = match split {
                Split::Whole => continue,
                Split::LineEnd => tables::Split::LineEnd,
                Split::Tail(length) => tables::Split::Tail(*length as usize),
                Split::TailAtEnd(length) => tables::Split::TailAtEnd(*length as usize),
                Split::Head(length) => tables::Split::Head(*length as usize),
                Split::Search { head, tail } => {
                    packed.largest_context = packed.largest_context.max(tail.state_count());
                    let lasting = [head, tail].into_iter().flat_map(lookahead::lasting_states);
                    packed.lasting.search += lasting.filter(|&lasts| lasts).count();
                    tables::Split::Search(packed.append(head), packed.append(tail))
                }
            };
            packed.splits.push((label.number() as usize, split));
        }
        packed
    }

    /// Adds the states of `dfa`, and gives the new number of its first start.
    fn append(&mut self, dfa: &Dfa) -> usize {
        let offset = self.accept.len() as u32;
        self.rows.append(dfa, offset);
        for state in dfa.state_ids() {
            self.accept.push(dfa.winner(state).map_or(0, RuleId::number));
            let is_final = dfa.row(state).iter().all(|&target| target == StateId::DEAD);
            self.flags.push(if is_final { FINAL } else { 0 });
        }
        offset as usize + dfa.starts[0].index()
    }

    pub fn tables(&self) -> Tables<'_> {
        Tables {
            byte_classes: &self.byte_classes,
            wide: WideClasses { starts: &self.run_starts, classes: &self.run_classes, direct: &[] },
            line_end: self.line_end,
            barrier: self.barrier,
            starts: &self.starts,
            base: &self.rows.base,
            default: &self.rows.default,
            accept: &self.accept,
            flags: &self.flags,
            next: &self.rows.next,
            check: &self.rows.check,
            splits: &self.splits,
        }
    }

    /// The number of states from which an attempt may run without bound past its token.
    pub fn far_states(&self) -> usize {
        self.flags.iter().filter(|&flags| flags & FAR != 0).count()
    }

    /// The most states that the context of a rule has, among those that are split by a search.
    pub fn largest_context(&self) -> usize {
        self.largest_context
    }

    pub fn lasting_states(&self) -> Lasting {
        self.lasting
    }
}
