//! The code that finds captures must store what its tagged DFA stores, at the same offsets.
//!
//! The walk is over pairs of a place in the code and a transition that the DFA has just taken. From
//! each pair it runs the code with every symbol that may come next, and with the end of the token.

use super::{Checked, ensure, require};
use crate::automata::ClassId;
use crate::captures::tagged_dfa::{Stores, TaggedDfa, Transition};
use crate::emit::plan::captures::{Program, Ranges, Statement, Test};
use crate::pattern::Unit;
use rustc_hash::FxHashSet;

pub fn captures(dfa: &TaggedDfa, program: &Program) -> Checked {
    let mut wide_sets = Vec::new();
    for (block, code) in program.blocks.iter().enumerate() {
        each_statement(program, block, code, dfa.alphabet.unit, &mut wide_sets)?;
    }
    let symbols = symbols(dfa, &wide_sets);
    let mut pending = vec![Place { code: &program.blocks[0], ahead: 0, taken: &dfa.entry }];
    let mut seen = FxHashSet::default();
    while let Some(place) = pending.pop() {
        if !seen.insert((place.code.as_ptr(), place.ahead, place.taken)) {
            continue;
        }
        let Some(state) = place.taken.target.map(|id| &dfa.states[id.index()]) else {
            place.finish(program, &Stores::new(), Next::Unknown)?;
            continue;
        };
        if let Some(stores) = &state.at_end {
            ensure(place.ahead == 0, "the end of the token is passed")?;
            place.finish(program, stores, Next::End)?;
        }
        for (classes, transition) in &state.edges {
            for &symbol in symbols.iter().filter(|it| classes.binary_search(&it.class).is_ok()) {
                pending.extend(place.read(program, transition, symbol)?);
            }
        }
    }
    Ok(())
}

/// Checks what does not depend on the DFA, and gathers the sets that characters are looked up in.
fn each_statement<'a>(
    program: &Program,
    block: usize,
    code: &'a [Statement],
    unit: Unit,
    wide_sets: &mut Vec<&'a Ranges>,
) -> Checked {
    for statement in code {
        let (mut inner, mut tested) = (Vec::new(), Vec::new());
        match statement {
            Statement::Skip(run) => {
                super::run(run)?;
                tested.push(run.set);
            }
            Statement::IfAtEnd { then, otherwise } => inner.extend([then, otherwise]),
            Statement::Branch { arms, otherwise } => {
                inner.extend(arms.iter().map(|arm| &arm.1).chain([otherwise]));
                tested.extend(arms.iter().map(|arm| arm.0.bytes));
                for (Test { wide, .. }, _) in arms {
                    if !wide_sets.contains(&wide) {
                        wide_sets.push(wide);
                    }
                }
            }
            Statement::Jump(Some(target)) => {
                let in_cycle =
                    program.cycles.iter().any(|it| it.contains(&block) && it.contains(target));
                ensure(*target > block || in_cycle, "a jump goes back outside a loop")?;
            }
            _ => {}
        }
        let is_whole = unit == Unit::Byte || tested.iter().all(|set| set.splits_no_character());
        require(is_whole, "a character is split", 0x80)?;
        inner
            .into_iter()
            .try_for_each(|code| each_statement(program, block, code, unit, wide_sets))?;
    }
    Ok(())
}

/// A byte, or a character. In text, the byte 0x80 stands for every higher one.
#[derive(Clone, Copy)]
struct Symbol {
    code: u32,
    byte: u8,
    width: usize,
    class: ClassId,
}

/// One for each byte that is a symbol, and for each kind of character that anything tells apart.
fn symbols(dfa: &TaggedDfa, wide_sets: &[&Ranges]) -> Vec<Symbol> {
    let symbol =
        |code, byte, width| Symbol { code, byte, width, class: dfa.alphabet.class_of(code) };
    let narrow = |last| (0..=last).map(|byte: u8| symbol(byte.into(), byte, 1));
    if dfa.alphabet.unit == Unit::Byte {
        return narrow(0xff).collect();
    }
    let tested = wide_sets.iter().flat_map(|ranges| ranges.iter().flat_map(|it| [it.0, it.1 + 1]));
    let borders = dfa.alphabet.runs.iter().map(|run| run.0).chain(tested);
    let borders = borders.chain([0x80, 0x800, 0xe000, 0x1_0000]).filter_map(char::from_u32);
    let wide = borders.filter(|it| !it.is_ascii()).map(|it| symbol(it.into(), 0x80, it.len_utf8()));
    let mut kinds = FxHashSet::default();
    let is_new = |symbol: &Symbol| {
        let sets = Vec::from_iter(wide_sets.iter().map(|ranges| holds(ranges, symbol.code)));
        kinds.insert((symbol.class, symbol.width, sets))
    };
    narrow(0x7f).chain(wide.filter(is_new)).collect()
}

