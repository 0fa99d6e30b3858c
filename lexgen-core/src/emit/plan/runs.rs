//! How to find the end of a run of bytes on which a state loops.
//!
//! Nothing is known of the input but that it is probably text. So a set with a blank and no
//! letters, and one with letters and no blank, are taken to make frequent short runs, and a set
//! with both to make long ones.

use super::ByteSet;

/// A set that takes more comparisons than this is looked up in a table, a byte at a time.
const MOST_COMPARISONS: usize = 7;

#[derive(Debug, Clone, PartialEq)]
pub enum Run {
    /// By the mask of this index, which is kept between tokens.
    Masked(usize),
    /// By vectors.
    Long(ByteSet, Option<Detour>),
    /// By arithmetic on a word, for a range of ASCII.
    Range(u8, u8),
    Short(ByteSet),
}

/// A byte that leaves the loop only if one of `unless` follows it, like the `*` in a C comment.
#[derive(Debug, Clone, PartialEq)]
pub struct Detour {
    pub byte: u8,
    pub unless: ByteSet,
}

/// Every mask is computed for every 64 bytes, so there is one for blanks and one for words.
#[derive(Default)]
pub struct Masks {
    pub sets: Vec<ByteSet>,
}

impl Masks {
    pub fn blank_run(&mut self, set: ByteSet) -> Run {
        if set.contains(b' ')
            && !set.has_letters()
            && self.sets.iter().all(|set| !set.contains(b' '))
        {
            self.add(set);
        }
        self.run(set)
    }

    /// Gives a mask to the likeliest loop of words, among sets with the weights of their states.
    /// In a language without words it goes to the likeliest loop of text, such as a string's.
    pub fn choose_word(&mut self, loops: impl Iterator<Item = (ByteSet, usize)>) {
        let words = loops.filter(|(set, _)| set.has_letters());
        if let Some((set, _)) = words.max_by_key(|(set, weight)| (!set.contains(b' '), *weight)) {
            self.add(set);
        }
    }

    fn add(&mut self, set: ByteSet) {
        if set.cost() <= MOST_COMPARISONS && !self.sets.contains(&set) {
            self.sets.push(set);
        }
    }

    pub fn run(&self, set: ByteSet) -> Run {
        match self.sets.iter().position(|&masked| masked == set) {
            Some(index) => Run::Masked(index),
            None if set.has_letters() && set.cost() <= MOST_COMPARISONS => Run::Long(set, None),
            None => match set.ranges()[..] {
                [(low, high @ ..0x80)] if high - low >= 7 => Run::Range(low, high),
                _ => Run::Short(set),
            },
        }
    }
}
