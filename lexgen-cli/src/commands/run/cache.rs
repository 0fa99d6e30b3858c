//! Where programs are built, and kept for the next run.

use crate::failure::Outcome;
use lexgen_core::internal::files::{io_error, show_path};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use std::{env, fs, io, process};

/// The programs that were run last are kept.
const MOST_PROGRAMS: usize = 32;
/// A younger folder may belong to a run that is still going on.
const GRACE: Duration = Duration::from_secs(60 * 60);
const MAIN: &str = "scanner.rs";

/// The folders of one program.
pub struct Workshop {
    /// All that the program depends on.
    code: String,
    /// Where it is kept, if it can be.
    kept: Option<PathBuf>,
    /// This process's own folder, so that no other sees a program that is half built.
    draft: PathBuf,
}

impl Workshop {
    pub fn new(code: String, may_keep: bool) -> Outcome<Self> {
        let mut hasher = DefaultHasher::new();
        code.hash(&mut hasher);
        let name = format!("{:016x}", hasher.finish());
        let draft_in = |folder: &Path| {
            let time = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
            let draft = folder.join(format!("lexgen-{}-{time}", process::id()));
            create_private(&draft).map(|()| draft)
        };
        if let Some(cache) = cache_folder().filter(|_| may_keep)
            && let Ok(draft) = fs::create_dir_all(&cache).and_then(|()| draft_in(&cache))
        {
            return Ok(Self { code, kept: Some(cache.join(name)), draft });
        }
        let folder = env::temp_dir();
        let draft =
            draft_in(&folder).map_err(|error| io_error("write", &show_path(&folder), &error))?;
        Ok(Self { code, kept: None, draft })
    }

    /// The program's path. If it is not in the cache, `build` is given the paths of the code and of
    /// the program to make.
    pub fn program(&self, build: impl FnOnce(&Path, &Path) -> Outcome) -> Outcome<PathBuf> {
        let program_in = |folder: &Path| folder.join(format!("scanner{}", env::consts::EXE_SUFFIX));
        let is_current = |folder: &Path| {
            program_in(folder).is_file()
                && fs::read(folder.join(MAIN)).is_ok_and(|held| held == self.code.as_bytes())
        };
        if let Some(kept) = self.kept.as_deref().filter(|kept| is_current(kept)) {
            let main = fs::File::options().write(true).open(kept.join(MAIN));
            _ = main.and_then(|main| main.set_modified(SystemTime::now()));
            _ = fs::remove_dir(&self.draft);
            return Ok(program_in(kept));
        }
        let main = self.draft.join(MAIN);
        fs::write(&main, &self.code).map_err(|it| io_error("write", &show_path(&main), &it))?;
        build(&main, &program_in(&self.draft))?;
        if let Some(kept) = &self.kept {
            // Another run may have put the same program there meanwhile.
            if !is_current(kept) {
                _ = fs::remove_dir_all(kept);
            }
            if fs::rename(&self.draft, kept).is_ok() {
                _ = kept.parent().map(remove_oldest);
                return Ok(program_in(kept));
            }
        }
        Ok(program_in(&self.draft))
    }
}

impl Drop for Workshop {
    fn drop(&mut self) {
        _ = fs::remove_dir_all(&self.draft);
    }
}

/// The place that the system has for a user's caches.
fn cache_folder() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let usual = || match env::consts::OS {
        "windows" => variable("LOCALAPPDATA"),
        "macos" => Some(variable("HOME")?.join("Library/Caches")),
        _ => Some(variable("HOME")?.join(".cache")),
    };
    Some(variable("XDG_CACHE_HOME").or_else(usual)?.join("lexgen").join("run"))
}

/// Makes a new folder, which other users cannot enter.
fn create_private(folder: &Path) -> io::Result<()> {
    let builder = &mut fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(builder, 0o700);
    builder.create(folder)
}

fn remove_oldest(cache: &Path) -> io::Result<()> {
    let with_age = |folder: PathBuf| {
        let file = fs::metadata(folder.join(MAIN)).or_else(|_| fs::metadata(&folder)).ok()?;
        Some((file.modified().ok()?.elapsed().ok()?, folder))
    };
    let folders = fs::read_dir(cache)?.filter_map(|entry| with_age(entry.ok()?.path()));
    let mut folders = Vec::from_iter(folders);
    folders.sort();
    let mut old = folders.iter().skip(MOST_PROGRAMS).filter(|(age, _)| *age > GRACE);
    old.try_for_each(|(_, folder)| fs::remove_dir_all(folder))
}
