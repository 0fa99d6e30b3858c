//! The limits of a spec, which every layer checks.

/// Bounds that turn a runaway spec or input into a short error. Each has an option of its name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Limits {
    /// `max-spec-size`, in bytes.
    pub spec_size: usize,
    /// `max-nesting`: depth of a pattern or an action.
    pub nesting: usize,
    /// `max-repeat`: the largest count in `{n,m}`.
    pub repeat: usize,
    /// `max-pattern-size`: symbols in all rules, with definitions and counts expanded.
    pub pattern_size: usize,
    /// `max-states`, of the DFA.
    pub states: usize,
    /// `max-token`: bytes that a stream holds for one token and its look-ahead.
    pub token: usize,
    /// `max-inputs`: depth of `push_input`.
    pub inputs: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            spec_size: 16 << 20,
            nesting: 250,
            repeat: 32_767,
            pattern_size: 1_000_000,
            states: 250_000,
            token: 64 << 20,
            inputs: 200,
        }
    }
}
