//! Reading and decoding files, places in them, and diagnostics.

mod span;

pub use span::{Fault, Span};
