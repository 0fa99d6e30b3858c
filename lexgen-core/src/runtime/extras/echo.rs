//! Copying text to the output.

use super::*;

/// Unmatched text is written once there is this much.
const MOST_GATHERED: usize = 16 * 1024;

pub struct Output<'input> {
    /// Unmatched text, which is written before any code of the user's runs.
    pub gathered: Vec<u8>,
    /// `None` for standard output.
    pub writer: Option<Sink<'input>>,
    pub is_used: bool,
    pub input: PhantomData<&'input ()>,
}

impl Output<'_> {
    /// A filter passes on the byte order mark that its rules do not see.
    pub fn new(input: &Input<'_>) -> Self {
        let skipped = if ECHOES_UNMATCHED { input.first() } else { 0 };
        let gathered = as_bytes(input.text())[..skipped].to_vec();
        Self { gathered, writer: None, is_used: false, input: PhantomData }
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
            Some(writer) => write(writer),
        };
        self.is_used |= !gathered.is_empty();
        self.gathered.clear();
        // A failure to flush what others have printed is theirs.
        if self.is_used { written } else { Ok(()) }
    }
}

impl<'input, Item> Scanner<'input, Item> {
    #[allow(clippy::useless_conversion, reason = "a stream keeps the writer as it is")]
    pub fn set_output(&mut self, writer: Writer<'input>) {
        // Until something has been written, only a byte order mark is waiting, for the new writer.
        if self.output.is_used {
            self.flush_output();
        }
        self.output.writer = Some(writer.into());
    }

    pub fn echo(&mut self) {
        self.echo_later();
        self.write_gathered();
    }

    #[inline]
    pub fn echo_later(&mut self) {
        let token = self.token();
        self.output.gather(&as_bytes(self.input.text())[token]);
        if self.output.gathered.len() >= MOST_GATHERED {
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
        if IS_PROGRAM && cause.kind() == io::ErrorKind::BrokenPipe && self.output.writer.is_none() {
            // Whoever closed the pipe has all the output that they want.
            std::process::exit(0);
        }
        // What stays in the writer's own buffer would fail again at each flush.
        self.output.is_used = false;
        let what = std::format!("cannot write the output ({})", cause.kind());
        self.fault = Some(self.error(ECHO_FAILED(cause.kind())).caused_by(what, cause));
        self.terminate();
        false
    }
}
