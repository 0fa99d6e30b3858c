//! The spec of a scanner whose actions and parser make the calls that a tape tells them to.

/// The word of the scanners that have a call, its pattern, and its code. The calls stand in the spec
/// itself, since a scanner may have only those that its spec makes.
const CALLS: &[(&str, &str, &str)] = &[
    ("!feed", "Bump(length)", "yy.bump(length)"),
    ("!feed", "Input", "answer(Answer::Symbol(yy.input().map(u32::from)))"),
    ("!feed", "Peek", "answer(Answer::Symbol(yy.peek().map(u32::from)))"),
    ("", "Less(length)", "yy.less(length)"),
    ("", "Begin(other)", "yy.begin(CONDITIONS[other as usize])"),
    ("", "Terminate", "yy.terminate()"),
    ("", "StartPlace", "answer(Answer::Located(place((yy.line(), yy.column()))))"),
    ("", "EndPlace", "answer(Answer::Located(place((yy.end_line(), yy.end_column()))))"),
    (
        "",
        "Look",
        "answer(Answer::Seen {
            span: yy.span(),
            slice: bytes(yy.slice()),
            ahead: ahead(yy.remainder()),
            line_start: yy.at_line_start(),
            other: yy.condition() == LexerCondition::OTHER,
        })",
    ),
    ("+stack", "Push(other)", "yy.push_state(CONDITIONS[other as usize])"),
    ("+stack", "Pop", "yy.pop_state()"),
    ("+stack", "Top", "answer(Answer::Number(usize::from(yy.top_state() == CONDITIONS[1])))"),
    ("+more", "More", "yy.more()"),
    ("+reject", "Reject", "yy.reject()"),
    ("+echo", "Echo", "yy.echo()"),
    ("+unput", "Unput(symbol)", "yy.unput(symbol as _)"),
    ("+push_input", "PushInput(input)", "yy.push_input(Pieces::new(&input))"),
    ("+push_input", "Depth", "answer(Answer::Number(yy.input_depth()))"),
    ("+set_line_start", "SetLineStart(said)", "yy.set_line_start(said)"),
    ("+memory", "Seek(offset)", "yy.seek(offset)"),
    ("+memory", "Locate(offset)", "answer(Answer::Located(place(yy.locate(offset))))"),
    ("+memory", "Checkpoint", "{ let saved = yy.checkpoint(); yy.state.push(saved) }"),
    ("+memory", "Rewind(at)", "{ let saved = yy.state[at].clone(); yy.rewind(&saved) }"),
    ("+mark_start", "MarkStart", "yy.mark_start()"),
    ("+emit", "Emit(token)", "yy.emit(token)"),
    ("+emit", "EmitAt(token, span)", "yy.emit_at(token, span)"),
    ("+set_line", "SetLine(line)", "yy.set_line(line)"),
];

/// The calls that only a parser makes. Checkpoints stay out of a clone, whose cost they would be.
const PARSER_CALLS: &[(&str, &str, &str)] = &[
    ("+memory", "Clone", "{ let state = take(&mut yy.state); yy = yy.clone(); yy.state = state }"),
    (
        "+memory",
        "Renew",
        "{ let saved = yy.checkpoint(); yy = Lexer::with_state(input, yy.state); yy.rewind(&saved) }",
    ),
];

