//! Seeded programs for tests and benchmarks.
//!
//! [`random_program`] makes a small program of the calculus, and [`shrink`] reduces one that shows a
//! fault. The same seed always gives the same text.

mod random;
mod scope;
mod shrink;
mod term;

pub use random::{Fragment, random_program};
pub use shrink::shrink;
pub use term::Term;
