//! What is shown for the thing under the cursor.

use super::expansion::expand;
use super::markdown::code;
use super::variables;
use crate::commands::lsp::analysis::Analysis;
use crate::commands::lsp::names::{Kind, Mention};
use crate::commands::lsp::reading::{Reading, covers};
use crate::commands::lsp::vocabulary::{calls, options, syntax};
use crate::lexemes::words;
use lexgen_core::internal::analysis::{Example, Standing, abridged, standing};
use lexgen_core::internal::diagnostic::Span;
use lexgen_core::internal::pattern::{Anchor, Context};
use lexgen_core::internal::spec::{ConditionId, Dialect, Part, RuleId, Spec, Target};
use lsp_types::{Hover, HoverContents, Position};

/// Lists are cut after this many items.
const MOST_LISTED: usize = 8;

/// A paragraph, and the text that it is about.
type Section = (Span, String);

pub fn is_on_rule(analysis: &Analysis, position: Position) -> bool {
    let offset = analysis.offset(position);
    let mut patterns = analysis.reading().patterns();
    patterns.any(|(span, target, _)| covers(span, offset) && matches!(target, Target::Rule(_)))
}

/// A definition or an operator in a rule's pattern is explained above the rule.
pub fn at(analysis: &Analysis, position: Position) -> Option<Hover> {
    let (reading, offset) = (analysis.reading(), analysis.offset(position));
    let word = (operator(reading, offset).or_else(|| name(analysis, offset)))
        .or_else(|| option(reading, offset))
        .or_else(|| in_code(reading, offset));
    let (spans, paragraphs): (Vec<Span>, Vec<String>) =
        word.into_iter().chain(rule(analysis, offset)).unzip();
    let range = Some(reading.range(*spans.first()?));
    let text = analysis.workspace.abilities.hover(paragraphs.join("\n\n---\n\n"));
    Some(Hover { contents: HoverContents::Markup(text), range })
}

fn name(analysis: &Analysis, offset: usize) -> Option<Section> {
    let Mention { kind, name, span, .. } = analysis.names().at(offset)?;
    let reading = analysis.reading();
    let text = match kind {
        Kind::Definition => {
            let (_, value) = reading.definitions().find(|(it, _)| reading.text(*it) == **name)?;
            let (written, expanded) = (reading.text(value), expand(reading, name));
            let text = format!("**definition** {}: {}", code(name), code(&written));
            if written == expanded {
                text
            } else {
                format!("{text}\n\nexpands to {}", code(&expanded))
            }
        }
        Kind::Condition => condition(&reading.spec, name)?,
    };
    Some((*span, text))
}

fn condition(spec: &Spec, name: &str) -> Option<String> {
    let id = spec.condition_ids().find(|id| spec.conditions[id.index()].name == name)?;
    let kind = match spec.conditions[id.index()].exclusive {
        _ if id == ConditionId::INITIAL => "scanning starts here",
        true => "exclusive: only rules that name it are active",
        false => "inclusive: rules without a prefix are active too",
    };
    let count = spec.rules.iter().filter(|rule| rule.conditions.contains(&id)).count();
    let rules = if count == 1 { "rule" } else { "rules" };
    Some(format!("**start condition** {}, with {count} {rules}; {kind}", code(name)))
}

fn option(reading: &Reading, offset: usize) -> Option<Section> {
    let span = reading.parts.iter().find_map(|part| match part {
        Part::Options { words, .. } => {
            words.iter().map(|word| word.span).find(|&span| covers(span, offset))
        }
        _ => None,
    })?;
    let word = reading.text(span);
    Some((span, options::describe(word.split('=').next()?.trim_end())?))
}

fn operator(reading: &Reading, offset: usize) -> Option<Section> {
    let patterns = reading.patterns().map(|(span, ..)| span);
    let values = reading.definitions().map(|(_, value)| value);
    let pattern = patterns.chain(values).find(|&span| covers(span, offset))?;
    let token = reading.tokens(pattern).into_iter().find(|&token| covers(token, offset))?;
    let rest = reading.text(Span::new(token.start, pattern.end));
    // To flex, `\A` is a letter.
    let rest =
        Some(rest).filter(|it| reading.spec.dialect == Dialect::Lexgen || !it.starts_with('\\'))?;
    Some((token, syntax::describe_operator(&rest)?))
}

