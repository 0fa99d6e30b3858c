//! Any text as a Rust file, and as the attributes, the regex and the callback of a logos enum. What
//! is ported must be a spec whose patterns draw no warning as they are read.

#![no_main]

use lexgen_cli::port::logos;
use lexgen_core::internal::pipeline::{self, Settings};
use lexgen_fuzz::{check_diagnostics, source};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&shape, data)) = data.split_first() else { return };
    let text = String::from_utf8_lossy(data);
    let lexer = |head: &str, variant: &str| {
        format!(
            "use logos::*; #[derive(Logos)] {head} enum T<'a> {{ {variant} A, #[token(\"b\", f)] B(u8) }}"
        )
    };
    let regex = format!("#[regex({text:?})]");
    run(&match shape % 8 {
        0 => data.to_vec(),
        1 => lexer("#[logos(subpattern d = \"[0-9]\")]", &regex).into(),
        2 => lexer("#[logos(utf8 = false)]", &regex).into(),
        3 => lexer(&format!("#[logos({text})]"), "").into(),
        4 => lexer("", &format!("#[regex({text})]")).into(),
        5 => lexer("", &format!("#[token(\"a\", |lex| {text})]")).into(),
        6 => (lexer("", "") + &format!("fn f(lex: &mut Lexer<T>) {{ {text} }}")).into(),
        _ => (lexer("", "") + &text).into(),
    });
});

fn run(rust: &[u8]) {
    let rust = source(rust);
    let (port, errors) = logos::port(&rust, None, &[]);
    check_diagnostics(&errors, &rust);
    assert_eq!(port.is_none(), pipeline::has_errors(&errors));
    let Some(port) = port else { return };
    let spec = source(port.text.as_bytes());
    let messages = pipeline::on_big_stack(|| pipeline::read(&spec, &Settings::default()).1);
    // A callback's own Rust may draw one; two blanks end a pattern.
    let is_of_pattern = |start: usize| {
        port.text[..start].rsplit('\n').next().is_some_and(|line| !line.contains("  "))
    };
    let of_patterns = messages
        .iter()
        .filter(|message| message.labels.iter().any(|label| is_of_pattern(label.span.start)));
    assert_eq!(of_patterns.count(), 0, "{}\n{messages:#?}", port.text);
}
