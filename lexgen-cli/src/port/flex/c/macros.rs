//! The preprocessor: `#define`, `#if`, and the expansion of the spec's own macros.

use super::Word;
use crate::port::flex::c_tokens::integer;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// Bounds on an expansion, which can be exponential: its depth, and the bytes that it handles.
const MOST_NESTED: usize = 40;
const MOST_GROWTH: usize = 200_000;

#[derive(Debug, Clone)]
pub struct Macro {
    pub parameters: Option<Vec<Rc<str>>>,
    pub body: Vec<Word>,
    /// The `#define` as written; all of them, if there are several.
    pub source: String,
    /// False if an `#if` that cannot be decided chooses it. Then it is not expanded.
    pub is_certain: bool,
}

impl Macro {
    /// The value of a macro that is one integer. It keeps its name, since it may be a token's.
    pub fn constant(&self) -> Option<i32> {
        let words: Vec<&str> = self.body.iter().take(5).map(|word| &*word.text).collect();
        match words[..] {
            _ if self.parameters.is_some() || !self.is_certain => None,
            [digits] | ["(", digits, ")"] => integer(digits),
            ["-", digits] | ["(", "-", digits, ")"] => integer(digits).map(|value| -value),
            _ => None,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Branch {
    Taken,
    Undecided,
    Skipped,
}

/// The `#if`s around a place: for each, the present branch, and the best of those so far.
#[derive(Debug, Default)]
pub struct Conditionals(Vec<(Branch, Branch)>);

impl Conditionals {
    pub fn branch(&self) -> Branch {
        self.0.last().map_or(Branch::Taken, |last| last.0)
    }

    /// Follows a directive, without its `#`, if it is a conditional one. `next` is the line after.
    pub fn follow(&mut self, directive: &[Word], next: &[Word], macros: &Macros) -> bool {
        let words: Vec<&str> = directive.iter().map(|word| &*word.text).collect();
        let is_defined = |name| macros.get(name).is_some_and(|found| found.is_certain);
        let is_default =
            |name| matches!(next, [_, define, same, ..] if define.is("define") && same.is(name));
        let own = match words[..] {
            ["if" | "elif", "0"] => Branch::Skipped,
            ["if" | "elif", "1"] | ["else", ..] => Branch::Taken,
            ["ifdef", name] if is_defined(name) => Branch::Taken,
            ["ifndef", name] if is_defined(name) => Branch::Skipped,
            ["ifndef", name] if is_default(name) => Branch::Taken,
            ["if" | "ifdef" | "ifndef" | "elif" | "endif", ..] => Branch::Undecided,
            _ => return false,
        };
        let earlier = if words[0].starts_with("if") { None } else { self.0.pop() };
        let earlier = earlier.map_or(Branch::Skipped, |earlier| earlier.1);
        let left_over = match earlier {
            Branch::Taken => Branch::Skipped,
            Branch::Undecided => Branch::Undecided,
            Branch::Skipped => Branch::Taken,
        };
        if words[0] != "endif" {
            self.0.push((own.max(left_over).max(self.branch()), own.min(earlier)));
        }
        true
    }
}

pub fn lines(words: &[Word]) -> Vec<&[Word]> {
    words.chunk_by(|_, next| !next.starts_line).collect()
}

#[derive(Debug, Clone, Default)]
pub struct Macros(HashMap<Rc<str>, Macro>);

impl Macros {
    pub fn get(&self, name: &str) -> Option<&Macro> {
        self.0.get(name)
    }

    /// Follows `#define` and `#undef`. `line` begins with its `#`.
    pub fn follow(&mut self, line: &[Word], source: &str, is_certain: bool) {
        let [hash, directive, name, rest @ ..] = line else { return };
        if directive.is("undef") && is_certain {
            self.0.remove(&name.text);
        }
        // `#define yylval calc_lval` only renames.
        let renames = name.text.starts_with("yy") && matches!(rest, [other] if other.is_name());
        if !directive.is("define") || renames {
            return;
        }
        let close = rest.iter().position(|word| word.is(")"));
        let (parameters, body) = match (rest.first(), close) {
            (Some(open), Some(close)) if open.is("(") && open.place.start == name.place.end => {
                let names = rest[1..close].iter().filter(|word| !word.is(","));
                let name = |word: &Word| match word.is("...") {
                    true => "__VA_ARGS__".into(),
                    false => word.text.clone(),
                };
                (Some(names.map(name).collect()), &rest[close + 1..])
            }
            _ => (None, rest),
        };
        let source = source[hash.place.start..line[line.len() - 1].place.end].to_owned();
        let new = Macro { parameters, body: body.to_vec(), source, is_certain };
        match self.0.get_mut(&name.text) {
            Some(old) if !is_certain => {
                old.source.extend(["\n", &new.source]);
                old.body.extend(new.body);
                old.is_certain = false;
            }
            _ => _ = self.0.insert(name.text.clone(), new),
        }
    }

    /// The words that the conditionals among them leave, if all can be decided and there is no
    /// other directive.
    pub fn select(&self, words: Vec<Word>) -> Option<Vec<Word>> {
        let (mut conditionals, mut kept) = (Conditionals::default(), Vec::new());
        for line in lines(&words) {
            let is_directive = line[0].is("#");
            if is_directive && conditionals.follow(&line[1..], &[], self) {
                continue;
            }
            match conditionals.branch() {
                Branch::Taken if !is_directive => kept.extend_from_slice(line),
                Branch::Skipped => {}
                _ => return None,
            }
        }
        Some(kept)
    }

    /// `None` if the expansion passes a bound.
    pub fn expand(&self, words: &[Word], unexpanded: &HashSet<String>) -> Option<Vec<Word>> {
        let room = MOST_GROWTH;
        Expansion { macros: self, unexpanded, active: Vec::new(), room }.expand(words, 0)
    }
}

struct Expansion<'a> {
    macros: &'a Macros,
    unexpanded: &'a HashSet<String>,
    /// The macros being expanded, which C does not expand again.
    active: Vec<Rc<str>>,
    room: usize,
}

impl Expansion<'_> {
    fn expand(&mut self, mut words: &[Word], depth: usize) -> Option<Vec<Word>> {
        MOST_NESTED.checked_sub(depth)?;
        let mut out = Vec::new();
        while let [name, rest @ ..] = words {
            words = rest;
            let found = self.macros.get(&name.text).filter(|found| {
                found.is_certain
                    && found.constant().is_none()
                    && !self.active.contains(&name.text)
                    && !self.unexpanded.contains(&*name.text)
                    && (found.parameters.is_none() || rest.first().is_some_and(|open| open.is("(")))
            });
            let Some(found) = found else {
                out.push(name.clone());
                continue;
            };
            let (arguments, length) = match &found.parameters {
                Some(parameters) => arguments(rest, parameters)?,
                None => (Vec::new(), 0),
            };
            self.room = self.room.checked_sub(length + found.body.len())?;
            let end = rest[..length].last().unwrap_or(name).place.end;
            let body = self.substitute(found, &arguments, depth)?;
            self.active.push(name.text.clone());
            let body = self.expand(&body, depth + 1)?;
            self.active.pop();
            let (place, from_macro) = (name.place.start..end, Some(name.text.clone()));
            let moved =
                |word| Word { place: place.clone(), from_macro: from_macro.clone(), ..word };
            out.extend(body.into_iter().map(moved));
            words = &rest[length..];
        }
        Some(out)
    }

    fn substitute(
        &mut self,
        found: &Macro,
        arguments: &[&[Word]],
        depth: usize,
    ) -> Option<Vec<Word>> {
        let parameters = found.parameters.as_deref().unwrap_or_default();
        let mut out: Vec<Word> = Vec::new();
        let mut last_was_empty = false;
        for (at, word) in found.body.iter().enumerate() {
            let is_beside = |at: usize, mark| found.body.get(at).is_some_and(|word| word.is(mark));
            let is_pasted = is_beside(at.wrapping_sub(1), "##");
            let index = parameters.iter().position(|name| *name == word.text);
            let mut piece = match index.map(|index| arguments.get(index).copied().unwrap_or(&[])) {
                None if word.is("##") || word.is("#") => continue,
                None => vec![word.clone()],
                // Of several words, the spacing would have to be kept.
                Some([only]) if is_beside(at.wrapping_sub(1), "#") => {
                    vec![Word { text: format!("{:?}", only.text).into(), ..word.clone() }]
                }
                Some(_) if is_beside(at.wrapping_sub(1), "#") => return None,
                Some(argument) if is_pasted || is_beside(at + 1, "##") => argument.to_vec(),
                Some(argument) => self.expand(argument, depth + 1)?,
            };
            self.room = self.room.checked_sub(piece.iter().map(|word| word.text.len()).sum())?;
            let is_empty = piece.is_empty();
            match out.last_mut().filter(|_| is_pasted && !last_was_empty) {
                // GNU's `, ## __VA_ARGS__`
                Some(comma) if comma.is(",") && is_empty => _ = out.pop(),
                Some(last) if !last.is(",") && !is_empty => {
                    last.text = format!("{}{}", last.text, piece.remove(0).text).into();
                }
                _ => {}
            }
            last_was_empty = is_empty;
            out.extend(piece);
        }
        Some(out)
    }
}

/// The arguments in the parentheses with which `words` begin, and the number of words in all.
fn arguments<'w>(words: &'w [Word], parameters: &[Rc<str>]) -> Option<(Vec<&'w [Word]>, usize)> {
    let (mut found, mut start, mut depth) = (Vec::new(), 1, 0_usize);
    for (at, word) in words.iter().enumerate() {
        depth = depth + usize::from(word.is("(")) - usize::from(word.is(")"));
        // The last parameter takes all that is left, as `...` does.
        if depth == 0 || depth == 1 && word.is(",") && found.len() + 1 < parameters.len() {
            found.push(&words[start..at]);
            start = at + 1;
        }
        if depth == 0 {
            return Some((found, start));
        }
    }
    None
}
