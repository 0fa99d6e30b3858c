//! Gathers what the spec needs of the Rust file: the enum, and all that it and the actions name.

use super::actions::Actions;
use super::imports::{self, is_in};
use super::mentions::Mentions;
use super::scope::{Import, Scope, name_of, owner};
use super::stripping::stripping;
use super::text::{self, Edit, Text};
use super::types::Types;
use super::{Port, stand_ins};
use quote::ToTokens;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use syn::{ImplItem, Item, ItemImpl, ItemMod};

/// Traits that are used without a word: by a derive, an operator or `?`.
const SILENT_TRAITS: &str = "Clone Copy Debug Default Deref DerefMut Display Drop Eq Error From FromStr Hash Index \
    IndexMut Into Ord PartialEq PartialOrd TryFrom Add AddAssign Sub SubAssign Mul Neg Not BitOr BitOrAssign BitAnd";

/// The Rust of a spec.
#[derive(Default)]
pub struct Code {
    /// Imports, and macros, which must come before their uses.
    pub header: Vec<String>,
    pub items: Vec<String>,
}

struct Gathering<'a> {
    text: Text<'a>,
    scope: &'a Scope<'a>,
    actions: &'a Actions<'a>,
    /// The names in all that has been taken.
    used: Mentions,
    /// By their places in the file.
    taken: BTreeMap<usize, String>,
    macros: BTreeMap<usize, String>,
    /// The modules that are named. Like `impl`s, they are taken member by member.
    modules: Vec<&'a ItemMod>,
    /// The members of `impl`s and modules that have been looked at, by place; `None` for one that stays.
    members: BTreeMap<usize, Option<String>>,
    moved: BTreeSet<String>,
    staying: BTreeSet<String>,
}

pub fn gather(
    text: Text<'_>,
    scope: &Scope<'_>,
    types: &Types,
    actions: &Actions<'_>,
    port: &mut Port,
) -> Code {
    let (used, taken, modules, macros, members, moved, staying) = Default::default();
    let mut all =
        Gathering { text, scope, actions, used, taken, modules, macros, members, moved, staying };
    let declared = [Some(&types.token), Some(&types.error), types.state.as_ref()];
    for ty in declared.into_iter().flatten() {
        let mentions = Mentions::of(&format!("let _: {ty};"));
        all.staying.extend(actions.callbacks.left_of_logos(&mentions));
        all.add(mentions);
    }
    let code: BTreeSet<&String> = actions.of_patterns.iter().chain(&actions.support).collect();
    code.into_iter().for_each(|code| all.add(Mentions::of(code)));

    let mut looked_at = BTreeSet::new();
    loop {
        let before = (looked_at.len(), all.members.len());
        while let Some(name) = all.used.free.difference(&looked_at).next().cloned() {
            all.take_items(&name);
            looked_at.insert(name);
        }
        scope.impls.iter().for_each(|block| all.take_members(block));
        all.modules.clone().into_iter().for_each(|module| all.take_from_module(module));
        if before == (looked_at.len(), all.members.len()) {
            break;
        }
    }
    scope.impls.iter().for_each(|block| all.assemble(block));
    all.modules.clone().into_iter().for_each(|module| all.assemble_module(module));

    let is_stand_in = |name: &str| {
        let is_own = scope.items.contains_key(name)
            || scope.imports.iter().any(|import| import.name == name && !import.is_of_logos());
        all.used.free.contains(name) && !is_own && stand_ins::exists(name)
    };
    let mut code = Code {
        header: imports::needed(text, scope, types, &all.used, &all.moved),
        items: all.taken.values().cloned().collect(),
    };
    code.header.extend(all.macros.values().cloned());
    code.items.extend_from_slice(&actions.support);
    let names = all.used.free.iter().map(String::as_str).filter(|name| is_stand_in(name));
    let is_called = all.used.free.contains(&types.values);
    code.items.extend(stand_ins::items(&Vec::from_iter(names), &types.values, is_called));
    port.moved = all.moved.into_iter().collect();
    port.notes.extend(
        all.staying
            .iter()
            .map(|name| format!("the spec uses `{name}`, which needs logos and is not copied")),
    );
    code
}

