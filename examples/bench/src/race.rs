//! Times workers against each other.

use crate::inputs::Input;
use crate::worker::Worker;
use anyhow::{Context, Result, ensure};
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

/// What takes the tokens.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Consumer {
    /// One loop around `next`
    Loop,
    /// A `bump` that is not inlined stores the token, and its caller branches on the kind
    Parser,
    /// The loop, with a new scanner for each piece of 100 bytes
    #[value(skip)]
    Pieces,
}

impl Consumer {
    /// The worker's command.
    pub fn command(self) -> &'static str {
        match self {
            Self::Loop => "loop",
            Self::Parser => "parser",
            Self::Pieces => "pieces",
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Loop => "in a loop",
            Self::Parser => "behind a parser",
            Self::Pieces => "on 100 bytes",
        }
    }
}

/// A running worker. It ends when its input does.
pub struct Process<'a> {
    worker: &'a Worker,
    input: &'a Input,
    child: Child,
    replies: BufReader<ChildStdout>,
}

impl<'a> Process<'a> {
    pub fn start(worker: &'a Worker, input: &'a Input) -> Result<Self> {
        let mut command = Command::new(worker.program());
        let mut child =
            command.arg(&input.path).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let replies = BufReader::new(child.stdout.take().expect("it is piped"));
        Ok(Self { worker, input, child, replies })
    }

    /// The answer, and the seconds taken.
    pub fn ask(&mut self, command: &str) -> Result<(u64, f64)> {
        let failure = || format!("{} failed on {}", self.worker.name, self.input.name);
        writeln!(self.child.stdin.as_mut().expect("it is piped"), "{command}")
            .with_context(failure)?;
        let mut reply = String::new();
        self.replies.read_line(&mut reply)?;
        let (answer, seconds) = reply.trim().split_once(' ').with_context(failure)?;
        Ok((answer.parse()?, seconds.parse()?))
    }
}

impl Drop for Process<'_> {
    fn drop(&mut self) {
        // Waiting closes the worker's input. A failure has already shown as a missing reply.
        let _ = self.child.wait();
    }
}

/// Whether the processes of a race must agree.
#[derive(Clone, Copy, PartialEq)]
pub enum Tokens {
    Same,
    MayDiffer,
}

/// The median seconds of each process, when they take turns.
///
/// A first round compares the checksums. It is timed only when `rounds` is 0, which is for inputs
/// that take the peers seconds.
pub fn race(
    processes: &mut [Process],
    consumer: Consumer,
    rounds: u32,
    tokens: Tokens,
) -> Result<Vec<f64>> {
    let mut times = vec![Vec::new(); processes.len()];
    let mut first = None;
    for round in 0..=rounds {
        for (process, times) in processes.iter_mut().zip(&mut times) {
            let (checksum, seconds) = process.ask(consumer.command())?;
            let (name, input) = (&process.worker.name, &process.input.name);
            let (expected, first_name) = *first.get_or_insert((checksum, name));
            ensure!(
                checksum == expected || tokens == Tokens::MayDiffer,
                "{name} and {first_name} find different tokens in {input}, {}",
                consumer.label()
            );
            if round > 0 || rounds == 0 {
                times.push(seconds);
            }
        }
    }
    Ok(times.into_iter().map(median).collect())
}

/// For each team, the median seconds of its best worker.
pub fn race_teams(
    teams: &[Vec<Worker>],
    input: &Input,
    consumer: Consumer,
    rounds: u32,
) -> Result<Vec<f64>> {
    let processes = teams.iter().flatten().map(|worker| Process::start(worker, input));
    let mut processes = processes.collect::<Result<Vec<_>>>()?;
    let mut times = race(&mut processes, consumer, rounds, Tokens::Same)?.into_iter();
    Ok(teams
        .iter()
        .map(|team| times.by_ref().take(team.len()).fold(f64::INFINITY, f64::min))
        .collect())
}

pub fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}
