//! Proves that two specs tokenise alike, or finds a shortest input on which they do not.
//!
//! Each token is found afresh, so the specs are alike if their first tokens are, on all inputs
//! and from all starts. The product of the two DFAs (`product`) mostly settles that at once. Where
//! it does not, an exact search over token boundaries (`search`) does.

mod actions;
mod encode;
mod product;
mod search;

use crate::analysis::input::{Example, Inputs};
use crate::automata::{Automaton, Budget, Overflow, Simulator, Starts, Symbols, Token, algebra};
use crate::diagnostic::Diagnostic;
use crate::pattern::{Anchor, CharSet, Context, Pattern, RulePattern, Unit};
use crate::spec::calls::Effect;
use crate::spec::{ActionId, ConditionId, EofRule, Newline, Rule, Spec};
use actions::Actions;
use product::{Machine, Product};
use rustc_hash::FxHashMap;
use search::{After, Found, Search, Start};
use std::sync::Arc;

/// What must be equal besides the boundaries of tokens.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Criterion {
    /// The code of the actions, whatever its layout and comments.
    Actions,
    RuleNumbers,
}

/// Conditions are those of the first spec, unless `spec` says otherwise.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Difference {
    /// A shortest input, and each spec's tokens.
    Input { example: Example, tokens: [Vec<Token>; 2] },
    /// The line of each spec's `<<EOF>>` rule.
    EndOfInput { condition: ConditionId, lines: [Option<usize>; 2] },
    /// Spec 0 or 1 alone has this condition.
    Condition { spec: usize, condition: ConditionId },
}

/// An error, after the index of the spec that it is about.
type Blamed = (usize, Diagnostic);

/// No differences is a proof.
pub fn diff(specs: [&Spec; 2], criterion: Criterion) -> Result<Vec<Difference>, Blamed> {
    let mut differences = Vec::new();
    let mut shared = Vec::new();
    let places = specs.map(|spec| -> FxHashMap<&str, usize> {
        spec.conditions.iter().map(|it| &*it.name).zip(0..).collect()
    });
    for (spec, other) in [(0, 1), (1, 0)] {
        for (condition, declared) in specs[spec].condition_ids().zip(&specs[spec].conditions) {
            // Where rules are known by number, a condition that was renamed is known by its place.
            let at = condition.index();
            let is_renamed = criterion == Criterion::RuleNumbers
                && specs[other]
                    .conditions
                    .get(at)
                    .is_some_and(|it| !places[spec].contains_key(&*it.name));
            match places[other].get(&*declared.name).copied().or(is_renamed.then_some(at)) {
                Some(at) if spec == 0 => shared.push([condition, ConditionId(at as u32)]),
                Some(_) => {}
                None => differences.push(Difference::Condition { spec, condition }),
            }
        }
    }
    let mut actions = Actions::new(criterion);
    for &conditions in &shared {
        let rules = [0, 1].map(|side| eof_rule(specs[side], conditions[side]));
        if actions.of_eof(specs[0], rules[0]) != actions.of_eof(specs[1], rules[1]) {
            let lines = rules.map(|rule| rule.map(|rule| rule.line));
            differences.push(Difference::EndOfInput { condition: conditions[0], lines });
        }
    }
    if let Some((conditions, mut example)) = differing_input(specs, &shared, &mut actions)? {
        let scan = |side: usize, example: &Example| -> Result<Vec<Token>, _> {
            let simulator = Simulator::new(specs[side]).map_err(|error| (side, error))?;
            let tokens = simulator.tokens(&example.input, conditions[side]);
            Ok(tokens.starting_at(example.anchor).collect())
        };
        let mut tokens = [scan(0, &example)?, scan(1, &example)?];
        // It takes two unmatched symbols to show that only one spec merges them.
        if specs[0].options.merge_unmatched != specs[1].options.merge_unmatched
            && tokens[0] == tokens[1]
        {
            let input = example.input.repeat(2);
            let twice = Example { length: input.len(), input, ..example };
            let of_twice = [scan(0, &twice)?, scan(1, &twice)?];
            if of_twice[0] != of_twice[1] {
                (example, tokens) = (twice, of_twice);
            }
        }
        differences.insert(0, Difference::Input { example, tokens });
    }
    Ok(differences)
}

fn eof_rule(spec: &Spec, condition: ConditionId) -> Option<&EofRule> {
    spec.eof_rules.iter().find(|rule| rule.conditions.contains(&condition))
}

