//! The scanner's name and parameters, and the types of its tokens, errors and extras.

use crate::report::Report;
use lexgen_core::internal::logos::Lexicon;
use lexgen_core::internal::logos::tokens::is_mark;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{Error, GenericParam, ItemEnum, Type};

pub struct Types {
    pub visibility: TokenStream,
    pub scanner: Ident,
    /// The enum's name, and the same with its arguments, as is valid in an expression too.
    pub name: Ident,
    pub token: TokenStream,
    pub error: TokenStream,
    /// The error is the scanner's own type, which has a place and no default.
    pub has_own_error: bool,
    pub extras: TokenStream,
    /// The scanner's parameters, of which `'input` is the first: with their bounds, and as arguments.
    pub parameters: Vec<TokenStream>,
    pub arguments: Vec<TokenStream>,
    /// The `where` clause without its keyword, with a comma after each part.
    pub predicates: TokenStream,
    /// The names that the attributes have for the input's lifetime.
    input_names: Vec<String>,
    /// `type T = X`
    given: Vec<(Ident, TokenStream)>,
}

impl Types {
    pub fn new(item: &ItemEnum, lexicon: &Lexicon<'_>, report: &mut Report) -> Self {
        let name = item.ident.clone();
        let scanner = lexicon.name.clone();
        let scanner = scanner.unwrap_or_else(|| format_ident!("{name}Lexer", span = name.span()));
        let own_error = format!("{}Error", scanner.unraw());
        let is_own = |ty: &Type| matches!(ty, Type::Path(ty) if ty.path.is_ident(&own_error));
        let (input_place, input_names) = lexicon.input_lifetime(item);
        if let Some(name) = lexicon.source_lifetime.as_ref().filter(|name| *name != "none")
            && input_place.is_none()
        {
            report.push(Error::new(name.span(), format!("the enum has no lifetime `'{name}`")));
        }
        let mut this = Self {
            visibility: item.vis.to_token_stream(),
            scanner,
            name,
            token: TokenStream::new(),
            error: quote!(()),
            has_own_error: lexicon.error.as_ref().is_some_and(is_own),
            extras: quote!(()),
            parameters: vec![quote!('input)],
            arguments: vec![quote!('input)],
            predicates: TokenStream::new(),
            input_names,
            given: Vec::new(),
        };
        for (name, ty) in &lexicon.parameters {
            if item.generics.type_params().all(|own| own.ident != *name) {
                report.push(Error::new(name.span(), format!("the enum has no parameter `{name}`")));
            }
            // Unless told which lifetime is the input's, logos takes all in these types for that one.
            let ty = this.renamed(ty.to_token_stream(), lexicon.source_lifetime.is_none());
            this.given.push((name.clone(), ty));
        }
        let arguments = item.generics.params.iter().enumerate();
        let arguments = arguments.map(|(at, own)| this.take(own, Some(at) == input_place));
        let arguments = Vec::from_iter(arguments);
        let name = &this.name;
        this.token =
            if arguments.is_empty() { quote!(#name) } else { quote!(#name::<#(#arguments),*>) };
        let predicates = item.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        this.predicates = this.spelled(&quote!(#(#predicates,)*));
        if let Some(error) = &lexicon.error {
            this.error = this.spelled(error);
        }
        if let Some(extras) = &lexicon.extras {
            this.extras = this.spelled(extras);
        }
        this
    }

    /// The argument for a parameter of the enum. One that the attributes leave open becomes a
    /// parameter of the scanner.
    fn take(&mut self, parameter: &GenericParam, is_input: bool) -> TokenStream {
        let (declared, argument) = match parameter {
            GenericParam::Lifetime(own) if is_input => {
                self.parameters[0] = self.spelled(own);
                return quote!('input);
            }
            GenericParam::Lifetime(own) => (quote!(#own), own.lifetime.to_token_stream()),
            GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                if let Some((_, ty)) = self.given.iter().find(|(name, _)| name == ident) {
                    return ty.clone();
                }
                (quote!(#ident: #bounds), quote!(#ident))
            }
            GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                (quote!(const #ident: #ty), quote!(#ident))
            }
        };
        self.parameters.push(self.spelled(&declared));
        self.arguments.push(argument.clone());
        argument
    }

    /// A name that is made from the scanner's, such as `TokenLexerCondition`.
    pub fn named(&self, suffix: &str) -> Ident {
        format_ident!("{}{suffix}", self.scanner, span = Span::call_site())
    }

    /// The private module of what callbacks need.
    pub fn values(&self, span: Span) -> Ident {
        format_ident!("yy_{}_values", self.scanner, span = span)
    }

    /// The user's code as it must be within the scanner: the input's lifetime is `'input`, and a
    /// parameter that was given a type is that type.
    pub fn spelled(&self, code: &impl ToTokens) -> TokenStream {
        self.renamed(code.to_token_stream(), false)
    }

    /// With `takes_all`, every lifetime becomes `'input`, elided ones too.
    fn renamed(&self, code: TokenStream, takes_all: bool) -> TokenStream {
        let trees = Vec::from_iter(code);
        let mut out = TokenStream::new();
        for (at, tree) in trees.iter().enumerate() {
            let follows = |mark| is_mark(trees[..at].last(), mark);
            let is_member =
                follows('.') || at > 1 && follows(':') && is_mark(trees.get(at - 2), ':');
            match tree {
                TokenTree::Group(group) => {
                    let mut copy =
                        Group::new(group.delimiter(), self.renamed(group.stream(), takes_all));
                    copy.set_span(group.span());
                    copy.to_tokens(&mut out);
                }
                TokenTree::Ident(name) if follows('\'') => {
                    let is_input = takes_all || self.input_names.iter().any(|own| name == own);
                    if is_input { Ident::new("input", name.span()) } else { name.clone() }
                        .to_tokens(&mut out);
                }
                TokenTree::Ident(name) if !is_member => {
                    match self.given.iter().find(|(given, _)| given == name) {
                        Some((_, ty))
                            if is_mark(trees.get(at + 2), ':')
                                && is_mark(trees.get(at + 1), ':') =>
                        {
                            out.extend(quote!(<#ty>))
                        }
                        Some((_, ty)) => ty.to_tokens(&mut out),
                        None => name.to_tokens(&mut out),
                    }
                }
                _ if takes_all && is_mark(Some(tree), '&') && !is_mark(trees.get(at + 1), '\'') => {
                    out.extend(quote!(&'input));
                }
                _ => tree.to_tokens(&mut out),
            }
        }
        out
    }
}
