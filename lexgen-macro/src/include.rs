//! `include_lexer!`

use crate::code_files::CodeFiles;
use crate::report::Report;
use crate::run::Scanner;
use crate::splice::{for_any_scope, parse as parse_code};
use crate::syntax::{Cursor, OptionWord, TextKind, option_list, text};
use crate::{helpers, run};
use lexgen_core::internal::diagnostic::{Diagnostic, Painter, most_important};
use lexgen_core::internal::emit::Interface;
use lexgen_core::internal::files;
use lexgen_core::internal::pipeline::{self, Settings};
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::{self, Code, Place, Spec};
use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::quote;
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
    let settings = Settings { options: call.options.clone(), ..Settings::default() };
    let read = |diagnostics: &mut _| pipeline::read_spec(&source, &settings, diagnostics);
    let (output, diagnostics) = run::generate(&source, read, salvage);

    let painter = Painter::new(&source, false);
    for diagnostic in most_important(&diagnostics).0 {
        report.diagnostic(diagnostic, call.span, &describe(diagnostic, &painter));
    }
    let sample = output.as_ref().and_then(|scanner| scanner.sample.clone());
    let tokens = output.map(|scanner| tokens(scanner, &path, call));
    let mut tokens = tokens.transpose()?.unwrap_or_default();
    let included = source.links.values().filter(|link| link.target.is_ok()).map(|link| &link.path);
    tokens.extend(run::watch([&path].into_iter().chain(included).chain(&sample)));
    Ok(tokens)
}

fn tokens(scanner: Scanner, spec: &Path, call: &Call) -> Result<TokenStream> {
    let Interface { header, types, actions, epilogue } = scanner.output.interface;
    // With the span of the call, the user's code has the edition of the calling crate.
    let of_user = |code: &str| parse_code(code).map(|tokens| spanned(tokens, call.span));
    let files = CodeFiles::new(spec, &call.options);
    let actions = match files.as_ref().and_then(|files| write_actions(&actions, files)) {
        // In a function `include!` can give only an expression.
        Some(path) => quote!(
            const _: () = ::core::include!(#path);
        ),
        None => of_user(&actions)?,
    };
    let [header, epilogue] =
        match files.and_then(|files| helpers::included(&scanner.code, spec, &files)) {
            Some(included) => included,
            None => [of_user(&header)?, of_user(&epilogue)?],
        };
    let (types, engine) = for_any_scope(&types, &scanner.output.engine);
    let (types, engine) = (parse_code(&types)?, parse_code(&engine)?);
    Ok([header, types, actions, epilogue, engine].into_iter().collect())
}

/// Each line of an action names its place in the spec.
fn write_actions(item: &str, files: &CodeFiles) -> Option<String> {
    // Nobody formats this file, and a crate without the prelude has no such attribute.
    let block = format!("{{\n{}}}\n", item.replace("#[rustfmt::skip]", ""));
    files.write("actions.rs".as_ref(), &block)
}

fn spanned(tokens: TokenStream, span: Span) -> TokenStream {
    let visit = |mut tree| {
        if let TokenTree::Group(group) = &tree {
            tree = Group::new(group.delimiter(), spanned(group.stream(), span)).into();
        }
        tree.set_span(span);
        tree
    };
    tokens.into_iter().map(visit).collect()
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
    spec.code.after.clear();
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
