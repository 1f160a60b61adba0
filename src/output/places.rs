//! What `slice` and `aliases` found, as text and as JSON.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::occurrence::Excerpt;
use super::style::{FAINT, HEADING, SOURCE, counted, paint};
use crate::ir::Program;
use crate::query::aliases::Aliases;
use crate::query::slice::Line;
use crate::source::Site;

const LINE_WIDTH: usize = 160;
/// A longer slice shows only this many of its nearest lines.
const NEAREST_LINES: usize = 100;

fn line_site(program: &Program, line: &Line) -> Site {
    Site {
        file: line.file,
        span: program.sources.file(line.file).line(line.number).unwrap_or_default(),
    }
}

/// One line each, as `FILE:LINE`, which editors can follow. `>` marks the chosen one.
pub fn write_slice(
    program: &Program,
    mut lines: Vec<Line>,
    chosen: Site,
    all: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let sources = &program.sources;
    let more = if all { 0 } else { lines.len().saturating_sub(NEAREST_LINES) };
    if more > 0 {
        lines.sort_by_key(|line| line.distance);
        lines.truncate(NEAREST_LINES);
    }
    let place = |line: &Line| format!("{}:{}", sources.file(line.file).name, line.number);
    for in_file in lines.chunk_by(|a, b| a.file == b.file) {
        let width = in_file.iter().map(|line| place(line).chars().count()).max().unwrap_or(0);
        for line in in_file {
            let site = line_site(program, line);
            let indent = sources
                .text(site)
                .chars()
                .take_while(|it| it.is_whitespace())
                .take(LINE_WIDTH / 2)
                .count();
            let is_chosen = (line.file, line.number) == (chosen.file, sources.start(chosen).line);
            let (place, text) = (
                paint(FAINT, format!("{:width$}", place(line))),
                sources.excerpt(site, LINE_WIDTH),
            );
            writeln!(out, "{place} {} {:indent$}{text}", if is_chosen { '>' } else { '|' }, "")?;
        }
    }
    if more > 0 {
        writeln!(out, "… and {} further away; --all shows them", counted(more, "more line"))?;
    }
    Ok(())
}

pub fn slice_json(program: &Program, lines: &[Line], chosen: Site, with_lines: bool) -> Value {
    let mut all = json!({ "at": Excerpt::new(program, chosen), "count": lines.len() });
    if with_lines {
        let row = |line: &Line| {
            let (file, text) = (
                &program.sources.file(line.file).name,
                program.sources.text(line_site(program, line)),
            );
            json!({ "file": file, "line": line.number, "text": text, "distance": line.distance })
        };
        all["lines"] = lines.iter().map(row).collect();
    }
    all
}

/// Each list with its key in JSON and its heading in text.
fn sections(aliases: &Aliases) -> [(&str, &str, &[Site]); 5] {
    [
        ("allocations", "allocated", &aliases.allocations),
        ("names", "names", &aliases.names),
        ("writes", "writes", &aliases.writes),
        ("reads", "reads", &aliases.reads),
        ("unknown_uses", "unknown", &aliases.unknown_uses),
    ]
}

pub fn write_aliases(program: &Program, aliases: &Aliases, out: &mut dyn Write) -> io::Result<()> {
    let sources = &program.sources;
    let subject = ("", "value", std::slice::from_ref(&aliases.subject));
    let sections: Vec<_> = [subject].into_iter().chain(sections(aliases)).collect();
    let places = sections.iter().flat_map(|section| section.2).map(|&site| sources.place(site));
    let width = places.map(|place| place.chars().count()).max().unwrap_or(0);
    for (_, mut heading, sites) in sections {
        for &site in sites {
            let heading = paint(HEADING, format!("{:10}", std::mem::take(&mut heading)));
            let place = paint(FAINT, format!("{:width$}", sources.place(site)));
            writeln!(out, "{heading}{place}  {}", paint(SOURCE, Excerpt::new(program, site).text))?;
        }
    }
    if aliases.allocations.is_empty() {
        writeln!(
            out,
            "It has no aliases: it is a number, a string or the like, or it is never evaluated."
        )?;
    }
    Ok(())
}

pub fn aliases_json(program: &Program, aliases: &Aliases) -> Value {
    let mut all = json!({ "at": Excerpt::new(program, aliases.subject) });
    for (key, _, sites) in sections(aliases) {
        all[key] = sites.iter().map(|&site| json!(Excerpt::new(program, site))).collect();
    }
    all
}
