//! Where the groups of a rule lie within its token.
