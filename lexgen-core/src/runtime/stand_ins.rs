//! Stands for what the emitter writes for each spec, so that the rest can be checked without one.

use super::*;

pub const UNMATCHED: usize = 1;
pub const SKIP: usize = 2;
pub const END: usize = 3;
pub const FAULT: usize = 4;
pub const DECLINED: usize = 5;
pub const LIST_CAPACITY: usize = 1;
pub const MAX_TOKEN: usize = 1;
pub const MAX_INPUTS: usize = 1;
pub const TAB_WIDTH: usize = 4;
pub const FIRST_LATE: usize = 1;
pub const LONGEST_DELAY: usize = 1;
pub const CLASSES: usize = 1;
pub const FIRST_ACCEPTING_ROW: usize = 1;
pub const EOF_ACTIONS: [usize; 1] = [0];
pub static EOF_RULES: &[Option<usize>] = &[];
pub static ACTIONS: &[u16] = &[];
pub static RULE_LINES: &[u32] = &[];
pub static ALL_LABELS: &[u16] = &[];
pub static ALL_LABELS_START: &[u32] = &[];
pub static LATE_RULES: &[u16] = &[];
pub static ROWS: &[u16] = &[];
pub static START_ROWS: &[u16] = &[];
pub static CONDITION_NAMES: &[&str] = &[];

#[cfg(matcher)]
pub static TABLES: Tables<'static> = Tables {
    byte_classes: &[],
    #[cfg(wide)]
    wide: WideClasses { starts: &[], classes: &[], direct: &[] },
    #[cfg(context)]
    line_end: None,
    #[cfg(late)]
    barrier: None,
    starts: &[],
    base: &[],
    default: &[],
    accept: &[],
    flags: &[],
    next: &[],
    check: &[],
    #[cfg(context)]
    splits: &[],
};

pub fn hot_states(_: &[u8], _: &mut Cursor) -> usize {
    DECLINED
}

pub fn all_states(_: &[u8], at: usize, _: usize) -> (usize, usize, usize) {
    (DECLINED, at, at)
}

#[cfg(not(skeleton))]
pub use interface_types::*;

#[cfg(not(skeleton))]
mod interface_types {
    #[allow(nonstandard_style)]
    pub mod yy_Lexer {
        pub use super::super::super::*;
    }

    pub use std::io::Read as YyPlainRead;

    pub type YyToken = i32;
    pub type YyError = super::LexerError;
    pub type YyState = u8;
    pub type YyParameters = (u8,);
    pub type YyText = super::Text;
    pub type YySource = super::Text;
    #[cfg(emit)]
    pub type YyQueued = Result<YyToken, YyError>;
    #[cfg(not(emit))]
    pub type YyQueued = ();

    pub trait YyRead: YyPlainRead + Send {}
    impl<R: YyPlainRead + Send> YyRead for R {}

    #[derive(Debug, Clone, Copy)]
    pub enum LexerCondition {
        Initial,
    }

    impl LexerCondition {
        pub const YY_ALL: &[Self] = &[Self::Initial];
    }

    impl Iterator for super::super::interface::Lexer<'_> {
        type Item = Result<YyToken, YyError>;

        fn next(&mut self) -> Option<Self::Item> {
            None
        }
    }
}
