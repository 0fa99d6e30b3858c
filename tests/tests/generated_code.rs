//! Generated code is safe, draws no warning, fits wherever it is put, and never varies.

use lexgen_tests::{Program, generate};
use std::sync::LazyLock;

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

const MOVING: &str = r#"
%x STRING
%%
\"              { yy.mark_start(); yy.begin(STRING); }
<STRING>\"      { yy.begin(INITIAL); 1 }
<STRING>[^"]+   ;
<STRING><<EOF>> ;
#               { let line = yy.end_line() + yy.end_column(); yy.set_line(line); yy.emit_at(2, 0..0); }
!               { yy.bump(1); 3 }
"#;

const SEEKING: &str = r#"
%%
a   { let saved = yy.checkpoint(); let end = yy.source().len(); yy.seek(end); yy.rewind(&saved); }
b   { if yy.locate(0).0 > 1 { return 1; } }
"#;

const CAPTURING: &str = r#"
%option token=usize
%%
(?<key>[a-z]+)=(?<value>[0-9]+)?    key.len() + usize::from(value.is_some())
(?<left>x*y*)(?<right>(y*z)+)       left.len() + right.len()
[0-9]+"."/{!}"."                    1
"#;

const WORDS: &str = r#"
%option token=Token spellings
%{
#[derive(Debug, Clone, Copy)]
pub enum Token { If, Else, While, Synchronized, Name, Number, Text }
%}
%%
if                      Token::If
else                    Token::Else
while                   Token::While
synchronized            Token::Synchronized
[a-zé_][a-zé_0-9]*      Token::Name
[0-9]+                  Token::Number
\"[^"]*\"               Token::Text
"/*"([^*]|"*"+[^*/])*"*"+"/"    ;
[ \t\n]+                ;
"#;

const GENERIC: &str = r#"
%option generics="<'t, T: Copy> where T: Default" state="&'t [T]" token=T
%%
[a-z]+  yy.state.get(yytext.len()).copied().unwrap_or_default()
"#;

struct Scanner {
    name: String,
    spec: &'static str,
    options: Vec<&'static str>,
    code: String,
}

static SCANNERS: LazyLock<Vec<Scanner>> = LazyLock::new(scanners);

/// A spread of features: a name, a spec and more options.
fn scanners() -> Vec<Scanner> {
    let chosen: &[(&str, &str, &[&str])] = &[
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
        ("streaming_named", STREAMING, &["name=Words", "send", "default", "newline=any"]),
        ("moving", MOVING, &["tab-width=4", "merge-unmatched"]),
        ("moving_no_std", MOVING, &["no_std", "columns=utf16", "newline=any"]),
        ("moving_stream", MOVING, &["stream", "columns=bytes"]),
        ("seeking", SEEKING, &["visibility=pub(crate)"]),
        ("capturing", CAPTURING, &[]),
        ("capturing_no_std", CAPTURING, &["no_std", "bytes"]),
        ("capturing_stream", CAPTURING, &["stream"]),
        ("words", WORDS, &["caseless"]),
        ("words_no_std", WORDS, &["no_std"]),
        ("words_simd", WORDS, &["simd"]),
        ("words_simd_no_std", WORDS, &["simd", "no_std"]),
        ("fed", CONTEXT, &["feed"]),
        ("program", REJECTING, &["main"]),
        ("generic", GENERIC, &["no_std"]),
        ("generic_stream", GENERIC, &["stream"]),
    ];
    let examples = EXAMPLES.map(|(name, spec)| (name, spec, &[][..]));
    let mut scanners = Vec::new();
    for (name, spec, options) in chosen.iter().copied().chain(examples) {
        // The back end has no bearing on the calls that a scanner has.
        let is_about_calls = [STEERING, STREAMING, MOVING, SEEKING, GENERIC].contains(&spec);
        for end in &["direct", "tables"][..if is_about_calls { 1 } else { 2 }] {
            let options = [options, &[end]].concat();
            let code = generate(spec, &options).0;
            scanners.push(Scanner { name: format!("{name}_{end}"), spec, options, code });
        }
    }
    scanners
}

