//! The files of the run time fit together, whichever of them a spec calls for.

use lexgen_core::internal::spec::calls::{CALLS, Need};
use lexgen_tests::{Program, generate, output, scratch, succeed};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A spec has at most one line of each group: an option, code, or a rule.
const GROUPS: &[&[&str]] = &[
    &["%option stream", "%option stream send", "%option feed", "%option main", "%option no_std"],
    &["%option bytes"],
    &["%option default", "%option nodefault"],
    &["%option merge-unmatched"],
    &["%option keep-bom"],
    &["%option newline=any"],
    &["%option columns=bytes", "%option columns=utf16"],
    &["%option tab-width=4"],
    &["%option simd"],
    &["%option tables", "%option direct"],
    &["%option debug"],
    &["%option stack"],
    &["%option reject"],
    &["%option spellings"],
    &["%option name=Words", "%option visibility=pub(crate)"],
    &["%option generics=\"<T: Default> where T: Copy\" state=T"],
    &["%option error=String into-error=to_text"],
    &["%before{ yy.line(); }"],
    &["%after{ *yytoken += (yytext.len() + yy.line()) as i32; }"],
    &["  let _unused = 0;", "  yy.line();"],
    &["<<EOF>> 1"],
    &["(?<x>x+)y (x.len() + yy.span_of(x).end) as i32"],
    &["z*y+/y*z+ 1", "z+$ 1", "z+/{!}zy 1"],
    &["if|else|while|return|break|continue 1\n[g-w]+ 2", "\\p{Greek}+ 1"],
    &["0 { yy.less(yytext.len() - 1); 1 }"],
    &["1 yy.more();"],
    &["2 yy.reject();"],
    &["3 yy.emit(1);", "3 yy.emit_at(1, yy.span());"],
    &["4 yy.echo();"],
    &["5 yy.mark_start();"],
    &["6 yy.set_line(yy.line() + 1);"],
    &["7 yy.set_line_start(true);"],
    &["8 yy.push_state(INITIAL);"],
    &["9 yy.unput(Default::default());"],
    &["_ yy.push_input(std::io::empty());"],
    &["! { let _handed_on = &mut *yy; }", "! { yy.count(); }"],
];

fn spec_of(lines: &[&str]) -> String {
    let (definitions, rules): (Vec<&str>, _) = lines.iter().partition(|line| line.starts_with('%'));
    let helper =
        "#[allow(dead_code)]\nfn to_text(error: impl ToString) -> String { error.to_string() }";
    // clippy must find no fault with the marks for rustfmt among these.
    let helper =
        format!("/* a /* nested */\n\ncomment */\n\n// another\n\n{helper}\n\n// the last");
    format!("{}\n%%\n{}\na 1\n%%\n{helper}\n", definitions.join("\n"), rules.join("\n"))
}

/// Whether lexgen takes these lines together. It refuses some options with `no_std`, for one.
fn is_valid(lines: &[&str]) -> bool {
    lexgen_core::compile("pair.l", &spec_of(lines)).is_ok()
}

/// Few specs, which between them have every valid choice from every two groups. A choice is a line
/// or none.
fn specs() -> Vec<String> {
    let choices =
        |group: usize| GROUPS[group].iter().copied().chain([""]).map(move |it| (group, it));
    let all = Vec::from_iter((0..GROUPS.len()).flat_map(choices));
    let pairs = all.iter().flat_map(|&one| all.iter().map(move |&other| (one, other)));
    // Only the kind of input, the unit and `main` rule anything out.
    let is_possible = |&(one, other): &((usize, &str), (usize, &str))| match one.0 {
        0 => is_valid(&[one.1, other.1]),
        1 => is_valid(&["%option stream", one.1, other.1]),
        _ => true,
    };
    let pairs = BTreeSet::from_iter(pairs.filter(|(one, other)| one.0 < other.0));
    let (possible, impossible): (BTreeSet<_>, BTreeSet<_>) =
        pairs.into_iter().partition(is_possible);
    let (mut left, mut specs, mut rng) = (possible, Vec::new(), fastrand::Rng::with_seed(1));
    while let Some(&(first, second)) = left.first() {
        let mut chosen = vec![first, second];
        let mut groups =
            Vec::from_iter((0..GROUPS.len()).filter(|&it| it != first.0 && it != second.0));
        let fixed = groups.partition_point(|&group| group < 2);
        rng.shuffle(&mut groups[fixed..]);
        for group in groups {
            let with = |new, set: &BTreeSet<_>| {
                chosen.iter().filter(|&&old| set.contains(&(old.min(new), old.max(new)))).count()
            };
            let allowed = choices(group).filter(|&new| with(new, &impossible) == 0);
            chosen.push(allowed.max_by_key(|&new| (with(new, &left), rng.u8(..))).unwrap());
        }
        left.retain(|(one, other)| !(chosen.contains(one) && chosen.contains(other)));
        chosen.sort_unstable();
        specs.push(spec_of(&Vec::from_iter(chosen.iter().map(|choice| choice.1))));
    }
    // Some files are there only if nearly everything is absent.
    specs.push(spec_of(&["%option no_std"]));
    let keywords =
        "as|break|const|continue|crate|else|enum|extern|false|for|impl|loop|match|while 1";
    specs.push(spec_of(&[keywords, "[a-z_]+ 2"]));
    specs
}

