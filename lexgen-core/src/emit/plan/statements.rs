//! Turns the outline of each state into statements: which tests it makes, how, and in what order.

use super::outline::{Outline, Start, StateOutline};
use super::profile::{GUESSED, Weights, descending};
use super::{ByteSet, CodeId, Exit, Function, Statement, Stop, Target, Test, flow};

/// A few branches are predicted better than one jump through a table. So up to this many edges of a
/// start are tested one by one, if each begins this share of the tokens.
const MOST_TESTED: usize = 5;
const LEAST_TESTED_SHARE: f32 = 0.035;
/// In another state, an edge is tested by itself if a sample gives it this share of what is left.
const LEAST_SHARE_OF_REST: f32 = 0.5;
/// Caps on the weight of a start's edge and of all its edges, so that `[^,]+` does not outrank its
/// delimiter.
const HEAVIEST_EDGE: f32 = 60.0;
const HEAVIEST_START: f32 = 100.0;
/// Looking in the table of one-byte tokens costs this many times as much as testing for an edge.
const COST_OF_TABLE: f32 = 1.5;
/// An arm with more bytes than this looks them up, unless they are one range.
const MOST_COMPARED: u32 = 4;
/// With more bytes than this before which `^` matters, the start of a line is the rarer test.
const MOST_RARE_ANCHORED: u32 = 8;

type Edge = (ByteSet, Target);

/// `elsewhere` is what is done in a state that has no code.
pub fn function(outline: &Outline<'_>, elsewhere: Stop) -> Function {
    let mut builder =
        Builder { outline, elsewhere, states: vec![Vec::new(); outline.states.len()] };
    for (state, id) in outline.states.iter().zip((0..).map(CodeId)) {
        if let Some(state) = state {
            builder.states[id.index()] = builder.state(id, state);
        }
    }
    Function {
        is_hot: outline.is_hot,
        layout: flow::lay_out(&builder.states, &outline.roots),
        states: builder.states,
        roots: outline.roots.clone(),
        elsewhere,
        merged_states: outline.merged_states(),
        is_complete: outline.is_complete(),
    }
}

struct Builder<'a> {
    outline: &'a Outline<'a>,
    elsewhere: Stop,
    states: Vec<Vec<Statement>>,
}

