//! The part of a scanner that its user sees: their code, and the public types.

use super::actions::{self, Source};
use super::engine::module_name;
use super::template;
use super::writer::Writer;
use crate::emit::plan::Plan;
use crate::spec::Code;

pub fn interface(plan: &Plan<'_>, file_name: &str) -> String {
    let (options, code) = (&plan.spec.options, &plan.spec.code);
    let source = Source::new(file_name);
    let name = options.name.as_str();
    let error = options.error.clone().unwrap_or_else(|| format!("{name}Error"));
    let token = options.token.as_deref().unwrap_or("i32");
    let conditions: Vec<String> =
        plan.spec.conditions.iter().map(|condition| identifier(&condition.name)).collect();
    let each = |form: &dyn Fn(&str) -> String, between: &str| {
        conditions.iter().map(|name| form(name)).collect::<Vec<_>>().join(between)
    };
    let documented = if options.attributes.contains("doc") || options.attributes.contains("///") {
        ""
    } else {
        "/// A scanner: an iterator over the tokens of its input.\n"
    };
    let (text, symbol) = if plan.features.text { ("str", "char") } else { ("[u8]", "u8") };
    let any_bytes = template::select(
        "(impl ::core::convert::AsRef<[u8]> + ?::core::marker::Sized)",
        &plan.features,
    );
    let source_type = if plan.features.text { "str" } else { any_bytes.trim_end() };
    let types = template::fill(
        &template::select(include_str!("interface.txt"), &plan.features),
        &[
            ("Lexer", name),
            ("engine", &module_name(plan)),
            ("visibility", &options.visibility),
            ("attributes", format!("{documented}{}", options.attributes).trim_end()),
            ("Token", token),
            ("Error", &error),
            ("State", options.state.as_deref().unwrap_or("()")),
            ("Text", text),
            ("Symbol", symbol),
            ("Source", source_type),
            ("borrow", if plan.features.stream { "" } else { "'input " }),
            (
                "variants",
                &each(
                    &|condition| format!("    /// The condition `{condition}`.\n    {condition},"),
                    "\n",
                ),
            ),
            ("conditions", &each(&|condition| format!("{name}Condition::{condition}"), ", ")),
            (
                "constants",
                &each(
                    &|condition| {
                        format!(
                            "        #[allow(dead_code)] const {condition}: {name}Condition = {name}Condition::{condition};"
                        )
                    },
                    "\n",
                ),
            ),
            ("next", actions::next(plan, &source, &format!("{token}, {error}")).trim_end()),
        ],
    );
    let mut out = Writer::default();
    out.line(source.banner());
    code.top.iter().chain(&code.header).for_each(|code| items(code, &source, &mut out));
    out.line("");
    out.verbatim(types.trim_end());
    code.epilogue.iter().for_each(|code| items(code, &source, &mut out));
    out.finish()
}

fn items(code: &Code, source: &Source, out: &mut Writer) {
    if !code.text.trim().is_empty() {
        out.line("");
        out.line(source.place(code.line));
        out.verbatim(code.text.trim_end());
    }
}

/// A raw identifier if the name is, or may become, a keyword. Those are all in lower case.
fn identifier(name: &str) -> String {
    let is_keyword = name == "gen" || syn::parse_str::<syn::Ident>(name).is_err();
    if is_keyword { format!("r#{name}") } else { name.to_owned() }
}

pub fn skeleton_main(plan: &Plan<'_>, file_name: &str) -> String {
    let mut out = Writer::default();
    out.line(Source::new(file_name).banner());
    out.line("");
    out.open("fn main() -> std::process::ExitCode {");
    out.line(format!(
        "use {}::{{generated, input::Input, scanner::Scanner, skeleton}};",
        module_name(plan)
    ));
    out.lines(
        "let call = skeleton::read_call();
let mut scanner = Scanner::new(Input::new(skeleton::checked_text(&call.input)));
scanner.begin(call.condition);
skeleton::print_tokens(scanner, |action| match action {
    generated::END => None,
    generated::UNMATCHED => Some(0),
    _ => Some(action + 1),
})",
    );
    out.close("}");
    out.finish()
}
