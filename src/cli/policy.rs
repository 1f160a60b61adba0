//! The flags that say which rules to check.

use std::path::{Path, PathBuf};

use super::input::Input;
use super::note;
use crate::ir::Program;
use crate::query::flows::Policy;
use crate::query::rulebook::{Exclusions, PolicyFile, Rulebook, Searches};
use crate::source::Diagnostic;

#[derive(clap::Args)]
#[command(next_help_heading = "Policy")]
pub(super) struct PolicyArguments {
    /// A secret: a variable, a qualified value (Config.apiKey) or a field (.cardNumber), with * for any text
    #[arg(long, value_name = "NAME")]
    high: Vec<String>,
    /// A function, variable or field that no secret may reach
    #[arg(long, value_name = "NAME")]
    low: Vec<String>,
    /// A function whose results are not secret
    #[arg(long, value_name = "NAME")]
    sanitizer: Vec<String>,
    /// A test that clears its argument in the branch where it is true
    #[arg(long, value_name = "NAME")]
    guard: Vec<String>,
    /// Leave out flows that pass only through a decision
    #[arg(long)]
    data_only: bool,
    /// Leave out flows that rest on what unknown code might do
    #[arg(long)]
    traced_only: bool,
    /// Leave out flows whose shortest path has more steps, whatever the rules say. 0 lifts
    /// every limit on paths
    #[arg(long, value_name = "N")]
    max_steps: Option<usize>,
    /// Report nothing in these files or folders, written as in .gitignore
    #[arg(long, value_name = "PATTERN")]
    exclude: Vec<String>,
    /// Check only this rule
    #[arg(long, value_name = "ID")]
    rule: Vec<String>,
    /// Show every step of every finding, and not only the ends of a long path
    #[arg(long)]
    pub full_paths: bool,
    /// The policy that the flags add to [default: the nearest flowlog.toml]
    #[arg(long, value_name = "FILE")]
    pub config: Option<PathBuf>,
}

impl PolicyArguments {
    pub fn read(&self, input: &Input) -> Result<Rulebook, Diagnostic> {
        let file = read_file(self.config.as_deref(), &input.paths[0])?;
        let flags = Policy {
            high: self.high.clone(),
            low: self.low.clone(),
            sanitizer: self.sanitizer.clone(),
            guard: self.guard.clone(),
            harmless: Vec::new(),
            data_only: self.data_only,
            traced_only: self.traced_only,
            max_steps: self.max_steps,
            full_paths: self.full_paths,
        };
        let mut excluded = Exclusions::default();
        for pattern in &self.exclude {
            excluded.add(Path::new(""), pattern).map_err(Diagnostic::new)?;
        }
        let mut rulebook = Rulebook::new(&file, &flags, &excluded)?;
        rulebook.select(&self.rule)?;
        Ok(rulebook)
    }
}

/// The file that is named, or else the nearest, or else an empty one.
pub(super) fn read_file(named: Option<&Path>, near: &Path) -> Result<PolicyFile, Diagnostic> {
    let path = named.map(Path::to_owned).or_else(|| PolicyFile::find(near));
    path.map_or_else(|| Ok(PolicyFile::empty()), |path| PolicyFile::read(&path))
}

/// Looks up the rules' names in the program, and prints the warnings.
pub(super) fn ask<'a>(
    program: &'a Program,
    rulebook: &'a Rulebook,
) -> Result<Searches<'a>, Diagnostic> {
    let searches = Searches::new(program, rulebook)?;
    searches.warnings.iter().for_each(|warning| note(format_args!("warning: {warning}")));
    Ok(searches)
}
