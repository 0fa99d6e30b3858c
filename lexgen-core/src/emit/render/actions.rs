//! The body of `next`: it asks the engine for an action, and runs it.

use super::names::{FileName, engine_module, identifier};
use super::writer::Writer;
use crate::emit::plan::Plan;
use crate::spec::Code;
use std::ops::Range;

const SCANNER: &str = "yy.yy_controls.yy_scanner";

/// `types` is the token type and the error type, as arguments.
pub fn next(plan: &Plan<'_>, file: &FileName, types: &str) -> String {
    let (engine, name) = (engine_module(plan), &plan.spec.options.name);
    let act = format!("{engine}::act::<{types}>(#[inline(always)] ||");
    let mut body = Body { plan, file, engine, types, act, out: Writer::indented(2) };
    for condition in plan.spec.conditions.iter().map(|condition| identifier(&condition.name)) {
        body.out.line(format!(
            "#[allow(dead_code)] const {condition}: {name}Condition = {name}Condition::{condition};"
        ));
    }
    body.out.line("let yy = self;");
    if plan.features.prologue || plan.features.main {
        body.after_prologue();
    } else {
        body.scan_loop();
    }
    body.out.finish()
}

struct Body<'a> {
    plan: &'a Plan<'a>,
    file: &'a FileName,
    engine: String,
    types: &'a str,
    /// The start of a closure that `return` and `?` can leave.
    act: String,
    out: Writer,
}

