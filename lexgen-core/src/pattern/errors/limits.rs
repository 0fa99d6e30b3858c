//! Patterns that are too deep or too large.

use super::error;
use crate::diagnostic::{Diagnostic, Span};

fn raise(option: &str, limit: usize) -> String {
    format!("`%option {option}={}` raises the limit", limit.saturating_mul(2).max(1))
}

pub fn deep(span: Span, culprit: &str, limit: usize) -> Diagnostic {
    error(
        format!("{culprit} is nested more than {limit} levels deep"),
        span,
        "the limit is passed here",
    )
    .note("groups, operators and uses of definitions each add a level")
    .help(raise("max-nesting", limit))
}

pub fn large_count(span: Span, limit: usize) -> Diagnostic {
    error(
        format!("this count is over the limit of {limit}"),
        span,
        "each repetition needs its own states",
    )
    .help("repeat with `+` or `*`, and check `yytext.len()` in the action")
    .help(raise("max-repeat", limit))
}

pub fn large(span: Span, culprit: &str, limit: usize) -> Diagnostic {
    error(
        format!("{culprit} expands to more than {limit} symbols"),
        span,
        "the limit is passed here",
    )
    .note("counts multiply, each use of a definition is a copy, and building a large class counts too")
    .help(raise("max-pattern-size", limit))
}

pub fn large_spec(span: Span, (size, largest): (usize, Span), limit: usize) -> Diagnostic {
    error(
        format!("the rules together expand to more than {limit} symbols"),
        largest,
        format!("this is the largest, with {size}"),
    )
    .label(span, "the limit is passed here")
    .help(raise("max-pattern-size", limit))
}

pub fn circular(span: Span, cycle: &[&str]) -> Diagnostic {
    let path = match cycle {
        [first, second, _, _, _, .., last] => format!("{first} -> {second} -> ... -> {last}"),
        _ => cycle.join(" -> "),
    };
    let name = cycle[0];
    error(format!("definition `{name}` uses itself"), span, format!("{path} -> {name}")).help(
        "repeat with `*` or `+`; for things that nest, use a start condition and `yy.push_state`",
    )
}
