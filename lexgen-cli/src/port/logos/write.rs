//! Lays the spec out.

use super::actions::Actions;
use super::items::Code;
use super::types::Types;
use lexgen_core::internal::diagnostic::printable;
use lexgen_core::internal::logos::Rules;
use lexgen_core::internal::pattern::Unit;
use std::path::Path;

/// A longer pattern does not push the other rules' actions to the right.
const WIDEST: usize = 36;

pub fn spec(
    path: &str,
    types: &Types,
    words: &[String],
    rules: &Rules,
    actions: &Actions<'_>,
    code: &Code,
) -> String {
    let file = Path::new(path).file_name().and_then(|name| name.to_str()).unwrap_or(path);
    let mut out = format!(
        "// Ported from the logos enum `{}` in {}.\n",
        types.name,
        printable(file.as_bytes())
    );
    let asked = words.iter().filter(|word| !word.starts_with("name="));
    let words = Vec::from_iter(options(types, rules.unit).into_iter().chain(asked.cloned()));
    out += &format!("%option {}\n", words.join(" "));
    if !code.header.is_empty() {
        out += &format!("%{{\n{}\n%}}\n", code.header.join("\n"));
    }
    out +=
        &columns(rules.definitions.iter().map(|(name, pattern)| (&**name, &**pattern)).collect());
    out += "%%\n";

    let mut lines: Vec<(&str, &str)> = rules
        .rules
        .iter()
        .map(|rule| (&*rule.pattern, &*actions.of_patterns[rule.definition]))
        .collect();
    lines.extend(actions.at_end.as_deref().map(|token| ("<<EOF>>", token)));
    let errors = Vec::from_iter(rules.errors.iter().flat_map(|errors| &errors.patterns));
    if !errors.is_empty() {
        lines.push((
            "// Where no rule matches, logos gives one error for all that began like a token.",
            "",
        ));
        lines.extend(errors.iter().map(|pattern| (pattern.as_str(), &*actions.on_error)));
    }
    out + &columns(lines) + "%%\n" + &code.items.join("\n\n") + "\n"
}

fn options(types: &Types, unit: Unit) -> Vec<String> {
    let valued = [
        ("name", Some(&types.scanner).filter(|name| *name != "Lexer")),
        ("generics", types.generics.as_ref()),
        ("token", Some(&types.token)),
        ("error", Some(&types.error)),
        ("into-error", Some(&types.into_error)),
        ("state", types.state.as_ref()),
    ];
    let valued = valued.into_iter().filter_map(|(name, value)| {
        let quote =
            if value?.chars().all(|c| c.is_alphanumeric() || "_:".contains(c)) { "" } else { "\"" };
        Some(format!("{name}={quote}{}{quote}", value?))
    });
    // To logos, a byte order mark is a character like any other.
    valued.chain([if unit == Unit::Byte { "bytes" } else { "keep-bom" }.into()]).collect()
}

fn columns(lines: Vec<(&str, &str)>) -> String {
    let widths = lines.iter().map(|(left, _)| left.chars().count());
    let width = widths.filter(|&width| width <= WIDEST).max().unwrap_or(0);
    lines
        .iter()
        .map(|(left, right)| format!("{left:width$}  {right}").trim_end().to_owned() + "\n")
        .collect()
}
