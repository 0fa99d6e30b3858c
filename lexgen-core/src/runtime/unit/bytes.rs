//! Input as bytes.

use super::*;

pub type Text = [u8];
pub type Symbol = u8;

#[inline]
pub fn as_bytes(text: &Text) -> &[u8] {
    text
}

/// The first byte, and its width.
pub fn first_symbol(text: &Text) -> Option<(Symbol, usize)> {
    text.first().map(|&symbol| (symbol, 1))
}

pub fn describe(symbol: Symbol, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    core::write!(out, "byte '{}'", symbol.escape_ascii())
}

/// Cannot panic, so the compiler drops it where an action has no use for the text.
#[inline(always)]
pub fn slice(text: &Text, range: Range<usize>) -> &Text {
    text.get(..range.end).and_then(|text| text.get(range.start..)).unwrap_or_default()
}

/// The same, where `view` is a beginning of `text`. Only UTF-8 gains by that.
#[inline(always)]
pub fn slice_in_view<'t>(_view: &'t Text, text: &&'t Text, range: Range<usize>) -> &'t Text {
    slice(text, range)
}
