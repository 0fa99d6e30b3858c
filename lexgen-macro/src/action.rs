//! An action's tokens, made ready for the scanner, and what the emitter must know of them.

use crate::report::Report;
use crate::splice::Fragments;
use lexgen_core::internal::spec::{self, Code, Limits, Shape, Uses};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::Parser;
use syn::{Block, Error, Expr, ExprReturn, Stmt};

pub struct Action {
    /// The inside of a block.
    pub tokens: TokenStream,
    /// Its text and places are still to be filled in.
    pub code: Code,
    pub dropped_token: Option<Span>,
}

/// The tokens within the braces of `{ ... }`; any other expression as it is.
fn without_braces(tokens: TokenStream) -> TokenStream {
    match &tokens.clone().into_iter().take(2).collect::<Vec<_>>()[..] {
        [TokenTree::Group(only)] if only.delimiter() == Delimiter::Brace => only.stream(),
        [TokenTree::Group(only)] if only.delimiter() == Delimiter::None => {
            without_braces(only.stream())
        }
        _ => tokens,
    }
}

impl Action {
    pub fn new(tokens: TokenStream, scanner: &Fragments, report: &mut Report) -> Self {
        let mut tokens = without_braces(tokens);
        let mut code = Code { shape: Shape::General, uses: Uses::of(&tokens), ..Code::default() };
        let mut dropped_token = None;
        // What does not parse goes to rustc as it is, for a better message and for completion.
        if let Some(mut statements) = statements(&tokens, report) {
            code.shape = Shape::of(&statements);
            code.has_open_type = spec::has_open_type(&mut statements);
            dropped_token = spec::dropped_token(&statements);
            if let Some(jump) = spec::stray_jump(&mut statements) {
                let message = "this is outside any loop\nhelp: to go on scanning, write `return`";
                report.push(Error::new(jump, message));
                return Self::new(TokenStream::new(), scanner, report);
            }
            let mut has_return = false;
            spec::for_each_return(&mut statements, |exit| {
                has_return = true;
                convert_value(exit, scanner, code.has_open_type);
            });
            if has_return {
                tokens = quote!(#(#statements)*);
            }
        }
        if code.uses.yy || code.uses.yytext {
            tokens = with_aliases(tokens, &["yy", "yytext"]);
        }
        Self { tokens, code, dropped_token }
    }
}

fn statements(tokens: &TokenStream, report: &mut Report) -> Option<Vec<Stmt>> {
    // syn recurses on the compiler's stack, so no option raises this limit.
    let nesting = Limits::default().nesting;
    if let Some(span) = spec::too_deep(tokens, nesting) {
        let message = "this action nests too deeply\nhelp: move some of it into a function";
        report.push(Error::new(span, message));
        return None;
    }
    Block::parse_within.parse2(tokens.clone()).ok()
}

/// Gives the value of a `return` to the call that takes the value of any action.
fn convert_value(exit: &mut ExprReturn, scanner: &Fragments, has_open_type: bool) {
    let place = Span::call_site().located_at(exit.return_token.span);
    let value = exit
        .expr
        .take()
        .map_or_else(|| quote_spanned!(place=> ()), |value| value.into_token_stream());
    let engine = Ident::new(&scanner.engine, place);
    let value = match has_open_type {
        true => quote_spanned!(place=> #engine::Hint(yy_types, #value).yy_value()),
        false => value,
    };
    let call = match scanner.has_variables {
        true => quote_spanned!(place=> yy_value!(#value)),
        false => quote_spanned!(place=> #engine::IntoToken::of(yy_types, #value)),
    };
    // Parsed again, so that a `return` within the value is found in its turn.
    exit.expr = Some(Box::new(syn::parse2(call.clone()).unwrap_or(Expr::Verbatim(call))));
}

/// Makes variables of the scanner's visible to an action: `yy`, `yytext`, or its captures.
///
/// The scanner declares them where `lexer!` is called, and hygiene hides them from tokens that a
/// `macro_rules!` has brought from elsewhere. So each is declared again with the span of its use.
pub fn with_aliases(action: TokenStream, names: &[&str]) -> TokenStream {
    let mut aliases = Aliases { names, declarations: TokenStream::new(), mutable: None };
    let body = aliases.visit(action);
    aliases.declarations.extend(body);
    aliases.declarations
}

/// No list of names has both.
fn is_mutable(name: &str) -> bool {
    name == "yy" || name == "yytoken"
}

struct Aliases<'a> {
    names: &'a [&'a str],
    declarations: TokenStream,
    /// A mutable borrow can have only one alias, so all uses take the hygiene of the first.
    mutable: Option<Span>,
}

impl Aliases<'_> {
    fn visit(&mut self, tokens: TokenStream) -> TokenStream {
        tokens.into_iter().map(|tree| self.visit_tree(tree)).collect()
    }

    fn visit_tree(&mut self, mut tree: TokenTree) -> TokenTree {
        let span = tree.span();
        match &tree {
            TokenTree::Group(group) => {
                tree =
                    proc_macro2::Group::new(group.delimiter(), self.visit(group.stream())).into();
                tree.set_span(span);
            }
            TokenTree::Ident(name) if self.names.iter().all(|known| name != known) => {}
            TokenTree::Ident(name) if is_mutable(&name.to_string()) => {
                let first = self.mutable.unwrap_or_else(|| {
                    self.declare(&name.to_string(), span);
                    span
                });
                self.mutable = Some(first);
                tree.set_span(span.resolved_at(first));
            }
            TokenTree::Ident(name) => self.declare(&name.to_string(), span),
            TokenTree::Literal(literal) => {
                // It may be a format string. One that names `yy` would take the borrow from the rest.
                for name in spec::format_arguments(&literal.to_string()) {
                    if !is_mutable(name) && self.names.contains(&name) {
                        self.declare(name, span);
                    }
                }
            }
            TokenTree::Punct(_) => {}
        }
        tree
    }

    fn declare(&mut self, name: &str, hygiene: Span) {
        // Its place is the macro call, so that editors do not take the use for this declaration.
        let alias = Ident::new(name, Span::call_site().resolved_at(hygiene));
        let original = Ident::new(name, Span::call_site());
        let value = if is_mutable(name) { quote!(&mut *#original) } else { quote!(#original) };
        self.declarations
            .extend(quote!(#[allow(non_snake_case)] let #alias = #value; let _ = &#alias;));
    }
}
