//! What the C of a whole spec says about its parts.

use super::c_tokens::{is_name, words};
use std::collections::HashSet;

/// Calls that need `%option stream`.
const STREAMING: [&str; 8] = [
    "unput",
    "yyunput",
    "yyin",
    "yyset_in",
    "yyrestart",
    "yypush_buffer_state",
    "yy_switch_to_buffer",
    "YY_INPUT",
];

/// Macros that steer flex's scanner, and what takes the place of each.
const HOOKS: [(&str, &str); 5] = [
    ("YY_USER_ACTION", "code to run before every action goes in `%before{ }`"),
    ("YY_USER_INIT", "set the scanner up after making it, as with `lexer.begin`"),
    ("YY_INPUT", "implement `std::io::Read`, and give it to `Lexer::from_reader`"),
    ("YY_DECL", "what the function's parameters held goes in `%option state=Type`"),
    ("YY_BREAK", "no action runs on into the next"),
];

#[derive(Debug, Default)]
pub struct Survey {
    /// Names given to `#define`.
    macros: HashSet<String>,
    /// Names that something assigns to, which cannot be tokens.
    assigned: HashSet<String>,
    functions: HashSet<&'static str>,
    pub needs_stream: bool,
}

impl Survey {
    pub fn add(&mut self, code: &str) {
        let words = words(code);
        let mut in_enum = false;
        for (at, &word) in words.iter().enumerate() {
            self.needs_stream |= STREAMING.contains(&word);
            in_enum = word == "enum" || in_enum && !matches!(word, "}" | ";");
            let is_constant = in_enum || words[at.saturating_sub(4)..at].contains(&"const");
            match words[at..] {
                ["#", "define", name, ..] => _ = self.macros.insert(name.into()),
                ["main", "(", ..] => _ = self.functions.insert("main"),
                ["yywrap", "(", ..] => _ = self.functions.insert("yywrap"),
                [_, "=", "=", ..] => {}
                [name, "=", ..] | [name, "+", "+" | "=", ..] | ["+", "+", name, ..]
                    if is_name(name) && !is_constant =>
                {
                    self.assigned.insert(name.into());
                }
                _ => {}
            }
        }
    }

    pub fn redefines(&self, name: &str) -> bool {
        self.macros.contains(name)
    }

    pub fn could_be_token(&self, name: &str) -> bool {
        let is_known = matches!(
            name,
            "true" | "false" | "NULL" | "nullptr" | "YY_NULL" | "YY_START" | "YYSTATE"
        );
        is_name(name) && !is_known && !name.starts_with("yy") && !self.assigned.contains(name)
    }

    pub fn notes(&self) -> Vec<String> {
        let hooks = HOOKS.iter().filter(|(name, _)| self.redefines(name));
        let mut notes: Vec<String> =
            hooks.map(|(name, advice)| format!("the C defines `{name}`: {advice}")).collect();
        if self.functions.contains("yywrap") {
            notes.push(
                "the C has a `yywrap`: an `<<EOF>>` rule can go on with `yy.push_input(reader)`"
                    .into(),
            );
        }
        if self.functions.contains("main") {
            notes.push(
                "the C has a `main`: `%option main` adds one that scans files or stdin".into(),
            );
        }
        notes
    }
}
