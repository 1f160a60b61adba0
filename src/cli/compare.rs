//! `flowlog compare`: the fast engine against the iterative baselines and the typing rules.

use std::io::Write;
use std::path::PathBuf;

use super::input::Input;
use super::{Format, Outcome, Status, watchdog, write_json};
use crate::evidence::baseline::Limits;
use crate::evidence::compare::{self, Comparison, Sample, Settings, Total, export, text};
use crate::evidence::generate::Fragment;
use crate::{infer, load, progress};

/// How many rows of a failure are shown without `--rows`.
const ROWS_OF_A_FAILURE: u64 = 5;

#[derive(clap::Args)]
#[command(after_help = "\
The status is 1 if the engines differ inside the monomorphic fragment, or if one of them lacks a
row that was seen in a run.

Examples:
  flowlog compare bench-programs/paper --rows
  flowlog compare --random 10000 --fragment monomorphic")]
pub(super) struct Arguments {
    /// A file, a folder, or `-` for standard input; each is a program of its own
    #[arg(value_name = "PATH", required_unless_present = "random")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    loading: load::Options,
    /// Compare on this many generated programs, and print only the total
    #[arg(long, value_name = "N", conflicts_with_all = ["paths", "syntax"])]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=1_000_000))]
    random: Option<u64>,
    /// What the generated programs may use
    #[arg(long, value_enum, default_value_t = Fragment::Full, conflicts_with = "paths")]
    fragment: Fragment,
    /// The seed of the runs, and of the first generated program
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// How many runs of each program the engines are held against
    #[arg(long, value_name = "N", default_value_t = 8)]
    runs: u32,
    /// List the rows that differ, at most N of each relation and side [default: 20]
    #[arg(long, value_name = "N", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "20")]
    rows: Option<u64>,
    #[command(flatten)]
    limits: Limits,
    #[command(flatten)]
    _budget: super::analysis::Budget,
    /// Also write engines.csv, relations.csv and rows.csv to this folder
    #[arg(long, value_name = "DIR")]
    csv: Option<PathBuf>,
    /// How to print the results
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(super) fn run(arguments: Arguments, out: &mut dyn Write) -> Outcome {
    let Arguments { random, format, limits, runs, seed, rows, .. } = arguments;
    let (with_rows, examples) = (rows.is_some(), rows.unwrap_or(ROWS_OF_A_FAILURE));
    let settings = Settings { inference: infer::Options::default(), limits, runs, seed, examples };
    let (comparisons, samples, status) = if let Some(count) = random {
        let batch = progress::batch("comparing", count);
        let tick = || batch.advance();
        let (comparisons, samples) =
            compare::compare_random(count, arguments.fragment, &settings, with_rows, tick);
        (comparisons, samples, Status::Clean)
    } else {
        let (programs, status) =
            Input { paths: arguments.paths, options: arguments.loading }.load_each()?;
        let comparisons = programs.iter().map(|it| {
            watchdog::turn_to(&it.program);
            compare::compare(it.name.clone(), &it.program, &settings)
        });
        (comparisons.collect(), Vec::new(), status)
    };
    if let Some(folder) = &arguments.csv {
        export::write_csv(folder, &comparisons)?;
    }

    let total = Total::of(&comparisons);
    let listed: &[Comparison] = if random.is_some() { &[] } else { &comparisons };
    match format {
        Format::Json => write_json(out, &export::to_json(listed, &samples, &total))?,
        Format::Text => {
            for comparison in listed {
                text::write_comparison(out, comparison, with_rows)?;
            }
            for Sample { source, comparison } in &samples {
                writeln!(out, "{source}\n")?;
                text::write_comparison(out, comparison, true)?;
            }
            if listed.len() != 1 {
                text::write_total(out, &total)?;
            }
        }
    }
    Ok(status.max(if total.failures > 0 { Status::Found } else { Status::Clean }))
}
