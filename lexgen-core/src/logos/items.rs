//! Gathers what the spec needs of the Rust file: the enum, and all that it and the actions name.

use super::actions::Actions;
use super::attributes::stripping;
use super::mentions::Mentions;
use super::scope::{Import, Scope, owner};
use super::text::{self, Edit, Text, each_list};
use super::types::Types;
use super::{Port, stand_ins};
use proc_macro2::TokenTree;
use quote::ToTokens;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use syn::{ImplItem, Item, ItemImpl};

/// Traits that are used without a word: by a derive, an operator or `?`.
const SILENT_TRAITS: &str = "Clone Copy Debug Default Deref DerefMut Display Drop Eq Error From FromStr Hash Index \
    IndexMut Into Ord PartialEq PartialOrd TryFrom Add AddAssign Sub SubAssign Mul Neg Not BitOr BitOrAssign BitAnd";

/// Traits that a file may import for their methods, and also implement.
const METHOD_TRAITS: &str = "Borrow FromIterator FromStr Hash Read TryFrom TryInto Write";

/// Names that need no import, but for those in lower case.
const PRELUDE: &str = "Self Some None Ok Err Option Result String Vec Box Into From Default Debug Clone Copy Eq \
    PartialEq Ord PartialOrd Hash Iterator Sized Fn FnMut FnOnce";

/// Lower-case names that need no import.
const BUILT_IN: &str = "std core alloc crate yy yytext str char bool u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize \
    f32 f64 todo format vec panic matches assert assert_eq unreachable write println clippy";

fn is_in(list: &str, name: &str) -> bool {
    list.split_whitespace().any(|listed| listed == name)
}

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
    /// The members of `impl`s that have been looked at, by place; `None` for one that stays.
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
    let (used, taken, macros, members, moved, staying) = Default::default();
    let mut all = Gathering { text, scope, actions, used, taken, macros, members, moved, staying };
    let declared = [Some(&types.token), types.error.as_ref(), types.state.as_ref()];
    declared.into_iter().flatten().for_each(|ty| all.add(Mentions::of(&format!("let _: {ty};"))));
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
        if before == (looked_at.len(), all.members.len()) {
            break;
        }
    }
    scope.impls.iter().for_each(|block| all.assemble(block));

    let is_stand_in = |name: &str| {
        let is_own = scope.items.contains_key(name)
            || scope.imports.iter().any(|import| import.name == name && !import.is_of_logos());
        all.used.free.contains(name) && !is_own && stand_ins::exists(name)
    };
    let mut code =
        Code { header: all.imports(types), items: all.taken.values().cloned().collect() };
    code.header.extend(all.macros.values().cloned());
    code.items.extend_from_slice(&actions.support);
    let names = all.used.free.iter().filter(|name| is_stand_in(name));
    code.items.extend(names.filter_map(|name| stand_ins::declaration(name)).map(Into::into));
    if all.used.free.contains(stand_ins::INTERPRETER) {
        code.items.push(stand_ins::interpreter(is_stand_in, types.error.is_some()));
    }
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
                let start = block.impl_token.span.byte_range().start;
                if (owner.is_some() && is_used || owner.is_none() && self.moved.contains(&name))
                    && !self.members.contains_key(&start)
                {
                    let title = format!("impl {name} for {}", self.text.of(&block.self_ty));
                    let code = self.copy(&title, block, &[]);
                    self.moved.extend(code.is_some().then_some(title));
                    self.members.insert(start, code);
                }
            }
            (None, Some(owner)) => {
                for member in &block.items {
                    let Some(name) = is_named(&self.used, member) else { continue };
                    let start = text::range(member).start;
                    if !self.members.contains_key(&start) {
                        let title = format!("{owner}::{name}");
                        let code = self.copy(&title, member, &[]);
                        self.moved.extend(code.is_some().then_some(title));
                        self.members.insert(start, code);
                    }
                }
            }
            (None, None) => {}
        }
    }

    fn assemble(&mut self, block: &ItemImpl) {
        let whole = text::range(block);
        let parts: Vec<&str> =
            self.members.range(whole.clone()).filter_map(|(_, code)| code.as_deref()).collect();
        let code = match (&parts[..], &block.trait_) {
            ([], _) => return,
            ([code, ..], Some(_)) => code.to_string(),
            _ => {
                let head = self
                    .text
                    .edited(whole.start..block.brace_token.span.open().byte_range().end, &[]);
                let line = self.text.0[..whole.start]
                    .rsplit('\n')
                    .next()
                    .filter(|line| line.trim().is_empty());
                let indent = line.unwrap_or_default();
                self.add(Mentions::of(&format!("{head}}}")));
                let parts =
                    self.members.range(whole.clone()).filter_map(|(_, code)| code.as_deref());
                let parts: Vec<String> =
                    parts.map(|code| format!("\n{indent}    {code}\n")).collect();
                format!("{head}{}{indent}}}", parts.concat())
            }
        };
        self.taken.insert(whole.start, self.text.dedented(whole.start, code));
    }

    /// The imports that are named, and those that may be needed without being named.
    fn imports(&self, types: &Types) -> Vec<String> {
        let Scope { imports, items, .. } = self.scope;
        let mut counts: HashMap<String, usize> = HashMap::new();
        each_list(self.text.0.parse().unwrap_or_default(), &mut |tokens| {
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
        let has_unknown = self.used.free.iter().any(is_unknown);
        let has_calls = self
            .used
            .members
            .iter()
            .any(|name| name.starts_with(char::is_lowercase) && name != "default");
        let may_serve = |import: &Import| match &*import.name {
            "*" => {
                has_unknown
                    && !(items.contains_key(&import.path[0])
                        && !self.moved.contains(&import.path[0]))
            }
            "_" => has_calls,
            // What is imported and never named is a trait.
            name => {
                has_calls
                    && (is_in(METHOD_TRAITS, name)
                        || counts.get(name) == Some(&1) && !import.is_public)
            }
        };
        let code = |import: &Import| match self.used.free.contains(&import.name) {
            true => Some(import.code()),
            false => {
                may_serve(import).then(|| format!("#[allow(unused_imports)]\n{}", import.code()))
            }
        };
        imports.iter().filter(|import| !import.is_of_logos()).filter_map(code).collect()
    }
}
