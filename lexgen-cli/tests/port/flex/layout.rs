//! What stays in its place, and what has to move.

use super::*;

const FLEX: &str = "\
/* A scanner. */
%option noyywrap caseless
%option outfile=\"x.c\"
%e 1000
%top{
#include <a.h>
}
%{
#define YY_USER_ACTION step();

%}
%START  in-string   B
DIGIT\t[0-9]

%%
    int depth = 0;
{DIGIT}+    |
x           { BEGIN(in-string); }
    /* Strings. */
<in-string,B>{
    \\\"      depth++;
    .
}
%%
void step() {
    goto out;
}
";

const LEXGEN: &str = "\
/* A scanner. */
%option bytes default
%option caseless // noyywrap
// %option outfile=\"x.c\"
// %e 1000
%top{
// #include <a.h>
}
%{
// #define YY_USER_ACTION step();
%}
%s  IN_STRING   B
DIGIT\t[0-9]

%before{
    step(yy);
}
%%
%{
    #[allow(unused)] let mut depth: i32 = 0;
%}
{DIGIT}+    |
x           { yy.begin(IN_STRING); }
    /* Strings. */
<IN_STRING,B>{
    \\\"      {
        #![allow(unused)]
        depth += 1;
    }
    . ;
}
%%
// void step() {
//     goto out;
// }

fn step(_yy: &mut Lexer) {
    // void step() {
    //     goto out;
    // }
    todo!(\"stub step: Rust has no `goto`\")
}
";

#[test]
fn everything_keeps_its_place() {
    let port = port(FLEX);
    assert_eq!(port.text, LEXGEN);
    assert_eq!((port.rules, port.translated, port.left, port.commented), (4, 3, 0, 3));
    assert!(matches!(&port.notes[..], [note] if note.contains("IN_STRING")), "{:?}", port.notes);
}

#[test]
fn actions_stay_in_their_column() {
    assert_eq!(rules("%%\na$    ;\nbbbb$ ;\n"), "a/\\n  ;\nbbbb/\\n ;\n");
}

#[test]
fn windows_line_ends_are_kept() {
    assert_eq!(port(FLEX.replace('\n', "\r\n")).text, LEXGEN.replace('\n', "\r\n"));
}

#[test]
fn comments_become_safe_for_rust() {
    assert_eq!(rules(b"%%\na ; /* caf\xe9 \xe2\x80\xae /*/\n"), "a ; /* café \\u{202e} / */\n");
}

#[test]
fn what_lexgen_would_take_for_something_else() {
    let text = port("use x;\n%%\n{use} ;\n(?# a */ b ) %{ f(); %}\n").text;
    assert!(text.ends_with("use (x;)\n%%\n{use} ;\n/* a * / b */ %{\n//  f();\n%}\n"), "{text}");
}

#[test]
fn what_flex_only_grumbles_at_is_repaired() {
    let text = port("%x A A\n%x A\n%%\n<A,NONE>a ;\n<NONE>b ;\n<A> c;\nd |\n").text;
    assert!(text.ends_with("%x A\n// %x A\n%%\n<A>a ;\nb ;\n<A> // c;\nd yy.echo();\n"), "{text}");
}

#[test]
fn each_condition_keeps_the_eof_rule_that_flex_gives_it() {
    let code = |spec| {
        rules(spec).lines().filter(|line| !line.starts_with("//")).collect::<Vec<_>>().join("\n")
    };
    assert_eq!(
        code("%x A\n%%\n<<EOF>> return 0;\na |\n<A><<EOF>> BEGIN(A);\n"),
        "<<EOF>> yy.terminate();\na yy.begin(A);"
    );
    assert_eq!(
        code("%x A B\n%%\n<A><<EOF>> ;\n<A,B>{\n<<EOF>> BEGIN(A);\n}\n%%\n"),
        "<A><<EOF>> ;\n<A,B>{\n}\n<B><<EOF>> yy.begin(A);\n%%"
    );
}

#[test]
fn a_faulty_spec_has_no_port() {
    let mut found = Vec::new();
    let source = Source::verbatim("test.l", "%%\n[z-a] ;\n");
    assert!(flex::port(&source, &mut found).is_none());
    assert!(found[0].message.contains("backward"), "{found:#?}");
}

#[test]
fn a_pattern_stays_apart_from_the_brace_before_it() {
    assert_eq!(rules("%%\n<*>{\n}; ECHO;\n"), "<*>{\n} ; yy.echo();\n");
}

#[test]
fn hooks_are_written_without_any_rule() {
    let hooks =
        "%{\n#define YY_USER_INIT puts(\"a\");\n#define YY_USER_ACTION puts(\"b\");\n%}\n%%\n";
    let port = port(hooks);
    has(&port, "%before{\n    print!(\"b\\n\");\n}");
    has(&port, "true) {\n        print!(\"a\\n\");");
}

#[test]
fn the_default_rule_runs_the_spec_s_own_echo() {
    let own = "// flex's default rule, which runs the spec's own `ECHO`.\n<*>.|\\n";
    let spec = |echo, rules| format!("%{{\n#define ECHO {echo}\n%}}\n%%\n{rules}");
    assert_eq!(rules(spec("", "a ;\n")), format!("a ;\n{own} ;\n"));
    assert_eq!(
        rules(spec("return BAD", "a |\n%%\n")),
        format!("a |\n{own} return Token::BAD;\n%%\n")
    );
    assert_eq!(rules(format!("%option nodefault\n{}", spec("", "a ;\n"))), "a ;\n");
}

#[test]
fn a_spec_for_lexgen_is_refused() {
    let ported = port("%%\na ;\n").text;
    for spec in [&ported, "%option token=T\n%%\na T::A\n", "%x S\n%%\na yy.begin(S);\n"] {
        let errors = try_port(spec.as_bytes(), None).unwrap_err();
        assert!(errors.starts_with("error: this is a spec for lexgen already"), "{errors}");
    }
}
