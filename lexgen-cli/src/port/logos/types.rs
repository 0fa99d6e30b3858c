//! The scanner's name, and the types of its tokens, errors and state.

use super::Checked;
use super::scope::Scope;
use super::stand_ins;
use super::text::{self, Edit, Text, each_list, is_mark};
use lexgen_core::internal::logos::Lexicon;
use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::ItemEnum;

/// The endings of the names that a scanner declares.
const SUFFIXES: [&str; 6] = ["", "Error", "ErrorKind", "Condition", "Spanned", "Checkpoint"];

pub struct Types {
    pub scanner: String,
    /// The name of the module that interprets callbacks.
    pub values: String,
    /// The name of the function that converts the scanner's own errors.
    pub into_error: String,
    /// The enum's name.
    pub name: String,
    pub token: String,
    /// `()` also where errors are a variant of the enum, since that keeps an item small.
    pub error: String,
    pub state: Option<String>,
    /// The enum's lifetimes that are not the input's, each with its place among all of them.
    pub lifetimes: Vec<(usize, String)>,
    /// The same as the parameters of a type, with their bounds.
    pub generics: Option<String>,
    /// The place of the input's lifetime among the enum's.
    pub input_place: Option<usize>,
    /// The names that the attributes have for the input's lifetime.
    input_names: Vec<String>,
}

impl Types {
    pub fn new(
        text: Text<'_>,
        item: &ItemEnum,
        lexicon: &Lexicon<'_>,
        scope: &Scope<'_>,
        scanner: Option<String>,
    ) -> Checked<Self> {
        let (input_place, input_names) = lexicon.input_lifetime(item);
        let mut this = Self {
            scanner: scanner.unwrap_or_else(|| scanner_name(item, scope)),
            values: String::new(),
            into_error: String::new(),
            name: item.ident.to_string(),
            token: String::new(),
            error: String::new(),
            state: None,
            lifetimes: Vec::new(),
            generics: None,
            input_place,
            input_names,
        };
        this.values = this.own(stand_ins::MODULE);
        this.into_error = this.own("as_default_error");
        // Unless told which lifetime is the input's, logos takes all in a token for that one.
        let takes_all = lexicon.source_lifetime.is_none();
        let (mut arguments, mut parameters) = (Vec::new(), Vec::new());
        for (place, own) in item.generics.lifetimes().enumerate() {
            arguments.push(this.spell(text, &own.lifetime, false));
            if Some(place) != input_place {
                this.lifetimes.push((place, own.lifetime.to_string()));
                parameters.push(this.spell(text, own, false));
            } else if !own.bounds.is_empty() {
                parameters.insert(0, this.spell(text, own, false));
            }
        }
        for parameter in item.generics.type_params() {
            let name = &parameter.ident;
            let Some((_, ty)) = lexicon.parameters.iter().find(|(given, _)| given == name) else {
                let error = text::error(name, format!("logos is given no type for `{name}`"));
                return Err(error.help(format!("add `#[logos(type {name} = ..)]`")).into());
            };
            arguments.push(this.spell(text, ty, takes_all));
        }
        if let Some(constant) = item.generics.const_params().next() {
            return Err(text::error(constant, "a logos enum has no const parameters").into());
        }
        this.token = this.name.clone() + &bracketed(&arguments);
        this.generics = (!parameters.is_empty()).then(|| bracketed(&parameters));
        this.state = lexicon.extras.as_ref().map(|ty| this.spell(text, ty, false));
        this.error = lexicon.error.as_ref().map_or("()".into(), |ty| this.spell(text, ty, false));

        Ok(this)
    }

    /// The name for an item that the port adds. The ports of several enums may share a module.
    pub fn own(&self, name: &str) -> String {
        let letters = self.scanner.chars().filter(|letter| letter.is_alphanumeric());
        let prefix = String::from_iter(letters).to_lowercase();
        match prefix.strip_suffix("lexer").unwrap_or(&prefix) {
            "" => name.into(),
            prefix => format!("{prefix}_{name}"),
        }
    }

    /// The scanner's lifetimes, in their brackets.
    pub fn scanner_lifetimes(&self) -> String {
        let others = self.lifetimes.iter().map(|(_, name)| name.clone());
        bracketed(&Vec::from_iter(["'input".into()].into_iter().chain(others)))
    }

    /// Edits that call the input's lifetime `'input`; with `takes_all`, every other one too.
    pub fn lifetime_edits(&self, code: &impl ToTokens, takes_all: bool) -> Vec<Edit> {
        let mut edits = Vec::new();
        each_list(code.to_token_stream(), &mut |tokens| {
            for (at, token) in tokens.iter().enumerate() {
                let is_input = |name: &proc_macro2::Ident| {
                    takes_all || self.input_names.iter().any(|own| name == own)
                };
                match tokens.get(at + 1) {
                    Some(TokenTree::Ident(name))
                        if is_mark(Some(token), '\'') && is_input(name) =>
                    {
                        edits.push((
                            text::range(token).start..text::range(name).end,
                            "'input".into(),
                        ));
                    }
                    next if takes_all && is_mark(Some(token), '&') && !is_mark(next, '\'') => {
                        edits.push((text::range(token), "&'input ".into()));
                    }
                    _ => {}
                }
            }
        });
        edits
    }

    /// A type on one line, as an option takes it.
    fn spell(&self, text: Text<'_>, ty: &impl ToTokens, takes_all: bool) -> String {
        let edits =
            [self.lifetime_edits(ty, takes_all), stand_ins::unqualified(ty.to_token_stream())];
        let spelled = text.edited(text::range(ty), &edits.concat());
        // Old releases put it in quotes.
        spelled.trim_matches('"').split_whitespace().collect::<Vec<_>>().join(" ")
    }
}

pub fn bracketed(arguments: &[String]) -> String {
    if arguments.is_empty() { String::new() } else { format!("<{}>", arguments.join(", ")) }
}

/// `Lexer`, unless the file has a use of its own for that name or one made from it.
fn scanner_name(item: &ItemEnum, scope: &Scope<'_>) -> String {
    let is_taken = |name: String| {
        scope.items.contains_key(&name)
            || scope.imports.iter().any(|import| import.name == name && !import.is_of_logos())
    };
    let own = item.ident.to_string().replace("r#", "");
    let names = ["Lexer".into(), format!("{own}Lexer")].into_iter();
    let mut names = names.chain((2..).map(|number| format!("{own}Lexer{number}")));
    names
        .find(|name| !SUFFIXES.iter().any(|suffix| is_taken(format!("{name}{suffix}"))))
        .unwrap_or_default()
}
