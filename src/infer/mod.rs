//! Facts in, rules run, relations out. [`infer`] is the way in.

mod closure;
mod elements;
pub(crate) mod facts;
mod results;
mod stages;
pub(crate) mod storage;
pub(crate) mod terms;

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use crate::groups::Groups;
use crate::ir::Program;
use crate::timings::Timings;
pub(crate) use closure::Closure;
pub(crate) use elements::{Names, Qualified};
use facts::{Admissions, Facts, Timeline};
pub(crate) use results::Results;
use stages::{Control, Found, Parts, Reached, Scope, Types};
use terms::{Instance, Mention, Node, Value};

/// The default budget is this and the size of the program, up to the most.
const BASE_BUDGET: usize = 100_000;
const MOST_BUDGET: usize = 400_000;
/// How often values may be carried, for each occurrence of the program and of the budget.
const WORK_PER_OCCURRENCE: usize = 16;
/// What is left of the budget after an attempt that took more work: one part in so many.
const RETREAT: usize = 8;
/// Rounds go on while they remove values, until they have covered this many nodes in all.
const NODES_OF_ALL_ROUNDS: usize = 1_000_000;
const MIN_ROUNDS: usize = 2;

#[derive(Clone, Debug, Default, clap::Args)]
#[group(skip)]
pub struct Options {
    /// How many occurrences may be analysed again to tell calls apart; 0 merges a function's calls
    /// [default: the program's size plus 100000, at most 400000]
    #[arg(long, value_name = "N")]
    pub budget: Option<usize>,
    /// Form crowds in a program of any size, so that tests can reach the rules about them
    #[arg(long, hide = true)]
    crowds_at_once: bool,
}

/// The fixpoint of the rules on one program.
pub struct Inference<'a> {
    pub(crate) facts: Facts<'a>,
    pub(crate) found: Found,
    pub(crate) scope: Scope,
    pub(crate) reached: Reached,
    pub(crate) types: Types,
    pub(crate) budget: usize,
    pub(crate) timings: Timings,
    /// By function.
    instances: Groups<Instance>,
    /// By crowd.
    absorbed: OnceCell<Groups<Value>>,
    parts: OnceCell<Parts>,
    control: OnceCell<Control>,
    tables: results::Tables,
}

/// Infers calls, aliases, reaching bindings and every direct dependency.
pub fn infer<'a>(program: &'a Program, options: &Options) -> Inference<'a> {
    Inference::new(program, options, &[], Timings::default())
}

impl<'a> Inference<'a> {
    /// Each call of a function that an `observed` point or variable holds inspects its arguments.
    pub(crate) fn new(
        program: &'a Program,
        options: &Options,
        observed: &[Mention],
        timings: Timings,
    ) -> Self {
        let (facts, mut found, budget) = first_round(program, options, &timings);
        let places = observed.iter().map(|&it| facts.place_of(it));
        let observed = Groups::new(places.map(|place| (facts.owner(place).index(), place)));
        let mut rounds_left = (NODES_OF_ALL_ROUNDS / facts.node_count()).max(MIN_ROUNDS);
        facts.allow_work(affordable_work(program, budget));
        let (scope, reached) = loop {
            let mut scope = stages::effects(&timings, &facts, &found, &observed);
            let timeline = Timeline::new(std::mem::take(&mut scope.change));
            let reached = stages::reaching(&timings, &facts, &found, &scope, &timeline);
            rounds_left -= 1;
            if rounds_left == 0
                || !found.absorbs.is_empty()
                || stages::rounds(&timings, &facts, &found, &reached).stale.is_empty()
            {
                break (scope, reached);
            }
            facts.start_round();
            let narrower = stages::values(&timings, &facts, &reached);
            if !facts.was_affordable() {
                break (scope, reached);
            }
            found = narrower;
        };
        let types = stages::types(&timings, &facts, &found, &scope, &reached);
        let instances =
            Groups::new(found.instance.iter().map(|(i,)| (facts.function(i).index(), *i)));
        Self {
            facts,
            found,
            scope,
            reached,
            types,
            budget,
            timings,
            instances,
            absorbed: OnceCell::new(),
            parts: OnceCell::new(),
            control: OnceCell::new(),
            tables: results::Tables::default(),
        }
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

    pub(crate) fn program(&self) -> &'a Program {
        self.facts.program
    }

    /// The nodes of a point or a variable, one in each instance that may run.
    pub(crate) fn nodes(&self, of: impl Into<Mention>) -> impl Iterator<Item = Node> {
        let place = self.facts.place_of(of.into());
        let instances = self.instances.get(self.facts.owner(place).index());
        instances.iter().map(move |instance| self.facts.node(instance, place))
    }

    /// The values, with those of each crowd in its place.
    pub(crate) fn individuals(&self, values: &[Value]) -> Vec<Value> {
        let absorbed = self.absorbed.get_or_init(|| {
            Groups::new(self.found.absorbs.iter().map(|&(crowd, it)| (crowd.index(), it)))
        });
        let (mut pending, mut crowds, mut found) =
            (values.to_vec(), FxHashSet::default(), Vec::new());
        while let Some(value) = pending.pop() {
            match absorbed.get(value.index()) {
                [] => found.push(value),
                more if crowds.insert(value) => pending.extend(more),
                _ => {}
            }
        }
        found
    }

    pub(crate) fn parts(&self) -> &Parts {
        self.parts.get_or_init(|| stages::parts(&self.timings, &self.facts, &self.found))
    }

    pub(crate) fn control(&self) -> &Control {
        let Self { timings, facts, found, scope, types, .. } = self;
        self.control.get_or_init(|| stages::control(timings, facts, found, scope, types))
    }
}

fn affordable_work(program: &Program, budget: usize) -> usize {
    let size = program.point_count() + BASE_BUDGET;
    size.saturating_add(budget).saturating_mul(WORK_PER_OCCURRENCE)
}

/// Many instances that then meet in a shared one cost the cube of their number, where fewer would
/// not. So the budget is lowered until the work stays in proportion, or nothing is left of it.
fn first_round<'a>(
    program: &'a Program,
    options: &Options,
    timings: &Timings,
) -> (Facts<'a>, Found, usize) {
    let size = program.point_count() + BASE_BUDGET;
    let mut budget = options.budget.unwrap_or(size.min(MOST_BUDGET));
    let work = affordable_work(program, budget);
    loop {
        let is_last = budget == 0;
        let admissions = Admissions::new(options.crowds_at_once);
        let facts = timings.phase("facts", || Facts::new(program, budget, admissions));
        facts.allow_work(if is_last { usize::MAX } else { work });
        let found = stages::values(timings, &facts, &Reached::default());
        if facts.was_affordable() {
            return (facts, found, budget);
        }
        budget = Some(budget / RETREAT).filter(|&rest| rest >= size / RETREAT.pow(2)).unwrap_or(0);
    }
}
