//! Random patterns with groups, in our syntax and in the regex crate's, and texts that match them.

use fastrand::Rng;

/// A set of symbols: how both syntaxes write it, and some of its members. None holds NUL.
type Atom = (&'static str, &'static str);

const ASCII: [Atom; 11] = [
    ("a", "a"),
    ("a", "a"),
    ("b", "b"),
    ("b", "b"),
    ("c", "c"),
    ("[ab]", "ab"),
    ("[ab]", "ab"),
    ("[a-c]", "abc"),
    ("[0-9]", "059"),
    ("[a0cA_e]", "a0cA_e"),
    ("[b1dBf~]", "b1dBf~"),
];
const TEXT: [Atom; 6] = [
    ("é", "é"),
    ("[aé€]", "aé€"),
    ("[^\\x00a]", "bcé€😀\x7f"),
    ("[^\\x00]", "abé€😀"),
    ("\\p{L}", "abéж語"),
    ("[жé]", "жé"),
];
/// Here a member stands for the byte with its code.
const BYTES: [Atom; 4] = [
    ("\\xff", "\u{ff}"),
    ("[a\\x7f-\\x81]", "a\x7f\u{80}\u{81}"),
    ("[^\\x00a]", "bc\u{80}\u{c3}\u{ff}"),
    ("[\\x80-\\xfe]", "\u{80}\u{fe}"),
];

pub enum Tree {
    Atom(Atom),
    Sequence(Vec<Tree>),
    Choice(Vec<Tree>),
    Repeat(Box<Tree>, usize, Option<usize>),
    /// The group `g0`, `g1` and so on.
    Group(usize, Box<Tree>),
}

pub struct Maker<'a> {
    pub rng: &'a mut Rng,
    pub bytes: bool,
    pub names: usize,
}

impl Maker<'_> {
    /// A pattern with at least one group.
    pub fn grouped(&mut self, depth: u32) -> Tree {
        let part = |maker: &mut Self| match maker.rng.u8(..3) {
            0 => maker.plain(2),
            _ => maker.grouped(depth - 1),
        };
        match if depth == 0 { 0 } else { self.rng.u8(..10) } {
            kind @ 0..2 => {
                let name = self.names;
                self.names += 1;
                Tree::Group(name, if kind == 0 { self.plain(2) } else { part(self) }.into())
            }
            2..7 => {
                let mut parts = vec![self.grouped(depth - 1), part(self)];
                parts.insert(self.rng.usize(..3), self.plain(1));
                Tree::Sequence(parts)
            }
            7 => Tree::Repeat(self.grouped(depth - 1).into(), 0, Some(1)),
            _ => {
                let before = self.names;
                let first = self.grouped(depth - 1);
                let after = self.names;
                // Alternatives may use the same names.
                self.names = if self.rng.bool() { before } else { after };
                let mut parts = vec![first, part(self)];
                self.names = self.names.max(after);
                self.rng.shuffle(&mut parts);
                Tree::Choice(parts)
            }
        }
    }

    fn plain(&mut self, depth: u32) -> Tree {
        match if depth == 0 { 0 } else { self.rng.u8(..12) } {
            0..3 => {
                let wide = if self.bytes { &BYTES[..] } else { &TEXT };
                let atoms = if self.rng.u8(..4) == 0 { wide } else { &ASCII };
                Tree::Atom(atoms[self.rng.usize(..atoms.len())])
            }
            3 | 4 => Tree::Sequence((0..self.rng.u8(..4)).map(|_| self.plain(depth - 1)).collect()),
            5 | 6 => Tree::Choice(vec![self.plain(depth - 1), self.plain(depth - 1)]),
            _ => {
                let (min, max) = (self.rng.usize(..5) / 2, self.rng.usize(..7));
                let max = (max < 3).then_some((min + max).max(1));
                Tree::Repeat(self.plain(depth - 1).into(), min, max)
            }
        }
    }
}

impl Tree {
    pub fn ours(&self) -> String {
        self.write(&mut |name| format!("g{name}"), "\"\"")
    }

    /// No name may stand twice there, so each gets a suffix: `g0_1`.
    pub fn theirs(&self) -> String {
        let mut count = 0;
        let mut unique = |name| {
            count += 1;
            format!("g{name}_{count}")
        };
        self.write(&mut unique, "")
    }

    /// Each alternative is in parentheses of its own. That keeps the regex crate from factoring
    /// out a common prefix, which can change the order in which it tries the paths.
    fn write(&self, name_of: &mut dyn FnMut(usize) -> String, empty: &str) -> String {
        let mut each =
            |parts: &[Tree]| Vec::from_iter(parts.iter().map(|it| it.write(name_of, empty)));
        match self {
            Self::Atom(atom) => atom.0.into(),
            Self::Sequence(parts) if parts.is_empty() => empty.into(),
            Self::Sequence(parts) => each(parts).concat(),
            Self::Choice(parts) => format!("(({}))", each(parts).join(")|(")),
            Self::Repeat(body, 0, Some(1)) => format!("({})?", body.write(name_of, empty)),
            Self::Repeat(body, min, max) => {
                let max = max.map_or(String::new(), |max| max.to_string());
                format!("({}){{{min},{max}}}", body.write(name_of, empty))
            }
            Self::Group(name, body) => {
                format!("(?<{}>{})", name_of(*name), body.write(name_of, empty))
            }
        }
    }

    /// Whether every match binds the name.
    pub fn always_binds(&self, name: usize) -> bool {
        match self {
            Self::Atom(_) | Self::Repeat(..) => false,
            Self::Sequence(parts) => parts.iter().any(|part| part.always_binds(name)),
            Self::Choice(parts) => parts.iter().all(|part| part.always_binds(name)),
            Self::Group(own, body) => *own == name || body.always_binds(name),
        }
    }

    /// Appends a match.
    pub fn sample(&self, rng: &mut Rng, text: &mut Vec<char>) {
        match self {
            Self::Atom(atom) => text.extend(rng.choice(Vec::from_iter(atom.1.chars()))),
            Self::Sequence(parts) => parts.iter().for_each(|part| part.sample(rng, text)),
            Self::Choice(parts) => parts[rng.usize(..parts.len())].sample(rng, text),
            Self::Repeat(body, min, max) => {
                // Some loops must outrun the eight bytes that are tested at once.
                let more = if rng.u8(..5) == 0 && text.len() < 40 { 18 } else { 2 };
                for _ in 0..rng.usize(*min..=max.unwrap_or(min + more)) {
                    body.sample(rng, text);
                }
            }
            Self::Group(_, body) => body.sample(rng, text),
        }
    }
}
