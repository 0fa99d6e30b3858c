//! Random arithmetic in C, with no more parentheses than its precedence needs.
//!
//! Each expression carries a bound on its size, so that none overflows a signed type: C would leave
//! the result undefined, and flex could not judge it.

use fastrand::Rng;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    Int,
    Unsigned,
    Long,
    UnsignedLong,
    Double,
}

impl Class {
    fn width(self) -> u32 {
        if self <= Self::Unsigned { 32 } else { 64 }
    }

    fn wraps(self) -> bool {
        matches!(self, Self::Unsigned | Self::UnsignedLong)
    }

    pub fn formats(self) -> &'static [&'static str] {
        match self {
            Self::Int => &["%d", "%5d", "%-4i", "%+d", "%04d", "%x"],
            Self::Unsigned => &["%u", "%08X", "%o"],
            Self::Long => &["%ld", "%+7ld"],
            Self::UnsignedLong => &["%lu", "%zu", "%lx"],
            Self::Double => &["%f", "%.2f", "%9.0f", "%-8.1f"],
        }
    }
}

/// Some C, the class that it has after promotion, and the bits that its magnitude fits in.
pub type Leaf = (&'static str, Class, u32);

pub const TYPES: [Leaf; 11] = [
    ("char", Class::Int, 8),
    ("unsigned char", Class::Int, 8),
    ("signed char", Class::Int, 8),
    ("short", Class::Int, 16),
    ("uint16_t", Class::Int, 16),
    ("int", Class::Int, 32),
    ("_Bool", Class::Int, 1),
    ("unsigned", Class::Unsigned, 32),
    ("enum colour", Class::Unsigned, 32),
    ("long", Class::Long, 64),
    ("size_t", Class::UnsignedLong, 64),
];

const CONSTANTS: [Leaf; 16] = [
    ("0", Class::Int, 1),
    ("1", Class::Int, 1),
    ("7", Class::Int, 3),
    ("017", Class::Int, 4),
    ("300", Class::Int, 9),
    ("100000", Class::Int, 17),
    ("'a'", Class::Int, 8),
    ("'\\351'", Class::Int, 8),
    ("GREEN", Class::Int, 4),
    ("LIMIT", Class::Int, 8),
    ("3u", Class::Unsigned, 32),
    ("0xfffffff0", Class::Unsigned, 32),
    ("1L", Class::Long, 1),
    ("100000L", Class::Long, 17),
    ("5000000000", Class::Long, 33),
    ("2ul", Class::UnsignedLong, 64),
];

/// From the loosest to the tightest, after `?:`.
const LEVELS: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", ">", "<=", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];
const PREFIX: usize = LEVELS.len() + 1;

#[derive(Debug, Clone)]
pub struct Number {
    pub c: String,
    pub class: Class,
    bits: u32,
    /// 0 for `?:`, and then one more than the place in `LEVELS`.
    level: usize,
}

impl Number {
    fn leaf((c, class, bits): Leaf) -> Self {
        Self { c: c.into(), class, bits, level: PREFIX }
    }

    fn within(&self, level: usize) -> String {
        if self.level < level { format!("({})", self.c) } else { self.c.clone() }
    }

    fn infix(self, operator: &str, right: Self, class: Class, bits: u32) -> Self {
        let level = 1 + LEVELS.iter().position(|level| level.contains(&operator)).unwrap();
        let c = format!("{} {operator} {}", self.within(level), right.within(level + 1));
        Self { c, class, bits: if class.wraps() { class.width() } else { bits }, level }
    }

    fn cast(self, (name, class, bits): Leaf) -> Self {
        Self { c: format!("({name}) {}", self.within(PREFIX)), class, bits, level: PREFIX }
    }

    /// The same, or if it may need more than `bits` a remainder of it.
    pub fn at_most(self, bits: u32) -> Self {
        match self.class {
            _ if self.bits <= bits => self,
            class => {
                Self { bits: 10, ..self.infix("%", Self::leaf(("997", Class::Int, 10)), class, 10) }
            }
        }
    }

    /// From 0 to 7.
    fn tiny(self) -> Self {
        let class = self.class;
        self.infix("&", Self::leaf(("7", Class::Int, 3)), class, 3)
    }
}

pub struct Numbers<'a> {
    pub rng: &'a mut Rng,
    pub leaves: &'a [Leaf],
}

