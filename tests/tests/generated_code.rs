//! Generated code is safe, draws no warning, fits wherever it is put, and never varies.

use lexgen_tests::{Program, generate};

const EXAMPLES: [(&str, &str); 4] = [
    ("c", include_str!("../../examples/c/src/c.l")),
    ("json", include_str!("../../examples/json/src/json.l")),
    ("rust", include_str!("../../examples/rust/src/rust.l")),
    ("sql", include_str!("../../examples/sql/src/sql.l")),
];

const BORROWING: &str = r#"
%option token="Token<'input>" error=Fault
%{
#[derive(Debug)]
pub enum Token<'a> { Name(&'a str), Number(u8), Plus }

#[derive(Debug)]
pub struct Fault;

impl From<LexerError> for Fault {
    fn from(_: LexerError) -> Self { Fault }
}
%}
%%
\p{XID_Start}\p{XID_Continue}*  Token::Name(yytext)
[0-9]+                          Token::Number(yytext.parse().map_err(|_| Fault)?)
"+"                             { return Token::Plus; }
"-"                             |
"*"                             Err(Fault)
"?"                             unimplemented!()
\s+                             ;
"#;

const CONTEXT: &str = r#"
%%
^a+$        1
b+/cd       2
cd/e+       3
e+/e*f+     4
(gh)*i      5
"#;

const STEERING: &str = r#"
%option state=usize
%s INCLUSIVE
%x EXCLUSIVE
%before{ yy.state += 1; }
%%
    yy.state = 0;
a                   yy.push_state(EXCLUSIVE);
b                   yy.begin(INCLUSIVE);
<INCLUSIVE>c        { yy.emit(1); yy.set_line_start(true); 2 }
^d+                 { yy.less(1); yy.more(); }
e+                  { if yy.peek().is_some() { yy.input(); } }
f                   yy.terminate();
<EXCLUSIVE>.|\n     yy.pop_state();
<*><<EOF>>          3
"#;

const REJECTING: &str = "%%\nab/c+  { yy.echo(); yy.reject(); }\n[a-z]+  1\n";
const STREAMING: &str =
    "%option stream\n%%\na  yy.unput('b');\nb  yy.push_input(std::io::empty());\n";

/// A spread of features: a name, a spec and more options.
fn scanners() -> Vec<(String, &'static str, Vec<&'static str>)> {
    let chosen: [(&str, &str, &[&str]); 17] = [
        ("no_rules", "%%\n", &[]),
        ("only_skips", "%%\n.|\\n  ;\n", &[]),
        ("one_byte", "%%\n.|\\n  1\n", &["bytes"]),
        ("only_eof", "%%\n<<EOF>>  1\n", &[]),
        ("borrowing", BORROWING, &[]),
        ("borrowing_no_std", BORROWING, &["no_std"]),
        ("context", CONTEXT, &[]),
        ("context_bytes", CONTEXT, &["bytes", "no_std"]),
        ("context_stream", CONTEXT, &["stream", "default"]),
        ("context_debug", CONTEXT, &["debug", "caseless", "keep-bom"]),
        ("steering", STEERING, &[]),
        ("steering_no_std", STEERING, &["no_std"]),
        ("steering_stream", STEERING, &["stream", "bytes"]),
        ("rejecting", REJECTING, &["default"]),
        ("rejecting_stream", REJECTING, &["stream"]),
        ("streaming", STREAMING, &[]),
        ("streaming_named", STREAMING, &["name=Words"]),
    ];
    let examples = EXAMPLES.map(|(name, spec)| (name, spec, &[][..]));
    let with_both_back_ends = |(name, spec, options): (&str, &'static str, &[&'static str])| {
        ["direct", "tables"].map(|end| (format!("{name}_{end}"), spec, [options, &[end]].concat()))
    };
    chosen.into_iter().chain(examples).flat_map(with_both_back_ends).collect()
}

/// Each scanner is a public module file; or is included in a private module, where most of it is unused.
fn check(compiler: &str, edition: &str, include: bool) {
    let mut program = Program::new(&format!("{compiler}-{edition}"));
    let mut root = String::from("#![forbid(unsafe_code)]\n");
    for (name, spec, options) in scanners() {
        if include && !EXAMPLES.iter().any(|example| example.1 == spec) && spec != BORROWING {
            program.file(&format!("{name}.in"), &generate(spec, &options).0);
            root += &format!("mod {name} {{ include!(\"{name}.in\"); }}\n");
        } else {
            program.scanner(&name, spec, &options);
        }
    }
    program.edition(edition).flags(&["-Dwarnings"]).check(compiler, &root);
}

/// That is what a bare `rustc file.rs` assumes.
#[test]
fn edition_2015_as_the_root_of_a_program() {
    for (spec, unit) in
        [(STEERING, "bytes"), (CONTEXT, "caseless"), (REJECTING, "bytes"), (STREAMING, "debug")]
    {
        let scanner = generate(spec, &["main", unit]).0;
        Program::new("rustc-2015")
            .edition("2015")
            .flags(&["-Dwarnings", "-Adead_code"])
            .check("rustc", &scanner);
    }
}

#[test]
fn edition_2018() {
    check("rustc", "2018", false);
}

#[test]
fn edition_2021_through_include() {
    check("rustc", "2021", true);
}

#[test]
fn edition_2024() {
    check("rustc", "2024", false);
}

#[test]
#[ignore = "needs clippy"]
fn clippy_finds_nothing() {
    check("clippy-driver", "2018", false);
    check("clippy-driver", "2021", true);
    check("clippy-driver", "2024", false);
}

#[test]
fn no_std_scanners_build_without_std() {
    let mut program = Program::new("no-std");
    for (name, spec, options) in scanners() {
        if options.contains(&"no_std") {
            program.scanner(&name, spec, &options);
        }
    }
    program.flags(&["-Dwarnings"]).check("rustc", "#![no_std]");
}

#[test]
fn scanners_with_different_names_share_a_module() {
    let mut program = Program::new("shared-module");
    program.file("first.rs", &generate(STEERING, &["name=First"]).0);
    program.file("second.rs", &generate(STEERING, &["name=Second", "stream"]).0);
    program.file("third.rs", &generate(CONTEXT, &["name=Third", "no_std"]).0);
    let driver = r#"
        include!("first.rs");
        include!("second.rs");
        include!("third.rs");

        fn main() {
            let first = Vec::from_iter(First::new("bc").flatten());
            let second = Vec::from_iter(Second::from_reader(&b"ab"[..]).flatten());
            print!("{first:?} {second:?} {:?}", Vec::from_iter(Third::new("ghi").flatten()));
        }
    "#;
    assert_eq!(program.flags(&["-Dwarnings"]).build(driver).run(&[], b""), "[1, 2, 3] [3] [5]");
}

#[test]
fn output_is_marked_and_the_same_every_time() {
    for (name, spec, options) in scanners() {
        let (scanner, _) = generate(spec, &options);
        assert!(scanner.lines().take(5).any(|line| line.contains("@generated")), "{name}");
        // Each hash map has its own random keys, so an order that came from one would show.
        assert!(scanner == generate(spec, &options).0, "{name}");
    }
}

#[test]
fn the_examples_draw_no_warning() {
    for (name, spec) in EXAMPLES {
        assert_eq!(generate(spec, &[]).1, "", "{name}");
    }
}
