//! Parses the Rust of a spec: reports syntax errors at their place, and fills in each [`Code`].

mod hints;

use super::c_habits::Habits;
use super::cursor::Cursor;
use super::origin::Origin;
use super::rust_lexis::{self, Until};
use super::{MOST_ERRORS, Reader};
use crate::diagnostic::Diagnostic;
use crate::spec::rust::{self, is_punct};
use crate::spec::settings::Declared;
use crate::spec::yields::{self, Makers};
use crate::spec::{Code, Shape, Uses};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::HashSet;
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;

/// Nearly all code nests less than this, and needs no large stack.
const SHALLOW: usize = 24;

const INDENTED_RULE: &str = "an indented line is code here; the first rule starts in column 1";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Items,
    Statements,
    Action,
}

pub fn all_code(reader: &mut Reader) {
    let mut analyser = Analyser {
        source: reader.text,
        nesting: reader.builder.options().limits.nesting,
        broken: &reader.broken_code,
        habits: Habits::new(reader.builder.condition_names(), reader.builder.options()),
        declared: Vec::new(),
        makers: Makers::new(reader.builder.options().token.as_deref()),
        wants_number: reader.builder.options().token.is_none(),
        constants: HashSet::new(),
        out: Vec::new(),
    };
    let spec = &mut reader.builder.spec;
    let code = &mut spec.code;
    let items = code.top.iter_mut().chain(&mut code.header).chain(&mut code.epilogue);
    let statements = code.prologue.iter_mut().chain(&mut code.before).chain(&mut code.after);
    let pieces: Vec<(Kind, &mut Code)> = (items.map(|code| (Kind::Items, code)))
        .chain(statements.map(|code| (Kind::Statements, code)))
        .chain(spec.actions.iter_mut().map(|code| (Kind::Action, code)))
        .collect();
    let outcome = on_stack_for(SHALLOW, || {
        pieces.into_iter().for_each(|(kind, code)| analyser.piece(kind, code));
    });
    let Analyser { habits, declared, mut out, .. } = analyser;
    out.extend(outcome.err().map(|error| *error));
    if let Some(error) = habits.written_in_c() {
        reader.out = vec![error];
        return;
    }
    reader.out.append(&mut out);
    reader.builder.settings.reconcile(&declared, &mut reader.out);
}

/// Runs `work` on a thread with the stack that syn needs for this much nesting. When the thread
/// ends, so does the copy that proc-macro2 keeps of all text that it has read.
fn on_stack_for<T: Send>(
    nesting: usize,
    work: impl FnOnce() -> T + Send,
) -> Result<T, Box<Diagnostic>> {
    let thread = std::thread::Builder::new().stack_size(rust::stack_size(nesting));
    match std::thread::scope(|scope| thread.spawn_scoped(scope, work).map(|thread| thread.join())) {
        Ok(outcome) => Ok(outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic))),
        Err(cause) => Err(Box::new(
            Diagnostic::error(format!("cannot start a thread to parse the spec's Rust: {cause}"))
                .help("a lower `%option max-nesting=N` needs less memory"),
        )),
    }
}

struct Analyser<'a> {
    source: Cursor<'a>,
    nesting: usize,
    broken: &'a [usize],
    habits: Habits,
    declared: Vec<Declared>,
    makers: Makers,
    /// The token type is left as `i32`, and no action has been warned of for that.
    wants_number: bool,
    /// The names of the associated constants in the spec's code.
    constants: HashSet<String>,
    out: Vec<Diagnostic>,
}

