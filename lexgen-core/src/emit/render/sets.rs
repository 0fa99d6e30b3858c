//! Bytes and sets of bytes as Rust, and the tables that the states' code asks for.

use super::names;
use super::writer::Writer;
use crate::emit::plan::{ArmId, ByteSet, Comparison, Plan, Run, Stride};
use std::collections::BTreeSet;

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

#[derive(Default)]
pub struct Sets {
    /// Eight share a table, with a bit each.
    looked_up: Vec<(ByteSet, String)>,
    runs: Vec<(Run, String)>,
    one_byte: Vec<(Vec<(u8, ArmId)>, String)>,
    names: BTreeSet<String>,
}

impl Sets {
    fn unique(&mut self, name: &str) -> String {
        let numbered = (2..).map(|number| format!("{name}_{number}"));
        let mut names = std::iter::once(name.to_owned()).chain(numbered);
        names.find(|name| self.names.insert(name.clone())).unwrap_or_default()
    }

    /// An expression for whether `set` holds the variable `byte`.
    pub fn contains(&mut self, set: ByteSet) -> String {
        match set.ranges()[..] {
            [(0, 255)] => return "true".into(),
            [(low, high)] if low == high => return format!("byte == {}", literal(low)),
            [(low, high)] => {
                return format!("byte.wrapping_sub({}) <= {}", literal(low), high - low);
            }
            _ => {}
        }
        self.look_up(set)
    }

    /// The same by a table, whatever the set.
    pub fn look_up(&mut self, set: ByteSet) -> String {
        let index = self.looked_up.iter().position(|known| known.0 == set).unwrap_or_else(|| {
            let name = self.unique(&format!("IS_{}", names::byte_set(set)));
            self.looked_up.push((set, name));
            self.looked_up.len() - 1
        });
        format!("{}[byte as usize] & {} != 0", table_name(index / 8), self.looked_up[index].1)
    }

    /// The type that stands for the set of a run, and a call that finds its end after `at`.
    pub fn run(&mut self, plan: &Plan<'_>, run: &Run, at: &str) -> (String, String) {
        let known = self.runs.iter().find(|known| known.0 == *run).map(|known| known.1.clone());
        let name = known.unwrap_or_else(|| {
            let name = self.unique(&format!("RUN_OF_{}", names::byte_set(run.set)));
            self.runs.push((run.clone(), name.clone()));
            name
        });
        let function = match (plan.features.simd, run.stride) {
            (false, Stride::Words) => "by_words",
            (false, Stride::Blocks) => "by_blocks",
            (true, Stride::Words) => "runs::short",
            (true, Stride::Blocks) => "runs::long",
        };
        let call = format!("{function}::<{name}>(input, {at})");
        (name, call)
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
                out.line(format!("const {name}: u8 = {}; // {}", 1 << bit, pattern(*set)));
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
            let comparison = |comparison: &Comparison| match *comparison {
                Comparison::Within(low, high) if low == high => {
                    format!("bytes.is({})", literal(low))
                }
                Comparison::Within(low, high) => {
                    format!("bytes.within({}, {})", literal(low), literal(high))
                }
                Comparison::Letters(low, high) => {
                    format!("bytes.folded().within({}, {})", literal(low), literal(high))
                }
                Comparison::BeyondAscii => "bytes.beyond_ascii()".into(),
            };
            let stops = match Vec::from_iter(run.comparisons.iter().map(comparison)).join(" | ") {
                found if found.is_empty() => "!(bytes | !bytes)".into(),
                found if run.finds_members => format!("!({found})"),
                found => found,
            };
            out.open(format!("struct {name}; impl ByteSet for {name} {{"));
            if run.set.contains(0x80) {
                out.line("const HAS_NON_ASCII: bool = true;");
            }
            out.line(format!("#[inline(always)] fn stops<L: Lanes>(bytes: L) -> L {{ {stops} }}"));
            if let ([Comparison::Within(low, high)], true) =
                (&run.comparisons[..], run.finds_members)
                && low == high
            {
                out.line(format!("#[inline(always)] fn stops_in(word: u64) -> u64 {{ word ^ (EACH * {} as u64) }}", literal(*low)));
            }
            out.close("}");
        }
        for (table, name) in &self.one_byte {
            let mut actions = vec![plan.actions.declined().0; 256];
            table.iter().for_each(|&(byte, arm)| actions[usize::from(byte)] = arm.0);
            out.line("/// The action of each byte that is a token by itself, or else `DECLINED`.");
            out.array(name, &actions);
        }
    }
}

fn table_name(index: usize) -> String {
    if index == 0 { "BYTE_SETS".into() } else { format!("BYTE_SETS_{}", index + 1) }
}
