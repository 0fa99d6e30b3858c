//! Gathers the C of a spec in the order in which flex writes it, and has it translated.

use super::header;
use crate::port::flex::c::{Preprocessor, Text, Unit};
use crate::port::flex::survey::Survey;
use crate::port::flex::translate::{self, Action, Input, Translation};
use crate::port::flex::{Settings, c_tokens, comments, patterns};
use lexgen_core::internal::diagnostic::{Diagnostic, Span};
use lexgen_core::internal::pattern::Anchor;
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::{Part, Place, Spec, Unmatched};
use std::collections::{HashMap, HashSet};

/// The C of a spec, after the preprocessor.
#[derive(Default)]
struct Texts {
    preprocessor: Preprocessor,
    /// What stands outside `yylex`.
    outer: Vec<Text>,
    prologue: Vec<Text>,
    first_call: Option<Text>,
    /// `YY_USER_ACTION` wherever its meaning may have changed.
    before: Vec<Text>,
    actions: Vec<Text>,
}

impl Texts {
    fn read(parts: &[Part], spec: &Spec, text: impl Fn(Span) -> String) -> Self {
        let mut texts = Self::default();
        texts.actions.resize_with(spec.actions.len(), Text::default);
        let is_separator = |part: &Part| matches!(part, Part::Separator(_));
        let mut sections = parts.splitn(3, is_separator);
        let [definitions, rules, last] = [(); 3].map(|()| sections.next().unwrap_or_default());
        let code_of = |parts: &[Part], top: bool| {
            String::from_iter(parts.iter().filter_map(|part| match part {
                Part::Code { place, code, .. } if (*place == Place::Top) == top => {
                    Some(text(*code) + "\n")
                }
                _ => None,
            }))
        };
        texts.add_outer(&(code_of(definitions, true) + &code_of(definitions, false)));
        texts.first_call = texts.hook("YY_USER_INIT");
        for part in rules {
            match part {
                Part::Code { place: Place::Prologue, code, .. } => {
                    texts.prologue.push(texts.preprocessor.read(&text(*code)))
                }
                Part::Code { code, .. } => texts.add_outer(&text(*code)),
                Part::Action { id, .. } => {
                    texts.add_before();
                    texts.actions[id.index()] =
                        texts.preprocessor.read(&text(spec.actions[id.index()].span));
                }
                _ => {}
            }
        }
        // flex's default rule is `ECHO`, which the spec may define.
        if spec.options.unmatched == Unmatched::Echo {
            texts.add_before();
            let own = texts.hook("ECHO").map(|_| texts.preprocessor.read("ECHO;"));
            texts.actions.extend(own);
        }
        texts.add_outer(&code_of(last, false));
        texts
    }

    fn add_outer(&mut self, code: &str) {
        self.outer.push(self.preprocessor.read(code));
    }

    fn add_before(&mut self) {
        if self.before.last().is_none_or(|last| last.moment != self.preprocessor.macros.now()) {
            self.before.push(self.preprocessor.read("YY_USER_ACTION"));
        }
    }

    /// A use of a macro here, if the spec has defined it.
    fn hook(&mut self, name: &str) -> Option<Text> {
        let macros = &self.preprocessor.macros;
        macros.get(name, macros.now()).is_some().then(|| self.preprocessor.read(name))
    }
}

/// `YY_USER_ACTION`, if it is defined, and whether it means the same for every rule.
fn before(mut uses: Vec<Text>, unit: &Unit) -> Option<(Text, bool)> {
    let meaning = |text: &Text| {
        let words = unit.macros.expand(&text.words, &HashSet::new())?;
        Some(Vec::from_iter(words.into_iter().map(|word| word.text)))
    };
    let first = meaning(uses.first()?);
    let is_constant = uses.iter().all(|text| meaning(text) == first);
    uses.retain(|text| unit.macros.get("YY_USER_ACTION", text.moment).is_some());
    Some((uses.into_iter().next()?, is_constant))
}

