//! Generates many scanners, compiles them with a driver in one call of rustc, and runs the result.

use lexgen_core::internal::automata::Automaton;
use lexgen_core::internal::diagnostic::{self, Diagnostic};
use lexgen_core::internal::pipeline;
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::{self, Dialect, Spec};
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

/// Compiles each `(module, spec, extra options)` beside a driver that has a `main`, and gives what
/// that prints. `name` must be unique among all tests: the files stay in `target/tmp/<name>`.
#[track_caller]
pub fn run(name: &str, scanners: &[(&str, &str, &[&str])], driver: &str) -> String {
    let mut program = Program::new(name);
    for (module, spec, options) in scanners {
        program.scanner(module, spec, options);
    }
    program.build(driver).run(&[], b"")
}

/// The scanner for a spec, and its warnings as the command would print them.
#[track_caller]
pub fn generate(spec: &str, options: &[&str]) -> (String, String) {
    let source = source(spec);
    let (scanner, diagnostics) = pipeline::generate(&source, &owned(options));
    let messages = diagnostic::render(&diagnostics, &source, false);
    (scanner.unwrap_or_else(|| panic!("{messages}\nin this spec:\n{spec}")), messages)
}

/// The spec and its automaton, for the engines that compile nothing.
#[track_caller]
pub fn analyze(spec: &str, options: &[&str]) -> (Spec, Automaton) {
    let (source, mut diagnostics) = (source(spec), Vec::new());
    let read = spec::read(&source, Dialect::Lexgen, &owned(options), &mut diagnostics);
    let automaton = if diagnostics.iter().any(Diagnostic::is_error) {
        Err(diagnostics)
    } else {
        Automaton::new(&read).map_err(|fault| vec![fault])
    };
    match automaton {
        Ok(automaton) => (read, automaton),
        Err(faults) => panic!("{}\nin:\n{spec}", diagnostic::render(&faults, &source, false)),
    }
}

fn source(spec: &str) -> Source {
    Source::new("spec.l", spec.as_bytes()).expect("a string can be decoded")
}

fn owned(options: &[&str]) -> Vec<String> {
    options.iter().map(|&option| option.into()).collect()
}

/// A folder for one test's files, which are kept so that a failure can be looked into.
pub fn scratch(name: &str) -> PathBuf {
    let test = std::env::current_exe().unwrap();
    let folder =
        test.ancestors().nth(3).expect("tests run from target/*/deps").join("tmp").join(name);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// A crate of scanners: unoptimised and in edition 2024, unless told otherwise.
pub struct Program {
    folder: PathBuf,
    modules: String,
    edition: String,
    flags: Vec<String>,
}

impl Program {
    pub fn new(name: &str) -> Self {
        let (folder, edition) = (scratch(name), "2024".into());
        Self { folder, modules: String::new(), edition, flags: Vec::new() }
    }

    /// Adds a spec's scanner as `pub mod <module>`. Warnings about the spec are ignored.
    #[track_caller]
    pub fn scanner(&mut self, module: &str, spec: &str, options: &[&str]) -> &mut Self {
        self.file(&format!("{module}.l"), spec).module(module, &generate(spec, options).0)
    }

    /// Adds any Rust as `pub mod <module>`.
    pub fn module(&mut self, module: &str, code: &str) -> &mut Self {
        self.modules += &format!("pub mod {module};\n");
        self.file(&format!("{module}.rs"), code)
    }

    /// Writes a file beside the driver, for `include!`.
    pub fn file(&mut self, name: &str, text: &str) -> &mut Self {
        fs::write(self.folder.join(name), text).unwrap();
        self
    }

    pub fn edition(&mut self, edition: &str) -> &mut Self {
        self.edition = edition.into();
        self
    }

    /// Arguments for rustc, such as `-O` or `-Dwarnings`.
    pub fn flags(&mut self, flags: &[&str]) -> &mut Self {
        self.flags.extend(owned(flags));
        self
    }

    /// Adds the module `steps`, which counts the work that the program does. The scanners stay as
    /// they were generated.
    pub fn counting_steps(&mut self) -> &mut Self {
        self.flags(&[
            "-Cpasses=sancov-module",
            "-Cllvm-args=-sanitizer-coverage-level=3",
            "-Cllvm-args=-sanitizer-coverage-trace-pc",
        ]);
        if cfg!(target_os = "linux") {
            self.flags(&["-Clink-arg=-Wl,--wrap=memcpy,--wrap=memmove"]);
        }
        self.module("steps", include_str!("../drivers/steps.rs"))
    }

    /// Compiles the modules with `driver` as the crate's root.
    #[track_caller]
    pub fn build(&self, driver: &str) -> Executable {
        let path = self.folder.join("program").with_extension(std::env::consts::EXE_EXTENSION);
        succeed(self.compiler("rustc", driver).arg("-o").arg(&path), b"");
        Executable(path)
    }

    /// Checks the crate as a library with `rustc` or `clippy-driver`, making no machine code.
    #[track_caller]
    pub fn check(&self, compiler: &str, root: &str) {
        let arguments = ["--crate-type=lib", "--emit=metadata", "--out-dir"];
        succeed(self.compiler(compiler, root).args(arguments).arg(&self.folder), b"");
    }

    fn compiler(&self, compiler: &str, root: &str) -> Command {
        let main = self.folder.join("main.rs");
        fs::write(&main, format!("{root}\n{}", self.modules)).unwrap();
        let mut command = Command::new(compiler);
        command.arg(main).args(["--edition", &self.edition]).args(&self.flags);
        command
    }
}

pub struct Executable(pub PathBuf);

impl Executable {
    pub fn path(&self) -> &Path {
        &self.0
    }

    /// What the program prints, given `input` on stdin. It must succeed.
    #[track_caller]
    pub fn run(&self, arguments: &[&str], input: &[u8]) -> String {
        succeed(Command::new(&self.0).args(arguments), input)
    }
}

/// Runs a command with `input` on stdin, whatever its exit status.
pub fn output(command: &mut Command, input: &[u8]) -> Output {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        // The program need not read it all.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    })
}

/// What a command prints. It must succeed.
#[track_caller]
pub fn succeed(command: &mut Command, input: &[u8]) -> String {
    let output = output(command, input);
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?}: {}\n{errors}", output.status);
    String::from_utf8_lossy(&output.stdout).into_owned()
}
