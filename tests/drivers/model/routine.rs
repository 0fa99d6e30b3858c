//! Programs that make the same few calls at every token. They need no model: their steps must grow
//! in step with the input, and their answers must not depend on how it is cut.

use crate::pipes::CUTS;
use crate::tape::{Answer, Call, Caller};
use crate::{Random, Setup, draw, steps};
use std::cell::{Cell, RefCell};

#[derive(Clone, Debug)]
struct Routine {
    /// The calls of each `Caller`, and how many it has made.
    scripts: [Vec<Call>; 4],
    made: [usize; 4],
    answers: Vec<Answer>,
    has_ended: bool,
}

thread_local! {
    static ROUTINE: RefCell<Option<Routine>> = RefCell::default();
    static IS_TIMED: Cell<bool> = Cell::default();
}

/// While steps are counted, the driver must not copy tokens.
pub fn is_timed() -> bool {
    IS_TIMED.get()
}

/// The next call, if a routine is running.
pub fn call(caller: Caller) -> Option<Call> {
    ROUTINE.with_borrow_mut(|routine| {
        let routine = routine.as_mut()?;
        let (script, made) = (&routine.scripts[caller as usize], &mut routine.made[caller as usize]);
        *made += 1;
        Some(if routine.has_ended { Call::Give(None) } else { script[(*made - 1) % script.len()].clone() })
    })
}

/// Gives the answer back unless a routine is running.
pub fn note(answer: Answer) -> Option<Answer> {
    ROUTINE.with_borrow_mut(|routine| {
        let Some(routine) = routine else { return Some(answer) };
        routine.has_ended |= matches!(answer, Answer::Yielded(None));
        routine.answers.extend((!is_timed()).then_some(answer));
        None
    })
}

impl Routine {
    /// None of its calls asks for text to be scanned again, or keeps the scanner from ending.
    fn new(setup: &Setup, random: &mut Random) -> Self {
        use Call::*;
        let shared = [StartPlace, EndPlace, Look, More, More, MarkStart, Peek, SetLine(7), SetLineStart(true)];
        let parser = [Clone, Checkpoint, Input, Begin(false), Begin(true)];
        let action = [Input, Emit(20), Begin(false), Begin(true), Unput(';')];
        let mut script = |own: &[Call], most: usize, last: Call| {
            let calls = Vec::from_iter(shared.iter().chain(own).filter(|call| setup.can(call)));
            let drawn = (0..random.below(most + 1)).map(|_| calls[random.below(calls.len())].clone());
            drawn.chain([last]).collect::<Vec<_>>()
        };
        let mut scripts =
            [script(&parser, 4, Next), script(&action, 5, Give(None)), script(&[], 2, Give(None)), vec![Give(None)]];
        *scripts[Caller::Action as usize].last_mut().unwrap() = Give(random.one_in(2).then_some(10));
        // An `<<EOF>>` action that always adds input would run for ever.
        if setup.has("+eof") {
            scripts[Caller::Action as usize].retain(|call| *call != Unput(';'));
        }
        // Unmatched text would be echoed with all that came before it.
        if setup.has("default") {
            scripts[Caller::Before as usize].retain(|call| *call != More);
        }
        Self { scripts, made: [0; 4], answers: Vec::new(), has_ended: false }
    }

    fn run(&self, setup: &Setup, input: &[u8], cuts: u64) -> Vec<Answer> {
        ROUTINE.set(Some(self.clone()));
        CUTS.set(cuts);
        crate::TRIAL.with_borrow_mut(|trial| trial.2 = format!("\"{}\" {:?}", input[..input.len().min(200)].escape_ascii(), self.scripts));
        (setup.play)(input);
        ROUTINE.take().unwrap().answers
    }
}

/// After a panic the routine is still in place.
pub fn stop() {
    ROUTINE.set(None);
    IS_TIMED.set(false);
}

pub fn is_linear(setup: &Setup, seed: u64) -> Result<usize, String> {
    let random = &mut Random(seed);
    let routine = Routine::new(setup, random);
    let pumped = Vec::from_iter((0..=random.below(4)).flat_map(|_| draw::piece(random)).copied());
    IS_TIMED.set(true);
    let [short, long] = [100, 1000].map(|times| {
        let input = pumped.repeat(times);
        steps::of(|| _ = routine.run(setup, &input, seed))
    });
    let (scripts, pumped) = (routine.scripts, pumped.escape_ascii());
    match long <= 15 * short {
        true => Ok(long as usize),
        false => Err(format!("{short} steps and then {long}, on \"{pumped}\" repeated, for {scripts:?}")),
    }
}

pub fn ignores_cuts(setup: &Setup, seed: u64) -> Result<usize, String> {
    let random = &mut Random(seed);
    let routine = Routine::new(setup, random);
    let mut input = Vec::new();
    for _ in 0..12 {
        let times = if random.one_in(4) { random.below(30) } else { 1 };
        input.extend(draw::piece(random).repeat(times));
    }
    let first = routine.run(setup, &input, 4 * seed);
    for cuts in 1..4 {
        let other = routine.run(setup, &input, 4 * seed + cuts);
        if let Some((one, other)) = first.iter().zip(&other).find(|pair| pair.0 != pair.1) {
            let (scripts, input) = (routine.scripts, input.escape_ascii());
            return Err(format!("{one:?} or {other:?}, on \"{input}\", for {scripts:?}"));
        }
    }
    Ok(first.len())
}
