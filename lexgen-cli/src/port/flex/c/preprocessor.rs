//! Follows the directives of a spec, in the order in which the C compiler meets them.

use super::macros::{Macros, Moment};
use super::{Word, words};
use std::ops::Range;
use std::rc::Rc;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Branch {
    Taken,
    Undecided,
    Skipped,
}

/// A piece of C without its directives and the branches that they skip. Macros are not yet expanded.
#[derive(Debug, Default)]
pub struct Text {
    pub source: Rc<str>,
    pub words: Vec<Word>,
    pub comments: Vec<Range<usize>>,
    /// Its end.
    pub moment: Moment,
    /// It has an `#include`, or lies within an `#if` that is not known to be true.
    pub is_incomplete: bool,
}

#[derive(Debug, Default)]
pub struct Preprocessor {
    pub macros: Macros,
    /// The open `#if`s: for each, the present branch, and the best of those so far.
    conditionals: Vec<(Branch, Branch)>,
    /// A generated header stands within guards, which may be taken for true.
    trusts_guards: bool,
}

impl Preprocessor {
    pub fn for_header() -> Self {
        Self { trusts_guards: true, ..Self::default() }
    }

    pub fn read(&mut self, source: &str) -> Text {
        let (all, comments) = words::split(source);
        let is_incomplete = self.branch() != Branch::Taken;
        let mut text = Text { source: source.into(), comments, is_incomplete, ..Text::default() };
        for line in all.chunk_by(|_, next| !next.starts_line) {
            let (branch, is_directive) = (self.branch(), line[0].is("#"));
            if is_directive && self.follow_conditional(&line[1..]) || branch == Branch::Skipped {
                continue;
            }
            let (moment, is_certain) =
                (self.macros.now(), branch == Branch::Taken || self.trusts_guards);
            if is_directive {
                text.is_incomplete |= line.get(1).is_some_and(|word| word.is("include"));
                self.macros.follow(line, source, is_certain);
            } else {
                text.words.extend(line.iter().map(|word| Word {
                    moment,
                    is_certain,
                    ..word.clone()
                }));
            }
        }
        Text { moment: self.macros.now(), ..text }
    }

    fn branch(&self) -> Branch {
        self.conditionals.last().map_or(Branch::Taken, |last| last.0)
    }

    /// Follows a directive, without its `#`, if it is a conditional one. A name that the spec does
    /// not define decides nothing, since a header or the compiler's command line may define it.
    fn follow_conditional(&mut self, directive: &[Word]) -> bool {
        let words: Vec<&str> = directive.iter().map(|word| &*word.text).collect();
        let is_defined =
            |name| self.macros.get(name, self.macros.now()).is_some_and(|it| it.is_certain);
        let own = match words[..] {
            ["if" | "elif", "0"] => Branch::Skipped,
            ["if" | "elif", "1"] | ["else", ..] => Branch::Taken,
            ["ifdef", name] if is_defined(name) => Branch::Taken,
            ["ifndef", name] if is_defined(name) => Branch::Skipped,
            ["if" | "ifdef" | "ifndef" | "elif" | "elifdef" | "elifndef" | "endif", ..] => {
                Branch::Undecided
            }
            _ => return false,
        };
        let earlier = if words[0].starts_with("if") { None } else { self.conditionals.pop() };
        let earlier = earlier.map_or(Branch::Skipped, |earlier| earlier.1);
        let left_over = match earlier {
            Branch::Taken => Branch::Skipped,
            Branch::Undecided => Branch::Undecided,
            Branch::Skipped => Branch::Taken,
        };
        if words[0] != "endif" {
            self.conditionals.push((own.max(left_over).max(self.branch()), own.min(earlier)));
        }
        true
    }
}
