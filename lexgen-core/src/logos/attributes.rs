//! Reads the attributes of a logos enum, as any release since 0.9 spells them, and those that only
//! the derive has.

use super::definition::{Definition, callback};
use super::grammar::{Case, Grammar, Literal};
use super::tokens::{arguments, is_mark, parse, quoted, refuse, stream};
use crate::diagnostic::{Span, nearest};
use crate::pattern::Unit;
use crate::spec::Condition;
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::ext::IdentExt;
use syn::{Attribute, Error, Expr, Fields, Ident, ItemEnum, Meta, Result, Type, Variant};

/// The attributes that belong to logos, if they have the right form.
const NAMES: [&str; 7] = ["logos", "token", "regex", "error", "end", "extras", "callback"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Port,
    /// Our own attributes are read too, and no `cfg_attr` is left that could repeat a setting.
    Derive,
}

/// All that the attributes of one enum say.
#[derive(Default)]
pub struct Lexicon<'a> {
    pub definitions: Vec<Definition<'a>>,
    subpatterns: Vec<(String, Literal)>,
    pub extras: Option<Type>,
    pub error: Option<Type>,
    pub error_callback: Option<Expr>,
    utf8: Option<bool>,
    /// `lifetime = 'a` or `lifetime = none`, without the quote.
    pub source_lifetime: Option<Ident>,
    /// `type T = X`
    pub parameters: Vec<(Ident, Type)>,
    /// `#[error]`, which logos had until 0.12: errors are this variant.
    pub error_variant: Option<&'a Variant>,
    /// `#[end]`, which logos had until 0.10.
    pub end_variant: Option<&'a Variant>,
    /// `trivia = ..` has replaced the blanks that logos skipped unasked until 0.10.
    has_trivia: bool,
    /// `name = X`
    pub name: Option<Ident>,
    /// The start conditions after `INITIAL`.
    pub conditions: Vec<Condition>,
    /// The inside of each `option(..)`.
    pub options: Vec<TokenStream>,
}

pub(super) struct Reader<'a, 'p> {
    pub lexicon: Lexicon<'a>,
    pub purpose: Purpose,
    pub locate: &'p mut dyn FnMut(proc_macro2::Span) -> Span,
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

pub fn logos_name(meta: &Meta, purpose: Purpose) -> Option<&'static str> {
    if purpose == Purpose::Derive && meta.path().is_ident("lexer") {
        return Some("logos");
    }
    let name = NAMES.into_iter().find(|name| meta.path().is_ident(name))?;
    // `#[error("..")]` is another crate's.
    (name != "error" || matches!(meta, Meta::Path(_))).then_some(name)
}

/// What follows the name of an attribute, in brackets or after `=`.
fn value(meta: &Meta) -> TokenStream {
    match meta {
        Meta::List(list) if !list.tokens.is_empty() => list.tokens.clone(),
        Meta::NameValue(pair) => pair.value.to_token_stream(),
        _ => meta.path().to_token_stream(),
    }
}

impl<'a> Lexicon<'a> {
    /// `locate` gives the place at which later passes report a fault of some tokens.
    pub fn read(
        item: &'a ItemEnum,
        purpose: Purpose,
        locate: &mut dyn FnMut(proc_macro2::Span) -> Span,
    ) -> (Self, Vec<Error>) {
        let mut reader = Reader { lexicon: Self::default(), purpose, locate };
        let (mut settings, mut results) = (Vec::new(), Vec::new());
        for meta in metas(&item.attrs) {
            match (logos_name(&meta, purpose), &meta) {
                (Some("logos"), Meta::List(list)) => {
                    settings.extend(arguments(list.tokens.clone()))
                }
                (Some("extras"), _) => {
                    results.push(quoted(value(&meta)).map(|ty| reader.lexicon.extras = Some(ty)));
                }
                (Some(_), _) => results.push(refuse(&meta, "an enum takes no such attribute")),
                (None, _) => {}
            }
        }
        // A `skip` may name a condition that is declared after it.
        settings.sort_by_key(|part| !matches!(&*part[0].to_string(), "exclusive" | "inclusive"));
        let mut given = Vec::new();
        for part in &settings {
            let names = ["extras", "error", "utf8", "lifetime", "name"];
            results.push(reader.once(part, &names, &mut given).and_then(|()| reader.setting(part)));
        }
        results.extend(item.variants.iter().map(|variant| reader.variant(variant)));
        if let Some(end) = reader.lexicon.end_variant.filter(|_| !reader.lexicon.has_trivia) {
            results.push(reader.skip(quote_spanned!(end.ident.span()=> r"[ \t\f]")));
        }
        (reader.lexicon, results.into_iter().filter_map(Result::err).collect())
    }

