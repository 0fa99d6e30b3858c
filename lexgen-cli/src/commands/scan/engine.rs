//! The two ways of matching, with or without following the actions.

use lexgen_core::internal::analysis::follow::Courses;
use lexgen_core::internal::analysis::{Followed, Following};
use lexgen_core::internal::automata::Simulator;
use lexgen_core::internal::captures::{Finders, Groups, PikeVm};
use lexgen_core::internal::diagnostic::Diagnostic;
use lexgen_core::internal::pipeline;
use lexgen_core::internal::scan::{Interpreter, Restart};
use lexgen_core::internal::spec::{ConditionId, RuleId, Spec};
use std::cell::RefCell;

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Kind {
    /// As the generated scanner does
    Dfa,
    /// Slower, but works where the DFA would be too large
    Nfa,
}

pub struct Engine<'a> {
    pub spec: &'a Spec,
    /// Present if the actions are followed.
    pub courses: Option<Courses>,
    start: ConditionId,
    matcher: Matcher,
}

enum Matcher {
    Dfa(Box<Interpreter>, Finders),
    Nfa(Box<Simulator>, RefCell<PikeVm>),
}

impl<'a> Engine<'a> {
    pub fn new(
        spec: &'a Spec,
        kind: Kind,
        start: ConditionId,
        follows: bool,
    ) -> Result<Self, Diagnostic> {
        let matcher = match kind {
            Kind::Nfa => Matcher::Nfa(Simulator::new(spec)?.into(), PikeVm::new(spec)?.into()),
            Kind::Dfa => {
                let (automaton, finders) = pipeline::build_automata(spec)
                    .map_err(|error| error.help("`--engine nfa` needs no DFA"))?;
                Matcher::Dfa(Interpreter::new(spec, &automaton).into(), finders)
            }
        };
        Ok(Self { spec, courses: follows.then(|| Courses::new(spec)), start, matcher })
    }

    pub fn tokens<'b>(&'b self, input: &'b [u8]) -> Box<dyn Iterator<Item = Followed> + 'b> {
        match &self.matcher {
            Matcher::Dfa(dfa, _) => self.steer(dfa.tokens(input, self.start), input),
            Matcher::Nfa(nfa, _) => self.steer(nfa.tokens(input, self.start), input),
        }
    }

    fn steer<'b>(
        &'b self,
        tokens: impl Restart + 'b,
        input: &'b [u8],
    ) -> Box<dyn Iterator<Item = Followed> + 'b> {
        let condition = self.start;
        match &self.courses {
            Some(courses) => Box::new(Following::new(self.spec, courses, tokens, input, condition)),
            None => Box::new(tokens.map(move |token| Followed::plain(token, condition))),
        }
    }

    /// The groups of a rule in the text that it has matched.
    pub fn groups(&self, rule: RuleId, text: &[u8]) -> Groups {
        match &self.matcher {
            Matcher::Dfa(_, finders) => finders.find(rule, text),
            Matcher::Nfa(_, pike_vm) => pike_vm.borrow_mut().find(rule, text),
        }
    }
}
