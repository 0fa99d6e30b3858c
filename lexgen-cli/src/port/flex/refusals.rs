//! What is not ported at all.

use super::c_tokens;
use lexgen_core::internal::diagnostic::{Diagnostic, Span};
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::Part;

/// The most C that is read from a spec, and from a header. Its trees can take 500 times as much.
const MOST_BYTES: usize = 1 << 20;
/// What an action costs even if it is empty, in bytes of C.
const BYTES_FOR_ACTION: usize = 8;

pub fn find(source: &Source, parts: &[Part], header: Option<&Source>) -> Option<Diagnostic> {
    let size = parts.iter().map(|part| match part {
        Part::Code { code, .. } => code.end - code.start,
        Part::Action { code, .. } => (code.end - code.start).max(BYTES_FOR_ACTION),
        _ => 0,
    });
    if size.sum::<usize>() > MOST_BYTES {
        return Some(too_large("the C of this spec"));
    }
    already_ported(source, parts).or_else(|| unfit_header(header?))
}

fn too_large(what: &str) -> Diagnostic {
    Diagnostic::error(format!("{what} is too large to port"))
        .note(format!("`lexgen port` reads at most {} MiB of C from a file", MOST_BYTES >> 20))
}

fn unfit_header(header: &Source) -> Option<Diagnostic> {
    if header.bytes.len() > MOST_BYTES {
        return Some(too_large(&format!("the header `{}`", header.name)));
    }
    let text = String::from_utf8_lossy(&header.bytes);
    let words = c_tokens::words(&text);
    let is_cpp =
        words.contains(&"class") && words.windows(2).any(|pair| pair == ["struct", "token"]);
    is_cpp.then(|| {
        Diagnostic::error(format!("`{}` is the header of a parser in C++", header.name))
            .note("`--header` reads only those of parsers in C")
            .help("port without it: `make_NAME(value)` still becomes `Token::NAME(value)`")
    })
}

/// The Rust of a spec for lexgen would be taken for C, and be lost among stubs.
fn already_ported(source: &Source, parts: &[Part]) -> Option<Diagnostic> {
    let text = |span: Span| String::from_utf8_lossy(&source.bytes[span.start..span.end]);
    let is_ours = |span: &Span| {
        let word = text(*span);
        let name = word.split(['=', ' ']).next().unwrap_or_default();
        ["bytes", "stream", "token", "state", "error", "name", "no_std"].contains(&name)
    };
    let is_rust = |span: &Span| {
        c_tokens::words(&text(*span)).windows(4).any(|words| {
            matches!(
                words,
                ["yy", ".", _, "("]
                    | ["yytext", ".", _, "("]
                    | ["print" | "println" | "todo", "!", "(", _]
                    | ["#", "[", "derive", "("]
            )
        })
    };
    let (span, what) = parts.iter().find_map(|part| match part {
        Part::Options { words, .. } => {
            Some((words.iter().map(|word| word.span).find(is_ours)?, "flex has no such option"))
        }
        Part::Action { code, .. } | Part::Code { code, .. } => {
            is_rust(code).then_some((*code, "this is Rust"))
        }
        _ => None,
    })?;
    let error = Diagnostic::error("this is a spec for lexgen already").label(span, what);
    Some(error.help("port the file that was written for flex, or generate a scanner from this one"))
}
