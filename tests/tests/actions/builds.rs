//! A valid spec builds, whatever names and habits its Rust has, and draws no false warning.

use lexgen_core::internal::diagnostic::render;
use lexgen_core::internal::pipeline;
use lexgen_core::internal::source::Source;
use lexgen_tests::{Program, generate, run};

#[test]
fn every_case_builds_without_a_warning() {
    let cases: toml::Table = include_str!("../../cases/builds.toml").parse().unwrap();
    let (mut program, mut calls) = (Program::new("actions-builds"), String::new());
    for (index, case) in cases["case"].as_array().unwrap().iter().enumerate() {
        let text = |key: &str| case.get(key).and_then(toml::Value::as_str);
        let [name, spec, input, tokens] =
            ["name", "spec", "input", "tokens"].map(|key| text(key).expect(key));
        let also = text("also").map(|also| format!("assert!({also}, {name:?});"));
        let check = format!(
            r#"pub fn check() {{
                let tokens = Vec::from_iter(Lexer::new({input:?}).map(Result::unwrap));
                assert_eq!(format!("{{tokens:?}}"), {tokens:?}, {name:?});
                {}
            }}"#,
            also.unwrap_or_default()
        );
        let code = [&generate(spec, &[]).0, text("outside").unwrap_or(""), &check].concat();
        program.module(&format!("case{index}"), &code);
        calls += &format!("case{index}::check();\n");
    }
    program.flags(&["-Dwarnings"]).build(&format!("fn main() {{ {calls} }}")).run(&[], b"");
}

#[test]
fn very_many_actions_can_name_self() {
    let rules = String::from_iter((0..600).map(|n| format!("a{n} Self::twice({n})\n")));
    let helper = "impl Lexer<'_> { fn twice(n: i32) -> i32 { 2 * n } }";
    let driver =
        r#"fn main() { print!("{:?}", Vec::from_iter(s::Lexer::new("a1a599").flatten())); }"#;
    let spec = format!("%%\n{rules}%%\n{helper}\n");
    assert_eq!(run("actions-self", &[("s", &spec, &[])], driver), "[2, 1198]");
}

#[test]
fn the_method_of_another_type_needs_no_allocator() {
    let spec =
        "%option no_std state=Uart\n%%\na { send(&mut yy.state); 1 }\nb yy.state.emit(2);\n%%
        #[derive(Default)]
        pub struct Uart(u8);
        impl Uart { fn emit(&mut self, byte: u8) { self.0 = byte } }
        fn send(uart: &mut Uart) { uart.emit(1) }\n";
    let root = "#![no_std]\n#[panic_handler] fn halt(_: &core::panic::PanicInfo) -> ! { loop {} }";
    // Only a crate that is linked must have its allocator.
    let flags = ["--crate-type=staticlib", "-Cpanic=abort"];
    Program::new("actions-no-alloc").scanner("s", spec, &[]).flags(&flags).check("rustc", root);
}

#[test]
fn the_token_type_settles_what_parse_gives_or_lexgen_says_to_name_it() {
    let spec = "%option token=u32\n%%\n[0-9]+ yytext.parse().unwrap()\n";
    let source = Source::new("spec.l", spec.as_bytes()).unwrap();
    let (scanner, diagnostics) = pipeline::generate(&source, &[]);
    if !render(&diagnostics, &source, false).contains("parse::<") {
        let driver = r#"fn main() { print!("{:?}", s::Lexer::new("12").next()); }"#;
        let program = Program::new("actions-parse").module("s", &scanner.unwrap()).build(driver);
        assert_eq!(program.run(&[], b""), "Some(Ok(12))");
    }
}

#[test]
fn an_empty_match_that_bumps_draws_no_warning() {
    assert!(generate("%%\na*/b f();\n", &[]).1.contains("empty-token"));
    assert_eq!(generate("%%\na*/b { yy.bump(1); }\n", &[]).1, "");
}

lexgen_macro::lexer! {
    struct Words;
    type Token = u8;
    inclusive INNER;

    <INITIAL> {
        "a" => 1,
    }
    r"\(" => { yy.open(); }
    <INNER> {
        "a" => 2,
    }
}

impl Words<'_> {
    fn open(&mut self) {
        self.push_state(WordsCondition::INNER);
    }
}

#[test]
fn a_helper_beside_the_macro_uses_the_stack() {
    assert_eq!(Vec::from_iter(Words::new("a(a")), [Ok(1), Ok(2)]);
}

#[test]
fn a_macro_in_a_function_may_have_the_name_of_one_in_its_module() {
    lexgen_macro::lexer! {
        struct Words;
        type Token = char;

        "b" => 'b',
    }
    assert_eq!(Vec::from_iter(Words::new("b")), [Ok('b')]);
}
