//! Actions and the calls on `yy`, in both back ends, in memory and from streams.

mod builds;

use lexgen_core::internal::emit::statistics;
use lexgen_tests::{Program, analyze, output, run};

const READ_SIZES: [usize; 4] = [1, 2, 3, 1000];

#[test]
fn every_case_gives_its_tokens() {
    let cases: toml::Table = include_str!("../../cases/actions.toml").parse().unwrap();
    let mut program = Program::new("actions");
    let (mut calls, mut expected) = (String::new(), Vec::new());
    for (index, case) in cases["case"].as_array().unwrap().iter().enumerate() {
        let text = |key: &str| case[key].as_str().unwrap();
        let tokens = case["tokens"].as_array().unwrap().iter().map(|token| token.as_str().unwrap());
        let tokens = format!("{:?}", tokens.collect::<Vec<_>>());
        let input = text("input");
        for way in ["direct", "tables", "stream"] {
            let module = format!("{way}_{index}");
            let lexers = match way {
                // Each `WouldBlock` is a call of `next`, which this case counts.
                "stream" if text("name").contains("at each call") => {
                    vec![format!("new({input:?})")]
                }
                "stream" => {
                    READ_SIZES.map(|size| format!("from_reader(trickle({input:?}, {size}))")).into()
                }
                _ if case.get("stream").is_some() => continue,
                _ => vec![format!("new({input:?})")],
            };
            program.scanner(&module, text("spec"), &["token=String", way]);
            for lexer in lexers {
                calls += &format!("show!({module}::Lexer::{lexer});\n");
                expected.push((format!("{}: {module}::{lexer}", text("name")), tokens.clone()));
            }
        }
    }
    let driver = format!("{}\nfn main() {{\n{calls}}}", include_str!("../../drivers/actions.rs"));
    let printed = program.build(&driver).run(&[], b"");
    assert_eq!(printed.lines().count(), expected.len());
    let wrong = printed.lines().zip(&expected).filter(|(found, (_, tokens))| found != tokens);
    let wrong: Vec<String> = wrong
        .map(|(found, (name, tokens))| format!("{name}\n   found {found}\nexpected {tokens}"))
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

const CALCULATOR: &str = r#"
%option token="Token<'input>" error=Error state="&'input std::cell::Cell<u32>"
%{
#[derive(Debug, Clone, PartialEq)]
pub enum Token<'a> { Int(u8), Name(&'a str), Raw(&'a str) }
#[derive(Debug, PartialEq)]
pub enum Error { Scan(String), Number }
impl From<LexerError> for Error {
    fn from(error: LexerError) -> Self { Self::Scan(error.to_string()) }
}
impl From<std::num::ParseIntError> for Error {
    fn from(_: std::num::ParseIntError) -> Self { Self::Number }
}
// A common alias, which the generated code must not trip over.
pub type Result<T> = std::result::Result<T, Error>;
%}
%x RAW
%%
[0-9]+      { yy.state.set(yy.state.get() + 1); return Token::Int(yytext.parse()?); }
\p{L}+      Token::Name(yytext)
[ \n]+      ;
<RAW>.+     Token::Raw(yytext)
"#;

#[test]
fn a_parser_can_look_ahead_steer_and_ask_for_places() {
    let driver = r#"
        use calc::{Error, Lexer, LexerCondition, Token};
        fn main() {
            let numbers = std::cell::Cell::new(0);
            let mut lexer = Lexer::with_state("é 12\n 999 €x y z", &numbers);
            assert_eq!(lexer.next(), Some(Ok(Token::Name("é"))));
            let saved = lexer.clone();
            assert_eq!(lexer.next(), Some(Ok(Token::Int(12))));
            assert_eq!((lexer.span(), lexer.slice(), lexer.line(), lexer.column()), (3..5, "12", 1, 3));
            assert_eq!(lexer.next(), Some(Err(Error::Number)));
            let message = "unexpected character '€' at line 2, column 6";
            assert_eq!(lexer.next(), Some(Err(Error::Scan(message.into()))));
            assert_eq!(lexer.remainder(), "x y z");
            lexer.begin(LexerCondition::RAW);
            assert_eq!(lexer.next(), Some(Ok(Token::Raw("x y z"))));
            assert_eq!((lexer.next(), lexer.state.get()), (None, 2));
            print!("{:?}", saved.spanned().next());
        }"#;
    assert_eq!(
        run("actions-parser", &[("calc", CALCULATOR, &[])], driver),
        "Some(Ok((3, Int(12), 5)))"
    );
}

#[test]
fn a_variant_named_none_is_a_token() {
    let spec = "%option token=Token\n%{\n#[derive(Debug)]\npub enum Token { None, Name }\n\
                use Token::*;\n%}\n%%\n\"None\" None\nnil { return None; }\n[a-z]+ Name\n\" \" ;\n";
    let driver =
        r#"fn main() { print!("{:?}", Vec::from_iter(s::Lexer::new("None a nil").flatten())); }"#;
    assert_eq!(run("actions-none", &[("s", spec, &[])], driver), "[None, Name, None]");
}

#[test]
fn a_method_from_outside_the_spec_can_reject() {
    let spec = "%%\nx+ { yy.reject(); }\nab yy.decline();\n[a-z] 1\n\" \" ;\n";
    let driver = r#"
        impl s::Lexer<'_> { fn decline(&mut self) { self.reject() } }
        fn main() {
            let spans = s::Lexer::new("ab xx ab").spanned().flatten().map(|token| token.0..token.2);
            print!("{:?}", Vec::from_iter(spans));
        }"#;
    let printed = run("actions-outside", &[("s", spec, &[])], driver);
    assert_eq!(printed, "[0..1, 1..2, 3..4, 4..5, 6..7, 7..8]");
}

#[test]
fn text_from_the_spec_cannot_break_out_of_the_generated_code() {
    let spec = "%option bytes\n%%\n\"*/\\\"\\\\\\n}\"x+ 1\n\"a\\\"\"|\"a\\\\\"|\"a\\xe2\\x80\\xae\" 2\n[a\"\\\\\\x80-\\xff]+ 3\n";
    let source =
        lexgen_core::internal::source::Source::new("a\nfn broken\u{202e}*/.l", spec.as_bytes())
            .unwrap();
    let (scanner, _) = lexgen_core::internal::pipeline::generate(&source, &[]);
    let driver = r#"fn main() {
        let tokens: Vec<_> = odd::Lexer::new("*/\"\\\n}xa\u{202e}").collect();
        print!("{tokens:?}");
    }"#;
    let mut program = Program::new("actions-odd-text");
    let printed =
        program.module("odd", &scanner.unwrap()).flags(&["-Dwarnings"]).build(driver).run(&[], b"");
    assert_eq!(printed, "[Ok(1), Ok(2)]");
}

