//! The steps on each path through an action.
//!
//! Blocks, `if` and the helpers of the spec are entered. Any other branch or loop is *opaque*: all
//! that counts is whether it may steer the scanner, which is a doubt, or may leave the action.

use super::helpers::{Helpers, IN_ACTION, May, Mention, Steering};
use super::trees::{Tree, is_name, word_at};
use super::{Course, Doubt, Step};
use crate::spec::{ConditionId, Dialect, Spec};

/// An action that needs more paths, helpers or levels than these is in doubt.
const MOST_PATHS: usize = 16;
const MOST_HELPERS: usize = 32;
const DEEPEST: usize = 200;

/// After one of these in a statement, what follows may run once, often or never.
const BRANCHING: &str = "if match for while loop do switch else | sizeof try catch";

/// The course of `pieces` of code that run one after another.
pub fn course(spec: &Spec, helpers: &Helpers, pieces: &[&[Tree]]) -> Course {
    let paths = vec![Path::default()];
    let mut walk =
        Walk { spec, helpers, scanner: IN_ACTION, paths, doubt: None, entered: 0, depth: 0 };
    pieces.iter().for_each(|piece| walk.block(piece));
    let Walk { paths, mut doubt, .. } = walk;
    let first = &paths[0].steps;
    let is_shared = |&at: &usize| paths.iter().all(|path| path.steps.get(at) == Some(&first[at]));
    let shared = (0..first.len()).take_while(is_shared).count();
    for step in paths.iter().flat_map(|path| &path.steps[shared..]) {
        let changes = matches!(step, Step::Begin(_) | Step::Push(_) | Step::Pop);
        doubt = doubt.max(Some(if changes { Doubt::Condition } else { Doubt::Position }));
    }
    Course { steps: first[..shared].into(), doubt }
}

#[derive(Clone, Default, PartialEq)]
struct Path {
    steps: Vec<Step>,
    has_left: bool,
}

struct Walk<'a> {
    spec: &'a Spec,
    helpers: &'a Helpers,
    /// What the code at hand calls the scanner.
    scanner: &'a str,
    paths: Vec<Path>,
    doubt: Option<Doubt>,
    /// The helpers entered so far.
    entered: usize,
    depth: usize,
}

impl<'a> Walk<'a> {
    fn is_c(&self) -> bool {
        self.spec.dialect == Dialect::Flex
    }

    fn block(&mut self, mut trees: &[Tree]) {
        // Which statements count is up to the preprocessor.
        if trees.iter().any(|tree| matches!(tree, Tree::Directive)) {
            return self.opaque(trees);
        }
        while !trees.is_empty() {
            trees = self.statement(trees);
        }
    }

