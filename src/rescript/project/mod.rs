//! Which files are analysed, and which file a module's name means: see [`Workspace::discover`].
//!
//! A file belongs to the package of the nearest manifest above it. Files that are not analysed,
//! whether of that package or of its dependencies, are listed only when a name is looked up.

mod folders;
mod manifest;

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::source::Diagnostic;
use folders::{folder_of, listed_files, without_dots};
pub use folders::{interface_of, source_files};
use manifest::Manifest;
pub use manifest::has_manifest;

/// The packages whose modules the models stand in for.
const MODELLED_PACKAGES: [&str; 3] = ["@rescript/core", "@rescript/react", "@rescript/runtime"];

crate::ir::index! {
    /// A `.res` file of any package. Those that are analysed come first.
    ModuleFileId
}
crate::ir::index! {
    /// A folder with a manifest, or all the files that have none above them.
    PackageId
}

const LOOSE_FILES: PackageId = PackageId::new(0);

pub struct Workspace {
    packages: Vec<Package>,
    files: Vec<ModuleFile>,
    selected_count: usize,
    /// By the real path of their folders.
    known_packages: FxHashMap<PathBuf, PackageId>,
    /// By their real paths.
    known_files: FxHashSet<PathBuf>,
    real_folders: FxHashMap<PathBuf, PathBuf>,
}

struct ModuleFile {
    module: String,
    path: PathBuf,
    package: PackageId,
}

#[derive(Default)]
struct Package {
    root: PathBuf,
    manifest: Manifest,
    /// Without a manifest, two files can have one name.
    modules: FxHashMap<String, SmallVec<[ModuleFileId; 1]>>,
    is_listed: bool,
    dependencies: Option<Vec<PackageId>>,
}

/// What a name means outside any file.
#[derive(Clone, Copy)]
pub enum Global {
    File(ModuleFileId),
    Namespace(PackageId),
}

/// The folder of the nearest manifest above a file, if that manifest lists the file.
pub fn project_root(file: &Path) -> Option<PathBuf> {
    let real = folder_of(file).canonicalize().ok()?.join(file.file_name()?);
    let root = real.ancestors().find(|folder| has_manifest(folder))?;
    let files = listed_files(root, &Manifest::read(root).ok()??, true).ok()?;
    files.contains(&real).then(|| {
        // Keeps the user's spelling where it reaches up that far.
        let spellings = file.ancestors().map(folder_of);
        let mut same = spellings.filter(|it| it.canonicalize().is_ok_and(|real| real == root));
        same.next().unwrap_or(root).to_path_buf()
    })
}

impl Workspace {
    /// Selects each named file, what the manifest of a named folder lists, and all the sources
    /// below a folder that has none.
    pub fn discover(paths: &[PathBuf]) -> Result<Self, Diagnostic> {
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
        workspace.selected_count = workspace.files.len();
        Ok(workspace)
    }

    /// One file that is not on disk.
    pub fn of_text(name: &str) -> Self {
        let mut workspace = Self { selected_count: 1, ..Self::new() };
        workspace.add_module(Path::new(name), LOOSE_FILES);
        workspace
    }

    fn new() -> Self {
        Self {
            packages: vec![Package { is_listed: true, ..Package::default() }],
            files: Vec::new(),
            selected_count: 0,
            known_packages: FxHashMap::default(),
            known_files: FxHashSet::default(),
            real_folders: FxHashMap::default(),
        }
    }

    fn select_folder(&mut self, folder: &Path) -> Result<(), Diagnostic> {
        let own = self.package_at(folder)?;
        if let Some(package) = own {
            let files = listed_files(folder, &self.packages[package.index()].manifest, true)?;
            // The manifest at the top of a repository of several packages may list nothing.
            if !files.is_empty() {
                self.packages[package.index()].is_listed = true;
                files.iter().for_each(|file| self.add_file(file, package));
                return Ok(());
            }
        }
        let files = source_files(folder)?;
        if files.is_empty() {
            return Err(Diagnostic::new(format!(
                "there are no .res files in {}",
                folder.display()
            )));
        }
        let first = self.files.len();
        self.select_files(&files)?;
        let listed = own.and_then(|own| self.packages[own.index()].manifest.sources.first());
        match (listed, &self.files[first..]) {
            (Some(listed), added @ [_, ..]) if added.iter().all(|it| Some(it.package) == own) => {
                Err(Diagnostic::new(format!(
                    "the manifest in {} lists no .res file: check its \"sources\", such as `{}`",
                    folder.display(),
                    listed.path.display().to_string().escape_debug()
                )))
            }
            _ => Ok(()),
        }
    }

    fn select_files(&mut self, files: &[PathBuf]) -> Result<(), Diagnostic> {
        for neighbours in files.chunk_by(|first, second| first.parent() == second.parent()) {
            let folder = self.real_folder(folder_of(&neighbours[0])).to_path_buf();
            let nearest = folder.ancestors().find_map(|folder| self.package_at(folder).transpose());
            let package = nearest.transpose()?.unwrap_or(LOOSE_FILES);
            neighbours.iter().for_each(|file| self.add_file(file, package));
        }
        Ok(())
    }

    fn real_folder(&mut self, folder: &Path) -> &Path {
        let real = || folder.canonicalize().unwrap_or_else(|_| folder.into());
        self.real_folders.entry(folder.into()).or_insert_with(real)
    }

