//! The grammar of `lexer!`: from tokens to declarations and rules.
//!
//! Actions and types are only delimited here, never parsed, so that one which is being typed
//! still reaches the compiler. After an error, reading resumes at the next item.

mod cursor;
mod options;
mod rules;

pub use cursor::Cursor;
pub use options::{OptionWord, option_list};
pub use rules::text;

use crate::report::Report;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::{Error, Result};

/// The whole input of `lexer!`.
#[derive(Default)]
pub struct Input {
    pub header: Option<Header>,
    pub token: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub state: Option<TokenStream>,
    pub options: Vec<OptionWord>,
    /// Each name, and whether it is exclusive.
    pub conditions: Vec<(Ident, bool)>,
    pub definitions: Vec<(Ident, Text)>,
    pub before: Vec<TokenStream>,
    pub after: Vec<TokenStream>,
    pub prologue: Vec<TokenStream>,
    pub rules: Vec<Entry>,
}

/// `#[attributes] visibility struct Name;`. Parameters after the name are the option `generics`.
pub struct Header {
    pub attributes: TokenStream,
    pub visibility: TokenStream,
    pub name: Ident,
}

/// Rules and scopes, flat and in order. A rule's own `<A>` is a scope round it.
pub enum Entry {
    Open(Prefix, Span),
    Close,
    Rule { heads: Vec<Head>, action: TokenStream },
}

pub enum Prefix {
    All,
    Named(Vec<Ident>),
}

pub enum Head {
    Text(Text),
    Eof(Span),
}

