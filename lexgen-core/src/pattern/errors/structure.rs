//! Faults in the operators, groups and names of a pattern.

use super::{did_you_mean, error, quirk};
use crate::diagnostic::{Diagnostic, Lint, Span, nearest, printable};

const ITSELF: &str = "to match the character itself";
const NOT_INSIDE: &str = "only a whole rule can look ahead: narrow what comes next, as in `a[a-z]{-}b` for `a(?!b)[a-z]`, or give this case a rule of its own, `r/{!}s`";

pub fn unclosed(span: Span, what: &str, closer: &str) -> Diagnostic {
    error(format!("this {what} is never closed"), span, format!("has no `{closer}`"))
}

pub fn unclosed_group(opener: Span, blank: Option<usize>) -> Diagnostic {
    let unclosed = unclosed(opener, "group", ")").spelling(
        ITSELF,
        Span::new(opener.start, opener.start + 1),
        "\"(\"",
    );
    match blank {
        Some(at) => unclosed
            .label(Span::new(at, at + 1), "a blank ends the pattern")
            .help("to match a blank, write `\" \"`; to have blanks ignored, write `(?x: a | b )`"),
        None => unclosed,
    }
}

pub fn unopened(span: Span) -> Diagnostic {
    error("this `)` closes no group", span, "has no `(`").spelling(ITSELF, span, "\")\"")
}

pub fn bad_group(span: Span, rest: &[u8]) -> Diagnostic {
    let help = match rest {
        [b')', ..] => {
            "flags hold only inside their group: write `(?i:abc)`, or use `%option caseless`"
        }
        [b'=', ..] => {
            "only a whole rule can look ahead: narrow what comes next, as in `a[a-z]{&}[^b]`, or give this case a rule of its own, `r/s`"
        }
        [b'!', ..] => NOT_INSIDE,
        [b'<', b'=' | b'!', ..] => {
            "there is no look-behind; a start condition can remember what came before"
        }
        [b'P', b'=', ..] => {
            "there are no back-references: capture both parts, and compare them in the action"
        }
        [b'>', ..] => "the longest match wins, so there are no atomic groups: write `(...)`",
        [b'm', ..] => "there is no flag `m`: `^` and `$` always work on lines",
        [b'u', ..] => {
            "there is no flag `u`: for ASCII write `[0-9]` or `[[:alpha:]]`, and for bytes `%option bytes`"
        }
        [b'P' | b'\'', ..] => "for a capture, write `(?<name>...)`",
        _ => "the flags are `i`, `s` and `x`, as in `(?i:abc)` or `(?s-i:a.c)`",
    };
    error("unknown kind of group", span, "flags and `:` must follow").help(help)
}

pub fn subpattern(span: Span, name: &str) -> Diagnostic {
    error("a definition is used in braces here", span, "")
        .spelling("to use it", span, format!("{{{name}}}"))
        .preferred()
}

pub fn stray_brace(span: Span, brace: char) -> Diagnostic {
    error(format!("this `{brace}` is not part of a name, a count or an operator"), span, "")
        .note("braces are for `{name}`, `{2,5}` and operators such as `{-}`; a blank must come before an action")
        .spelling(ITSELF, span, format!("\"{brace}\""))
}

pub fn bad_count(span: Span) -> Diagnostic {
    error("cannot read this count", span, "").help(
        "write `{3}`, `{3,}`, `{0,3}` or `{2,3}`, without blanks; for the character, write `\"{\"`",
    )
}

pub fn backward_count(span: Span, min: u32, max: u32) -> Diagnostic {
    error("this count runs backward", span, format!("{min} is more than {max}")).fix(
        format!("write `{{{max},{min}}}`"),
        span,
        format!("{{{max},{min}}}"),
    )
}

pub fn nothing_to_repeat(span: Span, source: &[u8]) -> Diagnostic {
    let operator = printable(&source[span.start..span.end]);
    error(format!("`{operator}` has nothing to repeat"), span, "nothing comes before this")
        .spelling("to match the text itself", span, format!("\"{operator}\""))
}

pub fn lazy(span: Span, greedy: char) -> Diagnostic {
    error(
        format!("`{greedy}?` can be meant in two ways"),
        span,
        "lazy in most regex dialects, greedy in flex",
    )
    .help("to stop at the first match of what follows, use `{..}`, as in `\"/*\"{..}\"*/\"`")
    .spelling("for flex's meaning", span, "*")
}

pub fn empty(span: Span) -> Diagnostic {
    error("a pattern is missing here", span, "").help(
        "to match no text, write `\"\"`; a rule that takes no input needs context, as in `\"\"/.`",
    )
}

pub fn empty_alternative(bar: Span) -> Diagnostic {
    error("`|` needs a pattern on both sides", bar, "one side is empty")
        .help("for an optional part, write `(a|b)?`; to match the character itself, write `\"|\"`")
        .replacement(bar, "\"|\"", ITSELF)
}

pub fn missing_operand(span: Span, side: &str) -> Diagnostic {
    error(format!("this operator needs an operand {side} it"), span, "")
        .help("an operand is a character, string, class, group or name, as in `[a-z]{-}[aeiou]` or `{..}\"*/\"`")
}

