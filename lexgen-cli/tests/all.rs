//! One binary, so that the tests are linked once and keep all cores busy.

mod command;
mod manual;
mod port;
