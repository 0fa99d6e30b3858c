//! Finds how code mentions the scanner. It works on tokens, so that macro calls hide nothing.

use crate::spec::Uses;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Tokens that are still to be read, and the type whose `impl` they lie in.
type Pending = (TokenStream, Option<Rc<str>>);

/// A method that is called on a variable or a field, and whether its arguments use that too.
struct MethodCall {
    receiver: String,
    method: String,
    is_nested: bool,
}

#[derive(Default)]
struct Reader {
    uses: Uses,
    pending: Vec<Pending>,
    calls: Vec<MethodCall>,
    /// The types with which each variable or field is declared.
    declared: FxHashMap<String, Vec<String>>,
}

impl Uses {
    pub fn of(tokens: &TokenStream) -> Self {
        let mut reader = Reader { pending: vec![(tokens.clone(), None)], ..Reader::default() };
        while let Some((stream, owner)) = reader.pending.pop() {
            reader.read(&Vec::from_iter(stream), owner);
        }
        let Reader { mut uses, calls, mut declared, .. } = reader;
        for types in declared.values_mut() {
            types.sort_unstable();
            types.dedup();
        }
        for MethodCall { receiver, method, is_nested } in calls {
            for name in declared.get(&receiver).into_iter().flatten() {
                let typed = uses.types.entry(name.clone()).or_default();
                typed.nested.extend(is_nested.then(|| method.clone()));
                typed.methods.insert(method.clone());
            }
        }
        Self { variant: variant(tokens), imports: imports(tokens), ..uses }
    }
}

impl Reader {
    fn read(&mut self, tokens: &[TokenTree], owner: Option<Rc<str>>) {
        // The type of the `impl` whose block comes next.
        let mut implemented = None;
        for (at, token) in tokens.iter().enumerate() {
            let (before, after) = (&tokens[..at], &tokens[at + 1..]);
            match token {
                TokenTree::Group(group) => {
                    let own = implemented.take_if(|_| group.delimiter() == Delimiter::Brace);
                    self.hands_on_self(before, group, owner.as_deref());
                    self.pending.push((group.stream(), own.or_else(|| owner.clone())));
                }
                TokenTree::Ident(word) if word == "impl" && begins_item(before) => {
                    implemented = implemented_type(after).map(Rc::from);
                }
                TokenTree::Ident(word) => {
                    self.name(word.to_string(), before, after, owner.as_deref())
                }
                TokenTree::Literal(literal) => self.uses.format_string(&literal.to_string()),
                TokenTree::Punct(_) => {}
            }
        }
    }

    fn name(
        &mut self,
        name: String,
        before: &[TokenTree],
        after: &[TokenTree],
        owner: Option<&str>,
    ) {
        let uses = &mut self.uses;
        match name.trim_start_matches("r#") {
            "yytext" => uses.yytext = true,
            "yy" => {
                (uses.yy, uses.yy_escapes) =
                    (true, uses.yy_escapes || !is_punct(after.first(), '.'))
            }
            "None" => uses.none = true,
            "macro_rules" => uses.defines_macro = true,
            "let" => uses.has_let = true,
            _ if is_word(before.last(), "let") || is_word(before.last(), "mut") => {
                uses.variables.insert(name.clone());
            }
            _ => {}
        }
        if let Some(owner) = owner.filter(|_| is_word(before.last(), "fn")) {
            uses.types.entry(owner.into()).or_default().defined.insert(name);
            return;
        }
        let arguments = match after.first() {
            Some(TokenTree::Group(list)) if list.delimiter() == Delimiter::Parenthesis => {
                Some(list)
            }
            _ => None,
        };
        if !is_punct(before.last(), '.') || (arguments.is_none() && !is_punct(after.first(), ':')) {
            if let Some(variable) = declared_variable(before) {
                self.declared.entry(variable).or_default().push(name.clone());
            }
            uses.types.entry(name).or_default();
            return;
        }
        if let [.., TokenTree::Ident(receiver), _] = before {
            let (receiver, method) = (receiver.to_string(), name.clone());
            let is_nested = arguments.is_some_and(|list| mentions_early(list, &receiver));
            let nested = is_nested.then(|| name.clone());
            match owner {
                _ if receiver == "yy" => {
                    uses.yy_nested.extend(nested);
                    uses.yy_methods.insert(method);
                }
                Some(owner) if receiver == "self" => {
                    let typed = uses.types.entry(owner.into()).or_default();
                    typed.nested.extend(nested);
                    typed.methods.insert(method.clone());
                    typed.self_methods.insert(method);
                }
                _ => self.calls.push(MethodCall { receiver, method, is_nested }),
            }
        }
        uses.methods.insert(name);
    }

    /// Notes an argument that is `self`, or a borrow of it.
    fn hands_on_self(&mut self, before: &[TokenTree], list: &Group, owner: Option<&str>) {
        let Some(owner) = owner.filter(|_| list.delimiter() == Delimiter::Parenthesis) else {
            return;
        };
        let is_call = matches!(before, [.., first, TokenTree::Ident(_)] if !is_word(Some(first), "fn"))
            || matches!(before, [TokenTree::Ident(_)]);
        let trees = Vec::from_iter(list.stream());
        let mut arguments = trees.split(|tree| is_punct(Some(tree), ','));
        if is_call && arguments.any(|argument| is_word(argument.last(), "self")) {
            self.uses.types.entry(owner.into()).or_default().self_escapes = true;
        }
    }
}

