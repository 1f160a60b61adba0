//! The files in which a rule reports nothing. They are still analysed, since values pass through them.

use std::path::{Path, PathBuf};

use glob::{MatchOptions, Pattern};

#[derive(Clone, Debug, Default)]
pub struct Exclusions {
    /// Each pattern, with the folder that it is relative to.
    patterns: Vec<(PathBuf, Pattern)>,
}

impl Exclusions {
    /// As in `.gitignore`, a pattern with no `/` before its end matches at any depth.
    pub fn add(&mut self, folder: &Path, pattern: &str) -> Result<(), String> {
        let refuse = |cause| format!("`{pattern}` is no pattern of paths: {cause}");
        if pattern.starts_with('!') {
            return Err(refuse("a path cannot be included again with `!`"));
        }
        let path = pattern.replace('\\', "/");
        let path = path.trim_end_matches('/');
        let anchored = if path.contains('/') {
            path.trim_start_matches("./").trim_start_matches('/').to_owned()
        } else {
            format!("**/{path}")
        };
        let parsed = Pattern::new(&anchored).map_err(|error| refuse(error.msg))?;
        let folder = Path::new(".").join(folder);
        self.patterns.push((folder.canonicalize().unwrap_or(folder), parsed));
        Ok(())
    }

    pub fn extend(&mut self, other: &Self) {
        self.patterns.extend_from_slice(&other.patterns);
    }

    /// `file` is a canonical path. One outside a pattern's folder is taken from where the two part.
    pub fn contains(&self, file: &Path) -> bool {
        let options = MatchOptions { require_literal_separator: true, ..MatchOptions::new() };
        self.patterns.iter().any(|(folder, pattern)| {
            let relative = folder.ancestors().find_map(|it| file.strip_prefix(it).ok());
            relative.unwrap_or(file).ancestors().any(|it| pattern.matches_path_with(it, options))
        })
    }
}
