use lua_front_end::lexer::{Lexer, State};
use lua_front_end::{Interner, Token};

/// The token that is all of `source`.
fn only(source: &str, interner: &mut Interner) -> Token {
    let lexer = Lexer::with_state(source, State::new(interner));
    match Vec::from_iter(lexer.spanned())[..] {
        [Ok((0, token, end))] if end == source.len() => token,
        ref others => panic!("{source}: {others:?}"),
    }
}

#[test]
fn a_string_is_decoded_and_has_the_span_of_all_its_pieces() {
    let mut interner = Interner::default();
    for (source, value) in [
        ("''", &b""[..]),
        (r#""it's \"\a\b\f\n\r\t\v\\""#, b"it's \"\x07\x08\x0c\n\r\t\x0b\\"),
        (r"'\x41\0651\0\255'", b"AA1\0\xff"),
        (r"'\u{41}\u{e9}\u{7ff}\u{800}\u{1F600}'", "Aé\u{7ff}\u{800}😀".as_bytes()),
        (r"'\u{d800}\u{7FFFFFFF}'", b"\xed\xa0\x80\xfd\xbf\xbf\xbf\xbf\xbf"),
        ("'a\\z \n\t b\\\r\nc'", b"ab\nc"),
        ("[[\r\na\\n\n\r\rb]]", b"a\\n\n\nb"),
        ("[==[]]]=]]===]]==]", b"]]]=]]===]"),
    ] {
        let Token::String(symbol) = only(source, &mut interner) else { panic!("{source}") };
        assert_eq!(interner.text(symbol), value, "{source}");
    }
}

#[test]
fn numbers_have_the_values_that_lua_gives_them() {
    for (source, token) in [
        ("007", Token::Integer(7)),
        ("9223372036854775808", Token::Float(9223372036854775808.0)),
        ("0x1ffffffffffffffff", Token::Integer(-1)),
        ("3.", Token::Float(3.0)),
        (".5E+1", Token::Float(5.0)),
        ("0x.8", Token::Float(0.5)),
        ("0XA.8p-1", Token::Float(5.25)),
        ("0x1p-1074", Token::Float(5e-324)),
        ("0x1.00000000000008000001", Token::Float(1.0 + f64::EPSILON)),
        ("0x0p99999999999", Token::Float(0.0)),
    ] {
        assert_eq!(only(source, &mut Interner::default()), token, "{source}");
    }
}

#[test]
fn only_a_whole_long_bracket_opens_a_long_comment() {
    let mut interner = Interner::default();
    let source = "--[=[ a\n]] ]=] do --[= b\rend --";
    let tokens = Vec::from_iter(Lexer::with_state(source, State::new(&mut interner)));
    assert_eq!(tokens, [Ok(Token::Do), Ok(Token::End)]);
}
