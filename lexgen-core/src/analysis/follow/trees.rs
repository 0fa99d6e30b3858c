//! Rust or C as words and bracketed groups, without its comments and the contents of its literals.

use crate::spec::Dialect;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// Brackets of C that nest deeper are read as words, so that no walk can run out of stack. The
/// reader of a spec has bounded Rust's.
const DEEPEST: usize = 100;

#[derive(Debug, Clone)]
pub enum Tree {
    /// A name, a number or a mark. `::` and `->` are one word, and any other literal is `"`.
    Word(String),
    /// The opening bracket, and what is inside.
    Group(char, Vec<Tree>),
    /// `#define`, with its name and its body.
    Define(String, Vec<Tree>),
    /// Any other line for C's preprocessor.
    Directive,
}

impl Tree {
    /// Empty for what is not a word.
    pub fn word(&self) -> &str {
        if let Self::Word(word) = self { word } else { "" }
    }

    pub fn inside(&self, bracket: char) -> Option<&[Tree]> {
        match self {
            Self::Group(opening, inside) if *opening == bracket => Some(inside),
            _ => None,
        }
    }
}

/// The word at `index`, or an empty one.
pub fn word_at(trees: &[Tree], index: usize) -> &str {
    trees.get(index).map_or("", Tree::word)
}

pub fn is_name(word: &str) -> bool {
    word.starts_with(|first: char| first == '_' || first.is_alphabetic())
}

pub fn parse(text: &str, dialect: Dialect) -> Vec<Tree> {
    match dialect {
        Dialect::Lexgen => rust(text.parse().unwrap_or_default()),
        Dialect::Flex => c(&mut &*text.replace("\\\n", ""), 0, false),
    }
}

fn rust(tokens: TokenStream) -> Vec<Tree> {
    let mut trees = Vec::new();
    for token in tokens {
        let tree = match token {
            TokenTree::Group(group) => match group.delimiter() {
                Delimiter::Brace => Tree::Group('{', rust(group.stream())),
                Delimiter::Bracket => Tree::Group('[', rust(group.stream())),
                Delimiter::Parenthesis | Delimiter::None => Tree::Group('(', rust(group.stream())),
            },
            _ => match (trees.last_mut(), token.to_string()) {
                (Some(Tree::Word(last)), next)
                    if ["::", "->"].contains(&&*format!("{last}{next}")) =>
                {
                    last.push_str(&next);
                    continue;
                }
                (_, word) if word.contains('"') => Tree::Word("\"".into()),
                (_, word) => Tree::Word(word.trim_start_matches("r#").into()),
            },
        };
        trees.push(tree);
    }
    trees
}

/// Reads up to the bracket that closes the current group, or the end of a directive's line.
fn c(text: &mut &str, depth: usize, in_directive: bool) -> Vec<Tree> {
    let mut trees = Vec::new();
    // The brackets that were opened below `DEEPEST`.
    let mut flattened = 0;
    while !(in_directive && text.starts_with('\n')) {
        let word = next_c_word(text);
        let Some(first) = word.chars().next() else { break };
        trees.push(match first {
            _ if first.is_whitespace() || word.starts_with("/*") || word.starts_with("//") => {
                continue;
            }
            '"' | '\'' => Tree::Word("\"".into()),
            '(' | '[' | '{' if depth < DEEPEST => {
                Tree::Group(first, c(text, depth + 1, in_directive))
            }
            '(' | '[' | '{' => {
                flattened += 1;
                Tree::Word("if".into())
            }
            ')' | ']' | '}' if flattened > 0 => {
                flattened -= 1;
                continue;
            }
            ')' | ']' | '}' if depth > 0 => break,
            '#' if !in_directive => directive(text),
            _ => Tree::Word(word.into()),
        });
    }
    trees
}

fn directive(text: &mut &str) -> Tree {
    let mut next_word = || {
        *text = text.trim_start_matches([' ', '\t']);
        if text.starts_with(|first: char| first.is_alphabetic() || first == '_') {
            next_c_word(text)
        } else {
            ""
        }
    };
    let name = (next_word() == "define").then(next_word);
    let has_parameters = text.starts_with('(');
    let body = c(text, 0, true).into_iter().skip(has_parameters.into());
    name.map_or(Tree::Directive, |name| Tree::Define(name.into(), body.collect()))
}

/// Takes a name, a number, a literal, a comment, a mark or a blank off the front of `text`.
fn next_c_word<'a>(text: &mut &'a str) -> &'a str {
    let in_name = |character: char| character == '_' || character.is_alphanumeric();
    let length = match text.chars().next() {
        None => Some(0),
        Some('/') if text.starts_with("//") => text.find('\n'),
        Some('/') if text.starts_with("/*") => text[2..].find("*/").map(|inside| inside + 4),
        Some(':' | '-') if text.starts_with("::") || text.starts_with("->") => Some(2),
        Some(quote @ ('"' | '\'')) => {
            let mut is_escaped = false;
            let ends = |character: char| {
                let ends = character == '\n' || (character == quote && !is_escaped);
                is_escaped = character == '\\' && !is_escaped;
                ends
            };
            text[1..]
                .find(ends)
                .map(|inside| inside + 1 + usize::from(text[inside + 1..].starts_with(quote)))
        }
        Some(first) if in_name(first) => text.find(|character| !in_name(character)),
        Some(first) => Some(first.len_utf8()),
    };
    let (word, rest) = text.split_at(length.unwrap_or(text.len()));
    *text = rest;
    word
}
