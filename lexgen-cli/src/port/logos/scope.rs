//! What names mean where the enum stands, as far as its own file tells.

use super::file::{Found, is_logos_enum};
use super::text::Text;
use std::collections::{HashMap, HashSet};
use syn::{Item, ItemEnum, ItemImpl, Type, UseTree};

pub struct Scope<'a> {
    pub subject: &'a ItemEnum,
    /// A name has several items if `cfg` chooses among them.
    pub items: HashMap<String, Vec<&'a Item>>,
    pub impls: Vec<&'a ItemImpl>,
    pub imports: Vec<Import>,
    other_lexers: Vec<String>,
}

/// One leaf of a `use`.
#[derive(Clone)]
pub struct Import {
    /// `*` for a glob, and `_` for a trait without a name.
    pub name: String,
    pub path: Vec<String>,
    pub is_public: bool,
    /// The `cfg`s of the `use`.
    conditions: String,
}

impl Import {
    pub fn all(text: Text<'_>, item: &syn::ItemUse) -> Vec<Self> {
        let conditions = item.attrs.iter().filter(|attribute| attribute.path().is_ident("cfg"));
        let root = Self {
            name: String::new(),
            path: Vec::from_iter(item.leading_colon.map(|_| String::new())),
            is_public: !matches!(item.vis, syn::Visibility::Inherited),
            conditions: conditions.flat_map(|attribute| [text.of(attribute), "\n"]).collect(),
        };
        let mut all = Vec::new();
        leaves(&item.tree, root, &mut all);
        all
    }

    pub fn is_of_logos(&self) -> bool {
        self.path.iter().any(|part| part == "logos" || part == "logos_derive")
    }

    pub fn code(&self) -> String {
        let rename = if self.path.last() == Some(&self.name) {
            String::new()
        } else {
            format!(" as {}", self.name)
        };
        format!("{}use {}{rename};", self.conditions, self.path.join("::"))
    }
}

pub fn name_of(item: &Item) -> Option<&syn::Ident> {
    Some(match item {
        Item::Const(item) => &item.ident,
        Item::Enum(item) => &item.ident,
        Item::Fn(item) => &item.sig.ident,
        Item::Macro(item) => item.ident.as_ref()?,
        // A module in another file cannot be declared from anywhere else.
        Item::Mod(item) if item.content.is_some() => &item.ident,
        Item::Static(item) => &item.ident,
        Item::Struct(item) => &item.ident,
        Item::Trait(item) => &item.ident,
        Item::Type(item) => &item.ident,
        Item::Union(item) => &item.ident,
        _ => return None,
    })
}

/// The last part of a type that is a path.
pub fn last_segment(ty: &Type) -> Option<&syn::PathSegment> {
    if let Type::Path(named) = ty { named.path.segments.last() } else { None }
}

/// The type that an `impl` is for, if it has no module before it.
pub fn owner(block: &ItemImpl) -> Option<String> {
    let Type::Path(named) = &*block.self_ty else { return None };
    (named.path.segments.len() == 1).then(|| named.path.segments[0].ident.to_string())
}

impl<'a> Scope<'a> {
    /// An inner module is taken to see all of the outer ones, as it does after `use super::*`.
    pub fn new(text: Text<'_>, found: &Found<'a>) -> Self {
        let mut scope = Self {
            subject: found.item,
            items: HashMap::new(),
            impls: Vec::new(),
            imports: Vec::new(),
            other_lexers: found.others.clone(),
        };
        let mut inner: HashSet<String> = HashSet::new();
        for (depth, level) in found.levels.iter().enumerate().rev() {
            let mut imports = Vec::new();
            for &item in level {
                match item {
                    Item::Use(item) => imports.extend(Import::all(text, item)),
                    Item::Impl(block)
                        if !owner(block).is_some_and(|name| inner.contains(&name)) =>
                    {
                        scope.impls.push(block);
                    }
                    _ => {
                        if let Some(name) = name_of(item)
                            .map(ToString::to_string)
                            .filter(|name| !inner.contains(name))
                        {
                            scope.items.entry(name).or_default().push(item);
                        }
                    }
                }
            }
            imports.retain(|import| {
                !(inner.contains(&import.name) || depth > 0 && import.path[0] == "super")
            });
            let named = imports
                .iter()
                .map(|import| &import.name)
                .filter(|name| *name != "*" && *name != "_");
            inner.extend(named.chain(scope.items.keys()).cloned());
            scope.imports.extend(imports);
        }
        scope
    }

    /// The items of the module `name`, if it is written out in the file.
    pub fn module(&self, name: &str) -> Option<&'a [Item]> {
        let Item::Mod(module) = self.item(name)? else { return None };
        Some(&module.content.as_ref()?.1)
    }

    pub fn item(&self, name: &str) -> Option<&'a Item> {
        self.items.get(name)?.first().copied()
    }

    /// What logos calls the thing that `name` stands for, if it is one of logos'.
    pub fn of_logos<'n>(&'n self, name: &'n str) -> Option<&'n str> {
        const EXPORTS: [&str; 9] = [
            "Lexer",
            "Logos",
            "SpannedIter",
            "Source",
            "Span",
            "Skip",
            "Filter",
            "FilterResult",
            "skip",
        ];
        match self.imports.iter().find(|import| import.name == name) {
            Some(import) => import.path.last().filter(|_| import.is_of_logos()).map(|last| &**last),
            None if self.items.contains_key(name) => None,
            None => {
                let has_glob =
                    self.imports.iter().any(|import| import.name == "*" && import.is_of_logos());
                (name == "logos" || has_glob && EXPORTS.contains(&name)).then_some(name)
            }
        }
    }

    /// Whether `name` is a logos enum other than the one being ported.
    pub fn is_other_lexer(&self, name: &str) -> bool {
        let is_hidden = self
            .item(name)
            .is_some_and(|item| !matches!(item, Item::Enum(item) if is_logos_enum(item)));
        self.subject.ident != name
            && !is_hidden
            && self.other_lexers.iter().any(|other| other == name)
    }
}

/// `import` has the path so far.
fn leaves(tree: &UseTree, mut import: Import, out: &mut Vec<Import>) {
    let (last, rename) = match tree {
        UseTree::Path(step) => {
            import.path.push(step.ident.to_string());
            return leaves(&step.tree, import, out);
        }
        UseTree::Group(group) => {
            return group.items.iter().for_each(|tree| leaves(tree, import.clone(), out));
        }
        UseTree::Name(leaf) => (leaf.ident.to_string(), None),
        UseTree::Rename(leaf) => (leaf.ident.to_string(), Some(leaf.rename.to_string())),
        UseTree::Glob(_) => ("*".into(), None),
    };
    if last != "self" || import.path.is_empty() {
        import.path.push(last);
    }
    import.name = rename.or_else(|| import.path.last().cloned()).unwrap_or_default();
    out.push(import);
}
