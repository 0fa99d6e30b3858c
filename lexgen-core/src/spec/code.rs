//! A piece of the user's code, and what the emitter needs to know of it.

use crate::diagnostic::Span;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

#[derive(Debug, Clone, Default)]
pub struct Code {
    /// The code with its comments and layout, and `\n` for line ends. An action's text is valid as
    /// the inside of a Rust block; the `;` of `{ action };` is left out.
    pub text: String,
    pub span: Span,
    /// The line on which the text begins, from 1.
    pub line: usize,
    /// The included file that holds the code, as a path from the spec's folder.
    pub file: Option<String>,
    pub shape: Shape,
    /// For each `return` that leaves this code, the range of `text` that holds its value: an empty
    /// range just after the keyword if it has none. In order of their starts; they may nest.
    pub returns: Vec<Range<usize>>,
    /// For items, the offset in `text` after the inner attributes, and after each item.
    pub item_ends: Vec<usize>,
    pub uses: Uses,
    /// It may have a value whose type only its use can settle, such as `yytext.parse().unwrap()`.
    pub has_open_type: bool,
    /// A last statement that builds a token and drops it, such as `Token::Plus;`.
    pub dropped_token: Option<Span>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Shape {
    /// Does nothing: no text, `;`, `{}`, `()`, `None`, or only comments.
    #[default]
    Empty,
    /// One value, perhaps in braces or after `return`, built only from paths, literals, casts,
    /// `yytext` and calls of capitalised paths: `Token::Plus`, `{ return Token::Name(yytext); }`.
    Plain,
    /// The same, within `Err( )`.
    Error,
    General,
}

/// How code mentions the scanner. Mentions inside macro calls and format strings count.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Uses {
    pub yytext: bool,
    pub yy: bool,
    /// `yy` is handed to something else, which may call anything on it.
    pub yy_escapes: bool,
    /// It names `None`, which a `use Token::*` may have made a token.
    pub none: bool,
    /// The path of the unit variant or constant that is all of its value, if there is one.
    pub variant: Option<String>,
    /// Every name that is called as a method, on any receiver.
    pub methods: BTreeSet<String>,
    /// Those of `methods` whose receiver is `yy` itself.
    pub yy_methods: BTreeSet<String>,
    /// Those of `yy_methods` with an argument that uses `yy` too.
    pub yy_nested: BTreeSet<String>,
    /// What the code does with each type that it names, since one may be the scanner.
    pub types: BTreeMap<String, TypeUses>,
    pub defines_macro: bool,
    /// It has a `let`; and the names that stand directly after those.
    pub has_let: bool,
    pub variables: BTreeSet<String>,
    /// Its outermost `use` declarations and constants.
    pub imports: Vec<String>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct TypeUses {
    /// The functions of its `impl` blocks.
    pub defined: BTreeSet<String>,
    /// What is called on `self` there, or on a variable or field that is declared with this type.
    pub methods: BTreeSet<String>,
    pub self_methods: BTreeSet<String>,
    /// Those of `methods` with an argument that uses the receiver too.
    pub nested: BTreeSet<String>,
    /// `self` is handed to a function.
    pub self_escapes: bool,
}
