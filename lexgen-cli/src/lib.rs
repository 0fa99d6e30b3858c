#![doc = include_str!("../README.md")]

// The parts of the command that its tests and fuzz targets call. They may change in any release.
#[doc(hidden)]
pub mod port;
