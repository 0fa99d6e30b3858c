//! What one use of a name teaches about the others.
//!
//! A token's value, a stub's signature and whether an `int` holds a start condition all depend on
//! every use. So the spec is translated again until a pass learns nothing. Facts only ever grow.

use super::value::Ty;
use std::collections::{HashMap, HashSet};

#[derive(Debug, Clone, PartialEq)]
pub enum Parameter {
    /// Every call passes this one variable, which the port cannot see, so the stub does without.
    Context(String),
    Typed(Ty),
    /// The address of a local variable.
    Mutable(Ty),
    Mixed,
}

impl Parameter {
    pub fn join(&self, new: &Self) -> Self {
        match (self, new) {
            _ if self == new => new.clone(),
            (Self::Context(_), Self::Context(_)) => Self::Typed(Ty::Opaque),
            (Self::Context(_) | Self::Typed(Ty::Opaque), _) => new.clone(),
            (Self::Typed(old), Self::Typed(new)) => {
                old.common(*new).map_or(Self::Mixed, Self::Typed)
            }
            _ => Self::Mixed,
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Signature {
    /// Those that every call has.
    pub parameters: Vec<Parameter>,
    /// Some calls have more.
    pub is_variadic: bool,
    pub result: Ty,
}

/// The result that serves both a call that wants `old` and one that wants `new`.
pub fn join_results(old: Ty, new: Ty) -> Ty {
    let rank = |ty| {
        [Ty::Void, Ty::Bool, Ty::Opaque, Ty::Constant]
            .iter()
            .position(|&low| low == ty)
            .unwrap_or(4)
    };
    let is_meant = matches!((old, new), (Ty::Int(_), Ty::Condition | Ty::Outcome));
    if is_meant || rank(new) > rank(old) { new } else { old }
}

/// What a token is returned with.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Payload {
    pub ty: Option<Ty>,
    /// Somewhere it is returned with nothing.
    pub is_optional: bool,
}

#[derive(Debug, Default)]
pub struct Facts {
    pub signatures: HashMap<String, Signature>,
    pub payloads: HashMap<String, Payload>,
    /// The integer variables that hold start conditions.
    pub conditions: HashSet<String>,
    /// The pointers that move through an array, and its name.
    pub cursors: HashMap<String, String>,
    /// The functions whose results are tokens.
    pub token_functions: HashSet<String>,
    /// Something was learned that code written earlier in this pass did not know.
    pub has_changed: bool,
    /// The first pass has begun.
    pub has_begun: bool,
    /// This is the last pass: code that would change a fact is left to do instead.
    pub is_final: bool,
}

impl Facts {
    /// Must come before each change to a fact.
    pub fn change(&mut self) -> Option<()> {
        self.has_changed = true;
        (!self.is_final).then_some(())
    }

    pub fn holds_condition(&mut self, variable: &str) -> Option<()> {
        self.change()?;
        self.conditions.insert(variable.into());
        Some(())
    }
}
