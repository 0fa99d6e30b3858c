//! Running the core inside the compiler.

use lexgen_core::internal::captures::{Variable, variables};
use lexgen_core::internal::diagnostic::Diagnostic;
use lexgen_core::internal::emit::Output;
use lexgen_core::internal::pattern::{
    Capture, CaptureId, Captures, CharSet, Grouped, Pattern, RulePattern,
};
use lexgen_core::internal::pipeline::{self, Outcome, Settings};
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::{ActionId, ConditionId, Limits, Rule, Spec, UserCode};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

/// Runs one expansion at a time. An editor expands on several threads, and the switch that
/// [`with_own_tokens`] throws is shared by them all.
pub fn alone<T>(expand: impl FnOnce() -> T) -> T {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    expand()
}

/// Has proc-macro2 do without the compiler meanwhile. Its spans then have places in the text that
/// was parsed, and it works on any thread.
pub fn with_own_tokens<T>(work: impl FnOnce() -> T) -> T {
    struct Restore;
    impl Drop for Restore {
        fn drop(&mut self) {
            proc_macro2::fallback::unforce();
        }
    }
    proc_macro2::fallback::force();
    let _restore = Restore;
    work()
}

/// Runs passes of the core, which need a large stack and tokens of their own.
pub fn in_core<T: Send>(work: impl Fn() -> T + Sync) -> T {
    with_own_tokens(|| pipeline::on_big_stack(work))
}

pub struct Scanner {
    pub output: Output,
    /// The text of each action, and the variables that its captures bind.
    pub captures: Vec<(String, Vec<Variable>)>,
    pub code: UserCode,
    pub sample: Option<PathBuf>,
}

/// Items that read these files through rustc, which is what tells Cargo to watch them.
pub fn watch<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) -> TokenStream {
    let paths =
        BTreeSet::from_iter(paths.into_iter().filter_map(|path| std::path::absolute(path).ok()));
    let paths = paths.iter().filter_map(|path| path.to_str());
    quote!(#(const _: &[u8] = ::core::include_bytes!(#paths);)*)
}

/// The scanner of the spec that `read` gives.
///
/// A spec with errors gets a stand-in with the same types, so that the code which uses the scanner
/// draws no further errors. `salvage` may first take out what would draw some itself.
pub fn generate(
    source: &Source,
    read: impl Fn(&mut Vec<Diagnostic>) -> Spec + Sync,
    salvage: impl Fn(&mut Spec) + Sync,
) -> Outcome<Scanner> {
    in_core(|| {
        let mut diagnostics = Vec::new();
        let spec = read(&mut diagnostics);
        let (compiled, diagnostics) =
            pipeline::compile_spec(spec, diagnostics, &Settings::default());
        let compiled = compiled.or_else(|| {
            let mut spec = read(&mut Vec::new());
            salvage(&mut spec);
            let settings = Settings { analyse: false, ..Settings::default() };
            pipeline::compile_spec(stand_in(spec), Vec::new(), &settings).0
        });
        let scanner = compiled.map(|compiled| {
            let texts = compiled.spec.actions.iter().map(|action| action.text.clone());
            Scanner {
                output: compiled.emit(source),
                captures: texts.zip(variables(&compiled.spec)).collect(),
                code: compiled.spec.code,
                sample: compiled
                    .spec
                    .options
                    .sample
                    .and_then(|it| it.path)
                    .filter(|it| it.is_file()),
            }
        });
        (scanner, diagnostics)
    })
}

/// Gives each action a rule of its own that cannot fail, so that rustc still checks them all.
fn stand_in(mut spec: Spec) -> Spec {
    let variables = variables(&spec);
    let rule = |(index, line): (usize, usize)| {
        let text = format!("{index};");
        let symbols = text.chars().map(|symbol| Pattern::Set(CharSet::single(symbol.into())));
        let head = Pattern::Concat(symbols.collect());
        Rule {
            pattern: RulePattern {
                captures: empty_groups(&variables[index], &head),
                ..RulePattern::plain(head)
            },
            text,
            span: Default::default(),
            line,
            conditions: vec![ConditionId::INITIAL],
            action: ActionId(index as u32),
        }
    };
    spec.rules = spec.actions.iter().map(|action| action.line).enumerate().map(rule).collect();
    spec.eof_rules.clear();
    spec.options.limits = Limits::default();
    spec
}

/// Groups that bind `variables` to nothing, after `head`.
fn empty_groups(variables: &[Variable], head: &Pattern) -> Option<Captures> {
    let (mut groups, mut parts) = (Vec::new(), vec![Grouped::Plain(head.clone())]);
    for (Variable { name, span, optional }, id) in variables.iter().cloned().zip(0..) {
        groups.push(Capture { name, span, optional });
        parts.push(Grouped::Group(CaptureId(id), Grouped::Concat(Vec::new()).into()));
    }
    (!groups.is_empty()).then_some(Captures { groups, tree: Grouped::Concat(parts) })
}
