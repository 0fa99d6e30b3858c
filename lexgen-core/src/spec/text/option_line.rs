//! Splits an `%option` line into its words.

use super::Reader;
use super::cursor::{Cursor, is_blank};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::spec::settings::Settings;
use crate::spec::{Dialect, Limits, OptionWord, Part};

struct Word {
    name: String,
    value: Option<String>,
    span: Span,
}

/// The next word before the line's end or a comment. An error is a quote that is never closed.
fn next_word(text: &mut Cursor) -> Option<Result<Word, Span>> {
    text.take_while(|byte| is_blank(byte) || byte == b',');
    if text.at_line_end() || text.at_comment() {
        return None;
    }
    let start = text.at;
    text.take(1);
    text.take_while(|byte| !b" \t\r\n=,/".contains(&byte));
    let name = text.string(text.since(start));
    let mut ahead = *text;
    ahead.skip_blanks();
    if !ahead.eat("=") {
        return Some(Ok(Word { name, value: None, span: text.since(start) }));
    }
    *text = ahead;
    text.skip_blanks();
    let value = if text.eat("\"") {
        let value = text.take_while(|byte| byte != b'"' && byte != b'\n');
        if !text.eat("\"") {
            return Some(Err(text.trimmed(Span::new(value.start - 1, value.end))));
        }
        value
    } else {
        take_bare_value(text)
    };
    Some(Ok(Word { name, value: Some(text.string(value)), span: text.since(start) }))
}

/// Up to a blank outside brackets, less a last comma.
fn take_bare_value(text: &mut Cursor) -> Span {
    let start = text.at;
    let mut depth = 0usize;
    while !text.at_line_end() && !text.at_comment() {
        match text.peek() {
            Some(b'<' | b'(' | b'[') => depth += 1,
            Some(b'>' | b')' | b']') => depth = depth.saturating_sub(1),
            Some(b' ' | b'\t') if depth == 0 => break,
            _ => {}
        }
        text.take(1);
    }
    Span::new(start, text.at - usize::from(text.slice(text.since(start)).ends_with(b",")))
}

impl Reader<'_> {
    /// Just after the `%option` at `start`.
    pub(super) fn option_line(&mut self, start: usize) {
        let mut words = Vec::new();
        let mut end = self.text.at;
        while !self.has_given_up()
            && let Some(word) = next_word(&mut self.text)
        {
            end = self.text.at;
            self.room.add_words(1);
            match word {
                Ok(Word { name, value, span }) => {
                    self.builder.option(&name, value.as_deref(), span, &mut self.out);
                    words.push(OptionWord { span, only_for_c: Settings::is_only_for_c(&name) });
                }
                Err(span) => self.error(span, "this quote is never closed", "end it on this line"),
            }
        }
        self.parts.push(Part::Options { whole: Span::new(start, end), words });
    }
}

/// The largest `max-spec-size` and `max-states` that `text` may set, found without reading it as a
/// spec. Neither is less than in `limits`.
pub fn raise_limits(text: &[u8], limits: &mut Limits) {
    // Each search for the end of a value may read the rest of a line.
    const MOST_MENTIONS: usize = 100;
    let is_mention = |at: usize| {
        let mut word = Cursor { bytes: text, at };
        word.eat("max")
            && (word.eat("-") || word.eat("_"))
            && (word.sees("spec") || word.sees("states"))
    };
    let mentions = (0..text.len()).filter(|&at| text[at] | 0x20 == b'm' && is_mention(at));
    for at in mentions.take(MOST_MENTIONS) {
        if let Some(Ok(word)) = next_word(&mut Cursor { bytes: text, at }) {
            let mut settings = Settings::new(Dialect::Lexgen);
            settings.set(&word.name, word.value.as_deref(), None, &mut Vec::new());
            limits.spec_size = limits.spec_size.max(settings.options.limits.spec_size);
            limits.states = limits.states.max(settings.options.limits.states);
        }
    }
}

/// Applies options from outside the spec.
pub fn apply_extra(words: &str, settings: &mut Settings, out: &mut Vec<Diagnostic>) {
    let mut text = Cursor { bytes: words.as_bytes(), at: 0 };
    let mut is_whole = true;
    while let Some(word) = next_word(&mut text) {
        match word {
            Ok(word) => settings.set(&word.name, word.value.as_deref(), None, out),
            Err(_) => is_whole = false,
        }
    }
    if !is_whole || !text.rest().trim_ascii().is_empty() {
        let error = Diagnostic::error(format!("{} is not an option", quote(words.as_bytes())));
        out.push(error.help("write it as after `%option`, such as `caseless` or `name=MyLexer`"));
    }
}
