//! Running the binary and finding the test programs.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

pub struct Finished {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Finished {
    #[track_caller]
    pub fn expect_status(self, status: i32) -> Self {
        assert_eq!(self.status, status, "stdout:\n{}\nstderr:\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).expect("the output is JSON")
    }
}

/// Runs `flowlog` in the project's root.
pub fn flowlog<S: AsRef<OsStr>>(arguments: impl IntoIterator<Item = S>) -> Finished {
    flowlog_in(Path::new(env!("CARGO_MANIFEST_DIR")), arguments)
}

pub fn flowlog_in<S: AsRef<OsStr>>(
    folder: &Path,
    arguments: impl IntoIterator<Item = S>,
) -> Finished {
    let mut command = Command::new(env!("CARGO_BIN_EXE_flowlog"));
    let output = command.args(arguments).current_dir(folder).output().expect("flowlog starts");
    Finished {
        status: output.status.code().expect("flowlog was not killed"),
        stdout: String::from_utf8(output.stdout).expect("the output is UTF-8"),
        stderr: String::from_utf8(output.stderr).expect("the errors are UTF-8"),
    }
}

/// A temporary folder with the given `(path, text)` files.
pub fn folder_with(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().expect("a temporary folder");
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().expect("a parent")).expect("a subfolder");
        std::fs::write(path, text).expect("a file");
    }
    folder
}

/// The `.res` files in one of the project's folders, sorted. There is at least one.
pub fn programs_in(folder: &str) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    let entries = std::fs::read_dir(&folder).expect("the folder exists");
    let mut programs: Vec<_> = entries.map(|entry| entry.expect("an entry").path()).collect();
    programs.retain(|path| path.extension() == Some(OsStr::new("res")));
    programs.sort();
    assert!(!programs.is_empty(), "no programs in {}", folder.display());
    programs
}
