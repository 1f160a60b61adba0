//! Whatever part of a project is left out or is ambiguous gets a warning, whose text is made here.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::folders::{source_files, without_dots};
use super::manifest::has_manifest;
use super::{ModuleFileId, PackageId, Workspace, npm};

const NAMES_SHOWN: usize = 3;

/// The names of what was left out, in the order in which it was found.
#[derive(Default)]
pub struct Omissions {
    faulty_settings: Vec<String>,
    missing_folders: Vec<String>,
    unlisted_files: Vec<String>,
    shared_names: Vec<String>,
    pub missing_dependencies: Vec<String>,
    faulty_dependencies: Vec<String>,
    unselected_modules: Vec<String>,
}

impl Workspace {
    /// One warning for each kind of omission.
    pub fn warnings(&self) -> Vec<String> {
        let it = &self.omissions;
        let kinds = [
            (
                &it.faulty_settings,
                "files that do not parse give no workspace and no compiler version",
            ),
            (&it.missing_folders, "a manifest lists a source folder that does not exist"),
            (&it.unlisted_files, "files that no analysed manifest lists are left out"),
            (&it.shared_names, "several modules have one name, and a use means the nearest"),
            (&it.missing_dependencies, "dependencies that are not installed are unknown code"),
            (&it.faulty_dependencies, "dependencies that cannot be read are unknown code"),
            (&it.unselected_modules, "modules outside the named paths are unknown code"),
        ];
        let kinds = kinds.into_iter().filter(|(names, _)| !names.is_empty());
        kinds.map(|(names, problem)| format!("{problem}: {}", listing(names))).collect()
    }

    pub(super) fn warn_of_selection(&mut self, named: &[PathBuf]) {
        let roots = self.packages.iter().filter(|it| it.is_analysed && it.root.is_absolute());
        let folders: std::collections::BTreeSet<_> =
            roots.flat_map(|it| it.root.ancestors()).collect();
        let faulty = folders.into_iter().flat_map(npm::faulty_files);
        self.omissions.faulty_settings = faulty.map(|path| shown(&path)).collect();
        self.omissions.unlisted_files = self.unlisted_files(named);
        self.omissions.shared_names = self.shared_names();
    }

    pub(super) fn warn_of_missing_folders(&mut self, package: PackageId, folder: &Path) {
        let sources = self.packages[package.index()].manifest.sources.iter();
        let missing = sources.map(|it| folder.join(&it.path)).filter(|path| !path.is_dir());
        self.omissions.missing_folders.extend(missing.map(|path| shown(&without_dots(&path))));
    }

    /// Notes that a file is used, but that its values are unknown code.
    pub fn warn_of_unread(&mut self, file: ModuleFileId) {
        if self.is_dependency(file) {
            self.omissions.faulty_dependencies.push(shown(self.path(file)));
        } else if !self.is_modelled(self.files[file.index()].package) {
            self.omissions.unselected_modules.push(self.qualified_name(file));
        }
    }

    pub(super) fn warn_of_faulty_package(&mut self, folder: &Path) {
        self.omissions.faulty_dependencies.push(shown(folder));
    }

    fn unlisted_files(&self, named: &[PathBuf]) -> Vec<String> {
        let selected: FxHashSet<_> = self.files.iter().map(|file| &file.path).collect();
        let folders = named.iter().filter(|path| has_manifest(path));
        let mut others: Vec<_> =
            folders.flat_map(|it| source_files(it).unwrap_or_default()).collect();
        others.retain(|file| !selected.contains(file));
        if !others.is_empty() {
            let selected = self.real_paths();
            others.retain(|file| file.canonicalize().is_ok_and(|it| !selected.contains(&it)));
        }
        others.iter().map(|file| shown(file)).collect()
    }

    /// Among the analysed modules that one file can name without a namespace.
    fn shared_names(&mut self) -> Vec<String> {
        let mut shared = Vec::new();
        for own in self.analysed_packages() {
            let mut others = self.dependencies(own);
            let is_flat = |it: PackageId| self.namespace(it).is_empty();
            others.retain(|&it| it != own && is_flat(own) && is_flat(it));
            let modules =
                [own].into_iter().chain(others).flat_map(|it| &self.packages[it.index()].modules);
            let mut by_name = BTreeMap::<_, Vec<_>>::new();
            modules.for_each(|(name, files)| by_name.entry(name).or_default().extend(files));
            for files in by_name.into_values().filter(|files| files.len() > 1) {
                shared.push(
                    Vec::from_iter(files.into_iter().map(|it| shown(self.path(it)))).join(" and "),
                );
            }
        }
        shared
    }
}

fn shown(path: &Path) -> String {
    path.display().to_string()
}

/// The first few distinct names, with nothing that a terminal would obey.
fn listing(names: &[String]) -> String {
    let mut seen = FxHashSet::default();
    let names: Vec<_> = names.iter().map(String::as_str).filter(|&it| seen.insert(it)).collect();
    let (first, rest) = names.split_at(names.len().min(NAMES_SHOWN));
    let first = crate::source::printable(&first.join(", "));
    if rest.is_empty() { first } else { format!("{first} and {} more", rest.len()) }
}
