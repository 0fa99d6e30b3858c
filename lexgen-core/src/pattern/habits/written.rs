//! A pattern as the tokens that it was written with.

use crate::diagnostic::Span;
use crate::pattern::Syntax;
use crate::pattern::class::{Item, Named};
use crate::pattern::token::{self, Flags, Token};
use std::ops::Range;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Rule,
    Definition,
}

pub(super) struct Piece<'a> {
    pub token: Token<'a>,
    pub span: Span,
    pub text: &'a str,
    pub flags: Flags,
    /// The index of the token that opened the innermost group round this one.
    pub group: Option<usize>,
    /// For a parenthesis, the index of the other.
    pub partner: Option<usize>,
}

/// The tokens of a longer pattern would take too much memory, and no person has written it.
const LONGEST: usize = 256 << 10;

/// The tokens without blanks and comments. Text that is not UTF-8, or too long, has none.
pub struct Written<'a> {
    source: &'a [u8],
    pub(super) role: Role,
    pub(super) pieces: Vec<Piece<'a>>,
    /// The index of the last `]` that closes no class.
    pub(super) last_bracket: Option<usize>,
    /// The index of each `(`.
    pub(super) groups: Vec<usize>,
    /// The index of each `'`.
    pub(super) apostrophes: Vec<usize>,
    /// The index of each `^` and `$`.
    pub(super) anchors: Vec<usize>,
}

impl<'a> Written<'a> {
    pub fn new(source: &'a [u8], span: Span, role: Role, syntax: Syntax) -> Self {
        let (mut pieces, mut open) = (Vec::<Piece>::new(), Vec::new());
        let span = if span.end - span.start > LONGEST { Span::default() } else { span };
        for (token, span, flags) in token::tokens(source, span, syntax) {
            let Ok(text) = str::from_utf8(&source[span.start..span.end]) else {
                pieces.clear();
                break;
            };
            let (index, group, mut partner) = (pieces.len(), open.last().copied(), None);
            match token {
                Token::Blank if !flags.extended => break,
                Token::Blank | Token::Comment => continue,
                Token::Open(_) | Token::Capture(_) => open.push(index),
                Token::Close => partner = open.pop(),
                _ => {}
            }
            if let Some(opener) = partner {
                pieces[opener].partner = Some(index);
            }
            pieces.push(Piece { token, span, text, flags, group, partner });
        }
        let all = |wanted: fn(&Piece) -> bool| -> Vec<usize> {
            (0..pieces.len()).filter(|&index| wanted(&pieces[index])).collect()
        };
        Self {
            source,
            role,
            last_bracket: pieces.iter().rposition(|piece| piece.text == "]"),
            groups: all(|piece| matches!(piece.token, Token::Open(_) | Token::Capture(_))),
            apostrophes: all(|piece| piece.text == "'"),
            anchors: all(|piece| matches!(piece.token, Token::Caret | Token::Dollar)),
            pieces,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.pieces.len()
    }

    pub(super) fn token(&self, index: usize) -> Option<&Token<'a>> {
        self.pieces.get(index).map(|piece| &piece.token)
    }

    /// How the token is spelt; empty if there is none.
    pub(super) fn spelt(&self, index: usize) -> &'a str {
        self.pieces.get(index).map_or("", |piece| piece.text)
    }

    /// The same for the token before.
    pub(super) fn spelt_before(&self, index: usize) -> &'a str {
        index.checked_sub(1).map_or("", |before| self.spelt(before))
    }

    /// The place of these tokens, of which there must be one.
    pub(super) fn span(&self, tokens: Range<usize>) -> Span {
        Span::new(self.pieces[tokens.start].span.start, self.pieces[tokens.end - 1].span.end)
    }

    pub(super) fn at(&self, span: Span) -> &'a str {
        str::from_utf8(&self.source[span.start..span.end]).unwrap_or_default()
    }

    pub(super) fn text(&self, tokens: Range<usize>) -> &'a str {
        if tokens.is_empty() { "" } else { self.at(self.span(tokens)) }
    }

    /// The text of these tokens, in which `change` may give another for each.
    pub(super) fn rewritten<'t>(
        &self,
        tokens: Range<usize>,
        change: impl Fn(usize) -> Option<&'t str>,
    ) -> String {
        let (mut text, mut copied) = (String::new(), self.pieces[tokens.start].span.start);
        for index in tokens {
            let Piece { span, text: own, .. } = self.pieces[index];
            text.push_str(self.at(Span::new(copied, span.start)));
            text.push_str(change(index).map_or(own, |other| other));
            copied = span.end;
        }
        text
    }

    /// Whether `wanted` stands outside all groups.
    pub(super) fn has_outermost(&self, wanted: &Token<'_>) -> bool {
        self.pieces.iter().any(|piece| piece.group.is_none() && piece.token == *wanted)
    }

    /// The token that the repetitions which end at `index` apply to; `index` itself if it is none.
    pub(super) fn repeated(&self, index: usize) -> usize {
        let is_operand =
            |piece: &Piece| !matches!(piece.token, Token::Postfix(_) | Token::Count(..));
        self.pieces[..=index].iter().rposition(is_operand).unwrap_or(0)
    }

    /// Whether the token matches just one character.
    pub(super) fn is_single(&self, index: usize) -> bool {
        matches!(self.token(index), Some(Token::Class(_) | Token::Dot))
            || self.symbol(index).is_some()
    }

    /// The one character that the token stands for.
    pub(super) fn symbol(&self, index: usize) -> Option<u32> {
        match self.token(index)? {
            Token::Symbol(symbol) => Some(*symbol),
            Token::Text(symbols) if symbols.len() == 1 => Some(symbols[0]),
            _ => None,
        }
    }

    pub(super) fn is_repetition(&self, index: usize) -> bool {
        matches!(self.token(index), Some(Token::Postfix(_) | Token::Count(..)))
    }

    /// The text of these tokens as one operand.
    pub(super) fn operand(&self, tokens: Range<usize>) -> String {
        let is_one = tokens.len() == 1 || self.pieces[tokens.start].partner == Some(tokens.end - 1);
        if is_one { self.text(tokens).into() } else { format!("({})", self.text(tokens)) }
    }

    /// Whether the token is a letter or digit, or a string or class that has one at that `side`.
    pub(super) fn is_wordy(&self, index: usize, side: Side) -> bool {
        let in_word =
            |&symbol: &u32| char::from_u32(symbol).is_some_and(|c| c.is_alphanumeric() || c == '_');
        match (self.token(index), side) {
            (Some(Token::Symbol(symbol)), _) => in_word(symbol),
            (Some(Token::Text(symbols)), Side::Start) => symbols.first().is_some_and(in_word),
            (Some(Token::Text(symbols)), Side::End) => symbols.last().is_some_and(in_word),
            (Some(Token::Class(class)), _) => {
                let has_letters = |item: &Item| match *item {
                    Item::Range { low, .. } => in_word(&low),
                    Item::Named { negated: true, .. } => false,
                    Item::Named { name, .. } => !matches!(
                        name,
                        Named::Perl(b's') | Named::Posix("blank" | "cntrl" | "punct" | "space")
                    ),
                };
                !class.negated && class.items.iter().any(has_letters)
            }
            _ => false,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Side {
    Start,
    End,
}
