//! The text on an edge.

use crate::automata::{Alphabet, ClassId};
use crate::pattern;

/// A set in the syntax of patterns, and in words for the symbols that only `$` and `{!}` read.
pub fn describe(classes: &[ClassId], alphabet: &Alphabet) -> String {
    let mut plain = classes.to_vec();
    let mut words = Vec::new();
    if let Some(line_end) = alphabet.line_end {
        let cr = alphabet.class_of(b'\r'.into());
        plain.retain(|&class| class < line_end.cr_before_lf);
        match (classes.contains(&cr), classes.contains(&line_end.cr_before_lf)) {
            (true, false) => {
                plain.retain(|&class| class != cr);
                words.push(r"\r not before \n".to_owned());
            }
            (false, true) => words.push(r"\r before \n".to_owned()),
            _ => {}
        }
        if classes.contains(&line_end.end_of_input) {
            words.push("end of input".to_owned());
        } else if alphabet.barrier.is_some_and(|barrier| classes.contains(&barrier)) {
            words.push("not UTF-8".to_owned());
        }
    }
    if !plain.is_empty() || words.is_empty() {
        words.insert(0, pattern::show_set(&alphabet.union(&plain), alphabet.unit));
    }
    words.join(", ")
}
