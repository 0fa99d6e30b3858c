//! The inputs that cover a spec, judged by trying every short input.

use crate::automata::random::{Random, all_inputs, seeds};
use crate::automata::read;
use lexgen_core::internal::analysis::follow::Courses;
use lexgen_core::internal::analysis::{Cover, Following, Sequences};
use lexgen_core::internal::automata::{Automaton, StateId};
use lexgen_core::internal::pattern::Context;
use lexgen_core::internal::scan::Interpreter;
use lexgen_core::internal::spec::{RuleId, Spec};
use std::collections::BTreeSet;

/// Rules that move between two conditions.
fn moving_spec(random: &mut Random) -> String {
    let actions = ["f();", "f();", "yy.begin(X);", "yy.push_state(X);", "yy.pop_state();"];
    let rules = random.rules().into_iter().map(|rule| {
        format!("{}{rule} {}\n", random.pick(&["", "<*>", "<X>"]), random.pick(&actions))
    });
    format!("%x X\n%%\n{}", String::from_iter(rules))
}

type Taken = (BTreeSet<RuleId>, BTreeSet<(StateId, StateId)>);

/// The rules and the edges that scans of these inputs take.
fn taken(spec: &Spec, automaton: &Automaton, inputs: &[impl AsRef<[u8]>]) -> Taken {
    let (interpreter, courses) = (Interpreter::new(spec, automaton), Courses::new(spec));
    let (mut rules, mut edges) = Taken::default();
    for input in inputs.iter().map(AsRef::as_ref) {
        for followed in Following::whole(spec, &courses, &interpreter, input) {
            rules.extend(followed.token.rule);
            let (start, condition) = (followed.token.start, followed.condition);
            let moves = interpreter.attempt(interpreter.dfa(), input, start, condition);
            edges.extend(moves.filter(|it| it.to != StateId::DEAD).map(|it| (it.from, it.to)));
        }
    }
    (rules, edges)
}

#[test]
fn the_cover_takes_what_short_inputs_take() {
    let short = all_inputs(4);
    let (mut misses, mut specs) = (Vec::new(), 0);
    for mut random in seeds(150) {
        let text = moving_spec(&mut random);
        let spec = read(&text);
        let automaton = Automaton::new(&spec).unwrap();
        let cover = Cover::new(&spec, &automaton);
        let (rules, edges) = taken(&spec, &automaton, &cover.inputs);
        let claimed = spec.rule_ids().filter(|rule| cover.rules[rule.index()]);
        assert_eq!((&rules, &edges), (&claimed.collect(), &cover.edges.into_iter().collect()));
        assert!(edges.len() <= cover.edge_count, "{text}");
        let possible = taken(&spec, &automaton, &short);
        if !possible.0.is_subset(&rules) || !possible.1.is_subset(&edges) {
            let has_context = spec.rules.iter().any(|rule| rule.pattern.context != Context::None);
            assert!(has_context, "{text}");
            misses.push(text);
        }
        specs += 1;
    }
    // Context can tie a token to the ones after it in more ways than the search tries.
    assert!(misses.len() * 50 <= specs, "{} misses:\n{}", misses.len(), misses.join("\n"));
}

#[test]
fn a_random_sequence_has_no_unmatched_text() {
    let mut tokens = 0;
    for mut random in seeds(60) {
        let text = moving_spec(&mut random);
        let spec = read(&text);
        let automaton = Automaton::new(&spec).unwrap();
        let (interpreter, courses) = (Interpreter::new(&spec, &automaton), Courses::new(&spec));
        let mut sequences = Sequences::new(&spec, &automaton, &interpreter);
        let input = sequences.draw(&mut |bound| random.below(bound));
        let shown = str::from_utf8(&input).unwrap();
        for followed in Following::whole(&spec, &courses, &interpreter, &input) {
            assert!(followed.token.rule.is_some(), "{text}{shown:?}");
            tokens += 1;
        }
    }
    assert!(tokens > 300, "{tokens}");
}
