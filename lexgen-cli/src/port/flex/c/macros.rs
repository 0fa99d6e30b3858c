//! The spec's own macros, as they stand at each place, and their expansion.

use super::Word;
use crate::port::flex::c_tokens::integer;
use std::cell::Cell;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// Bounds on expansion, which can be exponential: its depth, and the words and bytes that it
/// handles for one use of a macro and for the whole spec.
const MOST_NESTED: usize = 40;
const MOST_FOR_ONE: usize = 200_000;
const MOST_FOR_ALL: usize = 2_000_000;

/// A place in the C, as the number of `#define`s and `#undef`s before it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Moment(u32);

#[derive(Debug, Default)]
pub struct Macro {
    pub parameters: Option<Vec<Rc<str>>>,
    pub body: Vec<Word>,
    /// The directive as written.
    pub source: String,
    /// False if an `#if` that cannot be decided has a say in it. Then it is not expanded.
    pub is_certain: bool,
}

#[derive(Debug, Default)]
pub struct Macros {
    /// What each name has meant, and since when.
    history: HashMap<Rc<str>, Vec<(Moment, Option<Macro>)>>,
    now: Moment,
    handled: Cell<usize>,
}

impl Macros {
    pub fn now(&self) -> Moment {
        self.now
    }

    pub fn get(&self, name: &str, moment: Moment) -> Option<&Macro> {
        let changes = self.history.get(name)?;
        changes[..changes.partition_point(|change| change.0 <= moment)].last()?.1.as_ref()
    }

    /// The definitions of a name, wherever they stand; of very many, the first.
    pub fn all(&self, name: &str) -> impl Iterator<Item = &Macro> + use<'_> {
        self.history.get(name).into_iter().flatten().take(32).flat_map(|change| &change.1)
    }

    /// The value of a macro that is defined once, as one integer. It is not expanded, since it may
    /// be the name of a token.
    pub fn constant(&self, name: &str, moment: Moment) -> Option<i32> {
        let found = self.get(name, moment).filter(|_| self.history[name].len() == 1)?;
        let words: Vec<&str> = found.body.iter().take(5).map(|word| &*word.text).collect();
        match words[..] {
            _ if found.parameters.is_some() || !found.is_certain => None,
            [digits] | ["(", digits, ")"] => integer(digits),
            ["-", digits] | ["(", "-", digits, ")"] => integer(digits).map(|value| -value),
            _ => None,
        }
    }

    /// Follows `#define` and `#undef`. `line` begins with its `#`.
    pub fn follow(&mut self, line: &[Word], source: &str, is_certain: bool) {
        let [hash, directive, name, rest @ ..] = line else { return };
        let source = source[hash.place.start..line[line.len() - 1].place.end].to_owned();
        let old = self.get(&name.text, self.now);
        // `#define yylval calc_lval` only renames.
        let renames = matches!((name.text.strip_prefix("yy"), rest),
            (Some(stem), [other]) if other.text.ends_with(stem));
        let new = match &*directive.text {
            "undef" if old.is_some() => (!is_certain).then(|| Macro { source, ..Macro::default() }),
            "define" if !renames => {
                let (parameters, body) = split_parameters(name, rest);
                Some(Macro { parameters, body: body.to_vec(), source, is_certain })
            }
            _ => return,
        };
        self.now.0 += 1;
        self.history.entry(name.text.clone()).or_default().push((self.now, new));
    }

    /// `None` if the expansion passes a bound. The macros in `unexpanded` are left as calls.
    pub fn expand(&self, words: &[Word], unexpanded: &HashSet<Rc<str>>) -> Option<Vec<Word>> {
        let allowed = MOST_FOR_ONE.min(MOST_FOR_ALL.saturating_sub(self.handled.get()));
        let mut expansion = Expansion { macros: self, unexpanded, active: vec![], room: allowed };
        let words = expansion.expand(words, 0);
        self.handled.set(self.handled.get() + allowed - expansion.room);
        words
    }
}

fn split_parameters<'w>(name: &Word, rest: &'w [Word]) -> (Option<Vec<Rc<str>>>, &'w [Word]) {
    match (rest.first(), rest.iter().position(|word| word.is(")"))) {
        (Some(open), Some(close)) if open.is("(") && open.place.start == name.place.end => {
            let names = rest[1..close].iter().filter(|word| !word.is(","));
            let name = |word: &Word| match word.is("...") {
                true => "__VA_ARGS__".into(),
                false => word.text.clone(),
            };
            (Some(names.map(name).collect()), &rest[close + 1..])
        }
        _ => (None, rest),
    }
}

struct Expansion<'a> {
    macros: &'a Macros,
    unexpanded: &'a HashSet<Rc<str>>,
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
            let found = self.macros.get(&name.text, name.moment).filter(|found| {
                found.is_certain
                    && self.macros.constant(&name.text, name.moment).is_none()
                    && !self.active.contains(&name.text)
                    && !self.unexpanded.contains(&name.text)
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
            let place = name.place.start..rest[..length].last().unwrap_or(name).place.end;
            let is_certain = name.is_certain && rest[..length].iter().all(|word| word.is_certain);
            let moved = |word: Word| Word {
                text: word.text,
                place: place.clone(),
                from_macro: Some(name.from_macro.clone().unwrap_or(name.text.clone())),
                is_certain,
                ..*name
            };
            let body = self.substitute(found, &arguments, depth)?;
            self.active.push(name.text.clone());
            out.extend(self.expand(&Vec::from_iter(body.into_iter().map(moved)), depth + 1)?);
            self.active.pop();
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
