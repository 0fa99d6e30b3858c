//! The part of a scanner that its user sees: their code, and the public types.

use super::items::items;
use super::names::{self, FileName, Names};
use super::next::next;
use super::writer::Writer;
use super::{calls, spellings};
use crate::emit::Interface;
use crate::emit::plan::Plan;
use crate::spec::Shape;
use crate::spec::calls::Need;
use std::mem::take;

const QUIET: &str = "#[allow(dead_code, private_interfaces, private_bounds, clippy::all, clippy::pedantic, clippy::nursery)]";

pub fn interface(plan: &Plan<'_>, file_name: &str) -> Interface {
    let (code, names, file) = (&plan.spec.code, Names::new(plan), FileName::new(file_name));
    let mut out = Writer::default();
    out.line(file.banner(plan.spec));
    items(&Vec::from_iter(code.top.iter().chain(&code.header)), &file, &mut out);
    let header = take(&mut out).finish();

    scanner_type(plan, &names, &mut out);
    out.item(QUIET);
    out.open(format!("impl{} {}{} {{", names.parameters, names.lexer, names.bounds));
    constructors(plan, &names, &mut out);
    calls::own(plan, &names, &mut out);
    if plan.spec.options.spellings {
        spellings::write(plan, &names, &mut out);
    }
    out.close("}");
    calls::for_nested_calls(plan, &names, &mut out);
    traits(plan, &names, &mut out);
    if plan.spec.options.main {
        main(&names, &mut out);
    }
    let types = take(&mut out).finish();

    iterator(plan, &names, &file, &mut out);
    let actions = take(&mut out).finish();
    items(&Vec::from_iter(&code.epilogue), &file, &mut out);
    Interface { header, types, actions, epilogue: out.finish() }
}

fn scanner_type(plan: &Plan<'_>, names: &Names, out: &mut Writer) {
    let Names { name, engine, root, lexer, state, controls, bounds, .. } = names;
    let options = &plan.spec.options;
    let (visibility, generics) = (&options.visibility, &options.generics);
    let visibility = if visibility.is_empty() { String::new() } else { format!("{visibility} ") };
    // Edition 2015 needs `self::` in a module. The macros take it out, as a function cannot have it.
    out.item("#[allow(unused_imports, clippy::wildcard_imports)]");
    out.line(format!(
        "{visibility}use self::{engine}::{{exports::*, {name}Condition, LexerError as {name}Error, {name}ErrorKind}};"
    ));
    out.item(
        "#[allow(dead_code, private_interfaces, private_bounds, nonstandard_style, clippy::all)]",
    );
    if !options.attributes.contains("doc") && !options.attributes.contains("///") {
        out.line("/// A scanner: an iterator over the tokens of its input.");
    }
    options.attributes.lines().for_each(|line| out.verbatim(line));
    out.open(format!("{visibility}struct {name}{}{bounds} {{", generics.declaration));
    out.line("/// The user's state, which actions know as `yy.state`.");
    out.line(format!("pub state: {state},"));
    out.line(format!("yy_controls: {controls},"));
    if !generics.marked.is_empty() {
        out.line(format!(
            "yy_parameters: {root}::marker::PhantomData<fn() -> ({})>,",
            generics.marked
        ));
    }
    out.close("}");
    out.item("#[allow(dead_code, nonstandard_style, private_bounds)]");
    out.line(format!("/// The tokens of a [`{name}`], each between its start and its end."));
    out.open(format!("{visibility}struct {name}Spanned{}{bounds} {{", generics.declaration));
    out.line("/// The scanner, for its state and its place.");
    out.line(format!("pub lexer: {lexer},"));
    out.close("}");
}

