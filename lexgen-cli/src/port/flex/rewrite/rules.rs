//! Prefixes, scopes, patterns and actions.

use super::Writer;
use super::code::indented;
use crate::port::flex::translate::Piece;
use crate::port::flex::{c_tokens, comments, patterns};
use lexgen_core::internal::diagnostic::Span;
use lexgen_core::internal::spec::{ActionId, ConditionId, Part, Target};
use std::collections::BTreeSet;

const DEFAULT_RULE: &str = "<*>.|\\n";

/// The conditions that a prefix and the scopes around it name.
#[derive(Debug, Clone, Default)]
struct Selection {
    named: BTreeSet<String>,
    all: bool,
}

#[derive(Debug, Default)]
pub struct Rules {
    scopes: Vec<Selection>,
    /// A prefix that waits for its pattern or scope, and where it is in the output.
    prefix: Option<(Selection, usize)>,
    /// `<<EOF>>` rules that flex gives only some of their conditions. Within a scope they cannot
    /// say so, so they move to the end of the rules.
    moved: Vec<usize>,
    /// Where in the output the `|` is that waits for an action.
    bar: Option<usize>,
    is_leaving_out: bool,
}

impl Rules {
    pub fn has_prefix(&self) -> bool {
        self.prefix.is_some()
    }

    fn select(&mut self) -> Selection {
        let mut selection = self.scopes.last().cloned().unwrap_or_default();
        if let Some((inner, _)) = self.prefix.take() {
            selection.named.extend(inner.named);
            selection.all |= inner.all;
        }
        selection
    }
}

