//! Divides Rust or C into words, signs, literals and comments. The code may be half typed.

use lexgen_core::internal::diagnostic::Span;
use lexgen_core::internal::spec::Dialect;

pub fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Lexeme {
    /// An identifier or a keyword.
    Word,
    /// One character of punctuation, or a lifetime.
    Sign,
    Literal,
    Comment,
}

pub fn lexemes(
    source: &[u8],
    code: Span,
    dialect: Dialect,
) -> impl Iterator<Item = (Lexeme, Span)> {
    let is_rust = dialect == Dialect::Lexgen;
    let mut at = code.start;
    std::iter::from_fn(move || {
        let rest = source[at..code.end].trim_ascii_start();
        let word = rest.iter().take_while(|&&byte| is_word_byte(byte)).count();
        let (lexeme, length) = match (rest, raw_string(rest, word).filter(|_| is_rust)) {
            ([], _) => return None,
            (_, Some(length)) => (Lexeme::Literal, length),
            ([b'/', b'/', ..], _) => (Lexeme::Comment, past(rest, b"\n")),
            ([b'/', b'*', ..], _) => (Lexeme::Comment, block_comment(rest, is_rust)),
            ([b'"', ..], _) => (Lexeme::Literal, string(rest, is_rust)),
            ([b'\'', ..], _) => {
                let length = character_or_lifetime(rest);
                (if rest[length - 1] == b'\'' { Lexeme::Literal } else { Lexeme::Sign }, length)
            }
            ([b'0'..=b'9', ..], _) => (Lexeme::Literal, word),
            _ if word > 0 => (Lexeme::Word, word),
            _ => (Lexeme::Sign, 1),
        };
        let start = code.end - rest.len();
        at = start + length;
        Some((lexeme, Span::new(start, at)))
    })
}

pub fn words(source: &[u8], code: Span, dialect: Dialect) -> impl Iterator<Item = Span> {
    lexemes(source, code, dialect).filter(|(kind, _)| *kind == Lexeme::Word).map(|(_, span)| span)
}

/// The length up to and including `end`, or that of all the text.
fn past(text: &[u8], end: &[u8]) -> usize {
    text.windows(end.len()).position(|bytes| bytes == end).map_or(text.len(), |at| at + end.len())
}

fn block_comment(text: &[u8], nests: bool) -> usize {
    let (mut at, mut depth) = (2, 1);
    while at < text.len() && depth > 0 {
        match text[at..] {
            [b'*', b'/', ..] => (at, depth) = (at + 2, depth - 1),
            [b'/', b'*', ..] if nests => (at, depth) = (at + 2, depth + 1),
            _ => at += 1,
        }
    }
    at
}

fn string(text: &[u8], spans_lines: bool) -> usize {
    let mut at = 1;
    while text.get(at).is_some_and(|&byte| byte != b'"' && (spans_lines || byte != b'\n')) {
        at += match text[at..] {
            [b'\\', b'\r', b'\n', ..] => 3,
            [b'\\', ..] => 2,
            _ => 1,
        };
    }
    (at + 1).min(text.len())
}

/// `word` is the length of the letters with which `text` starts.
fn raw_string(text: &[u8], word: usize) -> Option<usize> {
    let rest = matches!(&text[..word], b"r" | b"br" | b"cr").then(|| &text[word..])?;
    let hashes = rest.iter().take_while(|&&byte| byte == b'#').count();
    let inside = rest[hashes..].strip_prefix(b"\"")?;
    Some(word + hashes + 1 + past(inside, &[b"\"", &rest[..hashes]].concat()))
}

fn character_or_lifetime(text: &[u8]) -> usize {
    match text {
        [_, b'\\', _, rest @ ..] => 3 + past(&rest[..rest.len().min(10)], b"'"),
        [_, _, b'\'', ..] => 3,
        _ => {
            let end = 1 + text[1..].iter().take_while(|&&byte| is_word_byte(byte)).count();
            end + usize::from(text.get(end) == Some(&b'\''))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(code: &str, dialect: Dialect) -> String {
        let words = words(code.as_bytes(), Span::new(0, code.len()), dialect);
        words.map(|word| &code[word.start..word.end]).collect()
    }

    #[test]
    fn comments_and_literals_hold_no_words() {
        let rust = r##"a "x\"x" b r#"x"x"# c '"' d '\'' e 'x 'é' f /* /* x */ x */ g 1x // x"##;
        assert_eq!(found(rust, Dialect::Lexgen), "abcdefg");
        assert_eq!(found("a /* /* x */ b \"x\nc '\\\\' d", Dialect::Flex), "abcd");
        for end in (0..rust.len()).filter(|&end| rust.is_char_boundary(end)) {
            assert!(!found(&rust[..end], Dialect::Lexgen).contains('x'), "{}", &rust[..end]);
        }
    }
}
