//! Reads the attributes of a logos enum, as any release since 0.9 spells them.

use super::Checked;
use super::text::{self, Edit, Text, arguments, is_mark, stream};
use lexgen_core::internal::diagnostic::{Diagnostic, Span};
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Attribute, Expr, Fields, Ident, ItemEnum, Lit, Meta, Type, Variant};

/// The attributes that belong to logos, if they have the right form.
const NAMES: [&str; 7] = ["logos", "token", "regex", "error", "end", "extras", "callback"];

/// All that the attributes of one enum say.
#[derive(Default)]
pub struct Lexicon<'a> {
    pub definitions: Vec<Definition<'a>>,
    pub subpatterns: Vec<(String, Literal)>,
    pub extras: Option<Type>,
    pub error: Option<Type>,
    pub error_callback: Option<Expr>,
    pub utf8: Option<bool>,
    /// `lifetime = 'a` or `lifetime = none`, without the quote.
    pub source_lifetime: Option<String>,
    /// `type T = X`
    pub parameters: Vec<(Ident, Type)>,
    /// `#[error]`, which logos had until 0.12: errors are this variant.
    pub error_variant: Option<&'a Variant>,
    /// `#[end]`, which logos had until 0.10.
    pub end_variant: Option<&'a Variant>,
    /// `trivia = ..` has replaced the blanks that logos skipped unasked until 0.10.
    has_trivia: bool,
}

/// A `token`, `regex` or `skip`.
pub struct Definition<'a> {
    pub literal: Literal,
    pub is_regex: bool,
    /// A `skip` has none.
    pub variant: Option<&'a Variant>,
    pub priority: Option<u64>,
    pub case: Case,
    pub callback: Option<Expr>,
}

/// A string or byte string.
pub struct Literal {
    pub bytes: Vec<u8>,
    pub is_text: bool,
    pub place: Span,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Case {
    Exact,
    Ignored,
    /// `ignore(ascii_case)`, which logos had until 0.15.
    AsciiIgnored,
}

/// The attributes, with those in a `cfg_attr` as if its condition held.
pub fn metas(attributes: &[Attribute]) -> Vec<Meta> {
    fn unwrap(meta: Meta) -> Vec<Meta> {
        match &meta {
            Meta::List(list) if list.path.is_ident("cfg_attr") => {
                let inner = arguments(list.tokens.clone()).into_iter().skip(1);
                inner.filter_map(|part| syn::parse2(stream(&part)).ok()).flat_map(unwrap).collect()
            }
            _ => vec![meta],
        }
    }
    attributes.iter().flat_map(|attribute| unwrap(attribute.meta.clone())).collect()
}

fn logos_name(meta: &Meta) -> Option<&'static str> {
    let name = NAMES.into_iter().find(|name| meta.path().is_ident(name))?;
    // `#[error("..")]` is another crate's.
    (name != "error" || matches!(meta, Meta::Path(_))).then_some(name)
}

/// The edits that leave an enum without logos.
pub fn stripping(text: Text<'_>, item: &ItemEnum) -> Vec<Edit> {
    fn rest(text: Text<'_>, meta: &Meta) -> Option<String> {
        let (name, kept, least): (_, Vec<String>, _) = match meta {
            Meta::List(list) if list.path.is_ident("derive") => {
                let paths = arguments(list.tokens.clone()).into_iter();
                let paths = paths.filter(|path| !text::is_word(path.last(), "Logos"));
                ("derive", paths.map(|path| text.of(&stream(&path)).into()).collect(), 1)
            }
            Meta::List(list) if list.path.is_ident("cfg_attr") => {
                let parts = arguments(list.tokens.clone()).into_iter().map(|part| stream(&part));
                let kept =
                    parts.enumerate().filter_map(|(at, part)| match syn::parse2(part.clone()) {
                        Ok(inner) if at > 0 => rest(text, &inner),
                        _ => Some(text.of(&part).into()),
                    });
                ("cfg_attr", kept.collect(), 2)
            }
            _ => return logos_name(meta).is_none().then(|| text.of(meta).into()),
        };
        (kept.len() >= least).then(|| format!("{name}({})", kept.join(", ")))
    }
    let all = item.attrs.iter().chain(item.variants.iter().flat_map(|variant| &variant.attrs));
    all.filter(|attribute| !attribute.path().is_ident("doc"))
        .map(|attribute| match rest(text, &attribute.meta) {
            Some(kept) => (text::range(&attribute.meta), kept),
            None => text.removal(attribute),
        })
        .collect()
}

