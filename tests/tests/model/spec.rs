//! The spec of a scanner whose actions and parser make the calls that a tape tells them to.

/// Each arm of the `match` on a call, after the word of the scanners that have it. The calls stand
/// in the spec itself, since a scanner has only those that its spec makes.
const ARMS: &[(&str, &str)] = &[
    ("", "Call::Bump(length) => yy.bump(length)"),
    ("", "Call::Less(length) => yy.less(length)"),
    ("", "Call::Input => answer(Answer::Symbol(yy.input().map(u32::from)))"),
    ("", "Call::Peek => answer(Answer::Symbol(yy.peek().map(u32::from)))"),
    ("", "Call::Begin(other) => yy.begin(CONDITIONS[other as usize])"),
    ("", "Call::Terminate => yy.terminate()"),
    (
        "",
        "Call::Look => answer(Answer::Seen {
            span: yy.span(),
            slice: bytes(yy.slice()),
            places: [place((yy.line(), yy.column())), place((yy.end_line(), yy.end_column()))],
            line_start: yy.at_line_start(),
            other: yy.condition() == LexerCondition::OTHER,
        })",
    ),
    ("+stack", "Call::Push(other) => yy.push_state(CONDITIONS[other as usize])"),
    ("+stack", "Call::Pop => yy.pop_state()"),
    ("+more", "Call::More => yy.more()"),
    ("+set_line_start", "Call::SetLineStart(said) => yy.set_line_start(said)"),
    ("+memory", "Call::Seek(offset) => yy.seek(offset)"),
    ("+memory", "Call::Locate(offset) => answer(Answer::Located(place(yy.locate(offset))))"),
    ("+memory", "Call::Checkpoint => { let saved = yy.checkpoint(); yy.state.push(saved) }"),
    ("+memory", "Call::Rewind(at) => { let saved = yy.state[at].clone(); yy.rewind(&saved) }"),
    ("+mark_start", "Call::MarkStart => yy.mark_start()"),
    ("+emit", "Call::Emit(token) => yy.emit(token)"),
    ("+emit", "Call::EmitAt(token, span) => yy.emit_at(token, span)"),
    ("+set_line", "Call::SetLine(line) => yy.set_line(line)"),
];

/// `drivers/model/text.rs` has the same rules as plain code.
const RULES: &[(&str, &str)] = &[
    ("", "if 1\nin 2\nint 3"),
    ("", r#""%".* |"#),
    ("+look-ahead", r#"\"[^"]*\" |"#),
    ("", r"[^\x00-\x7f]+ |"),
    ("", "^#[a-z]* |"),
    ("", "[a-z]+ SCRIPT"),
    ("", "\">>\" 4\n\">\" 5\n# 6\n\";\" 7"),
    ("+look-ahead", r#""-"$ 8"#),
    ("", r"[ \t\r\n]+ ;"),
    ("", "<OTHER>^. 9\n<OTHER>[a-z]+ ;"),
    ("", r"<OTHER>[^?\r] SCRIPT"),
    ("+eof", "<INITIAL><<EOF>> SCRIPT"),
];

pub fn spec(words: &[&str]) -> String {
    let has = |word: &str| word.is_empty() || words.contains(&word);
    let select = |parts: &[(&str, &str)], end: &str| {
        String::from_iter(parts.iter().filter(|part| has(part.0)).flat_map(|part| [part.1, end]))
    };
    let arms = select(ARMS, ",\n");
    let script = format!(
        "{{ answer(Answer::Matched(bytes(yytext))); loop {{ match call() {{
            {arms} Call::Give(value) => break value, _ => unreachable!() }} }} }}"
    );
    let rules = select(RULES, "\n").replace("SCRIPT", &script);
    let queued = if has("+emit") { "Result<u32, LexerError>" } else { "()" };
    let (state, new, clone) = match has("+memory") {
        true => (format!("Vec<LexerCheckpoint<{queued}>>"), "new(input)", "yy = yy.clone()"),
        false => ("()".into(), "from_reader(crate::pieces(input, random))", "unreachable!()"),
    };
    format!(
        r#"%option token=u32 state="{state}"
%x OTHER
%%
{rules}%%
use crate::tape::*;

const CONDITIONS: [LexerCondition; 2] = [LexerCondition::INITIAL, LexerCondition::OTHER];

fn item(result: Result<u32, LexerError>) -> Item {{
    let error = |error: LexerError| {{
        let kind = format!("{{:?}}", error.kind());
        Item::Error(kind, error.span(), place((error.line(), error.column())))
    }};
    result.map_or_else(error, Item::Token)
}}

pub fn play(input: &str, random: &mut crate::Random) {{
    let mut yy = Lexer::{new};
    loop {{
        match call() {{
            {arms}
            Call::Next => answer(Answer::Yielded(yy.next().map(item))),
            Call::Clone => {clone},
            _ => break,
        }}
    }}
}}
"#
    )
}
