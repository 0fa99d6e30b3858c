use super::*;
use lexgen_core::internal::diagnostic::Lint;
use lexgen_core::internal::pattern::Unit;
use lexgen_core::internal::spec::{Shape, Unmatched};

/// A spec that flex accepts, its rules, and the text that draws a warning.
const CASES: &[(&str, &[&str], &[&str])] = &[
    (
        "%Start A\n%xyz B-1\n%e 2000\n%p\n#line 3 \"x\"\n%pointer x\nD[0-9]\n%top{\n{}\n}\n%%\n{D} x;\n<B-1>b\n",
        &["<INITIAL,A>{D} => x;", "<B-1>b => "],
        &[],
    ),
    (
        "%%\n int x;\n%{\n%{\nb\n%}\n%%\n%} y;\na x;\n x=1;\n",
        &["<INITIAL>a => x;", "<INITIAL>x=1; => "],
        &[],
    ),
    (
        "%%\na x;\n /* c\n */ b y;\n /* d */\nc\n",
        &["<INITIAL>a => x;", "<INITIAL>c => "],
        &["/* c\n */ b y;"],
    ),
    ("%x A\n%%\n<A> {\n a x;\n}\nb y;\nc\n", &["<A>b => y;", "<INITIAL>c => "], &["{\n a x;\n}"]),
    ("%x A\n%%\n<A>{ a x;\nb y;\n}\n", &["<A>b => y;"], &["a x;"]),
    (
        "%x A B\n%%\n<A,\n  B>\n{ /* c */\n<INITIAL>{a\n}}\n{\nb\n};\n",
        &["<INITIAL,A,B>a => ", "<INITIAL>b => ", "<INITIAL>; => "],
        &[],
    ),
    ("%x A\n%s A\n%%\n<Q>a\n<A>.;\n", &["<INITIAL>a => ", "<A>.; => "], &["A", "Q"]),
    (
        "%x A\n%%\na | b\n<<EOF>> x;\n<A><<eof>> y;\n",
        &["<INITIAL>a => x;", "<INITIAL,A><<EOF>> => x;", "<><<EOF>> => y;"],
        &["b", "<<eof>>"],
    ),
    (
        "%%\na { '}' \"}\\\n}\" /* } */ // it's }\n} x;\nb { // }\nc\n",
        &[
            "<INITIAL>a => { '}' \"}\\\n}\" /* } */ // it's }\n} x;",
            "<INITIAL>b => { // }",
            "<INITIAL>c => ",
        ],
        &[],
    ),
    (
        "%%\na %{ { /* %} */\n%} x\n %{\nb\n %}\nc |\n",
        &["<INITIAL>a => { /* %} */", "<INITIAL>c => "],
        &["x", "|"],
    ),
    (
        "%{ x\n%} y\n%% z\na\n %% x;\n%% w\n",
        &["<INITIAL>a => ", "<INITIAL>%% => x;"],
        &["x", "y", "z", "w"],
    ),
    ("%x A\nD d\n/* c */ B\n%%\n<B>a\nb\n", &["<B>a => ", "<INITIAL>b => "], &["B"]),
    ("%x A\n%%\n(?# a\n)\n<A>(?#b) c\n(?#d)e\n", &["<A>(?#d)e => "], &["c"]),
    ("%%\na\n{\n return A;\n}\n", &["<INITIAL>a => ", "<INITIAL>return => A;"], &["{"]),
    ("%x A\r\nD a\r\n%%\r\n<A>{\r\n{D} |\r\nb\r\n}\r\n%%", &["<A>{D} => ", "<A>b => "], &[]),
];

fn flex(text: &str) -> Read {
    read_as(Dialect::Flex, text, &[])
}

#[test]
fn layout_is_read_as_flex_reads_it() {
    for (text, expected, quirks) in CASES {
        let read = flex(text);
        assert!(
            read.faults.iter().all(|f| f.lint == Some(Lint::FlexQuirk)),
            "{text}{:#?}",
            read.faults
        );
        let places: Vec<String> =
            read.faults.iter().map(|fault| read.at(fault.labels[0].span)).collect();
        assert_eq!(rules(&read.spec), *expected, "{text}");
        assert_eq!(places, *quirks, "{text}");
    }
}

#[test]
#[ignore = "needs flex"]
fn flex_finds_as_many_rules() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("layout.l");
    for (text, ..) in CASES {
        std::fs::write(&path, text).unwrap();
        let output = std::process::Command::new("flex").arg("-t").arg(&path).output().unwrap();
        assert!(output.status.success(), "{text}{}", String::from_utf8_lossy(&output.stderr));
        // flex counts its default rule too.
        let count = format!("#define YY_NUM_RULES {}\n", flex(text).spec.rules.len() + 1);
        assert!(String::from_utf8_lossy(&output.stdout).contains(&count), "{text}");
    }
}

#[test]
fn defaults_and_actions() {
    let spec =
        flex("%option prefix=\"x\" c++\n%%\na { /* REJECT */ ; }\nb { f(); REJECT; }\n").spec;
    assert_eq!((spec.options.unit, spec.options.unmatched), (Unit::Byte, Unmatched::Echo));
    let facts =
        spec.actions.iter().map(|code| (code.shape, code.uses.yy_methods.contains("reject")));
    assert_eq!(facts.collect::<Vec<_>>(), [(Shape::Empty, false), (Shape::General, true)]);
    assert_eq!(flex("%option nodefault\n%%\n").spec.options.unmatched, Unmatched::Unexpected);
}

#[test]
fn what_flex_refuses_is_an_error() {
    for (text, place, words) in [
        ("// a\n%%\n", "//", "only `/* */`"),
        ("%x A, B\n%%\n", ", B", "blanks between"),
        ("/* a */ D b\n%%\n", "D b", "after a comment"),
        ("%x A B\n%%\n<A, B>a x;\n", "<", "no blanks"),
        ("%%\na { x;\n", "{", "never closed"),
        ("%%\n<*>\n%%\n", "<*>", "no rule"),
    ] {
        assert!(flex(text).expect(place, words).is_error());
    }
}
