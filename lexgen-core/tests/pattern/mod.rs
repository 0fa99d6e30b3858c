//! Reading patterns. A meaning is written as `show` writes it.

mod captures;
mod errors;
mod flex;
mod habits;
mod limits;
mod meanings;
mod showing;

use lexgen_core::internal::diagnostic::{Diagnostic, Span};
use lexgen_core::internal::pattern::{Context, Parser, RulePattern, Syntax, Unit, show};
use lexgen_core::internal::spec::Dialect;

fn text() -> Syntax {
    Syntax::default()
}

fn bytes() -> Syntax {
    Syntax { unit: Unit::Byte, ..text() }
}

fn flex() -> Syntax {
    Syntax { dialect: Dialect::Flex, ..bytes() }
}

fn caseless(syntax: Syntax) -> Syntax {
    Syntax { caseless: true, ..syntax }
}

struct Read {
    source: Vec<u8>,
    unit: Unit,
    patterns: Vec<Option<RulePattern>>,
    /// Where each pattern ended.
    ends: Vec<usize>,
    found: Vec<Diagnostic>,
}

/// The source is lines of `NAME := value`, and then a rule on each line.
fn read(syntax: Syntax, source: impl AsRef<[u8]>) -> Read {
    let mut source = source.as_ref().to_vec();
    source.push(b'\n');
    let mut parser = Parser::new(&source, syntax);
    let (mut patterns, mut ends, mut found) = (Vec::new(), Vec::new(), Vec::new());
    let line_end = |at: usize| at + source[at..].iter().position(|&byte| byte == b'\n').unwrap();
    let mut at = 0;
    while at < source.len() {
        let line = &source[at..line_end(at)];
        if let Some(length) = line.windows(4).take(12).position(|mark| mark == b" := ") {
            parser.define(
                str::from_utf8(&line[..length]).unwrap(),
                Span::new(at + length + 4, at + line.len()),
            );
        } else {
            let (pattern, end) = parser.rule(at, source.len(), &mut found);
            patterns.push(pattern);
            ends.push(end);
            at = end;
        }
        at = line_end(at) + 1;
    }
    Read { source, unit: syntax.unit, patterns, ends, found }
}

impl Read {
    #[track_caller]
    fn meaning(&self) -> String {
        let Some(Some(rule)) = self.patterns.last() else { panic!("{:#?}", self.found) };
        let context = match &rule.context {
            Context::None => String::new(),
            Context::Pattern(context) => format!("/{}", show(context, self.unit)),
            Context::Not(context) => format!("/{{!}}{}", show(context, self.unit)),
            Context::LineEnd => "$".into(),
        };
        format!("{}{}{context}", rule.anchor.spelling(), show(&rule.head, self.unit))
    }

    fn at(&self, span: Span) -> String {
        String::from_utf8_lossy(&self.source[span.start..span.end]).into()
    }

    /// There is one diagnostic. It points at `place`, and `words` are somewhere in it.
    #[track_caller]
    fn expect(&self, place: &str, words: &str) -> &Diagnostic {
        let source = self.at(Span::new(0, self.source.len().min(80)));
        let [found] = &self.found[..] else {
            panic!("not one diagnostic for {source}: {:#?}", self.found)
        };
        let labels = found.labels.iter().map(|label| &label.text);
        let mut texts =
            [&found.message].into_iter().chain(&found.helps).chain(&found.notes).chain(labels);
        assert!(texts.any(|text| text.contains(words)), "no {words:?} for {source}: {found:#?}");
        assert_eq!(self.at(found.labels[0].span), place, "{source}: {found:#?}");
        assert_eq!(self.patterns.contains(&None), found.is_error(), "{source}");
        found
    }
}

/// Each source has the meaning beside it, and draws no diagnostic.
#[track_caller]
fn means(syntax: Syntax, cases: &[(&str, &str)]) {
    for (source, meaning) in cases {
        let read = read(syntax, source);
        assert_eq!(read.found, [], "{source}");
        assert_eq!(read.meaning(), *meaning, "{source}");
    }
}

/// Each source draws one error, at the place and with the words beside it.
#[track_caller]
fn fails(syntax: Syntax, cases: &[(&str, &str, &str)]) {
    for (source, place, words) in cases {
        assert!(read(syntax, source).expect(place, words).is_error(), "{source}");
    }
}
