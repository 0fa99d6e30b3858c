//! What a scanner costs beside its time: the bytes that it adds, and the first build of its generator.

use super::{Bench, print_head, print_row, size::NO_SCANNER};
use crate::language::Language;
use crate::race::{Consumer, median, race_teams};
use crate::shell::{self, run};
use crate::targets::{Target, Targets};
use crate::team::Team::{Lexgen, Logos};
use crate::worker::{Kind, LOGOS, NUMBERS_AS_TOKENS, Usage, Worker};
use anyhow::Result;
use std::process::Command;

const BUILDS: usize = 3;
const DEBUG_ROUNDS: u32 = 3;

pub fn added(bench: &Bench, targets: &mut Targets) -> Result<()> {
    let (cache, kind) = (&bench.builder.cache, Kind::TokensOnly);
    let json = Language::named(cache, "json")?;
    let usage = Usage { kind, ..Usage::default() };
    let bare =
        Worker::lexgen(cache, "bare", NO_SCANNER, NUMBERS_AS_TOKENS, usage)?.loaded_bytes()?;
    println!("\nKB that a scanner for JSON adds to a program that asks only for tokens\n");
    print_head(["KB"]);
    for team in bench.present(&[Lexgen, Logos]) {
        let workers = bench.builder.workers_of_kind(team, &json, kind)?;
        let sizes = workers.iter().map(Worker::loaded_bytes).collect::<Result<Vec<_>>>()?;
        let added = sizes.into_iter().min().unwrap_or(bare).saturating_sub(bare) as f64 / 1e3;
        print_row(team.label(), [format!("{added:.1}")]);
        if team == Lexgen {
            targets.add("KB that a scanner for JSON adds", added, Target::AtMost(12.0));
        }
    }
    Ok(())
}

pub fn debug(bench: &Bench, targets: &mut Targets) -> Result<()> {
    println!("\nMB/s of a debug build, in a loop\n");
    print_head([Lexgen.label(), Logos.label()]);
    for name in ["c", "json"] {
        let language = Language::named(&bench.builder.cache, name)?;
        let workers =
            [Lexgen, Logos].map(|team| bench.builder.workers_of_kind(team, &language, Kind::Debug));
        let (workers, input) =
            (workers.into_iter().collect::<Result<Vec<_>>>()?, &language.inputs[0]);
        let (seconds, size) =
            (race_teams(&workers, input, Consumer::Loop, DEBUG_ROUNDS)?, input.megabytes()?);
        print_row(&input.name, seconds.iter().map(|time| format!("{:.0}", size / time)));
        let what = format!("lexgen/logos in a debug build, {}", input.name);
        targets.add(&what, seconds[1] / seconds[0], Target::AtLeast(1.0));
    }
    Ok(())
}

pub fn first_build(bench: &Bench, targets: &mut Targets) -> Result<()> {
    let macros = shell::repository().join("lexgen-macro").canonicalize()?;
    let crates = [
        (
            "lexgen",
            format!("lexgen-macro = {{ path = {macros:?} }}"),
            include_str!("../../workers/first_lexgen.rs"),
        ),
        ("logos", LOGOS.dependency(), include_str!("../../workers/first_logos.rs")),
    ];
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..BUILDS {
        for ((name, dependency, code), times) in crates.iter().zip(&mut times) {
            let folder = bench.builder.cache.folder(&format!("first-build/{name}"))?;
            let package = "[package]\nname = \"first\"\nedition = \"2024\"\n\n[workspace]";
            shell::update(
                &folder.join("Cargo.toml"),
                &format!("{package}\n\n[dependencies]\n{dependency}\n"),
            )?;
            shell::update(&folder.join("src/main.rs"), code)?;
            let cargo = |action: &str| {
                let mut cargo = Command::new(env!("CARGO"));
                cargo.arg(action).current_dir(&folder).env("CARGO_TARGET_DIR", "target");
                // Cargo builds incrementally only what comes from a path, as lexgen does here.
                cargo.env("CARGO_INCREMENTAL", "0");
                cargo
            };
            run(&mut cargo("fetch"))?;
            run(&mut cargo("clean"))?;
            times.push(shell::cpu_time(&mut cargo("build"))?);
        }
    }
    let seconds = times.map(median);
    println!("\nCPU seconds of the first `cargo build` of a crate with a scanner of four rules\n");
    print_head(["seconds"]);
    for ((name, ..), time) in crates.iter().zip(seconds) {
        print_row(name, [format!("{time:.1}")]);
    }
    targets.add("first build, times that of logos", seconds[0] / seconds[1], Target::AtMost(1.15));
    Ok(())
}
