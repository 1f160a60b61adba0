//! The arguments that name the programs to read.

use std::path::PathBuf;

use super::{Status, note};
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
    /// Loads the paths as one program, and prints its problems.
    pub fn load(&self) -> Result<(Loaded, Status), Diagnostic> {
        let loaded = load::load(&self.paths, &self.options)?;
        let status = print_problems(&loaded);
        Ok((loaded, status))
    }

    /// Loads each path as a program of its own, and prints their problems.
    pub fn load_each(&self) -> Result<(Vec<Loaded>, Status), Diagnostic> {
        let programs = load::load_each(&self.paths, &self.options)?;
        let status = programs.iter().map(print_problems).fold(Status::Clean, Status::max);
        Ok((programs, status))
    }
}

fn print_problems(loaded: &Loaded) -> Status {
    loaded.problems.iter().for_each(note);
    if loaded.problems.is_empty() { Status::Clean } else { Status::BadInput }
}
