use logos::{Filter, Lexer, Logos};

// RULES

#[inline(always)]
fn place(_: &mut Scanner) -> u64 {
    0
}
