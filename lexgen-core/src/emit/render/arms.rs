//! The user's code within `next`: the arms of its `match`, and the statements around them.

use super::next::{Body, SCANNER};
use crate::emit::plan::Plan;
use crate::spec::Code;
use std::ops::Range;

impl Body<'_> {
    /// rustc's time grows with the square of a function's size, so very many arms are shared out
    /// among functions, unless they need the variables of the prologue.
    pub fn arms(&mut self, arms: Range<usize>) {
        const MOST_TOGETHER: usize = 512;
        const EACH: usize = 128;
        let Plan { spec, actions, .. } = self.plan;
        if arms.len() <= MOST_TOGETHER || !spec.code.prologue.is_empty() {
            return arms.for_each(|index| self.arm(index));
        }
        let generics = &spec.options.generics;
        let are_general = arms.start >= actions.constants;
        let (outcome, nothing) =
            if are_general { ("Step", "YyOk(YyNone)") } else { ("Constant", "(YyNone, YyNone)") };
        let (parameter, argument) = match self.any_copies() && are_general {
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
            (first..=last).for_each(|index| self.arm(index));
            self.out.line(format!("_ => {nothing},"));
            self.out.close("}");
            self.out.close("}");
            self.out.line(format!("yy_part(yy, yy_action{argument})"));
            self.out.close("}");
        }
    }

    fn arm(&mut self, pattern: usize) {
        let code = &self.plan.spec.actions[self.plan.actions.arms[pattern].index()];
        self.out.line(self.file.place(code));
        let binding = self.text_binding(code).map_or_else(String::new, |binding| binding + " ");
        let text = with_outcomes(code);
        // A line comment at the end of the action must not swallow what closes it.
        let is_one_line = !text.contains('\n') && !text.contains("//");
        if is_one_line {
            self.out.line(format!("{pattern} => yy_outcome({{ {binding}{} }}),", text.trim()));
        } else {
            self.out.open(format!("{pattern} => yy_outcome({{ {binding}").trim_end());
            self.out.line(text.trim());
            self.out.close("}),");
        }
    }

    pub fn statements(&mut self, code: &Code) {
        self.out.line(self.file.place(code));
        self.out.line(with_outcomes(code).trim());
    }

    pub fn bind_text(&mut self, code: &Code) {
        if let Some(binding) = self.text_binding(code) {
            self.out.line(binding);
        }
    }

    fn text_binding(&self, code: &Code) -> Option<String> {
        let text = if self.copies(code) {
            format!("{SCANNER}.copy_token(&mut yy_copy)")
        } else {
            "yy.slice()".into()
        };
        code.uses.yytext.then(|| format!("#[allow(unused_variables)] let yytext = {text};"))
    }

    pub fn any_copies(&self) -> bool {
        let spec = self.plan.spec;
        spec.actions.iter().chain(&spec.code.before).any(|code| self.copies(code))
    }

    /// A stream's buffer belongs to `yy`, so code that uses both needs its own copy of the text.
    fn copies(&self, code: &Code) -> bool {
        self.plan.features.stream && code.uses.yytext && code.uses.yy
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
