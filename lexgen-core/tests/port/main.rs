//! Porting specs from flex. `port` itself refuses a result whose rules differ from the original's.

mod actions;
mod layout;
mod patterns;

use lexgen_core::internal::port::{self, Port};
use lexgen_core::internal::source::Source;

#[track_caller]
fn port(spec: impl AsRef<[u8]>) -> Port {
    let mut found = Vec::new();
    let source = Source::verbatim("test.l", spec.as_ref());
    port::port(&source, &mut found).unwrap_or_else(|| panic!("{found:#?}"))
}

/// What follows the port's first `%%` line.
#[track_caller]
fn rules(spec: impl AsRef<[u8]>) -> String {
    port(spec).text.split_once("%%\n").unwrap().1.into()
}
