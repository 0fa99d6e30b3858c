//! The private module of a scanner: what is made for the spec, then the parts of the run time.

use super::writer::Writer;
use super::{fast, tables, template};
use crate::emit::plan::{Engine, Plan};

macro_rules! runtime {
    ($name:literal) => {
        include_str!(concat!("../../runtime/", $name, ".rs"))
    };
}

pub fn module_name(plan: &Plan<'_>) -> String {
    format!("yy_{}", plan.spec.options.name)
}

pub fn engine(plan: &Plan<'_>) -> String {
    let mut out = Writer::default();
    out.line("/// Finds the tokens. No part of this module is for use from outside the scanner.");
    out.line("#[doc(hidden)]");
    out.line("#[rustfmt::skip]");
    out.line("#[allow(unused, unreachable_pub, missing_docs, missing_debug_implementations, nonstandard_style)]");
    out.line("#[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]");
    out.open(format!("mod {} {{", module_name(plan)));
    if plan.features.needs_alloc() {
        out.line("pub extern crate alloc;");
    }
    out.line("");
    out.open("pub mod generated {");
    out.line("use super::*;");
    out.line("");
    tables::constants(plan, &mut out);
    fast::write(plan, &mut out);
    tables::write(plan, &mut out);
    out.close("}");
    let error_name = format!("{}Error", plan.spec.options.name);
    for (name, text) in modules(plan) {
        out.line("");
        out.open(format!("pub mod {name} {{"));
        out.lines(
            template::select(text, &plan.features).replace("LexerError", &error_name).trim_end(),
        );
        out.close("}");
    }
    out.close("}");
    out.finish()
}

fn modules(plan: &Plan<'_>) -> impl Iterator<Item = (&'static str, &'static str)> {
    let features = &plan.features;
    let has_lists = features.far || features.search;
    let modules = [
        (true, "scanner", runtime!("scanner")),
        (true, "careful", runtime!("careful")),
        (true, "matcher", runtime!("matcher")),
        (true, "tables", runtime!("tables")),
        (true, "runs", runtime!("runs")),
        (true, "lines", runtime!("lines")),
        (true, "error", runtime!("error")),
        (!features.skeleton, "outcome", runtime!("outcome")),
        (features.text, "text", runtime!("utf8")),
        (!features.text, "text", runtime!("bytes")),
        (!features.stream, "input", runtime!("memory")),
        (features.stream, "input", runtime!("stream")),
        (features.stream, "reading", runtime!("reading")),
        (has_lists && features.needs_alloc(), "list", runtime!("heap_list")),
        (has_lists && !features.needs_alloc(), "list", runtime!("fixed_list")),
        (features.search, "split", runtime!("split")),
        (features.window, "window", runtime!("window")),
        (features.data, "block", runtime!("block")),
        (features.window, "words", runtime!("words")),
        (features.window || !plan.fast.keywords.is_empty(), "keywords", runtime!("keywords")),
        (matches!(plan.fast.engine, Engine::Dense | Engine::Packed), "walk", runtime!("walk")),
        (features.reject, "reject", runtime!("reject")),
        (features.echo, "echo", runtime!("echo")),
        (features.main, "program", runtime!("program")),
        (features.skeleton, "skeleton", runtime!("skeleton")),
        (features.skeleton, "escape", runtime!("escape")),
    ];
    modules.into_iter().filter(|module| module.0).map(|(_, name, text)| (name, text))
}
