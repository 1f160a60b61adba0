//! The front end for the paper's calculus. [`load_text`] is the way in.

mod fragment;
mod lexer;
mod parser;
mod scope;
mod types;
mod typing;

pub use fragment::is_monomorphic;
pub(crate) use lexer::plain_digit;
pub use parser::parse;

use crate::ir::{Builder, Point, Program};
use crate::source::{Diagnostic, Fault, SourceFile, Sources};
use lexer::{Kind, Lexer};

/// Occurrences that nest deeper are refused.
pub const MAX_NESTING: usize = 2_000_000;
/// Tuple patterns that nest deeper are refused.
pub const MAX_PATTERN_NESTING: usize = 1_000;

/// Why a text is no program of the calculus.
#[derive(Debug)]
pub enum Rejection {
    /// It does not parse, so it may be ReScript.
    Syntax(Fault),
    /// It is written in the calculus, but breaks a rule of scope, labels or types, or a limit.
    Invalid(Fault),
}

/// A well-scoped occurrence whose types are not yet checked.
pub struct Parsed {
    builder: Builder,
    root: Point,
}

impl Parsed {
    /// Checks the types. `file` holds the text that was parsed.
    pub fn check(self, file: SourceFile) -> Result<Program, Diagnostic> {
        let mut sources = Sources::default();
        let file = sources.add(file);
        let program = self.builder.finish(self.root, sources);
        match typing::check(&program) {
            Ok(()) => Ok(program),
            Err(fault) => Err(Diagnostic::at(program.sources.file(file), &fault)),
        }
    }
}

/// Parses and checks a program.
pub fn load_text(file: SourceFile) -> Result<Program, Diagnostic> {
    match parse(&file.text) {
        Ok(parsed) => parsed.check(file),
        Err(Rejection::Syntax(fault) | Rejection::Invalid(fault)) => {
            Err(Diagnostic::at(&file, &fault))
        }
    }
}

/// Whether the first token is `(`.
pub fn opens_with_parenthesis(text: &str) -> bool {
    Lexer::new(text).next_token().kind == Kind::Open
}
