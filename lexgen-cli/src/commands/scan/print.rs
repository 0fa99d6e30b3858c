//! The formats of `scan`. Each streams, so the tokens are never all in memory.

use super::engine::Engine;
use super::input::Input;
use super::places::Counter;
use crate::json;
use clap::builder::styling::{AnsiColor, Style};
use lexgen_core::internal::analysis::Followed;
use lexgen_core::internal::automata::follows_line_end;
use lexgen_core::internal::captures::{Groups, Variable, variables};
use lexgen_core::internal::diagnostic::{printable, quote};
use lexgen_core::internal::scan::{Token, escape};
use lexgen_core::internal::source::Position;
use lexgen_core::internal::spec::{Dialect, Options, Rule, RuleId, Shape, Spec};
use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

/// The most characters of a pattern or an action in the table.
const WIDEST_CELL: usize = 30;
const RULE_COLORS: [AnsiColor; 5] =
    [AnsiColor::Green, AnsiColor::Yellow, AnsiColor::Blue, AnsiColor::Magenta, AnsiColor::Cyan];

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Table,
    Tsv,
    Json,
}

/// A token as the formats show it.
struct Row<'a> {
    /// The rule's number, or 0 for unmatched input.
    rule: u32,
    start: usize,
    end: usize,
    at: Position,
    /// Present if it is to be shown.
    condition: Option<&'a str>,
    text: &'a [u8],
    captures: Vec<(&'a str, Option<&'a [u8]>)>,
}

pub(super) fn tokens(
    out: &mut dyn Write,
    format: Format,
    color: bool,
    tokens: impl Iterator<Item = Followed>,
    engine: &Engine,
    input: &Input,
) -> io::Result<()> {
    let (spec, bytes) = (engine.spec, &input.source.bytes);
    let mut counter = Counter::new(bytes, input.origin, &spec.options);
    let variables = variables(spec);
    // A table has no use for a column that always says `INITIAL`.
    let has_conditions =
        engine.courses.is_some() && (format != Format::Table || spec.conditions.len() > 1);
    let mut rows = tokens.map(|Followed { token, matched_end, condition, .. }| {
        let Token { rule, start, end } = token;
        let captures = rule.map_or(Vec::new(), |id| {
            let (rule, matched) = (spec.rule(id), &bytes[start..matched_end]);
            captures(rule, &variables[rule.action.index()], &engine.groups(id, matched), matched)
        });
        let condition = has_conditions.then(|| &*spec.conditions[condition.index()].name);
        let (at, text) = (counter.advance_to(start), &bytes[start..end]);
        Row { rule: rule.map_or(0, RuleId::number), start, end, at, condition, text, captures }
    });
    match format {
        Format::Table => table(out, rows, spec, bytes, color, has_conditions),
        Format::Json => json_array(out, rows),
        Format::Tsv => rows.try_for_each(|Row { rule, start, end, condition, text, .. }| {
            write!(out, "{rule}\t{start}\t{end}\t{}", escape(text, spec.options.unit))?;
            condition.iter().try_for_each(|name| write!(out, "\t{name}"))?;
            writeln!(out)
        }),
    }
}

/// Each variable that the action of `rule` is given, and its text if it has one.
pub fn captures<'a>(
    rule: &Rule,
    variables: &'a [Variable],
    found: &Groups,
    text: &'a [u8],
) -> Vec<(&'a str, Option<&'a [u8]>)> {
    let groups = || rule.pattern.captures.iter().flat_map(|captures| &captures.groups).zip(found);
    let capture = |variable: &'a Variable| {
        let range = groups().find(|(group, _)| group.name == variable.name);
        (&*variable.name, range.and_then(|(_, range)| text.get(range.clone()?)))
    };
    variables.iter().map(capture).collect()
}

