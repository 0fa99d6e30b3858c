//! Where each part of a spec's text lies, for rewriting it in place.

use super::{ActionId, Place, RuleId};
use crate::diagnostic::Span;

/// One part of the text. Parts come in file order, with only blanks and line ends between them.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Part {
    Comment(Span),
    /// An `%option` line.
    Options {
        whole: Span,
        words: Vec<OptionWord>,
    },
    /// An `%s` or `%x` line.
    Conditions {
        whole: Span,
        exclusive: bool,
        names: Vec<Span>,
    },
    Definition {
        name: Span,
        value: Span,
    },
    /// `whole` takes in any `%{ %}` or `%top{ }` around `code`.
    Code {
        place: Place,
        whole: Span,
        code: Span,
    },
    /// `%%`
    Separator(Span),
    /// `<A,B>` or `<*>`, for the next scope or rule. `names` is empty for `<*>`.
    Prefix {
        whole: Span,
        names: Vec<Span>,
    },
    /// The `{` of a scope.
    Open(Span),
    /// The `}` of a scope.
    Close(Span),
    /// A rule's pattern, or its `<<EOF>>`.
    Pattern {
        span: Span,
        target: Target,
    },
    /// The `|` that gives a rule the next rule's action.
    Bar(Span),
    /// `whole` takes in any `%{ %}` around `code`. Both are empty if the rule has no action.
    Action {
        id: ActionId,
        whole: Span,
        code: Span,
    },
    /// Text that adds nothing itself: a table size, `%array`, `#line`, something that flex drops,
    /// or an `%include` line, which the parts of its file follow.
    Ignored(Span),
}

impl Part {
    /// All of its text.
    pub fn span(&self) -> Span {
        match *self {
            Self::Definition { name, value } => Span::new(name.start, value.end),
            Self::Options { whole, .. }
            | Self::Conditions { whole, .. }
            | Self::Code { whole, .. }
            | Self::Prefix { whole, .. }
            | Self::Action { whole, .. } => whole,
            Self::Comment(span)
            | Self::Separator(span)
            | Self::Open(span)
            | Self::Close(span)
            | Self::Pattern { span, .. }
            | Self::Bar(span)
            | Self::Ignored(span) => span,
        }
    }
}

impl Place {
    /// As opposed to statements.
    pub fn holds_items(self) -> bool {
        matches!(self, Self::Top | Self::Header | Self::Epilogue)
    }
}

/// Whether the text has a line `%%`, without which it can only be a part of a spec.
pub fn has_rules(text: &[u8]) -> bool {
    text.split(|byte| b"\r\n".contains(byte)).any(|line| line.trim_ascii_start().starts_with(b"%%"))
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct OptionWord {
    /// The word with its value.
    pub span: Span,
    /// The option only shapes flex's C, and changes nothing here.
    pub only_for_c: bool,
}

/// What a pattern became in the [`Spec`](super::Spec).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Rule(RuleId),
    /// An index into `Spec::eof_rules`.
    Eof(usize),
    /// Nothing, because of an error.
    Invalid,
}