/// As opposed to an `impl Trait` in a type.
fn begins_item(before: &[TokenTree]) -> bool {
    matches!(before.last(), None | Some(TokenTree::Group(_))) || is_punct(before.last(), ';')
}

/// The last name outside `< >` in the head of an `impl`.
fn implemented_type(head: &[TokenTree]) -> Option<String> {
    let (mut depth, mut name) = (0usize, None);
    for (at, token) in head.iter().enumerate() {
        match token {
            TokenTree::Group(block) if block.delimiter() == Delimiter::Brace => break,
            TokenTree::Ident(word) if word == "where" => break,
            TokenTree::Ident(word) if depth == 0 => name = Some(word.to_string()),
            TokenTree::Punct(sign) if sign.as_char() == '<' => depth += 1,
            TokenTree::Punct(sign)
                if sign.as_char() == '>' && !is_punct(head[..at].last(), '-') =>
            {
                depth = depth.saturating_sub(1);
            }
            _ => {}
        }
    }
    name
}

/// The `x` of `x: &'a mut ` or of `let mut x = `, if the tokens end so: a type's name may follow.
fn declared_variable(mut before: &[TokenTree]) -> Option<String> {
    if let [rest @ .., last] = before
        && is_word(Some(last), "mut")
    {
        before = rest;
    }
    if let [rest @ .., quote, _] = before
        && is_punct(Some(quote), '\'')
    {
        before = rest;
    }
    match before {
        [.., TokenTree::Ident(variable), colon, sign] if is_punct(Some(sign), '&') => {
            is_punct(Some(colon), ':').then(|| variable.to_string())
        }
        [.., TokenTree::Ident(variable), sign] => {
            (is_punct(Some(sign), ':') || is_punct(Some(sign), '=')).then(|| variable.to_string())
        }
        _ => None,
    }
}

/// Whether `name` is among the first tokens of the arguments. Reading them all, for each of many
/// calls within calls, would take quadratic time.
fn mentions_early(arguments: &Group, name: &str) -> bool {
    const MOST_TOKENS: usize = 200;
    let mut pending = vec![arguments.stream().into_iter()];
    for _ in 0..MOST_TOKENS {
        match pending.last_mut().map(Iterator::next) {
            Some(Some(TokenTree::Ident(word))) if word == name => return true,
            Some(Some(TokenTree::Group(group))) => pending.push(group.stream().into_iter()),
            Some(Some(_)) => {}
            Some(None) => drop(pending.pop()),
            None => break,
        }
    }
    false
}

fn imports(tokens: &TokenStream) -> Vec<String> {
    let trees = Vec::from_iter(tokens.clone());
    let statements = trees.split_inclusive(|tree| is_punct(Some(tree), ';'));
    let is_constant = |it: &[TokenTree]| is_word(it.first(), "const") && is_punct(it.get(2), ':');
    let imports = statements.filter(|it| is_word(it.first(), "use") || is_constant(it));
    imports.map(|it| TokenStream::from_iter(it.iter().cloned()).to_string()).collect()
}

fn is_word(token: Option<&TokenTree>, expected: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(word)) if word == expected)
}

impl Uses {
    fn format_string(&mut self, literal: &str) {
        for argument in format_arguments(literal) {
            match argument {
                "yytext" => self.yytext = true,
                "yy" => (self.yy, self.yy_escapes) = (true, true),
                _ => {}
            }
        }
    }
}

/// The variables that a literal names, if it is a format string.
pub fn format_arguments(literal: &str) -> impl Iterator<Item = &str> {
    literal.split('{').skip(1).filter_map(|rest| rest.split(['}', ':']).next()).map(str::trim_end)
}

/// `Token::Plus`, from that alone or from the likes of `{ return Some(Token::Plus); }`.
fn variant(tokens: &TokenStream) -> Option<String> {
    use TokenTree::{Group, Ident, Punct};
    let mut trees: Vec<TokenTree> = tokens.clone().into_iter().collect();
    loop {
        trees = match &trees[..] {
            [Ident(word), value @ .., Punct(_)] | [Ident(word), value @ ..] if word == "return" => {
                value.to_vec()
            }
            [Ident(word), Group(inner)] if word == "Some" || word == "Ok" => {
                inner.stream().into_iter().collect()
            }
            [Group(inner)] if inner.delimiter() != Delimiter::Bracket => {
                inner.stream().into_iter().collect()
            }
            _ => break,
        };
    }
    let is_path = trees.iter().all(|tree| matches!(tree, Ident(_)) || is_punct(Some(tree), ':'));
    let is_variant = trees.last()?.to_string().starts_with(char::is_uppercase);
    let path: String = trees.iter().map(TokenTree::to_string).collect();
    (is_path && is_variant).then(|| path.replace("$crate", "crate"))
}

pub fn is_punct(token: Option<&TokenTree>, expected: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == expected)
}
