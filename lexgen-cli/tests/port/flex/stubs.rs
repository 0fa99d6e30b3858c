//! What the spec uses and does not define.

use super::*;

#[test]
fn a_stub_is_written_once_and_counted_apart() {
    let port = port("%%\na hook(); return A;\nb hook(); return B;\nc return C;\nd goto x;\n");
    assert_eq!((port.translated, port.with_stubs, port.left, port.stubs), (3, 2, 1, 1));
    has(&port, "a hook(yy); return Token::A;");
    has(&port, "%%\nfn hook(_yy: &mut Lexer) {\n    // hook();\n    todo!(\"stub hook\")\n}\n");
}

#[test]
fn a_stub_s_signature_serves_every_call() {
    let port = port(
        "%%\na put('a', out);\nb put(200, out);\nc warn(\"c\");\nd warn(\"%s\", yytext);\n\
         e if (find(yytext)) ECHO;\nf return find(\"f\");\n",
    );
    has(&port, "fn put(_1: i32, _yy: &mut Lexer) {");
    has(&port, "fn warn(_1: &[u8], _rest: &[&dyn std::fmt::Debug], _yy: &mut Lexer) {");
    has(&port, "fn find(_1: &[u8], _yy: &mut Lexer) -> Option<Token> {");
    has(&port, "e if find(yytext, yy).is_some() { yy.echo(); }");
}

#[test]
fn unseen_variables_and_methods_have_stubs() {
    translates(
        "",
        &[
            ("ctx->name = yytext;", "set_ctx_name(yytext, yy);"),
            ("line++;", "add_to_line(1, yy);"),
            ("ctx->stack.back().clear();", "ctx_stack_back_clear(yy);"),
            ("BEGIN(saved);", "let argument = saved(yy); yy.begin(argument);"),
        ],
    );
}

#[test]
fn a_macro_that_is_a_stub_may_return_a_token() {
    translates("", &[("KEYWORD(IF);", "return keyword(Token::IF, yy);")]);
    let header = "#ifdef X\n#define END return A\n#else\n#define END\n#endif\n#define OUT goto out";
    translates(
        header,
        &[
            ("END; ECHO;", "if let yytoken @ Some(_) = end(yy) { return yytoken; } yy.echo();"),
            ("OUT;", "todo!(\"rule 1: Rust has no `goto`\") // OUT;"),
        ],
    );
}

#[test]
fn a_function_that_cannot_be_translated_whole_is_a_stub() {
    let port = port("%%\na f(); g();\n%%\nvoid f() { ECHO; }\nvoid g() { ECHO; goto x; }\n");
    has(&port, "fn f(yy: &mut Lexer) {\n    yy.echo();\n}");
    has(&port, "fn g(_yy: &mut Lexer) {\n    // void g() { ECHO; goto x; }\n");
    assert_eq!(port.stubs, 1);
}

#[test]
fn what_steers_flex_and_is_not_translated_counts_as_a_stub() {
    let stubs = |c: &str| port(format!("%%\na ;\n%%\n{c}\n")).stubs;
    assert_eq!(stubs("int yywrap(void) { return (1); }"), 0);
    assert_eq!(stubs("int yywrap(void) { puts(\"end\"); return 1; }"), 1);
    assert_eq!(stubs("int main() { return yyparse(); }"), 1);
    assert_eq!(port("%{\n#define YY_INPUT(b, n, m) n = 0;\n%}\n%%\n").stubs, 1);
}
