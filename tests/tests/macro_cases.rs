//! Every data case through `lexer!` and `include_lexer!`. The build script writes the calls.

// Linting a hundred scanners takes a minute, and `generated_code.rs` lints a spread of them.
#![cfg(not(clippy))]
// Some cases have rules that never win, and the macros warn by way of this lint.
#![allow(deprecated)]

use lexgen_tests::cases;
use lexgen_tests::trace::{Token, assert_same};

macro_rules! tokens {
    ($lexer:expr, $start:expr) => {{
        let (mut lexer, mut tokens) = ($lexer, Vec::new());
        lexer.begin($start);
        while let Some(token) = lexer.next() {
            let rule = token.unwrap_or(0) as usize;
            tokens.push(Token {
                rule,
                span: lexer.span(),
                line: lexer.line(),
                column: lexer.column(),
            });
        }
        tokens
    }};
}

fn text(input: &[u8]) -> &str {
    str::from_utf8(input).unwrap()
}

fn bytes(input: &[u8]) -> &[u8] {
    input
}

type Scan = fn(&[u8]) -> Vec<Token>;

const SCANNERS: &[[Scan; 2]] = include!(concat!(env!("OUT_DIR"), "/macro_cases.rs"));

#[test]
fn both_macros() {
    let cases = cases::all();
    assert_eq!(cases.len(), SCANNERS.len());
    for (case, scanners) in cases.iter().zip(SCANNERS) {
        for (scan, name) in scanners.iter().zip(["lexer!", "include_lexer!"]) {
            let context = || format!("{} ({name})", case.name);
            assert_same(&scan(&case.input), &Token::all_of(case), &case.input, context);
        }
    }
}
