//! What a check of one or many programs comes to.

use std::ops::AddAssign;

use super::{Agreement, Coverage, Observations, Witnessed};
use crate::evidence::rows::Relation;
use crate::ir::Program;

#[derive(Clone, Copy, Debug, Default)]
pub struct Summary {
    pub programs: usize,
    pub runs: usize,
    /// The runs that a limit ended.
    pub cut_off: usize,
    /// The runs whose top level failed, as one with arms chosen at random may.
    pub failed: usize,
    pub points: Coverage,
    pub points_in_functions: Coverage,
    /// In the order of [`Relation::ALL`].
    pub rows: [Witnessed; Relation::ALL.len()],
    pub violations: usize,
}

impl Summary {
    pub fn of(program: &Program, observations: &Observations, agreement: &Agreement) -> Self {
        let stops = observations.endings.iter().flatten();
        let cut_off = stops.clone().filter(|stop| stop.cause.is_limit()).count();
        let [points, points_in_functions] = observations.coverage(program);
        Self {
            programs: 1,
            runs: observations.endings.len(),
            cut_off,
            failed: stops.count() - cut_off,
            points,
            points_in_functions,
            rows: agreement.rows,
            violations: agreement.violations.len(),
        }
    }
}

impl AddAssign for Summary {
    fn add_assign(&mut self, other: Self) {
        self.programs += other.programs;
        self.runs += other.runs;
        self.cut_off += other.cut_off;
        self.failed += other.failed;
        self.points += other.points;
        self.points_in_functions += other.points_in_functions;
        for (sum, count) in self.rows.iter_mut().zip(other.rows) {
            sum.witnessed += count.witnessed;
            sum.inferred += count.inferred;
        }
        self.violations += other.violations;
    }
}