impl Writer<'_> {
    /// A rule that skips an empty token loops for ever in flex, and is an error here.
    pub(super) fn avoid_endless_loops(&mut self) {
        let rules = self.spec.rule_ids().zip(&self.spec.rules);
        for (id, rule) in rules.filter(|(_, rule)| patterns::can_be_empty(&rule.pattern)) {
            let does_nothing =
                |piece: &&mut Piece| c_tokens::words(&piece.lines.join("\n")).is_empty();
            if let Some(piece) = self.rust.actions.get_mut(rule.action.index()).filter(does_nothing)
            {
                let action = self.spec.actions[rule.action.index()].span;
                let c = comments::decode(&self.source[action.start..action.end]).replace('\n', " ");
                let todo = format!(
                    "todo!(\"rule {}: flex skips an empty token for ever\") // {c}",
                    id.number()
                );
                *piece = Piece {
                    short: Some(todo.trim_end_matches("// ").trim_end().into()),
                    has_todo: true,
                    ..Piece::default()
                };
            }
        }
    }

    pub(super) fn rule_part(&mut self, part: &Part, following: &[Part]) {
        match part {
            Part::Prefix { whole, names } => self.prefix(*whole, names),
            Part::Open(span) => {
                let selection = self.rules.select();
                self.rules.scopes.push(selection);
                let is_apart = self.source.get(span.end).is_none_or(u8::is_ascii_whitespace);
                self.write(if is_apart { "{" } else { "{ " });
            }
            Part::Close(span) => {
                self.rules.scopes.pop();
                // To flex, the `;` of `};` starts a pattern.
                self.write(if self.source.get(span.end) == Some(&b';') { "} " } else { "}" });
            }
            Part::Pattern { span, target } => self.pattern(*span, *target),
            Part::Bar(_) if self.rules.is_leaving_out => self.write("|"),
            // After the last rule, flex supplies its default one.
            Part::Bar(_)
                if !self.has_default_rule()
                    && !following.iter().any(|part| matches!(part, Part::Pattern { .. })) =>
            {
                self.port.translated += 1;
                self.rules.bar = None;
                self.write("yy.echo();");
            }
            Part::Bar(_) => {
                self.rules.bar = Some(self.port.text.len());
                self.write("|");
            }
            Part::Action { whole, .. } if self.rules.is_leaving_out => self.write_as_lines(*whole),
            Part::Action { id, .. } => {
                self.rules.bar = None;
                self.action(*id);
            }
            _ => {}
        }
    }

    fn prefix(&mut self, whole: Span, names: &[Span]) {
        let known: Vec<String> = names
            .iter()
            .filter_map(|name| self.conditions.get(&self.text(*name)).cloned())
            .collect();
        let at = self.port.text.len();
        if names.iter().map(|name| self.text(*name)).eq(known.iter().cloned()) && !names.is_empty()
        {
            self.write(&self.text(whole));
        } else if names.is_empty() {
            self.write("<*>");
        } else if !known.is_empty() {
            self.write(&format!("<{}>", known.join(",")));
        }
        self.rules.prefix =
            Some((Selection { named: known.into_iter().collect(), all: names.is_empty() }, at));
    }

    fn pattern(&mut self, span: Span, target: Target) {
        let start = self.rules.prefix.as_ref().map_or(self.port.text.len(), |prefix| prefix.1);
        self.rules.is_leaving_out = false;
        match target {
            Target::Rule(id) => {
                self.rules.prefix = None;
                let spelling = std::mem::take(&mut self.spellings.rules[id.index()]);
                self.port.respelled +=
                    usize::from(spelling.as_bytes() != &self.source[span.start..span.end]);
                self.overhang = spelling.len().saturating_sub(span.end - span.start);
                self.write(&spelling.replace("\r\n", "\n"));
            }
            Target::Eof(index) => {
                let (wanted, given) =
                    (self.rules.select(), self.spec.eof_rules[index].conditions.len());
                if given == 0 || !wanted.all && wanted.named.len() > given {
                    self.leave_out(index, start);
                }
                self.write("<<EOF>>");
            }
            Target::Invalid => {}
        }
    }

    /// Makes a comment of the `<<EOF>>` rule whose text begins at `start`.
    fn leave_out(&mut self, index: usize, start: usize) {
        let rule = &self.spec.eof_rules[index];
        let prefix = self.port.text.split_off(start).replace('\n', " ");
        let indent = self.indent();
        if let Some(bar) = self.rules.bar.take() {
            // The rule above shares the action, and now has to hold it.
            let rest = self.port.text.split_off(bar);
            self.action(rule.action);
            self.write(&rest[1..]);
        }
        let why = match rule.conditions.is_empty() {
            true => "Never runs in flex, where an earlier `<<EOF>>` rule takes its conditions:",
            false => "Moved to the end of the rules, with the conditions that flex gives it:",
        };
        self.write(&format!("// {why}\n{indent}// {prefix}"));
        self.rules.moved.extend(Some(index).filter(|_| !rule.conditions.is_empty()));
        self.rules.is_leaving_out = true;
    }

    pub(super) fn write_moved_rules(&mut self) {
        for index in std::mem::take(&mut self.rules.moved) {
            let rule = &self.spec.eof_rules[index];
            let name =
                |id: &ConditionId| self.conditions[&self.spec.conditions[id.index()].name].as_str();
            let names: Vec<&str> = rule.conditions.iter().map(name).collect();
            self.write(&format!("<{}><<EOF>>", names.join(",")));
            self.action(rule.action);
            self.write("\n");
        }
    }

    /// Whether the spec defines `ECHO`, and the rule that runs it is yet to be written.
    fn has_default_rule(&self) -> bool {
        self.rust.actions.len() > self.spec.actions.len()
    }

    pub(super) fn write_default_rule(&mut self) {
        if self.separators == 1 && self.has_default_rule() {
            self.write(&format!(
                "// flex's default rule, which runs the spec's own `ECHO`.\n{DEFAULT_RULE}"
            ));
            self.action(ActionId(self.spec.actions.len() as u32));
            self.write("\n");
            self.rust.actions.pop();
        }
    }

    fn action(&mut self, id: ActionId) {
        self.separate();
        let (indent, piece) = (self.indent(), self.rust.actions[id.index()].clone());
        self.port.left += usize::from(piece.has_todo);
        self.port.translated += usize::from(!piece.has_todo);
        self.port.with_stubs += usize::from(!piece.has_todo && piece.calls_stub);
        match piece.short {
            Some(line) => self.write(&line),
            None => self.write(&format!("{{\n{}{indent}}}", indented(&piece.lines, &indent))),
        }
    }
}
