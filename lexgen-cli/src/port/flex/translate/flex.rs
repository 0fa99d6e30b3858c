//! flex's own variables, macros and functions.

use super::assignments::discard;
use super::operators::apply;
use super::value::{Binding, INT, SIZE, Ty, Value};
use super::variables::{Storage, Variable};
use super::{Lines, Need, Role, Translator};
use crate::port::flex::c::{Declaration, Expr, Operator, Unit};

/// With those that begin `yy_` or `YY_`. What has no translation is left to do, and is no stub:
/// the scanner has to be arranged differently.
const NAMES: [&str; 36] = [
    "BEGIN",
    "ECHO",
    "REJECT",
    "YYSTATE",
    "YYText",
    "YYLeng",
    "input",
    "lineno",
    "output",
    "unput",
    "yyinput",
    "yyunput",
    "yytext",
    "yyleng",
    "yylineno",
    "yyless",
    "yymore",
    "yyterminate",
    "yylex",
    "yyin",
    "yyout",
    "yyrestart",
    "yywrap",
    "yypush_buffer_state",
    "yypop_buffer_state",
    "yyget_text",
    "yyget_leng",
    "yyget_lineno",
    "yyset_lineno",
    "yyset_in",
    "yyset_out",
    "yyget_in",
    "yyget_out",
    "switch_streams",
    "yylex_destroy",
    "errno",
];

pub fn is_name(name: &str, unit: &Unit) -> bool {
    let is_reserved = (name.starts_with("yy_") || name.starts_with("YY_")) && name != "YY_NULL";
    let is_the_user_s =
        unit.variables.get(name).is_some_and(|it| it.as_ref().is_some_and(|it| !it.is_extern));
    NAMES.contains(&name) || is_reserved && !name.contains("::") && !is_the_user_s
}

/// What the statements so far may have done to C's `yytext`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct TextState {
    /// By `yyless`: it is now `yy.text()`.
    pub is_shortened: bool,
    /// `input` has lengthened the scanner's token, and not C's.
    pub has_read_on: bool,
    /// By `unput`, or by a NUL that was written in a block that has ended.
    pub is_overwritten: bool,
    /// By a NUL: it is now `cut_text`.
    pub is_cut: bool,
    /// `yymore` has been called.
    pub is_kept: bool,
    /// Something has looked at it.
    pub is_used: bool,
}

impl TextState {
    pub fn or(self, other: Self) -> Self {
        Self {
            is_shortened: self.is_shortened | other.is_shortened,
            has_read_on: self.has_read_on | other.has_read_on,
            is_overwritten: self.is_overwritten | other.is_overwritten,
            is_cut: self.is_cut | other.is_cut,
            is_kept: self.is_kept | other.is_kept,
            is_used: self.is_used | other.is_used,
        }
    }

    /// The scanner's token is C's `yytext`.
    pub fn is_in_step(self) -> bool {
        !(self.has_read_on || self.is_overwritten || self.is_cut)
    }
}

