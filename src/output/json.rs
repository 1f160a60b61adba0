//! Writes JSON that is safe to show in a terminal.

use std::io::{self, Write};

use serde::Serialize;

use crate::source::is_obeyed;

/// JSON's own escapes cover only the first 32 control characters. This adds the others.
struct Escaping<'a>(&'a mut dyn Write);

impl Write for Escaping<'_> {
    /// The serialiser writes whole characters, and one that is not ASCII only inside a string.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let text = if bytes.is_ascii() { "" } else { str::from_utf8(bytes).unwrap_or_default() };
        let mut written = 0;
        for (at, character) in text.char_indices().filter(|it| !it.1.is_ascii() && is_obeyed(it.1))
        {
            self.0.write_all(&bytes[written..at])?;
            write!(self.0, "\\u{:04x}", u32::from(character))?;
            written = at + character.len_utf8();
        }
        self.0.write_all(&bytes[written..]).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

pub fn write_indented(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer_pretty(Escaping(out), value)?;
    writeln!(out)
}

pub fn write_compact(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(Escaping(out), value)?;
    writeln!(out)
}
