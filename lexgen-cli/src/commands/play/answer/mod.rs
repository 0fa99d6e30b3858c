//! The playground as one function from JSON to JSON.
//!
//! A question holds both texts whole, and names the parts of the answer that it wants. What was
//! built for the last question is kept, but only to save time. Offsets count UTF-16 units, as
//! JavaScript does, and rules go by their numbers, with 0 for unmatched input.

mod automaton;
mod includes;
mod memo;
mod scanned;
mod spec;
mod stages;
mod text;
mod why;

pub use includes::Includes;

use crate::commands::automaton::svg::Drawing;
use lexgen_core::internal::pipeline::Settings;
use lexgen_core::internal::spec::Dialect;
use memo::Memo;
use scanned::Scanned;
use serde::Deserialize;
use serde_json::{Value, json};
use spec::Built;
use std::sync::Arc;

/// In bytes. A browser's text area is slow with more.
pub const LARGEST_SPEC: usize = 512 << 10;
pub const LARGEST_INPUT: usize = 1 << 20;

macro_rules! examples {
    ($($name:literal: $title:literal, $is_flex:literal;)*) => {
        [$((
            $title,
            $is_flex,
            include_str!(concat!("../examples/", $name, ".l")),
            include_str!(concat!("../examples/", $name, ".txt")),
        )),*]
    };
}

const EXAMPLES: &[(&str, bool, &str, &str)] = &examples![
    "settings": "Names, numbers and strings", false;
    "ranges": "Reading ahead and backing up", false;
    "comments": "Start conditions", false;
    "mistakes": "Mistakes that lexgen finds", false;
    "pascal": "A spec for flex", true;
];

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
struct Question {
    want: Vec<Part>,
    spec: String,
    flex: bool,
    input: Input,
    /// The chosen token: by its index, or else by an offset within it.
    token: Option<usize>,
    caret: usize,
    /// The chosen rule. The table has only its tokens.
    rule: Option<u32>,
    /// The table's first row; without it, the chosen token's page.
    first_row: Option<usize>,
    /// How many symbols of the chosen token's walk have been read.
    step: usize,
    /// The pattern whose stages are shown; without it, the chosen rule's or the chosen token's.
    pattern: String,
    thompson: bool,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
struct Input {
    text: String,
    /// Each `\n` of the text stands for `\r\n`.
    crlf: bool,
    /// The name of the first condition.
    start: String,
    /// What the scanner has passed already, which decides whether `^` and `\A` hold.
    before: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Part {
    /// The built-in examples, and what the command line has chosen.
    Setup,
    Spec,
    Marks,
    Rows,
    Why,
    Automaton,
    Stages,
    Rust,
}

/// A spec's text, whether it is flex's, and what it may include.
type SpecKey = (String, bool, Arc<Includes>);

pub struct Playground {
    settings: Settings,
    built: Memo<SpecKey, Built>,
    scanned: Memo<(SpecKey, Input), Scanned>,
    picture: Memo<Drawing, Option<String>>,
}

impl Playground {
    pub fn new(settings: Settings) -> Self {
        Self { settings, built: Memo::new(), scanned: Memo::new(), picture: Memo::new() }
    }

    /// An object with a member for each part that is wanted, or `{"error": reason}`. A part is
    /// `null` if there is nothing to show, as for the tokens of a spec that has no automaton.
    pub fn answer(&self, question: &Value, includes: &Arc<Includes>) -> Value {
        let question = match Question::deserialize(question) {
            Ok(question) => question,
            Err(error) => return json!({ "error": error.to_string() }),
        };
        let too_large = |what: &str, limit: usize| json!({ "error": format!("the {what} is larger than the playground's {} KB", limit >> 10) });
        if question.spec.len() > LARGEST_SPEC {
            return too_large("spec", LARGEST_SPEC);
        }
        if question.input.text.len() > LARGEST_INPUT {
            return too_large("input", LARGEST_INPUT);
        }
        let dialect = if question.flex { Dialect::Flex } else { Dialect::Lexgen };
        let settings = Settings { dialect, ..self.settings.clone() };
        let key = (question.spec.clone(), question.flex, includes.clone());
        let built = self.built.get(key.clone(), || Built::new(&question.spec, includes, &settings));
        let scanned = built.machine.as_ref().map(|machine| {
            let scan = || Scanned::new(&built.spec, machine, &question.input);
            self.scanned.get((key, question.input.clone()), scan)
        });
        let view = built.machine.as_ref().zip(scanned.as_deref()).map(|(machine, scanned)| View {
            spec: &built.spec,
            machine,
            scanned,
            chosen: scanned.choose(&question),
        });
        let view = view.as_ref();
        let parts = question.want.iter().map(|part| match part {
            Part::Setup => ("setup", Some(self.setup())),
            Part::Spec => ("spec", Some(built.describe())),
            Part::Marks => ("marks", view.map(scanned::marks)),
            Part::Rows => ("rows", view.map(|view| scanned::rows(view, &question))),
            Part::Why => ("why", view.and_then(why::explain)),
            Part::Automaton => {
                ("automaton", view.map(|view| automaton::walk(view, question.step, &self.picture)))
            }
            Part::Stages => ("stages", Some(stages::all(&built.spec, view, &question, &settings))),
            Part::Rust => ("rust", Some(built.rust())),
        });
        parts.collect()
    }

    fn setup(&self) -> Value {
        let examples = EXAMPLES.iter().map(|(title, flex, spec, input)| {
            // Git may have changed the line ends of these files.
            let [spec, input] = [spec, input].map(|text| text.replace('\r', ""));
            json!({ "title": title, "flex": flex, "spec": spec, "input": input })
        });
        let flex = self.settings.dialect == Dialect::Flex;
        json!({ "examples": Value::from_iter(examples), "flex": flex })
    }
}

/// A spec that can scan, and its tokens.
struct View<'a> {
    spec: &'a lexgen_core::internal::spec::Spec,
    machine: &'a spec::Machine,
    scanned: &'a Scanned,
    /// The index of the chosen token, unless there are none.
    chosen: Option<usize>,
}
