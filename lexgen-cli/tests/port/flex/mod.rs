//! Porting specs from flex. `port` itself refuses a result whose rules differ from the original's.

mod actions;
mod layout;
mod odd_c;
mod patterns;
mod programs;
mod stubs;

use lexgen_cli::port::flex::{self, Port};
use lexgen_core::internal::source::Source;

#[track_caller]
fn port(spec: impl AsRef<[u8]>) -> Port {
    let mut found = Vec::new();
    let source = Source::verbatim("test.l", spec.as_ref());
    flex::port(&source, &mut found).unwrap_or_else(|| panic!("{found:#?}"))
}

/// The Rust for the one action `c`, after the C of `header`, on one line.
#[track_caller]
fn action(header: &str, c: &str) -> String {
    let rules = rules(format!("%{{\n{header}\n%}}\n%x S\n%%\na {c}\n"));
    let action = rules.split("\n%%").next().unwrap();
    action.split_whitespace().skip(1).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn translates(header: &str, cases: &[(&str, &str)]) {
    for (c, rust) in cases {
        assert_eq!(action(header, c), *rust, "for {c}");
    }
}

#[track_caller]
fn has(port: &Port, text: &str) {
    assert!(port.text.contains(text), "no {text:?} in:\n{}", port.text);
}

/// What follows the port's first `%%` line.
#[track_caller]
fn rules(spec: impl AsRef<[u8]>) -> String {
    port(spec).text.split_once("%%\n").unwrap().1.into()
}
