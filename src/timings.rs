//! How long each phase took, and how much each stage of rules derived in all its runs.

use std::fmt;
use std::sync::{Mutex, MutexGuard};
use std::time::{Duration, Instant};

#[derive(Default)]
pub struct Timings {
    /// Counting rows takes time, so it is done only on request.
    counts_rows: bool,
    phases: Mutex<Vec<Phase>>,
    /// Of the phase that is running.
    stages: Mutex<Vec<Stage>>,
}

struct Phase {
    name: &'static str,
    time: Duration,
    stages: Vec<Stage>,
}

#[derive(Default)]
struct Stage {
    name: &'static str,
    runs: usize,
    /// Over all threads.
    time: Duration,
    rows: Vec<(String, usize)>,
}

impl Timings {
    pub fn new(counts_rows: bool) -> Self {
        Self { counts_rows, ..Self::default() }
    }

    pub fn phase<T>(&self, name: &'static str, work: impl FnOnce() -> T) -> T {
        crate::progress::phase(name, 0);
        let start = Instant::now();
        let result = work();
        let stages = std::mem::take(&mut *lock(&self.stages));
        lock(&self.phases).push(Phase { name, time: start.elapsed(), stages });
        result
    }

    pub fn start_stage(&self) -> Option<Instant> {
        self.counts_rows.then(Instant::now)
    }

    /// `sizes` gives the lines `NAME size: ROWS` that Ascent prints.
    pub fn end_stage(
        &self,
        start: Option<Instant>,
        name: &'static str,
        sizes: impl FnOnce() -> String,
    ) {
        let Some(time) = start.map(|start| start.elapsed()) else { return };
        let (sizes, stages) = (sizes(), &mut *lock(&self.stages));
        let index = stages.iter().position(|it| it.name == name).unwrap_or_else(|| {
            stages.push(Stage { name, ..Stage::default() });
            stages.len() - 1
        });
        let stage = &mut stages[index];
        (stage.runs, stage.time) = (stage.runs + 1, stage.time + time);
        for (index, (relation, rows)) in
            sizes.lines().filter_map(|it| it.split_once(" size: ")).enumerate()
        {
            if index == stage.rows.len() {
                stage.rows.push((relation.to_owned(), 0));
            }
            stage.rows[index].1 += rows.parse().unwrap_or(0);
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().expect("nothing panics while it records a time")
}

impl fmt::Display for Timings {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let milliseconds = |time: Duration| format!("{:.1} ms", time.as_secs_f64() * 1e3);
        writeln!(out, "{:30}{:>12}{:>12}", "phase, stage, relation", "rows", "time")?;
        let phases = lock(&self.phases);
        for Phase { name, time, stages } in phases.iter() {
            writeln!(out, "{name:42}{:>12}", milliseconds(*time))?;
            for Stage { name, runs, time, rows } in stages {
                let (name, total) =
                    (format!("{name} ×{runs}"), rows.iter().map(|it| it.1).sum::<usize>());
                writeln!(out, "  {name:28}{total:>12}{:>12}", milliseconds(*time))?;
                for (relation, count) in rows.iter().filter(|(_, count)| *count > 0) {
                    writeln!(out, "    {relation:26}{count:>12}")?;
                }
            }
        }
        write!(out, "{:42}{:>12}", "total", milliseconds(phases.iter().map(|it| it.time).sum()))
    }
}
