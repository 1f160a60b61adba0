//! `flowlog slice` and `flowlog aliases`: questions about one place.

use std::io::{self, Write};

use super::analysis::{Analysis, warn_of_merged_calls};
use super::input::Input;
use super::{Format, Outcome, write_json};
use crate::infer::Inference;
use crate::load;
use crate::output::places;
use crate::query::graph::Direction;
use crate::query::selection::{Location, Selection};
use crate::query::{aliases, slice};
use crate::rescript::project_root;

#[derive(clap::Args)]
struct Place {
    /// The expression: FILE:LINE[:COL]. The file's whole project is analysed
    #[arg(value_name = "WHERE")]
    location: Location,
    #[command(flatten)]
    load: load::Options,
    /// How to print the results
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    analysis: Analysis,
}

#[derive(clap::Args)]
#[command(after_help = "Examples:
  flowlog slice src/Cart.res:42:7
  flowlog slice src/Config.res:3 --forward")]
pub(super) struct Slice {
    #[command(flatten)]
    place: Place,
    /// Show what the expression can affect
    #[arg(long)]
    forward: bool,
}

#[derive(clap::Args)]
#[command(after_help = "Example:\n  flowlog aliases src/Cart.res:12:5")]
pub(super) struct Aliases {
    #[command(flatten)]
    place: Place,
}

pub(super) fn slice(arguments: Slice, out: &mut dyn Write) -> Outcome {
    let direction = if arguments.forward { Direction::Forward } else { Direction::Backward };
    arguments.place.ask(|inference, selection| {
        let (program, lines) = (inference.program(), slice::slice(inference, selection, direction));
        match arguments.place.format {
            Format::Text => places::write_slice(program, &lines, selection.site, out),
            Format::Json => write_json(out, &places::slice_json(program, &lines, selection.site)),
        }
    })
}

pub(super) fn aliases(arguments: Aliases, out: &mut dyn Write) -> Outcome {
    arguments.place.ask(|inference, selection| {
        let (program, aliases) = (inference.program(), aliases::aliases(inference, selection));
        match arguments.place.format {
            Format::Text => places::write_aliases(program, &aliases, out),
            Format::Json => write_json(out, &places::aliases_json(program, &aliases)),
        }
    })
}

impl Place {
    fn ask(&self, answer: impl FnOnce(&Inference, &Selection) -> io::Result<()>) -> Outcome {
        let file = &self.location.file;
        let is_calculus = self.load.syntax == Some(crate::ir::Syntax::Calculus);
        let path = project_root(file).filter(|_| !is_calculus).unwrap_or_else(|| file.clone());
        let (loaded, status, timings) =
            Analysis::load(&Input { paths: vec![path], options: self.load })?;
        let selection = self.location.select(&loaded.program)?;
        let inference = Inference::new(&loaded.program, &self.analysis.options, &[], timings);
        self.analysis.answer(inference, |inference| {
            warn_of_merged_calls(inference);
            answer(inference, &selection)
        })?;
        Ok(status)
    }
}
