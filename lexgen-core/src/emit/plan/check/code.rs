//! Code must do on every byte what the DFA does, or else decline.

use crate::automata::{ClassId, StateId, start_index};
use crate::emit::plan::steps::Steps;
use crate::emit::plan::{ByteSet, Code, Node, NodeId, Run, Start, Target};
use crate::spec::ConditionId;
use rustc_hash::FxHashSet;

pub fn code(steps: &Steps<'_>, code: &Code) -> Result<(), String> {
    let mut walk = Walk { steps, code, seen: FxHashSet::default(), pending: Vec::new() };
    let mut checked = FxHashSet::default();
    for (root, condition) in code.roots.iter().zip((0..).map(ConditionId)) {
        let starts = [false, true].map(|first| steps.dfa.starts[start_index(condition, first)]);
        if let Some(root) = root.filter(|&root| checked.insert((root, starts))) {
            walk.root(&code.nodes[root.index()], starts)?;
        }
    }
    while let Some((node, state)) = walk.pending.pop() {
        walk.state(node, state, !ByteSet::default())?;
    }
    Ok(())
}

struct Walk<'a> {
    steps: &'a Steps<'a>,
    code: &'a Code,
    /// The pairs of a node and a state that the same text leads to.
    seen: FxHashSet<(NodeId, StateId)>,
    pending: Vec<(NodeId, StateId)>,
}

fn require(holds: bool, fault: &str, byte: u8) -> Result<(), String> {
    if holds { Ok(()) } else { Err(format!("{fault} on '{}'", byte.escape_ascii())) }
}

impl Walk<'_> {
    fn root(&mut self, node: &Node, [within, first]: [StateId; 2]) -> Result<(), String> {
        let steps = self.steps;
        let start = node.start.as_ref().ok_or("a token begins in a node that is no start")?;
        let passed = start.blanks.as_ref().map_or(ByteSet::default(), |blanks| blanks.set);
        let anchored = start.anchored.map_or(ByteSet::default(), |anchored| anchored.0);
        let fault = |bytes: ByteSet| {
            require(false, "blanks are not skipped alike", bytes.bytes().next().unwrap_or(0))
        };
        if start.is_anchored_first {
            // No blank may lead to the start of a line, since that is not tested for again.
            require(
                !passed.contains(b'\n') && !passed.contains(b'\r'),
                "a line begins unseen",
                b'\n',
            )?;
            blanks(steps, &[within], passed).or_else(fault)?;
        } else {
            blanks(steps, &[within, first], passed).or_else(fault)?;
        }
        for byte in self.bytes() {
            if let Some((_, at_line_start)) = start.anchored.filter(|_| anchored.contains(byte)) {
                self.edge(&self.code.nodes[at_line_start.index()], first, byte)?;
            } else {
                let alike = |&class: &ClassId| {
                    steps.dfa.next(within, class) == steps.dfa.next(first, class)
                };
                require(steps.classes_of(byte).iter().all(alike), "`^` is overlooked", byte)?;
            }
            if !passed.contains(byte) && !self.one_byte(start, within, byte)? {
                self.edge(node, within, byte)?;
            }
        }
        Ok(())
    }

    /// Whether the table settles `byte`, whatever follows.
    fn one_byte(&self, start: &Start, state: StateId, byte: u8) -> Result<bool, String> {
        let steps = self.steps;
        let Some(&(_, arm)) = start.one_byte.iter().find(|token| token.0 == byte) else {
            return Ok(false);
        };
        for next in steps.classes_of(byte).into_iter().map(|class| steps.dfa.next(state, class)) {
            let is_token = steps.arm(next) == Some(arm) && steps.dfa.edges(next).is_empty();
            require(
                is_token && usize::from(byte) < steps.narrow.len(),
                "the table has a wrong token",
                byte,
            )?;
        }
        Ok(true)
    }

    /// Checks what a node does in `state` on the bytes of `among`, and at the end of input.
    fn state(&mut self, id: NodeId, state: StateId, among: ByteSet) -> Result<(), String> {
        let (steps, node) = (self.steps, &self.code.nodes[id.index()]);
        let declines = self.code.is_hot && node.exit.is_none();
        if (node.exit != steps.exit(state) && !declines)
            || (steps.reads_end(state) && !node.reads_end)
        {
            return Err("a state ends its token in another way".into());
        }
        let passed = node.run.as_ref().map_or(ByteSet::default(), |run| run.set);
        node.run.iter().try_for_each(|own| run(own, passed))?;
        let own = node.edges.iter().fold(passed, |all, edge| all | edge.bytes);
        if let Some(default) = node.default.filter(|id| self.code.nodes[id.index()].has_code) {
            let is_last = self.code.nodes[default.index()].default.is_none();
            require(is_last, "a default has a default", 0)?;
            self.state(default, state, among & !own)?;
        }
        let among = if node.default.is_some() { among & own } else { among };
        for byte in self.bytes().filter(|&byte| among.contains(byte)) {
            if passed.contains(byte) {
                steps
                    .classes_of(byte)
                    .into_iter()
                    .try_for_each(|class| self.go(id, state, class, byte))?;
            } else {
                self.edge(node, state, byte)?;
            }
        }
        let is_whole = (passed & !ByteSet::ASCII).is_empty() || passed.includes(!ByteSet::ASCII);
        require(is_whole || steps.wide.is_empty(), "a character is split", 0x80)
    }

    /// The bytes that a node takes without leaving.
    fn looping(&self, id: NodeId) -> ByteSet {
        let node = &self.code.nodes[id.index()];
        let edges = node.edges.iter().filter(|edge| edge.target == Target::Byte(id));
        edges.fold(node.run.as_ref().map_or(ByteSet::default(), |run| run.set), |all, edge| {
            all | edge.bytes
        })
    }

    /// The bytes that are characters, and two for all the others.
    fn bytes(&self) -> impl Iterator<Item = u8> + use<> {
        let is_text = !self.steps.wide.is_empty();
        (0..=255).filter(move |&byte| !is_text || byte <= 0x80 || byte == 0xff)
    }

    fn edge(&mut self, node: &Node, state: StateId, byte: u8) -> Result<(), String> {
        let target =
            node.edges.iter().find(|edge| edge.bytes.contains(byte)).map(|edge| &edge.target);
        if let Some(&Target::Byte(next)) =
            target.filter(|_| usize::from(byte) >= self.steps.narrow.len())
        {
            let is_whole = !self.code.nodes[next.index()].has_code
                || self.looping(next).includes(!ByteSet::ASCII);
            require(is_whole, "a character is split", byte)?;
        }
        for class in self.steps.classes_of(byte) {
            let next = match target {
                Some(Target::Decline) => continue,
                Some(Target::Byte(next) | Target::Character(next)) => Some(*next),
                Some(Target::ByClass(arms)) => {
                    arms.iter().find(|arm| arm.0.contains(&class)).map(|arm| arm.1)
                }
                None => None,
            };
            match next {
                Some(next) => self.go(next, state, class, byte)?,
                None => require(
                    self.steps.dfa.next(state, class) == StateId::DEAD,
                    "a match ends early",
                    byte,
                )?,
            }
        }
        Ok(())
    }

    fn go(&mut self, to: NodeId, from: StateId, class: ClassId, byte: u8) -> Result<(), String> {
        let pair = (to, self.steps.dfa.next(from, class));
        if self.code.nodes[to.index()].has_code && self.seen.insert(pair) {
            self.pending.push(pair);
        }
        require(pair.1 != StateId::DEAD, "a match goes too far", byte)
    }
}

