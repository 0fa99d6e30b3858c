use logos::{Lexer, Logos};

// RULES

/// logos has no trailing context and cannot step back, so start a new lexer at that place.
fn one_back(lexer: &mut Lexer<Token>) {
    let end = lexer.span().end - 1;
    *lexer = Token::lexer(lexer.source());
    lexer.bump(end);
}

fn read_on(
    lexer: &mut Lexer<Token>,
    helper: impl Fn(&[u8], usize, usize) -> Option<usize>,
) -> Result<(), ()> {
    let (text, span): (&[u8], _) = (lexer.source().as_ref(), lexer.span());
    let end = helper(text, span.start, span.end);
    lexer.bump(end.unwrap_or(text.len()) - span.end);
    end.map(drop).ok_or(())
}

#[inline(always)]
fn scan((text, _): Piece, mut consume: impl FnMut(u32, usize)) {
    let mut lexer = Token::lexer(AsRef::<Source>::as_ref(text));
    while let Some(token) = lexer.next() {
        consume(token.map_or(ERROR, |token| token as u32), lexer.span().end);
    }
}
