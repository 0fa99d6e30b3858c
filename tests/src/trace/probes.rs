//! Short inputs that between them take every arc of a DFA, the dead ones too.
//!
//! Fast code reads words and blocks, and leaves the last bytes of the input to other code. So the
//! probes differ in how far into the input they start, in how far into a run the arc is taken, and
//! in how much input follows.

use lexgen_core::internal::analysis::Ways;
use lexgen_core::internal::automata::{Automaton, ClassId, Dfa, Starts, StateId};
use lexgen_core::internal::pattern::{Anchor, Unit};

const WORD: usize = 8;
/// A run of this length has gone through words and through a whole block.
const LONGEST_RUN: usize = 100;
const PADDING: &[u8] = b" x\n;0\"'*/ (a) \n\n  zZ_9 = {b} \t<c> #d \n e.f, [g] - h + i \\j ~k |l &m %n $o @p !q ?r :s ^t `u` v w x y z \n";

pub struct Probe {
    pub condition: usize,
    /// The scanner is moved over this many bytes before it starts.
    pub lead: usize,
    pub input: Vec<u8>,
    /// How many tokens are compared.
    pub tokens: usize,
}

/// A shortest way to a state: an index into [`Dfa::starts`], and a text.
type Way = (usize, Vec<u8>);

pub struct Prober<'a> {
    dfa: &'a Dfa,
    starts: Starts,
    /// For each class, the encodings of its bytes or ASCII characters, and of a few others.
    members: Vec<Vec<Vec<u8>>>,
    /// For each state, a shortest text to one that accepts.
    endings: Vec<Option<Vec<u8>>>,
    /// Counts up, to vary what is not tried in every combination.
    turn: usize,
    probes: Vec<Probe>,
}

impl<'a> Prober<'a> {
    pub fn probes(automaton: &'a Automaton) -> Vec<Probe> {
        let (dfa, members) = (&automaton.dfa, members(automaton));
        let search = Ways::new(automaton, dfa);
        let (ways, endings) = (search.to_states(), search.endings());
        let mut prober =
            Self { dfa, starts: automaton.starts, members, endings, turn: 0, probes: Vec::new() };
        for (state, way) in dfa.state_ids().zip(&ways) {
            let Some(way) = way else { continue };
            prober.arcs(state, way);
            prober.runs(state, way);
            if dfa.accepts[state.index()].len() > 1 {
                prober.keyword(way);
            }
        }
        // A start may be another's too, or be dead.
        (0..dfa.starts.len()).for_each(|start| prober.sequence(start, &ways));
        prober.probes
    }

    fn next_turn(&mut self, bound: usize) -> usize {
        self.turn += 1;
        (self.turn.wrapping_mul(0x9e37_79b9) >> 16) % bound
    }

    fn add(&mut self, start: usize, lead: usize, parts: &[&[u8]], after: usize) {
        let (condition, anchor) = self.starts.place(start);
        let (condition, at_line_start) = (condition.index(), anchor != Anchor::None);
        let lead = match anchor {
            Anchor::InputStart if self.starts.has_input_start => 0,
            Anchor::LineStart => lead.max(1),
            _ => lead,
        };
        let mut input = vec![if at_line_start { b'\n' } else { b'x' }; lead];
        input.extend((!at_line_start).then_some(b'x'));
        let lead = input.len();
        parts.iter().for_each(|part| input.extend_from_slice(part));
        let from = self.next_turn(3);
        input.extend_from_slice(&PADDING[from..from + after]);
        self.probes.push(Probe { condition, lead, input, tokens: 1 });
    }

    /// Adds the text far from the end of the input, and perhaps near it too.
    fn add_anywhere(&mut self, start: usize, parts: &[&[u8]], far: usize, also_near: bool) {
        let lead = self.next_turn(WORD);
        self.add(start, lead, parts, far);
        if also_near {
            let after = self.next_turn(WORD);
            self.add(start, lead, parts, after);
        }
    }

    fn ending(&self, state: StateId, class: usize) -> Vec<u8> {
        self.endings[self.dfa.row(state)[class].index()].clone().unwrap_or_default()
    }

    fn arcs(&mut self, state: StateId, (start, text): &Way) {
        self.add(*start, 0, &[text], 0);
        let (row, mut targets) = (self.dfa.row(state), Vec::new());
        for (class, target) in row.iter().enumerate() {
            let (ending, is_new) = (self.ending(state, class), !targets.contains(target));
            targets.extend(is_new.then_some(target));
            // A start has tables by byte, so there each member counts.
            let count = self.members[class].len();
            let first = self.next_turn(count.max(1));
            for index in (0..count).filter(|&index| text.is_empty() || index == first) {
                let member = self.members[class][index].clone();
                self.add_anywhere(*start, &[text, &member, &ending], 2 * WORD, is_new);
            }
        }
    }

