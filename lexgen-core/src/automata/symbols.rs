//! What the constructions share: the alphabet, each set of characters as a list of its classes,
//! the automata of set operations, and the budget.

use super::budget::{Budget, Overflow};
use super::{Alphabet, ClassId, Dfa};
use crate::pattern::{Anchor, CharSet, Context, Pattern, Unit};
use crate::spec::{Newline, Spec};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// A set of classes, on an edge.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct LabelId(pub u32);

/// Holds addresses within the specs that it was made of, and serves only their patterns.
pub(crate) struct Symbols {
    pub alphabet: Alphabet,
    pub budget: Budget,
    pub labels: Vec<Rc<[ClassId]>>,
    label_ids: FxHashMap<Rc<[ClassId]>, LabelId>,
    sets: Sets,
    set_labels: Vec<LabelId>,
    /// By the address of the operation, so that a repeated one is built once.
    pub operations: FxHashMap<*const Pattern, Rc<Dfa>>,
}

impl Symbols {
    /// One alphabet for all `specs`, which must have the same unit.
    pub fn of_specs(specs: &[&Spec], budget: Budget) -> Result<Self, Overflow> {
        let mut sets = Sets::default();
        let (mut line_start, mut line_end, mut negated) = (false, false, false);
        for rule in specs.iter().flat_map(|spec| &spec.rules) {
            sets.collect(&rule.pattern.head);
            line_start |= rule.pattern.anchor != Anchor::None;
            match &rule.pattern.context {
                Context::None => {}
                Context::Pattern(tail) => sets.collect(tail),
                Context::Not(tail) => {
                    sets.collect(tail);
                    (line_end, negated) = (true, true);
                }
                Context::LineEnd => line_end = true,
            }
        }
        // A comparison must see from the classes alone where lines start.
        let lone_cr_ends_line = |spec: &&Spec| spec.options.newline != Newline::Lf;
        line_end |= line_start && specs.len() > 1 && specs.iter().any(lone_cr_ends_line);
        sets.distinct.extend((line_start || line_end).then(|| CharSet::single(b'\n'.into())));
        sets.distinct.extend(line_end.then(|| CharSet::single(b'\r'.into())));
        if line_end && specs.iter().any(|spec| spec.options.newline == Newline::Unicode) {
            let wide = Newline::Unicode.characters().iter().filter(|end| !end.is_ascii());
            sets.distinct.push(CharSet::from_ranges(wide.map(|&end| (end.into(), end.into()))));
        }
        let unit = specs[0].options.unit;
        let mut symbols = Self::of_sets(unit, sets, line_end, budget)?;
        if negated && unit == Unit::Char {
            symbols.alphabet.add_barrier_class();
        }
        Ok(symbols)
    }

    /// An alphabet for some patterns alone.
    pub fn of_patterns(unit: Unit, all: &[&Pattern], budget: Budget) -> Result<Self, Overflow> {
        let mut sets = Sets::default();
        all.iter().for_each(|pattern| sets.collect(pattern));
        Self::of_sets(unit, sets, false, budget)
    }

    fn of_sets(
        unit: Unit,
        sets: Sets,
        line_end: bool,
        mut budget: Budget,
    ) -> Result<Self, Overflow> {
        let distinct = sets.distinct.clone();
        let mut alphabet = Alphabet::partition(unit, &distinct, &mut budget)?;
        if line_end {
            alphabet.add_line_end_classes();
        }
        let mut symbols = Self {
            alphabet,
            budget,
            labels: Vec::new(),
            label_ids: FxHashMap::default(),
            sets,
            set_labels: Vec::new(),
            operations: FxHashMap::default(),
        };
        for set in &distinct {
            let classes = symbols.alphabet.classes_in(set);
            symbols.budget.spend(8 * classes.len())?;
            let label = symbols.label(&classes);
            symbols.set_labels.push(label);
        }
        Ok(symbols)
    }

    pub fn label(&mut self, classes: &[ClassId]) -> LabelId {
        if let Some(&id) = self.label_ids.get(classes) {
            return id;
        }
        let id = LabelId(self.labels.len() as u32);
        self.labels.push(classes.into());
        self.label_ids.insert(self.labels[id.0 as usize].clone(), id);
        id
    }

    pub fn classes(&self, label: LabelId) -> &[ClassId] {
        &self.labels[label.0 as usize]
    }

    pub fn label_of(&self, set: &CharSet) -> LabelId {
        self.set_labels[self.sets.by_address[&set.ranges().as_ptr()]]
    }

    /// Any character.
    pub fn any(&mut self) -> LabelId {
        let classes = self.alphabet.class_ids();
        let classes: Vec<_> = classes.filter(|&id| self.alphabet.is_character(id)).collect();
        self.label(&classes)
    }

    /// The context of `$`.
    pub fn line_end(&mut self, newline: Newline) -> LabelId {
        let ends = newline.characters().iter().map(|&end| self.alphabet.class_of(end.into()));
        let mut classes = Vec::from_iter(ends);
        classes.sort_unstable();
        classes.dedup();
        if let Some(line_end) = self.alphabet.line_end {
            classes.extend([line_end.cr_before_lf, line_end.end_of_input]);
        }
        self.label(&classes)
    }
}

/// The distinct sets in some patterns. Addresses spare hashing a large set at each of its uses.
#[derive(Default)]
struct Sets {
    distinct: Vec<CharSet>,
    by_value: FxHashMap<CharSet, usize>,
    by_address: FxHashMap<*const (u32, u32), usize>,
    shared_seen: FxHashSet<*const Pattern>,
}

impl Sets {
    fn collect(&mut self, pattern: &Pattern) {
        match pattern {
            Pattern::Set(set) => {
                self.by_address.entry(set.ranges().as_ptr()).or_insert_with(|| {
                    *self.by_value.entry(set.clone()).or_insert_with(|| {
                        self.distinct.push(set.clone());
                        self.distinct.len() - 1
                    })
                });
            }
            Pattern::Concat(parts) | Pattern::Union(parts) => {
                parts.iter().for_each(|part| self.collect(part));
            }
            Pattern::Repeat { body, .. } | Pattern::Complement(body) | Pattern::UpTo(body) => {
                self.collect_shared(body);
            }
            Pattern::Difference(left, right) | Pattern::Intersection(left, right) => {
                self.collect_shared(left);
                self.collect_shared(right);
            }
        }
    }

    fn collect_shared(&mut self, pattern: &Pattern) {
        if self.shared_seen.insert(pattern) {
            self.collect(pattern);
        }
    }
}
