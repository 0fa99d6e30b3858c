//! What the spec uses and the port cannot see: each is reached through a function left to the user.
//!
//! A chain such as `ctx->names.back().clear()` is one stub, which takes the arguments of all its
//! calls. A variable has one stub to read it, and one for each way of changing it.

use super::expressions::without_scanner;
use super::facts::{Parameter, Signature, join_results};
use super::operators::word_for;
use super::value::{Binding, Form, INT, Ty, Value};
use super::variables::{Storage, has_word};
use super::{Lines, Need, Role, Translator};
use crate::port::flex::c::{Expr, Operator};
use crate::port::flex::names::snake_case;

#[derive(Clone)]
pub enum Argument<'e> {
    Expr(&'e Expr),
    Value(Value),
    None,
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

#[derive(Default)]
struct Chain<'e> {
    /// The C without its arguments, such as `ctx.names.back().clear()`.
    key: String,
    arguments: Vec<Argument<'e>>,
}

impl Translator<'_> {
    pub(super) fn is_unseen(&mut self, expr: &Expr) -> bool {
        let mark = self.mark();
        let is_unseen = self.variable(expr).is_none() && self.chain(expr).is_some();
        self.go_back(mark);
        is_unseen
    }

    /// A name that is spelled as constants are, and that nothing assigns to.
    pub(super) fn is_unseen_constant(&mut self, expr: &Expr) -> bool {
        expr.name().is_some_and(|name| {
            let is_spelled_so =
                name.contains("::") || !name.contains(char::is_lowercase) || expr.is_null();
            is_spelled_so
                && !self.input.survey.is_assigned(name)
                && self.unit.macros.get(name).is_none()
        }) && self.is_unseen(expr)
    }

    fn chain<'e>(&mut self, expr: &'e Expr) -> Option<Chain<'e>> {
        self.step()?;
        if let Some(variable) = self.variable(expr) {
            return (variable.ty == Ty::Opaque).then(|| Chain {
                key: format!("({})", variable.c_type),
                arguments: vec![expr.into()],
            });
        }
        let is_known = self.flex_call(expr).is_some()
            || self.library_call(expr).is_some()
            || self.own_call(expr, None).is_some();
        if is_known || self.frame.role == Role::Initializer {
            return None;
        }
        let (inner, step, arguments) = match expr {
            Expr::Name(name) if self.local(name).is_some() || self.named(name, None).is_some() => {
                return None;
            }
            Expr::Name(name) => {
                return self
                    .may_be_stub(name)
                    .then(|| Chain { key: name.clone(), ..Chain::default() });
            }
            Expr::Member(owner, member) => (owner, format!(".{member}"), &[][..]),
            Expr::Call(callee, arguments) => (callee, "()".into(), without_scanner(arguments)),
            Expr::Index(array, index) => (array, "[at]".into(), std::slice::from_ref(&**index)),
            Expr::Prefix("*", pointer) => match &**pointer {
                Expr::Postfix("++", pointer) => (pointer, ".next".into(), &[][..]),
                _ => (pointer, ".target".into(), &[][..]),
            },
            // A stub can reach the state, so it needs only to know which member is meant.
            Expr::Prefix("&", place) if self.variable(place).is_some_and(|it| !it.is_local()) => {
                return Some(Chain {
                    key: format!("{}.address", place.path()?),
                    ..Chain::default()
                });
            }
            Expr::Prefix("&", place) => (place, ".address".into(), &[][..]),
            Expr::Cast(to, inner) if to.pointers > 0 && self.type_of(to).0 == Ty::Opaque => {
                return self.chain(inner);
            }
            _ => return None,
        };
        let mut chain = self.chain(inner)?;
        chain.key += &step;
        chain.arguments.extend(arguments.iter().map(Argument::Expr));
        Some(chain)
    }

    /// A function cannot do what a macro does that jumps, or uses the caller's variables.
    fn may_be_stub(&self, name: &str) -> bool {
        let Some(found) = self.unit.macros.get(name) else { return true };
        let has = |words: &[&str]| found.body.iter().any(|word| words.contains(&&*word.text));
        let is_parameter = |word: &str| found.parameters.iter().flatten().any(|own| **own == *word);
        let uses_local = found
            .body
            .iter()
            .any(|word| self.local(&word.text).is_some() && !is_parameter(&word.text));
        let jumps =
            has(&["goto", "REJECT"]) || has(&["break", "continue"]) && !has(&["for", "switch"]);
        !uses_local && !jumps
    }

    /// The macro that a statement calls, if that may leave the action with a token.
    pub(super) fn may_return(&mut self, expr: &Expr, is_last: bool) -> bool {
        let Some(name) = expr.name().or(expr.call().map(|call| call.0)) else { return false };
        let is_known_to =
            |key: &str| self.facts.signatures.get(key).is_some_and(|it| it.result == Ty::Outcome);
        let may = match self.unit.macros.get(name) {
            Some(found) => {
                found.body.iter().any(|word| word.is("return") || word.is("yyterminate"))
            }
            None if name.contains(char::is_lowercase) || self.unit.functions.contains_key(name) => {
                name == "throw"
            }
            None => is_last || is_known_to(name) || is_known_to(&format!("{name}()")),
        };
        may && self.is_unseen(expr)
    }

    pub(super) fn read_unseen(&mut self, expr: &Expr, wish: Option<Ty>) -> Option<Value> {
        let is_symbolic = matches!(wish, None | Some(Ty::Opaque | Ty::Constant));
        if let Some(name) = expr.name().filter(|_| is_symbolic && self.is_unseen_constant(expr)) {
            self.need(Need::Constant(name.into()));
            let variant = self.constant_names.name(
                name,
                &name.replace(|c: char| !c.is_ascii_alphanumeric(), "_").replace("__", "_"),
            );
            return Some(Value::new(format!("Constant::{variant}"), Ty::Constant));
        }
        // The copy of a text is never null.
        (!expr.is_null()).then_some(())?;
        let chain = self.chain(expr)?;
        self.call_stub(chain, wish)
    }

    /// `verb` is what the assignment does, such as `set`.
    pub(super) fn assign_unseen(
        &mut self,
        verb: &str,
        target: &Expr,
        value: Argument,
    ) -> Option<Lines> {
        let mut chain = self.chain(target)?;
        let verb = match verb {
            "add" => "add to",
            "subtract" => "subtract from",
            other => other,
        };
        chain.key = format!("{verb} {}", chain.key);
        let wish = match self.facts.signatures.get(&chain.key).and_then(|it| it.parameters.last()) {
            Some(&Parameter::Typed(ty @ (Ty::Text | INT | Ty::Condition))) => Some(ty),
            _ => None,
        };
        match value {
            Argument::None => {}
            Argument::Expr(expr) if !self.is_unseen_constant(expr) => {
                chain.arguments.push(self.expression(expr, wish)?.into())
            }
            value => chain.arguments.push(value),
        }
        Some(vec![self.call_stub(chain, Some(Ty::Void))?.code + ";"])
    }

    /// A value of an unseen type.
    pub(super) fn construct(&mut self, c_type: &str, arguments: Vec<Argument>) -> Option<Value> {
        let key = format!("make {c_type}");
        self.call_stub(Chain { key, arguments }, Some(Ty::Opaque))
    }

    pub(super) fn unseen_operator(
        &mut self,
        operator: Operator,
        left: Value,
        right: Value,
        wish: Option<Ty>,
    ) -> Option<Value> {
        let result = wish
            .filter(|&ty| ty != Ty::Bool && ty != Ty::Opaque)
            .map_or("", |ty| if ty == Ty::Text { " as text" } else { " as number" });
        let key = format!("{}{result}", word_for(operator));
        self.call_stub(Chain { key, arguments: vec![left.into(), right.into()] }, wish)
    }

    fn call_stub(&mut self, Chain { key, arguments }: Chain, wish: Option<Ty>) -> Option<Value> {
        let name = key.strip_suffix("()").unwrap_or(&key);
        let function = self.unit.functions.get(name);
        let wanted = wish.unwrap_or(Ty::Opaque);
        let old = self.facts.signatures.get(&key).cloned();
        let mut new = old.clone().unwrap_or_else(|| Signature {
            parameters: Vec::new(),
            is_variadic: false,
            result: function
                .map_or(super::library::result_of(name), |it| self.type_of(&it.result).0),
        });
        new.result = join_results(new.result, wanted);
        if old.is_some() && arguments.len() != new.parameters.len() {
            new.parameters.truncate(arguments.len());
            new.is_variadic = true;
        }
        let takes_tokens = new.result == Ty::Outcome && !name.contains(char::is_lowercase);
        let (mut values, mut rest) = (Vec::new(), Vec::new());
        for (index, argument) in arguments.into_iter().enumerate() {
            let parameter = new.parameters.get(index).cloned();
            if old.is_some() && parameter.is_none() {
                rest.extend(self.pass(argument, Some(Parameter::Mixed), takes_tokens)?.1);
                continue;
            }
            let (joined, value) = self.pass(argument, parameter, takes_tokens)?;
            new.parameters.resize(new.parameters.len().max(index + 1), Parameter::Mixed);
            new.parameters[index] = joined;
            values.extend(value);
        }
        // An argument may have called this same stub.
        let latest = self.facts.signatures.get(&key);
        if latest != Some(&new) {
            let is_stale = latest != old.as_ref();
            if latest.is_some() {
                self.facts.change()?;
            }
            if !is_stale {
                self.facts.signatures.insert(key.clone(), new.clone());
            }
        }
        let borrowed =
            values.iter().chain(&rest).filter_map(|value: &Value| value.code.strip_prefix("&mut "));
        for place in borrowed {
            let has_it = |value: &&Value| has_word(&value.code, place);
            (values.iter().chain(&rest).filter(has_it).count() == 1).then_some(())?;
        }
        let mut list: Vec<String> = values.iter().map(Value::argument).collect();
        if new.is_variadic {
            // A member of the state is copied, or it would stay borrowed.
            let each = rest.iter().map(|value| {
                match value.code.starts_with("yy.state") && value.ty != Ty::Text {
                    true => format!("&{{ {} }}", value.code),
                    false => format!("&{}", value.within(Binding::Prefix)),
                }
            });
            list.push(format!("&[{}]", each.collect::<Vec<_>>().join(", ")));
        }
        list.push("yy".into());
        let c = self.unit.macros.get(name).map(|it| &it.source).or(function.map(|it| &it.source));
        let c = c.map_or(self.frame.statement.clone(), |c| c.as_str().into());
        self.frame.text = self.frame.text.or(super::functions::doings(function));
        let name = self.names.name(&key, &snake_case(&key.replace("yyextra.", "")));
        let call = Value::new(format!("{name}({})", list.join(", ")), new.result);
        self.need(Need::Stub { key, name, c });
        Some(Value { is_object: true, ..call.changing().in_form(Form::Owned) })
    }

    /// The parameter that serves this argument as well, and what to pass for it.
    fn pass(
        &mut self,
        argument: Argument,
        old: Option<Parameter>,
        takes_tokens: bool,
    ) -> Option<(Parameter, Option<Value>)> {
        let join = |new: Parameter| old.as_ref().map_or(new.clone(), |old| old.join(&new));
        let value = match argument {
            Argument::None => return None,
            Argument::Value(value) => value,
            Argument::Expr(expr) => {
                let place = if let Expr::Prefix("&", place) = expr { place } else { expr };
                let is_written = |storage: &Storage| place != expr || *storage == Storage::Buffer;
                let local = self
                    .variable(place)
                    .filter(|it| it.is_local() && it.ty != Ty::Opaque && is_written(&it.storage));
                if let Some(local) = local.filter(|it| it.read().is_some()) {
                    let value = Value::new(format!("&mut {}", self.changed(&local)), Ty::Opaque);
                    return Some((
                        join(Parameter::Mutable(local.ty)),
                        Some(value.binds(Binding::Prefix)),
                    ));
                }
                let is_constant = self.is_unseen_constant(expr);
                let is_context = !is_constant
                    && self
                        .chain(expr)
                        .is_some_and(|it| it.arguments.is_empty() && !it.key.contains('('));
                let context = is_context.then(|| join(Parameter::Context(format!("{expr:?}"))));
                if let Some(context @ Parameter::Context(_)) = context {
                    return Some((context, None));
                }
                let wish = match old {
                    Some(Parameter::Typed(ty @ (Ty::Text | INT))) if !is_constant => Some(ty),
                    _ => None,
                };
                match expr.name().filter(|_| takes_tokens && is_constant && !expr.is_null()) {
                    Some(name) => self.token(name, None)?,
                    None => self.expression(expr, wish)?,
                }
            }
        };
        let parameter = join(Parameter::Typed(Some(value.ty).filter(|&ty| ty != Ty::Void)?));
        let value = if let Parameter::Typed(ty) = parameter { value.to(ty)? } else { value };
        let is_buffer = value.ty == Ty::Text && value.form == Form::Buffer;
        Some((parameter, Some(if is_buffer { value.owned() } else { value.detached() })))
    }

    pub(super) fn unseen_conversion(&mut self, value: Value, ty: Ty) -> Option<Value> {
        let key = format!("convert to {}", ty.rust());
        self.call_stub(Chain { key, arguments: vec![value.into()] }, Some(ty))
    }
}
