//! The reduced DFA and its tables of keywords must give, for every text, what the full DFA gives.
//!
//! The walk is over triples: a state of each DFA, and the keywords that a table may yet take the
//! text for. Texts with the same triple have the same future, so one of them is looked up, by the
//! run time's own code.

use crate::automata::{Automaton, ClassId, StateId};
use crate::emit::plan::{Entry, Exit, ExitId, KeywordTable, Reduced, steps};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

/// A text is kept up to this length, which no keyword has.
const LONGEST: usize = 80;

/// For each byte of a text that a table takes for a keyword, the two values that it may have.
type Spelling = Vec<[u8; 2]>;

/// Gives a text on which they differ.
pub fn keywords(
    automaton: &Automaton,
    exit_of_label: &[ExitId],
    reduced: &Reduced,
) -> Result<(), Vec<u8>> {
    let (full, alphabet) = (&automaton.dfa, &automaton.alphabet);
    let finders = Vec::from_iter(reduced.keywords.iter().map(KeywordTable::finder));
    let mut trie = Trie::new(reduced.keywords.iter().flat_map(spellings).collect());
    let narrow = steps::classes(alphabet).0;
    // For each class, the bytes that are its members, and a text for any other member.
    let members = Vec::from_iter(alphabet.class_ids().map(|class| {
        let bytes =
            (0..=255).zip(&narrow).filter(|member| *member.1 == class).map(|member| member.0);
        let last = alphabet.classes[class.index()]
            .ranges()
            .last()
            .and_then(|range| char::from_u32(range.1));
        let bytes = Vec::from_iter(bytes);
        let is_other = bytes.is_empty() || last.is_none_or(|last| last as usize >= narrow.len());
        (bytes, is_other.then(|| last.unwrap_or(char::MAX).to_string().into_bytes()))
    }));

    let starts =
        full.starts.iter().zip(&reduced.dfa.starts).map(|(&one, &other)| (one, other, Trie::ROOT));
    let mut seen: FxHashSet<(StateId, StateId, usize)> = starts.clone().collect();
    let mut pending: VecDeque<_> = starts.map(|start| (start, Vec::new())).collect();
    while let Some(((state, reduced_state, node), text)) = pending.pop_front() {
        let expected =
            full.winner(state).map(|label| reduced.exits[exit_of_label[label.index()].index()]);
        let found =
            reduced.dfa.winner(reduced_state).map(|exit| match reduced.exits[exit.index()] {
                Exit::Keyword(table) => Exit::Action(finders[table](&text)),
                exit => exit,
            });
        // No token is empty.
        if found != expected && !text.is_empty() {
            return Err(text);
        }
        let children = trie.children(node);
        let mut visit = |class: ClassId, node: usize, bytes: &[u8]| {
            let next = (full.next(state, class), reduced.dfa.next(reduced_state, class), node);
            if (next.0, next.1) != (StateId::DEAD, StateId::DEAD) && seen.insert(next) {
                pending.push_back((next, [&text[..text.len().min(LONGEST)], bytes].concat()));
            }
        };
        for (&byte, &child) in children.iter().filter(|child| usize::from(*child.0) < narrow.len())
        {
            visit(narrow[usize::from(byte)], child, &[byte]);
        }
        for (class, (bytes, other)) in alphabet.class_ids().zip(&members) {
            let byte = bytes.iter().find(|byte| !children.contains_key(byte));
            if let Some(bytes) = byte.map(std::slice::from_ref).or(other.as_deref()) {
                visit(class, Trie::NOWHERE, bytes);
            }
        }
    }
    Ok(())
}

/// What a table compares: the key of a settled keyword, padding and all, and the text of another.
fn spellings(table: &KeywordTable) -> impl Iterator<Item = Spelling> {
    let keying = table.keying;
    let settled = table.slots.iter().flatten().filter_map(move |entry| {
        let Entry::Settled(index) = *entry else { return None };
        let key = keying.slot(&table.keywords[index].text, 0, 0).key.to_le_bytes();
        let values = |byte: u8| {
            if keying.caseless { [byte, byte & !0x20] } else { [byte ^ keying.absent; 2] }
        };
        Some(key.map(values).to_vec())
    });
    let unsettled = table.unsettled.iter().flatten().map(|&index| {
        let keyword = &table.keywords[index];
        let cases = |byte: &u8| [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()];
        keyword
            .text
            .iter()
            .map(|byte| if keyword.caseless { cases(byte) } else { [*byte; 2] })
            .collect()
    });
    settled.chain(unsettled)
}

/// The subset construction over spellings. A node is a depth, and the spellings that fit so far.
struct Trie {
    spellings: Vec<Spelling>,
    nodes: Vec<(usize, Vec<usize>)>,
    numbers: FxHashMap<(usize, Vec<usize>), usize>,
    children: FxHashMap<usize, FxHashMap<u8, usize>>,
}

impl Trie {
    const NOWHERE: usize = 0;
    const ROOT: usize = 1;

    fn new(spellings: Vec<Spelling>) -> Self {
        let nodes = vec![(0, Vec::new()), (0, (0..spellings.len()).collect())];
        Self { spellings, nodes, numbers: FxHashMap::default(), children: FxHashMap::default() }
    }

    fn children(&mut self, node: usize) -> &FxHashMap<u8, usize> {
        self.children.entry(node).or_insert_with(|| {
            let (depth, fitting) = &self.nodes[node];
            let (depth, mut by_byte) = (*depth, FxHashMap::<u8, Vec<usize>>::default());
            for &index in fitting {
                let Some(&[one, other]) = self.spellings[index].get(depth) else { continue };
                by_byte.entry(one).or_default().push(index);
                by_byte.entry(other).or_default().extend((other != one).then_some(index));
            }
            let number = |(byte, fitting): (u8, Vec<usize>)| {
                let number = self.numbers.entry((depth + 1, fitting)).or_insert_with_key(|node| {
                    self.nodes.push(node.clone());
                    self.nodes.len() - 1
                });
                (byte, *number)
            };
            by_byte.into_iter().map(number).collect()
        })
    }
}