/// A call on `yy`, `yytext`, or a capture.
fn in_code(reading: &Reading, offset: usize) -> Option<Section> {
    let around = reading.code_at(offset).filter(|_| reading.spec.dialect == Dialect::Lexgen)?;
    let bytes = &reading.source.bytes;
    let word = words(bytes, around, Dialect::Lexgen).find(|&word| covers(word, offset))?;
    let (before, name) = (&bytes[around.start..word.start], reading.text(word));
    let text = match before.trim_ascii_end() {
        _ if calls::follows_yy(before) => calls::describe(&name)?,
        [.., b'.' | b':'] if !before.ends_with(b": ") => return None,
        _ => variables::at(reading, offset).into_iter().find(|(known, _)| *known == name)?.1,
    };
    Some((word, text))
}

fn rule(analysis: &Analysis, offset: usize) -> Option<Section> {
    let reading = analysis.reading();
    let (span, target, number) = reading.patterns().find(|(span, ..)| covers(*span, offset))?;
    let (spec, number) = (&reading.spec, number.unwrap_or_default());
    let in_conditions = |ids: &[ConditionId]| {
        let names = ids.iter().map(|id| code(&spec.conditions[id.index()].name));
        abridge(names, ids.len()).join(", ")
    };
    let text = match target {
        Target::Invalid => format!("**rule {number}** has an error"),
        Target::Eof(index) => match &spec.eof_rules[index].conditions[..] {
            [] => "never runs: each of its conditions has another such rule".into(),
            ids => format!("runs at the end of input, in {}", in_conditions(ids)),
        },
        Target::Rule(id) => {
            let body = match analysis.automaton() {
                Some(automaton) => wins_and_losses(reading, id, &standing(spec, automaton, id)),
                None => "the automaton is too large to say more".into(),
            };
            format!("**rule {number}**, in {}\n\n{body}", in_conditions(&spec.rule(id).conditions))
        }
    };
    Some((span, text))
}

fn wins_and_losses(reading: &Reading, id: RuleId, Standing { wins, losses }: &Standing) -> String {
    let spec = &reading.spec;
    let texts = |example: &Example| {
        let (text, rest) = example.input.split_at(example.length);
        let before = (!rest.is_empty()).then(|| format!(" before {}", code(&abridged(rest))));
        code(&abridged(text)) + &before.unwrap_or_default()
    };
    let mut text = match wins.first() {
        None if losses.is_empty() => return "matches nothing".into(),
        None => "can never win".into(),
        Some(first) => {
            let examples: Vec<String> = wins.iter().map(texts).collect();
            let has_context =
                matches!(spec.rule(id).pattern.context, Context::Pattern(_) | Context::LineEnd);
            let context = if has_context { ", with its context" } else { "" };
            let place =
                if first.anchor == Anchor::InputStart { String::new() } else { first.place(spec) };
            format!("matches, for example, {}{place}{context}", examples.join(", "))
        }
    };
    if losses.is_empty() {
        return text + "\n\nloses to no rule";
    }
    let loss = |(taker, example): &(RuleId, Example)| {
        let mut numbered =
            reading.patterns().filter(|(_, target, _)| *target == Target::Rule(*taker));
        let number = numbered.find_map(|(.., number)| number).unwrap_or_default();
        let rule = spec.rule(*taker);
        let (pattern, place) = (code(&rule.text), example.place(spec));
        format!("rule {number} (line {}), {pattern}, on {}{place}", rule.line, texts(example))
    };
    text += "\n\nloses to:\n- ";
    text + &abridge(losses.iter().map(loss), losses.len()).join("\n- ")
}

fn abridge(items: impl Iterator<Item = String>, count: usize) -> Vec<String> {
    let more = (count > MOST_LISTED).then(|| format!("and {} more", count - MOST_LISTED));
    items.take(MOST_LISTED).chain(more).collect()
}
