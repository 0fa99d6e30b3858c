//! The ratios that lexgen aims at, printed at the end beside those that were measured.

use crate::race::Consumer::{self, Loop, Parser, Pieces};
use crate::team::Team::{self, FlexFull, Lexgen, Logos, Memory, Re2c, Sample, Stream, Tables};

/// How many times faster the first team is than the second.
pub type Pairing = (Team, Team);

/// The least geometric mean, and the least ratio on any input.
pub fn of_race((ours, theirs): Pairing, consumer: Consumer) -> (Option<f64>, Option<f64>) {
    match (ours, theirs, consumer) {
        (Lexgen, Logos, Loop | Parser) => (None, Some(1.1)),
        (Lexgen, Re2c, Loop | Parser) => (Some(1.1), None),
        (Sample, Re2c, Loop | Parser) => (Some(1.2), Some(0.85)),
        (Stream, Memory, _) => (Some(0.8), None),
        (Lexgen, Logos, Pieces) | (Tables, FlexFull, _) => (None, Some(1.0)),
        _ => (None, None),
    }
}

#[derive(Clone, Copy)]
pub enum Target {
    AtLeast(f64),
    AtMost(f64),
}

#[derive(Default)]
pub struct Targets {
    lines: Vec<String>,
}

impl Targets {
    pub fn add(&mut self, what: &str, measured: f64, target: Target) {
        let (sign, bound, met) = match target {
            Target::AtLeast(bound) => (">=", bound, measured >= bound),
            Target::AtMost(bound) => ("<=", bound, measured <= bound),
        };
        let verdict = if met { "met" } else { "MISSED" };
        self.lines.push(format!("{what:<76}{measured:8.2}  {sign} {bound:5.2}  {verdict}"));
    }

    pub fn print(&self) {
        if !self.lines.is_empty() {
            println!("\n{:<76}measured    target\n\n{}", "Targets", self.lines.join("\n"));
        }
    }
}
