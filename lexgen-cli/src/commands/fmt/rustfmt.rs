//! Passes blocks of items through rustfmt. A block stays as it is if that is missing or fails.

use super::proof;
use std::ffi::OsString;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

/// rustfmt takes exponential time on some nested code.
const PATIENCE: Duration = Duration::from_secs(60);
/// rustfmt sometimes changes its own output.
const MOST_ROUNDS: usize = 4;
/// What would move or drop tokens, so that the result could not be compared.
const ONLY_LAYOUT: &str = "reorder_imports=false,reorder_modules=false,merge_derives=false,\
    remove_nested_parens=false,force_explicit_abi=false,use_field_init_shorthand=false,\
    use_try_shorthand=false,match_arm_leading_pipes=Preserve,newline_style=Unix";

pub struct Rustfmt {
    program: OsString,
    settings: Option<PathBuf>,
}

impl Rustfmt {
    /// With the `rustfmt.toml` that a Rust file beside the spec would get.
    pub fn for_spec(path: &Path) -> Self {
        let path = std::path::absolute(path).unwrap_or_default();
        let in_folder = |folder: &Path| [".rustfmt.toml", "rustfmt.toml"].map(|it| folder.join(it));
        Self {
            program: std::env::var_os("RUSTFMT").unwrap_or_else(|| "rustfmt".into()),
            settings: path.ancestors().skip(1).flat_map(in_folder).find(|file| file.is_file()),
        }
    }

    /// The items with `\n` for line ends, and none after the last.
    pub fn items(&self, code: &[u8], nesting: usize) -> Option<String> {
        let original = str::from_utf8(code).ok()?.replace("\r\n", "\n");
        let mut text = original.clone();
        for _ in 0..MOST_ROUNDS {
            let next = self.run(&text, "2021").or_else(|| self.run(&text, "2024"))?;
            if next == text {
                return Some(text).filter(|it| proof::same_items(&original, it, nesting));
            }
            text = next;
        }
        None
    }

    fn run(&self, code: &str, edition: &str) -> Option<String> {
        let mut command = Command::new(&self.program);
        command.args(["--edition", edition, "--config", ONLY_LAYOUT]);
        if let Some(settings) = &self.settings {
            command.arg("--config-path").arg(settings);
        }
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut child = command.spawn().ok()?;
        let (mut stdin, mut stdout) = (child.stdin.take()?, child.stdout.take()?);
        let (input, (sender, receiver)) = (format!("{code}\n"), mpsc::channel());
        thread::spawn(move || {
            // rustfmt reads all of its input before it writes.
            let written = stdin.write_all(input.as_bytes());
            drop(stdin);
            let mut text = String::new();
            sender.send(written.and_then(|()| stdout.read_to_string(&mut text)).map(|_| text))
        });
        let text = receiver.recv_timeout(PATIENCE).ok().and_then(Result::ok);
        if text.is_none() {
            _ = child.kill();
        }
        let succeeded = child.wait().is_ok_and(|status| status.success());
        Some(text?.trim_end().to_owned()).filter(|text| succeeded && !text.is_empty())
    }
}
