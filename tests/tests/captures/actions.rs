//! Captures and `{!}` beside the other things that an action can do.

use lexgen_macro::lexer;
use lexgen_tests::Program;

/// A name, rules, an input, and the tokens. Each runs from memory and from a stream.
const CASES: &[(&str, &str, &str, &[&str])] = &[
    (
        "shared",
        r#"%x X
%%
0x(?<hex>[0-9a-f]+)(?<big>L)?   |
"$"(?<hex>[0-9a-f]+)            format!("{hex} {big:?}")
(?<word>[g-z]+)!                |
"?"                             |
<<EOF>>                         { if yytext.is_empty() { yy.terminate() } format!("{word:?}") }
(?<unused>" ")                  ;
"#,
        "0x1fL $a0 hi!?",
        &[r#"1f Some("L")"#, "a0 None", r#"Some("hi")"#, "None", "None"],
    ),
    (
        "context",
        r#"%%
(?<a>[a-z]+)-(?<b>[a-z]+)/[a-z]*=   format!("{a} {b}")
(?<a>[0-9]+)(?<b>.)/{!}"!!"         format!("{a} {b} {:?}", yy.span_of(b))
(?<a>é+)(?<b>.?)$                   format!("{a} {b}")
.|\n                                ;
"#,
        "ab-cd= 12€!! 3€!éé\n",
        &["ab cd", "1 2 8..9", "3 € 16..19", "éé "],
    ),
    (
        "more",
        r#"%%
"<"+                            yy.more();
(?<key>[a-z]+)=(?<value>[0-9]*) format!("{yytext} {key} {value} {:?}", yy.span_of(key))
" "                             ;
"#,
        "<<ab=1 c= <d=2",
        &["<<ab=1 ab 1 2..4", "c= c  7..8", "<d=2 d 2 11..12"],
    ),
    (
        "reject",
        r#"%%
(?<a>x+)(?<b>y+)/{!}zz  { yy.emit(format!("{a} {b}")); yy.reject(); }
(?<c>x*)(?<d>xy)        { yy.emit(format!("{c}+{d}")); yy.reject(); }
[xyz]+/{!}[a-z]         { if yytext.len() > 1 { yy.reject(); } }
[xyz]+"."               yy.reject();
[xy]{2}                 "end".to_string()
.                       ;
"#,
        "xxyyz.",
        &["xx yy", "xx y", "x+xy", "end", "end"],
    ),
    (
        "less",
        r#"%%
(?<name>[a-z]+)(?<rest>[0-9]+)  { yy.less(name.len()); format!("{name} {rest} {:?}", yy.span_of(rest)) }
[0-9]+                          format!("{:?}", yy.span_of(&yytext[1..]))
"#,
        "ab12",
        &["ab 12 2..4", "3..4"],
    ),
    (
        "before",
        r#"%before{
    if yytext.ends_with('#') { yy.input(); }
}
%%
(?<a>[a-z]+):(?<b>[a-z]*)#      format!("{a} {b} {yytext}")
(?<c>[0-9])[0-9]*               c.to_string()
"#,
        "ab:cd#x42",
        &["ab cd ab:cd#x", "4"],
    ),
];

const DRIVER: &str = r#"
/// Gives one byte at a time.
struct Slow<'a>(&'a [u8]);

impl std::io::Read for Slow<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

fn show<E>(tokens: impl Iterator<Item = Result<String, E>>) {
    println!("{:?}", Vec::from_iter(tokens.map(|token| token.unwrap_or("error".into()))));
}
"#;

#[test]
fn captures_hold_beside_other_calls() {
    let mut program = Program::new("captures-actions");
    let (mut calls, mut expected) = (String::new(), Vec::new());
    for (name, rules, input, tokens) in CASES {
        program.scanner(name, rules, &["token=String"]);
        program.scanner(&format!("{name}_stream"), rules, &["token=String", "stream"]);
        calls += &format!("show({name}::Lexer::new({input:?}));\n");
        calls += &format!("show({name}_stream::Lexer::from_reader(Slow({input:?}.as_bytes())));\n");
        expected.extend([name; 2].map(|name| (*name, format!("{tokens:?}"))));
    }
    // Bytes that are not UTF-8 begin no match of what must not follow, but they end no line.
    let rules = "%%\na$ \"end\".to_string()\na/{!}bc \"a\".to_string()\n. ;\n";
    program.scanner("barrier", rules, &["token=String", "stream"]);
    calls += r#"show(barrier::Lexer::from_reader(Slow(b"a\xffab\xffabca")));"#;
    expected.push(("barrier", format!("{:?}", ["a", "error", "a", "error", "end"])));

    let driver = format!("{DRIVER}fn main() {{\n{calls}\n}}");
    let printed = program.flags(&["-Dwarnings", "-Adead_code"]).build(&driver).run(&[], b"");
    assert_eq!(printed.lines().count(), expected.len());
    for (line, (name, tokens)) in printed.lines().zip(expected) {
        assert_eq!(line, tokens, "{name}");
    }
}

#[test]
fn captures_need_only_core() {
    let rules = "%%\n(?<a>\\w+)(?<b>\\p{Lu}\\w*)?=(?<c>.)/{!}ab  (a.len() + c.len() + yy.span_of(b).map_or(0, |it| it.end)) as i32\n";
    let mut program = Program::new("captures-core");
    program
        .scanner("scanner", rules, &["no_std"])
        .flags(&["-Dwarnings"])
        .check("rustc", "#![no_std]");
}

macro_rules! number_lexer {
    ($pattern:literal => $action:expr) => {
        lexer! {
            struct Numbers;
            type Token = String;
            $pattern => $action,
            r"(?<word>[a-z]+)!" => word.to_uppercase(),
        }
    };
}
number_lexer!(r"(?<digits>[0-9]+)(?<unit>%)?" => format!("{digits} {:?} {:?}", unit, yy.span_of(digits)));

#[test]
fn captures_reach_actions_that_another_macro_brings() {
    let tokens: Result<Vec<_>, _> = Numbers::new("hi!12%3").collect();
    assert_eq!(tokens.unwrap(), ["HI", r#"12 Some("%") 3..5"#, "3 None 6..7"]);
}
