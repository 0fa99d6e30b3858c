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
    slice_in_view(text, &text, range)
}

/// The same, where `view` is a beginning of `text` in which the states have found the token.
/// `text` is passed by reference so that the usual case does not load it.
#[inline(always)]
pub fn slice_in_view<'t>(view: &'t Text, text: &&'t Text, range: Range<usize>) -> &'t Text {
    let (Range { start, end }, bytes) = (range, view.as_bytes());
    // Both ways give the same. In the first, the usual case, the compiler reuses the states' tests.
    if start < end && end < bytes.len() && bytes[end] as i8 >= -0x40 && bytes[start] as i8 >= -0x40
    {
        if let Some(token) = view.get(..end).and_then(|before| before.get(start..)) {
            return token;
        }
    }
    rarely();
    text.get(..end).and_then(|before| before.get(start..)).unwrap_or_default()
}

/// Tells the compiler to move the code that calls it out of the way.
#[cold]
#[inline]
fn rarely() {}
