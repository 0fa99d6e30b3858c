//! flex's own variables, macros and functions.

use super::assignments::{assign_variable, discard};
use super::expressions::{constant, index, typed, without_scanner};
use super::operators::{apply, list};
use super::variables::{self, Variable};
use super::{Role, Scope, library, tokens};
use crate::port::flex::c::{Declaration, Expr, Unit};
use crate::port::flex::spelling;
use crate::port::flex::translate::analysis::effects::Deeds;
use crate::port::flex::translate::rust::{Helper, Operator, Rust};
use crate::port::flex::translate::value::{Form, INT, Origin, SIZE, Ty, Value};
use crate::port::flex::translate::{Sure, require};

/// flex's names that are no call of lexgen's, with those that begin `yy_` or `YY_`. What has no
/// translation is left to do, and is no stub: the scanner has to be arranged differently.
const OTHER_NAMES: &str = "yytext yyleng yylex yyin yyout yyrestart yywrap output yypop_buffer_state \
    yyset_lineno yyset_in yyset_out yyget_in yyget_out switch_streams yylex_destroy errno";

const LINES_DIFFER: &str = "`yylineno` is the true line, while flex miscounts after `unput` and \
    `REJECT`, and skips the line ends that no rule matches";
const TEXT_IS_KEPT: &str =
    "`yytext` stays as matched, while flex clears it if `input()` has met the end";
const END_IS_ZERO: &str =
    "`input()` gives 0 at the end, as in flex 2.6.4; older versions give `EOF`";
const STACK_IS_SAFE: &str =
    "popping an empty stack of conditions goes to `INITIAL`, while flex ends the program";

pub fn is_name(unit: &Unit, name: &str) -> bool {
    let is_reserved = (name.starts_with("yy_") || name.starts_with("YY_")) && name != "YY_NULL";
    let is_declared =
        unit.variables.get(name).and_then(Option::as_ref).is_some_and(|it| !it.is_extern);
    let name = spelling::usual(name);
    spelling::call(name).is_some()
        || OTHER_NAMES.split(' ').any(|own| own == name)
        || is_reserved && !name.contains("::") && !is_declared
}

/// The usual name and the arguments of a use of one of flex's variables, macros or functions.
pub fn invocation<'e>(scope: &Scope, expr: &'e Expr) -> Option<(&'e str, &'e [Expr])> {
    let (name, arguments) = expr.invocation()?;
    let is_variable = ["input", "lineno", "output"].contains(&name) && expr.call().is_none();
    (is_name(scope.unit(), name) && !scope.redefines(name) && !is_variable)
        .then(|| (spelling::usual(name), without_scanner(arguments)))
}

/// The call of the scanner that flex spells as `name`.
pub fn scanner_call(name: &str, argument: Option<Rust>) -> Rust {
    Rust::scanner(
        spelling::call(name).expect("only flex's spellings of calls are given").name,
        argument,
    )
}

/// The text whose length is `yyleng`.
fn matched(scope: &Scope) -> Sure<Value> {
    let code = match scope.role {
        Role::Prologue => return Err("there is no token yet".into()),
        Role::Action | Role::Before if !scope.past.has(Deeds::SHORTENS) => "yytext".into(),
        _ => {
            let has_moved = scope.past.has(Deeds::DIVERGES);
            require(
                !has_moved,
                "`input`, `unput` or a write has parted flex's `yytext` from the token",
            )?;
            Rust::scanner("text", [])
        }
    };
    Ok(Value { origin: Origin::Token, ..Value::new(code, Ty::Text) })
}

/// `yytext`
pub fn token_text(scope: &Scope) -> Sure<Value> {
    require(!scope.past.has(Deeds::PUTS_BACK), "`unput` writes over `yytext`")?;
    let text = match &scope.text_copy {
        Some(copy) => {
            let origin = Origin::Buffer(copy.clone());
            Value { form: Form::Stored, origin, ..Value::new(copy.clone(), Ty::Text) }
        }
        None if scope.is_only_at_end => return Ok(Value::text(b"")),
        None => matched(scope)?,
    };
    let has_read_on = scope.past.has(Deeds::READS_ON);
    Ok(if has_read_on { Value { code: text.code.noted(TEXT_IS_KEPT), ..text } } else { text })
}

/// `yyleng`, as a `usize`.
fn token_length(scope: &Scope) -> Sure<Value> {
    let length = matched(scope)?.method("len", SIZE);
    if scope.role != Role::Main {
        require(!scope.past.has(Deeds::AT_END), "at the end of input flex's token is a NUL")?;
        return Ok(length);
    }
    // flex's last token is the NUL that ends its buffer.
    let may_be_empty = scope.program.input.has_empty_tokens
        || scope.program.analysis.deeds_before_return.has(Deeds::SHORTENS);
    require(!may_be_empty, "an empty token cannot be told from the end of input")?;
    Ok(Value::new(length.code.method("max", ["1".into()]), SIZE))
}