/// The value of a string, byte string or character literal.
pub struct Text {
    pub bytes: Vec<u8>,
    pub kind: TextKind,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TextKind {
    /// A raw string.
    Pattern,
    Chars,
    Bytes,
}

const KEYWORDS: [&str; 10] = [
    "pub",
    "struct",
    "type",
    "option",
    "exclusive",
    "inclusive",
    "let",
    "before",
    "after",
    "prologue",
];

pub fn parse(tokens: TokenStream, report: &mut Report) -> Input {
    let trees: Vec<_> = tokens.into_iter().collect();
    let mut cursor = Cursor::new(&trees, Span::call_site());
    let mut input = Input::default();
    while !cursor.is_empty() {
        if !starts_declaration(cursor) {
            rules::entry(&mut cursor, &mut input.rules, report);
        } else if let Err(error) = declaration(&mut cursor, &mut input) {
            report.push(error);
            cursor.skip_until(ends_declaration);
            cursor.eat_punct(';');
        }
    }
    input
}

fn starts_declaration(mut cursor: Cursor<'_>) -> bool {
    cursor.is_punct('#')
        || matches!(cursor.peek(), Some(TokenTree::Ident(word)) if KEYWORDS.contains(&&*word.to_string()))
        || cursor.visibility().is_some()
}

/// Whether a declaration stops here, with or without its `;`.
fn ends_declaration(cursor: Cursor<'_>) -> bool {
    let mut ahead = cursor;
    ahead.advance();
    // The `option` of `core::option::Option` is no keyword.
    let is_path = ahead.is_punct(':');
    cursor.is_punct(';') || (starts_declaration(cursor) && !is_path) || rules::starts_rule(cursor)
}

/// On anything but the `struct`, a doc comment is only a comment.
fn skip_doc_comment(cursor: &mut Cursor<'_>) -> bool {
    let mut ahead = *cursor;
    let attribute = ahead.eat_punct('#').then(|| ahead.group(Delimiter::Bracket)).flatten();
    let is_doc = attribute.is_some_and(|inside| inside.stream().to_string().starts_with("doc"));
    if is_doc {
        *cursor = ahead;
    }
    is_doc
}

/// Reads one declaration, and at least one token.
fn declaration(cursor: &mut Cursor<'_>, input: &mut Input) -> Result<()> {
    let start = *cursor;
    while cursor.eat_punct('#') {
        let attribute =
            cursor.group(Delimiter::Bracket).ok_or_else(|| cursor.expected("an attribute"))?;
        if matches!(attribute.stream().into_iter().next(), Some(TokenTree::Ident(name)) if name == "cfg")
        {
            let message = "a scanner is more than its `struct`: put `cfg` on the macro call";
            return Err(Error::new(attribute.span(), message));
        }
    }
    let attributes = cursor.since(start);
    let visibility = cursor.visibility();
    if cursor.eat_word("struct") {
        let name = cursor.ident("the scanner's name, as in `struct Lexer;`")?;
        let span = name.span();
        let after_name = *cursor;
        if starts_generics(*cursor) {
            cursor.skip_until(|ahead| ahead.is_punct(';'));
            let value = Some(cursor.since(after_name).to_string().replace("$crate", "crate"));
            input.options.push(OptionWord {
                name: "generics".into(),
                value,
                span: after_name.span(),
            });
        }
        let header = Header { attributes, visibility: visibility.unwrap_or_default(), name };
        set_once(&mut input.header, header, span, "the scanner")?;
        return semicolon(cursor);
    } else if visibility.is_some() {
        return Err(cursor.expected("`struct`"));
    } else if !attributes.is_empty() {
        let mut docs = start;
        while skip_doc_comment(&mut docs) {}
        return match docs.is_punct('#') {
            true => Err(Error::new(docs.span(), "only the `struct` takes attributes")),
            false => Ok(()),
        };
    }
    let keyword = cursor.ident("a declaration")?;
    match keyword.to_string().as_str() {
        "type" => associated_type(cursor, input)?,
        "option" => option_list(cursor, &mut input.options)?,
        "let" => {
            let name = cursor.ident(r#"a name, as in `let DIGIT = r"[0-9]";`"#)?;
            cursor.punct('=')?;
            let value = rules::text(cursor);
            // Defined even so, lest each use be an error too.
            let stand_in = Text { bytes: b"x".into(), kind: TextKind::Chars, span: name.span() };
            match value {
                Ok(value) => input.definitions.push((name, value)),
                Err(error) => {
                    input.definitions.push((name, stand_in));
                    return Err(error);
                }
            }
        }
        word @ ("before" | "after" | "prologue") => {
            let body = cursor.group(Delimiter::Brace).ok_or_else(|| cursor.expected("`{`"))?;
            match word {
                "before" => input.before.push(body.stream()),
                "after" => input.after.push(body.stream()),
                _ => input.prologue.push(body.stream()),
            }
            cursor.eat_punct(';');
            return Ok(());
        }
        word => {
            while !cursor.is_punct(';') {
                input.conditions.push((cursor.ident("a condition's name")?, word == "exclusive"));
                if !cursor.eat_punct(',') {
                    break;
                }
            }
        }
    }
    semicolon(cursor)
}

/// After a forgotten `;`, a `<` is that of a rule's conditions.
fn starts_generics(mut cursor: Cursor<'_>) -> bool {
    let opens = cursor.is_punct('<');
    cursor.skip_until(|ahead| match ahead.peek() {
        Some(TokenTree::Literal(literal)) => literal.to_string().ends_with(['"', '\'', '#']),
        _ => ahead.is_punct(';'),
    });
    opens && cursor.is_punct(';')
}

fn semicolon(cursor: &mut Cursor<'_>) -> Result<()> {
    cursor.eat_punct(';').then_some(()).ok_or_else(|| cursor.missing("`;`"))
}

fn associated_type(cursor: &mut Cursor<'_>, input: &mut Input) -> Result<()> {
    let name = cursor.ident("`Token`, `Error` or `State`")?;
    let slot = match name.to_string().as_str() {
        "Token" => &mut input.token,
        "Error" => &mut input.error,
        "State" => &mut input.state,
        _ => return Err(Error::new(name.span(), "expected `Token`, `Error` or `State`")),
    };
    let tokens = cursor.punct('=').and_then(|()| {
        let start = *cursor;
        cursor.skip_until(ends_declaration);
        let tokens = cursor.since(start);
        match syn::parse2::<syn::Type>(tokens.clone()) {
            Ok(_) => Ok(tokens),
            Err(_) => Err(start.expected("a type")),
        }
    });
    // After an error, the likeliest guess keeps rustc from finding fault with every use.
    let guess = tokens.clone().unwrap_or_else(|_| TokenTree::from(name.clone()).into());
    set_once(slot, guess, name.span(), &format!("`type {name}`")).and(tokens.map(drop))
}

fn set_once<T>(slot: &mut Option<T>, value: T, span: Span, what: &str) -> Result<()> {
    match slot {
        Some(_) => Err(Error::new(span, format!("{what} is declared twice"))),
        None => {
            *slot = Some(value);
            Ok(())
        }
    }
}