    /// Every member of every class, within a run on which the state loops, and runs of each length.
    fn runs(&mut self, state: StateId, (start, text): &Way) {
        let (mut all, mut inside) = (Vec::new(), Vec::new());
        for (class, members) in self.members.iter().enumerate() {
            all.extend(members.iter().map(|member| (member.clone(), self.ending(state, class))));
            if self.dfa.row(state)[class] == state {
                inside.extend(members.iter().cloned());
            }
        }
        // A run of one common letter stays in the fastest loop to its end.
        let Some(filler) = inside.iter().find(|member| **member == b"e").or(inside.last()) else {
            return;
        };
        for (member, ending) in &all {
            let (length, is_long) = (self.next_turn(2 * WORD), self.next_turn(4) == 0);
            let (length, far) = if is_long { (length + 3 * WORD, 72) } else { (length, 2 * WORD) };
            self.add_anywhere(*start, &[text, &filler.repeat(length), member, ending], far, false);
        }
        let exits = Vec::from_iter(all.iter().filter(|arc| !inside.contains(&arc.0)));
        for length in 0..=LONGEST_RUN {
            let mut run = filler.repeat(length);
            if length % 4 == 0 {
                run = (0..length)
                    .flat_map(|_| &inside[self.next_turn(inside.len())])
                    .copied()
                    .collect();
            }
            let exit = exits.get(self.next_turn(exits.len().max(1)));
            let (member, ending) = exit.map_or((&[][..], &[][..]), |exit| (&exit.0, &exit.1));
            self.add_anywhere(*start, &[text, &run, member, ending], 72, true);
        }
    }

    /// A text that hides a later rule, and what a hash of it might be taken for. Its prefixes and
    /// its extensions are arcs.
    fn keyword(&mut self, (start, text): &Way) {
        for distance in 0..=WORD {
            self.add(*start, distance, &[text], 2 * WORD);
            self.add(*start, WORD - distance, &[text], distance);
        }
        self.add_anywhere(*start, &[b" ", text], 2 * WORD, true);
        self.add_anywhere(*start, &[text, b"\0"], 2 * WORD, true);
        self.add_anywhere(*start, &[text, text], 2 * WORD, true);
        for at in (0..text.len()).filter(|&at| text[at].is_ascii()) {
            let (before, after) = (&text[..at], &text[at + 1..]);
            for other in [&[text[at] ^ 0x20][..], &[text[at] ^ 1], &[]] {
                let also_near = self.next_turn(4) == 0;
                self.add_anywhere(*start, &[before, other, after], 2 * WORD, also_near);
            }
        }
    }

    /// Many tokens in a row, with and without blanks between them.
    fn sequence(&mut self, start: usize, ways: &[Option<Way>]) {
        let mut text = Vec::new();
        for _ in 0..60 {
            let state = self.next_turn(ways.len());
            text.extend(ways[state].iter().flat_map(|way| &way.1));
            text.extend(self.endings[state].iter().flatten());
            text.extend(["", " ", "\n", "\r\n\t", "\n           "][self.next_turn(5)].bytes());
        }
        self.add(start, 0, &[&text], 0);
        self.probes.last_mut().unwrap().tokens = text.len();
    }
}

fn members(automaton: &Automaton) -> Vec<Vec<Vec<u8>>> {
    let alphabet = &automaton.alphabet;
    let narrow = if alphabet.unit == Unit::Byte { 0x100 } else { 0x80 };
    let encode = |symbol: u32| match alphabet.unit {
        Unit::Byte => Some(vec![symbol as u8]),
        Unit::Char => Some(char::from_u32(symbol)?.to_string().into_bytes()),
    };
    let of_class = |class: ClassId| {
        if alphabet.line_end.is_some_and(|line_end| line_end.cr_before_lf == class) {
            return vec![b"\r\n".to_vec()];
        }
        let ranges = alphabet.classes[class.index()].ranges();
        let bytes = ranges.iter().flat_map(|&(low, high)| low..narrow.min(high + 1));
        let wide = ranges.iter().filter(|range| range.1 >= narrow);
        let ends = wide.clone().take(1).chain(wide.skip(1).last());
        let ends = ends.flat_map(|&(low, high)| [low.max(narrow), high]);
        bytes.chain(ends).filter_map(encode).collect()
    };
    alphabet.class_ids().map(of_class).collect()
}