/// The arithmetic of a run must stop at exactly the bytes outside its set, which lies in `allowed`.
pub fn run(run: &Run, allowed: ByteSet) -> Result<(), String> {
    let members = run.set.bytes().filter(|&byte| run.stops_in(byte.into()) as u8 == 0);
    let highest = members.max_by_key(|byte| byte & 0x7f).unwrap_or(0);
    (0..=255).try_for_each(|byte: u8| {
        let is_member = run.set.contains(byte);
        // In the first lane, and after the member whose sums come nearest to a carry.
        let is_right = [0, 7].into_iter().all(|lane| {
            let mut bytes = [byte; 8];
            bytes[..lane].fill(highest);
            let first = run.stops_in(u64::from_le_bytes(bytes)).trailing_zeros() as usize / 8;
            first == if is_member { 8 } else { lane }
        });
        require(is_right && (allowed.contains(byte) || !is_member), "a run ends wrongly", byte)
    })
}

/// Passing over all of `set` and starting afresh must give the tokens that the DFA gives. So a match
/// that begins in the set is skipped wherever it ends, and can leave the set only as a new match
/// would, for states that skip. Gives the first bytes for which that fails.
pub fn blanks(steps: &Steps<'_>, starts: &[StateId], set: ByteSet) -> Result<(), ByteSet> {
    let dfa = steps.dfa;
    let inside: FxHashSet<ClassId> = set.bytes().flat_map(|byte| steps.classes_of(byte)).collect();
    let outside: FxHashSet<ClassId> =
        (!set).bytes().flat_map(|byte| steps.classes_of(byte)).collect();
    let skips = |state| steps.arm(state) == Some(steps.skip);
    let is_sound = |first: StateId| {
        // Each state, and whether the match has left the set.
        let (mut seen, mut pending) =
            (FxHashSet::from_iter([(first, false)]), vec![(first, false)]);
        while let Some((state, has_left)) = pending.pop() {
            if !skips(state) && (!has_left || steps.exit(state).is_some()) {
                return false;
            }
            for (class, next) in dfa.edges(state) {
                let leaves = !has_left && (outside.contains(&class) || !inside.contains(&class));
                if leaves
                    && !(skips(next) && starts.iter().all(|&start| dfa.next(start, class) == next))
                {
                    return false;
                }
                let stays = (!has_left && inside.contains(&class)).then_some((next, false));
                let ways = stays.into_iter().chain((has_left || leaves).then_some((next, true)));
                pending.extend(ways.filter(|&way| seen.insert(way)));
            }
        }
        true
    };
    let firsts: FxHashSet<StateId> = starts
        .iter()
        .flat_map(|&start| inside.iter().map(move |&class| dfa.next(start, class)))
        .collect();
    let unsound: FxHashSet<StateId> =
        firsts.into_iter().filter(|&first| !is_sound(first)).collect();
    let sound = steps.bytes_where(|class| {
        starts.iter().all(|&start| !unsound.contains(&dfa.next(start, class)))
    });
    if unsound.is_empty() { Ok(()) } else { Err(set & !sound) }
}
