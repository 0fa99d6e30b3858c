//! Turns code that is handed logos' lexer into code that is handed ours.
//!
//! `slice`, `span`, `remainder`, `source` and `bump` have the same names and meanings, and `extras`
//! is `state`. Any other use of the lexer, or of logos, is an obstacle, and the callback is left.

use super::mentions::Mentions;
use super::scope::{Scope, owner};
use super::shadows;
use super::signature::Taking;
use super::stand_ins;
use super::text::{self, Edit, Text, each_list, ends_in_colons, is_mark, is_word};
use super::types::Types;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::HashMap;
use std::ops::Range;
use syn::{Block, Expr, Item, Pat, Signature};

/// Why code cannot be ported, as in "it calls `morph`".
pub type Obstacle = String;

/// A function of the file, by its name and the type or module that it is in.
pub type FunctionName = (Option<String>, String);

pub struct Function<'a> {
    pub signature: &'a Signature,
    body: &'a Block,
    owner: Option<String>,
}

/// What code does with the lexer.
#[derive(Default, Clone)]
pub struct Uses {
    pub edits: Vec<Edit>,
    /// The functions that it is handed on to.
    pub calls: Vec<FunctionName>,
    /// Where it stands.
    pub places: Vec<Range<usize>>,
    /// What stands before and after the argument of each `bump` whose argument reads the lexer.
    hoists: Vec<[Range<usize>; 2]>,
}

pub struct Callbacks<'a> {
    text: Text<'a>,
    scope: &'a Scope<'a>,
    types: &'a Types,
    pub functions: HashMap<FunctionName, Function<'a>>,
    examined: HashMap<FunctionName, Result<Uses, Obstacle>>,
    /// The changes to the functions that have been ported.
    pub edits: Vec<Edit>,
}

impl<'a> Callbacks<'a> {
    pub fn new(text: Text<'a>, scope: &'a Scope<'a>, types: &'a Types) -> Self {
        let mut functions = HashMap::new();
        for (name, items) in &scope.items {
            if let [Item::Fn(item)] = items[..] {
                functions.insert(
                    (None, name.clone()),
                    Function { signature: &item.sig, body: &item.block, owner: None },
                );
            }
        }
        for module in scope.items.keys() {
            for item in scope.module(module).into_iter().flatten() {
                if let Item::Fn(item) = item {
                    let owner = Some(module.clone());
                    let name = (owner.clone(), item.sig.ident.to_string());
                    functions
                        .insert(name, Function { signature: &item.sig, body: &item.block, owner });
                }
            }
        }
        for block in scope.impls.iter().filter(|block| block.trait_.is_none()) {
            for member in &block.items {
                if let (syn::ImplItem::Fn(item), Some(owner)) = (member, owner(block)) {
                    let name = (Some(owner.clone()), item.sig.ident.to_string());
                    functions.insert(
                        name,
                        Function { signature: &item.sig, body: &item.block, owner: Some(owner) },
                    );
                }
            }
        }
        Self { text, scope, types, functions, examined: HashMap::new(), edits: Vec::new() }
    }

    /// The function of the file that the path at the end of `tokens` names.
    pub fn resolve(&self, tokens: &[TokenTree], within: Option<&str>) -> Option<FunctionName> {
        let (TokenTree::Ident(name), before) = tokens.split_last()? else { return None };
        let owner = match before {
            _ if is_mark(before.last(), '.') => return None,
            [.., qualifier, _, _] if ends_in_colons(before) => match &*qualifier.to_string() {
                "self" | "super" => None,
                "Self" => Some(within.unwrap_or(&self.types.name).into()),
                other => Some(other.into()),
            },
            _ => {
                within.filter(|&owner| self.scope.module(owner).is_some()).map(String::from).filter(
                    |module| self.functions.contains_key(&(Some(module.clone()), name.to_string())),
                )
            }
        };
        Some((owner, name.to_string())).filter(|name| self.functions.contains_key(name))
    }

