//! The functions that find the groups of rules, as Rust.

use super::layout::{block, broken, text_of};
use super::writer::Writer;
use super::{bindings, sets};
use crate::captures::tagged_dfa::{Register, Stores, Value};
use crate::captures::{Distance, Place, TagId, Variable};
use crate::diagnostic::one_line;
use crate::emit::plan::captures::{Program, Ranges, Statement, Test};
use crate::emit::plan::{ByteSet, Plan, Run};
use crate::pattern::{Capture, CaptureId};
use crate::spec::RuleId;

/// A function `groups_of_rule_N` for each rule with groups, which gives the start and end of each
/// variable of the rule's action.
pub fn write(plan: &Plan<'_>, out: &mut Writer) {
    let (mut wide_sets, early_count) = (Vec::new(), bindings::early_group_count(plan));
    for &(id, ref program) in &plan.captures {
        let rule = plan.spec.rule(id);
        let Some(captures) = &rule.pattern.captures else { continue };
        let (groups, registers) = (&captures.groups, Vec::new());
        let mut finder = Finder { program, groups, registers, wide_sets: &mut wide_sets };
        let body = text_of(|out| finder.blocks(out));
        let mut answers = finder.answers(&plan.actions.variables[rule.action.index()]);
        answers.resize(early_count.unwrap_or(answers.len()), "(ABSENT, ABSENT),".into());
        out.line(format!("// {}", one_line(&rule.text)));
        finder.function(id, &body, &answers, out);
        out.line("");
    }
    for (index, ranges) in wide_sets.iter().enumerate() {
        let ranges = ranges.iter().map(|(low, high)| format!("({low:#x}, {high:#x})"));
        out.list(format!("static WIDE_SET_{index}: &[(u32, u32)] = &["), ranges, "];");
    }
}

/// Writes the function for one rule.
struct Finder<'a> {
    program: &'a Program,
    groups: &'a [Capture],
    /// Those that have been named.
    registers: Vec<Register>,
    wide_sets: &'a mut Vec<Ranges>,
}

