//! From the rules of an enum to a draft of its spec.

use super::actions::{self, Action};
use super::options::Options;
use super::types::Types;
use super::wording::{LINTS_OF_SPECS, Origins};
use crate::anchors::Anchors;
use crate::draft::{Draft, Step};
use crate::report::Report;
use crate::splice::Fragments;
use lexgen_core::internal::diagnostic::Span;
use lexgen_core::internal::logos::{Lexicon, Rules};
use lexgen_core::internal::pattern::{Syntax, Unit};
use lexgen_core::internal::spec::{Code, ConditionId, Prefix};
use quote::quote;
use syn::ext::IdentExt;

pub struct Lowered {
    pub draft: Draft,
    pub fragments: Fragments,
    pub origins: Origins,
}

struct Lowering<'a> {
    draft: Draft,
    fragments: Fragments,
    origins: Origins,
    lexicon: &'a Lexicon<'a>,
    types: &'a Types,
    /// The enum's name, which stands for whatever has no place of its own.
    whole: Span,
    anchors: &'a mut Anchors,
    report: &'a mut Report,
}

pub fn lower(
    lexicon: &Lexicon<'_>,
    types: &Types,
    options: &Options,
    rules: &Rules,
    whole: Span,
    anchors: &mut Anchors,
    report: &mut Report,
) -> Lowered {
    let (draft, fragments, origins) = (Draft::default(), Fragments::default(), Origins::new(whole));
    let mut this = Lowering { draft, fragments, origins, lexicon, types, whole, anchors, report };
    this.declarations(options);
    this.options(options);
    for condition in &lexicon.conditions {
        let name = this.anchors.add(&condition.name, this.anchors.token_at(condition.span));
        this.draft.steps.push(Step::Condition { name, exclusive: condition.exclusive });
    }
    for (name, value) in &rules.definitions {
        let step = Step::Definition { name: this.made(name, None), value: this.made(value, None) };
        this.draft.steps.push(step);
    }
    for run in rules.rules.chunk_by(|one, other| one.definition == other.definition) {
        let definition = &lexicon.definitions[run[0].definition];
        let (written, patterns) = (&definition.pattern, run.iter().map(|rule| &rule.pattern));
        let action = actions::of_pattern(definition, lexicon, types);
        this.rules(&written.conditions, patterns, Some(written.literal.place), action);
    }
    for errors in rules.errors.iter().filter(|_| !options.meaning.merge_unmatched) {
        this.rules(&errors.conditions, &errors.patterns, None, actions::of_error(lexicon, types));
    }
    let Lowering { mut draft, fragments, origins, .. } = this;
    let file = proc_macro2::Span::call_site().file();
    draft.set_source(file, std::mem::take(&mut anchors.text));
    Lowered { draft, fragments, origins }
}

impl Lowering<'_> {
    fn declarations(&mut self, options: &Options) {
        let Types { visibility, scanner, name, token, error, extras, .. } = self.types;
        let Self { draft, fragments, .. } = self;
        fragments.engine = format!("yy_{}", scanner.unraw());
        draft.visibility = visibility.to_string().replace("$crate", "crate");
        draft.attributes = format!("/// The scanner of [`{name}`]: an iterator over its tokens.");
        draft.token = Some(fragments.hold_type(token.clone()));
        draft.state = Some(fragments.hold_type(extras.clone()));
        draft.error = (!self.types.has_own_error).then(|| fragments.hold_type(error.clone()));
        // The patterns are spelt for the plain syntax, whatever the options say of line ends or case.
        let (unit, limits) = (options.meaning.unit, options.meaning.limits);
        draft.syntax = Some(Syntax { unit, limits, ..Syntax::default() });
    }

    fn options(&mut self, options: &Options) {
        let Types { scanner, parameters, predicates, .. } = self.types;
        let mut words = vec![("name", Some(scanner.to_string()))];
        let mut generics = quote!(<#(#parameters),*>).to_string();
        if !predicates.is_empty() {
            generics += &format!(" where {predicates}");
        }
        words.push(("generics", Some(generics.replace("$crate", "crate").replace('\n', " "))));
        // To logos, a byte order mark is a character like any other.
        words.push((if options.meaning.unit == Unit::Byte { "bytes" } else { "keep-bom" }, None));
        words.extend((!options.has_std).then_some(("no_std", None)));
        if !self.types.has_own_error {
            let values = self.types.values(proc_macro2::Span::call_site());
            words.push(("into-error", Some(format!("{values}::default_error"))));
        }
        let ours = words.into_iter().map(|(name, value)| (name.into(), value, self.whole));
        self.draft.options.extend(ours.chain(options.words.iter().cloned()));
        self.draft.options.push(("allow".into(), Some(LINTS_OF_SPECS.into()), self.whole));
    }

    /// Adds text that the user has not written. `origin` is the pattern that it stands for.
    fn made(&mut self, text: &str, origin: Option<Span>) -> Span {
        let span = self.anchors.add(text, self.anchors.token_at(origin.unwrap_or(self.whole)));
        self.origins.add(span, origin);
        span
    }

    /// Adds rules that share an action.
    fn rules<'p>(
        &mut self,
        conditions: &[ConditionId],
        patterns: impl IntoIterator<Item = &'p String>,
        origin: Option<Span>,
        Action { tokens, outline }: Action,
    ) {
        let span = origin.unwrap_or(self.whole);
        let place = self.anchors.token_at(span);
        let line = place.start().line;
        let name = |id: &ConditionId| match id.index().checked_sub(1) {
            Some(at) => (self.lexicon.conditions[at].name.clone(), span),
            None => ("INITIAL".into(), span),
        };
        self.draft
            .steps
            .push(Step::Open(Prefix::Names(conditions.iter().map(name).collect()), span));
        let before = self.draft.steps.len();
        for pattern in patterns {
            let pattern = self.made(pattern, origin);
            self.draft.steps.push(Step::Rule { pattern, line });
        }
        if self.draft.steps.len() > before {
            let code = crate::action::Action::new(outline, &self.fragments, self.report).code;
            let text = self.fragments.hold_code(tokens, place);
            self.draft.steps.push(Step::Action(Code { text, span, line, ..code }));
        }
        self.draft.steps.push(Step::Close);
    }
}
