//! The quick path of a language without words: the function `quick_data`.

use super::bytes::{ByteTables, literal};
use super::fast::arm_name;
use super::shortcuts;
use super::writer::Writer;
use crate::emit::plan::{DataPath, Exit, Plan, Quoted, RunShortcut};

pub fn write(plan: &Plan<'_>, path: &DataPath, tables: &mut ByteTables, out: &mut Writer) {
    out.line("/// The quick path: the action, start and end of the token after any blanks, or only its start.");
    out.line("#[inline(always)]");
    out.open("pub fn quick_data(input: &[u8], mut at: usize, condition: usize) -> Result<(usize, usize, usize), usize> {");
    if plan.spec.conditions.len() > 1 {
        out.line("if condition != 0 { return Err(at); }");
    }
    // Marks are the commonest tokens, and without the block they need one check of bounds less.
    out.open("while let Some(&byte) = input.get(at) {");
    shortcuts::marks(&path.marks, "return Ok((action, at, at + 1))", tables, out);
    out.line("let Some(block) = input[at..].first_chunk::<32>() else { break };");
    for Quoted { quote, run, arm } in &path.strings {
        let (quote, arm, run) = (literal(*quote), arm_name(plan, *arm), tables.call(run).1);
        out.open(format!("if byte == {quote} {{"));
        out.line(format!(
            "let Some((end, {quote})) = block::quoted(input, block, at, {run}) else {{ break }};"
        ));
        out.line(format!("return Ok(({arm}, at, end + 1));"));
        out.close("}");
    }
    if let Some(blanks) = &path.blanks {
        out.open(format!("if {} {{", tables.contains(blanks, "byte")));
        if blanks.contains(b'\t') {
            out.line("if block[1] == b'\\t' { at = block::blanks(block, at, b'\\t'); continue; }");
        }
        out.line("at = block::blanks(block, at, b' ');");
        out.line("continue;");
        out.close("}");
    }
    if let Some(pairs) = &path.pairs {
        out.line("let next = block[1];");
        shortcuts::pair(pairs, tables, out);
        if let Some(number) = &pairs.number {
            out.open("if pair == 4 {");
            numbers(plan, number, path.fraction.as_ref(), tables, out);
            out.close("}");
        }
        shortcuts::tokens(
            pairs,
            |length| format!("return Ok((pair >> 3, at, at + {length}))"),
            out,
        );
    }
    out.line("break;");
    out.close("}");
    out.line("Err(at)");
    out.close("}");
    out.line("");
}

fn numbers(
    plan: &Plan<'_>,
    digits: &RunShortcut,
    fraction: Option<&RunShortcut>,
    tables: &mut ByteTables,
    out: &mut Writer,
) {
    let settle = |run: &RunShortcut, tables: &mut ByteTables, out: &mut Writer| {
        if let Exit::Token(arm) = plan.fast.exits[run.exit as usize] {
            let (goes_on, arm) = (tables.contains(&run.goes_on, "next"), arm_name(plan, arm));
            out.line(format!("if !({goes_on}) {{ return Ok(({arm}, at, end)); }}"));
        }
    };
    let range = tables.call(&digits.run).1;
    out.line(format!("let Some((end, next)) = block::range(block, at, {range}) else {{ break }};"));
    settle(digits, tables, out);
    if let Some(fraction) = fraction {
        out.line("if next != b'.' { break; }");
        out.line(format!("let (point, end) = (end, {});", tables.run(&fraction.run, "end + 1")));
        out.line("let (Some(&next), true) = (input.get(end), end > point + 1) else { break };");
        settle(fraction, tables, out);
    }
    out.line("break;");
}
