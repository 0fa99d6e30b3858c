use super::Parser;
use crate::scopes::Kind;
use crate::tree::{Attribute, Block, ExpressionId, ExpressionKind, Function, Name, Statement};
use crate::{Error, Result, Span, Token};

impl Parser<'_, '_> {
    /// The statements up to the end of the block, in the scope that is open.
    pub(super) fn statements(&mut self) -> Result<Block> {
        let mut block = Vec::new();
        while !self.is_at_block_end() {
            if self.accept(Token::Semicolon)? {
                continue;
            }
            block.push(self.nested(Self::statement)?);
            if let Some(Statement::Return(_)) = block.last() {
                break;
            }
        }
        Ok(block)
    }

    fn is_at_block_end(&self) -> bool {
        matches!(self.token, Token::End | Token::Else | Token::Elseif | Token::Until | Token::Eof)
    }

    fn statement(&mut self) -> Result<Statement> {
        if self.token != Token::ColonColon {
            self.scopes.code_follows()?;
        }
        let rest: fn(&mut Self, Span) -> Result<Statement> = match self.token {
            Token::Name(_) | Token::LeftParen => return self.assignment_or_call(),
            Token::ColonColon => Self::label,
            Token::Goto => Self::goto,
            Token::Break => Self::break_statement,
            Token::Do => Self::do_statement,
            Token::While => Self::while_statement,
            Token::Repeat => Self::repeat_statement,
            Token::If => Self::if_statement,
            Token::For => Self::for_statement,
            Token::Function => Self::function_statement,
            Token::Local => Self::local_statement,
            Token::Return => Self::return_statement,
            _ => return Err(self.expected("a statement")),
        };
        let keyword = self.advance()?;
        rest(self, keyword)
    }

    fn assignment_or_call(&mut self) -> Result<Statement> {
        let targets = self.list(Token::Comma, Self::suffixed)?;
        if let [only] = targets[..]
            && self.token != Token::Assign
        {
            return match self.expressions[only.0].kind {
                ExpressionKind::Call { .. } => Ok(Statement::Call(only)),
                _ => Err(self.expected("`=` or arguments")),
            };
        }
        self.expect(Token::Assign)?;
        targets.iter().try_for_each(|&target| self.check_target(target))?;
        Ok(Statement::Assign { targets, values: self.list(Token::Comma, Self::expression)? })
    }

    fn check_target(&self, target: ExpressionId) -> Result<()> {
        let target = &self.expressions[target.0];
        match &target.kind {
            ExpressionKind::Variable(name) => self.scopes.assign(name),
            ExpressionKind::Index { .. } => Ok(()),
            _ => Err(Error::new(target.span.clone(), "only a variable or a field can be assigned")),
        }
    }

    fn label(&mut self, opening: Span) -> Result<Statement> {
        let name = self.name()?;
        self.close(Token::ColonColon, &opening)?;
        self.scopes.label(&name)?;
        Ok(Statement::Label(name))
    }

    fn goto(&mut self, _: Span) -> Result<Statement> {
        let name = self.name()?;
        self.scopes.goto(&name);
        Ok(Statement::Goto(name))
    }

    fn break_statement(&mut self, keyword: Span) -> Result<Statement> {
        self.scopes.check_break(keyword).map(|()| Statement::Break)
    }

    fn do_statement(&mut self, keyword: Span) -> Result<Statement> {
        self.body(Kind::Plain, &[], &keyword).map(Statement::Do)
    }

    fn while_statement(&mut self, keyword: Span) -> Result<Statement> {
        let condition = self.expression()?;
        self.expect(Token::Do)?;
        Ok(Statement::While { condition, body: self.body(Kind::Loop, &[], &keyword)? })
    }

    /// The condition is inside the block: it sees the locals.
    fn repeat_statement(&mut self, keyword: Span) -> Result<Statement> {
        self.scoped(Kind::Loop, |parser| {
            let body = parser.statements()?;
            parser.close(Token::Until, &keyword)?;
            parser.scopes.code_follows()?;
            Ok(Statement::Repeat { body, condition: parser.expression()? })
        })
    }

    fn if_statement(&mut self, keyword: Span) -> Result<Statement> {
        let branches = self.list(Token::Elseif, |parser| {
            let condition = parser.expression()?;
            parser.expect(Token::Then)?;
            Ok((condition, parser.scoped(Kind::Plain, Self::statements)?))
        })?;
        let otherwise =
            self.after(Token::Else, |parser| parser.scoped(Kind::Plain, Self::statements))?;
        self.close(Token::End, &keyword)?;
        Ok(Statement::If { branches, otherwise })
    }

