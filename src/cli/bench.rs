//! `flowlog bench`, and the hidden `flowlog measure` that it starts for each measurement.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;

use clap::Parser;
use clap::builder::PossibleValuesParser;

use super::{Format, Outcome, Status, dispatch, note, write_json};
use crate::evidence::baseline::{Baseline, Limits};
use crate::evidence::bench::{self, child};
use crate::{compare, load};

#[derive(clap::Args)]
#[command(after_help = "\
In flowlog's repository, scripts/prepare-bench installs the compiler and some packages, and prints
the command that measures them all.

Examples:
  flowlog bench --parts engines --sizes 1000,10000
  flowlog bench --parts growth --shapes shared-cell,long-line
  flowlog bench --parts projects shop admin --high apiKey --low Console.log
  flowlog bench --parts projects my-app --rescript my-app/node_modules/.bin/rescript")]
pub(super) struct Arguments {
    #[command(flatten)]
    plan: bench::Plan,
    /// How to print the results; text is Markdown
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(super) fn run(Arguments { plan, format }: Arguments, out: &mut dyn Write) -> Outcome {
    if cfg!(debug_assertions) {
        note("warning: this is not a release build, so its times say little");
    }
    let report = bench::run(&plan, &|progress| note(progress))?;
    match format {
        Format::Text => write!(out, "{report}")?,
        Format::Json => write_json(out, &report)?,
    }
    Ok(Status::Clean)
}

#[derive(clap::Args)]
pub(super) struct Measured {
    /// The engine to run on the file
    #[arg(long, requires = "file")]
    #[arg(value_parser = PossibleValuesParser::new(compare::engine_names()))]
    engine: Option<String>,
    file: Option<PathBuf>,
    /// A command to run instead, whose results are thrown away
    #[arg(last = true, required_unless_present = "engine")]
    command: Vec<OsString>,
    #[command(flatten)]
    limits: Limits,
}

pub(super) fn measure(Measured { engine, file, command, limits }: Measured) -> Outcome {
    if let Some((engine, file)) = engine.zip(file) {
        let program = load::load(&[file], &load::Options::default())?.program;
        let baseline = Baseline::ALL.into_iter().find(|baseline| baseline.name() == engine);
        child::measure_engine(baseline, &program, limits);
    }
    let command =
        super::Arguments::parse_from(["flowlog".into()].into_iter().chain(command)).command;
    child::measure(limits, || {
        if let Err(failure) = dispatch(command, &mut io::sink()) {
            note(failure);
            std::process::exit(Status::BadInput as i32);
        }
        Ok(())
    })
}
