//! What the spec uses and the port cannot see: each is reached through a function left to the user.
//!
//! A chain such as `ctx->names.back().clear()` is one stub, which takes the arguments of all its
//! calls. A variable has one stub to read it, and one for each way of changing it.

use super::expressions::{constant, value, without_scanner};
use super::variables::{self, Storage, Variable, type_of};
use super::{Scope, flex, functions, library, tokens};
use crate::port::flex::c::Expr;
use crate::port::flex::translate::facts::{Parameter, Signature, join_results};
use crate::port::flex::translate::rust::{Item, Operator, Rust, Stub};
use crate::port::flex::translate::value::{Origin, Ty, Value};
use crate::port::flex::translate::{Sure, require};

pub enum Argument<'e> {
    Expr(&'e Expr),
    Value(Value),
}

impl<'e> From<&'e Expr> for Argument<'e> {
    fn from(expr: &'e Expr) -> Self {
        Self::Expr(expr)
    }
}

impl From<Value> for Argument<'_> {
    fn from(value: Value) -> Self {
        Self::Value(value)
    }
}

struct Chain<'e> {
    /// The C without its arguments, such as `ctx.names.back().clear()`.
    key: String,
    arguments: Vec<Argument<'e>>,
}

pub fn is_unseen(scope: &Scope, expr: &Expr) -> bool {
    variables::find(scope, expr).is_none() && chain(scope, expr).is_some()
}

/// A name that is spelled as constants are, and that nothing assigns to.
pub fn is_unseen_constant(scope: &Scope, expr: &Expr) -> bool {
    expr.name().is_some_and(|name| {
        let is_spelled_so =
            name.contains("::") || !name.contains(char::is_lowercase) || expr.is_null();
        is_spelled_so
            && !scope.program.input.survey.is_assigned(name)
            && scope.own_macro(name).is_none()
    }) && is_unseen(scope, expr)
}

/// Why a name, or a member, is neither known nor a stub.
pub fn why_not(expr: &Expr) -> String {
    match expr.path() {
        Some(path) => format!("`{path}` has no translation, and no function can stand for it"),
        None => "it reaches into a value that has no translation".into(),
    }
}

fn chain<'e>(scope: &Scope, expr: &'e Expr) -> Option<Chain<'e>> {
    if let Some(variable) = variables::find(scope, expr) {
        let variable = variable.ok().filter(|it| it.ty == Ty::Opaque)?;
        return Some(Chain { key: format!("({})", variable.c_type), arguments: vec![expr.into()] });
    }
    if flex::invocation(scope, expr).is_some()
        || library::call(scope, expr).is_some()
        || functions::callee(scope, expr).is_some()
    {
        return None;
    }
    let start = |key| Chain { key, arguments: Vec::new() };
    let (inner, step, arguments) = match expr {
        Expr::Name(name) => {
            return (constant(scope, name).is_none() && may_be_stub(scope, name))
                .then(|| start(name.clone()));
        }
        Expr::Member(owner, member) => (owner, format!(".{member}"), &[][..]),
        Expr::Call(callee, arguments) => (callee, "()".into(), without_scanner(arguments)),
        Expr::Index(array, index) => (array, "[at]".into(), std::slice::from_ref(&**index)),
        Expr::Prefix("*", pointer) => match &**pointer {
            Expr::Postfix("++", pointer) => (pointer, ".next".into(), &[][..]),
            _ => (pointer, ".target".into(), &[][..]),
        },
        // A stub can reach the state, so it needs only to know which member is meant.
        Expr::Prefix("&", place) if matches!(variables::find(scope, place), Some(Ok(it)) if !it.is_local()) =>
        {
            return Some(start(format!("{}.address", place.path()?)));
        }
        Expr::Prefix("&", place) => (place, ".address".into(), &[][..]),
        Expr::Cast(to, inner) if to.pointers > 0 && type_of(scope.unit(), to) == Ty::Opaque => {
            return chain(scope, inner);
        }
        _ => return None,
    };
    let mut chain = chain(scope, inner)?;
    chain.key += &step;
    chain.arguments.extend(arguments.iter().map(Argument::Expr));
    Some(chain)
}

/// A function cannot do what a macro does that jumps, or uses the caller's variables.
fn may_be_stub(scope: &Scope, name: &str) -> bool {
    scope.unit().macros.all(name).all(|found| {
        let has = |words: &[&str]| found.body.iter().any(|word| words.contains(&&*word.text));
        let is_parameter = |word: &str| found.parameters.iter().flatten().any(|own| **own == *word);
        let uses_local =
            found.body.iter().any(|it| scope.local(&it.text).is_some() && !is_parameter(&it.text));
        let jumps =
            has(&["goto", "REJECT"]) || has(&["break", "continue"]) && !has(&["for", "switch"]);
        !uses_local && !jumps
    })
}

