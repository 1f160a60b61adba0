//! Holding inferred relations against runs. [`observe`] makes the runs, and [`hold`] compares.
//!
//! Nothing here knows how the relations were found, so any [`Relations`] can be checked.

mod agreement;
mod observations;
mod random;
mod summary;

pub use self::agreement::{Agreement, Violation, Witnessed, hold, notion};
pub use self::observations::{Coverage, Observations};
pub use self::random::{Campaign, Counterexample, Judge, campaign};
pub use self::summary::Summary;
use crate::evidence::interpreter::{self, Explorer, Layout, Limits};
use crate::ir::{Program, Syntax};
use crate::progress;
use crate::relations::Relations;

/// The shares of choices that ignore the values, which the runs after the first take in turn. A
/// large share finds odd paths through a small program, and a small one gets through a large one.
const DEVIATIONS: [f64; 4] = [0.5, 0.05, 1.0, 0.2];
/// The first run follows the values, so it is worth following for longer.
const FIRST_RUN_STEPS: u64 = 2_000_000;
const MEBIBYTES: usize = 1024;

/// What `runs` runs see. The first follows the program's values wherever they are known, and the
/// others also choose arms and the order of unordered operands at random.
pub fn observe(program: &Program, runs: u32, seed: u64) -> Observations {
    let layout = Layout::new(program);
    let mut explorer = Explorer::new(program, seed);
    let mut observations = Observations::new(program);
    let steps = step_limit(program);
    let mut limits = Limits { steps: steps.max(FIRST_RUN_STEPS), mebibytes: MEBIBYTES };
    progress::phase("running", runs.into());
    for next_deviation in DEVIATIONS.into_iter().cycle().take(runs as usize) {
        let stop = interpreter::explore(program, &layout, limits, &mut explorer, &mut observations);
        observations.end_run(stop);
        progress::advance(1);
        (explorer.deviation, limits.steps) = (next_deviation, steps);
    }
    observations
}

/// A run with random arms often never ends, and then takes all of these steps. ReScript needs more
/// of them, since the outside calls each function several times.
fn step_limit(program: &Program) -> u64 {
    let (base, per_point) = match program.syntax {
        Syntax::Calculus => (1_000, 10),
        Syntax::Rescript => (10_000, 100),
    };
    base + per_point * program.points().len() as u64
}

/// The rows that were seen and that `found` lacks.
pub fn violations(
    program: &Program,
    observations: &Observations,
    found: &dyn Relations,
) -> Vec<Violation> {
    hold(program, observations, found).violations
}
