//! The enum without what belongs to logos.

use super::text::{self, Edit, Text};
use lexgen_core::internal::logos::tokens::{arguments, is_word, stream};
use lexgen_core::internal::logos::{Purpose, logos_name};
use syn::{ItemEnum, Meta};

/// The edits that leave an enum without logos.
pub fn stripping(text: Text<'_>, item: &ItemEnum) -> Vec<Edit> {
    fn rest(text: Text<'_>, meta: &Meta) -> Option<String> {
        let (name, kept, least): (_, Vec<String>, _) = match meta {
            Meta::List(list) if list.path.is_ident("derive") => {
                let paths = arguments(list.tokens.clone()).into_iter();
                let paths = paths.filter(|path| !is_word(path.last(), "Logos"));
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
            _ => return logos_name(meta, Purpose::Port).is_none().then(|| text.of(meta).into()),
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
