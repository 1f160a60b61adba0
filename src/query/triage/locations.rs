//! Where the analysed files lie, under names that are the same on every machine.

use std::path::{Component, Path, PathBuf};

use crate::source::{FileId, Sources};

pub struct Locations {
    working_folder: PathBuf,
    /// Canonical, by file.
    paths: Vec<PathBuf>,
}

impl Locations {
    pub fn new(sources: &Sources) -> Self {
        let here = std::env::current_dir().and_then(|here| here.canonicalize()).unwrap_or_default();
        let real = |name: &str| Path::new(name).canonicalize().unwrap_or_else(|_| here.join(name));
        let paths = sources.iter().map(|(_, file)| real(&file.name)).collect();
        Self { working_folder: here, paths }
    }

    pub fn path(&self, file: FileId) -> &Path {
        &self.paths[file.index()]
    }

    /// The working folder, if all files lie in it.
    pub fn working_folder(&self) -> Option<&Path> {
        Some(self.working_folder.as_path()).filter(|folder| self.has_all(folder))
    }

    pub fn repository(&self) -> Option<&Path> {
        self.common_folders().find(|folder| folder.join(".git").exists())
    }

    pub fn project(&self) -> Option<&Path> {
        self.common_folders().find(|folder| crate::rescript::has_manifest(folder))
    }

    /// The first of `roots` that there is, or else the nearest folder that has all files.
    pub fn root<'a>(&'a self, roots: [Option<&'a Path>; 3]) -> &'a Path {
        roots.into_iter().flatten().chain(self.common_folders()).next().unwrap_or(Path::new(""))
    }

    /// Each file's path from `root`, with `/` between its parts.
    pub fn names_from(&self, root: &Path) -> Vec<String> {
        let name = |path: &PathBuf| {
            let parts = path.strip_prefix(root).unwrap_or(path).components();
            let parts = parts.filter(|part| matches!(part, Component::Normal(_)));
            parts.map(|part| part.as_os_str().to_string_lossy()).collect::<Vec<_>>().join("/")
        };
        self.paths.iter().map(name).collect()
    }

    fn common_folders(&self) -> impl Iterator<Item = &Path> {
        let above_first = self.paths.iter().take(1).flat_map(|path| path.ancestors().skip(1));
        above_first.filter(|folder| self.has_all(folder))
    }

    fn has_all(&self, folder: &Path) -> bool {
        self.paths.iter().all(|path| path.starts_with(folder))
    }
}
