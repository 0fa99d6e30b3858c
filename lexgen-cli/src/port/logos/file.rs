//! Parses a Rust file, and finds its logos enums.

use super::Checked;
use super::text::{self, Text};
use lexgen_core::internal::diagnostic::{Diagnostic, Span, printable};
use lexgen_core::internal::logos::metas;
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::too_deep;
use syn::visit::{self, Visit};
use syn::{Item, ItemEnum, Meta, Stmt};

/// syn recurses, and this much fits the stack that the port runs on.
const MAX_NESTING: usize = 256;

/// Within these, the densest files that were tried need under 400 MB as tokens and as syn's tree.
const MAX_BYTES: usize = 2 << 20;
const MAX_TOKENS: usize = 300_000;

const SMALLER_FILE: &str = "copy the enum and its callbacks to a file of their own";

pub struct Found<'a> {
    pub item: &'a ItemEnum,
    /// The modules and functions around the enum, and then its own name.
    path: Vec<String>,
    /// The items of the file and of each module or block around the enum, outermost first.
    pub levels: Vec<Vec<&'a Item>>,
    /// The names of the file's other logos enums.
    pub others: Vec<String>,
}

pub fn parse(source: &Source) -> Checked<(Text<'_>, syn::File)> {
    let too_large = |limit: String| {
        Diagnostic::error(format!("a Rust file to port may have at most {limit}"))
            .help(SMALLER_FILE)
    };
    if source.bytes.len() > MAX_BYTES {
        return Err(too_large(format!("{} MB", MAX_BYTES >> 20)).into());
    }
    let text = str::from_utf8(&source.bytes).map_err(|error| {
        let at = error.valid_up_to();
        Diagnostic::error("a Rust file must be UTF-8").label(Span::new(at, at + 1), "this is not")
    })?;
    // The `#!` line of a script is no Rust. Blanks in its place keep the offsets.
    let is_script = text.strip_prefix("#!").is_some_and(|rest| !rest.trim_start().starts_with('['));
    let skipped = if is_script { text.find('\n').unwrap_or(text.len()) } else { 0 };
    let tokens: proc_macro2::TokenStream = (" ".repeat(skipped) + &text[skipped..])
        .parse()
        .map_err(|error: proc_macro2::LexError| {
            let message = "this is not Rust: a bracket, string or comment is left open, or a character is stray";
            text::error(&error.span(), message)
        })?;
    if let Some(at) = too_deep(&tokens, MAX_NESTING) {
        return Err(text::error(&at, "this code is nested too deeply").help(SMALLER_FILE).into());
    }
    let mut count = 0;
    text::each_list(tokens.clone(), &mut |list| count += list.len());
    if count > MAX_TOKENS {
        return Err(too_large(format!("{MAX_TOKENS} tokens, and this has {count}")).into());
    }
    let file = syn::parse2(tokens)
        .map_err(|error| text::error(&error.span(), format!("this is not Rust: {error}")))?;
    Ok((Text(text), file))
}

pub fn is_logos_enum(item: &ItemEnum) -> bool {
    metas(&item.attrs).iter().any(|meta| match meta {
        Meta::List(list) if list.path.is_ident("derive") => text::arguments(list.tokens.clone())
            .iter()
            .any(|path| text::is_word(path.last(), "Logos")),
        _ => meta.path().is_ident("logos"),
    })
}

pub fn find_enum<'a>(file: &'a syn::File, name: Option<&str>) -> Checked<Found<'a>> {
    let mut search = Search { levels: vec![file.items.iter().collect()], ..Search::default() };
    search.visit_file(file);
    let all = search.found;
    let wanted: Vec<String> =
        name.iter().flat_map(|name| name.split("::")).map(Into::into).collect();
    let is_exact = all.iter().any(|found| found.path == wanted);
    let (mut chosen, others): (Vec<_>, Vec<_>) = all.into_iter().partition(|found| {
        if is_exact { found.path == wanted } else { found.path.ends_with(&wanted) }
    });
    let list = |enums: &[Found<'_>]| {
        let names: Vec<_> =
            enums.iter().map(|found| format!("`{}`", found.path.join("::"))).collect();
        names.join(", ")
    };
    let error = match (chosen.len(), name) {
        (1, _) => {
            let others = others.iter().map(|other| other.item.ident.to_string()).collect();
            return Ok(Found { others, ..chosen.remove(0) });
        }
        (0, Some(name)) if !others.is_empty() => Diagnostic::error(format!(
            "the file has no logos enum `{}`",
            printable(name.as_bytes())
        ))
        .help(format!("it has {}", list(&others))),
        (0, _) => Diagnostic::error("the file has no enum with `#[derive(Logos)]`")
            .help("if a macro declares it, write out what the macro gives"),
        (count, _) => {
            Diagnostic::error(format!("the file has {count} logos enums: {}", list(&chosen)))
                .help(format!("choose one, as in `--enum {}`", chosen[0].path.join("::")))
        }
    };
    Err(error.into())
}

#[derive(Default)]
struct Search<'a> {
    path: Vec<String>,
    levels: Vec<Vec<&'a Item>>,
    found: Vec<Found<'a>>,
}

impl<'a> Visit<'a> for Search<'a> {
    fn visit_item_enum(&mut self, item: &'a ItemEnum) {
        if is_logos_enum(item) {
            let path = self.path.iter().cloned().chain([item.ident.to_string()]).collect();
            self.found.push(Found { item, path, levels: self.levels.clone(), others: Vec::new() });
        }
    }

    fn visit_item_mod(&mut self, module: &'a syn::ItemMod) {
        self.path.push(module.ident.to_string());
        self.levels.push(module.content.iter().flat_map(|(_, items)| items).collect());
        visit::visit_item_mod(self, module);
        self.levels.pop();
        self.path.pop();
    }

    fn visit_item_fn(&mut self, function: &'a syn::ItemFn) {
        self.path.push(function.sig.ident.to_string());
        visit::visit_item_fn(self, function);
        self.path.pop();
    }

    fn visit_block(&mut self, block: &'a syn::Block) {
        let item =
            |statement: &'a Stmt| if let Stmt::Item(item) = statement { Some(item) } else { None };
        self.levels.push(block.stmts.iter().filter_map(item).collect());
        visit::visit_block(self, block);
        self.levels.pop();
    }
}
