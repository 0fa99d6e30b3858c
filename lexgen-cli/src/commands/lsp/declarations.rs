//! What the code of a spec declares: helpers, types and variants.
//!
//! This goes by words and brackets, so that it holds while the code is half typed.

use super::reading::{Reading, touches};
use crate::lexemes::{Lexeme, lexemes};
use lexgen_core::internal::diagnostic::Span;
use lexgen_core::internal::spec::{Dialect, Part};

/// The words that the name of an item follows.
const KEYWORDS: [&str; 9] =
    ["fn", "struct", "enum", "union", "trait", "type", "const", "static", "mod"];

pub struct Declaration<'a> {
    pub name: &'a str,
    pub span: Span,
    pub is_variant: bool,
    /// The enum, module, trait or implemented type that holds it.
    pub owner: Option<&'a str>,
    /// For an item within a function or an action, the code that can see it.
    block: Option<Span>,
}

pub struct Declarations<'a> {
    reading: &'a Reading,
    all: Vec<Declaration<'a>>,
    /// The body of each `impl`, and its type.
    impls: Vec<(Span, &'a str)>,
}

/// A word or a sign.
type Token<'a> = (&'a str, Span);

/// An open bracket.
struct Frame<'a> {
    start: usize,
    /// For the body of an item, its keyword and name.
    item: Option<(&'a str, &'a str)>,
    /// The declarations that only this block can see.
    locals: Vec<usize>,
}

impl<'a> Declarations<'a> {
    pub fn new(reading: &'a Reading) -> Self {
        let mut this = Self { reading, all: Vec::new(), impls: Vec::new() };
        for part in &reading.parts {
            match (part, reading.spec.dialect) {
                (Part::Code { code, .. }, Dialect::Flex) => this.read_c(*code),
                (Part::Code { code, .. }, _) => this.read_rust(*code, None),
                (Part::Action { code, .. }, Dialect::Lexgen) => this.read_rust(*code, Some(*code)),
                _ => {}
            }
        }
        this
    }

