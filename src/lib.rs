//! Data-flow and alias analysis for ReScript, inferred in Datalog.
//!
//! [`load`] reads a program, [`infer`] runs the rules on it, and [`relations`] has their results.
//!
//! ```
//! use flowlog::relations::Relations;
//!
//! let program = flowlog::load::from_text("example", "(let x (ref 1) (!x))", None)?;
//! let inference = flowlog::infer::infer(&program, &Default::default());
//! assert_eq!(inference.relations().depends(program.root()).len(), 3);
//! # Ok::<(), flowlog::source::Diagnostic>(())
//! ```

pub use evidence::check;
pub mod infer;
pub mod ir;
pub mod load;
pub mod relations;
pub mod source;

// Open to the binary and the tests, and no part of the API.
#[doc(hidden)]
pub mod calculus;
#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod explain;
#[doc(hidden)]
pub mod rescript;
#[doc(hidden)]
pub mod typing;
#[doc(hidden)]
pub use evidence::{baseline, checker, compare, generate, interpreter};

mod evidence;
mod groups;
mod index;
mod lsp;
mod output;
mod progress;
mod query;
#[path = "../rules/mod.rs"]
mod rules;
mod session;
mod stack;
mod timings;
