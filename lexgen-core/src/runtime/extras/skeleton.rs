//! The program of `lexgen --skeleton`: `PROGRAM [--start CONDITION] [INPUT]` prints what
//! `lexgen scan --format tsv` prints.

use super::io::{BufWriter, Read, Write};
use super::std::process::ExitCode;
use super::*;

struct Call {
    condition: usize,
    input: Vec<u8>,
}

fn fail(status: i32, message: &str) -> ! {
    eprintln!("error: {message}");
    std::process::exit(status)
}

fn read_call() -> Call {
    const USAGE: &str = "the arguments are [--start CONDITION] [INPUT]";
    let (mut condition, mut path) = (0, None);
    let mut arguments = std::env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        if argument == "--start" {
            let name = arguments.next().unwrap_or_else(|| fail(2, USAGE));
            let found = CONDITION_NAMES.iter().position(|known| name == *known);
            condition = found.unwrap_or_else(|| fail(2, &format!("no start condition {name:?}")));
        } else if path.replace(argument).is_some() {
            fail(2, USAGE);
        }
    }
    let mut input = Vec::new();
    let path = path.unwrap_or_else(|| "-".into());
    let read = if path == "-" {
        io::stdin().read_to_end(&mut input)
    } else {
        std::fs::File::open(&path).and_then(|mut file| file.read_to_end(&mut input))
    };
    if let Err(error) = read {
        fail(1, &format!("cannot read {path:?}: {error}"));
    }
    Call { condition, input }
}

fn checked_text(input: &[u8]) -> &Text {
    let valid = decode(input).0;
    if valid.len() < input.len() {
        fail(1, &format!("the input is not valid UTF-8 at byte {}", valid.len()));
    }
    valid
}

/// Each rule of a skeleton has an action of its own, in order.
pub fn print_tokens() -> ExitCode {
    let call = read_call();
    let mut scanner = Scanner::<()>::new(Input::new(checked_text(&call.input)));
    scanner.cursor.condition = call.condition;
    let mut out = BufWriter::new(io::stdout().lock());
    let mut status = ExitCode::SUCCESS;
    let mut print_all = || {
        loop {
            let rule = match Some(scanner.hot())
                .filter(|&action| action != DECLINED)
                .unwrap_or_else(|| scanner.cold())
            {
                SKIP => continue,
                END => break,
                UNMATCHED => 0,
                action => action + 1,
            };
            let span = scanner.span();
            let token = &as_bytes(scanner.input.text())[span.clone()];
            let shown = escape_bytes(token, IS_TEXT);
            writeln!(out, "{rule}\t{}\t{}\t{shown}", span.start, span.end)?;
            if rule == 0 {
                status = ExitCode::FAILURE;
            }
            if span.is_empty() {
                scanner.input();
            }
        }
        out.flush()
    };
    match print_all() {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => fail(1, &error.to_string()),
        _ => status,
    }
}
