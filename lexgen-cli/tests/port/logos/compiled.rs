//! Ports of logos enums, compiled without logos and run. The tokens are those that logos gives.

use lexgen_cli::port::logos;
use lexgen_core::internal::source::Source;
use lexgen_tests::{Program, generate};

/// Every kind of value that a callback can give.
const VALUES: &str = r##"
use logos::{Filter, FilterResult, Lexer, Logos, Skip};
use std::num::ParseIntError;
use std::str::FromStr;

#[derive(Debug, Default, Clone, PartialEq)]
pub enum Fault { #[default] Other, Large, Odd }

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self { Self::Large }
}

type Checked<T> = Result<T, Fault>;

#[derive(Logos, Debug)]
#[logos(error = Fault, extras = usize, skip " +")]
#[logos(skip("\n", |lex| lex.extras += 1), skip("_+", even))]
pub enum Token<'a> {
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    #[regex("x[0-9]+", |lex| u8::from_str(&lex.slice()[1..]))]
    #[regex("y[0-9]+", |lex| lex.slice()[1..].parse().ok())]
    #[regex("z[0-9]+", |lex| lex.slice()[1..].parse().ok().filter(|&n: &u8| n > 0))]
    Number(u8),
    #[token("@", |lex| lex.extras)]
    Line(usize),
    #[regex("a+", Token::long)]
    Long(&'a str),
    #[regex("b+", |lex| lex.slice().starts_with("bb"))]
    Bees,
    #[regex("c+", choose)]
    Sea,
    #[regex("d+", helpers::count)]
    Count(usize),
    #[token("#", |lex| { lex.extras += 10; Skip })]
    Unused,
}

impl<'a> Token<'a> {
    fn long(lex: &mut Lexer<'a, Self>) -> logos::Filter<&'a str> {
        if lex.span().len() > 1 { Filter::Emit(lex.slice()) } else { Filter::Skip }
    }
}

fn even<'a>(lex: &mut Lexer<'a, Token<'a>>) -> Checked<()> {
    if helpers::length(lex) % 2 == 0 { Ok(()) } else { Err(Fault::Odd) }
}

fn choose<'a>(lex: &mut Lexer<'a, Token<'a>>) -> FilterResult<Token<'a>, Fault> {
    match lex.slice().len() {
        1 => FilterResult::Emit(Token::Bees),
        2 => FilterResult::Skip,
        _ => FilterResult::Error(Fault::Odd),
    }
}

mod helpers {
    use super::Token;

    pub fn length<'a, T>(lex: &logos::Lexer<'a, T>) -> usize where T: logos::Logos<'a> {
        lex.span().len()
    }

    pub fn count<'a>(lex: &mut logos::Lexer<'a, Token<'a>>) -> usize {
        length(lex)
    }
}
"##;

/// Callbacks that move, an error that borrows the input, and state with a lifetime of its own.
const MOVING: &str = r##"
use logos::Logos;

#[derive(Debug, Default, Clone, PartialEq)]
pub struct Bad<'a>(Option<&'a str>);

#[derive(Logos, Debug)]
#[logos(lifetime = none, extras = &'names str, skip " ")]
#[logos(error(Bad<'s>, |lex| Bad(Some(lex.slice()))))]
pub enum Token<'names> {
    #[token("(*", comment)]
    Comment,
    #[token("$", |lex| { lex.bump(1); lex.extras.get(..lex.slice()[1..].parse().unwrap()) })]
    Name(&'names str),
    #[token("^", |lex| lex.source().len())]
    Size(usize),
    #[token("...")]
    Dots,
}

fn comment<'s, 'n>(lex: &mut logos::Lexer<'s, Token<'n>>) -> bool {
    let end = lex.remainder().find("*)");
    lex.bump(end.map_or(lex.remainder().len(), |at| at + 2));
    end.is_some()
}
"##;

/// Until logos 0.12, every error was one variant.
const OLD: &str = r##"
use logos::Logos;

#[derive(Logos, Debug)]
pub enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    #[regex("x[0-9]+", |lex| u8::from_str_radix(&lex.slice()[1..], 8))]
    #[regex("y[0-9]+", |lex| { let number: u8 = lex.slice()[1..].parse().ok()?; number.checked_mul(2) })]
    Number(u8),
    #[regex("b+", |lex| lex.slice().len() > 1)]
    Bees,
    #[error]
    #[regex(" ", logos::skip)]
    Error,
}
"##;

