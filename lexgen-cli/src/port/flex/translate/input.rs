//! What the translation is given.

use crate::port::flex::c::{Moment, Text, Type, Unit};
use crate::port::flex::survey::Survey;
use std::collections::HashMap;

pub struct Action {
    /// Names it in a `todo!`.
    pub label: String,
    pub text: Text,
    /// It is that of a rule with a pattern, of an `<<EOF>>` rule, or through `|` of both.
    pub has_rule: bool,
    pub is_at_end: bool,
    /// It may run with no text.
    pub may_be_empty: bool,
}

pub struct Input<'a> {
    pub unit: &'a Unit,
    /// The parser's, with the numbers of the tokens.
    pub header: Option<&'a Unit>,
    /// The type of `yylval`, and the file that gives it.
    pub value_type: Option<(&'a Unit, Type)>,
    pub survey: &'a Survey,
    /// The number and the Rust name of each.
    pub conditions: HashMap<String, (usize, String)>,
    pub actions: Vec<Action>,
    /// The pieces of code before the first rule.
    pub prologue: Vec<Text>,
    /// The name `YY_USER_INIT`, if that is defined.
    pub first_call: Option<Text>,
    /// The name `YY_USER_ACTION` likewise, and whether it means the same for every rule.
    pub before: Option<(Text, bool)>,
    /// The struct that `yyextra` points to.
    pub extra_type: Option<String>,
    /// `%option yylineno`
    pub counts_lines: bool,
    /// A line end may be left to flex's default rule, which does not count it.
    pub skips_line_ends: bool,
    /// Every condition has an `<<EOF>>` rule.
    pub handles_every_end: bool,
    /// Some rule begins with `^`.
    pub has_anchors: bool,
    /// Some rule can give a token of no text.
    pub has_empty_tokens: bool,
    /// `yyout` may be something other than standard output.
    pub redirects_output: bool,
    /// If not, the bytes of a string in the C are lost in reading it as text.
    pub is_utf8: bool,
}

impl Input<'_> {
    /// The value of one of the spec's constants, or of the parser's.
    pub fn constant(&self, name: &str, moment: Moment) -> Option<i32> {
        let of_parser = || self.header?.constant(name, self.header?.macros.now());
        let is_own = self.unit.macros.get(name, moment).is_some();
        self.unit.constant(name, moment).or_else(|| of_parser().filter(|_| !is_own))
    }

    pub fn token_number(&self, name: &str) -> Option<i32> {
        self.constant(name, self.unit.macros.now()).or((name == "EOF").then_some(-1))
    }
}

/// The type of `yylval`, under any prefix. A macro of the spec's overrides the parser's header.
pub fn value_type<'a>(unit: &'a Unit, header: Option<&'a Unit>) -> Option<(&'a Unit, Type)> {
    let is_named_so = |name: &&String| name.ends_with("STYPE");
    let declared = |file: &'a Unit| {
        let name = file.aliases.keys().chain(file.records.keys()).filter(is_named_so).max()?;
        Some((file, Type::named(name)))
    };
    let defined = |file: &'a Unit| {
        let of = file.type_of_macro("YYSTYPE")?;
        let knows =
            |it: &&Unit| it.aliases.contains_key(&of.name) || it.records.contains_key(&of.name);
        Some((header.filter(knows).unwrap_or(file), of))
    };
    defined(unit).or(header.and_then(declared)).or(header.and_then(defined)).or(declared(unit))
}
