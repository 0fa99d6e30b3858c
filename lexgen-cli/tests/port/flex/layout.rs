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
    \\\"      depth += 1;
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
    todo!(\"stub step\")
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
        code("%x A\n%%\n<<EOF>> return X;\na |\n<A><<EOF>> return Y;\n"),
        "<<EOF>> return Token::X;\na return Token::Y;"
    );
    assert_eq!(
        code("%x A B\n%%\n<A><<EOF>> ;\n<A,B>{\n<<EOF>> return Y;\n}\n%%\n"),
        "<A><<EOF>> ;\n<A,B>{\n}\n<B><<EOF>> return Token::Y;\n%%"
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
