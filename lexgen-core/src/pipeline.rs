//! The passes in order: text, spec, automaton, analyses, Rust. Every way in goes through here.

use crate::automata::Automaton;
use crate::captures::Finders;
use crate::diagnostic::{Diagnostic, LintLevel, Severity};
use crate::source::Source;
use crate::spec::{self, Dialect, Limits, Reading, Spec};
use crate::{analysis, emit, files};
use std::path::{Path, PathBuf};
use std::thread;

/// What the caller decides, as opposed to the spec.
#[derive(Debug, Clone)]
pub struct Settings {
    pub dialect: Dialect,
    /// `%option` words that win over the spec's own.
    pub options: Vec<String>,
    /// Whether to look for what only the automaton shows, such as rules that never win.
    pub analyse: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self { dialect: Dialect::Lexgen, options: Vec::new(), analyse: true }
    }
}

/// A spec without errors, and its automata.
#[derive(Debug, Clone)]
pub struct Compiled {
    pub spec: Spec,
    pub automaton: Automaton,
    pub finders: Finders,
}

impl Compiled {
    pub fn emit(&self, source: &Source) -> emit::Output {
        emit::scanner(&self.spec, &self.automaton, &self.finders, file_name(source))
    }

    pub fn emit_skeleton(&self, source: &Source) -> String {
        emit::skeleton(&self.spec, &self.automaton, file_name(source))
    }
}

/// The spec's name in generated code. Its folder is left out, so that the output is the same
/// from wherever it is generated.
fn file_name(source: &Source) -> &str {
    Path::new(&source.name).file_name().and_then(|name| name.to_str()).unwrap_or(&source.name)
}

/// A result, unless some diagnostic is an error, and the diagnostics in the order of the text.
pub type Outcome<T> = (Option<T>, Vec<Diagnostic>);

/// From text to a whole Rust file.
pub fn generate(source: &Source, extra_options: &[String]) -> Outcome<String> {
    generate_with_sample(source, extra_options).0
}

/// The same, and the path of the sample if the spec names one.
pub fn generate_with_sample(
    source: &Source,
    extra_options: &[String],
) -> (Outcome<String>, Option<PathBuf>) {
    let settings = Settings { options: extra_options.to_vec(), ..Settings::default() };
    on_big_stack(|| {
        let mut diagnostics = Vec::new();
        let spec = read_spec(source, &settings, &mut diagnostics);
        let sample = spec.options.sample.as_ref().and_then(|sample| sample.path.clone());
        let (compiled, diagnostics) = compile_spec(spec, diagnostics, &settings);
        ((compiled.map(|compiled| compiled.emit(source).into_file()), diagnostics), sample)
    })
}

/// From text to automaton. Call it, and drop its result, within [`on_big_stack`].
pub fn compile(source: &Source, settings: &Settings) -> Outcome<Compiled> {
    let mut diagnostics = Vec::new();
    let spec = read_spec(source, settings, &mut diagnostics);
    compile_spec(spec, diagnostics, settings)
}

/// The first half of `compile`. After errors the spec holds what could be read.
pub fn read_spec(source: &Source, settings: &Settings, diagnostics: &mut Vec<Diagnostic>) -> Spec {
    let mut spec = spec::read(source, settings.dialect, &settings.options, diagnostics);
    files::read_sample(&mut spec, source, diagnostics);
    spec
}

/// [`read_spec`] for an editor: it also says where each part of the text lies, and no option can
/// raise a limit above `ceiling`.
pub fn read_within(
    source: &Source,
    settings: &Settings,
    ceiling: Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Reading {
    spec::read_within(source, settings.dialect, &settings.options, Some(ceiling), diagnostics)
}

/// `compile` for a spec that has been read, with the diagnostics of that reading.
pub fn compile_spec(
    spec: Spec,
    mut diagnostics: Vec<Diagnostic>,
    settings: &Settings,
) -> Outcome<Compiled> {
    let built = examine(&spec, &mut diagnostics, settings).filter(|_| !has_errors(&diagnostics));
    (built.map(|(automaton, finders)| Compiled { spec, automaton, finders }), diagnostics)
}

/// Completes the diagnostics of a spec's reading. Gives the automata if they could be built, even
/// when a warning is denied.
pub fn examine(
    spec: &Spec,
    diagnostics: &mut Vec<Diagnostic>,
    settings: &Settings,
) -> Option<(Automaton, Finders)> {
    let mut automaton = None;
    // With a rule left out for its errors, the analyses would report faults that are not there.
    if !has_errors(diagnostics) {
        automaton = Automaton::new(spec).map_err(|error| diagnostics.push(error)).ok();
    }
    if let Some(automaton) = automaton.as_ref().filter(|_| settings.analyse) {
        analysis::check(spec, automaton, diagnostics);
    }
    let built = automaton.and_then(|automaton| {
        Some((automaton, Finders::new(spec).map_err(|error| diagnostics.push(error)).ok()?))
    });
    apply_lint_levels(spec, diagnostics);
    built
}

/// The automata of a spec, with no analyses. It fails only by passing a limit.
pub fn build_automata(spec: &Spec) -> Result<(Automaton, Finders), Diagnostic> {
    Ok((Automaton::new(spec)?, Finders::new(spec)?))
}

/// From text to spec, for those who need no DFA.
pub fn read(source: &Source, settings: &Settings) -> Outcome<Spec> {
    let mut diagnostics = Vec::new();
    let spec = spec::read(source, settings.dialect, &settings.options, &mut diagnostics);
    apply_lint_levels(&spec, &mut diagnostics);
    ((!has_errors(&diagnostics)).then_some(spec), diagnostics)
}

pub fn has_errors(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(Diagnostic::is_error)
}

/// Drops allowed warnings, turns denied ones into errors, and puts all in the order of the text.
fn apply_lint_levels(spec: &Spec, diagnostics: &mut Vec<Diagnostic>) {
    diagnostics.retain_mut(|diagnostic| {
        if diagnostic.severity != Severity::Warning {
            return true;
        }
        let named = spec.options.lints.iter().rfind(|(lint, _)| Some(*lint) == diagnostic.lint);
        let level = named.map_or(LintLevel::Warn, |(_, level)| *level);
        if level == LintLevel::Deny {
            diagnostic.severity = Severity::Error;
            diagnostic.notes.push("this warning is denied".into());
        }
        level != LintLevel::Allow
    });
    diagnostics.sort_by_cached_key(Diagnostic::order);
}

/// Runs `work` where there is room to recurse as deeply as a raised `max-nesting` allows. The
/// stack is address space: only the part that is used takes memory.
pub fn on_big_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    thread::scope(|scope| {
        let spawn = |size| thread::Builder::new().stack_size(size).spawn_scoped(scope, &work).ok();
        // A 32-bit or confined process needs most of its address space for the heap.
        let leaves_room = |size: &usize| {
            let mut probe = Vec::<u8>::new();
            probe.try_reserve_exact(4 * size).is_ok() && std::hint::black_box(probe).capacity() > 0
        };
        let roomy = [512 << 20, 200 << 20].into_iter().filter(leaves_room);
        match roomy.chain([64 << 20]).find_map(spawn) {
            Some(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            None => work(),
        }
    })
}
