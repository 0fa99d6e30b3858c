//! Translating C.

use super::*;

#[test]
fn plain_actions_become_rust() {
    translates(
        "",
        &[
            ("", ";"),
            ("{ }", "{ }"),
            ("/* skip */", "/* skip */"),
            ("return(NAME);", "return Token::NAME;"),
            ("return yy::parser::token::NAME;", "return Token::NAME;"),
            ("{ return '\\''; };", "{ return Token::Char(b'\\''); }"),
            ("return (int) *yytext;", "return Token::Char(yytext[0]);"),
            ("return -1;", "return Token::Code(-1);"),
            ("BEGIN S; ECHO; yymore();", "yy.begin(S); yy.echo(); yy.more();"),
            ("BEGIN(0);", "yy.begin(INITIAL);"),
            ("yy_push_state(S, yyscanner);", "yy.push_state(S);"),
            (
                "yyless(yyleng - 1); return yytext[0];",
                "yy.less(yytext.len() - 1); return Token::Char(c::at(yy.text(), 0));",
            ),
            ("unput('\\n');", "yy.unput(b'\\n');"),
            ("{ ECHO; REJECT }", "{ yy.echo(); yy.reject(); }"),
            ("REJECT; return NAME;", "return yy.reject(); /* Never runs: return NAME; */"),
            ("return /** a /* b */ NAME;", "return Token::NAME; /* * a / * b */"),
            ("%{ BEGIN(S);\n  ECHO; %}", "{ yy.begin(S); yy.echo(); }"),
        ],
    );
}

#[test]
fn tokens_take_their_values() {
    translates(
        "",
        &[
            ("yylval = atoi(yytext); return N;", "return Token::N(c::atoi(yytext));"),
            ("yylval.d = atof(yytext); return N;", "return Token::N(c::atof(yytext));"),
            (
                "yylval->n = strtol(yytext + 2, 0, 16); return N;",
                "return Token::N(c::strtol(c::from(yytext, 2), 16));",
            ),
            ("calc_lval.s = strdup(yytext); return N;", "return Token::N(yytext.to_vec());"),
            ("strcpy(yylval.s, yytext); return N;", "return Token::N(yytext.to_vec());"),
            ("yylval.c = *yytext; return N;", "return Token::N(yytext[0]);"),
            ("yylval.op = ADD; return N;", "return Token::N(Constant::ADD);"),
            (
                "yylval = 1; BEGIN S; return N;",
                "let yylval: i32 = 1; yy.begin(S); return Token::N(yylval);",
            ),
            ("return p::make_N(loc);", "return Token::N;"),
            ("return p::make_N(yytext, loc);", "return Token::N(yytext.to_vec());"),
            (
                "yylval.s = malloc(sizeof(char) * (yyleng + 1)); strcpy(yylval.s, yytext); return N;",
                "{ #![allow(unused)] let mut yylval: c::Buffer = c::Buffer::new(b\"\"); c::strcpy(yytext, 0, &mut yylval); return Token::N(c::string(&yylval).to_vec()); }",
            ),
            ("return yylval.token = N;", "return Token::N;"),
            // No named token takes these.
            ("yylval = 1;", "set_yylval(1, yy);"),
            ("yylval = 1; return '+';", "set_yylval(1, yy); return Token::Char(b'+');"),
        ],
    );
    let port = port("%%\na yylval = 1; return N;\nb return N;\n");
    has(&port, "a return Token::N(Some(1));\nb return Token::N(None);");
}

#[test]
fn the_spec_s_macros_are_expanded() {
    let header = "#define ECHO\n#define T(x) do { return TOK_ ## x; } while (0)\n#define GO BEGIN(S)\n\
                  #if 0\n#define GO other()\n#endif\n#define SAY(...) printf(__VA_ARGS__)";
    translates(
        header,
        &[
            ("ECHO;", ";"),
            ("T(IF);", "return Token::TOK_IF;"),
            ("GO;", "yy.begin(S);"),
            ("SAY(\"%d\", 1 + 2);", "print!(\"{}\", 1 + 2);"),
        ],
    );
}

