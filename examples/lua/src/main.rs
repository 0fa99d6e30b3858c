//! Checks Lua files, as `luac -p` does: `cargo run -p lua-front-end -- FILE...`

use annotate_snippets::Renderer;
use lua_front_end::{Interner, parse};
use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::process::ExitCode;

fn main() -> ExitCode {
    let paths = Vec::from_iter(std::env::args_os().skip(1).map(PathBuf::from));
    if paths.is_empty() {
        eprintln!("usage: lua-front-end FILE...");
        return ExitCode::from(2);
    }
    let renderer = if io::stderr().is_terminal() { Renderer::styled() } else { Renderer::plain() };
    // One interner serves all the files: each scanner borrows it in turn.
    let mut interner = Interner::default();
    let mut status = ExitCode::SUCCESS;
    for path in paths {
        let name = path.to_string_lossy();
        let message = match std::fs::read(&path) {
            Ok(source) => match parse(&source, &mut interner) {
                Ok(_) => continue,
                Err(error) => error.render(&name, &source, &renderer),
            },
            Err(error) => format!("error: cannot read {name}: {error}"),
        };
        eprintln!("{message}");
        status = ExitCode::FAILURE;
    }
    status
}
