//! What can be proved of a spec from its automaton.
