//! Between the sites of the analysed program and the places that the editor shows.
//!
//! The two texts differ while a file does not parse.

use std::cell::OnceCell;
use std::path::Path;

use lsp_types::{Location, Position, Uri};

use super::documents::Documents;
use super::positions::{Encoding, Shift};
use super::uris;
use crate::ir::Program;
use crate::session::Session;
use crate::source::{FileId, Site, SourceFile};

pub struct Places<'a> {
    pub program: &'a Program,
    session: &'a Session,
    documents: &'a Documents,
    encoding: Encoding,
    shown: Vec<OnceCell<Shown<'a>>>,
}

/// A file as the editor has it.
struct Shown<'a> {
    uri: Uri,
    source: &'a SourceFile,
    shift: Shift,
}

impl<'a> Places<'a> {
    pub fn new(session: &'a Session, documents: &'a Documents, encoding: Encoding) -> Option<Self> {
        let program = &session.loaded()?.program;
        let shown = program.sources.iter().map(|_| OnceCell::new()).collect();
        Some(Self { program, session, documents, encoding, shown })
    }

    fn shown(&self, file: FileId) -> &Shown<'a> {
        self.shown[file.index()].get_or_init(|| {
            let analysed = self.program.sources.file(file);
            let path = Path::new(&analysed.name);
            let (uri, source) = match self.documents.at(path) {
                Some(document) => (document.uri.clone(), &document.source),
                None => {
                    let on_disk = self.session.broken_text(&analysed.name).unwrap_or(analysed);
                    (uris::from_path(path), on_disk)
                }
            };
            Shown { uri, source, shift: Shift::new(&analysed.text, &source.text) }
        })
    }

    pub fn location(&self, site: Site) -> Location {
        let Shown { uri, source, shift } = self.shown(site.file);
        Location::new(uri.clone(), self.encoding.range(source, shift.span(site.span)))
    }

    /// The offset in the analysed text, unless the position is in text that came after it.
    pub fn offset(&self, file: FileId, position: Position) -> Option<u32> {
        let (shown, analysed) = (self.shown(file).source, self.program.sources.file(file));
        let offset = self.encoding.offset(shown, position);
        // A cursor that stands just after a name means that name.
        let is_name = |it: char| it.is_alphanumeric() || it == '_';
        let (before, after) = shown.text.split_at(offset as usize);
        let last = before.chars().next_back().filter(|&it| is_name(it));
        let is_past_name = after.chars().next().is_none_or(|it| !is_name(it));
        let back = last.filter(|_| is_past_name).map_or(0, char::len_utf8);
        Shift::new(&shown.text, &analysed.text).exact(offset - back as u32)
    }

    /// Whether an earlier text stands in for the file.
    pub fn is_stale(&self, file: FileId) -> bool {
        self.session.broken_text(&self.program.sources.file(file).name).is_some()
    }
}
