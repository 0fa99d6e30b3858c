//! The data cases in `cases/`. The build script uses this file too.

use std::ops::Range;

const FILES: [&str; 2] =
    [include_str!("../cases/matching.toml"), include_str!("../cases/edges.toml")];

pub struct Case {
    pub name: String,
    /// The lines before `%%`: options, conditions and definitions.
    pub declarations: Vec<String>,
    /// Each pattern, with its `<A>` prefix.
    pub patterns: Vec<String>,
    pub start: String,
    pub bytes: bool,
    pub input: Vec<u8>,
    /// The rule number and place of each token.
    pub tokens: Vec<(usize, Range<usize>)>,
}

pub fn all() -> Vec<Case> {
    let files = FILES.map(|text| text.parse::<toml::Table>().unwrap());
    files.iter().flat_map(|file| file["case"].as_array().unwrap()).map(Case::read).collect()
}

impl Case {
    fn read(case: &toml::Value) -> Self {
        let text = |key: &str| case[key].as_str().unwrap();
        let (declarations, rules) = text("spec").split_once("%%\n").unwrap();
        let bytes = declarations.contains("%option bytes");
        let encode = |text: &str| match bytes {
            true => text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
            false => text.as_bytes().to_vec(),
        };
        let input = encode(text("input"));
        let mut end = case.get("offset").map_or(0, |offset| offset.as_integer().unwrap() as usize);
        let mut tokens = Vec::new();
        for token in case["tokens"].as_array().unwrap() {
            let token_text = encode(token[1].as_str().unwrap());
            assert!(input[end..].starts_with(&token_text), "{}: {token:?}", text("name"));
            tokens.push((token[0].as_integer().unwrap() as usize, end..end + token_text.len()));
            end += token_text.len();
        }
        Self {
            name: text("name").into(),
            declarations: declarations.lines().map(String::from).collect(),
            patterns: rules.lines().map(|rule| rule.strip_suffix("  ;").unwrap().into()).collect(),
            start: case.get("start").map_or("INITIAL", |start| start.as_str().unwrap()).into(),
            bytes,
            input,
            tokens,
        }
    }

    /// The spec, in which each action gives its rule's number.
    pub fn spec(&self) -> String {
        let rules =
            self.patterns.iter().zip(1..).map(|(pattern, rule)| format!("{pattern}  {rule}\n"));
        format!("{}\n%%\n{}", self.declarations.join("\n"), String::from_iter(rules))
    }

    /// The same as the inside of `lexer! { }`.
    pub fn macro_input(&self) -> String {
        let mut text = String::from("pub struct Lexer;\ntype Token = i32;\n");
        for line in &self.declarations {
            let (word, rest) = line.split_once(' ').unwrap();
            let list = rest.replace(' ', ", ");
            text += &match word {
                "%option" => format!("option {};\n", list.replace('-', "_")),
                "%s" => format!("inclusive {list};\n"),
                "%x" => format!("exclusive {list};\n"),
                name => format!("let {name} = r##\"{rest}\"##;\n"),
            };
        }
        for (pattern, rule) in self.patterns.iter().zip(1..) {
            text += &match pattern.strip_prefix('<').and_then(|rest| rest.split_once('>')) {
                Some((scope, pattern)) => {
                    format!("<{scope}> {{ r##\"{pattern}\"## => {rule}, }}\n")
                }
                None => format!("r##\"{pattern}\"## => {rule},\n"),
            };
        }
        text
    }
}
