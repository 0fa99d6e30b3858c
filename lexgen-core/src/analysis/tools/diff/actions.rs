//! Which actions count as the same.

use super::Criterion;
use crate::spec::{Code, EofRule, Shape, Spec, Unmatched};
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use rustc_hash::FxHashMap;

/// Equal for actions that are the same.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Action {
    Unmatched { echoed: bool, merged: bool },
    Numbered(u32),
}

pub(super) struct Actions {
    criterion: Criterion,
    numbers: FxHashMap<String, u32>,
}

impl Actions {
    pub fn new(criterion: Criterion) -> Self {
        Self { criterion, numbers: FxHashMap::default() }
    }

    /// For each rule, and last for unmatched input.
    pub fn of_rules(&mut self, spec: &Spec) -> Vec<Action> {
        let by_code = self.criterion == Criterion::Actions;
        let of_rule = |rule| match by_code {
            true => self.of_code(spec.action(rule)),
            false => Action::Numbered(rule.0),
        };
        let echoed = by_code && spec.options.unmatched == Unmatched::Echo;
        let merged = spec.options.merge_unmatched;
        spec.rule_ids().map(of_rule).chain([Action::Unmatched { echoed, merged }]).collect()
    }

    /// `<<EOF>>` rules have no numbers. By its code, an empty one is as good as none.
    pub fn of_eof(&mut self, spec: &Spec, rule: Option<&EofRule>) -> Option<Action> {
        let code = &spec.actions[rule?.action.index()];
        match self.criterion {
            Criterion::Actions => (code.shape != Shape::Empty).then(|| self.of_code(code)),
            Criterion::RuleNumbers => Some(Action::Numbered(0)),
        }
    }

    fn of_code(&mut self, code: &Code) -> Action {
        let mut text = String::new();
        match code.text.parse() {
            _ if code.shape == Shape::Empty => {}
            Ok(tokens) => spell(unwrapped(tokens), &mut text),
            Err(_) => text.clone_from(&code.text),
        }
        let next = self.numbers.len() as u32;
        Action::Numbered(*self.numbers.entry(text).or_insert(next))
    }
}

/// Makes `{ return x; }` and `x` the same.
fn unwrapped(tokens: TokenStream) -> Vec<TokenTree> {
    let is_end = |token: &TokenTree| matches!(token, TokenTree::Punct(it) if it.as_char() == ';');
    let mut tokens: Vec<TokenTree> = tokens.into_iter().collect();
    while let [TokenTree::Group(block)] = &tokens[..]
        && block.delimiter() == Delimiter::Brace
    {
        tokens = block.stream().into_iter().collect();
    }
    if let [TokenTree::Ident(keyword), rest @ ..] = &tokens[..]
        && keyword == "return"
    {
        return rest.iter().take_while(|token| !is_end(token)).cloned().collect();
    }
    tokens
}

fn spell(tokens: Vec<TokenTree>, text: &mut String) {
    for (index, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Group(group) => {
                *text += &format!("{:?}( ", group.delimiter());
                spell(group.stream().into_iter().collect(), text);
                text.push(')');
            }
            _ => *text += &token.to_string(),
        }
        // Only in `&&` and `||` can a blank between two signs give other code that compiles.
        let is_joined = matches!((token, tokens.get(index + 1)),
            (TokenTree::Punct(sign), Some(TokenTree::Punct(next)))
                if sign.spacing() == Spacing::Joint
                    && matches!([sign.as_char(), next.as_char()], ['&', '&'] | ['|', '|']));
        if !is_joined {
            text.push(' ');
        }
    }
}
