//! Expressions. `wish` is the type that the context has a use for, which decides a stub's result.

use super::value::{Binding, Form, INT, SIZE, Ty, Value, number};
use super::variables::Storage;
use super::{Need, Role, Translator, flex, library, one_line};
use crate::port::flex::c::{Expr, Type};

impl Translator<'_> {
    pub(super) fn typed(&mut self, expr: &Expr, ty: Ty) -> Option<Value> {
        let value = self.expression(expr, Some(ty))?;
        if (value.ty, ty) == (INT, Ty::Condition) && value.known.is_none() {
            self.learn_condition(expr)?;
        }
        value.to(ty)
    }

    /// The integer variable or array that `expr` reads holds start conditions.
    pub(super) fn learn_condition(&mut self, expr: &Expr) -> Option<()> {
        let variable =
            self.variable(if let Expr::Index(table, _) = expr { table } else { expr })?;
        if self.facts.conditions.contains(&variable.key) {
            return None;
        }
        self.facts.holds_condition(&variable.key)
    }

    pub(super) fn expression(&mut self, expr: &Expr, wish: Option<Ty>) -> Option<Value> {
        self.step()?;
        if let Some(variable) = self.variable(expr) {
            return variable.read();
        }
        if let Some((name, arguments)) = self.flex_call(expr) {
            return self.flex_value(name, arguments);
        }
        if let Some(value) = expr.name().and_then(|name| self.named(name, wish)) {
            return Some(value);
        }
        if let Some((name, arguments)) = self.library_call(expr) {
            return self.library_value(name, arguments, wish);
        }
        if let Some((function, arguments)) = self.own_call(expr, wish) {
            return self.call_function(&function, arguments);
        }
        if self.is_unseen(expr) {
            return self.read_unseen(expr, wish);
        }
        match expr {
            Expr::Number(digits) => number(digits),
            Expr::Char(byte) => Some(Value::integer((*byte).into(), Ty::Char)),
            Expr::Text(bytes) => {
                (bytes.is_ascii() || self.input.is_utf8).then(|| Value::text(bytes))
            }
            Expr::Prefix("++" | "--", target) | Expr::Assign(_, target, _) => {
                let lines = self.effect(expr)?;
                let value =
                    self.expression(target, wish).filter(|_| target.path().is_some())?.owned();
                Some(block(&lines, value))
            }
            Expr::Postfix(_, target) => {
                let old =
                    self.expression(target, Some(INT)).filter(|_| target.path().is_some())?.owned();
                let lines = [vec![format!("let previous = {};", old.code)], self.effect(expr)?];
                Some(block(&lines.concat(), Value::new("previous", old.ty).in_form(old.form)))
            }
            Expr::Prefix("*", pointer) => self.element(pointer, &Expr::Number("0".into())),
            Expr::Index(array, index) => self.element(array, index),
            Expr::Prefix("&", place) => match &**place {
                Expr::Index(text, index) => {
                    self.binary("+", text, index, Some(Ty::Text)).filter(|it| it.ty == Ty::Text)
                }
                _ => None,
            },
            Expr::Prefix(operator, operand) => self.prefix(operator, operand),
            Expr::Binary(",", first, last) => {
                Some(block(&self.effect(first)?, self.expression(last, wish)?.owned()))
            }
            Expr::Binary(operator, left, right) => self.binary(operator, left, right, wish),
            Expr::Choice(test, then, otherwise) => self.choice(test, then, otherwise, wish),
            Expr::Cast(to, inner) => self.cast(to, inner, wish),
            Expr::Call(callee, arguments) => match &**callee {
                Expr::Member(text, method) => self.string_value(text, method, arguments),
                _ => None,
            },
            Expr::Name(_) | Expr::Member(..) => None,
        }
    }

    /// A start condition, or a constant whose value is known.
    pub(super) fn named(&mut self, name: &str, wish: Option<Ty>) -> Option<Value> {
        if self.local(name).is_some() {
            return None;
        }
        if let Some(condition) = self.input.conditions.get(name) {
            let is_in_scope =
                matches!(self.frame.role, Role::Action | Role::Before | Role::Prologue);
            let prefix = if is_in_scope { "" } else { "LexerCondition::" };
            return Some(Value::new(format!("{prefix}{condition}"), Ty::Condition));
        }
        let (value, ty) = match (name, self.integer(name)) {
            ("true", _) | ("TRUE", None | Some(1)) => (1, Ty::Bool),
            ("false", _) | ("FALSE", None | Some(0)) => (0, Ty::Bool),
            (_, Some(value)) if wish.is_none_or(|ty| ty == INT) => {
                self.need(Need::Integer(name.into()));
                let code = self.names.name(&format!("const {name}"), name);
                return Some(Value { known: Some(value.into()), ..Value::new(code, INT) });
            }
            (_, Some(value)) => (value, INT),
            ("EXIT_SUCCESS" | "YY_NULL", _) => (0, INT),
            ("EXIT_FAILURE", _) => (1, INT),
            ("EOF", _) => (-1, INT),
            ("INT_MAX", _) => (i32::MAX, INT),
            ("INT_MIN", _) => (i32::MIN, INT),
            _ => return None,
        };
        Some(Value::integer(value.into(), ty))
    }

    /// The value of one of the spec's constants, or of the parser's.
    pub(super) fn integer(&self, name: &str) -> Option<i32> {
        self.unit.constant(name).or_else(|| self.input.header?.constant(name))
    }

    /// The name and arguments of a use of one of flex's variables, macros or functions.
    pub(super) fn flex_call<'e>(&self, expr: &'e Expr) -> Option<(&'e str, &'e [Expr])> {
        let (name, arguments) = expr.call().or(expr.name().map(|name| (name, &[][..])))?;
        let is_own = self.unit.macros.get(name).is_some() || self.local(name).is_some();
        let is_defined =
            name != "yylex" && self.unit.functions.get(name).is_some_and(|it| it.body.is_some());
        let is_variable = ["input", "lineno", "output"].contains(&name) && expr.call().is_none();
        (flex::is_name(name, self.unit) && !is_own && !is_defined && !is_variable)
            .then(|| (name, without_scanner(arguments)))
    }

    pub(super) fn library_call<'e>(&self, expr: &'e Expr) -> Option<(&'e str, &'e [Expr])> {
        let (name, arguments) = expr.call()?;
        let is_own = self.unit.functions.get(name).is_some_and(|it| it.body.is_some());
        Some((library::known(name).filter(|_| !is_own)?, arguments))
    }

    fn element(&mut self, array: &Expr, index: &Expr) -> Option<Value> {
        if let (Expr::Postfix("++", pointer), true) = (array, index.is_zero())
            && let Some(text) = self.variable(pointer).filter(|it| it.storage == Storage::Pointer)
        {
            return Some(
                Value::new(format!("c::advance(&mut {})", self.changed(&text)), Ty::Char)
                    .changing(),
            );
        }
        if let Some(place) = self.table_element(array, index) {
            return Some(place);
        }
        if let Some((buffer, at)) = self.address_of_element(array, index) {
            return Some(Value::call("c::at", vec![buffer.read()?, at], Ty::Char));
        }
        let (text, index) = (self.typed(array, Ty::Text)?, self.typed(index, SIZE)?);
        if index.known == Some(0)
            && ["yytext", "yy.text()"].contains(&&*text.code)
            && self.has_text()
        {
            return Some(Value::new(format!("{}[0]", text.code), Ty::Char));
        }
        Some(Value::call("c::at", vec![text, index], Ty::Char))
    }

    pub(super) fn table_element(&mut self, array: &Expr, index: &Expr) -> Option<Value> {
        let table = self.variable(array).filter(|it| matches!(it.storage, Storage::Table(_)))?;
        // The table is borrowed while its index is computed.
        let index = self
            .typed(index, SIZE)
            .filter(|it| !it.effects.changes || it.code.starts_with("({"))?;
        Some(Value::new(format!("{}[{}]", table.code, index.code), table.ty).after([&index]))
    }

    fn choice(
        &mut self,
        test: &Expr,
        then: &Expr,
        otherwise: &Expr,
        wish: Option<Ty>,
    ) -> Option<Value> {
        let test = self.typed(test, Ty::Bool)?;
        let (then, otherwise) = self.operands(then, otherwise, wish)?;
        let ty = if then.ty == otherwise.ty { then.ty } else { then.ty.common(otherwise.ty)? };
        let (then, otherwise) = (then.to(ty)?.owned(), otherwise.to(ty)?.owned());
        let code = format!("if {} {{ {} }} else {{ {} }}", test.code, then.code, otherwise.code);
        let value = Value::new(code, ty).binds(Binding::Block).after([&test, &then, &otherwise]);
        Some(Value {
            is_object: then.is_object || otherwise.is_object,
            ..value.in_form(Form::Owned)
        })
    }

    fn cast(&mut self, to: &Type, inner: &Expr, wish: Option<Ty>) -> Option<Value> {
        match self.type_of(to).0 {
            Ty::Void => None,
            Ty::Opaque if to.pointers > 0 => self.expression(inner, wish),
            Ty::Opaque => self.construct(&to.name, vec![inner.into()]),
            INT => {
                let value =
                    self.expression(inner, wish.filter(|&ty| ty == Ty::Condition).or(Some(INT)))?;
                if value.ty == Ty::Condition { Some(value) } else { value.to(INT) }
            }
            ty => self.typed(inner, ty),
        }
    }
}

/// A reentrant scanner hands itself to each call.
pub fn without_scanner(arguments: &[Expr]) -> &[Expr] {
    match arguments {
        [rest @ .., scanner] | [scanner, rest @ ..] if scanner.name() == Some("yyscanner") => rest,
        all => all,
    }
}

/// `{ lines; value }`
pub fn block(lines: &[String], value: Value) -> Value {
    let code = format!("{{ {} {} }}", one_line(lines), value.code);
    Value::new(code, value.ty).in_form(value.form).binds(Binding::Block).changing()
}
