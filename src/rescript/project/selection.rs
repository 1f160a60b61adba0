//! [`Workspace::discover`] turns the paths that the user names into the files that are analysed.

use std::path::{Component, Path, PathBuf};

use rustc_hash::FxHashSet;

use super::folders::{folder_of, listed_files, source_files, without_dots};
use super::manifest::{Manifest, has_manifest};
use super::{LOOSE_FILES, PackageId, Workspace, npm};
use crate::source::Diagnostic;

/// The folder of the widest project that analyses a file: its workspace, or else its package.
pub fn project_root(file: &Path) -> Option<PathBuf> {
    let real = file.canonicalize().ok()?;
    let has_file = |root: &&Path| {
        (has_manifest(root) || !npm::members(root).is_empty())
            && Workspace::discover(&[root.into()]).is_ok_and(|it| it.real_paths().contains(&real))
    };
    // A project that reaches the file only through a link may be the one that the user stands in.
    let places = [absolute(folder_of(file)), folder_of(&real).into(), absolute(Path::new("."))];
    let mut roots = places.iter().flat_map(|it| Vec::from_iter(it.ancestors()).into_iter().rev());
    let root = roots.find(has_file)?.canonicalize().ok()?;
    // Keeps the user's spelling where it reaches up that far.
    let mut spellings = file.ancestors().map(folder_of);
    let spelled = spellings.find(|it| it.canonicalize().is_ok_and(|real| real == root));
    Some(spelled.map_or_else(|| spelled_like(file, &root), Path::to_path_buf))
}

/// A path from the root, in which links are kept unless `..` follows them.
fn absolute(path: &Path) -> PathBuf {
    let mut absolute = std::env::current_dir().unwrap_or_default();
    for component in path.components() {
        absolute.push(component);
        if component == Component::ParentDir {
            absolute = absolute.canonicalize().unwrap_or(absolute);
        }
    }
    without_dots(&absolute)
}

/// A real path as results show it: from the working folder, if the user's own path is.
fn spelled_like(named: &Path, real: &Path) -> PathBuf {
    let here = Path::new(".").canonicalize().ok().filter(|_| named.is_relative());
    match here.and_then(|here| pathdiff::diff_paths(real, here)) {
        Some(path) if path == Path::new("") => ".".into(),
        path => path.unwrap_or_else(|| real.into()),
    }
}

impl Workspace {
    /// Selects each named file, and for a named folder its own sources, the members of its
    /// workspace, and the packages of the user's that these depend on.
    pub fn discover(paths: &[PathBuf]) -> Result<Self, Diagnostic> {
        Self::discover_with(paths, &[])
    }

    /// Also selects those files that are not on disk yet and would lie beside a selected one.
    pub fn discover_with(paths: &[PathBuf], unsaved: &[&Path]) -> Result<Self, Diagnostic> {
        let mut workspace = Self::new();
        for path in paths {
            if path.is_dir() {
                workspace.select_folder(path)?;
            } else if path.extension().is_some_and(|suffix| suffix == "resi") {
                workspace.select_files(&[without_dots(&path.with_extension("res"))])?;
            } else {
                workspace.select_files(&[without_dots(path)])?;
            }
        }
        if let Some(folder) = paths.iter().find(|path| path.is_dir()) {
            workspace.select_local_dependencies(folder)?;
        }
        unsaved.iter().for_each(|file| workspace.select_unsaved(file));
        workspace.selected_count = workspace.files.len();
        if let Some(loose) = workspace.files.iter().find(|file| file.package == LOOSE_FILES) {
            let manifest = Manifest::implied(&absolute(folder_of(&loose.path)));
            workspace.packages[LOOSE_FILES.index()].manifest = manifest;
        }
        workspace.warn_of_selection(paths);
        Ok(workspace)
    }

    fn select_unsaved(&mut self, file: &Path) {
        let (folder, name) = (self.real_folder(folder_of(file)).to_owned(), file.file_name());
        let is_beside = |path: &Path| self.real_folders.get(folder_of(path)) == Some(&folder);
        if let Some(neighbour) = self.files.iter().find(|it| is_beside(&it.path))
            && file.extension().is_some_and(|suffix| suffix == "res")
        {
            let path = neighbour.path.with_file_name(name.unwrap_or_default());
            self.add_file(&path, neighbour.package);
        }
    }