#[test]
fn very_many_actions_each_keep_their_own() {
    let constant = (0..600).map(|n| format!("a{n} {n}\n"));
    let general = (0..600).map(|n| format!("b{n} {{ yy.state += yytext.len(); return -{n}; }}\n"));
    let spec = format!(
        "%option state=usize\n%%\n{}\" \" ;\n",
        constant.chain(general).collect::<String>()
    );
    let driver = r#"fn main() {
        let mut lexer = many::Lexer::new("a0 a127 a128 a599 b1 b512 b599");
        print!("{:?} {}", lexer.by_ref().flatten().collect::<Vec<_>>(), lexer.state);
    }"#;
    let printed = run("actions-many", &[("many", &spec, &["stream"])], driver);
    assert_eq!(printed, "[0, 127, 128, 599, -1, -512, -599] 10");
}

#[test]
fn debug_traces_every_match() {
    let spec = "%option debug\n%%\n[a-z]+ 1\n\\n ;\n<<EOF>> 2\n";
    let driver = r#"fn main() { print!("{}", traced::Lexer::new("ab\n?").count()); }"#;
    let program = Program::new("actions-debug")
        .scanner("traced", spec, &[])
        .flags(&["-Dwarnings"])
        .build(driver);
    let done = output(&mut std::process::Command::new(program.path()), b"");
    let trace = r#"--accepting rule at line 3 ("ab") in INITIAL at 1:1
--accepting rule at line 4 ("\n") in INITIAL at 1:3
--accepting default rule ("?") in INITIAL at 2:1
--EOF (start condition 0) in INITIAL at 2:2
"#;
    assert_eq!(
        (&done.stdout[..], String::from_utf8_lossy(&done.stderr)),
        (&b"3"[..], trace.into())
    );
}

#[test]
fn an_automaton_too_large_for_a_full_table_is_packed() {
    let letters: Vec<String> = ('c'..='z').chain('A'..='Z').map(String::from).collect();
    let spec = format!(
        "%%\n[ab]*a[ab]{{11}} 1\n[ab] 2\n{} 3\né$ 4\né/x+ 5\n\\n ;\n",
        letters.join("!|") + "!"
    );
    let (read, automaton) = analyze(&spec, &[]);
    assert!(statistics(&read, &automaton).packed_only);
    let driver = r#"fn main() {
        let tokens = large::Lexer::new("babbbbbbbbbbbbZ!é\néxx!?é").map(|token| token.unwrap_or(0));
        print!("{:?}", tokens.collect::<Vec<_>>());
    }"#;
    assert_eq!(
        run("actions-packed", &[("large", &spec, &[])], driver),
        "[1, 2, 3, 4, 5, 0, 3, 0, 4]"
    );
}
