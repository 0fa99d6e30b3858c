//! A logos enum as a spec. Nothing that generates scanners may import this.
//!
//! ```text
//! file -> the core's reader of attributes -> rules ----> write
//!              \-> callbacks -> actions -> items
//! ```
//!
//! The spec stands alone: beside the rules it holds the enum, and what the actions need of the file.

mod actions;
mod callbacks;
mod file;
mod imports;
mod items;
mod mentions;
mod scope;
mod shadows;
mod signature;
mod stand_ins;
mod stripping;
mod text;
mod types;
mod write;

use lexgen_core::internal::diagnostic::Diagnostic;
use lexgen_core::internal::logos::{Lexicon, Purpose, Rules};
use lexgen_core::internal::pattern::Unit;
use lexgen_core::internal::pipeline::{self, Outcome, Settings};
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::Options;

/// A spec, and what its reader should be told.
#[derive(Debug, Clone, Default)]
pub struct Port {
    pub text: String,
    /// The name of the scanner's type.
    pub scanner: String,
    /// The patterns of the enum.
    pub patterns: usize,
    /// The callbacks that became actions, and those left as `todo!`.
    pub translated: usize,
    pub left: usize,
    /// The items of the Rust file that the spec now declares.
    pub moved: Vec<String>,
    pub notes: Vec<String>,
}

/// A step that stops at its first error.
type Checked<T> = Result<T, Box<Diagnostic>>;

/// Ports the enum called `name`, or the only logos enum of the file. A name may have its modules
/// before it, as in `strings::Token`. `options` are further words for the spec's `%option`.
pub fn port(source: &Source, name: Option<&str>, options: &[String]) -> Outcome<Port> {
    pipeline::on_big_stack(|| {
        let mut errors = Vec::new();
        let port = run(source, name, options, &mut errors).unwrap_or_else(|error| {
            errors.push(*error);
            None
        });
        (port, errors)
    })
}

fn run(
    source: &Source,
    name: Option<&str>,
    words: &[String],
    errors: &mut Vec<Diagnostic>,
) -> Checked<Option<Port>> {
    let (text, syntax) = file::parse(source)?;
    let found = file::find_enum(&syntax, name)?;
    let scope = scope::Scope::new(text, &found);
    let settings = Settings { options: words.to_vec(), ..Settings::default() };
    let options =
        pipeline::read_spec(&Source::verbatim("", "%%\n"), &settings, &mut Vec::new()).options;
    let mut port = Port::default();

    let (lexicon, faults) =
        Lexicon::read(found.item, Purpose::Port, &mut |span| text::place(&span));
    errors.extend(faults.into_iter().map(diagnostic));
    let rules = rules(&lexicon, &options, errors, &mut port.notes);
    if !errors.is_empty() {
        return Ok(None);
    }
    let chosen = Some(options.name).filter(|name| *name != Options::default().name);
    let types = types::Types::new(text, found.item, &lexicon, &scope, chosen)?;
    let actions = actions::Actions::new(text, &lexicon, &types, &scope, &mut port);
    let code = items::gather(text, &scope, &types, &actions, &mut port);

    port.text = write::spec(&source.name, &types, words, &rules, &actions, &code);
    port.patterns = lexicon.definitions.len();
    port.scanner = types.scanner;
    check(&port.text, found.item)?;
    Ok(Some(port))
}

fn diagnostic(error: syn::Error) -> Diagnostic {
    let text = error.to_string();
    let mut parts = text.split("\nhelp: ");
    let diagnostic = text::error(&error.span(), parts.next().unwrap_or_default());
    parts.fold(diagnostic, |diagnostic, help| diagnostic.help(help))
}

fn rules(
    lexicon: &Lexicon<'_>,
    options: &Options,
    errors: &mut Vec<Diagnostic>,
    notes: &mut Vec<String>,
) -> Rules {
    let grammar = lexicon.grammar().under(options);
    let mut rules = Rules::new(&grammar, errors);
    rules.spell_plainly();
    let remarks = [
        (
            rules.has_lazy_repetition,
            "logos takes the longest match even of `*?` and `+?`, and so does the spec; \
             `{..}\"x\"` would stop at the first `x`",
        ),
        (
            grammar.unit.is_none() && rules.unit == Unit::Byte,
            "the patterns are of bytes, so the scanner reads bytes; for text, add \
             `#[logos(utf8 = true)]`",
        ),
        (
            rules.has_short_errors,
            "the patterns are too large to work out how far logos reads before an error, so each \
             error is one character",
        ),
    ];
    notes.extend(remarks.iter().filter(|remark| remark.0).map(|remark| remark.1.into()));
    rules
}

/// Rust that logos would refuse, or a pattern past our limits, must not give a broken spec.
fn check(spec: &str, item: &syn::ItemEnum) -> Checked<()> {
    let (_, found) = pipeline::read(&Source::verbatim("", spec), &Settings::default());
    match found.into_iter().find(Diagnostic::is_error) {
        None => Ok(()),
        Some(cause) => {
            let message = format!("`{}` gives no valid spec: {}", item.ident, cause.message);
            Err(text::error(&item.ident, message).into())
        }
    }
}
