//! flex's `-v` and `-b`: facts about the scanner, on stderr.

use crate::report::Reporter;
use lexgen_core::internal::automata::{Dfa, StateId, hopcroft};
use lexgen_core::internal::pattern::show_set;
use lexgen_core::internal::pipeline::Compiled;
use lexgen_core::internal::{analysis, emit};

/// How many of the states that back up are listed.
const MOST_LISTED: usize = 1000;

#[derive(Debug, clap::Args)]
pub struct SummaryFlags {
    /// Print the size of the automaton and of the scanner
    #[arg(short, long)]
    verbose: bool,
    /// Print the states from which the scanner may have to back up
    #[arg(short, long)]
    backup: bool,
}

impl SummaryFlags {
    pub fn show(&self, compiled: &Compiled, reporter: &Reporter) {
        if self.verbose {
            reporter.inform(&emit::statistics(&compiled.spec, &compiled.automaton).to_string());
        }
        if self.backup {
            reporter.inform(&backing_up(compiled));
        }
    }
}

fn backing_up(Compiled { spec, automaton, .. }: &Compiled) -> String {
    let alphabet = &automaton.alphabet;
    let dfa = hopcroft(&automaton.dfa.winners_only());
    let shortest_text = analysis::shortest_texts(automaton, &dfa);
    let states = states_that_back_up(&dfa);
    let mut lines = vec![match states.len() {
        0 => "no state backs up".into(),
        1 => "1 state backs up:".into(),
        count => format!("{count} states back up:"),
    }];
    lines.extend(states.iter().take(MOST_LISTED).filter_map(|&state| {
        let text = shortest_text(state)?.describe(spec);
        let classes: Vec<_> = dfa.edges(state).into_iter().map(|(class, _)| class).collect();
        let needed = show_set(&alphabet.union(&classes), alphabet.unit);
        Some(format!("  after {text}, unless {needed} follows"))
    }));
    if states.len() > MOST_LISTED {
        lines.push(format!("  and {} more", states.len() - MOST_LISTED));
    }
    lines.join("\n")
}

/// The states that accept nothing and can be two or more symbols into a token. One symbol is
/// always consumed, if only as unmatched input.
fn states_that_back_up(dfa: &Dfa) -> Vec<StateId> {
    let successors = |state: &StateId| dfa.row(*state).iter().copied();
    let mut pending: Vec<StateId> = dfa.starts.iter().flat_map(successors).collect();
    let mut is_deep = vec![false; dfa.state_count()];
    while let Some(state) = pending.pop() {
        let is_new = |next: &StateId| !std::mem::replace(&mut is_deep[next.index()], true);
        pending.extend(successors(&state).filter(is_new));
    }
    let backs_up = |&state: &StateId| {
        state != StateId::DEAD && is_deep[state.index()] && !dfa.is_accepting(state)
    };
    dfa.state_ids().filter(backs_up).collect()
}
