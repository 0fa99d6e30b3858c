//! What each rule really matches, once all the others have had their turn.

use super::language::{Extent, extent};
use super::standing::delay;
use crate::analysis::attempts::Attempts;
use crate::analysis::boundary::Contexts;
use crate::analysis::digraph::{Node, Word};
use crate::analysis::input::Example;
use crate::analysis::outcomes::{Outcome, outcomes};
use crate::automata::{
    Automaton, Budget, Dfa, Overflow, Split, StateId, Symbols, hopcroft, suffix, to_regex,
};
use crate::diagnostic::Diagnostic;
use crate::pattern::{self, Anchor, Context, Pattern};
use crate::spec::{ConditionId, RuleId, Spec};
use std::sync::Arc;

/// Examples include a rule's trailing context, but not what must not follow it.
#[derive(Debug, Clone)]
pub struct Explanation {
    pub rule: RuleId,
    pub shortest_win: Option<Example>,
    /// It never wins, but its action can run when another rejects.
    pub runs_after_reject: bool,
    pub losses: Vec<(RuleId, Example)>,
    /// Of the pattern before any trailing context.
    pub extent: Extent,
    /// For a rule that wins.
    pub look_ahead: Option<LookAhead>,
    /// Only when one rule was asked for.
    pub languages: Vec<WonLanguage>,
}

/// How many symbols past the end of its token the scanner may have to see.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum LookAhead {
    AtMost(usize),
    Unbounded(Pump),
}

/// For any n, the first token of u vⁿ w is the same, and is known only after w.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Pump {
    pub u: Example,
    pub v: Vec<u8>,
    pub w: Vec<u8>,
}

/// The texts that a rule wins at some starts, trailing context included.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct WonLanguage {
    /// Conditions, each with the narrowest anchor that holds.
    pub starts: Vec<(ConditionId, Anchor)>,
    /// `None` if it is too large to write.
    pub pattern: Option<String>,
}

/// Explains every rule, or `only` one at more length.
pub fn explain(spec: &Spec, only: Option<RuleId>) -> Result<Vec<Explanation>, Diagnostic> {
    let too_large = |overflow: Overflow| overflow.diagnostic(spec);
    let mut symbols = Symbols::of_specs(&[spec], Budget::of(spec)).map_err(too_large)?;
    let mut automaton = Automaton::over(spec, &mut symbols).map_err(too_large)?;
    automaton.dfa = hopcroft(&automaton.dfa);
    let attempts = Attempts::new(&automaton, &automaton.dfa);
    let with_rejects = outcomes(&automaton, &attempts, &spec.rejecting_rules());
    let outcomes = outcomes(&automaton, &attempts, &vec![false; spec.rules.len()]);
    let mut reader = Reader::new(&attempts, Budget::of(spec));

    let mut explain_rule = |rule: RuleId| {
        let outcome = &outcomes[rule.index()];
        let delay = |win: Node| delay(&automaton, &attempts, rule, win);
        let losses = outcome.losses.iter().map(|loss| (loss.taker, loss.example(&attempts)));
        let losses: Vec<_> = losses.collect();
        symbols.budget.spend(losses.iter().map(|loss| 100 + 4 * loss.1.input.len()).sum())?;
        Ok(Explanation {
            rule,
            shortest_win: outcome.wins.first().map(|&node| attempts.example(node, delay(node))),
            runs_after_reject: outcome.wins.is_empty()
                && !with_rejects[rule.index()].wins.is_empty(),
            losses,
            extent: extent(&spec.rule(rule).pattern.head, &mut symbols, &attempts.inputs)?,
            look_ahead: reader.look_ahead(
                rule,
                &automaton.splits[rule.index()],
                &outcome.wins,
                delay,
            )?,
            languages: only
                .map_or(Vec::new(), |_| won_languages(spec, rule, outcome, &attempts, delay)),
        })
    };
    let rules = spec.rule_ids().filter(|&rule| only.is_none_or(|only| only == rule));
    let too_large =
        |rule, error: Overflow| error.blame(rule).diagnostic_for("the explanation", spec);
    rules.map(|rule| explain_rule(rule).map_err(|overflow| too_large(rule, overflow))).collect()
}

/// Finds how far attempts read.
struct Reader<'a> {
    attempts: &'a Attempts<'a>,
    contexts: Contexts<'a>,
    /// The live nodes that an attempt can pass in vain.
    vain: Vec<bool>,
    /// The most symbols that are read in vain from each node, with the one that ends the attempt.
    beyond: Vec<Option<usize>>,
}