#[test]
fn globals_become_the_state() {
    let header = "int depth = 2, saved; static bool on; struct ctx { long n; };\n#define YY_EXTRA_TYPE struct ctx *";
    translates(
        header,
        &[
            ("depth++;", "yy.state.depth += 1;"),
            ("return depth;", "return or_end(token_of(yy.state.depth), yy);"),
            ("on = !depth;", "yy.state.on = yy.state.depth == 0;"),
            ("saved = YY_START;", "yy.state.saved = yy.condition() as i32;"),
            ("BEGIN(saved);", "yy.begin(condition(yy.state.saved));"),
            ("yyextra->n -= yyleng;", "yy.state.n -= yytext.len() as i32 as i64;"),
            ("if (on) REJECT; ECHO;", "if yy.state.on { return yy.reject(); } yy.echo();"),
        ],
    );
    let port = port("%{\nint depth = 2; extern int line;\n%}\n%%\na depth += line;\n");
    has(&port, "depth: 2,");
    assert!(port.notes[0].contains("starts at zero in `State`: `line`"), "{:?}", port.notes);
}

#[test]
fn parentheses_follow_rust_s_precedence() {
    translates(
        "int a, b; size_t total; long wide;",
        &[
            (
                "total /= yyleng + 1;",
                "yy.state.total = yy.state.total / (yytext.len() as i32 + 1) as usize;",
            ),
            ("a = (a & b) == 1;", "yy.state.a = (yy.state.a & yy.state.b == 1) as i32;"),
            ("a = a & b == 1;", "yy.state.a = yy.state.a & (yy.state.b == 1) as i32;"),
            ("a = a - (b - 1);", "yy.state.a = yy.state.a - (yy.state.b - 1);"),
            ("a = - -b;", "yy.state.a = -(-yy.state.b);"),
            ("if (a < wide) ECHO;", "if (yy.state.a as i64) < yy.state.wide { yy.echo(); }"),
            (
                "wide = (a ? 1L : 9L) * 9;",
                "yy.state.wide = (if yy.state.a != 0 { 1_i64 } else { 9_i64 }) * 9;",
            ),
        ],
    );
}

#[test]
fn an_enum_has_no_sign_in_c() {
    let header = "enum mode { OFF, ON }; enum mode mode;";
    translates(header, &[("mode--;", "yy.state.mode = u32::wrapping_sub(yy.state.mode, 1);")]);
    translates(&format!("using namespace std; {header}"), &[("mode--;", "yy.state.mode -= 1;")]);
}

#[test]
fn a_pointer_into_a_text_is_an_offset() {
    translates(
        "char all[9], *end = all;",
        &[
            (
                "*end = yytext[yyleng - 1];",
                "c::store(c::at(yytext, yytext.len() - 1), yy.state.end as usize, &mut yy.state.all);",
            ),
            ("end = all + 1;", "yy.state.end = 1;"),
            (
                "putchar(end[-1]);",
                "c::print(&[&[c::at(&yy.state.all, (yy.state.end + -1) as usize)]]);",
            ),
        ],
    );
}

#[test]
fn the_enum_has_all_that_is_returned() {
    let text =
        port("%%\na return type;\nb { f(); return Char; }\nc return TYPE;\nd return 'd';\n").text;
    assert!(text.starts_with("%option bytes default token=Token\n"), "{text}");
    assert!(
        text.contains("pub enum Token {\n    TYPE_,\n    Char,\n    TYPE,\n    Char_(u8),\n}\n"),
        "{text}"
    );
}

#[test]
fn the_options_keep_flex_s_behaviour() {
    let first_line = |spec| port(spec).text.lines().next().unwrap().to_owned();
    assert_eq!(first_line("%option nodefault\n%%\n"), "%option bytes");
    assert_eq!(first_line("%%\na { f(); unput(c); }\n"), "%option bytes default stream");
    assert_eq!(first_line("%%\na { /* unput(c); */ }\n"), "%option bytes default");
}

#[test]
fn an_eof_rule_runs_as_often_as_it_has_something_to_do() {
    let spec = |more| {
        let end = "<<EOF>> { if (depth > 0) { depth--; return DEDENT; } yyterminate(); }";
        port(format!("%{{\nint depth;\n%}}\n%%\na depth++;\n{more}{end}\n")).text
    };
    let (in_memory, stream) = (spec(""), spec("b unput('a');\n"));
    let driver = r#"fn main() {
        print!("{} {}", in_memory::Lexer::new(b"aaa").count(), stream::Lexer::new(b"ab").count());
    }"#;
    let scanners = [("in_memory", &*in_memory, &[][..]), ("stream", &stream, &[])];
    assert_eq!(lexgen_tests::run("flex-dedents", &scanners, driver), "3 2");
}
