mod scanner;
use scanner::*;

type Scanner<'a> = Lexer<'a>;

#[inline(always)]
fn open(text: &str) -> Scanner<'_> {
    Lexer::new(text)
}

/// What the consumer asks about the place of each token, beyond its span.
#[inline(always)]
fn place(scanner: &mut Scanner) -> u64 {
    // PLACE
}
