//! A scanner for Rust. The rules and the token type are in `rust.l`.

include!(concat!(env!("OUT_DIR"), "/rust.rs"));