impl Gathering<'_> {
    fn add(&mut self, mentions: Mentions) {
        self.used.free.extend(mentions.free);
        self.used.members.extend(mentions.members);
        self.used.in_attributes.extend(mentions.in_attributes);
    }

    /// The text of an item as the spec has it, unless it needs logos.
    fn copy(&mut self, name: &str, item: &impl ToTokens, more: &[Edit]) -> Option<String> {
        let range = text::range(item);
        let ported =
            self.actions.callbacks.edits.iter().filter(|edit| range.contains(&edit.0.start));
        let edits = [
            more,
            &stand_ins::unqualified(item.to_token_stream()),
            &Vec::from_iter(ported.cloned()),
        ]
        .concat();
        let code = self.text.edited(range, &edits);
        let mentions = Mentions::of(&code);
        if more.is_empty() && self.actions.callbacks.left_of_logos(&mentions).is_some() {
            self.staying.insert(name.into());
            return None;
        }
        self.add(mentions);
        Some(code)
    }

    fn take_items(&mut self, name: &str) {
        if self.scope.is_other_lexer(name) {
            self.staying.insert(name.into());
            return;
        }
        for &item in self.scope.items.get(name).into_iter().flatten() {
            let edits = match item {
                Item::Mod(module) => {
                    self.modules.push(module);
                    continue;
                }
                Item::Enum(own) if std::ptr::eq(own, self.scope.subject) => {
                    stripping(self.text, own)
                }
                _ => Vec::new(),
            };
            if let Some(code) = self.copy(name, item, &edits) {
                let start = text::range(item).start;
                let list =
                    if matches!(item, Item::Macro(_)) { &mut self.macros } else { &mut self.taken };
                list.insert(start, self.text.dedented(start, code));
                self.moved.insert(name.into());
            }
        }
    }

    /// The `impl` of a trait is taken whole; of any other, the members that are named.
    fn take_members(&mut self, block: &ItemImpl) {
        let implemented = block.trait_.as_ref().and_then(|(path, _)| path.segments.last());
        let implemented = implemented.map(|last| last.ident.to_string());
        let owner = owner(block).filter(|owner| self.moved.contains(owner));
        let is_named = |used: &Mentions, member: &ImplItem| {
            match member {
                ImplItem::Fn(function) => Some(function.sig.ident.to_string()),
                ImplItem::Const(constant) => Some(constant.ident.to_string()),
                _ => None,
            }
            .filter(|name| used.members.contains(name))
        };
        match (implemented, owner) {
            (Some(name), owner) => {
                let is_used = is_in(SILENT_TRAITS, &name)
                    || block.items.iter().any(|member| is_named(&self.used, member).is_some());
                if owner.is_some() && is_used || owner.is_none() && self.moved.contains(&name) {
                    self.take_member(
                        format!("impl {name} for {}", self.text.of(&block.self_ty)),
                        block,
                    );
                }
            }
            (None, Some(owner)) => {
                for member in &block.items {
                    if let Some(name) = is_named(&self.used, member) {
                        self.take_member(format!("{owner}::{name}"), member);
                    }
                }
            }
            (None, None) => {}
        }
    }

    fn take_from_module(&mut self, module: &ItemMod) {
        for item in module.content.iter().flat_map(|(_, items)| items) {
            let name = if let Item::Impl(block) = item {
                owner(block)
            } else {
                name_of(item).map(ToString::to_string)
            };
            let is_named =
                |name: &String| self.used.members.contains(name) || self.used.free.contains(name);
            if let Some(name) = name.filter(is_named) {
                self.take_member(format!("{}::{name}", module.ident), item);
            }
        }
    }

    fn take_member(&mut self, title: String, member: &impl ToTokens) {
        let start = text::range(member).start;
        if !self.members.contains_key(&start) {
            let code = self.copy(&title, member, &[]);
            self.moved.extend(code.is_some().then_some(title));
            self.members.insert(start, code);
        }
    }

    fn assemble(&mut self, block: &ItemImpl) {
        let whole = text::range(block);
        if block.trait_.is_none() {
            self.enclose(whole, block.brace_token, Vec::new());
        } else if let Some(Some(code)) = self.members.get(&whole.start) {
            self.taken.insert(whole.start, self.text.dedented(whole.start, code.clone()));
        }
    }

    /// The module sees all of the spec, in place of what it took from logos and its parent.
    fn assemble_module(&mut self, module: &ItemMod) {
        let Some((braces, items)) = &module.content else { return };
        let uses = items
            .iter()
            .filter_map(|item| if let Item::Use(item) = item { Some(item) } else { None });
        let imports = uses.flat_map(|item| Import::all(self.text, item));
        let imports = imports.filter(|import| !import.is_of_logos() && import.path[0] != "super");
        let imports = imports.filter(|import| {
            self.used.free.contains(&import.name) || import.path[0] == "std" || import.name == "*"
        });
        let lines = ["use super::*;".into()].into_iter().chain(imports.map(|import| import.code()));
        let lines = lines.map(|line| format!("#[allow(unused_imports)] {line}")).collect();
        self.enclose(text::range(module), *braces, lines);
    }

    /// Takes an `impl` or module with `first`, and those of its members that have been taken.
    fn enclose(&mut self, whole: Range<usize>, braces: syn::token::Brace, first: Vec<String>) {
        let members: Vec<String> =
            self.members.range(whole.clone()).filter_map(|(_, code)| code.clone()).collect();
        if members.is_empty() {
            return;
        }
        let head = self.text.edited(whole.start..braces.span.open().byte_range().end, &[]);
        self.add(Mentions::of(&format!("{head}}}")));
        let indent = self.text.indent(whole.start);
        let parts: String = first
            .iter()
            .chain(&members)
            .flat_map(|code| ["\n", indent, "    ", code, "\n"])
            .collect();
        self.taken.insert(
            whole.start,
            self.text.dedented(whole.start, format!("{head}{parts}{indent}}}")),
        );
    }
}
