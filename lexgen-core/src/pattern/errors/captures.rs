//! Faults in `(?<name>r)` and `r/{!}s`.

use super::error;
use crate::diagnostic::{Diagnostic, Span};

const THIS_CAPTURE: &str = "this capture";

pub fn unclosed_name(span: Span) -> Diagnostic {
    error("the name of this capture is never closed", span, "has no `>`")
        .help("write `(?<name>...)`, with a name of letters, digits and `_`")
}

pub fn bad_capture_name(span: Span, name: &str, objection: &str) -> Diagnostic {
    let message = match name {
        "" => "this capture has no name".into(),
        _ => format!("`{name}` cannot be the name of a capture"),
    };
    error(message, span, objection)
        .help("choose another name: it becomes a variable in the action, as in `(?<digits>[0-9]+)`")
}

pub fn repeated_capture(operator: Span, capture: Span) -> Diagnostic {
    error("a capture cannot be repeated", operator, "only `?` may apply to a capture")
        .label(capture, THIS_CAPTURE)
        .help("capture the whole repetition, as in `(?<items>(a,)+)`, and split it in the action")
        .help("for the last round alone, write it after the others: `(a,)*(?<last>a),`")
}

pub fn capture_in_operation(operator: Span, capture: Span) -> Diagnostic {
    error("a capture cannot be inside a set operation", operator, "works on whole texts")
        .label(capture, THIS_CAPTURE)
        .help("capture the result, as in `(?<name>([a-z]+){-}\"if\")` or `(?<body>{..}\"*/\")`")
}

pub fn capture_in_context(slash: Span, capture: Span) -> Diagnostic {
    error("a capture cannot be in trailing context", capture, "is not part of the token")
        .label(slash, "the context begins here")
        .help("write a plain group, `(...)`; or take the text into the token, and give it back with `yy.less`")
}

pub fn bound_twice(name: &str, first: Span, again: Span, rule: Span) -> Diagnostic {
    let message = format!("one match could bind `{name}` twice");
    if first == again {
        return error(message, rule, "uses a definition more than once")
            .label(first, "which has this capture")
            .help("take the capture out of the definition, and name each use: `(?<low>{N})-(?<high>{N})`");
    }
    error(message, again, "bound again here")
        .label(first, "first bound here")
        .help("give each its own name; only the alternatives of a `|` may share one")
}

pub fn misplaced_not(span: Span) -> Diagnostic {
    error("`{!}` must come straight after the `/` of a rule", span, "")
        .help("`r/{!}s` matches `r` where `s` does not follow")
        .help("for any text but `s`, write `{~}s`; for any character but `x`, write `[^x]`")
}

pub fn unbounded_not(context: Span) -> Diagnostic {
    error("what follows `{!}` must have a longest match", context, "can be of any length")
        .help("only the beginning of what follows counts, so write `\\w` for `\\w+`; or give a count, as in `[ ]{0,8}\"(\"`")
        .help("to look any distance ahead, put a rule `r/s` for the other case before a plain `r`")
}

pub fn empty_not(context: Span) -> Diagnostic {
    error("this rule can never match", context, "matches the empty text, which always follows")
        .help("make what follows `{!}` match at least one character: write `s` for `s?` or `s*`")
}
