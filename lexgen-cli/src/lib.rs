//! The parts of the `lexgen` command that its tests and fuzz targets call. They may change in any
//! release.
#![doc(hidden)]

pub mod port;
