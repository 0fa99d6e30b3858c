//! The statements of a function must do on every input what the DFA does, or else decline.
//!
//! The walk is over pairs of a place in the code and a state of the DFA that the same text leads to.
//! From each pair it follows the statements with all the symbols that may come next.

use super::{Checked, ensure, require};
use crate::automata::{ClassId, StateId, start_index};
use crate::emit::plan::blanks::Blanks;
use crate::emit::plan::steps::Steps;
use crate::emit::plan::{ArmId, ByteSet, CodeId, ExitId, Function, Statement, Stop, Target};
use crate::spec::ConditionId;
use rustc_hash::FxHashSet;

/// A longer chain of code that takes no byte is taken for a circle.
const MOST_DEFERRALS: usize = 4;

pub fn function(steps: &Steps<'_>, function: &Function) -> Checked {
    let bytes = if steps.wide.is_empty() { 0..=255 } else { 0..=0x80 };
    let symbols =
        |byte| steps.classes_of(byte).into_iter().map(move |class| Symbol { byte, class });
    let symbols = bytes.flat_map(symbols).collect();
    let mut walk =
        Walk { steps, function, symbols, seen: FxHashSet::default(), pending: Vec::new() };
    for (root, condition) in function.roots.iter().zip((0..).map(ConditionId)) {
        let starts = [false, true].map(|first| steps.dfa.starts[start_index(condition, first)]);
        match root {
            Some(root) => walk.begin(*root, 0, starts, &[false, true]),
            None => ensure(walk.gives_up(function.elsewhere), "a condition is not scanned")?,
        }
    }
    while let Some(place) = walk.pending.pop() {
        let is_after_blanks = place.start.is_some() && place.statement > 0;
        let known = Known {
            has_byte: is_after_blanks,
            may_be_at_end: !is_after_blanks,
            ..Known::default()
        };
        walk.follow(place, known, walk.symbols.clone())?;
    }
    Ok(())
}

/// A character as the code sees it and as the DFA does. In text, 0x80 stands for every higher byte.
#[derive(Clone, Copy)]
struct Symbol {
    byte: u8,
    class: ClassId,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    code: CodeId,
    statement: usize,
    state: StateId,
    /// While the token is empty: the starts of its condition, and whether a line begins here.
    start: Option<([StateId; 2], bool)>,
}

/// What the statements have done since the last byte was taken.
#[derive(Clone, Copy, Default)]
struct Known {
    has_byte: bool,
    may_be_at_end: bool,
    has_accepted: bool,
    deferrals: usize,
}

struct Walk<'a> {
    steps: &'a Steps<'a>,
    function: &'a Function,
    symbols: Vec<Symbol>,
    seen: FxHashSet<Place>,
    pending: Vec<Place>,
}