    pub fn grammar(&self) -> Grammar {
        let is_str = |field: &Type| field.to_token_stream().to_string().ends_with(" str");
        let mut plain = self.definitions.iter().filter(|it| it.callback.is_none());
        Grammar {
            patterns: self.definitions.iter().map(|it| it.pattern.clone()).collect(),
            subpatterns: self.subpatterns.clone(),
            conditions: self.conditions.clone(),
            unit: self.utf8.map(|is_text| if is_text { Unit::Char } else { Unit::Byte }),
            is_old: self.error_variant.is_some(),
            holds_text: plain.any(|definition| definition.field().is_some_and(is_str)),
            ..Grammar::default()
        }
    }

    /// The place of the input's lifetime among those of the enum, and the names that the attributes
    /// may have for it, without their quotes. There is at least one name.
    pub fn input_lifetime(&self, item: &ItemEnum) -> (Option<usize>, Vec<String>) {
        let declared: Vec<String> =
            item.generics.lifetimes().map(|own| own.lifetime.ident.to_string()).collect();
        // Unless told a name, logos calls it `'s`, with as many `_` as make that a new one.
        let mut names = (0..).map(|count| format!("s{}", "_".repeat(count)));
        let fresh = names.find(|name| !declared.contains(name));
        match &self.source_lifetime {
            Some(name) if name == "none" => (None, Vec::from_iter(fresh)),
            Some(name) => (declared.iter().position(|own| name == own), vec![name.to_string()]),
            None => {
                let names = declared.iter().take(1).cloned().chain(["s".into()]);
                ((!declared.is_empty()).then_some(0), names.collect())
            }
        }
    }
}

