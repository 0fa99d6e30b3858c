//! The end of the head in a match of `r/s` where both parts vary in length.
//!
//! The head's automaton runs over the match, and starts a run of the context's automaton wherever
//! it accepts. Of the runs that accept at the end of the match, the latest wins. Many tokens may
//! share one long context, so what a long search proves is kept and carried forward, like the
//! matcher's ghosts: which states lead to a win, and which cannot.

use super::*;

/// What is known of a state at the current place, for matches that end at `reach`.
#[derive(Clone, Copy, Default, PartialEq)]
struct Fact {
    state: usize,
    reach: usize,
    wins: bool,
    /// For a state of a head, the start of its context: no run that it starts from here on wins.
    starts: usize,
}

/// A run of the context's automaton.
#[derive(Clone, Copy, Default)]
struct ContextRun {
    state: usize,
    head_end: usize,
    head_state: usize,
}

#[derive(Clone, Default)]
pub struct Splitter {
    /// What is known at `at`, and at the place that a search has reached.
    facts: FactList<Fact>,
    at: usize,
    running: FactList<Fact>,
    /// Earliest first.
    runs: RunList<ContextRun>,
    pub steps: Steps,
}

impl Splitter {
    pub fn search(
        &mut self,
        tables: &Tables<'_>,
        input: &[u8],
        (mut head, tail): (usize, usize),
        matched: Range<usize>,
    ) -> usize {
        let (mut at, reach) = (matched.start, matched.end);
        self.advance(tables, input, at);
        self.running.clear();
        self.running.extend(self.facts.iter().copied().filter(|fact| fact.reach == reach));
        self.runs.clear();
        let winner = loop {
            let facts = &self.running;
            let known = |state, wins| facts.iter().any(|f| f.state == state && f.wins == wins);
            if tables.label(head) != 0 {
                self.runs.push(ContextRun { state: tail, head_end: at, head_state: head });
            }
            if known(head, false) {
                head = DEAD;
            }
            let mut kept = 0;
            for index in 0..self.runs.len() {
                let run = self.runs[index];
                let outdone = self.runs[index + 1..].iter().any(|later| later.state == run.state);
                if run.state != DEAD && !outdone && !known(run.state, false) {
                    self.runs[kept] = run;
                    kept += 1;
                }
            }
            self.runs.truncate(kept);
            if at == reach {
                break self.runs.iter().rev().find(|run| tables.label(run.state) != 0);
            }
            // The rule has matched, so some run wins, and a lone one need not be followed.
            if head == DEAD && (kept <= 1 || known(self.runs[kept - 1].state, true)) {
                break self.runs.last();
            }
            let (class, width) = tables.symbol(input, at);
            at += width;
            head = tables.step(head, class);
            self.runs.iter_mut().for_each(|run| run.state = tables.step(run.state, class));
            step_facts(&mut self.running, tables, class, at);
            self.steps.add(1 + kept + self.running.len());
        };
        let winner = *winner.expect("a match of r/s has a head and a context");
        if at > winner.head_end + LONG {
            self.advance(tables, input, winner.head_end);
            // Where room is short, the newest facts are the ones to keep.
            self.facts.truncate(MOST_FACTS - 2);
            learn(&mut self.facts, Fact { state: tail, reach, wins: true, starts: DEAD });
            let loser = Fact { state: winner.head_state, reach, wins: false, starts: tail };
            learn(&mut self.facts, loser);
        }
        winner.head_end
    }

    /// Carries the facts forward to `to`.
    pub fn advance(&mut self, tables: &Tables<'_>, input: &[u8], to: usize) {
        if to < self.at {
            self.facts.clear();
        }
        while self.at < to && !self.facts.is_empty() {
            let (class, width) = tables.symbol(input, self.at);
            self.at += width;
            step_facts(&mut self.facts, tables, class, self.at);
            self.steps.add(self.facts.len());
        }
        self.at = to;
    }

    pub fn remembers(&self) -> bool {
        !self.facts.is_empty()
    }

    pub fn shift(&mut self, count: usize) {
        if count > self.at {
            self.facts.clear();
        }
        self.at = self.at.saturating_sub(count);
        self.facts.iter_mut().for_each(|fact| fact.reach = fact.reach.saturating_sub(count));
    }
}

fn learn(facts: &mut FactList<Fact>, fact: Fact) {
    if !facts.contains(&fact) {
        facts.push(fact);
    }
}

/// Carries facts over one character, to `at`.
fn step_facts(facts: &mut FactList<Fact>, tables: &Tables<'_>, class: usize, at: usize) {
    let mut kept = 0;
    for index in 0..facts.len() {
        let fact = Fact { state: tables.step(facts[index].state, class), ..facts[index] };
        if fact.state != DEAD && at < fact.reach && !facts[..kept].contains(&fact) {
            facts[kept] = fact;
            kept += 1;
        }
    }
    facts.truncate(kept);
    for index in 0..kept {
        let fact = facts[index];
        if fact.starts != DEAD && tables.label(fact.state) != 0 {
            learn(facts, Fact { state: fact.starts, starts: DEAD, ..fact });
        }
    }
}
