//! The constants and types by which the run time knows what kind of scanner it is in.

use super::names::identifier;
use super::writer::Writer;
use crate::emit::plan::Plan;
use crate::pattern::Newline;
use crate::runtime::matcher::MOST_WAITING;
use crate::spec::Columns;
use crate::spec::calls::Need;

/// The room that a scanner without an allocator has for conditions and for queued items.
const FIXED_STACK: usize = 32;
const FIXED_QUEUE: usize = 8;
/// The same, at most, for what makes long look-ahead take linear time. An entry is up to 7 words.
const MOST_REMEMBERED: usize = 128;

const DERIVE: &str = "#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]";

pub fn actions(plan: &Plan<'_>, out: &mut Writer) {
    out.line("// The actions that are not the spec's own.");
    for (name, arm) in plan.actions.special() {
        out.line(format!("pub const {name}: usize = {};", arm.0));
    }
    out.line("");
}

pub fn write(plan: &Plan<'_>, out: &mut Writer) {
    let name = &plan.spec.options.name;
    conditions(plan, out);
    error_kinds(plan, out);
    constants(plan, out);
    types(plan, out);
    if !plan.features.skeleton {
        let checkpoint = (!plan.features.stream).then_some("Checkpoint");
        let exported = ["Spans", "WithSpans"].into_iter().chain(checkpoint);
        out.line("");
        out.line("/// The scanner's module imports these by `*`, so that the user's own names come first.");
        out.open("pub mod exports {");
        exported.for_each(|it| out.line(format!("pub use super::Lexer{it} as {name}{it};")));
        out.line("pub use super::Unhinted as _;");
        if plan.spec.options.main {
            out.line("pub use super::{ByDebug as _, ByDisplay as _};");
        }
        out.close("}");
    }
}

fn conditions(plan: &Plan<'_>, out: &mut Writer) {
    let name = &plan.spec.options.name;
    let names = Vec::from_iter(plan.spec.conditions.iter().map(|it| identifier(&it.name)));
    out.line("");
    out.line(format!("/// A start condition of `{name}`."));
    out.line(DERIVE);
    out.open(format!("pub enum {name}Condition {{"));
    for name in &names {
        out.line(format!("/// The condition `{name}`."));
        out.line(format!("{name},"));
    }
    out.close("}");
    out.line(format!("pub type Condition = {name}Condition;"));
    let all = names.iter().map(|name| format!("Condition::{name}"));
    out.list("const CONDITIONS: &[Condition] = &[", all, "];");
}

/// A `match` in the user's crate need not have a wildcard, so there are only the kinds that can occur.
fn error_kinds(plan: &Plan<'_>, out: &mut Writer) {
    let (features, name) = (&plan.features, &plan.spec.options.name);
    let has_echo = features.asks_for(Need::Echo);
    let kinds = [
        (true, "Unmatched", "No rule matches the input here."),
        (
            true,
            "BadOffset",
            "A call that moves the scanner was given an offset out of range or inside a character.",
        ),
        (features.stream, "InvalidUtf8", "The input is not UTF-8."),
        (
            features.stream,
            "Io(io::ErrorKind)",
            "Reading failed. After `WouldBlock` or `TimedOut`, call `next` again.",
        ),
        (
            features.stream,
            "TokenTooLong",
            "A token and its look-ahead are longer than `%option max-token`.",
        ),
        (features.stream, "TooManyInputs", "Inputs are nested deeper than `%option max-inputs`."),
        (has_echo, "Echo(io::ErrorKind)", "Echoed text could not be written."),
    ];
    out.line("");
    out.line("/// What went wrong.");
    out.line(DERIVE);
    out.line("#[non_exhaustive]");
    out.open(format!("pub enum {name}ErrorKind {{"));
    for (_, kind, doc) in kinds.iter().filter(|kind| kind.0) {
        out.line(format!("/// {doc}"));
        out.line(format!("{kind},"));
    }
    out.close("}");
    out.line(format!("pub type ErrorKind = {name}ErrorKind;"));
    if features.has(Need::Echo) {
        let kind = if has_echo { "ErrorKind::Echo" } else { "|_| ErrorKind::BadOffset" };
        out.line(format!("const ECHO_FAILED: fn(io::ErrorKind) -> ErrorKind = {kind};"));
    }
}

