//! The body of `next`: it asks the engine for an action, and runs it.

use super::bindings::{self, SCANNER};
use super::names::{FileName, engine_module, identifier};
use super::writer::Writer;
use crate::emit::plan::Plan;

/// `types` is the token type and the error type, as arguments.
pub fn next(plan: &Plan<'_>, file: &FileName, types: &str) -> String {
    let (engine, name) = (engine_module(plan), &plan.spec.options.name);
    let act = format!("{engine}::act(yy_types, #[inline(always)] ||");
    let mut body = Body { plan, file, engine, types, act, out: Writer::indented(2) };
    for condition in plan.spec.conditions.iter().map(|condition| identifier(&condition.name)) {
        body.out.line(format!(
            "#[allow(dead_code)] const {condition}: {name}Condition = {name}Condition::{condition};"
        ));
    }
    body.out.line("let yy = self;");
    body.declare_types();
    if plan.features.prologue || plan.features.main {
        body.after_prologue();
    } else {
        body.scan_loop();
    }
    body.out.finish()
}

pub struct Body<'a> {
    pub plan: &'a Plan<'a>,
    pub file: &'a FileName,
    pub engine: String,
    pub types: &'a str,
    /// The start of a closure that `return` and `?` can leave.
    act: String,
    pub out: Writer,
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
            self.out.reopen("}) {");
            self.out.open(format!(
                "{engine}::Err(yy_error) if {SCANNER}.reading.program.is_some() => {{"
            ));
            self.out.line(format!(
                "#[allow(unused_imports)] use {engine}::{{ByDebug as _, ByDisplay as _}};"
            ));
            self.out.line(format!("{SCANNER}.report(&(&{engine}::Message(yy_error)).text());"));
            self.out.close("}");
            self.out.line("yy_step => break yy_step,");
            self.out.close("} }");
        } else {
            self.out.open(format!("{engine}::after_prologue(|| {{"));
            self.scan_loop();
            self.out.close("})");
        }
        self.out.close("});");
        self.out.line("if yy_item.is_none() && !yy_scanned { yy.terminate(); }");
        self.out.line("yy_item");
    }

    fn scan_loop(&mut self) {
        let Plan { spec, actions, features, .. } = self.plan;
        let engine = self.engine.clone();
        self.out.open("loop {");
        self.out.line(format!("let mut yy_action = {SCANNER}.hot();"));
        self.out.open(format!("if yy_action == {engine}::DECLINED {{"));
        if features.emit {
            self.out.line(
                format!("if let yy_item @ {engine}::Some(_) = yy.yy_controls.yy_dequeue() {{ return yy_item; }}"),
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
        if actions.carriers.start > 0 {
            self.out.open(format!("if yy_action < {} {{", actions.carriers.start));
            self.out.open(format!(
                "let yy_item = {engine}::look_up(yy_types, #[inline(always)] || match yy_action {{"
            ));
            self.arms(0..actions.carriers.start);
            self.out.line(format!("_ => {engine}::Constant({engine}::None, {engine}::None),"));
            self.out.close("});");
            self.give_item();
            self.out.line("continue;");
            self.out.close("}");
        }
        self.direct_arms();
        if actions.arms.len() > actions.carriers.end
            || features.default
            || !spec.code.before.is_empty()
        {
            self.general_actions();
            self.after_action();
            self.give_item();
        }
        self.out.close("}");
    }

    /// The statements that return `yy_item`.
    fn giving(&self) -> String {
        match self.plan.features.mark_start {
            true => format!("{SCANNER}.apply_mark(); return yy_item;"),
            false => "return yy_item;".into(),
        }
    }

    fn give_item(&mut self) {
        self.out.line(format!("if yy_item.is_some() {{ {} }}", self.giving()));
    }

    /// The arms after which nothing is left to be done.
    fn direct_arms(&mut self) {
        let (engine, giving) = (self.engine.clone(), self.giving());
        let error = |call: &str| format!("{engine}::failure({SCANNER}.{call})");
        self.out.open("match yy_action {");
        for arm in self.plan.actions.carriers.clone() {
            self.action(arm..arm + 1, &format!("match {} ", self.act));
            self.out
                .line(format!(") {{ {engine}::None => continue, yy_item => {{ {giving} }} }},"));
        }
        self.out.line(format!("{engine}::SKIP => continue,"));
        self.out.line(format!("{engine}::END => return {engine}::None,"));
        self.out.line(format!("{engine}::FAULT => return {},", error("take_fault()")));
        if !self.plan.features.default {
            let item =
                error(&format!("error({}ErrorKind::Unmatched)", self.plan.spec.options.name));
            self.out.line(format!("{engine}::UNMATCHED => {{ let yy_item = {item}; {giving} }}"));
        }
        self.out.line("_ => {}");
        self.out.close("}");
    }

    fn general_actions(&mut self) {
        let Plan { spec, actions, features, .. } = self.plan;
        let (engine, copies) = (self.engine.clone(), bindings::any_copies(self.plan));
        if copies {
            self.out
                .line(format!("let mut yy_copy = ::std::mem::take(&mut {SCANNER}.reading.copy);"));
        }
        self.out.open(format!("let yy_item = {} {{", self.act));
        if let Some(count) = bindings::early_group_count(self.plan) {
            self.out.line(bindings::groups(self.plan, 0..actions.declined().0 as usize, count));
        }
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
                bindings::text(self.plan, code, &[])
                    .into_iter()
                    .for_each(|text| self.out.line(text));
                self.statements(code);
                self.out.close("};");
            }
            self.out.close("}");
        }
        self.out.open("match yy_action {");
        self.arms(actions.carriers.end..actions.arms.len());
        if features.default {
            self.out.line(format!(
                "{engine}::UNMATCHED => {} {SCANNER}.echo_later()),",
                self.conversion()
            ));
        }
        self.out.line(format!("_ => {engine}::Ok({engine}::None),"));
        self.out.close("}");
        self.out.close("});");
        if copies {
            self.out.line(format!("{SCANNER}.reading.copy = yy_copy;"));
        }
    }

    /// Whatever an action has left to be done has closed the view, so one test finds it all.
    fn after_action(&mut self) {
        let (engine, features) = (self.engine.clone(), &self.plan.features);
        let may_fail = features.stream || features.echo || features.less;
        if !may_fail && !features.emit {
            return;
        }
        self.out.line("let mut yy_item = yy_item;");
        self.out.open(format!("if {SCANNER}.input.is_closed() {{"));
        if may_fail {
            self.out.line(format!("if let {engine}::Some(yy_fault) = {SCANNER}.take_action_fault() {{ yy_item = {engine}::Some({engine}::Err({engine}::From::from(yy_fault))); }}"));
        }
        if features.emit {
            self.out.line("yy_item = yy.yy_controls.queue.after_action(yy_item);");
        }
        self.out.close("}");
    }
}
