//! The body of `next`: it asks the engine for an action, and runs it.

use super::bindings;
use super::names::{FileName, Names, SCANNER, identifier};
use super::writer::Writer;
use crate::emit::plan::Plan;
use crate::spec::calls::Need;

pub fn next(plan: &Plan<'_>, names: &Names, file: &FileName) -> String {
    let (code, Names { name, .. }) = (&plan.spec.code, names);
    let has_variables = code.prologue.iter().any(|code| code.uses.has_let);
    let is_unwrapped = has_variables && !plan.spec.options.main;
    let mut body =
        Body { plan, names, file, has_variables, is_unwrapped, out: Writer::indented(2) };
    for condition in plan.spec.conditions.iter().map(|condition| identifier(&condition.name)) {
        body.out.line(format!(
            "#[allow(dead_code)] const {condition}: {name}Condition = {name}Condition::{condition};"
        ));
    }
    body.out.line("let yy = self;");
    body.declare_types();
    if code.after.is_empty() {
        body.scan();
    } else {
        body.out.open(format!("let yy_item = {} {{", body.closure("scan")));
        body.scan();
        body.out.close("});");
        body.after_token();
    }
    body.out.finish()
}

pub struct Body<'a> {
    pub plan: &'a Plan<'a>,
    pub names: &'a Names,
    pub file: &'a FileName,
    /// The code before the rules declares variables.
    pub has_variables: bool,
    /// Actions usually run in a closure, for `return` and `?` to leave. But one that is made in a loop
    /// cannot move a variable. So where there are variables, the whole loop is one closure instead.
    pub is_unwrapped: bool,
    pub out: Writer,
}

