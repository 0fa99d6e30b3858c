//! The calls in a piece of code, and the functions and macros that a spec defines for itself.

use super::Doubt;
use super::trees::{self, Tree, is_name, word_at};
use crate::spec::calls::{Call, Need};
use crate::spec::{Dialect, Spec};
use rustc_hash::FxHashMap;

/// What an action in Rust calls the scanner. C has no name for it.
pub const IN_ACTION: &str = "yy";

/// The macros of Rust's library, which never return from their caller.
const STAYING_MACROS: &str = "assert assert_eq assert_ne concat dbg debug_assert debug_assert_eq \
    eprint eprintln format format_args matches panic print println todo unimplemented unreachable \
    vec write writeln";

/// The calls that steer a scanner.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Steering {
    Begin,
    Push,
    Pop,
    Less,
    More,
    Terminate,
    /// It moves the scanner in a way that is not followed.
    Other,
}

impl Steering {
    pub fn doubt(self) -> Doubt {
        match self {
            Self::Begin | Self::Push | Self::Pop => Doubt::Condition,
            Self::Less | Self::More | Self::Terminate | Self::Other => Doubt::Position,
        }
    }
}

/// What moves a scanner and is not among its calls: the iterator itself, and flex's buffers.
const OTHER_MOVES: [(Dialect, &str); 2] = [
    (Dialect::Lexgen, "next"),
    (
        Dialect::Flex,
        "yylex yyunput yyrestart yy_switch_to_buffer yypop_buffer_state yy_scan_string \
         yy_scan_bytes yy_scan_buffer yy_flush_buffer YY_FLUSH_BUFFER",
    ),
];

/// `None` if the scanner has no such call.
fn scanner_call(name: &str, dialect: Dialect) -> Option<Option<Steering>> {
    if OTHER_MOVES.iter().any(|it| it.0 == dialect && it.1.split(' ').any(|word| word == name)) {
        return Some(Some(Steering::Other));
    }
    let call = match dialect {
        Dialect::Lexgen => Call::named(name)?,
        Dialect::Flex => Call::in_flex(name)?,
    };
    Some(match call.name {
        "begin" => Some(Steering::Begin),
        "push_state" => Some(Steering::Push),
        "pop_state" => Some(Steering::Pop),
        "less" => Some(Steering::Less),
        "more" => Some(Steering::More),
        "terminate" => Some(Steering::Terminate),
        _ => (call.effect.is_some() || call.need == Need::Feed).then_some(Steering::Other),
    })
}

/// What a word of some code stands for.
pub enum Mention<'a> {
    Nothing,
    Steering(Steering),
    Helper(&'a str),
    /// The scanner, where it is handed to something.
    Scanner,
    /// A method of the scanner that neither lexgen nor the spec defines.
    UnknownMethod,
}

/// What some code may do.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct May {
    /// Set if it may steer the scanner.
    pub doubt: Option<Doubt>,
    /// Whether it may leave the code around it.
    pub leaves: bool,
}

impl May {
    fn add(&mut self, other: Self) {
        *self = Self { doubt: self.doubt.max(other.doubt), leaves: self.leaves || other.leaves };
    }
}

pub struct Helper {
    pub body: Vec<Tree>,
    /// What a function in Rust calls the scanner.
    pub scanner: String,
    /// A `return` in a macro leaves its caller.
    pub is_macro: bool,
}

pub struct Helpers {
    dialect: Dialect,
    /// Types and `#ifdef` allow one name several definitions.
    definitions: FxHashMap<String, Vec<Helper>>,
    summaries: FxHashMap<String, May>,
}

impl Helpers {
    pub fn new(spec: &Spec) -> Self {
        let (dialect, code) = (spec.dialect, &spec.code);
        let mut helpers =
            Self { dialect, definitions: Default::default(), summaries: Default::default() };
        for items in [&code.top, &code.header, &code.prologue, &code.epilogue] {
            // flex cuts indented code into lines.
            let text = Vec::from_iter(items.iter().map(|code| &*code.text)).join("\n");
            match dialect {
                Dialect::Lexgen => {
                    helpers.find_in_rust(&trees::parse(&text, dialect), &spec.options.name, false)
                }
                Dialect::Flex => helpers.find_in_c(&trees::parse(&text, dialect)),
            }
        }
        helpers.summarise();
        helpers
    }

