//! Statements and blocks. Each statement comes out as Rust or as a `todo!`; none is dropped.

use super::control::leaves;
use super::value::{INT, Ty};
use super::{Lines, Role, Translator, braced};
use crate::port::flex::c::{Expr, Kind, Statement};
use crate::port::flex::comments;
use std::ops::Range;

pub fn is_code(statement: &Statement) -> bool {
    !matches!(statement.kind, Kind::Comment | Kind::Empty)
}

/// The statements within braces, or the one that has none.
pub fn inside(statement: &Statement) -> &[Statement] {
    match &statement.kind {
        Kind::Block(all) => all,
        _ => std::slice::from_ref(statement),
    }
}

impl Translator<'_> {
    /// `is_last` says that nothing runs after these statements in their action or function.
    pub(super) fn block(&mut self, all: &[Statement], is_last: bool) -> Lines {
        let (locals, value, was_cut) =
            (self.frame.locals.len(), self.frame.value.clone(), self.frame.text.is_cut);
        let mut lines = self.statements(all, is_last);
        self.close_scope(locals, &mut lines);
        self.frame.value = value;
        if self.frame.text.is_cut && !was_cut {
            (self.frame.text.is_cut, self.frame.text.is_overwritten) = (false, true);
        }
        lines
    }

    pub(super) fn statements(&mut self, all: &[Statement], is_last: bool) -> Lines {
        let (mut lines, mut has_left, mut merged) = (Lines::new(), false, None);
        let last = all.iter().rposition(is_code);
        for (index, statement) in all.iter().enumerate() {
            has_left &= !matches!(statement.kind, Kind::Label);
            match &statement.kind {
                Kind::Comment => lines.extend(
                    comments::convert(self.source(&statement.place))
                        .lines()
                        .map(|line| line.trim().to_owned()),
                ),
                Kind::Empty => {}
                Kind::Break if has_left => {}
                _ if merged == Some(index) => {}
                _ if has_left => lines.push(comments::enclose(&format!(
                    " Never runs: {} ",
                    self.source(&statement.place).replace('\n', " ")
                ))),
                _ => {
                    let rest = &all[index + 1..];
                    let own = self.attempt(|this| this.set_value(statement, rest));
                    let (own, is_merged) = own.unwrap_or_else(|| {
                        (self.statement(statement, is_last && last == Some(index)), false)
                    });
                    lines.extend(own);
                    merged = rest
                        .iter()
                        .position(is_code)
                        .filter(|_| is_merged)
                        .map(|next| index + 1 + next);
                    has_left = is_merged || leaves(statement);
                }
            }
        }
        lines
    }

    /// A statement that gives the next token its value, and whether it takes in the `return` too.
    fn set_value(&mut self, statement: &Statement, rest: &[Statement]) -> Option<(Lines, bool)> {
        let Kind::Expression(expr) = &statement.kind else { return None };
        self.step()?;
        let (path, value) = self.value_assignment(expr, rest)?;
        self.frame.statement = self.c_of(statement).into();
        let lines = match &rest.iter().find(|it| is_code(it))?.kind {
            Kind::Return(Some(token @ Expr::Name(_))) => self
                .attempt(|this| this.return_with_value(&path, &value, token))
                .map(|it| (it, true)),
            _ => self.attempt(|this| this.keep_value(path, &value)).map(|it| (it, false)),
        };
        Some(lines.unwrap_or_else(|| (self.todo(statement), false)))
    }

    pub(super) fn source(&self, place: &Range<usize>) -> &str {
        self.frame.code.source.get(place.clone()).unwrap_or_default()
    }

    pub(super) fn statement(&mut self, statement: &Statement, is_last: bool) -> Lines {
        let c = self.c_of(statement);
        self.frame.statement = c.lines().next().unwrap_or_default().into();
        let (locals, jumps) = (self.frame.locals.len(), self.frame.jumps.len());
        self.attempt(|this| this.known_statement(statement, is_last)).unwrap_or_else(|| {
            self.frame.locals.truncate(locals);
            self.frame.jumps.truncate(jumps);
            if let Kind::Declarations(all) = &statement.kind {
                self.frame.locals.extend(all.iter().map(|declared| (declared.name.clone(), None)));
            }
            self.todo(statement)
        })
    }

    /// Counts a `todo!`, and gives its code.
    pub(super) fn left_to_do(&mut self, words: Range<usize>) -> String {
        let mut macros: Vec<_> = self.frame.code.words[words]
            .iter()
            .filter_map(|word| word.from_macro.clone())
            .collect();
        macros.dedup();
        self.frame.todos.push(macros);
        format!("todo!(\"{}\")", self.frame.label)
    }

    /// A statement as written; or if a macro gave it, as expanded.
    fn c_of(&self, statement: &Statement) -> String {
        let words = &self.frame.code.words[statement.words.clone()];
        if words.first().is_none_or(|word| word.from_macro.is_none()) {
            return self.source(&statement.place).into();
        }
        let mut c = String::new();
        for (index, word) in words.iter().enumerate() {
            let is_tight = index == 0
                || ["(", "[", ".", "->"].contains(&&*words[index - 1].text)
                || ["(", ")", "[", "]", ".", "->", ",", ";"].contains(&&*word.text);
            c.extend([if is_tight { "" } else { " " }, &word.text]);
        }
        c
    }

    fn todo(&mut self, statement: &Statement) -> Lines {
        let mut lines = comments::as_lines(&self.c_of(statement));
        lines.push(self.left_to_do(statement.words.clone()) + ";");
        lines
    }

    fn known_statement(&mut self, statement: &Statement, is_last: bool) -> Option<Lines> {
        self.step()?;
        match &statement.kind {
            Kind::Empty | Kind::Comment => Some(Lines::new()),
            Kind::Unread | Kind::Case(_) => None,
            // Each `goto` is left to do.
            Kind::Label => {
                Some(vec![comments::enclose(&format!(" {} ", self.source(&statement.place)))])
            }
            Kind::Expression(expr) => self.expression_statement(expr, is_last),
            Kind::Declarations(all) => Some(
                all.iter()
                    .map(|declared| self.declare(declared))
                    .collect::<Option<Vec<_>>>()?
                    .concat(),
            ),
            Kind::Block(all) => {
                let lines = self.block(all, is_last);
                let has_locals =
                    lines.iter().any(|line| line.starts_with("let ") || line.starts_with("#["));
                Some(if has_locals { braced("", lines) } else { lines })
            }
            Kind::If(test, then, otherwise) => {
                Some(self.branch(statement, test, then, otherwise.as_deref(), is_last))
            }
            Kind::For { start, test, step, body } => {
                self.for_loop(start.as_deref(), test.as_ref(), step.as_ref(), body)
            }
            Kind::DoWhile(body, test) => self.do_loop(body, test, is_last),
            Kind::Switch(value, all) => self.switch(value, all),
            Kind::Break => self.jump(false, is_last),
            Kind::Continue => self.jump(true, is_last),
            Kind::Return(value) => self.return_statement(value.as_ref(), is_last),
        }
    }

    fn expression_statement(&mut self, expr: &Expr, is_last: bool) -> Option<Lines> {
        let text = self.frame.text;
        match self.flex_call(expr) {
            Some(("yyterminate", [])) => {
                return self.return_statement(Some(&Expr::Number("0".into())), is_last);
            }
            Some(("REJECT", []))
                if self.frame.role == Role::Action && text.is_in_step() && !text.is_shortened =>
            {
                return Some(self.leave("yy.reject()", is_last));
            }
            _ => {}
        }
        if !self.may_return(expr, is_last && self.frame.role == Role::Action) {
            return self.effect(expr);
        }
        let call = self
            .expression(expr, Some(Ty::Outcome))
            .filter(|it| it.ty == Ty::Outcome && self.gives_tokens())?
            .code;
        Some(match is_last || leaves_by(expr) {
            true => vec![format!("return {call};")],
            false => braced(
                &format!("if let yytoken @ Some(_) = {call}"),
                vec!["return yytoken;".into()],
            ),
        })
    }

    fn return_statement(&mut self, value: Option<&Expr>, is_last: bool) -> Option<Lines> {
        let line = match (self.frame.role, value) {
            (_, Some(value)) if self.gives_tokens() => return self.returned(value, is_last),
            (Role::Main, Some(value)) => match self.typed(value, INT)? {
                status if status.known == Some(0) && is_last => return Some(Lines::new()),
                status => format!("std::process::exit({});", status.code),
            },
            (Role::Function(Ty::Void) | Role::Main, None) => "return;".into(),
            (Role::Function(ty), Some(value)) => {
                format!("return {};", self.typed(value, ty)?.owned().code)
            }
            _ => return None,
        };
        Some(vec![line])
    }
}

/// Whether control never comes back from an expression.
pub fn leaves_by(expr: &Expr) -> bool {
    let name = expr.name().or(expr.call().map(|call| call.0));
    name.is_some_and(|name| {
        ["REJECT", "yyterminate", "exit", "abort", "throw", "YY_FATAL_ERROR"].contains(&name)
    })
}
