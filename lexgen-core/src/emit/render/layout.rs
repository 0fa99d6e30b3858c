//! Fits the matching code into lines. The widths here leave room for deep indentation.

use super::writer::Writer;

/// The longest line that is made by joining several, or left whole where it could be broken.
const WIDEST: usize = 84;

/// What `write` writes, apart from the rest.
pub fn text_of(write: impl FnOnce(&mut Writer)) -> String {
    let mut out = Writer::default();
    write(&mut out);
    out.finish()
}

/// Writes `head { body } tail`, on one line if the body is a statement or two and that fits.
pub fn block(out: &mut Writer, head: &str, body: &str, tail: &str) {
    let is_brief =
        head.len() + body.len() < WIDEST && body.lines().count() <= 2 && !body.contains("//");
    if is_brief {
        let statements = Vec::from_iter(body.lines().map(str::trim_start)).join(" ");
        return out.line(format!("{head} {{ {statements} }}{tail}"));
    }
    let mut lines = broken(head);
    let last = lines.pop().unwrap_or_default();
    lines.iter().for_each(|line| out.line(line));
    out.open(format!("{last} {{"));
    out.lines(body);
    out.close(format!("}}{tail}"));
}

/// A pattern or an expression in lines that fit, each but the first beginning with a `|`.
pub fn broken(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for part in text.split(" | ") {
        match lines.last_mut() {
            None => lines.push(part.to_owned()),
            Some(line) if line.len() + part.len() < WIDEST => *line += &format!(" | {part}"),
            Some(_) => lines.push(format!("| {part}")),
        }
    }
    lines
}

/// Ascending numbers as a pattern for `match`.
pub fn numbers(numbers: &[u32]) -> String {
    let range = |run: &[u32]| match run {
        [first, _, .., last] => format!("{first}..={last}"),
        _ => Vec::from_iter(run.iter().map(u32::to_string)).join(" | "),
    };
    Vec::from_iter(numbers.chunk_by(|one, next| one + 1 == *next).map(range)).join(" | ")
}
