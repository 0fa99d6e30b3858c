//! Input as UTF-8 text.

use super::*;

pub type Text = str;
pub type Symbol = char;

#[inline]
pub fn as_bytes(text: &Text) -> &[u8] {
    text.as_bytes()
}

/// The first character, and its width in bytes.
pub fn first_symbol(text: &Text) -> Option<(Symbol, usize)> {
    text.chars().next().map(|symbol| (symbol, symbol.len_utf8()))
}

pub fn describe(symbol: Symbol, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    core::write!(out, "character {symbol:?}")
}

/// Cannot panic, so the compiler drops it where an action has no use for the text.
#[inline(always)]
pub fn slice(text: &Text, range: Range<usize>) -> &Text {
    let is_boundary = |at| text.as_bytes().get(at).is_some_and(|&byte: &u8| byte as i8 >= -0x40);
    // Both ways give the same. In the first, the usual case, most tests of `get` fold away.
    if is_boundary(range.end) && is_boundary(range.start) {
        return text.get(..range.end).and_then(|text| text.get(range.start..)).unwrap_or_default();
    }
    text.get(..range.end).and_then(|text| text.get(range.start..)).unwrap_or_default()
}
