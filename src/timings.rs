//! How long each phase took, and how many rows each of its relations got.

use std::cell::RefCell;
use std::fmt;
use std::time::{Duration, Instant};

#[derive(Default)]
pub struct Timings {
    phases: RefCell<Vec<Phase>>,
    /// Of the phase that is running.
    rows: RefCell<Vec<(String, usize)>>,
}

struct Phase {
    name: &'static str,
    time: Duration,
    rows: Vec<(String, usize)>,
}

impl Timings {
    /// Times some work, less the phases that run inside it.
    pub fn phase<T>(&self, name: &'static str, work: impl FnOnce() -> T) -> T {
        crate::progress::phase(name, 0);
        let (start, earlier) = (Instant::now(), self.total());
        let result = work();
        let time = start.elapsed().saturating_sub(self.total() - earlier);
        self.phases.borrow_mut().push(Phase { name, time, rows: self.rows.take() });
        result
    }

    /// Takes the lines `NAME size: ROWS` that Ascent prints.
    pub fn add_rows(&self, summary: &str) {
        let sizes = summary.lines().filter_map(|line| {
            let (relation, rows) = line.split_once(" size: ")?;
            Some((relation.to_owned(), rows.parse().ok()?))
        });
        self.rows.borrow_mut().extend(sizes);
    }

    fn total(&self) -> Duration {
        self.phases.borrow().iter().map(|phase| phase.time).sum()
    }
}

impl fmt::Display for Timings {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let milliseconds = |time: Duration| format!("{:.1} ms", time.as_secs_f64() * 1e3);
        writeln!(out, "{:22}{:>12}{:>12}", "phase, relation", "rows", "time")?;
        for Phase { name, time, rows } in self.phases.borrow().iter() {
            let total = rows.iter().map(|(_, count)| *count).reduce(|sum, count| sum + count);
            let total = total.map(|total| total.to_string()).unwrap_or_default();
            writeln!(out, "{name:22}{total:>12}{:>12}", milliseconds(*time))?;
            for (relation, count) in rows.iter().filter(|(_, count)| *count > 0) {
                writeln!(out, "  {relation:20}{count:>12}")?;
            }
        }
        write!(out, "{:34}{:>12}", "total", milliseconds(self.total()))
    }
}
