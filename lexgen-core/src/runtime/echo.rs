//! Copying text to standard output.

use super::error::LexerErrorKind;
use super::scanner::Scanner;
use super::text;
use std::io::Write;

impl Scanner<'_> {
    pub fn echo(&mut self) {
        self.echo_later();
        self.flush_echo();
    }

    /// Unmatched characters are gathered, and flushed before any code of the user's runs.
    #[inline]
    pub fn echo_later(&mut self) {
        self.echoed.extend_from_slice(&text::bytes(self.input.text())[self.start..self.end]);
        if self.echoed.len() >= 32 * 1024 {
            self.flush_echo();
        }
    }

    /// Writes through the buffer that `print!` uses, so the two stay in order.
    #[inline]
    pub fn flush_echo(&mut self) {
        if !self.echoed.is_empty() {
            let written = std::io::stdout().write_all(&self.echoed);
            self.echoed.clear();
            if let Err(error) = written {
                // if main
                if error.kind() == std::io::ErrorKind::BrokenPipe {
                    // Whoever closed the pipe has all the output that they want.
                    std::process::exit(0);
                }
                // end
                self.fault = Some(self.error(LexerErrorKind::Echo(error.kind())));
                self.terminate();
            }
        }
    }
}
