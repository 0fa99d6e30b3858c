//! Hover.

use super::editor::Editor;

const SPEC: &str = r#"%option noyywrap nodefault prefix=p max_states=1000 nowarn
%x STRING
DIGIT [0-9]
PART {DIGIT}+
REAL {PART}"."{PART}
LOOP a{LOOP}
%%
"if"|"else" 1
<<EOF>> 2
[a-z]+ { yy.less(1); other.less(1); yytext.len() }
else 3
{REAL}/{!}"." 4
(?<sign>"-")?"`"(?<rest>.) { sign; rest }
<STRING>a$ 5
"#;

#[track_caller]
fn shows(editor: &mut Editor, marked: &str, pieces: &[&str]) {
    let hover = editor.ask("hover", "x.l", marked);
    let text = hover["contents"]["value"].as_str().unwrap_or_default();
    assert!(pieces.iter().all(|piece| text.contains(piece)), "{marked}: {text}");
}

#[test]
fn a_rule_has_its_number_examples_and_losses() {
    let editor = &mut Editor::with(SPEC);
    shows(editor, "‸\"if\"", &["**rule 1**", r#"`"if"`, `"else"`"#, "loses to no rule"]);
    shows(
        editor,
        "[a‸-z]+",
        &["**rule 2**", r#"`"a"`, "#, r#"rule 1 (line 8), `"if"|"else"`, on `"if"`"#],
    );
    shows(editor, "‸else 3", &["**rule 3**", "can never win", "rule 1 (line 8)"]);
    shows(editor, "‸a$", &["**rule 6**, in `STRING`", "with its context"]);
    shows(editor, "<<E‸OF>>", &["end of input, in `INITIAL`, `STRING`"]);

    editor.set("x.l", "%%\n[z-a] 1\nif 2\n[a-z]+ 3\n");
    shows(editor, "‸[z", &["**rule 1** has an error"]);
    shows(editor, "‸[a", &["**rule 3**", "rule 2 (line 3)"]);
}

#[test]
fn a_definition_is_expanded() {
    let editor = &mut Editor::with(SPEC);
    let expansion = r#"expands to `([0-9]+)"."([0-9]+)`"#;
    shows(editor, "RE‸AL", &[expansion]);
    shows(editor, "{RE‸AL}", &[expansion, "**rule 4**", r#"`"0.0"`"#]);
    shows(editor, "‸LOOP", &["`a{LOOP}`"]);
    let hover = editor.ask("hover", "x.l", "{DI‸GIT}");
    assert_eq!(editor.slice("x.l", &hover["range"]), "DIGIT");
}

#[test]
fn words_of_the_language_have_their_meanings() {
    let editor = &mut Editor::with(SPEC);
    shows(editor, "‸noyywrap", &["`yywrap`: has no effect"]);
    shows(editor, "no‸default", &["unmatched input", "`nodefault` turns it off"]);
    shows(editor, "prefix=‸p", &["`name=X`"]);
    shows(editor, "max‸_states", &["states of the DFA"]);
    shows(editor, "<STR‸ING>", &["with 1 rule; exclusive"]);
    shows(editor, "yy.le‸ss", &["`yy.less(length)`", "gives the rest back"]);
    shows(editor, "yyte‸xt", &["`yytext: &str`"]);
    shows(editor, "/{‸!}", &["not followed by"]);
    shows(editor, "(?<si‸gn>", &["is a capture", "**rule 5**", "`` \"`a\" ``"]);
    shows(editor, "{ si‸gn", &["`sign: Option<&str>`"]);
    shows(editor, "re‸st }", &["`rest: &str`"]);
    assert!(editor.ask("hover", "x.l", "other.le‸ss").is_null());
}

#[test]
fn hooks_and_the_start_of_the_input_have_their_meanings() {
    let editor = &mut Editor::with(
        "%option feed token=u8 into-error=f\n%after{ g(yytoken); }\n%%\n\\Aa 1\n^a 2\n",
    );
    shows(editor, "fe‸ed", &["handed its input"]);
    shows(editor, "into‸-error", &["in place of `From`"]);
    shows(editor, "yyto‸ken", &["`yytoken: &mut u8`"]);
    shows(editor, "‸\\Aa", &["only at the start of the input", "loses to no rule"]);
    shows(editor, "‸^a", &["at the start of a later line", "rule 1 (line 4)"]);
}
