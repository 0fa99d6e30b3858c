//! Notices C where Rust should be: a whole spec written for flex, or one of flex's calls.

use super::MOST_ERRORS;
use super::analyse::Kind;
use super::cursor::Cursor;
use super::origin::Origin;
use super::rust_lexis::{self, Lexeme};
use crate::diagnostic::{Diagnostic, Span};
use crate::pattern::Unit;
use crate::spec::calls::Call;
use crate::spec::rust::is_punct;
use crate::spec::{Options, Uses};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::collections::HashSet;

/// What to write for those of flex's names that are not calls here.
const VARIABLES: &[(&str, &str)] = &[
    ("yyleng", "`yytext.len()`"),
    ("yyextra", "`yy.state`"),
    ("yylval", "the value into the token, as in `Token::Int(yytext.parse()?)`"),
];

const INDEXING: (&str, &str) = ("yytext[i]", "`yytext.as_bytes()[i]`, or `yytext.chars().next()`");

const C_FUNCTIONS: &[&str] = &[
    "printf", "fprintf", "puts", "putchar", "atoi", "atof", "strdup", "strcpy", "strlen", "strcmp",
];
const C_TYPES: &[&str] =
    &["int", "void", "char", "unsigned", "long", "double", "typedef", "FILE", "using"];
const C_DIRECTIVES: &[&str] = &["include", "define", "if", "ifdef", "ifndef", "undef", "pragma"];

pub struct Habits {
    conditions: HashSet<String>,
    /// Names that the spec may define itself.
    own: HashSet<String>,
    /// A `use path::*` may bring in a token named `ECHO`.
    has_glob: bool,
    /// `yytext` is a `str`.
    is_text: bool,
    /// Something in the spec is Rust, and could not be C.
    pub is_rust: bool,
    /// The first thing that can only be C.
    certain_c: Option<Span>,
    /// The first thing that is C unless the spec is otherwise Rust.
    likely_c: Option<Span>,
}

