//! The quick path: blanks, words, operators and numbers, from a window with masks over the input.
//!
//! It comes before either back end, in languages that have words. Every mask is computed for every
//! 64 bytes, so there are two, which all conditions share: the first with words decides them.

use super::blanks::Blanks;
use super::runs::MOST_COMPARISONS;
use super::shortcuts::{self, Family, Pairs, RunShortcut, Start};
use super::steps::Steps;
use super::{ByteSet, NodeId};
use crate::automata::Dfa;

/// Each has tables and code of its own, and conditions that come late in a spec are seldom hot.
const MOST_PATHS: usize = 6;

#[derive(Default)]
pub struct Quick {
    /// The members of the two masks.
    pub blanks: ByteSet,
    pub word: ByteSet,
    pub paths: Vec<QuickPath>,
    /// For each condition, an index into `paths`.
    pub path_of: Vec<Option<usize>>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct QuickPath {
    pub blanks: Option<Blanks>,
    pub word: RunShortcut,
    pub pairs: Option<Pairs>,
}

impl Quick {
    pub fn new(steps: &Steps<'_>, dfa: &Dfa) -> Self {
        let mut quick = Self::default();
        let mut tried: Vec<([NodeId; 2], Option<usize>)> = Vec::new();
        for pair in dfa.starts.chunks(2) {
            let starts = [NodeId(pair[0].0), NodeId(pair[1].0)];
            if !tried.iter().any(|known| known.0 == starts) {
                let path =
                    (quick.paths.len() < MOST_PATHS).then(|| quick.path(steps, starts)).flatten();
                tried.push((starts, path.is_some().then_some(quick.paths.len())));
                quick.paths.extend(path);
            }
            quick
                .path_of
                .push(tried.iter().find(|known| known.0 == starts).and_then(|known| known.1));
        }
        quick
    }

    fn path(&mut self, steps: &Steps<'_>, starts: [NodeId; 2]) -> Option<QuickPath> {
        let is_first = self.paths.is_empty();
        let blanks = match is_first {
            true => Blanks::largest(steps, &starts),
            false => {
                Blanks::prove(steps, &starts, self.blanks).filter(|blanks| !blanks.set.is_empty())
            }
        };
        let mut start = shortcuts::common_start(steps, starts);
        blanks
            .unwrap_or_default()
            .continued_by
            .bytes()
            .for_each(|byte| start[usize::from(byte)] = None);

        let is_word = |set: &ByteSet| {
            set.has_letters() && !set.contains(b' ') && set.cost() <= MOST_COMPARISONS
        };
        let mut family = Family::led_to_by(steps, &start, |set| {
            if is_first { is_word(set) } else { *set == self.word }
        })?;
        let set = family.set;
        let first = ByteSet::of(|byte| {
            set.contains(byte) && start[usize::from(byte)].is_some_and(|node| family.admit(node))
        });
        // A word that a blank may continue is seldom settled by its run.
        let word = Some(family.shortcut(first)).filter(|word| !word.goes_on.contains(b' '))?;
        if is_first {
            (self.blanks, self.word) = (blanks.unwrap_or_default().set, set);
        }
        let rest: Start = start
            .iter()
            .zip(0..=255)
            .map(|(&node, byte)| node.filter(|_| !first.contains(byte)))
            .collect();
        Some(QuickPath { blanks, word, pairs: shortcuts::pairs(steps, &rest) })
    }
}
