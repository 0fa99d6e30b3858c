//! The spec's functions, the stubs, the stand-ins for flex's functions, and `main`.

use super::item;
use crate::port::flex::translate::Translation;
use crate::port::flex::translate::analysis::Caller;
use crate::port::flex::translate::facts::Parameter;
use crate::port::flex::translate::lower::Program;
use crate::port::flex::translate::pieces::Trees;
use crate::port::flex::translate::rust::{
    self, Function, Helper, Item, Lines, Printer, Rust, Stub, braced,
};
use crate::port::flex::translate::value::Ty;
use crate::port::flex::{c_tokens, comments};

/// What takes the place of each.
const HOOKS: [(&str, &str); 3] = [
    ("yywrap", "an `<<EOF>>` rule can go on with `yy.push_input(reader)`"),
    ("YY_INPUT", "implement `std::io::Read`, and give it to `Lexer::from_reader`"),
    ("YY_BREAK", "no action runs on into the next, and no code runs after each"),
];

/// Macros that flex's own code uses, and where.
const UNASKED: [(&str, &str); 2] = [
    ("yyterminate", "at the end of input, as an `<<EOF>>` rule can"),
    ("YY_FATAL_ERROR", "where lexgen gives an `Err`"),
];

pub fn write(
    program: Program,
    printer: &mut Printer,
    items: &[&Item],
    trees: &Trees,
    out: &mut Translation,
) {
    let has_tokens = items.iter().any(|item| {
        matches!(
            item,
            Item::Token(..)
                | Item::CharToken
                | Item::CodeToken
                | Item::Helper(Helper::TokenOf | Helper::OrEnd)
        )
    });
    for item in items {
        let name = printer.name(item);
        out.functions += &match item {
            Item::Function(function) => own_function(printer, &name, function),
            Item::Stub(call) => stub(program, &name, call),
            Item::Helper(it) => helper(program, printer, *it, has_tokens, out.needs_stream),
            _ => continue,
        };
        out.stubs += usize::from(matches!(item, Item::Stub(_)));
    }
    write_hooks(program, out);
    if let Some(main) = &trees.main {
        out.stubs += usize::from(!main.as_ref().is_ok_and(|body| rust::todos(body).is_empty()));
        let body = match main {
            Ok(body) => [
                vec!["let yy = &mut Lexer::from_reader(std::io::stdin());".into()],
                printer.statements(body),
            ]
            .concat(),
            Err(why) => left_to_do(&program.input.unit.functions["main"].source, "main", Some(why)),
        };
        let inside = [vec!["use super::*;".into(), String::new()], braced("pub fn main()", body)];
        out.functions +=
            &item(&["#[allow(unused, clippy::all)]"], braced("mod program", inside.concat()));
        out.functions += "// Imported with `*`, so that a `main` of your own, or `%option main`, takes its place.\n\
            #[allow(unused_imports)]\npub use self::program::*;\n\n";
    }
}

fn arrow(result: Ty) -> String {
    if result == Ty::Void { String::new() } else { format!(" -> {}", result.rust()) }
}

fn own_function(printer: &mut Printer, name: &str, function: &Function) -> String {
    let parameters = function.parameters.iter().map(|(local, ty)| {
        let local = Rust::from(Item::Local(local.clone()));
        let changes = |it: &Rust| it.changed_variable().is_some_and(|it| it.is_variable(&local));
        let keyword = if rust::any(&function.body, &changes) { "mut " } else { "" };
        format!("{keyword}{}: {}, ", printer.expression(&local), ty.as_parameter())
    });
    let head = format!(
        "fn {name}({}yy: &mut Lexer){}",
        String::from_iter(parameters),
        arrow(function.result)
    );
    item(&["#[allow(unused, clippy::all)]"], braced(&head, printer.statements(&function.body)))
}

/// The body of a stub.
fn left_to_do(c: &str, name: &str, why: Option<&String>) -> Lines {
    let why = why.map(|why| format!(": {why}")).unwrap_or_default();
    [comments::as_lines(c), vec![rust::todo_call(&format!("stub {name}{why}"))]].concat()
}

fn stub(program: Program, name: &str, call: &Stub) -> String {
    let (unit, signature) = (program.input.unit, &call.signature);
    let types = signature.parameters.iter().filter_map(|parameter| match parameter {
        Parameter::Context(_) => None,
        Parameter::Typed(ty) => Some(ty.as_parameter().into()),
        Parameter::Mutable(ty) => Some(format!("&mut {ty}")),
        Parameter::Mixed => Some("impl std::fmt::Debug".to_owned()),
    });
    let mut list: String =
        types.zip(1..).map(|(ty, number)| format!("_{number}: {ty}, ")).collect();
    list += if signature.is_variadic { "_rest: &[&dyn std::fmt::Debug], " } else { "" };
    let c_name = call.key.strip_suffix("()").unwrap_or(&call.key);
    let macros = Vec::from_iter(unit.macros.all(c_name).map(|it| &*it.source));
    let is_undecided = unit.macros.all(c_name).any(|it| !it.is_certain);
    let undecided =
        is_undecided.then(|| "an `#if` that the spec does not decide has a say in it".to_owned());
    let why = undecided.as_ref().or(program.functions.get(c_name).and_then(|it| it.as_ref().err()));
    let c = match unit.functions.get(c_name) {
        _ if !macros.is_empty() => macros.join("\n"),
        Some(function) => function.source.clone(),
        None => call.statement.to_string(),
    };
    let head = format!("fn {name}({list}_yy: &mut Lexer){}", arrow(signature.result));
    item(&[], braced(&head, left_to_do(&c, name, why)))
}