impl Builder<'_> {
    fn state(&mut self, id: CodeId, state: &StateOutline) -> Vec<Statement> {
        let (steps, is_hot, stop) = (self.outline.steps, self.outline.is_hot, self.stop(state));
        let edge = |(bytes, target): &Edge| (*bytes, self.resolve(target, id, state));
        let mut edges = Vec::from_iter(state.edges.iter().map(edge));
        let profile = self.outline.profile;
        let counted = profile.knows(state.state).then(|| profile.weights(state.state));
        if let Some(start) = &state.start {
            return start_state(start, edges, stop, counted);
        }
        let mut code = Vec::from_iter(state.run.clone().map(Statement::Run));
        let may_back_up =
            || steps.dfa.edges(state.state).iter().any(|to| steps.exit(to.1).is_none());
        code.extend(
            steps.exit(state.state).filter(|_| !is_hot && may_back_up()).map(Statement::Accept),
        );
        let reads_end = steps.reads_end(state.state);
        if reads_end || !edges.is_empty() || state.default.is_some() {
            code.push(Statement::Read(if is_hot || reads_end { Stop::Decline } else { stop }));
        }
        let onward = edges.iter().fold(ByteSet::EMPTY, |all, edge| all | edge.0);
        let gone = state.run.as_ref().map_or(ByteSet::EMPTY, |run| run.set);
        let is_over = match counted {
            Some(weights) => weights.of(onward) < weights.of(!onward & !gone),
            // After a run the token is likely to be over.
            None => state.run.is_some(),
        };
        if let Some(weights) = counted {
            edges.sort_by_cached_key(|edge| descending(weights.of(edge.0)));
        }
        if let Some(default) = state.default {
            code.extend(edges.into_iter().map(|(bytes, to)| Statement::If(Test::of(bytes), to)));
            code.push(Statement::Go(self.resolve(&Target::Defer(default), id, state)));
        } else if is_over && steps.exit(state.state).is_some() && onward.ranges().len() > 1 {
            code.push(Statement::If(Test::of(onward).negated(), Target::Stop(stop)));
            dispatch(edges, !onward, if is_hot { Stop::Decline } else { stop }, &mut code);
        } else {
            let mut tested = ByteSet::EMPTY;
            if let Some(weights) = counted {
                while edges.len() > 1
                    && weights.of(edges[0].0) > LEAST_SHARE_OF_REST * weights.of(!gone & !tested)
                {
                    tested = tested | edges[0].0;
                    code.push(test_by_itself(edges.remove(0)));
                }
            }
            dispatch(edges, tested, stop, &mut code);
        }
        code
    }

    /// What is done when the match goes no further than `state`.
    fn stop(&self, state: &StateOutline) -> Stop {
        let (steps, is_hot) = (self.outline.steps, self.outline.is_hot);
        // No token is empty, so none ends at a start.
        let Some(exit) = steps.exit(state.state).filter(|_| state.start.is_none()) else {
            return if is_hot { Stop::Decline } else { Stop::BackUp };
        };
        match steps.exits[exit.index()] {
            Exit::Action(arm) if arm == steps.declined => Stop::Decline,
            Exit::Action(_) => Stop::Finish(exit),
            _ if is_hot => Stop::Finish(exit),
            _ => Stop::FinishShared(exit),
        }
    }

    /// A target of the state `from`, now that it is known which states have code.
    fn resolve(&mut self, target: &Target, from: CodeId, state: &StateOutline) -> Target {
        match target {
            Target::Byte(to) | Target::Character(to) | Target::Defer(to)
                if self.outline.states[to.index()].is_none() =>
            {
                Target::Stop(self.elsewhere)
            }
            Target::ByClass(arms, _) => {
                let arm = |(classes, target): &(Vec<_>, Target)| {
                    let target = match self.resolve(target, from, state) {
                        Target::Character(to) if to == from || state.start.is_some() => {
                            Target::Character(self.add_wide_loop(to).unwrap_or(to))
                        }
                        target => target,
                    };
                    (classes.clone(), target)
                };
                let arms = arms.iter().map(arm).collect();
                Target::ByClass(arms, Box::new(Target::Stop(self.stop(state))))
            }
            _ => target.clone(),
        }
    }

    /// Where a letter beyond ASCII has led to a state with a run, more such letters are likely, and
    /// then the token's end. This adds code for that state which tries those two before its run.
    fn add_wide_loop(&mut self, id: CodeId) -> Option<CodeId> {
        let state = self.outline.states[id.index()].as_ref().filter(|_| self.outline.is_hot)?;
        let goes_on = state.edges.iter().fold(state.run.as_ref()?.set, |all, edge| all | edge.0);
        let (classes, _) = state.edges.iter().find_map(|edge| match &edge.1 {
            Target::ByClass(arms, _) => arms.iter().find(|arm| arm.1 == Target::Character(id)),
            _ => None,
        })?;
        let added = CodeId(self.states.len() as u32);
        let again = vec![(classes.clone(), Target::Character(added))];
        self.states.push(vec![
            Statement::Read(Stop::Decline),
            Statement::If(
                Test::of(!ByteSet::ASCII),
                Target::ByClass(again, Target::Defer(id).into()),
            ),
            Statement::If(Test::of(goes_on).negated(), Target::Stop(self.stop(state))),
            Statement::Go(Target::Defer(id)),
        ]);
        Some(added)
    }
}

