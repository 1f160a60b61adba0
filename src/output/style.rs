//! Colours, numbers and sets on a screen. The stream drops the colours unless it is a terminal.

use std::fmt::Display;

use anstyle::{AnsiColor, Style};

pub const HEADING: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
pub const ALARM: Style = AnsiColor::Red.on_default().bold();
pub const SOURCE: Style = AnsiColor::Cyan.on_default();

pub fn paint(style: Style, text: impl Display) -> String {
    format!("{style}{text}{style:#}")
}

/// `1 file`, `2,000 files`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", super::markdown::number(count as u64), if count == 1 { "" } else { "s" })
}

/// A set with at most `limit` of its members.
pub fn set(members: impl ExactSizeIterator<Item = String>, limit: usize) -> String {
    let count = members.len();
    let shown = members.take(limit).collect::<Vec<_>>().join(", ");
    match count {
        0 => "∅".to_owned(),
        _ if count <= limit => format!("{{{shown}}}"),
        _ => format!("{{{shown}, … {} more}}", count - limit),
    }
}