    fn select_folder(&mut self, folder: &Path) -> Result<(), Diagnostic> {
        let root = self.real_folder(folder).to_path_buf();
        let spelled = |real: &Path| match real.strip_prefix(&root) {
            Ok(below) if !folder.starts_with("..") => without_dots(&folder.join(below)),
            _ => spelled_like(folder, real),
        };
        let mut members = npm::members(&root);
        let mut has_sources = self.select_package(folder, &members)?;
        // The manifest at the top of a repository of several packages may list nothing.
        let mut others = if has_sources { Vec::new() } else { source_files(folder)? };
        for neighbours in others.chunk_by(|first, second| first.parent() == second.parent()) {
            let package = self.package_of(&neighbours[0])?;
            let inner = &self.packages[package.index()].root;
            members.extend((inner.starts_with(&root) && *inner != root).then(|| inner.clone()));
        }
        members.sort();
        members.dedup();
        for member in &members {
            has_sources |= self.select_package(&spelled(member), &[])?;
        }
        if !has_sources {
            self.check_unlisted(folder, &others)?;
        } else if !others.is_empty() {
            let selected = self.real_paths();
            others.retain(|file| !file.canonicalize().is_ok_and(|it| selected.contains(&it)));
        }
        self.select_files(&others)
    }

    /// Refuses a folder with no source at all, and a manifest that misses the ones that there are.
    fn check_unlisted(&mut self, folder: &Path, files: &[PathBuf]) -> Result<(), Diagnostic> {
        let (own, shown) = (self.package_at(folder)?, folder.display());
        match own.and_then(|own| self.packages[own.index()].manifest.sources.first()) {
            _ if files.is_empty() => {
                Err(Diagnostic::new(format!("there are no .res files in {shown}")))
            }
            Some(listed) => Err(Diagnostic::new(format!(
                "the manifest in {shown} lists no .res file: check its \"sources\", such as `{}`",
                listed.path.display().to_string().escape_debug()
            ))),
            None => Ok(()),
        }
    }

    /// Selects what the manifest in a folder lists outside `inner_packages`, and says whether that
    /// is anything.
    fn select_package(
        &mut self,
        folder: &Path,
        inner_packages: &[PathBuf],
    ) -> Result<bool, Diagnostic> {
        let Some(id) = self.package_at(folder)? else { return Ok(false) };
        let package = &mut self.packages[id.index()];
        let mut files = listed_files(folder, &package.manifest, true)?;
        let is_inner = |real: PathBuf| inner_packages.iter().any(|inner| real.starts_with(inner));
        files.retain(|file| {
            !file.strip_prefix(without_dots(folder)).is_ok_and(|it| is_inner(package.root.join(it)))
        });
        (package.is_listed, package.is_analysed) = (true, true);
        self.warn_of_missing_folders(id, folder);
        files.iter().for_each(|file| self.add_file(file, id));
        Ok(!files.is_empty())
    }

    fn select_files(&mut self, files: &[PathBuf]) -> Result<(), Diagnostic> {
        for neighbours in files.chunk_by(|first, second| first.parent() == second.parent()) {
            let package = self.package_of(&neighbours[0])?;
            self.packages[package.index()].is_analysed = true;
            neighbours.iter().for_each(|file| self.add_file(file, package));
        }
        Ok(())
    }

    /// The package of the nearest manifest above the file, as its path is written or else as it is.
    fn package_of(&mut self, file: &Path) -> Result<PackageId, Diagnostic> {
        let places = [absolute(folder_of(file)), self.real_folder(folder_of(file)).into()];
        let mut folders = places.iter().flat_map(|place| place.ancestors());
        let nearest = folders.find_map(|folder| self.package_at(folder).transpose());
        Ok(nearest.transpose()?.unwrap_or(LOOSE_FILES))
    }

    /// A dependency in the same workspace, or one that is linked, is the user's own code.
    fn select_local_dependencies(&mut self, named: &Path) -> Result<(), Diagnostic> {
        let mut pending = self.analysed_packages();
        while let Some(dependent) = pending.pop() {
            for id in self.dependencies(dependent) {
                let [package, user] = [id, dependent].map(|it| &self.packages[it.index()]);
                let is_local =
                    !npm::is_installed(&package.root, &user.root) && !self.is_modelled(id);
                if is_local && !package.is_analysed {
                    self.select_package(&spelled_like(named, &package.root), &[])?;
                    pending.push(id);
                }
            }
        }
        Ok(())
    }

    pub(super) fn real_paths(&self) -> FxHashSet<PathBuf> {
        self.files.iter().filter_map(|file| file.path.canonicalize().ok()).collect()
    }
}
