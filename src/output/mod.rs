//! Results as text, JSON, CSV, SARIF, Graphviz and HTML.

pub mod csv;
pub mod export;
pub mod inferred;
mod occurrence;
mod staged;
mod style;

pub use style::{counted, set};
