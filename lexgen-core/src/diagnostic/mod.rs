//! Errors and warnings, as data.

mod render;
mod suggest;
mod text;

pub use render::{Excerpt, Painter, most_important, one_line, render};
pub use suggest::nearest;
pub use text::{is_hazard, printable, quote};

/// A range of bytes in a [`Source`](crate::source::Source).
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Note,
    Warning,
    Error,
}

/// A kind of warning that a user can allow or deny by name.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Lint {
    ShadowedRule,
    EmptyPattern,
    EmptyToken,
    UnhandledInput,
    UnhandledEof,
    UnusedDefinition,
    EmptyCondition,
    DroppedToken,
    IgnoredOption,
    FlexQuirk,
    RegexHabit,
    NameInClass,
    QuotedPattern,
    SingleQuotes,
    BareSlash,
    AccidentalRule,
    MissingTokenType,
}

impl Lint {
    pub const ALL: [(Lint, &str); 17] = [
        (Lint::ShadowedRule, "shadowed-rule"),
        (Lint::EmptyPattern, "empty-pattern"),
        (Lint::EmptyToken, "empty-token"),
        (Lint::UnhandledInput, "unhandled-input"),
        (Lint::UnhandledEof, "unhandled-eof"),
        (Lint::UnusedDefinition, "unused-definition"),
        (Lint::EmptyCondition, "empty-condition"),
        (Lint::DroppedToken, "dropped-token"),
        (Lint::IgnoredOption, "ignored-option"),
        (Lint::FlexQuirk, "flex-quirk"),
        (Lint::RegexHabit, "regex-habit"),
        (Lint::NameInClass, "name-in-class"),
        (Lint::QuotedPattern, "quoted-pattern"),
        (Lint::SingleQuotes, "single-quotes"),
        (Lint::BareSlash, "bare-slash"),
        (Lint::AccidentalRule, "accidental-rule"),
        (Lint::MissingTokenType, "missing-token-type"),
    ];

    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LintLevel {
    Allow,
    Warn,
    Deny,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Label {
    pub span: Span,
    pub text: String,
}

/// A help as an edit that an editor can make. Those of one diagnostic are alternatives.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Replacement {
    pub span: Span,
    pub text: String,
    pub title: String,
    /// It is very likely what was meant, so an editor may make it without asking which.
    pub is_preferred: bool,
}

/// An input that the message quotes, for a tool that can scan it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Evidence {
    pub input: Vec<u8>,
    /// The index of the start condition in which it is scanned.
    pub condition: usize,
    /// What the scanner has passed just before it: nothing, a line end or a blank.
    pub before: &'static str,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub lint: Option<Lint>,
    pub message: String,
    /// The first label is the place of the fault; the others are related places.
    pub labels: Vec<Label>,
    pub notes: Vec<String>,
    pub helps: Vec<String>,
    pub replacements: Vec<Replacement>,
    pub evidence: Vec<Evidence>,
}

impl Diagnostic {
    /// A key that sorts by place, with those that have none first.
    pub(crate) fn order(&self) -> usize {
        self.labels.first().map_or(0, |label| label.span.start + 1)
    }

    pub fn error(message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            lint: None,
            message: message.into(),
            labels: Vec::new(),
            notes: Vec::new(),
            helps: Vec::new(),
            replacements: Vec::new(),
            evidence: Vec::new(),
        }
    }

    pub fn warning(lint: Lint, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, lint: Some(lint), ..Self::error(message) }
    }

    /// Something worth knowing that is no fault.
    pub fn remark(message: impl Into<String>) -> Self {
        Self { severity: Severity::Note, ..Self::error(message) }
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.helps.push(text.into());
        self
    }

    pub fn evidence(mut self, evidence: Evidence) -> Self {
        self.evidence.push(evidence);
        self
    }

    /// Offers to put `text` in place of `span`, which a help should say too.
    pub fn replacement(
        mut self,
        span: Span,
        text: impl Into<String>,
        title: impl Into<String>,
    ) -> Self {
        let (text, title) = (text.into(), title.into());
        self.replacements.push(Replacement { span, text, title, is_preferred: false });
        self
    }

    /// A help that is also the title of a preferred [`replacement`](Self::replacement).
    pub fn fix(self, help: impl Into<String>, span: Span, text: impl Into<String>) -> Self {
        let help = help.into();
        self.replacement(span, text, &help).help(help).preferred()
    }

    /// One of several things that may be meant, as a replacement and a help that reads "for the
    /// character, write `text`".
    pub fn spelling(self, purpose: &str, span: Span, text: impl Into<String>) -> Self {
        let text = text.into();
        let help = format!("{purpose}, write `{}`", printable(text.as_bytes()));
        self.replacement(span, text, &help).help(help)
    }

    /// Makes the last replacement the preferred one.
    pub fn preferred(mut self) -> Self {
        let count = self.replacements.len();
        for (number, replacement) in (1..).zip(&mut self.replacements) {
            replacement.is_preferred = number == count;
        }
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
