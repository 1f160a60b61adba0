//! `flowlog generate`: seeded programs for tests and benchmarks.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::value_parser;

use super::{Outcome, Status, note};
use crate::generate::{self, Family, Fragment};
use crate::source::Diagnostic;

/// A larger program of some family would be past the limit on a file's size.
const MAX_POINTS: i64 = 5_000_000;
const MAX_LINES: i64 = 5_000_000;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  flowlog generate family writes --points 100000 > writes.res
  flowlog generate random --seed 7 | flowlog run -
  flowlog generate application big-app --lines 200000")]
pub(super) struct Arguments {
    #[command(subcommand)]
    kind: Kind,
    /// The same seed gives the same program
    #[arg(long, global = true, default_value_t = 0)]
    seed: u64,
}

#[derive(clap::Subcommand)]
enum Kind {
    /// Print a benchmark program in the calculus
    #[command(after_help = "Example:\n  flowlog generate family calls --points 100000 > calls.res")]
    Family {
        family: Family,
        /// About how many points it has
        #[arg(long, default_value_t = 1000, value_parser = value_parser!(u32).range(1..=MAX_POINTS))]
        points: u32,
    },
    /// Print a small random program in the calculus
    #[command(after_help = "Example:\n  flowlog generate random --fragment monomorphic --seed 7")]
    Random {
        /// What the program may use
        #[arg(long, value_enum, default_value_t = Fragment::Full)]
        fragment: Fragment,
    },
    /// Write a React application in ReScript
    #[command(after_help = "Example:\n  flowlog generate application big-app --lines 200000")]
    Application {
        /// A new or empty folder
        folder: PathBuf,
        /// At least how many lines it has
        #[arg(long, default_value_t = 200_000, value_parser = value_parser!(u32).range(1..=MAX_LINES))]
        lines: u32,
    },
}

pub(super) fn run(Arguments { kind, seed }: Arguments, out: &mut dyn Write) -> Outcome {
    match kind {
        Kind::Family { family, points } => write!(out, "{}", family.source(points as usize, seed))?,
        Kind::Random { fragment } => writeln!(out, "{}", generate::random_program(seed, fragment))?,
        Kind::Application { folder, lines } => {
            let files = generate::application(lines as usize, seed);
            let shown = folder.display();
            write_project(&folder, &files)
                .map_err(|error| Diagnostic::new(format!("cannot write to {shown}: {error}")))?;
            let lines: usize = files.iter().map(|(_, text)| text.lines().count()).sum();
            note(format!("wrote {lines} lines in {} files to {shown}", files.len()));
        }
    }
    Ok(Status::Clean)
}

fn write_project(folder: &Path, files: &[(String, String)]) -> io::Result<()> {
    std::fs::create_dir_all(folder)?;
    if folder.read_dir()?.next().is_some() {
        return Err(io::Error::other("the folder is not empty"));
    }
    files.iter().try_for_each(|(name, text)| {
        let path = folder.join(name);
        std::fs::create_dir_all(path.parent().unwrap_or(folder))?;
        std::fs::write(path, text)
    })
}