impl Habits {
    pub fn new<'a>(conditions: impl Iterator<Item = &'a str>, options: &Options) -> Self {
        let conditions: HashSet<String> = conditions.map(String::from).collect();
        Self {
            own: conditions.clone(),
            conditions,
            has_glob: false,
            is_text: options.unit == Unit::Char,
            is_rust: options.token.is_some() || options.state.is_some() || options.error.is_some(),
            certain_c: None,
            likely_c: None,
        }
    }

    /// An error for each of flex's names in the code. Items must come first.
    pub fn hints(
        &mut self,
        kind: Kind,
        tokens: &TokenStream,
        uses: &Uses,
        origin: &Origin,
    ) -> Vec<Diagnostic> {
        self.is_rust |= uses.yy;
        let mut suspects = Vec::new();
        let mut pending = vec![tokens.clone()];
        while let Some(stream) = pending.pop() {
            let tokens: Vec<TokenTree> = stream.into_iter().collect();
            for (at, token) in tokens.iter().enumerate() {
                let (before, after) = (&tokens[..at], &tokens[at + 1..]);
                match token {
                    TokenTree::Group(group) => pending.push(group.stream()),
                    TokenTree::Punct(star) if star.as_char() == '*' => {
                        self.has_glob |= is_punct(before.last(), ':');
                    }
                    TokenTree::Ident(word) => {
                        let name = word.to_string();
                        let mut flex = spelling(&name);
                        if name == "yytext"
                            && self.is_text
                            && kind != Kind::Items
                            && is_index(after.first())
                        {
                            flex = Some((INDEXING.0.into(), INDEXING.1.into()));
                        }
                        if flex.is_none() && !C_FUNCTIONS.contains(&name.as_str()) {
                            continue;
                        }
                        if kind == Kind::Items || is_binding(before) {
                            self.own.insert(name);
                        } else if self.is_used_as_in_c(&name, before, after) {
                            suspects.push((name, flex, origin.locate(word.span().byte_range())));
                        }
                    }
                    _ => {}
                }
            }
        }
        let mut hints = Vec::new();
        for (name, flex, span) in suspects.into_iter().filter(|(name, ..)| !self.own.contains(name))
        {
            if flex.is_none() || name == "yylval" || name == "yytext" {
                self.likely_c.get_or_insert(span);
            }
            if let (Some((name, spelling)), true) = (flex, hints.len() <= MOST_ERRORS) {
                let error = Diagnostic::error(format!("`{name}` is how flex spells this in C"));
                let (error, help) =
                    (error.label(span, "actions are Rust"), format!("write {spelling}"));
                let error = match renamed(&name, &spelling) {
                    Some(text) => error.fix(help, span, text),
                    None => error.help(help),
                };
                hints.push(if self.is_rust { error } else { with_port_help(error) });
            }
        }
        hints
    }

    fn is_used_as_in_c(&self, name: &str, before: &[TokenTree], after: &[TokenTree]) -> bool {
        let is_member = matches!(before, [.., first, _] if is_punct(Some(first), ':'))
            && is_punct(before.last(), ':');
        let is_field = is_punct(before.last(), '.') || is_punct(after.first(), ':');
        if is_member || is_field || is_punct(after.first(), '!') && !is_punct(after.get(1), '=') {
            return false;
        }
        let argument = match after.first() {
            Some(TokenTree::Group(group)) => Some(group.stream().to_string()),
            _ => None,
        };
        match name {
            "BEGIN" => {
                argument.or(after.first().map(TokenTree::to_string)).is_some_and(|target| {
                    !self.has_glob || target == "0" || self.conditions.contains(&target)
                }) && !is_punct(after.first(), ';')
                    && !is_punct(after.first(), ',')
            }
            "ECHO" | "REJECT" => {
                let is_statement = before.is_empty() || is_punct(before.last(), ';');
                !self.has_glob || (is_statement && is_punct(after.first(), ';'))
            }
            "input" => argument.is_some_and(|argument| argument.is_empty()) && !self.has_glob,
            _ if name == "unput" || C_FUNCTIONS.contains(&name) => {
                argument.is_some() && !self.has_glob
            }
            _ => true,
        }
    }

    /// Looks in code that is not Rust for what makes it C.
    pub fn look_for_c(&mut self, source: Cursor, code: Span) {
        let mut text = Cursor { bytes: &source.bytes[..code.end], at: code.start };
        let mut last: Option<(&[u8], Span)> = None;
        while let Some((lexeme, span)) = rust_lexis::next(&mut text) {
            let this = source.slice(span);
            if lexeme == Lexeme::Comment || this.trim_ascii().is_empty() {
                continue;
            }
            let among =
                |words: &[&str], word: &[u8]| words.iter().any(|known| known.as_bytes() == word);
            if let Some((before, start)) = last.replace((this, span)) {
                let both = Span::new(start.start, span.end);
                if before == b"#" && among(C_DIRECTIVES, this) {
                    self.certain_c.get_or_insert(both);
                } else if (among(C_TYPES, before) && (lexeme == Lexeme::Word || this == b"*"))
                    || matches!((before, this), (b"+", b"+") | (b"cout", b"<"))
                    || (among(C_FUNCTIONS, before) && this == b"(")
                {
                    self.likely_c.get_or_insert(both);
                }
            }
        }
    }

    /// The one error for a spec whose code is C.
    pub fn written_in_c(&self) -> Option<Diagnostic> {
        let span = self.certain_c.or(self.likely_c.filter(|_| !self.is_rust))?;
        let error = Diagnostic::error("this spec has C in it, but lexgen's actions are Rust");
        Some(with_port_help(error.label(span, "this is C")))
    }
}

/// One of flex's names, and what to write for it.
fn spelling(name: &str) -> Option<(String, String)> {
    let variable = VARIABLES.iter().find(|known| known.0 == name).map(|known| known.1.to_owned());
    let call = Call::in_flex(name).map(|call| format!("`yy.{}`", call.usage()));
    Some((name.to_owned(), variable.or(call)?))
}

/// What can take the place of flex's `name`, if the rest of its use may stay as it is.
fn renamed<'a>(name: &str, spelling: &'a str) -> Option<&'a str> {
    let call = spelling.trim_matches('`');
    match name {
        "ECHO" | "REJECT" | "YY_START" | "YYSTATE" | "yyleng" | "yylineno" | "yycolumn"
        | "yyextra" => Some(call),
        "YY_AT_BOL" | "yy_push_state" | "yy_pop_state" | "yy_top_state" | "yyless" | "yymore"
        | "yyterminate" | "input" | "yyinput" | "unput" => call.split('(').next(),
        _ => None,
    }
}

fn with_port_help(error: Diagnostic) -> Diagnostic {
    error.help("`lexgen port SPEC -o NEW_SPEC` turns a spec for flex into one for Rust").help(
        "with `--flex`, commands that run no action, such as `scan` and `check`, read it as it is",
    )
}

fn is_binding(before: &[TokenTree]) -> bool {
    let binders = ["let", "mut", "fn", "const", "static", "for", "ref"];
    matches!(before.last(), Some(TokenTree::Ident(word)) if binders.iter().any(|binder| word == binder))
        || is_punct(before.last(), '|')
}

/// `[0]`, as opposed to a range.
fn is_index(token: Option<&TokenTree>) -> bool {
    matches!(token, Some(TokenTree::Group(group))
        if group.delimiter() == Delimiter::Bracket && group.stream().to_string().parse::<usize>().is_ok())
}
