//! Start conditions: their names, and the sets of them that prefixes and scopes select.

use super::{Condition, ConditionId, Dialect, EofRule, MOST_WARNINGS, rust};
use crate::diagnostic::{Diagnostic, Lint, Span, nearest, quote};
use crate::pattern::Capture;
use std::collections::HashMap;

/// What stands before a rule or a scope.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub enum Prefix {
    #[default]
    None,
    /// `<*>`
    All,
    /// `<A,B>`
    Names(Vec<(String, Span)>),
}

/// The conditions that a prefix and the scopes around it name, sorted.
#[derive(Debug, Clone, Default)]
pub(super) struct Selection {
    pub named: Vec<ConditionId>,
    pub all: bool,
}

pub(super) struct Conditions {
    dialect: Dialect,
    pub list: Vec<Condition>,
    ids: HashMap<String, ConditionId>,
    inclusive: Vec<ConditionId>,
}

impl Conditions {
    pub fn new(dialect: Dialect) -> Self {
        let mut this = Self { dialect, list: vec![], ids: HashMap::new(), inclusive: vec![] };
        this.declare("INITIAL", false, Span::default(), &mut Vec::new());
        this
    }

    pub fn declare(&mut self, name: &str, exclusive: bool, span: Span, out: &mut Vec<Diagnostic>) {
        let first = self.ids.get(name).copied();
        if let Some(first) = first {
            let fault = self.fault(format!("start condition `{name}` is declared twice"));
            let fault = fault.label(span, "declared again here");
            out.push(match first {
                ConditionId::INITIAL => fault.note("`INITIAL` always exists"),
                _ => fault.label(self.list[first.index()].span, "first declared here"),
            });
            return;
        }
        if self.dialect == Dialect::Lexgen {
            out.extend(unusable_name(name, span));
        }
        let id = ConditionId(self.list.len() as u32);
        self.ids.insert(name.into(), id);
        self.list.push(Condition { name: name.into(), exclusive, span });
        if !exclusive {
            self.inclusive.push(id);
        }
    }

    /// An inner prefix adds to the conditions of the scopes around it.
    pub fn select(
        &self,
        outer: &Selection,
        inner: &Prefix,
        out: &mut Vec<Diagnostic>,
    ) -> Selection {
        let mut selection = outer.clone();
        match inner {
            Prefix::None => {}
            Prefix::All => selection.all = true,
            Prefix::Names(names) => {
                let before = out.len();
                for (name, span) in names {
                    match self.ids.get(name) {
                        Some(&id) => selection.named.push(id),
                        None if self.dialect == Dialect::Flex && out.len() > MOST_WARNINGS => {}
                        None if out.len() > before + MOST_WARNINGS => break,
                        None => out.push(self.undeclared(name, *span)),
                    }
                }
                selection.named.sort_unstable();
                selection.named.dedup();
            }
        }
        selection
    }

    /// The conditions in which a rule with a pattern is active.
    pub fn active(&self, selection: Selection) -> Vec<ConditionId> {
        if selection.all {
            (0..self.list.len() as u32).map(ConditionId).collect()
        } else if selection.named.is_empty() {
            self.inclusive.clone()
        } else {
            selection.named
        }
    }

    /// Gives each condition to at most one `<<EOF>>` rule. In flex the first rule takes it; here a
    /// rule that names it comes before one that is for every condition.
    pub fn assign_eof(
        &self,
        rules: &mut [EofRule],
        wanted: &[Selection],
        out: &mut Vec<Diagnostic>,
    ) {
        let is_general = |rule: usize| wanted[rule].all || wanted[rule].named.is_empty();
        let mut order: Vec<usize> = (0..rules.len()).collect();
        if self.dialect == Dialect::Lexgen {
            order.sort_by_cached_key(|&rule| usize::from(is_general(rule)));
        }
        let mut owners: Vec<Option<Span>> = vec![None; self.list.len()];
        let mut general: Option<Span> = None;
        for index in order {
            let rule = &mut rules[index];
            let mut clash = None;
            if !is_general(index) {
                rule.conditions = wanted[index].named.clone();
                clash = rule.conditions.iter().find_map(|id| {
                    Some((format!("`{}`", self.list[id.index()].name), owners[id.index()]?))
                });
            } else if let Some(first) = general {
                clash = Some(("every start condition".into(), first));
            } else {
                general = Some(rule.span);
                rule.conditions = self.active(Selection { named: vec![], all: true });
            }
            rule.conditions.retain(|id| owners[id.index()].is_none());
            rule.conditions.iter().for_each(|id| owners[id.index()] = Some(rule.span));
            if let Some((condition, first)) = clash {
                let fault = self.fault(format!("{condition} already has an `<<EOF>>` rule"));
                out.push(fault.label(rule.span, "a second rule").label(first, "this one runs"));
            }
        }
    }

    /// Actions see a condition as a constant, so no variable can have its name.
    pub fn clash(&self, capture: &Capture) -> Option<Diagnostic> {
        let name = &capture.name;
        self.ids.contains_key(name).then(|| {
            Diagnostic::error(format!("`{name}` cannot be the name of a capture"))
                .label(capture.span, "a start condition has this name")
                .help("choose another name: it becomes a variable in the action")
        })
    }

    fn undeclared(&self, name: &str, span: Span) -> Diagnostic {
        let fault = self.fault(format!("start condition `{name}` is not declared"));
        let fault = fault.label(span, "not declared");
        if self.dialect == Dialect::Flex {
            return fault.note("flex reads the rule as if the name were not there");
        }
        match nearest(name, self.list.iter().take(1000).map(|known| known.name.as_str())) {
            Some(known) => fault.fix(format!("did you mean `{known}`?"), span, known),
            None => fault.help(format!(
                "declare it before the rules: `%x {name}`, or `exclusive {name};` in `lexer!`"
            )),
        }
    }

    /// A fault that flex prints and then survives.
    fn fault(&self, message: String) -> Diagnostic {
        match self.dialect {
            Dialect::Lexgen => Diagnostic::error(message),
            Dialect::Flex => Diagnostic::warning(Lint::FlexQuirk, message),
        }
    }
}

/// Actions see a condition as a constant of its name, which must not hide what they need.
fn unusable_name(name: &str, span: Span) -> Option<Diagnostic> {
    let why = match name {
        "self" | "Self" | "super" | "crate" | "_" | "Some" | "None" | "Ok" | "Err" => {
            "Rust needs this name"
        }
        _ if name == "yy" || name == "yytext" || name.starts_with("yy_") => {
            "the scanner needs this name"
        }
        _ if !rust::is_identifier(name) => "not a Rust identifier",
        _ => return None,
    };
    let message = format!("{} cannot name a start condition", quote(name.as_bytes()));
    Some(Diagnostic::error(message).label(span, why).help("use a name such as `IN_STRING`"))
}
