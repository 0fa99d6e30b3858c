//! Sets, and the text that `show` gives.

use super::*;
use lexgen_core::internal::diagnostic::is_hazard;
use lexgen_core::internal::pattern::{CharSet, Pattern, show_set};

/// xorshift, from a fixed seed.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 % bound as u64) as usize
    }

    fn set(&mut self, symbols: &[u32]) -> CharSet {
        CharSet::from_ranges((0..self.below(5)).map(|_| {
            let low = self.below(symbols.len());
            (symbols[low], symbols[(low + self.below(3)).min(symbols.len() - 1)])
        }))
    }
}

#[test]
fn set_operations_agree_with_membership() {
    let symbols = [0, 1, 2, 3, 4, 5, 0xD7FE, 0xD7FF, 0xE000, 0xE001, 0x10_FFFE, 0x10_FFFF];
    let mut random = Random(1);
    for _ in 0..500 {
        let (left, right) = (random.set(&symbols), random.set(&symbols));
        let results = [
            left.union(&right),
            left.intersection(&right),
            left.difference(&right),
            left.complement(Unit::Char),
        ];
        for symbol in symbols {
            let (l, r) = (left.contains(symbol), right.contains(symbol));
            assert_eq!(
                results.each_ref().map(|set| set.contains(symbol)),
                [l || r, l && r, l && !r, !l]
            );
        }
        for set in results {
            assert_eq!(CharSet::from_ranges(set.ranges().iter().copied()), set);
        }
    }
}

#[test]
fn a_shown_set_is_safe_and_reads_back() {
    let wide = [0x85, 0xE9, 0x301, 0x5D0, 0x2028, 0x202E, 0xD7FF, 0xE000, 0x10_FFFF];
    let mut random = Random(2);
    for (syntax, symbols) in
        [(text(), (0..128).chain(wide).collect::<Vec<_>>()), (bytes(), (0..256).collect())]
    {
        let singles = symbols.iter().map(|&symbol| CharSet::single(symbol));
        for set in singles.chain((0..300).map(|_| random.set(&symbols))) {
            for set in [set.complement(syntax.unit), set] {
                let shown = show_set(&set, syntax.unit);
                assert!(!shown.contains(is_hazard), "{shown:?}");
                let rule = read(syntax, &shown).patterns.remove(0);
                assert_eq!(rule.map(|rule| rule.head), Some(Pattern::Set(set)), "{shown}");
            }
        }
    }
}

#[test]
fn a_set_near_a_unicode_class_is_shown_by_it() {
    let cases = [r"(\p{XID_Continue}{-}[fi])", r"([\p{L}_]{-}[x])", r"[\Wa]", r"([^\p{L}_]{+}[x])"];
    means(text(), &cases.map(|case| (case, case)));
}

/// Whatever the pieces, there is an error or a pattern, and a pattern is shown as itself.
#[test]
fn random_text_gives_an_error_or_reads_back() {
    let pieces = r#"a b é . ( ) (?i: (?x: | * + ? {2} {0,3} [ ] [^ - " \ \x4 \n {-} {+} {&} {~} {..} { } ^ $ / {D} {E}"#;
    let pieces: Vec<&str> = pieces.split(' ').collect();
    let mut random = Random(3);
    let mut patterns = 0;
    for round in 0..6000 {
        let syntax = [text(), bytes(), flex()][round % 3];
        let mut some = || {
            (0..=random.below(5)).map(|_| pieces[random.below(pieces.len())]).collect::<String>()
        };
        let source = format!("D := {}\nE := a|b\n{}", some(), some());
        let first = read(syntax, &source);
        assert_eq!(
            first.patterns[0].is_none(),
            first.found.iter().any(Diagnostic::is_error),
            "{source}"
        );
        if first.patterns[0].is_some() {
            patterns += 1;
            let again = read(Syntax { unit: syntax.unit, ..text() }, first.meaning());
            assert_eq!(again.meaning(), first.meaning(), "{source}");
        }
    }
    assert!(patterns > 500, "{patterns}");
}
