//! What the C of a whole spec says about its parts.

use super::c_tokens::{is_name, words};
use super::spelling;
use lexgen_core::internal::spec::calls::Need;
use std::collections::HashSet;

/// What stands for flex's input, and so needs `%option stream`, as some calls do.
const INPUTS: [&str; 5] = ["yyin", "yyset_in", "yyrestart", "yy_switch_to_buffer", "YY_INPUT"];

#[derive(Debug, Default)]
pub struct Survey {
    /// Names that something assigns to, which cannot be tokens.
    assigned: HashSet<String>,
    pub needs_stream: bool,
    /// `yyout` is given something other than `stdout`.
    pub redirects_output: bool,
    /// The name in `#define YY_EXTRA_TYPE struct NAME *`.
    pub extra_type: Option<String>,
}

impl Survey {
    pub fn add(&mut self, code: &str) {
        let words = words(code);
        let mut in_enum = false;
        for (at, &word) in words.iter().enumerate() {
            let need = spelling::call(spelling::usual(word)).map(|call| call.need);
            self.needs_stream |=
                INPUTS.contains(&word) || matches!(need, Some(Need::Unput | Need::PushInput));
            in_enum = word == "enum" || in_enum && !matches!(word, "}" | ";");
            let is_constant = in_enum || words[at.saturating_sub(4)..at].contains(&"const");
            if let ["define", "YY_EXTRA_TYPE", "struct", name, ..]
            | ["define", "YY_EXTRA_TYPE", name, ..] = words[at..]
            {
                self.extra_type = Some(name.into());
            }
            self.redirects_output |= matches!(words[at..], ["yyout", "=", file, ..] | ["yyset_out", "(", file, ..] if !["stdout", "="].contains(&file));
            let is_member = matches!(words[..at], [.., "."] | [.., "-", ">"]);
            match words[at..] {
                [_, "=", "=", ..] => {}
                [name, "=", ..] | [name, "+", "+" | "=", ..] | ["+", "+", name, ..]
                    if is_name(name) && !is_constant && !is_member =>
                {
                    self.assigned.insert(name.into());
                }
                _ => {}
            }
        }
    }

    pub fn is_assigned(&self, name: &str) -> bool {
        self.assigned.contains(name)
    }

    pub fn could_be_token(&self, name: &str) -> bool {
        let is_known = matches!(
            name,
            "true" | "false" | "NULL" | "nullptr" | "YY_NULL" | "YY_START" | "YYSTATE"
        );
        let is_flex_s = name.starts_with("yy") || name.starts_with("YY_");
        is_name(name) && !is_known && !is_flex_s && !self.assigned.contains(name)
    }
}
