//! One folder of the editor's workspace, analysed as `flowlog flows FOLDER` would.

use std::path::{Path, PathBuf};

use lsp_types::{Diagnostic, DiagnosticSeverity, Uri};

use super::diagnostics::{self, Remark};
use super::documents::Documents;
use super::places::Places;
use super::positions::Encoding;
use super::uris;
use crate::infer::Outdated;
use crate::load;
use crate::query::rulebook::{PolicyFile, Rulebook};
use crate::session::{Purpose, Session, Stamps, Stop};
use crate::source::{self, Span};

pub struct Project {
    pub root: PathBuf,
    pub session: Session,
    pub stamps: Stamps,
    /// Whether something has changed since the rest was worked out.
    pub is_dirty: bool,
    pub diagnostics: Vec<(Uri, Diagnostic)>,
    /// What stops the analysis, if no file is to blame.
    pub failure: Option<String>,
    pub warnings: Vec<String>,
}

impl Project {
    pub fn new(root: PathBuf) -> Self {
        Self {
            session: Session::new(vec![root.clone()], load::Options::default(), Purpose::Editor),
            stamps: Stamps::new(vec![root.clone()], Vec::new()),
            root,
            is_dirty: true,
            diagnostics: Vec::new(),
            failure: None,
            warnings: Vec::new(),
        }
    }

    /// Whether the file is analysed, or is the interface of one that is.
    pub fn has(&self, file: &Path) -> bool {
        let sources = self.session.loaded().map(|it| &it.program.sources);
        sources.is_some_and(|sources| sources.at(&file.with_extension("res")).is_some())
    }

    /// Whether a change to the file could matter.
    pub fn may_have(&self, file: &Path) -> bool {
        self.has(file) || source::real_path(file).starts_with(source::real_path(&self.root))
    }

    pub fn refresh(
        &mut self,
        documents: &mut Documents,
        encoding: Encoding,
        is_outdated: &(dyn Fn() -> bool + Sync),
    ) -> Result<(), Outdated> {
        let (outcome, mut faults) = match self.check(documents, is_outdated) {
            Ok(outcome) => (outcome, Vec::new()),
            Err(Stop::Fault(it)) => (Default::default(), vec![(it, DiagnosticSeverity::ERROR)]),
            Err(Stop::Outdated) => return Err(Outdated),
        };
        let remarks: Vec<Remark>;
        (remarks, self.warnings) = outcome;
        (self.diagnostics, self.failure) = (Vec::new(), None);
        if let Some(places) = Places::new(&self.session, documents, encoding) {
            self.diagnostics.extend(remarks.into_iter().map(|it| it.placed(&places)));
            self.warnings.extend_from_slice(&places.program.warnings);
        }
        // ReScript's own server shows a syntax error. Ours says so only if it has no text to go by.
        let problems = self.session.loaded().into_iter().flat_map(|loaded| &loaded.problems);
        for problem in problems {
            match problem.place() {
                Some((name, _)) if self.session.broken_text(name).is_some() => {}
                Some(_) => faults.push((problem.clone(), DiagnosticSeverity::INFORMATION)),
                None => self.warnings.push(problem.message().to_owned()),
            }
        }
        for (fault, severity) in faults {
            match placed(&fault, severity, documents, encoding) {
                Some(diagnostic) => self.diagnostics.push(diagnostic),
                None => self.failure = Some(fault.message().to_owned()),
            }
        }
        self.is_dirty = false;
        Ok(())
    }

    /// The findings, and the warnings about the policy.
    fn check(
        &mut self,
        documents: &mut Documents,
        is_outdated: &(dyn Fn() -> bool + Sync),
    ) -> Result<(Vec<Remark>, Vec<String>), Stop> {
        self.session.reload(documents.buffers())?;
        let file = PolicyFile::find(&self.root);
        let file = file.map_or_else(|| Ok(PolicyFile::empty()), |path| PolicyFile::read(&path))?;
        let rulebook = Rulebook::new(&file, &Default::default(), &Default::default())?;
        let (triage, warnings) = self.session.check(&rulebook, is_outdated)?;
        Ok((diagnostics::remarks(&triage), warnings))
    }
}

fn placed(
    fault: &source::Diagnostic,
    severity: DiagnosticSeverity,
    documents: &Documents,
    encoding: Encoding,
) -> Option<(Uri, Diagnostic)> {
    let (name, position) = fault.place()?;
    let (path, on_disk) = (Path::new(name), source::read_file(Path::new(name)));
    let (uri, file) = match documents.at(path) {
        Some(document) => (document.uri.clone(), &document.source),
        None => (uris::from_path(path), on_disk.as_ref().ok()?),
    };
    let end = file.line(position.line)?.end;
    let range = encoding.range(file, Span { start: file.offset(position).unwrap_or(end), end });
    let is_source = path.extension().is_some_and(|suffix| suffix == "res" || suffix == "resi");
    let effect = if is_source { "this file is not analysed" } else { "nothing is checked" };
    let message = format!("{effect}: {}", fault.message());
    Some((uri, Diagnostic { range, ..diagnostics::diagnostic(severity, message) }))
}