impl<'a> Reader<'a> {
    fn new(attempts: &'a Attempts<'a>, budget: Budget) -> Self {
        let edges = &attempts.graph.edges;
        // Elsewhere only outdone matches are left, for which a scanner does not read on.
        let accepting: Vec<bool> = (0..edges.len()).map(|node| attempts.accepts(node)).collect();
        let to_match = attempts.graph.routes(&accepting, &vec![true; edges.len()]);
        let is_vain =
            |node| to_match.exists(node) && !accepting[node] && attempts.endings.exists(node);
        let vain: Vec<bool> = (0..edges.len()).map(is_vain).collect();
        let must_look =
            |node: Node| usize::from(edges[node].iter().any(|it| to_match.exists(it.1)));
        let beyond = attempts.graph.longest(&vain, must_look);
        Self { attempts, contexts: Contexts::new(attempts, budget), vain, beyond }
    }

    fn look_ahead(
        &mut self,
        rule: RuleId,
        split: &Split,
        wins: &[Node],
        delay: impl Fn(Node) -> u32,
    ) -> Result<Option<LookAhead>, Overflow> {
        let attempts = self.attempts;
        if let Some(&win) = wins.iter().find(|&&win| self.beyond[win].is_none()) {
            let (start, word) = attempts.graph.path_to(win);
            return Ok(attempts.graph.lasso(win, &self.vain, &self.beyond).map(|lasso| {
                let rest = attempts.endings.follow(lasso.knot).0;
                self.pump(start, [[word, lasso.stem].concat(), lasso.cycle, rest])
            }));
        }
        let context = match split {
            Split::Whole => 0,
            Split::LineEnd => 1,
            Split::Tail(length) => *length as usize,
            Split::TailAtEnd(length) => *length as usize + 1,
            Split::Head(_) | Split::Search { .. } => {
                return self.varying_context(rule, split, wins);
            }
        };
        let most =
            wins.iter().filter_map(|&win| Some(delay(win) as usize + self.beyond[win]?)).max();
        Ok(most.map(|most| LookAhead::AtMost(context + most)))
    }

    /// The longest path from a mark to a win whose token ends at that mark.
    fn varying_context(
        &mut self,
        rule: RuleId,
        split: &Split,
        wins: &[Node],
    ) -> Result<Option<LookAhead>, Overflow> {
        let marked = self.contexts.explore(rule, split, wins, false)?;
        let nodes = 0..marked.nodes.len();
        let to_win = marked.graph.routes(&marked.goals, &vec![true; nodes.len()]);
        let in_context = |node: Node| marked.nodes[node].1.marked && to_win.exists(node);
        let open: Vec<bool> = nodes.clone().map(in_context).collect();
        let beyond = |node: Node| self.beyond[marked.nodes[node].0].filter(|_| marked.goals[node]);
        let longest = marked.graph.longest(&open, |node| beyond(node).unwrap_or(0));
        let context = nodes.filter(|&node| open[node]);
        let Some(endless) = context.clone().find(|&node| longest[node].is_none()) else {
            return Ok(context.filter_map(|node| longest[node]).max().map(LookAhead::AtMost));
        };
        Ok(marked.graph.lasso(endless, &open, &longest).map(|lasso| {
            let (root, word) = marked.graph.path_to(endless);
            let (mut rest, goal) = to_win.follow(lasso.knot);
            rest.extend(self.attempts.endings.follow(marked.nodes[goal].0).0);
            self.pump(marked.nodes[root].0, [[word, lasso.stem].concat(), lasso.cycle, rest])
        }))
    }

    fn pump(&self, start: Node, [u, v, w]: [Word; 3]) -> LookAhead {
        let inputs = &self.attempts.inputs;
        let mut u = self.attempts.example_of(start, &u, &[]);
        u.input.truncate(u.length);
        LookAhead::Unbounded(Pump { u, v: inputs.text(&v), w: inputs.final_text(&w) })
    }
}

