//! Seeded programs for tests and benchmarks.
//!
//! [`random_program`] makes a small program of the calculus, and [`shrink()`] reduces one that
//! shows a fault. [`Family::source`] makes a large one, and [`application()`] a project.

mod application;
mod families;
mod random;
mod scope;
mod shrink;
mod template;
mod term;

pub use application::application;
pub use families::Family;
pub use random::{Fragment, random_program};
pub use shrink::shrink;
pub use term::Term;
