//! The stages from one pattern to its minimal DFA, as a textbook shows them.

use super::{Question, View};
use crate::commands::automaton::formats::Picture;
use crate::commands::automaton::lone_pattern;
use crate::commands::scan::print::cell;
use lexgen_core::internal::automata::diagram::{
    Construction, Diagram, Minimizer, Route, Stage, State,
};
use lexgen_core::internal::diagnostic::Diagnostic;
use lexgen_core::internal::pipeline::Settings;
use lexgen_core::internal::spec::{ConditionId, Rule, RuleId, Spec};
use serde_json::{Value, json};

/// Stages beyond these sizes teach nothing.
const MOST_STATES: usize = 500;
const MOST_ROWS: usize = 100;
const MOST_DRAWN_STATES: usize = 50;
const MOST_DRAWN_EDGES: usize = 70;

pub(super) fn all(
    spec: &Spec,
    view: Option<&View>,
    question: &Question,
    settings: &Settings,
) -> Value {
    let found = subject(spec, view, question, settings).and_then(|(title, mut spec)| {
        spec.options.limits.states = MOST_STATES;
        Ok(json!({ "subject": title, "stages": stages(&spec, question.thompson)? }))
    });
    found.unwrap_or_else(|error| json!({ "note": error.message }))
}

/// A title, and a spec of the one pattern.
fn subject(
    spec: &Spec,
    view: Option<&View>,
    question: &Question,
    settings: &Settings,
) -> Result<(String, Spec), Diagnostic> {
    if !question.pattern.is_empty() {
        let (lone, errors) = lone_pattern(&question.pattern, settings);
        let error = || errors.into_iter().next().unwrap_or(Diagnostic::error("this is no pattern"));
        return Ok((cell(&question.pattern), lone.ok_or_else(error)?));
    }
    let of_token = || view.and_then(|view| view.scanned.tokens[view.chosen?].token.rule);
    let chosen =
        question.rule.and_then(|number| number.checked_sub(1)).map(RuleId).or_else(of_token);
    let id = chosen.filter(|id| id.index() < spec.rules.len());
    let id = id.ok_or_else(|| Diagnostic::error("type a pattern, or choose a token or a rule"))?;
    let rule = Rule { conditions: vec![ConditionId::INITIAL], ..spec.rule(id).clone() };
    let title = format!("rule {}: {}", id.number(), cell(&rule.text));
    Ok((title, Spec { rules: vec![rule], ..spec.clone() }))
}

fn stages(spec: &Spec, thompson: bool) -> Result<[Value; 3], Diagnostic> {
    let construction = if thompson { Construction::Thompson } else { Construction::Direct };
    let picture = |stage| {
        let route =
            Route { stage, construction, condition: Some(ConditionId::INITIAL), workings: true };
        Diagram::new(spec, route).map(|diagram| Picture { spec, diagram })
    };
    let (dfa, minimal) = (picture(Stage::Dfa)?, picture(Stage::Minimal(Minimizer::Hopcroft))?);
    let first = match thompson {
        true => json!({
            "title": "Thompson's NFA",
            "text": "Each part of the pattern becomes a small automaton, and ε-edges, which read \
                     nothing, join them.",
            "picture": drawn(&picture(Stage::Nfa)?),
        }),
        false => json!({
            "title": "Positions and followpos",
            "text": "Each symbol of the pattern is a position, and so is its end. followpos lists \
                     the positions that may come next.",
            "table": followpos(&dfa.diagram),
        }),
    };
    let members = if thompson { "NFA states" } else { "positions" };
    let subsets = json!({
        "title": "The subsets",
        "text": format!("Each state of the DFA is the set of {members} at which a match may now stand."),
        "table": states(&dfa.diagram, members, |state| &state.members),
        "picture": drawn(&dfa),
    });
    let [before, after] = [&dfa, &minimal].map(|picture| picture.diagram.states.len());
    let merged = json!({
        "title": "The merged states",
        "text": match before == after {
            true => "Some input tells any two of these states apart, so the DFA is minimal already.".into(),
            false => format!("States that no input tells apart become one: {before} become {after}."),
        },
        "table": states(&minimal.diagram, "merges", |state| &state.merged),
        "picture": drawn(&minimal),
    });
    Ok([first, subsets, merged])
}

fn set(members: &[usize]) -> String {
    let mut words = Vec::from_iter(members.iter().take(MOST_ROWS).map(usize::to_string));
    words.extend((members.len() > MOST_ROWS).then(|| "…".into()));
    format!("{{{}}}", words.join(","))
}

fn table(headings: &[&str], rows: impl ExactSizeIterator<Item = Vec<String>>) -> Value {
    let more = rows.len().saturating_sub(MOST_ROWS);
    json!({ "headings": headings, "rows": Vec::from_iter(rows.take(MOST_ROWS)), "more": more })
}

fn followpos(diagram: &Diagram) -> Value {
    let rows = diagram.positions.iter().enumerate().map(|(index, position)| {
        let symbol = cell(position.label.as_deref().unwrap_or("the end"));
        vec![(index + 1).to_string(), symbol, set(&position.followpos)]
    });
    table(&["position", "symbol", "followpos"], rows)
}

fn states(diagram: &Diagram, heading: &str, members: fn(&State) -> &[usize]) -> Value {
    let rows = diagram.states.iter().enumerate().map(|(id, state)| {
        let edges = state.edges.iter().map(|(label, target)| {
            format!("{} → {target}", cell(label.as_deref().unwrap_or_default()))
        });
        let accepts = if state.accepts.is_empty() { "" } else { "yes" };
        vec![id.to_string(), set(members(state)), accepts.into(), Vec::from_iter(edges).join("   ")]
    });
    table(&["state", heading, "accepts", "edges"], rows)
}

/// `{"svg": text}`, or `{"states": count}` if it is too large.
fn drawn(picture: &Picture) -> Value {
    let mut drawing = picture.drawing();
    for node in &mut drawing.nodes {
        // With one pattern there is no rule or condition to name.
        let proviso = |caption: &String| caption.split_once('\n').unwrap_or_default().1.to_owned();
        node.caption = node.caption.as_ref().map(proviso);
        node.entry = node.entry.as_ref().map(|entry| entry.replace("INITIAL", "start"));
    }
    let fits = drawing.nodes.len() <= MOST_DRAWN_STATES && drawing.edge_count() <= MOST_DRAWN_EDGES;
    match fits.then(|| drawing.svg().ok()).flatten() {
        Some(svg) => json!({ "svg": svg }),
        None => json!({ "states": drawing.nodes.len() }),
    }
}