/// Whether a statement calls a macro that may leave the action with a token.
pub fn may_return(scope: &Scope, expr: &Expr, is_last: bool) -> bool {
    let Some((name, _)) = expr.invocation() else { return false };
    let is_known_to = |key: &str| {
        scope.program.facts.signatures.get(key).is_some_and(|it| it.result == Ty::Outcome)
    };
    let may = match scope.own_macro(name) {
        Some(_) => {
            let mut words = scope.unit().macros.all(name).flat_map(|found| &found.body);
            words.any(|word| word.is("return") || word.is("yyterminate"))
        }
        None if name.contains(char::is_lowercase) || scope.unit().functions.contains_key(name) => {
            name == "throw"
        }
        None => is_last || is_known_to(name) || is_known_to(&format!("{name}()")),
    };
    may && is_unseen(scope, expr)
}

pub fn read(scope: &Scope, expr: &Expr, wish: Option<Ty>) -> Sure<Value> {
    let is_symbolic = matches!(wish, None | Some(Ty::Opaque | Ty::Constant));
    if let Some(name) = expr.name().filter(|_| is_symbolic && is_unseen_constant(scope, expr)) {
        return Ok(Value::new(Item::Constant(name.into()), Ty::Constant));
    }
    require(!expr.is_null(), "the copy of a text is never null")?;
    call(scope, chain(scope, expr).ok_or_else(|| why_not(expr))?, wish)
}

/// `verb` is what the assignment does, such as `set`.
pub fn assign(scope: &Scope, verb: &str, target: &Expr, source: Option<Argument>) -> Sure<Rust> {
    let mut chain = chain(scope, target).ok_or("it writes through a pointer")?;
    chain.key = format!("{verb} {}", chain.key);
    let known = scope.program.facts.signatures.get(&chain.key).and_then(|it| it.parameters.last());
    chain.arguments.extend(match source {
        // The value is always passed, even if it is always the same unseen variable.
        Some(Argument::Expr(expr)) if !is_unseen_constant(scope, expr) => {
            Some(value(scope, expr, wish_of(known))?.into())
        }
        other => other,
    });
    Ok(call(scope, chain, Some(Ty::Void))?.code)
}

/// A value of an unseen type.
pub fn construct(scope: &Scope, c_type: &str, arguments: Vec<Argument>) -> Sure<Value> {
    call(scope, Chain { key: format!("make {c_type}"), arguments }, Some(Ty::Opaque))?
        .to(Ty::Opaque)
}

pub fn convert(scope: &Scope, value: Value, ty: Ty) -> Sure<Value> {
    call(
        scope,
        Chain { key: format!("convert to {}", ty.rust()), arguments: vec![value.into()] },
        Some(ty),
    )
}

/// An operator on a value of an unseen type.
pub fn operate(
    scope: &Scope,
    operator: Operator,
    left: Value,
    right: Value,
    wish: Option<Ty>,
) -> Sure<Value> {
    let result = match wish {
        None | Some(Ty::Bool | Ty::Opaque) => "",
        Some(Ty::Text) => " as text",
        Some(_) => " as number",
    };
    let key = format!("{}{result}", name_of(operator));
    call(scope, Chain { key, arguments: vec![left.into(), right.into()] }, wish)
}

fn name_of(operator: Operator) -> &'static str {
    let names = "+ add,- subtract,* multiply,/ divide,% remainder,& and,| or,^ xor,<< shift left,\
        >> shift right,== is equal,!= is unequal,< is less,> is greater,<= is at most,>= is at least";
    let mut pairs = names.split(',').filter_map(|pair| pair.split_once(' '));
    pairs.find(|pair| pair.0 == operator).map_or("set", |pair| pair.1)
}

/// What an assignment with this operator does.
pub fn verb_for(operator: Operator) -> &'static str {
    match operator {
        "+" => "add to",
        "-" => "subtract from",
        other => name_of(other),
    }
}

fn wish_of(parameter: Option<&Parameter>) -> Option<Ty> {
    match parameter {
        Some(&Parameter::Typed(ty)) if ty == Ty::Text || ty.is_number() => Some(ty),
        _ => None,
    }
}

