//! Go to definition, references, rename and the outline.

use super::editor::Editor;
use crate::command::folder::Folder;
use serde_json::{Value, json};

const SPEC: &str = r#"%include "lib/shared.l"
%%
😀{DIGIT}"{DIGIT}"[{DIGIT}] { yy.begin(TEXT); /* TEXT */ f("TEXT", Token::TEXT, a.TEXT) }
<TEXT,INITIAL>{
    {NUMBER} |
    <*>b 2
    <<EOF>> 3
}
%%
enum Token { TEXT }
const START: LexerCondition = LexerCondition::TEXT;
"#;

/// `x.l` is open. It and the closed `other.l` include `lib/shared.l`; `apart.l` does not.
fn project() -> Editor {
    let folder = Folder::with_spec("");
    folder.write("lib/shared.l", "%x TEXT\r\nDIGIT [0-9]\r\nNUMBER {DIGIT}+\r\n");
    folder.write("other.l", "%include \"lib/shared.l\"\nOWN a\n%%\n<TEXT>{DIGIT}{OWN} 1\n");
    folder.write("apart.l", "%include \"lib/none.l\"\nDIGIT a\n%%\n{DIGIT} 1\n");
    let mut editor = Editor::start(folder, "lsp", Value::Null);
    editor.set("x.l", SPEC);
    editor
}

#[test]
fn definitions_and_references_are_found_through_includes() {
    let mut editor = project();
    for (marked, target) in [
        ("😀{DI‸GIT}", "lib/shared.l:2 DIGIT"),
        ("<TEXT‸,", "lib/shared.l:1 TEXT"),
        ("begin(‸TEXT", "lib/shared.l:1 TEXT"),
        ("lib/‸shared", "lib/shared.l:1 "),
    ] {
        let location = editor.ask("definition", "x.l", marked);
        assert_eq!(editor.show(&location), target);
    }
    assert!(editor.ask("definition", "x.l", "\"{DI‸GIT}").is_null());

    let all = ["lib/shared.l:2 DIGIT", "lib/shared.l:3 DIGIT", "other.l:4 DIGIT", "x.l:3 DIGIT"];
    for (with_declaration, expected) in [(true, &all[..]), (false, &all[1..])] {
        let mut params = editor.place("x.l", "😀{‸DIGIT}");
        params["context"] = json!({ "includeDeclaration": with_declaration });
        let found = editor.request("textDocument/references", params)["result"].take();
        let found: Vec<_> = found.as_array().unwrap().iter().map(|it| editor.show(it)).collect();
        assert_eq!(found, expected);
    }
}

#[test]
fn rename_changes_every_use_and_nothing_else() {
    let mut editor = project();
    let range = editor.ask("prepareRename", "x.l", "<TE‸XT");
    assert_eq!(editor.slice("x.l", &range), "TEXT");
    let edit = editor.rename("x.l", "<TE‸XT", "WORDS")["result"].take();
    let expected =
        SPEC.replace("(TEXT", "(WORDS").replace("<TEXT", "<WORDS").replace("on::TEXT", "on::WORDS");
    assert_eq!(editor.edited("x.l", &edit), expected);
    for name in ["other.l", "lib/shared.l"] {
        assert_eq!(editor.edited(name, &edit), editor.text(name).replace("TEXT", "WORDS"));
    }

    editor.set("lib/shared.l", "// unsaved\n%x TEXT\nDIGIT [0-9]\nNUMBER {DIGIT}+\n");
    let edit = editor.rename("lib/shared.l", "‸DIGIT", "A-DIGIT")["result"].take();
    assert_eq!(editor.edited("x.l", &edit), SPEC.replace("😀{DIGIT", "😀{A-DIGIT"));
    for name in ["other.l", "lib/shared.l"] {
        assert_eq!(editor.edited(name, &edit), editor.text(name).replace("DIGIT", "A-DIGIT"));
    }
    assert_eq!(edit["changes"].as_object().unwrap().len(), 3);
}

#[test]
fn a_rename_that_would_break_a_spec_is_refused() {
    let mut editor = project();
    for (marked, new, reason) in [
        ("{‸NUMBER", "DIGIT", "`x.l` already declares `DIGIT`"),
        ("{‸DIGIT", "OWN", "`other.l` already declares `OWN`"),
        ("{‸DIGIT", "A B", "cannot name a definition"),
        ("<‸TEXT", "A-B", "cannot name a start condition"),
        ("<‸TEXT", "yy", "cannot name a start condition"),
        ("<‸TEXT", "INITIAL", "cannot name a start condition"),
        ("‸INITIAL", "START", "always has this name"),
        ("‸enum", "X", "only a definition or a start condition"),
    ] {
        let response = editor.rename("x.l", marked, new);
        assert!(
            response["error"]["message"].as_str().is_some_and(|it| it.contains(reason)),
            "{response}"
        );
    }
}

