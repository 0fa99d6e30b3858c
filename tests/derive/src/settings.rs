//! Where an enum may stand, and what parameters it may have.

use lexgen_macro::Lexer;
use std::str::FromStr;

#[test]
fn a_parameter_is_given_a_type_or_left_to_the_scanner() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type S = &str, skip " ")]
    enum Token<S, N: FromStr, const LONGEST: usize>
    where
        S: AsRef<str>,
        N: Copy,
    {
        #[regex("[a-z]+", |lex| Some(lex.slice()).filter(|word| word.len() <= LONGEST))]
        Word(S),
        #[regex("[0-9]+", |lex| lex.slice().parse::<N>().ok())]
        Number(N),
    }
    let lexer: TokenLexer<'_, u8, 2> = Token::lexer("ab abc 7 256");
    assert_eq!(
        Vec::from_iter(lexer),
        [Ok(Token::Word("ab")), Err(()), Ok(Token::Number(7)), Err(())]
    );
}

#[test]
fn tokens_may_borrow_from_the_extras_and_outlive_the_input() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = none, extras = &'names [String])]
    enum Token<'names> {
        #[regex("[0-9]", |lex| lex.extras.get(lex.slice().parse::<usize>().ok()?).map(|it| &**it))]
        Name(&'names str),
    }
    let names = ["zero".to_owned()];
    let tokens = Vec::from_iter(Token::lexer_with_extras(&String::from("01"), &names));
    assert_eq!(tokens, [Ok(Token::Name("zero")), Err(())]);
}

#[test]
fn a_type_may_have_commas() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Result<fn() -> u8, u8>, error = u8)]
    enum Token {
        #[token("a", |lex| lex.extras.and(Ok::<u8, u8>(0)), priority = 1)]
        Number(u8),
    }
    assert_eq!(Token::lexer_with_extras("a", Err(3)).next(), Some(Err(3)));
}

#[test]
fn a_macro_may_declare_the_enum() {
    macro_rules! tokens {
        ($visibility:vis $name:ident: $($variant:ident $text:literal $callback:expr),*) => {
            #[derive(Lexer, Debug, PartialEq)]
            $visibility enum $name { $(#[token($text, $callback)] $variant(usize)),* }
        };
    }
    let length = 1;
    tokens!(pub(crate) Sign: Plus "+" |lex| lex.span().end, Minus "-" |_| 0);
    assert_eq!(Vec::from_iter(Sign::lexer("+-")), [Ok(Sign::Plus(length)), Ok(Sign::Minus(0))]);
}

/// The scanner asks nothing of the names around it, and draws no lint.
#[deny(warnings, missing_docs, unused, unreachable_pub, clippy::pedantic)]
#[no_implicit_prelude]
mod bare {
    #[derive(::lexgen_macro::Lexer)]
    #[lexer(name = Bits)]
    pub(super) enum Bit {
        #[token("0")]
        None,
        #[token("1", |lex| lex.span().start > 0)]
        Ok,
    }
}

#[test]
fn no_prelude_is_needed() {
    let items = Vec::from_iter(bare::Bits::new("101"));
    assert!(matches!(items[..], [Err(()), Ok(bare::Bit::None), Ok(bare::Bit::Ok)]));
}

#[test]
fn other_code_still_infers_a_unit_error() {
    fn one() -> Result<u8, ()> {
        let one = Ok(1)?;
        Ok(one)
    }
    assert_eq!(one(), Ok(1));
}
