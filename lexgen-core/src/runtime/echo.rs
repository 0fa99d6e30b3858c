//! Copying text to the output.
#![cfg(echo)]

use super::*;
use std::io;
use std::vec::Vec;

#[cfg(all(stream, not(send)))]
pub type Writer<'input> = std::boxed::Box<dyn io::Write + 'input>;
#[cfg(all(stream, send))]
pub type Writer<'input> = std::boxed::Box<dyn io::Write + Send + 'input>;
#[cfg(not(stream))]
/// Clones share it. It borrows nothing, so the scanner can be sent, and need not be dropped
/// before its input.
pub type Writer<'input> = std::sync::Arc<std::sync::Mutex<dyn io::Write + Send>>;

#[cfg_attr(not(stream), derive(Clone))]
pub struct Output<'input> {
    /// Unmatched text, which is written before any code of the user's runs.
    gathered: Vec<u8>,
    /// `None` for standard output.
    writer: Option<Writer<'input>>,
    is_used: bool,
    input: core::marker::PhantomData<&'input ()>,
}

impl Output<'_> {
    /// A filter passes on the byte order mark that its rules do not see.
    pub fn new(_bom: &[u8]) -> Self {
        #[cfg(default)]
        let gathered = _bom.to_vec();
        #[cfg(not(default))]
        let gathered = Vec::new();
        Self { gathered, writer: None, is_used: false, input: core::marker::PhantomData }
    }

    #[inline]
    pub fn gather(&mut self, bytes: &[u8]) {
        match *bytes {
            [byte] => self.gathered.push(byte),
            _ => self.gathered.extend_from_slice(bytes),
        }
    }

    /// Standard output is written through the buffer that `print!` uses, so the two stay in order.
    fn write(&mut self, flush: bool) -> io::Result<()> {
        let gathered = &self.gathered;
        let write = |writer: &mut dyn io::Write| {
            writer.write_all(gathered)?;
            if flush { writer.flush() } else { Ok(()) }
        };
        let written = match &mut self.writer {
            None => write(&mut io::stdout()),
            #[cfg(stream)]
            Some(writer) => write(writer),
            #[cfg(not(stream))]
            Some(writer) => write(&mut *writer.lock().unwrap_or_else(|held| held.into_inner())),
        };
        self.is_used |= !gathered.is_empty();
        self.gathered.clear();
        // A failure to flush what others have printed is theirs.
        if self.is_used { written } else { Ok(()) }
    }
}

impl<'input> Scanner<'input> {
    pub fn set_output(&mut self, writer: Writer<'input>) {
        // Until something has been written, only a byte order mark is waiting, for the new writer.
        if self.output.is_used {
            self.flush_output();
        }
        self.output.writer = Some(writer);
    }

    pub fn echo(&mut self) {
        self.echo_later();
        self.write_gathered();
    }

    #[inline]
    pub fn echo_later(&mut self) {
        self.output.gather(&as_bytes(self.input.text())[self.token()]);
        if self.output.gathered.len() >= 16 * 1024 {
            self.write(false);
        }
    }

    #[inline]
    pub fn write_gathered(&mut self) {
        if !self.output.gathered.is_empty() {
            self.write(false);
        }
    }

    /// Whether all that was echoed has gone out. If not, there is a fault.
    pub fn flush_output(&mut self) -> bool {
        self.write(true)
    }

    #[inline(never)]
    fn write(&mut self, flush: bool) -> bool {
        let Err(cause) = self.output.write(flush) else { return true };
        #[cfg(main)]
        if cause.kind() == io::ErrorKind::BrokenPipe && self.output.writer.is_none() {
            // Whoever closed the pipe has all the output that they want.
            std::process::exit(0);
        }
        // What stays in the writer's own buffer would fail again at each flush.
        self.output.is_used = false;
        self.fault = Some(self.error(LexerErrorKind::Echo(cause.kind())).caused_by(cause));
        self.terminate();
        false
    }
}