impl Finder<'_> {
    fn answers(&mut self, variables: &[Variable]) -> Vec<String> {
        let mut answers = Vec::new();
        for variable in variables {
            let group = self.groups.iter().position(|group| group.name == variable.name);
            let [start, end] = match group {
                Some(group) => TagId::of(CaptureId(group as u32)).map(|tag| self.answer(tag)),
                None => ["ABSENT".into(), "ABSENT".into()],
            };
            answers.push(format!("({start}, {end}), // {}", variable.name));
        }
        answers
    }

    fn function(mut self, id: RuleId, body: &str, answers: &[String], out: &mut Writer) {
        out.line("#[inline(always)]");
        out.open(format!(
            "pub fn groups_of_rule_{}(bytes: &[u8], len: usize) -> Groups<{}> {{",
            id.number(),
            answers.len()
        ));
        for register in self.registers.clone() {
            out.line(format!("let mut {} = ABSENT;", self.name(register)));
        }
        if !self.registers.is_empty() {
            out.line("let mut at = 0;");
            if self.program.blocks.len() > 1 {
                out.line("let mut block: u32;");
            }
            out.lines(body);
        }
        out.open("[");
        answers.iter().for_each(|answer| out.line(answer));
        out.close("]");
        out.close("}");
    }

    fn answer(&mut self, tag: TagId) -> String {
        match self.program.places[tag.index()] {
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
        if !self.registers.contains(&register) {
            self.registers.push(register);
        }
        let Register { tag, slot } = register;
        let slot = if slot == 0 { String::new() } else { slot.to_string() };
        format!(
            "{}{slot}_of_{}",
            ["start", "end"][tag.index() % 2],
            self.groups[tag.index() / 2].name
        )
    }

    fn blocks(&mut self, out: &mut Writer) {
        let Program { blocks, cycles, .. } = self.program;
        self.statements(&blocks[0], out);
        let mut next = 1;
        while next < blocks.len() {
            let cycle = cycles.iter().find(|cycle| cycle.start == next);
            if let Some(cycle) = cycle.filter(|cycle| cycle.len() > 1) {
                out.open("loop {");
                out.open("match block {");
                for index in cycle.clone() {
                    self.braced(&format!("{index} =>"), &blocks[index], out);
                }
                out.line("_ => break,");
                out.close("}");
                out.close("}");
            } else {
                let keyword = if cycle.is_some() { "while" } else { "if" };
                self.braced(&format!("{keyword} block == {next}"), &blocks[next], out);
            }
            next += cycle.map_or(1, |cycle| cycle.len());
        }
    }

    fn braced(&mut self, head: &str, statements: &[Statement], out: &mut Writer) {
        block(out, head, &text_of(|out| self.statements(statements, out)), "");
    }

    fn statements(&mut self, statements: &[Statement], out: &mut Writer) {
        for statement in statements {
            match statement {
                Statement::Store(stores) => out.line(self.store(stores)),
                Statement::Advance(count) => out.line(format!("at += {count};")),
                Statement::AdvanceChar => out.line("at += width_of(bytes[at]);"),
                Statement::Skip(run) => skip(run, out),
                Statement::IfAtEnd { then, otherwise } => {
                    out.open("if at == len {");
                    self.statements(then, out);
                    out.reopen("} else {");
                    self.statements(otherwise, out);
                    out.close("}");
                }
                Statement::Branch { arms, otherwise } => {
                    out.open("match bytes[at] {");
                    for (test, code) in arms {
                        let head = self.arm(test);
                        self.braced(&head, code, out);
                    }
                    self.braced("_ =>", otherwise, out);
                    out.close("}");
                }
                Statement::Jump(Some(block)) => out.line(format!("block = {block};")),
                // No jump leads to the first block, so its number is free to mean the end.
                Statement::Jump(None) if self.program.blocks.len() > 1 => out.line("block = 0;"),
                Statement::Jump(None) => {}
            }
        }
    }

    fn store(&mut self, stores: &Stores) -> String {
        let (mut names, mut values) = (Vec::new(), Vec::new());
        for &(register, value) in stores {
            names.push(self.name(register));
            values.push(match value {
                Value::Here => "at".into(),
                Value::Slot(slot) => self.name(Register { slot, ..register }),
            });
        }
        let (names, values) = (names.join(", "), values.join(", "));
        match stores.len() {
            1 => format!("{names} = {values};"),
            _ => format!("({names}) = ({values});"),
        }
    }

    fn arm(&mut self, Test { bytes, wide }: &Test) -> String {
        if wide.is_empty() {
            return format!("{} =>", sets::pattern(*bytes));
        }
        let set = self.wide_sets.iter().position(|known| known == wide).unwrap_or_else(|| {
            self.wide_sets.push(wide.clone());
            self.wide_sets.len() - 1
        });
        let is_wide = format!("is_wide_in(bytes, at, WIDE_SET_{set})");
        match bytes.is_empty() {
            true => format!("_ if {is_wide} =>"),
            false => format!("byte if ({}) || {is_wide} =>", is_in(*bytes)),
        }
    }
}

fn skip(run: &Run, out: &mut Writer) {
    let (head, stops) = match &run.comparisons {
        _ if run.set == ByteSet::ALL => return out.line("at = len;"),
        Some(comparisons) => {
            let passes_non_ascii = run.set.contains(0x80);
            (
                format!("at = skip(bytes, at, len, {passes_non_ascii}, |word|"),
                sets::stops(comparisons, "word"),
            )
        }
        None => ("at = skip_singly(bytes, at, len, |byte|".into(), format!("!{}", is_in(run.set))),
    };
    block(out, &head, &broken(&stops).join("\n"), ");");
}

/// A test of the variable `byte`.
fn is_in(set: ByteSet) -> String {
    format!("match byte {{ {} => true, _ => false }}", sets::pattern(set))
}
