//! The private module of a scanner: what is made for the spec, then the parts of the run time.

use super::paste::{heading, paste};
use super::sets::Sets;
use super::writer::Writer;
use super::{captures, keywords, names, states, tables};
use crate::emit::plan::Plan;
use rustc_hash::FxHashSet;

macro_rules! runtime {
    ($($name:ident)*) => {
        [$(include_str!(concat!("../../runtime/", stringify!($name), ".rs"))),*]
    };
}

/// The parts that the scanner's type and its actions call. Each says in its own `cfg` when it is needed.
const OUTER: &[&str] = &runtime! {
    scanner moving controls queue spans reject utf8 bytes memory stream reading echo error outcome
    program skeleton captures captures_in_actions eof renumber words blocks simd
};
/// The parts that only those call. Within one module, they have no need of `pub`.
const INNER: &[&str] = &runtime! {
    careful matcher split tables walk wide context list list_no_alloc keywords lines escape
};

pub fn engine(plan: &Plan<'_>) -> String {
    let (features, name) = (&plan.features, &plan.spec.options.name);
    let mut out = Writer::default();
    out.line("/// Finds the tokens. It is not for use from outside the scanner.");
    out.line("#[doc(hidden)] #[rustfmt::skip]");
    out.line("#[allow(unused, unreachable_pub, private_interfaces, missing_docs, missing_debug_implementations, nonstandard_style, long_running_const_eval, while_true)]");
    out.line("#[allow(unknown_or_malformed_diagnostic_attributes, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]");
    out.line(format!("mod {} {{", names::engine_module(plan)));
    out.line(if features.std {
        "use ::std::prelude::v1::*;"
    } else {
        "use ::core::prelude::v1::*;"
    });
    if features.alloc && !features.std {
        out.line("extern crate alloc;");
    }
    if !features.stream && !features.skeleton {
        out.line(format!("pub mod exports {{ pub use super::{name}Checkpoint; }}"));
    }
    tables::constants(plan, &mut out);
    let mut sets = Sets::default();
    states::write(plan, &mut sets, &mut out);
    sets.write(plan, &mut out);
    keywords::write(plan, &mut out);
    captures::write(plan, &mut out);
    tables::write(plan, &mut out);

    let mut imports = FxHashSet::default();
    for (index, file) in OUTER.iter().chain(INNER).enumerate() {
        let mut lines = paste(file, features);
        lines.retain(|line| !line.starts_with("use ") || imports.insert(line.clone()));
        if !lines.is_empty() {
            out.line(format!("// {}", heading(file)));
        }
        for line in lines {
            let line = if index < OUTER.len() { line } else { line.replace("pub ", "") };
            out.line(line.replace("Lexer", name));
        }
    }
    out.line(format!("}} // mod {}", names::engine_module(plan)));
    out.finish()
}