    /// Ports these functions and all that they hand the lexer to, or none of them.
    pub fn port(&mut self, names: &[FunctionName]) -> Result<(), Obstacle> {
        let mut reached = names.to_vec();
        let mut edits = Vec::new();
        let mut done = 0;
        while let Some(name) = reached.get(done).cloned() {
            if !self.examined.contains_key(&name) {
                self.examined.insert(name.clone(), self.function(&self.functions[&name]));
            }
            let uses =
                self.examined[&name].as_ref().map_err(|cause| format!("`{}` {cause}", name.1))?;
            edits.extend_from_slice(&uses.edits);
            for call in &uses.calls {
                if !reached.contains(call) {
                    reached.push(call.clone());
                }
            }
            done += 1;
        }
        self.edits.extend(edits);
        // Their edits are made, and need not be made again.
        self.examined.extend(reached.into_iter().map(|name| (name, Ok(Uses::default()))));
        Ok(())
    }

    fn function(&self, function: &Function<'_>) -> Result<Uses, Obstacle> {
        let Function { signature, body, owner } = function;
        let taking = Taking::of(signature, self.scope).ok_or("does not take one `&mut Lexer`")?;
        let code =
            Expr::Block(syn::ExprBlock { attrs: Vec::new(), label: None, block: (*body).clone() });
        let mut uses = self.uses(&code, taking.pattern, owner.as_deref())?;
        uses.edits.extend(taking.edits(self.text, self.types));
        let name = uses.places.first().and_then(|place| self.text.0.get(place.clone()));
        uses.edits.extend(uses.hoisting(name.unwrap_or_default()));

        let whole = text::range(signature).start..text::range(body).end;
        let mentions = self.check(&self.text.edited(whole, &uses.edits))?;
        let is_needed = |name: &&String| **name != self.types.name && mentions.free.contains(*name);
        match taking.parameters.iter().find(is_needed) {
            Some(name) => Err(format!("is generic over `{name}`")),
            None => Ok(uses),
        }
    }

    /// Finds what is left of logos in code that has been rewritten.
    pub fn check(&self, code: &str) -> Result<Mentions, Obstacle> {
        let mentions = Mentions::of(code);
        match self.left_of_logos(&mentions) {
            Some(name) => Err(format!("uses `{name}`, which needs logos")),
            None => Ok(mentions),
        }
    }

    pub fn left_of_logos(&self, mentions: &Mentions) -> Option<String> {
        let needs_logos = |name: &&String| {
            let is_foreign = self
                .scope
                .of_logos(name)
                .is_some_and(|own| own != *name || !stand_ins::exists(own));
            is_foreign && **name != self.types.scanner
                || *name == "Logos"
                || self.scope.is_other_lexer(name)
        };
        let makes_lexer = ["lexer", "lexer_with_extras"]
            .into_iter()
            .find(|name| mentions.members.contains(*name));
        let made = makes_lexer.filter(|_| mentions.free.contains(&self.types.name));
        mentions.free.iter().find(needs_logos).cloned().or(made.map(Into::into))
    }

    /// What `code` does with the lexer that `parameter` names.
    pub fn uses(
        &self,
        code: &Expr,
        parameter: &Pat,
        within: Option<&str>,
    ) -> Result<Uses, Obstacle> {
        let mut uses =
            Uses { edits: stand_ins::unqualified(code.to_token_stream()), ..Uses::default() };
        let lexer = match parameter {
            Pat::Ident(binding) => binding.ident.to_string(),
            Pat::Type(typed) => return self.uses(code, &typed.pat, within),
            Pat::Wild(_) => return Ok(uses),
            _ => return Err("takes the lexer apart".into()),
        };
        // A lexer that is a whole argument is seen from outside its brackets, before the rest.
        let mut handed = Vec::new();
        let mut result = Ok(());
        let shadows = shadows::of(code, &lexer);
        let is_other =
            |place: &Range<usize>| shadows.iter().any(|shadow| shadow.contains(&place.start));
        each_list(code.to_token_stream(), &mut |tokens| {
            for (at, token) in tokens.iter().enumerate() {
                let (before, after) = (&tokens[..at], &tokens[at + 1..]);
                let step = match token {
                    TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis => {
                        let Some(argument) =
                            lexer_argument(group.stream(), &lexer).filter(|place| !is_other(place))
                        else {
                            continue;
                        };
                        handed.push(argument.clone());
                        uses.places.push(argument);
                        let callee =
                            self.resolve(before, within).ok_or_else(|| match before.last() {
                                Some(TokenTree::Ident(name)) => format!(
                                    "hands the lexer to `{name}`, which is not in this file"
                                ),
                                _ => "hands the lexer on".into(),
                            });
                        callee.map(|callee| uses.calls.push(callee))
                    }
                    TokenTree::Ident(name) if *name == lexer && is_variable(before, after) => {
                        if handed.contains(&text::range(name)) || is_other(&text::range(name)) {
                            Ok(())
                        } else {
                            uses.member(token, after)
                        }
                    }
                    _ => continue,
                };
                result = result.clone().and(step);
            }
        });
        result.map(|()| uses)
    }
}

