//! Options whose values are pasted into the generated code, checked so that they cannot break it.

use super::{Checked, Settings, placed, refuse, rust};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::spec::Options;
use syn::visit_mut::{self, VisitMut};

/// These are parsed on the caller's stack.
const TYPE_NESTING: usize = 8;

/// A type that the spec's own code declares.
pub struct Declared {
    pub name: String,
    pub span: Span,
    /// As Rust spells it; empty for private.
    pub visibility: String,
    pub has_lifetime: bool,
}

pub fn parse<T: syn::parse::Parse>(text: &str) -> Option<T> {
    let is_odd =
        |c: char| c == '"' || !(c.is_ascii_graphic() || c.is_alphanumeric() || " \n\t".contains(c));
    if text.contains("//") || text.contains("/*") || text.contains(is_odd) {
        return None;
    }
    let tokens = text.parse().ok()?;
    rust::too_deep(&tokens, TYPE_NESTING).is_none().then(|| syn::parse2(tokens).ok())?
}

pub fn name(value: &str) -> Checked<String> {
    let taken =
        ["Some", "None", "Ok", "Err", "Option", "Result", "Iterator", "Vec", "String", "Box"];
    let primitive =
        ["str", "char", "bool", "u8", "u16", "u32", "u64", "usize", "i32", "std", "core"];
    let reserved = taken.contains(&value) || primitive.contains(&value) || value == "gen";
    if rust::is_identifier(value) && parse::<syn::Ident>(value).is_some() && !reserved {
        return Ok(value.into());
    }
    refuse(
        format!("{} cannot name the scanner", quote(value.as_bytes())),
        "use an identifier that Rust itself does not, such as `name=MyLexer`",
    )
}

pub fn visibility(value: &str) -> Checked<String> {
    match value {
        "private" => Ok(String::new()),
        _ if parse::<syn::Visibility>(value).is_some() => Ok(value.into()),
        _ => refuse(
            format!("{} is not a visibility", quote(value.as_bytes())),
            "use `pub`, `pub(crate)`, `pub(super)` or `private`",
        ),
    }
}

/// The value of `token`, `error` or `state`.
pub fn check(option: &str, value: &str) -> Checked<String> {
    if parse::<syn::Type>(value).is_some() {
        return Ok(value.into());
    }
    refuse(
        format!("{} is not a Rust type", quote(value.as_bytes())),
        format!("write it as in `{option}=Name` or `{option}=\"Name<'input>\"`"),
    )
}

pub fn function(option: &str, value: &str) -> Checked<String> {
    if parse::<syn::ExprPath>(value).is_some() {
        return Ok(value.into());
    }
    refuse(
        format!("{} is not the path of a function", quote(value.as_bytes())),
        format!("write it as in `{option}=to_error` or `{option}=\"MyError::Scan\"`"),
    )
}

#[derive(Default)]
struct Mentions {
    /// The types named, and whether each has arguments.
    types: Vec<(String, bool)>,
    /// The lifetimes other than `'static`, and `&` for an elided one.
    borrows: Vec<String>,
    in_function: bool,
}

impl Mentions {
    fn of(text: &str) -> Option<Self> {
        let mut mentions = Self::default();
        mentions.visit_type_mut(&mut parse(text)?);
        Some(mentions)
    }

    /// The signature of a function may have lifetimes of its own.
    fn within_function(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.in_function, true);
        visit(self);
        self.in_function = outer;
    }
}

impl VisitMut for Mentions {
    fn visit_path_mut(&mut self, path: &mut syn::Path) {
        if let Some(last) = path.segments.last()
            && (path.segments.len() == 1 || path.segments[0].ident == "self")
        {
            self.types
                .push((last.ident.to_string(), self.in_function || !last.arguments.is_none()));
        }
        visit_mut::visit_path_mut(self, path);
    }

    fn visit_lifetime_mut(&mut self, lifetime: &mut syn::Lifetime) {
        if !self.in_function && lifetime.ident != "static" {
            self.borrows.push(lifetime.to_string());
        }
    }

    fn visit_type_reference_mut(&mut self, reference: &mut syn::TypeReference) {
        if !self.in_function && reference.lifetime.is_none() {
            self.borrows.push("&".into());
        }
        visit_mut::visit_type_reference_mut(self, reference);
    }

    fn visit_type_fn_ptr_mut(&mut self, function: &mut syn::TypeFnPtr) {
        self.within_function(|this| visit_mut::visit_type_fn_ptr_mut(this, function));
    }

    fn visit_trait_bound_mut(&mut self, bound: &mut syn::TraitBound) {
        self.within_function(|this| visit_mut::visit_trait_bound_mut(this, bound));
    }
}

impl Settings {
    /// The types may borrow only for lifetimes that the scanner has.
    pub(super) fn check_lifetimes(&self, out: &mut Vec<Diagnostic>) {
        let Options { token, error, state, generics, .. } = &self.options;
        for (option, value) in [("token", token), ("error", error), ("state", state)] {
            let Some(value) = value else { continue };
            let borrows = Mentions::of(value).unwrap_or_default().borrows;
            let fixed = match borrows.iter().rfind(|borrow| !generics.lifetimes.contains(borrow)) {
                None => continue,
                Some(elided) if elided == "&" => {
                    value.replace('&', "&'input ").replace("'input '", "'")
                }
                Some(lifetime) => value.replace(lifetime, "'input"),
            };
            let error =
                Diagnostic::error(format!("the {option} type must call its borrow `'input`"))
                    .help(format!("write `{option}=\"{fixed}\"`, or use `'static`"))
                    .help(
                        "for a borrow of something else, declare a lifetime: `generics=\"<'ctx>\"`",
                    );
            out.push(placed(error, self.place(option)));
        }
    }

    /// Fits the options to the types that the spec declares.
    pub fn reconcile(&mut self, declared: &[Declared], out: &mut Vec<Diagnostic>) {
        for own in declared {
            let suffix = own.name.strip_prefix(&self.options.name);
            if let Some("" | "Error" | "ErrorKind" | "Condition" | "Spanned") = suffix {
                out.push(
                    Diagnostic::error(format!("the scanner has a type `{}` of its own", own.name))
                        .label(own.span, "declared here too")
                        .help("rename this type, or the scanner with `%option name=MyLexer`"),
                );
            }
        }
        let options = &self.options;
        let reach = |visibility: &str| {
            ["", "pub(self)", "pub(super)", "pub(crate)", "pub"]
                .iter()
                .position(|v| *v == visibility)
                .unwrap_or(2)
        };
        let mut narrowest = "pub";
        for (option, text) in
            [("token", &options.token), ("error", &options.error), ("state", &options.state)]
        {
            let mentions = text.as_deref().and_then(Mentions::of).unwrap_or_default();
            for (name, has_arguments) in mentions.types {
                let Some(own) = declared.iter().find(|own| own.name == name) else { continue };
                if reach(&own.visibility) < reach(narrowest) {
                    narrowest = &own.visibility;
                }
                if own.has_lifetime && !has_arguments {
                    let error = Diagnostic::error(format!("the {option} type lacks its lifetime"));
                    out.push(
                        placed(error, self.place(option))
                            .label(own.span, "declared with one here")
                            .help(format!("write `{name}<'input>` in the option")),
                    );
                }
            }
        }
        // A public scanner cannot yield a private type.
        if !self.places.contains_key("visibility") {
            self.options.visibility = narrowest.into();
        }
    }
}
