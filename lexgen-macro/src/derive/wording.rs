//! The core's messages speak of numbered rules, in a spelling that the user has never seen. Here
//! they come to speak of attributes.

use lexgen_core::internal::diagnostic::{Diagnostic, Lint, LintLevel, Span};
use lexgen_core::internal::spec::Options;

/// The warnings about how a spec is spelt, or about rules that an enum cannot have.
pub const LINTS_OF_SPECS: &str = "unused-definition,unhandled-eof,unhandled-input,regex-habit,\
    name-in-class,quoted-pattern,single-quotes,bare-slash,accidental-rule";

/// For each text that the derive has made, in order, the pattern that it stands for, if any.
pub struct Origins {
    made: Vec<(Span, Option<Span>)>,
    /// The enum's name.
    whole: Span,
}

impl Origins {
    pub fn new(whole: Span) -> Self {
        Self { made: Vec::new(), whole }
    }

    pub fn add(&mut self, text: Span, origin: Option<Span>) {
        self.made.push((text, origin));
    }

    /// `None` for a place in what the derive has added of its own accord.
    fn written(&self, place: Span) -> Option<Span> {
        let after = self.made.partition_point(|(text, _)| text.start <= place.start);
        self.made[..after].last().map_or(Some(place), |(_, origin)| *origin)
    }

    /// `None` for a warning that the user can do nothing about.
    pub fn reword(&self, mut diagnostic: Diagnostic) -> Option<Diagnostic> {
        if let (Some(_), Some(first)) = (diagnostic.lint, diagnostic.labels.first()) {
            let origin = self.written(first.span)?;
            // A regex with anchors may be several rules, of which one may be idle.
            if self.made.iter().filter(|(_, other)| *other == Some(origin)).count() > 1 {
                return None;
            }
        }
        for label in &mut diagnostic.labels {
            label.span = self.written(label.span).unwrap_or(self.whole);
            label.text = without_number(&label.text);
        }
        diagnostic.message = without_number(&diagnostic.message);
        for help in &mut diagnostic.helps {
            *help = help.replace("`yytext.len()` in the action", "the length in a callback");
        }
        let help = match diagnostic.lint {
            Some(Lint::ShadowedRule) => "give it a higher `priority`, or remove it",
            Some(Lint::EmptyPattern) => "remove it",
            Some(Lint::EmptyCondition) => "give it rules with `when = ..`, or remove it",
            _ => return Some(diagnostic),
        };
        if diagnostic.lint == Some(Lint::ShadowedRule) {
            diagnostic.labels[0].text.clear();
        }
        (diagnostic.notes, diagnostic.helps) = (Vec::new(), vec![help.into()]);
        Some(diagnostic)
    }
}

/// The warning that errors are not as long as logos makes them, unless `options` allow it.
pub fn short_errors(options: &Options, whole: Span) -> Option<Diagnostic> {
    let level = options.lints.iter().rfind(|(lint, _)| *lint == Lint::UnhandledInput);
    let is_allowed = level.is_some_and(|(_, level)| *level == LintLevel::Allow);
    let message = "each error of this scanner is one character";
    let cause = "the patterns are too large to work out how much of an error began like a token";
    let warning = Diagnostic::warning(Lint::UnhandledInput, message).label(whole, cause);
    (!is_allowed && !options.merge_unmatched).then_some(warning)
}

/// "rule 3 wins" becomes "this pattern wins".
fn without_number(text: &str) -> String {
    let rest = text.strip_prefix("rule ").map(|rest| rest.trim_start_matches(char::is_numeric));
    match rest.filter(|rest| rest.starts_with(' ')) {
        Some(rest) => format!("this pattern{rest}"),
        None => text.into(),
    }
}
