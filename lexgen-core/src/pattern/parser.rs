//! The parser of a spec's patterns: its definitions, and what all its rules share.

use super::grammar::Reading;
use super::habits::{self, Evidence, Role, Surroundings, Written};
use super::input::{Definition, DefinitionId};
use super::sets::Sets;
use super::token::{Cursor, Flags, Token};
use super::{CharSet, Dialect, Newline, Pattern, RulePattern, Unit, errors};
use crate::diagnostic::{Diagnostic, Span};
use crate::limits::Limits;
use std::collections::{HashMap, HashSet};

/// The options that decide what a pattern means.
#[derive(Debug, Clone, Copy, Default)]
pub struct Syntax {
    pub dialect: Dialect,
    pub unit: Unit,
    pub caseless: bool,
    pub newline: Newline,
    pub lex_compat: bool,
    pub posix_compat: bool,
    pub limits: Limits,
}

impl Syntax {
    pub(super) fn is_flex(&self) -> bool {
        matches!(self.dialect, Dialect::Flex)
    }

    /// `ab{2}` is `abab`, and `(?` opens no special group.
    pub(super) fn is_posix(&self) -> bool {
        self.lex_compat || self.posix_compat
    }

    pub(super) fn flags(&self) -> Flags {
        Flags { caseless: self.caseless, ..Flags::default() }
    }
}

