//! From the parsed input of `lexer!` to a draft of its spec.

use crate::action::{Action, with_aliases};
use crate::anchors::Anchors;
use crate::draft::{Draft, Step};
use crate::report::Report;
use crate::splice::Fragments;
use crate::syntax::{Entry, Head, Header, Input, OptionWord, Prefix, Text, TextKind};
use lexgen_core::internal::diagnostic::{self, Diagnostic, printable};
use lexgen_core::internal::pattern::{self, Role, Syntax, looks_like_pattern};
use lexgen_core::internal::spec::{self, Code, Place};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;
use std::collections::HashSet;
use syn::Error;
use syn::ext::IdentExt;

pub struct Lowered {
    pub draft: Draft,
    pub anchors: Anchors,
    pub fragments: Fragments,
    /// Those that only the macro gives.
    pub warnings: Vec<Diagnostic>,
}

struct Lowering<'a> {
    draft: Draft,
    anchors: Anchors,
    fragments: Fragments,
    warnings: Vec<Diagnostic>,
    defined: HashSet<String>,
    report: &'a mut Report,
}

pub fn lower(input: Input, report: &mut Report) -> Lowered {
    let mut this = Lowering {
        draft: Draft::default(),
        anchors: Anchors::default(),
        fragments: Fragments::default(),
        warnings: Vec::new(),
        defined: input.definitions.iter().map(|(name, _)| name.unraw().to_string()).collect(),
        report,
    };
    this.declarations(&input);
    for (name, exclusive) in &input.conditions {
        let name = this.name(name);
        this.draft.steps.push(Step::Condition { name, exclusive: *exclusive });
    }
    for (name, value) in &input.definitions {
        let step = Step::Definition { name: this.name(name), value: this.pattern(value) };
        this.draft.steps.push(step);
    }
    this.fragments.has_variables =
        input.prologue.iter().any(|tokens| spec::Uses::of(tokens).has_let);
    let around = [
        (Place::Prologue, input.prologue),
        (Place::Before, input.before),
        (Place::After, input.after),
    ];
    for (place, blocks) in around {
        for tokens in blocks {
            let tokens =
                if place == Place::After { with_aliases(tokens, &["yytoken"]) } else { tokens };
            let step = Step::Code(place, this.code(tokens));
            this.draft.steps.push(step);
        }
    }
    input.rules.into_iter().for_each(|entry| this.entry(entry));

    let Lowering { mut draft, mut anchors, fragments, warnings, .. } = this;
    draft.set_source(Span::call_site().file(), std::mem::take(&mut anchors.text));
    Lowered { draft, anchors, fragments, warnings }
}

