//! The texts and syntax trees of a project's files, kept from one load to the next.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bumpalo::Bump;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::syntax::{self, ast};
use crate::progress;
use crate::source::{self, Diagnostic, SourceFile};

/// Fewer files are read too quickly for threads to be of use.
const MANY_FILES: usize = 16;

/// The text that an editor has for a file.
#[derive(Clone)]
pub(crate) struct Buffer {
    pub path: PathBuf,
    pub text: String,
    /// Whether the file has never been saved, so that no folder lists it.
    pub is_new: bool,
}

#[derive(Default)]
pub(crate) struct Files {
    /// These are read in place of what is on disk.
    pub buffers: Vec<Buffer>,
    known: FxHashMap<PathBuf, File>,
}

#[derive(Default)]
pub(super) struct File {
    /// The present text, if it can be read.
    text: Option<Arc<SourceFile>>,
    /// That of the last text that parsed.
    tree: Option<Tree>,
    pub problem: Option<Diagnostic>,
}

enum Items<'a> {
    Implementation(&'a [ast::Item<'a>]),
    Interface(&'a [ast::SignatureItem<'a>]),
}

self_cell::self_cell! {
    struct Tree {
        owner: (Arc<SourceFile>, Bump),
        #[covariant]
        dependent: Items,
    }
}

impl Files {
    pub fn read(&self, path: &Path) -> Result<SourceFile, Diagnostic> {
        read(&self.buffers, path)
    }

    /// The text of a file that does not parse, and whose last good text stands in for it.
    pub fn broken_text(&self, path: &Path) -> Option<&SourceFile> {
        let file = self.known.get(path)?;
        file.text.as_deref().filter(|_| file.problem.is_some() && file.tree.is_some())
    }

    /// Reads the files, parses those whose text has changed, and forgets all others.
    pub(super) fn update(&mut self, paths: impl Iterator<Item = PathBuf>) {
        let mut earlier = std::mem::take(&mut self.known);
        let paths: FxHashSet<_> = paths.collect();
        let files: Vec<_> = paths.into_iter().map(|it| (earlier.remove(&it), it)).collect();
        let buffers = &self.buffers;
        let update = |(earlier, path): (Option<File>, PathBuf)| {
            let is_interface = path.extension().is_some_and(|suffix| suffix == "resi");
            progress::advance(u64::from(!is_interface));
            let file = earlier.unwrap_or_default().updated(read(buffers, &path), is_interface);
            (path, file)
        };
        self.known = match files.len() {
            ..MANY_FILES => files.into_iter().map(update).collect(),
            _ => files.into_par_iter().map(update).collect(),
        };
    }

    /// One of the files of the last update.
    pub(super) fn get(&self, path: &Path) -> &File {
        &self.known[path]
    }
}

fn read(buffers: &[Buffer], path: &Path) -> Result<SourceFile, Diagnostic> {
    match buffers.iter().find(|buffer| source::is_same_file(&buffer.path, path)) {
        Some(it) => Ok(SourceFile::new(path.display().to_string(), source::clean(it.text.clone()))),
        None => source::read_file(path),
    }
}

impl File {
    pub fn of_text(text: SourceFile) -> Self {
        Self::default().updated(Ok(text), false)
    }

    fn updated(self, text: Result<SourceFile, Diagnostic>, is_interface: bool) -> Self {
        let text = match text {
            Ok(text) if self.text.as_ref().is_some_and(|it| it.text == text.text) => return self,
            Ok(text) => Arc::new(text),
            Err(problem) => return Self { problem: Some(problem), ..Self::default() },
        };
        let parsed = Tree::try_new((text.clone(), Bump::new()), |(source, arena)| {
            if is_interface {
                syntax::parse_interface(&source.text, arena).map(Items::Interface)
            } else {
                syntax::parse_implementation(&source.text, arena).map(Items::Implementation)
            }
        });
        let (tree, problem) = match parsed {
            Ok(tree) => (Some(tree), None),
            Err(fault) => (self.tree, Some(Diagnostic::at(&text, &fault))),
        };
        Self { text: Some(text), tree, problem }
    }

    /// The text that the tree is of, or else the present one.
    pub fn source(&self) -> Option<Arc<SourceFile>> {
        self.tree.as_ref().map(|tree| &tree.borrow_owner().0).or(self.text.as_ref()).cloned()
    }

    pub fn implementation(&self) -> Option<&[ast::Item<'_>]> {
        match self.tree.as_ref()?.borrow_dependent() {
            Items::Implementation(items) => Some(items),
            Items::Interface(_) => None,
        }
    }

    pub fn interface(&self) -> Option<&[ast::SignatureItem<'_>]> {
        match self.tree.as_ref()?.borrow_dependent() {
            Items::Interface(items) => Some(items),
            Items::Implementation(_) => None,
        }
    }
}
