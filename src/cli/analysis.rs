//! The flags of the commands that run the rules on one program.

use super::input::Input;
use super::{Status, note};
use crate::infer::{self, Inference};
use crate::load::Loaded;
use crate::query::summary::Budget;
use crate::source::Diagnostic;
use crate::timings::Timings;

#[derive(clap::Args)]
pub(super) struct Analysis {
    #[command(flatten)]
    pub options: infer::Options,
    /// Print the time of each phase and the rows of each relation, to standard error
    #[arg(long)]
    timings: bool,
}

impl Analysis {
    pub fn load(input: &Input) -> Result<(&'static Loaded, Status, Timings), Diagnostic> {
        let timings = Timings::default();
        let (loaded, status) = timings.phase("load", || input.load())?;
        Ok((loaded, status, timings))
    }

    /// Runs the part of a command that follows the fixpoint.
    pub fn answer<T>(&self, inference: Inference, answer: impl FnOnce(&Inference) -> T) -> T {
        let outcome = inference.timings.phase("answer", || answer(&inference));
        if self.timings {
            note(&inference.timings);
        }
        std::mem::forget(inference);
        outcome
    }
}

pub(super) fn warn_of_merged_calls(inference: &Inference) {
    if let Some(warning) = Budget::new(inference).warning() {
        note(format_args!("note: {warning}"));
    }
}
