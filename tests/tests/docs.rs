//! Every `lex` block of the manual generates without a warning, and compiles.

use lexgen_tests::{Program, generate};
use std::fs;
use std::path::Path;

#[test]
fn every_spec_in_the_manual_compiles() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let folders = ["", "docs", "lexgen-core", "lexgen-cli", "lexgen-macro"];
    let files = folders.map(|folder| fs::read_dir(root.join(folder)).unwrap());
    let pages = files.into_iter().flatten().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|page| page.extension().is_some_and(|extension| extension == "md"));
    // The command's tests follow the tutorial, whose first spec has a mistake on purpose.
    let pages = pages.filter(|page| !page.ends_with("tutorial.md"));
    let mut program = Program::new("docs");
    let (mut count, mut warnings) = (0, String::new());
    for page in pages {
        let name = page.strip_prefix(root).unwrap().to_string_lossy().to_lowercase();
        let name = name.replace(|sign: char| !sign.is_alphanumeric(), "_");
        for (line, spec) in specs(&fs::read_to_string(&page).unwrap()) {
            let (scanner, messages) = generate(&spec, &[]);
            if !messages.is_empty() {
                warnings += &format!("{}:{line}:\n{messages}\n", page.display());
            }
            program.module(&format!("{name}_line_{line}"), &scanner);
            count += 1;
        }
    }
    assert!(warnings.is_empty(), "{warnings}");
    assert!(count > 0, "the manual shows no spec");
    // An example need not use all that it declares, and its `main` is in a module here.
    program.flags(&["-Dwarnings", "-Adead_code"]).check("rustc", "");
}

/// Each fenced `lex` block, with the line of its fence.
fn specs(page: &str) -> Vec<(usize, String)> {
    let mut blocks = Vec::new();
    let mut lines = page.lines().zip(1..);
    while let Some((line, number)) = lines.next() {
        if let Some(indent) = line.strip_suffix("```lex").filter(|indent| indent.trim().is_empty())
        {
            let body = lines.by_ref().map(|(line, _)| line.strip_prefix(indent).unwrap_or(line));
            let body = body.take_while(|line| *line != "```").flat_map(|line| [line, "\n"]);
            blocks.push((number, body.collect()));
        }
    }
    blocks
}

#[test]
fn the_readme_shows_its_example_and_that_builds_with_a_bare_rustc() {
    let spec = include_str!("../../examples/words.l");
    assert_eq!(specs(include_str!("../../README.md"))[0].1, spec);
    let program = Program::new("readme").edition("2015").build(&generate(spec, &[]).0);
    let tokens = "Ok(Let)\nOk(Name(\"größe\"))\nOk(Equals)\nOk(Number(\"42\"))\n";
    assert_eq!(program.run(&[], b""), tokens);
}
