//! The rules for logos: an enum for each mode.

use super::Syntax;
use super::modes::{Mode, Next, Step};
use crate::rules::Rules;
use anyhow::Result;

const POP: &str = "lex.extras.stack.pop().unwrap_or(0)";

pub fn translate(rules: &Rules, syntax: Syntax) -> Result<String> {
    let modes = Mode::all(rules);
    let source = if syntax == Syntax::LogosText { "str" } else { "[u8]" };
    let mut items = format!("type Source = {source};\n\n{}", rules.rust_items());
    for &mode in &modes {
        items += &token_enum(rules, syntax, mode)?;
    }
    if !has_modes(rules) {
        return Ok(worker(&items));
    }
    let lifetime = rules.lifetime();
    let (mut dispatch, mut at_end) = (String::new(), String::new());
    for &mode in &modes[1..] {
        let numbers = Vec::from_iter(mode.numbers(rules).iter().map(usize::to_string)).join(" | ");
        dispatch += &format!("{numbers} => next_of!({}{lifetime}),\n", enum_name(mode));
        if let Some(kind) = rules.at_end[mode.condition] {
            let name = rules.variants.get(kind).map_or("Unmatched_", |variant| &variant.name);
            at_end += &format!("{numbers} => Some(Token::{name}),\n");
        }
    }
    items += &format!(
        "const FIRST_MODE: u32 = {};\n\n\
         fn at_end<'a>(mode: u32) -> Option<Item<'a>> {{\nmatch mode {{\n{at_end}_ => None,\n}}\n}}\n\n",
        Mode::first(rules).number()
    );
    items += &include_str!("../../workers/logos_modes.rs")
        .replace("// DISPATCH", &(dispatch + "_ => self.0.next(),"));
    Ok(include_str!("../../workers/logos.rs").replace("// RULES", &items))
}

/// A worker with one mode, from items that define `Source`, `Token` and what the harness asks of it.
pub fn worker(items: &str) -> String {
    let items = format!("{items}\n{}", include_str!("../../workers/logos_plain.rs"));
    include_str!("../../workers/logos.rs").replace("// RULES", &items)
}

fn has_modes(rules: &Rules) -> bool {
    Mode::all(rules).len() > 1 || rules.rules.iter().any(|rule| rule.action.change.is_some())
}

fn enum_name(mode: Mode) -> String {
    if mode.number() == 0 { "Token".into() } else { format!("Token{}", mode.number()) }
}

/// After the spec's variants come one for errors, and one that asks for the next mode's enum.
fn token_enum(rules: &Rules, syntax: Syntax, mode: Mode) -> Result<String> {
    let switch = rules.error() + 1;
    let (mut on_enum, mut on_variants) = (String::new(), vec![String::new(); switch + 1]);
    for (index, rule) in mode.rules(rules).enumerate() {
        let Step { push, next } = mode.step(rules, rule, POP, "after_newline(lex.slice())");
        let mut code =
            push.map_or(String::new(), |mode| format!("lex.extras.stack.push({mode}); "));
        match &next {
            Next::Same => {}
            Next::Fixed(mode) => code += &format!("lex.extras.mode = {mode}; "),
            Next::Computed(mode) => code += &format!("lex.extras.mode = {mode}; "),
        }
        let variant = match (rule.action.kind, next) {
            (Some(kind), _) => Some(kind),
            (None, Next::Same) => None,
            (None, Next::Fixed(_)) => Some(switch),
            (None, Next::Computed(_)) => {
                code += &format!("skip_if(lex.extras.mode == {})", mode.number());
                Some(switch)
            }
        };
        if variant.is_some_and(|kind| rules.carries_text(kind)) {
            code += "lex.slice()";
        }
        let (pattern, priority) = (syntax.print(&rule.pattern)?, rules.rules.len() - index);
        let mut arguments = format!("r\"{pattern}\", priority = {priority}, allow_greedy = true");
        if !code.is_empty() {
            arguments += &format!(", callback = |lex| {{ {code} }}");
        }
        match variant {
            Some(kind) => on_variants[kind] += &format!("    #[regex({arguments})]\n"),
            None => on_enum += &format!("#[logos(skip({arguments}))]\n"),
        }
    }
    let names =
        rules.variants.iter().map(|variant| &*variant.name).chain(["Unmatched_", "Switch_"]);
    let variants = on_variants.iter().zip(names).enumerate().map(|(kind, (attributes, name))| {
        let field = if rules.carries_text(kind) { "(&'a Source)" } else { "" };
        format!("{attributes}    {name}{field},\n")
    });
    Ok(format!(
        "\n#[derive(Logos)]\n#[logos(utf8 = {}, extras = {})]\n{on_enum}enum {}{} {{\n{}}}\n",
        syntax == Syntax::LogosText,
        if has_modes(rules) { "Modes" } else { "()" },
        enum_name(mode),
        rules.lifetime(),
        String::from_iter(variants)
    ))
}
