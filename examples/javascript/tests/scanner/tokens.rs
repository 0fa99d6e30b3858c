use javascript_scanner::{Error, Keyword, Lexer, LexerSpans, Token};

fn tokens(source: &str) -> Vec<Token> {
    Lexer::new(source).collect::<Result<_, _>>().unwrap()
}

/// Programs, and whether `/a/g` is a regex in them.
pub const SLASHES: &[(&str, bool)] = &[
    ("/a/g", true),
    ("x = /a/g", true),
    ("x /a/g", false),
    ("x\n/a/g", false),
    ("this /a/g", false),
    ("typeof /a/g", true),
    ("x.typeof /a/g", false),
    ("f(x) /a/g", false),
    ("if (f(x)) /a/g", true),
    ("x.if(y) /a/g", false),
    ("for await (x of y) /a/g", true),
    ("for (x of /a/g) ;", true),
    ("if (of /a/g) ;", false),
    ("x[0] /a/g", false),
    ("function f() {} /a/g", true),
    ("switch (x) { case 1: {} /a/g }", true),
    ("x = {} /a/g", false),
    ("x = { y: {} /a/g }", false),
    ("x++ /a/g", false),
    ("x\n++/a/g.lastIndex", true),
    ("`${/a/g}`", true),
    ("`${x}` /a/g", false),
];

#[test]
fn a_slash_begins_a_regex_where_an_operand_may_come() {
    for (source, is_regex) in SLASHES {
        assert_eq!(tokens(source).contains(&Token::Regex), *is_regex, "{source}");
    }
    assert_eq!(tokens(r"/[/\]]\//u"), [Token::Regex]);
    assert_eq!(tokens("/=/ /= 2"), [Token::Regex, Token::SlashEqual, Token::Number]);
}

#[test]
fn templates_nest() {
    let source = r"`a$${ {b: `c${d}`} }\${e}$ ${f}$`";
    let texts =
        Lexer::new(source).with_spans().map(|(token, span)| (token.unwrap(), &source[span]));
    let (kinds, texts): (Vec<_>, Vec<_>) = texts.unzip();
    assert_eq!(texts, ["`a$${", "{", "b", ":", "`c${", "d", "}`", "}", r"}\${e}$ ${", "f", "}$`"]);
    assert_eq!(kinds[6..9], [Token::TemplateTail, Token::RightBrace, Token::TemplateMiddle]);
}

#[test]
fn a_line_end_before_a_token_is_flagged() {
    let mut lexer = Lexer::new("a b\nc /* */ d /*\n*/ e // f\u{2028}g `\n` h");
    let mut flagged = String::new();
    while lexer.next().is_some() {
        if lexer.state.line_end_before_token() {
            flagged += lexer.slice();
        }
    }
    assert_eq!(flagged, "ceg");
}

#[test]
fn a_hashbang_is_a_comment_only_at_the_start() {
    assert_eq!(tokens("#!/usr/bin/env node\nif"), [Token::Keyword(Keyword::If)]);
    assert_eq!(Lexer::new("\n#!x").next(), Some(Err(Error::StrayCharacter)));
}

#[test]
fn numbers_and_names() {
    assert_eq!(tokens("1_000n 0xFFn .5e-3 1. 0b1"), [Token::Number; 5]);
    assert_eq!(tokens(r"größe $_ \u{61}b iffy"), [Token::Name; 4]);
    assert_eq!(tokens("?.5 ?.#x")[..3], [Token::Question, Token::Number, Token::QuestionDot]);
}

#[test]
fn what_is_left_open_is_an_error() {
    for (source, error) in [
        ("/* a", Error::UnclosedComment),
        ("'a\n'", Error::UnclosedString),
        ("/a\n/", Error::UnclosedRegex),
        ("`a", Error::UnclosedTemplate),
        ("`${a}b", Error::UnclosedTemplate),
        ("3in x", Error::BadNumber),
    ] {
        assert_eq!(Lexer::new(source).find_map(Result::err), Some(error), "{source}");
    }
}
