#[inline(always)]
fn scan((text, _): Piece, mut consume: impl FnMut(u32, usize)) {
    consume(text.bytes().fold(0, u8::wrapping_add).into(), text.len());
}
