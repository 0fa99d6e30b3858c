//! Writes seeded random enums that logos accepts. `LEXGEN_SEEDS` multiplies their number.

use fastrand::Rng;
use std::path::PathBuf;
use std::{env, fs};

const ENUMS: u64 = 16;

fn main() {
    println!("cargo::rerun-if-env-changed=LEXGEN_SEEDS");
    let factor: u64 = env::var("LEXGEN_SEEDS").map_or(1, |factor| factor.parse().unwrap());
    let mut calls = String::new();
    for seed in 0..ENUMS * factor {
        let (mut rng, is_text) = (Rng::with_seed(seed), seed % 4 != 3);
        let item = accepted_enum(&mut rng, is_text);
        let text = if is_text { "str" } else { "[u8]" };
        // Some patterns can never win, which only our derive warns of.
        calls += &format!(
            "#[allow(deprecated)] mod enum_{seed} {{ both! {{ seed_{seed}, {text}, crate::random::inputs({seed}); {item} }} }}\n"
        );
    }
    fs::write(PathBuf::from(env::var_os("OUT_DIR").unwrap()).join("random.rs"), calls).unwrap();
}

/// A variant that logos refuses, as it does for a tie, is left out.
fn accepted_enum(rng: &mut Rng, is_text: bool) -> String {
    let skip = if rng.bool() { r#", skip " +""# } else { "" };
    let item = |variants: &str| {
        format!("#[logos(utf8 = {is_text}{skip})] pub enum Token {{\n{variants}}}")
    };
    let mut variants = String::new();
    for index in 0..rng.usize(2..10) {
        let more = format!("{variants}    {} V{index},\n", attribute(rng, is_text));
        if !logos_codegen::generate(item(&more).parse().unwrap())
            .to_string()
            .contains("compile_error")
        {
            variants = more;
        }
    }
    item(&variants)
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

fn attribute(rng: &mut Rng, is_text: bool) -> String {
    let priority =
        if rng.u8(..4) == 0 { format!(", priority = {}", rng.u8(..9)) } else { String::new() };
    let case = if rng.u8(..6) == 0 { ", ignore(case)" } else { "" };
    let callbacks = ["logos::skip", "|lex| lex.span().len().is_multiple_of(2)"];
    let callback =
        if rng.u8(..5) == 0 { format!(", {}", pick(rng, &callbacks)) } else { String::new() };
    if rng.u8(..3) == 0 {
        let letters = (0..rng.u8(1..4)).map(|_| pick(rng, &["a", "b", "é", "→", "1", ".", "\""]));
        return format!("#[token({:?}{callback}{priority}{case})]", String::from_iter(letters));
    }
    let end = if rng.u8(..6) == 0 { pick(rng, &["$", "(?m:$)", r"a(?-u:\b)"]) } else { "" };
    let regex = format!("{}{}{end}", atom(rng, is_text), regex(rng, 2, is_text));
    format!("#[regex({regex:?}{callback}{priority}{case}, allow_greedy = true)]")
}

fn atom(rng: &mut Rng, is_text: bool) -> &'static str {
    let atoms = [
        "a",
        "b",
        "A",
        "é",
        "→",
        "1",
        r"\.",
        "\"",
        r"\n",
        "[ab]",
        "[a-z]",
        "[0-9]",
        "[^a]",
        "[é-ü]",
        ".",
        "(?s:.)",
        "(?i:b)",
        r"\s",
        "[a-z&&[^b]]",
    ];
    if !is_text && rng.u8(..5) == 0 {
        return pick(rng, &[r"(?-u:\xC3)", r"(?-u:[\x80-\xFF])", "(?-u:[^b])"]);
    }
    pick(rng, &atoms)
}

fn regex(rng: &mut Rng, depth: u8, is_text: bool) -> String {
    let part = |rng: &mut Rng| regex(rng, depth - 1, is_text);
    match if depth == 0 { 0 } else { rng.u8(..6) } {
        0 => atom(rng, is_text).into(),
        1 | 2 => part(rng) + &part(rng),
        3 => format!("({}|{})", part(rng), part(rng)),
        _ => format!("(?:{}){}", part(rng), pick(rng, &["*", "+", "?", "{2}", "{0,2}", "*?"])),
    }
}