fn constructors(plan: &Plan<'_>, names: &Names, out: &mut Writer) {
    let Names { name, engine, root, state, arguments, .. } = names;
    let (features, options) = (&plan.features, &plan.spec.options);
    // Each way to make a scanner comes with the default state, and with a given one.
    let mut pair = |[plain, with_state]: [&str; 2], what: &str, parameter: &str, input: &str| {
        let (comma, argument) = if parameter.is_empty() { ("", "") } else { (", ", "yy_source, ") };
        let default = format!("{root}::default::Default");
        out.lines(&format!(
            "/// A scanner {what}, with the default state.
#[inline]
pub fn {plain}({parameter}) -> Self
where for<'yy> {state}: {default} {{
    Self::{with_state}({argument}{default}::default())
}}
/// A scanner {what}, with the given state.
#[inline]
pub fn {with_state}({parameter}{comma}yy_state: {state}) -> Self {{
    Self::yy_new({engine}::Input::new({input}), yy_state)
}}"
        ));
    };
    let (source, text) = match features.text {
        true => ("str".into(), "yy_source".into()),
        false => (
            format!("(impl {engine}::AsRef<[u8]> + ?{engine}::Sized)"),
            format!("{engine}::AsRef::<[u8]>::as_ref(yy_source)"),
        ),
    };
    let boxed = |reader: &str| format!("{engine}::Some({engine}::Box::new({reader}))");
    let input = if features.stream { boxed(&format!("{engine}::as_bytes({text})")) } else { text };
    pair(["new", "with_state"], "for some text", &format!("yy_source: &'input {source}"), &input);
    if features.stream {
        let send = if options.send { format!(" + {engine}::Send") } else { String::new() };
        let reader = format!("yy_source: impl {engine}::io::Read{send} + 'input");
        let what = "that reads from a reader, and does its own buffering";
        pair(["from_reader", "from_reader_with_state"], what, &reader, &boxed("yy_source"));
    }
    if features.has(Need::Feed) {
        pair(["empty", "empty_with_state"], "that waits to be fed", "", &format!("{engine}::None"));
    }
    let marker = match options.generics.marked.is_empty() {
        true => String::new(),
        false => format!(", yy_parameters: {root}::marker::PhantomData"),
    };
    out.lines(&format!(
        "#[inline]
fn yy_new(yy_input: {engine}::Input<'input>, yy_state: {state}) -> Self {{
    let yy_controls = {engine}::Controls {{ scanner: {engine}::Scanner::new(yy_input) }};
    Self {{ state: yy_state, yy_controls{marker} }}
}}
/// The tokens, each between its start and its end, as LALRPOP takes them.
pub fn spanned(self) -> {name}Spanned{arguments} {{ {name}Spanned {{ lexer: self }} }}"
    ));
}

fn traits(plan: &Plan<'_>, names: &Names, out: &mut Writer) {
    let Names { name, engine, root, lexer, token, error, state, controls, parameters, .. } = names;
    let spanned = format!("{name}Spanned{}", names.arguments);
    // One block bears the attributes for all.
    out.item(QUIET);
    out.open("const _: () = {");
    let mut implement = |path: &str, of: &str, more_bounds: &str, body: &str| {
        let predicates = format!("{}{more_bounds}", plan.spec.options.generics.predicates);
        let head = format!("impl{parameters} {path} for {of}");
        if predicates.is_empty() {
            out.open(format!("{head} {{"));
        } else {
            out.line(head);
            out.open(format!("where {predicates} {{"));
        }
        out.lines(body);
        out.close_briefly("}");
    };
    let deref = "#[inline]\nfn deref(&self) -> &Self::Target { &self.yy_controls }";
    implement(
        &format!("{root}::ops::Deref"),
        lexer,
        "",
        &format!("type Target = {controls};\n{deref}"),
    );
    let deref_mut =
        "#[inline]\nfn deref_mut(&mut self) -> &mut Self::Target { &mut self.yy_controls }";
    implement(&format!("{root}::ops::DerefMut"), lexer, "", deref_mut);
    let span = format!(
        "#[inline]\nfn yy_span(&self) -> {engine}::Range<usize> {{ self.yy_controls.span() }}"
    );
    implement(&format!("{engine}::LexerSpans"), lexer, "", &span);
    let next = format!(
        "type Item = {root}::result::Result<(usize, {token}, usize), {error}>;
#[inline]
fn next(&mut self) -> {root}::option::Option<Self::Item> {{
    let (yy_item, yy_span) = ({engine}::Iterator::next(&mut self.lexer)?, self.lexer.yy_controls.span());
    {engine}::Some(yy_item.map(|yy_token| (yy_span.start, yy_token, yy_span.end)))
}}"
    );
    implement(&format!("{root}::iter::Iterator"), &spanned, "", &next);
    for of in [lexer, &spanned].into_iter().filter(|_| !plan.features.has(Need::Feed)) {
        implement(&format!("{root}::iter::FusedIterator"), of, "", "");
    }
    let debug = |body: &str| {
        format!(
            "fn fmt(&self, yy_out: &mut {root}::fmt::Formatter<'_>) -> {root}::fmt::Result {{\n    {body}\n}}"
        )
    };
    implement(
        &format!("{root}::fmt::Debug"),
        lexer,
        "",
        &debug("self.yy_controls.scanner.describe(yy_out)"),
    );
    let fields =
        format!("yy_out.debug_struct(\"{name}Spanned\").field(\"lexer\", &self.lexer).finish()");
    implement(&format!("{root}::fmt::Debug"), &spanned, "", &debug(&fields));
    if !plan.features.stream {
        let clone = format!("{root}::clone::Clone");
        let items = match plan.features.asks_for(Need::Queue) {
            true => format!(", for<'yy> {root}::result::Result<{token}, {error}>: {clone}"),
            false => String::new(),
        };
        let body = format!(
            "fn clone(&self) -> Self {{
    let yy_controls = {engine}::Controls {{ scanner: self.yy_controls.scanner.duplicate() }};
    Self {{ state: {clone}::clone(&self.state), yy_controls, ..*self }}
}}"
        );
        implement(&clone, lexer, &format!("for<'yy> {state}: {clone}{items}"), &body);
        let body =
            format!("fn clone(&self) -> Self {{ Self {{ lexer: {clone}::clone(&self.lexer) }} }}");
        implement(&clone, &spanned, &format!("for<'yy> {lexer}: {clone}"), &body);
    }
    out.close("};");
}

