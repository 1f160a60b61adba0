//! What `unknowns` found, as text and as JSON.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::occurrence::Place;
use super::style::{FAINT, HEADING, counted, paint};
use crate::ir::Program;
use crate::query::summary::Calls;
use crate::query::unknowns::{Unknown, Unknowns};

pub fn write_text(
    program: &Program,
    found: &Unknowns,
    top: usize,
    out: &mut dyn Write,
) -> io::Result<()> {
    let listed = &found.ranked[..top.min(found.ranked.len())];
    let names: Vec<_> = listed.iter().map(|it| crate::source::printable(&it.name)).collect();
    if let Some(width) = names.iter().map(|name| name.chars().count().max("name".len())).max() {
        writeln!(out, "{}", paint(HEADING, format!("findings  calls  {:width$}  place", "name")))?;
        for (Unknown { findings, calls, site, .. }, name) in listed.iter().zip(names) {
            let place = site.map_or_else(|| "-".to_owned(), |site| program.sources.place(site));
            writeln!(out, "{findings:8}  {calls:5}  {name:width$}  {}", paint(FAINT, place))?;
        }
        writeln!(out)?;
    }
    if let unlisted @ 1.. = found.ranked.len() - listed.len() {
        writeln!(out, "{}; --top shows more", counted(unlisted, "other name"))?;
    }
    let Calls { resolved, modelled, unknown, unreached } = found.calls;
    writeln!(
        out,
        "{}; {} of {} may go to unknown code",
        counted(found.assumed_findings, "assumed finding"),
        super::markdown::number(unknown as u64),
        counted(resolved + modelled + unknown + unreached, "call"),
    )
}

pub fn to_json(program: &Program, found: &Unknowns) -> Value {
    let row = |Unknown { name, externals, site, findings, calls }: &Unknown| {
        let place = site.map(|site| Place::new(program, site));
        json!({ "name": name, "findings": findings, "calls": calls, "externals": externals, "place": place })
    };
    json!({
        "unknowns": found.ranked.iter().map(row).collect::<Vec<_>>(),
        "assumed_findings": found.assumed_findings,
        "calls": found.calls,
    })
}
