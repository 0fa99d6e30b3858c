//! Which of the file's imports the spec needs.

use super::mentions::Mentions;
use super::scope::{Import, Scope};
use super::stand_ins;
use super::text::{Text, each_list};
use super::types::Types;
use proc_macro2::TokenTree;
use std::collections::{BTreeSet, HashMap};

/// Traits that a file may import for their methods, and also implement.
const METHOD_TRAITS: &str = "Borrow FromIterator FromStr Hash Read TryFrom TryInto Write";

/// Capitalised names that need no import.
const PRELUDE: &str = "Self Some None Ok Err Option Result String Vec Box Into From Default Debug Clone Copy Eq \
    PartialEq Ord PartialOrd Hash Iterator Sized Fn FnMut FnOnce";

/// Lower-case names that need no import.
const BUILT_IN: &str = "std core alloc crate yy yytext str char bool u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize \
    f32 f64 todo format vec panic matches assert assert_eq unreachable write println clippy";

pub fn is_in(list: &str, name: &str) -> bool {
    list.split_whitespace().any(|listed| listed == name)
}

/// The imports that are named, and those that may be needed without being named.
pub fn needed(
    text: Text<'_>,
    scope: &Scope<'_>,
    types: &Types,
    used: &Mentions,
    moved: &BTreeSet<String>,
) -> Vec<String> {
    let Scope { imports, items, .. } = scope;
    let mut counts: HashMap<String, usize> = HashMap::new();
    each_list(text.0.parse().unwrap_or_default(), &mut |tokens| {
        let names = tokens.iter().filter(|token| matches!(token, TokenTree::Ident(_)));
        names.for_each(|name| *counts.entry(name.to_string()).or_default() += 1);
    });
    let is_unknown = |name: &String| {
        let is_made = name.starts_with(&types.scanner)
            || stand_ins::exists(name)
            || !counts.contains_key(name);
        let is_known =
            items.contains_key(name) || imports.iter().any(|import| import.name == *name);
        !(is_made || is_known || is_in(PRELUDE, name) || is_in(BUILT_IN, name))
    };
    let has_unknown = used.free.difference(&used.in_attributes).any(is_unknown);
    let has_calls =
        used.members.iter().any(|name| name.starts_with(char::is_lowercase) && name != "default");
    let may_serve = |import: &Import| match &*import.name {
        "*" => {
            has_unknown && (moved.contains(&import.path[0]) || !items.contains_key(&import.path[0]))
        }
        "_" => has_calls,
        // What is imported and never named is a trait.
        name => {
            has_calls
                && (is_in(METHOD_TRAITS, name) || counts.get(name) == Some(&1) && !import.is_public)
        }
    };
    let code = |import: &Import| match used.free.contains(&import.name) {
        true => Some(import.code()),
        false => may_serve(import).then(|| format!("#[allow(unused_imports)]\n{}", import.code())),
    };
    imports.iter().filter(|import| !import.is_of_logos()).filter_map(code).collect()
}