    /// Keeps the functions that take the scanner, whose type is `name`.
    fn find_in_rust(&mut self, trees: &[Tree], name: &str, in_scanner: bool) {
        for item in trees.split_inclusive(|tree| tree.word() == ";" || tree.inside('{').is_some()) {
            let Some(body) = item.last().and_then(|last| last.inside('{')) else { continue };
            let Some(keyword) = item.iter().position(|tree| tree.word() == "fn") else {
                self.find_in_rust(body, name, item.iter().any(|tree| tree.word() == name));
                continue;
            };
            let scanner =
                item[keyword..].iter().filter_map(|tree| tree.inside('(')).find_map(|parameters| {
                    let is_scanner = |word: &str| word == name || (in_scanner && word == "self");
                    let at = parameters.iter().position(|tree| is_scanner(tree.word()))?;
                    match parameters[..at].iter().rposition(|tree| tree.word() == ":") {
                        Some(colon) => Some(word_at(parameters, colon.checked_sub(1)?)),
                        None => Some("self"),
                    }
                });
            if let Some(scanner) = scanner {
                self.define(word_at(item, keyword + 1), body, scanner, false);
            }
        }
    }

    fn find_in_c(&mut self, trees: &[Tree]) {
        // The last name before parentheses. Old C declares the parameters between those and the body.
        let (mut function, mut in_header) = ("", false);
        for (index, tree) in trees.iter().enumerate() {
            let before = word_at(trees, index.wrapping_sub(1));
            match tree {
                Tree::Define(name, body) => self.define(name, body, "", true),
                Tree::Group('(', _)
                    if !in_header && is_name(before) && !before.starts_with("__") =>
                {
                    (function, in_header) = (before, true);
                }
                Tree::Group('{', body) => {
                    if in_header || before == ";" {
                        self.define(function, body, "", false);
                    } else {
                        self.find_in_c(body);
                    }
                    in_header = false;
                }
                _ => in_header &= tree.word() != ";",
            }
        }
    }

    fn define(&mut self, name: &str, body: &[Tree], scanner: &str, is_macro: bool) {
        let helper = Helper { body: body.into(), scanner: scanner.into(), is_macro };
        self.definitions.entry(name.into()).or_default().push(helper);
    }

    /// Works out what each helper may do, and again for its callers whenever that grows.
    fn summarise(&mut self) {
        let mut callers: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
        for (name, helpers) in &self.definitions {
            let mut pending = Vec::from_iter(helpers.iter().flat_map(|helper| &helper.body));
            while let Some(tree) = pending.pop() {
                match tree {
                    Tree::Group(_, inside) => pending.extend(inside),
                    Tree::Word(word) if self.definitions.contains_key(word) => {
                        callers.entry(word).or_default().push(name);
                    }
                    _ => {}
                }
            }
        }
        callers.values_mut().for_each(Vec::dedup);
        let mut pending = Vec::from_iter(self.definitions.keys().map(String::as_str));
        while let Some(name) = pending.pop() {
            let mut summary = May::default();
            for Helper { body, scanner, is_macro } in &self.definitions[name] {
                let May { doubt, leaves } = self.may(body, scanner);
                summary.add(May { doubt, leaves: leaves && *is_macro });
            }
            if self.summaries.insert(name.into(), summary).unwrap_or_default() != summary {
                pending.extend(callers.get(name).into_iter().flatten());
            }
        }
    }

    pub fn summary(&self, name: &str) -> May {
        self.summaries.get(name).copied().unwrap_or_default()
    }

    /// The definition of a helper that has only one.
    pub fn definition(&self, name: &str) -> Option<&Helper> {
        self.definitions.get(name).filter(|all| all.len() == 1)?.first()
    }

    /// A statement that uses one of the macros by which a flex spec adds to its scanner.
    pub fn use_of_macro(&self, name: &str) -> Vec<Tree> {
        let is_defined = self.dialect == Dialect::Flex && self.definitions.contains_key(name);
        [name, ";"].into_iter().filter(|_| is_defined).map(|word| Tree::Word(word.into())).collect()
    }

