//! What the names of conditions mean in a module or a block.

use std::collections::{HashMap, HashSet};
use syn::ext::IdentExt;
use syn::{Ident, UseTree};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    /// The constant that actions are given.
    Constant,
    /// The variant, by a `use`. Unlike the constant it hides a type of its name too.
    Variant,
    Other,
    Unknown,
}

/// What `use path::*` brings in.
pub enum Glob {
    Conditions,
    /// The variants of an enum that the spec declares.
    Variants(Vec<String>),
    /// `super::*`
    Parent,
    Unknown,
}

#[derive(Default)]
pub struct Scope {
    /// A module does not see the scopes around it.
    pub is_module: bool,
    pub globs: Vec<Glob>,
    /// A type hides no value, but it clashes with an imported variant.
    pub types: HashSet<String>,
    names: HashMap<String, Meaning>,
}

impl Scope {
    pub fn module() -> Self {
        Self { is_module: true, ..Self::default() }
    }

    /// A name that has two meanings in one scope is unknown.
    pub fn bind(&mut self, name: String, meaning: Meaning) {
        let known = self.names.entry(name).or_insert(meaning);
        if *known != meaning {
            *known = Meaning::Unknown;
        }
    }

    /// Whether an import of this name meets another item.
    pub fn clashes(&self, name: &str) -> bool {
        match self.names.get(name) {
            Some(Meaning::Variant) => self.types.contains(name),
            meaning => meaning == Some(&Meaning::Unknown),
        }
    }

    /// A named import or an item wins over a glob.
    fn own_meaning(&self, name: &str) -> Option<Meaning> {
        self.names.get(name).copied().or_else(|| {
            let is_variant = self.globs.iter().any(|glob| matches!(glob, Glob::Conditions));
            let has_it = |glob: &Glob| matches!(glob, Glob::Variants(all) if all.iter().any(|it| it == name));
            match (is_variant, self.globs.iter().any(has_it)) {
                (true, true) => Some(Meaning::Unknown),
                (true, false) => Some(Meaning::Variant),
                (false, true) => Some(Meaning::Other),
                (false, false) => None,
            }
        })
    }
}

/// What the name means within `scopes`, of which the last is the innermost.
pub fn meaning(scopes: &[Scope], name: &str) -> Meaning {
    let mut may_be_hidden = false;
    for scope in scopes.iter().rev() {
        match scope.own_meaning(name) {
            Some(Meaning::Constant | Meaning::Variant) if may_be_hidden => return Meaning::Unknown,
            Some(meaning) => return meaning,
            None => may_be_hidden |= scope.globs.iter().any(|glob| matches!(glob, Glob::Unknown)),
        }
        if scope.is_module && !scope.globs.iter().any(|glob| matches!(glob, Glob::Parent)) {
            break;
        }
    }
    Meaning::Other
}

/// One leaf of a `use`.
pub struct Import<'a> {
    /// The segment before the leaf.
    pub parent: Option<&'a Ident>,
    /// `None` for `*`.
    pub name: Option<&'a Ident>,
    pub alias: Option<&'a Ident>,
}

pub fn imports<'a>(tree: &'a UseTree, parent: Option<&'a Ident>) -> Vec<Import<'a>> {
    let (name, alias) = match tree {
        UseTree::Path(path) => return imports(&path.tree, Some(&path.ident)),
        UseTree::Group(group) => {
            return group.items.iter().flat_map(|tree| imports(tree, parent)).collect();
        }
        UseTree::Name(leaf) => (Some(&leaf.ident), None),
        UseTree::Rename(leaf) => (Some(&leaf.ident), Some(&leaf.rename)),
        UseTree::Glob(_) => (None, None),
    };
    vec![Import { parent, name, alias }]
}

pub fn text(name: &Ident) -> String {
    name.unraw().to_string()
}