pub fn read<'a>(item: &'a ItemEnum, errors: &mut Vec<Diagnostic>) -> Lexicon<'a> {
    let mut lexicon = Lexicon::default();
    let mut report = |result: Checked<()>| errors.extend(result.err().map(|error| *error));
    for meta in metas(&item.attrs) {
        match (logos_name(&meta), &meta) {
            (Some("logos"), Meta::List(list)) => {
                arguments(list.tokens.clone())
                    .iter()
                    .for_each(|part| report(lexicon.setting(part)));
            }
            (Some("extras"), _) => report(quoted(value(&meta)).map(|ty| lexicon.extras = Some(ty))),
            (Some(_), _) => report(refuse(&meta, "logos has no such attribute for an enum")),
            (None, _) => {}
        }
    }
    for variant in &item.variants {
        report(lexicon.variant(variant));
    }
    if let Some(end) = lexicon.end_variant.filter(|_| !lexicon.has_trivia) {
        let blanks = Literal { bytes: br"[ \t\f]".into(), is_text: true, place: text::place(end) };
        lexicon.definitions.push(Definition::skip(blanks));
    }
    lexicon
}

fn refuse<T>(node: &impl syn::spanned::Spanned, message: &str) -> Checked<T> {
    Err(text::error(node, message).into())
}

/// What follows the name of an attribute, in brackets or after `=`.
fn value(meta: &Meta) -> TokenStream {
    match meta {
        Meta::List(list) if !list.tokens.is_empty() => list.tokens.clone(),
        Meta::NameValue(pair) => pair.value.to_token_stream(),
        _ => meta.path().to_token_stream(),
    }
}

fn parse<T: syn::parse::Parse>(tokens: TokenStream) -> Checked<T> {
    syn::parse2(tokens.clone()).or_else(|error| refuse(&tokens, &error.to_string()))
}

/// Old releases put types and callbacks in quotes.
fn quoted<T: syn::parse::Parse>(tokens: TokenStream) -> Checked<T> {
    let Ok(string) = syn::parse2::<syn::LitStr>(tokens.clone()) else { return parse(tokens) };
    let is_path = string.value().chars().all(|c| c.is_alphanumeric() || "_:".contains(c));
    match is_path.then(|| string.parse()) {
        Some(Ok(parsed)) => Ok(parsed),
        _ => refuse(&string, "expected a name in these quotes"),
    }
}

impl Literal {
    fn read(tokens: TokenStream) -> Checked<Self> {
        let place = text::place(&tokens);
        match syn::parse2(tokens.clone()) {
            Ok(Lit::Str(text)) => Ok(Self { bytes: text.value().into(), is_text: true, place }),
            Ok(Lit::ByteStr(bytes)) => Ok(Self { bytes: bytes.value(), is_text: false, place }),
            _ => refuse(&tokens, "expected a string or a byte string"),
        }
    }
}

impl<'a> Lexicon<'a> {
    /// One part of `#[logos(..)]`.
    fn setting(&mut self, part: &[TokenTree]) -> Checked<()> {
        use TokenTree::{Group, Ident};
        match (&*part[0].to_string(), &part[1..]) {
            ("skip", [Group(group)]) if !group.stream().is_empty() => {
                let mut skip = Definition::read(group.stream(), true, None)?;
                // logos accepts `ignore(case)` here, to no effect.
                skip.case = Case::Exact;
                self.definitions.push(skip);
            }
            ("skip", [literal]) => {
                self.definitions.push(Definition::skip(Literal::read(literal.clone().into())?));
            }
            ("error", [Group(group)]) if !group.stream().is_empty() => {
                for (at, part) in arguments(group.stream()).iter().enumerate() {
                    match at {
                        0 => self.error = Some(parse(stream(part))?),
                        _ => self.error_callback = Some(callback(part)?),
                    }
                }
            }
            (keyword, [Ident(name), equals, value @ ..])
                if is_mark(Some(equals), '=') && !value.is_empty() =>
            {
                match keyword {
                    "subpattern" => {
                        self.subpatterns.push((name.to_string(), Literal::read(stream(value))?));
                    }
                    "type" => self.parameters.push((name.clone(), parse(stream(value))?)),
                    _ => return refuse(&part[0], "expected `subpattern` or `type`"),
                }
            }
            (_, [equals, value @ ..]) if is_mark(Some(equals), '=') && !value.is_empty() => {
                return self.assignment(&part[0], stream(value));
            }
            _ => return refuse(&stream(part), "logos has no such setting"),
        }
        Ok(())
    }

