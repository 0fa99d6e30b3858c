//! The methods of a scanner, written from the table of calls. Each hands on to the run time.

use super::names::{Names, SCANNER_OF_SELF};
use super::writer::Writer;
use crate::emit::plan::Plan;
use crate::spec::calls::{Call, Type};

/// The type that the scanner derefs to. It goes into the engine's module.
pub fn controls(plan: &Plan<'_>, out: &mut Writer) {
    out.line("");
    out.lines(
        "/// The calls of the scanner. It derefs to this, so that a method of the user's comes first.
pub struct Controls<'input, Token, Error> {
    pub(super) scanner: Scanner<'input, Result<Token, Error>>,
}
",
    );
    out.line("");
    out.open("impl<'input, Token, Error> Controls<'input, Token, Error> {");
    let scope = Scope { plan, engine: String::new(), root: "core", token: "Token" };
    for call in plan.features.calls() {
        let arguments = arguments(call, |name, kind| match kind {
            Type::Reader | Type::Writer => format!("Box::new({name})"),
            _ => name.into(),
        });
        out.line(format!("/// {}", call.doc));
        scope.method("pub ", call, &format!("self.scanner.{}({arguments})", call.name), out);
    }
    if !plan.features.stream {
        out.lines(FOR_THE_DERIVE);
    }
    out.close("}");
}

const FOR_THE_DERIVE: &str = "\
#[doc(hidden)]
pub fn yy_unmatched(&self) -> LexerError { self.scanner.error(ErrorKind::Unmatched) }
#[doc(hidden)]
pub fn yy_counted(&self) -> [usize; 3] { let it = self.scanner.nearest_place(); [it.at, it.line, it.column] }
#[doc(hidden)]
pub fn yy_count_from(&mut self, [at, line, column]: [usize; 3]) {
    self.scanner.count_from(Place { at, line, column, plain: 0 })
}";

/// The calls that the scanner's own type has, as the inside of its `impl`.
pub fn own(plan: &Plan<'_>, names: &Names, out: &mut Writer) {
    let scope = Scope::of_user(plan, names);
    for call in plan.features.calls().filter(|call| plan.features.is_own(call)) {
        out.line(format!("/// {}", call.doc));
        scope.method("pub ", call, &scope.forwarded(call), out);
    }
}

/// Through `Deref`, Rust borrows the scanner before it works out the arguments, so they cannot use
/// it. Where the spec's code does that, a trait gives the call to the scanner's own type.
pub fn for_nested_calls(plan: &Plan<'_>, names: &Names, out: &mut Writer) {
    let (features, scope) = (&plan.features, Scope::of_user(plan, names));
    let is_wanted = |call: &&Call| {
        let is_plain =
            call.parameters.iter().all(|parameter| parameter.1 != Type::BorrowedCheckpoint);
        let is_by_deref = !features.is_own(call) && !features.summary.redefines(call);
        call.is_mutating && is_plain && is_by_deref && features.summary.nests(call)
    };
    let calls = Vec::from_iter(features.calls().filter(is_wanted));
    if calls.is_empty() {
        return;
    }
    let Names { engine, lexer, parameters, arguments, bounds, .. } = names;
    out.item("/// Lets the arguments of these calls use the scanner.");
    out.line("#[allow(dead_code, nonstandard_style, private_bounds, private_interfaces)]");
    out.open(format!("trait {engine}Calls{parameters}{bounds} {{"));
    calls.iter().for_each(|call| out.line(format!("{};", scope.signature(call))));
    out.close("}");
    out.item("#[allow(clippy::all, clippy::pedantic, clippy::nursery)]");
    out.open(format!("impl{parameters} {engine}Calls{arguments} for {lexer}{bounds} {{"));
    calls.iter().for_each(|call| scope.method("", call, &scope.forwarded(call), out));
    out.close("}");
}