fn scanners() -> &'static [String] {
    static SCANNERS: std::sync::OnceLock<Vec<String>> = std::sync::OnceLock::new();
    SCANNERS.get_or_init(|| specs().iter().map(|spec| generate(spec, &[]).0).collect())
}

fn check(compiler: &str, edition: &str, flags: &[&str], change: impl Fn(&str) -> String) {
    let mut program = Program::new(&format!("pairs-{compiler}"));
    for (index, scanner) in scanners().iter().enumerate() {
        // Only at the root of a program is `main` used.
        let used = if scanner.contains("\nfn main()") { "pub fn run() { main(); }" } else { "" };
        program.module(&format!("pair_{index}"), &(change(scanner) + used));
    }
    program.edition(edition).flags(flags).check(compiler, "extern crate core;");
}

/// The oldest edition is the strictest about paths and closures. The newest is used everywhere else.
#[test]
fn every_pair_of_options_builds_without_a_warning() {
    check("rustc", "2015", &["-Dwarnings"], str::to_owned);
}

/// A scanner allows clippy's lints, since newer ones must not fail a user's build. Here the run time
/// is held to them.
#[test]
#[ignore = "needs clippy"]
fn the_run_time_passes_clippy() {
    let linted = |scanner: &str| {
        let (own, run_time) = scanner.split_once("// The rest is lexgen's run time").unwrap();
        format!("{own}//{}", run_time.replace("\n    mod ", "\n    #[warn(clippy::all)] mod "))
    };
    // For a later edition it would advise chains of `let`, which the others lack.
    check("clippy-driver", "2021", &["-Dwarnings"], linted);
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

#[test]
fn every_file_is_pasted_as_it_is_written() {
    let without_indentation =
        |text: &str| Vec::from_iter(text.lines().map(str::trim_start)).join("\n");
    let pasted = without_indentation(&scanners().concat());
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../lexgen-core/src/runtime");
    // The first only declares the others, and the next two serve `--skeleton`.
    let is_special =
        |path: &PathBuf| ["mod.rs", "skeleton.rs", "escape.rs"].iter().any(|it| path.ends_with(it));
    let is_pasted = |path: &PathBuf| {
        pasted.contains(&without_indentation(&std::fs::read_to_string(path).unwrap()))
    };
    let missing = Vec::from_iter(
        files_under(&folder).into_iter().filter(|it| !is_special(it) && !is_pasted(it)),
    );
    assert_eq!(missing, [] as [PathBuf; 0]);
}

#[test]
fn lines_keep_to_about_120_columns() {
    // Deep within `next`, a spec with every kind of code around its actions has a few longer ones.
    for scanner in scanners() {
        let long = Vec::from_iter(scanner.lines().filter(|line| line.len() > 120));
        assert!(long.len() < 20 && long.iter().all(|line| line.len() < 160), "{long:#?}");
    }
}

#[test]
#[ignore = "needs rustfmt"]
fn rustfmt_leaves_a_scanner_as_it_is() {
    let untidy = "%top{\n//! Words.\n#![allow(unused)]\n}\n%{\n    // why\n  use std::{io,fmt};use std::cell::Cell;\n\n\n\
        struct  A ;   // a note\nthread_local!(static  B: u8=1);\n    // the end\n%}\n%%\na  { 1+1 }\n%%\n fn  f( ) { }\n\n\n // last\n";
    let folder = scratch("rustfmt");
    let mut rustfmt = Command::new("rustfmt");
    for (index, scanner) in [generate(untidy, &[]).0].iter().chain(&scanners()[..6]).enumerate() {
        let path = folder.join(format!("scanner_{index}.rs"));
        std::fs::write(&path, scanner).unwrap();
        rustfmt.arg(path);
    }
    let checked = output(rustfmt.args(["--check", "--edition=2021"]), b"");
    assert_eq!(String::from_utf8_lossy(&checked.stdout), "");
    succeed(&mut rustfmt, b"");
}

/// Each method is written from the table, so a row that the run time lacks fails to build above.
#[test]
fn every_call_is_in_some_scanner_and_in_the_manual() {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs");
    let manual = String::from_iter(files_under(&docs).iter().flat_map(std::fs::read_to_string));
    for call in CALLS {
        let forwarded = format!("self.scanner.{}(", call.name);
        assert!(scanners().iter().any(|scanner| scanner.contains(&forwarded)), "{}", call.name);
        let is_always = scanners().iter().all(|scanner| scanner.contains(&forwarded));
        assert_eq!(is_always, matches!(call.need, Need::Nothing | Need::Less), "{}", call.name);
        assert!(manual.contains(&format!("{}(", call.name)), "{} is not in docs/", call.name);
    }
}
