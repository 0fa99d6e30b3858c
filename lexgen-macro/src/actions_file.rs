//! rustc quotes only text that it has read from a file. So the actions of a `.l` file, each line
//! of which names its place in the spec, go into a file beside what rustc is building.

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// The path of a file that holds `item` in a block. There is none in an editor, or in rustdoc.
pub fn write(item: &str, spec: &Path) -> Option<String> {
    // Nobody formats this file, and a crate without the prelude has no such attribute.
    let text = format!("{{\n{}}}\n", item.replacen("#[rustfmt::skip]", "", 1));
    // Compilers that run at once then write different files, or the same bytes.
    let mut hasher = DefaultHasher::new();
    text.hash(&mut hasher);
    let name = format!("{}-{:016x}.rs", spec.file_name()?.to_str()?, hasher.finish());
    let path = std::path::absolute(output_folder()?.join(name)).ok()?;
    if !fs::read(&path).is_ok_and(|found| found == text.as_bytes()) {
        replace(&path, &text, spec).ok()?;
    }
    path.into_os_string().into_string().ok()
}

/// A macro runs within rustc, and so has its arguments.
fn output_folder() -> Option<PathBuf> {
    let mut arguments = std::env::args_os();
    while let Some(argument) = arguments.next() {
        match argument.to_str().and_then(|argument| argument.strip_prefix("--out-dir")) {
            Some("") => return arguments.next().map(PathBuf::from),
            Some(rest) => return rest.strip_prefix('=').map(PathBuf::from),
            None => {}
        }
    }
    None
}

fn replace(path: &Path, text: &str, spec: &Path) -> io::Result<()> {
    let draft = path.with_extension(std::process::id().to_string());
    let written = File::create(&draft).and_then(|mut file| {
        file.write_all(text.as_bytes())?;
        // Cargo would build the crate again if a file of it were newer than the start of this build.
        file.set_modified(fs::metadata(spec)?.modified()?)
    });
    written.and_then(|()| fs::rename(&draft, path)).inspect_err(|_| _ = fs::remove_file(&draft))
}
