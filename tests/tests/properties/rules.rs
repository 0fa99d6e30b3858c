//! Random scanners. Most are shaped like a programming language's, since the fast paths are made for
//! those, with random rules among them to upset what the fast paths assume.

use crate::properties::judge::{Context, Regex, Rule, Scanner, Steer, Symbol};
use fastrand::Rng;

/// All symbols of patterns and inputs. Some differ from others only in the bit that changes case.
pub fn alphabet(bytes: bool) -> Vec<Symbol> {
    let beyond_ascii = if bytes { "\u{80}\u{c3}\u{df}\u{ff}" } else { "¡жЖ€😀" };
    format!("abczABZ019_ \t\r\n\0\"\\#/*.-+$(){{[@`\x7f\x11{beyond_ascii}").chars().collect()
}

/// Seeds take turns at the three kinds of scanner, so that a few seeds have some of each.
pub fn scanner(seed: u64, rng: &mut Rng) -> Scanner {
    let bytes = rng.u8(..3) == 0;
    let more_conditions = [0, 0, 1, 2][rng.usize(..4)];
    let exclusive = (0..=more_conditions).map(|index| index > 0 && rng.bool()).collect();
    let scanner = Scanner { bytes, caseless: rng.u8(..5) == 0, exclusive, rules: Vec::new() };
    let mut maker = Maker { anchors: rng.u8(..3) == 0, contexts: rng.u8(..3) == 0, rng, scanner };
    match seed % 5 {
        0 => {
            maker.contexts = true;
            for _ in 0..maker.rng.usize(2..7) {
                maker.random_rule();
            }
        }
        kind => maker.language(kind > 1),
    }
    if seed % 50 >= 45 {
        maker.forbid_followers(seed % 2 == 1);
    }
    maker.scanner
}

fn text(text: &str) -> Regex {
    Regex::Text(text.chars().collect())
}

/// From pairs of symbols, each the bounds of a range.
fn class(bounds: &str, negated: bool) -> Regex {
    let bounds = Vec::from_iter(bounds.chars());
    Regex::Class { ranges: bounds.chunks(2).map(|pair| (pair[0], pair[1])).collect(), negated }
}

fn star(body: Regex) -> Regex {
    Regex::Repeat(body.into(), 0, None)
}

fn plus(body: Regex) -> Regex {
    Regex::Repeat(body.into(), 1, None)
}

struct Maker<'a> {
    rng: &'a mut Rng,
    scanner: Scanner,
    /// Whether rules may have `^`, and `$` or `/`. One such rule changes the whole scanner.
    anchors: bool,
    contexts: bool,
}