fn holds(ranges: &Ranges, code: u32) -> bool {
    ranges.get(ranges.partition_point(|range| range.1 < code)).is_some_and(|range| range.0 <= code)
}

fn passes(test: &Test, symbol: Symbol) -> bool {
    test.bytes.contains(symbol.byte) || (symbol.width > 1 && holds(&test.wide, symbol.code))
}

#[derive(Clone, Copy)]
enum Next {
    Symbol(Symbol),
    End,
    /// The DFA has stopped, so the code must not look.
    Unknown,
}

#[derive(Clone, Copy)]
struct Place<'a> {
    /// The statements that are left.
    code: &'a [Statement],
    /// The code may step over several symbols at once, and so be this many bytes ahead of the DFA.
    ahead: usize,
    /// Its stores for after its symbol are still to be made.
    taken: &'a Transition,
}

/// The code has stepped over this many bytes, and goes on with these statements.
type Moved<'a> = (usize, &'a [Statement]);

impl<'a> Place<'a> {
    /// The DFA stops here after `last`, and so must the code.
    fn finish(self, program: &'a Program, last: &Stores, next: Next) -> Checked {
        let (stores, moved) = until_it_moves(program, self.code, next)?;
        ensure(moved.is_none(), "the code goes too far")?;
        ensure(self.ahead == 0 || stores.is_empty(), "a tag is stored too late")?;
        ensure(stores == [&self.taken.after[..], last].concat(), "a tag is stored wrongly")
    }

    /// The place after `symbol`, unless both the DFA and the code are done.
    fn read(
        self,
        program: &'a Program,
        taken: &'a Transition,
        symbol: Symbol,
    ) -> Checked<Option<Self>> {
        let (stores, moved) = match self.ahead {
            0 => until_it_moves(program, self.code, Next::Symbol(symbol))?,
            ahead => (Stores::new(), Some((ahead, self.code))),
        };
        let expected = [&self.taken.after[..], &taken.before].concat();
        require(stores == expected, "a tag is stored wrongly", symbol.byte)?;
        let Some((bytes, mut code)) = moved else {
            let is_done = taken.target.is_none() && taken.after.is_empty();
            return require(is_done, "the code ends early", symbol.byte).map(|()| None);
        };
        if bytes < symbol.width {
            // The rest of the character must be skipped before anything else is done.
            while let [Statement::Jump(Some(block))] = code {
                code = &program.blocks[*block];
            }
            let skips_rest = matches!(code, [Statement::Skip(run), ..] if run.set.contains(0x80));
            require(skips_rest, "a character is split", symbol.byte)?;
        }
        Ok(Some(Self { code, ahead: bytes.saturating_sub(symbol.width), taken }))
    }
}

/// Runs the code until it steps over a byte or ends, and gives what it has stored by then.
fn until_it_moves<'a>(
    program: &'a Program,
    mut code: &'a [Statement],
    next: Next,
) -> Checked<(Stores, Option<Moved<'a>>)> {
    let (mut stores, mut jumps) = (Stores::new(), 0);
    let moved = loop {
        let (statement, rest) = code.split_first().ok_or("a block has no end")?;
        code = match (statement, next) {
            (Statement::Store(more), _) => {
                stores.extend(more);
                rest
            }
            (Statement::Jump(None), _) => break None,
            (Statement::Jump(Some(block)), _) => {
                jumps += 1;
                ensure(jumps <= program.blocks.len(), "the code goes in a circle")?;
                &program.blocks[*block]
            }
            (Statement::Advance(bytes), _) => break Some((*bytes, rest)),
            (Statement::AdvanceChar, Next::Symbol(symbol)) => break Some((symbol.width, rest)),
            (Statement::Skip(run), Next::Symbol(symbol)) if run.set.contains(symbol.byte) => {
                break Some((symbol.width, code));
            }
            (Statement::Skip(_), Next::Symbol(_) | Next::End) => rest,
            (Statement::IfAtEnd { then, .. }, Next::End) => then,
            (Statement::IfAtEnd { otherwise, .. }, Next::Symbol(_)) => otherwise,
            (Statement::Branch { arms, otherwise }, Next::Symbol(symbol)) => {
                arms.iter().find(|arm| passes(&arm.0, symbol)).map_or(otherwise, |arm| &arm.1)
            }
            _ => return Err("the code reads beyond the token".into()),
        };
    };
    Ok((stores, moved))
}
