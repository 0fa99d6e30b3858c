//! What one use of a name teaches about the others.
//!
//! A token's value and a stub's signature depend on every use. So the spec is translated again, with
//! what the last translation has shown, until a pass learns nothing. Facts only ever grow.

use super::rust::Item;
use super::value::{DOUBLE, Ty};
use std::collections::HashMap;

#[derive(Debug, Clone, PartialEq)]
pub enum Parameter {
    /// Every call passes this one variable, which the port cannot see, so the stub does without.
    Context(String),
    Typed(Ty),
    /// The address of a local variable, of this Rust type.
    Mutable(String),
    Mixed,
}

impl Parameter {
    pub fn join(&self, other: &Self) -> Self {
        match (self, other) {
            _ if self == other => self.clone(),
            (Self::Context(_), Self::Context(_)) => Self::Typed(Ty::Opaque),
            (Self::Context(_), typed @ Self::Typed(_))
            | (typed @ Self::Typed(_), Self::Context(_)) => typed.clone(),
            (Self::Typed(Ty::Opaque), typed @ Self::Typed(_))
            | (typed @ Self::Typed(_), Self::Typed(Ty::Opaque)) => typed.clone(),
            (Self::Typed(one), Self::Typed(two)) => {
                one.common(*two).map_or(Self::Mixed, Self::Typed)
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

impl Signature {
    fn join(&self, other: &Self) -> Self {
        let pairs = self.parameters.iter().zip(&other.parameters);
        let counts_differ = self.parameters.len() != other.parameters.len();
        Self {
            parameters: pairs.map(|(one, two)| one.join(two)).collect(),
            is_variadic: self.is_variadic || other.is_variadic || counts_differ,
            result: join_results(self.result, other.result),
        }
    }
}

/// The result that serves both a call that wants `old` and one that wants `new`.
pub fn join_results(old: Ty, new: Ty) -> Ty {
    let weakest_first = [Ty::Void, Ty::Bool, Ty::Opaque, Ty::Constant];
    let rank = |ty| weakest_first.iter().position(|&weak| weak == ty).unwrap_or(usize::MAX);
    if matches!((old, new), (Ty::Int(_), Ty::Outcome)) || rank(new) > rank(old) { new } else { old }
}

/// What a token is returned with.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Payload {
    pub ty: Option<Ty>,
    /// Somewhere it is returned with nothing.
    pub is_optional: bool,
}

impl Payload {
    pub fn join(self, other: Self) -> Self {
        let ty = match (self.ty, other.ty) {
            (None, ty) | (Some(Ty::Opaque), ty @ Some(_)) => ty,
            (Some(one), Some(two)) if one != two => match one.common(two) {
                Some(Ty::Float(_)) => Some(DOUBLE),
                common => common.or(self.ty),
            },
            _ => self.ty,
        };
        Self { ty, is_optional: self.is_optional || other.is_optional }
    }
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Facts {
    pub signatures: HashMap<String, Signature>,
    pub payloads: HashMap<String, Payload>,
    /// This is the last pass: code that would change a fact is left to do instead.
    pub is_final: bool,
}

impl Facts {
    pub fn with(&self, items: &[&Item]) -> Self {
        let mut facts = self.clone();
        for item in items {
            match item {
                Item::Stub(stub) => {
                    let known = facts.signatures.entry(stub.key.clone());
                    known
                        .and_modify(|it| *it = it.join(&stub.signature))
                        .or_insert(stub.signature.clone());
                }
                Item::Token(name, payload) => {
                    let known = facts.payloads.entry(name.clone()).or_default();
                    *known = known.join(*payload);
                }
                _ => {}
            }
        }
        facts
    }
}
