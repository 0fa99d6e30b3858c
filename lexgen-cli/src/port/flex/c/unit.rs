//! What the C outside the actions declares.

use super::parser::Parser;
use super::{Code, Declaration, Expr, Macros, Moment, Text, Type, Word};
use crate::port::flex::c_tokens::integer;
use std::collections::{HashMap, HashSet};
use std::ops::Range;

#[derive(Debug)]
pub struct Function {
    pub result: Type,
    /// `None` if they cannot be read, or end in `...`.
    pub parameters: Option<Vec<Declaration>>,
    /// `None` for a prototype.
    pub body: Option<Code>,
    /// It is defined once, and no `#if` that cannot be decided has a say in it.
    pub is_certain: bool,
    pub source: String,
}

/// A struct or a union.
#[derive(Debug)]
pub struct Record {
    pub members: Vec<Declaration>,
    pub is_union: bool,
}

#[derive(Debug, Default)]
pub struct Unit {
    pub macros: Macros,
    enumerators: HashMap<String, i32>,
    /// `None` for one that is defined in more than one way.
    pub variables: HashMap<String, Option<Declaration>>,
    pub records: HashMap<String, Record>,
    pub aliases: HashMap<String, Type>,
    pub functions: HashMap<String, Function>,
    is_cpp: bool,
}

impl Unit {
    pub fn new(macros: Macros, texts: &[Text]) -> Self {
        let mut words = texts.iter().flat_map(|text| &text.words);
        let is_cpp = words.any(|word| word.is("::") || word.is("namespace") || word.is("class"));
        let mut unit = Self { macros, is_cpp, ..Self::default() };
        texts.iter().for_each(|text| unit.add(text));
        unit
    }

    pub fn constant(&self, name: &str, moment: Moment) -> Option<i32> {
        match self.macros.get(name, moment) {
            Some(_) => self.macros.constant(name, moment),
            None => self.enumerators.get(name).copied(),
        }
    }

    /// A type with its `typedef`s followed.
    pub fn resolve(&self, of: &Type) -> Type {
        let mut of = of.clone();
        // `typedef struct a a` is a circle.
        for _ in 0..16 {
            let Some(alias) = self.aliases.get(&of.name).filter(|it| it.name != of.name) else {
                break;
            };
            of = Type { name: alias.name.clone(), pointers: of.pointers + alias.pointers, ..of };
        }
        of
    }

    /// The type that a macro stands for. One that cannot be known has the macro's name.
    pub fn type_of_macro(&self, name: &str) -> Option<Type> {
        let found = self.macros.get(name, self.macros.now())?;
        let of = Parser::new("", &found.body, &[]).type_name().filter(|_| found.is_certain);
        Some(of.unwrap_or(Type::named(&format!("{name}?"))))
    }

    fn add(&mut self, text: &Text) {
        let doubted = |word: &Word| Word { is_certain: false, ..word.clone() };
        let words = (self.macros.expand(&text.words, &HashSet::new()))
            .unwrap_or_else(|| text.words.iter().map(doubted).collect());
        let mut parser = Parser::new(&text.source, &words, &[]);
        while !parser.is_at_end() {
            let start = parser.at;
            // These only group what they hold.
            let opens_group = parser.peek(0) == "namespace" || parser.peek(1) == "\"C\"";
            let mut body = None;
            while !parser.is_at_end() && !parser.eat(";") && !parser.eat("}") {
                let (at, first) = (parser.at, parser.peek(0));
                let follows_call = at > start && words[at - 1].is(")");
                if first == "{" && opens_group && !follows_call {
                    parser.take();
                    break;
                }
                if follows_call && parser.attempt(old_parameters).is_some() {
                    let at = parser.at;
                    parser.skip_group();
                    body = Some(at + 1 - start..(parser.at - 1).max(at + 1) - start);
                    break;
                }
                parser.skip_group();
            }
            let item = &words[start..parser.at];
            if self.add_function(text, item, body).is_none() {
                self.add_declarations(text, item);
            }
        }
    }

    fn add_function(
        &mut self,
        text: &Text,
        item: &[Word],
        body: Option<Range<usize>>,
    ) -> Option<()> {
        let mut parser = Parser::new(&text.source, item, &[]);
        let (name, result, parameters) = match (parser.attempt(function_head), &body) {
            (Some((name, result)), None) => (name, result, None),
            (head, Some(body)) => {
                let parameters = parameters(&mut parser).filter(|_| parser.at + 1 == body.start);
                match head.zip(parameters) {
                    Some(((name, result), parameters)) => (name, result, Some(parameters)),
                    // Attributes or macros stand round its name, which is still worth knowing.
                    None => {
                        let is_call = |pair: &&[Word]| pair[0].is_name() && pair[1].is("(");
                        let mut calls = item[..body.start].windows(2).filter(is_call);
                        let main = calls.clone().find(|pair| pair[0].is("main"));
                        let name = main.or(calls.next())?[0].text.to_string();
                        (name, Type::named("void"), None)
                    }
                }
            }
            (None, None) => return None,
        };
        let is_defined = self.functions.get(&name).is_some_and(|old| old.body.is_some());
        if is_defined && body.is_none() {
            return Some(());
        }
        let last = &item[item.len() - 1];
        let body = body.map(|body| {
            let index = |at| text.comments.partition_point(|comment| comment.start < at);
            let first = index(item[body.start - 1].place.start);
            let comments = &text.comments[first..index(last.place.end).max(first)];
            let words = item[body].to_vec();
            let statements = Parser::new(&text.source, &words, comments).all_statements();
            Code { source: text.source.clone(), words, statements, moment: last.moment }
        });
        // An old `main` whose parameters cannot be read ends here at its first `;`.
        let is_cut_short = name == "main" && !item.iter().nth_back(1).is_some_and(|it| it.is(")"));
        let body = body.or(is_cut_short.then(Code::default));
        let is_certain = !is_defined && item.iter().all(|word| word.is_certain);
        let source = text.source[item[0].place.start..last.place.end].into();
        self.functions.insert(name, Function { result, parameters, body, is_certain, source });
        Some(())
    }

