//! The engine: facts in, rules run, relations out. [`infer`] is the way in.
//!
//! Each function is inferred once, callees first, and gets a summary that its callers copy. The top
//! level comes last, and with it whatever the outside calls. The frames are then linked into one
//! graph of direct edges, and each question is a search in that graph.

mod closure;
mod elements;
pub(crate) mod frame;
pub(crate) mod layout;
pub(crate) mod link;
mod results;
mod reuse;
mod solve;
mod stages;
pub(crate) mod storage;
pub(crate) mod summary;
pub(crate) mod terms;

use std::sync::OnceLock;

use rayon::prelude::*;

use crate::ir::{FunctionId, Program};
use crate::progress;
use crate::timings::Timings;
pub(crate) use closure::Closure;
pub(crate) use elements::{Names, Qualified};
use frame::Shared;
pub(crate) use layout::Watch;
use layout::{Layout, Marks, Schedule};
use link::{Calls, Linked, View};
pub(crate) use results::Results;
use reuse::Reuse;
use solve::{Solution, solve};
pub(crate) use stages::{Search, search};
use terms::{Mention, Node};

/// A wave with fewer points is done sooner than threads could share it.
const POINTS_WORTH_SHARING: usize = 400;

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Has no effect, since calls are told apart in a program of any size.
    pub budget: Option<usize>,
}

/// The work was dropped, since the program has changed.
#[derive(Debug)]
pub(crate) struct Outdated;

/// The fixpoint of the rules on one program.
pub struct Inference<'a> {
    pub(crate) linked: Linked<'a>,
    pub(crate) watch: Watch,
    pub(crate) calls: Calls,
    pub(crate) timings: Timings,
    tables: results::Tables,
}

/// Infers calls, aliases, reaching bindings and every direct dependency.
pub fn infer<'a>(program: &'a Program, _options: &Options) -> Inference<'a> {
    Inference::whole(program, Timings::default())
}

impl<'a> Inference<'a> {
    /// With κ and κ⁰, which [`Self::new`] leaves to the first question that needs them.
    pub(crate) fn whole(program: &'a Program, timings: Timings) -> Self {
        let inference = Self::new(program, Watch::default(), timings);
        inference.timings.phase("aliases", || inference.aliases());
        inference
    }

    pub(crate) fn new(program: &'a Program, watch: Watch, timings: Timings) -> Self {
        Self::after(None, &|| false, program, watch, timings).expect("it is never outdated")
    }

    /// Takes over what it can from the inference of an earlier version, whose ids the program has.
    /// If the result is no longer wanted, it gives up between two waves and leaves that one whole.
    pub(crate) fn after(
        earlier: Option<&mut Inference>,
        is_outdated: &(dyn Fn() -> bool + Sync),
        program: &'a Program,
        mut watch: Watch,
        timings: Timings,
    ) -> Result<Self, Outdated> {
        watch.targets = crate::groups::sorted(watch.targets);
        let shared = timings.phase("layout", || {
            let layout = Layout::new(program);
            let (schedule, marks) = (Schedule::new(&layout), Marks::new(&layout, &watch));
            let summaries = (0..program.function_count()).map(|_| OnceLock::new()).collect();
            Shared { layout, schedule, marks, summaries }
        });
        let reuse = earlier.and_then(|earlier| Reuse::new(earlier, &shared, &watch));
        let solve = |function| {
            let anew = || solve(&shared, &timings, function);
            reuse.as_ref().map_or_else(anew, |reuse| reuse.solve(&shared, function, anew))
        };
        let mut frames =
            timings.phase("functions", || solve_functions(&shared, &solve, is_outdated))?;
        frames[FunctionId::TOP_LEVEL.index()] =
            timings.phase("top level", || solve(FunctionId::TOP_LEVEL));
        reuse.into_iter().for_each(|reuse| reuse.finish(&mut frames));
        let (calls, linked) = timings.phase("linking", || {
            let mut linked = Linked::new(shared, frames);
            let liveness = stages::linking(&timings, &linked);
            linked.keep_live(&liveness.live, &liveness.runs);
            (Calls::new(&linked), linked)
        });
        Ok(Self { linked, watch, calls, timings, tables: results::Tables::default() })
    }

    /// Π, κ, κ⁰, δ and the rest, with the calls of each function taken together.
    pub fn relations(&self) -> impl crate::relations::Relations {
        self.results()
    }

    /// Builds δ and κ of every point, as sets that share their common parts.
    pub fn close_all(&self) {
        self.results().close_all();
    }

    pub(crate) fn results(&self) -> Results<'_> {
        Results::new(self)
    }

    fn aliases(&self) -> &stages::Aliases {
        self.tables.aliases.get_or_init(|| stages::aliases(&self.timings, &self.linked))
    }

    pub(crate) fn program(&self) -> &'a Program {
        self.linked.shared.layout.program
    }

    /// The node of a point or a variable, if its function may run.
    pub(crate) fn node(&self, of: impl Into<Mention>) -> Option<Node> {
        self.linked.node(of.into())
    }

    /// All that the starts lead to, along paths on which each return matches its call.
    pub(crate) fn search(&self, graph: &View, starts: &[Node]) -> Search {
        stages::search(&self.timings, graph, starts)
    }
}

/// The functions of one wave need nothing of each other, so threads change no result.
fn solve_functions(
    shared: &Shared,
    solve: &(impl Fn(FunctionId) -> Solution + Sync),
    is_outdated: &(dyn Fn() -> bool + Sync),
) -> Result<Vec<Solution>, Outdated> {
    let size = |function: &FunctionId| shared.layout.points.get(function.index()).len();
    let waves = &shared.schedule.waves;
    progress::phase("functions", waves.iter().flatten().map(size).sum::<usize>() as u64);
    let solved = |function: &FunctionId| {
        let solution = solve(*function);
        progress::advance(size(function) as u64);
        (*function, solution)
    };
    let mut frames: Vec<_> = shared.summaries.iter().map(|_| Solution::default()).collect();
    for wave in waves {
        let solutions: Vec<_> = match wave.iter().map(size).sum::<usize>() {
            ..POINTS_WORTH_SHARING => wave.iter().map(solved).collect(),
            _ => wave.par_iter().map(solved).collect(),
        };
        solutions.into_iter().for_each(|(function, solution)| frames[function.index()] = solution);
        if is_outdated() {
            return Err(Outdated);
        }
    }
    Ok(frames)
}
