//! Resolves the names in parsed Rust.

use super::scope::{self, Glob, Import, Meaning, Scope, imports, text};
use super::{Form, Piece, macros};
use lexgen_core::internal::diagnostic::Span;
use lexgen_core::internal::spec::Place;
use std::collections::{HashMap, HashSet};
use std::ops::Range;
use syn::visit::{self, Visit};
use syn::{Expr, Ident, Item, Pat, Stmt, Type};

/// What is declared anywhere in the spec.
#[derive(Default)]
pub struct Survey {
    /// The enum of conditions, and its aliases.
    pub enum_names: HashSet<String>,
    /// The macros that take only expressions, so that an argument means what it seems to.
    pub plain_macros: HashSet<String>,
    /// The names of constants, statics, types and functions, and those imported from elsewhere.
    pub items: HashSet<String>,
    modules: HashSet<String>,
    imports_conditions: bool,
    variants: HashMap<String, Vec<String>>,
}

pub struct Resolver<'a> {
    pub names: &'a HashSet<&'a str>,
    pub survey: Survey,
    pub scopes: Vec<Scope>,
    /// Within an `impl` for the enum of conditions.
    self_is_enum: bool,
    /// Where the piece that is being read starts.
    start: usize,
    found: Vec<(Span, Form)>,
}

impl<'a> Resolver<'a> {
    pub fn new(names: &'a HashSet<&'a str>, enum_name: String) -> Self {
        let survey = Survey { enum_names: HashSet::from([enum_name]), ..Survey::default() };
        Self { names, survey, scopes: Vec::new(), self_is_enum: false, start: 0, found: Vec::new() }
    }

    pub fn resolve(mut self, pieces: &[Piece]) -> Vec<(Span, Form)> {
        // An alias may be declared after its use in another.
        for _ in 0..2 {
            self.survey.items.clear();
            pieces.iter().flat_map(|it| &it.statements).for_each(|it| self.survey.visit_stmt(it));
        }
        let items_of = |is_wanted: fn(&Piece) -> bool| {
            items(pieces.iter().filter(move |it| is_wanted(it)).flat_map(|it| &it.statements))
        };
        self.scopes.push(self.scope(Scope::module(), items_of(Piece::holds_items)));
        pieces.iter().filter(|piece| piece.holds_items()).for_each(|piece| self.piece(piece));

        // The code before the first rule shares its scope with the constants.
        let mut constants = Scope::default();
        self.names.iter().for_each(|&name| constants.bind(name.into(), Meaning::Constant));
        self.scopes.push(self.scope(constants, items_of(|it| it.place == Some(Place::Prologue))));
        for piece in pieces.iter().filter(|piece| !piece.holds_items()) {
            let own = piece.statements.iter().filter(|_| piece.place != Some(Place::Prologue));
            self.within(self.scope(Scope::default(), items(own)), |this| this.piece(piece));
        }
        self.found
    }

    fn piece(&mut self, piece: &Piece) {
        self.start = piece.start;
        piece.statements.iter().for_each(|statement| self.visit_stmt(statement));
    }

    fn within(&mut self, scope: Scope, read: impl FnOnce(&mut Self)) {
        self.scopes.push(scope);
        read(self);
        self.scopes.pop();
    }

