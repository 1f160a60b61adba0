//! `flowlog slice` and `flowlog aliases`: questions about one place.

use std::io::{self, Write};
use std::path::PathBuf;

use super::analysis::Analysis;
use super::input::Input;
use super::{Format, Outcome, write_json};
use crate::infer::link::Direction;
use crate::infer::{Inference, Watch};
use crate::load;
use crate::output::{omissions, places};
use crate::query::selection::{Location, Selection};
use crate::query::{aliases, slice};
use crate::rescript::project_root;
use crate::source::Diagnostic;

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
  flowlog slice src/Cart.res:42:7 --data-only --within src/checkout
  flowlog slice src/Config.res:3 --forward")]
pub(super) struct Slice {
    #[command(flatten)]
    place: Place,
    /// Show what the expression can affect
    #[arg(long)]
    forward: bool,
    /// Show only the lines that make, copy or compute the value
    #[arg(long)]
    data_only: bool,
    /// Do not assume that unknown code writes to its arguments, remembers them, calls back or throws
    #[arg(long)]
    traced_only: bool,
    /// Show only lines in this file or folder
    #[arg(long, value_name = "PATH")]
    within: Vec<PathBuf>,
    /// Show only lines that are at most this many steps away
    #[arg(long, value_name = "N")]
    depth: Option<u32>,
    /// Show only how many lines there are
    #[arg(long)]
    count: bool,
    /// Show every line of a long slice, and not only the nearest
    #[arg(long)]
    all: bool,
}

#[derive(clap::Args)]
#[command(after_help = "Example:\n  flowlog aliases src/Cart.res:12:5")]
pub(super) struct Aliases {
    #[command(flatten)]
    place: Place,
}

pub(super) fn slice(arguments: Slice, out: &mut dyn Write) -> Outcome {
    let direction = if arguments.forward { Direction::Forward } else { Direction::Backward };
    let request = slice::Request {
        direction,
        is_thin: arguments.data_only,
        is_traced: arguments.traced_only,
    };
    let within = arguments.within.iter().map(|path| {
        path.canonicalize()
            .map_err(|error| Diagnostic::new(format!("--within {}: {error}", path.display())))
    });
    let within = within.collect::<Result<Vec<_>, _>>()?;
    arguments.place.ask(|inference, selection| {
        let (program, mut lines) =
            (inference.program(), slice::slice(inference, selection, request));
        let is_within = |name: &str| {
            let path = std::path::Path::new(name).canonicalize().unwrap_or_default();
            within.iter().any(|folder| path.starts_with(folder))
        };
        let is_shown: Vec<_> = program
            .sources
            .iter()
            .map(|(_, it)| within.is_empty() || is_within(&it.name))
            .collect();
        lines.retain(|line| {
            is_shown[line.file.index()] && arguments.depth.is_none_or(|most| line.distance <= most)
        });
        match (arguments.place.format, arguments.count) {
            (Format::Text, true) => writeln!(out, "{}", lines.len()),
            (Format::Text, false) => {
                places::write_slice(program, lines, selection.site, arguments.all, out)?;
                omissions::write_text(program, out)
            }
            (Format::Json, count) => {
                let slice = places::slice_json(program, &lines, selection.site, !count);
                write_json(out, &omissions::added_to(slice, program))
            }
        }
    })
}

pub(super) fn aliases(arguments: Aliases, out: &mut dyn Write) -> Outcome {
    arguments.place.ask(|inference, selection| {
        let (program, aliases) = (inference.program(), aliases::aliases(inference, selection));
        match arguments.place.format {
            Format::Text => places::write_aliases(program, &aliases, out)
                .and_then(|()| omissions::write_text(program, out)),
            Format::Json => write_json(
                out,
                &omissions::added_to(places::aliases_json(program, &aliases), program),
            ),
        }
    })
}

impl Place {
    fn ask(&self, answer: impl FnOnce(&Inference, &Selection) -> io::Result<()>) -> Outcome {
        let file = &self.location.file;
        let is_calculus = self.load.syntax == Some(crate::ir::Syntax::Calculus);
        let path = project_root(file).filter(|_| !is_calculus).unwrap_or_else(|| file.clone());
        let (loaded, status, timings) =
            self.analysis.load(&Input { paths: vec![path], options: self.load })?;
        let selection = self.location.select(&loaded.program)?;
        let watch = Watch { control: true, targets: Vec::new() };
        let inference = Inference::new(&loaded.program, watch, timings);
        self.analysis.answer(inference, |inference| answer(inference, &selection))?;
        Ok(status)
    }
}
