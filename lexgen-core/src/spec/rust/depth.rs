//! Bounds how deeply syn will recurse on some tokens, without recursing.
//!
//! Brackets are not the only way to nest: `!!!x`, `a.b.c`, `&&&T` and `|| || x` each make a tree
//! as deep as they are long. Every level takes at least one token, so the depth at a token is at
//! most the length of its statement so far, plus that of each statement around it. One pass.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree, token_stream};

/// How many tokens of an unbroken chain are allowed for each level of `max-nesting`.
const CHAIN_PER_LEVEL: usize = 16;

/// More than an unoptimised syn uses for one token of a chain, or one bracket.
const STACK_PER_TOKEN: usize = 48 << 10;

/// The stack that is enough for any code that [`too_deep`] lets through.
pub fn stack_size(nesting: usize) -> usize {
    (nesting * CHAIN_PER_LEVEL + 32).saturating_mul(STACK_PER_TOKEN)
}

/// The first token at which code nests deeper than `max-nesting` allows.
pub fn too_deep(tokens: &TokenStream, nesting: usize) -> Option<Span> {
    let mut open: Vec<(token_stream::IntoIter, usize, Chain)> =
        vec![(tokens.clone().into_iter(), 0, Chain::default())];
    loop {
        let (tokens, outer, chain) = open.last_mut()?;
        let Some(token) = tokens.next() else {
            open.pop();
            continue;
        };
        chain.add(&token);
        let depth = *outer + chain.length;
        if depth > nesting.saturating_mul(CHAIN_PER_LEVEL) {
            return Some(token.span());
        }
        if let TokenTree::Group(group) = token {
            if open.len() > nesting {
                return Some(group.span_open());
            }
            let inside = group.stream();
            // With the group gone the stream has one owner, and is walked without a copy.
            drop(group);
            open.push((inside.into_iter(), depth, Chain::default()));
        }
    }
}

/// The tokens since the last point at which the parser must be back at this bracket's own level.
#[derive(Default)]
struct Chain {
    length: usize,
    /// Within `<A, B>` or `|a, b|` a comma ends nothing.
    angles: usize,
    has_bar: bool,
    /// The token before, if it is punctuation or ends with `}`.
    last: Option<char>,
}

impl Chain {
    fn add(&mut self, token: &TokenTree) {
        let this = match token {
            TokenTree::Punct(punct) => Some(punct.as_char()),
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => Some('}'),
            _ => None,
        };
        let starts_afresh = match (self.last, this, token) {
            (_, Some(';'), _) | (Some('='), Some('>'), _) | (Some('}'), Some('#'), _) => true,
            (_, Some(','), _) => self.angles == 0 && !self.has_bar,
            (Some('}'), _, TokenTree::Ident(word)) => {
                word != "else" && word != "as" && word != "in"
            }
            _ => false,
        };
        if starts_afresh {
            *self = Self::default();
        }
        match (self.last, this, token) {
            (_, Some('<'), _) => self.angles += 1,
            (last, Some('>'), _) if last != Some('-') => {
                self.angles = self.angles.saturating_sub(1)
            }
            (_, Some('|'), _) => self.has_bar = true,
            _ => {}
        }
        // Attributes, which documentation has by the hundred, lie side by side.
        let is_attribute = this == Some('#') || (self.last == Some('#') && this != Some('}'));
        self.length += match token {
            _ if is_attribute => 0,
            // The value of each one is measured anew, so a chain of them costs its square.
            TokenTree::Ident(word) if word == "return" => CHAIN_PER_LEVEL,
            _ => 1,
        };
        self.last = if is_attribute && this == Some('!') { Some('#') } else { this };
    }
}
