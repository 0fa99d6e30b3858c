//! Rust names for the things of C, which keep their C spelling where they can.

use std::collections::{HashMap, HashSet};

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

/// Hands out distinct Rust identifiers as they are asked for.
#[derive(Debug, Default)]
pub struct Namespace {
    given: HashMap<String, String>,
    taken: HashSet<String>,
}

impl Namespace {
    pub fn without<'a>(taken: impl Iterator<Item = &'a str>) -> Self {
        Self { taken: taken.map(String::from).collect(), ..Self::default() }
    }

    /// Each of `names` keeps its spelling if it can, whatever is asked for first.
    pub fn keeping<'a>(names: impl Iterator<Item = &'a String>) -> Self {
        let mut names: Vec<&str> = names.map(String::as_str).collect();
        names.sort_unstable();
        let given = assign(names.into_iter());
        Self { taken: given.values().cloned().collect(), given }
    }

    /// The name of the thing called `key`: `wanted`, or as near as can be.
    pub fn name(&mut self, key: &str, wanted: &str) -> String {
        if let Some(name) = self.given.get(key) {
            return name.clone();
        }
        let mut name = wanted.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        if !name.starts_with(char::is_alphabetic) || name.starts_with("yy_") {
            name.insert_str(0, "c_");
        }
        let mut others = (2..).map(|number| format!("{name}_{number}"));
        let mut found = if is_usable(&name) && !self.taken.contains(&name) {
            name.clone()
        } else {
            format!("{name}_")
        };
        while !self.taken.insert(found.clone()) {
            found = others.next().unwrap_or_default();
        }
        self.given.insert(key.into(), found.clone());
        found
    }
}

/// The words of any text, in small letters with `_` between them.
pub fn snake_case(text: &str) -> String {
    let (mut name, mut last) = (String::new(), '_');
    for character in text.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }) {
        if character.is_ascii_uppercase() && last.is_ascii_lowercase() {
            name.push('_');
        }
        if character != '_' || last != '_' {
            name.push(character.to_ascii_lowercase());
        }
        last = character;
    }
    name.trim_end_matches('_').into()
}
