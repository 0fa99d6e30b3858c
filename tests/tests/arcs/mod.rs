//! Compiled scanners against the interpreter, on every arc of the unoptimised DFA and on the near
//! misses of each keyword. `examples/arcs.rs` does the same for a folder of flex specs.

mod random;

use lexgen_core::internal::emit::{LeftOut, statistics};
use lexgen_core::internal::pipeline::Compiled;
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::Dialect;
use lexgen_tests::trace::arcs::{Comparison, Variant};
use std::path::Path;

#[test]
fn the_examples() {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples");
    let folders = examples.read_dir().unwrap().map(|entry| entry.unwrap().path().join("src"));
    let files = folders.flat_map(|folder| folder.read_dir().into_iter().flatten());
    let mut paths = Vec::from_iter(files.map(|entry| entry.unwrap().path()));
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "l"));
    paths.sort();
    assert!(paths.len() >= 8, "{paths:?}");

    let mut comparison = Comparison::new("arcs-examples");
    for path in paths {
        let source = Source::new(path.to_string_lossy(), &std::fs::read(&path).unwrap()).unwrap();
        // Each scanner takes a second or two, so not every spec has every variant.
        let variants: &[Variant] = match path.file_name().unwrap().to_str().unwrap() {
            "c.l" => &Variant::ALL,
            "json.l" | "rust.l" => &[Variant::Default, Variant::Simd],
            "csv.l" | "facts.l" | "prose.l" => &[Variant::Default, Variant::Sample],
            "sql.l" => &[Variant::Default, Variant::Tables],
            _ => &[Variant::Default],
        };
        comparison
            .add(&source, Dialect::Lexgen, variants)
            .unwrap_or_else(|errors| panic!("{errors}"));
    }
    let probes = comparison.run().unwrap_or_else(|differences| panic!("{differences}"));
    assert!(probes > 100_000, "only {probes} probes");
}

#[test]
fn literals_under_any_other_rule() {
    const VARIANTS: [Variant; 4] =
        [Variant::Default, Variant::Tables, Variant::Sample, Variant::Simd];
    let seeds = 0..lexgen_tests::seeds(random::ROUND as u64).end as usize;
    let (mut comparison, mut hashed) = (Comparison::new("arcs-random"), 0);
    for seed in seeds.clone() {
        let spec = random::spec(seed);
        let name = format!("seed{seed}.l");
        std::fs::write(lexgen_tests::scratch("arcs-random").join(&name), &spec).unwrap();
        let source = Source::new(name, spec.as_bytes()).unwrap();
        let compiled = comparison.add(&source, Dialect::Lexgen, &[VARIANTS[seed % VARIANTS.len()]]);
        let Compiled { spec, automaton, .. } = compiled.unwrap_or_else(|errors| panic!("{errors}"));
        let plan = statistics(&spec, &automaton);
        assert!(
            !plan.left_out.iter().any(|it| matches!(it, LeftOut::FailedCheck(_))),
            "seed {seed}"
        );
        hashed += usize::from(plan.hashed_keywords > 0);
    }
    comparison.run().unwrap_or_else(|differences| panic!("{differences}"));
    assert!(2 * hashed >= seeds.len(), "only {hashed} specs have hashed keywords");
}

/// The tables for characters beyond ASCII are worked out by rustc, in blocks of 64.
#[test]
fn every_character_has_its_class() {
    let ends: [u32; 22] = [
        0x80, 0x81, 0x3b1, 0x7ff, 0x801, 0x83f, 0x840, 0x8c0, 0x8c1, 0x8c2, 0x1000, 0x2201, 0x22ff,
        0xd7c1, 0xd7ff, 0xe001, 0xffc0, 0xffff, 0x10001, 0x1f600, 0x10ffff, 0x110000,
    ];
    let rule = |(index, ends): (usize, &[u32])| {
        format!("[\\u{{{:x}}}-\\u{{{:x}}}] {}\n", ends[0], ends[1] - 1, index % 3)
    };
    let spec = format!("%%\n{}", String::from_iter(ends.windows(2).enumerate().map(rule)));
    let driver = r#"fn main() {
        let text = String::from_iter('\u{80}'..=char::MAX);
        let (mut scanner, mut last) = (wide::Lexer::new(&text), -1);
        for symbol in text.chars() {
            let token = scanner.next().unwrap().unwrap();
            if std::mem::replace(&mut last, token) != token {
                println!("{:x} {token}", symbol as u32);
            }
        }
    }"#;
    let expected =
        ends[..21].iter().enumerate().map(|(index, end)| format!("{end:x} {}\n", index % 3));
    assert_eq!(
        lexgen_tests::run("wide", &[("wide", &spec, &[])], driver),
        String::from_iter(expected)
    );
}
