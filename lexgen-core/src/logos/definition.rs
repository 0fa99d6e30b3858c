//! Reads the arguments of one `token`, `regex` or `skip`.

use super::attributes::{Purpose, Reader};
use super::grammar::{Case, Literal, Written};
use super::tokens::{arguments, is_mark, is_word, parse, quoted, refuse, stream};
use crate::spec::ConditionId;
use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Expr, Ident, Lit, Result, Type, Variant};

pub struct Definition<'a> {
    pub pattern: Written,
    /// Where the pattern is written.
    pub span: proc_macro2::Span,
    /// A `skip` has none.
    pub variant: Option<&'a Variant>,
    pub callback: Option<Expr>,
    pub change: Option<Change>,
}

/// What a match does to the start condition.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Change {
    Begin(ConditionId),
    Push(ConditionId),
    Pop,
}

impl<'a> Definition<'a> {
    /// The type of the variant's one unnamed field.
    pub fn field(&self) -> Option<&'a Type> {
        let field = self.variant?.fields.iter().next()?;
        field.ident.is_none().then_some(&field.ty)
    }
}

/// Whether a callback is `logos::skip`, which needs no code.
pub fn is_skip(callback: &Expr) -> bool {
    let Expr::Path(function) = callback else { return false };
    let names = Vec::from_iter(function.path.segments.iter().map(|part| &part.ident));
    matches!(names[..], [.., module, name] if module == "logos" && name == "skip")
}

/// A callback, with or without `callback =` before it.
pub(super) fn callback(part: &[TokenTree]) -> Result<Expr> {
    let is_named = part.len() > 2 && is_word(part.first(), "callback") && is_mark(part.get(1), '=');
    let mut callback = quoted(stream(if is_named { &part[2..] } else { part }))?;
    // `macro_rules!` wraps an expression that it has matched.
    while let Expr::Group(group) = callback {
        callback = *group.expr;
    }
    Ok(callback)
}

impl<'a> Reader<'a, '_> {
    pub(super) fn literal(&mut self, tokens: TokenStream) -> Result<Literal> {
        let place = (self.locate)(tokens.span());
        match syn::parse2(tokens.clone()) {
            Ok(Lit::Str(text)) => Ok(Literal { bytes: text.value().into(), is_text: true, place }),
            Ok(Lit::ByteStr(bytes)) => Ok(Literal { bytes: bytes.value(), is_text: false, place }),
            _ => refuse(&tokens, "expected a string or a byte string"),
        }
    }

    pub(super) fn definition(
        &mut self,
        tokens: TokenStream,
        is_regex: bool,
        variant: Option<&'a Variant>,
    ) -> Result<Definition<'a>> {
        let parts = arguments(tokens.clone());
        let first = parts.first().map_or(tokens, |first| stream(first));
        let names = variant.iter().flat_map(|variant| &variant.fields);
        let names = names.filter_map(|field| Some(field.ident.as_ref()?.unraw().to_string()));
        let inclusive = self.lexicon.conditions.iter().zip(1..).filter(|it| !it.0.exclusive);
        let conditions = [0].into_iter().chain(inclusive.map(|it| it.1)).map(ConditionId).collect();
        let span = first.span();
        let pattern = Written {
            literal: self.literal(first)?,
            is_regex,
            priority: None,
            case: Case::Exact,
            conditions,
            fields: names.collect(),
        };
        let mut definition = Definition { pattern, span, variant, callback: None, change: None };
        let mut given = Vec::new();
        for part in &parts[1..] {
            self.once(part, &["priority", "when"], &mut given)?;
            self.argument(part, &mut definition)?;
        }
        Ok(definition)
    }

    fn argument(&self, part: &[TokenTree], definition: &mut Definition<'a>) -> Result<()> {
        let is_derive = self.purpose == Purpose::Derive;
        let is_assigned = is_mark(part.get(1), '=') && part.len() > 2;
        let mut change = |change| match definition.change.replace(change) {
            Some(_) => refuse(&stream(part), "a rule takes only one of `begin`, `push` and `pop`"),
            None => Ok(()),
        };
        match (&*part[0].to_string(), &part[1..]) {
            ("priority", [_, number]) if is_assigned => {
                let priority = parse::<syn::LitInt>(number.clone().into())?.base10_parse();
                definition.pattern.priority =
                    Some(priority.or_else(|_| refuse(number, "this priority is too large"))?);
            }
            ("ignore", [TokenTree::Group(flags)]) => {
                definition.pattern.case =
                    match flags.stream().to_string().trim_end_matches([' ', ',']) {
                        "case" => Case::Ignored,
                        "ascii_case" => Case::AsciiIgnored,
                        _ => return refuse(flags, "expected `case` or `ascii_case`"),
                    };
            }
            ("allow_greedy", [_, _]) if is_assigned => {}
            ("when", [_, names @ ..]) if is_assigned && is_derive => {
                definition.pattern.conditions = self.conditions(names)?;
            }
            ("begin", [_, name @ ..]) if is_assigned && is_derive => {
                change(Change::Begin(self.condition(name)?))?;
            }
            ("push", [_, name @ ..]) if is_assigned && is_derive => {
                change(Change::Push(self.condition(name)?))?;
            }
            // In an enum that was written for logos, this is a function.
            ("pop", []) if !self.lexicon.conditions.is_empty() => change(Change::Pop)?,
            (name, [equals, ..]) if is_mark(Some(equals), '=') && name != "callback" => {
                let ours = ["when", "begin", "push", "pop"];
                let known = ["callback", "priority", "ignore", "allow_greedy"];
                return self.unknown(&stream(part), "argument", name, &known, &ours);
            }
            _ if definition.callback.is_some() => {
                return refuse(&stream(part), "this pattern has a callback already");
            }
            _ => definition.callback = Some(callback(part)?),
        }
        Ok(())
    }

    /// `A`, `A | B`, or `*` for all.
    fn conditions(&self, tokens: &[TokenTree]) -> Result<Vec<ConditionId>> {
        if tokens.len() == 1 && is_mark(tokens.first(), '*') {
            return Ok((0..=self.lexicon.conditions.len() as u32).map(ConditionId).collect());
        }
        let names = Vec::from_iter(tokens.split(|token| is_mark(Some(token), '|')));
        if names.iter().any(|name| parse::<Ident>(stream(name)).is_err()) {
            return refuse(&stream(tokens), "expected a start condition, `A | B`, or `*` for all");
        }
        names.into_iter().map(|name| self.condition(name)).collect()
    }

    fn condition(&self, tokens: &[TokenTree]) -> Result<ConditionId> {
        let written: Ident = parse(stream(tokens))?;
        let name = written.unraw().to_string();
        let declared = self.lexicon.conditions.iter().map(|condition| &*condition.name);
        match ["INITIAL"].into_iter().chain(declared).position(|known| known == name) {
            Some(index) => Ok(ConditionId(index as u32)),
            None => refuse(
                &written,
                &format!(
                    "there is no start condition `{name}`\n\
                     help: declare it on the enum: `#[lexer(exclusive({written}))]`"
                ),
            ),
        }
    }
}
