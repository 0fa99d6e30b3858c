//! The writer of a scanner in memory, which its clones share.

use super::*;

#[derive(Clone)]
pub struct SharedWriter(Arc<Mutex<Writer<'static>>>);

impl From<Writer<'static>> for SharedWriter {
    fn from(writer: Writer<'static>) -> Self {
        Self(Arc::new(Mutex::new(writer)))
    }
}

impl io::Write for SharedWriter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut writer = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        writer.write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).flush()
    }
}

impl Clone for Output<'_> {
    fn clone(&self) -> Self {
        Self { gathered: self.gathered.clone(), writer: self.writer.clone(), ..*self }
    }
}
