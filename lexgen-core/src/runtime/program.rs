//! `%option main`: one scanner over the named files in turn, or over standard input.
#![cfg(main)]

use super::*;
use core::fmt;
use std::boxed::Box;
use std::ffi::OsString;
use std::io;
use std::process::ExitCode;
use std::string::String;
use std::vec::Vec;

pub struct Program {
    /// The file that is being read, and those that are left, the next one last.
    name: OsString,
    left: Vec<OsString>,
    has_failed: bool,
}

impl Scanner<'_> {
    pub fn start_program(&mut self) {
        exit_quietly_on_closed_pipe();
        let mut left: Vec<OsString> = std::env::args_os().skip(1).rev().collect();
        if left.is_empty() {
            left.push("-".into());
        }
        self.reading.program = Some(Program { name: OsString::new(), left, has_failed: false });
        self.next_file();
    }

    /// Goes on with the next file. One that cannot be opened counts as empty.
    pub fn next_file(&mut self) -> bool {
        let Some(program) = &mut self.reading.program else { return false };
        let Some(name) = program.left.pop() else { return false };
        let opened = open(&name);
        program.name = name;
        let reader = opened.unwrap_or_else(|error| {
            self.report(&std::format!("{error}"));
            Box::new(io::empty())
        });
        self.switch_input(Input::new(Box::new(Source { reader, is_first_read: true })), 0);
        true
    }

    pub fn report(&mut self, message: &str) {
        // What was printed before the error comes before it on a terminal too.
        self.flush_output();
        if let Some(program) = &mut self.reading.program {
            program.has_failed = true;
            std::eprintln!("{}: {message}", program.name.to_string_lossy().escape_debug());
        }
    }

    pub fn end_program(&mut self) -> ExitCode {
        let flushed = io::Write::flush(&mut io::stdout());
        let failure = flushed.err().filter(|error| error.kind() != io::ErrorKind::BrokenPipe);
        if let Some(error) = &failure {
            std::eprintln!("stdout: {error}");
        }
        let has_failed = self.reading.program.as_ref().is_some_and(|program| program.has_failed);
        if has_failed || failure.is_some() { ExitCode::FAILURE } else { ExitCode::SUCCESS }
    }
}

/// `print!` panics when the reader of a pipe has left, where a Unix filter just ends.
fn exit_quietly_on_closed_pipe() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let message = panic.payload().downcast_ref::<String>().map_or("", String::as_str);
        let code = message
            .strip_prefix("failed printing to stdout")
            .and_then(|cause| cause.strip_suffix(')')?.rsplit_once("(os error ")?.1.parse().ok());
        match code.map(|code| io::Error::from_raw_os_error(code).kind()) {
            Some(io::ErrorKind::BrokenPipe) => std::process::exit(0),
            _ => usual(panic),
        }
    }));
}

fn open(name: &OsString) -> io::Result<Box<dyn io::Read + Send>> {
    if name == "-" {
        return Ok(Box::new(io::stdin()));
    }
    if std::fs::metadata(name)?.is_dir() {
        return Err(io::Error::other("is a directory"));
    }
    Ok(Box::new(std::fs::File::open(name)?))
}

/// A file or standard input, which is waited for if it is not ready.
struct Source {
    reader: Box<dyn io::Read + Send>,
    is_first_read: bool,
}

impl io::Read for Source {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut pause = std::time::Duration::from_micros(50);
        let count = loop {
            match self.reader.read(buffer) {
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => {
                    std::thread::sleep(pause)
                }
                result => break result?,
            }
            pause = (2 * pause).min(std::time::Duration::from_millis(20));
        };
        if core::mem::take(&mut self.is_first_read) && is_utf16(&buffer[..count]) {
            let message =
                "it is UTF-16, and this program reads UTF-8: convert it, as by `iconv -f UTF-16`";
            return Err(io::Error::new(io::ErrorKind::InvalidData, message));
        }
        Ok(count)
    }
}

#[cfg(text)]
/// By its mark, or by the zeros that are half of each Latin letter, and of nothing else.
fn is_utf16(start: &[u8]) -> bool {
    let zeros = |side: usize| start.chunks_exact(2).filter(|unit| unit[side] == 0).count();
    let (fewer, more) = (zeros(0).min(zeros(1)), zeros(0).max(zeros(1)));
    let has_mark = core::matches!(start, [0xff, 0xfe, ..] | [0xfe, 0xff, ..]);
    has_mark || (more >= 3 && 4 * more > start.len() && 16 * fewer <= more)
}

#[cfg(not(text))]
/// Rules for bytes may be meant for any encoding.
fn is_utf16(_: &[u8]) -> bool {
    false
}

/// `(&Message(error)).text()` uses `Display` if the error type has it, and `Debug` if not.
pub struct Message<E>(pub E);

pub trait ByDisplay {
    fn text(&self) -> String;
}

impl<E: fmt::Display> ByDisplay for Message<E> {
    fn text(&self) -> String {
        std::format!("{}", self.0)
    }
}

pub trait ByDebug {
    fn text(&self) -> String;
}

impl<E: fmt::Debug> ByDebug for &Message<E> {
    fn text(&self) -> String {
        std::format!("{:?}", self.0)
    }
}
