//! Writes what must be there when the tests are compiled: the data cases as calls of the macros, and
//! the list of pages whose examples are doctests.

#[allow(dead_code)]
#[path = "src/cases.rs"]
mod cases;

use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    fs::write(out.join("macro_cases.rs"), macro_cases(&out)).unwrap();
    fs::write(out.join("pages.rs"), pages()).unwrap();
}

fn macro_cases(out: &Path) -> String {
    let mut calls = String::new();
    for (index, case) in cases::all().iter().enumerate() {
        let path = out.join(format!("case{index}.l"));
        fs::write(&path, case.spec()).unwrap();
        let (start, unit) = (&case.start, if case.bytes { "bytes" } else { "text" });
        let inline = format!("lexgen_macro::lexer! {{\n{}}}", case.macro_input());
        let included = format!("lexgen_macro::include_lexer!({path:?});");
        let [inline, included] = [inline, included].map(|scanner| {
            format!("|input| {{\n{scanner}\ntokens!(Lexer::new({unit}(input)), LexerCondition::{start}) }}")
        });
        calls += &format!("[{inline},\n{included}],\n");
    }
    format!("&[{calls}]")
}

fn pages() -> String {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    println!("cargo::rerun-if-changed=../README.md\ncargo::rerun-if-changed=../docs");
    let docs =
        fs::read_dir(root.join("docs")).into_iter().flatten().map(|entry| entry.unwrap().path());
    let mut pages = Vec::from_iter(docs.chain([root.join("README.md")]));
    pages.retain(|page| {
        page.exists() && page.extension().is_some_and(|extension| extension == "md")
    });
    pages.sort();
    let module = |page: &PathBuf| {
        let name = page.file_stem().unwrap().to_string_lossy().to_lowercase().replace('-', "_");
        format!("#[doc = include_str!({page:?})]\nmod {name}_page {{}}\n")
    };
    pages.iter().map(module).collect()
}