    fn add_declarations(&mut self, text: &Text, item: &[Word]) {
        let is_certain = item.iter().all(|word| word.is_certain);
        let mut parser = Parser::new(&text.source, item, &[]);
        if is_certain && parser.attempt(|parser| self.add_type(parser)).is_some() {
            return;
        }
        if parser.eat("typedef") {
            // Even `bool` or `size_t` may now be anything.
            let names = parser.declarations().into_iter().flatten().map(|alias| alias.name);
            self.aliases.extend(names.map(|name| (name.clone(), Type::named(&(name + "?")))));
            return;
        }
        // An `#if` may choose part of a declaration.
        let is_whole = is_certain || item.iter().all(|word| !word.is_certain);
        for new in parser.declarations().unwrap_or_default() {
            let is_clear = match self.variables.get(&new.name) {
                Some(_) if new.is_extern => continue,
                Some(old) => old.as_ref().is_some_and(|old| old.is_extern || *old == new),
                None => true,
            };
            self.variables.insert(new.name.clone(), Some(new).filter(|_| is_clear && is_whole));
        }
    }

    /// A `typedef`, or the definition of a struct, union or enum.
    fn add_type(&mut self, parser: &mut Parser) -> Option<()> {
        let is_alias = parser.eat("typedef");
        if is_alias && let Some(aliases) = parser.attempt(Parser::declarations) {
            let plain = aliases.into_iter().filter(|alias| alias.length.is_none());
            self.aliases.extend(plain.map(|alias| (alias.name, alias.of)));
            return Some(());
        }
        let keyword = Some(parser.take()).filter(|it| ["struct", "union", "enum"].contains(it))?;
        let mut names = Vec::from_iter(parser.name());
        parser.expect("{")?;
        let mut members = Vec::new();
        let is_signed = keyword == "enum" && self.add_enumerators(parser)?;
        while !parser.is_at_end() && !parser.eat("}") {
            let found = parser.attempt(Parser::declarations);
            while found.is_none() && !parser.is_at_end() && parser.peek(0) != "}" {
                let is_last = [";", "{", ":"].contains(&parser.peek(0));
                parser.skip_group();
                if is_last {
                    break;
                }
            }
            members.extend(found.unwrap_or_default());
        }
        names.extend(parser.name().filter(|_| is_alias));
        for name in names {
            if keyword == "enum" {
                // As gcc and clang have it. C++ computes with any of them as an `int`.
                let of = Type::named(if is_signed || self.is_cpp { "int" } else { "unsigned" });
                self.aliases.insert(name.into(), of);
            } else {
                let (members, is_union) = (members.clone(), keyword == "union");
                self.records.insert(name.into(), Record { members, is_union });
            }
        }
        Some(())
    }

    /// Gives whether one of them may be negative.
    fn add_enumerators(&mut self, parser: &mut Parser) -> Option<bool> {
        let number = |value: &Expr| match value {
            Expr::Number(digits) => integer(digits),
            Expr::Char(byte) => Some(i32::from(*byte as i8)),
            _ => None,
        };
        let (mut next, mut is_signed) = (Some(0), false);
        while let Some(name) = parser.name() {
            if parser.eat("=") {
                next = match parser.assignment()? {
                    Expr::Prefix("-", value) => number(&value).map(|value| -value),
                    Expr::Name(other) => self.constant(&other, self.macros.now()),
                    value => number(&value),
                };
            }
            self.enumerators.extend(next.map(|value| (name.into(), value)));
            is_signed |= next.is_none_or(|value| value < 0);
            next = next.and_then(|value| value.checked_add(1));
            parser.eat(",");
        }
        (parser.peek(0) == "}").then_some(is_signed)
    }
}

/// A function's name and result, up to and with its `(`.
fn function_head(parser: &mut Parser) -> Option<(String, Type)> {
    // Old C leaves out `int`.
    _ = parser.peek(2) == "(" && parser.eat("static");
    let result = if parser.peek(1) == "(" { Type::named("int") } else { parser.type_name()? };
    Some((parser.name().filter(|_| parser.eat("("))?.into(), result))
}

/// The parameters of a definition, in the new style or the old, up to its `{`.
fn parameters(parser: &mut Parser) -> Option<Vec<Declaration>> {
    let mut all = parser.parameters()?;
    let declared = old_parameters(parser)?;
    // An old list has only names, which were read as types.
    if all.iter().all(|it| it.name.is_empty()) {
        for parameter in &mut all {
            let name = std::mem::take(&mut parameter.of.name);
            let found = declared.iter().find(|it| it.name == name).cloned();
            *parameter = found.unwrap_or(Declaration::of_int(&name, "0"));
            parameter.of.pointers += usize::from(parameter.length.take().is_some());
        }
    }
    Some(all)
}

/// The declarations between the `)` and the `{` of a function in the style before C89, if any.
fn old_parameters(parser: &mut Parser) -> Option<Vec<Declaration>> {
    let mut all = Vec::new();
    while parser.peek(0) != "{" {
        all.extend(parser.declarations().filter(|_| all.len() < 32)?);
    }
    Some(all)
}