fn json_array<'a>(out: &mut dyn Write, rows: impl Iterator<Item = Row<'a>>) -> io::Result<()> {
    write!(out, "[")?;
    let lossy = |text: &[u8]| json::string(&String::from_utf8_lossy(text));
    for (index, row) in rows.enumerate() {
        let Row { rule, start, end, at: Position { line, column }, condition, text, captures } =
            row;
        let comma = if index == 0 { "" } else { "," };
        write!(out, "{comma}\n  {{\"rule\":{rule},\"start\":{start},\"end\":{end},")?;
        let shown = lossy(text);
        write!(out, r#""line":{line},"column":{column},"text":{shown}"#)?;
        if let Some(name) = condition {
            write!(out, r#","condition":{}"#, json::string(name))?;
        }
        if str::from_utf8(text).is_err() {
            write!(out, r#","bytes":{}"#, json::array(text))?;
        }
        if !captures.is_empty() {
            let members = captures.iter().map(|&(name, text)| {
                format!("{}:{}", json::string(name), text.map_or("null".into(), lossy))
            });
            write!(out, r#","captures":{{{}}}"#, Vec::from_iter(members).join(","))?;
        }
        write!(out, "}}")?;
    }
    writeln!(out, "\n]")
}

fn table<'a>(
    out: &mut dyn Write,
    rows: impl Iterator<Item = Row<'a>>,
    spec: &Spec,
    input: &[u8],
    color: bool,
    has_conditions: bool,
) -> io::Result<()> {
    let paint = |style: Style| if color { style } else { Style::new() };
    let mut cells = vec![
        ["rule", "pattern", "action"].map(String::from),
        ["0", "(no rule)", ""].map(String::from),
    ];
    cells.extend(
        spec.rule_ids().map(|id| {
            [id.number().to_string(), cell(&spec.rule(id).text), cell(&action(spec, id))]
        }),
    );
    let described = align(&cells);
    let width = place_width(input, &spec.options);

    let bold = paint(Style::new().bold());
    let names = spec.conditions.iter().map(|condition| condition.name.width());
    let name_width = names.fold("condition".len(), usize::max);
    let condition = |name: Option<&str>| name.map_or(String::new(), |it| pad(it, name_width));
    let heading = condition(has_conditions.then_some("condition"));
    writeln!(out, "{bold}{:width$}  {heading}{}text{bold:#}", "at", described[0])?;
    for row in rows {
        let style = paint(style(spec, row.rule));
        let at = format!("{}:{}", row.at.line, row.at.column);
        let rule = &described[row.rule as usize + 1];
        write!(out, "{style}{at:width$}  {}{rule}{}", condition(row.condition), quote(row.text))?;
        for (name, text) in row.captures {
            write!(out, "  {name}={}", text.map_or("None".into(), quote))?;
        }
        writeln!(out, "{style:#}")?;
    }
    Ok(())
}

/// Room enough for any `line:column` in the input.
fn place_width(input: &[u8], options: &Options) -> usize {
    let (mut lines, mut column, mut widest) = (1, 1, 1);
    for (at, &byte) in input.iter().enumerate() {
        column += if byte == b'\t' { options.tab_width } else { 1 };
        if follows_line_end(input, at + 1, options.newline) {
            (lines, column) = (lines + 1, 1);
        }
        widest = widest.max(column);
    }
    format!("{lines}:{widest}").len()
}

/// Unmatched input is red, skipped tokens are dim, and the other rules take turns at the colours.
fn style(spec: &Spec, number: u32) -> Style {
    match number.checked_sub(1).map(RuleId) {
        None => AnsiColor::Red.on_default().bold(),
        Some(id) if is_skipped(spec, id) => Style::new().dimmed(),
        Some(id) => RULE_COLORS[id.index() % RULE_COLORS.len()].on_default(),
    }
}

pub fn is_skipped(spec: &Spec, rule: RuleId) -> bool {
    let action = spec.action(rule);
    match spec.dialect {
        Dialect::Lexgen => action.shape == Shape::Empty,
        Dialect::Flex => action.text.chars().all(|c| c.is_whitespace() || "{;}".contains(c)),
    }
}

/// The start of a rule's action, on one line.
pub fn action(spec: &Spec, rule: RuleId) -> String {
    if is_skipped(spec, rule) {
        return "(skip)".into();
    }
    spec.action(rule).text.split_whitespace().take(WIDEST_CELL).collect::<Vec<_>>().join(" ")
}

/// Safe to print, and cut if it is long.
pub fn cell(text: &str) -> String {
    let text = printable(text.as_bytes());
    match text.chars().nth(WIDEST_CELL) {
        Some(_) => text.chars().take(WIDEST_CELL - 3).chain("...".chars()).collect(),
        None => text,
    }
}

/// Joins each row's cells, padded to the widths of their columns on a terminal.
pub(super) fn align<const N: usize>(rows: &[[String; N]]) -> Vec<String> {
    let widest = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
    let widths: [usize; N] = std::array::from_fn(widest);
    rows.iter()
        .map(|row| row.iter().zip(widths).map(|(it, width)| pad(it, width)).collect())
        .collect()
}

/// A cell of a column of this width, with the gap after it.
fn pad(cell: &str, width: usize) -> String {
    format!("{cell}{}", " ".repeat(width + 2 - cell.width()))
}
