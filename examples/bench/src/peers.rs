//! Writes a language's rules for each peer, into the `RULES` line of its template in `workers/`.

use crate::language::{End, Language, PeerRule};
use crate::regex::Syntax;
use anyhow::Result;

pub fn logos(language: &Language, syntax: Syntax) -> Result<String> {
    let rules = language.peer_rules()?;
    let mut on_enum = String::new();
    let mut on_variants = vec![String::new(); language.kinds.len() + 1];
    for (index, rule) in rules.iter().enumerate() {
        let callback = match (rule.end, rule.kind) {
            (End::Same, _) => String::new(),
            (End::OneBack, _) => ", callback = one_back".into(),
            (End::Helper(helper), Some(_)) => {
                format!(", callback = |lex| read_on(lex, {helper}).is_ok()")
            }
            (End::Helper(helper), None) => format!(", callback = |lex| read_on(lex, {helper})"),
        };
        let (pattern, priority) = (syntax.print(&rule.pattern)?, rules.len() - index);
        let arguments =
            format!("r\"{pattern}\", priority = {priority}, allow_greedy = true{callback}");
        match rule.kind {
            Some(kind) => on_variants[kind] += &format!("    #[regex({arguments})]\n"),
            None => on_enum += &format!("#[logos(skip({arguments}))]\n"),
        }
    }
    let names = language.kinds.iter().map(String::as_str).chain(["Unmatched_"]);
    let variants =
        on_variants.iter().zip(names).map(|(rules, name)| format!("{rules}    {name},\n"));
    let (utf8, source) = if syntax == Syntax::LogosText { (true, "str") } else { (false, "[u8]") };
    let token = format!(
        "type Source = {source};\n\n#[derive(Logos, Clone, Copy)]\n#[logos(utf8 = {utf8})]\n\
         {on_enum}enum Token {{\n{}}}",
        String::from_iter(variants)
    );
    Ok(include_str!("../workers/logos.rs").replace("// RULES", &token))
}

pub fn re2c_rust(language: &Language) -> Result<String> {
    let rules = rule_lines(language, Syntax::Re2c, |rule| {
        let adjust = match rule.end {
            End::Same => String::new(),
            End::OneBack => "cursor -= 1; ".into(),
            End::Helper(helper) => format!(
                "match {helper}(text.as_bytes(), start, cursor) {{ Some(end) => cursor = end, \
                 None => {{ cursor = text.len(); break 'token ERROR; }} }} "
            ),
        };
        match rule.kind {
            Some(kind) => format!("{adjust}break 'token {kind};"),
            None => format!("{adjust}continue 'token;"),
        }
    })?;
    Ok(include_str!("../workers/re2c.rs").replace("// RULES", &rules))
}

pub fn re2c_c(language: &Language) -> Result<String> {
    c_worker(language, Syntax::Re2c, include_str!("../workers/re2c.c"))
}

pub fn flex(language: &Language) -> Result<String> {
    c_worker(language, Syntax::Flex, include_str!("../workers/flex.l"))
}

/// Both templates in C define the macros that the actions use.
fn c_worker(language: &Language, syntax: Syntax, template: &str) -> Result<String> {
    let rules = rule_lines(language, syntax, |rule| {
        let adjust = match rule.end {
            End::Same => String::new(),
            End::OneBack => "ONE_BACK; ".into(),
            End::Helper(helper) => format!("READ_ON({helper}, {}); ", language.kinds.len()),
        };
        match rule.kind {
            Some(kind) => format!("{adjust}TOKEN({kind});"),
            None => format!("{adjust}SKIP;"),
        }
    })?;
    let harness = [include_str!("../workers/harness.h"), include_str!("../workers/helpers.h")];
    Ok(template.replace("// HARNESS", &harness.join("\n")).replace("// RULES", &rules))
}

fn rule_lines(
    language: &Language,
    syntax: Syntax,
    action: impl Fn(&PeerRule) -> String,
) -> Result<String> {
    let line =
        |rule: &PeerRule| Ok(format!("{} {{ {} }}\n", syntax.print(&rule.pattern)?, action(rule)));
    language.peer_rules()?.iter().map(line).collect()
}
