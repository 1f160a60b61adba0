//! The seeded choices of runs with stand-ins, steered towards what has not run.

use std::ops::Range;

use fastrand::Rng;
use fixedbitset::FixedBitSet;

use crate::ir::{Form, Point, Program};

/// How much likelier an arm with unrun points is at first. This fades as the arm is taken.
const NOVELTY: f64 = 64.0;

#[derive(Clone, Copy, Default)]
struct History {
    taken: u32,
    /// How often it was the last choice before its task failed.
    fatal: u32,
}

/// Lasts over the runs of one program.
pub struct Explorer {
    pub(super) rng: Rng,
    /// The share of choices that ignore the values, and of unordered operands that are shuffled.
    pub deviation: f64,
    /// For each point, where it and all inside it stand in post-order.
    extents: Vec<Range<usize>>,
    /// By position in post-order: the visible points that no run has entered.
    unrun: FixedBitSet,
    entered: usize,
    /// By an arm's body.
    histories: Vec<History>,
    last_choice: Option<Point>,
}

impl Explorer {
    pub fn new(program: &Program, seed: u64) -> Self {
        let mut extents = vec![0..0; program.point_count()];
        let mut unrun = FixedBitSet::with_capacity(program.points().len());
        for (position, &point) in program.points().iter().enumerate() {
            let first = match *program.form(point) {
                Form::Abstraction(function) => Some(program.function(function).body),
                ref form => form.operands().first().copied(),
            };
            let start = first.map_or(position, |first| extents[first.index()].start);
            extents[point.index()] = start..position + 1;
            unrun.set(position, program.site(point).is_some());
        }
        Self {
            rng: Rng::with_seed(seed),
            deviation: 0.0,
            extents,
            unrun,
            entered: 0,
            histories: vec![History::default(); program.point_count()],
            last_choice: None,
        }
    }

    pub(super) fn enter(&mut self, point: Point) {
        let position = self.extents[point.index()].end - 1;
        self.entered += usize::from(self.unrun[position]);
        self.unrun.remove(position);
    }

    /// How many visible points have been entered.
    pub(super) fn progress(&self) -> usize {
        self.entered
    }

    pub(super) fn has_unrun(&self, within: Point) -> bool {
        self.unrun.contains_any_in_range(self.extents[within.index()].clone())
    }

    pub(super) fn deviates(&mut self) -> bool {
        self.deviation > 0.0 && self.rng.f64() < self.deviation
    }

    /// The position of one of the arms' bodies. A run that `hurries` favours small ones, which end
    /// recursions.
    pub(super) fn choose(&mut self, bodies: &[Point], hurries: bool) -> Option<usize> {
        let mut total = 0.0;
        let mut chosen = None;
        for (position, &body) in bodies.iter().enumerate() {
            let History { taken, fatal } = self.histories[body.index()];
            let appeal = match hurries {
                true => (self.extents[body.index()].len() as f64).powi(-2),
                false if self.has_unrun(body) => 1.0 + NOVELTY / f64::from(1 + taken).sqrt(),
                false => 1.0,
            };
            let survival = f64::from(1 + taken.saturating_sub(fatal)) / f64::from(1 + taken);
            let weight = appeal * survival.powi(4);
            total += weight;
            if self.rng.f64() * total <= weight {
                chosen = Some(position);
            }
        }
        let body = bodies[chosen?];
        self.histories[body.index()].taken += 1;
        self.last_choice = Some(body);
        chosen
    }

    pub(super) fn blame_last_choice(&mut self) {
        if let Some(body) = self.last_choice.take() {
            self.histories[body.index()].fatal += 1;
        }
    }
}