#[test]
fn in_c_a_condition_is_renamed_wherever_it_stands() {
    let spec = "%x S\n%%\na BEGIN S; // S\n<S>b { puts(\"S\"); }\n%%\nvoid f() { BEGIN(S); }\n";
    let mut editor = Editor::start(Folder::with_spec(""), "lsp --flex", Value::Null);
    editor.set("x.l", spec);
    let edit = editor.rename("x.l", "%x ‸S", "T")["result"].take();
    let expected = "%x T\n%%\na BEGIN T; // S\n<T>b { puts(\"S\"); }\n%%\nvoid f() { BEGIN(T); }\n";
    assert_eq!(editor.edited("x.l", &edit), expected);
}

#[test]
fn the_outline_lists_rules_by_condition() {
    let mut editor = Editor::with(
        "%x A EMPTY\nD d\n%%\na 1\n<A,INITIAL>{\n[z-a] |\n<*>c 2\n}\n<A><<EOF>> 3\ne {\n4 }\n",
    );
    let symbols = editor.ask("documentSymbol", "x.l", "‸");
    let line = |symbol: &Value| {
        let children = symbol["children"].as_array().into_iter().flatten();
        let texts = children.map(|rule| format!(" / {}", editor.slice("x.l", &rule["range"])));
        symbol["name"].as_str().unwrap().to_owned() + &texts.collect::<String>()
    };
    let expected = [
        "D",
        "INITIAL / a 1 / [z-a] | / <*>c 2 / e {\n4 }",
        "A / [z-a] | / <*>c 2 / <A><<EOF>> 3",
        "EMPTY",
        "<*> / <*>c 2",
    ];
    assert_eq!(symbols.as_array().unwrap().iter().map(line).collect::<Vec<_>>(), expected);
    assert_eq!(symbols[1]["children"][3]["detail"], "rule 4");
}

#[test]
fn a_helper_is_found_from_its_use() {
    let mut editor = Editor::with(
        "%{\nenum Token<'a> { #[doc(hidden)] Name(&'a str, Plus), Plus }\nconst MAX: u8 = 1;\n%}\n%%\n\
         a { yy.open(MAX); open(&'static MAX); Token::Plus }\n\
         b { fn open() {} open(); go!(); yy.state.deeper(); yy.state.len() }\n%%\n\
         fn open() {}\nmacro_rules! go { () => {} }\n\
         impl<'a> Lexer<'a> { fn open(&self) { Self::deeper2(self.open) } fn deeper2() {} }\n\
         impl<T: Fn() -> u8> Depth for State<T> { fn deeper(&self) { self.open() } fn open(&self) {} }\n",
    );
    for (marked, target) in [
        ("yy.op‸en", Some("x.l:11 open")),
        ("(M‸AX", Some("x.l:3 MAX")),
        ("; op‸en(&", Some("x.l:9 open")),
        ("{} op‸en()", Some("x.l:7 open")),
        ("T‸oken::", Some("x.l:2 Token")),
        ("::Pl‸us", Some("x.l:2 Plus")),
        ("g‸o!", Some("x.l:10 go")),
        (".de‸eper", Some("x.l:12 deeper")),
        ("Self::de‸eper2", Some("x.l:11 deeper2")),
        ("self.op‸en()", Some("x.l:12 open")),
        ("self.op‸en)", None),
        (".l‸en", None),
    ] {
        let location = editor.ask("definition", "x.l", marked);
        assert_eq!(
            (!location.is_null()).then(|| editor.show(&location)).as_deref(),
            target,
            "{marked}"
        );
    }

    let mut editor = Editor::start(Folder::with_spec(""), "lsp --flex", Value::Null);
    editor
        .set("x.l", "%{\n#define N 1\nint f(int);\n%}\n%%\na f(N);\n%%\nint f(int n)\n{ g(n); }\n");
    for (marked, target) in [("a ‸f", "x.l:8 f"), ("(‸N", "x.l:2 N")] {
        let location = editor.ask("definition", "x.l", marked);
        assert_eq!(editor.show(&location), target);
    }
}
