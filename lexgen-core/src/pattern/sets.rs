//! The meaning of characters and classes. Each distinct one is built once, and then shared.

use super::class::{Class, Item, Named, POSIX};
use super::token::Flags;
use super::{CharSet, Syntax, Unit, errors, unicode};
use crate::diagnostic::{Diagnostic, Span};
use std::collections::HashMap;

/// What is left of the work that `max-pattern-size` allows, for the work that does not show in the
/// size of the result: building large sets, and reading a definition again.
#[derive(Debug)]
pub struct Budget(pub usize);

impl Budget {
    pub fn spend(&mut self, amount: usize) {
        self.0 = self.0.saturating_sub(amount);
    }

    pub fn spend_on(&mut self, set: &CharSet) {
        self.spend(set.ranges().len() / 4);
    }

    pub fn is_spent(&self) -> bool {
        self.0 == 0
    }
}

#[derive(Debug)]
pub struct Sets<'a> {
    syntax: Syntax,
    pub budget: Budget,
    /// Some set came from Unicode's tables.
    pub uses_unicode: bool,
    /// The first 256 symbols, as they are and folded.
    narrow: [Vec<Option<CharSet>>; 2],
    wide: HashMap<(u32, bool), CharSet>,
    named: HashMap<(Named<'a>, bool), Option<CharSet>>,
    /// By their text. Only classes that drew no diagnostic are here.
    classes: HashMap<(&'a [u8], bool), CharSet>,
    dots: [CharSet; 2],
}

impl<'a> Sets<'a> {
    pub fn new(syntax: Syntax) -> Self {
        let line_ends = syntax.newline.characters().iter();
        let newline = CharSet::from_ranges(line_ends.map(|&end| (end.into(), end.into())));
        Self {
            syntax,
            budget: Budget(syntax.limits.pattern_size.saturating_add(1)),
            uses_unicode: false,
            narrow: [vec![None; 256], vec![None; 256]],
            wide: HashMap::new(),
            named: HashMap::new(),
            classes: HashMap::new(),
            dots: [newline.complement(syntax.unit), CharSet::all(syntax.unit)],
        }
    }

    pub fn dot(&self, flags: Flags) -> CharSet {
        self.dots[usize::from(flags.dot_all)].clone()
    }

    pub fn symbol(&mut self, symbol: u32, caseless: bool) -> CharSet {
        let unit = self.syntax.unit;
        self.uses_unicode |= unit == Unit::Char && caseless && symbol > 0x7F;
        let build = || fold(CharSet::single(symbol), caseless, unit);
        match self.narrow[usize::from(caseless)].get_mut(symbol as usize) {
            Some(known) => known.get_or_insert_with(build).clone(),
            None => self.wide.entry((symbol, caseless)).or_insert_with(build).clone(),
        }
    }

    /// What a class lists, before its `^` is applied. `text` is the class as written.
    pub fn members(
        &mut self,
        class: &Class<'a>,
        text: &'a [u8],
        caseless: bool,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> CharSet {
        if let Some(known) = self.classes.get(&(text, caseless)) {
            return known.clone();
        }
        let (flex, unit) = (self.syntax.is_flex(), self.syntax.unit);
        let reported = diagnostics.len();
        let mut ranges = Vec::new();
        let mut members = CharSet::default();
        for &item in &class.items {
            if self.budget.is_spent() || diagnostics.len() >= errors::MOST_PER_PATTERN {
                return members;
            }
            match item {
                Item::Range { low, high, span } => {
                    ranges.push((low, high));
                    if flex && caseless {
                        ranges.extend(fold_as_flex(low, high, span, diagnostics));
                    }
                }
                Item::Named { name: Named::Posix("lower" | "upper"), negated: true, span }
                    if flex && caseless =>
                {
                    diagnostics.push(errors::negated_case(span));
                }
                Item::Named { name, negated, span } => {
                    match self.named(name, caseless) {
                        Some(set) if negated => members = members.union(&set.complement(unit)),
                        Some(set) => members = members.union(&set),
                        None => diagnostics.push(errors::unknown_property(span, name, negated)),
                    }
                    self.budget.spend_on(&members);
                }
            }
        }
        let listed = CharSet::from_ranges(ranges);
        if caseless {
            self.uses_unicode |=
                unit == Unit::Char && listed.ranges().last().is_some_and(|range| range.1 > 0x7F);
            // Folding visits each character that has a case, and there are some thousands.
            let width = |&(low, high): &(u32, u32)| (high - low) as usize;
            self.budget.spend(listed.ranges().iter().map(width).sum::<usize>().min(4096) / 2);
        }
        members = members.union(&fold(listed, caseless && !flex, unit));
        if diagnostics.len() == reported {
            self.classes.insert((text, caseless), members.clone());
        }
        members
    }

    fn named(&mut self, name: Named<'a>, caseless: bool) -> Option<CharSet> {
        let unit = self.syntax.unit;
        self.uses_unicode |= unit == Unit::Char && !matches!(name, Named::Posix(_));
        let build = || {
            let set = match (name, unit) {
                (Named::Posix(name), _) => posix(name),
                (Named::Perl(b'd'), Unit::Byte) => posix("digit"),
                (Named::Perl(b's'), Unit::Byte) => posix("space"),
                (Named::Perl(_), Unit::Byte) => posix("alnum").union(&CharSet::single(b'_'.into())),
                (Named::Perl(letter), _) => unicode::lookup(&format!("\\{}", char::from(letter)))?,
                (Named::Property(name), _) => unicode::lookup(&format!("\\p{{{name}}}"))?,
            };
            self.budget.spend_on(&set);
            Some(fold(set, caseless, unit))
        };
        self.named.entry((name, caseless)).or_insert_with(build).clone()
    }
}

fn posix(name: &str) -> CharSet {
    let ends = POSIX.iter().filter(|class| class.0 == name).flat_map(|class| class.1.chunks(2));
    CharSet::from_ranges(ends.map(|pair| (pair[0].into(), pair[1].into())))
}

fn fold(set: CharSet, caseless: bool, unit: Unit) -> CharSet {
    match unit {
        _ if !caseless => set,
        Unit::Char => unicode::fold(&set),
        Unit::Byte => unicode::fold_ascii(&set),
    }
}

/// What flex adds to a caseless range: the range between the other cases of its ends, if both are letters.
fn fold_as_flex(
    low: u32,
    high: u32,
    span: Span,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(u32, u32)> {
    let is_letter = |symbol: u32| (symbol as u8).is_ascii_alphabetic();
    let added = (is_letter(low) && is_letter(high)).then_some((low ^ 0x20, high ^ 0x20));
    let in_flex = CharSet::from_ranges([(low, high)].into_iter().chain(added));
    if unicode::fold_ascii(&in_flex) != in_flex {
        diagnostics.push(errors::unfolded_range(span));
    }
    added
}
