//! Scanners with parameters, from the macros.

use crate::calls::interning::{self, Intern, Token, check_interning};

#[test]
fn include_lexer() {
    lexgen_macro::include_lexer!("tests/calls/interning.l");
    check_interning!();
}

#[test]
fn lexer() {
    lexgen_macro::lexer! {
        pub struct Lexer<'input, 'ctx, I: Intern, const LONGEST: usize> where I::Id: Copy;
        type Token = Token<'input, I::Id>;
        type State = &'ctx mut I;

        r"[a-z]+" => match yytext.len() <= LONGEST {
            true => Token::Name(yy.state.intern(yytext)),
            false => Token::Text(yytext),
        },
        r"[0-9]+" => Token::Text(yytext),
        ";" => { yy.emit(Token::End); Token::End }
        " " => {}
    }
    check_interning!();
}

#[test]
fn a_stream_with_an_error_type_that_is_a_parameter() {
    lexgen_macro::lexer! {
        struct Numbers<N: std::str::FromStr, E> where E: From<NumbersError> + From<N::Err>;
        type Token = N;
        type Error = E;
        option stream;

        r"[0-9]+" => return Some(yytext.parse::<N>()?),
        " " => {}
    }
    let numbers = Numbers::<u8, Box<dyn std::error::Error>>::from_reader(&b"7 300?"[..]);
    let shown = numbers.map(|number| number.map_err(|error| error.to_string()));
    let errors =
        ["number too large to fit in target type", "unexpected character '?' at line 1, column 6"];
    assert_eq!(Vec::from_iter(shown), [Ok(7), Err(errors[0].into()), Err(errors[1].into())]);
}