fn constants(plan: &Plan<'_>, out: &mut Writer) {
    let (features, options) = (&plan.features, &plan.spec.options);
    let switches = [
        ("IS_TEXT", features.text),
        ("IS_STREAM", features.stream),
        ("IS_PROGRAM", options.main),
        ("CAN_FAIL", features.can_fail()),
        ("SKIPS_BOM", features.text && !options.keep_bom),
        ("ANY_NEWLINE", options.newline != Newline::Lf),
        ("UNICODE_NEWLINE", options.newline == Newline::Unicode),
        ("BYTE_COLUMNS", options.column_unit() == Columns::Bytes),
        ("UTF16_COLUMNS", options.column_unit() == Columns::Utf16),
        ("ECHOES_UNMATCHED", features.echoes_unmatched),
        ("MERGES_UNMATCHED", features.merge_unmatched),
        ("TRAILING_CONTEXT", features.trailing_context),
        ("UNBOUNDED_LOOKAHEAD", features.unbounded_lookahead),
        ("HAS_CAPTURES", features.has(Need::Captures)),
        ("HAS_INPUT_START", plan.automaton.starts.has_input_start),
        ("HAS_LINE_START", features.has(Need::LineStart)),
        ("HAS_MARK", features.has(Need::Mark)),
        ("HAS_MORE", features.has(Need::More)),
        ("HAS_PUSH_INPUT", features.has(Need::PushInput)),
        ("HAS_QUEUE", features.has(Need::Queue)),
        ("HAS_REJECT", features.has(Need::Reject)),
        ("HAS_UNPUT", features.has(Need::Unput)),
        ("COUNTS_STEPS", false),
    ];
    out.line("");
    out.line("// What kind of scanner this is. The compiler drops the code that these rule out.");
    for (name, value) in switches {
        out.line(format!("const {name}: bool = {value};"));
    }
    out.line(format!("const NAME: &str = {:?};", options.name));
    out.line(format!("const TAB_WIDTH: usize = {};", options.tab_width));
    let limits = [("MAX_TOKEN", options.limits.token), ("MAX_INPUTS", options.limits.inputs)];
    for (name, limit) in limits.into_iter().filter(|_| features.stream) {
        // The limit may be too large for the machine that the scanner is built for.
        let clamped = format!(
            "if {limit} > usize::MAX as u64 {{ usize::MAX }} else {{ {limit}u64 as usize }}"
        );
        out.line(format!("const {name}: usize = {clamped};"));
    }
}

fn types(plan: &Plan<'_>, out: &mut Writer) {
    let (features, options) = (&plan.features, &plan.spec.options);
    let send = if options.send { " + Send" } else { "" };
    if features.stream {
        out.line(format!("pub type Reader<'input> = Box<dyn io::Read{send} + 'input>;"));
    }
    if features.has(Need::Echo) {
        // In memory it borrows nothing, so that the scanner need not be dropped before its input.
        let bounds = if features.stream { &format!("{send} + 'input") } else { " + Send" };
        out.line(format!("pub type Writer<'input> = Box<dyn io::Write{bounds}>;"));
        let sink = if features.stream { "Writer<'input>" } else { "SharedWriter" };
        out.line(format!("pub type Sink<'input> = {sink};"));
    }
    let list = |name: &str, room: usize| match features.alloc && room > 0 {
        true => format!("pub type {name}List<T> = Vec<T>;"),
        false => format!("pub type {name}List<T> = FixedList<T, {room}>;"),
    };
    if features.has(Need::Stack) {
        out.line(list("Stack", FIXED_STACK));
    }
    if features.has(Need::Queue) {
        out.line(list("Queue", FIXED_QUEUE));
        out.line(format!(
            "const FIXED_QUEUE: usize = {};",
            if features.alloc { 0 } else { FIXED_QUEUE }
        ));
    }
    let lasting = plan.packed.lasting_states();
    if features.matcher {
        let ghosts = (lasting.lookahead + MOST_WAITING + 1).min(MOST_REMEMBERED);
        out.line(list("Ghost", if features.unbounded_lookahead { ghosts } else { 0 }));
    }
    if features.variable_context {
        let facts = (2 * lasting.search + MOST_WAITING).min(MOST_REMEMBERED);
        out.line(list("Fact", facts));
        out.line(list("Run", plan.packed.largest_context() + 1));
        let most = if features.alloc { "usize::MAX".into() } else { facts.to_string() };
        out.line(format!("const MOST_FACTS: usize = {most};"));
    }
}
