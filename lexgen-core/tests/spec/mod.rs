//! Reading the text of a spec.

mod accidents;
mod actions;
mod flex;
mod layout;
mod limits;
mod options;

use lexgen_core::internal::diagnostic::{Diagnostic, Span};
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::{self, ConditionId, Dialect, Spec};

struct Read {
    source: Source,
    spec: Spec,
    faults: Vec<Diagnostic>,
}

fn read_as(dialect: Dialect, text: impl AsRef<[u8]>, extra: &[&str]) -> Read {
    let source = Source::verbatim("test.l", text.as_ref());
    let extra: Vec<String> = extra.iter().map(|word| word.to_string()).collect();
    let mut faults = Vec::new();
    let spec = spec::read(&source, dialect, &extra, &mut faults);
    Read { source, spec, faults }
}

fn read(text: impl AsRef<[u8]>) -> Read {
    read_as(Dialect::Lexgen, text, &[])
}

/// The spec, which must draw no diagnostic.
#[track_caller]
fn clean(text: impl AsRef<[u8]>) -> Spec {
    let read = read(text);
    assert_eq!(read.faults, []);
    read.spec
}

impl Read {
    fn at(&self, span: Span) -> String {
        String::from_utf8_lossy(&self.source.bytes[span.start..span.end]).into()
    }

    /// There is one diagnostic. It points at `place`, and its message or help has `words`.
    #[track_caller]
    fn expect(&self, place: &str, words: &str) -> &Diagnostic {
        let [fault] = &self.faults[..] else { panic!("not one fault: {:#?}", self.faults) };
        let texts = [&fault.message].into_iter().chain(&fault.helps).chain(&fault.notes);
        assert!(texts.into_iter().any(|text| text.contains(words)), "no {words:?} in {fault:#?}");
        assert_eq!(self.at(fault.labels[0].span), place, "{fault:#?}");
        fault
    }
}

#[track_caller]
fn refused(text: impl AsRef<[u8]>, place: &str, words: &str) {
    assert!(read(text).expect(place, words).is_error());
}

/// Each rule as `<conditions>pattern => action`, the `<<EOF>>` rules last.
fn rules(spec: &Spec) -> Vec<String> {
    let show = |conditions: &[ConditionId], pattern: &str, action: spec::ActionId| {
        let names: Vec<&str> =
            conditions.iter().map(|id| &*spec.conditions[id.index()].name).collect();
        format!("<{}>{pattern} => {}", names.join(","), spec.actions[action.index()].text)
    };
    let plain = spec.rules.iter().map(|rule| show(&rule.conditions, &rule.text, rule.action));
    let eof = spec.eof_rules.iter().map(|rule| show(&rule.conditions, "<<EOF>>", rule.action));
    plain.chain(eof).collect()
}
