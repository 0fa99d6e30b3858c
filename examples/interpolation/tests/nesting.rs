use interpolation::Token::{CodeEnd, CodeStart, Escape, Quote, Symbol, Text, Word};
use interpolation::{Error, Lexer, Token};

fn scan(text: &str) -> Result<Vec<Token<'_>>, Error> {
    Lexer::new(text).collect()
}

#[test]
fn comments_nest() {
    assert_eq!(scan("a /* b /* c */ \" */ d").unwrap(), [Word("a"), Word("d")]);
}

#[test]
fn code_and_strings_nest_in_each_other() {
    let inner = [Quote, Text("}"), CodeStart, Word("x"), CodeEnd, Quote];
    let outer = [
        &[Quote, Text("a "), CodeStart, Symbol("{")][..],
        &inner,
        &[Symbol("}"), CodeEnd, Escape('\n'), Text("/*"), Quote, Symbol("}")],
    ];
    assert_eq!(scan(r#""a ${ { "}${x}" } /* } */ }\n/*" }"#).unwrap(), outer.concat());
}

#[test]
fn what_is_left_open_is_an_error() {
    assert!(matches!(scan("/* /* */"), Err(Error::OpenComment)));
    assert!(matches!(scan("\"a"), Err(Error::OpenString)));
    assert!(matches!(scan("\"${ {"), Err(Error::OpenString)));
    assert!(matches!(scan(r#""\q""#), Err(Error::UnknownEscape(escape)) if escape == r"\q"));
}
