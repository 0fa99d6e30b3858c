//! Rust names for start conditions and tokens, which keep their C spelling where they can.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;

/// Gives each name of one namespace a distinct Rust identifier.
pub fn assign<'a>(names: impl Iterator<Item = &'a str> + Clone) -> HashMap<String, String> {
    let mut taken: HashSet<String> =
        names.clone().filter(|name| is_usable(name)).map(String::from).collect();
    let rename = |name: &str| {
        if is_usable(name) {
            return name.into();
        }
        let mut new = name.replace('-', "_").to_uppercase();
        while !is_usable(&new) || !taken.insert(new.clone()) {
            new.push('_');
        }
        new
    };
    names.clone().map(String::from).zip(names.map(rename)).collect()
}

/// Actions see a condition as a constant, which must not hide what they need.
pub fn is_usable(name: &str) -> bool {
    let needed = matches!(name, "gen" | "Some" | "None" | "Ok" | "Err" | "yy" | "yytext")
        || name.starts_with("yy_");
    !needed && syn::parse_str::<syn::Ident>(name).is_ok()
}

/// What C returns, where it is not a name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Valued {
    Char,
    Code,
}

/// The enum of all that the actions return.
#[derive(Debug, Default)]
pub struct Tokens {
    /// The C names in order of first use.
    order: Vec<String>,
    variants: HashMap<String, String>,
    valued: Vec<Valued>,
}

impl Tokens {
    pub fn new(returned: impl Iterator<Item = String>) -> Self {
        let mut seen = HashSet::new();
        let order: Vec<String> = returned.filter(|name| seen.insert(name.clone())).collect();
        Self { variants: assign(order.iter().map(String::as_str)), order, valued: Vec::new() }
    }

    pub fn named(&self, name: &str) -> Option<String> {
        self.variants.get(name).map(|variant| format!("Token::{variant}"))
    }

    pub fn with_value(&mut self, kind: Valued, value: &str) -> String {
        if !self.valued.contains(&kind) {
            self.valued.push(kind);
        }
        format!("Token::{}({value})", self.variant(kind))
    }

    fn variant(&self, kind: Valued) -> String {
        let mut name = format!("{kind:?}");
        while self.variants.contains_key(&name) {
            name.push('_');
        }
        name
    }

    pub fn declaration(&self) -> Option<String> {
        if self.order.is_empty() && self.valued.is_empty() {
            return None;
        }
        let mut text = String::from(
            "#[allow(dead_code, non_camel_case_types, clippy::upper_case_acronyms, clippy::enum_variant_names)]\n\
             #[derive(Debug, Clone, Copy, PartialEq, Eq)]\npub enum Token {\n",
        );
        for name in &self.order {
            _ = writeln!(text, "    {},", self.variants[name]);
        }
        for &kind in &self.valued {
            let value = if kind == Valued::Char { "u8" } else { "i32" };
            _ = writeln!(text, "    {}({value}),", self.variant(kind));
        }
        Some(text + "}\n")
    }
}
