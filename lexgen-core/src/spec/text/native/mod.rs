//! The layout of a lexgen spec: flex's, with Rust for code, and with comments and blanks allowed
//! wherever they can mean nothing else.

mod definitions;
mod rules;

use super::Reader;
use super::cursor::Cursor;
use super::rust_lexis::{self, Lexeme, Until};
use crate::diagnostic::{Span, quote};
use crate::spec::{Part, Place};

/// Each failed search for the end of code or a comment may read the whole text, so few are allowed.
const MOST_FAILED_SEARCHES: usize = 10;

impl Reader<'_> {
    /// Skips blanks and comments, up to the line's end.
    fn skip_comments(&mut self) {
        self.text.skip_blanks();
        while self.text.at_comment() && self.has_room() {
            let start = self.text.at;
            if self.text.sees("//") {
                self.text.take_line();
            } else {
                self.skip_block_comment();
            }
            self.parts.push(Part::Comment(self.text.since(start)));
            self.text.skip_blanks();
        }
    }

    /// A comment outside code may mention `/*`, as in flex, or hold another comment, as in Rust.
    /// It nests if that makes it end where a line ends.
    fn skip_block_comment(&mut self) {
        let mut nested = self.text;
        let opener = self.text.take(2);
        let Some(end) = self.text.find("*/") else {
            self.text.at = self.text.bytes.len();
            let help = "end it with `*/`; to match these characters, write `\"/*\"`";
            return self.error(opener, "this comment is never closed", help);
        };
        self.text.at = end + 2;
        if self.flat_comments < MOST_FAILED_SEARCHES {
            let closed = matches!(rust_lexis::next(&mut nested), Some((Lexeme::Comment, _)));
            let end = nested.at;
            nested.skip_blanks();
            if closed && (nested.at_line_end() || end == self.text.at) {
                self.text.at = end;
            } else {
                self.flat_comments += 1;
            }
        }
    }

    /// Moves to the next line. Only comments may be left on this one.
    fn end_line(&mut self, after: &str) {
        self.skip_comments();
        let rest = self.text.take_line();
        if rest.start < rest.end {
            let found = quote(&self.text.slice(rest)[..(rest.end - rest.start).min(20)]);
            let help = "move it to a line of its own, or start a comment with `//`";
            self.error(rest, format!("unexpected {found} after {after}"), help);
        }
        self.text.next_line();
    }

    /// Moves past Rust code. If its end cannot be found, reports that and moves to the end of the
    /// lines that are indented further.
    fn take_code(&mut self, until: Until) -> Span {
        let start = self.text;
        if let Err(fault) = rust_lexis::skip_code(&mut self.text, until) {
            self.out.push(*fault);
            self.broken_code.push(start.at);
            self.text = start;
            self.skip_inner_lines();
            if self.broken_code.len() >= MOST_FAILED_SEARCHES {
                self.text.at = self.text.bytes.len();
                self.scopes.clear();
            }
        }
        self.text.trimmed(self.text.since(start.at))
    }

    fn skip_inner_lines(&mut self) {
        let mut line = self.text.moved_to(self.text.line_start());
        let first = line.at;
        line.skip_blanks();
        let outer = line.at - first;
        loop {
            self.text.take_line();
            line = self.text;
            line.skip_space();
            let indent = line.at - line.line_start();
            let closes = indent == outer && line.sees("}");
            if line.peek().is_none() || (indent <= outer && !closes) {
                return;
            }
            self.text = line;
        }
    }

    /// At `%{`. Gives the block and the code in it.
    fn take_block(&mut self) -> (Span, Span) {
        let opener = self.text.take(2);
        let end = rust_lexis::find_block_end(self.text).unwrap_or_else(|| {
            self.error(opener, "this `%{` is never closed", "end the code with a line `%}`");
            self.broken_code.push(opener.end);
            self.text.find("\n%%").unwrap_or(self.text.bytes.len())
        });
        self.text.at = end;
        self.text.eat("%}");
        (self.text.since(opener.start), Span::new(opener.end, end))
    }

    fn block(&mut self, place: Place) {
        let (whole, code) = self.take_block();
        self.add_code(place, whole, code);
        self.end_line("`%}`");
    }

    /// Reads `%before{ }` or `%after{ }`, if one is here.
    fn code_around_actions(&mut self) -> bool {
        self.braced_block("%before", Place::Before) || self.braced_block("%after", Place::After)
    }

    /// Reads a block such as `%top{ }`, if it is here.
    fn braced_block(&mut self, keyword: &str, place: Place) -> bool {
        let mut ahead = self.text;
        let has_keyword = ahead.eat(keyword);
        ahead.skip_blanks();
        if !has_keyword || !ahead.sees("{") {
            return false;
        }
        let (start, broken) = (self.text.at, self.broken_code.len());
        self.text = ahead;
        let braces = self.take_code(Until::Closed);
        if self.broken_code.len() == broken {
            self.add_code(
                place,
                self.text.since(start),
                Span::new(braces.start + 1, braces.end - 1),
            );
        }
        self.end_line("the block");
        true
    }

    /// At the start of an indented line. Takes it and those that follow as one piece of code.
    fn indented_code(&mut self, place: Place) {
        let start = self.text.at;
        let mut end = start;
        loop {
            let mut line = self.text;
            line.skip_space();
            if line.at_line_start() || line.peek().is_none() || line.sees("%") {
                break;
            }
            self.text = line;
            end = self.take_code(Until::LineEnd).end;
        }
        let code = Span::new(start, end);
        if rust_lexis::is_only_comments(self.text.slice(code)) {
            self.parts.push(Part::Comment(self.text.trimmed(code)));
        } else {
            self.add_code(place, code, code);
        }
        self.text.next_line();
    }

    /// At `%%`.
    fn separator(&mut self) {
        let mark = self.text.take_while(|byte| byte == b'%');
        self.parts.push(Part::Separator(mark));
        self.end_line("`%%`");
    }

    /// Skips the space that starts a line, and gives whether the line is indented code.
    fn at_indented_code(&mut self) -> bool {
        let line = self.text;
        self.text.take_while(|byte| b" \t\x0c\r".contains(&byte));
        let is_code = matches!(line.peek(), Some(b' ' | b'\t'))
            && !self.text.at_line_end()
            && !self.text.sees("%")
            && !is_lone_block_comment(self.text);
        if is_code {
            self.text = line;
        }
        is_code
    }
}

/// Takes a string, a class, an escape or a byte of a pattern.
fn take_atom<'a>(text: &mut Cursor<'a>) -> &'a [u8] {
    let start = text.at;
    let closer = if text.eat("[") {
        text.eat("^");
        text.eat("]");
        Some("]")
    } else {
        text.eat("\"").then_some("\"")
    };
    while !text.at_line_end() && !closer.is_some_and(|closer| text.eat(closer)) {
        let mut posix = *text;
        if closer == Some("]") && posix.eat("[:") {
            posix.take_while(|byte| byte.is_ascii_alphabetic() || byte == b'^');
            if posix.eat(":]") {
                *text = posix;
                continue;
            }
        }
        if !(text.eat("\\") && text.at_line_end()) {
            text.take(1);
        }
        if closer.is_none() {
            break;
        }
    }
    text.slice(text.since(start))
}

/// A `/* */` that is not documentation, and has nothing after it on its line.
fn is_lone_block_comment(mut text: Cursor) -> bool {
    let Some(end) = (!text.sees("/**") && text.eat("/*")).then(|| text.find("*/")).flatten() else {
        return false;
    };
    text.at = end + 2;
    text.skip_blanks();
    text.at_line_end()
}
