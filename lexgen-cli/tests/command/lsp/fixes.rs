//! Each kind of quick fix is made, and the spec that results scans an example.

use super::editor::Editor;
use lexgen_core::Rules;

/// A spec, a text, and what each fix for the first fault then matches in the text, with `·` between
/// the tokens. `*` marks the preferred fix. A lone pattern stands for a spec with that one rule.
const CASES: &[(&str, &str, &[&str])] = &[
    (r#""/*".*?"*/""#, "/*a*/b*/", &["*/*a*/", "/*a*/b*/"]),
    (r#"\<[a-z>]+?\>"#, "<>a>b> <1>", &["*<>a>", "<>a>b>"]),
    ("[0-9]+/[0-9]+/[0-9]+", "1/2/3", &["*1/2/3"]),
    ("https://[a-z.]+", "https://a.b", &["*https://a.b"]),
    ("(a/b)", "a/b", &["*a/b"]),
    ("a/", "a/", &["*a/"]),
    ("a/b$", "ab$", &["a"]),
    ("a(b", "a(b", &["a(b"]),
    ("a)", "a)", &["a)"]),
    ("a[b", "a[b", &["a[b"]),
    ("a\"b", "a\"b", &["a\"b"]),
    ("a}", "a}", &["a}"]),
    ("*a", "*a", &["*a"]),
    ("a|", "a|", &["a|"]),
    ("++", "++", &["*++"]),
    ("'('", "'('", &["'('", "*("]),
    ("' '", "' '", &["* "]),
    ("a{2,1}", "aaa", &["*aa·a"]),
    ("[c-a]", "b", &["b"]),
    (r"[\d-a]", "1-a", &["1·-·a"]),
    ("D d\n%%\n(?&D) 1", "d", &["*d"]),
    ("DIGIT 1\n%%\n{DIGT} 1", "1", &["*1"]),
    ("D ^a\n%%\nb{D} 1", "b^a", &["b^a"]),
    ("a<<EOF>>", "a<<EOF>>", &["a<<EOF>>"]),
    ("^", "^", &["*^"]),
    (r"\q", r"\q", &["q", "\\q"]),
    (r"\xe9", "é", &["é"]),
    (r"\501", "ŁA", &["Ł", "A"]),
    (r"\u00e9", "é", &["*é"]),
    ("%option bytes\n%%\n[é]+ 1", "é", &["é", ""]),
    (r"\p{Greeek}", "α", &["*α"]),
    ("[:digit:]", "1d", &["*1"]),
    ("{~}[ ]", "a b", &["*a·b", "a b"]),
    (r"if(?!\w)", "if iffy", &["*if"]),
    ("a(?!b)[a-c]d", "abd acd", &["*acd"]),
    (r#""<"((?!end).)*end"#, "<a end end", &["*<a end"]),
    (r"`([^`$]|\$(?!\{))*`", "`a$b$` `$${", &["*`a$b$`"]),
    (r"\bif\b", "if \x08if\x08", &["if·if", "\u{8}if\u{8}"]),
    (r"\<if\>", "if <if>", &["if·if", "<if>"]),
    (r"(a)\1", "aa a\x01", &["a\u{1}"]),
    ("a++", "aa++", &["aa", "a++", "aa"]),
    ("a{1,2}?b", "b aab", &["aab", "b·aab"]),
    ("(?x: a # one )", "a#one", &["a#one"]),
    ("a(\\n|$)", "a$", &["a$"]),
    ("^a|b", "b b", &["b"]),
    ("[a-c&&[^b]]", "ab&]", &["a", "&]"]),
    ("L [a-z]\n%%\n[{L}_] 1", "a{", &["a", "{"]),
    (r#""[a-z]*""#, r#""ab"[a-z]*"#, &["\"ab\"", "ab·a·z", "[a-z]*"]),
    ("'if'", "'if'", &["if", "'if'"]),
    ("%%\nb 2\n//.* 1", "//a", &["//a", ""]),
    ("%%\na\u{a0}1", "a", &["*a"]),
    ("%%\nlong long  1", "long long", &["*long long"]),
    ("%%\n[a-z]+\n    Token::Word", "ab", &["*ab"]),
    ("%%\na 1\n%include \"b.l\"", "%include", &["%include"]),
    ("%{\nenum Token { A }\n%}\n%%\na Token::A", "a", &["*a"]),
    ("%%\na return yyleng;", "a", &["*a"]),
    ("%s STRING\n%%\n<STRNG,INITIAL>a 1", "a", &["*a"]),
    ("%opton caseless\n%%\na 1", "A", &["*A"]),
    ("%caseless\n%%\na 1", "A", &["*A"]),
    ("%option casless\n%%\na 1", "A", &["*A"]),
];

#[test]
fn a_fixed_spec_scans_as_the_fix_says() {
    let mut editor = Editor::with("");
    for &(spec, text, expected) in CASES {
        let spec =
            if spec.contains('\n') { format!("{spec}\n") } else { format!("%%\n{spec} 1\n") };
        editor.set("x.l", &spec);
        let fixes = editor.fixes("x.l");
        let of_first = fixes.iter().filter(|fix| fix["diagnostics"] == fixes[0]["diagnostics"]);
        let outcome = |fix: &serde_json::Value| {
            let fixed = editor.edited("x.l", &fix["edit"]);
            let Ok(rules) = Rules::from_spec("x.l", &fixed) else {
                return format!("error in {fixed}");
            };
            let matched = rules.scan_bytes(text.as_bytes()).filter(|found| found.rule.is_some());
            let tokens = Vec::from_iter(matched.map(|found| &text[found.span]));
            let mark = if fix["isPreferred"] == true { "*" } else { "" };
            format!("{mark}{}", tokens.join("·"))
        };
        assert_eq!(Vec::from_iter(of_first.map(outcome)), expected, "{spec}");
    }
}
