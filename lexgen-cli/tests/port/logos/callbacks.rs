//! How callbacks are written. `compiled.rs` runs them.

use super::{lexer, port, rules};

#[test]
fn a_callback_becomes_an_expression_of_the_scanner() {
    let functions = "use logos::{Lexer, Skip, skip};
        fn close(lex: &mut Lexer<T>) -> bool { true }";
    let action = |callback: &str| {
        rules(&(lexer("", &format!("#[token(\"a\", {callback})] A(u8), B")) + functions)).remove(0)
    };
    assert_eq!(["logos::skip", "skip"].map(action), ["\"a\" ;"; 2]);
    for (callback, value) in [
        ("|_| logos::Skip", "Skip"),
        ("callback = close", "close(yy)"),
        ("|lex| { lex.extras += 1; Skip }", "{ yy.state += 1; Skip }"),
        (
            "|l| l.bump(l.remainder().len())",
            "{ let length = yy.remainder().len(); yy.bump(length) }",
        ),
        ("|l| Some(l.slice().parse().ok()?)", "(|| Some(yy.slice().parse().ok()?))()"),
        ("|l| -> Option<u8> { None }", "(|| -> Option<u8> { None })()"),
        ("|l| l.slice().bytes().map(|l| l + 1).max()", "yy.slice().bytes().map(|l| l + 1).max()"),
        ("|l| { let l = l.slice(); f(l) }", "{ let l = yy.slice(); f(l) }"),
        (
            "|l| match l.extras { Some(l) => l, _ => l.extras }",
            "match yy.state { Some(l) => l, _ => yy.state }",
        ),
        (
            "|l| if let Some(l) = l.extras { l } else { l.extras }",
            "if let Some(l) = yy.state { l } else { yy.state }",
        ),
    ] {
        assert_eq!(
            action(callback),
            format!("\"a\" callback_values::token({value}, T::A, || ())?")
        );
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
        (
            "|lex| { let yy = 1; lex.bump(yy) }",
            "a closure has a `yy` of its own, which is the scanner's name in an action",
        ),
        ("outer", "`inner` uses `Inner`, which needs logos"),
    ] {
        let rust = lexer("", &format!("#[token(\"a\", {callback})] A")) + functions;
        let source = lexgen_core::internal::source::Source::verbatim("token.rs", rust);
        let port = lexgen_cli::port::logos::port(&source, Some("T"), &[]).0.unwrap();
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
            r#"token="T<'input>" error="()" into-error=as_default_error state="Names<'input>""#,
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
