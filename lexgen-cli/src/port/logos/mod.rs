//! A logos enum as a spec. Nothing that generates scanners may import this.
//!
//! ```text
//! file -> attributes -> regex -> rules ----> write
//!              \-> callbacks -> actions -> items
//! ```
//!
//! The spec stands alone: beside the rules it holds the enum, and what the actions need of the file.

mod actions;
mod attributes;
mod callbacks;
mod classes;
mod file;
mod imports;
mod items;
mod look_ahead;
mod mentions;
mod regex;
mod rules;
mod scope;
mod signature;
mod spelling;
mod stand_ins;
mod text;
mod types;
mod unmatched;
mod value;
mod write;

use lexgen_core::internal::diagnostic::Diagnostic;
use lexgen_core::internal::pipeline::{self, Outcome, Settings};
use lexgen_core::internal::source::Source;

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
/// before it, as in `strings::Token`.
pub fn port(source: &Source, name: Option<&str>) -> Outcome<Port> {
    pipeline::on_big_stack(|| {
        let mut errors = Vec::new();
        let port = run(source, name, &mut errors).unwrap_or_else(|error| {
            errors.push(*error);
            None
        });
        (port, errors)
    })
}

fn run(source: &Source, name: Option<&str>, errors: &mut Vec<Diagnostic>) -> Checked<Option<Port>> {
    let (text, syntax) = file::parse(source)?;
    let found = file::find_enum(&syntax, name)?;
    let scope = scope::Scope::new(text, &found);
    let mut port = Port::default();

    let lexicon = attributes::read(found.item, errors);
    let rules = rules::Rules::new(&lexicon, errors, &mut port.notes);
    if !errors.is_empty() {
        return Ok(None);
    }
    let types = types::Types::new(text, found.item, &lexicon, &scope)?;
    let actions = actions::Actions::new(text, &lexicon, &types, &scope, &mut port);
    let code = items::gather(text, &scope, &types, &actions, &mut port);

    port.text = write::spec(&source.name, &types, &rules, &actions, &code);
    port.patterns = lexicon.definitions.len();
    port.scanner = types.scanner;
    check(&port.text, found.item)?;
    Ok(Some(port))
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