impl Maker<'_> {
    fn chance(&mut self, percent: u8) -> bool {
        self.rng.u8(..100) < percent
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    /// Without words it is a language of data, which has a quick path of another kind.
    fn language(&mut self, has_words: bool) {
        use Regex::{Choice, Sequence, UpTo};
        let blank =
            class(self.pick(&["  \t\n\r\r", "  \t\n\r\r", "  \t\t", "  \n\n", "\0 "]), false);
        let blanks = if self.chance(85) { plus(blank) } else { blank };
        let yields = self.chance(15);
        self.add(blanks, yields, 3);

        if has_words {
            self.words();
        }
        if self.chance(80) {
            self.numbers();
        }
        let plain = class(self.pick(&["\"\"\\\\\n\n", "\"\"\\\\", "\"\"\\\\\0\x1f"]), true);
        let escape = Sequence(vec![text("\\"), class("\n\n", true)]);
        for (head, yields) in [
            (Sequence(vec![text("\""), star(Choice(vec![plain, escape])), text("\"")]), 100),
            (Sequence(vec![text("#"), star(class("\n\n", true))]), 30),
            (Sequence(vec![text("/*"), UpTo(text("*/").into())]), 30),
        ] {
            if self.chance(65) {
                let yields = self.chance(yields);
                self.add(head, yields, 10);
            }
        }
        for mark in
            ["(", ")", "{", "[", "@", "\0", "+", "++", "-", ".", "...", "/", "*", "\n", "\r\n"]
        {
            if self.chance(50) {
                let yields = self.chance(92);
                self.add(text(mark), yields, 20);
            }
        }
        for _ in 0..self.pick(&[0, 0, 1, 2]) {
            self.random_rule();
            let rule = self.scanner.rules.pop().unwrap();
            self.scanner.rules.insert(self.rng.usize(..=self.scanner.rules.len()), rule);
        }
        if self.chance(25) {
            self.add(class("\n\n", true), true, 0);
        }
    }

    fn words(&mut self) {
        let keywords_first = self.chance(90);
        if keywords_first {
            self.keywords();
        }
        let identifier = self.identifier();
        self.add(identifier, true, 3);
        if !keywords_first || self.chance(15) {
            self.keywords();
        }
    }

    fn numbers(&mut self) {
        use Regex::{Choice, Repeat, Sequence};
        let maybe = |body: Regex| Repeat(body.into(), 0, Some(1));
        let digits = || plus(class("09", false));
        let mut integer = match self.chance(50) {
            true => digits(),
            false => Choice(vec![text("0"), Sequence(vec![class("19", false), maybe(digits())])]),
        };
        if self.chance(30) {
            integer = Sequence(vec![maybe(text("-")), integer]);
        }
        let exponent = maybe(Sequence(vec![text("z"), digits()]));
        let fraction = match self.chance(75) {
            true => Sequence(vec![text("."), digits(), exponent]),
            false => Sequence(vec![text("."), maybe(digits())]),
        };
        if self.chance(50) {
            self.add(Sequence(vec![integer, maybe(fraction)]), true, 10);
        } else {
            self.add(Sequence(vec![digits(), fraction]), true, 10);
            self.add(integer, true, 10);
        }
    }

    fn identifier(&mut self) -> Regex {
        let high = if self.scanner.bytes { "\u{80}\u{ff}" } else { "\u{80}\u{10ffff}" };
        let letter = match self.rng.u8(..8) {
            0 => class("az", false),
            // A field that may hold spaces, and a symbol of Lisp, too ragged for a whole mask.
            4 => class("\t\n\"\"()", true),
            5 => class("azAZ__!!$$&&**--//<<>>~~", false),
            1 => class(&format!("azAZ__{high}"), false),
            2 if !self.scanner.bytes => Regex::Letter,
            3 => class("azAZ__\0\0", false),
            _ => class("azAZ__", false),
        };
        if self.chance(20) {
            return plus(letter);
        }
        let more = class(
            self.pick(&["09__", "09__", "09--", "09\n\n", "09$$", "\x11\x11@@``\x7f\x7f09"]),
            false,
        );
        Regex::Sequence(vec![letter.clone(), star(Regex::Choice(vec![letter, more]))])
    }

    fn keywords(&mut self) {
        let caseless = self.pick(&[0, 0, 100, 40]);
        let longest = self.pick(&[7, 8, 9, 16, 17, 26]);
        let mut words = Vec::new();
        for _ in 0..self.pick(&[2, 8, 12, 24]) {
            let mut spellings = Vec::new();
            for _ in 0..self.pick(&[1, 1, 1, 1, 3]) {
                let word = self.word(&words, longest);
                words.push(word.clone());
                let word = Regex::Text(word);
                spellings.push(if self.chance(caseless) {
                    Regex::Caseless(word.into())
                } else {
                    word
                });
            }
            let yields = self.chance(95);
            self.add(Regex::Choice(spellings), yields, 10);
        }
    }

    /// Often shares a prefix with an earlier word, and now and then is no identifier.
    fn word(&mut self, earlier: &[Vec<Symbol>], longest: usize) -> Vec<Symbol> {
        let mut word = Vec::new();
        if !earlier.is_empty() && self.chance(50) {
            word.clone_from(&earlier[self.rng.usize(..earlier.len())]);
            word.truncate(word.len() - self.rng.usize(..2));
        }
        let length = if self.chance(25) { longest } else { self.rng.usize(1..=longest) };
        while word.len() < length {
            let symbol = match self.rng.u16(..400) {
                0 => self.symbol(),
                1..8 if word.is_empty() => '1',
                1..30 if !word.is_empty() => self.pick(&['_', '1', 'B']),
                _ => self.pick(&['a', 'b', 'c', 'z']),
            };
            word.push(symbol);
        }
        word.truncate(length);
        word
    }

    fn symbol(&mut self) -> Symbol {
        self.pick(&alphabet(self.scanner.bytes))
    }

    /// Puts `{!}` on some rules, and on copies that go before them. Others may then reject, which
    /// brings out the matches that were confirmed too late to win.
    fn forbid_followers(&mut self, rejects: bool) {
        for index in (0..self.scanner.rules.len()).rev() {
            let mut rule = self.scanner.rules[index].clone();
            if matches!(rule.context, Context::None) && self.chance(40) {
                rule.context = Context::NotBefore(self.follower());
                let replaced = index + usize::from(self.chance(50));
                self.scanner.rules.splice(index..replaced, [rule]);
            }
            if rejects && self.chance(25) {
                self.scanner.rules[index].steer = Steer::Reject;
            }
        }
    }

    fn follower(&mut self) -> Regex {
        let common =
            |maker: &mut Self| class(maker.pick(&["az", "  ", "09..", "\n\n"]), maker.chance(30));
        let (first, second) = (common(self), common(self));
        match self.rng.u8(..5) {
            0 | 1 => first,
            2 => Regex::Sequence(vec![first, second]),
            3 => Regex::Sequence(vec![Regex::Repeat(first.into(), 0, Some(3)), second]),
            _ => Regex::Choice(vec![self.regex(0), Regex::Sequence(vec![first, self.regex(0)])]),
        }
    }

    fn random_rule(&mut self) {
        let (head, yields) = (self.regex(3), self.chance(80));
        self.add(head, yields, 50);
    }

    fn regex(&mut self, depth: u32) -> Regex {
        let kind = if depth == 0 { self.rng.u8(..6) } else { self.rng.u8(..24) };
        let inner = |maker: &mut Self| Box::new(maker.regex(depth - 1));
        match kind {
            0..4 => {
                let symbol = |maker: &mut Self| match maker.chance(75) {
                    true => maker.pick(&['a', 'b', 'a', 'b', ' ', '\n']),
                    false => maker.symbol(),
                };
                Regex::Text((0..self.pick(&[1, 1, 2])).map(|_| symbol(self)).collect())
            }
            4..6 => {
                let members = [self.pick(&['a', 'b', '\n', '\r']), self.symbol(), self.symbol()];
                let ranges = members.map(|symbol| (symbol, symbol)).into();
                Regex::Class { ranges, negated: self.chance(30) }
            }
            6..12 => Regex::Sequence((0..self.rng.u8(2..4)).map(|_| *inner(self)).collect()),
            12..15 => Regex::Choice(vec![*inner(self), *inner(self)]),
            15..20 => {
                let counts =
                    [(0, None), (1, None), (1, None), (0, Some(1)), (2, None), (1, Some(3))];
                let (min, max) = self.pick(&counts);
                Regex::Repeat(inner(self), min, max)
            }
            20 => Regex::Caseless(inner(self)),
            21 => Regex::Minus(inner(self), inner(self)),
            22 => Regex::Both(inner(self), Regex::Not(inner(self)).into()),
            // Alone it could match anywhere, and the other rules would seldom win.
            _ => Regex::Sequence(vec![text("`"), Regex::UpTo(self.regex(0).into())]),
        }
    }

    /// `odd` is the chance of each complication: a prefix, an anchor, context, a call on `yy`.
    fn add(&mut self, head: Regex, yields: bool, odd: u8) {
        let conditions = self.scanner.exclusive.len();
        let mut prefix = Vec::new();
        if conditions > 1 && self.chance(odd * 2) {
            prefix.extend((0..conditions).filter(|_| self.rng.bool()));
        } else if conditions > 1 && self.chance(70) {
            prefix.extend(0..conditions);
        }
        let mut steer = Steer::Stay;
        if conditions > 1 && self.chance(odd) {
            let next = self.rng.usize(..conditions);
            steer =
                self.pick(&[Steer::Begin(next), Steer::Begin(next), Steer::Push(next), Steer::Pop]);
        } else if self.chance(odd / 3) {
            steer = self.pick(&[Steer::Less, Steer::Input]);
        }
        // An empty token would make a scanner loop.
        let may_be_empty = !head.ends(&[], &[0], false).is_empty();
        let context = match self.contexts && !may_be_empty && self.chance(odd) {
            true if self.chance(35) => Context::LineEnd,
            true => {
                let depth = self.pick(&[0, 1, 2, 2, 3]);
                Context::Regex(self.regex(depth))
            }
            false => Context::None,
        };
        let line_start = self.anchors && self.chance(odd);
        self.scanner.rules.push(Rule { prefix, line_start, head, context, steer, yields });
    }
}
