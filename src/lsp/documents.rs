//! The files that are open in the editor.

use std::path::{Path, PathBuf};

use lsp_types::{TextDocumentContentChangeEvent, TextDocumentItem, Uri};

use super::positions::Encoding;
use super::uris;
use crate::rescript::Buffer;
use crate::source::{self, SourceFile};

pub struct Document {
    pub uri: Uri,
    pub path: PathBuf,
    pub version: i32,
    /// With `\n` line ends, which moves no position.
    pub source: SourceFile,
    pub line_end: &'static str,
    is_new: bool,
}

#[derive(Default)]
pub struct Documents(Vec<Document>);

impl Documents {
    /// Only ReScript files of this machine are taken.
    pub fn open(&mut self, item: TextDocumentItem) -> Option<&Document> {
        self.close(&item.uri);
        let path = uris::to_path(item.uri.as_str())?;
        path.extension().filter(|&suffix| suffix == "res" || suffix == "resi")?;
        self.0.push(Document {
            uri: item.uri,
            is_new: !path.exists(),
            path,
            version: item.version,
            line_end: if item.text.contains("\r\n") { "\r\n" } else { "\n" },
            source: SourceFile::new(String::new(), source::with_plain_line_ends(item.text)),
        });
        self.0.last()
    }

    pub fn close(&mut self, uri: &Uri) -> Option<Document> {
        let index = self.0.iter().position(|it| it.uri == *uri)?;
        Some(self.0.remove(index))
    }

    pub fn get_mut(&mut self, uri: &Uri) -> Option<&mut Document> {
        self.0.iter_mut().find(|it| it.uri == *uri)
    }

    /// The document of a file, however its path is spelled.
    pub fn at(&self, path: &Path) -> Option<&Document> {
        self.0.iter().find(|it| source::is_same_file(&it.path, path))
    }

    pub fn iter(&self) -> impl Iterator<Item = &Document> {
        self.0.iter()
    }

    /// A new file that has been saved is no longer new, so it goes when it is deleted.
    pub fn buffers(&mut self) -> Vec<Buffer> {
        let buffer = |it: &mut Document| {
            it.is_new = it.is_new && !it.path.exists();
            Buffer { path: it.path.clone(), text: it.source.text.clone(), is_new: it.is_new }
        };
        self.0.iter_mut().map(buffer).collect()
    }
}

impl Document {
    pub fn change(&mut self, change: TextDocumentContentChangeEvent, encoding: Encoding) {
        let mut text = source::with_plain_line_ends(change.text);
        if let Some(range) = change.range {
            let [start, end] = [range.start, range.end].map(|it| encoding.offset(&self.source, it));
            let old = &self.source.text;
            text = [&old[..start as usize], &text, &old[end.max(start) as usize..]].concat();
        }
        self.source = SourceFile::new(String::new(), text);
    }
}
