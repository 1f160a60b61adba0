//! Says in the results themselves that a file was left out, for readers who do not see standard error.

use std::io::{self, Write};

use serde::Serialize;

use super::style::counted;
use crate::ir::Program;

pub fn unread(program: &Program) -> Option<String> {
    let names = &program.unread_files;
    let listed = crate::source::printable(&names.join(", "));
    let files = counted(names.len(), "file");
    (!names.is_empty())
        .then(|| format!("unknown code stands in for {files} that could not be read: {listed}"))
}

pub fn write_text(program: &Program, out: &mut dyn Write) -> io::Result<()> {
    unread(program).map_or(Ok(()), |sentence| writeln!(out, "{sentence}"))
}

/// The object `results`, with one more key for each kind of omission that there is.
pub fn added_to(results: impl Serialize, program: &Program) -> impl Serialize {
    #[derive(Serialize)]
    struct Document<'a, Results> {
        #[serde(flatten)]
        results: Results,
        #[serde(skip_serializing_if = "<[_]>::is_empty")]
        unread_files: &'a [String],
        #[serde(skip_serializing_if = "<[_]>::is_empty")]
        warnings: &'a [String],
    }
    Document { results, unread_files: &program.unread_files, warnings: &program.warnings }
}
