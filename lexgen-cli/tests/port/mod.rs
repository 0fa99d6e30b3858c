//! The porters, called as a library.

mod flex;
mod logos;
