//! Gives a scanner the calls of logos' `Lexer`, in logos' shapes.

use super::actions::called;
use super::options::Options;
use super::types::Types;
use crate::splice::parse;
use lexgen_core::internal::emit::Interface;
use lexgen_core::internal::logos::{Lexicon, VALUES};
use lexgen_core::internal::pattern::Unit;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::spanned::Spanned;

/// logos says `extras` for our `state`, and has a `spanned` of another shape, so ours is `triples`.
/// The user's code is not yet in the text, but for paths in its bounds and visibility.
pub fn rename(interface: &mut Interface) {
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    for text in [&mut interface.types, &mut interface.actions] {
        let (mut renamed, mut rest) = (String::new(), &**text);
        while let Some(start) = rest.find(is_in_word) {
            let (gap, from_word) = rest.split_at(start);
            let (word, after) =
                from_word.split_at(from_word.find(|c| !is_in_word(c)).unwrap_or(from_word.len()));
            let is_in_path = gap.trim_end().ends_with("::") || after.trim_start().starts_with("::");
            renamed += gap;
            match word {
                "state" if !is_in_path => renamed += "extras",
                "spanned" => renamed += "triples",
                _ if word.ends_with("with_state") => renamed += &word.replace("_state", "_extras"),
                _ => renamed += word,
            }
            rest = after;
        }
        *text = renamed + rest;
    }
}

/// The pieces that every `impl` below is made of.
struct Parts<'a> {
    types: &'a Types,
    /// `'input, T: Bound`, and `TokenLexer<'input, T>`.
    parameters: TokenStream,
    scanner: TokenStream,
    /// `str` or `[u8]`.
    text: TokenStream,
    allow: TokenStream,
}

