//! The part of a scanner that its user sees: their code, and the public types.

use super::names::{self, FileName, identifier};
use super::next::next;
use super::paste::{paste, rename};
use super::writer::Writer;
use crate::emit::Interface;
use crate::emit::plan::Plan;
use crate::pattern::Pattern;
use crate::spec::{Code, Shape};
use rustc_hash::FxHashSet;
use std::mem::take;

pub fn interface(plan: &Plan<'_>, file_name: &str) -> Interface {
    let (options, code) = (&plan.spec.options, &plan.spec.code);
    let (name, visibility, engine) =
        (&options.name, &options.visibility, names::engine_module(plan));
    let file = FileName::new(file_name);
    let mut out = Writer::default();
    out.line(file.banner(plan.spec));
    code.top.iter().chain(&code.header).for_each(|code| items(code, &file, &mut out));
    out.line("");
    let header = take(&mut out).finish();
    // Edition 2015 needs `self::` in a module. The macros take it out, as a function cannot have it.
    out.line(format!("#[allow(unused_imports)] {visibility} use self::{engine}::{{{name}Error, {name}ErrorKind}};"));
    if !plan.features.stream {
        // Imported by `*`, so that a type of the user's with the same name comes first.
        out.line(format!("#[allow(unused_imports, clippy::wildcard_imports)] {visibility} use self::{engine}::exports::*;"));
    }
    conditions(plan, &mut out);
    if !options.attributes.contains("doc") && !options.attributes.contains("///") {
        out.line("/// A scanner: an iterator over the tokens of its input.");
    }
    options.attributes.lines().for_each(|line| out.verbatim(line));
    out.verbatim(&fill(plan, include_str!("../../runtime/interface.rs")));
    if options.spellings {
        spellings(plan, &mut out);
    }
    let types = take(&mut out).finish();
    out.verbatim(&fill(plan, NEXT));
    out.verbatim(next(plan, &file, &fill(plan, "YyToken, YyError")).trim_end());
    out.line("\t}\n}");
    let actions = take(&mut out).finish();
    code.epilogue.iter().for_each(|code| items(code, &file, &mut out));
    Interface { header, types, actions, epilogue: out.finish() }
}

