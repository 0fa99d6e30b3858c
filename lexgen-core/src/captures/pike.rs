//! Groups by simulating the tagged NFA (Pike's VM; Cox, "Regular expression matching: the virtual
//! machine approach", 2009), for `lexgen scan --engine nfa`.
//!
//! All threads advance together, in order of priority, and each carries its own offsets of the
//! tags. For m nodes and t tags, a symbol costs O(mt).

use super::nfa::{self, ACCEPT, Closure, Counts, Nfa, Node, NodeId};
use super::tagged_dfa::read;
use super::{Groups, each_rule, ranges};
use crate::automata::{Alphabet, ClassId, Symbols};
use crate::diagnostic::Diagnostic;
use crate::runtime::captures::ABSENT;
use crate::spec::{RuleId, Spec};
use std::rc::Rc;

/// Finds the same groups as [`Finders`](super::Finders).
pub struct PikeVm(Vec<Option<Machine>>);

struct Machine {
    nfa: Nfa,
    closure: Closure,
    alphabet: Alphabet,
    labels: Vec<Rc<[ClassId]>>,
    tag_count: usize,
}

type Thread = (NodeId, Rc<[usize]>);

impl PikeVm {
    pub fn new(spec: &Spec) -> Result<Self, Diagnostic> {
        let machines = each_rule(spec, |captures, budget| {
            let mut symbols = nfa::symbols(captures, spec.options.unit, budget)?;
            let nfa = Nfa::new(captures, Counts::Kept, &mut symbols)?;
            let Symbols { alphabet, labels, budget: left, .. } = symbols;
            *budget = left;
            let (closure, tag_count) = (Closure::new(&nfa), 2 * captures.groups.len());
            Ok(Machine { nfa, closure, alphabet, labels, tag_count })
        });
        machines.map(Self)
    }

    /// The groups in `token`, which the rule's head must match.
    pub fn find(&mut self, rule: RuleId, token: &[u8]) -> Groups {
        self.0[rule.index()].as_mut().map_or(Vec::new(), |machine| machine.find(token))
    }
}

impl Machine {
    fn find(&mut self, token: &[u8]) -> Groups {
        let absent: Rc<[usize]> = vec![ABSENT; self.tag_count].into();
        let mut threads = self.settle(vec![(self.nfa.start, absent.clone())], 0);
        let mut at = 0;
        while at < token.len() {
            let class = read(&self.alphabet, token, &mut at);
            let advance = |(node, offsets): Thread| match self.nfa.nodes[node] {
                Node::Symbol(label, next) => self.labels[label.0 as usize]
                    .binary_search(&class)
                    .ok()
                    .map(|_| (next, offsets)),
                _ => None,
            };
            let arrivals = threads.into_iter().filter_map(advance).collect();
            threads = self.settle(arrivals, at);
        }
        let winner = threads.into_iter().find(|thread| thread.0 == ACCEPT);
        ranges(&winner.map_or(absent, |thread| thread.1))
    }

    /// The ε-closure of the threads that have arrived at `at`.
    fn settle(&mut self, arrivals: Vec<Thread>, at: usize) -> Vec<Thread> {
        let mut threads = Vec::new();
        self.closure.clear();
        for (from, offsets) in arrivals {
            self.closure.add(&self.nfa, from, |node, tags| {
                let mut offsets = offsets.clone();
                tags.iter().for_each(|tag| Rc::make_mut(&mut offsets)[tag.index()] = at);
                threads.push((node, offsets));
            });
        }
        threads
    }
}
