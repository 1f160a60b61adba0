//! The rows that runs have witnessed.

use rustc_hash::FxHashSet;

use crate::evidence::interpreter::atoms::Atoms;
use crate::evidence::interpreter::value::Held;
use crate::evidence::interpreter::{Kept, Observer, SetId, Sets, Stop};
use crate::evidence::rows::{Relation, Row};
use crate::ir::{FunctionId, Point, Program, VariableId};
use crate::relations::{Atom, Element, Location};

/// What was seen at one point.
#[derive(Default)]
struct Sightings {
    has_run: bool,
    depends: Gathered,
    aliases: Gathered,
    locations: FxHashSet<Location>,
    reaches: FxHashSet<Atom>,
}

#[derive(Default)]
struct Gathered {
    in_this_run: FxHashSet<SetId>,
    in_earlier_runs: Kept,
}

pub struct Observations {
    /// For each run, what ended it early.
    pub endings: Vec<Option<Stop>>,
    sets: Sets,
    points: Vec<Sightings>,
    binds: FxHashSet<Atom>,
    before: FxHashSet<(Point, Point)>,
    calls: FxHashSet<(Point, Point)>,
    holds: FxHashSet<(VariableId, Location)>,
}

/// How many of some visible points have finished in a run.
#[derive(Clone, Copy, Debug, Default, serde::Serialize)]
pub struct Coverage {
    pub ran: usize,
    pub total: usize,
}

impl std::ops::AddAssign for Coverage {
    fn add_assign(&mut self, other: Self) {
        self.ran += other.ran;
        self.total += other.total;
    }
}

impl Observations {
    pub(super) fn new(program: &Program) -> Self {
        Self {
            endings: Vec::new(),
            sets: Sets::default(),
            points: (0..program.point_count()).map(|_| Sightings::default()).collect(),
            binds: FxHashSet::default(),
            before: FxHashSet::default(),
            calls: FxHashSet::default(),
            holds: FxHashSet::default(),
        }
    }

    /// Leaves the next run all of its memory.
    pub(super) fn end_run(&mut self, ending: Option<Stop>) {
        self.endings.push(ending);
        for atoms in self.points.iter_mut().flat_map(|it| [&mut it.depends, &mut it.aliases]) {
            self.sets.keep(std::mem::take(&mut atoms.in_this_run), &mut atoms.in_earlier_runs);
        }
        self.sets.clear();
    }

    pub fn has_run(&self, point: Point) -> bool {
        self.points[point.index()].has_run
    }

    /// Of all points, and of those in the bodies of functions.
    pub fn coverage(&self, program: &Program) -> [Coverage; 2] {
        let [mut all, mut in_functions] = [Coverage::default(); 2];
        for point in program.visible_points() {
            let one = Coverage { ran: usize::from(self.has_run(point)), total: 1 };
            all += one;
            if program.owner(point) != FunctionId::TOP_LEVEL {
                in_functions += one;
            }
        }
        [all, in_functions]
    }

    /// The rows that were seen, sorted, as [`Relation::rows`] lists them. Those of `alias` pair a
    /// variable with a location that it held.
    pub fn rows(&self, relation: Relation, point: Point) -> Vec<Row> {
        let seen = &self.points[point.index()];
        let pair = |&(first, second): &(Point, Point)| Row::Points(first, second);
        let atoms = |seen: &Gathered| self.sets.kept_atoms(&seen.in_earlier_runs).into_iter();
        let mut rows: Vec<_> = match relation {
            Relation::Binds => self.binds.iter().copied().map(Row::Binds).collect(),
            Relation::Before => self.before.iter().map(pair).collect(),
            Relation::Calls => self.calls.iter().map(pair).collect(),
            Relation::Alias => (self.holds.iter())
                .map(|&(holder, held)| {
                    Row::Aliases(Element::Variable(holder), Element::Location(held))
                })
                .collect(),
            Relation::Reaches => seen.reaches.iter().map(|&it| Row::AtomAt(point, it)).collect(),
            Relation::Kappa => (atoms(&seen.aliases).map(|binding| binding.element))
                .chain(seen.locations.iter().copied().map(Element::Location))
                .map(|element| Row::ElementAt(point, element))
                .collect(),
            Relation::Depends => atoms(&seen.depends).map(|it| Row::AtomAt(point, it)).collect(),
        };
        rows.sort_unstable();
        rows.dedup();
        rows
    }
}

impl Observer for Observations {
    fn bound(&mut self, binding: Atom, _: Atoms, _: Option<Point>) {
        self.binds.insert(binding);
    }

    fn bytes(&self) -> usize {
        self.sets.bytes()
    }

    fn finished(&mut self, point: Point, result: Held, depends: Atoms) {
        let seen = &mut self.points[point.index()];
        seen.has_run = true;
        seen.depends.in_this_run.insert(self.sets.intern(depends));
        let mut locations = result.value.locations().peekable();
        if locations.peek().is_some() {
            seen.locations.extend(locations);
            seen.aliases.in_this_run.insert(self.sets.intern(result.aliases));
        }
    }

    fn stepped(&mut self, point: Point, next: Point) {
        self.before.insert((point, next));
    }

    fn holds(&mut self, variable: VariableId, location: Location) {
        self.holds.insert((variable, location));
    }

    fn read(&mut self, read: Point, binding: Atom) {
        self.points[read.index()].reaches.insert(binding);
    }

    fn called(&mut self, application: Point, abstraction: Point) {
        self.calls.insert((application, abstraction));
    }
}
