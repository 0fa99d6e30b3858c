//! lexgen, flex for Rust, as macros. [`lexer!`] has the rules in line, and [`include_lexer!`] reads
//! them from a `.l` file. Both expand to a scanner that is safe Rust and has no dependencies.

#![warn(missing_docs)]

mod action;
mod caller;
mod code_files;
mod draft;
mod helpers;
mod include;
mod inline;
mod prelude;
mod report;
mod run;
mod splice;
mod syntax;

use proc_macro::TokenStream;

/// Defines a scanner: an iterator over the tokens of a text.
///
/// ```
/// #[derive(Debug, PartialEq)]
/// pub enum Token<'a> { Let, Name(&'a str), Plus }
///
/// lexgen_macro::lexer! {
///     pub struct Lexer;
///     type Token = Token<'input>;
///     exclusive COMMENT;
///     let LETTER = r"[a-z]";
///
///     "let" => Token::Let,
///     r"{LETTER}+" => Token::Name(yytext),
///     "+" | "⊕" => Token::Plus,
///     r"\s+" => {}
///     "/*" => yy.push_state(COMMENT),
///     <COMMENT> {
///         "*/" | EOF => yy.pop_state(),
///         r".|\n" => {}
///     }
/// }
///
/// let tokens: Result<Vec<_>, _> = Lexer::new("let /* a */ b +").collect();
/// assert_eq!(tokens.unwrap(), [Token::Let, Token::Name("b"), Token::Plus]);
/// ```
///
/// A plain string is literal text, and a raw string is a pattern in flex's syntax. The longest
/// match wins, and among equals the first rule. An action sees the text as `yytext` and the scanner
/// as `yy`. It gives a token, an `Option` or `Result` of one, or `()` to go on scanning.
///
/// | declaration | meaning |
/// |---|---|
/// | `pub struct Lexer;` | the scanner's name, visibility and attributes |
/// | `type Token = T;` | the token type, which may borrow `'input` |
/// | `type Error = E;` | the error type, which needs `From<LexerError>`; optional |
/// | `type State = S;` | the type of `yy.state`; optional |
/// | `option caseless, allow = shadowed_rule;` | any `%option` |
/// | `exclusive A, B;` `inclusive C;` | start conditions |
/// | `let NAME = r"...";` | a definition, used as `{NAME}` |
/// | `before { ... }` | runs before every action |
/// | `prologue { ... }` | runs at each call of `next` |
#[proc_macro]
pub fn lexer(input: TokenStream) -> TokenStream {
    prelude::suited(run::alone(|| inline::expand(input.into())).into())
}

/// Defines the scanner of a `.l` file, whose path starts at the folder of `Cargo.toml`. The crate
/// is rebuilt when the file changes.
///
/// Options may follow the path, spelt as in [`lexer!`]. They win over the file's.
///
/// ```
/// lexgen_macro::include_lexer!("tests/words.l", name = Words, caseless);
///
/// let words: Result<Vec<_>, _> = Words::new("two Words").collect();
/// assert_eq!(words.unwrap(), ["two", "Words"]);
/// ```
#[proc_macro]
pub fn include_lexer(input: TokenStream) -> TokenStream {
    prelude::suited(run::alone(|| include::expand(input.into())).into())
}