    fn for_statement(&mut self, keyword: Span) -> Result<Statement> {
        let mut names = self.list(Token::Comma, Self::name)?;
        if names.len() == 1 && self.accept(Token::Assign)? {
            let start = self.expression()?;
            self.expect(Token::Comma)?;
            let limit = self.expression()?;
            let step = self.after(Token::Comma, Self::expression)?;
            self.expect(Token::Do)?;
            let body = self.body(Kind::Loop, &names, &keyword)?;
            return Ok(Statement::NumericFor { name: names.remove(0), start, limit, step, body });
        }
        if names.len() == 1 && self.token != Token::In {
            return Err(self.expected("`=` or `in`"));
        }
        self.expect(Token::In)?;
        let values = self.list(Token::Comma, Self::expression)?;
        self.expect(Token::Do)?;
        let body = self.body(Kind::Loop, &names, &keyword)?;
        Ok(Statement::GenericFor { names, values, body })
    }

    fn function_statement(&mut self, keyword: Span) -> Result<Statement> {
        let path = self.list(Token::Dot, Self::name)?;
        let method = self.after(Token::Colon, Self::name)?;
        if let ([variable], None) = (&path[..], &method) {
            self.scopes.assign(variable)?;
        }
        let receiver = method.as_ref().map(|method| Name {
            symbol: self.lexer.state.interner.intern(b"self"),
            span: method.span.clone(),
        });
        Ok(Statement::Function { path, method, function: self.function(receiver, &keyword)? })
    }

    fn local_statement(&mut self, _: Span) -> Result<Statement> {
        if self.token == Token::Function {
            let (keyword, name) = (self.advance()?, self.name()?);
            self.scopes.declare(&name, None);
            return Ok(Statement::LocalFunction { name, function: self.function(None, &keyword)? });
        }
        let names = self.list(Token::Comma, |parser| {
            Ok((parser.name()?, parser.after(Token::Less, Self::attribute)?))
        })?;
        let mut closed = names.iter().filter(|(_, attribute)| *attribute == Some(Attribute::Close));
        if let (Some((first, _)), Some((second, _))) = (closed.next(), closed.next()) {
            let error = Error::new(second.span.clone(), "a `local` can have only one `<close>`");
            return Err(error.related(first.span.clone(), "this is the first"));
        }
        let values =
            self.after(Token::Assign, |parser| parser.list(Token::Comma, Self::expression))?;
        // Only now, since in `local x = x` the second is the outer one.
        for (name, attribute) in &names {
            self.scopes.declare(name, *attribute);
        }
        Ok(Statement::Local { names, values: values.unwrap_or_default() })
    }

    fn attribute(&mut self) -> Result<Attribute> {
        let attribute = match self.lexer.slice() {
            b"const" => Attribute::Const,
            b"close" => Attribute::Close,
            _ => return Err(self.expected("`const` or `close`")),
        };
        self.advance()?;
        self.expect(Token::Greater)?;
        Ok(attribute)
    }

    fn return_statement(&mut self, _: Span) -> Result<Statement> {
        let is_bare = self.is_at_block_end() || self.token == Token::Semicolon;
        let values = if is_bare { Vec::new() } else { self.list(Token::Comma, Self::expression)? };
        self.accept(Token::Semicolon)?;
        Ok(Statement::Return(values))
    }

    /// The parameters and the body. A method has a `receiver`, which is its first parameter.
    pub(super) fn function(&mut self, receiver: Option<Name>, keyword: &Span) -> Result<Function> {
        let opening = self.expect(Token::LeftParen)?;
        let (mut parameters, mut is_variadic) = (Vec::from_iter(receiver), false);
        let mut has_more = self.token != Token::RightParen;
        while has_more {
            is_variadic = self.accept(Token::Ellipsis)?;
            if is_variadic {
                break;
            }
            parameters.push(self.name()?);
            has_more = self.accept(Token::Comma)?;
        }
        self.close(Token::RightParen, &opening)?;
        let body = self.body(Kind::Function { is_variadic }, &parameters, keyword)?;
        Ok(Function { parameters, is_variadic, body })
    }

    /// A block that begins with `locals` in scope, and its `end`.
    fn body(&mut self, kind: Kind, locals: &[Name], keyword: &Span) -> Result<Block> {
        self.scoped(kind, |parser| {
            locals.iter().for_each(|name| parser.scopes.declare(name, None));
            let block = parser.statements()?;
            parser.close(Token::End, keyword)?;
            Ok(block)
        })
    }
}
