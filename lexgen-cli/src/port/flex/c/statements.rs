//! Statements. One that cannot be read is stepped over, and the next is tried.

use super::expressions::is_keyword;
use super::parser::Parser;
use super::{Expr, Kind, Statement, Test};
use crate::port::flex::c_tokens::is_name;

/// The longest action or function. Some statements have the translation look at all the rest.
const MOST_WORDS: usize = 10_000;

impl Parser<'_> {
    pub fn all_statements(&mut self) -> Vec<Statement> {
        if self.words.len() > MOST_WORDS {
            self.at = self.words.len();
            let kind = Kind::Unread("it is too long");
            return vec![Statement { kind, place: self.place_since(0), words: 0..self.at }];
        }
        self.statements("")
    }

    /// Up to `close` or the end. A comment from within a statement comes after it.
    fn statements(&mut self, close: &str) -> Vec<Statement> {
        let mut all = Vec::new();
        loop {
            let next = self.words.get(self.at).map_or(self.source.len(), |word| word.place.start);
            while let [comment, rest @ ..] = self.comments
                && comment.start < next
            {
                all.push(Statement { kind: Kind::Comment, place: comment.clone(), words: 0..0 });
                self.comments = rest;
            }
            if self.is_at_end() || self.peek(0) == close {
                return all;
            }
            all.push(self.statement());
        }
    }

    fn statement(&mut self) -> Statement {
        let start = self.at;
        let kind = self.attempt(Self::known_statement).unwrap_or_else(|| self.skip_statement());
        Statement { kind, place: self.place_since(start), words: start..self.at }
    }

    fn skip_statement(&mut self) -> Kind {
        let is_compound = is_keyword(self.peek(0)) && self.peek(0) != "return";
        let start = self.at;
        while !self.is_at_end() && (self.at == start || self.peek(0) != "}") {
            let first = self.peek(0);
            let is_block = first == "{" && (is_compound || self.at == start);
            self.skip_group();
            let goes_on = is_compound && ["else", "catch"].contains(&self.peek(0));
            if (first == ";" || is_block) && !goes_on {
                break;
            }
        }
        Kind::Unread(match &*self.words.get(start).map_or("".into(), |word| word.text.clone()) {
            "goto" => "Rust has no `goto`",
            _ => "the porter does not read this C",
        })
    }

    fn known_statement(&mut self) -> Option<Kind> {
        let first = self.peek(0);
        if !is_keyword(first) && !["{", ";", "REJECT"].contains(&first) {
            return self.simple_statement();
        }
        Some(match self.take() {
            ";" => Kind::Empty,
            "{" => Kind::Block(self.block()?),
            // It is a block, and so needs no semicolon.
            "REJECT" => {
                self.eat(";");
                Kind::Expression(Expr::Name(first.into()))
            }
            "if" => {
                let test = self.test()?;
                let then = self.statement().into();
                Kind::If(test, then, self.eat("else").then(|| self.statement().into()))
            }
            "while" => {
                let test = Some(self.test()?.value?);
                Kind::For { start: None, test, step: None, body: self.statement().into() }
            }
            "for" => {
                self.expect("(")?;
                let start =
                    Some(self.statement()).filter(|it| !matches!(it.kind, Kind::Unread(_)))?;
                let (test, step) = (self.optional(";")?, self.optional(")")?);
                Kind::For { start: Some(start.into()), test, step, body: self.statement().into() }
            }
            "do" => {
                let body = self.statement().into();
                self.expect("while")?;
                let test = self.test()?.value?;
                self.end_statement()?;
                Kind::DoWhile(body, test)
            }
            "switch" => Kind::Switch(self.test()?.value.filter(|_| self.eat("{"))?, self.block()?),
            "case" | "default" => Kind::Case(self.optional(":")?),
            "return" => Kind::Return(self.optional(";")?),
            "break" => self.expect(";").map(|()| Kind::Break)?,
            "continue" => self.expect(";").map(|()| Kind::Continue)?,
            _ => return None,
        })
    }

    fn simple_statement(&mut self) -> Option<Kind> {
        if is_name(self.peek(0)) && self.peek(1) == ":" {
            self.at += 2;
            return Some(Kind::Label);
        }
        if let Some(declarations) = self.attempt(Self::declarations) {
            return Some(Kind::Declarations(declarations));
        }
        let value = self.expression()?;
        self.end_statement().map(|()| Kind::Expression(value))
    }

    /// A macro may bring its own `;`, so none is needed at the end of a block.
    fn end_statement(&mut self) -> Option<()> {
        (self.eat(";") || self.is_at_end() || self.peek(0) == "}").then_some(())
    }

    /// After the `{`.
    fn block(&mut self) -> Option<Vec<Statement>> {
        Some(self.statements("}")).filter(|_| self.eat("}"))
    }

    fn optional(&mut self, end: &str) -> Option<Option<Expr>> {
        if self.eat(end) {
            Some(None)
        } else {
            Some(Some(self.expression().filter(|_| self.eat(end))?))
        }
    }

    fn test(&mut self) -> Option<Test> {
        let start = Some(self.at).filter(|_| self.peek(0) == "(")?;
        let value =
            self.attempt(|parser| parser.expect("(").and_then(|()| parser.optional(")"))?);
        if value.is_none() {
            self.skip_group();
        }
        Some(Test { value, place: self.place_since(start) })
    }
}