/// The word of the scanners that have a rule, its pattern, and the model's name for its action.
/// With `+few` rules, each of them has code that is inlined.
const RULES: &[(&str, &str, &str)] = &[
    ("!+few", "if", "Constant(1)"),
    ("!+few", "in", "Constant(2)"),
    ("!+few", "int", "Constant(3)"),
    ("+anchor", r"\A#!.*", "Scripted"),
    ("!+few", r"\%.*", "Scripted"),
    ("+look-ahead", r#"\"[^"]*\""#, "Scripted"),
    ("+line-end", r"\-\r", "Scripted"),
    ("+look-ahead", r"[0-9]+/\.\.", "Scripted"),
    ("+look-ahead", r"[0-9]+/[ a-z]*;", "Scripted"),
    ("+look-ahead", r"\</{!}\<=", "Scripted"),
    ("+captures", r"(?<key>[a-z]+)=(?<value>[0-9]*)", "Scripted"),
    ("!+few", r"[^\x00-\x7f]+", "Scripted"),
    ("!+few", "^#[a-z]*", "Scripted"),
    ("!+few", "[a-z]+", "Scripted"),
    ("", r"<OTHER>[^?;\r]", "Scripted"),
    ("!+few", "[0-9]+", "Length"),
    ("!+few", r"\>\>", "Constant(4)"),
    ("!+few", r"\>", "Constant(5)"),
    ("!+few", "#", "Constant(6)"),
    ("", "<*>;", "Constant(7)"),
    ("+line-end", r"\-$", "Constant(8)"),
    ("", r"[ \t\r\n]+", "Skip"),
    ("", "<OTHER>^[^;][a-z]*", "Constant(9)"),
    ("", "<OTHER>[a-z]+", "Skip"),
];

/// The options of a scanner, and after a `+` what else its spec has.
pub struct Words<'a>(pub Vec<&'a str>);

