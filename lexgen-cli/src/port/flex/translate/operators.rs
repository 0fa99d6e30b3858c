//! Arithmetic, comparison and logic.

use super::Translator;
use super::value::{Binding, Form, INT, LONG, SIZE, Ty, Value};
use crate::port::flex::c::{Expr, Operator};

fn binding(operator: Operator) -> Binding {
    match operator {
        "||" => Binding::Or,
        "&&" => Binding::And,
        "|" => Binding::BitOr,
        "^" => Binding::BitXor,
        "&" => Binding::BitAnd,
        "<<" | ">>" => Binding::Shift,
        "+" | "-" => Binding::Add,
        "*" | "/" | "%" => Binding::Multiply,
        _ => Binding::Compare,
    }
}

pub fn word_for(operator: Operator) -> &'static str {
    match operator {
        "+" => "add",
        "-" => "subtract",
        "*" => "multiply",
        "/" => "divide",
        "%" => "remainder",
        "&" => "and",
        "|" => "or",
        "^" => "xor",
        "<<" => "shift left",
        ">>" => "shift right",
        "==" => "is equal",
        "!=" => "is unequal",
        "<" => "is less",
        ">" => "is greater",
        "<=" => "is at most",
        ">=" => "is at least",
        _ => "set",
    }
}

/// `left operator right`, of operands that have one type.
pub fn infix(operator: Operator, left: &Value, right: &Value) -> Value {
    let own = binding(operator);
    let bracketed = |value: &Value, is_needed| match is_needed {
        true => format!("({})", value.code),
        false => value.code.clone(),
    };
    // After `as T`, Rust takes `<` for the start of type arguments.
    let ends_in_cast = left.code.rsplit(' ').nth(1) == Some("as") && !left.code.ends_with(')');
    let is_loose = left.binding < own || left.binding == own && own == Binding::Compare;
    let left_code = bracketed(left, is_loose || ends_in_cast && operator.starts_with('<'));
    let code = format!("{left_code} {operator} {}", bracketed(right, right.binding <= own));
    let ty = if own == Binding::Compare { Ty::Bool } else { left.ty };
    Value::new(code, ty).binds(own).after([left, right])
}

pub fn negation(value: &Value) -> Value {
    Value::new(format!("!{}", value.within(Binding::Prefix)), value.ty)
        .binds(Binding::Prefix)
        .after([value])
}

/// An operator on values whose types the port knows.
pub fn apply(operator: Operator, left: Value, right: Value) -> Option<Value> {
    let is_equality = matches!(operator, "==" | "!=");
    let is_comparison = binding(operator) == Binding::Compare;
    let is_ascii = |value: &Value| matches!(value.known, Some(0..128));
    match (left.ty, right.ty) {
        (Ty::Text, Ty::Text) if is_comparison && (left.is_object || right.is_object) => {
            let order = Value::call("c::strcmp", vec![left, right], INT);
            Some(infix(operator, &order, &Value::integer(0, INT)))
        }
        (Ty::Text, Ty::Text | Ty::Char) | (Ty::Char, Ty::Text)
            if operator == "+" && (left.is_object || right.is_object) =>
        {
            Some(Value { is_object: true, ..joined(vec![as_text(left)?, as_text(right)?]) })
        }
        (Ty::Text, Ty::Int(_)) if operator == "+" => {
            // Before the start of a copy there is nothing.
            let offset = Some(right).filter(|it| it.known.is_none_or(|known| known >= 0))?;
            Some(Value::call("c::from", vec![left, offset.to(SIZE)?], Ty::Text))
        }
        (Ty::Bool, Ty::Bool) if is_equality || ["&", "|", "^"].contains(&operator) => {
            Some(infix(operator, &left, &right))
        }
        (Ty::Char | Ty::Condition | Ty::Constant, _) if is_equality && left.ty == right.ty => {
            Some(infix(operator, &left, &right))
        }
        (Ty::Char | Ty::Condition, _) if is_equality && is_ascii(&right) => {
            Some(infix(operator, &left, &right.to(left.ty)?))
        }
        _ if is_comparison => {
            let ty = left.ty.common(right.ty)?;
            Some(infix(operator, &left.to(ty)?, &right.to(ty)?))
        }
        _ => arithmetic(operator, left, right),
    }
}

