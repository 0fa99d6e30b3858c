//! The variables that an action is given.

use crate::commands::lsp::reading::{Reading, touches};
use lexgen_core::internal::captures::{self, Variable};
use lexgen_core::internal::pattern::Unit;
use lexgen_core::internal::spec::Part;

/// The name and the description of each, if the offset is in an action.
pub fn at(reading: &Reading, offset: usize) -> Vec<(String, String)> {
    let action = reading.parts.iter().find_map(|part| match part {
        Part::Action { id, code, .. } if touches(*code, offset) => Some(*id),
        _ => None,
    });
    let Some(action) = action else { return Vec::new() };
    let text = if reading.spec.options.unit == Unit::Byte { "&[u8]" } else { "&str" };
    let mut variables = vec![
        ("yy".into(), format!("`yy: &mut {}`\n\nthe scanner", reading.spec.options.name)),
        ("yytext".into(), format!("`yytext: {text}`\n\nthe text as it was matched")),
    ];
    for Variable { name, optional, .. } in
        captures::variables(&reading.spec).swap_remove(action.index())
    {
        let kind = if optional { format!("Option<{text}>") } else { text.into() };
        let meaning = format!("`{name}: {kind}`\n\na capture; `yy.span_of({name})` is its place");
        variables.push((name, meaning));
    }
    variables
}
