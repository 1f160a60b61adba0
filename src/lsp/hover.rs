//! What a hover says: the nearest lines that a value comes from, and what aliases it.

use std::path::Path;

use lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind};

use super::places::Places;
use super::questions::code_on;
use crate::infer::Inference;
use crate::infer::link::Direction;
use crate::output::counted;
use crate::query::aliases::aliases;
use crate::query::selection::{Selection, is_sequence};
use crate::query::slice::{Request, slice};
use crate::source::Site;

/// How many entries a list has.
const MOST: usize = 4;
const EXCERPT_WIDTH: usize = 60;

struct Writer<'a, 'program> {
    places: &'a Places<'program>,
    is_markdown: bool,
}

/// Nothing in the gaps of a form of several lines, such as the body of a function.
pub fn hover(
    inference: &Inference,
    selection: &Selection,
    offset: u32,
    places: &Places,
    is_markdown: bool,
) -> Option<Hover> {
    let (site, sources) = (selection.site, &places.program.sources);
    let is_on_first_line =
        sources.file(site.file).position(offset).line == sources.start(site).line;
    if !is_on_first_line || is_sequence(places.program, selection.main) {
        return None;
    }
    let writer = Writer { places, is_markdown };
    let mut paragraphs = vec![writer.origins(inference, selection)];
    paragraphs.extend(writer.aliases(inference, selection));
    if places.is_stale(site.file) {
        paragraphs.push("This is from the last text of the file that parsed.".to_owned());
    }
    let kind = if is_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
    let contents = HoverContents::Markup(MarkupContent { kind, value: paragraphs.join("\n\n") });
    Some(Hover { contents, range: Some(places.location(site).range) })
}

impl Writer<'_, '_> {
    fn origins(&self, inference: &Inference, selection: &Selection) -> String {
        if inference.node(selection.main).is_none() {
            return "Nothing calls this code.".to_owned();
        }
        let (program, site) = (self.places.program, selection.site);
        let request = Request { direction: Direction::Backward, is_thin: true, is_traced: false };
        let mut lines = slice(inference, selection, request);
        lines.retain(|it| (it.file, it.number) != (site.file, program.sources.start(site).line));
        if lines.is_empty() {
            return "This value comes from no other line.".to_owned();
        }
        lines.sort_by_key(|line| line.distance);
        let mut text = "This value comes from:".to_owned();
        for site in lines.iter().take(MOST).map(|line| code_on(program, line)) {
            text += &format!("\n- {} {}", self.place(site), self.code(site));
        }
        if lines.len() > MOST {
            text += &format!("\n- {} further away", counted(lines.len() - MOST, "more line"));
        }
        text
    }

    /// A function or a record that nothing else names or writes has nothing to tell.
    fn aliases(&self, inference: &Inference, selection: &Selection) -> Option<String> {
        let mut found = aliases(inference, selection);
        let (sources, own) = (&self.places.program.sources, selection.site);
        found.names.retain(|&name| name != own);
        if found.names.iter().all(|&it| sources.text(it) == sources.text(own))
            && found.writes.is_empty()
        {
            return None;
        }
        let row = |label: &str, sites: &[Site], show: &dyn Fn(Site) -> String| {
            let mut sites = sites.to_vec();
            sites.sort_by_key(|it| (it.file != own.file, it.span.start.abs_diff(own.span.start)));
            let mut shown: Vec<_> = sites.iter().take(MOST).map(|&site| show(site)).collect();
            shown.extend((sites.len() > MOST).then(|| format!("{} more", sites.len() - MOST)));
            (!shown.is_empty()).then(|| format!("\n- {label} {}", shown.join(", ")))
        };
        let place = |site| self.place(site);
        let rows = [
            row("made at", &found.allocations, &place),
            row("named", &found.names, &|it| format!("{} at {}", self.code(it), place(it))),
            row("written at", &found.writes, &place),
        ];
        Some(format!("It has aliases, and is:{}", String::from_iter(rows.into_iter().flatten())))
    }

    fn place(&self, site: Site) -> String {
        let location = self.places.location(site);
        let path = Path::new(&self.places.program.sources.file(site.file).name);
        let line = location.range.start.line + 1;
        let place = format!("{}:{line}", path.file_name().unwrap_or_default().display());
        let is_plain = place.chars().all(|it| it.is_alphanumeric() || "_-.:".contains(it));
        if is_plain && !place.starts_with('_') { place } else { self.quoted(&place) }
    }

    fn code(&self, site: Site) -> String {
        self.quoted(&self.places.program.sources.excerpt(site, EXCERPT_WIDTH))
    }

    /// The fence is longer than any run of backticks inside, so the user's text stays text.
    fn quoted(&self, text: &str) -> String {
        let longest = text.split(|it| it != '`').map(str::len).max().unwrap_or(0);
        if longest == 0 || !self.is_markdown {
            return format!("`{text}`");
        }
        let fence = "`".repeat(longest + 1);
        format!("{fence} {text} {fence}")
    }
}
