//! The variables that an action is given.

use crate::commands::lsp::reading::{Reading, touches};
use lexgen_core::internal::pattern::{Capture, Unit};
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
    let rules = reading.spec.rules.iter().filter(|rule| rule.action == action);
    let groups: Vec<&[Capture]> =
        rules.map(|rule| rule.pattern.captures.as_ref().map_or(&[][..], |it| &it.groups)).collect();
    let shares_with_eof = reading.spec.eof_rules.iter().any(|rule| rule.action == action);
    for Capture { name, .. } in groups.iter().copied().flatten() {
        if variables.iter().all(|(known, _)| known != name) {
            let is_sure =
                |of_rule: &&[Capture]| of_rule.iter().any(|it| it.name == *name && !it.optional);
            let kind = match groups.iter().all(is_sure) && !shares_with_eof {
                true => text.into(),
                false => format!("Option<{text}>"),
            };
            let meaning =
                format!("`{name}: {kind}`\n\na capture; `yy.span_of({name})` is its place");
            variables.push((name.clone(), meaning));
        }
    }
    variables
}
