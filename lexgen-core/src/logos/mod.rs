//! A logos enum as a spec.
