//! A place in a list of token trees. It is `Copy`, so looking ahead is reading from a copy.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::{Error, Result};

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    rest: &'a [TokenTree],
    /// Where an error at the end is shown.
    last: Span,
}

/// `macro_rules!` wraps what it has matched in a group without delimiters.
fn unwrapped(tree: &TokenTree) -> TokenTree {
    if let TokenTree::Group(group) = tree
        && group.delimiter() == Delimiter::None
        && let [only] = &group.stream().into_iter().take(2).collect::<Vec<_>>()[..]
    {
        return unwrapped(only);
    }
    tree.clone()
}

impl<'a> Cursor<'a> {
    pub fn new(trees: &'a [TokenTree], if_empty: Span) -> Self {
        Self { rest: trees, last: if_empty }
    }

    pub fn is_empty(self) -> bool {
        self.rest.is_empty()
    }

    pub fn peek(self) -> Option<TokenTree> {
        self.rest.first().map(unwrapped)
    }

    pub fn span(self) -> Span {
        self.peek().map_or(self.last, |tree| tree.span())
    }

    pub fn advance(&mut self) {
        if let [first, rest @ ..] = self.rest {
            *self = Self { rest, last: first.span() };
        }
    }

    /// Stops where `stop` holds, or at the end.
    pub fn skip_until(&mut self, stop: impl Fn(Self) -> bool) {
        while !self.is_empty() && !stop(*self) {
            self.advance();
        }
    }

    /// The tokens from `start` up to here, as they were written.
    pub fn since(self, start: Self) -> TokenStream {
        start.rest[..start.rest.len() - self.rest.len()].iter().cloned().collect()
    }

    pub fn expected(self, what: &str) -> Error {
        Error::new(self.span(), format!("expected {what}"))
    }

    /// An error on the last token read.
    pub fn missing(self, what: &str) -> Error {
        Error::new(self.last, format!("expected {what} after this"))
    }

    fn eat_if(&mut self, found: bool) -> bool {
        if found {
            self.advance();
        }
        found
    }

    pub fn is_punct(self, symbol: char) -> bool {
        matches!(self.rest.first(), Some(TokenTree::Punct(punct)) if punct.as_char() == symbol)
    }

    pub fn eat_punct(&mut self, symbol: char) -> bool {
        self.eat_if(self.is_punct(symbol))
    }

    pub fn punct(&mut self, symbol: char) -> Result<()> {
        self.eat_punct(symbol).then_some(()).ok_or_else(|| self.expected(&format!("`{symbol}`")))
    }

    pub fn is_arrow(mut self) -> bool {
        self.eat_punct('=') && self.is_punct('>')
    }

    pub fn is_word(self, word: &str) -> bool {
        matches!(self.peek(), Some(TokenTree::Ident(ident)) if ident == word)
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.eat_if(self.is_word(word))
    }

    pub fn ident(&mut self, what: &str) -> Result<Ident> {
        let Some(TokenTree::Ident(ident)) = self.peek() else { return Err(self.expected(what)) };
        self.advance();
        Ok(ident)
    }

    pub fn group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let Some(TokenTree::Group(group)) = self.peek() else { return None };
        self.eat_if(group.delimiter() == delimiter).then_some(group)
    }

    /// Reads `pub`, `pub(...)` or a `$vis:vis`, which may be empty.
    pub fn visibility(&mut self) -> Option<TokenStream> {
        let start = *self;
        if self.eat_word("pub") {
            self.group(Delimiter::Parenthesis);
            return Some(self.since(start));
        }
        let mut ahead = start;
        let inside = ahead.group(Delimiter::None)?.stream();
        self.eat_if(ahead.is_word("struct")).then_some(inside)
    }
}
