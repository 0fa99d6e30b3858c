//! Translates an action that is only a sequence of flex's own calls and a `return`.

use super::c_tokens::{self, Kind, character, integer};
use super::comments;
use super::names::{Tokens, Valued};
use super::survey::Survey;
use std::collections::HashMap;

pub struct Translator<'a> {
    pub survey: &'a Survey,
    pub conditions: &'a HashMap<String, String>,
    pub tokens: Tokens,
}

/// What the statements so far have done to the rest of their action.
#[derive(Debug, Clone, Copy, Default)]
struct Progress {
    /// Control has left the action, so the rest never runs.
    ended: bool,
    /// C's `yytext` is now `yy.text()`.
    shortened: bool,
    /// `unput` has overwritten C's `yytext`.
    overwritten: bool,
}

impl Translator<'_> {
    /// The action in Rust, with its layout and comments; `None` if any of it is not plain.
    pub fn action(&mut self, code: &str) -> Option<String> {
        let mut rust = String::new();
        let mut progress = Progress::default();
        let mut depth = 0_usize;
        let mut statement: Vec<&str> = Vec::new();
        // Comments from within a statement come after it.
        let mut inner_comments = String::new();
        for token in c_tokens::tokens(code) {
            match (token.kind, token.text) {
                (Kind::Space, space) if statement.is_empty() => rust.push_str(space),
                (Kind::Space, _) => {}
                (Kind::Comment, comment) if statement.is_empty() => {
                    rust.push_str(&comments::convert(comment))
                }
                (Kind::Comment, comment) => {
                    inner_comments
                        .extend([" ", &comments::enclose(comment[2..].trim_end_matches("*/"))]);
                }
                (_, "{") if statement.is_empty() => {
                    depth += 1;
                    rust.push('{');
                }
                (_, "}") if statement.is_empty() => {
                    depth = depth.checked_sub(1)?;
                    rust.push('}');
                }
                (_, ";") if statement.is_empty() => {
                    rust.push_str(if rust.is_empty() { ";" } else { "" })
                }
                (_, word) => {
                    statement.extend(Some(word).filter(|&word| word != ";"));
                    // `REJECT` is a block, and so needs no semicolon.
                    if word == ";" || statement == ["REJECT"] {
                        let is_reachable = !progress.ended;
                        let translated =
                            self.statement(&std::mem::take(&mut statement), &mut progress)?;
                        rust.push_str(if is_reachable { &translated } else { "" });
                        rust.push_str(&std::mem::take(&mut inner_comments));
                    }
                }
            }
        }
        (depth == 0 && statement.is_empty()).then(|| rust.trim().into())
    }

    fn statement(&mut self, words: &[&str], progress: &mut Progress) -> Option<String> {
        let (&first, rest) = words.split_first()?;
        if self.survey.redefines(first) {
            return None;
        }
        // A reentrant scanner hands itself to each call.
        let argument = match without_parentheses(rest) {
            ["yyscanner"] => &[],
            [argument @ .., ",", "yyscanner"] => argument,
            argument => argument,
        };
        progress.ended |= matches!(first, "return" | "break" | "REJECT" | "yyterminate");
        let call = match (first, argument) {
            ("return", value) => return self.returned(value, *progress),
            ("break", []) => return Some(String::new()),
            ("BEGIN", target) => format!("begin({})", self.condition(target)?),
            ("yy_push_state", target) => format!("push_state({})", self.condition(target)?),
            ("yy_pop_state", []) => "pop_state()".into(),
            ("ECHO", []) if !progress.overwritten => "echo()".into(),
            ("REJECT", []) => "reject()".into(),
            ("yymore", []) => "more()".into(),
            ("yyterminate", []) => "terminate()".into(),
            ("yy_set_bol", [flag]) => format!("set_line_start({})", integer(flag)? != 0),
            ("yyless", length) => {
                let length = match length {
                    ["yyleng"] => format!("{}.len()", text(*progress)?),
                    ["yyleng", "-", count] => {
                        format!("{}.len() - {}", text(*progress)?, integer(count)?)
                    }
                    [count] => integer(count)?.to_string(),
                    _ => return None,
                };
                progress.shortened = true;
                format!("less({length})")
            }
            ("unput", value) => {
                let value = byte(value, *progress)?;
                progress.overwritten = true;
                format!("unput({value})")
            }
            _ => return None,
        };
        Some(format!("yy.{call};"))
    }

    fn condition(&self, words: &[&str]) -> Option<String> {
        match words {
            ["0"] => Some("INITIAL".into()),
            ["YY_START" | "YYSTATE"] => Some("yy.condition()".into()),
            // A name with a dash in it is several words to C.
            name => self.conditions.get(&name.concat()).cloned(),
        }
    }

    fn returned(&mut self, value: &[&str], progress: Progress) -> Option<String> {
        let number = match value {
            ["YY_NULL"] => Some(0),
            [word] => integer(word).or(character(word).filter(|&value| value == 0).map(i32::from)),
            ["-", word] => integer(word).map(|value| -value),
            _ => None,
        };
        let token = match (number, byte(value, progress)) {
            // To flex's caller, 0 is the end of the input.
            (Some(0), _) => return Some("yy.terminate();".into()),
            (Some(number), _) => self.tokens.with_value(Valued::Code, &number.to_string()),
            (_, Some(byte)) => self.tokens.with_value(Valued::Char, &byte),
            _ => self.tokens.named(last_name(value)?)?,
        };
        Some(format!("return {token};"))
    }
}

/// The names in an action's `return NAME;` statements, wherever those stand.
pub fn returned_names(code: &str, survey: &Survey) -> Vec<String> {
    let words = c_tokens::words(code);
    let statements = words.split(|&word| word == ";");
    let values = statements
        .filter_map(|words| Some(&words[words.iter().rposition(|&word| word == "return")? + 1..]));
    let names = values.filter_map(|value| last_name(without_parentheses(value)));
    names.filter(|name| survey.could_be_token(name)).map(String::from).collect()
}

/// `NAME`, or C++'s `parser::token::NAME`.
fn last_name<'a>(words: &[&'a str]) -> Option<&'a str> {
    let (&name, path) = words.split_last()?;
    path.chunks(3).all(|scope| matches!(scope, [_, ":", ":"])).then_some(name)
}

/// `(a) + (b)` loses its ends too, but then matches no plain form.
fn without_parentheses<'w, 'a>(mut words: &'w [&'a str]) -> &'w [&'a str] {
    while let ["(", inner @ .., ")"] = words {
        words = inner;
    }
    words
}

fn text(progress: Progress) -> Option<&'static str> {
    (!progress.overwritten).then_some(if progress.shortened { "yy.text()" } else { "yytext" })
}

fn byte(words: &[&str], progress: Progress) -> Option<String> {
    let uncast = match words {
        ["(", "int" | "char", ")", value @ ..] | ["(", "unsigned", "char", ")", value @ ..] => {
            value
        }
        value => value,
    };
    match uncast {
        ["*", "yytext"] | ["yytext", "[", "0", "]"] => Some(format!("{}[0]", text(progress)?)),
        [word] => character(word).map(|byte| match byte {
            b'"' => "b'\"'".into(),
            _ => format!("b'{}'", byte.escape_ascii()),
        }),
        _ => None,
    }
}
