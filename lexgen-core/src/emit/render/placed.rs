//! The user's statements, with the spec's file and line on each line, where rustc will quote them.

use super::names::FileName;
use crate::spec::Code;
use proc_macro2::{TokenStream, TokenTree};
use rustc_hash::FxHashSet;

/// rustc shortens a longer line, at one end or at both.
const WIDEST: usize = 80;

/// `text` has the lines of `code`. Unless it is blank, it then ends in a line comment.
pub fn placed(text: &str, code: &Code, file: &FileName) -> String {
    let skipped = text[..text.len() - text.trim_start().len()].matches('\n').count();
    let (text, in_strings) = (text.trim(), lines_ending_in_strings(text.trim()));
    // The comment may be within a block comment, which it must neither end nor begin anew.
    let name = file.of(code).replace('*', "?");
    let lines = text.split('\n').zip(1..).map(|(line, number)| {
        let place = format!("{name}:{}", code.line + skipped + number - 1);
        let (may_lead, may_trail) =
            (!in_strings.contains(&(number - 1)), !in_strings.contains(&number));
        let rest = line.trim_start();
        let line = match may_lead && (!may_trail || rest.len() > WIDEST) {
            true => format!("{}/* {place} */ {rest}", &line[..line.len() - rest.len()]),
            false => line.to_owned(),
        };
        if may_trail && !rest.is_empty() { format!("{line} // {place}") } else { line }
    });
    Vec::from_iter(lines).join("\n")
}

/// The lines, from 1, whose end is part of a literal.
fn lines_ending_in_strings(text: &str) -> FxHashSet<usize> {
    let mut lines = FxHashSet::default();
    if !text.contains('\n') || !text.contains('"') {
        return lines;
    }
    let Ok(tokens) = text.parse::<TokenStream>() else { return (0..=text.len()).collect() };
    let mut pending = Vec::from_iter(tokens);
    while let Some(tree) = pending.pop() {
        match tree {
            TokenTree::Group(group) => pending.extend(group.stream()),
            TokenTree::Literal(it) => lines.extend(it.span().start().line..it.span().end().line),
            _ => {}
        }
    }
    lines
}
