//! The page's spec, built as far as its faults allow.

use super::text::{page_offsets, quoted};
use super::{Includes, LARGEST_SPEC};
use crate::commands::scan::print;
use lexgen_core::internal::analysis::follow::Courses;
use lexgen_core::internal::automata::Automaton;
use lexgen_core::internal::captures::Finders;
use lexgen_core::internal::diagnostic::{
    Diagnostic, Evidence, Label, Painter, Span, most_important,
};
use lexgen_core::internal::emit;
use lexgen_core::internal::pattern::Anchor;
use lexgen_core::internal::pipeline::{self, Settings, has_errors};
use lexgen_core::internal::scan::Interpreter;
use lexgen_core::internal::source::{FileId, Source};
use lexgen_core::internal::spec::{ConditionId, Dialect, Limits, Reading, RuleId, Spec};
use serde_json::{Value, json};
use std::path::Path;

/// The most that is done for a text that the next key will change. A pass cannot be interrupted,
/// and these keep each to about a second.
fn ceiling() -> Limits {
    Limits { spec_size: 4 * LARGEST_SPEC, states: 50_000, ..Limits::default() }
}

pub struct Built {
    source: Source,
    /// For each byte of the spec's own text.
    offsets: Vec<u32>,
    /// All that could be read.
    pub spec: Spec,
    diagnostics: Vec<Diagnostic>,
    /// Of the rules that could be read; `None` if it is too large.
    pub machine: Option<Machine>,
}

pub struct Machine {
    pub automaton: Automaton,
    pub finders: Finders,
    pub interpreter: Interpreter,
    pub courses: Courses,
}

impl Built {
    pub fn new(text: &str, includes: &Includes, settings: &Settings) -> Self {
        let (source, mut diagnostics) = (includes.source(text), Vec::new());
        let Reading { spec, limits, skipped_code, .. } =
            pipeline::read_within(&source, settings, ceiling(), &mut diagnostics);
        if skipped_code {
            diagnostics = vec![Diagnostic::error("there is too much Rust for the playground")];
        }
        let was_read = !has_errors(&diagnostics);
        let mut automata = pipeline::examine(&spec, &mut diagnostics, settings);
        if !was_read {
            // While one rule is half typed, the others go on working.
            automata = pipeline::build_automata(&spec).ok();
        } else if automata.is_none() && limits.states > ceiling().states {
            let most = ceiling().states;
            let note = format!("whatever `max-states` says, the playground stops at {most} states");
            diagnostics.push(Diagnostic::remark(note).help("`lexgen scan` can go further"));
        }
        let machine = automata.map(|(automaton, finders)| Machine {
            interpreter: Interpreter::new(&spec, &automaton),
            courses: Courses::new(&spec),
            automaton,
            finders,
        });
        Self { source, offsets: page_offsets(text, false), spec, diagnostics, machine }
    }

    /// The rules, the starts and the problems.
    pub fn describe(&self) -> Value {
        let painter = Painter::new(&self.source, false);
        let (shown, left_out) = most_important(&self.diagnostics);
        json!({
            "rules": Value::from_iter(self.spec.rule_ids().map(|id| self.rule(id))),
            "starts": Value::from_iter(self.spec.condition_ids().flat_map(|id| self.starts(id))),
            "problems": Value::from_iter(shown.iter().map(|it| self.problem(it, &painter))),
            "moreProblems": left_out,
            "hasErrors": has_errors(&self.diagnostics),
        })
    }

    /// The ways to start in a condition that make a difference.
    fn starts(&self, id: ConditionId) -> Vec<Value> {
        let state = |anchor| {
            let Machine { automaton, interpreter, .. } = self.machine.as_ref()?;
            Some(interpreter.dfa().starts[automaton.starts.index(id, anchor)])
        };
        let mut ways =
            vec![(Anchor::InputStart, ""), (Anchor::LineStart, "\n"), (Anchor::None, " ")];
        ways.dedup_by_key(|way| state(way.0));
        let name = &self.spec.conditions[id.index()].name;
        ways.iter().map(|(_, before)| json!({ "start": name, "before": before })).collect()
    }

    /// `null` for a place in an included file.
    fn range(&self, Span { start, end }: Span) -> Value {
        match (self.offsets.get(start), self.offsets.get(end)) {
            (Some(start), Some(end)) => json!({ "start": start, "end": end }),
            _ => Value::Null,
        }
    }

    fn rule(&self, id: RuleId) -> Value {
        let rule = self.spec.rule(id);
        json!({
            "range": self.range(rule.span),
            "pattern": print::cell(&rule.text),
            "action": print::cell(&print::action(&self.spec, id)),
            "skips": print::is_skipped(&self.spec, id),
        })
    }

    fn problem(&self, diagnostic: &Diagnostic, painter: &Painter) -> Value {
        let label = |Label { span, text }: &Label| {
            let (file, line) = (self.source.file_at(span.start), painter.position(span.start).line);
            let place = match file {
                FileId::SPEC => format!("line {line}"),
                _ => format!("{}:{line}", self.source.name_of(file)),
            };
            json!({ "range": self.range(*span), "place": place, "text": text })
        };
        json!({
            "severity": format!("{:?}", diagnostic.severity).to_lowercase(),
            "message": diagnostic.message,
            "labels": Value::from_iter(diagnostic.labels.iter().map(label)),
            "notes": ([&diagnostic.notes[..], &diagnostic.helps].concat()),
            "examples": Value::from_iter(diagnostic.evidence.iter().filter_map(|it| self.example(it))),
        })
    }

    /// The input for a question. `None` if a text area cannot hold it.
    fn example(&self, evidence: &Evidence) -> Option<Value> {
        let bytes = str::from_utf8(&evidence.input).ok()?;
        let (text, crlf) = (bytes.replace("\r\n", "\n"), bytes.contains('\r'));
        if text.contains('\r') || (crlf && text.replace('\n', "\r\n") != bytes) {
            return None;
        }
        let (start, before) = (&self.spec.conditions[evidence.condition].name, evidence.before);
        let input = json!({ "text": text, "crlf": crlf, "start": start, "before": before });
        Some(json!({ "quoted": quoted(&evidence.input), "input": input }))
    }

    /// The scanner's code, or why there is none.
    pub fn rust(&self) -> Value {
        let machine = self.machine.as_ref().filter(|_| !has_errors(&self.diagnostics));
        let Some(Machine { automaton, finders, .. }) = machine else {
            return json!({ "note": "The spec has errors, so there is no code." });
        };
        let name = Path::new(&self.source.name).file_name().unwrap_or_default().to_string_lossy();
        match self.spec.dialect {
            Dialect::Lexgen => {
                let code = emit::scanner(&self.spec, automaton, finders, &name).into_file();
                let note =
                    "The playground does not read the sample, so this code is not tuned to it.";
                json!({ "code": code, "note": self.spec.options.sample.as_ref().map(|_| note) })
            }
            Dialect::Flex => json!({
                "note": "The actions are C, so this is the program of `--skeleton`, which has none. \
                         `lexgen port` translates them.",
                "code": emit::skeleton(&self.spec, automaton, &name),
            }),
        }
    }
}
