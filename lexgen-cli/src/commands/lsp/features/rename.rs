//! Rename. It is made in a copy of each spec first, and refused unless the copy means the same.

use super::navigation::for_each_sharer;
use crate::commands::lsp::analysis::Analysis;
use crate::commands::lsp::conditions::Form;
use crate::commands::lsp::edits::Edits;
use crate::commands::lsp::names::{Kind, Mention, Names};
use crate::commands::lsp::reading::{Reading, ceiling};
use crate::commands::lsp::workspace::Workspace;
use lexgen_core::internal::diagnostic::{Span, quote};
use lexgen_core::internal::pipeline::{self, Settings};
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::Dialect;
use lsp_types::{Position, Range, WorkspaceEdit};

/// Words of C, and of the C that flex writes, which a macro must not hide.
const RESERVED_IN_C: &str = "auto break case char const continue default do double else enum \
    extern float for goto if inline int long register return short signed sizeof static struct \
    switch typedef union unsigned void volatile while BEGIN ECHO EOF FILE NULL REJECT input unput";

pub fn range(analysis: &Analysis, position: Position) -> Result<Range, String> {
    Ok(analysis.reading().range(renamable(analysis, position)?.span))
}

fn renamable(analysis: &Analysis, position: Position) -> Result<&Mention, String> {
    let mention = analysis.names().at(analysis.offset(position));
    match mention.ok_or("only a definition or a start condition can be renamed")? {
        Mention { kind: Kind::Condition, name, .. } if name == "INITIAL" => {
            Err("`INITIAL` always has this name".into())
        }
        mention => Ok(mention),
    }
}

pub fn at(
    analysis: &Analysis,
    workspace: &Workspace,
    position: Position,
    new: &str,
) -> Result<WorkspaceEdit, String> {
    // A file may have changed on disk with no word from the editor.
    let workspace = workspace.with_fresh_disk();
    let analysis = Analysis::new(analysis.document.clone(), &workspace);
    let workspace = &analysis.workspace;
    let mention @ Mention { kind, name: old, .. } = renamable(&analysis, position)?;
    let mut edits = Edits::default();
    if new != old {
        check_name(*kind, new, analysis.reading().spec.dialect)?;
        let (rename, mut outcome) = (Rename { kind: *kind, old, new }, Ok(()));
        for_each_sharer(&analysis, workspace, mention, |reading, names| {
            if outcome.is_ok() {
                outcome = rename.add_to(&mut edits, reading, names, workspace);
            }
        });
        outcome?;
    }
    Ok(edits.finish(workspace.abilities))
}

#[derive(Clone, Copy)]
struct Rename<'a> {
    kind: Kind,
    old: &'a str,
    new: &'a str,
}

