//! The ReScript front end. [`load_project`] finds, parses and lowers files into one core program.

mod lower;
mod project;
mod project_models;
pub mod syntax;

use std::path::PathBuf;

use bumpalo::Bump;
use rayon::prelude::*;

use crate::ir::Program;
use crate::progress;
use crate::source::{self, Diagnostic, FileId, SourceFile, Sources};
use lower::Parsed;
use project::Workspace;
pub use project::{has_manifest, project_root, source_files};
use project_models::ModelFile;

/// Fewer files are read too quickly for threads to be of use.
const MANY_FILES: usize = 16;

pub struct Project {
    pub program: Program,
    /// What was wrong with the files that had to be left out.
    pub problems: Vec<Diagnostic>,
}

/// Loads files and folders as one program. A file that cannot be read or parsed is left out as a
/// problem, unless none is left.
pub fn load_project(paths: &[PathBuf]) -> Result<Project, Diagnostic> {
    let workspace = Workspace::discover(paths)?;
    // Each file counts twice: when it is parsed and when it is lowered.
    progress::phase("reading", 2 * workspace.selected_count() as u64);
    let texts = map_files(workspace.selected_paths(), |path| {
        let interface = project::interface_of(&path).map(|path| source::read_file(&path));
        Ok((source::read_file(&path)?, interface))
    });
    let models = paths.first().map_or(Ok(Vec::new()), |near| project_models::read(near))?;
    let (program, problems) = compile(workspace, texts, &models)?;
    Ok(Project { program, problems })
}

/// Loads one file that has no project around it.
pub fn load_text(file: SourceFile) -> Result<Program, Diagnostic> {
    let workspace = Workspace::of_text(&file.name);
    let (program, _) = compile(workspace, vec![Ok((file, None))], &[])?;
    Ok(program)
}

/// An implementation, and its interface if it has one.
type Texts = (SourceFile, Option<Result<SourceFile, Diagnostic>>);

fn compile(
    workspace: Workspace,
    texts: Vec<Result<Texts, Diagnostic>>,
    models: &[ModelFile],
) -> Result<(Program, Vec<Diagnostic>), Diagnostic> {
    let mut sources = Sources::default();
    let files: Vec<_> = (texts.into_iter())
        .map(|texts| texts.map(|(file, interface)| (sources.add(file), interface)))
        .collect();
    let mut arenas: Vec<_> = files.iter().map(|_| Bump::new()).collect();
    let parsed = map_files(files.iter().zip(&mut arenas).collect(), |(file, arena)| {
        progress::advance(1);
        let parsed = file
            .as_ref()
            .map_err(Clone::clone)
            .and_then(|(file, interface)| parse(&sources, *file, interface.as_ref(), arena));
        parsed.map_or_else(|problem| (None, Some(problem)), |(it, problem)| (Some(it), problem))
    });

    let (mut parsed, problems): (Vec<_>, Vec<_>) = parsed.into_iter().unzip();
    let problems: Vec<_> = problems.into_iter().flatten().collect();
    if parsed.iter().all(Option::is_none) {
        return Err(problems.into_iter().next().expect("a workspace has a file"));
    }
    leave_out_models(&mut parsed, &workspace, models);
    let arena = Bump::new();
    let models = models.iter().map(|model| model.parse(&arena)).collect::<Result<Vec<_>, _>>()?;
    let (builder, root) = lower::lower(workspace, &parsed, &models, &sources)?;
    Ok((builder.finish(root, sources), problems))
}

/// A model that lies among the sources is no part of the program, unless it is all of it.
fn leave_out_models(parsed: &mut [Option<Parsed>], workspace: &Workspace, models: &[ModelFile]) {
    let paths = if models.is_empty() { Vec::new() } else { workspace.selected_paths() };
    for (index, path) in paths.iter().enumerate() {
        let is_model =
            path.canonicalize().is_ok_and(|real| models.iter().any(|it| it.real_path == real));
        if is_model && parsed.iter().flatten().nth(1).is_some() {
            parsed[index] = None;
        }
    }
}

/// A faulty interface is given beside the file, which is then read without it.
fn parse<'a>(
    sources: &'a Sources,
    file: FileId,
    interface: Option<&'a Result<SourceFile, Diagnostic>>,
    arena: &'a Bump,
) -> Result<(Parsed<'a>, Option<Diagnostic>), Diagnostic> {
    let source = sources.file(file);
    let items = syntax::parse_implementation(&source.text, arena)
        .map_err(|fault| Diagnostic::at(source, &fault))?;
    let interface = interface.map(|source| {
        let source = source.as_ref().map_err(Clone::clone)?;
        syntax::parse_interface(&source.text, arena).map_err(|fault| Diagnostic::at(source, &fault))
    });
    Ok(match interface.transpose() {
        Ok(interface) => (Parsed { file, items, interface }, None),
        Err(problem) => (Parsed { file, items, interface: None }, Some(problem)),
    })
}

fn map_files<T: Send, U: Send>(files: Vec<T>, work: impl Fn(T) -> U + Send + Sync) -> Vec<U> {
    if files.len() < MANY_FILES {
        files.into_iter().map(work).collect()
    } else {
        files.into_par_iter().map(work).collect()
    }
}
