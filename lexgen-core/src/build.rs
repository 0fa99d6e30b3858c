//! Generating a scanner from a build script.

use crate::diagnostic::{Diagnostic, is_hazard};
use crate::files::{self, show_path};
use crate::pipeline;
use crate::source::Source;
use crate::{Error, Generated};
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fs};

/// Generates the scanner of a spec, from a build script: `src/calc.l` becomes `$OUT_DIR/calc.rs`.
///
/// Cargo shows the spec's warnings, and runs the script again when the spec or a file that it
/// includes changes. [`Builder`] has the settings.
///
/// ```no_run
/// // build.rs
/// fn main() -> Result<(), lexgen_core::Error> {
///     lexgen_core::build("src/calc.l")
/// }
/// ```
///
/// The crate then takes the scanner in with `include!(concat!(env!("OUT_DIR"), "/calc.rs"));`.
///
/// # Errors
///
/// If the spec has errors or cannot be read, or the output cannot be written or would replace the
/// scanner of another spec of this build script.
pub fn build(spec: impl AsRef<Path>) -> Result<(), Error> {
    Builder::new(spec).build()
}

/// [`build()`] with settings.
///
/// ```no_run
/// lexgen_core::Builder::new("src/sql.l")
///     .output("sql/lexer.rs")
///     .option("caseless")
///     .allow("unused-definition")
///     .deny_warnings()
///     .build()?;
/// # Ok::<(), lexgen_core::Error>(())
/// ```
#[derive(Debug, Clone)]
#[must_use = "nothing is generated until `build` is called"]
pub struct Builder {
    spec: PathBuf,
    output: PathBuf,
    options: Vec<String>,
}

impl Builder {
    /// Starts from the spec at this path. Cargo runs a build script in the root of its package.
    pub fn new(spec: impl AsRef<Path>) -> Self {
        let spec = spec.as_ref().to_path_buf();
        let output = Path::new(spec.file_name().unwrap_or_default()).with_extension("rs");
        Self { spec, output, options: Vec::new() }
    }

    /// Names the file to write. A relative path starts at `$OUT_DIR`. Missing folders are made.
    pub fn output(mut self, path: impl AsRef<Path>) -> Self {
        self.output = path.as_ref().to_path_buf();
        self
    }

    /// Adds what could follow `%option`, such as `caseless` or `name=SqlLexer`. It wins over the
    /// options in the spec.
    pub fn option(mut self, option: impl Into<String>) -> Self {
        self.options.push(option.into());
        self
    }

    /// Silences the warning of this name, such as `shadowed-rule`.
    pub fn allow(self, warning: &str) -> Self {
        self.option(format!("allow={warning}"))
    }

    /// Makes an error of the warning of this name.
    pub fn deny(self, warning: &str) -> Self {
        self.option(format!("deny={warning}"))
    }

    /// Makes an error of every warning that is not allowed by name.
    pub fn deny_warnings(self) -> Self {
        self.deny("warnings")
    }

    /// Generates the scanner, and prints the `cargo::` lines for it. An output file that is
    /// up to date is not touched.
    ///
    /// # Errors
    ///
    /// As [`build()`].
    pub fn build(&self) -> Result<(), Error> {
        self.run(env::var_os("OUT_DIR").as_deref().map(Path::new), &mut io::stdout())
    }

    fn run(&self, out_dir: Option<&Path>, cargo: &mut dyn Write) -> Result<(), Error> {
        // If Cargo has gone, there is no one left to tell.
        let mut tell_cargo = |key: &str, value: &str| _ = writeln!(cargo, "cargo::{key}={value}");
        if let Some(watched) = self.spec.ancestors().find_map(as_cargo_path) {
            tell_cargo("rerun-if-changed", watched);
        }
        let output = self.output_path(out_dir).map_err(Error::unplaced)?;
        let source = files::read_with_includes(&show_path(&self.spec), &self.spec)
            .map_err(Error::unplaced)?;
        let (outcome, sample) = pipeline::generate_with_sample(&source, &self.options);
        for path in source.links.values().map(|link| &link.path).chain(&sample) {
            if let Some(watched) = path.ancestors().find_map(as_cargo_path) {
                tell_cargo("rerun-if-changed", watched);
            }
        }
        let Generated { code, warnings } = Generated::from_outcome(outcome, &source)?;
        for line in warnings.trim_end().lines() {
            tell_cargo("warning", line);
        }
        files::spare_sample(&output, sample.as_deref()).map_err(Error::unplaced)?;
        if out_dir.is_some() {
            self.claim(&output, &code).map_err(Error::unplaced)?;
        }
        self.write(&output, &code, &source).map_err(Error::unplaced)
    }

