use indentation::{Error, Lexer, Token};

/// The text with braces and semicolons in place of its layout.
fn braced(text: &str) -> Result<String, Error> {
    let words = Lexer::new(text).map(|token| {
        Ok(match token? {
            Token::Word(text) | Token::Symbol(text) => text,
            Token::Newline => ";",
            Token::Indent => "{",
            Token::Dedent => "}",
        })
    });
    Ok(words.collect::<Result<Vec<_>, Error>>()?.join(" "))
}

#[test]
fn one_line_can_close_several_blocks() {
    let text = "if a:\n  if b:\n\n      c\n # remark\nd\n";
    assert_eq!(braced(text).unwrap(), "if a : ; { if b : ; { c ; } } d ;");
}

#[test]
fn the_end_closes_every_block() {
    for end in ["", "\n", "\r\n", "\n  ", "\n# remark"] {
        assert_eq!(braced(&format!("a\n b\n  c{end}")).unwrap(), "a ; { b ; { c ; } }", "{end:?}");
    }
}

#[test]
fn brackets_suspend_the_layout() {
    assert_eq!(braced("f(a,\n    b)\ng\n").unwrap(), "f ( a , b ) ; g ;");
}

#[test]
fn bad_indentation_is_an_error() {
    assert!(matches!(braced("a\n    b\n  c\n"), Err(Error::Dedent { line: 3 })));
    assert!(matches!(braced("a\n\tb\n"), Err(Error::Tab { line: 2 })));
}
