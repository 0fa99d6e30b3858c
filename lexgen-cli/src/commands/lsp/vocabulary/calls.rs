//! What may follow `yy.`

use crate::lexemes::is_word_byte;

/// Each signature, and its meaning.
const CALLS: &[(&str, &str)] = &[
    ("state", "your state, of the type in `%option state`"),
    ("begin(condition)", "sets the start condition"),
    ("condition() -> Condition", "the start condition"),
    ("push_state(condition)", "sets the start condition, and keeps the old one on a stack"),
    ("pop_state()", "goes back to the condition on top of the stack, or to `INITIAL`"),
    ("top_state() -> Condition", "the condition on top of the stack, or `INITIAL`"),
    ("span() -> Range<usize>", "the token's bytes in the input"),
    ("span_of(capture)", "a capture's bytes in the input"),
    ("slice() -> &str", "the text of the token's span"),
    ("text() -> &str", "the token as it stands after `less`, `bump` and `input`"),
    ("remainder() -> &str", "the input after the token; of a stream, as much as has been read"),
    ("source() -> &str", "the whole input, if it is in memory"),
    ("line() -> usize", "the line of the token's start, from 1"),
    ("column() -> usize", "the column of the token's start, from 1"),
    ("end_line() -> usize", "the line just after the token"),
    ("end_column() -> usize", "the column just after the token"),
    ("locate(offset) -> (usize, usize)", "the line and column of any offset of input in memory"),
    ("set_line(n)", "makes `n` the line on which this token ends, as for `#line`"),
    ("mark_start()", "the span and slice of the next token or error begin where this match begins"),
    ("less(n)", "keeps `n` bytes of the token, and gives the rest back"),
    ("bump(n)", "takes `n` more bytes into the token"),
    ("more()", "makes this token the beginning of the next"),
    ("input() -> Option<char>", "adds the next character or byte to the token, and gives it"),
    ("peek() -> Option<char>", "the next character or byte"),
    ("seek(offset)", "starts the next token at this offset of input in memory"),
    (
        "checkpoint() -> Checkpoint",
        "saves the place, the conditions and the queued tokens, but not your state",
    ),
    ("rewind(&checkpoint)", "goes back to a checkpoint"),
    ("reject()", "goes on to the next best match here, once the action has ended"),
    ("emit(token)", "queues a token, which comes before the action's own value"),
    ("emit_at(token, span)", "`emit`, with a span of its own"),
    ("echo()", "writes the token to the output"),
    ("set_output(writer)", "sets where `echo` and `%option default` write"),
    ("at_line_start() -> bool", "whether `^` rules can match the next token"),
    ("set_line_start(bool)", "sets whether `^` rules can match the next token"),
    ("terminate()", "ends the scan, once the action has ended"),
    ("unput(c)", "puts a character in front of the input; needs `%option stream`"),
    ("push_input(reader)", "scans another input once the action has ended; needs `%option stream`"),
    ("input_depth() -> usize", "the number of pushed inputs that are open; needs `%option stream`"),
];

/// The name, signature and meaning of each.
pub fn all() -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    let name = |signature: &'static str| signature.split('(').next().unwrap_or(signature);
    CALLS.iter().map(move |&(signature, meaning)| (name(signature), signature, meaning))
}

pub fn describe(name: &str) -> Option<String> {
    let (_, signature, meaning) = all().find(|call| call.0 == name)?;
    Some(format!("`yy.{signature}`\n\n{meaning}"))
}

/// Whether the code ends with `yy.`
pub fn follows_yy(code: &[u8]) -> bool {
    let receiver = code.trim_ascii_end().strip_suffix(b".").map(<[u8]>::trim_ascii_end);
    let before = receiver.and_then(|receiver| receiver.strip_suffix(b"yy"));
    before.is_some_and(|before| !before.last().is_some_and(|&byte| is_word_byte(byte)))
}
