//! Conditions in macros, whose tokens can mean anything.

use super::Form;
use super::resolve::Resolver;
use super::scope::text;
use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::visit::Visit;
use syn::{Expr, ExprLit, Lit, Pat, Token};

/// The calls whose argument is a condition.
pub const TAKERS: [&str; 2] = ["begin", "push_state"];

/// Macros that take expressions, by the index of the one that is a format string.
const FORMATTERS: [&str; 3] = [
    "format format_args print println eprint eprintln panic todo unimplemented unreachable",
    "write writeln assert debug_assert",
    "assert_eq assert_ne debug_assert_eq debug_assert_ne",
];

impl Resolver<'_> {
    pub fn macro_call(&mut self, call: &syn::Macro) {
        let name = call.path.segments.last().map(|last| text(&last.ident)).unwrap_or_default();
        let format = FORMATTERS.iter().position(|names| names.split(' ').any(|it| it == name));
        let is_plain = format.is_some()
            || ["vec", "dbg"].contains(&&*name)
            || self.survey.plain_macros.contains(&name);
        let tokens = || call.tokens.clone();
        if is_plain && let Ok(arguments) = arguments.parse2(tokens()) {
            self.arguments(&arguments, format, format.is_none() && name != "vec" && name != "dbg");
        } else if name == "matches"
            && let Ok((value, pattern, guard)) = matches.parse2(tokens())
        {
            self.visit_expr(&value);
            self.visit_pat(&pattern);
            guard.iter().for_each(|guard| self.visit_expr(guard));
        } else {
            self.tokens(tokens(), name == "macro_rules");
        }
    }

    /// With `may_format`, any string may be handed on to be formatted.
    fn arguments(&mut self, arguments: &[Expr], format: Option<usize>, may_format: bool) {
        let named = |argument: &Expr| match argument {
            Expr::Assign(it) if format.is_some() => match &*it.left {
                Expr::Path(name) => name.path.get_ident().map(text),
                _ => None,
            },
            _ => None,
        };
        let given: Vec<String> = arguments.iter().filter_map(named).collect();
        for (index, argument) in arguments.iter().enumerate() {
            match argument {
                Expr::Lit(ExprLit { lit: Lit::Str(string), .. }) if format == Some(index) => {
                    self.format_string(&string.token(), &given, Form::Plain);
                }
                Expr::Lit(ExprLit { lit: Lit::Str(string), .. }) if may_format => {
                    self.format_string(&string.token(), &given, Form::Doubtful);
                }
                Expr::Assign(it) if named(argument).is_some() => self.visit_expr(&it.right),
                _ => self.visit_expr(argument),
            }
        }
    }

    fn format_string(&mut self, literal: &Literal, given: &[String], if_sure: Form) {
        let (start, written) = (literal.span().byte_range().start, literal.to_string());
        for (at, name) in placeholders(&written) {
            let is_captured = !given.iter().any(|it| it == name);
            if let Some(form) = self.form_of(name, if_sure).filter(|_| is_captured) {
                self.note_at(start + at..start + at + name.len(), form);
            }
        }
    }

    /// A name in the body of a `macro_rules!` means what it does where the macro is called, so
    /// there any condition may be in scope.
    fn tokens(&mut self, tokens: TokenStream, is_body: bool) {
        let trees: Vec<TokenTree> = tokens.into_iter().collect();
        for (at, tree) in trees.iter().enumerate() {
            match tree {
                TokenTree::Group(group) => {
                    let inner: Vec<TokenTree> = group.stream().into_iter().collect();
                    match (&trees[..at], &inner[..]) {
                        ([.., TokenTree::Ident(call)], [TokenTree::Ident(name)])
                            if TAKERS.iter().any(|taker| call == taker) =>
                        {
                            self.bare_token(name, is_body, true);
                        }
                        _ => self.tokens(group.stream(), is_body),
                    }
                }
                TokenTree::Ident(name) => self.token(name, &trees[..at], &trees[at + 1..], is_body),
                TokenTree::Literal(literal) if is_body => {
                    let start = literal.span().byte_range().start;
                    for (at, name) in placeholders(&literal.to_string()) {
                        if self.names.contains(name) {
                            self.note_at(start + at..start + at + name.len(), Form::Doubtful);
                        }
                    }
                }
                TokenTree::Literal(literal) => self.format_string(literal, &[], Form::Doubtful),
                TokenTree::Punct(_) => {}
            }
        }
    }

    fn token(&mut self, name: &Ident, before: &[TokenTree], after: &[TokenTree], is_body: bool) {
        let [third, second, last] =
            [3, 2, 1].map(|count| before.len().checked_sub(count).map(|at| &before[at]));
        match ([sign(second), sign(last)], [sign(after.first()), sign(after.get(1))]) {
            ([':', ':'], _) => match third {
                Some(TokenTree::Ident(parent)) if sign(before.iter().nth_back(3)) != '$' => {
                    self.member(&text(parent), name);
                }
                _ => self.note(name, Form::Doubtful),
            },
            ([lead, '.'], _) if lead != '.' => {}
            ([_, '$' | '\''], _) | (_, [':', ':']) => {}
            (_, ['!', next]) if next != '=' => {}
            (['=' | '!', '='], _) | (_, ['=' | '!', '=']) => self.bare_token(name, is_body, true),
            _ => self.bare_token(name, is_body, false),
        }
    }

    /// `is_value` if its neighbours show that it is neither a type nor a field.
    fn bare_token(&mut self, name: &Ident, is_body: bool, is_value: bool) {
        let word = text(name);
        let is_sure = is_value && !self.survey.items.contains(&word);
        let if_sure = if is_sure { Form::Plain } else { Form::Doubtful };
        let form = if is_body { Some(if_sure) } else { self.form_of(&word, if_sure) };
        form.into_iter().for_each(|form| self.note(name, form));
    }
}