impl Numbers<'_> {
    pub fn integer(&mut self, depth: u32) -> Number {
        let Some(depth) = depth.checked_sub(1).filter(|_| self.rng.u8(..6) > 0) else {
            let leaves = if self.rng.u8(..3) == 0 { &CONSTANTS } else { self.leaves };
            return Number::leaf(*self.rng.choice(leaves).unwrap());
        };
        let (one, two) = (self.integer(depth), self.integer(depth));
        match self.rng.u8(..12) {
            0 => one.cast(self.rng.choice(TYPES).unwrap()),
            1 => {
                let (mark, one) = (self.rng.choice(["-", "~", "!", "+"]).unwrap(), one);
                let one = if one.class.wraps() { one } else { one.at_most(30) };
                let class = if mark == "!" { Class::Int } else { one.class };
                let bits = if class.wraps() { class.width() } else { one.bits.min(30) + 1 };
                Number { c: format!("{mark} {}", one.within(PREFIX)), class, bits, level: PREFIX }
            }
            2 => {
                let c = format!("{} ? {} : {}", self.integer(depth).within(1), one.c, two.c);
                let class = one.class.max(two.class);
                let bits = if class.wraps() { class.width() } else { one.bits.max(two.bits) };
                Number { c, class, bits, level: 0 }
            }
            3 if self.rng.bool() => self.real(depth).cast(("long", Class::Long, 41)),
            3 => self.real(depth).infix("<", two, Class::Int, 1),
            _ => self.binary(one, two),
        }
    }

    fn binary(&mut self, one: Number, two: Number) -> Number {
        let level = if self.rng.bool() { self.rng.usize(7..10) } else { self.rng.usize(..7) };
        let (operator, class) =
            (*self.rng.choice(LEVELS[level]).unwrap(), one.class.max(two.class));
        let room =
            |class: Class, share: u32| if class.wraps() { 64 } else { (class.width() - 2) / share };
        match operator {
            "|" | "^" | "&" => {
                let bits = one.bits.max(two.bits) + 1;
                one.infix(operator, two, class, bits)
            }
            "<<" | ">>" => {
                let (class, one) = (one.class, one.clone().at_most(room(one.class, 2)));
                let bits = one.bits + 7;
                one.infix(operator, two.tiny(), class, bits)
            }
            "+" | "-" | "*" => {
                let most = room(class, if operator == "*" { 2 } else { 1 });
                let (one, two) = (one.at_most(most), two.at_most(most));
                let bits =
                    if operator == "*" { one.bits + two.bits } else { one.bits.max(two.bits) + 1 };
                one.infix(operator, two, class, bits)
            }
            "/" | "%" => {
                let (own, bits) = (two.class, one.bits);
                let divisor = two.tiny().infix("+", Number::leaf(("1", Class::Int, 1)), own, 4);
                one.infix(operator, divisor, class, bits)
            }
            _ => one.infix(operator, two, Class::Int, 1),
        }
    }

    /// It is less than 2 to the 40th.
    pub fn real(&mut self, depth: u32) -> Number {
        let factor = self.rng.choice(["0.5", "2.25", "1e2", "real", "0.1f * single"]).unwrap();
        let factor = Number { level: PREFIX - 1, ..Number::leaf((factor, Class::Double, 20)) };
        let (number, operator) =
            (self.integer(depth).at_most(16), self.rng.choice(["+", "-", "*"]));
        number.infix(operator.unwrap(), factor, Class::Double, 40)
    }
}
