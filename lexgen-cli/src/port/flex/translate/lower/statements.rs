//! Statements and blocks. Each statement comes out as Rust or as a `todo!`; none is dropped.

use super::assignments::effect;
use super::expressions::typed;
use super::{Role, Scope, control, flex, stubs, tokens, variables, yylval};
use crate::port::flex::c::{Expr, Kind, Statement};
use crate::port::flex::comments;
use crate::port::flex::translate::analysis::effects::Deeds;
use crate::port::flex::translate::rust::{Rust, Todo};
use crate::port::flex::translate::value::{INT, Origin, Ty};
use crate::port::flex::translate::{Sure, require};
use std::ops::Range;

/// Statements with variables of their own. `is_last` says that nothing runs after them in their
/// action or function.
pub fn block(scope: &Scope, all: &[Statement], is_last: bool) -> Vec<Rust> {
    statements(&mut scope.clone(), all, is_last)
}

/// Leaves `scope` as it is after them.
pub fn statements(scope: &mut Scope, all: &[Statement], is_last: bool) -> Vec<Rust> {
    let (mut out, mut has_left, mut merged) = (Vec::new(), false, None);
    let last = all.iter().rposition(Statement::is_code);
    for (index, statement) in all.iter().enumerate() {
        has_left &= !matches!(statement.kind, Kind::Label);
        match &statement.kind {
            Kind::Comment => {
                out.push(Rust::Comment(comments::convert(source(scope, &statement.place))))
            }
            Kind::Empty => {}
            Kind::Break if has_left => {}
            _ if merged == Some(index) => {}
            _ if has_left => {
                let c = source(scope, &statement.place).replace('\n', " ");
                out.push(Rust::Comment(comments::enclose(&format!(" Never runs: {c} "))));
            }
            _ => {
                let (rest, c) = (&all[index + 1..], c_of(scope, statement));
                scope.statement = c.lines().next().unwrap_or_default().into();
                if let Kind::Declarations(_) = statement.kind {
                    scope.focus_on(&all[index..]);
                }
                let rust = match yylval::set_value(scope, statement, rest) {
                    Some(Ok(rust @ Rust::Return(_))) => {
                        merged =
                            rest.iter().position(Statement::is_code).map(|next| index + 1 + next);
                        has_left = true;
                        Ok(vec![rust])
                    }
                    Some(rust) => rust.map(|rust| vec![rust]),
                    None => known_statement(scope, statement, is_last && last == Some(index)),
                };
                out.extend(
                    rust.unwrap_or_else(|why| vec![todo(scope, why, c, statement.words.clone())]),
                );
                has_left |= statement.leaves();
                scope.past = scope.past | lasting_deeds(scope, statement);
            }
        }
    }
    out
}

/// What a statement may have done when the next one runs. A branch that returns has no say in that.
fn lasting_deeds(scope: &Scope, statement: &Statement) -> Deeds {
    let summaries = &scope.program.analysis.summaries;
    let jumps = || {
        let words = &scope.code.words[statement.words.clone()];
        words.iter().any(|word| ["break", "continue", "goto"].contains(&&*word.text))
    };
    match &statement.kind {
        _ if statement.leaves() && !jumps() => Deeds::default(),
        Kind::If(test, then, otherwise) => {
            let branches = [then].into_iter().chain(otherwise);
            branches.fold(scope.after(&test.value).past, |all, it| all | lasting_deeds(scope, it))
        }
        _ => summaries.of_statements(std::slice::from_ref(statement), scope.code).deeds,
    }
}

pub fn source<'a>(scope: &Scope<'a>, place: &Range<usize>) -> &'a str {
    scope.code.source.get(place.clone()).unwrap_or_default()
}

