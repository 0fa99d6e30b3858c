//! An automaton as people want to see it: by any textbook route, with readable labels, and
//! without the dead state.

mod labels;
mod one_pattern;

pub use labels::describe;
pub use one_pattern::as_pattern;

use super::brzozowski::brzozowski;
use super::subset;
use super::table_filling::table_filling;
use super::thompson::Nfa;
use crate::automata::budget::{Budget, Overflow};
use crate::automata::direct::Determinized;
use crate::automata::followpos::{Expander, Node, NodeId, Positions};
use crate::automata::not_followed::{self, Resolved};
use crate::automata::symbols::Symbols;
use crate::automata::{ClassId, Dfa, Starts, StateId, direct, hopcroft};
use crate::diagnostic::Diagnostic;
use crate::pattern::{self, Anchor, Context};
use crate::spec::{ConditionId, RuleId, Spec};
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    Nfa,
    Dfa,
    Minimal(Minimizer),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Construction {
    Direct,
    Thompson,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Minimizer {
    Hopcroft,
    TableFilling,
    Brzozowski,
}

#[derive(Debug, Clone, Copy)]
pub struct Route {
    pub stage: Stage,
    pub construction: Construction,
    /// Show this condition alone.
    pub condition: Option<ConditionId>,
    /// Also list followpos, and what each state of a DFA is a set of.
    pub workings: bool,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Diagram {
    /// A condition that matches nothing has no start.
    pub starts: Vec<Start>,
    pub states: Vec<State>,
    /// The workings of the direct construction. Positions are numbered from 1.
    pub positions: Vec<Position>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Start {
    pub condition: ConditionId,
    /// The narrowest that holds there, unless the state serves both at the start of a line and within one.
    pub anchor: Option<Anchor>,
    pub state: usize,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct State {
    /// The first wins.
    pub accepts: Vec<RuleId>,
    pub proviso: Option<Proviso>,
    /// Labels and targets. An ε-edge has no label.
    pub edges: Vec<(Option<Rc<str>>, usize)>,
    /// The positions, or states of the NFA, that this state stands for.
    pub members: Vec<usize>,
    /// In the workings of a minimal DFA, the states of the DFA before it that became this one.
    pub merged: Vec<usize>,
}

/// How `{!}` bears on what a state accepts.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Proviso {
    /// In an NFA: only if this pattern does not follow.
    NotBefore(String),
    /// In a DFA: the match ended this many symbols ago.
    Back(u32),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Position {
    pub rule: RuleId,
    /// An end marker has no label.
    pub label: Option<Rc<str>>,
    pub followpos: Vec<usize>,
}

impl Diagram {
    pub fn new(spec: &Spec, route: Route) -> Result<Self, Diagnostic> {
        let spec = &restricted(spec, route.condition);
        let fail = |overflow: Overflow| overflow.diagnostic(spec);
        let mut drawer = Drawer::new(spec, route).map_err(fail)?;
        match (route.stage, route.construction) {
            (Stage::Nfa, Construction::Thompson) => drawer.thompson_nfa().map_err(fail)?,
            (Stage::Nfa, Construction::Direct) => drawer.position_nfa().map_err(fail)?,
            (Stage::Dfa, _) => {
                let (dfa, members) = drawer.determinize().map_err(fail)?;
                drawer.dfa(&dfa, members).map_err(fail)?;
            }
            (Stage::Minimal(minimizer), _) => {
                let (dfa, _) = drawer.determinize().map_err(fail)?;
                let minimal = minimize(&dfa.winners_only(), minimizer)?;
                drawer.dfa(&minimal, Vec::new()).map_err(fail)?;
                if route.workings {
                    drawer.note_merged(&dfa, &minimal);
                }
            }
        }
        Ok(drawer.diagram)
    }
}

fn restricted(spec: &Spec, only: Option<ConditionId>) -> Spec {
    let mut spec = spec.clone();
    for rule in &mut spec.rules {
        rule.conditions.retain(|&condition| only.is_none_or(|only| only == condition));
    }
    spec
}

fn minimize(dfa: &Dfa, minimizer: Minimizer) -> Result<Dfa, Diagnostic> {
    let (minimal, name) = match minimizer {
        Minimizer::Hopcroft => return Ok(hopcroft(dfa)),
        Minimizer::TableFilling => (table_filling(dfa), "table filling"),
        Minimizer::Brzozowski => (brzozowski(dfa), "Brzozowski's double reversal"),
    };
    minimal.ok_or_else(|| too_large(dfa, name).help("`--minimizer hopcroft` gives the same DFA"))
}

fn too_large(dfa: &Dfa, method: &str) -> Diagnostic {
    let states = dfa.state_count() - 1;
    Diagnostic::error(format!("this DFA of {states} states is too large for {method}"))
}

struct Drawer<'a> {
    spec: &'a Spec,
    route: Route,
    symbols: Symbols,
    labels: FxHashMap<Vec<ClassId>, Rc<str>>,
    /// The rule and the delay of each label that follows the rules' own ids.
    late: Vec<(RuleId, u32)>,
    diagram: Diagram,
}

impl<'a> Drawer<'a> {
    fn new(spec: &'a Spec, route: Route) -> Result<Self, Overflow> {
        let symbols = Symbols::of_specs(&[spec], Budget::of(spec))?;
        Ok(Self {
            spec,
            route,
            symbols,
            labels: FxHashMap::default(),
            late: Vec::new(),
            diagram: Diagram::default(),
        })
    }

    /// The DFA, and the members of each state if the workings are wanted.
    fn determinize(&mut self) -> Result<(Dfa, Vec<Vec<usize>>), Overflow> {
        let workings = self.route.workings;
        let (Determinized { dfa, sets }, numbers) = match self.route.construction {
            Construction::Direct => {
                let positions = Positions::of_spec(self.spec, &mut self.symbols)?;
                let numbers = if workings { self.followpos(&positions)? } else { Vec::new() };
                (direct::determinize(&positions, &mut self.symbols, |_| {})?, numbers)
            }
            Construction::Thompson => {
                let nfa = Nfa::of_spec(self.spec, &mut self.symbols)?;
                (subset::determinize(&nfa, &mut self.symbols)?, self.nfa_numbers(&nfa))
            }
        };
        let members = |set: &Rc<[u32]>| {
            let mut members: Vec<_> = set.iter().filter_map(|&id| numbers[id as usize]).collect();
            members.sort_unstable();
            members
        };
        let Resolved { mut dfa, late, origins } =
            not_followed::resolve(self.spec, dfa, &mut self.symbols)?;
        // Of a state's late labels only a winner is shown, and the end of input makes no difference.
        self.late = late.iter().map(|late| (late.rule, late.delay)).collect();
        let rule_count = self.spec.rules.len();
        let mut first_alike = FxHashMap::default();
        for accepts in &mut dfa.accepts {
            match accepts
                .first()
                .and_then(|label| self.late.get(label.index().checked_sub(rule_count)?))
            {
                Some(&meaning) => {
                    *accepts = vec![*first_alike.entry(meaning).or_insert(accepts[0])]
                }
                None => accepts.retain(|label| label.index() < rule_count),
            }
        }
        self.symbols.budget = Budget::of(self.spec);
        let sets = origins.iter().filter(|_| workings).map(|origin| &sets[origin.index()]);
        Ok((dfa, sets.map(members).collect()))
    }

    fn dfa(&mut self, dfa: &Dfa, mut members: Vec<Vec<usize>>) -> Result<(), Overflow> {
        let numbers = number(dfa.state_ids().map(|state| state != StateId::DEAD), 0);
        self.starts(|start| Vec::from_iter(numbers[dfa.starts[start].index()]));
        for state in dfa.state_ids().skip(1) {
            let mut edges = Vec::new();
            for (classes, target) in dfa.edges_by_target(state) {
                let label = self.label(&classes)?;
                edges.extend(numbers[target.index()].map(|target| (Some(label), target)));
            }
            let members = members.get_mut(state.index()).map(std::mem::take).unwrap_or_default();
            let late =
                dfa.winner(state).and_then(|it| it.index().checked_sub(self.spec.rules.len()));
            let (accepts, proviso) = match late.map(|index| self.late[index]) {
                Some((rule, delay)) => (vec![rule], Some(Proviso::Back(delay))),
                None => (dfa.accepts[state.index()].clone(), None),
            };
            self.diagram.states.push(State {
                accepts,
                proviso,
                edges,
                members,
                merged: Vec::new(),
            });
        }
        Ok(())
    }

    /// A text leads in the two automata to states that are equivalent, so both are walked together.
    fn note_merged(&mut self, dfa: &Dfa, minimal: &Dfa) {
        let mut images = vec![None; dfa.state_count()];
        let mut pending = Vec::from_iter(dfa.starts.iter().zip(&minimal.starts));
        while let Some((&state, &image)) = pending.pop() {
            if images[state.index()].replace(image).is_none() {
                pending.extend(dfa.row(state).iter().zip(minimal.row(image)));
            }
        }
        // A diagram leaves out the dead state, which is the first.
        for (number, image) in images.into_iter().skip(1).enumerate() {
            if let Some(image) = image.and_then(|image| image.index().checked_sub(1)) {
                self.diagram.states[image].merged.push(number);
            }
        }
    }

    fn thompson_nfa(&mut self) -> Result<(), Overflow> {
        let nfa = Nfa::of_spec(self.spec, &mut self.symbols)?;
        let numbers = self.nfa_numbers(&nfa);
        self.starts(|start| Vec::from_iter(numbers[nfa.starts[start] as usize]));
        for (state, _) in nfa.states.iter().zip(&numbers).filter(|(_, number)| number.is_some()) {
            let mut edges = Vec::new();
            for &(label, target) in &state.edges {
                let label = self.label(&self.symbols.labels[label.0 as usize].clone())?;
                edges.extend(numbers[target as usize].map(|target| (Some(label), target)));
            }
            let targets = state.empty_edges.iter().filter_map(|&target| numbers[target as usize]);
            edges.extend(targets.map(|target| (None, target)));
            let (accepts, proviso) =
                (Vec::from_iter(state.accepts), not_before(self.spec, state.accepts));
            self.diagram.states.push(State { accepts, proviso, edges, ..State::default() });
        }
        Ok(())
    }

    /// Numbers the states that the shown starts reach.
    fn nfa_numbers(&self, nfa: &Nfa) -> Vec<Option<usize>> {
        let mut stack = match self.route.condition {
            Some(only) => {
                let starts = Starts::of(self.spec);
                starts.anchors().iter().map(|&it| nfa.starts[starts.index(only, it)]).collect()
            }
            None => nfa.starts.clone(),
        };
        let mut reached = vec![false; nfa.states.len()];
        while let Some(id) = stack.pop() {
            let state = &nfa.states[id as usize];
            if !std::mem::replace(&mut reached[id as usize], true) {
                stack
                    .extend(state.edges.iter().map(|edge| edge.1).chain(state.empty_edges.clone()));
            }
        }
        number(reached.into_iter(), 0)
    }

    /// The NFA behind the direct construction: each position leads to its followpos.
    fn position_nfa(&mut self) -> Result<(), Overflow> {
        let positions = Positions::of_spec(self.spec, &mut self.symbols)?;
        let numbers = self.followpos(&positions)?;
        let (mut expander, mut found) = (Expander::new(&positions), Vec::new());
        self.starts(|start| {
            expander.expand(&positions, &positions.starts[start], &mut found);
            found.iter().filter_map(|&node| Some(numbers[node as usize]? - 1)).collect()
        });
        for (number, position) in (1..).zip(&self.diagram.positions) {
            let edges = position.followpos.iter().map(|next| (position.label.clone(), next - 1));
            let ended = position.label.is_none().then_some(position.rule);
            self.diagram.states.push(State {
                accepts: Vec::from_iter(ended),
                proviso: not_before(self.spec, ended),
                edges: edges.collect(),
                members: vec![number],
                merged: Vec::new(),
            });
        }
        Ok(())
    }

    /// Lists the positions of the active rules, and returns each node's number.
    fn followpos(&mut self, positions: &Positions) -> Result<Vec<Option<usize>>, Overflow> {
        let is_shown = |(id, node): (NodeId, &Node)| {
            !matches!(node, Node::Union(_))
                && !self.spec.rule(positions.rule_of(id)).conditions.is_empty()
        };
        let numbers = number((0..).zip(&positions.nodes).map(is_shown), 1);
        let (mut expander, mut found) = (Expander::new(positions), Vec::new());
        for (id, node) in (0..).zip(&positions.nodes) {
            if numbers[id as usize].is_none() {
                continue;
            }
            let rule = positions.rule_of(id);
            let mut position = Position { rule, label: None, followpos: Vec::new() };
            if let Node::Position { label, followpos } = *node {
                let visited = expander.expand(positions, &[followpos], &mut found);
                self.symbols.budget.spend(50 * visited).map_err(|error| error.blame(rule))?;
                position.label = Some(self.label(&self.symbols.labels[label.0 as usize].clone())?);
                position.followpos.extend(found.iter().filter_map(|&next| numbers[next as usize]));
            }
            self.diagram.positions.push(position);
        }
        Ok(numbers)
    }

    fn starts(&mut self, mut states_at: impl FnMut(usize) -> Vec<usize>) {
        let shown = |id: &ConditionId| self.route.condition.is_none_or(|only| only == *id);
        let starts = Starts::of(self.spec);
        for condition in self.spec.condition_ids().filter(shown) {
            let [input, line, elsewhere] = [Anchor::InputStart, Anchor::LineStart, Anchor::None]
                .map(|anchor| states_at(starts.index(condition, anchor)));
            let mut kinds =
                Vec::from_iter((input != line).then_some((Some(Anchor::InputStart), input)));
            kinds.extend(match line == elsewhere {
                true => vec![(None, line)],
                false => vec![(Some(Anchor::LineStart), line), (Some(Anchor::None), elsewhere)],
            });
            for (anchor, states) in kinds {
                let start = |state| Start { condition, anchor, state };
                self.diagram.starts.extend(states.into_iter().map(start));
            }
        }
    }

    fn label(&mut self, classes: &[ClassId]) -> Result<Rc<str>, Overflow> {
        let label = match self.labels.get(classes) {
            Some(label) => label.clone(),
            None => {
                let label: Rc<str> = labels::describe(classes, &self.symbols.alphabet).into();
                self.labels.insert(classes.to_vec(), label.clone());
                label
            }
        };
        self.symbols.budget.spend(60 + label.len())?;
        Ok(label)
    }
}

fn not_before(spec: &Spec, rule: Option<RuleId>) -> Option<Proviso> {
    let Context::Not(context) = &spec.rule(rule?).pattern.context else { return None };
    Some(Proviso::NotBefore(pattern::show(context, spec.options.unit)))
}

/// Consecutive numbers for the items that are kept.
fn number(kept: impl Iterator<Item = bool>, first: usize) -> Vec<Option<usize>> {
    let mut numbers = first..;
    kept.map(|kept| if kept { numbers.next() } else { None }).collect()
}
