//! `cargo run -p wc -- FILE...`. The spec's `%option main` supplies the `main`.

include!(concat!(env!("OUT_DIR"), "/wc.rs"));