/// Each scanner is a public module file; or is included in a private module, where most of it is unused.
fn check(compiler: &str, edition: &str, include: bool, chosen: impl Fn(usize, &Scanner) -> bool) {
    let mut program = Program::new(&format!("{compiler}-{edition}"));
    let mut root = String::from("#![deny(unsafe_code)]\n");
    let scanners = SCANNERS.iter().enumerate().filter(|&(index, scanner)| chosen(index, scanner));
    for (_, Scanner { name, spec, options, code }) in scanners {
        // Only at the root of a program is `main` used.
        let used = if options.contains(&"main") { "pub fn run() { main(); }" } else { "" };
        if include && !spec.contains("pub enum") && used.is_empty() {
            program.file(&format!("{name}.in"), code);
            root += &format!("mod {name} {{ include!(\"{name}.in\"); }}\n");
        } else {
            program.module(name, &format!("{code}{used}"));
        }
    }
    program.edition(edition).flags(&["-Dwarnings"]).check(compiler, &root);
}

/// Every scanner is checked in edition 2021, and in one more. They take turns by three, so that each
/// edition gets both back ends.
fn other_edition(index: usize, scanner: &Scanner) -> &'static str {
    // In edition 2015 `core` and `alloc` need declaring, and the user's own code has other rules.
    let suits_2015 = !scanner.options.contains(&"no_std") && !scanner.spec.contains("%{");
    match index % 3 {
        0 if suits_2015 => "2015",
        0 | 1 => "2018",
        _ => "2024",
    }
}

fn check_its_share(compiler: &str, edition: &str) {
    check(compiler, edition, false, |index, scanner| other_edition(index, scanner) == edition);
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
fn edition_2015_as_modules() {
    check_its_share("rustc", "2015");
}

#[test]
fn edition_2018() {
    check_its_share("rustc", "2018");
}

/// `.ci/check-old-rust` compiles what this leaves with the oldest Rust.
#[test]
fn edition_2021_through_include() {
    check("rustc", "2021", true, |_, _| true);
}

#[test]
fn edition_2024() {
    check_its_share("rustc", "2024");
}

#[test]
#[ignore = "needs clippy"]
fn clippy_finds_nothing() {
    check("clippy-driver", "2021", true, |index, _| index % 3 == 0);
    check_its_share("clippy-driver", "2024");
}

#[test]
fn only_simd_is_unsafe() {
    for Scanner { name, options, code: scanner, .. } in SCANNERS.iter() {
        let engine = &scanner[scanner.find("\nmod yy_").unwrap()..];
        // Rust's own keyword is a text in one of the examples.
        let has_unsafe =
            engine.lines().any(|line| line.contains("unsafe ") && !line.contains("//"));
        assert_eq!(
            has_unsafe || scanner.contains("unsafe_code"),
            options.contains(&"simd"),
            "{name}"
        );
    }
}

#[test]
fn no_std_scanners_build_without_std() {
    let mut program = Program::new("no-std");
    for Scanner { name, options, code, .. } in SCANNERS.iter() {
        if options.contains(&"no_std") {
            program.module(name, code);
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
    for Scanner { name, spec, options, code: scanner } in SCANNERS.iter() {
        assert!(scanner.lines().take(5).any(|line| line.contains("@generated")), "{name}");
        // Another thread has other addresses, and other keys for any hash map of the standard library's.
        let again = std::thread::scope(|scope| scope.spawn(|| generate(spec, options).0).join());
        assert!(*scanner == again.unwrap(), "{name}");
    }
}

#[test]
fn the_examples_draw_no_warning() {
    for (name, spec) in EXAMPLES {
        assert_eq!(generate(spec, &[]).1, "", "{name}");
    }
}

#[test]
fn a_scanner_can_be_given_a_shorter_lifetime() {
    let mut program = Program::new("variance");
    program.scanner("memory", REJECTING, &[]).scanner("stream", REJECTING, &["stream"]);
    let root = "pub fn memory<'a>(it: memory::Lexer<'static>) -> memory::Lexer<'a> { it.clone() }
        pub fn stream<'a>(it: stream::Lexer<'static>) -> stream::Lexer<'a> { it }";
    program.flags(&["-Dwarnings"]).check("rustc", root);
}

#[test]
fn simd_builds_for_a_target_without_vectors() {
    let scanner = generate(WORDS, &["simd"]).0;
    let elsewhere = ["x86_64", "aarch64"].iter().fold(scanner.clone(), |code, it| {
        code.replace(&format!("target_arch = \"{it}\""), "any()")
    });
    assert_ne!(elsewhere, scanner);
    Program::new("no-vectors")
        .module("words", &elsewhere)
        .flags(&["-Dwarnings"])
        .check("rustc", "");
}
