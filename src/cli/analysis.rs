//! The flags of the commands that run the rules on one program.

use super::input::Input;
use super::{Status, note};
use crate::infer::Inference;
use crate::load::Loaded;
use crate::source::Diagnostic;
use crate::timings::Timings;

#[derive(clap::Args)]
pub(super) struct Analysis {
    #[command(flatten)]
    _budget: Budget,
    /// Do not end with status 2 for a file that cannot be read or parsed
    #[arg(long)]
    keep_going: bool,
    /// Print the time of each phase and the rows of each relation, to standard error
    #[arg(long)]
    timings: bool,
}

impl Analysis {
    pub fn load(&self, input: &Input) -> Result<(&'static Loaded, Status, Timings), Diagnostic> {
        let timings = Timings::new(self.timings);
        let (loaded, status) = timings.phase("load", || input.load())?;
        if self.keep_going {
            return Ok((loaded, Status::Clean, timings));
        }
        if status == Status::BadInput {
            note(
                "note: the rest is analysed, with unknown code in place of what could not be read; --keep-going accepts that",
            );
        }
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

/// Still accepted, so that older scripts keep working.
#[derive(clap::Args)]
pub(super) struct Budget {
    #[arg(long, value_name = "N", hide = true)]
    budget: Option<usize>,
    #[arg(long, hide = true)]
    crowds_at_once: bool,
}
