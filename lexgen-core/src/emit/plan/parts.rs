//! The files of `runtime/` that a scanner is given.

use super::Features;
use crate::spec::Options;
use crate::spec::calls::Need;

/// A file, which becomes a module.
#[derive(Debug, Clone, Copy)]
pub struct Part {
    /// From `runtime/`, without `.rs`.
    pub path: &'static str,
    pub text: &'static str,
}

macro_rules! part {
    ($path:expr) => {
        Part { path: $path, text: include_str!(concat!("../../runtime/", $path, ".rs")) }
    };
}

/// A feature, or else its empty twin.
macro_rules! twin {
    ($name:literal, $is_wanted:expr) => {
        if $is_wanted { part!(concat!("extras/", $name)) } else { part!(concat!("absent/", $name)) }
    };
}

/// Those that a reader of the scanner is likeliest to look for come first.
pub fn parts(features: &Features, options: &Options) -> Vec<Part> {
    let Features { text, std, stream, skeleton, matcher, .. } = *features;
    let mut parts = Vec::new();
    let mut add = |is_wanted: bool, some: &[Part]| parts.extend(some.iter().filter(|_| is_wanted));
    add(
        true,
        &[part!("scanner"), part!("cursor"), part!("moving"), part!("spans"), part!("lines")],
    );
    add(true, &[part!("error"), twin!("failure", features.can_fail())]);
    add(!skeleton, &[part!("outcome"), part!("with_spans")]);
    add(skeleton, &[part!("extras/skeleton"), part!("escape")]);

    add(!stream, &[part!("input/memory"), part!("input/jumps"), twin!("line_index", std)]);
    add(!stream, &[twin!("saved_queue", features.asks_for(Need::Queue))]);
    add(stream, &[part!("input/stream"), part!("input/source"), part!("input/reading")]);
    add(stream, &[part!("input/adding"), part!("input/copies"), twin!("program", options.main)]);
    add(!stream && features.has(Need::Echo), &[part!("extras/shared_output")]);
    add(options.feed, &[part!("extras/feed")]);
    add(true, &[if text { part!("unit/text") } else { part!("unit/bytes") }]);
    add(
        stream || skeleton,
        &[if text { part!("unit/text_buffer") } else { part!("unit/byte_buffer") }],
    );

    add(
        true,
        &[twin!("stack", features.has(Need::Stack)), twin!("queue", features.has(Need::Queue))],
    );
    add(
        true,
        &[twin!("reject", features.has(Need::Reject)), twin!("echo", features.has(Need::Echo))],
    );
    add(true, &[twin!("trace", options.debug), twin!("renumber", features.has(Need::Renumber))]);
    let earlier = if std && !stream {
        part!("extras/all_renumberings")
    } else {
        part!("extras/last_renumbering")
    };
    add(features.has(Need::Renumber), &[earlier]);
    add(features.has(Need::Captures), &[part!("extras/groups"), part!("captures")]);

    add(!matcher, &[part!("absent/careful")]);
    add(matcher, &[part!("careful"), part!("matcher"), part!("tables")]);
    add(matcher, &[twin!("split", features.variable_context)]);
    add(matcher || features.wide, &[part!("wide")]);
    add(features.walk, &[part!("walk")]);
    add((features.trailing_context && text) || features.has(Need::Captures), &[part!("context")]);
    add(features.keywords, &[part!("keywords")]);
    add(true, &[part!("words")]);
    add(features.blocks, &[part!("blocks")]);
    add(features.simd, &[part!("simd")]);

    let has_lists = features.has(Need::Stack) || features.has(Need::Queue);
    add(matcher || (has_lists && !features.alloc), &[part!("fixed_list")]);
    add(true, &[part!("library/core")]);
    add(features.alloc, &[if std { part!("library/std") } else { part!("library/alloc") }]);
    parts
}
