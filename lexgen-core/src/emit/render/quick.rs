//! The quick path: the function `quick`, and what the window must know of the spec.

use super::bytes::{ByteTables, predicate};
use super::fast::{arm_name, arms, choose};
use super::shortcuts;
use super::writer::Writer;
use crate::emit::plan::{ByteSet, Plan, QuickPath, Words};

pub fn write(plan: &Plan<'_>, tables: &mut ByteTables, out: &mut Writer) {
    let quick = &plan.fast.quick;
    out.line("/// The quick path: the action and length of the token at `offset`, if the window settles them.");
    out.line("#[inline(always)]");
    out.open("pub fn quick(window: &mut window::Window, offset: usize, condition: usize, line_start: impl Fn() -> bool) -> Option<(usize, usize)> {");
    // A condition without a path never comes here, so it needs no arm.
    out.open("match condition {");
    for (pattern, path) in arms(quick.path_of.iter().map(|path| path.unwrap_or(0))) {
        out.open(format!("{pattern} => {{"));
        settle(plan, &quick.paths[path], tables, out);
        out.close("}");
    }
    out.close("}");
    out.close("}");

    let mut function = |signature: &str, body: String| {
        out.line("");
        out.line("#[inline(always)]");
        out.open(format!("pub fn {signature} {{"));
        out.lines(&body);
        out.close("}");
    };
    let skips = |path: &Option<usize>| path.map(|path| quick.paths[path].blanks.is_some());
    let skips = quick.path_of.iter().map(|path| format!("{:?}", skips(path)));
    function("skips_blanks(condition: usize) -> Option<bool>", choose("condition", skips));
    let blanks = || quick.paths.iter().filter_map(|path| path.blanks);
    let continuing = ByteSet::of(|byte| blanks().any(|blanks| blanks.continued_by.contains(byte)));
    let test = if continuing.is_empty() {
        "false".to_owned()
    } else {
        tables.contains(&continuing, "byte")
    };
    function("continues_blanks(byte: u8) -> bool", test);
    let [blanks, word] = [quick.blanks, quick.word].map(|set| predicate(&set));
    function(
        "stop_masks(block: &[u8; 64]) -> [u64; 2]",
        format!(
            "let not_blank = window::stop_mask(block, {blanks});\n\
             let not_word = window::stop_mask(block, {word});\n\
             [not_blank, not_word]"
        ),
    );
    out.line("");
}

fn settle(plan: &Plan<'_>, path: &QuickPath, tables: &mut ByteTables, out: &mut Writer) {
    let arguments = |words: &Words| {
        let text = |set: ByteSet| Vec::from_iter(set.bytes()).escape_ascii().to_string();
        let (first, goes_on) = (text(words.first), text(words.goes_on));
        format!("(b\"{first}\", {} as u32, b\"{goes_on}\")", arm_name(plan, words.arm))
    };
    let mut words =
        format!("static WORDS: words::Words = words::Words::names{}", arguments(&path.names));
    for (method, list) in [("numbers", &path.numbers), ("digits", &path.digits)] {
        words.extend(list.iter().map(|kind| format!("\n    .{method}{}", arguments(kind))));
    }
    out.lines(&(words + ";"));
    let [within, at_start] = path.keywords.map(|table| match table {
        Some(table) => format!("&KEYWORDS_{table}"),
        None => "&keywords::Keywords::NONE".to_owned(),
    });
    let keywords = match within == at_start {
        true => within,
        false => format!("if line_start() {{ {at_start} }} else {{ {within} }}"),
    };
    out.open("if let Some(length) = window.word_length(offset) {");
    out.line(format!("return Some((WORDS.find({keywords}, window, offset, length)?, length));"));
    out.close("}");
    if let Some(operators) = &path.operators {
        out.line("let (byte, next) = (window.bytes[offset], window.bytes[offset + 1]);");
        // The second byte of an operator is a start too.
        let settle = |length| {
            let pass = if length == 2 { "window.pass_start(); " } else { "" };
            format!("{pass}return Some((pair >> 3, {length}))")
        };
        shortcuts::pair(operators, tables, out);
        shortcuts::tokens(operators, settle, out);
    }
    out.line("None");
}
