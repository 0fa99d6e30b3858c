//! The functions that find the groups of rules, as Rust.

use super::program::{Program, Ranges, Statement, Test};
use super::tagged_dfa::{Register, Stores, Value};
use super::{Distance, Finder, Finders, Place, TagId, Variable, variables};
use crate::diagnostic::one_line;
use crate::pattern::{Capture, CaptureId};
use crate::spec::{RuleId, Spec};
use std::collections::BTreeSet;
#[path = "../emit/render/writer.rs"]
#[allow(dead_code)]
mod writer;
use writer::Writer;

/// With more ranges than this, testing eight bytes at once is no quicker than one by one.
const MOST_RANGES_AT_ONCE: usize = 3;

/// The items of a module with a function `rule_N` for each rule that has groups. It gives the
/// start and end of each variable of the rule's action.
pub fn module(spec: &Spec, finders: &Finders) -> String {
    let variables = variables(spec);
    let (mut out, mut wide_sets) = (Writer::default(), Vec::new());
    out.lines(include_str!("../runtime/captures.rs"));
    for id in spec.rule_ids() {
        let rule = spec.rule(id);
        if let Some((finder, captures)) = finders.of(id).zip(rule.pattern.captures.as_ref()) {
            out.line("");
            out.line(format!("// {}", one_line(&rule.text)));
            let mut function = Function {
                groups: &captures.groups,
                body: Writer::indented(1),
                registers: BTreeSet::new(),
                wide_sets: &mut wide_sets,
                block_count: 0,
            };
            function.blocks(&Program::new(&finder.dfa));
            function.finish(id, finder, &variables[rule.action.index()], &mut out);
        }
    }
    for (index, ranges) in wide_sets.iter().enumerate() {
        out.line("");
        let ranges = ranges.iter().map(|(low, high)| format!("({low:#x}, {high:#x})"));
        out.list(format!("static WIDE_{index}: &[(u32, u32)] = &["), ranges, "];");
    }
    out.finish()
}

struct Function<'a> {
    groups: &'a [Capture],
    body: Writer,
    registers: BTreeSet<Register>,
    wide_sets: &'a mut Vec<Ranges>,
    block_count: usize,
}

impl Function<'_> {
    fn finish(mut self, id: RuleId, finder: &Finder, variables: &[Variable], out: &mut Writer) {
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
        out.line("#[inline]");
        out.open(format!(
            "pub fn rule_{}(bytes: &[u8], len: usize) -> [(usize, usize); {}] {{",
            id.number(),
            variables.len()
        ));
        for register in self.registers.clone() {
            out.line(format!("let mut {} = ABSENT;", self.name(register)));
        }
        if !self.registers.is_empty() {
            out.line("let mut at = 0;");
            if self.block_count > 1 {
                out.line("let mut block: u32;");
            }
            out.verbatim(self.body.finish().trim_end());
        }
        out.open("[");
        answers.iter().for_each(|answer| out.line(answer));
        out.close("]");
        out.close("}");
    }

    fn answer(&mut self, tag: TagId, finder: &Finder) -> String {
        match finder.places[tag.index()] {
            Place::AfterStart(Distance::Bytes(count)) => count.to_string(),
            Place::AfterStart(Distance::Chars(count)) => format!("forward(bytes, len, {count})"),
            Place::BeforeEnd(Distance::Bytes(0)) => "len".into(),
            Place::BeforeEnd(Distance::Bytes(count)) => format!("len.wrapping_sub({count})"),
            Place::BeforeEnd(Distance::Chars(count)) => format!("backward(bytes, len, {count})"),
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
        self.body.close("}");
    }

    fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            match statement {
                Statement::Store(stores) => self.store(stores),
                Statement::Advance(count) => self.body.line(format!("at += {count};")),
                Statement::AdvanceChar => self.body.line("at += width(bytes[at]);"),
                Statement::SkipUntil(ranges) => self.body.line(skip(ranges, false)),
                Statement::SkipWhile(ranges) => self.body.line(skip(ranges, true)),
                Statement::IfAtEnd { then, otherwise } => {
                    self.body.open("if at == len {");
                    self.statements(then);
                    self.body.close("}");
                    self.body.open("else {");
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
        let is_wide = format!("is_wide_in(bytes, at, WIDE_{set})");
        match bytes.is_empty() {
            true => format!("_ if {is_wide} =>"),
            false => format!("byte if matches!(byte, {}) || {is_wide} =>", pattern(bytes)),
        }
    }
}

/// Skips to a byte in `ranges`, or with `negated` to one outside them.
fn skip(ranges: &Ranges, negated: bool) -> String {
    let not = if negated { "!" } else { "" };
    let within =
        |&(low, high): &(u32, u32)| format!("within(eight, {}, {})", literal(low), literal(high));
    let test = Vec::from_iter(ranges.iter().map(within)).join(" | ");
    match ranges.len() {
        0 => "at = len;".into(),
        2..=MOST_RANGES_AT_ONCE if negated => {
            format!("at = skip(bytes, at, len, |eight| !({test}));")
        }
        1..=MOST_RANGES_AT_ONCE => format!("at = skip(bytes, at, len, |eight| {not}{test});"),
        _ => format!(
            "at = skip_singly(bytes, at, len, |byte| {not}matches!(byte, {}));",
            pattern(ranges)
        ),
    }
}

fn pattern(ranges: &Ranges) -> String {
    let range = |&(low, high): &(u32, u32)| match low == high {
        true => literal(low),
        false => format!("{}..={}", literal(low), literal(high)),
    };
    Vec::from_iter(ranges.iter().map(range)).join(" | ")
}

fn literal(byte: u32) -> String {
    let byte = byte as u8;
    match byte {
        b'"' => "b'\"'".to_owned(),
        b' '..=b'~' | b'\t' | b'\n' | b'\r' => format!("b'{}'", byte.escape_ascii()),
        _ => format!("{byte:#04x}"),
    }
}
