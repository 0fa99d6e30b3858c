//! A spec as plain data: the calls to make on a `SpecBuilder`, and a text that they point into.
//! Unlike tokens, it can go to the thread that runs the core.

use lexgen_core::internal::diagnostic::{Diagnostic, Span};
use lexgen_core::internal::files::read_sample;
use lexgen_core::internal::pattern::{Parser, Syntax};
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::{Code, Dialect, Place, Prefix, Spec, SpecBuilder};

#[derive(Default)]
pub struct Draft {
    pub source: Source,
    pub options: Vec<(String, Option<String>, Span)>,
    pub visibility: String,
    pub attributes: String,
    pub token: Option<String>,
    pub error: Option<String>,
    pub state: Option<String>,
    /// How the patterns are to be read, if the options have no say in it.
    pub syntax: Option<Syntax>,
    pub steps: Vec<Step>,
}

/// A name is the text at its span.
pub enum Step {
    Condition { name: Span, exclusive: bool },
    Definition { name: Span, value: Span },
    Open(Prefix, Span),
    Close,
    Rule { pattern: Span, line: usize },
    Eof { span: Span, line: usize },
    Action(Code),
    Code(Place, Code),
}

impl Draft {
    /// Paths in the spec start at the folder of `Cargo.toml`.
    pub fn set_source(&mut self, file: String, text: Vec<u8>) {
        let folder = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
        self.source = Source { folder: Some(folder.into()), ..Source::verbatim(file, text) };
    }

    pub fn assemble(&self, out: &mut Vec<Diagnostic>) -> Spec {
        let text = |span: Span| String::from_utf8_lossy(&self.source.bytes[span.start..span.end]);
        let mut builder = SpecBuilder::new(Dialect::Lexgen);
        let options = builder.options_mut();
        options.visibility.clone_from(&self.visibility);
        options.attributes.clone_from(&self.attributes);
        options.token.clone_from(&self.token);
        options.error.clone_from(&self.error);
        options.state.clone_from(&self.state);
        for (name, value, span) in &self.options {
            builder.option(name, value.as_deref(), *span, out);
        }
        let mut parser = Parser::new(&self.source.bytes, self.syntax.unwrap_or(builder.syntax()));
        for step in &self.steps {
            match *step {
                Step::Condition { name, exclusive } => {
                    builder.condition(&text(name), exclusive, name, out)
                }
                Step::Definition { name, value } => {
                    if builder.definition(&text(name), name, out) {
                        parser.define(&text(name), value);
                    }
                }
                Step::Open(ref prefix, span) => builder.open_scope(prefix, span, out),
                Step::Close => builder.close_scope(),
                Step::Rule { pattern: span, line } => {
                    let pattern = parser.whole(span, out);
                    builder.rule(&Prefix::None, pattern, text(span).into(), span, line, out);
                }
                Step::Eof { span, line } => builder.eof_rule(&Prefix::None, span, line, out),
                Step::Action(ref code) => _ = builder.action(code.clone()),
                Step::Code(place, ref code) => builder.code(place, code.clone()),
            }
        }
        let mut spec = builder.finish(|name| parser.is_used(name), out);
        read_sample(&mut spec, &self.source, out);
        spec
    }
}
