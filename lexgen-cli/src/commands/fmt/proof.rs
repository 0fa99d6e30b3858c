//! Checks that a formatted spec means what it did, by reading both and comparing them.
//!
//! The two must have the same parts, with the same patterns, tokens and words of comments.

use super::Parsed;
use crate::lexemes::{Lexeme, lexemes};
use lexgen_core::internal::diagnostic::{Diagnostic, Span};
use lexgen_core::internal::spec::{self, Dialect, Part};
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use std::mem::discriminant;
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Stmt};

/// An error says why the spec is left as it is, with places in `before`.
pub fn same_meaning(before: &Parsed, after: &Parsed) -> Result<(), Vec<Diagnostic>> {
    let error = Diagnostic::error(format!("`{}` is left as it is", before.source.name));
    // Indentation may be the only sign that a line is not the rule which it is read as.
    let count =
        |parsed: &Parsed, lint| parsed.diagnostics.iter().filter(|it| it.lint == lint).count();
    if let Some(lost) =
        before.diagnostics.iter().find(|it| count(after, it.lint) < count(before, it.lint))
    {
        return Err(vec![lost.clone(), error.note("formatting would hide this warning")]);
    }
    let [old, new] = [before, after].map(|parsed| {
        let is_blank = |part: &Part| text(parsed, part.span()).trim_ascii().is_empty();
        parsed.parts.iter().filter(|part| !is_blank(part)).collect::<Vec<_>>()
    });
    let differs = |(old, new): &(&&Part, &&Part)| !same_part((before, old), (after, new));
    let changed = old.iter().zip(&new).find(differs).map(|(old, _)| old.span());
    let [old_rules, new_rules] = [before, after].map(|it| {
        let rules = it.spec.rules.iter();
        rules.map(|it| {
            (it.pattern.anchor, &it.pattern.head, &it.pattern.context, &it.conditions, it.action)
        })
    });
    let has_errors = after.diagnostics.iter().any(Diagnostic::is_error);
    if changed.is_none() && old.len() == new.len() && old_rules.eq(new_rules) && !has_errors {
        return Ok(());
    }
    let error = error.note("once formatted, it would be read otherwise");
    Err(vec![changed.into_iter().fold(error, |error, span| error.label(span, "from here"))])
}

fn text(parsed: &Parsed, span: Span) -> &[u8] {
    &parsed.source.bytes[span.start..span.end]
}

fn same_part((before, old): (&Parsed, &Part), (after, new): (&Parsed, &Part)) -> bool {
    let (old_text, new_text) = (text(before, old.span()), text(after, new.span()));
    let dialect = before.spec.dialect;
    match (old, new) {
        (Part::Action { .. }, Part::Action { .. }) => {
            tokens(old_text, dialect).eq(tokens(new_text, dialect))
                && comments(old_text, dialect).eq(comments(new_text, dialect))
        }
        (Part::Code { place, code: old, .. }, Part::Code { place: new_place, code: new, .. }) => {
            let (old, new) = (text(before, *old).trim_ascii(), text(after, *new).trim_ascii());
            let nesting = before.spec.options.limits.nesting;
            let are_same_items = || match [old, new].map(str::from_utf8) {
                [Ok(old), Ok(new)] => place.holds_items() && same_items(old, new, nesting),
                _ => false,
            };
            place == new_place && (old == new || are_same_items())
        }
        (&Part::Definition { name, value }, &Part::Definition { name: new_name, value: new }) => {
            text(before, name) == text(after, new_name)
                && words(text(before, value)).eq(words(text(after, new)))
        }
        _ => discriminant(old) == discriminant(new) && words(old_text).eq(words(new_text)),
    }
}

fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

fn pieces(code: &[u8], dialect: Dialect, of_comments: bool) -> impl Iterator<Item = &[u8]> {
    let all = lexemes(code, Span::new(0, code.len()), dialect);
    let wanted = all.filter(move |(kind, _)| (*kind == Lexeme::Comment) == of_comments);
    wanted.map(|(_, span)| &code[span.start..span.end])
}

fn tokens(code: &[u8], dialect: Dialect) -> impl Iterator<Item = &[u8]> {
    pieces(code, dialect, false)
}

fn comments(code: &[u8], dialect: Dialect) -> impl Iterator<Item = &[u8]> {
    pieces(code, dialect, true).flat_map(words)
}

