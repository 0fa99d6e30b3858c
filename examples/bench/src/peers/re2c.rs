//! The rules for re2c: a block for each mode, which ends at the NUL after the input.

use super::modes::{Mode, Next, Step};
use super::{C_HARNESS, Syntax};
use crate::rules::Rules;
use anyhow::Result;

pub fn translate(rules: &Rules) -> Result<String> {
    let modes = Mode::all(rules);
    let mut code = String::new();
    if modes.len() > 1 {
        code += "dispatch:\nswitch (MODE) {\n";
        for mode in &modes[1..] {
            code.extend(mode.numbers(rules).iter().map(|number| format!("case {number}: ")));
            code += &format!("goto mode{};\n", mode.number());
        }
        code += "}\n";
    } else {
        code += "dispatch:\n";
    }
    for &mode in &modes {
        code += &block(rules, mode)?;
    }
    Ok(worker(Mode::first(rules).number(), &code))
}

/// `code` finds the next token, and leaves by the template's `TOKEN` or `FINISH`.
pub fn worker(first_mode: usize, code: &str) -> String {
    include_str!("../../workers/re2c.c")
        .replace("// HARNESS", &format!("{C_HARNESS}\n#define FIRST_MODE {first_mode}"))
        .replace("// RULES", code)
}

fn block(rules: &Rules, mode: Mode) -> Result<String> {
    let mut block = format!("mode{}:\nstart = YYCURSOR;\n/*!local:re2c\n", mode.number());
    for rule in mode.rules(rules) {
        let Step { push, next } = mode.step(rules, rule, "POP", "AFTER_NEWLINE");
        let push = push.map_or(String::new(), |mode| format!("PUSH({mode}); "));
        let (change, label) = match next {
            Next::Same => (String::new(), format!("mode{}", mode.number())),
            Next::Fixed(mode) => (format!("MODE = {mode}; "), format!("mode{mode}")),
            Next::Computed(mode) => (format!("MODE = {mode}; "), "dispatch".into()),
        };
        let leave = match rule.action.kind {
            Some(kind) if rules.carries_text(kind) => format!("CARRY; TOKEN({kind})"),
            Some(kind) => format!("TOKEN({kind})"),
            None => format!("goto {label};"),
        };
        block += &format!("{} {{ {push}{change}{leave} }}\n", Syntax::Re2c.print(&rule.pattern)?);
    }
    let at_end = match rules.at_end[mode.condition] {
        Some(kind) => format!("YYCURSOR = start; MODE = 0; TOKEN({kind})"),
        None => "FINISH".into(),
    };
    Ok(block + &format!("* {{ {at_end} }}\n*/\n"))
}
