//! `%option feed`: a stream that is handed its bytes.

use super::*;

impl<Item> Scanner<'_, Item> {
    pub fn feed(&mut self, bytes: &[u8]) {
        // After an error or `terminate` has ended the scan, bytes would only pile up.
        let is_over = self.cursor.finished && self.first_source().edge != Edge::End;
        if !is_over && !self.first_source().feed(bytes) {
            let cause = io::Error::new(io::ErrorKind::InvalidInput, "`feed` after its end");
            let error = self.error_from(None, ErrorKind::Io(cause.kind()));
            let what = std::format!("cannot read the input ({cause})");
            self.fault.get_or_insert(error.caused_by(what, cause));
            self.input.close();
        }
    }

    pub fn finish(&mut self) {
        self.first_source().finish();
    }

    pub fn is_finished(&self) -> bool {
        let Cursor { finished, bad_offsets, .. } = self.cursor;
        finished && bad_offsets == 0 && self.fault.is_none() && self.queue.is_empty()
    }
}
