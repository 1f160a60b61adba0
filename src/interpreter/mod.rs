//! A direct interpreter of the core program.

pub mod atoms;
pub mod builtins;
pub mod comparison;
mod table;
pub mod value;
