//! The input symbols of an automaton: classes of characters (or bytes) that no pattern tells apart.
//!
//! Text is matched by characters, not by the bytes of their encoding, so `\p{L}` is one edge and a
//! complement holds only valid UTF-8.

use super::budget::{Budget, Overflow};
use crate::pattern::{CharSet, Unit};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ClassId(pub u32);

impl ClassId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Two more symbols, which make `$` one symbol of context: `\n`, or either of these.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct LineEndClasses {
    /// A `\r` that has a `\n` after it. Every set that holds `\r` holds this class too.
    pub cr_before_lf: ClassId,
    /// Read once, after the last character.
    pub end_of_input: ClassId,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Alphabet {
    pub unit: Unit,
    /// The members of each class. The classes other than `line_end` and `barrier` partition all symbols.
    pub classes: Vec<CharSet>,
    /// The first symbol of each run of one class, ascending from 0.
    pub runs: Vec<(u32, ClassId)>,
    /// Present if some rule has `$` or `{!}`.
    pub line_end: Option<LineEndClasses>,
    /// Read once where a stream stops being UTF-8: that begins no match of a `{!}`, but is no line
    /// end either. Present if some rule of a text scanner has `{!}`.
    pub barrier: Option<ClassId>,
}

impl Alphabet {
    pub fn class_count(&self) -> usize {
        self.classes.len()
    }

    pub fn class_ids(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.classes.len() as u32).map(ClassId)
    }

    pub fn class_of(&self, symbol: u32) -> ClassId {
        self.runs[self.runs.partition_point(|run| run.0 <= symbol) - 1].1
    }

    /// All symbols in one class.
    pub(crate) fn undivided(unit: Unit) -> Self {
        Self {
            unit,
            classes: vec![CharSet::all(unit)],
            runs: vec![(0, ClassId(0))],
            line_end: None,
            barrier: None,
        }
    }

    /// The coarsest classes of which each of `sets` is a union, numbered by their first members.
    ///
    /// The ends of all ranges cut the symbols into intervals, and each set in turn splits the
    /// groups of intervals that it partly covers.
    pub(super) fn partition(
        unit: Unit,
        sets: &[CharSet],
        budget: &mut Budget,
    ) -> Result<Self, Overflow> {
        let end = if unit == Unit::Byte { 0x100 } else { 0x11_0000 };
        let mut cuts = vec![0, end];
        for &(low, high) in sets.iter().flat_map(CharSet::ranges) {
            cuts.extend([low, high + 1]);
        }
        // The surrogates are in no set, and go with the interval before them.
        cuts.iter_mut().filter(|cut| **cut == 0xD800).for_each(|cut| *cut = 0xE000);
        cuts.retain(|&cut| cut <= end);
        cuts.sort_unstable();
        cuts.dedup();

        let mut group_of = vec![0; cuts.len() - 1];
        let mut sizes = vec![group_of.len()];
        let mut covered = vec![0];
        let mut moves_to = vec![0];
        for set in sets {
            let place = |symbol: u32| cuts.partition_point(|&cut| cut < symbol).min(group_of.len());
            let spans = set.ranges().iter().map(|&(low, high)| place(low)..place(high + 1));
            let intervals: Vec<usize> = spans.flatten().collect();
            budget.spend(4 * intervals.len())?;
            for &interval in &intervals {
                covered[group_of[interval]] += 1;
            }
            for &interval in &intervals {
                let group = group_of[interval];
                let count = std::mem::take(&mut covered[group]);
                if count == sizes[group] {
                    moves_to[group] = group;
                } else if count > 0 {
                    moves_to[group] = sizes.len();
                    sizes[group] -= count;
                    sizes.push(count);
                    covered.push(0);
                    moves_to.push(0);
                }
                group_of[interval] = moves_to[group];
            }
        }

        let mut class_of_group = vec![None; sizes.len()];
        let mut members: Vec<Vec<(u32, u32)>> = Vec::new();
        let mut runs: Vec<(u32, ClassId)> = Vec::new();
        for (bounds, &group) in cuts.windows(2).zip(&group_of) {
            let class = *class_of_group[group].get_or_insert_with(|| {
                members.push(Vec::new());
                ClassId(members.len() as u32 - 1)
            });
            members[class.index()].push((bounds[0], bounds[1] - 1));
            if runs.last().is_none_or(|run| run.1 != class) {
                runs.push((bounds[0], class));
            }
        }
        let classes = members.into_iter().map(CharSet::from_ranges).collect();
        Ok(Self { unit, classes, runs, line_end: None, barrier: None })
    }

    pub(super) fn add_line_end_classes(&mut self) {
        let next = self.classes.len() as u32;
        self.classes.extend([CharSet::single(b'\r'.into()), CharSet::default()]);
        self.line_end =
            Some(LineEndClasses { cr_before_lf: ClassId(next), end_of_input: ClassId(next + 1) });
    }

    pub(super) fn add_barrier_class(&mut self) {
        self.barrier = Some(ClassId(self.classes.len() as u32));
        self.classes.push(CharSet::default());
    }

    /// The classes whose union is `set`, in order.
    pub(super) fn classes_in(&self, set: &CharSet) -> Vec<ClassId> {
        let mut classes = Vec::new();
        for &(low, high) in set.ranges() {
            let first = self.runs.partition_point(|run| run.0 <= low) - 1;
            let runs = self.runs[first..].iter().take_while(|run| run.0 <= high);
            classes.extend(runs.map(|run| run.1));
        }
        classes.sort_unstable();
        classes.dedup();
        if set.contains(b'\r'.into()) {
            classes.extend(self.line_end.map(|line_end| line_end.cr_before_lf));
        }
        classes
    }

    /// All members of some classes.
    pub fn union(&self, classes: &[ClassId]) -> CharSet {
        let sets = classes.iter().map(|class| &self.classes[class.index()]);
        CharSet::from_ranges(sets.flat_map(CharSet::ranges).copied())
    }

    /// Whether reading the class uses up input.
    pub fn is_character(&self, class: ClassId) -> bool {
        !self.classes[class.index()].is_empty()
    }

    pub fn is_end_of_input(&self, class: ClassId) -> bool {
        self.line_end.is_some_and(|line_end| line_end.end_of_input == class)
    }
}