    /// The variants of the enum that `name` stands for at the offset.
    pub fn variants(&self, name: &str, offset: usize) -> impl Iterator<Item = &Declaration<'a>> {
        let name = self.type_named(name, offset).to_owned();
        self.all.iter().filter(move |it| it.is_variant && it.owner == Some(&name))
    }

    /// Where the word at the offset is declared.
    pub fn of_word_at(&self, offset: usize) -> Option<Span> {
        let tokens = tokens(self.reading, self.reading.code_at(offset)?);
        let at = tokens.iter().position(|&(text, span)| is_word(text) && touches(span, offset))?;
        let (name, span) = tokens[at];
        let named = || self.all.iter().filter(|it| it.name == name);
        if named().any(|it| it.span == span) {
            return Some(span);
        }
        let owned_by = |owner: &str| named().find(|it| it.owner == Some(owner));
        let before: Vec<&str> = tokens[at.saturating_sub(3)..at].iter().map(|it| it.0).collect();
        let found = match before[..] {
            ["self" | "super" | "crate", ":", ":"] => named().find(|it| it.owner.is_none()),
            [owner, ":", ":"] => owned_by(self.type_named(owner, offset)),
            [.., receiver, "."] if receiver != "." => match receiver {
                _ if !matches!(tokens.get(at + 1), Some(("(" | ":", _))) => None,
                "yy" => owned_by(&self.reading.spec.options.name),
                "self" => owned_by(self.type_named("Self", offset)),
                _ => only(named().filter(|it| it.owner.is_some() && !it.is_variant)),
            },
            _ => {
                let free = named().filter(|it| it.owner.is_none());
                let visible = free.filter(|it| it.block.is_none_or(|block| touches(block, offset)));
                let innermost = visible.max_by_key(|it| it.block.map(|block| block.start));
                // It may have been imported, which a method cannot be.
                let is_method = |it: &Declaration| self.impl_at(it.span.start).is_some();
                innermost
                    .or_else(|| only(named().filter(|it| it.owner.is_some() && !is_method(it))))
            }
        };
        found.map(|it| it.span)
    }

    fn impl_at(&self, offset: usize) -> Option<&'a str> {
        self.impls.iter().find(|(body, _)| touches(*body, offset)).map(|(_, name)| *name)
    }

    fn type_named<'n>(&'n self, name: &'n str, offset: usize) -> &'n str {
        self.impl_at(offset).filter(|_| name == "Self").unwrap_or(name)
    }

    fn read_rust(&mut self, code: Span, block: Option<Span>) {
        let tokens = tokens(self.reading, code);
        let back = |at: usize, count: usize| at.checked_sub(count).map_or("", |at| tokens[at].0);
        let (mut open, mut header) = (Vec::<Frame>::new(), 0);
        for (at, &(text, span)) in tokens.iter().enumerate() {
            match text {
                "(" | "[" => open.push(Frame { start: span.start, item: None, locals: Vec::new() }),
                "{" => {
                    let item = item_of(&tokens[header..at]);
                    open.push(Frame { start: span.start, item, locals: Vec::new() });
                }
                ")" | "]" | "}" => open.pop().into_iter().for_each(|it| self.close(it, span.end)),
                _ if is_word(text) => {
                    let item = open.last().and_then(|frame| frame.item);
                    let is_variant =
                        matches!((item, back(at, 1)), (Some(("enum", _)), "{" | "," | "]"));
                    let is_item = match [back(at, 2), back(at, 1)] {
                        ["macro_rules", "!"] | ["static", "mut"] => true,
                        [lead, keyword] => {
                            KEYWORDS.contains(&keyword) && !["*", "<", ","].contains(&lead)
                        }
                    };
                    if is_variant || (is_item && !["fn", "mut", "unsafe"].contains(&text)) {
                        if let Some(frame) = open.last_mut().filter(|_| item.is_none()) {
                            frame.locals.push(self.all.len());
                        }
                        let owner = item.map(|(_, name)| name);
                        self.all.push(Declaration { name: text, span, is_variant, owner, block });
                    }
                }
                _ => {}
            }
            if matches!(text, "{" | "}" | ";") {
                header = at + 1;
            }
        }
        open.into_iter().rev().for_each(|frame| self.close(frame, code.end));
    }

    fn close(&mut self, frame: Frame<'a>, end: usize) {
        let body = Span::new(frame.start, end);
        frame.locals.iter().for_each(|&index| self.all[index].block = Some(body));
        if let Some(("impl", name)) = frame.item {
            self.impls.push((body, name));
        }
    }

    /// Macros, and functions with a body.
    fn read_c(&mut self, code: Span) {
        let tokens = tokens(self.reading, code);
        let (mut depth, mut callee) = (0usize, None);
        for (at, &(text, span)) in tokens.iter().enumerate() {
            let declared = match &tokens[..=at] {
                [.., ("#", _), ("define", _), _] => Some((text, span)),
                [.., (")", _), ("{", _)] if depth == 0 => callee.take(),
                [.., name, ("(", _)] if depth == 0 => {
                    callee = Some(*name);
                    None
                }
                _ => None,
            };
            self.all.extend(declared.map(|(name, span)| Declaration {
                name,
                span,
                is_variant: false,
                owner: None,
                block: None,
            }));
            match text {
                "(" | "{" => depth += 1,
                ")" | "}" => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
    }
}

fn tokens(reading: &Reading, code: Span) -> Vec<Token<'_>> {
    let bytes = &reading.source.bytes;
    let all = lexemes(bytes, code, reading.spec.dialect);
    let kept = all.filter(|(lexeme, _)| matches!(lexeme, Lexeme::Word | Lexeme::Sign));
    // A lifetime counts as its quote, so that `'static` is no keyword.
    kept.map(|(_, span)| (str::from_utf8(&bytes[span.start..span.end]).unwrap_or(""), span))
        .map(|(text, span)| (if text.starts_with('\'') { "'" } else { text }, span))
        .collect()
}

fn is_word(text: &str) -> bool {
    text.starts_with(|first: char| first == '_' || first.is_alphabetic())
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

/// The keyword and the name of the item whose body follows `header`, if it holds named things.
fn item_of<'a>(header: &[Token<'a>]) -> Option<(&'a str, &'a str)> {
    let starts = ["fn", "enum", "mod", "trait", "impl"];
    let start = header.iter().position(|token| starts.contains(&token.0))?;
    match header[start].0 {
        "fn" => None,
        "impl" => {
            // The type is the last word outside angle brackets.
            let (mut depth, mut name) = (0usize, None);
            for pair in header[start..].windows(2).take_while(|pair| pair[1].0 != "where") {
                match [pair[0].0, pair[1].0] {
                    [_, "<"] => depth += 1,
                    [lead, ">"] if lead != "-" => depth = depth.saturating_sub(1),
                    [_, word] if depth == 0 && is_word(word) => name = Some(word),
                    _ => {}
                }
            }
            Some(("impl", name?))
        }
        keyword => Some((keyword, header.get(start + 1)?.0)),
    }
}
