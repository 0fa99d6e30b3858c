//! The parser's header.

use super::*;

const TOKENS: &str = "#ifndef YYTOKENTYPE\n# define YYTOKENTYPE\n\
    enum yytokentype { YYEOF = 0, N = 258, /* N */ M };\n#endif\n";

#[test]
fn the_header_gives_numbers() {
    let port = try_port(b"%%\na yylval = 1; return N;\nb return M;\n", Some(TOKENS)).unwrap();
    has(&port, "Self::N(_) => 258,\n            Self::M => 259,");
}

#[test]
fn the_header_gives_the_types_of_values() {
    for (declarations, target, variant) in [
        (
            "union YYSTYPE {\n#line 3 \"p.y\"\ndouble d; };\ntypedef union YYSTYPE YYSTYPE;",
            "yylval.d",
            "N(f64)",
        ),
        (
            "union CALCSTYPE { long d; };\ntypedef union CALCSTYPE CALCSTYPE;",
            "calclval.d",
            "N(i64)",
        ),
        ("union value { float d; };\ntypedef union value YYSTYPE;", "yylval->d", "N(f32)"),
        ("typedef double YYSTYPE;", "yylval", "N(f64)"),
        ("typedef unsigned long CALCSTYPE;", "*yylval", "N(u64)"),
        ("typedef short small;\ntypedef struct { small d; } YYSTYPE;", "yylval.d", "N(i16)"),
        ("typedef struct elsewhere YYSTYPE;", "yylval.d", "N(Opaque)"),
        ("typedef elsewhere YYSTYPE;", "yylval", "N(Opaque)"),
    ] {
        let header = format!("{TOKENS}#if ! defined YYSTYPE\n{declarations}\n#endif\n");
        let spec = format!("%%\na {target} = atoi(yytext); return N;\n");
        has(&try_port(spec.as_bytes(), Some(&header)).unwrap(), variant);
    }
}

#[test]
fn the_spec_s_own_type_of_values_wins() {
    let header = format!("{TOKENS}#if ! defined YYSTYPE\ntypedef int YYSTYPE;\n#endif\n");
    let spec = b"%{\n#define YYSTYPE double\n%}\n%%\na yylval = atoi(yytext); return N;\n";
    has(&try_port(spec, Some(&header)).unwrap(), "N(f64)");
    let header = format!("{TOKENS}union CALCSTYPE {{ long n; }};\n");
    let spec = b"%{\n#define YYSTYPE CALCSTYPE\n%}\n%%\na yylval->n = atoi(yytext); return N;\n";
    has(&try_port(spec, Some(&header)).unwrap(), "N(i64)");
}

#[test]
fn a_header_for_cpp_is_refused_as_such() {
    let header =
        "namespace yy { class parser { struct token { enum token_kind_type { N = 258 }; }; }; }";
    let errors = try_port(b"%%\na return N;\n", Some(header)).unwrap_err();
    assert!(errors.contains("`y.tab.h` is the header of a parser in C++"), "{errors}");
}
