//! `include_lexer!`

use crate::report::Report;
use crate::run;
use crate::syntax::{Cursor, OptionWord, TextKind, option_list, text};
use lexgen_core::internal::diagnostic::{Diagnostic, Painter, most_important};
use lexgen_core::internal::files;
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::{self, Code, Dialect, Place, Spec};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use std::collections::BTreeSet;
use std::path::Path;
use syn::{Error, Result};

struct Call {
    path: String,
    span: Span,
    options: Vec<String>,
}

pub fn expand(input: TokenStream) -> TokenStream {
    let mut report = Report::default();
    let scanner = parse(input).and_then(|call| scanner(&call, &mut report));
    let mut tokens = scanner.map_err(|error| report.push(error)).unwrap_or_default();
    tokens.extend(report.into_tokens());
    tokens
}

fn parse(input: TokenStream) -> Result<Call> {
    let trees: Vec<_> = input.into_iter().collect();
    let mut cursor = Cursor::new(&trees, Span::call_site());
    let no_path = cursor.expected(r#"a path, as in `include_lexer!("src/lexer.l")`"#);
    let path = text(&mut cursor).ok().filter(|path| path.kind != TextKind::Bytes).ok_or(no_path)?;
    let mut options = Vec::new();
    if cursor.eat_punct(',') {
        option_list(&mut cursor, &mut options)?;
    }
    if !cursor.is_empty() {
        return Err(cursor.expected("`,`"));
    }
    let spell = |OptionWord { name, value, .. }| match value {
        Some(value) => format!("{name}=\"{value}\""),
        None => name,
    };
    let options = options.into_iter().map(spell).collect();
    Ok(Call { path: String::from_utf8_lossy(&path.bytes).into(), span: path.span, options })
}

fn scanner(call: &Call, report: &mut Report) -> Result<TokenStream> {
    let root = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    let path = Path::new(&root).join(&call.path);
    let source = files::read_with_includes(&files::show_path(call.path.as_ref()), &path).map_err(
        |error| {
            let error = match path.exists() {
                true => error,
                false => error.note("the path starts at the folder of `Cargo.toml`"),
            };
            Error::new(call.span, describe(&error, &Painter::new(&Source::default(), false)))
        },
    )?;
    let options = &call.options;
    let read = |diagnostics: &mut _| spec::read(&source, Dialect::Lexgen, options, diagnostics);
    let (output, diagnostics) = run::generate(&source, read, salvage);

    let painter = Painter::new(&source, false);
    for diagnostic in most_important(&diagnostics).0 {
        report.diagnostic(diagnostic, call.span, &describe(diagnostic, &painter));
    }
    let code = output.map(|scanner| scanner.output.into_file()).unwrap_or_default();
    let mut tokens = crate::splice::parse(&code)?;
    // Reading a file through rustc is what tells Cargo to watch it.
    let included = source.links.values().filter(|link| link.target.is_ok()).map(|link| &link.path);
    let paths = [&path].into_iter().chain(included);
    let watched: BTreeSet<_> = paths.filter_map(|path| std::path::absolute(path).ok()).collect();
    let watched = watched.iter().filter_map(|path| path.to_str());
    tokens.extend(quote!(#(const _: &[u8] = include_bytes!(#watched);)*));
    Ok(tokens)
}

/// A diagnostic as the command draws it, less the `error:` that rustc adds.
fn describe(diagnostic: &Diagnostic, painter: &Painter<'_>) -> String {
    let drawn = painter.paint(diagnostic);
    drawn.split_once(": ").map_or(&*drawn, |(_, rest)| rest).into()
}

/// Keeps the spec's items, which the rest of the crate may use, unless they are broken. Errors in
/// its statements would have no line, and may be the ones already reported.
fn salvage(spec: &mut Spec) {
    spec.actions.fill(Code::default());
    spec.code.before.clear();
    spec.code.prologue.clear();
    for place in [Place::Top, Place::Header, Place::Epilogue] {
        spec.code.at(place).retain(|code| {
            let nesting = spec.options.limits.nesting;
            code.text.parse().is_ok_and(|tokens| {
                spec::too_deep(&tokens, nesting).is_none()
                    && syn::parse2::<syn::File>(tokens).is_ok()
            })
        });
    }
}
