//! Porting specs from flex. `port` itself refuses a result whose rules differ from the original's.

mod actions;
mod doubts;
mod generator;
mod header;
mod judge;
mod layout;
mod odd_c;
mod patterns;
mod programs;
mod stubs;

use lexgen_cli::port::flex::{self, Port};
use lexgen_core::internal::diagnostic;
use lexgen_core::internal::pipeline::on_big_stack;
use lexgen_core::internal::source::Source;

#[track_caller]
fn port(spec: impl AsRef<[u8]>) -> Port {
    try_port(spec.as_ref(), None).unwrap_or_else(|errors| panic!("{errors}"))
}

/// The port, or its errors as the command shows them.
fn try_port(spec: &[u8], header: Option<&str>) -> Result<Port, String> {
    let source = Source::verbatim("test.l", spec);
    let header = header.map(|text| Source::verbatim("y.tab.h", text));
    let settings = flex::Settings { header: header.as_ref(), ..Default::default() };
    on_big_stack(|| {
        let mut found = Vec::new();
        let port = flex::port_with(&source, &settings, &mut found);
        port.ok_or_else(|| diagnostic::render(&found, &source, false))
    })
}

/// The Rust for the one action `c`, after the C of `header`, on one line.
#[track_caller]
fn action(header: &str, c: &str) -> String {
    let rules = rules(format!("%option nodefault\n%{{\n{header}\n%}}\n%x S\n%%\na {c}\n"));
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
