//! `scan --coverage`: how often each rule matches in many inputs.

use super::engine::Engine;
use super::input::Input;
use super::print::{Format, align, cell};
use super::{Findings, doubts::Doubts};
use crate::failure::{Failure, Outcome};
use crate::report::Reporter;
use crate::{json, output};
use lexgen_core::internal::analysis::{Example, shortest_wins};
use lexgen_core::internal::automata::Automaton;
use lexgen_core::internal::diagnostic::Diagnostic;
use lexgen_core::internal::files::{io_error, show_path};
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::{RuleId, Spec};
use std::fs;
use std::path::{Path, PathBuf};

pub fn run(
    engine: &Engine,
    paths: &[PathBuf],
    format: Format,
    source: &Source,
    reporter: &Reporter,
) -> Outcome {
    // By the rule's number, so that unmatched input comes first.
    let mut counts = vec![0_usize; engine.spec.rules.len() + 1];
    let (mut files, mut doubts, mut outcome) = (0, Doubts::default(), Ok(()));
    for named in paths {
        for path in files_in(named)? {
            let input = match Input::read(&path, &engine.spec.options, reporter) {
                Ok(input) => input,
                // One picture in a folder must not cost the count of all the other files.
                Err(failure) if path != *named => {
                    failure.exit(reporter);
                    let message = format!("`{}` is left out", show_path(&path));
                    reporter.report_unplaced(Diagnostic::remark(message));
                    outcome = Err(Failure::Reported);
                    continue;
                }
                Err(failure) => return Err(failure),
            };
            let mut findings = Findings::new(&mut doubts);
            for followed in engine.tokens(&input.source.bytes) {
                counts[followed.token.rule.map_or(0, RuleId::number) as usize] += 1;
                findings.add(&followed);
            }
            // The table counts them all, and the first shows what they are like.
            if counts[0] == findings.unmatched {
                outcome = findings.report_unmatched(&input, reporter).and(outcome);
            }
            files += 1;
        }
    }
    let report = Report::new(engine.spec, counts);
    output::print(match format {
        Format::Table => report.table(files),
        Format::Tsv => report.tsv(),
        Format::Json => report.json(),
    })?;
    super::report_doubts(engine, &doubts, source, reporter);
    outcome
}

/// The path itself, or the files in a folder and below it, in order. Names that begin with a dot
/// are passed over, and so are links to folders, which may form a circle.
fn files_in(path: &Path) -> Outcome<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.into()]);
    }
    let (mut files, mut folders) = (Vec::new(), vec![path.to_owned()]);
    while let Some(folder) = folders.pop() {
        let entries = fs::read_dir(&folder).and_then(Iterator::collect::<Result<Vec<_>, _>>);
        for entry in entries.map_err(|error| io_error("read", &show_path(&folder), &error))? {
            if entry.file_name().as_encoded_bytes().starts_with(b".") {
                continue;
            }
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folders.push(entry.path());
            } else if entry.path().is_file() {
                files.push(entry.path());
            }
        }
    }
    files.sort();
    Ok(files)
}

struct Report<'a> {
    spec: &'a Spec,
    counts: Vec<usize>,
    /// For each rule, a text that it wins. `None` if the DFA is too large to tell.
    examples: Option<Vec<Option<Example>>>,
}

impl<'a> Report<'a> {
    fn new(spec: &'a Spec, counts: Vec<usize>) -> Self {
        let automaton = counts[1..].contains(&0).then(|| Automaton::new(spec).ok()).flatten();
        Self { spec, counts, examples: automaton.map(|it| shortest_wins(spec, &it)) }
    }

    fn count(&self, rule: RuleId) -> usize {
        self.counts[rule.number() as usize]
    }

    /// Only a rule that has not matched needs one.
    fn example(&self, rule: RuleId) -> Option<&Example> {
        self.examples.as_ref()?[rule.index()].as_ref().filter(|_| self.count(rule) == 0)
    }

    fn table(&self, files: usize) -> String {
        let row = |id: RuleId, last: String| {
            let rule = self.spec.rule(id);
            [id.number().to_string(), rule.line.to_string(), cell(&rule.text), last]
        };
        let lines = |rows: Vec<[String; 4]>| -> String {
            align(&rows).iter().map(|line| format!("{}\n", line.trim_end())).collect()
        };
        let heading = |last: &str| vec![["rule", "line", "pattern", last].map(String::from)];

        let mut rows = heading("matches");
        rows.extend(self.spec.rule_ids().map(|id| row(id, self.count(id).to_string())));
        if self.counts[0] > 0 {
            rows.push(["0", "", "(no rule)", &self.counts[0].to_string()].map(String::from));
        }
        let missed = Vec::from_iter(self.spec.rule_ids().filter(|&id| self.count(id) == 0));
        let (all, plural) = (self.spec.rules.len(), if files == 1 { "" } else { "s" });
        let mut text = lines(rows);
        text += &format!("\n{} of {all} rules matched in {files} file{plural}", all - missed.len());
        if missed.is_empty() {
            return text + "\n";
        }
        let mut rows = heading("would match");
        rows.extend(missed.into_iter().map(|id| match self.example(id) {
            Some(example) => row(id, example.describe(self.spec)),
            None if self.examples.is_some() => row(id, "nothing: it can never win".into()),
            None => row(id, "unknown: the DFA is too large".into()),
        }));
        text + "; these never matched:\n" + &lines(rows)
    }

    fn tsv(&self) -> String {
        self.counts.iter().enumerate().map(|(rule, count)| format!("{rule}\t{count}\n")).collect()
    }

    fn json(&self) -> String {
        let mut text = format!("[\n  {{\"rule\":0,\"matches\":{}}}", self.counts[0]);
        for id in self.spec.rule_ids() {
            text += &format!(",\n  {{\"rule\":{},\"matches\":{}", id.number(), self.count(id));
            if let Some(example) = self.example(id) {
                let input = json::string(&String::from_utf8_lossy(&example.input));
                let condition = json::string(&self.spec.conditions[example.condition.index()].name);
                text += &format!(r#","example":{input},"condition":{condition}"#);
            }
            text += "}";
        }
        text + "\n]\n"
    }
}
