//! What regex-syntax knows of Unicode: properties and case folding.

use super::CharSet;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
use std::sync::LazyLock;

/// The set that the regex crate means by an escape such as `\w` or `\p{Greek}`.
pub fn lookup(escape: &str) -> Option<CharSet> {
    match regex_syntax::parse(escape).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(from_class(&class)),
        // A property with one member comes as a literal, and one with none as a class of no bytes.
        HirKind::Literal(literal) => {
            Some(CharSet::single(str::from_utf8(&literal.0).ok()?.chars().next()?.into()))
        }
        _ => Some(CharSet::default()),
    }
}

/// The version of Unicode behind these tables, such as `16.0`. regex-syntax does not state it, but
/// knows the property `Age` for each version up to its own.
pub fn version() -> &'static str {
    static VERSION: LazyLock<String> = LazyLock::new(|| {
        let mut versions =
            (1..100).rev().flat_map(|major| [1, 0].map(|minor| format!("{major}.{minor}")));
        versions.find(|age| lookup(&format!(r"\p{{Age={age}}}")).is_some()).unwrap_or_default()
    });
    &VERSION
}

fn from_class(class: &ClassUnicode) -> CharSet {
    CharSet::from_ranges(class.iter().map(|range| (range.start().into(), range.end().into())))
}

/// Adds the other case of each ASCII letter.
pub fn fold_ascii(set: &CharSet) -> CharSet {
    let other_case =
        set.ranges().iter().take_while(|range| range.0 < 0x80).flat_map(|&(low, high)| {
            [(b'A', b'Z'), (b'a', b'z')].into_iter().filter_map(move |(first, last)| {
                let (low, high) = (low.max(first.into()), high.min(last.into()));
                (low <= high).then_some((low ^ 0x20, high ^ 0x20))
            })
        });
    set.union(&CharSet::from_ranges(other_case))
}

/// Unicode's simple case folding, but never between ASCII and the rest: a caseless `k` must not
/// match the Kelvin sign.
pub fn fold(set: &CharSet) -> CharSet {
    static ASCII: LazyLock<CharSet> = LazyLock::new(|| CharSet::from_ranges([(0, 0x7F)]));
    // regex-syntax folds a character at a time, so it is given only those that have a case.
    static CASED: LazyLock<CharSet> =
        LazyLock::new(|| lookup(r"\p{Cased}").unwrap_or_default().difference(&ASCII));

    let folded = fold_ascii(set);
    if set.ranges().last().is_none_or(|range| range.1 < 0x80) {
        return folded;
    }
    let cased = set.intersection(&CASED);
    if cased == *CASED {
        return folded;
    }
    let mut class = ClassUnicode::new(cased.ranges().iter().filter_map(|&(low, high)| {
        Some(ClassUnicodeRange::new(char::from_u32(low)?, char::from_u32(high)?))
    }));
    class.case_fold_simple();
    folded.union(&from_class(&class).difference(&ASCII))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_cased_characters_fold() {
        let ranges = lookup(r"\P{Cased}").unwrap();
        let characters = ranges.ranges().iter().flat_map(|&(low, high)| low..=high.min(0x1FFFF));
        for character in characters.filter_map(char::from_u32) {
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
            class.case_fold_simple();
            assert!(class.literal().is_some(), "{character:?} has another case");
        }
    }
}
