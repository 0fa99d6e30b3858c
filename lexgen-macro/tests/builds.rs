//! What rustc makes of a scanner in crates of other kinds, and what it says of a `.l` file. These
//! call rustc themselves: trybuild has one edition, and pins paths that hold a hash.

use std::env::consts::{DLL_EXTENSION, DLL_PREFIX};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

struct Crate(PathBuf);

impl Crate {
    fn new(name: &str, files: &[(&str, &str)]) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("builds").join(name);
        _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(folder.join("out")).unwrap();
        files.iter().for_each(|(name, text)| fs::write(folder.join(name), text).unwrap());
        Self(folder)
    }

    /// What rustc says of a program.
    fn compile(&self, program: &str, flags: &str) -> String {
        fs::write(self.0.join("main.rs"), program).unwrap();
        let mut rustc = Command::new("rustc");
        rustc.current_dir(&self.0).env("CARGO_MANIFEST_DIR", &self.0).arg("main.rs");
        rustc.env("CARGO", env!("CARGO"));
        rustc.arg(format!("--extern=lexgen_macro={}", library().display()));
        String::from_utf8(rustc.args(flags.split(' ')).output().unwrap().stderr).unwrap()
    }

    /// The files that the macro has written in `folder`, in order.
    fn code_files(&self, folder: &str) -> Vec<PathBuf> {
        let entries = |path: &Path| fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path());
        let mut files = Vec::from_iter(
            entries(&self.0.join(folder))
                .filter(|path| path.file_name().unwrap().to_string_lossy().starts_with("lexgen-")),
        );
        while let Some(at) = files.iter().position(|path| path.is_dir()) {
            let folder = files.swap_remove(at);
            files.extend(entries(&folder));
        }
        files.sort();
        files
    }
}

/// The newest build of the macros, which Cargo puts beside this test.
fn library() -> PathBuf {
    let folder = fs::read_dir(std::env::current_exe().unwrap().parent().unwrap()).unwrap();
    let libraries = folder.map(|entry| entry.unwrap().path()).filter(|path| {
        let name = path.file_name().unwrap().to_string_lossy();
        name.starts_with(&format!("{DLL_PREFIX}lexgen_macro-"))
            && path.extension().is_some_and(|extension| extension == DLL_EXTENSION)
    });
    libraries.max_by_key(|path| path.metadata().unwrap().modified().unwrap()).unwrap()
}

/// With `-o` in place of `--out-dir` the macro has nowhere to write.
const CHECKS: [&str; 2] = ["--emit=metadata --out-dir out", "--emit=metadata -o main.rmeta"];

const WRONG: &str = r#"%option token=Token
%include "before.l"
%{
pub enum Token { Plus, Number(u32) }
%}
%%
"+"     "a constant"
[0-9]+  Token::Number(yytext)
a       {
            let text: u8 = "one
two";
            if yy.line() > 1 { return 2.5; }

            'c'
        }
b       { let early: u8 = (); let _ = ["some words", "to make", "this line", "longer than", "rustc", "will", "quote", "in", "full", "and", "then", "some", "more"]; }
"#;

#[test]
fn a_type_error_shows_its_place_in_the_spec() {
    let before = "\n%before{ let _: bool = 0; }\n";
    let folder = Crate::new("wrong", &[("calc.l", WRONG), ("before.l", before)]);
    // This is what the command writes too.
    let builder = lexgen_core::Builder::new(folder.0.join("calc.l"));
    builder.output(folder.0.join("calc.rs")).build().unwrap();
    let places = [
        ("bool = 0", "before.l:2"),
        ("a constant", "calc.l:7"),
        ("Number(yytext)", "calc.l:8"),
        ("\"one", "calc.l:10"),
        ("2.5", "calc.l:12"),
        ("'c'", "calc.l:14"),
        ("early", "calc.l:16"),
    ];
    for call in ["include!(\"calc.rs\");", "lexgen_macro::include_lexer!(\"calc.l\");"] {
        let flags = format!("--edition=2021 {}", CHECKS[0]);
        let said = folder.compile(&format!("{call} fn main() {{}}"), &flags);
        for (code, place) in places {
            let is_shown = said.lines().any(|line| line.contains(code) && line.contains(place));
            assert!(is_shown, "no {place} in:\n{said}");
        }
        for wrong in ["&str", "{float}", "char"] {
            assert!(
                said.contains(&format!("an action cannot have a value of type `{wrong}`")),
                "{said}"
            );
        }
        assert!(said.contains("expected a token of type `Token`"), "{said}");
        assert!(!said.contains("Option<") && !said.contains("required by a bound in `"), "{said}");
    }
}

