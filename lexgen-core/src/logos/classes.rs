//! The leaves of a regex: what a character or class matches, and how to spell it.
//!
//! A class is written as its author wrote it only if our own parser, given that spelling, finds the
//! set that regex-syntax found. Otherwise the set is listed.

use super::grammar::Case;
use crate::diagnostic::Span;
use crate::pattern::{CharSet, Parser, Pattern, Syntax, Unit, show_set};
use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, HirKind};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Flags {
    pub unicode: bool,
    pub case: Case,
    pub dot_all: bool,
    pub multi_line: bool,
    pub crlf: bool,
    pub extended: bool,
    /// `(?U)`
    pub lazy: bool,
}

impl Flags {
    pub const PLAIN: Self = Self {
        unicode: true,
        case: Case::Exact,
        dot_all: false,
        multi_line: false,
        crlf: false,
        extended: false,
        lazy: false,
    };
}

#[derive(Debug, Clone)]
pub struct Leaf {
    pub set: CharSet,
    /// `Byte` only if the set has bytes that are no ASCII.
    pub unit: Unit,
    /// It is one character in all its cases, so it means the same within `(?i:..)`.
    pub is_folded: bool,
    /// The author's spelling, in our syntax, where it may well have another meaning.
    draft: Option<String>,
}

pub fn ascii() -> CharSet {
    CharSet::from_ranges([(0, 0x7F)])
}

pub fn leaf(regex: &str, ast: &Ast, flags: Flags) -> Result<Leaf, String> {
    let hir = TranslatorBuilder::new()
        .utf8(false)
        .unicode(flags.unicode)
        .case_insensitive(flags.case == Case::Ignored)
        .dot_matches_new_line(flags.dot_all)
        .crlf(flags.crlf)
        .build()
        .translate(regex, ast)
        .map_err(|error| error.kind().to_string())?;
    let (mut set, unit) = match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
            (CharSet::from_ranges(ranges).intersection(&CharSet::all(Unit::Char)), Unit::Char)
        }
        HirKind::Class(Class::Bytes(class)) => {
            let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
            (CharSet::from_ranges(ranges), Unit::Byte)
        }
        HirKind::Literal(literal) => match str::from_utf8(&literal.0) {
            Ok(text) => {
                (CharSet::from_ranges(text.chars().map(|c| (c.into(), c.into()))), Unit::Char)
            }
            Err(_) => (CharSet::single(literal.0[0].into()), Unit::Byte),
        },
        _ => return Err("a class is of an unknown kind".into()),
    };
    if flags.case == Case::AsciiIgnored {
        let letters =
            (0..0x80).filter(|&code| (code as u8).is_ascii_alphabetic() && set.contains(code));
        set = set.union(&CharSet::from_ranges(letters.map(|code| (code ^ 0x20, code ^ 0x20))));
    }
    let is_ascii = set.difference(&ascii()).is_empty();
    let is_folded = match flags.case {
        Case::Exact => false,
        Case::Ignored => is_ascii || flags.unicode,
        Case::AsciiIgnored => is_ascii,
    };
    let draft = match ast {
        Ast::ClassPerl(_) | Ast::ClassUnicode(_) => Some(source(regex, ast.span()).into()),
        Ast::ClassBracketed(class) => Some(bracketed(regex, class, unit)),
        _ => None,
    };
    let unit = if is_ascii { Unit::Char } else { unit };
    Ok(Leaf { set, unit, is_folded: is_folded && matches!(ast, Ast::Literal(_)), draft })
}

impl Leaf {
    pub fn plain(set: CharSet, unit: Unit) -> Self {
        Self { set, unit, is_folded: false, draft: None }
    }

    /// What `\w` matches.
    pub fn word(is_unicode: bool) -> CharSet {
        let unit = if is_unicode { Unit::Char } else { Unit::Byte };
        meaning(r"\w", unit).unwrap_or_default()
    }

