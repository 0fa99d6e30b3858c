//! A scanner for SQL. The rules and the token type are in `sql.l`.

include!(concat!(env!("OUT_DIR"), "/sql.rs"));