const HELPERS: &str = r#"%include "items.l"
%{
macro_rules! wrong { ($($any:tt)*) => { $($any)* } }
fn in_header() -> VALUE { 4 }
%}
%top{
fn on_top() -> VALUE { 7 }
}
%%
a   check(yytext)
%{
fn between_rules() -> VALUE { wrong!(12) }
%}
%%

fn check(text: &str) -> i32 {
    let _: [VALUE; 5] = [in_header(), on_top(), between_rules(), included(), 17];
    text.parse().unwrap()
}
"#;

#[test]
fn errors_and_panics_in_helpers_have_the_specs_lines() {
    let items = "\n%{\nfn included() -> VALUE { 3 }\n%}\n";
    let folder = Crate::new("helpers", &[("calc.l", HELPERS), ("items.l", items)]);
    let program = |value: &str| {
        format!(
            "mod größe {{ type VALUE = {value}; lexgen_macro::include_lexer!(\"calc.l\"); }}
            fn main() {{ größe::Lexer::new(\"a\").next(); }}"
        )
    };
    let said = folder.compile(&program("bool"), &format!("--edition=2021 {}", CHECKS[0]));
    for place in ["items.l:3:26", "calc.l:4:27", "calc.l:7:24", "calc.l:12:38", "calc.l:17:78"] {
        assert!(said.contains(place), "no {place} in:\n{said}");
    }
    assert_eq!(folder.compile(&program("u8"), "--edition=2021 --out-dir out"), "");
    let said = Command::new(folder.0.join("out/main")).output().unwrap().stderr;
    let said = String::from_utf8(said).unwrap();
    assert!(said.contains("calc.l:18:18"), "{said}");
}

#[test]
fn helpers_build_in_a_function_and_find_files_from_the_calling_file() {
    let spec = |item: &str| format!("%%\na size()\n%%\n{item}\n");
    let files = [
        ("plain.l", &*spec("fn size() -> i32 { 1 }")),
        ("text.l", &spec("fn size() -> i32 { include_str!(\"text.l\").len() as i32 }")),
        ("module.l", &spec("mod other; use other::size;")),
        ("other.rs", "pub fn size() -> i32 { 1 }"),
    ];
    let program = r#"
        lexgen_macro::include_lexer!("module.l");
        mod text { lexgen_macro::include_lexer!("text.l"); }
        macro_rules! scanner { () => { lexgen_macro::include_lexer!("plain.l", name = Brought); } }
        fn main() {
            { lexgen_macro::include_lexer!("plain.l", name = Local); Local::new("").next(); }
            { scanner!(); Brought::new("").next(); }
            (Lexer::new("").next(), text::Lexer::new("").next());
        }
    "#;
    let flags = format!("--edition=2021 {}", CHECKS[0]);
    assert_eq!(Crate::new("helpers-elsewhere", &files).compile(program, &flags), "");
}

#[test]
fn a_cache_hit_restores_the_files_and_an_edit_replaces_them() {
    let spec = |value: u8| format!("%%\na {value} + more()\n%%\nfn more() -> i32 {{ {value} }}\n");
    let folder = Crate::new("cache", &[("a.l", &spec(1))]);
    let program = "lexgen_macro::include_lexer!(\"a.l\"); fn main() {}";
    let run = |flags: &str| {
        let flags = format!("--edition=2021 -Adead_code -L dependency=deps {flags}");
        assert_eq!(folder.compile(program, &flags), "");
        folder.code_files("deps")
    };
    fs::create_dir(folder.0.join("deps")).unwrap();
    let files = run("--emit=dep-info,metadata --out-dir out");
    let listed = fs::read_to_string(folder.0.join("out/main.d")).unwrap();
    assert_eq!(files.len(), 2);
    for file in &files {
        assert!(listed.contains(&file.to_str().unwrap().replace(' ', "\\ ")), "{listed}");
        fs::remove_file(file).unwrap();
    }
    // On a hit, sccache runs rustc just once, like this.
    assert_eq!(run("--emit=dep-info -o listed.d"), files);

    fs::write(folder.0.join("a.l"), spec(27)).unwrap();
    assert_eq!(run(CHECKS[0]), files);
    assert!(files.iter().all(|file| fs::read_to_string(file).unwrap().contains("27")));
}

const AWKWARD: &str = r##"%option token="&'static str"
%x OPEN
%%
a   { // "
      /* "
      */ "one
  two \
      three

"
    }
b   { if yy.line() > 1 { return; } return"x" } // last
c   r#"
// "
"#
<OPEN><<EOF>>   ;
"##;

#[test]
fn a_sample_is_found_and_watched() {
    let spec = "%option sample=one.txt\n%%\na+ 1\n";
    let folder = Crate::new("sample", &[("a.l", spec), ("one.txt", "aa"), ("two.txt", "bb")]);
    let program = "lexgen_macro::include_lexer!(\"a.l\");
        lexgen_macro::lexer! { struct Two; type Token = u8; option sample = \"two.txt\"; r\"b+\" => 1, }
        fn main() {}";
    let flags = "--edition=2021 -Adead_code --emit=dep-info,metadata --out-dir out";
    assert_eq!(folder.compile(program, flags), "");
    let listed = fs::read_to_string(folder.0.join("out/main.d")).unwrap();
    assert!(listed.contains("one.txt") && listed.contains("two.txt"), "{listed}");

    let said = folder.compile(&program.replace("two.txt", "absent.txt"), flags);
    assert!(said.contains("cannot read the sample `absent.txt`"), "{said}");
}

#[test]
fn places_change_no_string_and_draw_no_warning() {
    let program = r#"
        macro_rules! scanner { ($path:literal) => { lexgen_macro::include_lexer!($path); } }
        fn main() {
            scanner!("awkward.l");
            let tokens = Vec::from_iter(Lexer::new("abc").flatten());
            assert_eq!(tokens, ["one\n  two three\n\n", "x", "\n// \"\n"]);
        }
    "#;
    let folder = Crate::new("awkward", &[("awkward.l", AWKWARD)]);
    assert_eq!(folder.compile(program, "--edition=2024 --out-dir=out"), "");
    assert!(Command::new(folder.0.join("out/main")).status().unwrap().success());

    // Cargo takes a file that is newer than the start of the last build for a change.
    let time = |path: PathBuf| path.metadata().unwrap().modified().unwrap();
    let times = folder.code_files("out").into_iter().map(time);
    assert_eq!(Vec::from_iter(times), [time(folder.0.join("awkward.l"))]);
}

#[test]
fn a_spec_has_the_edition_of_its_crate() {
    let spec = "%{\nextern \"C\" {}\n%}\n%%\na { let gen = 1; gen + last() }\n%%\n\
        fn last() -> i32 { let gen = 2; gen }\n";
    let folder = Crate::new("editions", &[("old.l", spec)]);
    let program =
        "extern crate lexgen_macro; pub mod inner { lexgen_macro::include_lexer!(\"old.l\"); }
        fn main() { inner::Lexer::new(\"\").next(); }";
    for check in CHECKS {
        for edition in [2015, 2021] {
            assert_eq!(folder.compile(program, &format!("--edition={edition} {check}")), "");
        }
        let said = folder.compile(program, &format!("--edition=2024 {check}"));
        assert!(said.contains("reserved keyword `gen`"), "{said}");
    }
}

#[test]
fn no_prelude_is_needed() {
    let program = r#"
        #![no_implicit_prelude]
        ::lexgen_macro::lexer! {
            pub struct Inline;
            type Token = usize;
            r"(?<name>[a-z]+)=" => { return name.len(); }
            "+" => 1,
        }
        ::lexgen_macro::include_lexer!("words.l", main, simd);
    "#;
    let folder = Crate::new(
        "no-prelude",
        &[("words.l", "%%\n[a-z]+ 1\n[0-9]+/y*[0-9] { yy.emit(2); yy.reject(); }\n")],
    );
    assert_eq!(folder.compile(program, &format!("--edition=2024 {}", CHECKS[0])), "");
}