fn sign(tree: Option<&TokenTree>) -> char {
    if let Some(TokenTree::Punct(sign)) = tree { sign.as_char() } else { ' ' }
}

/// Whether the rules of a `macro_rules!` match nothing but expressions and punctuation, and turn
/// none into text.
pub fn takes_only_expressions(rules: &TokenStream) -> bool {
    fn is_plain(tokens: TokenStream) -> bool {
        let trees: Vec<TokenTree> = tokens.into_iter().collect();
        trees.iter().enumerate().all(|(at, tree)| match tree {
            TokenTree::Group(group) => is_plain(group.stream()),
            TokenTree::Ident(word) => match sign(trees[..at].last()) {
                ':' => word == "expr" || word == "literal",
                lead => lead == '$',
            },
            _ => true,
        })
    }
    // A rule is a matcher, `=`, `>`, a body and `;`.
    is_plain(rules.clone().into_iter().step_by(5).collect())
        && !rules.to_string().contains("stringify")
}

/// Each name in the braces of a format string, with its offset.
fn placeholders(literal: &str) -> Vec<(usize, &str)> {
    let (mut found, mut at) = (Vec::new(), 0);
    while let Some(brace) = literal[at..].find('{') {
        at += brace + 1;
        let rest = &literal[at..];
        if rest.starts_with('{') {
            at += 1;
        } else if let Some(end) =
            rest.find(['}', ':', '{']).filter(|_| !literal[..at].ends_with("\\u{"))
        {
            found.push((at, rest[..end].trim_end()));
        }
    }
    found
}

/// Expressions, divided by commas or by the `;` of `vec!`.
fn arguments(input: ParseStream) -> syn::Result<Vec<Expr>> {
    let mut all = Vec::new();
    while !input.is_empty() {
        all.push(input.parse()?);
        if !input.is_empty() && input.parse::<Option<Token![;]>>()?.is_none() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(all)
}

/// The arguments of `matches!`.
fn matches(input: ParseStream) -> syn::Result<(Expr, Pat, Option<Expr>)> {
    let value = input.parse()?;
    input.parse::<Token![,]>()?;
    let pattern = Pat::parse_multi_with_leading_vert(input)?;
    let guard = input.parse::<Option<Token![if]>>()?.map(|_| input.parse()).transpose()?;
    input.parse::<Option<Token![,]>>()?;
    Ok((value, pattern, guard))
}