/// A statement as written; or if a macro gave it, as expanded.
fn c_of(scope: &Scope, statement: &Statement) -> String {
    let words = &scope.code.words[statement.words.clone()];
    if words.first().is_none_or(|word| word.from_macro.is_none()) {
        return source(scope, &statement.place).into();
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

pub fn todo(scope: &Scope, why: String, c: String, words: Range<usize>) -> Rust {
    let words = &scope.code.words[words];
    let mut macros = Vec::from_iter(words.iter().filter_map(|word| word.from_macro.clone()));
    macros.dedup();
    Rust::Todo(Todo { label: scope.label.into(), why, c, macros }.into())
}

pub fn known_statement(scope: &mut Scope, statement: &Statement, is_last: bool) -> Sure<Vec<Rust>> {
    Ok(match &statement.kind {
        Kind::Empty | Kind::Comment => Vec::new(),
        Kind::Unread(why) => return Err((*why).into()),
        Kind::Case(_) => return Err("a `case` stands within another statement".into()),
        // Each `goto` is left to do.
        Kind::Label => vec![Rust::Comment(comments::enclose(&format!(
            " {} ",
            source(scope, &statement.place)
        )))],
        Kind::Expression(expr) => expression_statement(scope, expr, is_last)?,
        Kind::Declarations(all) => {
            let (mut inner, mut out) = (scope.clone(), Vec::new());
            for declared in all {
                let own = variables::declare(&mut inner, declared, statement.words.start);
                out.extend(
                    own.inspect_err(|_| all.iter().for_each(|it| scope.add_local(&it.name, None)))?,
                );
                inner = inner.after(&declared.value);
            }
            *scope = inner;
            out
        }
        Kind::Block(all) => Rust::scoped(None, block(scope, all, is_last)),
        Kind::If(..) | Kind::For { .. } | Kind::DoWhile(..) | Kind::Switch(..) => {
            control::compound(scope, statement, is_last)?
        }
        Kind::Break | Kind::Continue => {
            let jump =
                if let Kind::Break = statement.kind { &scope.on_break } else { &scope.on_continue };
            match jump.clone().ok_or("it jumps in flex's own loop")? {
                Rust::Return(None) if is_last => Vec::new(),
                jump => vec![jump],
            }
        }
        Kind::Return(value) => return_statement(scope, value.as_ref(), is_last)?,
    })
}

fn expression_statement(scope: &Scope, expr: &Expr, is_last: bool) -> Sure<Vec<Rust>> {
    match flex::invocation(scope, expr) {
        Some(("yyterminate", [])) => return_statement(scope, Some(&Expr::number("0")), is_last),
        Some(("REJECT", [])) => {
            let moved = Deeds::DIVERGES | Deeds::SHORTENS | Deeds::AT_END;
            require(
                scope.role == Role::Action && !scope.past.has(moved),
                "`REJECT` finds the match changed",
            )?;
            Ok(vec![tokens::leave(flex::scanner_call("REJECT", None), is_last)])
        }
        _ if stubs::may_return(scope, expr, is_last && scope.role == Role::Action) => {
            require(scope.gives_tokens(), "a macro may return from here")?;
            let call = typed(scope, expr, Ty::Outcome)?.code;
            if is_last || expr.leaves() {
                return Ok(vec![call.returned()]);
            }
            let test = Rust::Binary("=", Rust::from("let yytoken @ Some(_)").into(), call.into());
            Ok(vec![Rust::If(test.into(), vec![Rust::from("yytoken").returned()], Vec::new())])
        }
        _ => effect(scope, expr),
    }
}

fn return_statement(scope: &Scope, value: Option<&Expr>, is_last: bool) -> Sure<Vec<Rust>> {
    Ok(vec![match (scope.role, value) {
        (_, Some(value)) if scope.gives_tokens() => return tokens::returned(scope, value, is_last),
        (Role::Main, Some(value)) => match typed(scope, value, INT)? {
            status if status.known == Some(0) && is_last => return Ok(Vec::new()),
            status => Rust::call("std::process::exit", [status.code]),
        },
        (Role::Function(Ty::Void) | Role::Main, None) => Rust::Return(None),
        (Role::Function(ty), Some(value)) => {
            let value = typed(scope, value, ty)?;
            let is_shared =
                ty == Ty::Text && !value.is_object && !matches!(value.origin, Origin::Constant);
            require(!is_shared, "it returns a pointer to a text that may change")?;
            value.owned().code.returned()
        }
        (Role::Before, _) => return Err("it returns before the action".into()),
        _ => return Err("it returns no value".into()),
    }])
}
