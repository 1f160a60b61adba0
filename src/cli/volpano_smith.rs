//! `flowlog volpano-smith`: the paper's types against Volpano and Smith's system for secure flow.

use std::io::Write;

use super::{Format, Outcome, Status, write_json};
use crate::evidence::volpano_smith;

#[derive(clap::Args)]
#[command(after_help = "\
The status is 1 if their system or `flows` accepts a program that two runs show to leak.

Example:
  flowlog volpano-smith --random 10000 --exhaustive 6")]
pub(super) struct Arguments {
    /// How many imperative programs to generate
    #[arg(long, value_name = "N", default_value_t = 1000)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=1_000_000))]
    random: u64,
    /// The seed of the first of them
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Also try every program up to this size, to find the smallest examples
    #[arg(long, value_name = "SIZE", default_value_t = 5)]
    #[arg(value_parser = clap::value_parser!(u8).range(..=7))]
    exhaustive: u8,
    /// How to print the results; text is Markdown
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(super) fn run(arguments: Arguments, out: &mut dyn Write) -> Outcome {
    let report =
        volpano_smith::compare(arguments.random, arguments.seed, arguments.exhaustive.into());
    match arguments.format {
        Format::Text => write!(out, "{report}")?,
        Format::Json => write_json(out, &report)?,
    }
    Ok(if report.shows_unsoundness() { Status::Found } else { Status::Clean })
}
