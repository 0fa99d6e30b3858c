use rust_scanner::{Error, Lexer, Token, Token::*};

fn tokens(source: &str) -> Vec<Token> {
    Lexer::new(source).collect::<Result<_, _>>().unwrap()
}

#[test]
fn names_and_keywords() {
    assert_eq!(tokens("größe 変数 _x fnord r"), [Identifier; 5]);
    assert_eq!(
        tokens("fn Self self _ r#fn yield"),
        [Fn, SelfType, SelfValue, Underscore, RawIdentifier, Reserved]
    );
}

#[test]
fn lifetimes_are_not_characters() {
    assert_eq!(tokens(r"'a 'a' '\'' '\u{e9}' b'\x00'"), [Lifetime, Char, Char, Char, Byte]);
}

#[test]
fn a_dot_belongs_to_a_number_only_if_nothing_else_wants_it() {
    assert_eq!(tokens("0xE1 0b1_0 7usize"), [Integer; 3]);
    assert_eq!(tokens("1. 1.5f32 1e-3 2.0E5 3."), [Float; 5]);
    assert_eq!(tokens("1..2 1.max"), [Integer, DotDot, Integer, Integer, Dot, Identifier]);
}

#[test]
fn comments_nest() {
    assert_eq!(tokens("a /* b /* c **/ d */ + // e"), [Identifier, Plus]);
    assert_eq!(Vec::from_iter(Lexer::new("/* /* */")), [Err(Error::UnclosedComment)]);
}

#[test]
fn a_raw_string_ends_at_as_many_hashes_as_it_began_with() {
    for literal in [r#"r"\""#, r###"br##"a"#"" #"##"###] {
        let source = format!("{literal}#");
        let mut lexer = Lexer::new(&source);
        assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(RawString)), literal));
        assert_eq!(lexer.next(), Some(Ok(Hash)));
    }
    assert_eq!(Vec::from_iter(Lexer::new("r#\"a\"")), [Err(Error::UnclosedRawString)]);
}

#[test]
fn this_file_has_no_error_and_its_braces_balance() {
    let tokens = tokens(include_str!("tokens.rs"));
    let count = |kind| tokens.iter().filter(|&&token| token == kind).count();
    assert_eq!((count(Fn), count(LeftBrace)), (7, count(RightBrace)));
}
