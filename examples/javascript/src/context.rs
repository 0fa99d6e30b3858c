//! What the scanner remembers of earlier tokens.
//!
//! Strictly, only a parser knows whether a `/` begins a regex. The token before it and the open
//! brackets are enough for real code. They are not for a division straight after the body of a
//! function or class, as in `x = function () {} / 2`, nor where `await` or `yield` is a variable.

use crate::{Keyword, Token};

/// A bracket that is not yet closed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Bracket {
    /// The `(` after `if`, `while`, `for` or `with`. A statement follows its `)`.
    Head,
    /// Any other `(`, a `[`, or the `{` of an object. When it is closed, an operand has ended.
    Operand,
    Block,
    /// The `${` of a template.
    Substitution,
}

/// The scanner's state.
#[derive(Debug, Clone, Default)]
pub struct Context {
    previous: Option<Token>,
    brackets: Vec<Bracket>,
    after_operand: bool,
    /// Whether a `(` would now open a [`Bracket::Head`].
    head_may_come: bool,
    line_end_since_token: bool,
    line_end_before_token: bool,
}

impl Context {
    /// Whether a line ended between the last token and the one before it. A parser needs this to
    /// insert semicolons.
    pub fn line_end_before_token(&self) -> bool {
        self.line_end_before_token
    }

    pub(crate) fn operand_may_come(&self) -> bool {
        !self.after_operand
    }

    pub(crate) fn is_in_substitution(&self) -> bool {
        self.brackets.last() == Some(&Bracket::Substitution)
    }

    pub(crate) fn pass_line_end(&mut self) {
        self.line_end_since_token = true;
    }

    /// Takes note of the next token, and gives it back as what it is in this place.
    pub(crate) fn follow(&mut self, token: Token, text: &str) -> Token {
        let token = match (self.previous, token) {
            (Some(Token::Dot | Token::QuestionDot), Token::Keyword(_)) => Token::Name,
            _ => token,
        };
        self.line_end_before_token = std::mem::take(&mut self.line_end_since_token);
        let closed = self.match_brackets(token);
        self.after_operand = self.ends_operand(token, text, closed);
        self.head_may_come = match token {
            Token::Keyword(Keyword::If | Keyword::While | Keyword::For | Keyword::With) => true,
            // `for await (`
            Token::Keyword(Keyword::Await) => self.head_may_come,
            _ => false,
        };
        self.previous = Some(token);
        token
    }

    /// Gives the bracket that the token closes, if any.
    fn match_brackets(&mut self, token: Token) -> Option<Bracket> {
        let opened = match token {
            Token::LeftParen if self.head_may_come => Bracket::Head,
            Token::LeftBrace if !self.object_may_come() => Bracket::Block,
            Token::LeftParen | Token::LeftBracket | Token::LeftBrace => Bracket::Operand,
            Token::TemplateHead => Bracket::Substitution,
            Token::RightParen | Token::RightBracket | Token::RightBrace | Token::TemplateTail => {
                return self.brackets.pop();
            }
            _ => return None,
        };
        self.brackets.push(opened);
        None
    }

    /// Whether an expression has begun and needs an operand, so that `{` cannot begin a block.
    fn object_may_come(&self) -> bool {
        use Keyword::{Catch, Class, Do, Else, Finally, Try};
        use Token::{Arrow, Colon, LeftBrace, RightBrace, RightParen, Semicolon};
        match self.previous {
            None | Some(Semicolon | LeftBrace | RightBrace | RightParen | Arrow) => false,
            Some(Token::Keyword(Catch | Class | Do | Else | Finally | Try)) => false,
            // Among statements, a colon may be that of a label or a `case`.
            Some(Colon) => self.brackets.last().is_some_and(|open| *open != Bracket::Block),
            Some(_) => !self.after_operand,
        }
    }

    fn ends_operand(&self, token: Token, text: &str, closed: Option<Bracket>) -> bool {
        use Keyword::{False, Null, Super, This, True};
        match token {
            // `for (x of /a/.exec(text))`
            Token::Name if text == "of" && self.brackets.last() == Some(&Bracket::Head) => {
                !self.after_operand
            }
            Token::Name | Token::PrivateName | Token::Number | Token::String | Token::Regex => true,
            Token::Keyword(False | Null | Super | This | True) => true,
            Token::Template | Token::TemplateTail => true,
            // `x++` is an operand if `x` is on the same line; otherwise the `++` is a prefix.
            Token::PlusPlus | Token::MinusMinus => {
                self.after_operand && !self.line_end_before_token
            }
            _ => closed == Some(Bracket::Operand),
        }
    }
}
