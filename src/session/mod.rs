//! A project that is analysed again and again as it changes, for `lsp` and `flows --watch`.
//!
//! [`Session::reload`] takes in the changes, and the analysis then runs when a question needs it.
//! A reload parses only the files that have changed, and lowers all. The analysis then infers only
//! the functions whose text has changed, and those that need a summary that has (`infer/reuse.rs`).
//! [`Stamps`] tells when the disk has changed.

mod stamps;

use std::path::{Path, PathBuf};

use crate::infer::{Inference, Outdated, Watch};
use crate::load::{self, Loaded};
use crate::query::rulebook::{Rulebook, Searches};
use crate::query::triage::Triage;
use crate::rescript::{Buffer, Files};
use crate::source::{Diagnostic, SourceFile};
use crate::timings::Timings;
pub use stamps::Stamps;

pub struct Session {
    paths: Vec<PathBuf>,
    options: load::Options,
    purpose: Purpose,
    files: Files,
    analysed: Option<Analysed>,
    /// The last version whose inference was finished, until a later one takes that over.
    earlier: Option<Analysed>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// All that `flows` prints.
    Flows,
    /// Findings, but no count of the observed places; and slices and aliases.
    Editor,
}

/// Why there is no answer.
pub enum Stop {
    /// The caller has said that an edit made the work useless.
    Outdated,
    Fault(Diagnostic),
}

type Inferred<'a> = Option<Inference<'a>>;

self_cell::self_cell! {
    struct Analysed {
        owner: Loaded,
        #[covariant]
        dependent: Inferred,
    }
}

impl Session {
    pub fn new(paths: Vec<PathBuf>, options: load::Options, purpose: Purpose) -> Self {
        Self { paths, options, purpose, files: Files::default(), analysed: None, earlier: None }
    }

    /// Reads the project as it is now, with the buffers in place of their files. For a file that
    /// has ceased to parse, its last good text stands in.
    pub fn reload(&mut self, buffers: Vec<Buffer>) -> Result<&Loaded, Diagnostic> {
        self.files.buffers = buffers;
        if let Some(last) = self.analysed.take().filter(|it| it.borrow_dependent().is_some()) {
            self.earlier = Some(last);
        }
        let mut loaded = load::reload(&self.paths, &self.options, &mut self.files)?;
        let earlier = self.earlier.as_ref().map(|it| &it.borrow_owner().program);
        loaded.program = loaded.program.numbered_like(earlier);
        Ok(self.analysed.insert(Analysed::new(loaded, |_| None)).borrow_owner())
    }

    /// Nothing, if the last reload failed.
    pub fn loaded(&self) -> Option<&Loaded> {
        self.analysed.as_ref().map(Analysed::borrow_owner)
    }

    /// The present text of a file for which an earlier one stands in.
    pub fn broken_text(&self, name: &str) -> Option<&SourceFile> {
        self.files.broken_text(Path::new(name))
    }

    /// The findings, and the warnings about the rules' names. The last reload must have succeeded.
    pub fn check<'a>(
        &'a mut self,
        rulebook: &'a Rulebook,
        is_outdated: &(dyn Fn() -> bool + Sync),
    ) -> Result<(Triage<'a>, Vec<String>), Stop> {
        let analysed = self.analysed.as_mut().expect("the project is loaded");
        let is_editor = self.purpose == Purpose::Editor;
        analysed.with_dependent_mut(|loaded, inferred| {
            let program = &loaded.program;
            let mut searches = Searches::new(program, rulebook)?;
            searches.counts_left_out = !is_editor;
            let mut answers = Vec::new();
            if !is_editor || searches.may_find() {
                let mut watch = searches.watch();
                watch.control |= is_editor;
                answers = searches.answers(infer(
                    loaded,
                    inferred,
                    &mut self.earlier,
                    watch,
                    is_outdated,
                )?);
            }
            Ok((Triage::new(program, rulebook, answers), std::mem::take(&mut searches.warnings)))
        })
    }

    /// Readies [`Self::inference`] for slices and aliases.
    pub fn prepare(&mut self, is_outdated: &(dyn Fn() -> bool + Sync)) -> Result<(), Outdated> {
        let Some(analysed) = &mut self.analysed else { return Ok(()) };
        analysed.with_dependent_mut(|loaded, inferred| {
            if !inferred.as_ref().is_some_and(|it| it.watch.control) {
                let watch = Watch { control: true, targets: Vec::new() };
                infer(loaded, inferred, &mut self.earlier, watch, is_outdated)?;
            }
            Ok(())
        })
    }

    pub fn inference(&self) -> Option<&Inference<'_>> {
        self.analysed.as_ref()?.borrow_dependent().as_ref()
    }
}

fn infer<'a, 'program>(
    loaded: &'program Loaded,
    inferred: &'a mut Inferred<'program>,
    earlier: &mut Option<Analysed>,
    watch: Watch,
    is_outdated: &(dyn Fn() -> bool + Sync),
) -> Result<&'a Inference<'program>, Outdated> {
    let run = |earlier: Option<&mut Inference>, watch| {
        Inference::after(earlier, is_outdated, &loaded.program, watch, Timings::default())
    };
    let inference = match earlier {
        Some(earlier) => earlier.with_dependent_mut(|_, it| run(it.as_mut(), watch))?,
        None => run(None, watch)?,
    };
    *earlier = None;
    Ok(inferred.insert(inference))
}

impl From<Outdated> for Stop {
    fn from(_: Outdated) -> Self {
        Self::Outdated
    }
}

impl From<Diagnostic> for Stop {
    fn from(fault: Diagnostic) -> Self {
        Self::Fault(fault)
    }
}
