//! `flowlog rules`: which rules `flows` checks here, and what each one means.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::policy::read_file;
use super::{Outcome, Status};
use crate::query::flows::Policy;
use crate::query::rulebook::{BUILT_IN_TEXT, Exclusions, Rulebook};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  flowlog rules
  flowlog rules secret-in-log
  flowlog rules --builtin > flowlog.toml")]
pub(super) struct Arguments {
    /// Explain this rule, and do not list all
    id: Option<String>,
    /// Print the built-in policy, as a file to copy and change
    #[arg(long, conflicts_with_all = ["id", "config"])]
    builtin: bool,
    /// The policy [default: the nearest flowlog.toml]
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
}

pub(super) fn run(arguments: Arguments, out: &mut dyn Write) -> Outcome {
    if arguments.builtin {
        out.write_all(BUILT_IN_TEXT.as_bytes())?;
        return Ok(Status::Clean);
    }
    let file = read_file(arguments.config.as_deref(), Path::new("."))?;
    let mut rulebook = Rulebook::new(&file, &Policy::default(), &Exclusions::default())?;
    rulebook.select(arguments.id.as_slice())?;
    let width = rulebook.descriptions().map(|it| it.id.len()).max().unwrap_or(0);
    for rule in rulebook.descriptions() {
        let cwe = rule.cwe.map_or_else(String::new, |number| format!(" (CWE-{number})"));
        writeln!(out, "{:width$}  {:7}  {}{cwe}", rule.id, rule.severity.name(), rule.summary)?;
        if arguments.id.is_some() {
            writeln!(out, "\n{}", rule.help)?;
        }
    }
    Ok(Status::Clean)
}
