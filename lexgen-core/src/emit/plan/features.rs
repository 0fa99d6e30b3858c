//! The parts of the run time that a spec needs. The others are left out of its scanner.

use crate::pattern::Unit;
use crate::spec::{Code, Spec, Unmatched, UserCode};

#[derive(Debug, Clone, Default)]
pub struct Features {
    pub text: bool,
    pub skip_bom: bool,
    pub std: bool,
    pub stream: bool,
    pub main: bool,
    pub skeleton: bool,
    pub debug: bool,
    pub default: bool,
    pub eof: bool,
    pub stack: bool,
    pub less: bool,
    pub more: bool,
    pub reject: bool,
    pub emit: bool,
    pub echo: bool,
    pub unput: bool,
    pub push_input: bool,
    pub line_start: bool,
    /// Look-ahead is unbounded.
    pub far: bool,
    /// Some rule's head and context both vary in length.
    pub search: bool,
    /// There is a quick path for words, or one for data.
    pub window: bool,
    pub data: bool,
}

impl Features {
    pub fn of(spec: &Spec) -> Self {
        let options = &spec.options;
        let UserCode { top, header, prologue, before, epilogue } = &spec.code;
        let running = || [&spec.actions, prologue, before].into_iter().flatten();
        let items = || [top, header, epilogue].into_iter().flatten();
        // Code that is handed `yy` may be anywhere, and may call anything.
        let escapes = running().any(|code| code.uses.yy_escapes);
        let named = |name: &str| {
            let on_yy = |code: &Code| {
                if escapes { &code.uses.methods } else { &code.uses.yy_methods }.contains(name)
            };
            running().any(on_yy) || items().any(|code| code.uses.methods.contains(name))
        };
        let called = |name: &str| escapes || named(name);
        let std = !options.no_std;
        let allocating = |name: &str| escapes && std || named(name);
        let stream = options.stream || options.main;
        let default = options.unmatched == Unmatched::Echo;
        let push_input = stream && (called("push_input") || named("input_depth"));
        Self {
            text: options.unit == Unit::Char,
            skip_bom: !options.keep_bom,
            std,
            stream,
            main: options.main,
            debug: options.debug,
            default,
            eof: !spec.eof_rules.is_empty(),
            stack: options.stack
                || ["push_state", "pop_state", "top_state"].into_iter().any(allocating),
            less: called("less"),
            more: called("more"),
            reject: options.reject || named("reject"),
            emit: allocating("emit"),
            echo: default || std && called("echo"),
            unput: stream && called("unput"),
            push_input,
            line_start: push_input || called("set_line_start"),
            ..Self::default()
        }
    }

    /// Whether `code` may call `reject`, by itself or through a function or macro of the user's.
    pub fn may_reject(&self, spec: &Spec, code: &Code) -> bool {
        let rejects = |code: &Code| code.uses.methods.contains("reject");
        let UserCode { top, header, prologue, before, epilogue } = &spec.code;
        let elsewhere = || [top, header, prologue, epilogue].into_iter().flatten().any(rejects);
        let may = |code: &Code| {
            let is_general = code.shape == crate::spec::Shape::General;
            // Any method may be one of the user's own, from outside the spec.
            rejects(code)
                || code.uses.yy_escapes
                || !code.uses.yy_methods.is_empty()
                || is_general && (spec.options.reject || elsewhere())
        };
        self.reject && (may(code) || before.iter().any(may))
    }

    /// The value of a name in the `// if name` lines of the run time and of the interface.
    pub fn has(&self, name: &str) -> bool {
        match name {
            "text" => self.text,
            "skip_bom" => self.skip_bom,
            "memory" => !self.stream,
            "stream" => self.stream,
            "main" => self.main,
            "debug" => self.debug,
            "default" => self.default,
            "eof" => self.eof,
            "stack" => self.stack,
            "less" => self.less,
            "more" => self.more,
            "reject" => self.reject,
            "emit" => self.emit,
            "echo" => self.echo,
            "unput" => self.unput,
            "push_input" => self.push_input,
            "line_start" => self.line_start,
            "far" => self.far,
            "search" => self.search,
            "window" => self.window,
            "data" => self.data,
            "quick" => self.window || self.data,
            "faults" => self.stream || self.less || self.echo,
            // Only the interpreter counts its steps.
            "steps" => false,
            _ => unreachable!("no feature is named {name}"),
        }
    }

    pub fn needs_alloc(&self) -> bool {
        self.std || self.stack || self.emit || self.reject
    }
}
