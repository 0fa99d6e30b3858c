//! What the emitter writes for each spec, with empty values, so that the rest can be linted.

use super::tables::Tables;
use super::window::Window;

pub const END: usize = 1;
pub const FAULT: usize = 2;
pub const CAREFUL: usize = 3;
pub const LIST_CAPACITY: usize = 1;
pub const MAX_TOKEN: usize = 1;
pub const MAX_INPUTS: usize = 1;
pub const EOF_ACTIONS: [usize; 1] = [0];
pub static EOF_RULES: &[Option<usize>] = &[];
pub static ACTIONS: &[u16] = &[];
pub static RULE_LINES: &[u32] = &[];
pub static ALL_RULES: &[u16] = &[];
pub static ALL_RULES_START: &[u32] = &[];
pub static CONDITION_NAMES: &[&str] = &[];

pub static TABLES: Tables<'static, u16> = Tables {
    byte_classes: &[],
    run_starts: &[],
    run_classes: &[],
    line_end: None,
    starts: &[],
    base: &[],
    default: &[],
    accept: &[],
    flags: &[],
    next: &[],
    check: &[],
    splits: &[],
};

pub fn stop_masks(_: &[u8; 64]) -> [u64; 2] {
    [0; 2]
}

pub fn skips_blanks(_: usize) -> Option<bool> {
    None
}

pub fn continues_blanks(_: u8) -> bool {
    false
}

pub fn quick(_: &mut Window, _: usize, _: usize, _: impl Fn() -> bool) -> Option<(usize, usize)> {
    None
}

pub fn quick_data(_: &[u8], at: usize, _: usize) -> Result<(usize, usize, usize), usize> {
    Err(at)
}

pub fn scan(_: &[u8], at: usize, _: usize) -> (usize, usize, usize) {
    (CAREFUL, at, at)
}
