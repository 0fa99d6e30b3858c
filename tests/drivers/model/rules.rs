//! Every match of every rule at a place, by backtracking. It reads just those patterns that
//! `tests/model/spec.rs` has: a row of characters and classes, each perhaps repeated or captured.

use crate::text::Text;
use std::cmp::Reverse;
use std::ops::{Range, RangeInclusive};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Action {
    Constant(u32),
    Skip,
    /// It uses `yytext` but not `yy`, and gives the length of that.
    Length,
    /// It makes the calls on the tape.
    Scripted,
    Unmatched,
}

#[derive(Clone)]
pub struct Match {
    pub action: Action,
    pub end: usize,
    pub groups: Vec<Range<usize>>,
}

enum Class {
    Dot,
    In(Vec<RangeInclusive<char>>),
    NotIn(Vec<RangeInclusive<char>>),
}

struct Piece {
    class: Class,
    times: RangeInclusive<usize>,
    is_captured: bool,
}

enum Context {
    None,
    LineEnd,
    Follows(Vec<Piece>),
    DoesNotFollow(Vec<Piece>),
}

pub struct Rule {
    /// Whether it is a rule of `INITIAL`, and of `OTHER`.
    conditions: [bool; 2],
    at_line_start: bool,
    at_input_start: bool,
    head: Vec<Piece>,
    context: Context,
    action: Action,
}

fn take(rest: &mut &str, prefix: &str) -> bool {
    rest.strip_prefix(prefix).map(|after| *rest = after).is_some()
}

fn character(rest: &mut &str) -> char {
    let escapes = [(r"\n", '\n'), (r"\r", '\r'), (r"\t", '\t'), (r"\x00", '\0'), (r"\x7f", '\x7f')];
    escapes.into_iter().find(|escape| take(rest, escape.0)).map(|escape| escape.1).unwrap_or_else(|| {
        take(rest, "\\");
        let first = rest.chars().next().unwrap();
        *rest = &rest[first.len_utf8()..];
        first
    })
}

fn class(rest: &mut &str) -> Class {
    if take(rest, ".") {
        return Class::Dot;
    } else if !take(rest, "[") {
        let only = character(rest);
        return Class::In(vec![only..=only]);
    }
    let (is_negated, mut ranges) = (take(rest, "^"), Vec::new());
    while !take(rest, "]") {
        let first = character(rest);
        ranges.push(first..=if take(rest, "-") { character(rest) } else { first });
    }
    if is_negated { Class::NotIn(ranges) } else { Class::In(ranges) }
}

fn pieces(rest: &mut &str) -> Vec<Piece> {
    let mut pieces = Vec::new();
    while !rest.is_empty() && !rest.starts_with(['/', '$']) {
        let is_captured = take(rest, "(?<key>") || take(rest, "(?<value>");
        let class = class(rest);
        let repeats = [("*", 0..=usize::MAX), ("+", 1..=usize::MAX), ("", 1..=1)];
        let times = repeats.into_iter().find(|repeat| take(rest, repeat.0)).unwrap().1;
        take(rest, ")");
        pieces.push(Piece { class, times, is_captured });
    }
    pieces
}

/// Each way in which `pieces` match at `at`: its end, and its groups.
fn ways(pieces: &[Piece], text: &Text, at: usize) -> Vec<(usize, Vec<Range<usize>>)> {
    let Some((piece, others)) = pieces.split_first() else { return vec![(at, Vec::new())] };
    let is_member = |&(symbol, _): &(char, usize)| match &piece.class {
        Class::Dot => !text.is_line_break(symbol),
        Class::In(ranges) => ranges.iter().any(|range| range.contains(&symbol)),
        Class::NotIn(ranges) => !ranges.iter().any(|range| range.contains(&symbol)),
    };
    let (mut found, mut end) = (Vec::new(), at);
    for count in 0..=*piece.times.end() {
        if piece.times.contains(&count) {
            for (last, mut groups) in ways(others, text, end) {
                groups.splice(..0, piece.is_captured.then_some(at..end));
                found.push((last, groups));
            }
        }
        let Some((_, width)) = text.symbol(end).filter(is_member) else { break };
        end += width;
    }
    found
}

impl Rule {
    pub fn new(&(mut pattern, action): &(&str, Action)) -> Self {
        let rest = &mut pattern;
        let scopes = [("<OTHER>", [false, true]), ("<*>", [true, true]), ("", [true, false])];
        let conditions = scopes.into_iter().find(|scope| take(rest, scope.0)).unwrap().1;
        let at_input_start = take(rest, r"\A");
        let (at_line_start, head) = (at_input_start || take(rest, "^"), pieces(rest));
        let context = match () {
            _ if take(rest, "$") => Context::LineEnd,
            _ if take(rest, "/{!}") => Context::DoesNotFollow(pieces(rest)),
            _ if take(rest, "/") => Context::Follows(pieces(rest)),
            _ => Context::None,
        };
        Self { conditions, at_line_start, at_input_start, head, context, action }
    }

    /// Where each match that has its token end at `end` ends with its context.
    fn reaches(&self, text: &Text, end: usize) -> Vec<usize> {
        match &self.context {
            Context::None => vec![end],
            Context::LineEnd => Vec::from_iter(text.is_line_end(end).then_some(end + 1)),
            Context::Follows(pieces) => ways(pieces, text, end).into_iter().map(|way| way.0).collect(),
            Context::DoesNotFollow(pieces) => Vec::from_iter(ways(pieces, text, end).is_empty().then_some(end)),
        }
    }
}

/// The matches at a character, with the best last. The first is that character, unmatched.
pub fn matches(rules: &[Rule], text: &Text, at: usize, in_other: bool, line_start: bool) -> Vec<Match> {
    let unmatched = Match { action: Action::Unmatched, end: at + text.symbol(at).unwrap().1, groups: Vec::new() };
    let mut found = vec![((0, Reverse(0)), unmatched)];
    for (index, rule) in rules.iter().enumerate() {
        let is_anchored = (line_start || !rule.at_line_start) && (at == text.first || !rule.at_input_start);
        if !rule.conditions[usize::from(in_other)] || !is_anchored {
            continue;
        }
        for (end, groups) in ways(&rule.head, text, at) {
            let one = Match { action: rule.action, end, groups };
            found.extend(rule.reaches(text, end).into_iter().map(|reach| ((reach, Reverse(index)), one.clone())));
        }
    }
    found.sort_by_key(|ranked| ranked.0);
    found.into_iter().map(|ranked| ranked.1).collect()
}
