//! Types and declarations, which are told from expressions by their shape.

use super::parser::Parser;
use super::{Declaration, Expr, Type};
use crate::port::flex::c_tokens::is_name;

const BASIC: [&str; 11] = [
    "void", "char", "short", "int", "long", "float", "double", "signed", "unsigned", "bool",
    "_Bool",
];
const QUALIFIERS: [&str; 12] = [
    "const",
    "constexpr",
    "static",
    "extern",
    "inline",
    "register",
    "volatile",
    "thread_local",
    "struct",
    "union",
    "enum",
    "class",
];

impl Parser<'_> {
    /// What all the names of a declaration share.
    pub fn specifiers(&mut self) -> Option<Declaration> {
        let mut shared = Declaration::default();
        let mut basic = Vec::new();
        loop {
            // In `typedef int bool`, it is the name that is declared.
            let (word, is_first) = (self.peek(0), basic.is_empty() && shared.of.name.is_empty());
            if QUALIFIERS.contains(&word) {
                shared.is_const |= word.starts_with("const");
                shared.is_static |= word == "static";
                shared.is_extern |= word == "extern";
                self.take();
            } else if BASIC.contains(&word) && (word != "bool" || is_first) {
                basic.push(self.take());
            } else if is_first {
                let is_operator = ["BEGIN", "new", "delete", "throw"].contains(&word);
                shared.of.name = self.qualified_name(true).filter(|_| !is_operator)?;
            } else {
                shared.of.name += &basic.join(" ");
                return Some(shared);
            }
        }
    }

    pub fn pointers(&mut self, of: &mut Type) {
        while ["*", "&", "&&", "const"].contains(&self.peek(0)) {
            let word = self.take();
            of.pointers += usize::from(word == "*");
            of.is_reference |= word.starts_with('&');
        }
    }

    pub fn type_name(&mut self) -> Option<Type> {
        let mut of = self.specifiers()?.of;
        self.pointers(&mut of);
        Some(of)
    }

    /// `(T)`, where that cannot be a value in parentheses.
    pub fn cast(&mut self) -> Option<Type> {
        self.expect("(")?;
        let first = self.peek(0);
        let to = self.type_name().filter(|_| self.eat(")"))?;
        let next = self.peek(0);
        let is_operand = is_name(next) && next != "else"
            || next.starts_with(|first: char| first.is_ascii_digit() || "\"'".contains(first));
        let is_type =
            BASIC.contains(&first) || QUALIFIERS.contains(&first) || first.ends_with("_t");
        (is_type || to.pointers > 0 || is_operand).then_some(to)
    }

    /// Up to and with the `;`.
    pub fn declarations(&mut self) -> Option<Vec<Declaration>> {
        let shared = self.specifiers()?;
        let mut all = vec![self.declarator(shared.clone())?];
        while !self.eat(";") {
            self.expect(",")?;
            all.push(self.declarator(shared.clone())?);
        }
        Some(all)
    }

    fn declarator(&mut self, mut declared: Declaration) -> Option<Declaration> {
        self.pointers(&mut declared.of);
        declared.name = self.name()?.into();
        if self.eat("[") {
            declared.length = Some(self.assignment());
            self.expect("]")?;
        }
        let is_assigned = self.eat("=");
        let close = if self.eat("{") {
            "}"
        } else if !is_assigned && self.eat("(") {
            ")"
        } else {
            ""
        };
        if !close.is_empty() {
            // Read as a call of the type's constructor.
            let constructor = Expr::Name(declared.of.name.clone());
            declared.value = Some(Expr::Call(constructor.into(), self.arguments(close)?));
        } else if is_assigned {
            declared.value = Some(self.assignment()?);
        }
        Some(declared)
    }

    /// After the `(` of a function, up to and with the `)`.
    pub fn parameters(&mut self) -> Option<Vec<Declaration>> {
        let mut all = Vec::new();
        if self.peek(1) == ")" {
            self.eat("void");
        }
        while !self.eat(")") {
            if !all.is_empty() {
                self.expect(",")?;
            }
            let mut declared = self.specifiers()?;
            self.pointers(&mut declared.of);
            declared.name = self.name().unwrap_or_default().into();
            if self.eat("[") {
                self.expect("]")?;
                declared.of.pointers += 1;
            }
            all.push(declared);
        }
        Some(all)
    }
}