fn start_state(
    start: &Start,
    mut edges: Vec<Edge>,
    stop: Stop,
    counted: Option<&Weights>,
) -> Vec<Statement> {
    let weight = |bytes| counted.unwrap_or(&GUESSED).of(bytes);
    let mut code = vec![Statement::Read(Stop::Decline)];
    code.extend(start.blanks.clone().map(Statement::SkipBlanks));
    if let Some((bytes, then)) = start.anchored {
        let place_first = match counted {
            Some(weights) => weights.of(bytes) > weights.of(ByteSet::from_iter(*b"\n")),
            None => bytes.contains(b' ') || bytes.len() > MOST_RARE_ANCHORED,
        };
        let test = Statement::IfLineStart { test: Test::of(bytes), place_first, then };
        // If `^` matters to blanks, they are skipped only within a line.
        code.insert(if bytes.contains(b' ') { 1 } else { code.len() }, test);
    }
    let in_table = weight(start.one_byte.iter().map(|token| token.0).collect());
    let total =
        (edges.iter().map(|edge| weight(edge.0)).sum::<f32>() + in_table).min(HEAVIEST_START);
    let capped = |edge: &Edge| weight(edge.0).min(HEAVIEST_EDGE);
    edges.sort_by_cached_key(|edge| descending(capped(edge)));
    let common = edges.iter().take_while(|edge| capped(edge) >= LEAST_TESTED_SHARE * total);
    let tested = common.take(MOST_TESTED).count();
    let before_table =
        edges[..tested].iter().take_while(|edge| capped(edge) * COST_OF_TABLE > in_table).count();
    let table_at = code.len() + before_table;
    code.extend(edges.drain(..tested).map(test_by_itself));
    if !start.one_byte.is_empty() {
        code.insert(table_at, Statement::OneByteTokens(start.one_byte.clone()));
    }
    dispatch(edges, ByteSet::EMPTY, stop, &mut code);
    code
}

fn test_by_itself((bytes, target): Edge) -> Statement {
    // The compiler would merge a comparison with a single byte into its table of jumps.
    let test = Test::of(bytes);
    Statement::If(Test { by_table: test.by_table || bytes.len() == 1, ..test }, target)
}

/// Ends a state's code with the choice among its `edges`. The bytes of `gone` cannot get this far.
fn dispatch(mut edges: Vec<Edge>, gone: ByteSet, stop: Stop, code: &mut Vec<Statement>) {
    let mut otherwise = Target::Stop(stop);
    edges.retain(|edge| edge.1 != otherwise);
    let is_total = edges.iter().fold(gone, |all, edge| all | edge.0) == ByteSet::ALL;
    let is_compared = |edge: &Edge| edge.0.len() <= MOST_COMPARED || edge.0.ranges().len() == 1;
    let (mut compared, mut looked_up): (Vec<_>, Vec<_>) = edges.into_iter().partition(is_compared);
    // Where every byte has an edge, the last needs no test.
    if is_total && let Some(last) = looked_up.pop().or_else(|| compared.pop()) {
        otherwise = last.1;
    }
    // Bytes that earlier arms match cannot get here; counting them in lets states share a table.
    let matched = compared.iter().fold(ByteSet::EMPTY, |all, edge| all | edge.0)
        & ByteSet::of(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let compare = |(set, target): Edge| (Test { set, is_negated: false, by_table: false }, target);
    let look_up = |(set, target): Edge| (Test::of(set | matched), target);
    let mut arms: Vec<_> =
        compared.into_iter().map(compare).chain(looked_up.into_iter().map(look_up)).collect();
    match (arms.len(), &otherwise) {
        (0, _) => code.push(Statement::Go(otherwise)),
        // A fixed text is then a flat list of tests, and not one within another.
        (1, Target::Stop(_)) => {
            let (test, target) = arms.remove(0);
            code.extend([Statement::If(test.negated(), otherwise), Statement::Go(target)]);
        }
        _ => code.push(Statement::Match(arms, otherwise)),
    }
}
