//! Which files are analysed, and which file a module's name means: see [`Workspace::discover`].
//!
//! A file belongs to the package of the nearest manifest above it. Files that are not analysed,
//! whether of that package or of its dependencies, are listed only when a name is looked up.

mod folders;
mod manifest;
mod npm;
mod selection;
mod warnings;

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::source::Diagnostic;
use folders::{folder_of, listed_files};
pub use folders::{interface_of, source_files};
use manifest::Manifest;
pub use manifest::has_manifest;
pub use selection::project_root;
use warnings::Omissions;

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
    /// By their real paths. A folder that two packages link to has modules in both.
    known_files: FxHashSet<(PackageId, PathBuf)>,
    real_folders: FxHashMap<PathBuf, PathBuf>,
    omissions: Omissions,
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
    /// Whether any of its files is.
    is_analysed: bool,
    dependencies: Option<Vec<PackageId>>,
}

/// What a name means outside any file.
#[derive(Clone, Copy)]
pub enum Global {
    File(ModuleFileId),
    Namespace(PackageId),
}

impl Workspace {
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
            omissions: Omissions::default(),
        }
    }

    fn real_folder(&mut self, folder: &Path) -> &Path {
        let real = || folder.canonicalize().unwrap_or_else(|_| folder.into());
        self.real_folders.entry(folder.into()).or_insert_with(real)
    }

    /// The package whose manifest is in this very folder.
    fn package_at(&mut self, folder: &Path) -> Result<Option<PackageId>, Diagnostic> {
        self.package_built_by(folder, None)
    }

    /// A dependency is built by the compiler of the package that uses it, whichever it asks for.
    fn package_built_by(
        &mut self,
        folder: &Path,
        dependent: Option<PackageId>,
    ) -> Result<Option<PackageId>, Diagnostic> {
        let root = self.real_folder(folder).to_path_buf();
        if let Some(&package) = self.known_packages.get(&root) {
            return Ok(Some(package));
        }
        let dependent = dependent.map(|it| &self.packages[it.index()].manifest);
        Ok(Manifest::read(folder, &root, dependent)?.map(|manifest| {
            let package = PackageId::new(self.packages.len());
            self.known_packages.insert(root.clone(), package);
            self.packages.push(Package { root, manifest, ..Package::default() });
            package
        }))
    }

    fn add_file(&mut self, path: &Path, package: PackageId) {
        let real = self.real_folder(folder_of(path)).join(path.file_name().unwrap_or_default());
        if self.known_files.insert((package, real)) {
            self.add_module(path, package);
        }
    }

    fn add_module(&mut self, path: &Path, package: PackageId) {
        let module = capitalised(&path.file_stem().unwrap_or_default().to_string_lossy());
        let modules = &mut self.packages[package.index()].modules;
        modules.entry(module.clone()).or_default().push(ModuleFileId::new(self.files.len()));
        self.files.push(ModuleFile { module, path: path.into(), package });
    }

    fn analysed_packages(&self) -> Vec<PackageId> {
        let all = (0..self.packages.len()).map(PackageId::new);
        all.filter(|it| self.packages[it.index()].is_analysed).collect()
    }

    fn is_modelled(&self, package: PackageId) -> bool {
        MODELLED_PACKAGES.contains(&self.packages[package.index()].manifest.name.as_str())
    }

    /// Whether the file is of a package that is neither analysed nor stood in for by the models.
    pub fn is_dependency(&self, file: ModuleFileId) -> bool {
        let package = self.files[file.index()].package;
        file.index() >= self.selected_count
            && !self.packages[package.index()].is_analysed
            && !self.is_modelled(package)
    }

    pub fn selected_count(&self) -> usize {
        self.selected_count
    }

    pub fn selected_paths(&self) -> Vec<PathBuf> {
        self.files[..self.selected_count].iter().map(|file| file.path.clone()).collect()
    }

    /// The files that say how the packages are built, whether or not each is there.
    pub fn manifest_paths(&self) -> impl Iterator<Item = PathBuf> {
        let names = || manifest::FILE_NAMES.into_iter().chain(["package.json"]);
        let roots = self.packages[LOOSE_FILES.index() + 1..].iter().map(|package| &package.root);
        roots.flat_map(move |root| names().map(|name| root.join(name)))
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
                _ if has_model && self.is_modelled(package) => None,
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
            let root = package.root.clone();
            match listed_files(&root, &package.manifest, package.is_analysed) {
                Ok(files) => files.iter().for_each(|file| self.add_file(file, id)),
                Err(_) => self.warn_of_faulty_package(&root),
            }
        }
    }

    fn dependencies(&mut self, id: PackageId) -> Vec<PackageId> {
        let package = &self.packages[id.index()];
        if let Some(known) = &package.dependencies {
            return known.clone();
        }
        let mut names = package.manifest.dependencies.clone();
        if package.is_analysed {
            names.extend_from_slice(&package.manifest.development_dependencies);
        }
        let found: Vec<_> = names.iter().filter_map(|name| self.dependency(id, name)).collect();
        self.packages[id.index()].dependencies = Some(found.clone());
        found
    }

    /// A package that is being analysed is preferred to an installed copy.
    fn dependency(&mut self, dependent: PackageId, name: &str) -> Option<PackageId> {
        let is_named = |package: &Package| package.is_analysed && package.manifest.name == name;
        if let Some(analysed) = self.packages.iter().position(is_named) {
            return Some(PackageId::new(analysed));
        }
        let Some(folder) = npm::dependency_folder(&self.packages[dependent.index()].root, name)
        else {
            let is_missed = !MODELLED_PACKAGES.contains(&name);
            self.omissions.missing_dependencies.extend(is_missed.then(|| name.to_owned()));
            return None;
        };
        let package = self.package_built_by(&folder, Some(dependent));
        package.inspect_err(|_| self.warn_of_faulty_package(&folder)).ok()?
    }
}

fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect()
}