pub fn value(scope: &Scope, name: &str, arguments: &[Expr]) -> Sure<Value> {
    let input = scope.program.input;
    let as_int = |size: Rust| Value::new(Rust::Cast(size.into(), INT), INT);
    Ok(match (name, arguments) {
        ("yytext", []) => token_text(scope)?,
        ("yyleng", []) => as_int(token_length(scope)?.code),
        ("yylineno", []) if input.counts_lines => {
            let mut line = Rust::scanner("end_line", []);
            if input.skips_line_ends
                || scope.program.analysis.deeds.has(Deeds::PUTS_BACK | Deeds::REJECTS)
            {
                line = line.noted(LINES_DIFFER);
            }
            match scope.program.analysis.sets_line {
                true => apply("+", as_int(line), line_field(scope)?.read()?)?,
                false => as_int(line),
            }
        }
        ("yylineno", []) => line_field(scope)?.read()?,
        ("YY_AT_BOL", []) if !input.has_anchors => {
            return Err("flex follows line starts only if a rule has `^`".into());
        }
        ("YY_AT_BOL", []) => Value::new(scanner_call(name, None), Ty::Bool),
        ("YY_START" | "yy_top_state", []) => Value::new(scanner_call(name, None), Ty::Condition),
        ("input", []) => {
            require(
                !scope.past.has(Deeds::KEEPS),
                "`input` writes over the text that `yymore` keeps",
            )?;
            let call = Rust::call_with_scanner(Helper::Input, Vec::new());
            Value::new(if scope.code.mentions("EOF") { call.noted(END_IS_ZERO) } else { call }, INT)
        }
        ("yylex", []) if scope.role == Role::Main => tokens::yylex(scope)?,
        _ => return Err(format!("flex's `{name}` has no translation here")),
    })
}

/// `yylineno` itself; or where flex counts lines, what the C has added to it.
fn line_field(scope: &Scope) -> Sure<Variable> {
    let (name, first) =
        if scope.program.input.counts_lines { ("added_lines", "0") } else { ("yylineno", "1") };
    variables::field(scope, "yylineno", name, &Declaration::of_int(name, first))
}

pub fn assign(scope: &Scope, operator: Operator, name: &str, source: &Expr) -> Sure<Rust> {
    match (name, operator, source.name()) {
        ("yylineno", "", _) if scope.program.input.counts_lines => {
            let counted = Value::new(Rust::Cast(Rust::scanner("end_line", []).into(), INT), INT);
            Ok(line_field(scope)?
                .place
                .assign("", apply("-", typed(scope, source, INT)?, counted)?.code))
        }
        ("yylineno", "" | "+" | "-", _) => {
            assign_variable(scope, operator, &line_field(scope)?, source)
        }
        ("yyin", "", Some(file @ "stdin")) | ("yyout", "", Some(file @ "stdout"))
            if scope.role == Role::Main =>
        {
            Ok(Rust::Comment(format!("/* {name} is {file} already. */")))
        }
        _ => Err(format!("it sets flex's `{name}`")),
    }
}

pub fn effect(scope: &Scope, name: &str, arguments: &[Expr]) -> Sure<Vec<Rust>> {
    let (input, past) = (scope.program.input, scope.after(arguments).past);
    let untouched = |deeds| {
        require(!past.has(deeds), &format!("`{name}` finds that the token has changed or is none"))
    };
    let method = |argument: Value| match argument.code.has_effect() {
        // Rust would borrow `yy` before it computes the argument.
        true => {
            let (keep, argument) = argument.code.kept_as("argument");
            vec![keep, scanner_call(name, Some(argument))]
        }
        false => vec![scanner_call(name, Some(argument.code))],
    };
    // In flex these two do not change whether `^` matches next.
    let moving = |helper: Helper, argument: Value| match input.has_anchors {
        true => vec![Rust::call_with_scanner(helper, vec![argument.code])],
        false => method(argument),
    };
    let call = match (name, arguments) {
        ("BEGIN" | "yy_push_state", [target]) => return Ok(method(condition(scope, target)?)),
        ("yy_pop_state", []) => scanner_call(name, None).noted(STACK_IS_SAFE),
        ("yy_set_bol", [flag]) => return Ok(method(typed(scope, flag, Ty::Bool)?)),
        ("ECHO", []) => {
            require(scope.role != Role::Main, "it may echo the end of input")?;
            let length = token_length(scope)?;
            if !past.has(Deeds::DIVERGES) {
                return Ok(vec![scanner_call(name, None)]);
            }
            require(!input.redirects_output, "`yyout` may be any file")?;
            Rust::call(
                "c::print",
                [list(vec![Value::call("c::first", vec![token_text(scope)?, length], Ty::Text)])],
            )
        }
        ("yymore", []) => {
            untouched(Deeds::DIVERGES | Deeds::AT_END)?;
            scanner_call(name, None)
        }
        ("yyless", [length]) => {
            untouched(Deeds::DIVERGES | Deeds::AT_END | Deeds::SHORTENS)?;
            return Ok(moving(Helper::Yyless, index(scope, length)?));
        }
        ("unput", [byte] | [byte, _]) => {
            untouched(Deeds::KEEPS)?;
            return Ok(moving(Helper::Unput, typed(scope, byte, Ty::Char)?));
        }
        ("output", [_]) => return library::effect(scope, "putchar", arguments),
        ("yyset_lineno", [line]) => assign(scope, "", "yylineno", line)?,
        ("yylex", []) if scope.role == Role::Main => tokens::yylex_call(scope),
        ("YY_FATAL_ERROR", [message]) => {
            let texts = vec![typed(scope, message, Ty::Text)?.up_to_nul(), Value::text(b"\n")];
            return Ok(vec![
                Rust::call("c::eprint", [list(texts)]),
                Rust::call("std::process::exit", ["2".into()]),
            ]);
        }
        _ => discard(value(scope, name, arguments)?),
    };
    Ok(vec![call])
}

fn condition(scope: &Scope, target: &Expr) -> Sure<Value> {
    // A name with a dash in it is a subtraction to C.
    fn dashed(expr: &Expr) -> Option<String> {
        match expr {
            Expr::Binary("-", left, right) => Some(format!("{}-{}", dashed(left)?, right.name()?)),
            other => other.name().map(String::from),
        }
    }
    let name = if target.is_zero() { Some("INITIAL".into()) } else { dashed(target) };
    match name.and_then(|name| constant(scope, &name)).filter(|it| it.ty == Ty::Condition) {
        Some(named) => Ok(named),
        None => typed(scope, target, Ty::Condition),
    }
}
