//! acorn's parser judges the scanner on packages from npm: the kind of each token, its lines and
//! columns, and whether a line ended before it.

use javascript_scanner::{Lexer, Token};
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// Installs what `tests/acorn/package-lock.json` names, outside the sources.
fn install(folder: &Path) {
    fs::create_dir_all(folder).unwrap();
    for name in [".npmrc", "package.json", "package-lock.json", "tokens.js"] {
        fs::copy(Path::new("tests/acorn").join(name), folder.join(name)).unwrap();
    }
    let mut npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
    npm.args(["ci", "--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error"]);
    assert!(npm.current_dir(folder).status().expect("npm is installed").success());
}

fn scripts(path: &Path) -> Vec<PathBuf> {
    match path.extension().and_then(|extension| extension.to_str()) {
        _ if path.is_dir() => {
            fs::read_dir(path).unwrap().flat_map(|entry| scripts(&entry.unwrap().path())).collect()
        }
        Some("js" | "cjs") => vec![path.into()],
        _ => Vec::new(),
    }
}

/// Has acorn write the tokens of each file beside it.
fn run_acorn(folder: &Path, files: &[PathBuf]) {
    let names = Vec::from_iter(files.iter().map(|file| file.to_str().unwrap())).join("\n");
    let mut command = Command::new("node");
    command.arg("tokens.js").current_dir(folder).stdin(Stdio::piped());
    let mut node = command.spawn().expect("node is installed");
    node.stdin.take().unwrap().write_all(names.as_bytes()).unwrap();
    assert!(node.wait().unwrap().success());
}

fn kind(token: Token) -> &'static str {
    use Token::{Template, TemplateHead, TemplateMiddle, TemplateTail};
    match token {
        Token::Name | Token::Keyword(_) => "word",
        Token::PrivateName => "private",
        Token::Number => "number",
        Token::String => "string",
        Token::Regex => "regex",
        Template | TemplateHead | TemplateMiddle | TemplateTail => "template",
        _ => "sign",
    }
}

#[test]
#[ignore = "needs node and npm"]
fn real_packages_have_acorns_tokens() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("acorn");
    install(&folder);
    let mut files = scripts(&folder.join("node_modules"));
    for (index, (source, _)) in crate::tokens::SLASHES.iter().enumerate() {
        files.push(folder.join(format!("slash{index}.js")));
        fs::write(files.last().unwrap(), source).unwrap();
    }
    run_acorn(&folder, &files);

    let mut count = 0;
    for file in &files {
        let (source, name) = (fs::read_to_string(file).unwrap(), file.display());
        let mut lexer = Lexer::new(&source);
        for theirs in fs::read_to_string(format!("{name}.tokens")).unwrap().lines() {
            let Some(Ok(token)) = lexer.next() else { panic!("{name}: no token for {theirs}") };
            let start = format!("{}:{}", lexer.line(), lexer.column());
            let end = format!("{}:{}", lexer.end_line(), lexer.end_column());
            let line_end = lexer.state.line_end_before_token();
            assert_eq!(format!("{start}-{end} {} {line_end}", kind(token)), theirs, "{name}");
            count += 1;
        }
        assert_eq!(lexer.next(), None, "{name}");
    }
    println!("{count} tokens in {} files", files.len());
    assert!(count > 1_000_000, "only {count} tokens were compared");
}
