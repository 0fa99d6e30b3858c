//! `%option main`: one scanner over the named files in turn, or over standard input.

use super::std::ffi::OsString;
use super::std::process::ExitCode;
use super::*;

/// Text in another encoding has an invalid sequence in every other word. So many are shown a file.
const MOST_INVALID: usize = 10;

pub struct Program {
    /// The file that is being read, and those that are left, the next one last.
    name: OsString,
    left: Vec<OsString>,
    invalid_sequences: usize,
    /// The last error was such a sequence, and is only counted.
    is_hushed: bool,
    has_failed: bool,
}

impl Program {
    pub fn note_invalid_sequence(&mut self) {
        self.invalid_sequences += 1;
        self.is_hushed = self.invalid_sequences > MOST_INVALID;
    }
}

impl<Item> Scanner<'_, Item> {
    pub fn start_program(&mut self) {
        exit_when_printing_fails();
        let mut left: Vec<OsString> = std::env::args_os().skip(1).rev().collect();
        if left.is_empty() {
            left.push("-".into());
        }
        let (name, is_hushed, has_failed) = (OsString::new(), false, false);
        self.reading.program =
            Some(Program { name, left, invalid_sequences: 0, is_hushed, has_failed });
        self.next_file();
    }

    /// Goes on with the next file. One that cannot be opened counts as empty.
    pub fn next_file(&mut self) -> bool {
        self.end_file();
        let Some(program) = &mut self.reading.program else { return false };
        let Some(name) = program.left.pop() else { return false };
        let opened = open(&name);
        program.name = name;
        let reader = opened.unwrap_or_else(|error| {
            self.report(&error.to_string());
            Box::new(io::empty())
        });
        self.switch_input(Input::new(Some(Box::new(File { reader, is_first_read: true }))), 0);
        true
    }

    fn end_file(&mut self) {
        let Some(program) = &mut self.reading.program else { return };
        program.is_hushed = false;
        let count = mem::take(&mut program.invalid_sequences).saturating_sub(MOST_INVALID);
        if count > 0 {
            self.report(&std::format!("invalid UTF-8 in {count} more places"));
        }
    }

    pub fn report(&mut self, message: &str) {
        if self.reading.program.as_mut().is_some_and(|program| mem::take(&mut program.is_hushed)) {
            return;
        }
        // What was printed before the error comes before it on a terminal too.
        self.flush_output();
        if let Some(program) = &mut self.reading.program {
            program.has_failed = true;
            complain(&program.name.to_string_lossy().escape_debug(), &message);
        }
    }

    pub fn end_program(&mut self) -> ExitCode {
        self.end_file();
        let flushed = io::Write::flush(&mut io::stdout());
        let failure = flushed.err().filter(|error| error.kind() != io::ErrorKind::BrokenPipe);
        if let Some(error) = &failure {
            complain(&"stdout", error);
        }
        let has_failed = self.reading.program.as_ref().is_some_and(|program| program.has_failed);
        if has_failed || failure.is_some() { ExitCode::FAILURE } else { ExitCode::SUCCESS }
    }
}

/// Unlike `eprintln!`, this does not panic if standard error is closed: the output is still wanted.
fn complain(file: &dyn fmt::Display, message: &dyn fmt::Display) {
    let line = std::format!("{file}: {message}\n");
    let _ = io::Write::write_all(&mut io::stderr(), line.as_bytes());
}

/// `print!` panics when it cannot write. A Unix filter says why and ends, or just ends if the reader
/// of its pipe has left.
fn exit_when_printing_fails() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let message = panic.payload().downcast_ref::<String>().map_or("", String::as_str);
        let Some(cause) = message.strip_prefix("failed printing to stdout: ") else {
            return usual(panic);
        };
        let code =
            cause.rsplit_once("(os error ").map(|parts| parts.1.trim_end_matches(')').parse());
        let error = code.and_then(Result::ok).map(io::Error::from_raw_os_error);
        if error.is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe) {
            std::process::exit(0);
        }
        complain(&"stdout", &std::format!("cannot write the output ({cause})"));
        std::process::exit(1);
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
struct File {
    reader: Box<dyn io::Read + Send>,
    is_first_read: bool,
}

impl io::Read for File {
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
        // Rules for bytes may be meant for any encoding.
        if IS_TEXT && mem::take(&mut self.is_first_read) && is_utf16(&buffer[..count]) {
            let message =
                "it is UTF-16, and this program reads UTF-8: convert it, as by `iconv -f UTF-16`";
            return Err(io::Error::new(io::ErrorKind::InvalidData, message));
        }
        Ok(count)
    }
}

/// By its mark, or by the zeros that are half of each Latin letter, and of nothing else.
fn is_utf16(start: &[u8]) -> bool {
    let zeros = |side: usize| start.chunks_exact(2).filter(|unit| unit[side] == 0).count();
    let (fewer, more) = (zeros(0).min(zeros(1)), zeros(0).max(zeros(1)));
    let has_mark = core::matches!(start, [0xff, 0xfe, ..] | [0xfe, 0xff, ..]);
    has_mark || (more >= 3 && 4 * more > start.len() && 16 * fewer <= more)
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