/// Whether two texts are the same Rust, but for the commas and braces that rustfmt adds and drops.
pub fn same_items(old: &str, new: &str, nesting: usize) -> bool {
    let [old_comments, new_comments] =
        [old, new].map(|it| comments(it.as_bytes(), Dialect::Lexgen));
    old == new
        || (old_comments.eq(new_comments)
            && normal_form(old, nesting).is_some_and(|old| Some(old) == normal_form(new, nesting)))
}

fn normal_form(items: &str, nesting: usize) -> Option<String> {
    // Documentation is compared with the other comments.
    let mut code = items.replace("\r\n", "\n").into_bytes();
    let all: Vec<_> = lexemes(&code, Span::new(0, code.len()), Dialect::Lexgen).collect();
    for (_, span) in all.into_iter().filter(|(kind, _)| *kind == Lexeme::Comment) {
        code[span.start..span.end].fill(b' ');
    }
    let spell_all = || {
        let tokens: TokenStream = str::from_utf8(&code).ok()?.parse().ok()?;
        spec::too_deep(&tokens, nesting).is_none().then_some(())?;
        let mut file: syn::File = syn::parse2(tokens).ok()?;
        Normaliser.visit_file_mut(&mut file);
        let mut form = String::new();
        spell(file.into_token_stream(), &mut form);
        Some(form)
    };
    let form = spell_all();
    // proc-macro2 keeps a copy of all text that this thread has given it.
    proc_macro2::extra::invalidate_current_thread_spans();
    form
}

/// Leaves out each comma that ends a list.
fn spell(tokens: TokenStream, form: &mut String) {
    let is_sign =
        |tree: &TokenTree, sign| matches!(tree, TokenTree::Punct(it) if it.as_char() == sign);
    let mut trees = tokens.into_iter().peekable();
    while let Some(tree) = trees.next() {
        match &tree {
            TokenTree::Group(group) => {
                *form += &format!("{:?}( ", group.delimiter());
                spell(group.stream(), form);
                *form += ") ";
            }
            _ if is_sign(&tree, ',') && trees.peek().is_none_or(|next| is_sign(next, '>')) => {}
            _ => *form += &format!("{tree} "),
        }
    }
}

/// Gives one spelling to each thing that rustfmt may write in two ways.
struct Normaliser;

impl VisitMut for Normaliser {
    fn visit_arm_mut(&mut self, arm: &mut syn::Arm) {
        visit_mut::visit_arm_mut(self, arm);
        unwrap_block(&mut arm.body);
        arm.comma = Some(Default::default());
    }

    fn visit_expr_closure_mut(&mut self, closure: &mut syn::ExprClosure) {
        visit_mut::visit_expr_closure_mut(self, closure);
        unwrap_block(&mut closure.body);
    }

    fn visit_block_mut(&mut self, block: &mut syn::Block) {
        visit_mut::visit_block_mut(self, block);
        if let Some(Stmt::Expr(Expr::Return(_) | Expr::Break(_) | Expr::Continue(_), semicolon)) =
            block.stmts.last_mut()
        {
            *semicolon = None;
        }
    }

    fn visit_where_clause_mut(&mut self, clause: &mut syn::WhereClause) {
        visit_mut::visit_where_clause_mut(self, clause);
        clause.predicates = std::mem::take(&mut clause.predicates).into_iter().collect();
    }

    fn visit_expr_tuple_mut(&mut self, tuple: &mut syn::ExprTuple) {
        visit_mut::visit_expr_tuple_mut(self, tuple);
        mark_tuple(&mut tuple.elems, Expr::Verbatim);
    }

    fn visit_pat_tuple_mut(&mut self, tuple: &mut syn::PatTuple) {
        visit_mut::visit_pat_tuple_mut(self, tuple);
        mark_tuple(&mut tuple.elems, syn::Pat::Verbatim);
    }

    fn visit_type_tuple_mut(&mut self, tuple: &mut syn::TypeTuple) {
        visit_mut::visit_type_tuple_mut(self, tuple);
        mark_tuple(&mut tuple.elems, syn::Type::Verbatim);
    }
}

/// The comma of `(a,)` counts, so it must not be the last token.
fn mark_tuple<T>(members: &mut Punctuated<T, syn::Token![,]>, verbatim: fn(TokenStream) -> T) {
    members.push(verbatim(quote::quote!(@)));
}

fn unwrap_block(body: &mut Expr) {
    while let Expr::Block(syn::ExprBlock { attrs, label: None, block }) = body
        && attrs.is_empty()
        && block.stmts.len() == 1
    {
        *body = match block.stmts.pop() {
            Some(Stmt::Expr(value, None)) => value,
            other => return block.stmts.extend(other),
        };
    }
}
