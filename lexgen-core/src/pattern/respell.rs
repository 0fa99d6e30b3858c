//! Spells a flex pattern for lexgen, token by token, changing as little as it can.
//!
//! Some meanings have no such spelling (a class that flex folds in its own way, say), so the
//! caller must read the result back and compare.

use super::escape::Escape;
use super::show::write_symbol;
use super::token::{Cursor, Token};
use super::{Dialect, Role, Syntax, Unit, plain_spelling};
use crate::diagnostic::{Span, is_hazard};
use std::collections::HashMap;

/// Which of the definitions that flex pastes without parentheses are written out in place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Inline {
    Nothing,
    /// Those that hold `^` or `$`, which lexgen would take for characters.
    Anchors,
    All,
}

pub struct Respeller<'a> {
    pub source: &'a [u8],
    pub syntax: Syntax,
    pub definitions: HashMap<&'a [u8], Span>,
}

type Tokens<'a> = Vec<(Token<'a>, Span)>;

impl<'a> Respeller<'a> {
    pub fn rule(&self, span: Span, inline: Inline) -> Option<String> {
        let mut tokens = Vec::new();
        self.tokenize(span, inline, true, 0, &mut tokens)?;
        let line_end = tokens.pop_if(|last| last.0 == Token::Dollar).is_some();
        let text = self.write(&tokens, false);
        // These would begin a list of conditions or a directive.
        let guard = if text.starts_with(['<', '%']) { "\\" } else { "" };
        Some(self.plain(format!("{guard}{text}{}", if line_end { r"/\n" } else { "" }), Role::Rule))
    }

    /// Gives the value, and the end of its pattern: a comment may follow.
    pub fn definition(&self, span: Span, inline: Inline) -> Option<(String, usize)> {
        let mut tokens = Vec::new();
        let end = self.tokenize(span, inline, false, 0, &mut tokens)?;
        Some((self.plain(self.write(&tokens, true), Role::Definition), end))
    }

    /// A pattern in our syntax, with whatever would draw a warning spelt plainly.
    pub fn plain(&self, pattern: String, role: Role) -> String {
        let ours = Syntax {
            dialect: Dialect::Lexgen,
            unit: Unit::Byte,
            lex_compat: false,
            posix_compat: false,
            ..self.syntax
        };
        let is_defined = |name: &str| self.definitions.contains_key(name.as_bytes());
        plain_spelling(pattern, role, ours, self.source, &is_defined)
    }

    fn tokenize(
        &self,
        span: Span,
        inline: Inline,
        ends_rule: bool,
        depth: usize,
        tokens: &mut Tokens<'a>,
    ) -> Option<usize> {
        let mut cursor = Cursor::new(self.source, span, self.syntax);
        let (mut flags, mut outer) = (self.syntax.flags(), Vec::new());
        loop {
            let start = cursor.at;
            let token = cursor.token(flags);
            let is_runaway = depth > self.syntax.limits.nesting
                || tokens.len() > self.syntax.limits.pattern_size;
            if is_runaway || cursor.diagnostics.drain(..).any(|found| found.is_error()) {
                return None;
            }
            match token {
                Token::End => return Some(start),
                Token::Blank if outer.is_empty() && cursor.at_last_comments() => {
                    return Some(start);
                }
                Token::Open(inner) => outer.push(std::mem::replace(&mut flags, inner)),
                Token::Close => flags = outer.pop().unwrap_or(flags),
                Token::Name(name) if inline != Inline::Nothing => {
                    let value = *self.definitions.get(name.as_bytes())?;
                    let is_last = ends_rule && cursor.rest().is_empty();
                    let ends_context =
                        || is_last && tokens.iter().any(|token| token.0 == Token::Slash);
                    let pasted = match &self.source[value.start..value.end] {
                        [b'^', ..] => true,
                        [.., b'\\', b'$'] => inline == Inline::All,
                        [.., b'$'] => true,
                        _ => inline == Inline::All && (self.syntax.lex_compat || ends_context()),
                    };
                    if pasted {
                        self.tokenize(value, inline, is_last, depth + 1, tokens)?;
                        continue;
                    }
                }
                _ => {}
            }
            tokens.push((token, cursor.since(start)));
        }
    }

    fn write(&self, tokens: &[(Token<'a>, Span)], in_definition: bool) -> String {
        let mut out = String::new();
        let mut index = 0;
        while let Some((token, span)) = tokens.get(index) {
            let text = &self.source[span.start..span.end];
            index += 1;
            match token {
                // `+?` and `*?` both mean `*` to flex, and are refused here as looking lazy.
                Token::Postfix(b'*' | b'+') => {
                    let marks = tokens[index..]
                        .iter()
                        .take_while(|next| next.0 == Token::Postfix(b'?'))
                        .count();
                    out.push(if marks > 0 { '*' } else { text[0].into() });
                    index += marks;
                }
                Token::Slash if in_definition => out.push_str(r"\/"),
                Token::Symbol(_) if !text[0].is_ascii() => {
                    // Before an operator, flex would take only the character's last byte.
                    let whole = legible(&self.source[span.start..]).filter(|character| {
                        let next = tokens.get(index + character.len_utf8() - 1);
                        !matches!(next, Some((Token::Postfix(_) | Token::Count(..), _)))
                    });
                    match whole {
                        Some(character) => {
                            out.push(character);
                            index += character.len_utf8() - 1;
                        }
                        None => self.write_symbols(&mut out, *span, false),
                    }
                }
                Token::Symbol(_) | Token::Class(_) => self.write_symbols(&mut out, *span, false),
                Token::Text(_) => self.write_symbols(&mut out, *span, true),
                _ => out.push_str(&String::from_utf8_lossy(text)),
            }
        }
        out
    }

    /// Copies a character, string or class, but for what lexgen would read otherwise.
    fn write_symbols(&self, out: &mut String, span: Span, is_string: bool) {
        let mut flex = Cursor::new(self.source, span, self.syntax);
        let ours = Syntax { dialect: Dialect::Lexgen, unit: Unit::Byte, ..self.syntax };
        while !flex.rest().is_empty() {
            if let Some(character) = legible(flex.rest()).filter(|_| is_string) {
                out.push(character);
                flex.at += character.len_utf8();
                continue;
            }
            let start = flex.at;
            let mut lexgen = Cursor::new(self.source, Span::new(start, span.end), ours);
            let Escape::Symbol(symbol) = flex.escape() else { continue };
            let text = &self.source[start..flex.at];
            let agrees = matches!(lexgen.escape(), Escape::Symbol(same) if same == symbol)
                && lexgen.at == flex.at
                && lexgen.diagnostics.is_empty();
            if agrees && text.iter().all(|byte| matches!(byte, b'\t' | b' '..=b'~')) {
                out.extend(text.iter().map(|&byte| char::from(byte)));
            } else {
                write_symbol(out, symbol, br##" !"#$%&'()*+,-./:;<=>?@[\]^`{|}~"##, Unit::Byte);
            }
        }
    }
}

/// The character beyond ASCII that begins the text, if it is fit to stay as it is.
fn legible(text: &[u8]) -> Option<char> {
    super::escape::first_character(text)
        .filter(|&character| !character.is_ascii() && !is_hazard(character))
}
