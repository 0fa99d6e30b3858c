//! The parts of the run time that a spec needs. The others are left out of its scanner.

use crate::pattern::{Newline, Unit};
use crate::spec::{Code, Columns, Spec, Unmatched, UserCode};

macro_rules! features {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// Each field is a condition of the `cfg` attributes in `runtime/`.
        #[derive(Debug, Clone, Default)]
        pub struct Features {
            $($(#[$doc])* pub $name: bool,)*
        }

        impl Features {
            pub fn get(&self, name: &str) -> Option<bool> {
                match name {
                    $(stringify!($name) => Some(self.$name),)*
                    // These hold only within the generator and its tests.
                    "checked" | "steps" | "tool" => Some(false),
                    _ => None,
                }
            }
        }
    };
}

features! {
    // From options.
    alloc, any_newline, byte_columns, debug, default, generics, main, merge_unmatched, send, simd,
    skeleton, skip_bom, std, stream, tabs, text, utf16_columns,
    // From the code of the spec.
    echo, eof, less, line_start, mark_start, more, prologue, push_input, reject, set_line, stack, unput,
    /// Some rule has groups, or some code calls `span_of`.
    captures,
    /// There is a queue, for `emit` or `emit_at`.
    emit,
    /// The scanner's type has a method `emit`.
    own_emit,
    // From the automaton.
    blocks, context, keywords, walk, wide,
    /// Some matches are accepted late, once `{!}` has been settled.
    late,
    /// Look-ahead is unbounded.
    far,
    /// Some rule's head and context both vary in length.
    search,
    /// Some tokens need the packed tables.
    matcher,
}

impl Features {
    /// All but those that depend on the automaton.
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
        let mut features = Self {
            any_newline: options.newline == Newline::Any,
            byte_columns: options.column_unit() == Columns::Bytes,
            debug: options.debug,
            default,
            generics: !options.generics.marked.is_empty(),
            main: options.main,
            merge_unmatched: options.merge_unmatched && !default,
            send: options.send,
            simd: options.simd,
            skip_bom: options.unit == Unit::Char && !options.keep_bom,
            std,
            stream,
            tabs: options.tab_width > 1,
            text: options.unit == Unit::Char,
            utf16_columns: options.column_unit() == Columns::Utf16,
            captures: named("span_of")
                || spec.rules.iter().any(|rule| rule.pattern.captures.is_some()),
            echo: default || std && called("echo"),
            eof: !spec.eof_rules.is_empty(),
            less: called("less"),
            line_start: push_input || called("set_line_start"),
            mark_start: called("mark_start"),
            more: called("more"),
            prologue: !prologue.is_empty(),
            push_input,
            reject: options.reject || named("reject"),
            set_line: called("set_line"),
            stack: options.stack
                || ["push_state", "pop_state", "top_state"].into_iter().any(allocating),
            unput: stream && called("unput"),
            emit: allocating("emit") || named("emit_at"),
            own_emit: allocating("emit"),
            blocks: options.simd,
            ..Self::default()
        };
        let Self { stack, emit, reject, more, line_start, merge_unmatched, debug, .. } = features;
        features.alloc = std || stack || emit || reject;
        features.matcher = stream || reject || more || line_start || merge_unmatched || debug;
        features
    }
}
