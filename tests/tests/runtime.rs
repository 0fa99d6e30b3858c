//! The files of the run time, compiled as they stand with real `--cfg` flags.

use lexgen_tests::{scratch, succeed};
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::Command;

type Combination = BTreeSet<&'static str>;

const CONDITIONS: &str = include_str!("../../lexgen-core/src/runtime/conditions.txt");
/// These are set only where the generator runs the run time itself, which Cargo checks.
const OWN: [&str; 3] = ["checked", "steps", "tool"];

/// What the planner never sets without the other.
const IMPLIES: &[(&str, &[&str])] = &[
    ("main", &["stream", "default"]),
    ("push_input", &["stream", "line_start"]),
    ("unput", &["stream"]),
    ("default", &["echo"]),
    ("own_emit", &["emit"]),
    ("simd", &["blocks"]),
    ("skip_bom", &["text"]),
    ("wide", &["text"]),
    ("stream", &["std", "matcher"]),
    ("debug", &["std", "matcher"]),
    ("echo", &["std"]),
    ("skeleton", &["std"]),
    ("reject", &["alloc", "matcher"]),
    ("std", &["alloc"]),
    ("emit", &["alloc"]),
    ("stack", &["alloc"]),
    ("far", &["matcher"]),
    ("late", &["context", "matcher"]),
    ("search", &["matcher", "context"]),
    ("walk", &["matcher"]),
    ("more", &["matcher"]),
    ("line_start", &["matcher"]),
    ("merge_unmatched", &["matcher"]),
];

fn folder() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../lexgen-core/src/runtime")
}

fn names() -> impl Iterator<Item = &'static str> {
    CONDITIONS.split(',').map(str::trim).filter(|name| !OWN.contains(name))
}

fn random_combination(rng: &mut fastrand::Rng) -> Combination {
    let density = rng.f32();
    let mut on: Combination = names().filter(|_| rng.f32() < density * density).collect();
    if on.contains("skeleton") {
        on.retain(|name| {
            !["stream", "main", "push_input", "unput", "emit", "own_emit"].contains(name)
        });
    }
    for (name, implied) in IMPLIES {
        if on.contains(name) {
            on.extend(*implied);
        }
    }
    if on.contains("text") && on.contains("matcher") {
        on.insert("wide");
    }
    if on.contains("byte_columns") {
        on.remove("utf16_columns");
    }
    on
}

/// For each file, the conditions that it names.
fn conditions_by_file() -> Vec<Vec<&'static str>> {
    let files = std::fs::read_dir(folder()).unwrap().map(|entry| entry.unwrap().path());
    let mut files = Vec::from_iter(files.filter(|path| !path.ends_with("mod.rs")));
    files.sort();
    let named = |path| {
        let text = std::fs::read_to_string(path).unwrap();
        let attributes = text.lines().filter(|line| line.contains("[cfg"));
        let words =
            BTreeSet::from_iter(attributes.flat_map(|line| line.split(['(', ')', ',', ' '])));
        names().filter(|name| words.contains(name)).collect()
    };
    files.into_iter().map(named).collect()
}

/// Few combinations, in which any two conditions of one file have each pair of values that they can.
fn combinations() -> Vec<Combination> {
    let files = conditions_by_file();
    let pairs = files.iter().flat_map(|names| {
        names.iter().flat_map(|one| names.iter().map(move |other| (*one, *other)))
    });
    let pairs = BTreeSet::from_iter(pairs.filter(|(one, other)| one <= other));
    let values = |on: &Combination| {
        let values = pairs.iter().enumerate();
        Vec::from_iter(values.map(|(index, pair)| {
            4 * index + 2 * usize::from(on.contains(pair.0)) + usize::from(on.contains(pair.1))
        }))
    };
    let mut rng = fastrand::Rng::with_seed(1);
    let candidates =
        Vec::from_iter((0..600).map(|_| random_combination(&mut rng)).map(|on| (values(&on), on)));
    let (mut covered, mut chosen) = (vec![false; 4 * pairs.len()], Vec::new());
    loop {
        let gain = |values: &[usize]| values.iter().filter(|&&value| !covered[value]).count();
        let (values, on) = candidates.iter().max_by_key(|candidate| gain(&candidate.0)).unwrap();
        if gain(values) == 0 {
            return chosen;
        }
        values.iter().for_each(|&value| covered[value] = true);
        chosen.push(on.clone());
    }
}

fn check(compiler: &str) {
    let combinations = combinations();
    assert!(names().all(|name| combinations.iter().any(|on| on.contains(name))));
    for on in combinations {
        let mut command = Command::new(compiler);
        command
            .arg(folder().join("mod.rs"))
            .arg("--out-dir")
            .arg(scratch(&format!("runtime-{compiler}")));
        command.args([
            "--edition=2024",
            "--crate-type=lib",
            "--crate-name=runtime",
            "--emit=metadata",
        ]);
        command.args([
            "-Dwarnings",
            "--cfg=checked",
            &format!("--check-cfg=cfg({})", CONDITIONS.trim()),
        ]);
        succeed(command.args(on.iter().map(|name| format!("--cfg={name}"))), b"");
    }
}

#[test]
fn every_combination_compiles() {
    check("rustc");
}

#[test]
#[ignore = "needs clippy"]
fn every_combination_passes_clippy() {
    check("clippy-driver");
}