fn differing_input(
    specs: [&Spec; 2],
    shared: &[[ConditionId; 2]],
    actions: &mut Actions,
) -> Result<Option<([ConditionId; 2], Example)>, Blamed> {
    let roomier = usize::from(specs[1].options.limits.states > specs[0].options.limits.states);
    let budget = Budget::of(specs[roomier]);
    let too_large = |side: usize| move |error: Overflow| (side, error.diagnostic(specs[side]));

    // Against bytes, a text spec reads the bytes of UTF-8, and only valid text is compared.
    let text_side = (specs[0].options.unit != specs[1].options.unit)
        .then(|| usize::from(specs[1].options.unit == Unit::Char));
    let mut whole = specs.map(with_catch_all);
    if let Some(side) = text_side {
        refuse_unicode_anchors(specs[side]).map_err(|error| (side, error))?;
        encode::to_bytes(&mut whole[side]);
    }
    let mut symbols =
        Symbols::of_specs(&[&whole[0], &whole[1]], budget.clone()).map_err(too_large(0))?;
    let mut splits = Vec::new();
    let mut machine = |side: usize| {
        symbols.budget = Budget::of(specs[side]);
        let automaton = Automaton::over(&whole[side], &mut symbols)?;
        Machine::new(automaton, actions.of_rules(specs[side]), &mut splits, &mut symbols.budget)
    };
    let machines = [machine(0).map_err(too_large(0))?, machine(1).map_err(too_large(1))?];
    let valid = match text_side.and_then(|side| whole[side].rules.last()) {
        Some(Rule { pattern, .. }) => {
            let text = Pattern::Repeat { body: Arc::new(pattern.head.clone()), min: 0, max: None };
            Some(algebra::minimal_dfa(&text, &mut symbols).map_err(too_large(0))?)
        }
        None => None,
    };

    let inputs = Inputs::new(&symbols.alphabet);
    let numberings = specs.map(Starts::of);
    let starts = |ids: &[ConditionId; 2]| {
        After::ALL.map(|after| {
            [0, 1].map(|side| {
                let anchor = after.anchor(specs[side].options.newline);
                machines[side].dfa.starts[numberings[side].index(ids[side], anchor)]
            })
        })
    };
    let has_unicode =
        text_side.is_none() && specs.iter().any(|it| it.options.newline == Newline::Unicode);
    let wide_ends =
        Newline::Unicode.characters().iter().filter(|end| has_unicode && !end.is_ascii());
    let unicode_line_ends = wide_ends.map(|&end| symbols.alphabet.class_of(end.into())).collect();
    let starts: Vec<_> = shared.iter().map(starts).collect();
    let product = Product::new(&machines, starts.as_flattened(), budget.clone());
    let search = Search {
        machines: &machines,
        splits: &splits,
        product,
        starts,
        inputs,
        unicode_line_ends,
        valid,
        budget,
    };
    let found = shortest(&search, specs)
        .map_err(|overflow| (0, overflow.diagnostic_for("the comparison", specs[0])))?;

    let skips_bom = specs.map(|spec| {
        text_side.is_none() && spec.options.unit == Unit::Char && !spec.options.keep_bom
    });
    let bom = "\u{FEFF}".as_bytes();
    let (conditions, anchor, input) = match found {
        _ if skips_bom[0] != skips_bom[1] => (shared[0], Anchor::InputStart, bom.to_vec()),
        None => return Ok(None),
        Some((Found { condition, word }, anchor)) => {
            let text = search.inputs.text(&word);
            let extra = if skips_bom[0] && text.starts_with(bom) { bom } else { &[] };
            (shared[condition], anchor, [extra, &text].concat())
        }
    };
    let example = Example { condition: conditions[0], anchor, length: input.len(), input };
    Ok(Some((conditions, example)))
}

/// Over bytes, a line end would be several symbols.
fn refuse_unicode_anchors(spec: &Spec) -> Result<(), Diagnostic> {
    let looks_at_lines = |rule: &&Rule| {
        rule.pattern.anchor == Anchor::LineStart || rule.pattern.context == Context::LineEnd
    };
    match spec
        .rules
        .iter()
        .find(looks_at_lines)
        .filter(|_| spec.options.newline == Newline::Unicode)
    {
        Some(rule) => Err(Diagnostic::error("this spec cannot be compared with one over bytes")
            .label(rule.span, "with `newline=unicode`, its anchor looks at a whole character")),
        None => Ok(()),
    }
}

/// The shortest difference, and the anchor at its start. One that is not at the start of the input
/// is given with the tokens that lead there, if there are any.
fn shortest(search: &Search, specs: [&Spec; 2]) -> Result<Option<(Found, Anchor)>, Overflow> {
    let whole = |found| (found, Anchor::InputStart);
    let disagree_on_lines =
        |[mid, line, _, others @ ..]: &[_; 5]| others.iter().any(|it| it != mid && it != line);
    if search.starts.iter().any(disagree_on_lines)
        && let Some(found) = search.run(Start::AfterTokens)?
    {
        return Ok(Some(whole(found)));
    }
    let first = search.run(Start::At(Anchor::InputStart))?;
    let mut later = Vec::new();
    for (after, anchor) in [(After::Text, Anchor::None), (After::Newline, Anchor::LineStart)] {
        if search.starts.iter().any(|it| it[after as usize] != it[After::Nothing as usize]) {
            later.extend(search.run(Start::At(anchor))?.map(|found| (found, anchor)));
        }
    }
    let beats = |(later, _): &(Found, _)| {
        first.as_ref().is_none_or(|it| later.word.len() + 1 < it.word.len())
    };
    let Some(later) = later.into_iter().min_by_key(|it| it.0.word.len()).filter(beats) else {
        return Ok(first.map(whole));
    };
    let actions_lead_there = |spec: &&Spec| {
        spec.conditions.len() > 1 || spec.rule_ids().any(|rule| spec.may(rule, Effect::Moves))
    };
    Ok(match search.run(Start::AfterTokens) {
        Ok(Some(found)) => Some(whole(found)),
        Ok(None) if !specs.iter().any(actions_lead_there) => None,
        _ => Some(first.map_or(later, whole)),
    })
}

/// Makes unmatched input one more rule, so that every attempt has a winner.
fn with_catch_all(spec: &Spec) -> Spec {
    let mut spec = spec.clone();
    let head = Pattern::Set(CharSet::all(spec.options.unit));
    spec.rules.push(Rule {
        pattern: RulePattern::plain(head),
        text: String::new(),
        span: Default::default(),
        line: 0,
        conditions: spec.condition_ids().collect(),
        action: ActionId(0),
    });
    spec
}
