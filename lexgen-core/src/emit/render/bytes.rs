//! Bytes and sets of bytes, as Rust.

use super::writer::Writer;
use crate::emit::plan::{ByteSet, Comparison, Detour, Run};

pub fn literal(byte: u8) -> String {
    match byte {
        b'"' => "b'\"'".to_owned(),
        b' '..=b'~' | b'\t' | b'\n' | b'\r' => format!("b'{}'", byte.escape_ascii()),
        _ => format!("{byte:#04x}"),
    }
}

/// A pattern for `match`.
pub fn pattern(set: &ByteSet) -> String {
    let range = |(low, high)| {
        if low == high { literal(low) } else { format!("{}..={}", literal(low), literal(high)) }
    };
    set.ranges().into_iter().map(range).collect::<Vec<_>>().join(" | ")
}

/// A closure that tests for membership without a branch.
pub fn predicate(set: &ByteSet) -> String {
    format!("|b| {}", condition(set))
}

/// The same test, of the variable `b`.
fn condition(set: &ByteSet) -> String {
    let compare = |Comparison { low, high, folded }| {
        let byte = if folded { "(b | 0x20)" } else { "b" };
        match (low, high) {
            _ if low == high => format!("({byte} == {})", literal(low)),
            (0, _) => format!("(b <= {})", literal(high)),
            (_, 255) => format!("(b >= {})", literal(low)),
            _ => format!("({byte}.wrapping_sub({}) <= {})", literal(low), high - low),
        }
    };
    let any = |comparisons: Vec<Comparison>| {
        comparisons.into_iter().map(compare).collect::<Vec<_>>().join(" | ")
    };
    let (inside, outside) = (set.comparisons(), set.complement().comparisons());
    match (inside.len(), outside.len()) {
        (0, _) => "false".to_owned(),
        (_, 0) => "true".to_owned(),
        (more, fewer) if fewer < more => format!("!({})", any(outside)),
        _ => any(inside),
    }
}

/// The tables, most of them indexed by a byte, that the fast path has asked for.
#[derive(Default)]
pub struct ByteTables {
    tables: Vec<Vec<u32>>,
}

impl ByteTables {
    /// The name of a table with these values.
    pub fn name(&mut self, values: Vec<u32>) -> String {
        let index = self.tables.iter().position(|table| *table == values).unwrap_or_else(|| {
            self.tables.push(values);
            self.tables.len() - 1
        });
        format!("BY_BYTE_{index}")
    }

    /// An expression for whether `set` holds the value of the variable `byte`.
    pub fn contains(&mut self, set: &ByteSet, byte: &str) -> String {
        let table = self.name((0..=255).map(|byte| set.contains(byte).into()).collect());
        format!("{table}[{byte} as usize] != 0")
    }

    /// An expression for the end of the run that begins at the expression `at`.
    pub fn run(&mut self, run: &Run, at: &str) -> String {
        let (function, arguments) = self.call(run);
        format!("runs::{function}_run(input, {at}, {arguments})")
    }

    /// The kind of a run, and the arguments that describe it.
    pub fn call(&mut self, run: &Run) -> (&'static str, String) {
        let mut member = |set: &ByteSet| match set.cost() {
            0 | 1 => predicate(set),
            _ => format!("|b| {}", self.contains(set, "b")),
        };
        match run {
            Run::Long(set, None) => ("long", format!("{}, |_, _| false", predicate(set))),
            Run::Long(set, Some(Detour { byte, unless })) => {
                let passes =
                    format!("|first, b| (first == {}) & !({})", literal(*byte), condition(unless));
                ("long", format!("{}, {passes}", predicate(set)))
            }
            Run::Quoted { set, stops, below } => {
                let stops: Vec<String> = stops.iter().map(|&stop| literal(stop)).collect();
                ("quoted", format!("[{}], {below}, {}", stops.join(", "), predicate(set)))
            }
            Run::Range(low, high) => ("range", format!("{}, {}", literal(*low), literal(*high))),
            Run::Blank(set) => ("blank", member(set)),
            Run::Short(set) => ("short", member(set)),
        }
    }

    pub fn write(&self, out: &mut Writer) {
        for (index, table) in self.tables.iter().enumerate() {
            out.list(
                format!("static BY_BYTE_{index}: [{}; {}] = [", narrowest(table), table.len()),
                table,
                "];",
            );
        }
    }
}

/// The narrowest type that holds all of `values`.
pub fn narrowest(values: &[u32]) -> &'static str {
    match values.iter().max() {
        Some(0x1_0000..) => "u32",
        Some(0x100..) => "u16",
        _ => "u8",
    }
}