impl Translator<'_> {
    /// Whether `yytext` surely has a first byte.
    pub(super) fn has_text(&self) -> bool {
        self.frame.role == Role::Action
            && !self.input.may_be_empty.contains(&self.frame.label)
            && !self.frame.text.is_shortened
    }

    /// The text whose length is `yyleng`.
    fn token_text(&mut self) -> Option<Value> {
        let state = &mut self.frame.text;
        state.is_used = true;
        if matches!(self.frame.role, Role::Action | Role::Before) && !state.is_shortened {
            return Some(Value::new("yytext", Ty::Text));
        }
        let mut text = Value::new("yy.text()", Ty::Text);
        text.effects.borrows = true;
        (!state.has_read_on && !state.is_overwritten).then_some(text)
    }

    fn yytext(&mut self) -> Option<Value> {
        match self.frame.text {
            TextState { is_overwritten: true, .. } => None,
            TextState { is_cut: true, .. } => Some(Value::new("cut_text", Ty::Text)),
            _ => self.token_text(),
        }
    }

    /// `yytext[index] = 0`
    pub(super) fn cut_text(&mut self, index: &Expr) -> Option<Lines> {
        let cut = Value::call("c::first", vec![self.yytext()?, self.typed(index, SIZE)?], Ty::Text);
        // A pointer to the text is a copy, which would not get the NUL.
        let has_pointers = self
            .frame
            .locals
            .iter()
            .flat_map(|local| &local.1)
            .any(|it| it.storage == Storage::Pointer);
        (self.frame.role == Role::Action && !self.frame.text.is_kept && !has_pointers)
            .then_some(())?;
        self.frame.text.is_cut = true;
        Some(vec![format!("let cut_text: &[u8] = {};", cut.detached().argument())])
    }

    pub(super) fn flex_value(&mut self, name: &str, arguments: &[Expr]) -> Option<Value> {
        Some(match (name, arguments) {
            ("yytext" | "YYText" | "yyget_text", []) => self.yytext()?,
            ("yyleng" | "YYLeng" | "yyget_leng", []) => {
                let size = format!("{}.len()", self.token_text()?.code);
                let length = Value::new(format!("{size} as i32"), INT).binds(Binding::Cast);
                Value { as_size: Some(size), ..length }
            }
            ("yylineno" | "lineno" | "yyget_lineno", []) => {
                let own = self.line_field()?;
                if !self.input.counts_lines {
                    return own.read();
                }
                self.need(Need::Yylineno);
                Value::new("yylineno(yy)", INT)
            }
            ("YY_START" | "YYSTATE", []) => Value::new("yy.condition()", Ty::Condition),
            ("yy_top_state", []) => Value::new("yy.top_state()", Ty::Condition),
            ("YY_AT_BOL", []) => Value::new("yy.at_line_start()", Ty::Bool),
            ("input" | "yyinput", []) => {
                self.frame.text.has_read_on = true;
                // At the end, flex 2.6.4 gives 0 and earlier ones `EOF`. The code shows which it is for.
                let end = if self.frame.code.mentions("EOF") { -1 } else { 0 };
                Value::new(format!("yy.input().map_or({end}, i32::from)"), INT).changing()
            }
            ("yylex", []) if self.frame.role == Role::Main => self.yylex()?,
            _ => return None,
        })
    }

    /// `yylineno` itself; or where flex counts lines, what the C has added to it.
    fn line_field(&mut self) -> Option<Variable> {
        let (name, first) =
            if self.input.counts_lines { ("added_lines", "0") } else { ("yylineno", "1") };
        let field = self.field("yylineno", Declaration::of_int(name, first));
        self.need(Need::Field("yylineno".into()));
        field.filter(|_| self.frame.role != Role::Initializer)
    }

    pub(super) fn assign_flex(
        &mut self,
        operator: Operator,
        name: &str,
        value: &Expr,
    ) -> Option<Lines> {
        match (name, operator, value.name()) {
            ("yylineno", "", _) if self.input.counts_lines => {
                let step = apply("-", self.typed(value, INT)?, self.flex_value(name, &[])?)?;
                Some(vec![format!("{} += {};", self.line_field()?.code, step.code)])
            }
            ("yylineno", "" | "+" | "-", _) => {
                let field = self.line_field()?;
                self.assign_variable(operator, &field, value)
            }
            // So they are already.
            ("yyin", "", Some("stdin")) | ("yyout", "", Some("stdout"))
                if self.frame.role == Role::Main =>
            {
                Some(Lines::new())
            }
            _ => None,
        }
    }

    pub(super) fn flex_effect(&mut self, name: &str, arguments: &[Expr]) -> Option<Lines> {
        let state = self.frame.text;
        let (method, argument) = match (name, arguments) {
            ("BEGIN", [target]) => ("begin", Some(self.condition(target)?)),
            ("yy_push_state", [target]) => ("push_state", Some(self.condition(target)?)),
            ("yy_pop_state", []) => ("pop_state", None),
            ("yy_set_bol", [flag]) => ("set_line_start", Some(self.typed(flag, Ty::Bool)?)),
            ("ECHO", []) if state.is_in_step() => ("echo", None),
            ("ECHO", [])
                if !state.is_overwritten && !state.is_cut && !self.input.redirects_output =>
            {
                return Some(vec![format!("c::print(&[{}]);", self.yytext()?.code)]);
            }
            ("yymore", []) if state.is_in_step() => ("more", None),
            ("yyless", [length]) if state.is_in_step() => ("less", Some(self.typed(length, SIZE)?)),
            ("unput", [byte]) | ("yyunput", [byte, ..]) => {
                ("unput", Some(self.typed(byte, Ty::Char)?))
            }
            ("output", [_]) => return self.library_effect("putchar", arguments),
            ("yyset_lineno", [line]) => return self.assign_flex("", "yylineno", line),
            ("input" | "yyinput", []) => {
                self.frame.text.has_read_on = true;
                ("input", None)
            }
            ("yylex", []) if self.frame.role == Role::Main => {
                self.need(Need::Yylex);
                return Some(vec!["yylex(yy);".into()]);
            }
            ("YY_FATAL_ERROR", [message]) => {
                let message = self.typed(message, Ty::Text)?.up_to_nul().argument();
                return Some(vec![
                    format!("c::eprint(&[{message}, b\"\\n\"]);"),
                    "std::process::exit(2);".into(),
                ]);
            }
            _ => return discard(self.flex_value(name, arguments)?),
        };
        let text = &mut self.frame.text;
        text.is_used |= ["echo", "more", "less"].contains(&method);
        text.is_kept |= method == "more";
        text.is_shortened |= method == "less";
        text.is_overwritten |= method == "unput";
        let mut lines = match argument {
            Some(value) if value.effects.changes => {
                vec![format!("let argument = {};", value.code), format!("yy.{method}(argument);")]
            }
            _ => vec![format!("yy.{method}({});", argument.map(|it| it.code).unwrap_or_default())],
        };
        // In flex these two do not change whether `^` matches next.
        if ["less", "unput"].contains(&method) && self.input.has_anchors {
            lines.insert(0, "let at_line_start = yy.at_line_start();".into());
            lines.push("yy.set_line_start(at_line_start);".into());
        }
        Some(lines)
    }

    fn condition(&mut self, target: &Expr) -> Option<Value> {
        // A name with a dash in it is a subtraction to C.
        fn dashed(expr: &Expr) -> Option<String> {
            match expr {
                Expr::Binary("-", left, right) => {
                    Some(format!("{}-{}", dashed(left)?, right.name()?))
                }
                other => other.name().map(String::from),
            }
        }
        let name = if target.is_zero() { Some("INITIAL".into()) } else { dashed(target) };
        match name.filter(|name| self.input.conditions.contains_key(name)) {
            Some(name) => self.named(&name, None),
            None => self.typed(target, Ty::Condition),
        }
    }
}
