//! The quick path of a language without words, like JSON: marks, strings, blanks and numbers.
//!
//! Masks do not pay there. What is gained is that the code for these few tokens is small, and does
//! not share its registers with all the states. It serves only the first condition.

use super::blanks::Blanks;
use super::shortcuts::{self, Family, Pairs, RunShortcut, Start};
use super::steps::Steps;
use super::{ArmId, ByteSet, NodeId, Run};

pub struct DataPath {
    /// The bytes that are a token by themselves.
    pub marks: Vec<(u8, ArmId)>,
    pub strings: Vec<Quoted>,
    /// Any run of them is skipped, however it is cut. A space is always among them.
    pub blanks: Option<ByteSet>,
    pub pairs: Option<Pairs>,
    /// The run after a `.` that follows the digits of a number.
    pub fraction: Option<RunShortcut>,
    /// Few tokens are likely to be left to the states.
    pub settles_most: bool,
}

/// A run between two of the same quote.
pub struct Quoted {
    pub quote: u8,
    pub run: Run,
    pub arm: ArmId,
}

impl DataPath {
    pub fn new(steps: &Steps<'_>, starts: [NodeId; 2]) -> Self {
        let mut start = shortcuts::common_start(steps, starts);
        let marks = shortcuts::take_marks(steps, &mut start);
        let strings =
            Vec::from_iter(b"\"'".iter().filter_map(|&quote| quoted(steps, &start, quote)));
        let blanks = Blanks::largest(steps, &starts)
            .filter(|blanks| blanks.continued_by.is_empty())
            .map(|blanks| blanks.set);
        let pairs = shortcuts::pairs(steps, &start);
        let number = pairs.as_ref().and_then(|pairs| pairs.number.as_ref());
        let fraction = number.and_then(|number| fraction(steps, number));
        let is_left = |byte| {
            !marks.iter().any(|mark| mark.0 == byte)
                && starts.iter().any(|&start| steps.target(start, byte).is_some())
        };
        let has_numbers = number.is_some();
        let settles_most = !ByteSet::of(is_left).has_letters()
            && !marks.is_empty()
            && (has_numbers || !strings.is_empty());
        Self { marks, strings, blanks, pairs, fraction, settles_most }
    }
}

fn quoted(steps: &Steps<'_>, start: &Start, quote: u8) -> Option<Quoted> {
    let opened = start[usize::from(quote)]?;
    // The two differ if a quote by itself is a token too.
    let inside = steps.after(opened, b'a').filter(|&inside| steps.go_alike(opened, inside))?;
    let run =
        Some(Run::over(steps.loop_of(inside))).filter(|run| matches!(run, Run::Quoted { .. }));
    Some(Quoted { quote, run: run?, arm: steps.final_token(steps.after(inside, quote)?)? })
}

fn fraction(steps: &Steps<'_>, number: &RunShortcut) -> Option<RunShortcut> {
    let point = steps.after(number.resumes?, b'.')?;
    let digits = steps.loop_of(number.resumes?);
    let head = steps.after(point, digits.bytes().next()?)?;
    let mut family = Family::from(steps, head, digits)?;
    let admits = |digit| steps.after(point, digit).is_some_and(|node| family.admit(node));
    digits.bytes().all(admits).then(|| family.shortcut())
}
