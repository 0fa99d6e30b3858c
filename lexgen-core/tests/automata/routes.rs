//! The constructions, the minimisers and state elimination.

use crate::automata::random::seeds;
use crate::automata::{read, rules};
use lexgen_core::internal::analysis::{Criterion, diff};
use lexgen_core::internal::automata::diagram::{
    Construction, Diagram, Minimizer, Route, Stage, as_pattern,
};
use lexgen_core::internal::spec::Spec;

const CONSTRUCTIONS: [Construction; 2] = [Construction::Direct, Construction::Thompson];
const MINIMIZERS: [Minimizer; 3] =
    [Minimizer::Hopcroft, Minimizer::TableFilling, Minimizer::Brzozowski];
const MINIMAL: Stage = Stage::Minimal(Minimizer::Hopcroft);

fn route(construction: Construction, stage: Stage) -> Route {
    Route { stage, construction, condition: None, workings: false }
}

fn draw(spec: &Spec, construction: Construction, stage: Stage) -> Diagram {
    Diagram::new(spec, route(construction, stage)).unwrap()
}

/// The minimal DFA, once all six routes have given the same.
fn minimal(spec: &Spec) -> Diagram {
    let expected = draw(spec, Construction::Direct, MINIMAL);
    for construction in CONSTRUCTIONS {
        for minimizer in MINIMIZERS {
            let diagram = draw(spec, construction, Stage::Minimal(minimizer));
            assert_eq!(diagram, expected, "{construction:?}, {minimizer:?}: {:#?}", spec.rules);
        }
    }
    expected
}

fn to_pattern(spec: &Spec) -> String {
    as_pattern(spec, route(Construction::Direct, MINIMAL)).unwrap()
}

#[test]
fn the_textbook_example_has_its_textbook_sizes() {
    let spec = rules(&["(a|b)*abb"]);
    assert_eq!(draw(&spec, Construction::Direct, Stage::Dfa).states.len(), 4);
    assert_eq!(draw(&spec, Construction::Thompson, Stage::Nfa).states.len(), 11);
    assert_eq!(draw(&spec, Construction::Thompson, Stage::Dfa).states.len(), 5);
    assert_eq!(minimal(&spec).states.len(), 4);
}

#[test]
fn the_textbook_example_has_its_textbook_followpos() {
    let route = Route { workings: true, ..route(Construction::Direct, Stage::Dfa) };
    let diagram = Diagram::new(&rules(&["(a|b)*abb"]), route).unwrap();
    let followpos: Vec<_> = diagram.positions.iter().map(|it| &it.followpos[..]).collect();
    assert_eq!(followpos, [&[1, 2, 3][..], &[1, 2, 3], &[4], &[5], &[6], &[]]);
    let sets: Vec<_> = diagram.states.iter().map(|it| &it.members[..]).collect();
    assert_eq!(sets, [&[1, 2, 3][..], &[1, 2, 3, 4], &[1, 2, 3, 5], &[1, 2, 3, 6]]);
}

#[test]
fn the_nth_symbol_from_the_end_needs_exponentially_many_states() {
    for n in 2..=7 {
        let spec = rules(&[&format!("(a|b)*a(a|b){{{}}}", n - 1)]);
        assert_eq!(minimal(&spec).states.len(), 1 << n);
    }
}

#[test]
fn two_patterns_for_even_zeros_and_ones_are_equal() {
    let a = rules(&["(00|11)*((01|10)(00|11)*(01|10)(00|11)*)*"]);
    let b = rules(&["(11|00|(10|01)(00|11)*(01|10))*"]);
    assert_eq!(diff([&a, &b], Criterion::Actions), Ok(vec![]));
    assert_eq!(minimal(&a), minimal(&b));
    assert_eq!(minimal(&a).states.len(), 4);
}

#[test]
fn all_routes_give_the_same_minimal_dfa() {
    for mut random in seeds(100) {
        minimal(&rules(&[&random.pattern(3)]));
        minimal(&read(&random.spec()));
    }
}

#[test]
fn a_dfa_turned_into_a_pattern_and_back_is_the_same() {
    for mut random in seeds(300) {
        let pattern = random.pattern(3);
        let spec = rules(&[&pattern]);
        let written = to_pattern(&spec);
        let [before, after] =
            [spec, rules(&[&written])].map(|spec| draw(&spec, Construction::Direct, MINIMAL));
        assert_eq!(before, after, "{pattern} became {written}");
    }
}

#[test]
fn eliminated_patterns_are_readable() {
    for (pattern, expected) in [
        ("[a-z][a-z0-9]*", "[a-z][0-9a-z]*"),
        ("[0-9][0-9]*", "[0-9]+"),
        ("a|ab|abc", "a(bc?)?"),
        ("[0-9]{2,300}", "[0-9]{2,300}"),
        ("hello|help", "hel(p|lo)"),
        ("(ab)*", "\"ab\"*"),
        ("(a|b)*abb", "(b*a)+bb"),
        ("a{-}a", r"[^\s\S]"),
        ("\"\"", "\"\""),
        ("^a+$", "^a+$"),
        ("aa*/{!}b", "a+/{!}b"),
    ] {
        assert_eq!(to_pattern(&rules(&[pattern])), expected);
    }
}

#[test]
fn slow_algorithms_refuse_large_automata() {
    let refusal = |pattern: &str, minimizer| {
        let route = route(Construction::Direct, Stage::Minimal(minimizer));
        Diagram::new(&rules(&[pattern]), route).unwrap_err().message
    };
    assert!(refusal("a{4000}", Minimizer::TableFilling).contains("too large for table filling"));
    assert!(refusal("[ab]{300}a[ab]*", Minimizer::Brzozowski).contains("too large for Brzozowski"));
    let error = as_pattern(&rules(&["[ab]*a[ab]{7}"]), route(Construction::Direct, MINIMAL));
    assert!(error.unwrap_err().message.contains("too large for state elimination"));
}