impl<'a> Reader<'a, '_> {
    /// Refuses a second `name = ..` or `name(..)`, for each of `names`.
    pub fn once(&self, part: &[TokenTree], names: &[&str], given: &mut Vec<String>) -> Result<()> {
        let name = part[0].to_string();
        if self.purpose == Purpose::Port || part.len() == 1 || !names.contains(&&*name) {
            return Ok(());
        }
        if given.contains(&name) {
            return refuse(&part[0], &format!("`{name}` is given twice"));
        }
        given.push(name);
        Ok(())
    }

    /// The error for a setting or an argument. `ours` are those that logos lacks.
    pub fn unknown(
        &self,
        place: &impl ToTokens,
        kind: &str,
        name: &str,
        known: &[&str],
        ours: &[&str],
    ) -> Result<()> {
        let names = [known, if self.purpose == Purpose::Derive { ours } else { &[] }].concat();
        let help = match nearest(name, names.iter().copied()) {
            _ if names.contains(&name) => {
                return refuse(place, &format!("the {kind} `{name}` is not written like this"));
            }
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("the {kind}s are {}", names.join(", ")),
        };
        refuse(place, &format!("lexgen knows no such {kind}: `{name}`\nhelp: {help}"))
    }

    fn unknown_setting(&self, name: &TokenTree) -> Result<()> {
        let known = ["skip", "subpattern", "extras", "error", "utf8", "type", "lifetime"];
        let ours = ["name", "exclusive", "inclusive", "option"];
        self.unknown(name, "setting", &name.to_string(), &known, &ours)
    }

    fn skip(&mut self, arguments: TokenStream) -> Result<()> {
        let mut skip = self.definition(arguments, true, None)?;
        // logos accepts `ignore(case)` here, to no effect.
        skip.pattern.case = Case::Exact;
        self.lexicon.definitions.push(skip);
        Ok(())
    }

    /// One part of `#[logos(..)]`.
    fn setting(&mut self, part: &[TokenTree]) -> Result<()> {
        use TokenTree::{Group, Ident};
        let is_derive = self.purpose == Purpose::Derive;
        match (&*part[0].to_string(), &part[1..]) {
            ("skip", [Group(group)]) if !arguments(group.stream()).is_empty() => {
                self.skip(group.stream())?;
            }
            ("skip", [literal]) => self.skip(literal.clone().into())?,
            ("error", [Group(group)]) if !group.stream().is_empty() => {
                for (at, part) in arguments(group.stream()).iter().enumerate() {
                    match at {
                        0 => self.lexicon.error = Some(parse(stream(part))?),
                        1 => self.lexicon.error_callback = Some(callback(part)?),
                        _ => return refuse(&stream(part), "`error` takes a type and one callback"),
                    }
                }
            }
            (kind @ ("exclusive" | "inclusive"), [Group(names)]) if is_derive => {
                for name in arguments(names.stream()) {
                    let name: syn::Ident = parse(stream(&name))?;
                    self.lexicon.conditions.push(Condition {
                        name: name.unraw().to_string(),
                        exclusive: kind == "exclusive",
                        span: (self.locate)(name.span()),
                    });
                }
            }
            ("option", [Group(words)]) if is_derive => self.lexicon.options.push(words.stream()),
            (keyword @ ("subpattern" | "type"), [Ident(name), equals, value @ ..])
                if is_mark(Some(equals), '=') && !value.is_empty() =>
            {
                if keyword == "type" {
                    self.lexicon.parameters.push((name.clone(), parse(stream(value))?));
                } else {
                    let literal = self.literal(stream(value))?;
                    self.lexicon.subpatterns.push((name.to_string(), literal));
                }
            }
            (_, [equals, value @ ..]) if is_mark(Some(equals), '=') && !value.is_empty() => {
                self.assignment(&part[0], stream(value))?;
            }
            _ => return self.unknown_setting(&part[0]),
        }
        Ok(())
    }

    fn assignment(&mut self, name: &TokenTree, value: TokenStream) -> Result<()> {
        let (lexicon, compact) = (&mut self.lexicon, value.to_string().replace(' ', ""));
        match (&*name.to_string(), &*compact) {
            ("extras", _) => lexicon.extras = Some(parse(value)?),
            ("error", _) => lexicon.error = Some(parse(value)?),
            ("utf8", _) => lexicon.utf8 = Some(parse::<syn::LitBool>(value)?.value),
            ("source", "str") => lexicon.utf8 = Some(true),
            ("source", "[u8]") => lexicon.utf8 = Some(false),
            ("source", _) => {
                return refuse(&value, "the `source` of a scanner is only `str` or `[u8]`");
            }
            ("lifetime", "none") => lexicon.source_lifetime = Some(parse(value)?),
            ("lifetime", _) => lexicon.source_lifetime = Some(parse::<syn::Lifetime>(value)?.ident),
            ("trivia", "()") => lexicon.has_trivia = true,
            ("trivia", _) => {
                lexicon.has_trivia = true;
                self.skip(value)?;
            }
            ("name", _) if self.purpose == Purpose::Derive => lexicon.name = Some(parse(value)?),
            ("export_dir", _) if self.purpose == Purpose::Derive => {
                return refuse(
                    name,
                    "the derive cannot honour `export_dir`, as it draws no graphs\n\
                     help: `lexgen port --logos` gives a spec, which `lexgen automaton` draws",
                );
            }
            ("crate" | "export_dir", _) => {}
            _ => return self.unknown_setting(name),
        }
        Ok(())
    }

    fn variant(&mut self, variant: &'a Variant) -> Result<()> {
        let (mut definitions, mut shared_callback) = (Vec::new(), None);
        for meta in metas(&variant.attrs) {
            match logos_name(&meta, self.purpose) {
                Some(name @ ("token" | "regex")) => definitions.push(self.definition(
                    value(&meta),
                    name == "regex",
                    Some(variant),
                )?),
                Some("error") if self.purpose == Purpose::Derive => {
                    return refuse(
                        &meta,
                        "the derive has no `#[error]`: as in logos since 0.13, an error is an `Err`\n\
                         help: remove it, and use `.unwrap_or(..)` on what `next` gives",
                    );
                }
                Some("error") => self.lexicon.error_variant = Some(variant),
                Some("end") if self.purpose == Purpose::Derive => {
                    return refuse(&meta, "the derive has no `#[end]`: `next` gives `None` there");
                }
                Some("end") => self.lexicon.end_variant = Some(variant),
                Some("callback") => shared_callback = Some(quoted::<Expr>(value(&meta))?),
                Some(_) => return refuse(&meta, "a variant takes no such attribute"),
                None => {}
            }
        }
        let fault = match (&variant.fields, self.purpose) {
            (Fields::Unnamed(fields), _) if fields.unnamed.len() == 1 => None,
            (Fields::Unit, _) | (Fields::Named(_), Purpose::Derive) => None,
            (_, Purpose::Port) => Some("a variant of logos has one unnamed field, or none"),
            (_, Purpose::Derive) => Some(
                "a variant with a rule has one unnamed field, or none\n\
                 help: for several, name them, and fill them from groups of the same names",
            ),
        };
        for mut definition in definitions {
            fault.map_or(Ok(()), |fault| refuse(&variant.fields, fault))?;
            definition.callback = definition.callback.or_else(|| shared_callback.clone());
            self.lexicon.definitions.push(definition);
        }
        Ok(())
    }
}
