//! The declarations of the tokens, the state and the constants.

use super::facts::Parameter;
use super::items::{item, with_heading};
use super::value::Ty;
use super::{Lines, Need, Translation, Translator, braced};

/// Variants keep their names from C.
const ALLOW_C_NAMES: &str = "#[allow(dead_code, non_camel_case_types, clippy::upper_case_acronyms, clippy::enum_variant_names)]";

impl Translator<'_> {
    /// Whether `Token::code` is wanted, and every token has a number.
    pub(super) fn has_codes(&self, needs: &[Need]) -> bool {
        let is_token =
            |need: &Need| matches!(need, Need::Token(_) | Need::CharToken | Need::CodeToken);
        let is_numbered =
            |need: &Need| !matches!(need, Need::Token(name) if self.token_number(name).is_none());
        (self.input.header.is_some() || needs.contains(&Need::Yylex))
            && needs.iter().any(is_token)
            && needs.iter().all(is_numbered)
    }

    pub(super) fn tokens(
        &mut self,
        needs: &[Need],
        is_named: bool,
        out: &mut Translation,
    ) -> String {
        let (mut variants, mut arms, mut types) = (Lines::new(), Lines::new(), Vec::new());
        for need in needs {
            let Need::Token(name) = need else { continue };
            let (variant, payload) = (self.variant(name), self.facts.payloads[name]);
            let (value, pattern) = match payload.ty {
                Some(ty) if payload.is_optional => (format!("(Option<{}>)", ty.rust()), "(_)"),
                Some(ty) => (format!("({})", ty.rust()), "(_)"),
                None => (String::new(), ""),
            };
            types.extend(payload.ty);
            variants.push(format!("{variant}{value},"));
            match self.token_number(name) {
                Some(number) => arms.push(format!("Self::{variant}{pattern} => {number},")),
                None => out.unnumbered.push(name.clone()),
            }
        }
        if needs.contains(&Need::CharToken) {
            let variant = self.variant_names.name("a char", "Char");
            variants.push(format!("{variant}(u8),"));
            arms.push(format!("Self::{variant}(byte) => i32::from(*byte),"));
        }
        if needs.contains(&Need::CodeToken) {
            let variant = self.variant_names.name("a code", "Code");
            variants.push(format!("{variant}(i32),"));
            arms.push(format!("Self::{variant}(code) => *code,"));
        }
        if variants.is_empty() && !is_named {
            return String::new();
        }
        let copy = if types.contains(&Ty::Text) { "" } else { " Copy," };
        let eq = if types.iter().any(|ty| matches!(ty, Ty::Float(_))) { "" } else { ", Eq" };
        let heading = [ALLOW_C_NAMES, &format!("#[derive(Debug, Clone,{copy} PartialEq{eq})]")];
        let mut text = with_heading(&heading, braced("pub enum Token", variants));
        if self.has_codes(needs) {
            let method = braced("pub fn code(&self) -> i32", braced("match self", arms));
            let heading = vec!["/// The number by which the parser knows the token.".to_owned()];
            text += &item(braced("impl Token", [heading, method].concat()));
        }
        text
    }

    pub(super) fn state(&self, needs: &[Need], notes: &mut Vec<String>) -> String {
        let (mut members, mut values, mut foreign) = (Lines::new(), Lines::new(), Vec::new());
        for need in needs {
            let Need::Field(key) = need else { continue };
            let Some(field) = &self.fields[key] else { continue };
            let name = field.variable.code.trim_start_matches("yy.state.");
            if field.is_extern {
                members.push(
                    "/// It is `extern` in C, where another file gives its first value.".into(),
                );
                foreign.push(format!("`{name}`"));
            }
            members.push(format!("pub {name}: {},", field.variable.rust_type()));
            values.push(format!("{name}: {},", field.first_value));
        }
        if !foreign.is_empty() {
            notes.push(format!(
                "what the C has as `extern` starts at zero in `State`: {}",
                foreign.join(", ")
            ));
        }
        if members.is_empty() {
            return String::new();
        }
        let default = braced(
            "impl Default for State",
            braced("fn default() -> Self", braced("Self", values)),
        );
        with_heading(
            &["/// The variables of the C.", "#[derive(Debug, Clone)]"],
            braced("pub struct State", members),
        ) + &with_heading(&["#[allow(clippy::derivable_impls)]"], default)
    }

    pub(super) fn constants(&mut self, needs: &[Need]) -> String {
        let (mut integers, mut variants) = (Lines::new(), Lines::new());
        for need in needs {
            match need {
                Need::Integer(name) => {
                    let (rust, value) =
                        (self.names.name(&format!("const {name}"), name), self.integer(name));
                    integers.push(format!(
                        "#[allow(dead_code, non_upper_case_globals)] const {rust}: i32 = {};",
                        value.unwrap_or(0)
                    ));
                }
                Need::Constant(name) => variants.push(self.constant_names.name(name, name) + ","),
                _ => {}
            }
        }
        let is_typed = |ty: &Ty| *ty == Ty::Constant;
        let has_type = !variants.is_empty()
            || self.facts.payloads.values().any(|it| it.ty.iter().any(is_typed))
            || self.facts.signatures.values().any(|it| {
                is_typed(&it.result) || it.parameters.contains(&Parameter::Typed(Ty::Constant))
            });
        let heading = [
            "/// The constants that the C names, and that are defined elsewhere.",
            ALLOW_C_NAMES,
            "#[derive(Debug, Clone, Copy, PartialEq, Eq)]",
        ];
        let integers = if integers.is_empty() { String::new() } else { item(integers) };
        integers
            + &if has_type {
                with_heading(&heading, braced("pub enum Constant", variants))
            } else {
                String::new()
            }
    }
}