    fn assignment(&mut self, name: &TokenTree, value: TokenStream) -> Checked<()> {
        let compact = value.to_string().replace(' ', "");
        match (&*name.to_string(), &*compact) {
            ("extras", _) => self.extras = Some(parse(value)?),
            ("error", _) => self.error = Some(parse(value)?),
            ("utf8", _) => self.utf8 = Some(parse::<syn::LitBool>(value)?.value),
            ("source", "str") => self.utf8 = Some(true),
            ("source", "[u8]") => self.utf8 = Some(false),
            ("source", _) => return refuse(&value, "a scanner reads only `str` or `[u8]`"),
            ("lifetime", _) => self.source_lifetime = Some(compact.replace('\'', "")),
            ("trivia", "()") => self.has_trivia = true,
            ("trivia", _) => {
                self.has_trivia = true;
                self.definitions.push(Definition::skip(Literal::read(value)?));
            }
            ("crate" | "export_dir", _) => {}
            _ => return refuse(name, "logos has no such setting"),
        }
        Ok(())
    }

    fn variant(&mut self, variant: &'a Variant) -> Checked<()> {
        let first = self.definitions.len();
        let mut shared_callback = None;
        for meta in metas(&variant.attrs) {
            match logos_name(&meta) {
                Some(name @ ("token" | "regex")) => {
                    let definition = Definition::read(value(&meta), name == "regex", Some(variant));
                    self.definitions.push(definition?);
                }
                Some("error") => self.error_variant = Some(variant),
                Some("end") => self.end_variant = Some(variant),
                Some("callback") => shared_callback = Some(quoted::<Expr>(value(&meta))?),
                Some(_) => return refuse(&meta, "logos has no such attribute for a variant"),
                None => {}
            }
        }
        for definition in &mut self.definitions[first..] {
            let has_one_field =
                matches!(&variant.fields, Fields::Unnamed(fields) if fields.unnamed.len() == 1);
            if !has_one_field && !matches!(variant.fields, Fields::Unit) {
                return refuse(
                    &variant.fields,
                    "a variant of logos has one unnamed field, or none",
                );
            }
            definition.callback = definition.callback.take().or_else(|| shared_callback.clone());
        }
        Ok(())
    }
}

/// A callback, with or without `callback =` before it.
fn callback(part: &[TokenTree]) -> Checked<Expr> {
    let is_named =
        part.len() > 2 && text::is_word(part.first(), "callback") && is_mark(part.get(1), '=');
    quoted(stream(if is_named { &part[2..] } else { part }))
}

impl<'a> Definition<'a> {
    fn skip(literal: Literal) -> Self {
        Self {
            literal,
            is_regex: true,
            variant: None,
            priority: None,
            case: Case::Exact,
            callback: None,
        }
    }

    fn read(tokens: TokenStream, is_regex: bool, variant: Option<&'a Variant>) -> Checked<Self> {
        let parts = arguments(tokens.clone());
        let literal = Literal::read(parts.first().map_or(tokens, |first| stream(first)))?;
        let mut definition = Self { is_regex, variant, ..Self::skip(literal) };
        for part in &parts[1..] {
            match (&*part[0].to_string(), &part[1..]) {
                ("priority", [equals, number]) if is_mark(Some(equals), '=') => {
                    let priority = parse::<syn::LitInt>(number.clone().into())?.base10_parse();
                    definition.priority =
                        Some(priority.or_else(|_| refuse(number, "this priority is too large"))?);
                }
                ("ignore", [TokenTree::Group(flags)]) => {
                    definition.case = match flags.stream().to_string().trim_end_matches([' ', ','])
                    {
                        "case" => Case::Ignored,
                        "ascii_case" => Case::AsciiIgnored,
                        _ => return refuse(flags, "expected `case` or `ascii_case`"),
                    };
                }
                ("allow_greedy", [equals, _]) if is_mark(Some(equals), '=') => {}
                (name, [equals, ..]) if is_mark(Some(equals), '=') && name != "callback" => {
                    return refuse(&stream(part), "logos has no such argument");
                }
                _ if definition.callback.is_some() => {
                    return refuse(&stream(part), "this pattern has a callback already");
                }
                _ => definition.callback = Some(callback(part)?),
            }
        }
        Ok(definition)
    }

    /// The type of the variant's field.
    pub fn field(&self) -> Option<&'a Type> {
        Some(&self.variant?.fields.iter().next()?.ty)
    }
}
