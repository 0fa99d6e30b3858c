//! `%option main`: one scanner over the named files in turn, or over standard input.

use super::input::Input;
use super::scanner::Scanner;
use std::boxed::Box;
use std::ffi::OsString;
use std::fmt::{Debug, Display};
use std::io::{self, Read, Write};
use std::process::ExitCode;
use std::string::String;
use std::vec::Vec;

/// `next_error` scans up to the next error, or to the end of the input.
pub fn run<L>(
    mut lexer: L,
    scanner: impl Fn(&mut L) -> &mut Scanner<'static>,
    next_error: impl Fn(&mut L) -> Option<String>,
) -> ExitCode {
    let mut names: Vec<OsString> = std::env::args_os().skip(1).collect();
    if names.is_empty() {
        names.push("-".into());
    }
    let mut status = ExitCode::SUCCESS;
    let mut report = |name: &OsString, message: &dyn Display| {
        // What was printed before the error comes before it on a terminal too.
        let _ = io::stdout().flush();
        std::eprintln!("{}: {message}", name.to_string_lossy().escape_debug());
        status = ExitCode::FAILURE;
    };
    for (index, name) in names.iter().enumerate() {
        let reader = open(name).unwrap_or_else(|error| {
            report(name, &error);
            Box::new(io::empty())
        });
        scanner(&mut lexer).switch_input(Input::new(reader), 0);
        scanner(&mut lexer).reading.more_files = index + 1 < names.len();
        while let Some(message) = next_error(&mut lexer) {
            report(name, &message);
        }
    }
    match io::stdout().flush() {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => report(&"stdout".into(), &error),
        _ => {}
    }
    status
}

fn open(name: &OsString) -> io::Result<Box<dyn Read>> {
    if name == "-" {
        return Ok(Box::new(io::stdin()));
    }
    if std::fs::metadata(name)?.is_dir() {
        return Err(io::Error::other("is a directory"));
    }
    Ok(Box::new(std::fs::File::open(name)?))
}

/// `(&Message(error)).text()` uses `Display` if the error type has it, and `Debug` if not.
pub struct Message<E>(pub E);

pub trait ByDisplay {
    fn text(&self) -> String;
}

impl<E: Display> ByDisplay for Message<E> {
    fn text(&self) -> String {
        std::format!("{}", self.0)
    }
}

pub trait ByDebug {
    fn text(&self) -> String;
}

impl<E: Debug> ByDebug for &Message<E> {
    fn text(&self) -> String {
        std::format!("{:?}", self.0)
    }
}
