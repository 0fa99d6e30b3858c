//! Finds how code mentions the scanner. It works on tokens, so that macro calls hide nothing.

use crate::spec::Uses;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

impl Uses {
    pub fn of(tokens: &TokenStream) -> Self {
        let mut uses = Self { variant: variant(tokens), ..Self::default() };
        let mut pending = vec![tokens.clone()];
        while let Some(stream) = pending.pop() {
            let tokens: Vec<TokenTree> = stream.into_iter().collect();
            for (at, token) in tokens.iter().enumerate() {
                match token {
                    TokenTree::Group(group) => pending.push(group.stream()),
                    TokenTree::Ident(name) => uses.name(name, &tokens[..at], &tokens[at + 1..]),
                    TokenTree::Literal(literal) => uses.format_string(&literal.to_string()),
                    TokenTree::Punct(_) => {}
                }
            }
        }
        uses
    }

    fn name(&mut self, name: &proc_macro2::Ident, before: &[TokenTree], after: &[TokenTree]) {
        if name == "yytext" || name == "r#yytext" {
            self.yytext = true;
        } else if name == "yy" || name == "r#yy" {
            self.yy = true;
            self.yy_escapes |= !is_punct(after.first(), '.');
        }
        self.none |= name == "None";
        let is_called = match after.first() {
            Some(TokenTree::Group(arguments)) => arguments.delimiter() == Delimiter::Parenthesis,
            next => is_punct(next, ':'),
        };
        if is_called && is_punct(before.last(), '.') {
            let name = name.to_string();
            if matches!(before, [.., TokenTree::Ident(receiver), _] if receiver == "yy") {
                self.yy_methods.insert(name.clone());
            }
            self.methods.insert(name);
        }
    }

    fn format_string(&mut self, literal: &str) {
        for argument in format_arguments(literal) {
            match argument {
                "yytext" => self.yytext = true,
                "yy" => (self.yy, self.yy_escapes) = (true, true),
                _ => {}
            }
        }
    }
}

/// The variables that a literal names, if it is a format string.
pub fn format_arguments(literal: &str) -> impl Iterator<Item = &str> {
    literal.split('{').skip(1).filter_map(|rest| rest.split(['}', ':']).next()).map(str::trim_end)
}

/// `Token::Plus`, from that alone or from the likes of `{ return Some(Token::Plus); }`.
fn variant(tokens: &TokenStream) -> Option<String> {
    use TokenTree::{Group, Ident, Punct};
    let mut trees: Vec<TokenTree> = tokens.clone().into_iter().collect();
    loop {
        trees = match &trees[..] {
            [Ident(word), value @ .., Punct(_)] | [Ident(word), value @ ..] if word == "return" => {
                value.to_vec()
            }
            [Ident(word), Group(inner)] if word == "Some" || word == "Ok" => {
                inner.stream().into_iter().collect()
            }
            [Group(inner)] if inner.delimiter() != Delimiter::Bracket => {
                inner.stream().into_iter().collect()
            }
            _ => break,
        };
    }
    let is_path = trees.iter().all(|tree| matches!(tree, Ident(_)) || is_punct(Some(tree), ':'));
    let is_variant = trees.last()?.to_string().starts_with(char::is_uppercase);
    let path: String = trees.iter().map(TokenTree::to_string).collect();
    (is_path && is_variant).then(|| path.replace("$crate", "crate"))
}

pub fn is_punct(token: Option<&TokenTree>, expected: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == expected)
}
