//! The declarations of the tokens, the state and the constants.

use super::{all_code, item};
use crate::port::flex::translate::Translation;
use crate::port::flex::translate::lower::Program;
use crate::port::flex::translate::rust::{Helper, Item, Lines, Printer, braced};
use crate::port::flex::translate::value::Ty;

/// Variants keep their names from C.
const ALLOW_C_NAMES: &str = "#[allow(dead_code, non_camel_case_types, clippy::upper_case_acronyms, clippy::enum_variant_names)]";

const OPAQUE: &str = "\
/// Stands for a value whose type is not in the spec. Give the stubs that pass it its real type.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Opaque {}
";

const IS_TRUE: &str = "\
impl Opaque {
    /// Whether C takes it for true: it is not null, or not zero.
    fn is_true(self) -> bool {
        todo!(\"stub is_true\")
    }
}

";

pub fn write(program: Program, printer: &mut Printer, items: &[&Item], out: &mut Translation) {
    let state = state(printer, items, &mut out.notes);
    let tokens = tokens(program, printer, items, out);
    (out.has_tokens, out.has_state) = (!tokens.is_empty(), !state.is_empty());
    out.types = tokens + &state;
    let code = all_code(out);
    let mentions =
        |name| code.split(|it: char| !it.is_alphanumeric() && it != '_').any(|it| it == name);
    out.types += &constants(printer, items, mentions("Constant"));
    if mentions("Opaque") {
        out.types += OPAQUE;
        if code.contains(".is_true()") {
            out.functions += IS_TRUE;
            out.stubs += 1;
        }
    }
}

fn tokens(
    program: Program,
    printer: &mut Printer,
    items: &[&Item],
    out: &mut Translation,
) -> String {
    let (mut variants, mut arms, mut types) = (Lines::new(), Lines::new(), Vec::new());
    let has = |helper| items.iter().any(|item| matches!(item, Item::Helper(own) if *own == helper));
    for item in items {
        let Item::Token(name, payload) = item else { continue };
        let (value, pattern) = match payload.ty {
            Some(ty) if payload.is_optional => (format!("(Option<{}>)", ty.rust()), "(_)"),
            Some(ty) => (format!("({})", ty.rust()), "(_)"),
            None => (String::new(), ""),
        };
        types.extend(payload.ty);
        variants.push(format!("{}{value},", printer.name(item)));
        arms.push(match program.input.token_number(name) {
            Some(number) => format!("Self::{}{pattern} => {number},", printer.name(item)),
            None => {
                out.unnumbered.push(name.clone());
                format!(
                    "Self::{}{pattern} => i32::MAX, // Not known, and not needed by `main`.",
                    printer.name(item)
                )
            }
        });
    }
    if items.iter().any(|item| matches!(item, Item::CharToken)) {
        let variant = printer.name(&Item::CharToken);
        variants.push(format!("{variant}(u8),"));
        arms.push(format!("Self::{variant}(byte) => i32::from(*byte as i8),"));
    }
    if items.iter().any(|item| matches!(item, Item::CodeToken))
        || has(Helper::TokenOf)
        || has(Helper::OrEnd)
    {
        let variant = printer.name(&Item::CodeToken);
        variants.push(format!("{variant}(i32),"));
        arms.push(format!("Self::{variant}(code) => *code,"));
    }
    if variants.is_empty()
        && !out.functions.contains("Token>")
        && !out.functions.contains(": Token,")
    {
        return String::new();
    }
    let copy = if types.contains(&Ty::Text) { "" } else { " Copy," };
    let eq = if types.iter().any(|ty| matches!(ty, Ty::Float(_))) { "" } else { ", Eq" };
    let heading = [ALLOW_C_NAMES, &format!("#[derive(Debug, Clone,{copy} PartialEq{eq})]")];
    let mut text = item(&heading, braced("pub enum Token", variants));
    if !arms.is_empty() && (program.input.header.is_some() || has(Helper::Yylex)) {
        let heading = vec!["/// The number by which the parser knows the token.".to_owned()];
        let method = braced("pub fn code(&self) -> i32", braced("match self", arms));
        text += &item(&[], braced("impl Token", [heading, method].concat()));
    }
    text
}

fn state(printer: &mut Printer, items: &[&Item], notes: &mut Vec<String>) -> String {
    let (mut members, mut values, mut foreign) = (Lines::new(), Lines::new(), Vec::new());
    for item in items {
        let Item::Field(field) = item else { continue };
        let name = printer.name(item);
        if field.is_extern {
            members.push("/// In C, another file gives it its first value.".into());
            foreign.push(format!("`{name}`"));
        }
        members.push(format!("pub {name}: {},", field.rust_type));
        values.push(format!("{name}: {},", printer.expression(&field.first_value)));
    }
    if !foreign.is_empty() {
        notes.push(format!(
            "what another file sets first starts at zero in `State`: {}",
            foreign.join(", ")
        ));
    }
    if members.is_empty() {
        return String::new();
    }
    let default = braced("fn default() -> Self", braced("Self", values));
    let heading = ["/// The variables of the C.", "#[derive(Debug, Clone)]"];
    item(&heading, braced("pub struct State", members))
        + &item(&["#[allow(clippy::derivable_impls)]"], braced("impl Default for State", default))
}

fn constants(printer: &mut Printer, items: &[&Item], has_unseen: bool) -> String {
    let (mut integers, mut variants) = (Lines::new(), Lines::new());
    for item in items {
        match item {
            Item::Integer(_, value) => integers.push(format!(
                "#[allow(dead_code, non_upper_case_globals)] const {}: i32 = {value};",
                printer.name(item)
            )),
            Item::Constant(_) => variants.push(printer.name(item) + ","),
            _ => {}
        }
    }
    let mut text = if integers.is_empty() { String::new() } else { item(&[], integers) };
    if has_unseen {
        let heading = [
            "/// The constants that the C names, and that are defined elsewhere.",
            ALLOW_C_NAMES,
            "#[derive(Debug, Clone, Copy, PartialEq, Eq)]",
        ];
        text += &item(&heading, braced("pub enum Constant", variants));
    }
    text
}
