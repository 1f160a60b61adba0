//! The user's files, decoded, and lines and columns in them.

use std::path::Path;
use std::sync::Arc;

use super::Span;

crate::index::index! {
    /// A file in [`Sources`].
    FileId
}

/// A span in one file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Site {
    pub file: FileId,
    pub span: Span,
}

/// Lines and columns count characters from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

#[derive(Debug)]
pub struct SourceFile {
    /// The path as results show it.
    pub name: String,
    /// With `\n` line ends and no byte-order mark.
    pub text: String,
    line_starts: Vec<u32>,
    /// The offset of each byte that continues a character, so a column costs no scan of its line.
    continuations: Vec<u32>,
}

impl SourceFile {
    pub fn new(name: String, text: String) -> Self {
        let after_breaks = text.match_indices('\n').map(|(offset, _)| offset as u32 + 1);
        let line_starts = std::iter::once(0).chain(after_breaks).collect();
        let continuations = if text.is_ascii() {
            Vec::new()
        } else {
            (0..text.len() as u32)
                .filter(|&offset| !text.is_char_boundary(offset as usize))
                .collect()
        };
        Self { name, text, line_starts, continuations }
    }

    pub fn line_count(&self) -> usize {
        self.line_starts.len() - usize::from(self.text.is_empty() || self.text.ends_with('\n'))
    }

    pub fn position(&self, offset: u32) -> Position {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let characters_before =
            |offset: u32| offset - self.continuations.partition_point(|&at| at < offset) as u32;
        let column = characters_before(offset) - characters_before(self.line_starts[line - 1]) + 1;
        Position { line: line as u32, column }
    }

    /// The span of a line, without its line end.
    pub fn line(&self, line: u32) -> Option<Span> {
        let start = *self.line_starts.get((line as usize).checked_sub(1)?)?;
        let end =
            self.line_starts.get(line as usize).map_or(self.text.len() as u32, |next| next - 1);
        Some(Span { start, end })
    }

    /// The offset of the character at a position, if there is one.
    pub fn offset(&self, position: Position) -> Option<u32> {
        let line = self.line(position.line)?;
        let column = (position.column as usize).checked_sub(1)?;
        let (offset, _) = self.text[line.range()].char_indices().nth(column)?;
        Some(line.start + offset as u32)
    }
}

#[derive(Debug, Default)]
pub struct Sources {
    files: Vec<Arc<SourceFile>>,
}

impl Sources {
    pub fn add(&mut self, file: SourceFile) -> FileId {
        self.share(Arc::new(file))
    }

    pub(crate) fn share(&mut self, file: Arc<SourceFile>) -> FileId {
        self.files.push(file);
        FileId::new(self.files.len() - 1)
    }

    pub fn file(&self, file: FileId) -> &SourceFile {
        &self.files[file.index()]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (FileId, &SourceFile)> {
        self.files.iter().enumerate().map(|(index, file)| (FileId::new(index), &**file))
    }

    /// The file at a path, however that is spelled.
    pub(crate) fn at(&self, path: &Path) -> Option<FileId> {
        let is_it = |file: &Arc<SourceFile>| super::is_same_file(Path::new(&file.name), path);
        self.files.iter().position(is_it).map(FileId::new)
    }

    pub fn text(&self, site: Site) -> &str {
        &self.file(site.file).text[site.span.range()]
    }

    pub fn start(&self, site: Site) -> Position {
        self.file(site.file).position(site.span.start)
    }

    /// The position just past the site.
    pub fn end(&self, site: Site) -> Position {
        self.file(site.file).position(site.span.end)
    }

    /// `FILE:LINE:COL`.
    pub fn place(&self, site: Site) -> String {
        let Position { line, column } = self.start(site);
        format!("{}:{line}:{column}", super::printable(&self.file(site.file).name))
    }

    /// The site's text on one line, cut to `width` characters, with nothing a terminal would obey.
    pub fn excerpt(&self, site: Site, width: usize) -> String {
        // Character by character, since one word can be as long as a file.
        let mut after_space = false;
        let mut characters = (self.text(site).trim().chars())
            .map(|character| if character.is_whitespace() { ' ' } else { character })
            .filter(|&it| !(std::mem::replace(&mut after_space, it == ' ') && it == ' '))
            .map(|character| if super::is_obeyed(character) { '\u{fffd}' } else { character });
        let mut excerpt: String = characters.by_ref().take(width).collect();
        if characters.next().is_some() {
            excerpt.pop();
            excerpt.push('…');
        }
        excerpt
    }
}
