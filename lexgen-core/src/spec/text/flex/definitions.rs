//! The first section of a flex spec.

use super::c_lexis;
use crate::diagnostic::{Span, quote};
use crate::spec::text::Reader;
use crate::spec::text::cursor::{Cursor, is_blank};
use crate::spec::{Part, Place};

impl Reader<'_> {
    /// Whether a `%%` ended the section.
    pub(in crate::spec::text) fn flex_definitions(&mut self) -> bool {
        while self.has_more() {
            let start = self.text.at;
            if self.text.at_line_end() {
                self.text.next_line();
            } else if self.text.peek().is_some_and(is_blank) {
                self.indented_lines(Place::Header);
            } else if self.text.sees("%%") {
                self.flex_separator();
                return true;
            } else if self.text.sees("/*") {
                self.flex_comment();
            } else if self.text.sees("%{") {
                self.header_block();
            } else if self.text.eat("%top") {
                self.top_block(start);
            } else if self.text.eat("%option") {
                self.open_list = None;
                self.option_line(start);
                self.drop_rest_of_line("%option");
            } else if self.text.sees("%s") || self.text.sees("%x") {
                let exclusive = self.text.sees("%x");
                self.text.take(2);
                take_name(&mut self.text);
                self.flex_conditions(start, exclusive);
            } else if is_without_effect(self.text) {
                self.parts.push(Part::Ignored(self.text.take_line()));
                self.text.next_line();
            } else {
                self.flex_definition();
            }
        }
        self.missing_separator();
        false
    }

    fn flex_comment(&mut self) {
        let start = self.text.at;
        if c_lexis::skip_comment(&mut self.text).is_err() {
            self.error(
                Span::new(start, start + 2),
                "this comment is never closed",
                "end it with `*/`",
            );
        }
        self.parts.push(Part::Comment(self.text.since(start)));
        self.expect_only_names("a comment");
    }

    /// flex's parser never sees line ends, so a name that does not start its line joins the last
    /// list of conditions, however far above.
    fn expect_only_names(&mut self, after: &str) {
        self.text.skip_blanks();
        let start = self.text.at;
        match (self.open_list, take_name(&mut self.text.clone())) {
            (Some(exclusive), Some(name)) => {
                let help = "if it is meant as a definition, give it a line of its own";
                self.quirk(name, "flex takes this name for one more start condition", help);
                self.flex_conditions(start, exclusive);
            }
            _ => self.expect_line_end(after),
        }
    }

    fn expect_line_end(&mut self, after: &str) {
        let rest = self.text.take_line();
        if rest.start < rest.end {
            let message = format!("flex allows nothing after {after} on its line");
            self.error(rest, message, "move this to a line of its own");
        }
        self.text.next_line();
    }

    /// `%{` and `%}` count only at the start of a line, whatever C is around them.
    fn header_block(&mut self) {
        let opener = self.text.take(2);
        let lost = self.text.take_line();
        if !c_lexis::does_nothing(self.text.slice(lost)) {
            self.quirk(
                lost,
                "flex drops what follows `%{` on its line",
                "move it to the next line",
            );
        }
        let Some(newline) = self.text.find("\n%}") else {
            self.text.at = self.text.bytes.len();
            return self.error(
                opener,
                "this `%{` is never closed",
                "end the code with `%}` at the start of a line",
            );
        };
        let code = Span::new(self.text.at, newline + 1);
        self.text.at = newline + 3;
        self.add_code(Place::Header, self.text.since(opener.start), code);
        self.drop_rest_of_line("%}");
    }

    /// Just after the `%top` at `start`. flex counts every brace, in strings and comments too.
    fn top_block(&mut self, start: usize) {
        let keyword = self.text.since(start);
        let rest = self.text.take_line();
        if self.text.slice(rest) != b"{" {
            self.text.next_line();
            return self.error(
                keyword,
                "`%top{` must end its line",
                "start the code on the next line",
            );
        }
        let mut depth = 1usize;
        while depth > 0 {
            match self.text.peek() {
                None => {
                    return self.error(rest, "this `{` is never closed", "end the code with `}`");
                }
                Some(b'{') => depth += 1,
                Some(b'}') => depth -= 1,
                Some(_) => {}
            }
            self.text.take(1);
        }
        self.add_code(Place::Top, self.text.since(start), Span::new(rest.end, self.text.at - 1));
        self.expect_only_names("the `}` of `%top`");
    }

    fn flex_conditions(&mut self, start: usize, exclusive: bool) {
        self.open_list = Some(exclusive);
        let mut names = Vec::new();
        let mut end = self.text.at;
        loop {
            self.text.skip_blanks();
            let Some(name) = take_name(&mut self.text) else { break };
            end = name.end;
            names.push(name);
        }
        self.add_conditions(Span::new(start, end), exclusive, names);
        self.expect_line_end("a list of names with blanks between them");
    }

    fn flex_definition(&mut self) {
        if let Some(name) = take_name(&mut self.text) {
            self.text.skip_blanks();
            let mut value = self.text.take_while(|byte| byte != b'\r' && byte != b'\n');
            value.end -=
                self.text.slice(value).iter().rev().take_while(|&&byte| is_blank(byte)).count();
            self.add_definition(name, value);
            return self.expect_line_end("a carriage return");
        }
        let word = self.text.take_while(|byte| !b" \t\n".contains(&byte));
        let help = match self.text.slice(word) {
            [b'/', b'/', ..] => "flex knows only `/* */` comments here",
            [b'%', ..] => "the directives are `%option`, `%s`, `%x`, `%{ %}` and `%top{ }`",
            _ => "a definition looks like `DIGIT [0-9]`; C goes in `%{ %}`, and rules after `%%`",
        };
        let found = quote(&self.text.slice(word)[..(word.end - word.start).min(20)]);
        self.error(word, format!("unexpected {found} among the definitions"), help);
        self.text.next_line();
    }
}

pub fn take_name(text: &mut Cursor) -> Option<Span> {
    text.peek().filter(|&byte| byte.is_ascii_alphabetic() || byte == b'_')?;
    Some(text.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'-'))
}

/// `#line`, `%array`, `%pointer`, or one of lex's table sizes.
fn is_without_effect(mut text: Cursor) -> bool {
    if text.eat("#") {
        text.skip_blanks();
        return text.eat("line") && text.skip_blanks();
    }
    if text.sees("%array") || text.sees("%pointer") {
        return true;
    }
    if !["%a", "%c", "%e", "%k", "%n", "%o", "%p", "%r"].iter().any(|size| text.eat(size)) {
        return false;
    }
    let has_blank = text.skip_blanks();
    text.take_while(|byte| byte.is_ascii_digit());
    text.skip_blanks();
    has_blank || text.at_line_end()
}