fn arithmetic(operator: Operator, left: Value, right: Value) -> Option<Value> {
    let is_shift = binding(operator) == Binding::Shift;
    let ty =
        left.ty.common(if is_shift { INT } else { right.ty }).filter(|_| right.ty.is_number())?;
    let as_size = match (operator, &left.as_size, right.known) {
        ("+" | "-", Some(size), Some(count @ 0..)) => Some(format!("{size} {operator} {count}")),
        _ => None,
    };
    let (left, right) = (left.to(ty)?, right.to(ty)?);
    // rustc refuses what it can see will overflow or divide by zero.
    let is_refused = match (operator, right.known) {
        ("/" | "%", Some(0)) => true,
        ("<<" | ">>", Some(count)) => {
            !(0..if ty.rust().ends_with("32") { 32 } else { 64 }).contains(&count)
        }
        _ => matches!(ty, Ty::Float(_)) && !["+", "-", "*", "/"].contains(&operator),
    };
    if is_refused {
        return None;
    }
    let is_unsigned = ty.rust().starts_with('u');
    if let (Some(one), Some(other)) = (left.known, right.known) {
        let exact =
            fold(operator, one, other).filter(|&exact| is_unsigned || ty.wrap(exact) == exact)?;
        let written = Value { known: Some(exact), ..infix(operator, &left, &right) };
        return Some(if ty == INT { written } else { Value::integer(exact, ty) });
    }
    let wrapping =
        [("+", "add"), ("-", "sub"), ("*", "mul")].into_iter().find(|it| it.0 == operator);
    Some(match wrapping.filter(|_| is_unsigned) {
        Some((_, name)) => {
            Value::call(&format!("{}::wrapping_{name}", ty.rust()), vec![left, right], ty)
        }
        // A bare number on the left of a shift would be an `i32`.
        None if is_shift && ty != INT && left.known.is_some() => {
            infix(operator, &Value::new(format!("({}_{})", left.known?, ty.rust()), ty), &right)
        }
        None => Value { as_size, ..infix(operator, &left, &right) },
    })
}

fn fold(operator: Operator, left: i128, right: i128) -> Option<i128> {
    match operator {
        "+" => left.checked_add(right),
        "-" => left.checked_sub(right),
        "*" => left.checked_mul(right),
        "/" => left.checked_div(right),
        "%" => left.checked_rem(right),
        "&" => Some(left & right),
        "|" => Some(left | right),
        "^" => Some(left ^ right),
        "<<" => Some(left << right),
        ">>" => Some(left >> right),
        _ => None,
    }
}

/// A text, or a character as one.
pub fn as_text(value: Value) -> Option<Value> {
    if value.ty == Ty::Text {
        return Some(if value.is_object { value } else { value.up_to_nul() });
    }
    let byte = value.to(Ty::Char)?;
    Some(Value::new(format!("&[{}]", byte.code), Ty::Text).binds(Binding::Prefix).after([&byte]))
}

/// `&[a, b]`, of texts.
pub fn list(texts: Vec<Value>) -> Value {
    let texts = Value::side_by_side(texts);
    let codes: Vec<String> = texts.iter().map(Value::argument).collect();
    Value::new(format!("&[{}]", codes.join(", ")), Ty::Text).after(&texts)
}

pub fn joined(texts: Vec<Value>) -> Value {
    Value::call("c::join", vec![list(texts)], Ty::Text).in_form(Form::Owned)
}