fn won_languages(
    spec: &Spec,
    rule: RuleId,
    outcome: &Outcome,
    attempts: &Attempts,
    delay: impl Fn(Node) -> u32,
) -> Vec<WonLanguage> {
    const READABLE: usize = 100;
    let dfa = won_dfa(spec, rule, &match_ends(&outcome.wins, attempts, delay), attempts);
    let mut groups: Vec<(StateId, Vec<(ConditionId, Anchor)>)> = Vec::new();
    let starts_of = |&id| attempts.starts.anchors().iter().map(move |&anchor| (id, anchor));
    for start in spec.rule(rule).conditions.iter().flat_map(starts_of) {
        let state = dfa.starts[attempts.starts.index(start.0, start.1)];
        match groups.iter_mut().find(|group| group.0 == state) {
            Some(group) => group.1.push(start),
            None if state == StateId::DEAD => {}
            None => groups.push((state, vec![start])),
        }
    }
    let suffix = suffix(&spec.rule(rule).pattern.context, spec.options.unit);
    let show = |pattern: Pattern| pattern::show(&pattern, spec.options.unit) + &suffix;
    let language = |(state, starts): (StateId, Vec<_>)| {
        let mut pattern = to_regex(&dfa, state, attempts.inputs.alphabet).map(show);
        if pattern.as_ref().is_none_or(|pattern| pattern.len() > READABLE) {
            let difference = as_difference(spec, rule, outcome, starts[0]).map(show);
            pattern = pattern.into_iter().chain(difference).min_by_key(String::len);
        }
        WonLanguage { starts, pattern }
    };
    groups.into_iter().map(language).collect()
}

/// The nodes at which the matches end that win at `wins`.
fn match_ends(wins: &[Node], attempts: &Attempts, delay: impl Fn(Node) -> u32) -> Vec<Node> {
    let incoming = attempts.graph.reversed(|_, _| true);
    let mut nodes = Vec::new();
    for steps in (0..=wins.iter().map(|&win| delay(win)).max().unwrap_or(0)).rev() {
        nodes = nodes.iter().flat_map(|&node: &Node| &incoming[node]).map(|edge| edge.1).collect();
        nodes.extend(wins.iter().filter(|&&win| delay(win) == steps));
        nodes.sort_unstable();
        nodes.dedup();
    }
    nodes
}

/// Accepts what the rule wins. For `r$`, that is the text before the line end.
fn won_dfa(spec: &Spec, rule: RuleId, ends: &[Node], attempts: &Attempts) -> Dfa {
    let mut wins = vec![false; attempts.dfa.state_count()];
    ends.iter().for_each(|&node| wins[attempts.state(node).index()] = true);
    let line_end = spec.rule(rule).pattern.context == Context::LineEnd;
    let mut dfa = attempts.dfa.with_accepts(|_| None);
    for state in dfa.state_ids() {
        let accepts = match line_end {
            true => dfa.row(state).iter().any(|next| wins[next.index()]),
            false => wins[state.index()],
        };
        dfa.accepts[state.index()].extend(accepts.then_some(rule));
    }
    // The empty text never wins.
    for index in 0..dfa.starts.len() {
        if !line_end && dfa.is_accepting(dfa.starts[index]) {
            let copy = dfa.add_state(Vec::new());
            for (class, target) in dfa.edges(dfa.starts[index]) {
                dfa.set_next(copy, class, target);
            }
            dfa.starts[index] = copy;
        }
    }
    hopcroft(&dfa)
}

/// The rule less those that it loses to. Names less keywords read far better this way.
fn as_difference(
    spec: &Spec,
    rule: RuleId,
    outcome: &Outcome,
    (condition, anchor): (ConditionId, Anchor),
) -> Option<Pattern> {
    let whole = |id: RuleId| {
        let pattern = &spec.rule(id).pattern;
        match &pattern.context {
            Context::None => Some(pattern.head.clone()),
            Context::Pattern(tail) => {
                Some(Pattern::Concat(vec![pattern.head.clone(), tail.clone()]))
            }
            Context::LineEnd | Context::Not(_) => None,
        }
    };
    let is_active = |id: &RuleId| {
        let rule = spec.rule(*id);
        rule.conditions.contains(&condition) && rule.pattern.anchor <= anchor
    };
    let mut takers: Vec<_> =
        outcome.losses.iter().map(|loss| loss.taker).filter(is_active).collect();
    takers.sort_unstable();
    let own = whole(rule)?;
    let mut taken: Vec<Pattern> = takers.into_iter().map(whole).collect::<Option<_>>()?;
    taken.extend(own.is_nullable().then(|| Pattern::Concat(Vec::new())));
    Some(match taken.len() {
        0 => own,
        _ => Pattern::Difference(Arc::new(own), Arc::new(Pattern::Union(taken))),
    })
}
