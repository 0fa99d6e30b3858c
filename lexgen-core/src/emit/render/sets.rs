//! Bytes and sets of bytes as Rust, and the tables that the states' code asks for.

use super::layout::{block, broken};
use super::names;
use super::writer::Writer;
use crate::emit::plan::{ArmId, ByteSet, Comparison, Comparisons, Plan, Run, Stride, Test};
use rustc_hash::{FxHashMap, FxHashSet};

pub fn literal(byte: u8) -> String {
    match byte {
        b'"' => "b'\"'".to_owned(),
        b' '..=b'~' | b'\t' | b'\n' | b'\r' => format!("b'{}'", byte.escape_ascii()),
        _ => format!("{byte:#04x}"),
    }
}

/// A pattern for `match`.
pub fn pattern(set: ByteSet) -> String {
    let range = |(low, high): (u8, u8)| match high - low {
        0 => literal(low),
        1..=2 => Vec::from_iter((low..=high).map(literal)).join(" | "),
        _ => format!("{}..={}", literal(low), literal(high)),
    };
    set.ranges().into_iter().map(range).collect::<Vec<_>>().join(" | ")
}

/// An expression for those of the bytes in the variable `lanes` that end a run.
pub fn stops(comparisons: &Comparisons, lanes: &str) -> String {
    let compare = |comparison: &Comparison| match *comparison {
        Comparison::Within(low, high) if low == high => format!("{lanes}.is({})", literal(low)),
        Comparison::Within(low, high) => {
            format!("{lanes}.within({}, {})", literal(low), literal(high))
        }
        Comparison::Letters(low, high) => {
            format!("{lanes}.folded().within({}, {})", literal(low), literal(high))
        }
        Comparison::BeyondAscii => format!("{lanes}.beyond_ascii()"),
    };
    match Vec::from_iter(comparisons.list.iter().map(compare)).join(" | ") {
        found if found.is_empty() => format!("!({lanes} | !{lanes})"),
        found if comparisons.finds_members => format!("!({found})"),
        found => found,
    }
}

fn describe(set: ByteSet, out: &mut Writer) {
    broken(&pattern(set)).iter().for_each(|line| out.line(format!("// {line}")));
}

#[derive(Default)]
pub struct Sets {
    /// Eight share a table, with a bit each.
    looked_up: Vec<(ByteSet, String)>,
    runs: Vec<(Run, String)>,
    /// For each of those that tests single bytes, the test.
    has: FxHashMap<String, String>,
    one_byte: Vec<(Vec<(u8, ArmId)>, String)>,
    names: FxHashSet<String>,
}

impl Sets {
    fn unique(&mut self, name: &str) -> String {
        let numbered = (2..).map(|number| format!("{name}_{number}"));
        let mut names = std::iter::once(name.to_owned()).chain(numbered);
        names.find(|name| self.names.insert(name.clone())).unwrap_or_default()
    }

    /// An expression that tests the variable `byte`.
    pub fn test(&mut self, Test { set, is_negated, by_table }: Test) -> String {
        let [equal, unequal, at_most] =
            if is_negated { ["!=", "==", ">"] } else { ["==", "!=", "<="] };
        match set.ranges()[..] {
            _ if by_table => format!("{} {unequal} 0", self.look_up(set)),
            [(0, 255)] => (!is_negated).to_string(),
            [] => is_negated.to_string(),
            [(low, high)] if low == high => format!("byte {equal} {}", literal(low)),
            [(low, high)] => {
                format!("byte.wrapping_sub({}) {at_most} {}", literal(low), high - low)
            }
            _ => format!("{}matches!(byte, {})", if is_negated { "!" } else { "" }, pattern(set)),
        }
    }

    /// The bit that says whether `set` holds the variable `byte`.
    fn look_up(&mut self, set: ByteSet) -> String {
        let index = self.looked_up.iter().position(|known| known.0 == set).unwrap_or_else(|| {
            let name = self.unique(&format!("IS_{}", names::byte_set(set)));
            self.looked_up.push((set, name));
            self.looked_up.len() - 1
        });
        format!("{}[byte as usize] & {}", table_name(index / 8), self.looked_up[index].1)
    }

