//! The emitter works on text, which has no spans. So it is given placeholders for the user's
//! tokens, and they are put back into what it writes.

use crate::action::with_aliases;
use crate::run::{Scanner, watch};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

const PLACEHOLDER: &str = "__lexgen_";

struct Fragment {
    tokens: TokenStream,
    /// For an action, where errors in the code round it should be shown.
    place: Option<Span>,
}

#[derive(Default)]
pub struct Fragments {
    held: Vec<Fragment>,
    /// The name of the scanner's private module.
    pub engine: String,
    /// The code before the rules declares variables, so values go through the macro `yy_value!`.
    pub has_variables: bool,
}

impl Fragments {
    /// The placeholder mentions `'input` if the type does, because the core looks for that.
    pub fn hold_type(&mut self, tokens: TokenStream) -> String {
        let borrow = if tokens.to_string().contains("'input") { "'input" } else { "" };
        self.hold(Fragment { tokens, place: None }, borrow)
    }

    pub fn hold_code(&mut self, tokens: TokenStream, place: Span) -> String {
        self.hold(Fragment { tokens, place: Some(Span::call_site().located_at(place)) }, "")
    }

    /// A placeholder is a macro call, since that is valid as a type and as an expression.
    fn hold(&mut self, fragment: Fragment, argument: &str) -> String {
        self.held.push(fragment);
        format!("{PLACEHOLDER}{}!({argument})", self.held.len() - 1)
    }

    /// The whole scanner. `name` gives the definition of its type a place, for editors.
    pub fn restore(mut self, scanner: &Scanner, name: Option<&Ident>) -> syn::Result<TokenStream> {
        let Scanner { output, captures, .. } = scanner;
        for (placeholder, variables) in captures.iter().filter(|it| !it.1.is_empty()) {
            let names = Vec::from_iter(variables.iter().map(|variable| &*variable.name));
            if let Some(index) = placeholder.split('!').next().and_then(index_of) {
                let action = &mut self.held[index].tokens;
                *action = with_aliases(std::mem::take(action), &names);
            }
        }
        let (types, engine) = for_any_scope(&output.interface.types, &output.engine);
        let interface = types + &output.interface.actions;
        let (mut tokens, _) = self.substitute(parse(&interface)?, name);
        // Most of the code is here, and none of the user's, so it is not walked.
        tokens.extend([parse(&engine)?, watch(&scanner.sample)]);
        Ok(tokens)
    }

    /// The tokens with the fragments in them, and the place of the action with which they end.
    fn substitute(&self, tokens: TokenStream, name: Option<&Ident>) -> (TokenStream, Option<Span>) {
        let follows = |result: &[TokenTree], word: &str| matches!(result.last(), Some(TokenTree::Ident(last)) if last == word);
        let (mut result, mut place) = (Vec::new(), None);
        let mut trees = tokens.into_iter();
        while let Some(tree) = trees.next() {
            place = None;
            match &tree {
                TokenTree::Group(group) => {
                    let (inside, action) = self.substitute(group.stream(), None);
                    let mut group = Group::new(group.delimiter(), inside);
                    if let Some(action) = action {
                        group.set_span(action);
                        if group.delimiter() == Delimiter::Brace {
                            place = Some(action);
                        } else if follows(&result, "of") {
                            // An error in the value names this call too, back to the `=>`.
                            let is_path = |tree: &&mut TokenTree| !matches!(tree, TokenTree::Punct(it) if it.as_char() != ':');
                            let path = result.iter_mut().rev().take_while(is_path);
                            path.for_each(|tree| tree.set_span(action));
                        }
                    }
                    result.push(group.into());
                }
                TokenTree::Ident(word) => {
                    let text = word.to_string();
                    if let Some(fragment) = self.held_by(&text) {
                        result.extend(fragment.tokens.clone());
                        place = fragment.place;
                        trees.nth(1);
                    } else if let Some(name) = name.filter(|name| *name == &text)
                        && follows(&result, "struct")
                    {
                        result.push(
                            Ident::new(&text, Span::call_site().located_at(name.span())).into(),
                        );
                    } else {
                        result.push(tree);
                    }
                }
                _ => result.push(tree),
            }
        }
        (result.into_iter().collect(), place)
    }

    fn held_by(&self, word: &str) -> Option<&Fragment> {
        self.held.get(index_of(word)?)
    }
}

fn index_of(placeholder: &str) -> Option<usize> {
    placeholder.strip_prefix(PLACEHOLDER)?.parse().ok()
}

/// The public types and the engine, for a macro that may be called in a function.
///
/// There `self::` would lead out of the function; only a file needs that prefix, in edition 2015. And
/// Rust refuses to import from a module that a macro has made, if an outer scope has one of the same
/// name. So where the call is indented, the engine's real name has the call's line in it.
pub fn for_any_scope(types: &str, engine: &str) -> (String, String) {
    let place = Span::call_site().start();
    let name = types.split_once("use self::").and_then(|(_, path)| path.split_once("::"));
    let Some((name, _)) = name.filter(|_| place.column > 0) else {
        return (types.replacen("use self::", "use ", 1), engine.into());
    };
    let real = format!("{name}_{}", place.line);
    let types = types.replacen(&format!("use self::{name}"), &format!("use {real}"), 1);
    let engine = engine.replacen(&format!("mod {name} "), &format!("mod {real} "), 1);
    (types, format!("{engine}use {real} as {name};"))
}

/// Has the compiler read the text. proc-macro2 would first read it itself, unoptimised.
pub fn parse(code: &str) -> syn::Result<TokenStream> {
    code.parse::<proc_macro::TokenStream>().map(TokenStream::from).map_err(|error| {
        syn::Error::new(Span::call_site(), format!("the generated code is not Rust: {error}"))
    })
}
