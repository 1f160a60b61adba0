//! `flowlog generate`: seeded programs for tests and benchmarks.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::builder::RangedU64ValueParser;

use super::{Outcome, Status, note};
use crate::evidence::generate::{self, Family, Fragment};
use crate::source::Diagnostic;

/// Keeps every family well within the limits on a file's size and nesting.
const MAX_SIZE: u64 = 5_000_000;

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
        #[arg(long, default_value_t = 1000, value_parser = size())]
        points: usize,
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
        #[arg(long, default_value_t = 200_000, value_parser = size())]
        lines: usize,
    },
}

fn size() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=MAX_SIZE)
}

pub(super) fn run(Arguments { kind, seed }: Arguments, out: &mut dyn Write) -> Outcome {
    match kind {
        Kind::Family { family, points } => write!(out, "{}", family.source(points, seed))?,
        Kind::Random { fragment } => writeln!(out, "{}", generate::random_program(seed, fragment))?,
        Kind::Application { folder, lines } => {
            let files = generate::application(lines, seed);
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
