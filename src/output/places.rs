//! What `slice` and `aliases` found, as text and as JSON.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::occurrence::Excerpt;
use super::style::{FAINT, HEADING, SOURCE, paint};
use crate::ir::Program;
use crate::query::aliases::Aliases;
use crate::source::{FileId, Site};

const LINE_WIDTH: usize = 160;

fn line_site(program: &Program, (file, line): (FileId, u32)) -> Site {
    Site { file, span: program.sources.file(file).line(line).unwrap_or_default() }
}

/// One line each, as `FILE:LINE`, which editors can follow. `>` marks the chosen one.
pub fn write_slice(
    program: &Program,
    lines: &[(FileId, u32)],
    chosen: Site,
    out: &mut dyn Write,
) -> io::Result<()> {
    let sources = &program.sources;
    let place = |&(file, line): &(FileId, u32)| format!("{}:{line}", sources.file(file).name);
    for in_file in lines.chunk_by(|a, b| a.0 == b.0) {
        let width = in_file.last().map_or(0, |line| place(line).chars().count());
        for line in in_file {
            let site = line_site(program, *line);
            let indent = sources
                .text(site)
                .chars()
                .take_while(|it| it.is_whitespace())
                .take(LINE_WIDTH / 2)
                .count();
            let mark = if *line == (chosen.file, sources.start(chosen).line) { '>' } else { '|' };
            let (place, text) = (
                paint(FAINT, format!("{:width$}", place(line))),
                sources.excerpt(site, LINE_WIDTH),
            );
            writeln!(out, "{place} {mark} {:indent$}{text}", "")?;
        }
    }
    Ok(())
}

pub fn slice_json(program: &Program, lines: &[(FileId, u32)], chosen: Site) -> Value {
    let lines = lines.iter().map(|&(file, line)| {
        let text = program.sources.text(line_site(program, (file, line)));
        json!({ "file": program.sources.file(file).name, "line": line, "text": text })
    });
    json!({ "at": Excerpt::new(program, chosen), "lines": lines.collect::<Value>() })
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
