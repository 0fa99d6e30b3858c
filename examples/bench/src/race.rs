//! Times workers against each other.

use crate::contender::{Contender, Team};
use crate::inputs::Input;
use anyhow::{Context, Result, ensure};
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Duration;

/// Scans its file once for each line that it is sent, and ends when its input does.
struct Worker {
    process: Child,
    replies: BufReader<ChildStdout>,
}

impl Worker {
    fn start(program: &Path, input: &Path) -> Result<Self> {
        let mut process = Command::new(program)
            .arg(input)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let replies = BufReader::new(process.stdout.take().expect("it is piped"));
        Ok(Self { process, replies })
    }

    /// The checksum, and the seconds taken.
    fn scan(&mut self) -> Result<(u64, f64)> {
        let before = self.cpu_seconds();
        writeln!(self.process.stdin.as_mut().expect("it is piped"))?;
        let mut reply = String::new();
        self.replies.read_line(&mut reply)?;
        let (checksum, seconds) = reply.trim().split_once(' ').context("it gave no reply")?;
        // The clock also counts other programs' turns, and the CPU time also counts warming the
        // caches, so the lesser is nearer the truth.
        let on_cpu = self.cpu_seconds().zip(before).map(|(after, before)| after - before);
        let on_cpu = on_cpu.filter(|&seconds| seconds > 0.0).unwrap_or(f64::INFINITY);
        Ok((checksum.parse()?, on_cpu.min(seconds.parse()?)))
    }

    /// The worker's time on a CPU so far, where Linux tells it. That is exact only while it sleeps.
    fn cpu_seconds(&self) -> Option<f64> {
        let read = |file| fs::read_to_string(format!("/proc/{}/{file}", self.process.id())).ok();
        while read("stat")?.contains(") R ") {
            std::thread::sleep(Duration::from_micros(200));
        }
        Some(read("schedstat")?.split(' ').next()?.parse::<f64>().ok()? * 1e-9)
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // Waiting closes the worker's input. A failure has already shown as a missing reply.
        let _ = self.process.wait();
    }
}

/// For each team, the median seconds of its best engine.
///
/// A first round shows that all find the same tokens as the first contender. It is timed only when
/// `rounds` is 0, which is for inputs that take the peers seconds.
pub fn race(
    entrants: &[(Contender, PathBuf)],
    input: &Input,
    rounds: u32,
) -> Result<Vec<(Team, f64)>> {
    let start = |(_, program): &(Contender, PathBuf)| Worker::start(program, &input.path);
    let mut workers = entrants.iter().map(start).collect::<Result<Vec<_>>>()?;
    let mut times = vec![Vec::new(); workers.len()];
    let mut expected = None;
    for round in 0..=rounds {
        for (index, (contender, _)) in entrants.iter().enumerate() {
            let (name, input) = (&contender.name, &input.name);
            let (checksum, seconds) =
                workers[index].scan().with_context(|| format!("{name} failed on {input}"))?;
            ensure!(
                contender.team == Team::Bare || checksum == *expected.get_or_insert(checksum),
                "{name} and {} find different tokens in {input}",
                entrants[0].0.name
            );
            if round > 0 || rounds == 0 {
                times[index].push(seconds);
            }
        }
    }
    let teams = entrants.iter().map(|(contender, _)| contender.team);
    Ok(least_of_each_team(teams.zip(times.into_iter().map(median))))
}

/// The members of a team must be adjacent.
pub fn least_of_each_team(figures: impl IntoIterator<Item = (Team, f64)>) -> Vec<(Team, f64)> {
    let least = |team: &[(Team, f64)]| {
        (team[0].0, team.iter().map(|member| member.1).fold(f64::INFINITY, f64::min))
    };
    Vec::from_iter(figures).chunk_by(|a, b| a.0 == b.0).map(least).collect()
}

pub fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}