impl Body<'_> {
    /// The start of a call of the run time's `function` with a closure.
    fn closure(&self, function: &str) -> String {
        format!("{}::{function}(yy_types, #[inline(always)] ||", self.names.engine)
    }

    /// Statements whose value is the next item.
    fn scan(&mut self) {
        let spec = self.plan.spec;
        if spec.code.prologue.is_empty() && !spec.options.main {
            return self.scan_loop();
        }
        // The prologue's variables are in scope in the actions, and it may return like one of them.
        self.out.line("let mut yy_scanned = false;");
        if self.is_unwrapped {
            self.out.line("#[allow(unused_mut)] let mut yy_acting = false;");
            self.take_copies();
        }
        self.out.open(format!("let yy_item = {} {{", self.closure("act")));
        spec.code.prologue.iter().for_each(|code| self.statements(code));
        self.out.line("yy_scanned = true;");
        if self.is_unwrapped {
            self.scan_loop();
        } else if spec.options.main {
            self.reporting_loop();
        } else {
            self.out.open(format!("{} {{", self.closure("scan")));
            self.scan_loop();
            self.out.close("}).transpose()");
        }
        self.out.close("});");
        if self.is_unwrapped {
            self.after_unwrapped_action();
        }
        self.out.line(format!("if yy_item.is_none() && !yy_scanned {{ {SCANNER}.terminate(); }}"));
        self.out.line("yy_item");
    }

    /// A program reports an error without leaving `next`, so the prologue's variables keep their values.
    fn reporting_loop(&mut self) {
        let engine = &self.names.engine;
        self.out.open("loop {");
        self.out.open(format!("let yy_item = {} {{", self.closure("scan")));
        self.scan_loop();
        self.out.close("});");
        self.out.lines(&format!(
            "match yy_item.transpose() {{
    {engine}::Err(yy_error) if {SCANNER}.reading.program.is_some() => {{
        {SCANNER}.report(&(&{engine}::Message(yy_error)).text());
    }}
    yy_step => break yy_step,
}}"
        ));
        self.out.close("}");
    }

    fn scan_loop(&mut self) {
        let (Plan { spec, actions, features, .. }, engine) = (self.plan, &self.names.engine);
        self.out.open("loop {");
        self.out.line(format!("let mut yy_action = {SCANNER}.hot();"));
        self.out.open(format!("if yy_action == {engine}::DECLINED {{"));
        if features.has(Need::Queue) {
            self.out.line(format!("let yy_item = {SCANNER}.dequeue();"));
            self.out.line(format!("if yy_item.is_some() {{ {}; }}", self.returning("yy_item")));
        }
        self.out.line(format!("yy_action = {SCANNER}.cold();"));
        self.out.close_briefly("}");
        if features.echoes_unmatched {
            let is_quiet = match spec.code.before.is_empty() {
                true => format!(" && yy_action != {engine}::UNMATCHED"),
                false => String::new(),
            };
            self.out.open(format!("if yy_action != {engine}::SKIP{is_quiet} {{"));
            self.out.line(format!("{SCANNER}.write_gathered();"));
            self.out.close_briefly("}");
        }
        if actions.carriers.start > 0 {
            self.out.open(format!("if yy_action < {} {{", actions.carriers.start));
            self.out.open(format!("let yy_item = {} match yy_action {{", self.closure("look_up")));
            self.arms(0..actions.carriers.start);
            self.out.line(format!("_ => {engine}::Constant({engine}::None, {engine}::None),"));
            self.out.close("});");
            self.give_item();
            self.out.line("continue;");
            self.out.close("}");
        }
        self.direct_arms();
        let has_general = actions.arms.len() > actions.carriers.end || !spec.code.before.is_empty();
        if has_general || features.echoes_unmatched {
            if self.is_unwrapped {
                self.unwrapped_actions()
            } else {
                self.wrapped_actions()
            }
            self.after_action();
            self.give_item();
        }
        self.out.close("}");
    }

    /// The expression that leaves the loop with an item.
    fn returning(&self, item: &str) -> String {
        format!("return {item}{}", if self.is_unwrapped { ".transpose()" } else { "" })
    }

    /// The statements that yield `yy_item`.
    fn giving(&self) -> String {
        let mark = if self.plan.features.has(Need::Mark) {
            &format!("{SCANNER}.apply_mark(); ")
        } else {
            ""
        };
        format!("{mark}{};", self.returning("yy_item"))
    }

    fn give_item(&mut self) {
        self.out.line(format!("if yy_item.is_some() {{ {} }}", self.giving()));
    }

    /// The item for one of the scanner's own errors.
    fn failure(&self, error: &str) -> String {
        let engine = &self.names.engine;
        match &self.plan.spec.options.into_error {
            Some(function) => format!("{engine}::Some({engine}::Err({function}({error})))"),
            None => format!("{engine}::failure({error})"),
        }
    }

    /// The arms after which nothing is left to be done.
    fn direct_arms(&mut self) {
        let (engine, giving) = (&self.names.engine, self.giving());
        self.out.open("match yy_action {");
        for arm in self.plan.actions.carriers.clone() {
            self.action(arm..arm + 1, &format!("match {} ", self.closure("act")));
            self.out
                .line(format!(") {{ {engine}::None => continue, yy_item => {{ {giving} }} }},"));
        }
        self.out.line(format!("{engine}::SKIP => continue,"));
        self.out.line(format!("{engine}::END => {},", self.returning(&format!("{engine}::None"))));
        let fault = self.failure(&format!("{SCANNER}.take_fault()"));
        self.out.line(format!("{engine}::FAULT => {},", self.returning(&fault)));
        if !self.plan.features.echoes_unmatched {
            let error = format!("{SCANNER}.error({engine}::ErrorKind::Unmatched)");
            self.out.open(format!("{engine}::UNMATCHED => {{"));
            self.out.line(format!("let yy_error = {error};"));
            self.out.line(format!("let yy_item = {};", self.failure("yy_error")));
            self.out.line(giving);
            self.out.close("}");
        }
        self.out.line("_ => {}");
        self.out.close("}");
    }

    fn wrapped_actions(&mut self) {
        let engine = &self.names.engine;
        self.take_copies();
        self.out.open(format!("let yy_item = {} {{", self.closure("act")));
        self.general_actions(&format!("{engine}::Ok({engine}::None)"));
        self.out.close("});");
        self.return_copies();
    }

    /// An action that gives an item leaves the loop. Any other leaves only the block.
    fn unwrapped_actions(&mut self) {
        let engine = &self.names.engine;
        self.out.line("yy_acting = true;");
        self.out.open("'yy_action: {");
        self.out.lines(&format!(
            "macro_rules! yy_value {{
    ($value:expr) => {{
        match {engine}::IntoToken::sort(yy_types, $value) {{
            ({engine}::Ok({engine}::None), yy_nothing) => {{
                {engine}::go_on(yy_nothing);
                break 'yy_action;
            }}
            (yy_step, _) => yy_step,
        }}
    }};
}}"
        ));
        self.out.open("return {");
        self.general_actions("yy_value!(())");
        self.out.close("};");
        self.out.close("}");
        self.out.line("yy_acting = false;");
        self.out.line(format!("let yy_item = {engine}::None;"));
    }

    fn after_unwrapped_action(&mut self) {
        let features = &self.plan.features;
        self.return_copies();
        self.out.open("let yy_item = if !yy_acting { yy_item } else {");
        self.after_action();
        if features.has(Need::Queue) {
            self.out.line(format!("if yy_item.is_none() {{ return {SCANNER}.dequeue(); }}"));
        }
        if features.has(Need::Mark) {
            self.out.line(format!("{SCANNER}.apply_mark();"));
        }
        self.out.line("yy_item");
        self.out.close("};");
    }

    /// `%before`, and the `match` on the actions that may do anything. `nothing` is its value if none runs.
    fn general_actions(&mut self, nothing: &str) {
        let (Plan { spec, actions, features, .. }, engine) = (self.plan, &self.names.engine);
        bindings::early_groups(self.plan).iter().for_each(|text| self.out.lines(text));
        if !spec.code.before.is_empty() {
            let echoed = match features.echoes_unmatched {
                true => format!(" || yy_action == {engine}::UNMATCHED"),
                false => String::new(),
            };
            let rules = actions.first_at_eof.0;
            self.out
                .open(format!("if yy_action < {rules} || yy_action == {engine}::EMPTY{echoed} {{"));
            spec.code.before.iter().for_each(|code| self.block(code, bindings::TOKEN_SLOT));
            self.out.close("}");
        }
        self.out.open("match yy_action {");
        self.arms(actions.carriers.end..actions.arms.len());
        if features.echoes_unmatched {
            // What `%before` has queued reaches the parser with no action in between.
            let echo = if spec.code.before.is_empty() { "echo_later" } else { "echo" };
            self.out.line(format!("{engine}::UNMATCHED => {{ {SCANNER}.{echo}(); {nothing} }}"));
        }
        self.out.line(format!("_ => {nothing},"));
        self.out.close("}");
    }

    /// Whatever an action has left to be done has closed the view, so one test finds it all.
    fn after_action(&mut self) {
        let (engine, features) = (&self.names.engine, &self.plan.features);
        let may_fail = features.can_fail() || features.has(Need::Less);
        if !may_fail && !features.has(Need::Queue) {
            return;
        }
        self.out.line("let mut yy_item = yy_item;");
        self.out.open(format!("if {SCANNER}.input.is_closed() {{"));
        if may_fail {
            self.out.open(format!(
                "if let {engine}::Some(yy_fault) = {SCANNER}.take_action_fault() {{"
            ));
            self.out.line(format!("yy_item = {};", self.failure("yy_fault")));
            self.out.close("}");
        }
        if features.has(Need::Queue) {
            self.out.line(format!("yy_item = {SCANNER}.after_action(yy_item);"));
        }
        self.out.close("}");
    }

    /// `%after`. A token or an error that it returns takes the place of the token.
    fn after_token(&mut self) {
        let (engine, after) = (&self.names.engine, &self.plan.spec.code.after);
        let copies = after.iter().any(|code| bindings::copies(self.plan, code, &[]));
        let slot = format!("{SCANNER}.reading.copies[{}].copy", bindings::ITEM_SLOT);
        self.out.line(format!(
            "let {engine}::Some({engine}::Ok(mut yy_token)) = yy_item else {{ return yy_item }};"
        ));
        if copies {
            self.out.line(format!("let mut yy_copy = {slot}.lend();"));
        }
        self.out.open(format!("let yy_other = {} {{", self.closure("act")));
        self.out.line("#[allow(unused_variables)] let yytoken = &mut yy_token;");
        after.iter().for_each(|code| self.block(code, bindings::ITEM_SLOT));
        self.out.line(format!("{engine}::Ok({engine}::None)"));
        self.out.close("});");
        if copies {
            self.out.line(format!("{slot} = yy_copy;"));
        }
        self.out.line(format!("yy_other.or({engine}::Some({engine}::Ok(yy_token)))"));
    }

    fn take_copies(&mut self) {
        for (variable, slot) in bindings::used_copies(self.plan) {
            self.out.line(format!(
                "let mut {variable} = {SCANNER}.reading.copies[{slot}].copy.lend();"
            ));
        }
    }

    fn return_copies(&mut self) {
        for (variable, slot) in bindings::used_copies(self.plan) {
            self.out.line(format!("{SCANNER}.reading.copies[{slot}].copy = {variable};"));
        }
    }
}