    /// The package whose manifest is in this very folder.
    fn package_at(&mut self, folder: &Path) -> Result<Option<PackageId>, Diagnostic> {
        let root = self.real_folder(folder).to_path_buf();
        if let Some(&package) = self.known_packages.get(&root) {
            return Ok(Some(package));
        }
        Ok(Manifest::read(folder)?.map(|manifest| {
            let package = PackageId::new(self.packages.len());
            self.known_packages.insert(root.clone(), package);
            self.packages.push(Package { root, manifest, ..Package::default() });
            package
        }))
    }

    fn add_file(&mut self, path: &Path, package: PackageId) {
        let real = self.real_folder(folder_of(path)).join(path.file_name().unwrap_or_default());
        if self.known_files.insert(real) {
            self.add_module(path, package);
        }
    }

    fn add_module(&mut self, path: &Path, package: PackageId) {
        let module = capitalised(&path.file_stem().unwrap_or_default().to_string_lossy());
        let modules = &mut self.packages[package.index()].modules;
        modules.entry(module.clone()).or_default().push(ModuleFileId::new(self.files.len()));
        self.files.push(ModuleFile { module, path: path.into(), package });
    }

    pub fn selected_count(&self) -> usize {
        self.selected_count
    }

    pub fn selected_paths(&self) -> Vec<PathBuf> {
        self.files[..self.selected_count].iter().map(|file| file.path.clone()).collect()
    }

    pub fn path(&self, file: ModuleFileId) -> &Path {
        &self.files[file.index()].path
    }

    /// The module's name, after its package's namespace if there is one.
    pub fn qualified_name(&self, file: ModuleFileId) -> String {
        let module = &self.files[file.index()].module;
        let namespace = self.manifest(file).namespace.as_ref();
        namespace.map_or_else(|| module.clone(), |namespace| format!("{namespace}.{module}"))
    }

    pub fn manifest(&self, file: ModuleFileId) -> &Manifest {
        &self.packages[self.files[file.index()].package.index()].manifest
    }

    pub fn namespace(&self, package: PackageId) -> &str {
        self.packages[package.index()].manifest.namespace.as_deref().unwrap_or_default()
    }

    /// What `name` means in the file `from`: a module of its package, or else of a dependency.
    pub fn find(&mut self, from: ModuleFileId, name: &str, has_model: bool) -> Option<Global> {
        let own = self.files[from.index()].package;
        if let Some(file) = self.member(own, name, Some(from)) {
            return Some(Global::File(file));
        }
        if self.namespace(own) == name {
            return Some(Global::Namespace(own));
        }
        self.dependencies(own).into_iter().find_map(|package| {
            let manifest = &self.packages[package.index()].manifest;
            match (&manifest.namespace, manifest.namespace_entry.clone()) {
                _ if has_model && MODELLED_PACKAGES.contains(&manifest.name.as_str()) => None,
                (None, _) => self.member(package, name, None).map(Global::File),
                (Some(namespace), _) if namespace != name => None,
                (Some(_), Some(entry)) => self.member(package, &entry, None).map(Global::File),
                (Some(_), None) => Some(Global::Namespace(package)),
            }
        })
    }

    /// A module of a package. Of several with one name, the nearest to `from`, which is never its
    /// own answer.
    pub fn member(
        &mut self,
        package: PackageId,
        name: &str,
        from: Option<ModuleFileId>,
    ) -> Option<ModuleFileId> {
        self.list(package);
        let files = self.packages[package.index()].modules.get(name)?;
        let nearness = |&file: &ModuleFileId| {
            let origin = from.into_iter().flat_map(|from| self.path(from).components());
            origin.zip(self.path(file).components()).take_while(|(one, other)| one == other).count()
        };
        files.iter().rev().copied().filter(|&file| Some(file) != from).max_by_key(nearness)
    }

    fn list(&mut self, id: PackageId) {
        let package = &mut self.packages[id.index()];
        if !std::mem::replace(&mut package.is_listed, true) {
            let is_analysed = !package.modules.is_empty();
            // What cannot be listed stays unknown code.
            let files = listed_files(&package.root, &package.manifest, is_analysed);
            files.iter().flatten().for_each(|file| self.add_file(file, id));
        }
    }

    fn dependencies(&mut self, id: PackageId) -> Vec<PackageId> {
        let package = &self.packages[id.index()];
        if let Some(known) = &package.dependencies {
            return known.clone();
        }
        let (root, names) = (package.root.clone(), package.manifest.dependencies.clone());
        let found: Vec<_> = names.iter().filter_map(|name| self.dependency(&root, name)).collect();
        self.packages[id.index()].dependencies = Some(found.clone());
        found
    }

    /// A package that is being analysed is preferred to an installed copy.
    fn dependency(&mut self, root: &Path, name: &str) -> Option<PackageId> {
        let mut analysed = self.files[..self.selected_count].iter().map(|file| file.package);
        analysed.find(|package| self.packages[package.index()].manifest.name == name).or_else(
            || {
                let mut places =
                    root.ancestors().map(|folder| folder.join("node_modules").join(name));
                self.package_at(&places.find(|place| has_manifest(place))?).ok()?
            },
        )
    }
}

fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect()
}
