//! The files that a spec included when it was on disk, for the same spec as the page has edited it.

use lexgen_core::internal::source::{FileId, Link, Source, Unreadable};
use lexgen_core::internal::spec::include_lines;

#[derive(Debug, Default)]
pub struct Includes {
    /// The spec as it is on disk, with all that it includes.
    saved: Source,
}

impl PartialEq for Includes {
    fn eq(&self, other: &Self) -> bool {
        let ranges = |it: &Self| Vec::from_iter(it.saved.files().map(|id| it.saved.range_of(id)));
        self.saved.bytes == other.saved.bytes && ranges(self) == ranges(other)
    }
}

impl Includes {
    pub fn new(saved: Source) -> Self {
        Self { saved }
    }

    /// The source of the spec `text`. An `%include` leads where the same line leads on disk, and
    /// any other to no file.
    pub(super) fn source(&self, text: &str) -> Source {
        let saved = &self.saved;
        let name = if saved.name.is_empty() { "spec.l" } else { &saved.name };
        let mut source = Source::verbatim(name, text);
        let lines = include_lines(&source, FileId::SPEC);
        if lines.is_empty() {
            return source;
        }
        let own = saved.range_of(FileId::SPEC);
        for file in &saved.included {
            let text = Source::verbatim(&file.name, &saved.bytes[file.range.clone()]);
            source.append(text, file.relative.clone(), file.path.clone());
        }
        let within_included = saved.links.range(own.end..);
        source
            .links
            .extend(within_included.map(|(at, it)| (at - own.end + text.len(), it.clone())));
        let saved_lines = include_lines(saved, FileId::SPEC);
        for (at, written) in lines {
            let same = saved_lines.iter().find(|line| line.1 == written);
            let link = same.and_then(|line| saved.links.get(&line.0)).cloned();
            source.links.insert(at, link.unwrap_or_else(|| refused(&written)));
        }
        source
    }
}

fn refused(path: &str) -> Link {
    let message = "the playground reads only the files that the spec includes on disk".into();
    let helps = vec!["save the spec with this line, and run `lexgen play` on that file".into()];
    Link { path: path.into(), target: Err(Unreadable { message, helps }) }
}
