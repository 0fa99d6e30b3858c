//! What options imply, and which of them cannot go together.

use super::{Settings, placed};
use crate::diagnostic::Diagnostic;
use crate::pattern::{Newline, Unit};
use crate::spec::{Code, Dialect, Generics, Options, Unmatched};

impl Settings {
    /// `code` is all that runs with `yy` in scope.
    pub fn finish<'a>(
        mut self,
        code: impl Iterator<Item = &'a Code>,
        out: &mut Vec<Diagnostic>,
    ) -> Options {
        self.check_lifetimes(out);
        self.check_newline(out);
        if self.dialect == Dialect::Lexgen {
            self.check_main(out);
            self.check_no_std(out);
            self.check_borrowing(out);
            code.for_each(|code| self.check_calls(code, out));
        }
        if self.options.feed {
            (self.options.stream, self.options.send) = (true, true);
        }
        if self.options.main {
            self.options.stream = true;
            if self.options.unmatched == Unmatched::Error {
                self.options.unmatched = Unmatched::Echo;
            }
        }
        self.options
    }

    fn check_newline(&self, out: &mut Vec<Diagnostic>) {
        if self.options.newline == Newline::Unicode && self.options.unit == Unit::Byte {
            let error = Diagnostic::error("`newline=unicode` cannot go with input that is bytes");
            out.push(
                self.pointing_at("bytes", placed(error, self.place("newline")))
                    .note("its further line ends are characters, and bytes have no encoding")
                    .help("use `newline=any`, or scan text"),
            );
        }
    }

    fn check_main(&self, out: &mut Vec<Diagnostic>) {
        if self.options.main && self.options.feed {
            let error = Diagnostic::error("option `feed` cannot go with `main`");
            let error = self.pointing_at("main", placed(error, self.place("feed")));
            out.push(error.note("`main` reads its input itself").help("remove one of the two"));
        }
        if self.options.main && self.options.generics.arguments != Generics::default().arguments {
            let error = Diagnostic::error("with `main`, the scanner cannot have parameters");
            out.push(
                self.pointing_at("main", placed(error, self.place("generics")))
                    .note("the generated `main` would not know what to give them")
                    .help("use `%option stream default`, and write `main` yourself"),
            );
        }
    }

    fn check_no_std(&self, out: &mut Vec<Diagnostic>) {
        let options = &self.options;
        let needing_std = [
            ("stream", options.stream, "reads from `std::io::Read`"),
            ("feed", options.feed, "is a stream, which reports errors of `std::io`"),
            ("main", options.main, "opens files"),
            ("default", options.unmatched == Unmatched::Echo, "writes unmatched input to stdout"),
            ("debug", options.debug, "writes its trace to stderr"),
        ];
        for (name, _, why) in needing_std.into_iter().filter(|(_, on, _)| *on && options.no_std) {
            let error = Diagnostic::error(format!("option `{name}` cannot go with `no_std`"));
            let error = self.pointing_at("no_std", placed(error, self.place(name)));
            out.push(error.note(format!("`{name}` {why}")).help("remove one of the two"));
        }
    }

    fn check_borrowing(&self, out: &mut Vec<Diagnostic>) {
        let Options { token, stream, feed, main, .. } = &self.options;
        if (*stream || *feed || *main)
            && token.as_ref().is_some_and(|token| token.contains("'input"))
        {
            let name = if *stream {
                "stream"
            } else if *feed {
                "feed"
            } else {
                "main"
            };
            let error =
                Diagnostic::error(format!("with `{name}`, a token cannot borrow the input"));
            out.push(
                self.pointing_at(name, placed(error, self.place("token")))
                    .note(
                        "a stream reuses its buffer, so `yytext` lasts only as long as the action",
                    )
                    .help("let the token own its text, as in `Token::Name(yytext.to_owned())`"),
            );
        }
    }

    fn check_calls(&self, code: &Code, out: &mut Vec<Diagnostic>) {
        let options = &self.options;
        for call in &code.uses.yy_methods {
            let error = match call.as_str() {
                "echo" if options.no_std => {
                    Diagnostic::error("`yy.echo()` cannot go with `no_std`")
                        .note("it writes to stdout")
                }
                "input" | "peek" | "bump" if options.feed => Diagnostic::error(format!(
                    "`yy.{call}` cannot go with `feed`"
                ))
                .note("it would have to wait for input that has not yet been fed")
                .help("match that text with a rule, in a start condition or as trailing context"),
                "unput" | "push_input" if !options.stream && !options.feed && !options.main => {
                    Diagnostic::error(format!("`yy.{call}` needs the option `stream`"))
                        .note("without it the input is one borrowed slice, which cannot grow")
                        .help(match call.as_str() {
                            "unput" => "add `%option stream`, or give text back with `yy.less(n)`",
                            _ => "add `%option stream`",
                        })
                }
                _ => continue,
            };
            out.push(error.label(code.span, "called here"));
        }
    }

    fn pointing_at(&self, name: &str, error: Diagnostic) -> Diagnostic {
        match self.place(name) {
            Some(span) => error.label(span, format!("`{name}` is set here")),
            None => error,
        }
    }
}
