//! Perl's `(?=s)` and `(?!s)`, spelt with trailing context or with set operations.

use super::failures::instead;
use super::written::{Role, Written};
use crate::diagnostic::Diagnostic;
use crate::pattern::token::Token;
use std::ops::Range;

const ANY_TEXT: &str = "(?s:.*)";

struct LookAhead<'w, 'a> {
    written: &'w Written<'a>,
    /// The index of `(?`, and of its `)`.
    open: usize,
    close: usize,
    is_negated: bool,
}

/// Gives the error of the look-ahead at `open` a spelling that can stand in its place, if one is known.
pub fn explain(error: Diagnostic, written: &Written<'_>, open: usize) -> Diagnostic {
    let Some(close) = written.pieces[open].partner.filter(|&close| close > open + 2) else {
        return error;
    };
    let ahead = LookAhead { written, open, close, is_negated: written.spelt(open + 1) == "!" };
    let is_only_one = (0..written.len()).all(|at| at == open || written.spelt(at) != "(?");
    if let Some(rule) = ahead.at_end().filter(|_| is_only_one) {
        let form = if ahead.is_negated { "r/{!}s" } else { "r/s" };
        let purpose = format!("to look ahead with `{form}`");
        return instead(error).spelling(&purpose, written.span(0..written.len()), rule).preferred();
    }
    let respelt = ahead.before_character().or_else(|| ahead.before_each_character());
    if let Some((tokens, meant)) = respelt {
        return instead(error)
            .spelling("for the same meaning", written.span(tokens), meant)
            .preferred();
    }
    match ahead.in_loop().filter(|_| is_only_one).as_deref() {
        Some([rule]) => {
            let whole = written.span(0..written.len());
            instead(error).spelling("for the same meaning", whole, rule).preferred()
        }
        Some([first, second]) => instead(error).help(format!(
            "only a whole rule can look ahead, so write two that share the action:\n{first}  |\n{second}"
        )),
        _ => error,
    }
}

impl LookAhead<'_, '_> {
    fn context(&self) -> Range<usize> {
        self.open + 2..self.close
    }

    fn is_of_one_character(&self) -> bool {
        self.context().len() == 1 && self.written.is_single(self.open + 2)
    }

    /// Whether the pattern is a rule to which context can be added.
    fn is_plain_rule(&self) -> bool {
        let is_barred = [Token::Bar, Token::Slash].iter().any(|it| self.written.has_outermost(it));
        self.written.role == Role::Rule && !is_barred
    }

    /// `ab(?!c)`
    fn at_end(&self) -> Option<String> {
        let Self { written, open, close, is_negated } = *self;
        // Only the beginning of what follows counts, and `{!}` needs a longest match.
        let end = close - usize::from(is_negated && written.spelt(close - 1) == "+");
        let is_unbounded = (open + 2..end).any(|at| {
            matches!(written.token(at), Some(Token::Postfix(b'*' | b'+') | Token::Count(_, None)))
        });
        let fits = self.is_plain_rule() && !(is_negated && is_unbounded);
        (open > 0 && close + 1 == written.len() && fits).then(|| {
            let operator = if is_negated { "/{!}" } else { "/" };
            let (head, context) = (written.text(0..open), written.text(open + 2..end));
            format!("{head}{operator}{context}")
        })
    }

    /// `(?!b)[a-z]`
    fn before_character(&self) -> Option<(Range<usize>, String)> {
        let (written, next) = (self.written, self.close + 1);
        let is_alone = !written.is_repetition(next + 1)
            && !matches!(written.token(next + 1), Some(Token::Infix(_)));
        (self.is_of_one_character() && written.is_single(next) && is_alone).then(|| {
            let operator = if self.is_negated { "{-}" } else { "{&}" };
            (
                self.open..next + 1,
                [written.spelt(next), operator, written.text(self.context())].concat(),
            )
        })
    }

    /// `((?!end).)*end`
    fn before_each_character(&self) -> Option<(Range<usize>, String)> {
        let (written, each) = (self.written, self.close + 1);
        let start = self.open.checked_sub(1)?;
        let closer = each + 3..each + 3 + self.context().len();
        let fits = self.is_negated
            && matches!(written.spelt(start), "(" | "(?:")
            && written.is_single(each)
            && (written.spelt(each + 1), written.spelt(each + 2)) == (")", "*")
            && closer.end <= written.len()
            && written.text(closer.clone()) == written.text(self.context())
            && closer
                .clone()
                .all(|at| matches!(written.token(at), Some(Token::Symbol(_) | Token::Text(_))))
            && !written.is_repetition(closer.end);
        fits.then(|| {
            let (each, text) = (written.spelt(each), written.operand(closer.clone()));
            (start..closer.end, format!("({each}*{text}){{&}}{{..}}{text}"))
        })
    }

    /// `(others|x(?!s))+`, where `x` and `s` are two characters, as one rule or two. Within the loop a
    /// run of `x` must be followed by one of the others that does not begin with `s`; only a run at
    /// its end looks further.
    fn in_loop(&self) -> Option<Vec<String>> {
        let Self { written, open, close, .. } = *self;
        let (x, start) = (open.checked_sub(1)?, written.pieces[open].group?);
        let end = written.pieces[start].partner?;
        let is_edge = |at: usize| at == start || at == end || written.spelt(at) == "|";
        let refused = written.symbol(open + 2).filter(|_| self.is_of_one_character())?;
        let fits = self.is_negated
            && self.is_plain_rule()
            && written.pieces[start].group.is_none()
            && matches!(written.spelt(start), "(" | "(?:")
            && written.symbol(x)? != refused
            && is_edge(x - 1)
            && is_edge(close + 1)
            && matches!(written.spelt(end + 1), "+" | "*")
            && !written.is_repetition(end + 2);
        let sides = [start + 1..x.checked_sub(1)?, close + 2..end];
        let sides: Vec<Range<usize>> = sides.into_iter().filter(|side| !side.is_empty()).collect();
        if !fits || sides.is_empty() {
            return None;
        }
        let others = Vec::from_iter(sides.iter().map(|side| written.text(side.clone()))).join("|");
        let (x, s) = (written.spelt(x), written.text(self.context()));
        let after_run = match &sides[..] {
            [side] if side.len() == 1 && written.is_single(side.start) => {
                format!("{others}{{-}}{s}")
            }
            _ => format!("({others}){{-}}({s}{ANY_TEXT})"),
        };
        let (head, each) = (written.text(0..start), format!("({others}|{x}+{after_run})"));
        let (repeat, tail) = (written.spelt(end + 1), written.text(end + 2..written.len()));
        if tail.is_empty() {
            return Some(vec![
                format!("{head}{each}{repeat}"),
                format!("{head}{each}*{x}+/{{!}}{s}"),
            ]);
        }
        let follows_run = written.symbol(end + 2)? != refused && !written.is_repetition(end + 3);
        follows_run.then(|| match repeat {
            "*" => vec![format!("{head}{each}*{x}*{tail}")],
            _ => vec![format!("{head}({each}+{x}*|{x}+){tail}")],
        })
    }
}
