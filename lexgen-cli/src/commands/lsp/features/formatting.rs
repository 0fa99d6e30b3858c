//! `lexgen fmt`, as edits.

use crate::commands::fmt;
use crate::commands::lsp::analysis::Analysis;
use crate::commands::lsp::positions::Positions;
use crate::commands::lsp::reading::ceiling;
use crate::commands::lsp::workspace::Workspace;
use lexgen_core::internal::pipeline::has_errors;
use lsp_types::{Range, TextEdit};

/// `None` for a spec with errors, which the editor shows already.
pub fn edits(analysis: &Analysis, workspace: &Workspace) -> Result<Option<Vec<TextEdit>>, String> {
    let (document, reading) = (&analysis.document, analysis.reading());
    if reading.skipped_code || reading.source.size() > ceiling().spec_size {
        return Err("this spec is too large to be formatted here; run `lexgen fmt`".into());
    }
    let own = document.source();
    let with_includes = |source| workspace.with_includes(source, &document.path);
    let formatted = match fmt::format(&own, &document.path, &workspace.settings, with_includes) {
        Ok(formatted) => formatted,
        Err(_) if has_errors(&reading.diagnostics) => return Ok(None),
        Err(refusal) => {
            let causes = refusal.diagnostics.iter().rev();
            let sentences = causes.flat_map(|it| [&it.message].into_iter().chain(&it.notes));
            return Err(Vec::from_iter(sentences.cloned()).join(": "));
        }
    };
    // Only what lies between the first change and the last is replaced, in whole lines.
    let [old, new] = [&own.bytes, &formatted]
        .map(|text| Vec::from_iter(text.split_inclusive(|&byte| byte == b'\n')));
    let head = old.iter().zip(&new).take_while(|(old, new)| old == new).count();
    let ends = old[head..].iter().rev().zip(new[head..].iter().rev());
    let tail = ends.take_while(|(old, new)| old == new).count();
    let positions = Positions::new(&own.bytes, document.text.starts_with('\u{FEFF}'));
    let start_of = |line: usize| positions.position(old[..line].iter().map(|it| it.len()).sum());
    let range = Range::new(start_of(head), start_of(old.len() - tail));
    let text = String::from_utf8_lossy(&new[head..new.len() - tail].concat()).into_owned();
    Ok(Some(Vec::from_iter((old != new).then(|| TextEdit::new(range, text)))))
}
