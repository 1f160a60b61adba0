//! People's questions, answered from an [`Inference`](crate::infer::Inference).

pub mod selection;
pub mod summary;
pub mod types;
