//! Turns the words of `%option` into [`Options`].

mod conflicts;
mod generics;
mod known;
mod types;

use super::{Backend, Columns, Dialect, MOST_WARNINGS, Newline, Options, Sample, Unmatched, rust};
use crate::diagnostic::{Diagnostic, Lint, LintLevel, Span, nearest, quote};
use crate::pattern::{Syntax, Unit};
use known::{Meaning, Switch};
use std::collections::HashMap;

pub use types::Declared;

/// The passes recurse over patterns and code, so depth cannot be raised without end.
const MOST_NESTING: usize = 2000;

pub struct Settings {
    pub options: Options,
    dialect: Dialect,
    lex_compat: bool,
    posix_compat: bool,
    /// Where each option that is on was set; `None` for outside the spec.
    places: HashMap<&'static str, Option<Span>>,
}

impl Settings {
    pub fn new(dialect: Dialect) -> Self {
        let mut options = Options::default();
        if dialect == Dialect::Flex {
            (options.unit, options.unmatched) = (Unit::Byte, Unmatched::Echo);
        }
        Self { options, dialect, lex_compat: false, posix_compat: false, places: HashMap::new() }
    }

    pub fn syntax(&self) -> Syntax {
        let Self { dialect, lex_compat, posix_compat, .. } = *self;
        let Options { unit, caseless, newline, limits, .. } = self.options;
        Syntax { dialect, unit, caseless, newline, lex_compat, posix_compat, limits }
    }

    pub fn is_known(word: &str) -> bool {
        known::find(word).is_some()
    }

    pub fn is_only_for_c(word: &str) -> bool {
        matches!(known::find(word), Some((_, Meaning::Silent | Meaning::Ignored(_), _)))
    }

    /// `span` is `None` for an option from the command line or a build script.
    pub fn set(
        &mut self,
        word: &str,
        value: Option<&str>,
        span: Option<Span>,
        out: &mut Vec<Diagnostic>,
    ) {
        let Some((name, meaning, on)) = known::find(word) else {
            if self.dialect == Dialect::Flex && word.eq_ignore_ascii_case("no") {
                let fault =
                    Diagnostic::warning(Lint::FlexQuirk, "flex ignores `no` before a blank");
                return out
                    .push(placed(fault.help("join it to its option, as in `noyywrap`"), span));
            }
            return out.push(placed(unknown(word, span), span));
        };
        match self.apply(name, meaning, on, value, span) {
            Ok(()) if on => drop(self.places.insert(name, span)),
            Ok(()) => drop(self.places.remove(name)),
            Err(fault) if !fault.is_error() && out.len() > MOST_WARNINGS => {}
            Err(fault) => out.push(placed(*fault, span)),
        }
    }

