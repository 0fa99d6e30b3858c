//! Bounds on states, table cells and work, which all follow from `max-states`.

use crate::diagnostic::Diagnostic;
use crate::spec::{Dialect, Limits, RuleId, Spec};

/// With these, a byte scanner meets the bound on states first, and the default bounds are met
/// within about a second and half a gigabyte. A step is a few nanoseconds, or a byte kept.
const CELLS_PER_STATE: usize = 256;
const STEPS_PER_STATE: usize = 1200;

#[derive(Debug, Clone)]
pub(crate) struct Budget {
    states: usize,
    cells: usize,
    steps_left: usize,
}

impl Budget {
    pub fn of(spec: &Spec) -> Self {
        let states = spec.options.limits.states;
        // Lowering the option bounds the states alone.
        let scale = states.max(Limits::default().states);
        Self {
            states: states.min(u32::MAX as usize - 1),
            cells: scale.saturating_mul(CELLS_PER_STATE),
            steps_left: scale.saturating_mul(STEPS_PER_STATE),
        }
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Overflow> {
        if steps > self.steps_left {
            return Err(Overflow { excess: Excess::Work, rule: None });
        }
        self.steps_left -= steps;
        Ok(())
    }

    /// Pays for the last of `states` live states, each with a row of `classes` cells.
    pub fn add_state(&mut self, states: usize, classes: usize) -> Result<(), Overflow> {
        let excess = if states > self.states {
            Excess::States
        } else if states.saturating_mul(classes) > self.cells {
            Excess::Cells { states, classes }
        } else {
            return self.spend(200 + 3 * classes);
        };
        Err(Overflow { excess, rule: None })
    }

    /// Checks the size of an automaton of which one state costs as much as `weight` ordinary ones.
    pub fn admit(&self, states: usize, weight: usize) -> Result<(), Overflow> {
        let limit = self.cells / CELLS_PER_STATE / weight;
        match states > limit {
            true => Err(Overflow { excess: Excess::HeavyStates { limit }, rule: None }),
            false => Ok(()),
        }
    }
}

#[derive(Debug, Clone, Copy)]
enum Excess {
    States,
    Cells { states: usize, classes: usize },
    HeavyStates { limit: usize },
    Work,
}

/// A bound was passed.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Overflow {
    excess: Excess,
    rule: Option<RuleId>,
}

impl Overflow {
    /// Outer callers know better than inner ones, whose "rules" may be operands.
    pub fn blame(self, rule: RuleId) -> Self {
        Self { rule: Some(rule), ..self }
    }

    pub fn diagnostic(self, spec: &Spec) -> Diagnostic {
        self.diagnostic_for("the automaton", spec)
    }

    pub fn diagnostic_for(self, subject: &str, spec: &Spec) -> Diagnostic {
        let limit = spec.options.limits.states;
        let mut error = Diagnostic::error(match self.excess {
            Excess::States => format!("{subject} needs more than {limit} states"),
            Excess::Cells { states, classes } => format!(
                "{subject} is too large: over {states} states, each with {classes} kinds of character"
            ),
            Excess::HeavyStates { limit } => format!("{subject} needs more than {limit} states"),
            Excess::Work => format!("{subject} takes too much work to build"),
        });
        let longest = || spec.rule_ids().max_by_key(|&id| spec.rule(id).text.len());
        if let Some(id) = self.rule.filter(|id| id.index() < spec.rules.len()).or_else(longest) {
            let text = format!("rule {} adds the most to it", id.number());
            error = error.label(spec.rule(id).span, text);
        }
        let raised = match self.excess {
            Excess::States => limit,
            _ => limit.max(Limits::default().states),
        };
        // flex would refuse the option in its own spec.
        let place = if spec.dialect == Dialect::Flex { "-O" } else { "%option" };
        error.help(format!(
            "simplify the rule, or raise the limit: `{place} max-states={}`",
            raised.saturating_mul(4)
        ))
    }
}
