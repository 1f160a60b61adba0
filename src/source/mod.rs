//! Reading and decoding files, places in them, and diagnostics.

mod diagnostic;
mod files;
mod span;

pub use diagnostic::Diagnostic;
pub use files::{FileId, Position, Site, SourceFile, Sources};
pub use span::{Fault, Span};
