//! The user's code within `next`: the arms of its `match`, and the statements around them.

use super::bindings;
use super::next::Body;
use crate::emit::plan::Plan;
use crate::spec::Code;
use std::ops::Range;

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
        let are_general = arms.start >= actions.constants;
        let (outcome, nothing) =
            if are_general { ("Step", "YyOk(YyNone)") } else { ("Constant", "(YyNone, YyNone)") };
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
            self.action(first..first + alike.len());
            first += alike.len();
        }
    }

    fn action(&mut self, arms: Range<usize>) {
        let action = self.plan.actions.arms[arms.start].index();
        let code = &self.plan.spec.actions[action];
        self.out.line(self.file.place(code));
        let binding = bindings::text(self.plan, code, &self.plan.actions.variables[action]);
        let binding = binding.map_or_else(String::new, |binding| binding + " ");
        let pattern = match arms.len() {
            1 => arms.start.to_string(),
            _ => format!("{}..={}", arms.start, arms.end - 1),
        };
        let captures = bindings::captures(self.plan, arms);
        let text = with_outcomes(code);
        // A line comment at the end of the action must not swallow what closes it.
        let is_one_line = !text.contains('\n') && !text.contains("//") && captures.is_empty();
        if is_one_line {
            self.out.line(format!("{pattern} => yy_outcome({{ {binding}{} }}),", text.trim()));
        } else {
            self.out.open(format!("{pattern} => yy_outcome({{ {binding}").trim_end());
            captures.iter().for_each(|line| self.out.line(line));
            self.out.line(text.trim());
            self.out.close("}),");
        }
    }

    pub fn statements(&mut self, code: &Code) {
        self.out.line(self.file.place(code));
        self.out.line(with_outcomes(code).trim());
    }
}

/// The text of `code`, with the value of each `return` turned into an outcome.
fn with_outcomes(code: &Code) -> String {
    let mut inserts: Vec<(usize, &str)> = Vec::new();
    for value in &code.returns {
        if value.is_empty() {
            inserts.push((value.start, " yy_outcome(())"));
        } else {
            let touches_keyword = code.text[..value.start].ends_with("return");
            inserts.extend([
                (value.start, if touches_keyword { " yy_outcome(" } else { "yy_outcome(" }),
                (value.end, ")"),
            ]);
        }
    }
    // Where inserts meet, the inner `return`, which is listed later, comes first.
    inserts.reverse();
    inserts.sort_by_key(|insert| insert.0);
    let (mut text, mut copied) = (String::new(), 0);
    for (at, insert) in inserts {
        text.extend([&code.text[copied..at], insert]);
        copied = at;
    }
    text + &code.text[copied..]
}
