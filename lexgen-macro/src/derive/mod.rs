//! `#[derive(Lexer)]`. The core reads logos' attributes into rules of ours, and from there on the
//! way is that of `lexer!`. The scanner is an ordinary one, to which `calls` adds logos' calls.

mod actions;
mod calls;
mod lower;
mod options;
mod types;
mod wording;

use crate::anchors::Anchors;
use crate::report::Report;
use crate::run;
use lexgen_core::internal::diagnostic::one_line;
use lexgen_core::internal::logos::{Lexicon, Purpose, Rules};
use lexgen_core::internal::pipeline;
use lexgen_core::internal::spec::{self, Limits};
use lower::Lowered;
use options::Options;
use proc_macro2::{Span, TokenStream};
use syn::{Error, Item, ItemEnum};
use types::Types;

pub fn expand(tokens: TokenStream) -> TokenStream {
    let mut report = Report::default();
    let scanner = read(tokens).and_then(|item| scanner(&item, &mut report));
    let scanner = scanner.map_err(|error| report.push(error)).ok();
    let mut tokens = report.into_tokens();
    tokens.extend(scanner);
    tokens
}

fn read(tokens: TokenStream) -> syn::Result<ItemEnum> {
    // syn recurses on the compiler's stack, so no option raises this limit.
    if let Some(span) = spec::too_deep(&tokens, Limits::default().nesting) {
        let message = "this nests too deeply\nhelp: move some of it into a function";
        return Err(Error::new(span, message));
    }
    match syn::parse2(tokens)? {
        Item::Enum(item) => Ok(item),
        _ => Err(Error::new(Span::call_site(), "only an enum can derive a scanner")),
    }
}

fn scanner(item: &ItemEnum, report: &mut Report) -> syn::Result<TokenStream> {
    let mut anchors = Anchors::default();
    let whole = anchors.add(item.ident.to_string(), item.ident.span());
    let mut locate =
        |span: Span| anchors.add(one_line(&span.source_text().unwrap_or_default()), span);
    let (lexicon, errors) = Lexicon::read(item, Purpose::Derive, &mut locate);
    errors.into_iter().for_each(|error| report.push(error));
    let types = Types::new(item, &lexicon, report);
    let options = Options::new(&lexicon, &mut anchors, report);

    let grammar = options.grammar(&lexicon);
    let (rules, faults) = run::in_core(|| {
        let mut faults = Vec::new();
        let rules = Rules::new(&grammar, &mut faults);
        faults.extend_from_slice(&rules.ties);
        (rules, faults)
    });
    let Lowered { draft, fragments, origins } =
        lower::lower(&lexicon, &types, &options, &rules, whole, &mut anchors, report);
    let assemble = |diagnostics: &mut Vec<_>| {
        diagnostics.extend_from_slice(&faults);
        draft.assemble(diagnostics)
    };
    let (scanner, diagnostics) = run::generate(&draft.source, assemble, |_| {});
    let diagnostics = diagnostics.into_iter().filter_map(|found| origins.reword(found));
    let mut diagnostics = Vec::from_iter(diagnostics);
    if rules.has_short_errors && !pipeline::has_errors(&diagnostics) {
        diagnostics.extend(wording::short_errors(&options.meaning, whole));
    }
    anchors.report(diagnostics, &draft.source, report);

    let Some(mut scanner) = scanner else { return Ok(TokenStream::new()) };
    calls::rename(&mut scanner.output.interface);
    let mut tokens = fragments.restore(&scanner, Some(&types.scanner))?;
    tokens.extend([calls::added(&lexicon, &types, &options)?]);
    Ok(tokens)
}
