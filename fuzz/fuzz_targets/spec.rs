//! Any text as a spec, in both dialects, through every pass. What is emitted must be Rust, and
//! what is ported must be a spec that draws no warning of habits.

#![no_main]

use lexgen_cli::port::flex;
use lexgen_core::internal::pipeline::{self, Settings};
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::Dialect;
use lexgen_fuzz::{check_diagnostics, small_limits};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Ok(source) = Source::new("fuzz.l", data) {
        pipeline::on_big_stack(|| [Dialect::Lexgen, Dialect::Flex].map(|d| run(&source, d)));
    }
});

fn run(source: &Source, dialect: Dialect) {
    let settings = Settings { dialect, options: small_limits(), ..Settings::default() };
    let (compiled, diagnostics) = pipeline::compile(source, &settings);
    check_diagnostics(&diagnostics, source);
    for replacement in diagnostics.iter().flat_map(|diagnostic| &diagnostic.replacements) {
        assert!(source.bytes.get(replacement.span.start..replacement.span.end).is_some());
    }
    assert_eq!(compiled.is_none(), pipeline::has_errors(&diagnostics));
    let Some(compiled) = compiled else { return };
    if dialect == Dialect::Lexgen {
        let rust = compiled.emit(source).interface.into_text();
        // Under `cfg(fuzzing)` proc-macro2 gives no places, and the emitter cannot find `return`s.
        return assert!(cfg!(fuzzing) || syn::parse_file(&rust).is_ok(), "{rust}");
    }
    assert!(compiled.emit_skeleton(source).contains("fn main"));
    let mut diagnostics = Vec::new();
    let ported = flex::port(source, &mut diagnostics);
    check_diagnostics(&diagnostics, source);
    let Some(ported) = ported else { return assert!(pipeline::has_errors(&diagnostics)) };
    let denied = "deny=regex-habit,name-in-class,quoted-pattern,single-quotes,accidental-rule";
    let settings =
        Settings { options: vec!["nowarn".into(), denied.into()], ..Settings::default() };
    let (spec, diagnostics) =
        pipeline::read(&lexgen_fuzz::source(ported.text.as_bytes()), &settings);
    let spec = spec.unwrap_or_else(|| panic!("{}\n{diagnostics:#?}", ported.text));
    assert_eq!(spec.rules.len(), compiled.spec.rules.len(), "{}", ported.text);
}
