//! Small changes to a spec, an input or a consumer that once made a scanner much slower.
//!
//! Each row is the time with the change, over the time without it.

use super::{Bench, print_row};
use crate::inputs::Input;
use crate::language::Language;
use crate::race::{Process, Tokens, race};
use crate::shell;
use crate::targets::{Target, Targets};
use crate::worker::{NUMBERS_AS_TOKENS, Usage, Worker};
use anyhow::{Result, ensure};

/// The bound for a change that should cost nothing: the placing of code alone moves times this much.
const NO_CHANGE: f64 = 1.05;

const ONE_RULE: &str = "\"/*\"{..}\"*/\"";
const BY_CHARACTERS: &str =
    "\"/*\" yy.begin(COMMENT);\n<COMMENT>\"*/\" yy.begin(INITIAL);\n<COMMENT>.|\\n";

struct Case {
    what: &'static str,
    /// Without the change, and with it.
    sides: [(Worker, Input); 2],
    tokens: Tokens,
    bound: f64,
}

pub fn measure(bench: &Bench, targets: &mut Targets) -> Result<()> {
    let cases = cases(bench)?;
    println!("\nHow many times as long a scanner takes after a small change\n");
    let name = |what: &str| format!("{what:<56}");
    print_row(&name(""), bench.consumers.iter().map(|consumer| consumer.label()));
    for Case { what, sides, tokens, bound } in &cases {
        let processes = sides.iter().map(|(worker, input)| Process::start(worker, input));
        let mut processes = processes.collect::<Result<Vec<_>>>()?;
        let mut ratios = Vec::new();
        for &consumer in &bench.consumers {
            let seconds = race(&mut processes, consumer, bench.rounds, *tokens)?;
            ratios.push(seconds[1] / seconds[0]);
        }
        print_row(&name(what), ratios.iter().map(|ratio| format!("{ratio:.2}")));
        targets.add(
            &format!("time with {what}"),
            ratios.into_iter().fold(0.0, f64::max),
            Target::AtMost(*bound),
        );
    }
    super::conditions::measure(bench, targets)
}

