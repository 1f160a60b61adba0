//! From paths to core programs: telling the two syntaxes apart, and what makes one program.

use std::path::{Path, PathBuf};

use crate::calculus::{self, Rejection};
use crate::ir::{Program, Syntax};
use crate::rescript::{self, Files, has_manifest, source_files};
use crate::source::{self, Diagnostic, SourceFile};

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Read the files in this syntax, and do not guess.
    pub syntax: Option<Syntax>,
}

pub struct Loaded {
    /// The path or paths, as results show them.
    pub name: String,
    pub program: Program,
    /// What was wrong with the files of a project that had to be left out.
    pub problems: Vec<Diagnostic>,
}

/// Loads one program: a file in either syntax, or all the paths as one ReScript project.
pub fn load(paths: &[PathBuf], options: &Options) -> Result<Loaded, Diagnostic> {
    reload(paths, options, &mut Files::default())
}

/// As [`load`], with the buffers and the syntax trees that `files` has.
pub(crate) fn reload(
    paths: &[PathBuf],
    options: &Options,
    files: &mut Files,
) -> Result<Loaded, Diagnostic> {
    if let [path] = paths
        && !path.is_dir()
    {
        return load_file(path, options, files);
    }
    if options.syntax == Some(Syntax::Calculus) {
        return Err(Diagnostic::new("a program of the calculus is one file: name exactly one"));
    }
    for path in paths.iter().filter(|path| !path.is_dir()) {
        if source::is_standard_input(path) {
            return Err(Diagnostic::new("standard input (`-`) must be the only path"));
        }
        if is_calculus(&files.read(path)?, options) {
            return Err(Diagnostic::new(format!(
                "{} is written in the calculus, where a program is one file: name it alone",
                path.display()
            )));
        }
    }
    load_project(paths, files)
}

fn load_project(paths: &[PathBuf], files: &mut Files) -> Result<Loaded, Diagnostic> {
    let rescript::Project { program, problems } = rescript::reload_project(paths, files)?;
    let names: Vec<_> = paths.iter().map(|path| path.display().to_string()).collect();
    Ok(Loaded { name: names.join(" "), program, problems })
}

/// Loads each path as a program of its own. In a folder without a manifest, each file in the
/// calculus is one too, and the other files together are one more.
pub fn load_each(paths: &[PathBuf], options: &Options) -> Result<Vec<Loaded>, Diagnostic> {
    let mut programs = Vec::new();
    for path in paths {
        if path.is_dir() && !has_manifest(path) {
            programs.extend(load_loose_files(path, options)?);
        } else {
            programs.push(load(std::slice::from_ref(path), options)?);
        }
    }
    Ok(programs)
}

/// Loads a program that is in no file. `name` stands for its path.
pub fn from_text(name: &str, text: &str, syntax: Option<Syntax>) -> Result<Program, Diagnostic> {
    from_file(SourceFile::new(name.into(), text.into()), syntax, rescript::load_text)
}

fn load_file(path: &Path, options: &Options, files: &mut Files) -> Result<Loaded, Diagnostic> {
    let file = files.read(path)?;
    let name = file.name.clone();
    let mut problems = Vec::new();
    let program = from_file(file, options.syntax, |file| {
        // A pipe cannot be read again, and has no project around it.
        if source::is_standard_input(path) || !path.is_file() {
            return rescript::load_text(file);
        }
        let project = rescript::reload_project(&[path.into()], files)?;
        problems = project.problems;
        Ok(project.program)
    })?;
    Ok(Loaded { name, program, problems })
}

fn from_file(
    file: SourceFile,
    syntax: Option<Syntax>,
    load_rescript: impl FnOnce(SourceFile) -> Result<Program, Diagnostic>,
) -> Result<Program, Diagnostic> {
    match syntax {
        Some(Syntax::Calculus) => calculus::load_text(file),
        Some(Syntax::Rescript) => load_rescript(file),
        None => match guess(&file) {
            Some(parsed) => parsed?.check(file),
            None => load_rescript(file),
        },
    }
}

/// The file read as the calculus, or `None` if it is better read as ReScript.
fn guess(file: &SourceFile) -> Option<Result<calculus::Parsed, Diagnostic>> {
    if !calculus::opens_with_parenthesis(&file.text) {
        return None;
    }
    let fault = match calculus::parse(&file.text) {
        Ok(parsed) => return Some(Ok(parsed)),
        Err(Rejection::Invalid(fault)) => fault,
        Err(Rejection::Syntax(fault)) => {
            let arena = bumpalo::Bump::new();
            let other = rescript::syntax::parse_implementation(&file.text, &arena).err()?;
            (fault.span.start >= other.span.start).then_some(fault)?
        }
    };
    Some(Err(Diagnostic::at(file, &fault)))
}

fn is_calculus(file: &SourceFile, options: &Options) -> bool {
    options.syntax.map_or_else(|| guess(file).is_some(), |syntax| syntax == Syntax::Calculus)
}

fn load_loose_files(folder: &Path, options: &Options) -> Result<Vec<Loaded>, Diagnostic> {
    let mut programs = Vec::new();
    let mut others = Vec::new();
    for path in source_files(folder)? {
        // The project's loader reports a file that cannot be read, and goes on without it.
        if source::read_file(&path).is_ok_and(|file| is_calculus(&file, options)) {
            programs.push(load_file(&path, options, &mut Files::default())?);
        } else {
            others.push(path);
        }
    }
    if programs.is_empty() {
        programs.push(load_project(&[folder.into()], &mut Files::default())?);
    } else if !others.is_empty() {
        let name = folder.display().to_string();
        programs.push(Loaded { name, ..load_project(&others, &mut Files::default())? });
    }
    Ok(programs)
}
