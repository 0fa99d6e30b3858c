//! Lua's own compiler judges what is valid. Needs the Debian packages lua5.4 and neovim-runtime.

use crate::errors::{INVALID, VALID};
use annotate_snippets::Renderer;
use fastrand::Rng;
use lua_front_end::lexer::{Lexer, State};
use lua_front_end::{Interner, parse};
use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

const REAL_LUA: &str = "/usr/share/nvim/runtime";

/// What a mutation may put in, divided by blanks.
const PIECES: &str = "end do then else until return break local function goto ::a:: <const> ... .. \
    . : , ; = ( ) { } [ ] [[ ]] [=[ ]=] -- --[[ ' \" \\ \\x \\u{ \\z \\9 0x 1e 1 - ~ # x é \r \n \0";

/// Whether `source` is valid, on which the two must agree.
fn verdict(source: &[u8]) -> bool {
    let mut command = Command::new("luac5.4");
    command.args(["-p", "-"]).stdin(Stdio::piped()).stderr(Stdio::piped());
    let mut luac = command.spawn().expect("luac5.4 is installed");
    // It stops reading at the first error.
    _ = luac.stdin.take().unwrap().write_all(source);
    let theirs = luac.wait_with_output().unwrap();
    let ours = parse(source, &mut Interner::default());
    let ours = ours.err().map(|error| error.render("ours", source, &Renderer::plain()));
    let [text, message] = [source, &theirs.stderr].map(String::from_utf8_lossy);
    assert_eq!(
        ours.is_none(),
        theirs.status.success(),
        "{text}\n{message}{}",
        ours.clone().unwrap_or_default()
    );
    ours.is_none()
}

/// A comparison shows little unless both verdicts are common.
fn compare(count: usize, mut source: impl FnMut() -> Vec<u8>) {
    let valid = (0..count).filter(|_| verdict(&source())).count();
    assert!((count / 10..count * 9 / 10).contains(&valid), "{valid} of {count} are valid");
}

fn lua_files(folder: &Path) -> Vec<Vec<u8>> {
    let entries = fs::read_dir(folder).expect("neovim-runtime is installed");
    let mut paths = Vec::from_iter(entries.map(|entry| entry.unwrap().path()));
    paths.sort();
    let contents = |path: &Path| match path.extension() {
        _ if path.is_dir() => lua_files(path),
        Some(extension) if extension == "lua" => vec![fs::read(path).unwrap()],
        _ => Vec::new(),
    };
    paths.iter().flat_map(|path| contents(path)).collect()
}

/// Drops, replaces or splits a token, or puts something before it.
fn mutate(source: &[u8], rng: &mut Rng) -> Vec<u8> {
    let mut interner = Interner::default();
    let tokens = Lexer::with_state(source, State::new(&mut interner)).spanned().flatten();
    let spans = Vec::from_iter(tokens.map(|(start, _, end)| start..end));
    let mut token = || rng.choice(&spans).cloned().unwrap_or_default();
    let (span, other) = (token(), token());
    let piece = rng.choice(Vec::from_iter(PIECES.split(' '))).unwrap().as_bytes();
    let inside = rng.usize(span.start..=span.end);
    let (removed, added) = match rng.u8(..5) {
        0 => (span, &b""[..]),
        1 => (span, &source[other]),
        2 => (span, piece),
        3 => (span.start..span.start, piece),
        _ => (inside..inside, piece),
    };
    [&source[..removed.start], added, &source[removed.end..]].concat()
}

/// Statements that are grammatical, so that only the rules of scope decide.
fn block(depth: usize, rng: &mut Rng) -> String {
    const SIMPLE: &[&str] = &[
        "goto @",
        "::@::",
        "goto @ local @ ::@::",
        "break",
        ";",
        "local @",
        "local @ <const> = 1",
        "local @ <close>, @ <const>",
        "@ = 1",
        "@.x = 1",
        "f(...)",
    ];
    const COMPOUND: &[&str] = &[
        "do # end",
        "while @ do # end",
        "repeat # until @",
        "if @ then # else # end",
        "for @ = 1, 2 do # end",
        "for @, @ in f do # end",
        "function @(@) # end",
        "local function @(...) # end",
        "local @ <const> = function() # end",
    ];
    let mut text = String::new();
    for _ in 0..rng.usize(1..4) {
        let forms = if depth > 0 && rng.u8(..3) == 0 { COMPOUND } else { SIMPLE };
        for symbol in rng.choice(forms).unwrap().chars().chain(['\n']) {
            match symbol {
                '@' => text.push(rng.char('a'..='b')),
                '#' => text += &block(depth - 1, rng),
                _ => text.push(symbol),
            }
        }
    }
    text
}

#[test]
#[ignore = "needs luac5.4"]
fn the_cases_of_the_other_tests_are_right() {
    VALID.iter().for_each(|source| assert!(verdict(source.as_bytes())));
    INVALID.iter().for_each(|case| assert!(!verdict(case.0.as_bytes())));
}

#[test]
#[ignore = "needs luac5.4 and neovim-runtime"]
fn real_lua_and_its_mutations() {
    let mut files = lua_files(Path::new(REAL_LUA));
    assert!(files.len() >= 20 && files.iter().all(|file| verdict(file)));
    // Most of a long file would only be parsed again as it was.
    files.retain(|file| file.len() < 10_000);
    let mut rng = Rng::with_seed(1);
    compare(600, || mutate(rng.choice(&files).unwrap(), &mut rng));
}

#[test]
#[ignore = "needs luac5.4"]
fn random_jumps_and_scopes() {
    let mut rng = Rng::with_seed(2);
    compare(800, || block(3, &mut rng).into_bytes());
}
