//! `flowlog infer --typing-rules`: the results of the one-page rules in place of the fast engine's.

use std::io::Write;

use super::{Failure, note, write_json};
use crate::ir::Point;
use crate::load::Loaded;
use crate::output::counted;
use crate::output::export::Request;
use crate::output::plain::Plain;
use crate::source::Diagnostic;
use crate::typing;

/// What `infer` was asked for.
pub(super) struct Wanted<'a> {
    pub only: Option<Point>,
    pub export: Option<Request<'a>>,
    pub json: bool,
    /// How many members of a set the text shows.
    pub members: usize,
}

pub(super) fn infer(loaded: &Loaded, wanted: &Wanted, out: &mut dyn Write) -> Result<(), Failure> {
    let solution = typing::solve(&loaded.program)
        .map_err(|refusal| Diagnostic::new(format!("{refusal}; leave out --typing-rules")))?;
    let results = Plain::new(&loaded.program, &solution);
    if let Some(request) = &wanted.export {
        let rows = results.export(request)?;
        note(format_args!("wrote {} to {}", counted(rows, "row"), request.folder.display()));
    }
    if wanted.json {
        write_json(out, &results.to_json(&loaded.name, wanted.only))?;
    } else if wanted.export.is_none() || wanted.only.is_some() {
        results.write_text(wanted.only, wanted.members, out)?;
    }
    Ok(())
}
