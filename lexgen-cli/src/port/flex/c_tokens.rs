//! Enough of C's lexical rules to tell code from comments.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Space,
    Comment,
    /// A name, a number, a literal or one mark.
    Code,
}

#[derive(Debug, Clone)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
}

pub fn tokens(code: &str) -> impl Iterator<Item = Token<'_>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let rest = &code[at..];
        let run =
            |test: fn(char) -> bool| rest.find(|character| !test(character)).unwrap_or(rest.len());
        let (kind, length) = match rest.chars().next()? {
            '/' if rest.starts_with("//") => (Kind::Comment, run(|character| character != '\n')),
            '/' if rest.starts_with("/*") => {
                (Kind::Comment, rest[2..].find("*/").map_or(rest.len(), |inside| inside + 4))
            }
            quote @ ('"' | '\'') => (Kind::Code, literal_length(rest, quote)),
            first if first.is_ascii_whitespace() => (Kind::Space, run(|c| c.is_ascii_whitespace())),
            first if is_word(first) => (Kind::Code, run(is_word)),
            first => (Kind::Code, first.len_utf8()),
        };
        at += length;
        Some(Token { kind, text: &rest[..length] })
    })
}

/// The tokens that are neither space nor comments.
pub fn words(code: &str) -> Vec<&str> {
    tokens(code).filter(|token| token.kind == Kind::Code).map(|token| token.text).collect()
}

fn is_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

pub fn is_name(word: &str) -> bool {
    word.starts_with(|first: char| is_word(first) && !first.is_ascii_digit())
}

fn literal_length(text: &str, quote: char) -> usize {
    let mut characters = text.char_indices().skip(1);
    while let Some((at, character)) = characters.next() {
        match character {
            '\\' => _ = characters.next(),
            '\n' => return at,
            _ if character == quote => return at + 1,
            _ => {}
        }
    }
    text.len()
}

/// The value of a decimal, octal or hex constant.
pub fn integer(word: &str) -> Option<i32> {
    match word.strip_prefix("0x").or(word.strip_prefix("0X")) {
        Some(hex) => i32::from_str_radix(hex, 16).ok(),
        None => i32::from_str_radix(word, if word.starts_with('0') { 8 } else { 10 }).ok(),
    }
}
