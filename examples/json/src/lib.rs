//! A scanner for JSON. The rules and the token type are in `json.l`.

include!(concat!(env!("OUT_DIR"), "/json.rs"));
