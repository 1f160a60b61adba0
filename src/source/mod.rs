//! Reading and decoding files, places in them, and diagnostics.

mod diagnostic;
mod files;
mod read;
mod settings;
mod span;

pub use diagnostic::Diagnostic;
pub(crate) use diagnostic::{is_obeyed, printable};
pub use files::{FileId, Position, Site, SourceFile, Sources};
pub use read::{MAX_FILE_BYTES, is_standard_input, read_file};
pub(crate) use read::{clean, is_same_file, real_path, with_plain_line_ends};
pub(crate) use settings::{SETTINGS_FILE, find_settings};
pub use span::{Fault, Span};