/// What steers flex's scanner and has no translation is a stub that nothing calls.
fn write_hooks(program: Program, out: &mut Translation) {
    let unit = program.input.unit;
    for (name, advice) in HOOKS {
        let function = unit.functions.get(name).filter(|it| it.body.is_some()).map(|it| &it.source);
        let usual_ends = ["{return1;}", "yywrap1", "yyscanner1", "YY_BREAKbreak;"];
        let is_unusual = |c: &&String| {
            let words = c_tokens::words(c).concat().replace(['(', ')'], "");
            !usual_ends.iter().any(|end| words.ends_with(end))
        };
        if let Some(c) =
            function.into_iter().chain(unit.macros.all(name).map(|it| &it.source)).find(is_unusual)
        {
            let heading = [&format!("/// Nothing calls this: {advice}."), "#[allow(dead_code)]"];
            let head = format!("fn hook_{}()", name.to_lowercase());
            out.functions += &item(&heading, braced(&head, left_to_do(c, name, None)));
            out.notes.push(format!("the C defines `{name}`: {advice}"));
            out.stubs += 1;
        }
    }
    for (name, place) in UNASKED {
        if unit.macros.all(name).next().is_some() {
            out.notes.push(format!("the C defines `{name}`, which flex also runs {place}"));
        }
    }
}

fn helper(
    program: Program,
    printer: &mut Printer,
    helper: Helper,
    has_tokens: bool,
    is_stream: bool,
) -> String {
    let keeping_line_start = |call| {
        format!(
            "let at_line_start = yy.at_line_start();\n{call};\nyy.set_line_start(at_line_start);"
        )
    };
    let (comment, signature, body) = match helper {
        Helper::Yylex => (
            "The next token as C has it.",
            "(yy: &mut Lexer) -> i32",
            format!(
                "match yy.next() {{\n    None => 0,\n    Some(Ok({},\n    Some(Err(error)) => {{\n        \
                 eprintln!(\"{{error}}\");\n        std::process::exit(2)\n    }}\n}}",
                if has_tokens { "token)) => token.code()" } else { "_)) => 1" }
            ),
        ),
        Helper::TokenOf => (
            "To flex's caller, 0 is no token.",
            "(code: i32) -> Option<Token>",
            format!("(code != 0).then_some(Token::{}(code))", printer.name(&Item::CodeToken)),
        ),
        Helper::OrEnd if program.analysis.caller == Caller::Resumes => (
            "`main` may call `yylex` again after a 0, so the scan goes on.",
            "(token: Option<Token>, _yy: &mut Lexer) -> Token",
            format!("token.unwrap_or(Token::{}(0))", printer.name(&Item::CodeToken)),
        ),
        Helper::OrEnd => (
            "To flex's caller, no token is the end of the input.",
            "(token: Option<Token>, yy: &mut Lexer) -> Option<Token>",
            "if token.is_none() {\n    yy.terminate();\n}\ntoken".into(),
        ),
        Helper::RunAgain => (
            "Has the `<<EOF>>` rules run again when this action is done, as flex does unless it ends the scan.",
            "(yy: &mut Lexer)",
            match is_stream {
                true => "yy.push_input(std::io::empty());".into(),
                false => "let end = yy.span().end;\nyy.seek(end);".into(),
            },
        ),
        Helper::Condition => {
            let mut all = Vec::from_iter(program.input.conditions.values());
            all.sort();
            let all = String::from_iter(all.iter().map(|it| format!("    LexerCondition::{},\n", it.1)));
            ("The start condition that has this number in flex.", "(number: i32) -> LexerCondition", format!("[\n{all}][number as usize]"))
        }
        Helper::Input if program.input.has_anchors => (
            "The next byte, or 0 at the end. It decides whether `^` matches next.",
            "(yy: &mut Lexer) -> i32",
            "let byte = yy.input();\nyy.set_line_start(matches!(byte, None | Some(b'\\n')));\nbyte.map_or(0, i32::from)".into(),
        ),
        Helper::Input => ("The next byte, or 0 at the end.", "(yy: &mut Lexer) -> i32", "yy.input().map_or(0, i32::from)".into()),
        Helper::Unput => ("In flex this does not change whether `^` matches next.", "(byte: u8, yy: &mut Lexer)", keeping_line_start("yy.unput(byte)")),
        Helper::Yyless => ("In flex this does not change whether `^` matches next.", "(length: usize, yy: &mut Lexer)", keeping_line_start("yy.less(length)")),
    };
    let head = format!("fn {}{signature}", printer.helper(helper));
    item(&[&format!("/// {comment}")], braced(&head, body.lines().map(String::from).collect()))
}
