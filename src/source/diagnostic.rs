//! Errors as users read them.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::{Fault, Position, SourceFile};

/// How many characters of a line are shown on either side of a fault's start.
const CONTEXT: usize = 50;
/// A message can quote a token, which can be as long as its file.
const MAX_MESSAGE: usize = 400;

/// Bad input or usage, with its place if it has one.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{rendered}")]
pub struct Diagnostic {
    rendered: String,
    message: String,
    place: Option<(String, Position)>,
}

impl Diagnostic {
    pub fn new(message: impl std::fmt::Display) -> Self {
        let message = message.to_string();
        let lines: Vec<_> = message.lines().map(printable).collect();
        let message = lines.join("\n");
        Self { rendered: format!("error: {message}"), message, place: None }
    }

    /// Shows the file, line and column, and a bounded part of that line.
    pub fn at(file: &SourceFile, fault: &Fault) -> Self {
        // A fault at the end of the file is shown after its last token, not on an empty line.
        let start = match fault.span.start as usize {
            start if start >= file.text.len() => file.text.trim_end().len(),
            start => start,
        };
        let position = file.position(start as u32);
        let line = file.line(position.line).unwrap_or_default().range();
        let end = (fault.span.end as usize).clamp(start, line.end);
        let (excerpt, marked) = window(&file.text, line, start..end);
        let snippet = Snippet::source(excerpt)
            .line_start(position.line as usize)
            .annotation(AnnotationKind::Primary.span(marked));
        let message = printable(first_characters(&fault.message, MAX_MESSAGE));
        let report = [Group::with_level(Level::ERROR).element(snippet)];
        let snippet = Renderer::plain().term_width(5 * CONTEXT).render(&report);
        // The renderer would count the column in the excerpt, not in the whole line.
        let place = format!("{}:{}:{}", printable(&file.name), position.line, position.column);
        let margin = " ".repeat(position.line.to_string().len());
        let rendered = format!("error: {message}\n{margin}--> {place}\n{snippet}");
        Self { rendered, message, place: Some((file.name.clone(), position)) }
    }

    /// Without the place and the excerpt.
    pub(crate) fn message(&self) -> &str {
        &self.message
    }

    /// The file's name, and where in it the fault starts.
    pub(crate) fn place(&self) -> Option<(&str, Position)> {
        self.place.as_ref().map(|(name, position)| (name.as_str(), *position))
    }
}

/// The part of `line` around the start of `marked`, and where `marked` lies in it.
fn window(text: &str, line: Range<usize>, marked: Range<usize>) -> (String, Range<usize>) {
    let before = text[line.start..marked.start].chars().rev().take(CONTEXT);
    let start = marked.start - before.map(char::len_utf8).sum::<usize>();
    let end = marked.start + first_characters(&text[marked.start..line.end], CONTEXT).len();
    let marked_end = marked.end.min(end);

    let mut excerpt = String::from(if start > line.start { "…" } else { "" });
    excerpt += &printable(&text[start..marked.start]);
    let shown_start = excerpt.len();
    excerpt += &printable(&text[marked.start..marked_end]);
    let shown = shown_start..excerpt.len();
    excerpt += &printable(&text[marked_end..end]);
    excerpt += if end < line.end { "…" } else { "" };
    (excerpt, shown)
}

fn first_characters(text: &str, count: usize) -> &str {
    text.char_indices().nth(count).map_or(text, |(end, _)| &text[..end])
}

/// Whether a terminal would obey the character: a control code, or one that turns the text's direction.
pub(crate) fn is_obeyed(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Replaces what a terminal would obey.
pub(crate) fn printable(text: &str) -> String {
    let replace = |character: char| match character {
        '\t' | '\n' => ' ',
        _ if is_obeyed(character) => '\u{fffd}',
        _ => character,
    };
    text.chars().map(replace).collect()
}
