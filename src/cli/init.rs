//! `flowlog init`: a first `flowlog.toml`, from what the project uses.

use std::path::PathBuf;

use super::input::Input;
use super::{Outcome, note};
use crate::output::{Staged, starter};
use crate::query::rulebook::{FILE_NAME, Survey};
use crate::source::Diagnostic;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The project's folder, in which the file is written
    #[arg(value_name = "FOLDER", default_value = ".")]
    folder: PathBuf,
    /// Replace a flowlog.toml that is there
    #[arg(long)]
    force: bool,
}

pub(super) fn run(Arguments { folder, force }: Arguments) -> Outcome {
    let path = folder.join(FILE_NAME);
    let shown = path.strip_prefix(".").unwrap_or(&path).display();
    if !folder.is_dir() {
        return Err(Diagnostic::new(format!("{} is no folder", folder.display())).into());
    }
    if path.exists() && !force {
        return Err(Diagnostic::new(format!("{shown} exists already; --force replaces it")).into());
    }
    let input = Input { paths: vec![folder.clone()], options: Default::default() };
    let (loaded, status) = input.load()?;
    let survey = Survey::new(&loaded.program, &folder)?;
    Staged::write(&path, |out| starter::write(&survey, out))?.commit()?;
    note(format_args!("wrote {shown}; `flowlog flows` now checks it"));
    Ok(status)
}
