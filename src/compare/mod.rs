//! Holding the rules against the baselines.

mod row;

pub use row::{Relation, Row};
