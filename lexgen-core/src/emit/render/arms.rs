//! The user's code within `next`: the arms of its `match`, and the statements around them.

use super::bindings;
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
        let generics = &spec.options.generics;
        let are_general = arms.start >= actions.carriers.end;
        let engine = self.engine.clone();
        let (outcome, nothing) = match are_general {
            true => ("Step", format!("{engine}::Ok({engine}::None)")),
            false => ("Constant", format!("{engine}::Constant({engine}::None, {engine}::None)")),
        };
        let (parameter, argument) = match bindings::any_copies(self.plan) && are_general {
            true => (format!(", mut yy_copy: &mut {}::Buffer", self.engine), ", &mut yy_copy"),
            false => (String::new(), ""),
        };
        for first in arms.clone().step_by(EACH) {
            let last = arms.end.min(first + EACH) - 1;
            self.out.open(format!("{first}..={last} => {{"));
            self.out.line("#[inline(never)] #[allow(unused_mut, unused_variables)]");
            self.out.open(format!(
                "fn yy_part{}(yy: &mut {}{}, yy_action: usize{parameter}) -> {}::{outcome}<{}> where {} {{",
                generics.parameters, spec.options.name, generics.arguments, self.engine, self.types, generics.predicates
            ));
            self.declare_types();
            self.out.open("match yy_action {");
            self.each_action(first..last + 1);
            self.out.line(format!("_ => {nothing},"));
            self.out.close("}");
            self.out.close("}");
            self.out.line(format!("yy_part(yy, yy_action{argument})"));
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
        let binding = bindings::text(self.plan, code, &self.plan.actions.variables[action]);
        let pattern = match arms.len() {
            1 => arms.start.to_string(),
            _ => format!("{}..={}", arms.start, arms.end - 1),
        };
        let captures = bindings::captures(self.plan, arms);
        let head = format!("{pattern} => {opening}{} {{", self.conversion());
        let text = with_conversions(code, &self.conversion());
        // A line comment at the end of the action must not swallow what closes it.
        let is_one_line = !text.contains('\n') && !text.contains("//");
        let text = if is_one_line { format!("{} }}),", text.trim()) } else { text };
        if is_one_line && text.len() <= SHORT && binding.is_none() && captures.is_empty() {
            return self.out.line(format!("{head} {}", placed(&text, code, self.file)));
        }
        self.out.open(binding.map_or_else(|| head.clone(), |binding| format!("{head} {binding}")));
        captures.iter().for_each(|line| self.out.line(line));
        self.out.line(placed(&text, code, self.file));
        if is_one_line { self.out.leave() } else { self.out.close("}),") }
    }

    pub fn statements(&mut self, code: &Code) {
        self.out.line(placed(&with_conversions(code, &self.conversion()), code, self.file));
    }

    /// The variable from which each [`conversion`](Self::conversion) takes its types.
    pub fn declare_types(&mut self) {
        self.out.line(format!(
            "#[allow(unused_variables)] let yy_types = {}::Types::<{}> {{}};",
            self.engine, self.types
        ));
    }

    /// The start of the call that takes an action's value.
    pub fn conversion(&self) -> String {
        format!("{}::IntoToken::of(yy_types,", self.engine)
    }
}

/// The text of `code`, with the value of each `return` given to `conversion`.
fn with_conversions(code: &Code, conversion: &str) -> String {
    let (opening, of_nothing) = (format!(" {conversion} "), format!(" {conversion} ())"));
    let mut inserts: Vec<(usize, &str)> = Vec::new();
    for value in &code.returns {
        if value.is_empty() {
            inserts.push((value.start, &of_nothing));
        } else {
            let touches_keyword = code.text[..value.start].ends_with("return");
            inserts.extend([
                (value.start, &opening[usize::from(!touches_keyword)..]),
                (value.end, ")"),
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
