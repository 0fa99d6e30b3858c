//! How the C uses each variable, which decides what a `char *` becomes.
//!
//! Variables go by their names here, so two of one name share their uses. That only ever makes the
//! translation more careful, since each assignment is checked again when it is translated.

use crate::port::flex::c::{Declaration, Expr, Kind, Statement};
use std::collections::{BTreeSet, HashMap};

/// The functions that write through their first argument.
const WRITERS: [&str; 5] = ["strcpy", "strncpy", "strcat", "sprintf", "snprintf"];
/// The methods of `std::string` that change it.
const CHANGERS: [&str; 4] = ["clear", "append", "assign", "push_back"];

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    /// The place that this variable points to, or one near it.
    Into(String),
    /// New memory.
    Fresh,
    Other,
}

#[derive(Debug, Default)]
pub struct Usage {
    /// Where its values come from, but for itself.
    pub sources: BTreeSet<Source>,
    /// It is given a value after its declaration.
    pub is_reassigned: bool,
    /// It is stepped, or given an address with an offset.
    pub moves: bool,
    /// Something is stored through it, or through a pointer that was copied from it.
    pub is_written: bool,
}

#[derive(Debug, Default)]
pub struct Uses(HashMap<String, Usage>);

impl Uses {
    pub fn of(statements: &[Statement]) -> Self {
        Self::of_all(statements, [])
    }

    pub fn of_all<'a>(
        statements: impl IntoIterator<Item = &'a Statement>,
        globals: impl IntoIterator<Item = &'a Declaration>,
    ) -> Self {
        let mut uses = Self::default();
        globals.into_iter().for_each(|declared| uses.declare(declared));
        for whole in statements {
            whole.visit(&mut |statement| {
                if let Kind::Declarations(all) = &statement.kind {
                    all.iter().for_each(|declared| uses.declare(declared));
                }
                for expr in statement.expressions() {
                    expr.visit(&mut |part| uses.add(part));
                }
            });
        }
        let written = uses.0.values().filter(|usage| usage.is_written);
        for source in Vec::from_iter(written.flat_map(|usage| usage.sources.clone())) {
            if let Source::Into(path) = source {
                uses.entry(path).is_written = true;
            }
        }
        uses
    }

    pub fn get(&self, path: &str) -> &Usage {
        static UNUSED: Usage = Usage {
            sources: BTreeSet::new(),
            is_reassigned: false,
            moves: false,
            is_written: false,
        };
        self.0.get(path).unwrap_or(&UNUSED)
    }

    fn entry(&mut self, path: String) -> &mut Usage {
        self.0.entry(path).or_default()
    }

    fn declare(&mut self, declared: &Declaration) {
        if let Some(value) = &declared.value {
            self.assign(declared.name.clone(), value);
        }
    }

    fn assign(&mut self, path: String, value: &Expr) {
        let is_fresh = value.uncast().call().is_some_and(|(name, _)| allocates(name));
        let source = match root(value) {
            _ if value.is_null() => return,
            Some(other) if other == path => return self.entry(path).moves = true,
            Some(other) => Source::Into(other),
            None if is_fresh => Source::Fresh,
            None => Source::Other,
        };
        let usage = self.entry(path);
        usage.moves |= matches!(source, Source::Into(_)) && value.uncast().path().is_none();
        usage.sources.insert(source);
    }

    fn add(&mut self, expr: &Expr) {
        if let Some(path) = changed_pointer(expr).and_then(root) {
            self.entry(path).is_written = true;
        }
        let (target, value) = match expr {
            Expr::Assign("", target, value) => (target, Some(value)),
            Expr::Assign(_, target, _) | Expr::Postfix(_, target) => (target, None),
            Expr::Prefix("++" | "--", target) => (target, None),
            _ => return,
        };
        let Some(path) = target.path() else { return };
        match value {
            Some(value) => {
                self.entry(path.clone()).is_reassigned |= root(value).as_ref() != Some(&path);
                self.assign(path, value);
            }
            None => self.entry(path).moves = true,
        }
    }
}

/// Whether a function gives memory that nothing else points to.
pub fn allocates(name: &str) -> bool {
    ["strdup", "_strdup", "xstrdup", "strndup", "malloc", "calloc"].contains(&name)
}

/// The variable from which an address is worked out: `p`, for `&p[1] + n`.
pub fn root(address: &Expr) -> Option<String> {
    match address {
        Expr::Binary("+" | "-", pointer, _) | Expr::Cast(_, pointer) => root(pointer),
        Expr::Prefix("++" | "--", pointer) | Expr::Postfix(_, pointer) => root(pointer),
        Expr::Prefix("&", element) => root(element_of(element)?.0),
        _ => address.path(),
    }
}

/// The pointer and the index of `p[i]` or `*p`.
pub fn element_of(expr: &Expr) -> Option<(&Expr, Option<&Expr>)> {
    match expr {
        Expr::Index(pointer, index) => Some((pointer, Some(index))),
        Expr::Prefix("*", pointer) if expr.path().is_none() => Some((pointer, None)),
        _ => None,
    }
}

/// The pointer through which an expression stores.
pub fn changed_pointer(expr: &Expr) -> Option<&Expr> {
    match expr {
        Expr::Assign(_, target, _) | Expr::Postfix(_, target) => Some(element_of(target)?.0),
        Expr::Prefix("++" | "--", target) => Some(element_of(target)?.0),
        Expr::Call(callee, arguments) => match &**callee {
            Expr::Name(name) if WRITERS.contains(&name.trim_start_matches("std::")) => {
                arguments.first()
            }
            Expr::Member(text, method) if CHANGERS.contains(&&**method) => Some(text),
            _ => None,
        },
        _ => None,
    }
}