    /// What the word at `index` stands for, in code that calls the scanner `scanner`.
    pub fn mention<'a>(&self, trees: &'a [Tree], index: usize, scanner: &str) -> Mention<'a> {
        let word = word_at(trees, index);
        let before = |distance: usize| word_at(trees, index.wrapping_sub(distance));
        let arguments = trees.get(index + 1).and_then(|next| next.inside('('));
        let is_helper = self.definitions.contains_key(word);
        let call = || scanner_call(word, self.dialect);
        if self.dialect == Dialect::Flex {
            // `input` is also a common name for a variable or a member.
            let is_call = arguments.is_some() || word.starts_with(char::is_uppercase);
            return match call().flatten() {
                _ if is_helper => Mention::Helper(word),
                Some(call) if is_call && !matches!(before(1), "." | "->") => {
                    Mention::Steering(call)
                }
                _ => Mention::Nothing,
            };
        }
        let is_scanner = |tree: &Tree| tree.word() == scanner;
        match arguments {
            _ if word == scanner && word_at(trees, index + 1) != "." => Mention::Scanner,
            Some(_) if (before(2), before(1)) == (scanner, ".") => match call() {
                _ if is_helper => Mention::Helper(word),
                Some(call) => call.map_or(Mention::Nothing, Mention::Steering),
                None => Mention::UnknownMethod,
            },
            Some(arguments) if is_helper && arguments.iter().any(is_scanner) => {
                Mention::Helper(word)
            }
            _ => Mention::Nothing,
        }
    }

    /// What code may do that calls the scanner `scanner`.
    pub fn may(&self, trees: &[Tree], scanner: &str) -> May {
        self.may_within(trees, scanner, Surroundings::default())
    }

    /// The same for the arguments of a helper, to which the scanner may be handed.
    pub fn arguments_may(&self, trees: &[Tree], scanner: &str) -> May {
        self.may_within(trees, scanner, Surroundings { in_helper_call: true, in_loop: false })
    }

    fn may_within(&self, trees: &[Tree], scanner: &str, around: Surroundings) -> May {
        let mut may = May::default();
        let mut follows_helper = false;
        for (index, tree) in trees.iter().enumerate() {
            let before = |distance: usize| word_at(trees, index.wrapping_sub(distance));
            if let Tree::Group(bracket, inside) = tree {
                let is_loop = before(1) == "do" || matches!(before(2), "for" | "while" | "switch");
                let in_loop = around.in_loop || (is_loop && *bracket == '{');
                let in_helper_call = follows_helper;
                may.add(self.may_within(inside, scanner, Surroundings { in_helper_call, in_loop }));
            }
            let mention = self.mention(trees, index, scanner);
            follows_helper = matches!(mention, Mention::Helper(_));
            let doubt = match mention {
                Mention::Steering(call) => Some(call.doubt()),
                Mention::Helper(name) => {
                    may.add(self.summary(name));
                    None
                }
                Mention::Scanner if around.in_helper_call => None,
                Mention::Scanner | Mention::UnknownMethod => Some(Doubt::UnseenCode),
                // The label may be in another action.
                Mention::Nothing => (self.dialect == Dialect::Flex && tree.word() == "goto")
                    .then_some(Doubt::Condition),
            };
            let leaves = match (self.dialect, tree.word()) {
                (_, "return") | (Dialect::Lexgen, "?") => true,
                (Dialect::Flex, "break" | "continue" | "YY_BREAK") => !around.in_loop,
                (Dialect::Lexgen, "!") if matches!(trees.get(index + 1), Some(Tree::Group(..))) => {
                    let name = before(1);
                    is_name(name)
                        && !matches!(name, "if" | "while")
                        && !STAYING_MACROS.split(' ').any(|it| it == name)
                }
                _ => false,
            };
            may.add(May { doubt, leaves });
        }
        may
    }
}

#[derive(Clone, Copy, Default)]
struct Surroundings {
    in_helper_call: bool,
    /// In a loop or a `switch` of C, from which `break` does not leave the action.
    in_loop: bool,
}
