//! No stack of start conditions.

pub type Stack = [usize; 0];
