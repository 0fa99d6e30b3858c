//! Expressions that are there for their effect.

use super::expressions::block;
use super::operators::{apply, as_text, word_for};
use super::value::{Binding, DOUBLE, INT, LONG, SIZE, Ty, Value};
use super::variables::{Storage, Variable};
use super::{Lines, Translator, braced};
use crate::port::flex::c::{Expr, Operator};

impl Translator<'_> {
    pub(super) fn effect(&mut self, expr: &Expr) -> Option<Lines> {
        self.step()?;
        if let Some((name, arguments)) = self.flex_call(expr) {
            return self.flex_effect(name, arguments);
        }
        if let Some((name, arguments)) = self.library_call(expr) {
            return self.library_effect(name, arguments);
        }
        if let Expr::Call(callee, arguments) = expr
            && let Expr::Member(owner, method) = &**callee
            && let Some(text) = self.variable(owner).filter(|it| it.ty == Ty::Text)
        {
            return self.string_effect(&text, method, arguments);
        }
        match expr {
            Expr::Assign(operator, target, value) => self.assign(operator, target, value),
            Expr::Prefix(step @ ("++" | "--"), target) | Expr::Postfix(step, target) => {
                self.assign(&step[1..], target, &Expr::Number("1".into()))
            }
            Expr::Binary(",", first, last) => {
                Some([self.effect(first)?, self.effect(last)?].concat())
            }
            Expr::Binary("<<", ..) => self.write_to_stream(expr),
            Expr::Choice(test, then, otherwise) => {
                let head = format!("if {}", self.typed(test, Ty::Bool)?.code);
                Some(super::control::with_else(
                    braced(&head, self.effect(then)?),
                    braced("", self.effect(otherwise)?),
                ))
            }
            Expr::Cast(to, inner) if to.name == "void" && to.pointers == 0 => match **inner {
                // This only quiets a warning.
                Expr::Name(_) | Expr::Number(_) => Some(Lines::new()),
                _ => self.effect(inner),
            },
            _ => discard(self.expression(expr, Some(Ty::Void))?),
        }
    }

    /// The code that names a variable in order to change it.
    pub(super) fn changed(&mut self, variable: &Variable) -> String {
        self.frame.changed_locals.insert(variable.code.clone());
        variable.code.clone()
    }

    /// A value as `variable` would keep it.
    pub(super) fn stored(&mut self, variable: &Variable, expr: &Expr) -> Option<Value> {
        let source = self.variable(expr).filter(|it| it.storage == Storage::Buffer);
        match (&variable.storage, expr.name().filter(|_| source.is_some())) {
            (Storage::Cursor(buffer), _) => {
                let (same, index) = self.address(expr)?;
                return (self.variable(&Expr::Name(buffer.clone()))?.key == same.key)
                    .then_some(index);
            }
            (Storage::Pointer, Some(buffer)) => {
                self.facts.change()?;
                self.facts.cursors.insert(variable.key.clone(), buffer.into());
                return None;
            }
            // A copy would not follow the buffer's changes.
            (Storage::Pointer, _) if self.address(expr).is_some() => return None,
            _ => {}
        }
        if variable.ty == Ty::Condition {
            return self.typed(expr, Ty::Condition);
        }
        let value = self.expression(expr, Some(variable.ty))?;
        match (variable.ty, value.ty) {
            (INT, Ty::Condition) => self.facts.holds_condition(&variable.key).and(None),
            (Ty::Opaque, Ty::Opaque) => Some(value),
            (Ty::Opaque, _) => self.construct(&variable.c_type, vec![value.into()]),
            (Ty::Text, Ty::Char) if variable.storage == Storage::Plain => {
                Some(as_text(value)?.owned())
            }
            _ => Some(value.to(variable.ty)?.owned()),
        }
    }

    pub(super) fn assign(
        &mut self,
        operator: Operator,
        target: &Expr,
        value: &Expr,
    ) -> Option<Lines> {
        if let Some(variable) = self.variable(target) {
            return self.assign_variable(operator, &variable, value);
        }
        if let Some((name, _)) = self.flex_call(target) {
            return self.assign_flex(operator, name, value);
        }
        let zero = Expr::Number("0".into());
        let (array, index) = match target {
            _ if self.is_unseen(target) => {
                return self.assign_unseen(word_for(operator), target, value.into());
            }
            Expr::Index(array, index) => (&**array, &**index),
            Expr::Prefix("*", pointer) => (&**pointer, &zero),
            _ => return None,
        };
        if let Some(element) = self.table_element(array, index) {
            let table = self.variable(array)?;
            self.changed(&table);
            let is_read_again = element.effects.changes && !operator.is_empty();
            let element = Variable { code: element.code, storage: Storage::Plain, ..table };
            let lines =
                self.assign_variable(operator, &element, value).filter(|_| !is_read_again)?;
            // `table[i] += x` borrows the table before it computes `x`.
            return Some(lines).filter(|lines| operator.is_empty() || !lines[0].contains("yy)"));
        }
        if !operator.is_empty() {
            return None;
        }
        if array.name() == Some("yytext") && value.is_zero() {
            return self.cut_text(index);
        }
        let (buffer, index) = self.address_of_element(array, index)?;
        let byte = self.typed(value, Ty::Char)?;
        Some(vec![format!(
            "c::store({}, {}, &mut {});",
            byte.code,
            index.code,
            self.changed(&buffer)
        )])
    }

    pub(super) fn assign_variable(
        &mut self,
        operator: Operator,
        variable: &Variable,
        value: &Expr,
    ) -> Option<Lines> {
        let place = self.changed(variable);
        let line = match (operator, &variable.storage, variable.ty) {
            (_, Storage::Buffer | Storage::Table(_), _) => return None,
            ("", ..) => format!("{place} = {};", self.stored(variable, value)?.code),
            ("+" | "-", Storage::Cursor(_), _) => {
                format!("{place} {operator}= {};", self.typed(value, SIZE)?.code)
            }
            ("+", Storage::Pointer, _) if *value == Expr::Number("1".into()) => {
                format!("c::advance(&mut {place});")
            }
            ("+", Storage::Plain, Ty::Text) => {
                let more = self.expression(value, Some(Ty::Text))?;
                return self.append(variable, more);
            }
            (_, _, Ty::Opaque) => {
                let other = self.expression(value, None)?;
                let result =
                    self.unseen_operator(operator, variable.read()?, other, Some(Ty::Opaque))?;
                let result = match result.ty {
                    Ty::Opaque => result,
                    _ => self.construct(&variable.c_type, vec![result.into()])?,
                };
                format!("{place} = {};", result.code)
            }
            (_, _, ty) => {
                let other = self.expression(value, Some(ty.common(INT).unwrap_or(INT)))?;
                let is_plain =
                    [INT, LONG, DOUBLE].contains(&ty) && ["+", "-", "*"].contains(&operator);
                if is_plain && ty.common(other.ty) == Some(ty) {
                    format!("{place} {operator}= {};", other.to(ty)?.code)
                } else {
                    format!(
                        "{place} = {};",
                        apply(operator, variable.read()?, other)?.to(ty)?.owned().code
                    )
                }
            }
        };
        Some(vec![line])
    }

    /// Adds a text or a character to the end of a string.
    pub(super) fn append(&mut self, variable: &Variable, more: Value) -> Option<Lines> {
        let place = self.changed(variable);
        let more = as_text(more)?;
        let more = if more.code.contains(&place) { more.owned() } else { more.detached() };
        let function = if variable.storage == Storage::Buffer { "strcat" } else { "append" };
        Some(vec![format!("c::{function}({}, &mut {place});", more.argument())])
    }

    /// The buffer that a pointer points into, and the index.
    pub(super) fn address(&mut self, pointer: &Expr) -> Option<(Variable, Value)> {
        self.step()?;
        if let Some(variable) = self.variable(pointer) {
            return match &variable.storage {
                Storage::Buffer => Some((variable, Value::integer(0, SIZE))),
                Storage::Cursor(name) => {
                    let buffer = self.variable(&Expr::Name(name.clone()));
                    Some((
                        buffer.filter(|it| it.storage == Storage::Buffer)?,
                        Value::new(variable.code, SIZE),
                    ))
                }
                _ => None,
            };
        }
        match pointer {
            Expr::Prefix("&", element) => match &**element {
                Expr::Index(array, index) => self.address_of_element(array, index),
                _ => None,
            },
            Expr::Binary("+", array, index) => self.address_of_element(array, index),
            Expr::Binary("-", array, count) if matches!(**count, Expr::Number(_)) => {
                let (buffer, index) = self.address(array)?;
                Some((buffer, apply("-", index, self.typed(count, SIZE)?)?))
            }
            Expr::Postfix(_, cursor) => {
                let (buffer, index) = self.address(cursor)?;
                let lines =
                    [vec![format!("let previous = {};", index.code)], self.effect(pointer)?];
                Some((buffer, block(&lines.concat(), Value::new("previous", SIZE))))
            }
            _ => None,
        }
    }

    pub(super) fn address_of_element(
        &mut self,
        array: &Expr,
        index: &Expr,
    ) -> Option<(Variable, Value)> {
        let (buffer, start) = self.address(array)?;
        let index = self.typed(index, SIZE)?;
        let sum = match (start.known, index.known) {
            (Some(0), _) => index,
            (_, Some(0)) => start,
            _ => apply("+", start, index)?,
        };
        Some((buffer, sum))
    }
}

pub fn discard(value: Value) -> Option<Lines> {
    let is_call =
        value.effects.changes && value.code.ends_with(')') && value.binding == Binding::Primary;
    Some(vec![format!("{}{};", if is_call { "" } else { "_ = " }, value.code)])
}
