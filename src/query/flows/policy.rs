//! What is secret and what is public, from flags and from `flowlog.toml`.

use std::path::{Path, PathBuf};

use serde::Deserialize;

use crate::source::{self, Diagnostic, Fault, Span};

const FILE_NAME: &str = "flowlog.toml";

#[derive(Clone, Debug, Default, Deserialize, clap::Args)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[group(skip)]
pub struct Policy {
    /// A secret: a variable, a qualified value (Config.apiKey) or a field (.cardNumber), with * for any text
    #[arg(long, value_name = "NAME")]
    pub high: Vec<String>,
    /// A function, variable or field that no secret may reach
    #[arg(long, value_name = "NAME")]
    pub low: Vec<String>,
    /// A function whose results are not secret
    #[arg(long, value_name = "NAME")]
    #[serde(alias = "sanitizers")]
    pub sanitizer: Vec<String>,
    /// Leave out flows that pass only through a decision
    #[arg(long)]
    pub data_only: bool,
}

impl Policy {
    /// The nearest policy file in or above a path, up to its repository's root; or else the working folder's.
    pub fn find_file(near: &Path) -> Option<PathBuf> {
        let start = near.canonicalize().unwrap_or_default();
        let top = start.ancestors().position(|folder| folder.join(".git").exists());
        let folders = start.ancestors().take(top.map_or(usize::MAX, |top| top + 1));
        folders
            .chain([Path::new("")])
            .map(|folder| folder.join(FILE_NAME))
            .find(|file| file.is_file())
    }

    /// Adds what a policy file says.
    pub fn extend_from(&mut self, path: &Path) -> Result<(), Diagnostic> {
        let file = source::read_file(path)?;
        let other: Self = toml::from_str(&file.text).map_err(|error| {
            let span = error.span().map_or(Span::default(), |it| Span::new(it.start, it.end));
            Diagnostic::at(&file, &Fault::new(span, error.message()))
        })?;
        self.high.extend(other.high);
        self.low.extend(other.low);
        self.sanitizer.extend(other.sanitizer);
        self.data_only |= other.data_only;
        Ok(())
    }

    pub fn check_complete(&self) -> Result<(), Diagnostic> {
        match [("high", &self.high), ("low", &self.low)].iter().find(|(_, names)| names.is_empty())
        {
            Some((role, _)) => Err(Diagnostic::new(format!(
                "nothing is {role}: give --{role} NAME, or put `{role} = [\"NAME\"]` in {FILE_NAME}"
            ))),
            None => Ok(()),
        }
    }
}
