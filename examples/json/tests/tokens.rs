use json_scanner::{Lexer, Token, Token::*};

fn tokens(source: &str) -> Vec<Option<Token>> {
    Lexer::new(source).map(Result::ok).collect()
}

#[test]
fn a_document() {
    let expected =
        [LeftBrace, String, Colon, LeftBracket, True, Comma, False, Comma, Null, RightBracket];
    assert_eq!(tokens("{\"é\\n\\u00e9\":\r\n\t[true, false, null]"), expected.map(Some));
}

#[test]
fn numbers() {
    assert_eq!(tokens("0 -0 12.5 1e9 -1.5E-3"), [Some(Number); 5]);
    assert_eq!(tokens("01"), [Some(Number); 2]);
    assert_eq!(tokens("1."), [Some(Number), None]);
}

#[test]
fn a_string_holds_no_control_character_or_unknown_escape() {
    for source in ["\"a\tb\"", r#""\x41""#, r#""\u12""#] {
        let error = Lexer::new(source).next().unwrap().unwrap_err();
        assert_eq!(error.span(), 0..1, "{source}");
    }
}
