//! How callbacks are written. `tests/tests/logos.rs` runs them.

use super::{lexer, port, rules};

#[test]
fn plain_callbacks_become_plain_actions() {
    let functions = "use logos::{Lexer, Skip, skip};
        fn close(lex: &mut Lexer<T>) -> bool { true }
        fn check(lex: &mut Lexer<T>) -> Result<(), ()> { Ok(()) }";
    for (callback, field, action) in [
        ("logos::skip", "", ";"),
        ("skip", "", ";"),
        ("|_| logos::Skip", "", ";"),
        ("|_| false", "", "Err(())"),
        ("|_| T::B", "", "T::B"),
        ("close", "", "if close(yy) { Ok(T::A) } else { Err(()) }"),
        ("callback = check", "", "{ check(yy)?; T::A }"),
        ("|lex| lex.extras += 1", "", "{ yy.state += 1; T::A }"),
        ("|lex| { lex.extras += 1; Skip }", "", "{ yy.state += 1; }"),
        ("|l| l.slice().to_owned()", "(String)", "T::A(yytext.to_owned())"),
        ("|lex| lex.slice().parse().ok()", "(u8)", "T::A(yytext.parse().ok().ok_or(())?)"),
        (
            "|l| l.bump(l.remainder().len())",
            "",
            "{ { let length = yy.remainder().len(); yy.bump(length) }; T::A }",
        ),
        ("|lex| lex.slice().parse()", "(u8)", "T::A(yytext.parse()?)"),
        (
            "|lex| { lex.bump(1); lex.slice().len() }",
            "(usize)",
            "{ yy.bump(1); T::A(yy.slice().len()) }",
        ),
    ] {
        let rust = lexer("", &format!("#[token(\"a\", {callback})] A{field}, B")) + functions;
        assert_eq!(rules(&rust)[0], format!("\"a\" {action}"));
    }
}

#[test]
fn what_is_uncertain_is_left_with_its_reason() {
    let functions = r#"
        #[derive(Logos)] enum Inner { #[token("b")] B }
        fn outer(lex: &mut logos::Lexer<T>) { inner(lex) }
        fn inner(lex: &mut logos::Lexer<T>) { Inner::lexer(lex.remainder()).next(); }"#;
    for (callback, reason) in [
        ("other::close", "`other::close` is no function of this file"),
        ("|lex| close(lex)", "a closure hands the lexer to `close`, which is not in this file"),
        ("|lex| lex.next().is_some()", "a closure calls `next` on the lexer"),
        ("|lex| { let other = lex; other.extras = 1; }", "a closure uses the lexer as a value"),
        ("outer", "`inner` uses `Inner`, which needs logos"),
    ] {
        let rust = lexer("", &format!("#[token(\"a\", {callback})] A")) + functions;
        let source = lexgen_core::internal::source::Source::verbatim("token.rs", rust);
        let port = lexgen_cli::port::logos::port(&source, Some("T")).0.unwrap();
        assert!(port.text.contains(&format!("{{ todo!({reason:?}); T::A }}")), "{}", port.text);
        assert_eq!((port.translated, port.left), (0, 1));
        assert_eq!(port.moved, ["T"]);
    }
}

#[test]
fn only_what_scanning_needs_is_copied() {
    let port = port(
        r#"
        use crate::report::{Report, Size};
        use logos::Logos;
        use parser::*;

        /// The tokens.
        #[cfg_attr(feature = "scan", derive(Logos), logos(error = LexerError))]
        #[derive(Debug)]
        enum T {
            // A size.
            #[cfg_attr(feature = "scan", regex("[0-9]+", |lex| LexerError::size(lex.slice())))]
            #[allow(dead_code)]
            A(Size),
        }
        #[derive(Default)]
        struct LexerError;
        impl LexerError {
            fn report(&self) -> Report { todo!() }
            fn size(text: &str) -> Result<Size, Self> { Size::read(text).ok_or(Self) }
        }
        fn main() { T::lexer("1"); }"#,
    );
    assert_eq!(port.scanner, "TLexer");
    assert_eq!(port.moved, ["LexerError", "LexerError::size", "T"]);
    assert!(port.text.contains("%{\nuse crate::report::Size;\n%}"), "{}", port.text);
    let copy = "/// The tokens.\n#[derive(Debug)]\nenum T {\n    // A size.\n    #[allow(dead_code)]\n    A(Size),\n}";
    assert!(port.text.contains(copy), "{}", port.text);
}

#[test]
fn lifetimes_and_type_parameters_are_named_as_the_scanner_names_them() {
    for (head, options) in [
        (
            "#[logos(extras = Names<'s>)] enum T<'a>",
            r#"token="T<'input>" error="()" state="Names<'input>""#,
        ),
        ("#[logos(type S = &str, type N = u8)] enum T<S, N>", r#"token="T<&'input str, u8>""#),
        (
            "#[logos(lifetime = 'b, extras = &'a str)] enum T<'a, 'b>",
            r#"generics="<'a>" token="T<'a, 'input>""#,
        ),
        (
            "#[logos(lifetime = none, error = E<'s>)] enum T<'a>",
            r#"generics="<'a>" token="T<'a>" error="E<'input>""#,
        ),
        ("#[logos(lifetime = 's)] enum T<'s: 'a, 'a>", r#"generics="<'input: 'a, 'a>""#),
    ] {
        let text =
            port(&format!("\n    #[derive(Logos)]\n    {head} {{ #[token(\"a\")] A }}")).text;
        assert!(text.contains(&format!("%option {options}")), "{text}");
        assert!(text.contains("%%\nenum T<"), "{text}");
    }
}
