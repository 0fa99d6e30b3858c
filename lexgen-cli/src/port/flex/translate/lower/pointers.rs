//! Pointers to `char`, as a text and an offset into it.

use super::assignments::{effect, previous};
use super::expressions::{typed, value};
use super::operators::apply;
use super::variables::{self, Storage, Variable, type_of};
use super::{Role, Scope, flex};
use crate::port::flex::c::Expr;
use crate::port::flex::translate::analysis::effects::Deeds;
use crate::port::flex::translate::analysis::pointers::{Source, Usage, element_of};
use crate::port::flex::translate::rust::Rust;
use crate::port::flex::translate::value::{INT, LONG, Origin, SIZE, Ty, Value};
use crate::port::flex::translate::{Sure, require};
use std::rc::Rc;

/// What a pointer points into.
#[derive(Debug, Clone)]
pub enum Base {
    /// `yytext`
    Token,
    Variable(Rc<Variable>),
}

impl PartialEq for Base {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Variable(one), Self::Variable(two)) => one.place.is_variable(&two.place),
            _ => matches!((self, other), (Self::Token, Self::Token)),
        }
    }
}

impl Base {
    fn of_path(scope: &Scope, path: &str) -> Option<Self> {
        let Some(variable) = variables::by_path(scope, path) else {
            return (path == "yytext" && !scope.redefines(path)).then_some(Self::Token);
        };
        match variable.ok()? {
            Variable { storage: Storage::Cursor(base), .. } => Some(base),
            own @ Variable { storage: Storage::Text(..) | Storage::Buffer, .. } => {
                Some(Self::Variable(own.into()))
            }
            _ => None,
        }
    }

    /// `None` unless `expr` is an address in a text that the port keeps.
    pub fn of(scope: &Scope, expr: &Expr) -> Option<Self> {
        match expr {
            Expr::Binary("-", _, other) if Self::of(scope, other).is_some() => None,
            Expr::Binary("+" | "-", pointer, _) | Expr::Postfix(_, pointer) => {
                Self::of(scope, pointer)
            }
            Expr::Prefix("++" | "--", pointer) => Self::of(scope, pointer),
            Expr::Cast(to, pointer) if to.pointers > 0 && type_of(scope.unit(), to) == Ty::Text => {
                Self::of(scope, pointer)
            }
            Expr::Prefix("&", element) => Self::of(scope, element_of(element)?.0),
            _ => Self::of_path(scope, &expr.path()?),
        }
    }

    fn read(&self, scope: &Scope) -> Sure<Value> {
        match self {
            Self::Token => flex::token_text(scope),
            Self::Variable(variable) => variable.read(),
        }
    }

    /// `&mut buffer`
    pub fn to_write(&self, scope: &Scope) -> Sure<Rust> {
        let place = match self {
            Self::Token => flex::token_text(scope).ok().and(scope.text_copy.clone()),
            Self::Variable(it) => matches!(it.storage, Storage::Buffer).then(|| it.place.clone()),
        };
        Ok(place.ok_or("it writes to a text that something else may point to")?.prefixed("&mut "))
    }
}

/// The one text that a pointer with these uses points into, if it can be an offset into that.
pub fn common_base(scope: &Scope, usage: &Usage, is_lasting: bool) -> Option<Base> {
    let mut bases = Vec::new();
    for source in &usage.sources {
        let Source::Into(path) = source else { return None };
        // A member's own shape is being worked out, and could lead back here.
        bases.extend(Base::of_path(scope, path).filter(|_| !path.contains('.')));
    }
    let base = bases.pop().filter(|last| bases.iter().all(|base| base == last))?;
    let holds = match &base {
        Base::Token => !is_lasting,
        Base::Variable(it) => it.is_fixed && (usage.moves || matches!(it.storage, Storage::Buffer)),
    };
    holds.then_some(base)
}