pub fn operator_after_repeat(span: Span) -> Diagnostic {
    error(
        "a set operator cannot follow a repetition",
        span,
        "binds tighter than `*`, `+`, `?` and counts",
    )
    .help("to apply it to the whole repetition, write `([a-z]+){-}\"if\"`")
    .help("to apply it to each character, write `[a-z]{-}[q]+`")
}

/// `whole` is `{~}r`, and `others` the class of the characters outside `r`.
pub fn complement_of_one(whole: Span, others: String, operand: &str) -> Diagnostic {
    Diagnostic::warning(Lint::RegexHabit, "`{~}` matches text of any length, not one character")
        .label(whole, "matches every longer text too, up to the end of the input")
        .spelling("for any other character", whole, others)
        .preferred()
        .spelling("for any other text", whole, format!("{{~}}({operand}{{1}})"))
}

pub fn not_in_flex(span: Span, what: &str) -> Diagnostic {
    error(format!("flex does not accept {what}"), span, "").note("lexgen does, without `--flex`")
}

pub fn flex_operands(span: Span) -> Diagnostic {
    not_in_flex(span, "this operator except between two bracket classes")
}

pub fn union_of_negated(span: Span) -> Diagnostic {
    quirk("flex's `{+}` ignores the `^` of a negated class", span, "`[^a]{+}[b]` matches as `[ab]`")
        .help("for the true union, write `([^a]|[b])`")
}

pub fn eof_in_pattern(span: Span) -> Diagnostic {
    error("`<<EOF>>` cannot be part of a pattern", span, "")
        .help("give it a rule of its own; `r$` also matches at the end of input, except with `--flex`")
        .spelling("to match the text itself", span, "\"<<EOF>>\"")
}

pub fn nested_context(span: Span, in_definition: bool, is_negated: bool) -> Diagnostic {
    let place = if in_definition { "a definition" } else { "a group" };
    let error = error(
        format!("trailing context cannot begin inside {place}"),
        span,
        "`/` begins trailing context",
    );
    if is_negated { error.help(NOT_INSIDE) } else { error.spelling(ITSELF, span, "\"/\"") }
}

pub fn second_context(span: Span, operator: char) -> Diagnostic {
    let help = match operator {
        '$' => {
            "to end the context with a newline, write `r/s\\n`; for the character, write `\"$\"`"
        }
        _ => "to match the character itself, write `\"/\"`",
    };
    error("a rule can have only one trailing context", span, "an earlier `/` has begun one")
        .help(help)
        .replacement(span, format!("\"{operator}\""), ITSELF)
}

pub fn lone_slash(span: Span, next: Option<u8>) -> Diagnostic {
    let text = match next {
        Some(b'*') => "/*",
        Some(b'/') => "//",
        _ => "/",
    };
    error("`/` needs a pattern on both sides", span, "`r/s` matches `r` only before `s`").spelling(
        "to match the text itself",
        Span::new(span.start, span.start + text.len()),
        format!("\"{text}\""),
    )
}

pub fn lone_anchor(span: Span, anchor: char) -> Diagnostic {
    let example = if anchor == '^' { "^[a-z]+" } else { "[a-z]+$" };
    error(
        format!("`{anchor}` is not a pattern by itself"),
        span,
        format!("an anchor, as in `{example}`"),
    )
    .spelling(ITSELF, span, format!("\"{anchor}\""))
}

pub fn late_anchor(span: Span) -> Diagnostic {
    error(
        "a definition that begins with `^` can only begin a rule",
        span,
        "flex reads this as an anchor",
    )
    .spelling(ITSELF, span, "\\^")
}

pub fn lone_input_start(span: Span) -> Diagnostic {
    error("`\\A` is not a pattern by itself", span, "an anchor, as in `\\A\"#!\".*`")
}

pub fn late_input_start(span: Span) -> Diagnostic {
    error("`\\A` can only begin a rule", span, "it stands for the start of the input")
        .help("put it first, outside all parentheses and definitions; to anchor one alternative, give that a rule of its own")
}

pub fn anchor_in_definition(span: Span, anchor: char) -> Diagnostic {
    let rule = if anchor == '^' { "^{NAME}" } else { "{NAME}$" };
    quirk(
        format!("in a definition, `{anchor}` is an ordinary character"),
        span,
        "in flex it can be an anchor",
    )
    .help(format!("for the anchor, move it to the rule: `{rule}`"))
    .spelling("for the character", span, format!("\\{anchor}"))
}

pub fn blank(span: Span, place: &str) -> Diagnostic {
    error(format!("a {place} cannot hold a bare blank or line end"), span, "")
        .help("to match a blank, write `[ ]` or `\\ `, and for a line end `\\n`")
        .help("to have blanks ignored, write `(?x: a | b )`")
}

pub fn comment_in_definition(span: Span) -> Diagnostic {
    error(
        "to flex, a comment after a definition is part of its value",
        span,
        "the pattern would end here",
    )
    .help("move the comment to a line of its own")
}

pub fn undefined<'k>(span: Span, name: &str, known: impl Iterator<Item = &'k str>) -> Diagnostic {
    let shown: String = name.chars().take(60).collect();
    let error = error(format!("`{shown}` is not defined"), span, "no definition has this name");
    match nearest(name, known) {
        Some(near) => did_you_mean(error, span, format!("{{{near}}}")),
        None => error.help(format!(
            "define it before the rules; to match the text itself, write `\"{{{shown}}}\"`"
        )),
    }
}
