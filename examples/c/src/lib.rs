//! A scanner for C11. The rules and the token type are in `c.l`.

include!(concat!(env!("OUT_DIR"), "/c.rs"));