    /// Refuses to replace what this script made of another spec, as `a/lexer.l` and `b/lexer.l`
    /// would. A file left by an earlier run is no obstacle.
    fn claim(&self, output: &Path, code: &str) -> Result<(), Diagnostic> {
        static SPECS: Mutex<BTreeMap<PathBuf, PathBuf>> = Mutex::new(BTreeMap::new());
        let mut specs = SPECS.lock().unwrap_or_else(PoisonError::into_inner);
        // The file system decides which names are the same: it may ignore case.
        let rival = specs.iter().find(|(written, spec)| {
            files::is_same_file(written, output) && !files::is_same_file(spec, &self.spec)
        });
        if let Some((_, rival)) = rival
            && output.is_file()
            && !files::is_current(output, code).unwrap_or(false)
        {
            let [rival, spec, output] =
                [rival, &self.spec, &self.output].map(|path| show_path(path));
            let message = format!("`{rival}` and `{spec}` would both be written to `{output}`");
            return Err(Diagnostic::error(message).help(format!(
                "give one a file of its own: `Builder::new({spec:?}).output(\"other.rs\").build()`"
            )));
        }
        specs.insert(output.into(), self.spec.clone());
        Ok(())
    }

    fn output_path(&self, out_dir: Option<&Path>) -> Result<PathBuf, Diagnostic> {
        match out_dir {
            Some(folder) => Ok(folder.join(&self.output)),
            None if self.output.is_absolute() => Ok(self.output.clone()),
            None => Err(Diagnostic::error("`OUT_DIR` is not set: this is not a build script")
                .help("give `Builder::output` an absolute path, or call `lexgen_core::compile`")),
        }
    }

    fn write(&self, output: &Path, code: &str, source: &Source) -> Result<(), Diagnostic> {
        if output.is_file() && files::is_current(output, code).unwrap_or(false) {
            return Ok(());
        }
        files::spare_includes(output, source)?;
        if let Some(folder) = output.parent() {
            fs::create_dir_all(folder)
                .map_err(|error| files::io_error("create", &show_path(folder), &error))?;
        }
        files::write(output, code.as_bytes(), &self.spec)
    }
}

