//! The little that is done to fixed text: parts are left out, and holes are filled.

use crate::emit::plan::Features;

/// Leaves out the lines from `// if name` or `// if !name` to `// end` where the test fails.
pub fn select(text: &str, features: &Features) -> String {
    let mut selected = String::with_capacity(text.len());
    let mut tests: Vec<bool> = Vec::new();
    for line in text.lines() {
        let second_blank = line.is_empty() && selected.ends_with("\n\n");
        let trimmed = line.trim_start();
        if let Some(name) = trimmed.strip_prefix("// if ") {
            tests.push(features.has(name.trim_start_matches('!')) != name.starts_with('!'));
        } else if trimmed == "// end" {
            tests.pop();
        } else if !tests.contains(&false) && !second_blank {
            match line.split_once("//+ ") {
                Some((indent, code)) if indent.trim().is_empty() => selected.extend([indent, code]),
                _ => selected.push_str(line),
            }
            selected.push('\n');
        }
    }
    // A bare `rustc` takes a file for edition 2015, in which only `std` is at the root.
    if features.std { selected.replace("core::", "std::") } else { selected }
}

/// Replaces each `${name}`, in one pass, so that no value is searched for holes.
pub fn fill(text: &str, holes: &[(&str, &str)]) -> String {
    let mut pieces = text.split("${");
    let mut filled = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let hole = holes
            .iter()
            .find_map(|(name, value)| Some((value, piece.strip_prefix(name)?.strip_prefix('}')?)));
        let (value, rest) = hole.expect("every hole of a template has a value");
        filled.push_str(value);
        filled.push_str(rest);
    }
    filled
}
