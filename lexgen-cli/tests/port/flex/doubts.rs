//! What is left to do and says why, and what differs on purpose and says how.

use super::*;

#[track_caller]
fn doubts(spec: &str, why: &str) {
    let text = port(spec).text;
    assert!(
        text.lines().any(|line| line.contains("todo!(") && line.contains(why)),
        "no {why:?} in:\n{text}"
    );
}

#[test]
fn what_is_uncertain_is_left_to_do() {
    let header = "int n; char all[9], *name; int next(void) { return n++; }";
    for (c, why) in [
        ("goto out;", "no `goto`"),
        ("yy_switch_to_buffer(next);", "`yy_switch_to_buffer` has no translation"),
        ("printf(\"%g\", 1.0);", "its format"),
        ("printf(\"%d\");", "fewer arguments"),
        ("printf(\"%ld\", n);", "does not fit"),
        ("printf(\"%d %d\", next(), next());", "in which order"),
        ("all[n++] = n;", "in which order"),
        ("memcpy(all, yytext, 2);", "`memcpy`"),
        ("return 1 / 0;", "undefined"),
        ("f([&] { g(); });", "does not read"),
        ("n = isalpha(n);", "which number stands for true"),
        ("n = yytext[-1];", "before the start"),
        ("name = yytext;", "a text that may change"),
        ("name = all; name = \"\";", "a text that may change"),
        ("if (name) n++;", "never null"),
        ("yytext[0] = 'x'; yymore();", "may point to"),
        ("yyless(1); puts(yytext + 2);", "the rest of the input"),
        ("while (n--) unput(yytext[n]);", "`unput` writes over"),
        ("input(); yyless(1);", "has changed"),
        ("sscanf(yytext, \"%ld\", &n);", "does not fit"),
        ("n = YY_AT_BOL();", "only if a rule has `^`"),
    ] {
        doubts(&format!("%{{\n{header}\n%}}\n%%\na {c}\n"), why);
    }
    doubts("%%\n<<EOF>> return yyleng;\n", "token is a NUL");
    doubts("%%\na*/b ;\n", "skips an empty token");
}

#[test]
fn the_statements_around_a_todo_are_kept() {
    translates(
        "",
        &[
            (
                "BEGIN S; goto x; return A;",
                "{ yy.begin(S); // goto x; todo!(\"rule 1: Rust has no `goto`\"); return Token::A; }",
            ),
            (
                "if (1 / 0) return A;",
                "if todo!(\"rule 1: C leaves the result undefined\") /*(1 / 0)*/ { return Token::A; }",
            ),
        ],
    );
}

#[test]
fn what_the_spec_does_not_decide_is_not_guessed() {
    let undecided = "that the spec does not decide";
    for (header, c, why) in [
        ("#ifndef BUFSIZ\n#define BUFSIZ 512\n#endif", "return BUFSIZ + 1;", undecided),
        ("#define N 1\n#ifdef X\n#undef N\n#endif", "return N + 1;", undecided),
        ("#define N 1\n#ifdef X\n#undef N\n#endif", "{\n#ifdef N\nECHO;\n#endif\n}", undecided),
        ("#ifdef X\n#define ECHO\n#endif", ";", undecided),
        ("#ifdef X\nint f() { return 1; }\n#endif", "putchar(f());", "an `#if` has a say"),
        ("#ifdef X\ntypedef int bool;\n#endif\nbool b;", "b = 2;", "stub set_b"),
        ("#define NDEBUG", "assert(yyleng > 1);", "`NDEBUG`"),
        ("union u { int n; char c; }; union u u;", "u.n = 65;", "union"),
    ] {
        doubts(&format!("%{{\n{header}\n%}}\n%%\na {c}\n"), why);
    }
    let redefined =
        "%{\n#define YY_USER_ACTION A;\n#define A puts(\"\")\n%}\n%%\na ;\n%{\n#undef A\n%}\nb ;\n";
    doubts(redefined, "not the same for every rule");
}

#[test]
fn main_does_not_read_a_token_that_an_action_has_changed() {
    for c in ["input();", "unput('a');", "yytext[yyleng - 1] = 0;", "{ char *p = yytext; *p = 0; }"]
    {
        let main = "int main() { while (yylex()) puts(yytext); }";
        doubts(
            &format!("%%\na {c} return 1;\n%%\n{main}\n"),
            "parted flex's `yytext` from the token",
        );
    }
}

#[test]
fn main_never_vanishes() {
    for c in [
        "int main(argc, argv) int argc; char **argv; { yylex(); }",
        "f(a) char *a; { } main() { yylex(); }",
        "int __attribute__((cold)) main() { yylex(); }",
        "main(n, f) int n; int (*f)(); { yylex(); }",
        "DECLARE(x) int main() { yylex(); }",
        "extern \"C\" int main() { yylex(); }",
        "int f(int (*g)(), ...) { } int main() { yylex(); }",
        "#ifdef TEST\nint main() { yylex(); }\n#endif",
    ] {
        has(&port(format!("%%\na ;\n%%\n{c}\n")), "pub fn main()");
    }
}

#[test]
fn what_differs_on_purpose_has_a_note_at_its_place() {
    let print = "b printf(\"%d\", yylineno);\n";
    for (rules, note, code) in [
        (&*format!("\\n ;\na unput('\\n');\n{print}"), "`yylineno` is the true line", "end_line"),
        (&format!("\\n REJECT;\n{print}"), "`yylineno` is the true line", "end_line"),
        (&format!("^\\n ;\n{print}"), "`yylineno` is the true line", "end_line"),
        ("a input(); ECHO;\n", "`yytext` stays as matched", "yytext"),
        ("a while (input() != EOF);\n", "`input()` gives 0", "input(yy)"),
        ("a yy_pop_state();\n", "popping an empty stack", "pop_state"),
        ("a return 0;\n", "the scan ends for good", "terminate"),
        (
            "a sscanf(yytext, \"%d\", &yylval); return N;\n",
            "if `sscanf` finds no number",
            "Token::N",
        ),
        ("<<EOF>> return END;\n", "this token comes once", "Token::END"),
    ] {
        let port = port(format!("%option yylineno\n%%\n{rules}"));
        let mut lines =
            port.text.lines().skip_while(|it| !it.contains(&format!("// Note: {note}")));
        assert!(lines.nth(1).is_some_and(|next| next.contains(code)), "{}", port.text);
        assert!(port.notes.iter().any(|own| own.starts_with(note)), "{:?}", port.notes);
    }
    let exact = port(format!("%option yylineno\n%%\n[ \\n]+ ;\na input();\n{print}"));
    assert_eq!(exact.notes, [""; 0]);
}