fn main(Names { name, engine, .. }: &Names, out: &mut Writer) {
    out.item("#[allow(clippy::all, clippy::pedantic)]");
    out.lines(&format!(
        "/// Scans the files that the arguments name, in turn, or else standard input.
fn main() -> ::std::process::ExitCode {{
    let mut yy = {name}::from_reader(::std::io::empty());
    yy.yy_controls.scanner.start_program();
    while let {engine}::Some(yy_error) = {engine}::Iterator::find_map(&mut yy, {engine}::Result::err) {{
        yy.yy_controls.scanner.report(&(&{engine}::Message(yy_error)).text());
    }}
    yy.yy_controls.scanner.end_program()
}}"
    ));
}

fn iterator(plan: &Plan<'_>, names: &Names, file: &FileName, out: &mut Writer) {
    let Names { root, lexer, token, error, parameters, bounds, .. } = names;
    out.item("#[allow(unreachable_code, unused_braces, unused_parens, non_upper_case_globals, redundant_semicolons)]");
    out.line("#[allow(clippy::all, clippy::pedantic, clippy::nursery)]");
    out.open(format!("impl{parameters} {root}::iter::Iterator for {lexer}{bounds} {{"));
    out.line(format!("type Item = {root}::result::Result<{token}, {error}>;"));
    out.lines(inline(plan));
    out.open(format!("fn next(&mut self) -> {root}::option::Option<Self::Item> {{"));
    out.verbatim(next(plan, names, file).trim_end());
    out.close("}");
    out.close("}");
}

/// Left to itself, the compiler inlines `next` only into its one caller. Behind a call, the position
/// and each token go through memory, which takes up to half of the time.
fn inline(plan: &Plan<'_>) -> &'static str {
    const MOST_GENERAL_ACTIONS: usize = 64;
    let general = plan.spec.actions.iter().filter(|code| code.shape == Shape::General);
    match general.count() <= MOST_GENERAL_ACTIONS {
        true => {
            "#[cfg_attr(debug_assertions, inline)]\n#[cfg_attr(not(debug_assertions), inline(always))]"
        }
        false => "#[inline]",
    }
}

pub fn skeleton_main(plan: &Plan<'_>, file_name: &str) -> String {
    let (banner, engine) = (FileName::new(file_name).banner(plan.spec), names::engine_module(plan));
    format!(
        "{banner}\n\nfn main() -> std::process::ExitCode {{\n    {engine}::print_tokens()\n}}\n"
    )
}
