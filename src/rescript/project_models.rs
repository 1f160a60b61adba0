//! Reads the models that a project lists in `flowlog.toml`, as in `models = ["models/Store.res"]`.

use std::path::{Path, PathBuf};

use bumpalo::Bump;
use serde::Deserialize;
use toml::Spanned;

use super::syntax::{self, ast};
use crate::source::{self, Diagnostic, Fault, SourceFile, Span};

/// The policy's reader checks the other keys.
#[derive(Deserialize)]
struct Settings {
    #[serde(default)]
    models: Vec<Spanned<PathBuf>>,
}

pub struct ModelFile {
    pub real_path: PathBuf,
    source: SourceFile,
}

pub struct ProjectModel<'a> {
    /// The name of the module that it is.
    pub name: &'a str,
    pub real_path: &'a Path,
    pub source: &'a SourceFile,
    pub items: &'a [ast::Item<'a>],
}

/// The models that the nearest `flowlog.toml` lists.
pub fn read(near: &Path) -> Result<Vec<ModelFile>, Diagnostic> {
    let Some(path) = source::find_settings(near) else { return Ok(Vec::new()) };
    let file = source::read_file(&path)?;
    let fault = |span: std::ops::Range<usize>, message: &str| {
        Diagnostic::at(&file, &Fault::new(Span::new(span.start, span.end), message))
    };
    let settings: Settings = toml::from_str(&file.text)
        .map_err(|error| fault(error.span().unwrap_or_default(), error.message()))?;
    let folder = path.parent().unwrap_or(Path::new(""));
    let read = |listed: &Spanned<PathBuf>| {
        let path = folder.join(listed.get_ref());
        let real_path = path
            .canonicalize()
            .map_err(|error| fault(listed.span(), &format!("cannot read this model: {error}")))?;
        if !real_path.is_file() || path.extension().is_none_or(|suffix| suffix != "res") {
            return Err(fault(listed.span(), "a model is a file whose name ends in `.res`"));
        }
        Ok(ModelFile { real_path, source: source::read_file(&path)? })
    };
    settings.models.iter().map(read).collect()
}

/// Where those models should be.
pub fn listed(near: &Path) -> Vec<PathBuf> {
    let Some(path) = source::find_settings(near) else { return Vec::new() };
    let settings = source::read_file(&path).ok().and_then(|file| toml::from_str(&file.text).ok());
    let models = settings.into_iter().flat_map(|it: Settings| it.models);
    models.map(|listed| path.with_file_name("").join(listed.get_ref())).collect()
}

impl ModelFile {
    pub fn parse<'a>(&'a self, arena: &'a Bump) -> Result<ProjectModel<'a>, Diagnostic> {
        let Self { real_path, source } = self;
        let items = syntax::parse_implementation(&source.text, arena)
            .map_err(|fault| Diagnostic::at(source, &fault))?;
        let name = real_path.file_stem().unwrap_or_default().to_string_lossy();
        let (first, rest) = name.split_at_checked(1).unwrap_or(("", &name));
        Ok(ProjectModel {
            name: arena.alloc_str(&(first.to_uppercase() + rest)),
            real_path,
            source,
            items,
        })
    }
}
