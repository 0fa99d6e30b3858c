//! The functions that find the groups of rules, as Rust.

use super::writer::Writer;
use super::{bindings, sets};
use crate::captures::tagged_dfa::{Register, Stores, Value};
use crate::captures::{Distance, Finder, Finders, Place, TagId, Variable};
use crate::diagnostic::one_line;
use crate::emit::plan::Plan;
use crate::emit::plan::captures::{Program, Ranges, Statement, Test};
use crate::pattern::{Capture, CaptureId};
use crate::spec::RuleId;
use std::collections::BTreeSet;

/// With more ranges than this, testing eight bytes at once is no quicker than one by one.
const MOST_RANGES_AT_ONCE: usize = 3;

/// A function `groups_of_rule_N` for each rule with groups, which gives the start and end of each
/// variable of the rule's action.
pub fn write(plan: &Plan<'_>, finders: &Finders, out: &mut Writer) {
    let (mut wide_sets, early_count) = (Vec::new(), bindings::early_group_count(plan));
    for &id in plan.actions.finders.values() {
        let rule = plan.spec.rule(id);
        if let Some((finder, captures)) = finders.of(id).zip(rule.pattern.captures.as_ref()) {
            let mut function = Function {
                groups: &captures.groups,
                body: Writer::default(),
                registers: BTreeSet::new(),
                wide_sets: &mut wide_sets,
                block_count: 0,
            };
            function.blocks(&Program::new(&finder.dfa));
            let variables = &plan.actions.variables[rule.action.index()];
            let mut answers = function.answers(finder, variables);
            answers.resize(early_count.unwrap_or(answers.len()), "(ABSENT, ABSENT),".into());
            out.line(format!("// {}", one_line(&rule.text)));
            function.finish(id, &answers, out);
            out.line("");
        }
    }
    for (index, ranges) in wide_sets.iter().enumerate() {
        let ranges = ranges.iter().map(|(low, high)| format!("({low:#x}, {high:#x})"));
        out.list(format!("static WIDE_SET_{index}: &[(u32, u32)] = &["), ranges, "];");
    }
}

struct Function<'a> {
    groups: &'a [Capture],
    body: Writer,
    registers: BTreeSet<Register>,
    wide_sets: &'a mut Vec<Ranges>,
    block_count: usize,
}

