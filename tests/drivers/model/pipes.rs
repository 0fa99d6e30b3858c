//! What a scanner reads from and writes to.

use crate::Random;
use std::cell::{Cell, RefCell};
use std::io::{self, ErrorKind};

thread_local! {
    /// The seed from which the next reader cuts its input.
    pub static CUTS: Cell<u64> = Cell::default();
    pub static WRITTEN: RefCell<Vec<u8>> = RefCell::default();
}

/// Gives a random number of bytes at each read, and now and then is not ready.
pub struct Pieces {
    rest: io::Cursor<Vec<u8>>,
    most: usize,
    stalls: bool,
    has_stalled: bool,
    random: Random,
}

impl Pieces {
    pub fn new(input: &[u8]) -> Self {
        let mut random = Random(CUTS.replace(CUTS.get() + 1));
        let most = [1, 3, 20, 5000][random.below(4)];
        // An action that waits for a reader sleeps, which on a long input would add up.
        let stalls = random.one_in(2) && input.len() < 100 * most;
        Self { rest: io::Cursor::new(input.to_vec()), most, stalls, has_stalled: false, random }
    }

    /// The next bytes for a scanner that is fed, which may be none, or `None` at the end.
    pub fn piece(&mut self) -> Option<Vec<u8>> {
        let mut piece = vec![0; self.most];
        let count = io::Read::read(self, &mut piece);
        piece.truncate(*count.as_ref().unwrap_or(&0));
        (!matches!(count, Ok(0))).then_some(piece)
    }
}

impl io::Read for Pieces {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.has_stalled = self.stalls && !self.has_stalled && self.random.one_in(3);
        if self.has_stalled {
            return Err(if self.random.one_in(4) { ErrorKind::Interrupted } else { ErrorKind::WouldBlock }.into());
        }
        let size = buffer.len().min(1 + self.random.below(self.most));
        self.rest.read(&mut buffer[..size])
    }
}

pub struct Sink;

impl io::Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        WRITTEN.with_borrow_mut(|written| written.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
