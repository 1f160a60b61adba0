//! RFC 4180 files in which no cell starts a formula.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;

use super::staged::Staged;
use crate::source::Diagnostic;

pub struct Rows<'a>(csv::Writer<&'a mut dyn Write>);

impl Rows<'_> {
    pub fn add<S: AsRef<str>>(&mut self, row: impl IntoIterator<Item = S>) -> io::Result<()> {
        row.into_iter().try_for_each(|text| self.0.write_field(cell(text.as_ref()).as_bytes()))?;
        Ok(self.0.write_record(None::<&[u8]>)?)
    }
}

/// Soufflé reads one line for each row, and a spreadsheet shows a cell that starts with `'` as text.
fn cell(text: &str) -> Cow<'_, str> {
    if text.contains(['\n', '\r']) {
        cell(&text.replace('\n', "\\n").replace('\r', "\\r")).into_owned().into()
    } else if text.starts_with('\t') || text.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{text}").into()
    } else {
        text.into()
    }
}

/// Writes a file that takes the place of an earlier one only when it is committed.
pub fn stage(
    path: &Path,
    header: &[&str],
    fill: impl FnOnce(&mut Rows) -> io::Result<()>,
) -> Result<Staged, Diagnostic> {
    Staged::write(path, |out| {
        let mut rows =
            Rows(csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(out));
        rows.add(header)?;
        fill(&mut rows)?;
        rows.0.flush()
    })
}
