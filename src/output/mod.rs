//! Results as text, JSON, CSV, SARIF, Graphviz and HTML.

pub mod csv;
pub mod derivation;
pub mod dot;
mod edges;
pub mod export;
pub mod findings;
pub mod inferred;
pub mod json;
pub mod latex;
pub mod markdown;
mod occurrence;
pub mod omissions;
pub mod page;
pub mod places;
pub mod plain;
mod rows;
pub mod sarif;
pub mod schemes;
mod staged;
pub mod starter;
mod style;
pub mod unknowns;

pub use staged::Staged;
pub use style::{counted, set};
