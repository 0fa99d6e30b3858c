//! The variables that actions and hooks are given.

use crate::commands::lsp::reading::{Reading, touches};
use lexgen_core::internal::captures::{self, Variable};
use lexgen_core::internal::pattern::Unit;
use lexgen_core::internal::spec::{Options, Part, Place};

/// The name and the description of each, if the offset is in code that has `yy`.
pub fn at(reading: &Reading, offset: usize) -> Vec<(String, String)> {
    let Options { name, token, unit, .. } = &reading.spec.options;
    let text = if *unit == Unit::Byte { "&[u8]" } else { "&str" };
    let yy = ("yy".into(), format!("`yy: &mut {name}`\n\nthe scanner"));
    let yytext = ("yytext".into(), format!("`yytext: {text}`\n\nthe text as it was matched"));
    let is_here = |part: &&Part| matches!(part, Part::Action { code, .. } | Part::Code { code, .. } if touches(*code, offset));
    let action = match reading.parts.iter().find(is_here) {
        Some(Part::Action { id, .. }) => id,
        Some(Part::Code { place: Place::Before, .. }) => return vec![yy, yytext],
        Some(Part::Code { place: Place::Prologue, .. }) => return vec![yy],
        Some(Part::Code { place: Place::After, .. }) => {
            let token = token.as_deref().unwrap_or("i32");
            let meaning =
                format!("`yytoken: &mut {token}`\n\nthe token that is about to be yielded");
            return vec![yy, ("yytoken".into(), meaning)];
        }
        _ => return Vec::new(),
    };
    let mut variables = vec![yy, yytext];
    for Variable { name, optional, .. } in
        captures::variables(&reading.spec).swap_remove(action.index())
    {
        let kind = if optional { format!("Option<{text}>") } else { text.into() };
        let meaning = format!("`{name}: {kind}`\n\na capture; `yy.span_of({name})` is its place");
        variables.push((name, meaning));
    }
    variables
}
