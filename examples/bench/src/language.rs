//! A spec to measure, and its rules in a form that the peers can be given.

use crate::inputs::{self, Input};
use crate::shell;
use anyhow::{Context as _, Result, anyhow, bail, ensure};
use lexgen_core::internal::automata::Automaton;
use lexgen_core::internal::diagnostic::{self, Diagnostic};
use lexgen_core::internal::pattern::{CharSet, Context, Pattern, Unit};
use lexgen_core::internal::pipeline;
use lexgen_core::internal::scan::Interpreter;
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::{self, Code, ConditionId, Dialect, Shape, Spec};
use std::ops::Range;
use std::path::{Path, PathBuf};

pub const EXAMPLES: [&str; 4] = ["c", "rust", "sql", "json"];

/// The examples' actions that read on by themselves, each known by a piece of its text, and the
/// function in `workers/helpers.*` that does the same for the peers.
const HELPERS: [(&str, &str); 3] = [
    ("yy.push_state(COMMENT)", "nested_comment"),
    ("hashes_after_quote", "raw_string"),
    ("ends_with(&tag)", "tagged_string"),
];

pub struct Language {
    pub name: String,
    source: Source,
    spec: Spec,
    /// The variants of `Token`. A token's kind is its place here; an error's is the length.
    pub kinds: Vec<String>,
    /// `None` for an example, whose inputs are fetched.
    given_inputs: Option<Vec<Input>>,
}

pub struct PeerRule {
    pub pattern: Pattern,
    /// `None` skips the text.
    pub kind: Option<usize>,
    pub end: End,
}

/// Where a token ends, given where its pattern does.
#[derive(Clone, Copy)]
pub enum End {
    Same,
    /// The last byte is trailing context.
    OneBack,
    /// Where this function says. If it finds no end, the rest of the input is one error.
    Helper(&'static str),
}

impl Language {
    pub fn example(name: &str) -> Result<Self> {
        Self::read(name, &shell::repository().join(format!("examples/{name}/src/{name}.l")), None)
    }

    pub fn custom(spec: &Path, inputs: &[PathBuf]) -> Result<Self> {
        let inputs = inputs.iter().map(|path| Input::given(path)).collect::<Result<_>>()?;
        Self::read("custom", spec, Some(inputs))
    }

    fn read(name: &str, path: &Path, given_inputs: Option<Vec<Input>>) -> Result<Self> {
        let source = Source::new(format!("{name}.l"), shell::read(path)?.as_bytes())
            .map_err(|fault| anyhow!(fault.message))?;
        let mut faults = Vec::new();
        let spec = spec::read(&source, Dialect::Lexgen, &[], &mut faults);
        if faults.iter().any(Diagnostic::is_error) {
            bail!(diagnostic::render(&faults, &source, false));
        }
        ensure!(spec.options.unit == Unit::Char, "the benchmark scans text, not bytes");
        let kinds =
            token_variants(&spec).context("the spec must declare `enum Token` in `%{ %}`")?;
        Ok(Self { name: name.into(), source, spec, kinds, given_inputs })
    }

    pub fn inputs(&self) -> Result<Vec<Input>> {
        self.given_inputs.clone().map_or_else(|| inputs::fetch(self), Ok)
    }

    /// lexgen's scanner, as a build script would get it.
    pub fn generate(&self, option: Option<&str>) -> Result<String> {
        let options = Vec::from_iter(option.map(String::from));
        let (scanner, faults) = pipeline::generate(&self.source, &options);
        scanner.with_context(|| diagnostic::render(&faults, &self.source, false))
    }

    /// The places of all matches in `text`, skipped ones too, with no action run.
    pub fn matches(&self, text: &str) -> Result<Vec<Range<usize>>> {
        let automaton = Automaton::new(&self.spec).map_err(|fault| anyhow!(fault.message))?;
        let interpreter = Interpreter::new(&self.spec, &automaton);
        let tokens = interpreter.tokens(text.as_bytes(), ConditionId::INITIAL);
        Ok(tokens.map(|token| token.start..token.end).collect())
    }

    /// The rules of the first condition, and a last one for unmatched input.
    pub fn peer_rules(&self) -> Result<Vec<PeerRule>> {
        let mut rules = Vec::new();
        for id in self.spec.rule_ids() {
            let rule = self.spec.rule(id);
            if !rule.conditions.contains(&ConditionId::INITIAL) {
                continue;
            }
            let untranslatable = || format!("the peers cannot be given the rule `{}`", rule.text);
            ensure!(!rule.pattern.line_start, untranslatable());
            let (kind, end) = self.action(self.spec.action(id)).with_context(untranslatable)?;
            let head = rule.pattern.head.clone();
            let (pattern, end) = match (&rule.pattern.context, end) {
                (Context::None, _) => (head, end),
                (Context::Pattern(Pattern::Set(set)), End::Same)
                    if kind.is_some() && set.ranges().iter().all(|range| range.1 < 0x80) =>
                {
                    (Pattern::Concat(vec![head, Pattern::Set(set.clone())]), End::OneBack)
                }
                _ => bail!(untranslatable()),
            };
            rules.push(PeerRule { pattern, kind, end });
        }
        let pattern = Pattern::Set(CharSet::all(Unit::Char));
        rules.push(PeerRule { pattern, kind: Some(self.kinds.len()), end: End::Same });
        Ok(rules)
    }

    fn action(&self, code: &Code) -> Option<(Option<usize>, End)> {
        let kind = code.text.split_once("Token::").and_then(|(_, rest)| {
            let name = rest.split(|c: char| !c.is_alphanumeric() && c != '_').next()?;
            self.kinds.iter().position(|kind| kind == name)
        });
        if let Some((_, helper)) = HELPERS.iter().find(|(mark, _)| code.text.contains(mark)) {
            Some((kind, End::Helper(helper)))
        } else if code.shape == Shape::Empty {
            Some((None, End::Same))
        } else if code.text.trim_start().starts_with("Err(") {
            Some((Some(self.kinds.len()), End::Same))
        } else {
            (code.shape == Shape::Plain && kind.is_some()).then_some((kind, End::Same))
        }
    }
}

fn token_variants(spec: &Spec) -> Option<Vec<String>> {
    let files = spec.code.header.iter().filter_map(|code| syn::parse_file(&code.text).ok());
    files.flat_map(|file| file.items).find_map(|item| match item {
        syn::Item::Enum(item) if item.ident == "Token" => {
            Some(item.variants.iter().map(|variant| variant.ident.to_string()).collect())
        }
        _ => None,
    })
}
