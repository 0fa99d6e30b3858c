//! `^` and `$` where other dialects read them differently.

use super::written::{Role, Written};
use super::{Habit, Surroundings, regex_habit};
use crate::pattern::token::Token;

/// Each is checked against the whole pattern, so only the first few are.
const MOST_ANCHORS: usize = 32;

/// `#.*(\n|$)` and `a|^b`. flex's users write `$` and `^` for the characters too, so this is only
/// raised where an anchor would be at home.
pub fn inner_anchor(written: &Written<'_>, index: usize, _: &Surroundings<'_>) -> Option<Habit> {
    if written.anchors.binary_search(&index).ok()? >= MOST_ANCHORS {
        return None;
    }
    let piece = &written.pieces[index];
    let is_end = piece.token == Token::Dollar;
    // In a rule this is a true anchor, and in a definition the grammar has warned of it.
    if index == if is_end { written.len() - 1 } else { 0 } {
        return None;
    }
    // The rest of the match, if all of it lies on the side where an anchor would have it.
    let inside = path_through(written, index).and_then(|[before, after]| match is_end {
        true => after.is_empty().then_some(before),
        false => before.is_empty().then_some(after),
    });
    // `(_|$)` is a choice of characters, but `(\n|$)` is a choice of ends.
    let has_spaces =
        || [r"\n", r"\r", r"\s"].iter().any(|it| written.text(0..written.len()).contains(it));
    let is_at_edge = inside.as_ref().is_some_and(|inside| !inside.is_empty() || has_spaces());
    if !is_at_edge && !is_regex_idiom(written, index) {
        return None;
    }
    let inside = inside.unwrap_or_default();
    let (name, place, example) = match is_end {
        true => ("a dollar sign", "last", "r$"),
        false => ("a caret", "first", "^r"),
    };
    let anchor = piece.text;
    let has_rule = written.role == Role::Rule
        && !inside.is_empty()
        && written.len() < 100
        && !written.has_outermost(&Token::Slash)
        && written.pieces.iter().all(|other| other.flags == piece.flags);
    let text: String = inside.iter().map(|&at| written.spelt(at)).collect();
    let rule = match (has_rule, is_end) {
        (true, true) => format!("{text}$"),
        (true, false) => format!("^{text}"),
        (false, _) => example.into(),
    };
    let label = format!("an anchor must be the {place} character of a rule");
    let warning = regex_habit(
        format!("this `{anchor}` is {name}, not an anchor"),
        piece.span,
        label,
    )
    .help(format!(
        "for the anchor, give that case a rule of its own, `{rule}`; rules share an action with `|`"
    ));
    Some(Habit::new(warning, "for the character", piece.span, format!("\\{anchor}")))
}

/// Whether its neighbours make an anchor of the token, wherever it stands: `(^a`, `(^|`, `a$)`,
/// `\n^`, `$\n` and `$^`. A repeated one counts too, since the regex crate then matches no text.
fn is_regex_idiom(written: &Written<'_>, index: usize) -> bool {
    let (before, after) = (written.spelt_before(index), written.spelt(index + 1));
    let is_repeated =
        matches!(written.token(index + 1), Some(Token::Postfix(b'*' | b'+') | Token::Count(..)));
    is_repeated
        || match written.spelt(index) {
            "^" => matches!(before, r"\n" | r"\r" | "$") || before.starts_with('('),
            _ => matches!(after, r"\n" | r"\r") || after == ")" && before != "|" && before != "(",
        }
}

/// The tokens that a match passes before and after the one at `index`: all but the groups round it
/// and their other alternatives. `None` if that token or one of those groups is repeated.
fn path_through(written: &Written<'_>, index: usize) -> Option<[Vec<usize>; 2]> {
    let (mut before, mut after) = (Vec::new(), Vec::new());
    let (mut first, mut last) = (index, index);
    loop {
        match written.token(last + 1) {
            Some(Token::Postfix(b'?')) if first < last => last += 1,
            Some(Token::Postfix(_) | Token::Count(..)) => return None,
            _ => {}
        }
        let group = written.pieces[first].group;
        let (start, end) = match group {
            Some(open) => (open + 1, written.pieces[open].partner?),
            None => (0, written.len()),
        };
        let goes_on = |&at: &usize| {
            let piece = &written.pieces[at];
            piece.group != group || piece.token != Token::Bar
        };
        before.extend((start..first).rev().take_while(goes_on));
        after.extend((last + 1..end).take_while(goes_on));
        let Some(open) = group else { break };
        (first, last) = (open, end);
    }
    before.reverse();
    // The rule's own anchors match no text.
    before.retain(|&at| at > 0 || !matches!(written.spelt(at), "^" | r"\A"));
    after.retain(|&at| at < written.len() - 1 || written.spelt(at) != "$");
    Some([before, after])
}

/// `^a|b` and `a|b$`, where other dialects anchor one alternative.
pub fn shared_anchor(written: &Written<'_>) -> Option<Habit> {
    let count = written.len();
    let (starts, ends) =
        (matches!(written.spelt(0), "^" | r"\A"), written.spelt_before(count) == "$");
    if written.role != Role::Rule || !(starts || ends) {
        return None;
    }
    let outermost = |wanted: Token<'static>| {
        (0..count).filter(move |&at| {
            written.pieces[at].group.is_none() && written.pieces[at].token == wanted
        })
    };
    let end = outermost(Token::Slash).next().unwrap_or(count - usize::from(ends));
    outermost(Token::Bar).next().filter(|&bar| bar < end)?;
    let head = usize::from(starts)..end;
    let anchor = &written.pieces[if starts { 0 } else { count - 1 }];
    let message = format!("`{}` applies to all the alternatives", anchor.text);
    let warning = regex_habit(message, anchor.span, "in most regex dialects it applies to one")
        .help(
            "to anchor one alternative, give it a rule of its own; rules share an action with `|`",
        );
    let [before, head, after] = [0..head.start, head, end..count].map(|part| written.text(part));
    let plain = format!("{before}({head}){after}");
    Some(Habit::new(warning, "for all of them", written.span(0..count), plain))
}
