// The program that `lexgen run` makes of a spec without a `main`. This file is pasted after the
// scanner, where `yy_scanner!` makes one for an input.

use std::fmt::{Debug, Display};
use std::io::{self, Read, Write};
use std::process::ExitCode;

pub fn main() -> ExitCode {
    let mut paths = Vec::from_iter(std::env::args_os().skip(1));
    if paths.is_empty() {
        paths.push("-".into());
    }
    let mut status = ExitCode::SUCCESS;
    for path in &paths {
        let name = String::from_iter(path.to_string_lossy().chars().map(visible));
        let prefix = if paths.len() > 1 { format!("{name}:") } else { String::new() };
        match open(path).and_then(|reader| print_tokens(reader, &prefix)) {
            Ok(true) => {}
            Ok(false) => status = ExitCode::FAILURE,
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
            Err(error) => {
                eprintln!("error: cannot scan `{name}`: {error}");
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}

fn open(path: &std::ffi::OsStr) -> io::Result<Box<dyn Read + Send>> {
    match path == "-" {
        true => Ok(Box::new(io::stdin())),
        false if std::path::Path::new(path).is_dir() => Err(io::Error::other("it is a folder")),
        false => Ok(Box::new(std::fs::File::open(path)?)),
    }
}

/// Says whether the input had no error.
fn print_tokens(reader: Box<dyn Read + Send>, prefix: &str) -> io::Result<bool> {
    let mut buffer = Vec::<u8>::new();
    let mut scanner = yy_scanner!(reader, &mut buffer);
    let mut is_valid = true;
    while let Some(item) = Iterator::next(&mut scanner) {
        is_valid &= item.is_ok();
        let value = match &item {
            Ok(token) => (&&Token(token)).show(),
            Err(error) => format!("error: {}", (&&&Error(error)).show()),
        };
        let value = String::from_iter(value.chars().map(visible));
        let place = format!("{prefix}{}:{}", scanner.line(), scanner.column());
        let (text, width) = (scanner.slice().quoted(), prefix.len() + 6);
        // Line by line, so that what the actions print stays in its place.
        writeln!(io::stdout(), "{place:width$} {value:23} {text}")?;
    }
    Ok(is_valid)
}

fn read_all(mut reader: impl Read, buffer: &mut Vec<u8>) -> io::Result<&[u8]> {
    reader.read_to_end(buffer)?;
    Ok(buffer)
}

fn as_text(bytes: &[u8]) -> io::Result<&str> {
    std::str::from_utf8(bytes).map_err(|error| {
        let at = error.valid_up_to();
        io::Error::other(format!(
            "the byte at offset {at} is not UTF-8; save it as UTF-8, or use `%option bytes`"
        ))
    })
}

/// A character that cannot act on a terminal.
fn visible(character: char) -> String {
    if character.is_control() { character.escape_debug().collect() } else { character.into() }
}

trait Quoted {
    fn quoted(&self) -> String;
}

impl Quoted for str {
    fn quoted(&self) -> String {
        format!("{self:?}")
    }
}

impl Quoted for [u8] {
    fn quoted(&self) -> String {
        format!("\"{}\"", self.escape_ascii())
    }
}

// A method call tries the receiver with the most `&` first. So an error is shown by `Display` if it
// can be, and else like a token: by `Debug` if it can be.
struct Token<'a, T>(&'a T);
struct Error<'a, T>(&'a T);

trait Show {
    fn show(&self) -> String;
}

impl<T: Display> Show for &&Error<'_, T> {
    fn show(&self) -> String {
        self.0.to_string()
    }
}

impl<T: Debug> Show for &Error<'_, T> {
    fn show(&self) -> String {
        format!("{:?}", self.0)
    }
}

impl<T> Show for Error<'_, T> {
    fn show(&self) -> String {
        "(no Debug)".into()
    }
}

impl<T: Debug> Show for &Token<'_, T> {
    fn show(&self) -> String {
        format!("{:?}", self.0)
    }
}

impl<T> Show for Token<'_, T> {
    fn show(&self) -> String {
        "(no Debug)".into()
    }
}
