//! Specs that read well, or nearly, but not as their author meant.

use super::*;

#[track_caller]
fn warned(text: &str, lint: &str, place: &str, words: &str) {
    assert_eq!(read(text).expect(place, words).lint.map(|lint| lint.name()), Some(lint));
}

#[test]
fn an_action_on_the_next_line() {
    for (rules, place) in [
        ("\"+\"\n    Token::Plus", "Token::Plus"),
        ("\"+\" // plus\r\n\r\n\tyy.begin(A);", "yy.begin(A);"),
        ("\"+\"\n    return 1;", "return"),
        ("\"+\"\n    1", "1"),
        ("<A>{\n  \"+\"\n  Token::Plus\n}", "Token::Plus"),
        ("\"+\" yy.more();\n    Token::Plus", "Token::Plus"),
        ("\"+\" yytext\n    .split(x)", ".split(x)"),
    ] {
        warned(&format!("%x A\n%%\n{rules}\n"), "accidental-rule", place, "line of its pattern");
    }
    warned("%%\n%include \"a.l\"\n", "accidental-rule", "%include", "above the first `%%`");
    for rules in [
        "a ;\n  b 1",
        "a\nb\nc 1",
        "a\n  \"b\" 1",
        "a\n<A>{\n  b\n  c 1\n}",
        "a |\n  b 1",
        "a 1\nstd::b",
    ] {
        clean(format!("%x A\n%%\n{rules}\n"));
    }
}

#[test]
fn tokens_dropped_by_branches_and_by_the_specs_own_functions() {
    let dropped = |action: &str| {
        let code = "fn keyword(text: &str) -> Token<'_> {}\nfn number() -> Result<Token<'static>, E> {}\n\
            fn count() -> usize {}\nimpl Token<'_> { fn new() -> Self {} }\n\
            impl State { fn pop(&mut self) -> Option<Token<'static>> {} }";
        let spec = clean(format!("%option token=\"Token<'input>\"\n%%\na {action}\n%%\n{code}\n"));
        spec.actions[0].dropped_token.is_some()
    };
    for action in [
        "{ keyword(yytext); }",
        "number()?;",
        "Token::new();",
        "yy.state.pop();",
        "{ match yytext { \"a\" => Token::A, _ => Token::B }; }",
        "match yytext { \"a\" => { f(); Token::A; } _ => {} }",
        "if x { Some(keyword(yytext)) } else { None };",
        "if x { 1 } else { 2 };",
    ] {
        assert!(dropped(action), "{action}");
    }
    for action in [
        "keyword(yytext)",
        "_ = keyword(yytext);",
        "count();",
        "Other::new();",
        "yy.state.stack.pop();",
        "match x { 0 => set.insert(1), _ => false };",
        "match x { 0 => return Token::A, _ => () };",
        "{ match x { 0 => Token::A, _ => Token::B } };",
    ] {
        assert!(!dropped(action), "{action}");
    }
}

#[test]
fn variants_without_a_token_type() {
    let lint = "missing-token-type";
    warned("%%\na Token::A\nb Token::B\n", lint, "Token::A", "add `%option token=Token`");
    warned("%%\na { return Ok(ast::Tok::Int(1)); }\n", lint, "ast::Tok::Int", "token=ast::Tok`");
    warned(
        "%%\na K::ID(yytext)\n%%\nenum K<'a> { ID(&'a str) }\n",
        lint,
        "K::ID",
        "token=\"K<'input>\"",
    );
    for rest in [
        "Token::A as i32",
        "Code::PLUS",
        "i32::MAX",
        "Err(Fault::Bad)",
        "Code::A\n%%\nimpl Code { const A: i32 = 1; }",
    ] {
        clean(format!("%%\na {rest}\n"));
    }
}

#[test]
fn a_blank_in_a_pattern() {
    for (rule, meant) in [
        ("else if  1", r"\ if"),
        ("end if { 1 }", r"\ if"),
        ("unsigned long int\tX", r"\ long\ int"),
    ] {
        let read = read(format!("%%\n{rule}\n"));
        let error = read.expect(" ", "a blank ends the pattern");
        assert!(error.is_error());
        assert_eq!(error.replacements[0].text, meant);
    }
    refused("%%\n' '  ;\n", "' '", "`\" \"`");
    clean("%%\n' ' ' as i32\n");
    refused("%%\na  f g\n", "g", "syntax error");
}

#[test]
fn a_capture_cannot_hide_a_condition() {
    refused("%x tag\n%%\n(?<tag>a) 1\n", "tag", "name of a capture");
}
