//! Divides a text into a sample for `%option sample`, and the rest, which is timed.

use anyhow::{Result, anyhow};
use lexgen_core::internal::analysis::follow::{Courses, Follower};
use lexgen_core::internal::pipeline::{self, Compiled, Settings};
use lexgen_core::internal::scan::{Interpreter, Restart};
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::ConditionId;

/// The sample is this many pieces from all over the text, which together are a twentieth of it.
const PIECES: usize = 32;
const PARTS: usize = 20;
/// A longer line may be cut.
const LONGEST_LINE: usize = 1000;

/// The sample and the rest. They share no token.
pub fn divide(spec: &str, text: &str) -> Result<(String, String)> {
    let (cuts, stretch) = (cuts(spec, text)?, text.len() / PIECES);
    let cut_after =
        |at| cuts.get(cuts.partition_point(|&cut| cut < at)).map_or(text.len(), |&cut| cut);
    let (mut sample, mut rest, mut done) = (String::new(), String::new(), 0);
    for piece in 0..PIECES {
        let start = cut_after(done.max(piece * stretch + stretch / 2));
        let end = cut_after(start + stretch / PARTS);
        rest += &text[done..start];
        sample += &text[start..end];
        done = end;
    }
    Ok((sample, rest + &text[done..]))
}

/// Places between tokens, in the initial condition, where cutting leaves no comment or string open.
fn cuts(spec: &str, text: &str) -> Result<Vec<usize>> {
    let compiled = pipeline::compile(&Source::verbatim("", spec), &Settings::default()).0;
    let Compiled { spec, automaton, .. } =
        compiled.ok_or_else(|| anyhow!("the spec has errors"))?;
    let (interpreter, courses) = (Interpreter::new(&spec, &automaton), Courses::new(&spec));
    let mut follower = Follower::new(&courses, ConditionId::INITIAL);
    let (mut tokens, mut cuts) =
        (interpreter.tokens(text.as_bytes(), ConditionId::INITIAL), vec![0]);
    while let Some(token) = tokens.next() {
        follower.take(token.rule, text.as_bytes(), token.start..token.end);
        tokens.restart(token.end, follower.condition);
        let is_overdue = token.end > cuts[cuts.len() - 1] + LONGEST_LINE;
        let ends_line = text[token.start..token.end].contains('\n');
        if follower.condition == ConditionId::INITIAL && (ends_line || is_overdue) {
            cuts.push(token.end);
        }
    }
    Ok(cuts)
}
