//! What the form of a pattern tells of its language. Only set operations need an automaton.

use crate::analysis::digraph::Digraph;
use crate::analysis::input::{Inputs, push_symbol, sample};
use crate::automata::{Dfa, Overflow, StateId, Symbols, algebra};
use crate::pattern::Pattern;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Extent {
    Nothing,
    /// A finite language: a longest text, and the symbols in it.
    Finite {
        longest: Vec<u8>,
        length: usize,
    },
    Infinite,
}

const EMPTY_TEXT: Extent = Extent::Finite { longest: Vec::new(), length: 0 };

pub(super) fn extent(
    pattern: &Pattern,
    symbols: &mut Symbols,
    inputs: &Inputs,
) -> Result<Extent, Overflow> {
    let mut of_each = |parts: &[Pattern]| -> Result<Vec<_>, _> {
        parts.iter().map(|part| extent(part, symbols, inputs)).collect()
    };
    Ok(match pattern {
        Pattern::Set(set) if set.is_empty() => Extent::Nothing,
        Pattern::Set(set) => {
            let (mut longest, unit) = (Vec::new(), inputs.alphabet.unit);
            push_symbol(&mut longest, sample(set, unit).1, unit);
            Extent::Finite { longest, length: 1 }
        }
        Pattern::Concat(parts) => of_each(parts)?.into_iter().fold(EMPTY_TEXT, concat),
        Pattern::Union(parts) => {
            let rank = |extent: &Extent| match extent {
                Extent::Nothing => 0,
                Extent::Finite { length, .. } => length + 1,
                Extent::Infinite => usize::MAX,
            };
            of_each(parts)?.into_iter().rev().max_by_key(rank).unwrap_or(Extent::Nothing)
        }
        Pattern::Repeat { max: Some(0), .. } => EMPTY_TEXT,
        Pattern::Repeat { body, min, max } => match (extent(body, symbols, inputs)?, max) {
            (Extent::Nothing, _) if *min > 0 => Extent::Nothing,
            (Extent::Nothing | Extent::Finite { length: 0, .. }, _) => EMPTY_TEXT,
            (Extent::Finite { longest, length }, &Some(max)) => {
                let max = max as usize;
                Extent::Finite { longest: longest.repeat(max), length: length * max }
            }
            _ => Extent::Infinite,
        },
        _ => extent_of_dfa(&*algebra::operation(pattern, symbols)?, inputs),
    })
}

fn concat(left: Extent, right: Extent) -> Extent {
    match (left, right) {
        (Extent::Nothing, _) | (_, Extent::Nothing) => Extent::Nothing,
        (
            Extent::Finite { mut longest, length },
            Extent::Finite { longest: more, length: added },
        ) => {
            longest.extend(more);
            Extent::Finite { longest, length: length + added }
        }
        _ => Extent::Infinite,
    }
}

/// In a minimal DFA every live state leads to a match, so a longest path spells a longest text.
fn extent_of_dfa(dfa: &Dfa, inputs: &Inputs) -> Extent {
    if dfa.starts[0] == StateId::DEAD {
        return Extent::Nothing;
    }
    let live_edges = |state| {
        let edges = inputs.classes.iter().map(|&class| (class, dfa.next(state, class).index()));
        edges.filter(|edge| edge.1 != StateId::DEAD.index()).collect()
    };
    let graph = Digraph { edges: dfa.state_ids().map(live_edges).collect(), parents: Vec::new() };
    let lengths = graph.longest(&vec![true; dfa.state_count()], |_| 0);
    let mut node = dfa.starts[0].index();
    let Some(length) = lengths[node] else { return Extent::Infinite };
    let mut word = Vec::new();
    while let Some(&(class, next)) = graph.edges[node].iter().rev().max_by_key(|e| lengths[e.1]) {
        word.push(class);
        node = next;
    }
    Extent::Finite { longest: inputs.text(&word), length }
}
