//! The text of a spec.

/// A spec's name and text. Every [`Span`](crate::diagnostic::Span) is a range of `bytes`.
///
/// The text is bytes because flex's patterns are, and because comments may be in any code page.
#[derive(Debug, Clone)]
pub struct Source {
    pub name: String,
    pub bytes: Vec<u8>,
}
