//! Errors of the scanner and the parser, and how they are drawn.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

/// Bytes of the source.
pub type Span = std::ops::Range<usize>;

/// An error is boxed, or each `?` of the parser would take that much room on the stack.
pub type Result<T> = std::result::Result<T, Box<Error>>;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Error {
    pub span: Span,
    pub message: String,
    /// Another place that explains the error, such as the `if` that lacks its `end`.
    pub related: Option<(Span, &'static str)>,
}

impl Error {
    pub(crate) fn new(span: Span, message: impl Into<String>) -> Box<Self> {
        Box::new(Self { span, message: message.into(), related: None })
    }

    pub(crate) fn related(mut self: Box<Self>, span: Span, label: &'static str) -> Box<Self> {
        self.related = Some((span, label));
        self
    }

    pub fn render(&self, path: &str, source: &[u8], renderer: &Renderer) -> String {
        // The renderer wants UTF-8. A `?` for each stray byte keeps the offsets as they are.
        let mut text = String::new();
        for chunk in source.utf8_chunks() {
            text += chunk.valid();
            text.extend(chunk.invalid().iter().map(|_| '?'));
        }
        let boundary =
            |at| (at..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len());
        let whole = |span: &Span| boundary(span.start)..boundary(span.end);
        let related = self.related.iter();
        let related =
            related.map(|(span, label)| AnnotationKind::Context.span(whole(span)).label(*label));
        let snippet = Snippet::source(&text)
            .path(path)
            .annotation(AnnotationKind::Primary.span(whole(&self.span)))
            .annotations(related);
        renderer.render(&[Level::ERROR.primary_title(&self.message).element(snippet)])
    }
}
