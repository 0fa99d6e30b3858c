//! A diagram as DOT, Mermaid, a table or JSON. Labels come free of control characters, and each
//! format escapes its own syntax.

use super::svg::{Drawing, Node};
use crate::commands::explain::condition_name;
use crate::json;
use lexgen_core::internal::automata::diagram::{Diagram, Proviso, Start, State};
use lexgen_core::internal::diagnostic::one_line;
use lexgen_core::internal::pattern::Anchor;
use lexgen_core::internal::spec::{RuleId, Spec};
use std::collections::BTreeMap;
use unicode_width::UnicodeWidthStr;

const EPSILON: &str = "ε";

/// A longer label would spoil a drawing, and is cut there.
const LONGEST_DRAWN: usize = 48;

pub struct Picture<'a> {
    pub spec: &'a Spec,
    pub diagram: Diagram,
}

impl Picture<'_> {
    pub fn dot(&self) -> String {
        let string = |text: &str| {
            let text = text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
            format!("\"{}\"", text.replace('\n', "\\n"))
        };
        let mut text = String::from(
            "digraph automaton {\n    rankdir=LR;\n    \
             node [shape=circle, fontname=\"Helvetica\", fontsize=11, margin=0.02];\n    \
             edge [fontname=\"Courier\", fontsize=12, arrowsize=0.7];\n",
        );
        for (index, (state, names)) in self.entries().into_iter().enumerate() {
            text += &format!("    start{index} [shape=plaintext, label={}];\n", string(&names));
            text += &format!("    start{index} -> {state};\n");
        }
        for (id, state) in self.diagram.states.iter().enumerate() {
            text += &match state.accepts.first() {
                Some(rule) => format!(
                    "    {id} [shape=doublecircle, label={}, tooltip={}];\n",
                    string(&format!("{id}\nrule {}{}", rule.number(), proviso(state, "\n"))),
                    string(&one_line(&self.spec.rule(*rule).text)),
                ),
                None => format!("    {id};\n"),
            };
            for (label, target) in &state.edges {
                let label = string(&drawn(label.as_deref()));
                text += &format!("    {id} -> {target} [label={label}];\n");
            }
        }
        text + "}\n"
    }

    pub fn drawing(&self) -> Drawing {
        let mut entries = self.entries();
        let mut drawing = Drawing::default();
        for (id, state) in self.diagram.states.iter().enumerate() {
            let caption = |rule: &RuleId| format!("rule {}{}", rule.number(), proviso(state, "\n"));
            let (caption, entry) = (state.accepts.first().map(caption), entries.remove(&id));
            drawing.nodes.push(Node { id, caption, entry, is_cut: false });
            for (label, target) in &state.edges {
                drawing.add_edge(id, *target, label.as_deref().unwrap_or(EPSILON));
            }
        }
        drawing
    }

    pub fn mermaid(&self) -> String {
        // Mermaid reads Markdown and HTML in labels, but takes any character by its number.
        let string = |text: &str| -> String {
            let escape = |character: char| match character {
                '\n' => "<br>".to_owned(),
                'a'..='z' | 'A'..='Z' | '0'..='9' | ' ' | '\u{80}'.. => character.to_string(),
                _ => format!("#{};", u32::from(character)),
            };
            text.chars().map(escape).collect()
        };
        let mut text = String::from("flowchart LR\n");
        for (index, (state, names)) in self.entries().into_iter().enumerate() {
            text += &format!("    start{index}[\"{}\"] --> s{state}\n", string(&names));
        }
        for (id, state) in self.diagram.states.iter().enumerate() {
            text += &match state.accepts.first() {
                Some(rule) => {
                    let proviso = string(&proviso(state, "\n"));
                    format!("    s{id}(((\"{id}<br>rule {}{proviso}\")))\n", rule.number())
                }
                None => format!("    s{id}((\"{id}\"))\n"),
            };
            for (label, target) in &state.edges {
                let label = string(&drawn(label.as_deref()));
                text += &format!("    s{id} -->|\"{label}\"| s{target}\n");
            }
        }
        text
    }

    pub fn table(&self) -> String {
        let Diagram { states, positions, .. } = &self.diagram;
        let set = |members: &[usize]| format!("{{{}}}", list(members, ","));
        let mut text = String::new();
        if !positions.is_empty() {
            let rows = (1..).zip(positions).map(|(number, position): (usize, _)| {
                let marker = format!("end of rule {}", position.rule.number());
                let symbol = position.label.as_deref().map_or(marker, str::to_owned);
                [number.to_string(), symbol, set(&position.followpos)]
            });
            text += &columns(["position", "symbol", "followpos"], rows.collect());
            text.push('\n');
        }
        let entries = self.entries();
        let row = |(id, state): (usize, &State)| {
            let edges = state.edges.iter().map(|(label, target)| {
                format!("{} -> {target}", label.as_deref().unwrap_or(EPSILON))
            });
            let rules = list(state.accepts.iter().map(|rule| rule.number()), ", ");
            [
                id.to_string(),
                entries.get(&id).map_or(String::new(), |names| names.replace('\n', ", ")),
                if state.members.is_empty() { String::new() } else { set(&state.members) },
                match state.accepts.len() {
                    0 => rules,
                    1 => format!("rule {rules}{}", proviso(state, ", ")),
                    _ => format!("rules {rules}"),
                },
                list(edges, "  "),
            ]
        };
        let members = if positions.is_empty() { "NFA states" } else { "positions" };
        let rows = states.iter().enumerate().map(row).collect();
        text + &columns(["state", "start of", members, "accepts", "transitions"], rows)
    }

    pub fn json(&self) -> String {
        let starts = self.diagram.starts.iter().map(|start| {
            format!(
                r#"{{"condition":{},"at_line_start":{}{},"state":{}}}"#,
                json::string(condition_name(self.spec, start.condition)),
                start.anchor.map_or("null".into(), |it| (it != Anchor::None).to_string()),
                if start.anchor == Some(Anchor::InputStart) {
                    r#","at_input_start":true"#
                } else {
                    ""
                },
                start.state,
            )
        });
        let states = self.diagram.states.iter().enumerate().map(|(id, state)| {
            let edges = state.edges.iter().map(|(label, target)| {
                let label = label.as_deref().map_or("null".into(), json::string);
                format!(r#"{{"label":{label},"to":{target}}}"#)
            });
            let proviso = match &state.proviso {
                None => String::new(),
                Some(Proviso::NotBefore(pattern)) => {
                    format!(r#","not_before":{}"#, json::string(pattern))
                }
                Some(Proviso::Back(count)) => format!(r#","back":{count}"#),
            };
            format!(
                r#"{{"id":{id},"rule":{}{proviso},"edges":{}}}"#,
                state.accepts.first().map_or("null".into(), |rule| rule.number().to_string()),
                json::array(edges),
            )
        });
        let states = list(states.map(|state| format!("\n    {state}")), ",");
        format!("{{\n  \"starts\": {},\n  \"states\": [{states}\n  ]\n}}\n", json::array(starts))
    }

    /// For each start state, its conditions, one on a line.
    fn entries(&self) -> BTreeMap<usize, String> {
        let mut entries: BTreeMap<usize, String> = BTreeMap::new();
        for Start { condition, anchor, state } in &self.diagram.starts {
            let names = entries.entry(*state).or_default();
            *names += if names.is_empty() { "" } else { "\n" };
            *names += condition_name(self.spec, *condition);
            if let Some(anchor @ (Anchor::LineStart | Anchor::InputStart)) = anchor {
                *names += &format!(" {}", anchor.spelling());
            }
        }
        entries
    }
}

/// What `{!}` adds to the rule of a state, after `separator`.
fn proviso(state: &State, separator: &str) -> String {
    match &state.proviso {
        None => String::new(),
        Some(Proviso::NotBefore(pattern)) => {
            format!("{separator}not before {}", drawn(Some(pattern)))
        }
        Some(Proviso::Back(count)) => format!("{separator}{count} back"),
    }
}

pub(super) fn drawn(label: Option<&str>) -> String {
    let label = label.unwrap_or(EPSILON);
    match label.char_indices().nth(LONGEST_DRAWN) {
        Some((cut, _)) => format!("{}...", &label[..cut]),
        None => label.to_owned(),
    }
}

fn list(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// Aligns the rows, and leaves out a column that is empty in all. A long cell pushes its own row
/// aside rather than widen every row.
fn columns<const N: usize>(headings: [&str; N], rows: Vec<[String; N]>) -> String {
    const WIDEST: usize = 32;
    let width = |column: usize| {
        let widths = rows.iter().map(|row| row[column].width().min(WIDEST));
        widths.max().filter(|&most| most > 0).map(|most| most.max(headings[column].len()))
    };
    let widths: [Option<usize>; N] =
        std::array::from_fn(|column| width(column).or((column == 0).then_some(0)));
    let mut text = String::new();
    for row in [headings.map(str::to_owned)].iter().chain(&rows) {
        let cells = row.iter().zip(widths).filter_map(|(cell, width)| {
            Some(format!("{cell}{}", " ".repeat(width?.saturating_sub(cell.width()))))
        });
        text += list(cells, "  ").trim_end();
        text.push('\n');
    }
    text
}
