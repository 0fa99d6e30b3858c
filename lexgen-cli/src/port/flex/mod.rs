//! `lexgen port`: rewrites a spec for flex, in place, as one for lexgen.
//!
//! The reader says where each part of the text lies. Each part is replaced by its translation, the
//! space between the parts is kept, and the result is read back to check that its rules are the same.

mod c;
mod c_tokens;
mod comments;
mod names;
mod patterns;
mod refusals;
mod rewrite;
mod spelling;
mod support;
mod survey;
mod translate;

pub use patterns::ends_in_default_rule;

use lexgen_core::internal::diagnostic::Diagnostic;
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::{self, Dialect, Spec};

#[derive(Debug, Clone, Default)]
pub struct Port {
    pub text: String,
    pub rules: usize,
    /// Patterns and definitions whose spelling had to change.
    pub respelled: usize,
    /// Actions that are now Rust, the empty ones among them.
    pub translated: usize,
    /// Those of them that call a stub.
    pub with_stubs: usize,
    /// Actions that hold a `todo!`.
    pub left: usize,
    /// Functions for the user to write, in place of what the spec uses and does not define.
    pub stubs: usize,
    /// Pieces of C outside actions, which are kept as comments.
    pub commented: usize,
    /// What else the user must see to.
    pub notes: Vec<String>,
}

pub fn port(source: &Source, diagnostics: &mut Vec<Diagnostic>) -> Option<Port> {
    port_with(source, &Settings::default(), diagnostics)
}

#[derive(Debug, Clone, Copy, Default)]
pub struct Settings<'a> {
    /// The options that flex was given on its command line: `caseless`, `lex-compat` and
    /// `posix-compat` change what the patterns mean.
    pub flags: &'a [String],
    /// The header that bison or yacc wrote for the parser.
    pub header: Option<&'a Source>,
}

pub fn port_with(
    source: &Source,
    settings: &Settings,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Port> {
    let flags = settings.flags;
    let reported = diagnostics.len();
    let (original, parts) = spec::read_with_layout(source, Dialect::Flex, flags, diagnostics);
    if let Some(error) = refusals::find(source, &parts, settings.header) {
        diagnostics.truncate(reported);
        diagnostics.push(error);
    }
    if diagnostics[reported..].iter().any(Diagnostic::is_error) {
        return None;
    }
    let port = rewrite::rewrite(&source.bytes, &original, &parts, settings)
        .and_then(|port| check(&original, &port.text).map(|()| port));
    port.map_err(|error| diagnostics.push(*error)).ok()
}

/// A port that would scan differently is never handed out.
fn check(original: &Spec, text: &str) -> Result<(), Box<Diagnostic>> {
    let failure = || Diagnostic::error("this spec cannot be ported as it stands");
    let mut found = Vec::new();
    let source = Source::verbatim("", text);
    let ported = spec::read(&source, Dialect::Lexgen, &[], &mut found);
    if let Some(error) = found.iter().find(|found| found.is_error()) {
        let at = error.labels.first().map_or(0, |label| label.span.start);
        let start =
            source.bytes[..at].iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
        let line: String =
            text[start..].lines().next().unwrap_or_default().chars().take(80).collect();
        let line = lexgen_core::internal::diagnostic::quote(line.as_bytes());
        let mut failure =
            failure().note(format!("its port would have an error at {line}: {}", error.message));
        failure.helps.clone_from(&error.helps);
        return Err(failure.into());
    }
    let differs = original.rules.iter().enumerate().find(|&(index, rule)| {
        !ported.rules.get(index).is_some_and(|same| {
            same.conditions == rule.conditions && patterns::are_alike(&same.pattern, &rule.pattern)
        })
    });
    match differs {
        Some((_, rule)) => {
            Err(failure().label(rule.span, "this rule would change its meaning").into())
        }
        None if ported.rules.len()
            > original.rules.len() + usize::from(ends_in_default_rule(&ported)) =>
        {
            Err(failure().note("its port would gain a rule").into())
        }
        None => Ok(()),
    }
}
