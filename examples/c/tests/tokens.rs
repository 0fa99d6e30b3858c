use c_scanner::{Error, Lexer, Token, Token::*};
use std::process::Command;

fn tokens(source: &str) -> Vec<Token> {
    Lexer::new(source).collect::<Result<_, _>>().unwrap()
}

#[test]
fn a_keyword_is_a_whole_word() {
    assert_eq!(
        tokens(r"_Static_assert int integer Int caf\u00e9"),
        [StaticAssert, Int, Identifier, Identifier, Identifier]
    );
}

#[test]
fn constants_of_every_form_are_one_token() {
    assert_eq!(tokens("0 017 42u 0xFFull 1LLU"), [IntegerConstant; 5]);
    assert_eq!(tokens("1. .5f 1e-9 2.5E+3L 0x1.8p1 0x1p-2f"), [FloatingConstant; 6]);
    assert_eq!(tokens(r"'a' L'\0' '\'' U'\U0001F600' '\x7f'"), [CharacterConstant; 5]);
    assert_eq!(tokens("\"\" u8\"é\\\"\" L\"one \\\n line\""), [StringLiteral; 3]);
}

#[test]
fn punctuators_are_as_long_as_can_be() {
    assert_eq!(tokens("+++ <<= .. ..."), [PlusPlus, Plus, ShiftLeftEqual, Dot, Dot, Ellipsis]);
    assert_eq!(tokens("<: %> %:%: %:%"), [LeftBracket, RightBrace, HashHash, Hash, Percent]);
}

#[test]
fn comments_do_not_nest_and_may_be_spliced() {
    assert_eq!(tokens("/* /* **/ a // b \\\n c\n;"), [Identifier, Semicolon]);
}

#[test]
fn scanning_goes_on_after_an_error() {
    assert_eq!(
        Vec::from_iter(Lexer::new("@ /* x")),
        [Err(Error::StrayCharacter), Err(Error::UnclosedComment), Ok(Identifier)]
    );
}

#[test]
fn the_program_prints_or_counts_tokens() {
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/input.c");
    std::fs::write(path, "int\n  x;").unwrap();
    let run = |arguments: &[&str]| {
        let output =
            Command::new(env!("CARGO_BIN_EXE_c-scanner")).args(arguments).output().unwrap();
        String::from_utf8(output.stdout).unwrap()
    };
    assert_eq!(run(&[path]), "1:1\tInt\t\"int\"\n2:3\tIdentifier\t\"x\"\n2:4\tSemicolon\t\";\"\n");
    assert_eq!(run(&["--count", path]), "3\n");
}
