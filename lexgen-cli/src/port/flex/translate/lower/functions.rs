//! The spec's own functions. One that can be translated whole is; any other is a stub.

use super::expressions::{typed, without_scanner};
use super::operators::as_text;
use super::pointers::Base;
use super::statements::statements;
use super::variables::{self, Storage, Variable, type_of};
use super::{Program, Role, Scope};
use crate::port::flex::c::{Code, Declaration, Expr, Function, Statement};
use crate::port::flex::translate::analysis::effects::Deeds;
use crate::port::flex::translate::rust::{self, Item, Rust};
use crate::port::flex::translate::value::{Form, Origin, Ty, Value};
use crate::port::flex::translate::{Sure, require};
use std::rc::Rc;

pub struct Callable {
    rust: Rc<rust::Function>,
    /// For each parameter and then the result, whether it is a `std::string`.
    are_objects: Vec<bool>,
}

/// The function that `expr` calls, and the arguments, if it is the spec's and is translated.
pub fn callee<'a, 'e>(scope: &Scope<'a>, expr: &'e Expr) -> Option<(&'a Callable, &'e [Expr])> {
    let (name, arguments) = expr.call()?;
    let function = scope.program.functions.get(name)?.as_ref().ok()?;
    (scope.local(name).is_none() && scope.own_macro(name).is_none())
        .then(|| (function, without_scanner(arguments)))
}

pub fn call(scope: &Scope, function: &Callable, arguments: &[Expr]) -> Sure<Value> {
    let (rust, analysis) = (&function.rust, scope.program.analysis);
    require(
        arguments.len() == rust.parameters.len(),
        "the call has other arguments than the function",
    )?;
    let effects = analysis.summaries.get(&rust.name).cloned().unwrap_or_default();
    check_token(&scope.after(arguments), effects.deeds)?;
    let writes = |buffer: &Rust| {
        let is_buffer = |base| matches!(base, Base::Variable(it) if it.place.is_variable(buffer));
        let reaches = |path: &String| match variables::by_path(
            &Scope { locals: Rc::default(), ..scope.clone() },
            path,
        ) {
            Some(Ok(Variable { storage: Storage::Cursor(base), .. })) => is_buffer(base),
            found => matches!(found, Some(Ok(it)) if it.place.is_variable(buffer)),
        };
        effects.writes.is_all || effects.writes.few.iter().any(reaches)
    };
    let mut list = Vec::new();
    for ((argument, &(_, ty)), &is_object) in
        arguments.iter().zip(&rust.parameters).zip(&function.are_objects)
    {
        let value = typed(scope, argument, ty)?;
        let may_change = match &value.origin {
            Origin::Token => effects.deeds.has(Deeds::SHORTENS | Deeds::DIVERGES),
            Origin::Buffer(buffer) => writes(buffer),
            Origin::Constant | Origin::Borrowed => false,
        };
        require(ty != Ty::Text || !may_change, "the function changes a text that it is given")?;
        list.push(if is_object { as_text(value)? } else { value }.detached().argument());
    }
    let code = Rust::call_with_scanner(Item::Function(rust.clone()), list);
    Ok(Value {
        is_object: function.are_objects[arguments.len()],
        ..Value::new(code, rust.result).fresh()
    })
}

/// A function is translated for a token as it was matched, so one that does `deeds` must find it so.
fn check_token(scope: &Scope, deeds: Deeds) -> Sure<()> {
    let is_open =
        scope.past.has(Deeds::AT_END) || matches!(scope.role, Role::Main | Role::Prologue);
    let spec_keeps = scope.program.analysis.deeds.has(Deeds::KEEPS);
    let fails = deeds.has(Deeds::READS_TEXT | Deeds::READS_LENGTH)
        && scope.past.has(Deeds::DIVERGES)
        || deeds.has(Deeds::READS_LENGTH) && is_open
        || deeds.has(Deeds::READS_TEXT) && (is_open && spec_keeps || scope.role == Role::Prologue)
        || deeds.has(Deeds::SHORTENS) && scope.past.has(Deeds::SHORTENS)
        || deeds.has(Deeds::READS_ON | Deeds::PUTS_BACK) && scope.past.has(Deeds::KEEPS);
    require(!fails, "the function would find the token changed, or none")
}

