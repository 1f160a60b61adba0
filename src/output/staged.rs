//! Writing a file so that a failure leaves the earlier one whole.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard};

use tempfile::NamedTempFile;

use crate::source::Diagnostic;

/// Every file that was staged. One that was moved into place or dropped is no longer at its path.
static STAGED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// A complete file beside its destination. Dropped, it is removed.
pub struct Staged {
    file: NamedTempFile,
    destination: PathBuf,
}

impl Staged {
    pub fn write(
        path: &Path,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<Self, Diagnostic> {
        let attempt = || {
            // A link stays a link, and what it leads to is replaced.
            let destination = path.canonicalize().unwrap_or_else(|_| path.into());
            let earlier = destination.metadata().ok();
            if earlier.as_ref().is_some_and(|earlier| !earlier.is_file()) {
                return Err(io::Error::other("something that is no file has that name"));
            }
            let folder = destination.parent().filter(|folder| *folder != Path::new(""));
            let folder = folder.unwrap_or(Path::new("."));
            std::fs::create_dir_all(folder)?;
            let create = |path: &Path| {
                let mut staged = staged();
                std::fs::File::create_new(path).inspect(|_| staged.push(path.into()))
            };
            let file = tempfile::Builder::new().prefix(".flowlog-").make_in(folder, create)?;
            if let Some(earlier) = earlier {
                file.as_file().set_permissions(earlier.permissions())?;
            }
            let mut out = BufWriter::with_capacity(1 << 16, file.as_file());
            contents(&mut out).and_then(|()| out.flush())?;
            drop(out);
            Ok(Self { file, destination })
        };
        attempt().map_err(|error| cannot_write(path, &error))
    }

    pub fn commit(self) -> Result<(), Diagnostic> {
        let _not_abandoned = staged();
        let moved = self.file.persist(&self.destination);
        moved.map(drop).map_err(|failure| cannot_write(&self.destination, &failure.error))
    }

    /// Removes every staged file and lets no other be made, for a process that is about to end.
    pub fn abandon_all() {
        let staged = staged();
        for path in staged.iter() {
            let _ = std::fs::remove_file(path);
        }
        std::mem::forget(staged);
    }
}

fn staged() -> MutexGuard<'static, Vec<PathBuf>> {
    STAGED.lock().expect("nothing panics while it holds the list")
}

fn cannot_write(path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::new(format!("cannot write {}: {error}", path.display()))
}