impl Walk<'_> {
    fn visit(&mut self, place: Place) {
        if self.seen.insert(place) {
            self.pending.push(place);
        }
    }

    fn begin(&mut self, code: CodeId, statement: usize, starts: [StateId; 2], firsts: &[bool]) {
        for &is_first in firsts {
            let state = starts[usize::from(is_first)];
            self.visit(Place { code, statement, state, start: Some((starts, is_first)) });
        }
    }

    /// Follows the code from `place` on, for each of the symbols that are `left`.
    fn follow(&mut self, place: Place, mut known: Known, mut left: Vec<Symbol>) -> Checked {
        let function = self.function;
        let statements = function.states[place.code.index()].iter().enumerate();
        for (index, statement) in statements.skip(place.statement) {
            let tests_byte = !matches!(
                statement,
                Statement::Run(_) | Statement::Accept(_) | Statement::Read(_) | Statement::Go(_)
            );
            ensure(known.has_byte || !tests_byte, "a byte is tested before it is read")?;
            match statement {
                Statement::Run(run) => {
                    super::run(run)?;
                    for symbol in self.take(&mut left, run.set)? {
                        self.step(place, known, symbol, place.code, index)?;
                    }
                    // Hot code declines a run that comes near the end.
                    known.may_be_at_end = !function.is_hot;
                    (known.has_byte, known.has_accepted) = (false, false);
                }
                Statement::Accept(exit) => {
                    ensure(self.exit(place) == Some(*exit), "a wrong match is accepted")?;
                    known.has_accepted = true;
                }
                Statement::Read(stop) => {
                    self.stop_at_end(place, known, *stop)?;
                    (known.has_byte, known.may_be_at_end) = (true, false);
                }
                Statement::SkipBlanks(blanks) => {
                    let skipped = self.take(&mut left, blanks.set)?;
                    self.blanks(place, index, blanks, &skipped)?;
                }
                Statement::IfLineStart { test, then, .. } => {
                    let (_, is_first) = place.start.ok_or("`^` is tested within a token")?;
                    if is_first {
                        let taken = self.take(&mut left, test.bytes())?;
                        self.target(place, known, &Target::Defer(*then), taken)?;
                    }
                }
                Statement::OneByteTokens(tokens) => {
                    for &(byte, arm) in tokens {
                        let taken = self.take(&mut left, ByteSet::from_iter([byte]))?;
                        taken
                            .into_iter()
                            .try_for_each(|symbol| self.one_byte(place, symbol, arm))?;
                    }
                }
                Statement::If(test, target) => {
                    let taken = self.take(&mut left, test.bytes())?;
                    self.target(place, known, target, taken)?;
                }
                Statement::Match(arms, otherwise) => {
                    for (test, target) in arms {
                        let taken = self.take(&mut left, test.bytes())?;
                        self.target(place, known, target, taken)?;
                    }
                    return self.target(place, known, otherwise, left);
                }
                Statement::Go(target) => return self.target(place, known, target, left),
            }
        }
        Err("a state's code has no end".into())
    }

    /// Takes the symbols of `bytes` out of `left`.
    fn take(&self, left: &mut Vec<Symbol>, bytes: ByteSet) -> Checked<Vec<Symbol>> {
        require(
            self.steps.wide.is_empty() || bytes.splits_no_character(),
            "a character is split",
            0x80,
        )?;
        Ok(left.extract_if(.., |symbol| bytes.contains(symbol.byte)).collect())
    }

    fn target(
        &mut self,
        place: Place,
        known: Known,
        target: &Target,
        mut left: Vec<Symbol>,
    ) -> Checked {
        let is_wide = |symbol: &Symbol| usize::from(symbol.byte) >= self.steps.narrow.len();
        match target {
            Target::Stop(stop) => {
                self.stop_at_end(place, known, *stop)?;
                left.into_iter().try_for_each(|symbol| self.stop_before(place, *stop, symbol))
            }
            Target::Defer(code) => {
                ensure(known.deferrals < MOST_DEFERRALS, "the code goes in a circle")?;
                let known = Known { has_byte: false, deferrals: known.deferrals + 1, ..known };
                self.follow(Place { code: *code, statement: 0, ..place }, known, left)
            }
            _ if !known.has_byte => Err("a byte is taken before it is read".into()),
            Target::Byte(code) => {
                // The rest of a character must be taken by a loop of the next state.
                let is_whole = !left.iter().any(is_wide) || self.loops_beyond_ascii(*code);
                require(is_whole, "a character is split", 0x80)?;
                left.into_iter().try_for_each(|symbol| self.step(place, known, symbol, *code, 0))
            }
            _ if !left.iter().all(is_wide) => Err("a byte is decoded as a wide character".into()),
            Target::Character(code) => {
                left.into_iter().try_for_each(|symbol| self.step(place, known, symbol, *code, 0))
            }
            Target::ByClass(arms, otherwise) => {
                for (classes, target) in arms {
                    let taken = left.extract_if(.., |it| classes.binary_search(&it.class).is_ok());
                    let taken = taken.collect();
                    self.target(place, known, target, taken)?;
                }
                self.target(place, known, otherwise, left)
            }
        }
    }

    /// The code takes `symbol`, and goes on at this statement.
    fn step(
        &mut self,
        from: Place,
        known: Known,
        symbol: Symbol,
        code: CodeId,
        statement: usize,
    ) -> Checked {
        let state = self.steps.dfa.next(from.state, symbol.class);
        require(state != StateId::DEAD, "a match goes too far", symbol.byte)?;
        let may_back_up = !self.function.is_hot && self.steps.exit(state).is_none();
        let is_lost = may_back_up && self.exit(from).is_some() && !known.has_accepted;
        require(!is_lost, "a match is forgotten", symbol.byte)?;
        self.visit(Place { code, statement, state, start: None });
        Ok(())
    }

    /// No token is empty, so none ends at a start.
    fn exit(&self, place: Place) -> Option<ExitId> {
        self.steps.exit(place.state).filter(|_| place.start.is_none())
    }

    /// Whether other code will find the token afresh.
    fn gives_up(&self, stop: Stop) -> bool {
        stop == Stop::Decline || (stop == Stop::Walk && !self.function.is_hot)
    }

    /// The code ends the match, or gives up on it.
    fn stop(&self, place: Place, stop: Stop, may_go_on: bool, byte: u8) -> Checked {
        let is_right = match stop {
            _ if self.gives_up(stop) => return Ok(()),
            Stop::Finish(exit) => self.exit(place) == Some(exit),
            _ if self.function.is_hot => false,
            Stop::FinishShared(exit) => self.exit(place) == Some(exit),
            _ => self.exit(place).is_none(),
        };
        require(!may_go_on, "a match ends early", byte)?;
        ensure(is_right, "a state ends its token in another way")
    }

    fn stop_before(&self, place: Place, stop: Stop, symbol: Symbol) -> Checked {
        let may_go_on = self.steps.dfa.next(place.state, symbol.class) != StateId::DEAD;
        self.stop(place, stop, may_go_on, symbol.byte)
    }

    /// The caller of `all_states` finds out whether more input may come. That of hot code does not.
    fn stop_at_end(&self, place: Place, known: Known, stop: Stop) -> Checked {
        if !known.may_be_at_end {
            return Ok(());
        }
        let may_go_on = place.start.is_some()
            || self.steps.reads_end(place.state)
            || (self.function.is_hot && !self.steps.dfa.edges(place.state).is_empty());
        if may_go_on && !self.gives_up(stop) {
            return Err("the end of the input is overlooked".into());
        }
        self.stop(place, stop, false, 0)
    }

    fn one_byte(&self, place: Place, symbol: Symbol, arm: ArmId) -> Checked {
        let (steps, next) = (self.steps, self.steps.dfa.next(place.state, symbol.class));
        let is_token = steps.arm(next) == Some(arm) && steps.dfa.edges(next).is_empty();
        let is_narrow = usize::from(symbol.byte) < steps.narrow.len();
        require(
            is_token && is_narrow && arm != steps.declined,
            "the table has a wrong token",
            symbol.byte,
        )
    }

    /// The statement at `index` passes over `blanks`, of which one of `skipped` is the first.
    fn blanks(
        &mut self,
        place: Place,
        index: usize,
        blanks: &Blanks,
        skipped: &[Symbol],
    ) -> Checked {
        let (steps, (starts, _)) =
            (self.steps, place.start.ok_or("blanks are skipped within a token")?);
        for &Symbol { byte, class } in skipped {
            let is_alike = steps.dfa.next(place.state, class) == steps.dfa.next(starts[0], class);
            require(is_alike, "`^` is overlooked", byte)?;
        }
        if let Some(run) = &blanks.run {
            super::run(run)?;
            ensure(blanks.set.includes(run.set), "a run takes more than blanks")?;
        }
        let after = if (blanks.set & steps.may_end_line()).is_empty() { 1 } else { 2 };
        super::blanks(steps, &starts[..after], blanks.set)?;
        self.begin(place.code, index, starts, &[false, true][..after]);
        Ok(())
    }

    /// Whether the code takes any byte beyond ASCII, and stays where it is.
    fn loops_beyond_ascii(&self, code: CodeId) -> bool {
        let again = |target: &Target| *target == Target::Byte(code);
        let decides = |statement: &Statement| match statement {
            Statement::Run(run) => run.set.contains(0x80).then_some(true),
            Statement::If(test, target) => test.bytes().contains(0x80).then(|| again(target)),
            Statement::Match(arms, otherwise) => {
                let arm = arms.iter().find(|arm| arm.0.bytes().contains(0x80));
                Some(again(arm.map_or(otherwise, |arm| &arm.1)))
            }
            Statement::Go(target) => Some(again(target)),
            _ => None,
        };
        self.function.states[code.index()].iter().find_map(decides) == Some(true)
    }
}