/// The offset of an address from the start of its [`Base`].
pub fn offset(scope: &Scope, address: &Expr) -> Sure<Value> {
    let moved = |operator, pointer, count| {
        require(
            !scope.program.analysis.summaries.is_unordered(address),
            super::expressions::UNORDERED,
        )?;
        let (start, count) = (offset(scope, pointer)?, value(scope, count, Some(INT))?);
        require(!matches!(count.ty, Ty::Float(_)), "an offset is not an integer")?;
        match (operator, start.known) {
            ("+", Some(0)) => Ok(count),
            // An `int` that is computed from `yyleng` reads better as it is.
            (_, None) if (start.ty, count.ty) == (INT, INT) => apply(operator, start, count),
            _ => apply(operator, start.to(LONG)?, count.to(LONG)?),
        }
    };
    match address {
        Expr::Binary(operator, pointer, count) => moved(operator, pointer, count),
        Expr::Cast(_, pointer) => offset(scope, pointer),
        Expr::Postfix(_, pointer) => Ok(previous(offset(scope, pointer)?, effect(scope, address)?)),
        Expr::Prefix("++" | "--", pointer) => {
            Ok(offset(scope, pointer)?.after(effect(scope, address)?))
        }
        Expr::Prefix("&", element) => match element_of(element).ok_or("it takes an address")? {
            (pointer, Some(index)) => moved("+", pointer, index),
            (pointer, None) => offset(scope, pointer),
        },
        _ => Ok(match variables::find(scope, address).transpose()? {
            Some(cursor @ Variable { storage: Storage::Cursor(_), place: Rust::Item(_), .. }) => {
                Value::new(cursor.place, LONG)
            }
            _ => Value::integer(0, INT),
        }),
    }
}

/// Any text, as the whole that it lies in and its offset.
pub fn split(scope: &Scope, address: &Expr) -> Sure<(Value, Value)> {
    match Base::of(scope, address) {
        Some(base) => Ok((base.read(scope)?, offset(scope, address)?)),
        None => Ok((typed(scope, address, Ty::Text)?, Value::integer(0, INT))),
    }
}

/// The text that begins at an address.
pub fn text_at(scope: &Scope, base: &Base, address: &Expr) -> Sure<Value> {
    let (text, offset) = (base.read(scope)?, offset(scope, address)?.into_index()?);
    if offset.known == Some(0) {
        return Ok(text);
    }
    let is_cut = *base == Base::Token && scope.past.has(Deeds::SHORTENS);
    require(!is_cut, "after `yyless` it may point into the rest of the input")?;
    Ok(Value::call("c::from", vec![text, offset], Ty::Text))
}

/// The address of `p[i]` or `*p`.
pub fn address_of(element: &Expr) -> Expr {
    Expr::Prefix("&", element.clone().into())
}

/// The byte at an address.
pub fn byte_at(scope: &Scope, base: &Base, address: &Expr) -> Sure<Value> {
    let (text, offset) = (base.read(scope)?, offset(scope, address)?.into_index()?);
    if offset.known == Some(0) && scope.has_text && text.code.is_atom("yytext") {
        return Ok(Value::new(Rust::Index(text.code.into(), offset.code.bare().into()), Ty::Char));
    }
    if *base == Base::Token && scope.past.has(Deeds::SHORTENS) && offset.known != Some(0) {
        // `yyless` only writes a NUL, and the rest of the match is still there behind it.
        require(
            scope.role == Role::Action,
            "after `yyless` it may point into the rest of the input",
        )?;
        let arguments = vec![Value::new("yytext", Ty::Text), text.method("len", SIZE), offset];
        return Ok(Value::call("c::at_cut", arguments, Ty::Char));
    }
    Ok(Value::call("c::at", vec![text, offset], Ty::Char))
}

/// A copy of a text for `variable`, if what C's pointer would point to cannot change under it.
pub fn copied(scope: &Scope, variable: &Variable, text: Value) -> Sure<Value> {
    let may_borrow = matches!(variable.storage, Storage::Text(_, Origin::Borrowed));
    let holds = match text.origin {
        Origin::Constant => true,
        Origin::Borrowed => may_borrow,
        Origin::Token => may_borrow && !scope.all_deeds().has(Deeds::SHORTENS | Deeds::DIVERGES),
        Origin::Buffer(_) => false,
    };
    require(holds, "it keeps a pointer to a text that may change")?;
    Ok(text.owned())
}
