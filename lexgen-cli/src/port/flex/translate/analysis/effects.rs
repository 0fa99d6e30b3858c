//! What a piece of C may read and change, with the functions that it calls.

use super::pointers::{changed_pointer, root};
use crate::port::flex::c::{Code, Expr, Kind, Statement};
use crate::port::flex::spelling;
use std::collections::{BTreeSet, HashMap};

/// Beyond this, a set of names stands for all, so that long chains of calls stay cheap.
const MOST_NAMES: usize = 64;

/// A set of things that code does with flex's scanner.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Deeds(u16);

impl Deeds {
    /// `yyless`
    pub const SHORTENS: Self = Self(1);
    /// `input`, which lengthens lexgen's token and not flex's.
    pub const READS_ON: Self = Self(2);
    /// `unput`, which writes over flex's `yytext`.
    pub const PUTS_BACK: Self = Self(4);
    /// `yymore`
    pub const KEEPS: Self = Self(8);
    pub const REJECTS: Self = Self(16);
    pub const WRITES_TEXT: Self = Self(32);
    pub const READS_TEXT: Self = Self(64);
    pub const READS_LENGTH: Self = Self(128);
    /// It runs, or may run, when the input has ended.
    pub const AT_END: Self = Self(256);
    /// `BEGIN`, and the stack of conditions.
    pub const BEGINS: Self = Self(512);
    /// After these, lexgen's token is no longer flex's `yytext`.
    pub const DIVERGES: Self = Self(Self::READS_ON.0 | Self::PUTS_BACK.0 | Self::WRITES_TEXT.0);