fn read_header(header: &Source) -> Unit {
    let mut preprocessor = Preprocessor::for_header();
    let text = preprocessor.read(&comments::decode(&header.bytes));
    Unit::new(preprocessor.macros, &[text])
}

pub fn translate(
    source: &[u8],
    spec: &Spec,
    parts: &[Part],
    settings: &Settings,
    conditions: &HashMap<String, String>,
) -> Result<Translation, Box<Diagnostic>> {
    let text = |span: Span| comments::decode(&source[span.start..span.end]);
    let code = parts.iter().filter_map(|part| match part {
        Part::Code { code, .. } | Part::Action { code, .. } => Some(*code),
        _ => None,
    });
    let header = settings.header.map(read_header);
    let mut survey = Survey::default();
    code.for_each(|span| survey.add(&text(span)));
    let texts = Texts::read(parts, spec, text);
    let unit = Unit::new(texts.preprocessor.macros, &texts.outer);
    let extra_type = header::option_words(parts).find_map(|word| {
        let word = text(word.span);
        let value = word.strip_prefix("extra-type")?.split('"').nth(1)?;
        c_tokens::words(value).into_iter().find(|&name| name != "struct").map(String::from)
    });
    let is_on = |option| header::is_on(option, source, parts, settings.flags);
    let numbered = spec.conditions.iter().enumerate();
    let rust = translate::translate(&Input {
        unit: &unit,
        header: header.as_ref(),
        value_type: translate::value_type(&unit, header.as_ref()),
        survey: &survey,
        conditions: numbered
            .map(|(at, it)| (it.name.clone(), (at, conditions[&it.name].clone())))
            .collect(),
        actions: actions(spec, texts.actions),
        prologue: texts.prologue,
        first_call: texts.first_call,
        before: before(texts.before, &unit),
        extra_type: extra_type.or(survey.extra_type.clone()),
        counts_lines: is_on("yylineno") || is_on("lex-compat"),
        skips_line_ends: spec.options.unmatched == Unmatched::Echo
            && patterns::skips_line_ends(spec),
        handles_every_end: spec.eof_rules.iter().map(|rule| rule.conditions.len()).sum::<usize>()
            == spec.conditions.len(),
        has_anchors: spec.rules.iter().any(|rule| rule.pattern.anchor != Anchor::None),
        has_empty_tokens: spec.rules.iter().any(|rule| patterns::can_be_empty(&rule.pattern)),
        redirects_output: survey.redirects_output,
        is_utf8: str::from_utf8(source).is_ok(),
    });
    let Some((header, name)) = settings.header.zip(rust.unnumbered.first()) else {
        return Ok(rust);
    };
    let mut error =
        Diagnostic::error(format!("{} gives no number to the token `{name}`", header.name));
    let returns_it = |span: &Span| c_tokens::words(&text(*span)).contains(&name.as_str());
    if let Some(span) = spec.actions.iter().map(|action| action.span).find(returns_it) {
        error = error.label(span, "it is returned here");
    }
    Err(error.help("declare it with `%token`, and write the header again with `bison -d`").into())
}

/// A text beyond the spec's actions is that of the default rule.
fn actions(spec: &Spec, texts: Vec<Text>) -> Vec<Action> {
    let new = |text| Action {
        label: "the default rule".into(),
        text,
        has_rule: false,
        is_at_end: false,
        may_be_empty: false,
    };
    let mut actions = Vec::from_iter(texts.into_iter().map(new));
    for rule in &spec.eof_rules {
        if let Some(action) = actions[..spec.actions.len()].get_mut(rule.action.index()) {
            (action.label, action.is_at_end, action.may_be_empty) =
                ("end of input".into(), true, true);
        }
    }
    for (id, rule) in spec.rule_ids().zip(&spec.rules) {
        if let Some(action) = actions[..spec.actions.len()].get_mut(rule.action.index()) {
            action.label = format!("rule {}", id.number());
            action.may_be_empty |= patterns::can_be_empty(&rule.pattern);
            action.has_rule = true;
        }
    }
    actions
}
