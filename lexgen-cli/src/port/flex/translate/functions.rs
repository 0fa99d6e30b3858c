//! The spec's own functions. One that can be translated whole is; any other is a stub.

use super::control::leaves;
use super::expressions::without_scanner;
use super::flex::TextState;
use super::value::{Form, Ty, Value};
use super::{Frame, Lines, Need, Role, Translator, braced};
use crate::port::flex::c::{Declaration, Expr, Function};
use crate::port::flex::names::snake_case;
use std::rc::Rc;

/// How long a chain of calls is followed.
const MOST_NESTED: usize = 4;

#[derive(Debug)]
pub struct Translated {
    pub c_name: String,
    pub lines: Lines,
    pub needs: Vec<Need>,
    /// The key of each among the facts, and its type.
    parameters: Vec<(String, Ty)>,
    result: Ty,
    text: TextState,
}

/// What a function that is a stub may do to `yytext`, to judge by its words.
pub fn doings(function: Option<&Function>) -> TextState {
    let has =
        |name| function.and_then(|it| it.body.as_ref()).is_some_and(|body| body.mentions(name));
    TextState {
        is_shortened: has("yyless"),
        has_read_on: has("input") || has("yyinput"),
        is_overwritten: has("unput"),
        ..TextState::default()
    }
}

impl Translator<'_> {
    /// The function that `expr` calls, and the arguments, if it is the spec's and is translated.
    pub(super) fn own_call<'e>(
        &mut self,
        expr: &'e Expr,
        wish: Option<Ty>,
    ) -> Option<(Rc<Translated>, &'e [Expr])> {
        let (name, arguments) =
            expr.call().filter(|call| call.0 != "main" && self.local(call.0).is_none())?;
        let function =
            self.unit.functions.get(name).filter(|_| self.frame.role != Role::Initializer)?;
        let may_give_tokens = function.result.pointers == 0
            && matches!(self.type_of(&function.result).0, Ty::Int(_) | Ty::Opaque);
        if wish == Some(Ty::Outcome)
            && may_give_tokens
            && !self.facts.token_functions.contains(name)
        {
            self.facts.change()?;
            self.facts.token_functions.insert(name.into());
            self.functions.remove(name);
        }
        if !self.functions.contains_key(name) && self.call_depth < MOST_NESTED {
            self.functions.insert(name.into(), None);
            self.call_depth += 1;
            let translated = self.function(name, function);
            self.call_depth -= 1;
            self.functions.insert(name.into(), translated.map(Rc::new));
        }
        Some((self.functions.get(name)?.clone()?, without_scanner(arguments)))
    }

    pub(super) fn call_function(
        &mut self,
        function: &Translated,
        arguments: &[Expr],
    ) -> Option<Value> {
        (arguments.len() == function.parameters.len()).then_some(())?;
        let mut list = Vec::new();
        for (argument, (key, ty)) in arguments.iter().zip(&function.parameters) {
            let value = self.expression(argument, Some(*ty))?;
            if value.ty == Ty::Condition && *ty == super::value::INT {
                self.facts.holds_condition(key)?;
            }
            list.push(value.to(*ty)?.detached().argument());
        }
        (self.frame.text.is_in_step() || !function.text.is_used).then_some(())?;
        self.frame.text = self.frame.text.or(function.text);
        self.need(Need::Function(function.c_name.clone()));
        list.push("yy".into());
        let code = format!("{}({})", self.function_name(&function.c_name), list.join(", "));
        Some(Value::new(code, function.result).changing().in_form(Form::Owned))
    }

    fn function_name(&mut self, name: &str) -> String {
        self.names.name(&format!("{name}()"), &snake_case(name))
    }

    fn function(&mut self, name: &str, function: &Function) -> Option<Translated> {
        let body = function.body.clone()?;
        let gives_tokens = self.facts.token_functions.contains(name);
        let result = if gives_tokens { Ty::Outcome } else { self.type_of(&function.result).0 };
        // Old C leaves out `void`, and returns nothing.
        let result = if body.mentions("return") { result } else { Ty::Void };
        if result == Ty::Opaque || result != Ty::Void && !body.statements.iter().any(leaves) {
            return None;
        }
        let frame = Frame {
            role: Role::Function(result),
            label: name.into(),
            code: body.clone(),
            ..Frame::default()
        };
        let (found, frame) = self.in_frame(frame, |this| {
            let declared = function.parameters.as_ref()?.iter().filter(|it| it.name != "yyscanner");
            let parameters: Vec<_> =
                declared.map(|it| this.parameter(it)).collect::<Option<_>>()?;
            Some((parameters, this.block(&body.statements, true)))
        });
        let (parameters, mut lines) =
            found.filter(|_| frame.todos.is_empty() && !frame.calls_stub())?;
        let mut list = Vec::new();
        for variable in &parameters {
            let (name, is_changed) =
                (&variable.code, frame.changed_locals.contains(&variable.code));
            let own = if is_changed { "mut " } else { "" };
            if variable.ty == Ty::Text {
                lines.insert(0, format!("let {own}{name} = {name}.to_vec();"));
            }
            let own = if variable.ty == Ty::Text { "" } else { own };
            list.push(format!("{own}{name}: {}, ", variable.ty.as_parameter()));
        }
        let arrow =
            if result == Ty::Void { String::new() } else { format!(" -> {}", result.rust()) };
        let head =
            format!("fn {}({}yy: &mut Lexer){arrow}", self.function_name(name), list.concat());
        let mut lines = braced(&head, lines);
        lines.insert(0, "#[allow(unused, clippy::all)]".into());
        let parameters = parameters.into_iter().map(|it| (it.key, it.ty)).collect();
        Some(Translated {
            c_name: name.into(),
            lines,
            needs: frame.needs,
            parameters,
            result,
            text: frame.text,
        })
    }

    fn parameter(&mut self, declared: &Declaration) -> Option<super::variables::Variable> {
        let key = format!("{} {}", self.frame.label, declared.name);
        let mut variable = self
            .variable_for(key, declared)
            .filter(|it| it.ty != Ty::Opaque && it.read().is_some())?;
        variable.code = self.local_name(Some(&declared.name).filter(|name| !name.is_empty())?);
        self.frame.locals.push((declared.name.clone(), Some(variable.clone())));
        Some(variable)
    }

    /// The body of `main`, unless it calls a stub, as one that runs a parser does.
    pub(super) fn main(&mut self, function: &Function) -> Option<(Lines, Frame)> {
        let (code, parameters) = (function.body.clone()?, function.parameters.as_ref()?);
        let locals = parameters.iter().map(|it| (it.name.clone(), None)).collect();
        let frame = Frame {
            role: Role::Main,
            label: "stub main".into(),
            code: code.clone(),
            locals,
            ..Frame::default()
        };
        let (lines, frame) = self.in_frame(frame, |this| {
            let count = parameters
                .first()
                .filter(|it| code.mentions(&it.name))
                .and_then(|it| this.parameter(it));
            let count = count.map(|it| {
                format!("let mut {} = std::env::args_os().len() as {};", it.code, it.ty.rust())
            });
            count.into_iter().chain(this.block(&code.statements, true)).collect()
        });
        (!frame.calls_stub()).then_some((lines, frame))
    }
}