    /// Whether it has any of `other`.
    pub fn has(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

impl std::ops::BitOr for Deeds {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

#[derive(Debug, Clone, Default)]
pub struct Names {
    pub few: BTreeSet<String>,
    pub is_all: bool,
}

impl Names {
    fn add(&mut self, name: &str) {
        self.is_all |= self.few.len() >= MOST_NAMES;
        if !self.is_all && !self.few.contains(name) {
            self.few.insert(name.into());
        }
    }

    fn add_all(&mut self, other: &Self) {
        self.is_all |= other.is_all;
        other.few.iter().for_each(|name| self.add(name));
    }

    fn meets(&self, other: &Self) -> bool {
        let covers = |all: &Self, some: &Self| all.is_all && (some.is_all || !some.few.is_empty());
        covers(self, other) || covers(other, self) || !self.few.is_disjoint(&other.few)
    }
}

/// Variables go by their paths, and the input and output by the names `yyin` and `yyout`.
#[derive(Debug, Clone, Default)]
pub struct Effects {
    pub deeds: Deeds,
    reads: Names,
    pub writes: Names,
}

impl Effects {
    fn add(&mut self, other: &Self) {
        self.deeds = self.deeds | other.deeds;
        self.reads.add_all(&other.reads);
        self.writes.add_all(&other.writes);
    }

    /// Whether the order of the two can matter.
    fn conflicts_with(&self, other: &Self) -> bool {
        self.writes.meets(&other.reads)
            || self.writes.meets(&other.writes)
            || other.writes.meets(&self.reads)
    }

    /// Adds what one of the names of flex or of C's library does.
    fn add_built_in(&mut self, name: &str) {
        let (text, length) = (Deeds::READS_TEXT, Deeds::READS_LENGTH);
        let (deeds, reads, writes): (_, &[&str], &[&str]) = match spelling::usual(name) {
            "yytext" => (text, &["yytext"], &[]),
            "yyleng" => (length, &["yyleng"], &[]),
            "ECHO" => (text | length, &["yytext"], &["yyout"]),
            "yymore" => (Deeds::KEEPS | length, &[], &[]),
            "REJECT" => (Deeds::REJECTS, &[], &[]),
            "yyless" => (Deeds::SHORTENS | length, &[], &["yytext", "yyleng", "yyin", "yylineno"]),
            "input" => (Deeds::READS_ON, &[], &["yytext", "yyleng", "yyin", "yylineno"]),
            "unput" => (Deeds::PUTS_BACK, &[], &["yytext", "yyin", "yylineno"]),
            "BEGIN" | "yy_push_state" | "yy_pop_state" => (Deeds::BEGINS, &[], &["YY_START"]),
            "YY_START" | "yy_top_state" => (Deeds::default(), &["YY_START"], &[]),
            "yylineno" => (Deeds::default(), &["yylineno"], &[]),
            "YY_AT_BOL" => (Deeds::default(), &["yyin"], &[]),
            "yy_set_bol" => (Deeds::default(), &[], &["yyin"]),
            "printf" | "fprintf" | "puts" | "fputs" | "putchar" | "putc" | "fputc" | "fwrite"
            | "output" | "cout" | "std::cout" | "exit" => (Deeds::default(), &[], &["yyout"]),
            _ => return,
        };
        self.deeds = self.deeds | deeds;
        reads.iter().for_each(|name| self.reads.add(name));
        writes.iter().for_each(|name| self.writes.add(name));
    }
}

/// The effects of each of the spec's functions.
#[derive(Debug, Default)]
pub struct Summaries(HashMap<String, Effects>);

impl Summaries {
    pub fn get(&self, function: &str) -> Option<&Effects> {
        self.0.get(function)
    }

    /// A function must come after those that it calls.
    pub fn add(&mut self, name: &str, body: &Code, is_global: impl Fn(&str) -> bool) {
        let mut effects = self.of_statements(&body.statements, body);
        let is_outside = |path: &String| {
            path.ends_with("()") || is_global(path.split('.').next().unwrap_or(path))
        };
        effects.reads.few.retain(is_outside);
        effects.writes.few.retain(is_outside);
        if body.mentions("static") {
            effects.writes.add(&format!("{name}()"));
        }
        self.0.insert(name.into(), effects);
    }

    pub fn of_statements(&self, all: &[Statement], code: &Code) -> Effects {
        let mut effects = Effects::default();
        let mut visitor = |statement: &Statement| {
            statement.expressions().iter().for_each(|expr| effects.add(&self.of(expr)));
            if let Kind::Unread(_) = statement.kind {
                for word in &code.words[statement.words.clone()] {
                    self.add_name(&word.text, &mut effects);
                }
            }
        };
        all.iter().for_each(|statement| statement.visit(&mut visitor));
        effects
    }

    pub fn of(&self, expr: &Expr) -> Effects {
        let mut effects = Effects::default();
        self.add_expr(expr, &mut effects);
        effects
    }

    fn add_expr(&self, expr: &Expr, effects: &mut Effects) {
        if let Some(path) = expr.path() {
            effects.reads.add(&path);
            if !["input", "output"].contains(&&*path) {
                self.add_name(&path, effects);
            }
            return;
        }
        let target = match expr {
            Expr::Assign(_, target, _) | Expr::Postfix(_, target) => target.path(),
            Expr::Prefix("++" | "--" | "&", target) => target.path(),
            _ => None,
        };
        let pointer = changed_pointer(expr).and_then(root);
        if pointer.as_deref() == Some("yytext") {
            effects.deeds = effects.deeds | Deeds::WRITES_TEXT;
        }
        target.iter().chain(&pointer).for_each(|path| effects.writes.add(path));
        match expr.call() {
            Some((name, arguments)) => {
                self.add_name(name, effects);
                arguments.iter().for_each(|argument| self.add_expr(argument, effects));
            }
            None => expr.operands().iter().for_each(|operand| self.add_expr(operand, effects)),
        }
    }

    fn add_name(&self, name: &str, effects: &mut Effects) {
        match self.0.get(name) {
            Some(function) => effects.add(function),
            None => effects.add_built_in(name),
        }
    }

    /// Whether C leaves open an order of evaluation that matters among the operands of `expr`.
    pub fn is_unordered(&self, expr: &Expr) -> bool {
        let operands = match expr {
            Expr::Binary("&&" | "||" | ",", ..) | Expr::Choice(..) => return false,
            // The store comes last, and only its place is worked out beside the value.
            Expr::Assign("", target, _) if target.path().is_some() => return false,
            Expr::Assign("", target, value) => match &**target {
                Expr::Index(array, index) if array.path().is_some() => vec![&**index, value],
                _ => vec![&**target, value],
            },
            Expr::Call(_, arguments) => arguments.iter().collect(),
            _ => expr.operands(),
        };
        let mut earlier = Effects::default();
        operands.len() > 1
            && operands.into_iter().any(|operand| {
                let own = self.of(operand);
                let conflicts = own.conflicts_with(&earlier);
                earlier.add(&own);
                conflicts
            })
    }

    /// Adds `yylex`, which does what any action does to the variables.
    pub fn add_scanner<'a>(&mut self, actions: impl Iterator<Item = &'a Code>) {
        let mut effects = Effects::default();
        actions.for_each(|code| effects.add(&self.of_statements(&code.statements, code)));
        ["yytext", "yyleng", "yylineno", "yyout"].iter().for_each(|it| effects.writes.add(it));
        self.0.insert("yylex".into(), Effects { deeds: Deeds::default(), ..effects });
    }
}
