//! The functions and stubs that the translated code refers to.

use super::facts::Parameter;
use super::value::Ty;
use super::{Lines, Need, Translation, Translator, braced};
use crate::port::flex::{c_tokens, comments, support};
use std::collections::HashSet;

/// What takes the place of each.
const HOOKS: [(&str, &str); 3] = [
    ("yywrap", "an `<<EOF>>` rule can go on with `yy.push_input(reader)`"),
    ("YY_INPUT", "implement `std::io::Read`, and give it to `Lexer::from_reader`"),
    ("YY_BREAK", "no action runs on into the next, and no code runs after each"),
];

const OPAQUE: &str = "\
/// Stands for a value whose type is not in the spec. Give the stubs that pass it its real type.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Opaque {}
";

const IS_TRUE: &str = "\
impl Opaque {
    /// Whether C takes it for true: it is not null, or not zero.
    fn is_true(self) -> bool {
        todo!(\"stub is_true\")
    }
}
";

/// `lines` as text, with an empty line after them.
pub fn item(lines: Lines) -> String {
    lines.join("\n") + "\n\n"
}

pub fn with_heading(heading: &[&str], lines: Lines) -> String {
    item(heading.iter().map(|&line| line.to_owned()).chain(lines).collect())
}

impl Translator<'_> {
    pub(super) fn write_items(&mut self, out: &mut Translation) {
        let main = self.unit.functions.get("main").filter(|main| main.source.ends_with('}'));
        let main_body = main.and_then(|main| self.main(main));
        self.frame.needs.extend(main_body.iter().flat_map(|body| body.1.needs.clone()));
        let needs = self.all_needs();
        for need in &needs {
            out.functions += &self.function_item(need, &needs).unwrap_or_default();
            out.stubs += usize::from(matches!(need, Need::Stub { .. }));
        }
        self.write_hooks(out);
        if let Some(main) = main {
            out.has_main = main_body.is_some();
            out.stubs +=
                usize::from(main_body.as_ref().is_none_or(|body| !body.1.todos.is_empty()));
            out.functions += &program(main_body.map(|body| body.0), &main.source);
        }
        let state = self.state(&needs, &mut out.notes);
        let pieces =
            out.actions.iter().chain(&out.prologue).chain(&out.before).chain(&out.first_call);
        let code = pieces
            .flat_map(|piece| &piece.lines)
            .fold(out.functions.clone() + &state, |all, line| all + line);
        let tokens =
            self.tokens(&needs, code.contains("Option<Token>") || code.contains(": Token,"), out);
        (out.has_tokens, out.has_state) = (!tokens.is_empty(), !state.is_empty());
        out.types = tokens + &state + &self.constants(&needs);
        if code.contains("Opaque") || out.types.contains("Opaque") {
            out.types += OPAQUE;
            if code.contains(".is_true()") {
                out.functions += &format!("{IS_TRUE}\n");
                out.stubs += 1;
            }
        }
        out.functions += &support::module_for(&code);
    }

    /// What steers flex's scanner and has no translation is a stub that nothing calls.
    fn write_hooks(&self, out: &mut Translation) {
        for (name, advice) in HOOKS {
            let function =
                self.unit.functions.get(name).map(|it| &it.source).filter(|c| c.ends_with('}'));
            let Some(c) = function.or(self.unit.macros.get(name).map(|it| &it.source)) else {
                continue;
            };
            let words = c_tokens::words(c).concat().replace(['(', ')'], "");
            let is_usual = ["{return1;}", "yywrap1", "yyscanner1", "YY_BREAKbreak;"]
                .iter()
                .any(|end| words.ends_with(end));
            if !is_usual {
                let body =
                    [comments::as_lines(c), vec![format!("todo!(\"stub {name}\")")]].concat();
                let heading =
                    [&format!("/// Nothing calls this: {advice}."), "#[allow(dead_code)]"];
                out.functions += &with_heading(
                    &heading,
                    braced(&format!("fn hook_{}()", name.to_lowercase()), body),
                );
                out.notes.push(format!("the C defines `{name}`: {advice}"));
                out.stubs += 1;
            }
        }
        if self.unit.macros.get("yyterminate").is_some() {
            let advice = "flex also runs it at the end of input, as an `<<EOF>>` rule can";
            out.notes.push(format!("the C defines `yyterminate`: {advice}"));
        }
    }

    /// Each once, in the order of first use, with what those need in turn.
    fn all_needs(&self) -> Vec<Need> {
        let (mut pending, mut seen, mut all) =
            (self.frame.needs.clone(), HashSet::new(), Vec::new());
        let mut at = 0;
        while let Some(need) = pending.get(at).cloned() {
            at += 1;
            let identity = match &need {
                Need::Stub { key, name, .. } => {
                    Need::Stub { key: key.clone(), name: name.clone(), c: "".into() }
                }
                other => other.clone(),
            };
            if !seen.insert(identity) {
                continue;
            }
            match &need {
                Need::Function(name) => pending.extend(
                    self.functions.get(name).into_iter().flatten().flat_map(|it| it.needs.clone()),
                ),
                Need::Field(key) => {
                    pending.extend(self.fields[key].iter().flat_map(|it| it.needs.clone()))
                }
                _ => {}
            }
            all.push(need);
        }
        all
    }

    fn function_item(&mut self, need: &Need, needs: &[Need]) -> Option<String> {
        let function = |heading: &str, head: &str, body: &[&str]| {
            with_heading(
                &[heading],
                braced(head, body.iter().map(|&line| line.to_owned()).collect()),
            )
        };
        Some(match need {
            Need::Stub { key, name, c } => self.stub(key, name, c),
            Need::Function(name) => item(self.functions.get(name)?.as_ref()?.lines.clone()),
            Need::TokenOf => function(
                "/// To flex's caller, 0 is the end of the input.",
                "fn token_of(code: i32, yy: &mut Lexer) -> Option<Token>",
                &[
                    "if code == 0 {",
                    "    yy.terminate();",
                    "}",
                    &format!(
                        "(code != 0).then_some(Token::{}(code))",
                        self.variant_names.name("a code", "Code")
                    ),
                ],
            ),
            Need::Yylineno => function(
                "/// The line on which the token ends.",
                "fn yylineno(yy: &Lexer) -> i32",
                &[
                    "let inside = yy.slice().iter().filter(|&&byte| byte == b'\\n').count();",
                    &format!(
                        "(yy.line() + inside) as i32 + {}",
                        self.fields["yylineno"].as_ref()?.variable.code
                    ),
                ],
            ),
            Need::Yylex => function(
                "/// The next token as C has it.",
                "fn yylex(yy: &mut Lexer) -> i32",
                &[
                    "match yy.next() {",
                    "    None => 0,",
                    if self.has_codes(needs) {
                        "    Some(Ok(token)) => token.code(),"
                    } else {
                        "    Some(Ok(_)) => 1,"
                    },
                    "    Some(Err(error)) => {",
                    "        eprintln!(\"{error}\");",
                    "        std::process::exit(2)",
                    "    }",
                    "}",
                ],
            ),
            _ => return None,
        })
    }

    fn stub(&self, key: &str, name: &str, c: &str) -> String {
        let signature = &self.facts.signatures[key];
        let types = signature.parameters.iter().filter_map(|parameter| match parameter {
            Parameter::Context(_) => None,
            Parameter::Typed(ty) => Some(ty.as_parameter().into()),
            Parameter::Mutable(ty) => Some(format!("&mut {}", ty.rust())),
            Parameter::Mixed => Some("impl std::fmt::Debug".to_owned()),
        });
        let mut list: String =
            types.zip(1..).map(|(ty, number)| format!("_{number}: {ty}, ")).collect();
        list += if signature.is_variadic { "_rest: &[&dyn std::fmt::Debug], " } else { "" };
        let arrow = if signature.result == Ty::Void {
            String::new()
        } else {
            format!(" -> {}", signature.result.rust())
        };
        let body = [comments::as_lines(c), vec![format!("todo!(\"stub {name}\")")]].concat();
        item(braced(&format!("fn {name}({list}_yy: &mut Lexer){arrow}"), body))
    }
}

/// `main`, or a stub for it.
fn program(body: Option<Lines>, c: &str) -> String {
    let body = match body {
        Some(lines) => {
            [vec!["let yy = &mut Lexer::from_reader(std::io::stdin());".into()], lines].concat()
        }
        None => [comments::as_lines(c), vec!["todo!(\"stub main\")".into()]].concat(),
    };
    let inside =
        [vec!["use super::*;".into(), String::new()], braced("pub fn main()", body)].concat();
    with_heading(&["#[allow(unused, clippy::all)]"], braced("mod program", inside))
        + "// Imported with `*`, so that a `main` of your own, or `%option main`, takes its place.\n\
           #[allow(unused_imports)]\npub use self::program::*;\n\n"
}