pub fn translate(program: Program, name: &str, function: &Function, body: &Code) -> Sure<Callable> {
    let unit = program.input.unit;
    require(function.is_certain, "an `#if` has a say in it")?;
    let declared = function.parameters.as_ref().ok_or("its parameters cannot be read")?;
    let declared = Vec::from_iter(declared.iter().filter(|it| it.name != "yyscanner"));
    let gives_values = body.words.windows(2).any(|pair| pair[0].is("return") && !pair[1].is(";"));
    let result = match type_of(unit, &function.result) {
        // Old C leaves out `void`, and returns nothing.
        _ if !gives_values && !body.mentions("yyterminate") => Ty::Void,
        Ty::Int("i32" | "u32" | "i64") | Ty::Opaque
            if function.result.pointers == 0 && program.analysis.token_functions.contains(name) =>
        {
            Ty::Outcome
        }
        Ty::Opaque => return Err("the type of its result is not in the spec".into()),
        ty => ty,
    };
    require(
        result == Ty::Void || body.statements.iter().any(Statement::leaves),
        "it may end without a result",
    )?;
    let mut scope = Scope::new(program, Role::Function(result), name, body);
    let (mut parameters, mut out) = (Vec::new(), Vec::new());
    for declared in &declared {
        let variable = parameter(&mut scope, declared, &mut out)?;
        let Rust::Item(Item::Local(local)) = variable.place else { continue };
        parameters.push((local, variable.ty));
    }
    out.extend(statements(&mut scope, &body.statements, true));
    if let Some(todo) = rust::todos(&out).first() {
        return Err(todo.why.clone());
    }
    require(!rust::calls_stub(&out), "it uses something that is not in the spec")?;
    let is_object = |of| type_of(unit, of) == Ty::Text && unit.resolve(of).pointers == 0;
    let are_objects =
        declared.iter().map(|it| &it.of).chain([&function.result]).map(is_object).collect();
    Ok(Callable {
        rust: rust::Function { name: name.into(), parameters, result, body: out }.into(),
        are_objects,
    })
}

/// Adds a parameter to the scope, and to `out` what makes a variable of it.
fn parameter(scope: &mut Scope, declared: &Declaration, out: &mut Vec<Rust>) -> Sure<Variable> {
    let (name, unit, uses) = (&declared.name, scope.unit(), scope.uses.clone());
    let (ty, usage) = (type_of(unit, &declared.of), uses.get(name));
    require(ty != Ty::Opaque && ty != Ty::Void, "the type of a parameter is not in the spec")?;
    require(
        !name.is_empty() && (!declared.of.is_reference || declared.is_const),
        "a parameter is a reference",
    )?;
    let storage =
        if ty == Ty::Text { Storage::Text(Form::Slice, Origin::Borrowed) } else { Storage::Plain };
    let given = Variable { is_fixed: !usage.is_reassigned, ..Variable::local(name, ty, storage) };
    let is_pointer = unit.resolve(&declared.of).pointers > 0;
    if ty == Ty::Text && (usage.is_reassigned || !is_pointer) {
        let storage =
            if is_pointer { Storage::Text(Form::Stored, Origin::Borrowed) } else { Storage::Plain };
        let copy = Variable { is_fixed: false, ..Variable::local(name, ty, storage) };
        out.push(copy.declaration(given.read()?.owned().code));
        scope.add_local(name, Some(copy));
    } else if ty == Ty::Text && usage.moves {
        out.push(variables::add_cursor(scope, name, given.clone(), "0".into()));
    } else {
        scope.add_local(name, Some(given.clone()));
    }
    Ok(given)
}

/// The body of `main`, unless it calls a stub, as one that runs a parser does.
pub fn main(program: Program, function: &Function, body: &Code) -> Sure<Vec<Rust>> {
    require(function.is_certain, "an `#if` has a say in it")?;
    let parameters = function.parameters.as_ref().ok_or("its parameters cannot be read")?;
    let mut scope = Scope::new(program, Role::Main, "stub main", body);
    if program.analysis.deeds_before_return.has(Deeds::DIVERGES) {
        scope.past = Deeds::READS_ON;
    }
    parameters.iter().for_each(|it| scope.add_local(&it.name, None));
    let mut out = Vec::new();
    if let Some(count) = parameters.first().filter(|it| body.mentions(&it.name)) {
        let count = parameter(&mut scope, count, &mut out)?;
        let given = Value::new("std::env::args_os().len()", Ty::Int("usize")).to(count.ty)?;
        out.push(count.declaration(given.code));
    }
    out.extend(statements(&mut scope, &body.statements, true));
    require(!rust::calls_stub(&out), "it uses something that is not in the spec")?;
    Ok(out)
}
