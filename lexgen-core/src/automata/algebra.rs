//! Set operations on whole patterns, by the product construction (Rabin and Scott 1959).
//!
//! The two operands are determinised together, as two rules, so that a state is a pair of their
//! states. The operation then picks the accepting ones. The minimal result is embedded in the
//! enclosing pattern, and so costs nothing when scanning. The size is at most the product of the
//! operands' DFAs, of which only the part that can still accept is built.

use super::budget::Overflow;
use super::followpos::{Builder, Fragment, NodeId};
use super::symbols::Symbols;
use super::{Dfa, direct, hopcroft};
use crate::pattern::Pattern;
use crate::spec::RuleId;
use std::rc::Rc;

const LEFT: RuleId = RuleId(0);
const RIGHT: RuleId = RuleId(1);

/// The minimal DFA of any pattern, with one start.
pub(crate) fn minimal_dfa(pattern: &Pattern, symbols: &mut Symbols) -> Result<Dfa, Overflow> {
    let mut builder = Builder::new(symbols);
    let dfa = match pattern {
        Pattern::Difference(left, right) => {
            let left = builder.pattern(left)?;
            product(builder, left, right, &[LEFT])?
        }
        Pattern::Intersection(left, right) => {
            let left = builder.pattern(left)?;
            product(builder, left, right, &[LEFT, RIGHT])?
        }
        Pattern::Complement(right) => {
            let left = builder.anything();
            product(builder, left, right, &[LEFT])?
        }
        Pattern::UpTo(end) => {
            let (before, end) = (builder.anything(), builder.pattern(end)?);
            let whole = builder.concat(before, end);
            single(builder, whole, true)?
        }
        _ => {
            let whole = builder.pattern(pattern)?;
            single(builder, whole, false)?
        }
    };
    symbols.budget.spend(8 * dfa.transitions.len() + 200 * dfa.state_count())?;
    Ok(hopcroft(&dfa))
}

/// The same, built once however often the pattern is repeated.
pub(crate) fn operation(pattern: &Pattern, symbols: &mut Symbols) -> Result<Rc<Dfa>, Overflow> {
    if let Some(dfa) = symbols.operations.get(&std::ptr::from_ref(pattern)) {
        return Ok(dfa.clone());
    }
    let dfa = Rc::new(minimal_dfa(pattern, symbols)?);
    symbols.operations.insert(pattern, dfa.clone());
    Ok(dfa)
}

fn single(mut builder: Builder, whole: Fragment, first_match: bool) -> Result<Dfa, Overflow> {
    let first = builder.end_rule(whole)?;
    let (positions, symbols) = builder.finish(vec![vec![first]]);
    let marker = positions.end_markers[0];
    let stop = |set: &mut Vec<NodeId>| {
        if first_match && set.last() == Some(&marker) {
            set.retain(|&node| node == marker);
        }
    };
    Ok(direct::determinize(&positions, symbols, stop)?.dfa)
}

/// Accepts where exactly the `wanted` operands do.
fn product(
    mut builder: Builder,
    left: Fragment,
    right: &Pattern,
    wanted: &[RuleId],
) -> Result<Dfa, Overflow> {
    let left = builder.end_rule(left)?;
    let right = builder.pattern(right)?;
    let right = builder.end_rule(right)?;
    let (positions, symbols) = builder.finish(vec![vec![left, right]]);
    let drop_hopeless = |set: &mut Vec<NodeId>| {
        let alive = [set.first(), set.last()].map(|node| node.map(|&n| positions.rule_of(n)));
        if !wanted.iter().all(|&operand| alive.contains(&Some(operand))) {
            set.clear();
        }
    };
    let mut dfa = direct::determinize(&positions, symbols, drop_hopeless)?.dfa;
    for rules in &mut dfa.accepts {
        *rules = Vec::from_iter((rules == wanted).then_some(LEFT));
    }
    Ok(dfa)
}