    /// Walks the first statement, and gives what follows it.
    fn statement<'t>(&mut self, trees: &'t [Tree]) -> &'t [Tree] {
        if self.depth == DEEPEST {
            self.opaque(trees);
            return &[];
        }
        self.depth += 1;
        let rest = match trees {
            [Tree::Group('{', inside), rest @ ..] => {
                self.block(inside);
                rest
            }
            [first, rest @ ..] if first.word() == "if" => self.branches(rest),
            // The wrapping of a macro's statements.
            [first, Tree::Group('{', inside), _, Tree::Group('(', test), rest @ ..]
                if first.word() == "do"
                    && matches!(&test[..], [only] if matches!(only.word(), "0" | "false")) =>
            {
                self.block(inside);
                rest
            }
            _ => {
                let (statement, rest) = trees.split_at(self.statement_length(trees));
                self.expression(statement);
                if matches!(word_at(statement, 0), "return" | "break") {
                    self.paths.iter_mut().for_each(|path| path.has_left = true);
                }
                rest
            }
        };
        self.depth -= 1;
        rest
    }

    /// Of a statement that is no block and no `if`. Too long a guess only makes more of it opaque.
    fn statement_length(&self, trees: &[Tree]) -> usize {
        let ends_with_block =
            matches!(word_at(trees, 0), "for" | "while" | "loop" | "match" | "switch");
        let ends_here = |&at: &usize| {
            let next = trees.get(at + 1);
            // A pattern may have braces, and so may the head of a loop.
            let goes_on = next.is_some_and(|next| next.inside('{').is_some())
                || matches!(word_at(trees, at + 1), "=" | "|" | "in" | "." | "?");
            let is_last = trees[at].word() == ";"
                || (ends_with_block && trees[at].inside('{').is_some() && !goes_on);
            is_last
                && (word_at(trees, at + 1) != "else"
                    || !trees[..at].iter().any(|it| it.word() == "if"))
        };
        (0..trees.len()).find(ends_here).map_or(trees.len(), |last| last + 1)
    }

    /// Walks what follows an `if`, with its `else`, and gives the rest.
    fn branches<'t>(&mut self, trees: &'t [Tree]) -> &'t [Tree] {
        let is_body = |&at: &usize| {
            trees[at].inside('{').is_some() && !matches!(word_at(trees, at + 1), "=" | "|")
        };
        let test_length = match self.is_c() {
            true => trees.first().and_then(|test| test.inside('(')).map(|_| 1),
            false => (1..trees.len()).find(is_body),
        };
        let has_block = |tree: &Tree| matches!(tree.word(), "if" | "match" | "unsafe" | "loop");
        let Some(length) = test_length.filter(|&length| !trees[..length].iter().any(has_block))
        else {
            self.opaque(trees);
            return &[];
        };
        self.opaque(&trees[..length]);
        let untaken = self.paths.clone();
        let mut rest = self.statement(&trees[length..]);
        let taken = std::mem::replace(&mut self.paths, untaken);
        if word_at(rest, 0) == "else" {
            rest = self.statement(&rest[1..]);
        }
        self.join(taken);
        rest
    }

    /// Takes the calls of an expression in order, as far as nothing branches.
    fn expression(&mut self, trees: &[Tree]) {
        let mut index = 0;
        while let Some(tree) = trees.get(index) {
            let (word, next) = (tree.word(), word_at(trees, index + 1));
            let is_lazy = (word, next) == ("&", "&") || (self.is_c() && word == "?");
            let is_macro = is_name(word) && next == "!";
            if is_lazy
                || is_macro
                || BRANCHING.split(' ').any(|it| it == word)
                || tree.inside('{').is_some()
            {
                return self.opaque(&trees[index..]);
            }
            let arguments = trees.get(index + 1).and_then(|next| next.inside('('));
            match (self.helpers.mention(trees, index, self.scanner), tree) {
                (Mention::Steering(call), _) => {
                    // flex's `BEGIN` needs no parentheses.
                    let bare = trees[index + 1..].split(|tree| tree.word() == ";").next();
                    self.steer(call, arguments.or(bare).unwrap_or_default());
                    index += usize::from(arguments.is_some());
                }
                (Mention::Helper(name), _) => {
                    self.allow(
                        self.helpers.arguments_may(arguments.unwrap_or_default(), self.scanner),
                    );
                    self.enter(name);
                    index += usize::from(arguments.is_some());
                }
                (Mention::Scanner | Mention::UnknownMethod, _) => {
                    self.doubt = Some(Doubt::UnseenCode)
                }
                // A macro of C that the spec does not define may do what it likes with its arguments.
                (_, Tree::Group(_, inside)) if self.is_c() => self.opaque(inside),
                (_, Tree::Group(_, inside)) => self.expression(inside),
                _ if index == 0 && matches!(word, "return" | "break") => {}
                _ if word == self.scanner => {}
                _ => self.opaque(&trees[index..=index]),
            }
            index += 1;
        }
    }

    fn steer(&mut self, call: Steering, arguments: &[Tree]) {
        self.opaque(arguments);
        let first = arguments.split(|tree| tree.word() == ",").next().unwrap_or_default();
        let step = match call {
            Steering::Begin => self.condition(first).map(Step::Begin),
            Steering::Push => self.condition(first).map(Step::Push),
            Steering::Pop => Some(Step::Pop),
            Steering::Less => less(first),
            Steering::More => Some(Step::More),
            Steering::Terminate => Some(Step::Terminate),
            Steering::Other => None,
        };
        let Some(step) = step else {
            return self.allow(May { doubt: Some(call.doubt()), leaves: false });
        };
        // flex's `yyterminate` is a `return`.
        let leaves = self.is_c() && step == Step::Terminate;
        let shortens = |step: &Step| matches!(step, Step::Keep(_) | Step::GiveBack(_));
        for Path { steps, has_left } in self.paths.iter_mut().filter(|path| !path.has_left) {
            match (steps.last(), step) {
                (Some(Step::Begin(_)), Step::Begin(_)) => _ = steps.pop(),
                _ if shortens(&step) && steps.iter().any(shortens) => {
                    self.doubt = self.doubt.max(Some(Doubt::Position));
                }
                _ => {}
            }
            steps.push(step);
            *has_left = leaves;
        }
    }

    /// The condition that an argument names, perhaps by a path.
    fn condition(&self, argument: &[Tree]) -> Option<ConditionId> {
        let name = match argument {
            [only] if self.is_c() && only.word() == "0" => return Some(ConditionId::INITIAL),
            [only] => only.word(),
            [.., colons, last]
                if colons.word() == "::"
                    && argument.iter().all(|it| it.word() == "::" || is_name(it.word())) =>
            {
                last.word()
            }
            _ => return None,
        };
        self.spec.condition_ids().find(|id| self.spec.conditions[id.index()].name == name)
    }

    fn enter(&mut self, name: &str) {
        let summary = self.helpers.summary(name);
        let helper = self.helpers.definition(name).filter(|_| summary.doubt.is_some());
        let Some(helper) = helper.filter(|_| self.entered < MOST_HELPERS) else {
            return self.allow(summary);
        };
        self.entered += 1;
        let (gone, here) = self.paths.drain(..).partition(|path| path.has_left);
        self.paths = here;
        let scanner = std::mem::replace(&mut self.scanner, &helper.scanner);
        self.block(&helper.body);
        self.scanner = scanner;
        self.paths.iter_mut().for_each(|path| path.has_left &= helper.is_macro);
        self.join(gone);
    }

    fn opaque(&mut self, trees: &[Tree]) {
        self.allow(self.helpers.may(trees, self.scanner));
    }

    /// Allows for code of which only `may` is known.
    fn allow(&mut self, may: May) {
        if self.paths.iter().all(|path| path.has_left) {
            return;
        }
        self.doubt = self.doubt.max(may.doubt);
        if may.leaves {
            let left = |path: &Path| Path { has_left: true, ..path.clone() };
            self.join(self.paths.iter().map(left).collect());
        }
    }

    fn join(&mut self, others: Vec<Path>) {
        for path in std::mem::take(&mut self.paths).into_iter().chain(others) {
            if self.paths.len() == MOST_PATHS {
                self.doubt = self.doubt.max(Some(Doubt::Condition));
            } else if !self.paths.contains(&path) {
                self.paths.push(path);
            }
        }
    }
}

/// The step of `less` for a number, or for the length of the text less a number.
fn less(argument: &[Tree]) -> Option<Step> {
    let spelling = argument.iter().map(|tree| match tree {
        Tree::Group('(', inside) if inside.is_empty() => Some("()"),
        Tree::Word(word) => Some(&**word),
        _ => None,
    });
    let spelling: String = spelling.collect::<Option<_>>()?;
    // A leading zero is octal in C.
    let number =
        |digits: &str| digits.parse().ok().filter(|_| digits == "0" || !digits.starts_with('0'));
    match ["yytext.len()-", "yyleng-"].iter().find_map(|length| spelling.strip_prefix(length)) {
        Some(count) => number(count).map(Step::GiveBack),
        None => number(&spelling).map(Step::Keep),
    }
}