/// Names that an action has a use for, and a type of logos' in a setting.
const NAMES: &str = r##"
#[derive(logos::Logos, Debug)]
#[logos(error = Option<logos::Span>)]
pub enum Word {
    #[regex("a+", |lex| { fn inner(lex: &str) -> usize { lex.len() } inner(lex.slice()) })]
    #[regex("b+", |lex| { let yytext = 10; yytext + lex.slice().len() })]
    #[regex("c+", |lex| Err::<usize, _>(Some(lex.span())))]
    Length(usize),
}

#[derive(logos::Logos, Debug)]
pub enum Digit {
    #[regex("[0-9]", |lex| lex.slice().parse().ok())]
    Value(u8),
}
"##;

#[test]
fn ports_with_their_own_names_share_a_module_without_std() {
    let scanners = ["Word", "Digit"].map(|name| {
        let options = [format!("name={name}Lexer"), "no_std".into()];
        let port =
            logos::port(&Source::verbatim("token.rs", NAMES), Some(name), &options).0.unwrap();
        assert_eq!((port.left, &port.notes[..]), (0, &[][..]));
        generate(&port.text, &[]).0
    });
    let driver = r#"
        fn infers() -> Result<u8, ()> { let one = Ok(1)?; Ok(one) }
        fn main() {
            let (words, digits) = (ports::WordLexer::new("aabc?"), ports::DigitLexer::new("7x"));
            print!("{:?} {:?} {:?}", Vec::from_iter(words), Vec::from_iter(digits), infers());
        }"#;
    assert!(scanners.iter().all(|scanner| !scanner.contains("::std::")));
    let mut program = Program::new("logos_names");
    program.module("ports", &scanners.concat());
    assert_eq!(
        program.flags(&["-Dwarnings", "-Adead_code"]).build(driver).run(&[], b""),
        "[Ok(Length(2)), Ok(Length(11)), Err(Some(3..4)), Err(None)] [Ok(Value(7)), Err(())] Ok(1)"
    );
}

const DRIVER: &str = r#"
macro_rules! show {
    ($lexer:expr) => {
        let mut lexer = $lexer;
        while let Some(item) = lexer.next() {
            match item {
                Ok(token) => print!("{:?}@{:?} ", token, lexer.span()),
                Err(error) => print!("!{:?}@{:?} ", error, lexer.span()),
            }
        }
        println!();
    };
}

fn main() {
    show!(values::Lexer::new("1 256 x2 x256 y3 y256 z4 z0 ?"));
    show!(values::Lexer::new("\n#@ __ _ a aa b bb c cc ccc dd"));
    show!(moving::Lexer::with_state("(* é *) $2 $9 ^ .. (* ", "abc"));
    show!(old::Lexer::new("1 256 x7 x8 y2 y200 y256 b bb ?"));
}
"#;

#[test]
fn callbacks_mean_what_they_mean_to_logos() {
    let mut program = Program::new("logos");
    for (module, rust) in [("values", VALUES), ("moving", MOVING), ("old", OLD)] {
        let (port, errors) = logos::port(&Source::verbatim("token.rs", rust), None, &[]);
        let port = port.unwrap_or_else(|| panic!("{errors:#?}"));
        assert_eq!((port.left, &port.notes[..]), (0, &[][..]));
        let (scanner, warnings) = generate(&port.text, &[]);
        assert_eq!(warnings, "", "{}", port.text);
        program.module(module, &scanner);
    }
    let printed = program.flags(&["-Dwarnings", "-Adead_code"]).build(DRIVER).run(&[], b"");
    let expected = [
        "Number(1)@0..1 !Large@2..5 Number(2)@6..8 !Large@9..13 Number(3)@14..16 !Other@17..21 \
         Number(4)@22..24 !Other@25..27 !Other@28..29",
        "Line(11)@2..3 !Odd@7..8 Long(\"aa\")@11..13 !Other@14..15 Bees@16..18 Bees@19..20 !Odd@24..27 \
         Count(2)@28..30",
        "Comment@0..8 Name(\"ab\")@9..11 !Bad(Some(\"$9\"))@12..14 Size(23)@15..16 !Bad(Some(\"..\"))@17..19 \
         !Bad(Some(\"(* \"))@20..23",
        "Number(1)@0..1 Error@2..5 Number(7)@6..8 Error@9..11 Number(4)@12..14 Error@15..19 Error@20..24 \
         Error@25..26 Bees@27..29 Error@30..31",
    ];
    assert_eq!(printed.lines().map(str::trim_end).collect::<Vec<_>>(), expected);
}
