//! The minimal DFA, or the part of it that is in use, and one step of the chosen token's walk.

use super::memo::Memo;
use super::text::quoted;
use super::{View, why};
use crate::commands::automaton::svg::{Drawing, Node};
use lexgen_core::internal::analysis::Followed;
use lexgen_core::internal::automata::diagram::describe;
use lexgen_core::internal::automata::{Dfa, StateId};
use lexgen_core::internal::pattern::Anchor;
use lexgen_core::internal::scan::Move;
use lexgen_core::internal::spec::ConditionId;
use serde_json::{Value, json};
use std::collections::BTreeSet;

/// All that can be reached from the walk's start is shown, up to this size.
const MOST_STATES: usize = 24;
const MOST_EDGES: usize = 48;
/// Beyond that, so many states of the walk are shown at a time, and then states beside them.
const WALK_STATES: usize = 10;
const PART_STATES: usize = 14;
/// The symbols that are shown on either side of the current one.
const TAPE_REACH: usize = 16;

pub(super) fn walk(view: &View, step: usize, pictures: &Memo<Drawing, Option<String>>) -> Value {
    let (interpreter, scanned) = (&view.machine.interpreter, view.scanned);
    let dfa = interpreter.dfa();
    let followed = view.chosen.map(|index| &scanned.tokens[index]);
    let moves = followed.map_or(Vec::new(), |followed| why::moves(view, dfa, followed));
    let first = moves
        .first()
        .map_or(dfa.starts[interpreter.start_at(b"", 0, ConditionId::INITIAL)], |it| it.from);
    let path = Vec::from_iter(std::iter::once(first).chain(moves.iter().map(|it| it.to)));
    let step = step.min(moves.len());

    let drawing = drawing(view, first, stretch(&path, step));
    let svg = pictures.get(drawing.clone(), || drawing.svg().ok());
    let edge = |it: &Move| Some(format!("{} {}", shown_id(it.from)?, shown_id(it.to)?));
    let taken = BTreeSet::from_iter(moves[..step].iter().filter_map(edge));
    json!({
        "svg": *svg,
        "shown": drawing.nodes.len(),
        "isCut": drawing.nodes.iter().any(|node| node.is_cut),
        "states": dfa.state_count() - 1,
        "token": view.chosen,
        "step": step,
        "steps": moves.len(),
        "state": shown_id(path[step]).or_else(|| shown_id(path[step.checked_sub(1)?])),
        "edge": moves[..step].last().and_then(edge),
        "taken": taken,
        "tape": followed.map_or(json!([]), |followed| tape(view, followed, &moves, step)),
        "story": followed.map(|followed| story(view, followed, &moves, step)),
    })
}

/// The number of a state as `lexgen automaton` gives it. The dead state has none.
fn shown_id(state: StateId) -> Option<usize> {
    state.index().checked_sub(1)
}

/// The piece of a walk that holds `step`. The pieces overlap by a state and do not depend on `step`,
/// so the picture seldom changes.
fn stretch(path: &[StateId], step: usize) -> &[StateId] {
    let (mut start, mut states) = (0, BTreeSet::new());
    for (index, &state) in path.iter().enumerate().filter(|it| *it.1 != StateId::DEAD) {
        if states.insert(state) && states.len() > WALK_STATES {
            if index > step {
                return &path[start..index];
            }
            (start, states) = (index - 1, BTreeSet::from([path[index - 1], state]));
        }
    }
    &path[start..]
}

fn drawing(view: &View, start: StateId, walk: &[StateId]) -> Drawing {
    let (automaton, dfa) = (&view.machine.automaton, view.machine.interpreter.dfa());
    let states = states_to_show(dfa, start, walk);
    let walked = BTreeSet::from_iter(walk.windows(2).map(|pair| (pair[0], pair[1])));
    let mut drawing = Drawing::default();
    for &state in &states {
        let id = state.index() - 1;
        let mut is_cut = false;
        for (classes, target) in dfa.edges_by_target(state) {
            let has_room = drawing.edge_count() < MOST_EDGES || walked.contains(&(state, target));
            match has_room && states.contains(&target) {
                true => drawing.add_edge(
                    id,
                    target.index() - 1,
                    &describe(&classes, &automaton.alphabet),
                ),
                false => is_cut = true,
            }
        }
        let caption = dfa.winner(state).map(|label| {
            let rule = automaton.rule_of(label).number();
            match automaton.late(label) {
                Some(late) => format!("rule {rule}\n{} back", late.delay),
                None => format!("rule {rule}"),
            }
        });
        drawing.nodes.push(Node { id, caption, entry: entry(view, state), is_cut });
    }
    drawing
}