pub fn added(lexicon: &Lexicon<'_>, types: &Types, options: &Options) -> syn::Result<TokenStream> {
    let Types { scanner, parameters, arguments, .. } = types;
    let scanner =
        syn::Ident::new(&scanner.to_string(), Span::call_site().located_at(scanner.span()));
    let parts = Parts {
        types,
        parameters: quote!(#(#parameters),*),
        scanner: quote!(#scanner<#(#arguments),*>),
        text: if options.meaning.unit == Unit::Byte { quote!([u8]) } else { quote!(str) },
        allow: quote! {
            #[allow(dead_code, private_interfaces, private_bounds, single_use_lifetimes)]
            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
        },
    };
    let moving = options.is_in_memory().then(|| [parts.bump(), parts.morph(options)]);
    let pieces = [parts.values()?, parts.constructors(), parts.error(lexicon), parts.spanned()];
    Ok(pieces.into_iter().chain(moving.into_iter().flatten()).collect())
}

impl Parts<'_> {
    /// What callbacks need, and the types that they may give.
    fn values(&self) -> syn::Result<TokenStream> {
        let (visibility, module, items) =
            (&self.types.visibility, self.types.values(Span::call_site()), parse(VALUES)?);
        let [skip, filter, result] =
            ["Skip", "Filter", "FilterResult"].map(|it| self.types.named(it));
        Ok(quote! {
            #[allow(dead_code, non_snake_case, unreachable_pub, unused_imports, unnameable_types)]
            #[allow(missing_debug_implementations, missing_copy_implementations)]
            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
            mod #module {
                #items
                use ::core::prelude::v1::*;

                pub fn default_error<X, E: Default>(_: X) -> E {
                    E::default()
                }
            }
            #[allow(unused_imports)]
            #visibility use #module::{Skip as #skip, Filter as #filter, FilterResult as #result};
        })
    }

    fn constructors(&self) -> TokenStream {
        let Self { parameters, scanner, text, allow, .. } = self;
        let Types { visibility, token, extras, predicates, .. } = self.types;
        quote! {
            #allow
            impl<#parameters> #token where #predicates {
                /// A scanner for `source`, with the default extras.
                #[inline]
                #visibility fn lexer(source: &'input #text) -> #scanner
                where for<'yy> #extras: ::core::default::Default {
                    <#scanner>::new(source)
                }

                /// A scanner for `source`, with the given extras.
                #[inline]
                #visibility fn lexer_with_extras(source: &'input #text, extras: #extras) -> #scanner {
                    <#scanner>::with_extras(source, extras)
                }
            }
        }
    }

    /// The error for text that no pattern matches, and for a callback's `None` or `false`.
    fn error(&self, lexicon: &Lexicon<'_>) -> TokenStream {
        let Self { parameters, scanner, allow, .. } = self;
        let Types { error, predicates, .. } = self.types;
        let value = match &lexicon.error_callback {
            Some(callback) => {
                let value = called(callback, self.types);
                quote!(::core::convert::Into::into(#value))
            }
            None if self.types.has_own_error => quote!(yy.yy_unmatched()),
            None => quote::quote_spanned!(error.span()=> ::core::default::Default::default()),
        };
        quote! {
            #allow
            impl<#parameters> #scanner where #predicates {
                #[inline]
                #[allow(unused_variables, unused_braces)]
                fn yy_error(yy: &mut Self) -> #error {
                    #value
                }
            }
        }
    }

    fn spanned(&self) -> TokenStream {
        let Self { parameters, scanner, allow, .. } = self;
        let Types { visibility, token, error, arguments, predicates, .. } = self.types;
        let name = self.types.named("SpannedIter");
        let spanned = quote!(#name<#(#arguments),*>);
        quote! {
            /// The tokens and errors of a scanner, each with its span. It derefs to the scanner.
            #[allow(dead_code, private_bounds, nonstandard_style)]
            #visibility struct #name<#parameters> where #predicates {
                lexer: #scanner,
            }

            #allow
            const _: () = {
                impl<#parameters> #scanner where #predicates {
                    /// The tokens and errors, each with its span.
                    #[inline]
                    pub fn spanned(self) -> #spanned {
                        #name { lexer: self }
                    }
                }

                impl<#parameters> ::core::iter::Iterator for #spanned where #predicates {
                    type Item = (::core::result::Result<#token, #error>, ::core::ops::Range<usize>);
                    #[inline]
                    fn next(&mut self) -> ::core::option::Option<Self::Item> {
                        let yy_item = ::core::iter::Iterator::next(&mut self.lexer)?;
                        ::core::option::Option::Some((yy_item, self.lexer.span()))
                    }
                }

                impl<#parameters> ::core::ops::Deref for #spanned where #predicates {
                    type Target = #scanner;
                    #[inline]
                    fn deref(&self) -> &Self::Target {
                        &self.lexer
                    }
                }

                impl<#parameters> ::core::ops::DerefMut for #spanned where #predicates {
                    #[inline]
                    fn deref_mut(&mut self) -> &mut Self::Target {
                        &mut self.lexer
                    }
                }

                impl<#parameters> ::core::clone::Clone for #spanned
                where #predicates for<'yy> #scanner: ::core::clone::Clone {
                    fn clone(&self) -> Self {
                        #name { lexer: ::core::clone::Clone::clone(&self.lexer) }
                    }
                }

                impl<#parameters> ::core::fmt::Debug for #spanned where #predicates {
                    fn fmt(&self, out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                        ::core::fmt::Debug::fmt(&self.lexer, out)
                    }
                }
            };
        }
    }

    fn bump(&self) -> TokenStream {
        let Self { parameters, scanner, allow, .. } = self;
        let predicates = &self.types.predicates;
        quote! {
            #allow
            impl<#parameters> #scanner where #predicates {
                /// Takes `length` more bytes into the token.
                ///
                /// # Panics
                ///
                /// If the token would end past the input, or inside a character.
                #[inline]
                #[track_caller]
                pub fn bump(&mut self, length: usize) {
                    ::core::assert!(
                        self.remainder().get(length..).is_some(),
                        "`bump` would end past the input, or inside a character"
                    );
                    (**self).bump(length);
                }
            }
        }
    }

    /// Scanners share no crate, so one is made from another through `From` and a tuple. Its first
    /// part is the place: the input, the token, how lines are counted, and how far they have been.
    /// Then come the extras: the new ones in an array, or in a tuple what converts to them, or none.
    fn morph(&self, options: &Options) -> TokenStream {
        let Self { parameters, scanner, text, allow, .. } = self;
        let Types { extras, predicates, .. } = self.types;
        let meaning = &options.meaning;
        let counting =
            (meaning.newline, meaning.column_unit(), meaning.tab_width, meaning.keep_bom);
        let counting = format!("{counting:?}");
        let place = quote!((&'input #text, ::core::ops::Range<usize>, &'static str, [usize; 3]));
        let from = quote!(::core::convert::From);
        quote! {
            #allow
            const _: () = {
                impl<#parameters> #scanner where #predicates {
                    /// The scanner of another enum, which goes on where this one stands.
                    #[inline]
                    pub fn morph<YyNew: #from<(#place, (#extras,))>>(self) -> YyNew {
                        #from::from((self.yy_place(), (self.extras,)))
                    }

                    /// `morph`, with the given extras.
                    #[inline]
                    pub fn morph_with_extras<YyNew, YyExtras>(self, extras: YyExtras) -> YyNew
                    where YyNew: #from<(#place, [YyExtras; 1])> {
                        #from::from((self.yy_place(), [extras]))
                    }

                    /// `morph`, with the extras that `map` makes of these.
                    #[inline]
                    pub fn morph_map_extras<YyNew, YyExtras>(
                        self,
                        map: impl ::core::ops::FnOnce(#extras) -> YyExtras,
                    ) -> YyNew
                    where YyNew: #from<(#place, [YyExtras; 1])> {
                        #from::from((self.yy_place(), [map(self.extras)]))
                    }

                    /// `morph`, with the default extras.
                    #[inline]
                    pub fn morph_default_extras<YyNew: #from<(#place, ())>>(self) -> YyNew {
                        #from::from((self.yy_place(), ()))
                    }

                    #[inline]
                    fn yy_place(&self) -> #place {
                        (self.source(), self.span(), #counting, self.yy_counted())
                    }
                }

                #[doc(hidden)]
                impl<#parameters> #from<(#place, [#extras; 1])> for #scanner where #predicates {
                    #[inline]
                    fn from((yy_place, [yy_extras]): (#place, [#extras; 1])) -> Self {
                        let (yy_source, yy_span, yy_counting, yy_counted) = yy_place;
                        let mut yy = Self::with_extras(yy_source, yy_extras);
                        yy.seek(yy_span.start);
                        (*yy).bump(yy_span.end - yy_span.start);
                        if yy_counting == #counting {
                            yy.yy_count_from(yy_counted);
                        }
                        yy
                    }
                }

                #[doc(hidden)]
                impl<#parameters, YyExtras> #from<(#place, (YyExtras,))> for #scanner
                where #predicates YyExtras: ::core::convert::Into<#extras> {
                    #[inline]
                    fn from((yy_place, (yy_extras,)): (#place, (YyExtras,))) -> Self {
                        let yy_extras: #extras = ::core::convert::Into::into(yy_extras);
                        #from::from((yy_place, [yy_extras]))
                    }
                }

                #[doc(hidden)]
                impl<#parameters> #from<(#place, ())> for #scanner
                where #predicates for<'yy> #extras: ::core::default::Default {
                    #[inline]
                    fn from((yy_place, ()): (#place, ())) -> Self {
                        #from::from((yy_place, [<#extras as ::core::default::Default>::default()]))
                    }
                }
            };
        }
    }
}
