//! Finds source files on disk: [`source_files`] without a manifest, [`listed_files`] with one.

use std::path::{Component, Path, PathBuf};

use rustc_hash::FxHashSet;

use super::manifest::Manifest;
use crate::source::Diagnostic;

/// The `.res` files below a folder, sorted, but for hidden and installed ones and build output.
pub fn source_files(folder: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
    let mut files = files_in(folder, true, &[])?;
    files.sort();
    Ok(files)
}

/// The `.res` files that a manifest lists, sorted. A listed folder need not exist.
pub fn listed_files(
    root: &Path,
    manifest: &Manifest,
    with_development: bool,
) -> Result<Vec<PathBuf>, Diagnostic> {
    let mut files = Vec::new();
    for source in manifest.sources.iter().filter(|source| with_development || !source.development) {
        let folder = root.join(&source.path);
        if !folder.is_dir() {
            continue;
        }
        let is_taken = |file: &PathBuf| {
            let is_among = |names: &[String]| names.iter().any(|name| file.ends_with(name));
            (source.files.is_empty() || is_among(&source.files))
                && !is_among(&source.excluded_files)
        };
        let found = files_in(&folder, source.recursive, &manifest.ignored_folders)?;
        files.extend(found.into_iter().filter(is_taken));
    }
    files.sort();
    files.dedup();
    Ok(files)
}

fn files_in(top: &Path, recursive: bool, ignored: &[String]) -> Result<Vec<PathBuf>, Diagnostic> {
    let mut files = Vec::new();
    let mut visited = FxHashSet::default();
    let mut pending = vec![top.to_path_buf()];
    while let Some(folder) = pending.pop() {
        let refuse = |error| Diagnostic::new(format!("cannot read {}: {error}", folder.display()));
        // Links can form a loop.
        if !visited.insert(folder.canonicalize().map_err(refuse)?) {
            continue;
        }
        let first_child = pending.len();
        for entry in folder.read_dir().map_err(refuse)? {
            let entry = entry.map_err(refuse)?;
            let (path, kind) = (entry.path(), entry.file_type().map_err(refuse)?);
            if entry.file_name().as_encoded_bytes().starts_with(b".") {
                continue;
            }
            if kind.is_dir() || kind.is_symlink() && path.is_dir() {
                let ignored = ignored.iter().map(String::as_str);
                let mut skipped = ["node_modules", "_build", "lib/bs"].into_iter().chain(ignored);
                if recursive && !skipped.any(|name| path.ends_with(name)) {
                    pending.push(path);
                }
            } else if path.extension().is_some_and(|suffix| suffix == "res")
                && (kind.is_file() || path.is_file())
            {
                files.push(without_dots(&path));
            }
        }
        pending[first_child..].sort_by(|first, second| second.cmp(first));
    }
    Ok(without_installed_copies(files))
}

/// A build copies each source to `lib/ocaml`, but some packages ship their sources only there.
fn without_installed_copies(files: Vec<PathBuf>) -> Vec<PathBuf> {
    let (mut copies, mut files): (Vec<_>, Vec<_>) = files
        .into_iter()
        .partition(|file| file.parent().is_some_and(|it| it.ends_with("lib/ocaml")));
    copies.retain(|copy| {
        let package = copy.ancestors().nth(3).unwrap_or(copy);
        !files.iter().any(|file| file.starts_with(package))
    });
    files.append(&mut copies);
    files
}

/// `./src/./A.res` gives `src/A.res`.
pub fn without_dots(path: &Path) -> PathBuf {
    path.components().filter(|component| *component != Component::CurDir).collect()
}

/// The folder that holds a file, in a form that can be opened.
pub fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

/// The `.resi` file beside an implementation.
pub fn interface_of(implementation: &Path) -> Option<PathBuf> {
    Some(implementation.with_extension("resi")).filter(|path| path.is_file())
}