#[derive(Debug)]
pub struct Parser<'a> {
    pub(super) source: &'a [u8],
    pub(super) syntax: Syntax,
    pub(super) sets: Sets<'a>,
    pub(super) definitions: Vec<Definition>,
    pub(super) names: HashMap<String, DefinitionId>,
    /// The places that have drawn a warning; a definition may be read more than once.
    pub(super) warned: HashSet<Span>,
    /// The size of the rules so far, and the size and place of the largest.
    pub(super) total_size: usize,
    pub(super) largest: (usize, Span),
    /// The rules together have passed `max-pattern-size`, which is reported once.
    pub(super) full: bool,
    /// Each undefined name is compared with every definition, so only the first few are.
    pub(super) suggestions_left: usize,
    /// Definitions that have been used, and not yet searched for habits.
    pub(super) unchecked: Vec<DefinitionId>,
    evidence: Evidence<'a>,
    habits_left: usize,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a [u8], mut syntax: Syntax) -> Self {
        if syntax.is_flex() {
            syntax.unit = Unit::Byte;
        }
        Self {
            source,
            syntax,
            sets: Sets::new(syntax),
            definitions: Vec::new(),
            names: HashMap::new(),
            warned: HashSet::new(),
            total_size: 0,
            largest: (0, Span::default()),
            full: false,
            suggestions_left: 20,
            unchecked: Vec::new(),
            evidence: Evidence::new(source),
            habits_left: 1000,
        }
    }

    /// Records a definition, whose text is parsed when it is used. The first of a name stands.
    pub fn define(&mut self, name: &str, mut value: Span) {
        if self.names.contains_key(name) {
            return;
        }
        // A value that ends in an escaped blank has lost it with the line's trailing blanks.
        let backslashes =
            self.source[value.start..value.end].iter().rev().take_while(|&&b| b == b'\\');
        if !self.syntax.is_flex()
            && backslashes.count() % 2 == 1
            && matches!(self.source.get(value.end), Some(b' ' | b'\t'))
        {
            value.end += 1;
        }
        self.names.insert(name.into(), DefinitionId(self.definitions.len()));
        let name = name.into();
        self.definitions.push(Definition {
            name,
            value,
            used: false,
            broken: false,
            meanings: Vec::new(),
        });
    }

    pub fn is_used(&self, name: &str) -> bool {
        self.names.get(name).is_some_and(|id| self.definitions[id.0].used)
    }

    /// Whether some pattern so far depends on Unicode's tables.
    pub fn uses_unicode(&self) -> bool {
        self.sets.uses_unicode
    }

    /// Reads the pattern that begins at `start` and ends at a blank, a line end or `limit`, and
    /// gives its end, also after an error. `None` means that an error has been reported, perhaps
    /// for an earlier rule that used the same broken definition.
    pub fn rule(
        &mut self,
        start: usize,
        limit: usize,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> (Option<RulePattern>, usize) {
        let span = Span::new(start, limit);
        let reported = diagnostics.len();
        let (pattern, end) = match Reading::new(self, span, diagnostics).run() {
            Some((pattern, end)) => (Some(pattern), end),
            None => (None, self.skip(span)),
        };
        let span = Span::new(start, end);
        if self.syntax.is_flex() {
            // A spec for flex was written with no other dialect in mind.
        } else if pattern.is_some() {
            self.warn_of_habits(span, diagnostics);
        } else {
            let errors = diagnostics[reported..].iter_mut().filter(|it| it.is_error());
            errors.enumerate().for_each(|(index, error)| self.explain(error, span, index == 0));
        }
        (pattern, end)
    }

    /// Adds what was probably meant to an error in the rule, or in a definition that it uses.
    fn explain(&self, error: &mut Diagnostic, rule: Span, is_first: bool) {
        let Some(place) = error.labels.first().map(|label| label.span.start) else { return };
        let holds = |span: &Span| (span.start..=span.end).contains(&place);
        let (span, role) = match holds(&rule) {
            true => (Some(rule), Role::Rule),
            false => (self.definitions.iter().map(|it| it.value).find(holds), Role::Definition),
        };
        let Some(span) = span else { return };
        let whole = (is_first && role == Role::Rule)
            .then(|| habits::explain_quoting(error, self.source, rule));
        *error = whole.flatten().unwrap_or_else(|| {
            habits::explain(error.clone(), &Written::new(self.source, span, role, self.syntax))
        });
    }

    /// Searches a rule that has been read, and the definitions that it is the first to use.
    fn warn_of_habits(&mut self, rule: Span, diagnostics: &mut Vec<Diagnostic>) {
        let is_defined = |name: &str| self.names.contains_key(name);
        let surroundings = Surroundings { is_defined: &is_defined, evidence: &self.evidence };
        let definitions = self.unchecked.drain(..).map(|id| &self.definitions[id.0]);
        let values = definitions.filter(|it| !it.broken).map(|it| (it.value, Role::Definition));
        for (span, role) in values.chain([(rule, Role::Rule)]) {
            let written = Written::new(self.source, span, role, self.syntax);
            let most = errors::MOST_PER_PATTERN.min(self.habits_left);
            for habit in habits::find(&written, &surroundings).take(most) {
                diagnostics.push(habit.warning);
                self.habits_left -= 1;
            }
        }
    }

    /// Reads all of `span` as one pattern.
    pub fn whole(&mut self, span: Span, diagnostics: &mut Vec<Diagnostic>) -> Option<RulePattern> {
        let reported = diagnostics.len();
        let (pattern, end) = self.rule(span.start, span.end, diagnostics);
        if end < span.end && (pattern.is_some() || end == span.start) {
            diagnostics.truncate(reported);
            diagnostics.push(errors::blank(Span::new(end, end + 1), "pattern"));
            return None;
        }
        pattern
    }

    /// The pattern that matches just this text. In text, bytes that are not UTF-8 match nothing.
    pub fn literal(&mut self, bytes: &[u8]) -> Pattern {
        let symbols: Vec<u32> = match (self.syntax.unit, str::from_utf8(bytes)) {
            (Unit::Byte, _) => bytes.iter().map(|&byte| byte.into()).collect(),
            (Unit::Char, Ok(text)) => text.chars().map(u32::from).collect(),
            (Unit::Char, Err(_)) => return Pattern::Set(CharSet::default()),
        };
        let mut set = |symbol| Pattern::Set(self.sets.symbol(symbol, self.syntax.caseless));
        match symbols[..] {
            [symbol] => set(symbol),
            _ => Pattern::Concat(symbols.into_iter().map(set).collect()),
        }
    }

    /// Finds the end of a faulty pattern from its tokens alone.
    fn skip(&mut self, span: Span) -> usize {
        let mut cursor = Cursor::new(self.source, span, self.syntax);
        let mut flags = self.syntax.flags();
        let mut outer = Vec::new();
        let mut first_line_end = None;
        // Each unclosed bracket searches the rest of its line, so not many are stepped over.
        let mut faults = 0;
        while faults < 100 {
            faults += usize::from(cursor.diagnostics.drain(..).any(|found| found.is_error()));
            let start = cursor.at;
            match cursor.token(flags) {
                Token::Open(inner) => outer.push(std::mem::replace(&mut flags, inner)),
                Token::Capture(_) => outer.push(flags),
                Token::Close => flags = outer.pop().unwrap_or(flags),
                Token::Name(name) => {
                    if let Some(id) = self.names.get(name) {
                        self.definitions[id.0].used = true;
                    }
                }
                // An unclosed `(?x:` must not swallow the rules after it.
                Token::Blank if flags.extended => {
                    let is_line_end = self.source[cursor.at - 1] == b'\n';
                    first_line_end = first_line_end.or(is_line_end.then_some(start));
                }
                Token::End if flags.extended => return first_line_end.unwrap_or(start),
                Token::Blank | Token::End => return start,
                _ => {}
            }
        }
        while !cursor.at_line_end() {
            cursor.at += 1;
        }
        cursor.at
    }
}