impl Function<'_> {
    fn answers(&mut self, finder: &Finder, variables: &[Variable]) -> Vec<String> {
        let mut answers = Vec::new();
        for variable in variables {
            let group = self.groups.iter().position(|group| group.name == variable.name);
            let [start, end] = match group {
                Some(group) => {
                    TagId::of(CaptureId(group as u32)).map(|tag| self.answer(tag, finder))
                }
                None => ["ABSENT".into(), "ABSENT".into()],
            };
            answers.push(format!("({start}, {end}), // {}", variable.name));
        }
        answers
    }

    fn finish(mut self, id: RuleId, answers: &[String], out: &mut Writer) {
        out.open(format!(
            "#[inline(always)] pub fn groups_of_rule_{}(bytes: &[u8], len: usize) -> Groups<{}> {{",
            id.number(),
            answers.len()
        ));
        for register in self.registers.clone() {
            out.line(format!("let mut {} = ABSENT;", self.name(register)));
        }
        if !self.registers.is_empty() {
            out.line("let mut at = 0;");
            if self.block_count > 1 {
                out.line("let mut block: u32;");
            }
            out.lines(&self.body.finish());
        }
        out.open("[");
        answers.iter().for_each(|answer| out.line(answer));
        out.close("]");
        out.close("}");
    }

    fn answer(&mut self, tag: TagId, finder: &Finder) -> String {
        match finder.places[tag.index()] {
            Place::AfterStart(Distance::Bytes(count)) => count.to_string(),
            Place::AfterStart(Distance::Chars(count)) => {
                format!("characters_after(bytes, 0, {count})")
            }
            Place::BeforeEnd(Distance::Bytes(0)) => "len".into(),
            Place::BeforeEnd(Distance::Bytes(count)) => format!("len.wrapping_sub({count})"),
            Place::BeforeEnd(Distance::Chars(count)) => {
                format!("characters_before(bytes, len, {count})")
            }
            Place::Tracked | Place::TrackedOrAbsent => self.name(Register { tag, slot: 0 }),
        }
    }

    /// Such as `start_of_digits`, or `end1_of_digits` for another slot.
    fn name(&mut self, register: Register) -> String {
        self.registers.insert(register);
        let Register { tag, slot } = register;
        let slot = if slot == 0 { String::new() } else { slot.to_string() };
        format!(
            "{}{slot}_of_{}",
            ["start", "end"][tag.index() % 2],
            self.groups[tag.index() / 2].name
        )
    }

    fn blocks(&mut self, Program { blocks, cycles }: &Program) {
        self.block_count = blocks.len();
        self.statements(&blocks[0]);
        let mut next = 1;
        while next < blocks.len() {
            let cycle = cycles.iter().find(|cycle| cycle.start == next);
            if let Some(cycle) = cycle.filter(|cycle| cycle.len() > 1) {
                self.body.open("loop {");
                self.body.open("match block {");
                for index in cycle.clone() {
                    self.braced(&format!("{index} =>"), &blocks[index]);
                }
                self.body.line("_ => break,");
                self.body.close("}");
                self.body.close("}");
            } else {
                let keyword = if cycle.is_some() { "while" } else { "if" };
                self.braced(&format!("{keyword} block == {next}"), &blocks[next]);
            }
            next += cycle.map_or(1, |cycle| cycle.len());
        }
    }

    fn braced(&mut self, head: &str, statements: &[Statement]) {
        self.body.open(format!("{head} {{"));
        self.statements(statements);
        self.body.close_briefly("}");
    }

    fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            match statement {
                Statement::Store(stores) => self.store(stores),
                Statement::Advance(count) => self.body.line(format!("at += {count};")),
                Statement::AdvanceChar => self.body.line("at += width_of(bytes[at]);"),
                Statement::SkipUntil(ranges) => self.body.line(skip(ranges, false)),
                Statement::SkipWhile(ranges) => self.body.line(skip(ranges, true)),
                Statement::IfAtEnd { then, otherwise } => {
                    self.body.open("if at == len {");
                    self.statements(then);
                    self.body.reopen("} else {");
                    self.statements(otherwise);
                    self.body.close("}");
                }
                Statement::Branch { arms, otherwise } => {
                    self.body.open("match bytes[at] {");
                    for (test, code) in arms {
                        let head = self.arm(test);
                        self.braced(&head, code);
                    }
                    self.braced("_ =>", otherwise);
                    self.body.close("}");
                }
                Statement::Jump(Some(block)) => self.body.line(format!("block = {block};")),
                // No jump leads to the first block, so its number is free to mean the end.
                Statement::Jump(None) if self.block_count > 1 => self.body.line("block = 0;"),
                Statement::Jump(None) => {}
            }
        }
    }

    fn store(&mut self, stores: &Stores) {
        let (mut names, mut values) = (Vec::new(), Vec::new());
        for &(register, value) in stores {
            names.push(self.name(register));
            values.push(match value {
                Value::Here => "at".into(),
                Value::Slot(slot) => self.name(Register { slot, ..register }),
            });
        }
        let (names, values) = (names.join(", "), values.join(", "));
        self.body.line(match stores.len() {
            1 => format!("{names} = {values};"),
            _ => format!("({names}) = ({values});"),
        });
    }

    fn arm(&mut self, Test { bytes, wide }: &Test) -> String {
        if wide.is_empty() {
            return format!("{} =>", pattern(bytes));
        }
        let set = self.wide_sets.iter().position(|known| known == wide).unwrap_or_else(|| {
            self.wide_sets.push(wide.clone());
            self.wide_sets.len() - 1
        });
        let is_wide = format!("is_wide_in(bytes, at, WIDE_SET_{set})");
        match bytes.is_empty() {
            true => format!("_ if {is_wide} =>"),
            false => format!("byte if ({}) || {is_wide} =>", is_in(bytes)),
        }
    }
}

/// Skips to a byte in `ranges`, or with `negated` to one outside them.
fn skip(ranges: &Ranges, negated: bool) -> String {
    let Some(last) = ranges.last() else { return "at = len;".into() };
    let passes_non_ascii = (last.1 >= 0x80) == negated;
    let (function, head, test) = match lanes_in(ranges) {
        Some(test) => ("skip", format!("{passes_non_ascii}, |word|"), test),
        None => ("skip_singly", "|byte|".into(), is_in(ranges)),
    };
    let test = if negated { format!("!({test})") } else { test };
    format!("at = {function}(bytes, at, len, {head} {test});")
}

/// A test of all the bytes of `word` at once, if there is a quick one.
fn lanes_in(ranges: &Ranges) -> Option<String> {
    let mut tests = Vec::new();
    for &(low, high) in ranges {
        let [first, last] = [low, high.min(0x7f)].map(|byte| sets::literal(byte as u8));
        if low < 0x80 {
            tests.push(if first == last {
                format!("word.is({first})")
            } else {
                format!("word.within({first}, {last})")
            });
        }
        if high >= 0x80 {
            tests.push((low <= 0x80 && high == 0xff).then(|| "word.beyond_ascii()".into())?);
        }
    }
    (ranges.len() <= MOST_RANGES_AT_ONCE).then(|| tests.join(" | "))
}

/// A test of the variable `byte`.
fn is_in(ranges: &Ranges) -> String {
    format!("match byte {{ {} => true, _ => false }}", pattern(ranges))
}

fn pattern(ranges: &Ranges) -> String {
    sets::pattern(ranges.iter().flat_map(|&(low, high)| low as u8..=high as u8).collect())
}