impl Analyser<'_> {
    fn piece(&mut self, kind: Kind, code: &mut Code) {
        if code.text.is_empty() || self.out.len() > MOST_ERRORS {
            return;
        }
        let origin = Origin::new(self.source.slice(code.span), code.span);
        // An unclosed `%{` is marked just before its code.
        let lead = self.source.bytes[..code.span.start].trim_ascii_end().len();
        let is_broken = self.broken.iter().any(|at| (lead..code.span.end).contains(at));
        let outcome = if is_broken { Err(None) } else { self.parse(kind, code, &origin, SHALLOW) };
        if let Err(fault) = outcome {
            self.habits.look_for_c(self.source, code.span);
            self.out.extend(fault.map(|fault| *fault));
            code.shape = Shape::General;
        }
    }

    /// `room` is the nesting that this thread's stack allows. An error of `None` has been reported.
    fn parse(
        &mut self,
        kind: Kind,
        code: &mut Code,
        origin: &Origin,
        room: usize,
    ) -> Result<(), Option<Box<Diagnostic>>> {
        let mut tokens = self.tokens(code, origin)?;
        if room < self.nesting && rust::too_deep(&tokens, room).is_some() {
            drop(tokens);
            return on_stack_for(self.nesting, || self.parse(kind, code, origin, self.nesting))?;
        }
        if kind == Kind::Action {
            tokens = without_last_mark(tokens, &mut code.text);
        }
        code.uses = Uses::of(&tokens);
        let hints = self.habits.hints(kind, &tokens, &code.uses, origin);
        if !hints.is_empty() {
            self.out.extend(hints);
            return Err(None);
        }
        let explain = |error| hints::syntax_error(self.source, kind, code.span, origin, error);
        if kind == Kind::Items {
            let items = (|input: ParseStream<'_>| items(input, &mut code.item_ends))
                .parse2(tokens)
                .map_err(explain)?;
            self.habits.is_rust |= !items.is_empty();
            self.declared.extend(items.iter().filter_map(|item| declared_type(item, origin)));
            self.makers.learn(&items);
            self.constants.extend(items.iter().flat_map(associated_constants));
            code.shape = if items.is_empty() { Shape::Empty } else { Shape::General };
            return Ok(());
        }
        let mut statements = match syn::Block::parse_within.parse2(tokens) {
            Ok(statements) => statements,
            Err(error) => match hints::blank_in_pattern(self.source, code.span) {
                // Returning it would have the words of `long long  1` taken for C.
                Some(blank) if kind == Kind::Action => {
                    self.out.push(blank);
                    code.shape = Shape::General;
                    return Ok(());
                }
                _ => return Err(Some(explain(error))),
            },
        };
        if let Some(jump) = rust::stray_jump(&mut statements) {
            return Err(Some(Box::new(
                Diagnostic::error("there is no loop here to leave or continue")
                    .label(origin.locate(jump.byte_range()), "")
                    .help("`return;` ends the action and scans on; `yy.terminate()` stops the scanner"),
            )));
        }
        code.shape = Shape::of(&statements);
        code.has_open_type = yields::has_open_type(&mut statements);
        if kind == Kind::Action {
            let dropped = self.makers.dropped_token(&statements);
            code.dropped_token = dropped.map(|span| origin.locate(span.byte_range()));
            self.check_token_type(&statements, origin);
        }
        if code.text.contains("return") {
            rust::for_each_return(&mut statements, |exit| {
                let after = exit.return_token.span.byte_range().end;
                code.returns
                    .push(exit.expr.as_ref().map_or(after..after, |e| e.span().byte_range()));
            });
        }
        if kind == Kind::Statements {
            end_last_statement(&statements, code, origin)?;
        }
        Ok(())
    }

    fn check_token_type(&mut self, action: &[syn::Stmt], origin: &Origin) {
        if self.wants_number
            && let Some(path) = yields::yielded_variant(action)
            && path
                .segments
                .last()
                .is_some_and(|last| !self.constants.contains(&last.ident.to_string()))
            && let Some(warning) = hints::missing_token_type(path, &self.declared, origin)
        {
            self.out.push(warning);
            self.wants_number = false;
        }
    }

    fn tokens(&self, code: &Code, origin: &Origin) -> Result<TokenStream, Box<Diagnostic>> {
        let mut text = Cursor { bytes: &self.source.bytes[..code.span.end], at: code.span.start };
        if !text.rest().is_ascii() {
            rust_lexis::check_characters(text)?;
        }
        let too_deep = |span| {
            Diagnostic::error("this code nests too deeply")
                .label(span, format!("the limit is {}", self.nesting))
                .help("`%option max-nesting=N` raises the limit")
        };
        if let Some(bracket) = rust_lexis::bracket_beyond(text, self.nesting) {
            return Err(too_deep(bracket).into());
        }
        rust_lexis::skip_code(&mut text, Until::TextEnd)?;
        let invalid = |start: usize| {
            let end = start
                + code
                    .text
                    .get(start..)
                    .and_then(|rest| rest.chars().next())
                    .map_or(0, char::len_utf8);
            Diagnostic::error("this is not a token of Rust").label(origin.locate(start..end), "")
        };
        // proc-macro2 would skip this, but rustc will not find it at the start of a file.
        if code.text.starts_with('\u{feff}') {
            return Err(invalid(0).into());
        }
        let tokens = code
            .text
            .parse()
            .map_err(|error: proc_macro2::LexError| invalid(error.span().byte_range().start))?;
        match rust::too_deep(&tokens, self.nesting) {
            None => Ok(tokens),
            Some(span) => Err(too_deep(origin.locate(span.byte_range())).into()),
        }
    }
}