impl Body<'_> {
    /// The prologue's variables are in scope in the actions, and it may return like one of them.
    fn after_prologue(&mut self) {
        let engine = self.engine.clone();
        self.out.line("let mut yy_scanned = false;");
        self.out.open(format!("let yy_item = {} {{", self.act));
        self.plan.spec.code.prologue.iter().for_each(|code| self.statements(code));
        self.out.line("yy_scanned = true;");
        if self.plan.features.main {
            // A program reports an error without leaving `next`, so those variables keep their values.
            self.out
                .open(format!("loop {{ match {engine}::after_prologue::<{}>(|| {{", self.types));
            self.scan_loop();
            self.out.close("}) {");
            self.out
                .open(format!("    YyErr(yy_error) if {SCANNER}.reading.program.is_some() => {{"));
            self.out.line(format!(
                "    #[allow(unused_imports)] use {engine}::{{ByDebug as _, ByDisplay as _}};"
            ));
            self.out.line(format!("    {SCANNER}.report(&(&{engine}::Message(yy_error)).text());"));
            self.out.close("    }");
            self.out.line("    yy_step => break yy_step,");
            self.out.line("} }");
        } else {
            self.out.open(format!("{engine}::after_prologue(|| {{"));
            self.scan_loop();
            self.out.close("})");
        }
        self.out.close("}).transpose();");
        self.out.line("if yy_item.is_none() && !yy_scanned { yy.terminate(); }");
        self.out.line("yy_item");
    }

    fn scan_loop(&mut self) {
        let Plan { spec, actions, features, .. } = self.plan;
        let (engine, types) = (self.engine.clone(), self.types);
        self.out.open("loop {");
        self.out.line(format!("let mut yy_action = {SCANNER}.hot();"));
        self.out.open(format!("if yy_action == {engine}::DECLINED {{"));
        if features.emit {
            self.out.line(
                "if let YySome(yy_item) = yy.yy_controls.yy_dequeue() { return YySome(yy_item); }",
            );
        }
        self.out.line(format!("yy_action = {SCANNER}.cold();"));
        self.out.close_briefly("}");
        if features.default {
            let is_quiet = if spec.code.before.is_empty() {
                format!(" && yy_action != {engine}::UNMATCHED")
            } else {
                String::new()
            };
            self.out.line(format!(
                "if yy_action != {engine}::SKIP{is_quiet} {{ {SCANNER}.write_gathered(); }}"
            ));
        }
        if actions.constants > 0 {
            self.out.open(format!("if yy_action < {} {{", actions.constants));
            self.out.line(format!("use {engine}::yy_constant as yy_outcome;"));
            self.out.open(format!(
                "let yy_item = {engine}::look_up::<{types}>(#[inline(always)] || match yy_action {{"
            ));
            self.arms(0..actions.constants);
            self.out.line("_ => (YyNone, YyNone),");
            self.out.close("});");
            self.give_item();
            self.out.line("continue;");
            self.out.close("}");
        }
        self.out.line(format!("if yy_action == {engine}::SKIP {{ continue; }}"));
        self.out.line(format!("if yy_action == {engine}::END {{ return YyNone; }}"));
        self.out.line(format!("if yy_action == {engine}::FAULT {{ return YySome(YyErr(YyFrom::from({SCANNER}.take_fault()))); }}"));
        self.general_actions();
        self.after_action();
        self.give_item();
        self.out.close("}");
    }

    fn give_item(&mut self) {
        let mark = if self.plan.features.mark_start {
            format!("{SCANNER}.apply_mark(); ")
        } else {
            String::new()
        };
        self.out.line(format!("if yy_item.is_some() {{ {mark}return yy_item; }}"));
    }

    fn general_actions(&mut self) {
        let Plan { spec, actions, features, .. } = self.plan;
        let copies = self.any_copies();
        if copies {
            self.out
                .line(format!("let mut yy_copy = ::std::mem::take(&mut {SCANNER}.reading.copy);"));
        }
        self.out.open(format!("let yy_item = {} {{", self.act));
        if !spec.code.before.is_empty() {
            let echoed = if features.default {
                format!(" || yy_action == {}::UNMATCHED", self.engine)
            } else {
                String::new()
            };
            self.out.open(format!(
                "if yy_action < {} || yy_action == {}::EMPTY{echoed} {{",
                actions.first_at_eof.0, self.engine
            ));
            for code in &spec.code.before {
                self.out.open("{");
                self.bind_text(code);
                self.statements(code);
                self.out.close("};");
            }
            self.out.close("}");
        }
        self.out.open("match yy_action {");
        self.arms(actions.constants..actions.arms.len());
        let on_unmatched = match features.default {
            true => format!("yy_outcome({SCANNER}.echo_later())"),
            false => format!(
                "YyErr(YyFrom::from({SCANNER}.error({}ErrorKind::Unmatched)))",
                spec.options.name
            ),
        };
        self.out.line(format!("{}::UNMATCHED => {on_unmatched},", self.engine));
        self.out.line("_ => YyOk(YyNone),");
        self.out.close("}");
        self.out.close("}).transpose();");
        if copies {
            self.out.line(format!("{SCANNER}.reading.copy = yy_copy;"));
        }
    }

    /// Whatever an action has left to be done has closed the view, so one test finds it all.
    fn after_action(&mut self) {
        let features = &self.plan.features;
        let may_fail = features.stream || features.echo || features.less;
        if !may_fail && !features.emit {
            return;
        }
        self.out.line("let mut yy_item = yy_item;");
        self.out.open(format!("if {SCANNER}.input.is_closed() {{"));
        if may_fail {
            self.out.line(format!("if let YySome(yy_fault) = {SCANNER}.take_action_fault() {{ yy_item = YySome(YyErr(YyFrom::from(yy_fault))); }}"));
        }
        if features.emit {
            self.out.line("yy_item = yy.yy_controls.yy_queue.after_action(yy_item);");
        }
        self.out.close("}");
    }

    /// rustc's time grows with the square of a function's size, so very many arms are shared out
    /// among functions, unless they need the variables of the prologue.
    fn arms(&mut self, arms: Range<usize>) {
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

    fn statements(&mut self, code: &Code) {
        self.out.line(self.file.place(code));
        self.out.line(with_outcomes(code).trim());
    }

    fn bind_text(&mut self, code: &Code) {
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

    fn any_copies(&self) -> bool {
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
