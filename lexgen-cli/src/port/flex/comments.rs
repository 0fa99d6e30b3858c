//! Turns any text into comments that Rust reads as just that.

use lexgen_core::internal::diagnostic::is_hazard;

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

/// C as `//` comments, a line each.
pub fn as_lines(code: &str) -> Vec<String> {
    dedented(code).into_iter().map(|line| lines([line], "")).collect()
}

/// Whether text can stand as it is in a Rust string.
pub fn is_plain(text: &str) -> bool {
    text.chars().all(|character| character.is_ascii() || !is_hazard(character))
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

/// The lines of some code, less the indentation that they have in common.
fn dedented(code: &str) -> Vec<&str> {
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let mut lines = code.trim_end().lines();
    let first = lines.next().map(str::trim_start).filter(|line| !line.is_empty());
    let has_code = |line: &&str| !line.trim().is_empty() && !line.starts_with('#');
    let common = lines.clone().filter(has_code).map(indent).min().unwrap_or(0);
    first.into_iter().chain(lines.map(|line| &line[common.min(indent(line))..])).collect()
}
