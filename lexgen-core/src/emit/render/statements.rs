//! The statements of a state, printed one for one.

use super::exits::{DECLINE, finish, give};
use super::layout::{block, numbers, text_of};
use super::sets::pattern;
use super::states::States;
use super::writer::Writer;
use crate::automata::ClassId;
use crate::emit::plan::{
    ArmId, Blanks, ByteSet, CodeId, Statement, Stop, Stride, Target, Test, is_leaf, successors,
};

/// A comment quotes no longer a text than this.
const LONGEST_EXAMPLE: usize = 40;

impl States<'_> {
    pub fn state(&mut self, id: CodeId, out: &mut Writer) {
        let statements = &self.function.states[id.index()];
        let loops = successors(statements).iter().any(|next| next.0 == id);
        if loops {
            out.open(format!("'state_{}: loop {{", id.0));
        }
        // The bytes that have not been dealt with, from which the comments take their examples.
        let mut left = ByteSet::ALL;
        for statement in statements {
            self.statement(id, statement, &mut left, out);
        }
        if loops {
            out.close("}");
        }
    }

    fn statement(
        &mut self,
        id: CodeId,
        statement: &Statement,
        left: &mut ByteSet,
        out: &mut Writer,
    ) {
        let mut take = |test: &Test| std::mem::replace(left, *left & !test.bytes()) & test.bytes();
        match statement {
            Statement::Run(run) if self.function.is_hot => {
                let call = self.sets.run(self.plan, run, "at");
                out.line(format!("let Ok(end) = {call} else {{ {DECLINE} }};"));
                out.line("at = end;");
            }
            Statement::Run(run) if run.stride == Stride::Bytes => {
                let test = self.sets.test(Test::of(run.set));
                block(
                    out,
                    "while let Some(&byte) = input.get(at)",
                    &format!("if {test} {{ at += 1 }} else {{ break }}"),
                    "",
                );
            }
            Statement::Run(run) => {
                out.line(format!("let run = {};", self.sets.run(self.plan, run, "at")));
                out.line(format!("at = to_end::<{}>(input, run);", self.sets.run_type(run)));
            }
            Statement::Accept(exit) => {
                self.is_accepted[exit.index()] = true;
                out.line(format!("(exit, accepted_at) = ({}, at);", exit.0));
            }
            Statement::Read(stop) => {
                let at_end = text_of(|out| self.stop(*stop, out));
                block(out, "let Some(&byte) = input.get(at) else", &at_end, ";");
            }
            Statement::SkipBlanks(blanks) => self.blanks(blanks, out),
            Statement::IfLineStart { test, place_first, then } => {
                let mut tests = [self.sets.test(*test), "starts_line(input, at)".to_owned()];
                tests.rotate_left(usize::from(*place_first));
                let body = text_of(|out| self.target(id, test.bytes(), &Target::Defer(*then), out));
                block(out, &format!("if {}", tests.join(" && ")), &body, "");
            }
            Statement::OneByteTokens(tokens) => self.one_byte_tokens(id, tokens, out),
            Statement::If(test, target) => {
                let head = format!("if {}", self.sets.test(*test));
                block(out, &head, &text_of(|out| self.target(id, take(test), target, out)), "");
            }
            Statement::Match(arms, otherwise) => {
                out.open("match byte {");
                for (test, target) in arms {
                    let head = match test.by_table || test.is_negated {
                        true => format!("_ if {} =>", self.sets.test(*test)),
                        false => format!("{} =>", pattern(test.set)),
                    };
                    block(out, &head, &text_of(|out| self.target(id, take(test), target, out)), "");
                }
                block(out, "_ =>", &text_of(|out| self.target(id, *left, otherwise, out)), "");
                out.close("}");
            }
            Statement::Go(target) => self.target(id, *left, target, out),
        }
    }

    fn blanks(&mut self, blanks: &Blanks, out: &mut Writer) {
        let is_blank = self.sets.test(Test::of(blanks.set));
        let read =
            format!("byte = if at < input.len() {{ input[at] }} else {{ start = at; {DECLINE} }};");
        out.line("let mut byte = byte;");
        out.open(format!("if {is_blank} {{"));
        out.line("at += 1;");
        out.line(&read);
        match &blanks.run {
            Some(run) if run.set == blanks.set && self.function.is_hot => {
                out.open(format!("if {is_blank} {{"));
                let call = self.sets.run(self.plan, run, "at + 1");
                block(
                    out,
                    &format!("let Ok(end) = {call} else"),
                    &format!("start = at;\n{DECLINE};"),
                    ";",
                );
                out.line("at = end;");
            }
            Some(run) => {
                out.open(format!("while {is_blank} {{"));
                let call = self.sets.run(self.plan, run, "at + 1");
                out.line(format!("at = {call}.unwrap_or_else(|at| at);"));
            }
            None => {
                out.open(format!("while {is_blank} {{"));
                out.line("at += 1;");
            }
        }
        out.line(&read);
        out.close("}");
        out.close("}");
        out.line(if self.function.is_hot {
            "start = at;"
        } else {
            "(start, accepted_at) = (at, at);"
        });
    }

    fn one_byte_tokens(&mut self, root: CodeId, tokens: &[(u8, ArmId)], out: &mut Writer) {
        let condition = self.function.roots.iter().position(|&other| other == Some(root));
        let table =
            self.sets.one_byte(tokens, &self.plan.spec.conditions[condition.unwrap_or(0)].name);
        out.line(format!("let action = {table}[byte as usize] as usize;"));
        // Knowing this bound, the compiler drops the tests of the action in `next`.
        let last = tokens.iter().map(|token| token.1.0).max().unwrap_or(0);
        let given = give("action", "at + 1", self.function.is_hot);
        out.line(format!("if action <= {last} {{ {given} }}"));
    }

    pub fn stop(&mut self, stop: Stop, out: &mut Writer) {
        match stop {
            Stop::Finish(exit) => {
                finish(self.plan, self.plan.reduced.exits[exit.index()], self.function.is_hot, out);
            }
            Stop::FinishShared(exit) => {
                self.is_accepted[exit.index()] = true;
                out.line(format!("(exit, accepted_at) = ({}, at);", exit.0));
                out.line("break 'back_up;");
            }
            Stop::BackUp => out.line("break 'back_up;"),
            Stop::Walk => out.line("break 'walk;"),
            Stop::Decline => out.line(format!("{DECLINE};")),
        }
    }

    /// `bytes` are those that come here from the state `from`.
    fn target(&mut self, from: CodeId, bytes: ByteSet, target: &Target, out: &mut Writer) {
        match target {
            Target::Byte(to) => {
                let plainest =
                    |byte: &u8| (!byte.is_ascii_alphanumeric(), !byte.is_ascii_graphic());
                let example = bytes.bytes().min_by_key(plainest).unwrap_or(0);
                out.line("at += 1;");
                self.go(from, *to, &example.escape_ascii().to_string(), out);
            }
            Target::Character(to) => {
                out.line("at += byte.leading_ones() as usize;");
                self.go(from, *to, "\\u{e9}", out);
            }
            Target::Defer(to) => self.go(from, *to, "", out),
            Target::ByClass(arms, otherwise) => {
                out.line("let (class, width) = wide_classes().at(input, at);");
                out.open("match class {");
                for (classes, target) in arms {
                    let head =
                        numbers(&Vec::from_iter(classes.iter().map(|class| class.0))) + " =>";
                    block(
                        out,
                        &head,
                        &text_of(|out| self.decoded(from, classes[0], target, out)),
                        "",
                    );
                }
                block(out, "_ =>", &text_of(|out| self.target(from, bytes, otherwise, out)), "");
                out.close("}");
            }
            Target::Stop(stop) => self.stop(*stop, out),
        }
    }

    /// The target of a character of `class`, whose width is known.
    fn decoded(&mut self, from: CodeId, class: ClassId, target: &Target, out: &mut Writer) {
        let Target::Character(to) = target else {
            return self.target(from, !ByteSet::ASCII, target, out);
        };
        let ranges = self.plan.automaton.alphabet.classes[class.index()].ranges();
        let example = ranges.iter().find(|range| range.1 >= 0x80).map_or(0, |range| range.0);
        out.line("at += width;");
        self.go(from, *to, &format!("\\u{{{:x}}}", example.max(0x80)), out);
    }

    /// Goes on with the state `to`, after text of which `example` is one.
    fn go(&mut self, from: CodeId, to: CodeId, example: &str, out: &mut Writer) {
        if to == from {
            return out.line(format!("continue 'state_{};", to.0));
        }
        let text = self.examples.get(&from).map(|before| format!("{before}{example}"));
        let text = text.filter(|text| text.len() <= LONGEST_EXAMPLE);
        if let Some(text) = &text
            && self.examples.get(&to).is_none_or(|known| text.len() < known.len())
        {
            self.examples.insert(to, text.clone());
        }
        if self.function.layout.is_join[to.index()] {
            return out.line(&self.jumps[&to]);
        }
        let is_worth_saying = !example.is_empty() && !is_leaf(&self.function.states[to.index()]);
        if let Some(text) = text.filter(|_| is_worth_saying) {
            out.line(format!("// After \"{text}\"."));
        }
        self.state(to, out);
    }
}