    fn scope<'i>(&self, mut scope: Scope, items: impl Iterator<Item = &'i Item>) -> Scope {
        for item in items {
            if let Item::Use(item) = item {
                imports(&item.tree, None).iter().for_each(|it| self.import(it, &mut scope));
            } else if let Some((name, is_value)) = declared(item) {
                match is_value {
                    true => scope.bind(text(name), Meaning::Other),
                    false => _ = scope.types.insert(text(name)),
                }
            }
        }
        scope
    }

    fn import(&self, import: &Import, scope: &mut Scope) {
        let parent = import.parent.map(text).unwrap_or_default();
        match (import.name, import.alias) {
            (None, _) => scope.globs.push(match self.survey.variants.get(&parent) {
                _ if self.is_enum(&parent) => Glob::Conditions,
                Some(variants) => Glob::Variants(variants.clone()),
                None if parent == "super" && scope.is_module => Glob::Parent,
                None => Glob::Unknown,
            }),
            (_, Some(alias)) => scope.bind(text(alias), Meaning::Other),
            (Some(name), None) if self.is_enum(&parent) => scope.bind(text(name), Meaning::Variant),
            (Some(name), None) if self.may_reexport(&parent) => {
                scope.bind(text(name), Meaning::Unknown);
            }
            (Some(name), None) => scope.bind(text(name), Meaning::Other),
        }
    }

    pub fn is_enum(&self, name: &str) -> bool {
        self.survey.enum_names.contains(name) || (self.self_is_enum && name == "Self")
    }

    /// Whether a path through this module may end at an imported condition.
    pub fn may_reexport(&self, module: &str) -> bool {
        self.survey.imports_conditions
            && (["self", "super", "crate"].contains(&module)
                || self.survey.modules.contains(module))
    }

    pub fn note_at(&mut self, range: Range<usize>, form: Form) {
        self.found.push((Span::new(self.start + range.start, self.start + range.end), form));
    }

    pub fn note(&mut self, name: &Ident, form: Form) {
        if self.names.contains(&*text(name)) {
            self.note_at(name.span().byte_range(), form);
        }
    }

    /// How a name that stands alone for a value counts, if it may be a condition.
    pub fn form_of(&self, name: &str, if_sure: Form) -> Option<Form> {
        match self.names.contains(name).then(|| scope::meaning(&self.scopes, name))? {
            Meaning::Constant | Meaning::Variant => Some(if_sure),
            Meaning::Unknown => Some(Form::Doubtful),
            Meaning::Other => None,
        }
    }

    fn value(&mut self, name: &Ident, if_sure: Form) {
        self.form_of(&text(name), if_sure).into_iter().for_each(|form| self.note(name, form));
    }

    /// `parent::name`
    pub fn member(&mut self, parent: &str, name: &Ident) {
        if self.is_enum(parent) {
            self.note(name, Form::Plain);
        } else if self.may_reexport(parent) {
            self.note(name, Form::Doubtful);
        }
    }
}

impl<'ast> Visit<'ast> for Resolver<'_> {
    fn visit_attribute(&mut self, _: &'ast syn::Attribute) {}

    fn visit_block(&mut self, block: &'ast syn::Block) {
        let scope = self.scope(Scope::default(), items(&block.stmts));
        self.within(scope, |this| visit::visit_block(this, block));
    }

    fn visit_item_mod(&mut self, module: &'ast syn::ItemMod) {
        let scope = self.scope(Scope::module(), module.content.iter().flat_map(|it| &it.1));
        self.within(scope, |this| visit::visit_item_mod(this, module));
    }

    fn visit_item_impl(&mut self, block: &'ast syn::ItemImpl) {
        let is_enum = last_name(&block.self_ty).is_some_and(|name| self.is_enum(&name));
        let outer = std::mem::replace(&mut self.self_is_enum, is_enum);
        visit::visit_item_impl(self, block);
        self.self_is_enum = outer;
    }

    /// The variant would hide an associated item of its name.
    fn visit_impl_item(&mut self, item: &'ast syn::ImplItem) {
        match item {
            syn::ImplItem::Const(it) if self.self_is_enum => self.note(&it.ident, Form::Doubtful),
            syn::ImplItem::Fn(it) if self.self_is_enum => self.note(&it.sig.ident, Form::Doubtful),
            _ => {}
        }
        visit::visit_impl_item(self, item);
    }

    fn visit_const_param(&mut self, parameter: &'ast syn::ConstParam) {
        self.value(&parameter.ident, Form::Doubtful);
    }

    fn visit_item_use(&mut self, item: &'ast syn::ItemUse) {
        for Import { parent, name, alias } in imports(&item.tree, None) {
            let (Some(parent), Some(name)) = (parent, name) else { continue };
            let scope = self.scopes.last().filter(|_| alias.is_none());
            match scope.is_some_and(|scope| scope.clashes(&text(name))) {
                true => self.note(name, Form::Doubtful),
                false => self.member(&text(parent), name),
            }
        }
    }

    /// Of a value or of a pattern.
    fn visit_expr_path(&mut self, value: &'ast syn::ExprPath) {
        match (&value.qself, value.path.get_ident(), value.path.segments.first()) {
            (None, Some(name), _) => return self.value(name, Form::Plain),
            (Some(qself), _, Some(first)) if qself.position == 0 => {
                self.member(&last_name(&qself.ty).unwrap_or_default(), &first.ident);
            }
            _ => {}
        }
        visit::visit_expr_path(self, value);
    }

    fn visit_path(&mut self, path: &'ast syn::Path) {
        let segments: Vec<&Ident> = path.segments.iter().map(|segment| &segment.ident).collect();
        if let Some(first) = segments.first().filter(|_| path.leading_colon.is_none())
            && scope::meaning(&self.scopes, &text(first)) == Meaning::Variant
        {
            self.note(first, Form::Doubtful);
        }
        if let [.., parent, name] = segments[..] {
            self.member(&text(parent), name);
        }
        visit::visit_path(self, path);
    }

    /// A condition is not called, so this is a function that it hides or would hide.
    fn visit_expr_call(&mut self, call: &'ast syn::ExprCall) {
        match bare_name(&call.func) {
            Some(name) => self.value(name, Form::Doubtful),
            None => self.visit_expr(&call.func),
        }
        call.args.iter().for_each(|argument| self.visit_expr(argument));
    }

    /// What `begin` takes is a condition, whatever a glob may bring in.
    fn visit_expr_method_call(&mut self, call: &'ast syn::ExprMethodCall) {
        let is_on_scanner = bare_name(&call.receiver).is_some_and(|name| name == "yy");
        let takes_one = is_on_scanner && macros::TAKERS.iter().any(|taker| call.method == taker);
        match call.args.first().and_then(bare_name).filter(|_| takes_one) {
            Some(name) if !self.survey.items.contains(&text(name)) => {
                let form = self.form_of(&text(name), Form::Plain);
                form.into_iter().for_each(|_| self.note(name, Form::Plain));
            }
            _ => visit::visit_expr_method_call(self, call),
        }
    }

    fn visit_field_value(&mut self, field: &'ast syn::FieldValue) {
        match bare_name(&field.expr).filter(|_| field.colon_token.is_none()) {
            Some(name) => self.value(name, Form::Shorthand),
            None => self.visit_expr(&field.expr),
        }
    }

    fn visit_field_pat(&mut self, field: &'ast syn::FieldPat) {
        match &*field.pat {
            Pat::Ident(it) if field.colon_token.is_none() => self.value(&it.ident, Form::Shorthand),
            pattern => self.visit_pat(pattern),
        }
    }

    /// Where a constant is in scope, its name in a pattern binds nothing.
    fn visit_pat_ident(&mut self, pattern: &'ast syn::PatIdent) {
        self.value(&pattern.ident, Form::Plain);
        visit::visit_pat_ident(self, pattern);
    }

    fn visit_macro(&mut self, call: &'ast syn::Macro) {
        self.macro_call(call);
    }
}

