//! Noticing that a project has changed on disk, by asking for the times and sizes of its files.
//!
//! This needs no service of the system's or the editor's, follows links, and never walks
//! `node_modules`.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use crate::{rescript, source};

const SHORTEST_PAUSE: Duration = Duration::from_millis(200);
/// The pause is this many times as long as the last look, so that an idle process stays idle.
const PAUSE_FACTOR: u32 = 50;

pub struct Stamps {
    paths: Vec<PathBuf>,
    others: Vec<PathBuf>,
    seen: Vec<(PathBuf, Option<(SystemTime, u64)>)>,
    next_look: Instant,
}

impl Stamps {
    /// Follows the project at `paths`, and the `others`, such as a baseline.
    pub fn new(paths: Vec<PathBuf>, others: Vec<PathBuf>) -> Self {
        let mut stamps = Self { paths, others, seen: Vec::new(), next_look: Instant::now() };
        stamps.have_changed();
        stamps
    }

    /// How long to wait before the next look.
    pub fn pause(&self) -> Duration {
        self.next_look.saturating_duration_since(Instant::now())
    }

    /// Whether a source, a manifest, the policy or a model has changed since the last look.
    pub fn have_changed(&mut self) -> bool {
        let start = Instant::now();
        let mut files = rescript::inputs(&self.paths);
        files.extend(self.paths.first().and_then(|near| source::find_settings(near)));
        files.extend_from_slice(&self.others);
        let now: Vec<_> = files.into_iter().map(|file| (file.clone(), stamp(&file))).collect();
        self.next_look = Instant::now() + SHORTEST_PAUSE.max(start.elapsed() * PAUSE_FACTOR);
        std::mem::replace(&mut self.seen, now) != self.seen
    }
}

fn stamp(file: &Path) -> Option<(SystemTime, u64)> {
    let metadata = file.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}
