//! Errors as users read them.

use super::{Fault, SourceFile};

/// Bad input or usage, with its place if it has one.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{rendered}")]
pub struct Diagnostic {
    rendered: String,
}

impl Diagnostic {
    pub fn new(message: impl std::fmt::Display) -> Self {
        Self { rendered: format!("error: {message}") }
    }

    pub fn at(file: &SourceFile, fault: &Fault) -> Self {
        let position = file.position(fault.span.start);
        Self::new(format!(
            "{}\n --> {}:{}:{}",
            fault.message, file.name, position.line, position.column
        ))
    }
}
