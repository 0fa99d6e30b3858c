#![doc = include_str!("../README.md")]
#![warn(missing_docs)]

mod action;
mod anchors;
mod caller;
mod code_files;
#[cfg(feature = "derive")]
mod derive;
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
/// | `after { ... }` | runs for every token that is yielded, which is `yytoken` |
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

/// Defines a scanner from the attributes of its token enum, which are those of logos. It needs the
/// feature `derive`.
///
/// ```
/// #[derive(lexgen_macro::Lexer, Debug, PartialEq)]
/// #[lexer(skip r"\s+")]
/// enum Token<'a> {
///     #[token("let")]
///     Let,
///     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
///     Int(u64),
///     #[regex(r"(?<key>[a-z]+)=(?<value>[a-z]+)?")]
///     Pair { key: &'a str, value: Option<&'a str> },
/// }
///
/// let mut lexer: TokenLexer<'_> = Token::lexer("let 7\nx=");
/// assert_eq!(lexer.next(), Some(Ok(Token::Let)));
/// assert_eq!(lexer.next(), Some(Ok(Token::Int(7))));
/// assert_eq!(lexer.next(), Some(Ok(Token::Pair { key: "x", value: None })));
/// assert_eq!((lexer.span(), lexer.line()), (6..8, 2));
/// ```
///
/// | on the enum, in `#[lexer(..)]` or `#[logos(..)]` | meaning |
/// |---|---|
/// | `skip "regex"`, `skip("regex", ..)` | text that gives no token |
/// | `subpattern name = "regex"` | a regex that others use as `(?&name)` |
/// | `extras = T` | the type of `lexer.extras` |
/// | `error = E`, `error(E, callback)` | the error type; `()` by default |
/// | `utf8 = false` | the input is `[u8]` |
/// | `lifetime = 'a`, `type T = X` | the input's lifetime, and the type for a parameter |
/// | `name = X` | the scanner's name; by default the enum's, with `Lexer` after it |
/// | `exclusive(A, B)`, `inclusive(C)` | start conditions |
/// | `option(simd, columns = utf16)` | options of lexgen |
///
/// | after the pattern of a `token`, `regex` or `skip` | meaning |
/// |---|---|
/// | a closure or function | is handed the scanner, and gives the variant's field |
/// | `priority = 3` | of equally long matches, the higher priority wins |
/// | `ignore(case)` | letters match in either case |
/// | `when = A` | the rule applies in that condition |
/// | `begin = A`, `push = A`, `pop` | a match changes the condition |
#[cfg(feature = "derive")]
#[proc_macro_derive(Lexer, attributes(lexer, logos, token, regex, error, end, extras))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    prelude::suited(run::alone(|| derive::expand(input.into())).into())
}
