//! Evaluates while it parses, by precedence climbing.

use crate::Error;
use crate::lexer::{Lexer, Token};
use std::f64::consts;

const DEEPEST: usize = 200;
/// How tightly a sign or a function holds its operand: less than `^`, more than `*`.
const PREFIX: u8 = 3;

pub fn evaluate(text: &str) -> Result<f64, Error> {
    let mut parser = Parser { lexer: Lexer::new(text), ahead: None };
    parser.advance()?;
    let value = parser.expression(0, 0)?;
    match parser.ahead {
        None => Ok(value),
        Some(_) => Err(parser.expected("an operator")),
    }
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    /// The lexer's last token, so its `column` and `slice` describe this one.
    ahead: Option<Token<'a>>,
}

impl Parser<'_> {
    fn advance(&mut self) -> Result<(), Error> {
        self.ahead = self.lexer.next().transpose()?;
        Ok(())
    }

    /// Reads an operand, and then every operator that binds more tightly than `floor`.
    fn expression(&mut self, floor: u8, depth: usize) -> Result<f64, Error> {
        if depth > DEEPEST {
            return Err(self.expected("less nesting"));
        }
        let mut value = self.operand(depth + 1)?;
        loop {
            let (left, right, apply): (u8, u8, fn(f64, f64) -> f64) = match self.ahead {
                Some(Token::Plus) => (1, 1, |a, b| a + b),
                Some(Token::Minus) => (1, 1, |a, b| a - b),
                Some(Token::Star) => (2, 2, |a, b| a * b),
                Some(Token::Slash) => (2, 2, |a, b| a / b),
                Some(Token::Caret) => (4, 3, f64::powf),
                _ => return Ok(value),
            };
            if left <= floor {
                return Ok(value);
            }
            self.advance()?;
            value = apply(value, self.expression(right, depth + 1)?);
        }
    }

    fn operand(&mut self, depth: usize) -> Result<f64, Error> {
        let value = match self.ahead {
            Some(Token::Number(value)) => value,
            Some(Token::Name("pi" | "π")) => consts::PI,
            Some(Token::Name("sqrt")) => return self.prefix(f64::sqrt, depth),
            Some(Token::Minus) => return self.prefix(|value| -value, depth),
            Some(Token::Open) => {
                self.advance()?;
                let value = self.expression(0, depth)?;
                if self.ahead != Some(Token::Close) {
                    return Err(self.expected("`)`"));
                }
                value
            }
            _ => return Err(self.expected("a number")),
        };
        self.advance()?;
        Ok(value)
    }

    fn prefix(&mut self, apply: fn(f64) -> f64, depth: usize) -> Result<f64, Error> {
        self.advance()?;
        self.expression(PREFIX, depth).map(apply)
    }

    fn expected(&self, what: &str) -> Error {
        let found = match self.ahead {
            Some(_) => format!("`{}` at column {}", self.lexer.slice(), self.lexer.column()),
            None => "the end".into(),
        };
        Error(format!("expected {what}, found {found}"))
    }
}
