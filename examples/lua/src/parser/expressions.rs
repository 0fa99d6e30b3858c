use super::Parser;
use crate::tree::{Expression, ExpressionId, ExpressionKind, Field, Name};
use crate::{Result, Token};

/// How tightly a unary operator holds its operand: less than `^`, more than all the others.
const UNARY: u8 = 12;

/// How tightly a binary operator holds its left and its right operand.
fn binding(token: Token) -> Option<(u8, u8)> {
    use Token::*;
    Some(match token {
        Or => (1, 1),
        And => (2, 2),
        Less | Greater | LessEqual | GreaterEqual | NotEqual | Equal => (3, 3),
        Bar => (4, 4),
        Tilde => (5, 5),
        Ampersand => (6, 6),
        ShiftLeft | ShiftRight => (7, 7),
        DotDot => (9, 8),
        Plus | Minus => (10, 10),
        Star | Slash | SlashSlash | Percent => (11, 11),
        Caret => (14, 13),
        _ => return None,
    })
}

impl Parser<'_, '_> {
    pub(super) fn expression(&mut self) -> Result<ExpressionId> {
        self.tighter_than(0)
    }

    /// Precedence climbing: an operand, and every operator that binds more tightly than `floor`.
    fn tighter_than(&mut self, floor: u8) -> Result<ExpressionId> {
        self.nested(|parser| {
            let start = parser.span.start;
            let mut left = parser.operand()?;
            while let Some((_, right)) = binding(parser.token).filter(|binds| binds.0 > floor) {
                let operator = parser.token;
                parser.advance()?;
                let right = parser.tighter_than(right)?;
                left = parser.add(start, ExpressionKind::Binary(left, operator, right));
            }
            Ok(left)
        })
    }

    fn operand(&mut self) -> Result<ExpressionId> {
        use Token::*;
        let (token, start) = (self.token, self.span.start);
        let kind = match token {
            Nil | True | False | Integer(_) | Float(_) | String(_) => {
                self.advance()?;
                ExpressionKind::Literal(token)
            }
            Ellipsis => {
                let span = self.advance()?;
                self.scopes.check_ellipsis(span)?;
                ExpressionKind::Ellipsis
            }
            Not | Minus | Hash | Tilde => {
                self.advance()?;
                ExpressionKind::Unary(token, self.tighter_than(UNARY)?)
            }
            Function => {
                let keyword = self.advance()?;
                ExpressionKind::Function(self.function(None, &keyword)?)
            }
            LeftBrace => ExpressionKind::Table(self.table()?),
            _ => return self.suffixed(),
        };
        Ok(self.add(start, kind))
    }

    /// A name or parentheses, and then any number of fields and calls.
    pub(super) fn suffixed(&mut self) -> Result<ExpressionId> {
        let start = self.span.start;
        let mut kind = match self.token {
            Token::Name(_) => ExpressionKind::Variable(self.name()?),
            Token::LeftParen => ExpressionKind::Parenthesized(self.enclosed(Token::RightParen)?),
            _ => return Err(self.expected("an expression")),
        };
        loop {
            let so_far = self.add(start, kind);
            kind = match self.token {
                Token::Dot => {
                    self.advance()?;
                    let name = self.name()?;
                    ExpressionKind::Index { table: so_far, key: self.add_key(name) }
                }
                Token::LeftBracket => ExpressionKind::Index {
                    table: so_far,
                    key: self.enclosed(Token::RightBracket)?,
                },
                Token::Colon | Token::LeftParen | Token::LeftBrace | Token::String(_) => {
                    let method = self.after(Token::Colon, Self::name)?;
                    ExpressionKind::Call { callee: so_far, method, arguments: self.arguments()? }
                }
                _ => return Ok(so_far),
            };
        }
    }

    /// The bracket ahead, an expression, and `closing`.
    fn enclosed(&mut self, closing: Token) -> Result<ExpressionId> {
        let (opening, inner) = (self.advance()?, self.expression()?);
        self.close(closing, &opening)?;
        Ok(inner)
    }

    fn arguments(&mut self) -> Result<Vec<ExpressionId>> {
        match self.token {
            Token::LeftBrace | Token::String(_) => Ok(vec![self.operand()?]),
            Token::LeftParen => {
                let opening = self.advance()?;
                let arguments = match self.token {
                    Token::RightParen => Vec::new(),
                    _ => self.list(Token::Comma, Self::expression)?,
                };
                self.close(Token::RightParen, &opening)?;
                Ok(arguments)
            }
            _ => Err(self.expected("arguments")),
        }
    }

    fn table(&mut self) -> Result<Vec<Field>> {
        let opening = self.advance()?;
        let mut fields = Vec::new();
        while self.token != Token::RightBrace {
            fields.push(Field { key: self.key()?, value: self.expression()? });
            if !self.accept(Token::Comma)? && !self.accept(Token::Semicolon)? {
                break;
            }
        }
        self.close(Token::RightBrace, &opening)?;
        Ok(fields)
    }

    /// A field's key and its `=`, if it has them.
    fn key(&mut self) -> Result<Option<ExpressionId>> {
        match self.token {
            Token::LeftBracket => {
                let key = self.enclosed(Token::RightBracket)?;
                self.expect(Token::Assign)?;
                Ok(Some(key))
            }
            // `{ x = 1 }` and `{ x + 1 }` begin alike, so try the first and go back if need be.
            Token::Name(_) => self.attempt(|parser| {
                let name = parser.name()?;
                Ok(parser.accept(Token::Assign)?.then(|| parser.add_key(name)))
            }),
            _ => Ok(None),
        }
    }

    /// Adds an expression that reaches from `start` to the last token taken.
    fn add(&mut self, start: usize, kind: ExpressionKind) -> ExpressionId {
        self.push(Expression { kind, span: start..self.previous_end })
    }

    fn add_key(&mut self, Name { symbol, span }: Name) -> ExpressionId {
        self.push(Expression { kind: ExpressionKind::Literal(Token::String(symbol)), span })
    }

    fn push(&mut self, expression: Expression) -> ExpressionId {
        self.expressions.push(expression);
        ExpressionId(self.expressions.len() - 1)
    }
}