const NEXT: &str = "\
#[allow(unreachable_code, unused_braces, unused_parens, non_upper_case_globals, redundant_semicolons)]
#[allow(clippy::all, clippy::pedantic, clippy::nursery)]
#[rustfmt::skip]
impl<'input> core::iter::Iterator for Lexer<'input> {
    type Item = core::result::Result<YyToken, YyError>;
    YyInline
    fn next(&mut self) -> core::option::Option<Self::Item> {";

/// Puts the spec's names, types and parameters in place of those of `runtime/stand_ins.rs`.
fn fill(plan: &Plan<'_>, template: &str) -> String {
    let (options, features) = (&plan.spec.options, &plan.features);
    let (name, generics) = (&options.name, &options.generics);
    let root = if features.std { "::std" } else { "::core" };
    let token = options.token.clone().unwrap_or_else(|| "i32".into());
    let error = options.error.clone().unwrap_or_else(|| format!("{name}Error"));
    let borrow = if features.stream { "" } else { "'input " };
    let any_bytes = format!("(impl {root}::convert::AsRef<[u8]> + ?{root}::marker::Sized)");
    let mut holes = vec![
        ("yy_Lexer", names::engine_module(plan)),
        ("YyVisibility", options.visibility.clone()),
        ("YyDeclared", format!("{name}{}", generics.declaration)),
        ("YySpannedDeclared", format!("{name}Spanned{}", generics.declaration)),
        ("YyApplied", format!("{name}{}", generics.arguments)),
        ("YySpannedApplied", format!("{name}Spanned{}", generics.arguments)),
        ("YyImpl", format!("impl{}", generics.parameters)),
        ("YyWhere", format!("where {}", generics.predicates).trim_end().into()),
        ("YyParameters", format!("({})", generics.marked)),
        ("YyState", options.state.clone().unwrap_or_else(|| "()".into())),
        ("YyText", format!("{borrow}{}", if features.text { "str" } else { "[u8]" })),
        ("YySource", if features.text { "str".into() } else { any_bytes }),
        (
            "YyRead",
            format!("::std::io::Read{}", if features.send { " + ::std::marker::Send" } else { "" }),
        ),
        (
            "YyQueued",
            if features.emit {
                format!("{root}::result::Result<{token}, {error}>")
            } else {
                "()".into()
            },
        ),
        ("YyInline", inline(plan).into()),
        ("YyToken", token),
        ("YyError", error),
    ];
    holes.extend(
        ["Lexer", "LexerSpanned", "LexerCondition"].map(|own| (own, own.replace("Lexer", name))),
    );
    let template = Vec::from_iter(
        template.lines().map(|line| with_parameters(line, !generics.predicates.is_empty())),
    );
    let text = paste(&template.join("\n"), features).join("\n");
    rename(&text, |word, _| holes.iter().find(|hole| hole.0 == word).map(|hole| hole.1.as_str()))
}

/// Left to itself, the compiler inlines `next` only into its one caller. Behind a call, the position
/// and each token go through memory, which takes up to half of the time.
fn inline(plan: &Plan<'_>) -> &'static str {
    const MOST_GENERAL_ACTIONS: usize = 64;
    let general = plan.spec.actions.iter().filter(|code| code.shape == Shape::General);
    match general.count() <= MOST_GENERAL_ACTIONS {
        true => {
            "#[cfg_attr(debug_assertions, inline)] #[cfg_attr(not(debug_assertions), inline(always))]"
        }
        false => "#[inline]",
    }
}

/// Marks the places in a line where the scanner's parameters and their bounds go.
fn with_parameters(line: &str, has_bounds: bool) -> String {
    let mut line = line.to_owned();
    if has_bounds && (line.starts_with("impl") || line.starts_with("pub struct")) {
        let (old, new) =
            if line.contains(" where ") { (" where ", " YyWhere ") } else { (" {", " YyWhere {") };
        line = line.replacen(old, new, 1);
    }
    let places = [
        ("pub struct Lexer<'input>", "YyVisibility struct YyDeclared"),
        ("pub struct LexerSpanned<'input>", "YyVisibility struct YySpannedDeclared"),
        ("impl<'input>", "YyImpl"),
        ("Lexer<'input>", "YyApplied"),
        ("LexerSpanned<'input>", "YySpannedApplied"),
    ];
    if line.contains("<'input>") {
        places.iter().for_each(|(old, new)| line = line.replace(old, new));
    }
    line
}

fn conditions(plan: &Plan<'_>, out: &mut Writer) {
    let options = &plan.spec.options;
    let names =
        Vec::from_iter(plan.spec.conditions.iter().map(|condition| identifier(&condition.name)));
    let derived =
        ["fmt::Debug", "clone::Clone", "marker::Copy", "cmp::PartialEq", "cmp::Eq", "hash::Hash"];
    let derived = derived
        .map(|path| format!("{}::{path}", if plan.features.std { "::std" } else { "::core" }));
    out.line(format!("/// A start condition of [`{}`].", options.name));
    out.line(format!("#[derive({})]", derived.join(", ")));
    out.line("#[allow(dead_code, nonstandard_style, clippy::upper_case_acronyms, clippy::enum_variant_names)] #[rustfmt::skip]");
    out.open(format!("{} enum {}Condition {{", options.visibility, options.name));
    for name in &names {
        out.line(format!("/// The condition `{name}`."));
        out.line(format!("{name},"));
    }
    out.close("}");
    let all = format!(
        "#[rustfmt::skip] impl {}Condition {{ const YY_ALL: &'static [Self] = &[",
        options.name
    );
    out.list(all, names.iter().map(|name| format!("Self::{name}")), "]; }");
}

fn spellings(plan: &Plan<'_>, out: &mut Writer) {
    const OPENING: &str = "\
#[allow(dead_code, unreachable_patterns, private_bounds, private_interfaces, clippy::all, clippy::pedantic)]
#[rustfmt::skip]
impl<'input> Lexer<'input> {
    /// The text of the first literal rule whose action is this token.
    pub fn spelling(token: &YyToken) -> core::option::Option<&'static str> {
        core::option::Option::Some(match *token {";
    out.verbatim(&fill(plan, OPENING));
    let mut seen = FxHashSet::default();
    for rule in &plan.spec.rules {
        let code = &plan.spec.actions[rule.action.index()];
        let variant = code.uses.variant.as_ref().filter(|_| code.shape == Shape::Plain);
        let text = literal(&rule.pattern.head);
        if let Some((variant, text)) = variant.zip(text).filter(|found| seen.insert(found.0)) {
            out.line(format!("\t\t\t{variant} => {:?},", as_written(&text, &rule.text)));
        }
    }
    out.verbatim(&fill(
        plan,
        "            _ => return core::option::Option::None,\n        })\n    }\n}",
    ));
}

/// The one text of a pattern. A letter of either case is given in lower case.
fn literal(pattern: &Pattern) -> Option<String> {
    match pattern {
        Pattern::Set(set) => {
            let members = set.ranges().iter().flat_map(|&(low, high)| low..=high).take(5);
            let members = members.map(char::from_u32).collect::<Option<Vec<char>>>()?;
            let lower =
                *members.iter().find(|member| member.is_lowercase() || members.len() == 1)?;
            members
                .iter()
                .all(|member| {
                    member.to_uppercase().eq(lower.to_uppercase())
                        || member.to_lowercase().eq([lower])
                })
                .then(|| lower.into())
        }
        Pattern::Concat(parts) => parts.iter().map(literal).collect(),
        // In `lexer!` the same is written as several rules.
        Pattern::Union(parts) => parts.iter().find_map(literal),
        _ => None,
    }
}

/// A caseless text in the case that the pattern has it in.
fn as_written<'a>(text: &'a str, pattern: &'a str) -> &'a str {
    let places =
        pattern.char_indices().rev().filter_map(|(at, _)| pattern.get(at..at + text.len()));
    let mut alike = places.filter(|written| written.to_lowercase() == text);
    if pattern.contains(text) { text } else { alike.next().unwrap_or(text) }
}

fn items(code: &Code, file: &FileName, out: &mut Writer) {
    if !code.text.trim().is_empty() {
        out.line("");
        out.line(format!("// {}:{}", file.of(code), code.line));
        out.verbatim(code.text.trim_end());
    }
}

pub fn skeleton_main(plan: &Plan<'_>, file_name: &str) -> String {
    let (banner, engine) = (FileName::new(file_name).banner(plan.spec), names::engine_module(plan));
    format!(
        "{banner}\n\nfn main() -> std::process::ExitCode {{\n    {engine}::print_tokens()\n}}\n"
    )
}
