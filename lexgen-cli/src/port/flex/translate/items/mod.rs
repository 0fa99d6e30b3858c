//! Prints the trees, and declares everything that they refer to.

mod functions;
mod types;

use super::lower::Program;
use super::pieces::Trees;
use super::rust::{self, Item, Lines, Printer, Rust, braced};
use super::{Piece, Translation};
use crate::port::flex::support;
use std::collections::HashSet;

/// C often gives a variable a value that it never reads.
const ALLOW_UNUSED: &str = "#![allow(unused)]";

pub fn write(program: Program, trees: &Trees) -> Translation {
    let input = program.input;
    let conditions = input.conditions.values().map(|condition| &*condition.1);
    let printer = &mut Printer::new(conditions, program.facts.payloads.keys());
    let mut out = Translation::default();
    let shared = |printer: &mut Printer, all: &[Rust]| piece(all, shared_lines(printer, all), None);
    out.first_call = Some(shared(printer, &trees.first_call)).filter(|it| !it.lines.is_empty());
    out.prologue = trees.prologue.iter().map(|all| shared(printer, all)).collect();
    let before = action_lines(printer, &trees.before);
    let before = if before.first().is_some_and(|it| it == ALLOW_UNUSED) {
        braced("", before)
    } else {
        before
    };
    out.before = Some(piece(&trees.before, before, None)).filter(|it| !it.lines.is_empty());
    for (action, all) in input.actions.iter().zip(&trees.actions) {
        out.actions.push(piece(all, action_lines(printer, all), Some(&action.text.source)));
    }

    let mut seen = HashSet::new();
    let mut items = rust::items(trees.all());
    items.retain(|item| !matches!(item, Item::Local(_)));
    items.retain(|item| seen.insert((std::mem::discriminant(*item), printer.name(item))));
    out.needs_stream = input.survey.needs_stream || matches!(trees.main, Some(Ok(_)));
    functions::write(program, printer, &items, trees, &mut out);
    types::write(program, printer, &items, &mut out);
    out.functions += &support::module_for(&all_code(&out));
    out.notes.extend(printer.notes.iter().map(|&note| note.into()));
    out
}

fn all_code(out: &Translation) -> String {
    let pieces = out.actions.iter().chain(&out.prologue).chain(&out.before).chain(&out.first_call);
    let lines = pieces.flat_map(|piece| &piece.lines).chain([&out.functions, &out.types]);
    String::from_iter(lines.flat_map(|line| [line, "\n"]))
}

/// Whether rustc may find a variable unused, or a value of one.
fn may_be_unused(all: &[Rust]) -> bool {
    let is_local = |place: &Rust| matches!(place, Rust::Item(Item::Local(_)));
    let (mut declared, mut used) = (Vec::new(), HashSet::new());
    all.iter().for_each(|statement| {
        statement.visit(&mut |part| match part {
            Rust::Let(local, ..) => declared.push(std::rc::Rc::as_ptr(local)),
            Rust::Item(Item::Local(local)) => _ = used.insert(std::rc::Rc::as_ptr(local)),
            _ => {}
        })
    });
    let may_stop = !declared.is_empty() && rust::any(all, &|part| matches!(part, Rust::Todo(_)));
    may_stop
        || declared.iter().any(|local| !used.contains(local))
        || rust::any(all, &|part| part.changed_variable().is_some_and(is_local))
}

fn action_lines(printer: &mut Printer, all: &[Rust]) -> Lines {
    may_be_unused(all)
        .then(|| ALLOW_UNUSED.into())
        .into_iter()
        .chain(printer.statements(all))
        .collect()
}

/// Code whose variables the actions see, and may change.
fn shared_lines(printer: &mut Printer, all: &[Rust]) -> Lines {
    let each = all.iter().flat_map(|statement| {
        let own = std::slice::from_ref(statement);
        match statement {
            Rust::Let(..) => {
                let mutable = |line: String| match line.strip_prefix("let ") {
                    Some(rest) => format!("#[allow(unused)] let mut {rest}"),
                    None => line,
                };
                printer.statements(own).into_iter().map(mutable).collect()
            }
            _ if may_be_unused(own) => braced("", action_lines(printer, own)),
            _ => printer.statements(own),
        }
    });
    each.collect()
}

/// `source` is the C of an action.
fn piece(all: &[Rust], lines: Lines, source: Option<&str>) -> Piece {
    let short = source.filter(|c| !c.contains('\n')).and_then(|c| short_form(c, &lines));
    Piece {
        short,
        lines,
        has_todo: !rust::todos(all).is_empty(),
        calls_stub: rust::calls_stub(all),
    }
}

fn short_form(source: &str, lines: &[String]) -> Option<String> {
    let is_comment = |line: &String| line.trim_start().starts_with("//");
    let one_line = || Vec::from_iter(lines.iter().map(|line| line.trim())).join(" ");
    let line = match lines {
        [c, todo] if is_comment(c) && todo.starts_with("todo!") => {
            return Some(format!("{} // {source}", todo.trim_end_matches(';')));
        }
        [code @ .., comment] if is_comment(comment) && !code.iter().any(is_comment) => {
            return Some(format!("{} {comment}", short_form(source, code)?));
        }
        _ if lines.iter().any(|line| is_comment(line) || line == ALLOW_UNUSED) => return None,
        _ if source.starts_with('{') => format!("{{ {} }}", one_line()).replace("{  }", "{ }"),
        [] => ";".into(),
        _ if source.starts_with(';') => format!("; {}", one_line()),
        _ => one_line(),
    };
    (line.len() <= 100 || lines.len() == 1).then_some(line)
}

/// An item as text, under its comments and attributes and with an empty line after it.
fn item(heading: &[&str], lines: Lines) -> String {
    Vec::from_iter(heading.iter().map(|&line| line.to_owned()).chain(lines)).join("\n") + "\n\n"
}
