//! Turns any text into comments that Rust reads as just that.

use super::c_tokens::words;
use crate::diagnostic::is_hazard;

/// Text with `\n` for line ends, and nothing that could act on a terminal or that rustc refuses in
/// a comment. Bytes that are not UTF-8 are taken for Latin-1.
pub fn decode(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        for character in
            chunk.valid().chars().chain(chunk.invalid().iter().map(|&byte| byte.into()))
        {
            match character {
                '\r' => {}
                '\x0c' => text.push(' '),
                '\n' | '\t' => text.push(character),
                _ if is_hazard(character) => text.extend(character.escape_unicode()),
                _ => text.push(character),
            }
        }
    }
    text
}

/// Each line as a `//` comment. All but the first get `indent`.
pub fn lines<'a>(lines: impl IntoIterator<Item = &'a str>, indent: &str) -> String {
    let comments: Vec<String> =
        lines.into_iter().map(|line| format!("// {line}").trim_end().into()).collect();
    comments.join(&format!("\n{indent}"))
}

/// A C comment as a Rust comment. In Rust they nest, and some are documentation.
pub fn convert(comment: &str) -> String {
    if let Some(inside) = comment.strip_prefix("//") {
        let gap = if inside.starts_with(['/', '!', '.', '[']) { " " } else { "" };
        return format!("//{gap}{inside}");
    }
    let inside = comment.strip_prefix("/*").unwrap_or(comment);
    let inside = inside.strip_suffix("*/").unwrap_or(inside).replace("/*", "/ *");
    let is_documentation =
        inside.starts_with('!') || inside.starts_with('*') && !inside.starts_with("**");
    let blank_if = |needed| if needed { " " } else { "" };
    format!("/*{}{inside}{}*/", blank_if(is_documentation), blank_if(inside.ends_with('/')))
}

/// Any text as a `/* */` comment, after which the line can go on.
pub fn enclose(text: &str) -> String {
    convert(&format!("/*{}*/", text.replace("*/", "* /")))
}

/// The lines of an action, less its outer braces and the indentation that its lines have in common.
pub fn dedented(action: &str) -> Vec<&str> {
    let code = if action.contains('\n') { inside_braces(action).unwrap_or(action) } else { action };
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let mut lines = code.trim_end().lines();
    let first = lines.next().map(str::trim_start).filter(|line| !line.is_empty());
    let has_code = |line: &&str| !line.trim().is_empty() && !line.starts_with('#');
    let common = lines.clone().filter(has_code).map(indent).min().unwrap_or(0);
    first.into_iter().chain(lines.map(|line| &line[common.min(indent(line))..])).collect()
}

fn inside_braces(code: &str) -> Option<&str> {
    let inside = code.strip_prefix('{')?.strip_suffix('}')?;
    let depth = words(inside).into_iter().try_fold(0_usize, |depth, word| match word {
        "{" => Some(depth + 1),
        "}" => depth.checked_sub(1),
        _ => Some(depth),
    });
    (depth == Some(0)).then_some(inside)
}
