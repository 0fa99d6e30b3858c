//! Any text as the C of a flex spec: an action, the code before and after the rules, and the
//! parser's header, divided by `@`. Porting must end, with valid Rust or a diagnostic.

#![no_main]

use lexgen_cli::port::flex::{self, Settings};
use lexgen_core::internal::pipeline;
use lexgen_fuzz::{check_diagnostics, source};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut parts = data.splitn(4, |&byte| byte == b'@');
    let [action, before, after] = [(); 3].map(|()| parts.next().unwrap_or_default());
    let text = [b"%{\n", before, b"\n%}\n%x S\n%%\na %{ ", action, b" %}\n%%\n", after].concat();
    let (spec, header) = (source(&text), parts.next().map(source));
    let settings = Settings { header: header.as_ref(), ..Settings::default() };
    let mut diagnostics = Vec::new();
    let ported = flex::port_with(&spec, &settings, &mut diagnostics);
    check_diagnostics(&diagnostics, &spec);
    assert_eq!(ported.is_none(), pipeline::has_errors(&diagnostics));
    // Where the C stays in its places, whatever it is, the Rust for it must be valid.
    let is_refused = diagnostics.iter().any(|found| found.message.contains("cannot be ported"));
    assert!(!is_refused || data.contains(&b'%'), "{diagnostics:#?}");
});
