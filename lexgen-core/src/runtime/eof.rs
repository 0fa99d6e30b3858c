//! `<<EOF>>` rules, each of which runs once.
#![cfg(eof)]

use super::*;

#[derive(Clone)]
pub struct EofRan([bool; EOF_ACTIONS.len()]);

impl Default for EofRan {
    fn default() -> Self {
        Self([false; EOF_ACTIONS.len()])
    }
}

impl Scanner<'_> {
    /// The action of the current condition's rule, unless that has run.
    pub fn eof_action(&mut self) -> Option<usize> {
        let rule = EOF_RULES[self.cursor.condition]?;
        if core::mem::replace(&mut self.cursor.eof_ran.0[rule], true) {
            return None;
        }
        #[cfg(reject)]
        {
            self.cursor.rejection = Rejection::default();
        }
        #[cfg(debug)]
        std::eprintln!("--EOF (start condition {})", self.cursor.condition);
        Some(EOF_ACTIONS[rule])
    }
}