impl Words<'_> {
    /// `!word` is for the scanners without that word.
    fn has(&self, word: &str) -> bool {
        let lacks = |word| !self.0.contains(&word);
        word.is_empty() || word.strip_prefix('!').map_or(!lacks(word), lacks)
    }

    fn only(&self, word: &str, text: &str) -> String {
        if self.has(word) { text.into() } else { String::new() }
    }

    fn select<'a>(&self, table: &[(&str, &'a str, &'a str)]) -> Vec<(&'a str, &'a str)> {
        table.iter().filter(|row| self.has(row.0)).map(|row| (row.1, row.2)).collect()
    }

    fn arms(&self, calls: &[(&str, &str, &str)]) -> String {
        let arm = |(call, code)| format!("Call::{call} => {code},\n");
        self.select(calls).into_iter().map(arm).collect()
    }

    /// The arm for `next`. Where the input is not ready, it makes calls that must then do nothing.
    fn next(&self, in_parser: bool) -> String {
        let next = match in_parser && self.has("+with_spans") {
            true => {
                "({ let mut spans = yy.with_spans(); let next = spans.next(); yy = spans.lexer;
                next.map(|(item, span)| { assert_eq!(span, yy.span()); item }) })"
            }
            false => "yy.next()",
        };
        let idle = self.only("+reject", "yy.reject();")
            + "let length = yy.slice().len(); yy.less(length); yy.end_line();";
        let feeding =
            "match pieces.piece() { Some(piece) => yy.feed(&piece), None => yy.finish() }";
        let waiting = self
            .only("feed", &format!("None if !yy.is_finished() => {{ {idle} {feeding} }}"))
            + &format!(
                r#"Some(Item::Error(kind, ..)) if kind == "Io(WouldBlock)" => {{ {idle} }}"#
            );
        let written = self.only("+echo", "answer(Answer::Written(Bytes(WRITTEN.take())))");
        format!(
            "Call::Next => {{
                loop {{ match {next}.map(item) {{ {waiting} item => break answer(Answer::Yielded(item)) }} }}
                {written}
            }}\n"
        )
    }

    /// A block that makes the calls of this `Caller`, and gives an `Option` of a token.
    fn script(&self, caller: &str) -> String {
        let arms = self.arms(CALLS) + &self.only("+next", &self.next(false));
        let text = format!("answer(Answer::Text(Caller::{caller}, bytes(yytext)));");
        // An action that hands the scanner on gives it every call.
        let open = self.only("+open", "std::hint::black_box(&mut *yy);");
        format!(
            "{{ {text} {open}
            let given = loop {{ match call(Caller::{caller}) {{
                {arms} Call::Give(given) => break given, _ => unreachable!()
            }} }};
            {text} given }}"
        )
    }

    fn rules(&self) -> String {
        let groups = ["key", "value"].map(|name| {
            format!("answer(Answer::Group({name}.map(bytes).zip(yy.span_of({name}))));")
        });
        let (groups, script) = (self.only("+captures", &groups.concat()), self.script("Action"));
        let (rules, mut text) = (self.select(RULES), String::new());
        for (index, &(pattern, action)) in rules.iter().enumerate() {
            let code = match action {
                "Scripted" if rules[index + 1].1 == action => "|".into(),
                "Scripted" => format!("{{ {groups} let given = {script}; {groups} given }}"),
                "Length" => "yytext.len() as u32".into(),
                "Skip" => ";".into(),
                constant => constant.replace(|symbol: char| !symbol.is_ascii_digit(), ""),
            };
            text += &format!("{pattern} {code}\n");
        }
        text + &self.only("+eof", &format!("<INITIAL><<EOF>> {script}\n"))
    }

    pub fn spec(&self) -> String {
        let around =
            |caller| format!("if let Some(token) = {} {{ return token; }}", self.script(caller));
        let before = self.only("+before", &format!("%before{{ {} }}\n", around("Before")));
        let token = "answer(Answer::Number(*yytoken as usize));";
        let after = self.only("+after", &format!("%after{{ {token} {} }}\n", around("After")));
        let prologue = self.only("+prologue", "    let _variable = String::new();\n");
        let (error, conversion) = if self.has("into-error=failure") {
            ("Item", "|item| item")
        } else {
            ("LexerError", "failure")
        };
        let has_queue = self.has("+emit") || self.has("+open") && !self.has("no_std");
        let queued = if has_queue { format!("Result<u32, {error}>") } else { "()".into() };
        let (state, new) = match () {
            _ if self.has("+memory") => (format!("Vec<LexerCheckpoint<{queued}>>"), "new(input)"),
            _ if self.has("feed") => ("()".into(), "empty()"),
            _ => ("()".into(), "from_reader(Pieces::new(input))"),
        };
        let is_text = self.has("+memory") && !self.has("bytes");
        let input = if is_text { "let input = str::from_utf8(input).unwrap();" } else { "" };
        let pieces = self.only("feed", "let mut pieces = Pieces::new(input);");
        let output = self.only("+echo", "yy.set_output(Sink);");
        let (rules, arms) =
            (self.rules(), self.arms(CALLS) + &self.arms(PARSER_CALLS) + &self.next(true));
        format!(
            r#"%option token=u32 error={error} state="{state}"
%x OTHER
{before}{after}%%
{prologue}{rules}%%
use crate::{{pipes::*, tape::*}};
use std::mem::take;

const CONDITIONS: [LexerCondition; 2] = [LexerCondition::INITIAL, LexerCondition::OTHER];

fn failure(error: LexerError) -> Item {{
    Item::Error(format!("{{:?}}", error.kind()), error.span(), place((error.line(), error.column())))
}}

fn item(result: Result<u32, {error}>) -> Item {{
    result.map_or_else({conversion}, Item::Token)
}}

pub fn play(input: &[u8]) {{
    {input} {pieces}
    let mut yy = Lexer::{new};
    {output}
    loop {{
        match call(Caller::Parser) {{
            {arms}
            _ => break,
        }}
    }}
}}
"#
        )
    }

    /// The driver's `Setup` for the scanner in this module.
    pub fn setup(&self, module: &str) -> String {
        let rule = |(pattern, action)| format!("({pattern:?}, Action::{action}), ");
        let rules = String::from_iter(self.select(RULES).into_iter().map(rule));
        let calls = [self.select(CALLS), self.select(PARSER_CALLS)].concat();
        let names = calls.iter().filter_map(|call| call.0.split('(').next());
        let calls = String::from_iter(names.map(|name| format!(" | Call::{name} {{ .. }}")));
        format!(
            "Setup {{ words: &{:?}, rules: &[{rules}], play: {module}::play,
                can: |call| matches!(call, Call::Next{calls}) }},\n",
            self.0
        )
    }
}
