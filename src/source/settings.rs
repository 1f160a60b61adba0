//! Finds a project's `flowlog.toml`, which holds its policy and lists its models.

use std::path::{Path, PathBuf};

pub(crate) const SETTINGS_FILE: &str = "flowlog.toml";

/// The nearest one in or above a path, up to its repository's root; or else the working folder's.
pub(crate) fn find_settings(near: &Path) -> Option<PathBuf> {
    let start = near.canonicalize().unwrap_or_default();
    let top = start.ancestors().position(|folder| folder.join(".git").exists());
    let folders = start.ancestors().take(top.map_or(usize::MAX, |top| top + 1));
    folders
        .chain([Path::new("")])
        .map(|folder| folder.join(SETTINGS_FILE))
        .find(|file| file.is_file())
}
