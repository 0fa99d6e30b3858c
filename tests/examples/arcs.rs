//! Compares compiled scanners with the interpreter on every arc of each flex spec in a folder:
//! `cargo run -p lexgen-tests --example arcs -- FOLDER [default] [tables] [simd]`.

use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::Dialect;
use lexgen_tests::trace::arcs::{Comparison, Variant};
use std::process::ExitCode;

/// So many specs go into one call of rustc.
const BATCH: usize = 15;

fn main() -> ExitCode {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let folder = arguments.first().and_then(|folder| std::fs::read_dir(folder).ok());
    let variant = |word: &String| {
        Variant::ALL.into_iter().find(|variant| format!("{variant:?}").eq_ignore_ascii_case(word))
    };
    let variants: Option<Vec<Variant>> = arguments.iter().skip(1).map(variant).collect();
    let (Some(folder), Some(variants)) = (folder, variants) else {
        eprintln!("the arguments are FOLDER [default] [tables] [simd]");
        return ExitCode::from(2);
    };
    let variants = if variants.is_empty() { &Variant::ALL[..] } else { &variants };
    let mut paths = Vec::from_iter(folder.map(|entry| entry.unwrap().path()));
    paths.retain(|path| path.is_file());
    paths.sort();

    let (mut status, mut specs) = (ExitCode::SUCCESS, 0);
    for batch in paths.chunks(BATCH) {
        let mut comparison = Comparison::new("arcs-folder");
        for path in batch {
            let source = Source::verbatim(path.to_string_lossy(), std::fs::read(path).unwrap());
            match comparison.add(&source, Dialect::Flex, variants) {
                Ok(_) => specs += 1,
                Err(errors) => {
                    println!("{errors}");
                    status = ExitCode::FAILURE;
                }
            }
        }
        match comparison.run() {
            Ok(probes) => println!("{probes} probes agree; {specs} of {} specs done", paths.len()),
            Err(differences) => {
                println!("{differences}");
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