impl Rename<'_> {
    fn add_to(
        &self,
        edits: &mut Edits,
        reading: &Reading,
        names: &Names,
        workspace: &Workspace,
    ) -> Result<(), String> {
        let (Self { kind, old, new }, spec) = (*self, &reading.source.name);
        if names.declaration(kind, new).is_some() {
            return Err(format!("`{spec}` already declares `{new}`"));
        }
        if reading.skipped_code
            || reading.source.size() > reading.limits.spec_size.min(ceiling().spec_size)
        {
            return Err(format!("`{spec}` is too large to be searched for `{old}`"));
        }
        let mut changes = Vec::new();
        for &Mention { span, form, .. } in names.of(kind, old) {
            let file = reading.source.file_at(span.start);
            if workspace.is_open_in_two_versions(&reading.file(file).identity) {
                let name = reading.source.name_of(file);
                return Err(format!("`{name}` is open under two names, with different texts"));
            }
            changes.push(match form {
                Form::Plain => (span, new.to_owned()),
                Form::Shorthand => (span, format!("{}: {new}", reading.text(span))),
                Form::Doubtful => {
                    return Err(format!(
                        "lexgen cannot tell whether the `{old}` at {} is the start condition; \
                         mend any error there, or write `{}Condition::{old}` if it is",
                        place(reading, span),
                        reading.spec.options.name,
                    ));
                }
            });
        }
        self.try_on_copy(reading, &changes, workspace)?;
        changes.into_iter().for_each(|(span, text)| edits.add(reading, span, text));
        Ok(())
    }

    /// `changes` are in order, and the text of each ends with the new name.
    fn try_on_copy(
        &self,
        reading: &Reading,
        changes: &[(Span, String)],
        workspace: &Workspace,
    ) -> Result<(), String> {
        let Self { kind, old, new } = *self;
        let (source, ends) = changed(&reading.source, changes);
        let copy = Reading::new(source, &reading.path, workspace);
        let names = Names::new(&copy);
        let is_ours =
            |it: &&Mention| it.form == Form::Plain && ends.binary_search(&it.span.end).is_ok();
        if let Some(other) = names.of(kind, new).find(|it| !is_ours(it)) {
            let place = place(&copy, other.span);
            return Err(format!("the new name would clash with the `{new}` at {place}"));
        }
        if names.of(kind, new).count() != changes.len() {
            return Err(format!("in `{}`, another `{new}` would hide it", copy.source.name));
        }
        let errors = |reading: &Reading| -> Vec<String> {
            let errors = reading.diagnostics.iter().filter(|it| it.is_error());
            errors.map(|error| error.message.clone()).collect()
        };
        let (before, after) = (errors(reading), errors(&copy));
        if after.len() > before.len() {
            let error = after.iter().find(|it| !before.contains(it)).unwrap_or(&after[0]);
            return Err(format!("`{}` would have an error: {error}", copy.source.name));
        }
        // The places of captures move, so only their rules' languages are compared.
        let [before, after] = [reading, &copy].map(|it| {
            it.spec.rules.iter().map(|it| (&it.pattern.head, &it.pattern.context, &it.conditions))
        });
        match before.eq(after) {
            true => Ok(()),
            false => Err(format!("without `{old}`, `{}` would match otherwise", copy.source.name)),
        }
    }
}

/// The source with the changes made, and where the text of each now ends.
fn changed(source: &Source, changes: &[(Span, String)]) -> (Source, Vec<usize>) {
    let mut copy = Source { bytes: Vec::new(), ..source.clone() };
    let (mut ends, mut copied) = (Vec::new(), 0);
    for (span, text) in changes {
        copy.bytes.extend(&source.bytes[copied..span.start]);
        copy.bytes.extend(text.as_bytes());
        ends.push(copy.bytes.len());
        copied = span.end;
    }
    copy.bytes.extend(&source.bytes[copied..]);
    let moved = |offset: usize| match changes.partition_point(|(span, _)| span.end <= offset) {
        0 => offset,
        passed => ends[passed - 1] + offset - changes[passed - 1].0.end,
    };
    copy.included.iter_mut().for_each(|it| it.range = moved(it.range.start)..moved(it.range.end));
    copy.links = source.links.iter().map(|(&at, link)| (moved(at), link.clone())).collect();
    (copy, ends)
}

fn place(reading: &Reading, span: Span) -> String {
    let file = reading.source.name_of(reading.source.file_at(span.start));
    format!("{file}:{}", reading.range(span).start.line + 1)
}

/// Tries the name in a spec of its own, so that the reader is the one judge of names. It lets a
/// condition have a keyword for its name, but code could not then be written with that.
fn check_name(kind: Kind, name: &str, dialect: Dialect) -> Result<(), String> {
    let (text, what) = match kind {
        Kind::Definition => (format!("{name} a\n%%\n{{{name}}} ;\n"), "a definition"),
        Kind::Condition => (format!("%x {name}\n%%\n<{name}>a ;\n"), "a start condition"),
    };
    let settings = Settings { dialect, ..Settings::default() };
    let is_declared =
        pipeline::read(&Source::verbatim("", text), &settings).0.is_some_and(|spec| match kind {
            Kind::Definition => spec.definitions.first().is_some_and(|it| it.name == name),
            Kind::Condition => spec.conditions.get(1).is_some_and(|it| it.name == name),
        });
    let is_reserved = || match dialect {
        Dialect::Lexgen => name == "gen" || syn::parse_str::<syn::Ident>(name).is_err(),
        Dialect::Flex => {
            RESERVED_IN_C.split(' ').any(|word| word == name)
                || name.starts_with("yy")
                || name.starts_with("YY")
                || name.contains('-')
        }
    };
    match is_declared {
        true if kind == Kind::Condition && is_reserved() => {
            Err(format!("`{name}` is reserved in code, and cannot name {what}"))
        }
        true => Ok(()),
        false => Err(format!("{} cannot name {what}", quote(name.as_bytes()))),
    }
}
