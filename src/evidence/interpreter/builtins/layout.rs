//! Where Node breaks the lines of a printed value. [`bracketed`] lays out one level.

use super::strings::length;

pub const LINE_WIDTH: usize = 80;
/// How much of a line Node keeps free, for a key in front of the value.
const MARGIN: usize = 10;
/// An array with no more entries than this has no columns.
const SHORT_ARRAY: usize = 6;
const COLUMN_LIMIT: usize = 12;
/// How many times as high as wide a character is.
const CHARACTER_ASPECT: f64 = 2.5;
const SEPARATOR: &str = ", ";

#[derive(Clone, Copy)]
pub enum Alignment {
    Left,
    Right,
}

/// The entries on one line if they fit, and else each on its own.
pub fn bracketed(open: &str, entries: &[String], close: &str, indent: usize) -> String {
    let content: usize = entries.iter().map(|entry| length(entry) + SEPARATOR.len()).sum();
    let fits = indent + open.len() + content + MARGIN <= LINE_WIDTH;
    if fits && !entries.iter().any(|entry| entry.contains('\n')) {
        return format!("{open} {} {close}", entries.join(SEPARATOR));
    }
    format!("{open}{}{}{}{close}", new_line(indent + 2), stacked(entries, indent), new_line(indent))
}

fn new_line(indent: usize) -> String {
    format!("\n{}", " ".repeat(indent))
}

fn stacked(entries: &[String], indent: usize) -> String {
    entries.join(&format!(",{}", new_line(indent + 2)))
}

/// Many short elements as a table that looks about square. Further entries get a row each.
pub fn in_columns(
    entries: &[String],
    element_count: usize,
    alignment: Alignment,
    indent: usize,
) -> Option<String> {
    let (elements, others) = entries.split_at(element_count);
    let columns = column_count(elements, entries.len(), indent)?;
    let width = |column| elements.iter().skip(column).step_by(columns).map(|it| length(it)).max();
    let widths: Vec<_> = (0..columns).filter_map(width).collect();
    let row = |cells: &[String]| {
        let padded = cells.iter().zip(&widths).map(|(cell, width)| {
            let padding = " ".repeat(width - length(cell));
            match alignment {
                Alignment::Left => format!("{cell}{SEPARATOR}{padding}"),
                Alignment::Right => format!("{padding}{cell}{SEPARATOR}"),
            }
        });
        padded.collect::<String>().trim_end().trim_end_matches(',').to_owned()
    };
    let rows: Vec<_> = elements.chunks(columns).map(row).chain(others.iter().cloned()).collect();
    Some(stacked(&rows, indent))
}

fn column_count(elements: &[String], entry_count: usize, indent: usize) -> Option<usize> {
    let widths = elements.iter().map(|element| length(element) + SEPARATOR.len());
    let (widest, total) = (widths.clone().max()?, widths.sum::<usize>());
    let are_alike = total > 5 * widest || widest <= SHORT_ARRAY + SEPARATOR.len();
    if entry_count <= SHORT_ARRAY || 3 * widest + indent >= LINE_WIDTH || !are_alike {
        return None;
    }
    let spread = (widest as f64 - total as f64 / entry_count as f64).sqrt();
    let typical = (widest as f64 - 3.0 - spread).max(1.0);
    let square = ((CHARACTER_ASPECT * typical * elements.len() as f64).sqrt() / typical).round();
    let columns = (square as usize).min((LINE_WIDTH - indent) / widest).min(COLUMN_LIMIT);
    (columns > 1).then_some(columns)
}
