//! Blow-ups end in an error that names the rule, and large honest specs stay within the budget.

use crate::automata::{read, rules};
use lexgen_core::internal::analysis::{Criterion, diff, explain};
use lexgen_core::internal::automata::diagram::{Construction, Diagram, Route, Stage};
use lexgen_core::internal::automata::{Automaton, Simulator, hopcroft};
use lexgen_core::internal::diagnostic::Diagnostic;
use lexgen_core::internal::spec::{ConditionId, RuleId, Spec};

fn around(pattern: &str) -> Spec {
    read(&format!(
        "%option max-states=2000\n%%\n[a-z]+ ;\n{pattern} ;\n\"a long keyword, to mislead\" ;\n"
    ))
}

fn assert_blames_second_rule(spec: &Spec, error: Diagnostic) {
    assert_eq!(error.labels[0].span, spec.rules[1].span, "{error:?}");
    assert!(error.helps[0].contains("max-states=8000"), "{error:?}");
}

#[test]
fn a_blow_up_names_its_rule_and_the_option() {
    for pattern in [
        "[pq]*p[pq]{40}",
        "x{3000}",
        "{~}([pq]*p[pq]{40})",
        "([pq]*p[pq]{40}){-}p",
        "{..}(p[pq]{40}r)",
        "x+/[pq]*p[pq]{40}",
    ] {
        let spec = around(pattern);
        assert_blames_second_rule(&spec, Automaton::new(&spec).unwrap_err());
        assert_blames_second_rule(&spec, explain(&spec, None).unwrap_err());
        let (side, error) = diff([&around("x"), &spec], Criterion::Actions).unwrap_err();
        assert_eq!(side, 1);
        assert_blames_second_rule(&spec, error);
        let (construction, stage) = (Construction::Thompson, Stage::Dfa);
        let route = Route { stage, construction, condition: None, workings: false };
        assert_blames_second_rule(&spec, Diagram::new(&spec, route).unwrap_err());
    }
}

#[test]
fn the_limit_is_exact() {
    let fits = |limit| Automaton::new(&read(&format!("%option max-states={limit}\n%%\nabc ;\n")));
    assert!(fits(4).is_ok());
    assert_eq!(fits(3).unwrap_err().message, "the automaton needs more than 3 states");
}

#[test]
fn only_the_part_of_a_product_that_can_accept_is_built() {
    assert!(Automaton::new(&around("(p{41}){&}([pq]*p[pq]{40})")).is_ok());
}

#[test]
fn the_nfa_scans_where_the_dfa_is_too_large() {
    let simulator = Simulator::new(&rules(&["[pq]*p[pq]{40}", "."])).unwrap();
    let input = format!("qp{}", "q".repeat(41));
    let tokens = simulator.tokens(input.as_bytes(), ConditionId::INITIAL);
    let tokens: Vec<_> = tokens.map(|token| (token.rule, token.end)).collect();
    assert_eq!(tokens, [(Some(RuleId(0)), 42), (Some(RuleId(1)), 43)]);
}

/// Quadratic followpos would pass the bound on work in each of these.
#[test]
fn large_specs_stay_within_the_budget() {
    let minimal_states = |pattern: &str| {
        hopcroft(&Automaton::new(&rules(&[pattern])).unwrap().dfa).state_count() - 1
    };
    assert_eq!(minimal_states("a{1,30000}"), 30_001);
    assert_eq!(minimal_states("(a?){30000}"), 30_001);
    assert_eq!(minimal_states(r"\p{L}{1,32}"), 33);
    let words: Vec<_> = (0..10_000).map(|number| format!("w{number:04}")).collect();
    assert_eq!(minimal_states(&format!("({})+", words.join("|"))), 6);
}