    /// The type that stands for the set of a run.
    pub fn run_type(&mut self, run: &Run) -> String {
        let is_same = |known: &&(Run, String)| {
            (known.0.set, &known.0.comparisons) == (run.set, &run.comparisons)
        };
        let known = self.runs.iter().find(is_same).map(|known| known.1.clone());
        known.unwrap_or_else(|| {
            let name = self.unique(&format!("RUN_OF_{}", names::byte_set(run.set)));
            self.runs.push((run.clone(), name.clone()));
            name
        })
    }

    /// A call that finds the end of a run after `at`.
    pub fn run(&mut self, plan: &Plan<'_>, run: &Run, at: &str) -> String {
        let name = self.run_type(run);
        if matches!(run.stride, Stride::Bytes | Stride::ByteThenWords) {
            let test = self.test(Test::of(run.set));
            self.has.insert(name.clone(), test);
        }
        let function = match (plan.features.simd, run.stride) {
            (_, Stride::Bytes) => "by_bytes",
            (_, Stride::ByteThenWords) => "by_byte_then_words",
            (false, Stride::Blocks) => "by_blocks",
            (false, Stride::Words) => "by_words",
            (true, Stride::Blocks) => "runs::long",
            (true, Stride::Words) => "runs::short",
        };
        format!("{function}::<{name}>(input, {at})")
    }

    /// The name of the table for the one-byte tokens of a condition.
    pub fn one_byte(&mut self, tokens: &[(u8, ArmId)], condition: &str) -> String {
        let known =
            self.one_byte.iter().find(|known| known.0 == *tokens).map(|known| known.1.clone());
        known.unwrap_or_else(|| {
            let name = self.unique(&format!("ONE_BYTE_TOKENS_IN_{condition}"));
            self.one_byte.push((tokens.to_vec(), name.clone()));
            name
        })
    }

    pub fn write(&self, plan: &Plan<'_>, out: &mut Writer) {
        for (sets, index) in self.looked_up.chunks(8).zip(0..) {
            for ((set, name), bit) in sets.iter().zip(0..) {
                describe(*set, out);
                out.line(format!("const {name}: u8 = {};", 1 << bit));
            }
            let bits = |byte| {
                sets.iter()
                    .zip(0..)
                    .map(|((set, _), bit)| u32::from(set.contains(byte)) << bit)
                    .sum()
            };
            out.line("/// For each byte, the bits of those sets above that hold it.");
            out.array(&table_name(index), &Vec::from_iter((0..=255).map(bits)));
        }
        for (run, name) in &self.runs {
            out.line("");
            describe(run.set, out);
            out.line(format!("struct {name};"));
            if let Some(test) = self.has.get(name) {
                out.open(format!("impl Members for {name} {{"));
                out.line("#[inline(always)]");
                block(out, "fn has(byte: u8) -> bool", test, "");
                out.close("}");
            }
            let Some(comparisons) = &run.comparisons else { continue };
            out.open(format!("impl ByteSet for {name} {{"));
            if run.set.contains(0x80) {
                out.line("const HAS_NON_ASCII: bool = true;");
            }
            out.line("#[inline(always)]");
            let body = broken(&stops(comparisons, "bytes")).join("\n");
            block(out, "fn stops<L: Lanes>(bytes: L) -> L", &body, "");
            if let Some(byte) = comparisons.only_member() {
                out.line("#[inline(always)]");
                let body = format!("word ^ (EACH * {} as u64)", literal(byte));
                block(out, "fn stops_in(word: u64) -> u64", &body, "");
            }
            out.close("}");
        }
        for (table, name) in &self.one_byte {
            let mut actions = vec![plan.actions.declined().0; 256];
            table.iter().for_each(|&(byte, arm)| actions[usize::from(byte)] = arm.0);
            out.line("");
            out.line("/// The action of each byte that is a token by itself, or else `DECLINED`.");
            out.array(name, &actions);
        }
    }
}

fn table_name(index: usize) -> String {
    if index == 0 { "BYTE_SETS".into() } else { format!("BYTE_SETS_{}", index + 1) }
}
