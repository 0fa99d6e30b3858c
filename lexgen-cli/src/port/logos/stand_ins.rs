//! The few types of logos that callbacks name, for a spec that does without logos.

use super::text::{self, Edit, each_list, ends_in_colons, is_word};
use lexgen_core::internal::logos::VALUES;
use proc_macro2::TokenStream;

/// The module that gives a callback's value its meaning, and declares the types of such values.
pub const MODULE: &str = "callback_values";

const RANGE: &str = "::core::ops::Range<usize>";

pub fn exists(name: &str) -> bool {
    matches!(name, "Span" | "Skip" | "Filter" | "FilterResult")
}

/// The items that declare `names`, and the module, which is called `module`, if it is needed.
pub fn items(names: &[&str], module: &str, is_called: bool) -> Vec<String> {
    let (spans, values): (Vec<&str>, Vec<&str>) = names.iter().partition(|name| **name == "Span");
    let mut items = Vec::new();
    if !spans.is_empty() {
        items.push(format!("/// Bytes of the input.\npub type Span = {RANGE};"));
    }
    if !values.is_empty() {
        items.push(format!("pub use {module}::{{{}}};", values.join(", ")));
    }
    if is_called || !values.is_empty() {
        let lines = VALUES.lines().map(|line| format!("    {line}").trim_end().to_owned() + "\n");
        items.push(format!("#[allow(dead_code)]\nmod {module} {{\n{}}}", String::from_iter(lines)));
    }
    items
}

/// The edits that make `Skip` of `logos::Skip`, and a range of `logos::Span`.
pub fn unqualified(code: TokenStream) -> Vec<Edit> {
    let mut edits = Vec::new();
    each_list(code, &mut |tokens| {
        for (at, path) in tokens.windows(4).enumerate() {
            if !is_word(path.first(), "logos") || !ends_in_colons(&path[..3]) {
                continue;
            }
            let first = if ends_in_colons(&tokens[..at]) { at - 2 } else { at };
            let whole = text::range(&tokens[first]).start..text::range(&path[3]).end;
            // In an expression, a type's arguments need a `::` before them, which suits a type too.
            let is_in_type = tokens
                .get(at + 4)
                .is_none_or(|next| !matches!(next.to_string().chars().next(), Some(':' | '{')));
            match &*path[3].to_string() {
                "Span" if is_in_type => edits.push((whole, RANGE.into())),
                "Span" => edits.push((whole, RANGE.replace('<', "::<"))),
                name if exists(name) => edits.push((whole, name.into())),
                _ => {}
            }
        }
    });
    edits
}