impl Uses {
    /// Our `bump` borrows the scanner, now called `name`, before its argument is worked out. So
    /// an argument that reads the scanner moves into a variable.
    pub fn hoisting(&self, name: &str) -> Vec<Edit> {
        let edits = |[before, after]: &[Range<usize>; 2]| -> [Edit; 2] {
            [
                (before.clone(), "{ let length = ".into()),
                (after.clone(), format!("; {name}.bump(length) }}")),
            ]
        };
        self.hoists.iter().flat_map(edits).collect()
    }

    fn member(&mut self, lexer: &TokenTree, after: &[TokenTree]) -> Result<(), Obstacle> {
        let (true, Some(member)) = (is_mark(after.first(), '.'), after.get(1)) else {
            return Err("uses the lexer as a value".into());
        };
        self.places.push(text::range(lexer));
        match &*member.to_string() {
            "extras" => self.edits.push((text::range(member), "state".into())),
            "range" => self.edits.push((text::range(member), "span".into())),
            "bump" => {
                self.hoists.extend(after.get(2).and_then(|call| around_argument(lexer, call)))
            }
            "slice" | "span" | "remainder" | "source" => {}
            other => return Err(format!("calls `{other}` on the lexer")),
        }
        Ok(())
    }
}

/// The text of `lexer.bump(..)` on both sides of the argument, if that names the lexer.
fn around_argument(lexer: &TokenTree, call: &TokenTree) -> Option<[Range<usize>; 2]> {
    let TokenTree::Group(call) = call else { return None };
    let mut argument: Vec<TokenTree> = call.stream().into_iter().collect();
    argument.pop_if(|last| is_mark(Some(last), ','));
    let (name, mut reads_lexer) = (lexer.to_string(), false);
    each_list(call.stream(), &mut |tokens| {
        reads_lexer |= tokens.iter().any(|token| is_word(Some(token), &name));
    });
    let (start, end) = (text::range(argument.first()?).start, text::range(argument.last()?).end);
    reads_lexer.then(|| [text::range(lexer).start..start, end..text::range(call).end])
}

/// Whether a name between these tokens is a variable, and no field, method or part of a path.
fn is_variable(before: &[TokenTree], after: &[TokenTree]) -> bool {
    let is_range = before.len() > 1 && is_mark(before.get(before.len() - 2), '.');
    let begins_path = is_mark(after.first(), ':') && is_mark(after.get(1), ':');
    !(is_mark(before.last(), '.') && !is_range || ends_in_colons(before) || begins_path)
}

/// Where the lexer stands as an argument of a call, perhaps borrowed anew.
fn lexer_argument(arguments: TokenStream, lexer: &str) -> Option<Range<usize>> {
    text::arguments(arguments).iter().find_map(|argument| {
        let (last, before) = argument.split_last()?;
        let borrows = |token| {
            is_mark(Some(token), '&') || is_mark(Some(token), '*') || is_word(Some(token), "mut")
        };
        (is_word(Some(last), lexer) && before.iter().all(borrows)).then(|| text::range(last))
    })
}
