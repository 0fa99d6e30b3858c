//! `lexgen port --logos`

use crate::failure::Outcome;
use crate::load;
use crate::report::Reporter;
use lexgen_cli::port::logos::{self, Port};
use std::path::Path;

/// Ports the enum called `name` in the Rust file `input`, or its only logos enum.
pub fn run(
    input: &Path,
    name: Option<&str>,
    options: &[String],
    spec: Option<&Path>,
    reporter: &Reporter,
) -> Outcome {
    let source = load::text(input)?;
    let port = reporter.unpack(logos::port(&source, name, options), &source)?;
    let kept = super::port_output::write(spec, &port.text, input)?;
    reporter.inform(&(summary(&port) + &kept));
    Ok(())
}

fn summary(port: &Port) -> String {
    let count = |number: usize, noun: &str| {
        format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
    };
    let moved: Vec<String> = port.moved.iter().map(|name| format!("`{name}`")).collect();
    let mut lines = vec![
        format!("ported {} to the scanner `{}`", count(port.patterns, "pattern"), port.scanner),
        format!("{} translated, {} left as `todo!`", count(port.translated, "callback"), port.left),
        format!("the spec now declares {}", moved.join(", ")),
    ];
    lines.extend(port.notes.iter().map(|note| format!("note: {note}")));
    lines.join("\n")
}