    fn apply(
        &mut self,
        name: &str,
        meaning: Meaning,
        on: bool,
        value: Option<&str>,
        span: Option<Span>,
    ) -> Checked<()> {
        let value_like = |example: &str| match value.map(str::trim) {
            Some(value) if on && (!value.is_empty() || name == "visibility") => Ok(value),
            _ => refuse(
                format!("option `{name}` needs a value"),
                format!("write `{name}={example}`"),
            ),
        };
        match meaning {
            Meaning::Ignored(instead) if on && self.dialect == Dialect::Lexgen => {
                let message = format!("option `{name}` has no effect in lexgen");
                return Err(Diagnostic::warning(Lint::IgnoredOption, message).help(instead).into());
            }
            Meaning::Ignored(_) => {}
            Meaning::Switch(_) | Meaning::Silent if value.is_some() => {
                let help = format!("write `{name}` to turn it on, or `no{name}` to turn it off");
                return refuse(format!("option `{name}` takes no value"), help);
            }
            Meaning::Silent => {}
            Meaning::Switch(switch) => self.switch(switch, on),
            Meaning::Name => self.options.name = types::name(value_like("MyLexer")?)?,
            Meaning::Visibility => {
                self.options.visibility = types::visibility(value_like("pub(crate)")?)?;
            }
            Meaning::Token => self.options.token = Some(types::check(name, value_like("Token")?)?),
            Meaning::Error => {
                self.options.error = Some(types::check(name, value_like("MyError")?)?)
            }
            Meaning::State => {
                self.options.state = Some(types::check(name, value_like("MyState")?)?)
            }
            Meaning::IntoError => {
                self.options.into_error = Some(types::function(name, value_like("MyError::Scan")?)?)
            }
            Meaning::Generics => self.options.generics = generics::read(value_like("\"<T>\"")?)?,
            Meaning::Columns => {
                let choices = [
                    ("chars", Columns::Chars),
                    ("bytes", Columns::Bytes),
                    ("utf16", Columns::Utf16),
                ];
                self.options.columns = Some(choice(name, value_like("utf16")?, &choices)?);
            }
            Meaning::TabWidth => self.options.tab_width = limit(name, value_like("4")?)?,
            Meaning::Sample if !on && value.is_none() => self.options.sample = None,
            Meaning::Sample => {
                let name = value_like("\"typical.txt\"")?.into();
                self.options.sample = Some(Sample { name, span, ..Sample::default() });
            }
            Meaning::Newline => {
                let choices =
                    [("lf", Newline::Lf), ("any", Newline::Any), ("unicode", Newline::Unicode)];
                self.options.newline = choice(name, value_like("any")?, &choices)?;
            }
            Meaning::Lints(LintLevel::Warn) if value.is_none() => {
                // flex's `warn` only undoes `nowarn`.
                if !on {
                    self.lint("warnings", LintLevel::Allow)?;
                } else if Lint::ALL.iter().all(|(lint, _)| self.is_allowed(*lint)) {
                    self.options.lints.clear();
                }
            }
            Meaning::Lints(level) => {
                for lint in value_like("shadowed-rule")?.split([',', ' ']).filter(|l| !l.is_empty())
                {
                    self.lint(lint, level)?;
                }
            }
            Meaning::Limit(field) => {
                *field(&mut self.options.limits) = limit(name, value_like("1000")?)?;
            }
        }
        Ok(())
    }

    fn switch(&mut self, switch: Switch, on: bool) {
        let options = &mut self.options;
        match switch {
            Switch::Bytes if !on && self.dialect == Dialect::Lexgen => options.unit = Unit::Char,
            Switch::Bytes | Switch::Bits => options.unit = Unit::Byte,
            Switch::Caseless => options.caseless = on,
            Switch::Caseful => options.caseless = !on,
            Switch::Default if on => options.unmatched = Unmatched::Echo,
            Switch::Default => options.unmatched = Unmatched::Unexpected,
            Switch::Stream => options.stream = on,
            Switch::Feed => options.feed = on,
            Switch::Main => options.main = on,
            Switch::NoStd => options.no_std = on,
            Switch::KeepBom => options.keep_bom = on,
            Switch::MergeUnmatched => options.merge_unmatched = on,
            Switch::Spellings => options.spellings = on,
            Switch::Send => options.send = on,
            Switch::Simd => options.simd = on,
            Switch::Tables => options.backend = on.then_some(Backend::Tables),
            Switch::Direct => options.backend = on.then_some(Backend::Direct),
            Switch::Debug => options.debug = on,
            Switch::Stack => options.stack = on,
            Switch::Reject => options.reject = on,
            Switch::LexCompat => self.lex_compat = on,
            Switch::PosixCompat => self.posix_compat = on,
        }
    }

    fn lint(&mut self, name: &str, level: LintLevel) -> Checked<()> {
        let name = name.to_ascii_lowercase().replace('_', "-");
        if name != "warnings" && Lint::ALL.iter().all(|(_, known)| *known != name) {
            let names = Lint::ALL.map(|(_, known)| known);
            let help = match nearest(&name, names.into_iter().chain(["warnings"])) {
                Some(known) => format!("did you mean `{known}`?"),
                None => format!("use `warnings` for all, or one of: {}", names.join(", ")),
            };
            return refuse(format!("there is no warning named {}", quote(name.as_bytes())), help);
        }
        for (lint, known) in Lint::ALL {
            // As in rustc, denying all warnings leaves alone those that were allowed.
            let spared = level == LintLevel::Deny && self.is_allowed(lint);
            if name == known || (name == "warnings" && !spared) {
                self.options.lints.retain(|(other, _)| *other != lint);
                self.options.lints.push((lint, level));
            }
        }
        Ok(())
    }

