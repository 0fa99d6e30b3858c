//! Expressions, by precedence climbing.

use super::parser::Parser;
use super::words::unquote;
use super::{Expr, Operator};

/// From the loosest to the tightest.
const BINARY: [&[Operator]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", ">", "<=", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];
const ASSIGNING: [Operator; 11] = ["", "+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"];
const PREFIX: [Operator; 8] = ["++", "--", "+", "-", "!", "~", "*", "&"];

pub fn is_keyword(word: &str) -> bool {
    let statements = ["if", "else", "for", "while", "do", "switch", "case", "default", "return"];
    let others = ["break", "continue", "goto", "try", "catch", "using", "typedef", "sizeof"];
    statements.contains(&word) || others.contains(&word)
}

fn call(name: String, arguments: Vec<Expr>) -> Expr {
    Expr::Call(Expr::Name(name).into(), arguments)
}

impl Parser<'_> {
    pub fn expression(&mut self) -> Option<Expr> {
        self.attempt(|parser| {
            let mut left = parser.assignment()?;
            while parser.eat(",") {
                parser.descend()?;
                left = Expr::Binary(",", left.into(), parser.assignment()?.into());
            }
            Some(left)
        })
    }

    pub fn assignment(&mut self) -> Option<Expr> {
        self.attempt(|parser| {
            let left = Box::new(parser.binary(0)?);
            if parser.eat("?") {
                let then = parser.expression()?;
                parser.expect(":")?;
                return Some(Expr::Choice(left, then.into(), parser.assignment()?.into()));
            }
            let mark = parser.peek(0).strip_suffix('=');
            let Some(operator) = ASSIGNING.into_iter().find(|&known| Some(known) == mark) else {
                return Some(*left);
            };
            parser.take();
            Some(Expr::Assign(operator, left, parser.assignment()?.into()))
        })
    }

    fn binary(&mut self, loosest: usize) -> Option<Expr> {
        let mut left = self.unary()?;
        loop {
            let next = self.peek(0);
            let found = (loosest..BINARY.len()).find_map(|level| {
                Some((level, *BINARY[level].iter().find(|&&operator| operator == next)?))
            });
            let Some((level, operator)) = found else { return Some(left) };
            self.take();
            self.descend()?;
            let right = self.attempt(|parser| parser.binary(level + 1))?;
            left = Expr::Binary(operator, left.into(), right.into());
        }
    }

    fn unary(&mut self) -> Option<Expr> {
        self.attempt(|parser| {
            if let Some(operator) = PREFIX.into_iter().find(|operator| parser.eat(operator)) {
                return Some(Expr::Prefix(operator, parser.unary()?.into()));
            }
            if let Some(to) = parser.attempt(Self::cast) {
                return Some(Expr::Cast(to, parser.unary()?.into()));
            }
            match parser.peek(0) {
                // flex's `BEGIN` is the left side of an assignment, so it needs no parentheses.
                "BEGIN" | "throw" => Some(call(parser.take().into(), vec![parser.assignment()?])),
                "delete" => {
                    let name = parser.take().into();
                    _ = parser.eat("[") && parser.eat("]");
                    Some(call(name, vec![parser.unary()?]))
                }
                "new" => {
                    parser.take();
                    let name = format!("new {}", parser.qualified_name(true)?);
                    let arguments = if parser.eat("(") { parser.arguments(")")? } else { vec![] };
                    (parser.peek(0) != "[").then(|| call(name, arguments))
                }
                _ => parser.postfix(),
            }
        })
    }

    fn postfix(&mut self) -> Option<Expr> {
        let mut value = self.primary()?;
        while ["(", "[", ".", "->", "++", "--"].contains(&self.peek(0)) {
            self.descend()?;
            let inner = Box::new(value);
            value = match self.take() {
                "(" => Expr::Call(inner, self.arguments(")")?),
                "[" => Expr::Index(inner, self.expression().filter(|_| self.eat("]"))?.into()),
                "++" => Expr::Postfix("++", inner),
                "--" => Expr::Postfix("--", inner),
                _ => Expr::Member(inner, self.qualified_name(false)?),
            };
        }
        Some(value)
    }

    /// After the opening bracket.
    pub fn arguments(&mut self, close: &str) -> Option<Vec<Expr>> {
        let mut arguments = Vec::new();
        while !self.eat(close) {
            if !arguments.is_empty() {
                self.expect(",")?;
            }
            arguments.push(self.assignment()?);
        }
        Some(arguments)
    }

    fn primary(&mut self) -> Option<Expr> {
        let word = self.peek(0);
        match word.as_bytes() {
            b"(" => {
                self.take();
                self.expression().filter(|_| self.eat(")"))
            }
            b"sizeof" => {
                let is_of_char = ["sizeof", "(", "char", ")"].iter().all(|word| self.eat(word));
                is_of_char.then(|| Expr::Number("1".into()))
            }
            b"static_cast" | b"const_cast" | b"reinterpret_cast" => {
                self.take();
                self.expect("<")?;
                let to = self.type_name().filter(|_| self.eat(">") && self.peek(0) == "(")?;
                Some(Expr::Cast(to, self.attempt(Self::primary)?.into()))
            }
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => Some(Expr::Number(self.take().into())),
            [b'\'', ..] => match unquote(self.take())?[..] {
                [byte] => Some(Expr::Char(byte)),
                _ => None,
            },
            [b'"', ..] => {
                let mut text = Vec::new();
                while self.peek(0).starts_with('"') {
                    text.extend(unquote(self.take())?);
                }
                Some(Expr::Text(text))
            }
            _ => self.qualified_name(false).map(Expr::Name),
        }
    }

    /// `a::b<c>::d`. Outside a type, `<` opens arguments only if `(` or `::` follows their `>`.
    pub fn qualified_name(&mut self, is_type: bool) -> Option<String> {
        let mut name = String::new();
        self.eat("::");
        loop {
            name += self.name().filter(|name| !is_keyword(name))?;
            let arguments = self.attempt(|parser| {
                let arguments = parser.template_arguments()?;
                (is_type || ["(", "::"].contains(&parser.peek(0))).then_some(arguments)
            });
            name.extend(arguments);
            if !self.eat("::") {
                return Some(name);
            }
            name += "::";
        }
    }

    fn template_arguments(&mut self) -> Option<String> {
        self.expect("<")?;
        let (mut text, mut depth) = (String::from("<"), 1_usize);
        while depth > 0 {
            self.descend()?;
            let word = self.take();
            match word {
                "<" => depth += 1,
                ">" | ">>" => depth = depth.checked_sub(word.len())?,
                "::" | "," | "*" | "&" => {}
                _ if word.starts_with(|first: char| first.is_alphanumeric() || first == '_') => {}
                _ => return None,
            }
            text += word;
        }
        Some(text)
    }
}