/// Parses as `syn::File` does, and notes where the inner attributes and each item end.
fn items(input: ParseStream<'_>, ends: &mut Vec<usize>) -> syn::Result<Vec<syn::Item>> {
    let attrs = input.call(syn::Attribute::parse_inner)?;
    ends.push(attrs.last().map_or(0, |last| last.bracket_token.span.close().byte_range().end));
    let mut items = Vec::new();
    while !input.is_empty() {
        let (mut token, mut end) = (input.cursor(), 0);
        items.push(input.parse()?);
        while let Some((tree, next)) = token.token_tree().filter(|_| token != input.cursor()) {
            (token, end) = (next, tree.span().byte_range().end);
        }
        ends.push(end);
    }
    Ok(items)
}

/// More code is pasted after these statements, so the last one needs its `;`.
fn end_last_statement(
    statements: &[syn::Stmt],
    code: &mut Code,
    origin: &Origin,
) -> Result<(), Box<Diagnostic>> {
    use syn::Expr::{Block, ForLoop, If, Loop, Match, While};
    let last = match statements.last() {
        Some(syn::Stmt::Expr(Block(_) | ForLoop(_) | If(_) | Loop(_) | Match(_) | While(_), _)) => {
            return Ok(());
        }
        Some(syn::Stmt::Expr(expr, None)) => expr.span().byte_range(),
        Some(syn::Stmt::Macro(call)) if call.semi_token.is_none() => call.span().byte_range(),
        _ => return Ok(()),
    };
    // `[a-z]+ Token::Word` happens to be a sum.
    if code.text[last.clone()].starts_with(['[', '"']) {
        let error = Diagnostic::error("this looks like a rule, but it is code");
        return Err(error.label(origin.locate(last), "").help(INDENTED_RULE).into());
    }
    code.text.insert(last.end, ';');
    Ok(())
}

/// Drops the `;` of `{ action };`, and the `,` that ends an arm of a `match`.
fn without_last_mark(tokens: TokenStream, text: &mut String) -> TokenStream {
    let mut trees: Vec<TokenTree> = tokens.into_iter().collect();
    let is_block =
        matches!(&trees[..], [TokenTree::Group(block), _] if block.delimiter() == Delimiter::Brace);
    if (is_punct(trees.last(), ',') || (is_block && is_punct(trees.last(), ';')))
        && let Some(mark) = trees.pop()
    {
        text.replace_range(mark.span().byte_range(), "");
        text.truncate(text.trim_end().len());
    }
    trees.into_iter().collect()
}

fn associated_constants(item: &syn::Item) -> impl Iterator<Item = String> {
    let members = if let syn::Item::Impl(block) = item { &block.items[..] } else { &[] };
    members.iter().filter_map(|member| match member {
        syn::ImplItem::Const(constant) => Some(constant.ident.to_string()),
        _ => None,
    })
}

fn declared_type(item: &syn::Item, origin: &Origin) -> Option<Declared> {
    let (visibility, name, generics) = match item {
        syn::Item::Enum(item) => (&item.vis, &item.ident, &item.generics),
        syn::Item::Struct(item) => (&item.vis, &item.ident, &item.generics),
        syn::Item::Union(item) => (&item.vis, &item.ident, &item.generics),
        syn::Item::Trait(item) => (&item.vis, &item.ident, &item.generics),
        _ => return None,
    };
    Some(Declared {
        name: name.to_string(),
        span: origin.locate(name.span().byte_range()),
        visibility: visibility.to_token_stream().to_string().replacen(" (", "(", 1),
        has_lifetime: generics.lifetimes().next().is_some(),
    })
}
