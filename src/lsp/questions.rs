//! The commands that give a slice or the aliases at a position, as a list of locations.

use lsp_types::{Location, TextDocumentPositionParams};
use serde::Deserialize;

use super::places::Places;
use crate::groups::sorted;
use crate::infer::Inference;
use crate::infer::link::Direction;
use crate::ir::Program;
use crate::query::aliases::{Aliases, aliases};
use crate::query::selection::Selection;
use crate::query::slice::{self, Line};
use crate::source::{Site, Span};

#[derive(Clone, Copy)]
pub enum Command {
    Slice(Direction),
    Aliases,
}

pub const COMMANDS: [(&str, Command); 3] = [
    ("flowlog.backwardSlice", Command::Slice(Direction::Backward)),
    ("flowlog.forwardSlice", Command::Slice(Direction::Forward)),
    ("flowlog.aliases", Command::Aliases),
];

/// A command's one argument.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Argument {
    #[serde(flatten)]
    pub place: TextDocumentPositionParams,
    #[serde(default)]
    pub data_only: bool,
}

/// In the order of the source.
pub fn answer(
    command: Command,
    is_thin: bool,
    inference: &Inference,
    selection: &Selection,
    places: &Places,
) -> Vec<Location> {
    let sites = match command {
        Command::Slice(direction) => {
            let lines = slice::slice(
                inference,
                selection,
                slice::Request { direction, is_thin, is_traced: false },
            );
            lines.iter().map(|line| code_on(places.program, line)).collect()
        }
        Command::Aliases => {
            let Aliases { allocations, names, writes, reads, unknown_uses, .. } =
                aliases(inference, selection);
            sorted([allocations, names, writes, reads, unknown_uses].concat())
        }
    };
    sites.into_iter().map(|site| places.location(site)).collect()
}

/// A line without its indentation.
pub fn code_on(program: &Program, line: &Line) -> Site {
    let source = program.sources.file(line.file);
    let whole = source.line(line.number).unwrap_or_default();
    let start = whole.end - source.text[whole.range()].trim_start().len() as u32;
    Site { file: line.file, span: Span { start, end: whole.end } }
}
