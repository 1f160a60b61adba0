//! People's questions, answered from an [`Inference`](crate::infer::Inference).

pub mod aliases;
pub mod flows;
pub mod graph;
pub mod rulebook;
pub mod schemes;
pub mod selection;
pub mod slice;
pub mod slice_graph;
pub mod summary;
pub mod triage;
pub mod types;
pub mod unknowns;