impl<'ast> Visit<'ast> for Survey {
    fn visit_item(&mut self, item: &'ast Item) {
        self.items.extend(declared(item).map(|(name, _)| text(name)));
        match item {
            Item::Enum(item) => {
                let variants = item.variants.iter().map(|variant| text(&variant.ident));
                self.variants.insert(text(&item.ident), variants.collect());
            }
            Item::Mod(module) => _ = self.modules.insert(text(&module.ident)),
            Item::Type(alias)
                if last_name(&alias.ty).is_some_and(|it| self.enum_names.contains(&it)) =>
            {
                self.enum_names.insert(text(&alias.ident));
            }
            Item::Macro(item) if macros::takes_only_expressions(&item.mac.tokens) => {
                self.plain_macros.extend(item.ident.as_ref().map(text));
            }
            Item::Use(item) => imports(&item.tree, None).iter().for_each(|it| self.import(it)),
            _ => {}
        }
        visit::visit_item(self, item);
    }
}

impl Survey {
    fn import(&mut self, &Import { parent, name, alias }: &Import) {
        let is_enum =
            |name: Option<&Ident>| name.is_some_and(|it| self.enum_names.contains(&text(it)));
        let is_self = name.is_some_and(|name| name == "self");
        if is_enum(name) || (is_enum(parent) && is_self) {
            self.enum_names.extend(alias.map(text));
        } else if is_enum(parent) && alias.is_none() {
            self.imports_conditions = true;
        } else {
            self.items.extend(alias.or(name).map(text));
        }
    }
}

fn items<'i>(statements: impl IntoIterator<Item = &'i Stmt>) -> impl Iterator<Item = &'i Item> {
    statements
        .into_iter()
        .filter_map(|it| if let Stmt::Item(item) = it { Some(item) } else { None })
}

/// The name of an item, and whether it is that of a value.
fn declared(item: &Item) -> Option<(&Ident, bool)> {
    Some(match item {
        Item::Const(item) => (&item.ident, true),
        Item::Static(item) => (&item.ident, true),
        Item::Fn(item) => (&item.sig.ident, true),
        Item::Struct(item) => (&item.ident, !matches!(item.fields, syn::Fields::Named(_))),
        Item::Enum(item) => (&item.ident, false),
        Item::Union(item) => (&item.ident, false),
        Item::Trait(item) => (&item.ident, false),
        Item::Type(item) => (&item.ident, false),
        Item::Mod(item) => (&item.ident, false),
        _ => return None,
    })
}

fn bare_name(value: &Expr) -> Option<&Ident> {
    match value {
        Expr::Path(value) if value.qself.is_none() => value.path.get_ident(),
        _ => None,
    }
}

fn last_name(of: &Type) -> Option<String> {
    let Type::Path(of) = of else { return None };
    of.path.segments.last().map(|last| text(&last.ident))
}
