//! What one search for flows is asked: what is secret, what is public, and which paths count.

use super::Harmless;

#[derive(Clone, Debug, Default)]
pub struct Policy {
    pub high: Vec<String>,
    pub low: Vec<String>,
    pub sanitizer: Vec<String>,
    /// Functions whose true result clears their argument in the branch that it chooses.
    pub guard: Vec<String>,
    pub harmless: Vec<Harmless>,
    /// Leaves out flows that pass only through a decision.
    pub data_only: bool,
    /// Leaves out flows that rest on what unknown code might do.
    pub traced_only: bool,
    /// Leaves out flows whose shortest path has more steps. 0 is no limit.
    pub max_steps: Option<usize>,
    /// Keeps the middle of a long path.
    pub full_paths: bool,
}
