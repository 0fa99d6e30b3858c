//! The quick path: blanks, words, operators and numbers, from a window with masks over the input.
//!
//! It comes before either back end, in languages that have words. Every mask is computed for every
//! 64 bytes, so there are two, which all conditions share: the first with words decides them.

use super::blanks::Blanks;
use super::runs::MOST_COMPARISONS;
use super::shortcuts::{self, Family, Pairs, Start};
use super::steps::Steps;
use super::{ArmId, ByteSet, Exit, NodeId};
use crate::automata::Dfa;

/// Each has tables and code of its own, and conditions that come late in a spec are seldom hot.
const MOST_PATHS: usize = 6;

#[derive(Default)]
pub struct Quick {
    /// The members of the two masks, which have none in common.
    pub blanks: ByteSet,
    pub word: ByteSet,
    pub paths: Vec<QuickPath>,
    /// For each condition, an index into `paths`.
    pub path_of: Vec<Option<usize>>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct QuickPath {
    pub blanks: Option<Blanks>,
    pub names: Words,
    /// The table of keywords among the names: within a line, and at its start.
    pub keywords: [Option<usize>; 2],
    pub numbers: Vec<Words>,
    /// The digits that are a token only by themselves, like the `0` of a language with octal.
    pub digits: Vec<Words>,
    pub operators: Option<Pairs>,
}

/// Runs of the word mask that begin with one of `first`, and that none of `goes_on` follows.
#[derive(Debug, Clone, PartialEq)]
pub struct Words {
    pub first: ByteSet,
    pub arm: ArmId,
    pub goes_on: ByteSet,
}

impl Quick {
    pub fn new(steps: &Steps<'_>, dfa: &Dfa, exits: &[Exit]) -> Self {
        let mut quick = Self::default();
        let mut tried: Vec<(_, Option<usize>)> = Vec::new();
        for (condition, pair) in dfa.starts.chunks(2).enumerate() {
            // Conditions that differ only in their keywords share their starts.
            let keywords = Vec::from_iter(exits.iter().filter_map(|exit| exit.tables(condition)));
            let identity = ([NodeId(pair[0].0), NodeId(pair[1].0)], keywords);
            let known = tried.iter().find(|known| known.0 == identity).map(|known| known.1);
            let index = known.unwrap_or_else(|| {
                let path = quick.path(steps, identity.0, |exit| {
                    exits[exit as usize].tables(condition).unwrap_or_default()
                });
                let index = path.is_some().then_some(quick.paths.len());
                quick.paths.extend(path);
                tried.push((identity, index));
                index
            });
            quick.path_of.push(index);
        }
        quick
    }

    /// `keywords_of` gives the tables of keywords that an exit has in this condition.
    fn path(
        &mut self,
        steps: &Steps<'_>,
        starts: [NodeId; 2],
        keywords_of: impl Fn(u32) -> [Option<usize>; 2],
    ) -> Option<QuickPath> {
        let is_first = self.paths.is_empty();
        let blanks = match self.paths.len() {
            0 => Blanks::largest(steps, &starts),
            MOST_PATHS.. => return None,
            _ => Blanks::prove(steps, &starts, self.blanks).filter(|blanks| !blanks.set.is_empty()),
        };
        let Blanks { set: blank_set, continued_by } = blanks.unwrap_or_default();
        let mut start = shortcuts::common_start(steps, starts);
        continued_by.bytes().for_each(|byte| start[usize::from(byte)] = None);

        let mut family = Family::led_to_by(steps, &start, |set| match is_first {
            true => word_mask(set, blank_set),
            false => self.word.bytes().all(|byte| set.contains(byte)).then_some(self.word),
        })?;
        let word = family.set;
        let first = ByteSet::of(|byte| {
            word.contains(byte) && start[usize::from(byte)].is_some_and(|node| family.admit(node))
        });
        let names = Words { first, arm: steps.arm(family.exit)?, goes_on: family.goes_on() };
        // A word that a blank may continue is seldom settled by its run.
        if first.is_empty() || names.goes_on.contains(b' ') {
            return None;
        }
        if is_first {
            (self.blanks, self.word) = (blank_set, word);
        }

        let keywords = keywords_of(family.exit);
        let other_digits = (b'0'..=b'9').filter(|&digit| !first.contains(digit));
        let (numbers, digits) = numbers(steps, &start, word, other_digits);
        word.bytes().for_each(|byte| start[usize::from(byte)] = None);
        let second = ByteSet::of(|byte| !word.contains(byte) && !self.blanks.contains(byte));
        let operators = shortcuts::operators(steps, &start, second);
        Some(QuickPath { blanks, names, keywords, numbers, digits, operators })
    }
}

/// The members of the mask for a loop on `set`, if that is a loop of words. The others are left to
/// the states, since each comparison is paid for on all input.
fn word_mask(set: &ByteSet, blanks: ByteSet) -> Option<ByteSet> {
    // Text with spaces runs long, unless it is a field that a comma or a tab ends.
    if set.contains(b' ') && set.contains(b',') && set.contains(b'\t') {
        return None;
    }
    let part = |keep: fn(u8) -> bool| {
        ByteSet::of(|byte| set.contains(byte) && !blanks.contains(byte) && keep(byte))
    };
    let (all, common) = (part(|_| true), part(|byte| byte.is_ascii() && byte != b'$'));
    let plain = part(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte));
    [if common.cost() < all.cost() { common } else { all }, plain]
        .into_iter()
        .find(|mask| mask.has_letters() && mask.cost() <= MOST_COMPARISONS)
}

/// Sorts the `first` digits into those that begin a number, and those that are one by themselves.
fn numbers(
    steps: &Steps<'_>,
    start: &Start,
    word: ByteSet,
    first: impl Iterator<Item = u8>,
) -> (Vec<Words>, Vec<Words>) {
    // The scanner tells digits from the rest of a word by two bits, so these pass for digits too.
    let like_digits = ByteSet::of(|byte| word.contains(byte) && byte < 0x40);
    // It cannot tell a NUL after a digit from the padding of a key.
    let runs = [Some(like_digits), (!word.contains(0)).then(ByteSet::default)];
    let mut lists: [Vec<Words>; 2] = Default::default();
    for digit in first.filter(|&digit| word.contains(digit)) {
        let Some(node) = start[usize::from(digit)] else { continue };
        for (list, set) in lists.iter_mut().zip(runs) {
            let Some(family) = set.and_then(|set| Family::from(steps, node, set)) else { continue };
            // The table that this path searches holds only the keywords among names.
            let Some(arm) = steps.arm(family.exit).filter(|arm| arm.0 == family.exit) else {
                continue;
            };
            let goes_on = ByteSet::of(|byte| !word.contains(byte) && family.goes_on_with(byte));
            match list.iter_mut().find(|words| (words.arm, words.goes_on) == (arm, goes_on)) {
                Some(words) => words.first.insert(digit),
                None => list.push(Words { first: ByteSet::of(|byte| byte == digit), arm, goes_on }),
            }
            break;
        }
    }
    lists.into()
}
