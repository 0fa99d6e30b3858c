//! The user's code within `next`: the arms of its `match`, and the statements around them.

use super::bindings;
use super::names::Names;
use super::next::Body;
use super::placed::placed;
use crate::emit::plan::Plan;
use crate::spec::{Code, Shape};
use std::ops::Range;

/// A longer action has a line to itself, so that rustc quotes all of it.
const SHORT: usize = 40;

impl Body<'_> {
    /// rustc's time grows with the square of a function's size, so very many arms are shared out
    /// among functions, unless they need the variables of the prologue, or groups found early.
    pub fn arms(&mut self, arms: Range<usize>) {
        const MOST_TOGETHER: usize = 512;
        const EACH: usize = 128;
        let Plan { spec, actions, .. } = self.plan;
        let needs_locals =
            !spec.code.prologue.is_empty() || bindings::early_group_count(self.plan).is_some();
        if arms.len() <= MOST_TOGETHER || needs_locals {
            return self.each_action(arms);
        }
        let Names { engine, lexer, token, error, parameters, bounds, .. } = self.names;
        let are_general = arms.start >= actions.carriers.end;
        let (outcome, nothing) = match are_general {
            true => ("Step", format!("{engine}::Ok({engine}::None)")),
            false => ("Constant", format!("{engine}::Constant({engine}::None, {engine}::None)")),
        };
        let (parameter, argument) =
            match are_general && !bindings::used_copies(self.plan).is_empty() {
                true => (format!(", mut yy_copy: &mut {engine}::TokenCopy"), ", &mut yy_copy"),
                false => (String::new(), ""),
            };
        for first in arms.clone().step_by(EACH) {
            let last = arms.end.min(first + EACH) - 1;
            self.out.open(format!("{first}..={last} => {{"));
            // As a method, it has `Self` and the scanner's parameters, like `next`.
            self.out.line(
                "#[allow(non_local_definitions, private_bounds, unused_mut, unused_variables)]",
            );
            self.out.open(format!("impl{parameters} {lexer}{bounds} {{"));
            self.out.line("#[inline(never)]");
            self.out.open(format!(
                "fn yy_part_{first}(yy: &mut Self, yy_action: usize{parameter}) -> {engine}::{outcome}<{token}, {error}> {{"
            ));
            self.declare_types();
            self.out.open("match yy_action {");
            self.each_action(first..last + 1);
            self.out.line(format!("_ => {nothing},"));
            (0..3).for_each(|_| self.out.close("}"));
            self.out.line(format!("Self::yy_part_{first}(yy, yy_action{argument})"));
            self.out.close("}");
        }
    }

    /// Writes an action once for all its arms in a row.
    fn each_action(&mut self, arms: Range<usize>) {
        let mut first = arms.start;
        for alike in self.plan.actions.arms[arms].chunk_by(|one, other| one == other) {
            self.action(first..first + alike.len(), "");
            first += alike.len();
        }
    }

    /// `opening` comes between the pattern and the value, which ends in a comma.
    pub fn action(&mut self, arms: Range<usize>, opening: &str) {
        let action = self.plan.actions.arms[arms.start].index();
        let code = &self.plan.spec.actions[action];
        // The last arm does nothing too. But `None` may be a token.
        if code.shape == Shape::Empty && !code.uses.none {
            return;
        }
        let binding = bindings::text(
            self.plan,
            code,
            &self.plan.actions.variables[action],
            bindings::TOKEN_SLOT,
        );
        let pattern = match arms.len() {
            1 => arms.start.to_string(),
            _ => format!("{}..={}", arms.start, arms.end - 1),
        };
        let captures = bindings::captures(self.plan, arms);
        let conversion = self.conversion(code);
        let (head, end) =
            (format!("{pattern} => {opening}{}{{", conversion.0), format!("}}{},", conversion.1));
        let text = with_conversions(code, &conversion);
        // A line comment at the end of the action must not swallow what closes it.
        let is_one_line = !text.contains('\n') && !text.contains("//");
        let text = if is_one_line { format!("{} {end}", text.trim()) } else { text };
        if is_one_line && text.len() <= SHORT && binding.is_none() && captures.is_empty() {
            return self.out.line(format!("{head} {}", placed(&text, code, self.file)));
        }
        self.out.open(head);
        binding.iter().chain(&captures).for_each(|text| self.out.lines(text));
        self.out.line(placed(&text, code, self.file));
        if is_one_line { self.out.leave() } else { self.out.close(end) }
    }

    pub fn statements(&mut self, code: &Code) {
        self.out.line(placed(&with_conversions(code, &self.conversion(code)), code, self.file));
    }

    /// Statements that have `yytext`, in a block of their own.
    pub fn block(&mut self, code: &Code, slot: usize) {
        self.out.open("{");
        bindings::text(self.plan, code, &[], slot).into_iter().for_each(|text| self.out.line(text));
        self.statements(code);
        self.out.close("};");
    }

    /// What each [`conversion`](Self::conversion) needs.
    pub fn declare_types(&mut self) {
        let Names { engine, token, error, .. } = self.names;
        self.out.line(format!(
            "#[allow(unused_variables)] let yy_types = {engine}::Types::<{token}, {error}> {{}};"
        ));
        if self.has_variables {
            self.out.line("#[allow(unused_macros)]");
            self.out.line(format!(
                "macro_rules! yy_value {{ ($value:expr) => {{ {engine}::IntoToken::of(yy_types, $value) }}; }}"
            ));
        }
    }

    /// What comes before and after a value of `code`, to take it as a token, an error or nothing.
    fn conversion(&self, code: &Code) -> (String, &'static str) {
        let engine = &self.names.engine;
        let call = match self.has_variables {
            true => "yy_value!(".into(),
            false => format!("{engine}::IntoToken::of(yy_types, "),
        };
        match code.has_open_type {
            true => (format!("{call}{engine}::Hint(yy_types, "), ").yy_value())"),
            false => (call, ")"),
        }
    }
}

/// The text of `code`, with the value of each `return` within the conversion.
fn with_conversions(code: &Code, (opening, closing): &(String, &str)) -> String {
    let (opening, of_nothing) = (format!(" {opening}"), format!(" {opening}(){closing}"));
    let mut inserts: Vec<(usize, &str)> = Vec::new();
    for value in &code.returns {
        if value.is_empty() {
            inserts.push((value.start, &of_nothing));
        } else {
            let touches_keyword = code.text[..value.start].ends_with("return");
            inserts.extend([
                (value.start, &opening[usize::from(!touches_keyword)..]),
                (value.end, closing),
            ]);
        }
    }
    // Where inserts meet, the inner `return`, which is listed later, comes first.
    inserts.reverse();
    inserts.sort_by_cached_key(|insert| insert.0);
    let (mut text, mut copied) = (String::new(), 0);
    for (at, insert) in inserts {
        text.extend([&code.text[copied..at], insert]);
        copied = at;
    }
    text + &code.text[copied..]
}
