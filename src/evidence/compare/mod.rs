//! Holding the fast engine against the baselines and the one-page typing rules. [`compare`] is the
//! way in.
//!
//! It runs every engine on one program, counts the rows on which they differ, and holds each
//! against the same runs of the interpreter. [`Total`] adds up many such comparisons.

pub mod export;
mod random;
mod tally;
pub mod text;
mod total;

use std::hint::black_box;
use std::time::{Duration, Instant};

pub use super::rows::{Relation, Row};
pub use random::{Sample, compare_random};
pub use tally::{Count, Counts, Verdict};
pub use total::{EngineTotal, Total};

use self::tally::{Side, Tally};
use crate::evidence::baseline::{Baseline, Exceeded, Limits};
use crate::ir::{Form, Point, Program};
use crate::relations::{ElementNames, Relations};
use crate::{calculus, check, infer, typing};

/// The engines that take every program: flowlog first, then [`Baseline::ALL`].
pub fn engine_names() -> impl Iterator<Item = &'static str> {
    ["flowlog"].into_iter().chain(Baseline::ALL.map(Baseline::name))
}

/// Those engines and then the one-page typing rules, which take only small programs of the calculus.
fn compared_names() -> impl Iterator<Item = &'static str> {
    engine_names().chain(["typing-rules"])
}

/// Builds whatever an engine leaves until it is asked, so that a time covers the same work for each.
/// δ and κ are not listed, since that alone takes quadratic time: each engine holds them as sets.
pub fn complete<R: Relations>(program: &Program, found: R) -> R {
    black_box((found.binds(), found.before(), found.calls(), found.alias()));
    let is_read = |&point: &Point| matches!(program.form(point), Form::Get { .. });
    program.visible_points().filter(is_read).for_each(|read| drop(black_box(found.reaches(read))));
    found
}

/// Runs the fast engine up to where it holds all that [`complete`] asks for, and δ and κ.
pub fn infer_completely<'a>(
    program: &'a Program,
    options: &infer::Options,
) -> infer::Inference<'a> {
    let inference = infer::infer(program, options);
    inference.close_all();
    complete(program, inference.relations());
    inference
}

pub struct Settings {
    pub inference: infer::Options,
    /// For each baseline. The time also bounds the listing of rows.
    pub limits: Limits,
    /// How many runs of the interpreter the engines are held against, and their seed.
    pub runs: u32,
    pub seed: u64,
    /// How many differing rows to keep of each relation and side.
    pub examples: u64,
}

pub struct Comparison {
    pub name: String,
    pub monomorphic: bool,
    pub points: usize,
    /// Fewer than `points` if listing the rows of each point took too long.
    pub compared_points: usize,
    /// In the order of [`engine_names`], and then the typing rules if they take the program.
    pub engines: Vec<Result<Findings, Exceeded>>,
}

#[derive(Clone, Default)]
pub struct Findings {
    pub time: Duration,
    pub counts: Counts,
    /// How many rows that a run showed it lacks.
    pub missed: u64,
    pub examples: Vec<Example>,
}

/// A row that an engine should have, or on which it differs from flowlog.
#[derive(Clone)]
pub struct Example {
    pub kind: ExampleKind,
    pub relation: &'static str,
    pub row: String,
    pub place: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ExampleKind {
    OnlyFlowlog,
    OnlyBaseline,
    Missed,
}

impl ExampleKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::OnlyFlowlog => "only_flowlog",
            Self::OnlyBaseline => "only_baseline",
            Self::Missed => "missed",
        }
    }
}

impl Findings {
    /// Over all relations.
    pub fn count(&self) -> Count {
        let mut all = Count::default();
        self.counts.iter().for_each(|&count| all += count);
        all
    }
}

impl Comparison {
    fn finished(&self) -> impl Iterator<Item = &Findings> {
        self.engines.iter().flatten()
    }

    pub fn differs_in_the_fragment(&self) -> bool {
        self.monomorphic && self.finished().any(|it| it.count().verdict() != Verdict::Equal)
    }

    pub fn misses_a_row(&self) -> bool {
        self.finished().any(|findings| findings.missed > 0)
    }

    /// Whether some engine must be wrong.
    pub fn fails(&self) -> bool {
        self.differs_in_the_fragment() || self.misses_a_row()
    }

    pub fn flowlog_is_less_precise(&self) -> bool {
        self.finished().any(|findings| findings.count().only_flowlog > 0)
    }
}

/// Each engine is timed up to where it holds every relation, with δ and κ of every point.
pub fn compare(name: String, program: &Program, settings: &Settings) -> Comparison {
    let (inference, time) = timed(|| infer_completely(program, &settings.inference));
    let flowlog = inference.relations();
    crate::progress::phase("baselines", 0);
    let solutions = Baseline::ALL
        .map(|it| timed(|| it.solve(program, settings.limits).map(|it| complete(program, it))));
    let baselines = solutions.iter().map(|(solution, time)| match solution {
        Ok(solution) => Ok((solution as &dyn Relations, *time)),
        Err(exceeded) => Err(*exceeded),
    });
    let (typed, typing_time) = timed(|| typing::solve(program).map(|it| complete(program, it)));
    let typed = typed.iter().map(|solution| Ok((solution as &dyn Relations, typing_time)));
    let others: Vec<_> = baselines.chain(typed).collect();
    hold_against(name, program, (&flowlog, time), &others, settings)
}

/// What an engine found, and how long it took.
pub type Solved<'a> = (&'a dyn Relations, Duration);

/// Compares results that are already there.
pub fn hold_against(
    name: String,
    program: &Program,
    flowlog: Solved<'_>,
    baselines: &[Result<Solved<'_>, Exceeded>],
    settings: &Settings,
) -> Comparison {
    let finished: Vec<_> = baselines.iter().flatten().map(|&(found, _)| found).collect();
    let tallies =
        tally::tally(program, flowlog.0, &finished, settings.examples, settings.limits.time);
    let observed = check::observe(program, settings.runs, settings.seed);
    let names = ElementNames::new(program);
    let example = |kind, relation: Relation, row: Row| Example {
        kind,
        relation: relation.name(),
        row: row.text(program, &names),
        place: row.point().and_then(|it| program.site(it)).map(|it| program.sources.place(it)),
    };
    let findings = |(found, time): Solved<'_>, tally: Tally| {
        let missed = check::violations(program, &observed, found);
        let differing = tally.examples.into_iter().map(|(relation, side, row)| match side {
            Side::Flowlog => example(ExampleKind::OnlyFlowlog, relation, row),
            Side::Baseline => example(ExampleKind::OnlyBaseline, relation, row),
        });
        let first_missed = (missed.chunk_by(|one, next| one.relation == next.relation))
            .flat_map(|of_relation| of_relation.iter().take(settings.examples as usize))
            .map(|it| example(ExampleKind::Missed, it.relation, it.row));
        let examples = first_missed.chain(differing).collect();
        Findings { time, counts: tally.counts, missed: missed.len() as u64, examples }
    };
    let mut of_baselines = tallies.baselines.into_iter();
    let mut engines = vec![Ok(findings(flowlog, tallies.flowlog))];
    engines.extend(baselines.iter().map(|&solved| {
        Ok(findings(solved?, of_baselines.next().expect("one for each that finished")))
    }));
    Comparison {
        name,
        monomorphic: calculus::is_monomorphic(program),
        points: program.visible_points().count(),
        compared_points: tallies.points,
        engines,
    }
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let started = Instant::now();
    (work(), started.elapsed())
}
