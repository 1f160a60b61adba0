//! The ReScript front end. [`load_project`] finds, parses and lowers files into one core program.

mod files;
mod lower;
mod project;
mod project_models;
pub mod syntax;

use std::path::PathBuf;

use bumpalo::Bump;

use crate::ir::Program;
use crate::progress;
use crate::source::{Diagnostic, SourceFile, Sources};
use files::File;
pub(crate) use files::{Buffer, Files};
use lower::Parsed;
use project::Workspace;
pub use project::{has_manifest, project_root, source_files};
use project_models::ModelFile;

pub struct Project {
    pub program: Program,
    /// What was wrong with the files that had to be left out.
    pub problems: Vec<Diagnostic>,
}

/// Loads files and folders as one program. A file that cannot be read or parsed is left out as a
/// problem, unless none is left.
pub fn load_project(paths: &[PathBuf]) -> Result<Project, Diagnostic> {
    reload_project(paths, &mut Files::default())
}

/// As [`load_project`], but parses only what `files` does not have yet.
pub(crate) fn reload_project(paths: &[PathBuf], files: &mut Files) -> Result<Project, Diagnostic> {
    let unsaved = files.buffers.iter().filter(|it| it.is_new).map(|it| it.path.as_path());
    let workspace = Workspace::discover_with(paths, &Vec::from_iter(unsaved))?;
    // Each file counts twice: when it is parsed and when it is lowered.
    progress::phase("reading", 2 * workspace.selected_count() as u64);
    let selected = workspace.selected_paths();
    let interfaces: Vec<_> = selected.iter().map(|path| project::interface_of(path)).collect();
    files.update(selected.iter().chain(interfaces.iter().flatten()).cloned());
    let modules = (selected.iter().zip(&interfaces))
        .map(|(path, interface)| (files.get(path), interface.as_ref().map(|it| files.get(it))));
    let models = paths.first().map_or(Ok(Vec::new()), |near| project_models::read(near))?;
    let (program, problems) = compile(workspace, modules.collect(), &models)?;
    Ok(Project { program, problems })
}

/// The files whose change, or whose coming or going, would change what is loaded. If the project
/// cannot be found out, they are those that may mend it.
pub(crate) fn inputs(paths: &[PathBuf]) -> Vec<PathBuf> {
    let mut inputs = paths.first().map_or(Vec::new(), |near| project_models::listed(near));
    match Workspace::discover(paths) {
        Ok(workspace) => {
            for path in workspace.selected_paths() {
                inputs.extend([path.with_extension("resi"), path]);
            }
            inputs.extend(workspace.manifest_paths());
        }
        Err(fault) => inputs.extend(fault.place().map(|(name, _)| name.into())),
    }
    inputs
}

/// Loads one file that has no project around it.
pub fn load_text(file: SourceFile) -> Result<Program, Diagnostic> {
    let workspace = Workspace::of_text(&file.name);
    let (program, _) = compile(workspace, vec![(&File::of_text(file), None)], &[])?;
    Ok(program)
}

/// Each module is an implementation, and its interface if it has one. With a faulty interface, the
/// implementation is read alone.
fn compile(
    workspace: Workspace,
    modules: Vec<(&File, Option<&File>)>,
    models: &[ModelFile],
) -> Result<(Program, Vec<Diagnostic>), Diagnostic> {
    let (mut sources, mut parsed, mut problems) = (Sources::default(), Vec::new(), Vec::new());
    for (own, interface) in modules {
        problems.extend(own.problem.clone().or_else(|| interface?.problem.clone()));
        let (file, interface) =
            (own.source().map(|it| sources.share(it)), interface.and_then(File::interface));
        let items = file.zip(own.implementation());
        parsed.push(items.map(|(file, items)| Parsed { file, items, interface }));
    }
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