fn call(scope: &Scope, Chain { key, arguments }: Chain, wish: Option<Ty>) -> Sure<Value> {
    let (name, facts) = (key.strip_suffix("()").unwrap_or(&key), scope.program.facts);
    let known = facts.signatures.get(&key);
    let declared = match (scope.unit().functions.get(name), name.trim_start_matches("std::")) {
        (Some(function), _) => type_of(scope.unit(), &function.result),
        (None, "stoi") => Ty::Int("i32"),
        (None, "stol" | "stoll") => Ty::Int("i64"),
        (None, "stof" | "stod") => Ty::Float("f64"),
        _ => Ty::Void,
    };
    let result = join_results(known.map_or(declared, |it| it.result), wish.unwrap_or(Ty::Opaque));
    let is_variadic =
        known.is_some_and(|it| it.is_variadic || it.parameters.len() != arguments.len());
    let takes_tokens = result == Ty::Outcome && !name.contains(char::is_lowercase);
    let (mut parameters, mut list, mut rest) = (Vec::new(), Vec::new(), Vec::new());
    for (index, argument) in arguments.into_iter().enumerate() {
        match known.map(|it| it.parameters.get(index)) {
            Some(None) => {
                rest.extend(pass(scope, argument, Some(&Parameter::Mixed), takes_tokens)?.1)
            }
            old => {
                let (parameter, value) = pass(scope, argument, old.flatten(), takes_tokens)?;
                parameters.push(parameter);
                list.extend(value.map(Value::argument));
            }
        }
    }
    let signature = Signature { parameters, is_variadic, result };
    require(!facts.is_final || known == Some(&signature), "the types of a stub do not settle")?;
    if is_variadic {
        // A member of the state is copied, or it would stay borrowed.
        let copied = |code| {
            if let Rust::Item(Item::Field(_)) | Rust::Index(..) = code {
                Rust::Sequence(Vec::new(), code.into())
            } else {
                code
            }
        };
        list.push(
            Rust::Array(rest.into_iter().map(|it| copied(it.code).prefixed("&")).collect())
                .prefixed("&"),
        );
    }
    let mut is_lent_twice = false;
    let whole = Rust::Array(list.clone());
    whole.visit(&mut |part| {
        if let Rust::Unary("&mut ", place) = part {
            let mut count = 0;
            whole.visit(&mut |other| count += usize::from(other.is_variable(place)));
            is_lent_twice |= count > 1;
        }
    });
    require(!is_lent_twice, "a variable is passed twice, and may be changed")?;
    let stub = Stub { key, signature, statement: scope.statement.clone() };
    Ok(Value {
        is_object: true,
        ..Value::new(Rust::call_with_scanner(Item::Stub(stub.into()), list), result).fresh()
    })
}

/// The parameter that serves this argument as well as `old` does the others, and what to pass for it.
fn pass(
    scope: &Scope,
    argument: Argument,
    old: Option<&Parameter>,
    takes_tokens: bool,
) -> Sure<(Parameter, Option<Value>)> {
    let join = |new: Parameter| old.map_or(new.clone(), |old| old.join(&new));
    let value = match argument {
        Argument::Value(value) => value,
        Argument::Expr(expr) => {
            if let Some(local) = lent_local(scope, expr) {
                let parameter = join(Parameter::Mutable(local.rust_type()));
                return Ok((
                    parameter,
                    Some(Value::new(local.place.prefixed("&mut "), Ty::Opaque)),
                ));
            }
            let is_constant = is_unseen_constant(scope, expr);
            let is_context = !is_constant
                && chain(scope, expr)
                    .is_some_and(|it| it.arguments.is_empty() && !it.key.contains('('));
            if let Some(context @ Parameter::Context(_)) =
                is_context.then(|| join(Parameter::Context(format!("{expr:?}"))))
            {
                return Ok((context, None));
            }
            match expr.name().filter(|_| takes_tokens && is_constant && !expr.is_null()) {
                Some(name) => tokens::token(scope, name, None)?,
                None => value(scope, expr, wish_of(old).filter(|_| !is_constant))?,
            }
        }
    };
    require(value.ty != Ty::Void, "`void` is used as a value")?;
    let value = if let (Ty::Text, Origin::Buffer(_)) = (value.ty, &value.origin) {
        value.owned()
    } else {
        value.detached()
    };
    Ok(match join(Parameter::Typed(value.ty)) {
        Parameter::Typed(ty) if value.ty == ty || value.ty.is_number() && ty.is_number() => {
            (Parameter::Typed(ty), Some(value.to(ty)?))
        }
        _ => (Parameter::Mixed, Some(value)),
    })
}

/// The local that a stub may change through this argument.
fn lent_local(scope: &Scope, argument: &Expr) -> Option<Variable> {
    let place = if let Expr::Prefix("&", place) = argument { place } else { argument };
    let local =
        variables::find(scope, place)?.ok().filter(|it| it.is_local() && it.ty != Ty::Opaque)?;
    let is_lent = match local.storage {
        Storage::Buffer => true,
        Storage::Plain => place != argument,
        _ => false,
    };
    is_lent.then_some(local)
}
