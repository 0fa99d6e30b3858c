//! Where a command's result goes.

use crate::failure::Outcome;
use crate::load::is_dash;
use lexgen_core::internal::files;
use lexgen_core::internal::source::Source;
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// Lets `write` stream to a buffered stdout.
pub fn stream<T>(write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> Outcome<T> {
    let mut stdout = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let result = write(&mut stdout)?;
    stdout.flush()?;
    Ok(result)
}

pub fn print(text: impl AsRef<[u8]>) -> Outcome {
    stream(|stdout| stdout.write_all(text.as_ref()))
}

/// Writes the file of `-o` whole or not at all, and never over `spec`; without one, stdout.
pub fn write(file: Option<&Path>, text: impl AsRef<[u8]>, spec: &Path) -> Outcome {
    let spec = if is_dash(spec) { Path::new("/dev/stdin") } else { spec };
    match file.filter(|file| !is_stdout(file)) {
        Some(file) => Ok(files::write(file, text.as_ref(), spec)?),
        None => print(text),
    }
}

/// Fails if the file of `-o` is one that the spec includes.
pub fn spare_includes(file: Option<&Path>, source: &Source) -> Outcome {
    let file = file.filter(|file| !is_stdout(file));
    Ok(file.map_or(Ok(()), |file| files::spare_includes(file, source))?)
}

/// Opening these anew would lose the place that the shell has reached in a redirected file.
pub fn is_stdout(file: &Path) -> bool {
    ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"].iter().any(|name| file == Path::new(name))
}