impl Lowering<'_> {
    fn declarations(&mut self, input: &Input) {
        let mut whole = Span::call_site();
        match &input.header {
            Some(Header { attributes, visibility, name }) => {
                whole = name.span();
                let span = self.name(name);
                self.draft.options.push(("name".into(), Some(name.to_string()), span));
                self.draft.visibility = visibility.to_string().replace("$crate", "crate");
                self.draft.attributes = attributes.to_string();
            }
            None => self.report.push(Error::new(
                whole,
                "the scanner has no name\nhelp: begin with `pub struct Lexer;`",
            )),
        }
        input.options.iter().for_each(|option| self.option(option));

        // A filter need not yield anything.
        let is_filter = input.options.iter().any(|option| option.name == "main");
        let mut token = input.token.clone();
        if token.is_none() && !is_filter {
            let message = "the scanner has no token type\nhelp: add `type Token = MyToken;`";
            self.report.push(Error::new(whole, message));
            // The likeliest guess. If there is no such type, rustc says so once, and checks no uses.
            token = Some(quote_spanned!(whole=> Token));
        }
        let name =
            input.header.as_ref().map_or("Lexer".into(), |header| header.name.unraw().to_string());
        self.fragments.engine = format!("yy_{name}");
        self.draft.token = token.map(|tokens| self.fragments.hold_type(tokens));
        self.draft.error = input.error.clone().map(|tokens| self.fragments.hold_type(tokens));
        self.draft.state = input.state.clone().map(|tokens| self.fragments.hold_type(tokens));
    }

    fn option(&mut self, OptionWord { name, value, span }: &OptionWord) {
        let declaration = match name.as_str() {
            "name" | "visibility" => "pub struct Lexer;",
            "token" => "type Token = T;",
            "error" => "type Error = E;",
            "state" => "type State = S;",
            _ => {
                let span = self.anchors.add(name, *span);
                return self.draft.options.push((name.clone(), value.clone(), span));
            }
        };
        let message = format!("`{name}` is not an option here\nhelp: declare it: `{declaration}`");
        self.report.push(Error::new(*span, message));
    }

    fn entry(&mut self, entry: Entry) {
        let step = match entry {
            Entry::Open(Prefix::All, span) => {
                Step::Open(spec::Prefix::All, self.anchors.add("", span))
            }
            Entry::Open(Prefix::Named(names), span) => {
                let span = self.anchors.add("", span);
                let names = names.iter().map(|name| (name.unraw().to_string(), self.name(name)));
                Step::Open(spec::Prefix::Names(names.collect()), span)
            }
            Entry::Close => Step::Close,
            Entry::Rule { heads, action } => {
                heads.iter().for_each(|head| self.head(head));
                Step::Action(self.code(action))
            }
        };
        self.draft.steps.push(step);
    }

    fn head(&mut self, head: &Head) {
        let step = match head {
            Head::Eof(span) => {
                Step::Eof { span: self.anchors.add("EOF", *span), line: span.start().line }
            }
            Head::Text(text) => {
                let pattern = self.pattern(text);
                self.warnings.extend(pattern::bare_slash(&self.anchors.text, pattern));
                Step::Rule { pattern, line: text.span.start().line }
            }
        };
        self.draft.steps.push(step);
    }

    fn name(&mut self, name: &Ident) -> diagnostic::Span {
        self.anchors.add(name.unraw().to_string(), name.span())
    }

    /// Adds the literal to the text, as a `.l` file would spell it.
    fn pattern(&mut self, text: &Text) -> diagnostic::Span {
        if text.kind == TextKind::Pattern {
            return self.anchors.add(&text.bytes, text.span);
        }
        let is_defined = |name: &str| self.defined.contains(name);
        // A plain string says what it means, so the core must not warn of its quotes.
        let plain = |quoted| {
            pattern::plain_spelling(quoted, Role::Rule, Syntax::default(), &[], &is_defined)
        };
        let quoted = plain(String::from_utf8_lossy(&quoted(text)).into());
        if looks_like_pattern(&String::from_utf8_lossy(&text.bytes), is_defined) {
            let message = format!(
                "this looks like a pattern, but a plain string is literal text\n\
                 help: for a pattern, write {}\n\
                 help: for the text itself, write {}",
                raw_string(&printable(&text.bytes)),
                raw_string(&plain(diagnostic::quote(&text.bytes))),
            );
            self.report.push(Error::new(text.span, message));
        }
        self.anchors.add(quoted, text.span)
    }

    fn code(&mut self, tokens: TokenStream) -> Code {
        let ends = tokens.clone().into_iter().map(|tree| tree.span()).collect::<Vec<_>>();
        let [first, last] =
            [ends.first(), ends.last()].map(|end| end.copied().unwrap_or_else(Span::call_site));
        let Action { tokens, code, dropped_token } =
            Action::new(tokens, &self.fragments, self.report);
        Code {
            text: self.fragments.hold_code(tokens, last),
            span: self.anchors.add("", first),
            line: first.start().line,
            dropped_token: dropped_token.map(|span| self.anchors.add("", span)),
            ..code
        }
    }
}

/// Literal text as a quoted string of a pattern.
fn quoted(text: &Text) -> Vec<u8> {
    let mut quoted = vec![b'"'];
    for &byte in &text.bytes {
        match byte {
            0x80.. if text.kind == TextKind::Chars => quoted.push(byte),
            b'\'' => quoted.push(byte),
            _ => quoted.extend(byte.escape_ascii()),
        }
    }
    quoted.push(b'"');
    quoted
}

fn raw_string(text: &str) -> String {
    let runs =
        text.split('"').skip(1).map(|rest| rest.bytes().take_while(|&byte| byte == b'#').count());
    let hashes = "#".repeat(runs.max().map_or(0, |longest| longest + 1));
    format!("r{hashes}\"{text}\"{hashes}")
}
