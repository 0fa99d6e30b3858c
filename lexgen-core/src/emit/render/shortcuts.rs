//! The tables of what a token's first byte decides, and its first two.

use super::bytes::{ByteTables, pattern};
use super::writer::Writer;
use crate::emit::plan::{ArmId, ByteSet, Pair, Pairs};

/// Sets `pair` to what `byte` and `next` decide: 4 if a number begins, and for a token its
/// length, with its action from the fourth bit on.
pub fn pair(pairs: &Pairs, tables: &mut ByteTables, out: &mut Writer) {
    let encode = |pair: &Pair| match pair {
        Pair::Other => 0,
        Pair::Token { arm, length } => arm.0 << 3 | length,
        Pair::Number => 4,
    };
    // With a power of two for its size, a mask stands in for a check of bounds.
    let mut entries: Vec<u32> = pairs.entries.iter().map(encode).collect();
    entries.resize(entries.len().next_power_of_two(), 0);
    let size = entries.len();
    let [entries, rows, columns] =
        [entries, pairs.rows.clone(), pairs.columns.clone()].map(|values| tables.name(values));
    out.line("// What two bytes decide: a token's action and length, or that a number begins.");
    out.line(format!(
        "let pair = {entries}[({rows}[byte as usize] as usize + {columns}[next as usize] as usize) % {size}] as usize;"
    ));
}

/// If `pair` is a token, writes `settle(length)`; its action is `pair >> 3`.
pub fn tokens(pairs: &Pairs, settle: impl Fn(u32) -> String, out: &mut Writer) {
    for wanted in [1, 2] {
        let has_length =
            |pair: &Pair| matches!(*pair, Pair::Token { length, .. } if length == wanted);
        if pairs.entries.iter().any(has_length) {
            out.line(format!("if pair & {wanted} != 0 {{ {}; }}", settle(wanted)));
        }
    }
}

/// Looks up `byte`. If it is a token by itself, writes `settle`; its action is `action`.
pub fn marks(marks: &[(u8, ArmId)], settle: &str, tables: &mut ByteTables, out: &mut Writer) {
    let Some(none) = marks.iter().map(|mark| mark.1.0 + 1).max() else { return };
    let mut arms = vec![none; 256];
    marks.iter().for_each(|&(byte, arm)| arms[usize::from(byte)] = arm.0);
    let bytes = ByteSet::of(|byte| arms[usize::from(byte)] != none);
    out.line(format!("// A token by itself: {}", pattern(&bytes)));
    out.line(format!("let action = {}[byte as usize] as usize;", tables.name(arms)));
    out.line(format!("if action < {none} {{ {settle}; }}"));
}
