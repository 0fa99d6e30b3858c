//! Prints the tokens of a settings file on standard input, each with its place.
//!
//! ```console
//! $ printf '[server]\nport = 8080\n' | cargo run -p derive
//! ```

use std::io;
use std::process::ExitCode;

#[derive(lexgen_macro::Lexer, Debug, PartialEq)]
#[lexer(error = TokenLexerError, exclusive(VALUE))]
#[lexer(skip(r"[ \t\r]+|#[^\n]*", when = *), skip("\n", when = *, begin = INITIAL))]
enum Token<'a> {
    #[regex(r"\[(?<name>\w+)(\.(?<part>\w+))?\]")]
    Section { name: &'a str, part: Option<&'a str> },
    #[regex(r"\w+")]
    Key(&'a str),
    #[token("=", begin = VALUE)]
    Equals,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok(), when = VALUE, priority = 3)]
    Number(u32),
    #[regex(r"[^\s#]([^\n#]*[^\s#])?", when = VALUE)]
    Text(&'a str),
}

fn main() -> io::Result<ExitCode> {
    let text = io::read_to_string(io::stdin())?;
    let mut lexer = Token::lexer(&text);
    while let Some(item) = lexer.next() {
        match item {
            Ok(token) => println!("{}:{} {token:?}", lexer.line(), lexer.column()),
            Err(error) => {
                eprintln!("{error}");
                return Ok(ExitCode::FAILURE);
            }
        }
    }
    Ok(ExitCode::SUCCESS)
}

#[test]
fn a_value_is_the_rest_of_its_line() {
    use Token::*;
    let tokens: Result<Vec<_>, _> =
        Token::lexer("[web.a]\nport = 80 # http\nname = 1 b=c").collect();
    let section = Section { name: "web", part: Some("a") };
    let expected = [section, Key("port"), Equals, Number(80), Key("name"), Equals, Text("1 b=c")];
    assert_eq!(tokens.unwrap(), expected);
}