    fn is_allowed(&self, lint: Lint) -> bool {
        self.options.lints.contains(&(lint, LintLevel::Allow))
    }

    fn place(&self, name: &str) -> Option<Span> {
        self.places.get(name).copied().flatten()
    }
}

impl Options {
    /// The name of every option, and whether it has an effect here. For editors.
    pub fn known() -> impl Iterator<Item = (&'static str, bool)> {
        known::all().map(|(name, meaning)| {
            (name, !matches!(meaning, Meaning::Silent | Meaning::Ignored(_)))
        })
    }

    /// The option that `word` spells, and what to do instead if it lacks the effect that it promises.
    pub fn spelt(word: &str) -> Option<(&'static str, Option<&'static str>)> {
        let (name, meaning, _) = known::find(word)?;
        Some((name, if let Meaning::Ignored(instead) = meaning { Some(instead) } else { None }))
    }
}

type Checked<T> = Result<T, Box<Diagnostic>>;

fn refuse<T>(message: String, help: impl Into<String>) -> Checked<T> {
    Err(Diagnostic::error(message).help(help).into())
}

fn placed(fault: Diagnostic, span: Option<Span>) -> Diagnostic {
    match span {
        Some(span) => fault.label(span, ""),
        None => fault,
    }
}

fn unknown(word: &str, span: Option<Span>) -> Diagnostic {
    let error = Diagnostic::error(format!("unknown option {}", quote(word.as_bytes())));
    let mut names = Vec::new();
    for (name, meaning) in known::all() {
        names.push(name.to_string());
        if matches!(meaning, Meaning::Switch(_) | Meaning::Silent)
            || ["yywrap", "warn"].contains(&name)
        {
            names.push(format!("no{name}"));
        }
    }
    match (nearest(word, names.iter().map(String::as_str)), span) {
        (Some(name), Some(Span { start, end })) => {
            let word = Span::new(start, end.min(start + word.len()));
            error.fix(format!("did you mean `{name}`?"), word, name)
        }
        (Some(name), None) => error.help(format!("did you mean `{name}`?")),
        (None, _) => error.help(
            "the main options are name, token, error, state, bytes, caseless, default, stream and main",
        ),
    }
}

fn choice<T: Copy>(name: &str, value: &str, choices: &[(&str, T)]) -> Checked<T> {
    if let Some((_, chosen)) = choices.iter().find(|(word, _)| word.eq_ignore_ascii_case(value)) {
        return Ok(*chosen);
    }
    let spelt: Vec<String> = choices.iter().map(|(word, _)| format!("`{name}={word}`")).collect();
    refuse(
        format!("{} is not a value for `{name}`", quote(value.as_bytes())),
        format!("write {}", spelt.join(" or ")),
    )
}

/// A count, perhaps with `_` between digits and `K`, `M` or `G` (powers of 1024) after them.
fn limit(name: &str, value: &str) -> Checked<usize> {
    let digits = value.trim_end_matches(char::is_alphabetic);
    let scale = ["", "K", "M", "G"]
        .iter()
        .position(|unit| value[digits.len()..].eq_ignore_ascii_case(unit));
    let most = match name {
        "max-nesting" => MOST_NESTING,
        "tab-width" => 1024,
        "max-spec-size" => 256 << 20,
        "max-token" => isize::MAX as usize,
        _ => i32::MAX as usize,
    };
    let examples = match name {
        "tab-width" => format!("`{name}=4`"),
        _ => format!("`{name}=1000` or `{name}=1K`"),
    };
    let count = digits.replace('_', "").parse::<usize>().ok().zip(scale);
    match count.and_then(|(count, scale)| count.checked_mul(1 << (10 * scale))) {
        Some(count) if (1..=most).contains(&count) => Ok(count),
        _ => refuse(
            format!("{} is not a value for `{name}`", quote(value.as_bytes())),
            format!("give a number from 1 to {most}, such as {examples}"),
        ),
    }
}