/// The path as a `cargo::` line can carry it. Those have no escapes, so the caller watches a
/// folder above any path that they cannot.
fn as_cargo_path(path: &Path) -> Option<&str> {
    let text = path.to_str().filter(|text| text.trim() == *text && !text.contains(is_hazard))?;
    Some(if text.is_empty() { "." } else { text })
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::time::SystemTime;

    /// A folder with a spec `calc.l`, removed at the end of the test.
    struct Project(PathBuf);

    impl Project {
        fn new(name: &str, spec: &str) -> Self {
            let folder = env::temp_dir().join(format!("lexgen-{}-{name}", std::process::id()));
            fs::create_dir_all(&folder).unwrap();
            fs::write(folder.join("calc.l"), spec).unwrap();
            Self(folder)
        }

        /// What the script tells Cargo.
        fn build(&self, configure: fn(Builder) -> Builder) -> Result<String, Error> {
            let mut told = Vec::new();
            configure(Builder::new(self.0.join("calc.l"))).run(Some(&self.0), &mut told)?;
            Ok(String::from_utf8(told).unwrap())
        }
    }

    impl Drop for Project {
        fn drop(&mut self) {
            _ = fs::remove_dir_all(&self.0);
        }
    }

    #[test]
    fn the_output_is_written_only_when_it_changes() {
        let project = Project::new("change", "%%\na 1\n");
        let told = project.build(|builder| builder).unwrap();
        assert_eq!(
            told,
            format!("cargo::rerun-if-changed={}\n", project.0.join("calc.l").display())
        );

        let output = project.0.join("calc.rs");
        let is_untouched =
            || output.metadata().unwrap().modified().unwrap() == SystemTime::UNIX_EPOCH;
        let file = fs::File::options().write(true).open(&output);
        file.unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
        project.build(|builder| builder).unwrap();
        assert!(is_untouched());
        project.build(|builder| builder.option("name=Calc")).unwrap();
        assert!(!is_untouched() && fs::read_to_string(&output).unwrap().contains("struct Calc"));

        project.build(|builder| builder.output("deep/er.rs")).unwrap();
        assert!(project.0.join("deep/er.rs").is_file());
    }

    #[test]
    fn the_sample_is_watched_even_while_it_is_missing() {
        let project = Project::new("sample", "%option sample=typical\n%%\na 1\n");
        let watched = format!("cargo::rerun-if-changed={}\n", project.0.join("typical").display());
        let mut told = Vec::new();
        Builder::new(project.0.join("calc.l")).run(Some(&project.0), &mut told).unwrap_err();
        assert!(told.ends_with(watched.as_bytes()));

        fs::write(project.0.join("typical"), "aaa").unwrap();
        assert!(project.build(|builder| builder).unwrap().ends_with(&watched));
        assert!(project.build(|builder| builder.output("typical")).is_err());
    }

    #[test]
    fn warnings_go_to_cargo_and_have_levels() {
        let project = Project::new("warn", "UNUSED a\rcargo::rustc-cfg=x\n%%\na 1\n");
        let told = project.build(|builder| builder).unwrap();
        assert!(told.contains("calc.l:1:1") && !told.contains('\r'), "{told}");
        assert!(told.lines().skip(1).all(|line| line.starts_with("cargo::warning=")), "{told}");

        let allowed = project.build(|builder| builder.allow("unused-definition").deny_warnings());
        assert_eq!(allowed.unwrap().lines().count(), 1);
        let denied = project.build(Builder::deny_warnings).unwrap_err();
        assert!(format!("{denied:?}").contains("\n\nerror[unused-definition]: "), "{denied:?}");
    }

    #[test]
    fn faults_of_the_call_are_named() {
        let project = Project::new("faults", "%%\na 1\n");
        let over_spec = project.build(|builder| builder.output("calc.l")).unwrap_err();
        assert!(over_spec.to_string().contains("it is the spec itself"));
        let outside = Builder::new("calc.l").run(None, &mut io::sink()).unwrap_err();
        assert!(outside.to_string().contains("`OUT_DIR` is not set"));
    }

    #[test]
    fn every_included_file_is_watched_and_none_is_written() {
        let project = Project::new("include", "%include \"a.l\"\n%%\n{B} 1\n");
        fs::write(project.0.join("a.l"), "%include \"b.l\"").unwrap();
        fs::write(project.0.join("b.l"), "B b").unwrap();
        let watch = |name| format!("cargo::rerun-if-changed={}\n", project.0.join(name).display());
        let told = project.build(|builder| builder).unwrap();
        assert_eq!(told, ["calc.l", "a.l", "b.l"].map(watch).concat());

        let over = project.build(|builder| builder.output("b.l")).unwrap_err();
        assert!(over.to_string().contains("the spec includes it"), "{over}");
        let refusal = crate::compile("calc.l", "%include \"a.l\"\n%%\n{B} 1\n").unwrap_err();
        assert!(refusal.to_string().contains("`lexgen_core::build`"), "{refusal}");
        assert_eq!(refusal.to_string().matches("error").count(), 1, "{refusal}");
    }

    #[test]
    fn two_specs_cannot_share_an_output() {
        let (first, second) = (Project::new("a", "%%\na 1\n"), Project::new("b", "%%\nb 2\n"));
        first.build(|builder| builder).unwrap();
        let code = fs::read(first.0.join("calc.rs")).unwrap();
        let other = Builder::new(second.0.join("calc.l"));
        let run = |builder: Builder| builder.run(Some(&first.0), &mut io::sink());
        for clash in [other.clone(), other.clone().output("./calc.rs")] {
            let error = run(clash).unwrap_err().to_string();
            assert!(
                error.contains("would both be written") && error.contains(".output("),
                "{error}"
            );
        }
        assert_eq!(fs::read(first.0.join("calc.rs")).unwrap(), code);
        run(other.clone().output("other.rs")).unwrap();

        // A script may move each output away before it makes the next.
        fs::rename(first.0.join("calc.rs"), first.0.join("first.rs")).unwrap();
        run(other).unwrap();
    }

    #[test]
    fn a_path_cannot_inject_a_cargo_line() {
        let watched = |path: &'static str| Path::new(path).ancestors().find_map(as_cargo_path);
        assert_eq!(watched("src/a b.l"), Some("src/a b.l"));
        assert_eq!(watched("src/a\ncargo::rustc-cfg=x.l"), Some("src"));
        assert_eq!(watched("a.l "), Some("."));
    }
}