/// Where a method is written, and so how its types are spelt.
struct Scope<'a> {
    plan: &'a Plan<'a>,
    /// What leads to the engine's names, and to the standard library.
    engine: String,
    root: &'a str,
    token: &'a str,
}

impl<'a> Scope<'a> {
    fn of_user(plan: &'a Plan<'a>, names: &'a Names) -> Self {
        Self { plan, engine: format!("{}::", names.engine), root: names.root, token: &names.token }
    }

    /// In the user's module, a plain name could be that of one of their statics.
    fn parameter(&self, name: &str) -> String {
        if self.engine.is_empty() { name.into() } else { format!("yy_{name}") }
    }

    fn forwarded(&self, call: &Call) -> String {
        let arguments = arguments(call, |name, _| self.parameter(name));
        match call.parameters.iter().any(|it| matches!(it.1, Type::Reader | Type::Writer)) {
            true => format!("self.yy_controls.{}({arguments})", call.name),
            false => format!("{SCANNER_OF_SELF}.{}({arguments})", call.name),
        }
    }

    fn method(&self, visibility: &str, call: &Call, body: &str, out: &mut Writer) {
        out.line("#[inline]");
        out.open(format!("{visibility}{} {{", self.signature(call)));
        out.line(body);
        out.close_briefly("}");
    }

    fn signature(&self, call: &Call) -> String {
        let has = |kind| call.result == Some(kind) || call.parameters.iter().any(|it| it.1 == kind);
        let generics = if has(Type::Capture) { "<C: Capture>" } else { "" };
        let receiver = if call.is_mutating { "&mut self" } else { "&self" };
        let parameter = |&(name, kind)| format!(", {}: {}", self.parameter(name), self.spelt(kind));
        let parameters = String::from_iter(call.parameters.iter().map(parameter));
        let result =
            call.result.map(|kind| format!(" -> {}", self.spelt(kind))).unwrap_or_default();
        let saves = has(Type::Checkpoint) || has(Type::BorrowedCheckpoint);
        let bounds = if saves { " where Queue<Result<Token, Error>>: Save" } else { "" };
        format!("fn {}{generics}({receiver}{parameters}){result}{bounds}", call.name)
    }

    fn spelt(&self, kind: Type) -> String {
        let Self { plan, engine, root, token } = self;
        let (features, options) = (&plan.features, &plan.spec.options);
        let (text, symbol) = if features.text { ("str", "char") } else { ("[u8]", "u8") };
        let send = if options.send || !features.stream {
            format!(" + {engine}Send")
        } else {
            String::new()
        };
        let lifetime = if features.stream { "'input" } else { "'static" };
        match kind {
            Type::Bool => "bool".into(),
            Type::Number => "usize".into(),
            Type::Span => format!("{root}::ops::Range<usize>"),
            Type::LineAndColumn => "(usize, usize)".into(),
            Type::Text if features.stream => format!("&{text}"),
            Type::Text => format!("&'input {text}"),
            Type::Bytes => "&[u8]".into(),
            Type::Symbol => symbol.into(),
            Type::MaybeSymbol => format!("{root}::option::Option<{symbol}>"),
            Type::Condition => format!("{}Condition", options.name),
            Type::Token => (*token).into(),
            Type::Reader => format!("impl {engine}io::Read{send} + {lifetime}"),
            Type::Writer => format!("impl {engine}io::Write{send} + {lifetime}"),
            Type::Checkpoint => "Checkpoint<Result<Token, Error>>".into(),
            Type::BorrowedCheckpoint => "&Checkpoint<Result<Token, Error>>".into(),
            Type::Capture => "C".into(),
            Type::SpanOfCapture => "C::Span".into(),
        }
    }
}

fn arguments(call: &Call, argument: impl Fn(&str, Type) -> String) -> String {
    Vec::from_iter(call.parameters.iter().map(|&(name, kind)| argument(name, kind))).join(", ")
}
