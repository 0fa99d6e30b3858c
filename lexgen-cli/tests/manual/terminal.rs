//! As much of a shell as the manual uses, so that its commands run on any system.

use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::{env, fs};

pub struct Terminal {
    root: PathBuf,
    folder: PathBuf,
}

impl Terminal {
    /// In an empty folder outside this workspace, which `cargo new` would otherwise join.
    pub fn new(name: &str) -> Self {
        let root = env::temp_dir().join(format!("lexgen-{name}-{}", std::process::id()));
        fs::create_dir(&root).unwrap();
        Self { folder: root.clone(), root }
    }

    pub fn write(&self, file: &str, text: &str) {
        fs::write(self.folder.join(file), text).unwrap();
    }

    /// What the line prints, on stdout and stderr together.
    pub fn run(&mut self, line: &str) -> String {
        if let Some(folder) = line.strip_prefix("cd ") {
            self.folder.push(folder);
            return String::new();
        }
        if let Some((line, file)) = line.split_once(" < ").filter(|_| line.starts_with("lexgen ")) {
            return self.program(line, &fs::read_to_string(self.folder.join(file)).unwrap());
        }
        let Some((text, rest)) = line.strip_prefix("echo '").and_then(|rest| rest.split_once("' "))
        else {
            return self.program(line, "");
        };
        let text = format!("{text}\n");
        match rest.split_once(' ') {
            Some(("|", line)) => self.program(line, &text),
            Some((">", file)) => {
                self.write(file, &text);
                String::new()
            }
            _ => panic!("cannot follow `{line}`"),
        }
    }

    fn program(&self, line: &str, input: &str) -> String {
        let mut words = line.split(' ');
        let program = match words.next() {
            Some("lexgen") => env!("CARGO_BIN_EXE_lexgen"),
            Some("cargo") => env!("CARGO"),
            _ => panic!("cannot follow `{line}`"),
        };
        let (mut reader, writer) = io::pipe().unwrap();
        let mut child = Command::new(program)
            .args(words)
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", self.root.join("target"))
            .env("XDG_CACHE_HOME", self.root.join("cache"))
            .env_remove("CLICOLOR_FORCE")
            .stdin(Stdio::piped())
            .stdout(writer.try_clone().unwrap())
            .stderr(writer)
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let mut output = String::new();
        reader.read_to_string(&mut output).unwrap();
        child.wait().unwrap();
        output
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = fs::remove_dir_all(&self.root);
    }
}