fn cases(bench: &Bench) -> Result<Vec<Case>> {
    let (cache, generator) = (&bench.builder.cache, &bench.builder.generator);
    let (c, json) = (Language::named(cache, "c")?, Language::named(cache, "json")?);
    let build = |name: &str, stem: &str, spec: &str, items: &str, place| {
        let scanner = generator.generate(cache, stem, spec)?;
        Worker::lexgen(cache, name, &scanner, items, Usage { place, ..Usage::default() })
    };
    let variant = |language: &Language, name: &str, spec: &str, place| {
        let name = format!("{}-{name}", language.name);
        let worker = build(&name, &language.name, spec, &language.rules.rust_items(), place)?;
        anyhow::Ok((worker, language.inputs[0].clone()))
    };
    let plain = |language: &Language| variant(language, "lexgen", &language.spec, None);
    let mut cases = Vec::new();
    let mut add = |what, sides, tokens, bound| cases.push(Case { what, sides, tokens, bound });

    for (what, language) in [("a last rule `.`, in C", &c), ("a last rule `.`, in JSON", &json)] {
        let (without, _) = language.spec.rsplit_once("\n. ").expect("the spec ends in a catch-all");
        let without = variant(language, "no-catch-all", &format!("{without}\n"), None)?;
        add(what, [without, plain(language)?], Tokens::MayDiffer, NO_CHANGE);
    }

    // With no rule for names there is nothing to hash, so the first of these is the bare DFA.
    let (rules, text) = alike_keywords();
    let input = Input::made(cache, "alike-keywords", &text)?;
    let keywords = |name: &str, last_rule: &str| {
        let spec = format!("%option token=u32\n%%\n[ \\n]+ ;\n{rules}{last_rule}");
        anyhow::Ok((build(name, "keywords", &spec, NUMBERS_AS_TOKENS, None)?, input.clone()))
    };
    let sides =
        [keywords("keywords-alone", "")?, keywords("keywords-and-names", "[A-Z_0-9]+ 1000\n")?];
    add("a rule for names after 1,000 keywords that begin alike", sides, Tokens::Same, NO_CHANGE);

    let code = without_comments(&shell::read(&c.inputs[0].path)?);
    let closed = Input::made(cache, "c-no-comments", &code)?;
    let open = Input::made(cache, "c-open-comment", &format!("/*{code}"))?;
    let sides = [(plain(&c)?.0, closed), (plain(&c)?.0, open)];
    add("a `/*` left open at the top of the input", sides, Tokens::MayDiffer, 2.0);

    let calls = with_calls(&c.spec);
    let promise = "pub struct Promise;\nimpl Promise {\n    pub fn reject(&self) {}\n}\n\
                   pub fn give_up(promise: Promise) {\n    promise.reject();\n}\n";
    let sides = [
        variant(&c, "calls", &calls, None)?,
        variant(&c, "promise", &(calls.clone() + promise), None)?,
    ];
    add("an unrelated `promise.reject()` in the user's code", sides, Tokens::Same, NO_CHANGE);

    let line = variant(&c, "line", &c.spec, Some("scanner.line()"))?;
    add("`line()` for every token", [plain(&c)?, line], Tokens::MayDiffer, 1.4);
    let column = variant(&c, "column", &c.spec, Some("scanner.line() + scanner.column()"))?;
    add("`line()` and `column()` for every token", [plain(&c)?, column], Tokens::MayDiffer, 1.7);

    ensure!(c.spec.contains(ONE_RULE), "the spec of C has lost its rule for comments");
    let manual = format!("%x COMMENT\n{}", c.spec.replace(ONE_RULE, BY_CHARACTERS));
    let sides = [plain(&c)?, variant(&c, "comment-by-characters", &manual, None)?];
    add("comments skipped by `<COMMENT>.|\\n`", sides, Tokens::Same, 1.1);
    Ok(cases)
}

/// The rules of 1,000 keywords like `GL_TEXTURE_MAX_DEPTH_SIZE`, and a text of them in no order.
fn alike_keywords() -> (String, String) {
    let parts = [
        "MIN MAX BASE CUBE RED GREEN BLUE ALPHA SHARED COMPRESSED",
        "DEPTH WIDTH HEIGHT LEVEL FILTER BORDER BUFFER COORD WRAP LOD",
        "SIZE TYPE MODE BIAS ARRAY BINDING OFFSET FORMAT EXT ARB",
    ];
    let mut keywords = vec![String::from("GL_TEXTURE")];
    for words in parts {
        let longer =
            |head: &String| Vec::from_iter(words.split(' ').map(|word| format!("{head}_{word}")));
        keywords = keywords.iter().flat_map(longer).collect();
    }
    let rules = keywords.iter().enumerate().map(|(kind, word)| format!("\"{word}\" {kind}\n"));
    let mut random = fastrand::Rng::with_seed(1);
    let text = (0..50_000).map(|_| format!("{}\n", keywords[random.usize(..keywords.len())]));
    (rules.collect(), text.collect())
}

/// The result has no `/*` or `*/`, not even in a string.
fn without_comments(code: &str) -> String {
    let before_comment = |piece: &str| piece.split("/*").next().unwrap_or(piece).to_owned() + " ";
    code.split("*/").map(before_comment).collect()
}

/// The spec with each token passed through a function, as actions that do some work would.
fn with_calls(spec: &str) -> String {
    let line = |line: &str| match line.split_once("Token::") {
        Some((pattern, token)) => format!("{pattern}checked(Token::{token})\n"),
        None => format!("{line}\n"),
    };
    String::from_iter(spec.lines().map(line))
        + "%%\nfn checked(token: Token) -> Token {\n    token\n}\n"
}
