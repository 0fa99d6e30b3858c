//! The rules that a grammar cannot state: where `goto`, `break` and `...` may stand, and which
//! variables may be assigned. The parser reports what it meets, in the order of the source.

use crate::tree::{Attribute, Name};
use crate::{Error, Result, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Plain,
    Loop,
    Function { is_variadic: bool },
}

/// The blocks that are open, the innermost last.
#[derive(Default)]
pub struct Scopes(Vec<Scope>);

struct Scope {
    kind: Kind,
    locals: Vec<(Name, Option<Attribute>)>,
    labels: Vec<Name>,
    /// Each `goto` whose label is yet to come, with the number of `locals` that were before it.
    gotos: Vec<(Name, usize)>,
    /// A jump past a local. It is allowed if nothing but labels and `;` follows in the block.
    jump_past_local: Option<Box<Error>>,
}

impl Scopes {
    pub fn open(&mut self, kind: Kind) {
        let (locals, labels, gotos) = Default::default();
        self.0.push(Scope { kind, locals, labels, gotos, jump_past_local: None });
    }

    pub fn close(&mut self) -> Result<()> {
        let Scope { kind, gotos, .. } = self.0.pop().expect("a block is open");
        for (label, _) in gotos {
            if matches!(kind, Kind::Function { .. }) {
                return Err(Error::new(label.span, "no label of this name is visible"));
            }
            self.await_label(label);
        }
        Ok(())
    }

    pub fn declare(&mut self, name: &Name, attribute: Option<Attribute>) {
        self.innermost().locals.push((name.clone(), attribute));
    }

    pub fn assign(&self, name: &Name) -> Result<()> {
        let locals = self.0.iter().flat_map(|scope| &scope.locals);
        match locals.rev().find(|(local, _)| local.symbol == name.symbol) {
            Some((local, Some(_))) => {
                Err(Error::new(name.span.clone(), "cannot assign to a constant")
                    .related(local.span.clone(), "declared here"))
            }
            _ => Ok(()),
        }
    }

    pub fn goto(&mut self, label: &Name) {
        if self.visible_label(label).is_none() {
            self.await_label(label.clone());
        }
    }

    pub fn label(&mut self, label: &Name) -> Result<()> {
        if let Some(first) = self.visible_label(label) {
            let error = Error::new(label.span.clone(), "this label is already defined");
            return Err(error.related(first.span.clone(), "first defined here"));
        }
        let scope = self.innermost();
        scope.labels.push(label.clone());
        for (goto, before) in scope.gotos.extract_if(.., |(goto, _)| goto.symbol == label.symbol) {
            if let Some((local, _)) = scope.locals.get(before) {
                let error = Error::new(goto.span, "this jumps into the scope of a local");
                scope
                    .jump_past_local
                    .get_or_insert(error.related(local.span.clone(), "declared here"));
            }
        }
        Ok(())
    }

    /// Something follows that could use the block's locals.
    pub fn code_follows(&mut self) -> Result<()> {
        self.innermost().jump_past_local.take().map_or(Ok(()), Err)
    }

    pub fn check_break(&self, span: Span) -> Result<()> {
        let is_in_loop = self.function().iter().any(|scope| scope.kind == Kind::Loop);
        if is_in_loop { Ok(()) } else { Err(Error::new(span, "`break` outside a loop")) }
    }

    pub fn check_ellipsis(&self, span: Span) -> Result<()> {
        match self.function()[0].kind {
            Kind::Function { is_variadic: true } => Ok(()),
            _ => Err(Error::new(span, "`...` in a function that has no `...` parameter")),
        }
    }

    fn innermost(&mut self) -> &mut Scope {
        self.0.last_mut().expect("a block is open")
    }

    /// The open blocks of the innermost function.
    fn function(&self) -> &[Scope] {
        let first = self.0.iter().rposition(|scope| matches!(scope.kind, Kind::Function { .. }));
        &self.0[first.expect("a file is a function")..]
    }

    fn visible_label(&self, name: &Name) -> Option<&Name> {
        let mut labels = self.function().iter().flat_map(|scope| &scope.labels);
        labels.find(|label| label.symbol == name.symbol)
    }

    fn await_label(&mut self, label: Name) {
        let scope = self.innermost();
        scope.gotos.push((label, scope.locals.len()));
    }
}
