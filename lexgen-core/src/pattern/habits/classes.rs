//! What looks like structure inside `[...]`, where there is none.

use super::written::Written;
use super::{Habit, Surroundings, regex_habit};
use crate::diagnostic::{Diagnostic, Lint, Span};
use crate::pattern::class::Item;
use crate::pattern::token::Token;
use regex_syntax::ast::{self, Ast, ClassBracketed, ClassSet, ClassSetBinaryOpKind, ClassSetItem};

/// A longer class is not translated for a help.
const LONGEST: usize = 200;

/// The place and spelling of each member of the class at `index`.
fn members<'a>(written: &Written<'a>, index: usize) -> Option<Vec<(Span, &'a str)>> {
    let Some(Token::Class(class)) = written.token(index) else { return None };
    let member =
        |&(Item::Range { span, .. } | Item::Named { span, .. }): &Item| (span, written.at(span));
    Some(class.items.iter().map(member).collect())
}

/// The class at `index` with a backslash before each of the `places`.
fn escaped(written: &Written<'_>, index: usize, places: impl Iterator<Item = usize>) -> String {
    let Span { start: mut copied, end } = written.pieces[index].span;
    let mut text = String::new();
    for place in places {
        text.extend([written.at(Span::new(copied, place)), "\\"]);
        copied = place;
    }
    text + written.at(Span::new(copied, end))
}

/// `[a-z&&[^x]]`, `[a-g~~b-h]` and `[a-z[0-9]]`
pub fn operation(written: &Written<'_>, index: usize, _: &Surroundings<'_>) -> Option<Habit> {
    let members = members(written, index)?;
    let is_closed_twice = written.last_bracket > Some(index);
    let is_special = |&at: &usize| match members[at].1 {
        "[" => is_closed_twice && at + 1 < members.len(),
        mark @ ("&" | "~") => at > 0 && at + 2 < members.len() && members[at + 1].1 == mark,
        _ => false,
    };
    let special: Vec<usize> = (0..members.len()).filter(is_special).collect();
    let (place, mark) = members[*special.first()?];
    let class = written.pieces[index].span;
    let (message, length) = match mark {
        "[" => ("classes do not nest: this `[` is a character".into(), 1),
        _ => (format!("`{mark}{mark}` in a class is the character `{mark}`, not an operator"), 2),
    };
    let mut warning = regex_habit(message, Span::new(place.start, place.start + length), "");
    if is_closed_twice {
        warning = warning.label(Span::new(class.end - 1, class.end), "the class ends here");
    }
    warning = match translate(written, index) {
        Some((span, meant)) => warning.spelling("for the operation on classes", span, meant),
        None => warning.help("classes combine with `{&}`, `{-}` and `{+}`, as in `[a-z]{-}[x]`"),
    };
    let plain = escaped(written, index, special.iter().map(|&at| members[at].0.start));
    Some(Habit::new(warning, "for the characters", class, plain))
}

/// The class that the regex crate would read from the token at `index` on, in our syntax.
fn translate(written: &Written<'_>, index: usize) -> Option<(Span, String)> {
    let ends = (index + 1..=written.len()).map(|end| written.span(index..end));
    let mut short = ends.take_while(|span| span.end - span.start <= LONGEST);
    short.find_map(|span| {
        let text = Some(written.at(span)).filter(|text| text.ends_with(']'))?;
        let Ast::ClassBracketed(class) = &ast::parse::Parser::new().parse(text).ok()? else {
            return None;
        };
        Some((span, bracketed(class, text)?))
    })
}

fn bracketed(class: &ClassBracketed, text: &str) -> Option<String> {
    let inside = set(&class.kind, text)?;
    Some(
        match inside.strip_prefix('[').filter(|rest| !rest.contains("]{") && !rest.starts_with('^'))
        {
            _ if !class.negated => inside,
            Some(members) => format!("[^{members}"),
            None => format!("(?s:.){{-}}({inside})"),
        },
    )
}

fn set(class: &ClassSet, text: &str) -> Option<String> {
    let operand = |text: String| {
        if text.contains("]{") || text.contains("){") { format!("({text})") } else { text }
    };
    let spelling = match class {
        ClassSet::BinaryOp(operation) => {
            let (left, right) = (set(&operation.lhs, text)?, operand(set(&operation.rhs, text)?));
            match operation.kind {
                ClassSetBinaryOpKind::Intersection => format!("{left}{{&}}{right}"),
                ClassSetBinaryOpKind::Difference => format!("{left}{{-}}{right}"),
                ClassSetBinaryOpKind::SymmetricDifference => {
                    format!("{left}{{+}}{right}{{-}}({left}{{&}}{right})")
                }
            }
        }
        ClassSet::Item(item) => {
            let items = match item {
                ClassSetItem::Union(union) => &union.items[..],
                _ => std::slice::from_ref(item),
            };
            let (mut listed, mut parts) = (String::new(), Vec::new());
            for item in items {
                match item {
                    ClassSetItem::Bracketed(inner) => parts.push(operand(bracketed(inner, text)?)),
                    ClassSetItem::Literal(one) if matches!(one.c, '^' | '-' | ']') => {
                        listed.extend(['\\', one.c])
                    }
                    _ => listed.push_str(&text[item.span().start.offset..item.span().end.offset]),
                }
            }
            let listed = (!listed.is_empty()).then(|| format!("[{listed}]"));
            Vec::from_iter(listed.into_iter().chain(parts)).join("{+}")
        }
    };
    (1..=LONGEST).contains(&spelling.len()).then_some(spelling)
}

/// `[{LETTER}{DIGIT}]`
pub fn definition(written: &Written<'_>, index: usize, around: &Surroundings<'_>) -> Option<Habit> {
    let piece = &written.pieces[index];
    if !piece.text.contains('{') {
        return None;
    }
    let members = members(written, index)?;
    let in_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '-');
    let use_at = |&(brace, text): &(Span, &str)| {
        let rest = written.at(Span::new(brace.end, piece.span.end.min(brace.end + LONGEST)));
        let (name, after) = rest.split_at(rest.find(|c| !in_name(c))?);
        (text == "{" && after.starts_with('}') && (around.is_defined)(name))
            .then(|| Span::new(brace.start, brace.end + name.len() + 1))
    };
    let uses: Vec<Span> = members.iter().filter_map(use_at).collect();
    let first = *uses.first()?;

    let mut parts: Vec<String> = uses.iter().map(|&span| written.at(span).into()).collect();
    let is_in_use = |member: Span| {
        let after = uses.partition_point(|name| name.start <= member.start);
        after > 0 && member.start < uses[after - 1].end
    };
    let others =
        members.iter().filter(|member| !is_in_use(member.0)).map(|member| match member.1 {
            mark @ ("^" | "-" | "]") => format!("\\{mark}"),
            text => text.into(),
        });
    let others: String = others.collect();
    parts.extend((!others.is_empty()).then(|| format!("[{others}]")));
    let choice = if parts.len() == 1 { parts.concat() } else { format!("({})", parts.join("|")) };
    let meant = if piece.text.starts_with("[^") { format!("(?s:.){{-}}{choice}") } else { choice };

    let message = format!("`{}` is not expanded inside a class", written.at(first));
    let warning = Diagnostic::warning(Lint::NameInClass, message)
        .label(first, "this is the braces and the letters of the name")
        .spelling("for the definition", piece.span, meant);
    let plain = escaped(written, index, uses.iter().map(|span| span.start));
    Some(Habit::new(warning, "for the characters", piece.span, plain))
}