/// The live states that can be reached from `start`, if they are few enough to show.
fn all_behind(dfa: &Dfa, start: StateId) -> Option<BTreeSet<StateId>> {
    let (mut states, mut pending, mut edges) = (BTreeSet::new(), vec![start], 0);
    while let Some(state) = pending.pop() {
        if state != StateId::DEAD && states.insert(state) {
            let targets = dfa.edges_by_target(state);
            edges += targets.len();
            pending.extend(targets.into_iter().map(|edge| edge.1));
        }
        if states.len() > MOST_STATES || edges > MOST_EDGES {
            return None;
        }
    }
    Some(states)
}

fn states_to_show(dfa: &Dfa, start: StateId, walk: &[StateId]) -> BTreeSet<StateId> {
    if let Some(states) = all_behind(dfa, start) {
        return states;
    }
    let mut states = BTreeSet::from_iter(walk.iter().copied().filter(|&it| it != StateId::DEAD));
    // Where the walk could have gone on is the most telling, so its last states come first.
    let mut is_done = BTreeSet::new();
    for &state in walk.iter().rev().filter(|&&state| is_done.insert(state)) {
        let others = Vec::from_iter(dfa.edges_by_target(state).into_iter().map(|edge| edge.1));
        if states.union(&others.iter().copied().collect()).count() <= PART_STATES {
            states.extend(others);
        }
    }
    states
}

/// The conditions that start in a state, one on a line.
fn entry(view: &View, state: StateId) -> Option<String> {
    const MOST_NAMES: usize = 4;
    let starts = &view.machine.interpreter.dfa().starts;
    let name = |id: ConditionId| {
        let starts_here =
            |anchor: &Anchor| starts[view.machine.automaton.starts.index(id, *anchor)] == state;
        let widest =
            [Anchor::None, Anchor::LineStart, Anchor::InputStart].into_iter().find(starts_here)?;
        let name = format!("{} {}", view.spec.conditions[id.index()].name, widest.spelling());
        Some(name.trim_end().to_owned())
    };
    let mut names = Vec::from_iter(view.spec.condition_ids().filter_map(name));
    if names.len() > MOST_NAMES {
        names.splice(MOST_NAMES - 1.., ["…".into()]);
    }
    (!names.is_empty()).then(|| names.join("\n"))
}

/// The text that the move of this index reads.
fn symbol<'a>(view: &View<'a>, followed: &Followed, moves: &[Move], index: usize) -> &'a [u8] {
    let start = index.checked_sub(1).map_or(followed.token.start, |before| moves[before].end);
    &view.scanned.bytes[start..moves[index].end]
}

fn tape(view: &View, followed: &Followed, moves: &[Move], step: usize) -> Value {
    let cells =
        (step.saturating_sub(TAPE_REACH)..moves.len().min(step + TAPE_REACH)).map(|index| {
            let text = match symbol(view, followed, moves, index) {
                b"" => "end".into(),
                b" " => "␣".into(),
                [plain @ (b'"' | b'\\')] => char::from(*plain).into(),
                text => quoted(text).trim_matches('"').to_owned(),
            };
            let in_token = moves[index].end <= followed.token.end && text != "end";
            json!({ "step": index + 1, "text": text, "inToken": in_token })
        });
    cells.collect()
}

fn story(view: &View, followed: &Followed, moves: &[Move], step: usize) -> String {
    let (automaton, dfa) = (&view.machine.automaton, view.machine.interpreter.dfa());
    let Some(index) = step.checked_sub(1) else {
        let name = &view.spec.conditions[followed.condition.index()].name;
        return match moves.first().and_then(|first| shown_id(first.from)) {
            Some(id) => format!("In {name}, the scanner starts in state {id}."),
            None => format!("No rule can match here in {name}."),
        };
    };
    let read = match symbol(view, followed, moves, index) {
        b"" => "The end of the input".into(),
        text => quoted(text),
    };
    let target = moves[index].to;
    let mut story = match (shown_id(target), dfa.winner(target)) {
        (None, _) => format!("{read} has no edge, so the scanner stops."),
        (Some(id), None) => format!("{read} leads to state {id}, where no rule matches."),
        (Some(id), Some(label)) => {
            let rule = automaton.rule_of(label).number();
            format!("{read} leads to state {id}, where rule {rule} is the best match so far.")
        }
    };
    if step == moves.len() {
        let text = quoted(&view.scanned.bytes[followed.token.start..followed.token.end]);
        story += &match followed.token.rule {
            Some(rule) => format!(" The token is {text}, by rule {}.", rule.number()),
            None => format!(" Nothing has matched, so {text} is unmatched."),
        };
    }
    story
}