    /// One operand that matches the set, in a spec whose symbols are `unit`s.
    pub fn spelling(&self, unit: Unit) -> String {
        let is_right = |draft: &&String| meaning(draft, unit).as_ref() == Some(&self.set);
        self.draft.as_ref().filter(is_right).cloned().unwrap_or_else(|| show_set(&self.set, unit))
    }
}

/// The set that a spec would take `text` for, if it draws no message.
fn meaning(text: &str, unit: Unit) -> Option<CharSet> {
    fn set(pattern: &Pattern) -> Option<CharSet> {
        match pattern {
            Pattern::Set(set) => Some(set.clone()),
            Pattern::Difference(left, right) => Some(set(left)?.difference(&set(right)?)),
            Pattern::Intersection(left, right) => Some(set(left)?.intersection(&set(right)?)),
            Pattern::Union(parts) => {
                parts.iter().try_fold(CharSet::default(), |all, part| Some(all.union(&set(part)?)))
            }
            _ => None,
        }
    }
    let mut messages = Vec::new();
    let mut parser = Parser::new(text.as_bytes(), Syntax { unit, ..Syntax::default() });
    let pattern = parser.whole(Span::new(0, text.len()), &mut messages)?;
    set(&pattern.head).filter(|_| messages.is_empty())
}

fn source<'a>(regex: &'a str, span: &ast::Span) -> &'a str {
    &regex[span.start.offset..span.end.offset]
}

fn bracketed(regex: &str, class: &ast::ClassBracketed, unit: Unit) -> String {
    operand(regex, &class.kind, class.negated, unit)
}

fn operand(regex: &str, set: &ClassSet, is_negated: bool, unit: Unit) -> String {
    let compound = match set {
        ClassSet::BinaryOp(operation) => {
            let [left, right] =
                [&operation.lhs, &operation.rhs].map(|side| operand(regex, side, false, unit));
            match operation.kind {
                ClassSetBinaryOpKind::Intersection => format!("({left}{{&}}{right})"),
                ClassSetBinaryOpKind::Difference => format!("({left}{{-}}{right})"),
                // There is no such operator, and an empty draft is never right.
                ClassSetBinaryOpKind::SymmetricDifference => return String::new(),
            }
        }
        ClassSet::Item(item) => {
            let (mut members, mut nested) = (String::new(), Vec::new());
            add(regex, item, unit, &mut members, &mut nested);
            if nested.is_empty() {
                return format!("[{}{members}]", if is_negated { "^" } else { "" });
            }
            nested.extend((!members.is_empty()).then(|| format!("[{members}]")));
            if nested.len() == 1 { nested.remove(0) } else { format!("({})", nested.join("|")) }
        }
    };
    if is_negated { format!("((?s:.){{-}}{compound})") } else { compound }
}

fn add(
    regex: &str,
    item: &ClassSetItem,
    unit: Unit,
    members: &mut String,
    nested: &mut Vec<String>,
) {
    match item {
        ClassSetItem::Empty(_) => {}
        ClassSetItem::Literal(literal) => add_member(literal.c, unit, members),
        ClassSetItem::Range(range) => {
            add_member(range.start.c, unit, members);
            members.push('-');
            add_member(range.end.c, unit, members);
        }
        ClassSetItem::Ascii(_) | ClassSetItem::Unicode(_) | ClassSetItem::Perl(_) => {
            members.push_str(source(regex, item.span()));
        }
        ClassSetItem::Bracketed(class) => nested.push(bracketed(regex, class, unit)),
        ClassSetItem::Union(union) => {
            union.items.iter().for_each(|item| add(regex, item, unit, members, nested));
        }
    }
}

fn add_member(member: char, unit: Unit, members: &mut String) {
    match member {
        '\\' | '[' | ']' | '^' | '-' => members.extend(['\\', member]),
        ' '..='~' => members.push(member),
        _ => members.push_str(&show_set(&CharSet::single(member.into()), unit)),
    }
}
