//! Assembles a [`Spec`] from its parts, for the text reader and the macro alike.

use super::conditions::{Conditions, Prefix, Selection};
use super::settings::Settings;
use super::*;
use crate::diagnostic::{Diagnostic, Span};
use crate::pattern::{RulePattern, Syntax};
use std::collections::HashMap;

/// A rule is copied into each of its conditions. This many copies weigh as one pattern symbol.
const COPIES_PER_SYMBOL: usize = 16;

/// Takes options, conditions and definitions first, then rules, each run of them followed by its
/// [`action`](Self::action).
pub struct SpecBuilder {
    pub(super) spec: Spec,
    pub(super) settings: Settings,
    conditions: Conditions,
    definitions: HashMap<String, Span>,
    scopes: Vec<Selection>,
    eof_selections: Vec<Selection>,
    copies: usize,
}

impl SpecBuilder {
    pub fn new(dialect: Dialect) -> Self {
        Self {
            spec: Spec {
                dialect,
                options: Options::default(),
                conditions: Vec::new(),
                definitions: Vec::new(),
                rules: Vec::new(),
                eof_rules: Vec::new(),
                actions: Vec::new(),
                code: UserCode::default(),
                unicode: None,
            },
            settings: Settings::new(dialect),
            conditions: Conditions::new(dialect),
            definitions: HashMap::new(),
            scopes: Vec::new(),
            eof_selections: Vec::new(),
            copies: 0,
        }
    }

    /// One word of `%option`, such as `noyywrap`, or `name` with the value `Calc`.
    pub fn option(
        &mut self,
        name: &str,
        value: Option<&str>,
        span: Span,
        out: &mut Vec<Diagnostic>,
    ) {
        self.settings.set(name, value, Some(span), out);
    }

    pub fn options(&self) -> &Options {
        &self.settings.options
    }

    /// For values that need no checking, such as what the compiler has already parsed.
    pub fn options_mut(&mut self) -> &mut Options {
        &mut self.settings.options
    }

    /// How patterns are read under the options so far.
    pub fn syntax(&self) -> Syntax {
        self.settings.syntax()
    }

    pub fn condition(
        &mut self,
        name: &str,
        exclusive: bool,
        span: Span,
        out: &mut Vec<Diagnostic>,
    ) {
        self.conditions.declare(name, exclusive, span, out);
    }

    /// Whether the name is new, so that the pattern parser should be given its value.
    pub fn definition(&mut self, name: &str, span: Span, out: &mut Vec<Diagnostic>) -> bool {
        if let Some(&first) = self.definitions.get(name) {
            let error = Diagnostic::error(format!("`{name}` is defined twice"));
            out.push(error.label(span, "defined again here").label(first, "first defined here"));
            return false;
        }
        self.definitions.insert(name.into(), span);
        self.spec.definitions.push(Definition { name: name.into(), span, used: false });
        true
    }

    pub fn open_scope(&mut self, prefix: &Prefix, span: Span, out: &mut Vec<Diagnostic>) {
        let limit = self.options().limits.nesting;
        if self.scopes.len() == limit {
            let error = Diagnostic::error(format!("scopes nest more than {limit} deep"));
            out.push(
                error.label(span, "too deep").help("`%option max-nesting=N` raises the limit"),
            );
        }
        let selection = self.select(prefix, span, out);
        self.scopes.push(selection);
    }

    pub fn close_scope(&mut self) {
        self.scopes.pop();
    }

    /// Adds a rule that takes the next action. `pattern` is `None` after an error in it; the
    /// prefix is still checked.
    pub fn rule(
        &mut self,
        prefix: &Prefix,
        pattern: Option<RulePattern>,
        text: String,
        span: Span,
        line: usize,
        out: &mut Vec<Diagnostic>,
    ) -> Option<RuleId> {
        let selection = self.select(prefix, span, out);
        let (pattern, action) = (pattern?, self.next_action());
        for capture in pattern.captures.iter().flat_map(|captures| &captures.groups) {
            out.extend(self.conditions.clash(capture));
        }
        if !self.afford(0, span, out) {
            return None;
        }
        let conditions = self.conditions.active(selection);
        self.afford(conditions.len(), span, out);
        self.spec.rules.push(Rule { pattern, text, span, line, conditions, action });
        Some(RuleId(self.spec.rules.len() as u32 - 1))
    }

    /// Adds an `<<EOF>>` rule that takes the next action.
    pub fn eof_rule(
        &mut self,
        prefix: &Prefix,
        span: Span,
        line: usize,
        out: &mut Vec<Diagnostic>,
    ) {
        let selection = self.select(prefix, span, out);
        self.eof_selections.push(selection);
        let action = self.next_action();
        self.spec.eof_rules.push(EofRule { span, line, conditions: Vec::new(), action });
    }

    /// The action of all rules since the last action.
    pub fn action(&mut self, code: Code) -> ActionId {
        let id = self.next_action();
        self.spec.actions.push(code);
        id
    }

    pub fn code(&mut self, place: Place, code: Code) {
        self.spec.code.at(place).push(code);
    }

    /// Checks the parts against each other. `is_used` says whether a pattern used a definition.
    pub fn finish(mut self, is_used: impl Fn(&str) -> bool, out: &mut Vec<Diagnostic>) -> Spec {
        let waiting = Some(self.next_action());
        if self.spec.rules.last().map(|rule| rule.action) == waiting
            || self.spec.eof_rules.last().map(|rule| rule.action) == waiting
        {
            self.action(Code::default());
        }
        let mut spec = self.spec;
        for definition in &mut spec.definitions {
            definition.used = is_used(&definition.name);
        }
        self.conditions.assign_eof(&mut spec.eof_rules, &self.eof_selections, out);
        spec.conditions = self.conditions.list;
        let code = &spec.code;
        let runs_with_yy =
            spec.actions.iter().chain(&code.prologue).chain(&code.before).chain(&code.after);
        spec.options = self.settings.finish(runs_with_yy, out);
        spec
    }

    pub(super) fn condition_names(&self) -> impl Iterator<Item = &str> {
        self.conditions.list.iter().map(|condition| condition.name.as_str())
    }

    fn next_action(&self) -> ActionId {
        ActionId(self.spec.actions.len() as u32)
    }

    fn select(&mut self, prefix: &Prefix, span: Span, out: &mut Vec<Diagnostic>) -> Selection {
        if !self.afford(self.scopes.last().map_or(0, |outer| outer.named.len()), span, out) {
            return Selection::default();
        }
        self.conditions.select(self.scopes.last().unwrap_or(&Selection::default()), prefix, out)
    }

    /// Bounds rules times conditions, which can be the square of the spec's size.
    fn afford(&mut self, copies: usize, span: Span, out: &mut Vec<Diagnostic>) -> bool {
        let limit = self.options().limits.pattern_size.saturating_mul(COPIES_PER_SYMBOL);
        let was_within = self.copies <= limit;
        self.copies = self.copies.saturating_add(copies);
        if was_within && self.copies > limit {
            out.push(
                Diagnostic::error("there are too many rules in too many start conditions")
                    .label(span, format!("here the pairs of a rule and a condition pass {limit}"))
                    .help("`%option max-pattern-size=N` raises the limit"),
            );
        }
        self.copies <= limit
    }
}
