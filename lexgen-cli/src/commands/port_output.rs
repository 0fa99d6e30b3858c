//! Writes a port. Its user goes on to edit it, so an earlier one is never lost.

use crate::failure::Outcome;
use crate::load::is_dash;
use crate::output;
use lexgen_core::internal::files::{self, io_error, show_path};
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

/// Writes `text`, the port of `input`, to `file` or stdout. A file that would change is first
/// copied to `FILE.orig`. The result is a line for the summary that says so, or nothing.
pub fn write(file: Option<&Path>, text: &str, input: &Path) -> Outcome<String> {
    let source = if is_dash(input) { Path::new("/dev/stdin") } else { input };
    let replaced = file.filter(|file| {
        !output::is_stdout(file)
            && fs::metadata(file).is_ok_and(|old| old.is_file() && old.len() > 0)
            && !files::is_same_file(file, source)
            && !files::is_current(file, text).unwrap_or(false)
    });
    let Some(old) = replaced else {
        return output::write(file, text, input).map(|()| String::new());
    };
    let copy = back_up(old).map_err(|error| io_error("keep a copy of", &show_path(old), &error))?;
    output::write(file, text, input).inspect_err(|_| _ = fs::remove_file(&copy))?;
    Ok(format!("\nthe earlier `{}` is kept as `{}`", show_path(old), show_path(&copy)))
}

/// Copies a file to the first of `FILE.orig`, `FILE.orig.1`, ... that does not exist.
fn back_up(file: &Path) -> io::Result<PathBuf> {
    let mut old = File::open(file)?;
    let mut number = 0;
    loop {
        let mut name = file.as_os_str().to_owned();
        name.push(if number == 0 { ".orig".into() } else { format!(".orig.{number}") });
        match File::create_new(&name) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
            created => {
                let mut copy = created?;
                return (copy.set_permissions(old.metadata()?.permissions()))
                    .and_then(|()| io::copy(&mut old, &mut copy))
                    .inspect_err(|_| _ = fs::remove_file(&name))
                    .map(|_| name.into());
            }
        }
    }
}
