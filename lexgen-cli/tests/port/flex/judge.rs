//! Runs programs as flex and a C compiler build them, and as their ports.

use lexgen_cli::port::flex::Port;
use lexgen_tests::{Program, scratch, succeed};
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// A program that prints this much would go on for ever.
const MOST_OUTPUT: u64 = 1 << 22;

pub struct Run {
    pub output: Vec<u8>,
    pub status: Option<i32>,
    pub errors: String,
}

impl Run {
    pub fn is_like(&self, other: &Self) -> bool {
        (&self.output, self.status) == (&other.output, other.status)
    }
}

pub struct Judge {
    pub folder: PathBuf,
    pub ports: Vec<Port>,
    ours: PathBuf,
}

impl Judge {
    /// Builds each spec both ways. No port may draw a warning.
    pub fn new(name: &str, specs: &[String]) -> Self {
        let (mut program, folder, mut arms) = (Program::new(name), scratch(name), String::new());
        let ports = Vec::from_iter(specs.iter().map(super::port));
        for (index, (spec, port)) in specs.iter().zip(&ports).enumerate() {
            program.file(&format!("p{index}.flex"), spec).scanner(
                &format!("p{index}"),
                &port.text,
                &[],
            );
            arms += &format!("\"{index}\" => p{index}::main(),\n");
        }
        let driver = format!(
            "fn main() {{ match &*std::env::var(\"PROGRAM\").unwrap() {{ {arms} _ => unreachable!() }} }}"
        );
        let ours = std::thread::scope(|scope| {
            scope.spawn(|| specs.iter().enumerate().for_each(|it| build_in_c(&folder, it)));
            program.flags(&["-Dwarnings"]).build(&driver).0
        });
        Self { folder, ports, ours }
    }

    /// What flex's program does, and what the port does.
    pub fn run(&self, index: usize, input: &[u8]) -> (Run, Run) {
        fs::write(self.folder.join("input"), input).unwrap();
        let theirs = self.finish(&mut Command::new(self.folder.join(format!("p{index}"))));
        let ours = self.finish(Command::new(&self.ours).env("PROGRAM", index.to_string()));
        (theirs, ours)
    }

    fn finish(&self, command: &mut Command) -> Run {
        command.stdin(File::open(self.folder.join("input")).unwrap());
        command.stderr(File::create(self.folder.join("errors")).unwrap());
        let (mut child, mut output) = (command.stdout(Stdio::piped()).spawn().unwrap(), Vec::new());
        if child.stdout.take().unwrap().take(MOST_OUTPUT).read_to_end(&mut output).unwrap() as u64
            == MOST_OUTPUT
        {
            child.kill().unwrap();
        }
        let status = child.wait().unwrap().code();
        let errors = String::from_utf8_lossy(&fs::read(self.folder.join("errors")).unwrap()).into();
        Run { output, status, errors }
    }
}

fn build_in_c(folder: &Path, (index, text): (usize, &String)) {
    let (name, spec) = (format!("p{index}"), format!("p{index}.flex"));
    succeed(Command::new("flex").args(["-o", "scanner.c", &spec]).current_dir(folder), b"");
    let is_cpp = text.contains("<iostream>");
    let (compiler, standard) = if is_cpp { ("c++", "-std=gnu++17") } else { ("cc", "-std=gnu11") };
    let flags = [standard, "-w", "-fsigned-char", "scanner.c", "-o", &name];
    succeed(Command::new(compiler).args(flags).current_dir(folder), b"");
}

/// Where two runs part, with a little of what goes before.
pub fn difference(theirs: &Run, ours: &Run) -> String {
    let same = theirs.output.iter().zip(&ours.output).take_while(|(a, b)| a == b).count();
    let show = |run: &Run| {
        let near = &run.output[same.saturating_sub(40)..run.output.len().min(same + 30)];
        format!("{} and status {:?}", near.escape_ascii(), run.status)
    };
    format!("at byte {same}\n  flex: {}\n  port: {}\n{}", show(theirs), show(ours), ours.errors)
}
