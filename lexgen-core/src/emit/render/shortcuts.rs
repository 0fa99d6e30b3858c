//! The quick path, and the table of pairs that it shares with the direct back end.

use super::bytes::{ByteTables, pattern, predicate};
use super::fast::{arms, finish_with, start_index};
use super::writer::Writer;
use crate::emit::plan::{Pair, Pairs, Plan, QuickPath};

/// Writes code that returns a token, or leaves `at` at the start of one that it cannot settle.
pub fn quick(plan: &Plan<'_>, tables: &mut ByteTables, out: &mut Writer) {
    let quick = &plan.fast.quick;
    if quick.paths.is_empty() {
        return;
    }
    let arms = arms(quick.path_of.iter().copied());
    if let [(_, path)] = arms[..] {
        return path.into_iter().for_each(|path| quick_path(plan, &quick.paths[path], tables, out));
    }
    out.open("match condition {");
    for (pattern, path) in arms {
        out.open(format!("{pattern} => {{"));
        path.into_iter().for_each(|path| quick_path(plan, &quick.paths[path], tables, out));
        out.close("}");
    }
    out.close("}");
}

fn quick_path(plan: &Plan<'_>, path: &QuickPath, tables: &mut ByteTables, out: &mut Writer) {
    out.open("'quick: loop {");
    out.open("'window: {");
    out.line("let mut offset = at.wrapping_sub(window.base);");
    out.line("if offset >= 64 { break 'window; }");
    out.line("let mut start = at;");
    if let Some(blanks) = &path.blanks {
        out.line(format!("// Blanks: {}", pattern(&blanks.set)));
        out.line("let stops = window.stops[0] >> offset;");
        out.line("if stops == 0 { break 'window; }");
        out.line("start += stops.trailing_zeros() as usize;");
        out.line("offset = (offset + stops.trailing_zeros() as usize) % 64;");
    }
    out.line("let (byte, stops) = (window.bytes[offset], window.stops[1] >> offset);");
    out.line(format!("// A word that begins with {}", pattern(&path.word.first)));
    out.open("if stops & 1 == 0 {");
    out.line("if stops == 0 { break 'window; }");
    out.line("let length = stops.trailing_zeros() as usize;");
    let kinds = (0..=255).map(|byte| {
        u32::from(path.word.first.contains(byte)) + 2 * u32::from(path.word.goes_on.contains(byte))
    });
    let kinds = tables.name(kinds.collect());
    out.open(format!("if {kinds}[byte as usize] & 1 != 0 && {kinds}[window.bytes[offset + length] as usize] & 2 == 0 {{"));
    out.line(start_index(plan));
    out.line("at = start + length;");
    out.line(format!(
        "{};",
        finish_with(plan, path.word.exit, "find_by(window.word(offset), input, start, length)")
    ));
    out.close("}");
    out.line("runs::seldom();");
    out.close("}");
    if let Some(table) = &path.pairs {
        out.line("let next = window.bytes[offset + 1];");
        if pairs(plan, table, tables, out) {
            out.close("}");
        }
    }
    match path.blanks.map(|blanks| blanks.continued_by).filter(|set| !set.is_empty()) {
        Some(set) => out.line(format!("if !({}) {{ at = start; }}", tables.contains(&set, "byte"))),
        None => out.line("at = start;"),
    }
    out.line("break 'quick;");
    out.close("}");
    out.line("if !window.slide(input, at) { break; }");
    out.close("}");
}

/// Writes what `byte` and `next` decide of the token at `start`. If they may begin a number, a
/// block is left open, in which `end` is the end of its digits and it is not known to be over.
pub fn pairs(plan: &Plan<'_>, pairs: &Pairs, tables: &mut ByteTables, out: &mut Writer) -> bool {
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
    out.line(format!("let pair = {entries}[({rows}[byte as usize] as usize + {columns}[next as usize] as usize) % {size}] as usize;"));
    for length in [1, 2] {
        if pairs
            .entries
            .iter()
            .any(|pair| matches!(*pair, Pair::Token { length: other, .. } if other == length))
        {
            out.line(format!(
                "if pair & {length} != 0 {{ return (pair >> 3, start, start + {length}); }}"
            ));
        }
    }
    let Some(number) = &pairs.number else { return false };
    out.open("if pair != 0 {");
    out.line(format!("let end = {};", tables.run(&number.run, "start + 1")));
    out.open(format!(
        "if input.get(end).is_some_and(|&next| !({})) {{",
        tables.contains(&number.goes_on, "next")
    ));
    out.line(start_index(plan));
    out.line("at = end;");
    out.line(format!("{};", super::fast::finish(plan, number.exit)));
    out.close("}");
    true
}

pub fn masks(plan: &Plan<'_>, out: &mut Writer) {
    let quick = &plan.fast.quick;
    out.line("#[inline(always)]");
    out.open("pub fn stop_masks(block: &[u8; 64]) -> [u64; 2] {");
    out.open("[");
    for set in [quick.blanks, quick.word] {
        out.line(format!("window::stop_mask(block, {}),", predicate(&set)));
    }
    out.close("]");
    out.close("}");
}
