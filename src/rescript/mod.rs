//! The ReScript front end.

pub mod syntax;
