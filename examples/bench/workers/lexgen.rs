mod scanner;

#[inline(always)]
fn scan((text, _): Piece, mut consume: impl FnMut(u32, usize)) {
    let mut lexer = scanner::Lexer::new(text);
    while let Some(token) = lexer.next() {
        consume(token.map_or(ERROR, |token| token as u32), lexer.span().end);
    }
}
