//! The stack of start conditions.

use super::*;

pub type Stack = StackList<usize>;

impl<Item> Scanner<'_, Item> {
    #[inline]
    pub fn push_state(&mut self, condition: Condition) {
        let depth = self.cursor.stack.len();
        self.cursor.stack.push(self.cursor.condition);
        // Without an allocator, the stack can be full.
        if self.cursor.stack.len() > depth { self.begin(condition) } else { self.bad_offset() }
    }

    #[inline]
    pub fn pop_state(&mut self) {
        self.cursor.condition = self.cursor.stack.pop().unwrap_or(0);
    }

    pub fn top_state(&self) -> Condition {
        CONDITIONS[self.cursor.stack.last().copied().unwrap_or(0)]
    }
}
