//! What the C outside the actions declares.

use super::macros::{Branch, Conditionals, lines};
use super::parser::Parser;
use super::{Code, Declaration, Expr, Macros, Type, Word, words};
use crate::port::flex::c_tokens::integer;
use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::rc::Rc;

#[derive(Debug)]
pub struct Function {
    pub result: Type,
    /// `None` if they cannot be read, or end in `...`.
    pub parameters: Option<Vec<Declaration>>,
    /// `None` for a prototype, and where an `#if` has a say.
    pub body: Option<Rc<Code>>,
    pub source: String,
}

#[derive(Debug, Default)]
pub struct Unit {
    /// As the actions see them.
    pub macros: Macros,
    /// Those of enums.
    enumerators: HashMap<String, i32>,
    /// `None` for one that is defined in more than one way.
    pub variables: HashMap<String, Option<Declaration>>,
    /// The members of structs and unions.
    pub records: HashMap<String, Vec<Declaration>>,
    pub aliases: HashMap<String, Type>,
    pub functions: HashMap<String, Function>,
}

/// One text, after the preprocessor.
struct Text {
    source: Rc<str>,
    words: Vec<Word>,
    /// For each word, whether it is surely compiled.
    is_certain: Vec<bool>,
    comments: Vec<Range<usize>>,
}

impl Unit {
    /// `before` and `after` are the C before and after the actions.
    pub fn of_spec(before: &str, after: &str) -> Self {
        let (mut unit, mut macros) = (Self::default(), Macros::default());
        unit.add(&preprocess(before, &mut macros, Branch::Taken));
        unit.macros = macros.clone();
        unit.add(&preprocess(after, &mut macros, Branch::Taken));
        unit
    }

    /// A parser's header, all of which stands within guards.
    pub fn of_header(source: &str) -> Self {
        let (mut unit, mut macros) = (Self::default(), Macros::default());
        unit.add(&preprocess(source, &mut macros, Branch::Undecided));
        Self { macros, ..unit }
    }

    pub fn constant(&self, name: &str) -> Option<i32> {
        let defined = self.macros.get(name).and_then(|found| found.constant());
        defined.or(self.enumerators.get(name).copied())
    }

    fn add(&mut self, text: &Text) {
        let mut parser = Parser::new(&text.source, &text.words, &[]);
        while !parser.is_at_end() {
            let start = parser.at;
            // These only group what they hold.
            let opens_group = matches!(parser.peek(0), "namespace" | "extern");
            let mut body = None;
            while !parser.is_at_end() && !parser.eat(";") && !parser.eat("}") {
                let (at, is_brace) = (parser.at, parser.peek(0) == "{");
                if is_brace && opens_group {
                    parser.take();
                    break;
                }
                parser.skip_group();
                if is_brace && at > start && text.words[at - 1].is(")") {
                    body = Some(at + 1..(parser.at - 1).max(at + 1));
                    break;
                }
            }
            self.add_item(text, start..parser.at, body);
        }
    }

    fn add_item(&mut self, text: &Text, item: Range<usize>, body: Option<Range<usize>>) {
        let words = &text.words[item.clone()];
        let is_certain = text.is_certain[item].iter().all(|&is_certain| is_certain);
        let mut parser = Parser::new(&text.source, words, &[]);
        if let Some((name, result)) = parser.attempt(function_head) {
            let place = words[0].place.start..words[words.len() - 1].place.end;
            let is_first = self.functions.get(&name).is_none_or(|old| !old.source.ends_with('}'));
            if !is_first && body.is_none() {
                return;
            }
            let body = body.filter(|_| is_certain && is_first).map(|body| {
                let index = |at| text.comments.partition_point(|comment| comment.start < at);
                let first = index(text.words[body.start - 1].place.start);
                let comments = &text.comments[first..index(place.end).max(first)];
                let words = text.words[body].to_vec();
                let statements = Parser::new(&text.source, &words, comments).all_statements();
                Rc::new(Code { source: text.source.clone(), words, statements })
            });
            let (parameters, source) = (parser.parameters(), text.source[place].into());
            self.functions.insert(name, Function { result, parameters, body, source });
        } else if !is_certain || parser.attempt(|parser| self.add_type(parser)).is_none() {
            for new in parser.declarations().unwrap_or_default() {
                let is_clear = match self.variables.get(&new.name) {
                    Some(_) if new.is_extern => continue,
                    Some(old) => old.as_ref().is_some_and(|old| old.is_extern || *old == new),
                    None => true,
                };
                self.variables.insert(new.name.clone(), Some(new).filter(|_| is_clear));
            }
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
        if keyword == "enum" {
            self.add_enumerators(parser)?;
        }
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
                self.aliases.insert(name.into(), Type { name: "int".into(), ..Type::default() });
            } else {
                self.records.insert(name.into(), members.clone());
            }
        }
        Some(())
    }

    fn add_enumerators(&mut self, parser: &mut Parser) -> Option<()> {
        let number = |value: &Expr| match value {
            Expr::Number(digits) => integer(digits),
            Expr::Char(byte) => Some(i32::from(*byte)),
            _ => None,
        };
        let mut next = Some(0);
        while let Some(name) = parser.name() {
            if parser.eat("=") {
                next = match parser.assignment()? {
                    Expr::Prefix("-", value) => number(&value).map(|value| -value),
                    Expr::Name(other) => self.constant(&other),
                    value => number(&value),
                };
            }
            self.enumerators.extend(next.map(|value| (name.into(), value)));
            next = next.and_then(|value| value.checked_add(1));
            parser.eat(",");
        }
        (parser.peek(0) == "}").then_some(())
    }
}

/// A function's name and result, up to and with its `(`.
fn function_head(parser: &mut Parser) -> Option<(String, Type)> {
    let result = match parser.peek(1) {
        "(" => Type { name: "int".into(), ..Type::default() },
        _ => parser.type_name()?,
    };
    Some((parser.name().filter(|_| parser.eat("("))?.into(), result))
}

/// Code in branches as doubtful as `trusted` counts as certain.
fn preprocess(source: &str, macros: &mut Macros, trusted: Branch) -> Text {
    let (all, comments) = words::split(source);
    let mut text = Text { source: source.into(), words: vec![], is_certain: vec![], comments };
    let mut conditionals = Conditionals::default();
    let lines = lines(&all);
    let mut runs = lines.chunk_by(|one, next| !one[0].is("#") && !next[0].is("#")).peekable();
    while let Some(run) = runs.next() {
        let (line, branch) = (run[0], conditionals.branch());
        let next = runs.peek().map_or(&[][..], |run| run[0]);
        if line[0].is("#") && conditionals.follow(&line[1..], next, macros)
            || branch == Branch::Skipped
        {
            continue;
        }
        if line[0].is("#") {
            macros.follow(line, source, branch <= trusted);
        } else {
            let words = run.concat();
            let expanded = macros.expand(&words, &HashSet::new());
            let is_certain = branch <= trusted && expanded.is_some();
            text.words.extend(expanded.unwrap_or(words));
            text.is_certain.resize(text.words.len(), is_certain);
        }
    }
    text
}
