//! The arguments that name the programs to read.

use std::path::PathBuf;

use super::{Status, note, watchdog};
use crate::load::{self, Loaded};
use crate::source::Diagnostic;

#[derive(Clone, Debug, clap::Args)]
pub(super) struct Input {
    /// A file, a folder, or `-` for standard input
    #[arg(value_name = "PATH", required = true)]
    pub paths: Vec<PathBuf>,
    #[command(flatten)]
    pub options: load::Options,
}

impl Input {
    /// Loads the paths as one program, and prints its problems. The program stays until the
    /// process ends, which is quicker than freeing it.
    pub fn load(&self) -> Result<(&'static Loaded, Status), Diagnostic> {
        let loaded: &Loaded = Box::leak(Box::new(load::load(&self.paths, &self.options)?));
        watchdog::turn_to(&loaded.program);
        Ok((loaded, print_problems(loaded)))
    }

    /// Loads each path as a program of its own, and prints their problems.
    pub fn load_each(&self) -> Result<(&'static [Loaded], Status), Diagnostic> {
        let programs = load::load_each(&self.paths, &self.options)?.leak();
        let status = programs.iter().map(print_problems).fold(Status::Clean, Status::max);
        Ok((programs, status))
    }
}

pub(super) fn print_problems(loaded: &Loaded) -> Status {
    loaded.program.warnings.iter().for_each(|warning| note(format_args!("warning: {warning}")));
    loaded.problems.iter().for_each(note);
    if loaded.problems.is_empty() { Status::Clean } else { Status::BadInput }
}