impl Translator<'_> {
    pub(super) fn prefix(&mut self, operator: Operator, operand: &Expr) -> Option<Value> {
        if operator == "!" {
            let value = self.expression(operand, Some(Ty::Bool))?;
            return match value.ty {
                Ty::Char | Ty::Int(_) => apply("==", value, Value::integer(0, INT)),
                _ => Some(negation(&value.to(Ty::Bool)?)),
            };
        }
        let value = self.expression(operand, Some(INT))?;
        let ty = value.ty.common(INT)?;
        let value = value.to(ty)?;
        match (operator, value.known, ty) {
            ("+", ..) => Some(value),
            ("-", Some(known), _) => Some(Value::integer(-known, ty)),
            ("-", ..) if !ty.rust().starts_with('u') => Some(Value {
                code: format!("-{}", value.within(Binding::Primary)),
                ..negation(&value)
            }),
            ("~", Some(known), _) => Some(Value::integer(!known, ty)),
            ("~", _, Ty::Int(_)) => Some(negation(&value)),
            _ => None,
        }
    }

    /// Two values that should be of a kind. One that the port cannot see takes after the other.
    pub(super) fn operands(
        &mut self,
        left: &Expr,
        right: &Expr,
        wish: Option<Ty>,
    ) -> Option<(Value, Value)> {
        let is_swapped = self.doubt(left) > self.doubt(right);
        let (first, second) = if is_swapped { (right, left) } else { (left, right) };
        let first = self.expression(first, wish)?;
        let like = if first.ty.is_number() && first.ty != Ty::Char {
            first.ty.common(INT)?
        } else {
            first.ty
        };
        let second =
            self.expression(second, Some(if first.ty == Ty::Bool { Ty::Bool } else { like }))?;
        Some(if is_swapped { (second, first) } else { (first, second) })
    }

    /// 0 for an expression with a type of its own, 1 for an unseen constant, 2 for the rest.
    fn doubt(&mut self, expr: &Expr) -> u8 {
        u8::from(self.is_unseen(expr)) * (2 - u8::from(self.is_unseen_constant(expr)))
    }

    pub(super) fn binary(
        &mut self,
        operator: Operator,
        left: &Expr,
        right: &Expr,
        wish: Option<Ty>,
    ) -> Option<Value> {
        let is_equality = matches!(operator, "==" | "!=");
        if matches!(operator, "&&" | "||") {
            return Some(infix(
                operator,
                &self.typed(left, Ty::Bool)?,
                &self.typed(right, Ty::Bool)?,
            ));
        }
        if is_equality && (left.is_null() || right.is_null()) {
            let is_set = self.typed(if left.is_null() { right } else { left }, Ty::Bool)?;
            return Some(if operator == "==" { negation(&is_set) } else { is_set });
        }
        if let Some(value) = self.attempt(|this| this.between_addresses(operator, left, right)) {
            return Some(value);
        }
        let are_unseen = (self.is_unseen(left), self.is_unseen(right));
        let (one, other) = match operator {
            _ if is_equality => self.operands(left, right, None)?,
            // Either may be a number, a pointer or a string.
            "+" if wish.is_none_or(|ty| !ty.is_number()) && are_unseen != (false, false) => {
                let is_offset = wish == Some(Ty::Text) && matches!(right, Expr::Number(_));
                let is_sum = wish != Some(Ty::Text) && matches!(right, Expr::Number(_));
                let wish = is_offset.then_some(Ty::Text).or(is_sum.then_some(INT));
                let one = self.expression(left, wish)?;
                let wish = (one.ty.is_number() && one.ty != Ty::Char || one.code == "yytext")
                    .then_some(INT);
                (one, self.expression(right, wish)?)
            }
            "+" if wish.is_none_or(|ty| !ty.is_number()) => self.operands(left, right, None)?,
            _ => self.operands(left, right, Some(INT))?,
        };
        for (own, expr, beside) in [(&one, left, &other), (&other, right, &one)] {
            if is_equality && (own.ty, beside.ty) == (INT, Ty::Condition) && own.known.is_none() {
                self.learn_condition(expr)?;
            }
        }
        let is_opaque = |value: &Value| matches!(value.ty, Ty::Opaque | Ty::Constant);
        if (is_opaque(&one) || is_opaque(&other))
            && (one.ty, other.ty) != (Ty::Constant, Ty::Constant)
        {
            let wish = if binding(operator) == Binding::Compare { Some(Ty::Bool) } else { wish };
            return self.unseen_operator(operator, one, other, wish);
        }
        apply(operator, one, other)
    }

    /// The distance or order of two pointers into one buffer.
    fn between_addresses(
        &mut self,
        operator: Operator,
        left: &Expr,
        right: &Expr,
    ) -> Option<Value> {
        if operator != "-" && binding(operator) != Binding::Compare {
            return None;
        }
        let ((buffer, one), (same, other)) = (self.address(left)?, self.address(right)?);
        (buffer.key == same.key).then_some(())?;
        if operator == "-" && other.known == Some(0) {
            return one.to(LONG);
        }
        apply(operator, one.to(LONG)?, other.to(LONG)?)
    }
}
