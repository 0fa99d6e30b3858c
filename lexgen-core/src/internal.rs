//! What the other lexgen crates use of this one. It may change in any release.
//!
//! `lexgen-macro` needs what is always here. The feature `tools` adds what `lexgen-cli` and the
//! tests need. rustc generates code for all that can be reached from this list, in the first build
//! of every user, so a name goes behind the feature unless the macro uses it.

#[cfg(feature = "tools")]
pub mod analysis {
    pub use crate::analysis::{
        Criterion, Difference, Example, Explanation, Extent, LookAhead, Pump, Standing,
        WonLanguage, abridged, check, diff, explain, shortest_texts, standing,
    };
}

#[cfg(feature = "tools")]
pub mod automata {
    pub use crate::automata::{
        Automaton, ClassId, Dfa, Simulator, Split, StateId, diagram, follows_line_end, hopcroft,
        start_index,
    };
}

pub mod captures {
    #[cfg(feature = "tools")]
    pub use crate::captures::{Finders, Groups, PikeVm};
    pub use crate::captures::{Variable, variables};
}

pub mod diagnostic {
    pub use crate::diagnostic::{
        Diagnostic, Excerpt, Label, Painter, Severity, Span, most_important, one_line, printable,
        quote,
    };
    #[cfg(feature = "tools")]
    pub use crate::diagnostic::{Lint, LintLevel, Replacement, is_hazard, render};
}

pub mod emit {
    pub use crate::emit::{Interface, Output};
    #[cfg(feature = "tools")]
    pub use crate::emit::{Statistics, skeleton, statistics};
}

pub mod files {
    #[cfg(feature = "tools")]
    pub use crate::files::{
        follow_includes, io_error, is_current, is_same_file, read_included, read_spec,
        read_spec_from, spare_includes, write,
    };
    pub use crate::files::{read_with_includes, show_path};
}

#[cfg(feature = "tools")]
pub mod logos {
    pub use crate::logos::{Port, port};
}

pub mod pattern {
    pub use crate::pattern::{
        Capture, CaptureId, Captures, CharSet, Grouped, Parser, Pattern, Role, RulePattern, Syntax,
        bare_slash, looks_like_pattern, plain_spelling,
    };
    #[cfg(feature = "tools")]
    pub use crate::pattern::{Context, Unit, show, show_set, token_spans, unicode_class};
}

pub mod pipeline {
    #[cfg(feature = "tools")]
    pub use crate::pipeline::{
        Compiled, build_automata, compile, examine, generate, has_errors, read, read_within,
    };
    pub use crate::pipeline::{Outcome, Settings, compile_spec, on_big_stack, read_spec};
}

#[cfg(feature = "tools")]
pub mod port {
    pub use crate::port::{Port, Settings, port, port_with};
}

#[cfg(feature = "tools")]
pub mod scan {
    pub use crate::scan::{Interpreter, Token, escape};
}

pub mod source {
    #[cfg(feature = "tools")]
    pub use crate::source::{BOM, EncodingError, FileId, Position, from_utf16};
    pub use crate::source::{Lines, Source};
}

pub mod spec {
    pub use crate::spec::{
        ActionId, Code, ConditionId, Dialect, Limits, Place, Prefix, Rule, Shape, Spec,
        SpecBuilder, Uses, dropped_token, for_each_return, format_arguments, stray_jump, too_deep,
    };
    #[cfg(feature = "tools")]
    pub use crate::spec::{
        Backend, Columns, Newline, Options, Part, Reading, RuleId, Target, Unmatched, UserCode,
        read,
    };
}
