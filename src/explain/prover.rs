//! Derivations for the calculus, read off the fixpoint of the one-page typing rules: [`Prover`].
//!
//! The rules record `uses(a, p)` wherever δ(p) includes δ(a). A derivation is a path of such rows,
//! from the rule that introduces the atom to the point that was asked about.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::search::Paths;
use super::{Derivation, Rule, Step, Subject};
use crate::groups::Groups;
use crate::ir::{Form, Point, Program};
use crate::relations::{Atom, Element};
use crate::stack::grow;
use crate::typing::Solution;

/// The rules let a value enter a function at one call and leave it at another. A reader would not,
/// so such a step costs more than any path without one.
const MISMATCHED_CALL: u64 = 1 << 32;
const REMEMBERED_CALLS: usize = 4;
/// The search goes on from a term under this many lists of open calls. One is enough to find a path.
const VISITS_OF_A_TERM: usize = 16;

pub struct Prover<'a> {
    program: &'a Program,
    solution: &'a Solution,
    /// Of each operand, and of each part of a tuple pattern.
    parents: FxHashMap<Point, Point>,
    uses: Groups<Point>,
    /// With the position of each row, which is above those of the rows that it was derived from.
    flows: Groups<(Point, usize)>,
    values: Groups<Point>,
    calls: FxHashSet<(Point, Point)>,
    /// By read or operation, the bindings of locations that it sees.
    seen: FxHashMap<Point, Vec<Atom>>,
}

/// Where the search stands on its way back from the conclusion.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Goal {
    term: Point,
    /// Whether an atom in a part of a tuple will do.
    with_parts: bool,
    /// The applications whose callees the search has entered, the latest last.
    calls: SmallVec<[Point; REMEMBERED_CALLS]>,
}

impl<'a> Prover<'a> {
    pub fn new(program: &'a Program, solution: &'a Solution) -> Self {
        let (rows, terms) = (&solution.rows, &solution.terms);
        let mut parents: FxHashMap<_, _> = rows.part.iter().map(|it| (it.2, it.0)).collect();
        for &point in program.points() {
            parents.extend(program.form(point).operands().into_iter().map(|it| (it, point)));
        }
        let values = Groups::new(rows.value.iter().map(|&(term, made)| (term.index(), made)));
        let inspected: FxHashSet<_> = (rows.inspects.iter())
            .flat_map(|&(operation, it)| {
                values.get(it.index()).iter().map(move |&v| (operation, v))
            })
            .collect();
        let by_operations = rows.latest.iter().filter(|it| inspected.contains(&(it.0, it.1)));
        let mut seen = FxHashMap::<_, Vec<_>>::default();
        for &(point, location, at) in rows.reaches.iter().chain(by_operations) {
            seen.entry(point).or_default().push(terms.atom(location, at));
        }
        let flows = rows.flows.iter().enumerate().map(|(rank, &(a, p))| (p.index(), (a, rank)));
        Self {
            program,
            solution,
            parents,
            uses: Groups::new(rows.uses.iter().map(|&(from, to)| (to.index(), from))),
            flows: Groups::new(flows),
            values,
            calls: rows.calls.iter().copied().collect(),
            seen,
        }
    }

    /// For each atom, a short derivation that it is in δ(point), if the rules have one.
    pub fn derive(&self, point: Point, atoms: &[Atom]) -> Vec<Option<Derivation>> {
        let mut visits = FxHashMap::<_, usize>::default();
        let start = Goal { term: point, with_parts: true, calls: SmallVec::new() };
        let paths = Paths::from(start, |goal| {
            let visits = visits.entry((goal.term, goal.with_parts)).or_default();
            *visits += 1;
            if *visits <= VISITS_OF_A_TERM { self.premises(goal) } else { Vec::new() }
        });
        let derive = |&atom: &Atom| {
            let goals = paths.back_from(|goal| self.introduces(goal.term, atom))?;
            let mut terms = Vec::new();
            self.spell_out(goals.map(|goal| goal.term).collect(), usize::MAX, &mut terms)?;
            Some(Derivation { atom, steps: self.steps(&terms)? })
        };
        atoms.iter().map(derive).collect()
    }

    fn introduces(&self, term: Point, atom: Atom) -> bool {
        match (self.form(term), atom.element) {
            (Some(&Form::Variable(used)), Element::Variable(it)) => term == atom.at && used == it,
            (Some(&Form::Get { target, .. }), Element::Location(it)) if term == atom.at => {
                self.values.get(target.index()).contains(&it.site)
            }
            _ => self.seen.get(&term).is_some_and(|bindings| bindings.contains(&atom)),
        }
    }

    fn premises(&self, goal: &Goal) -> Vec<(Goal, u64)> {
        let is_operation = matches!(self.form(goal.term), Some(Form::Operation { .. }));
        let mut premises = Vec::new();
        for &term in self.uses.get(goal.term.index()) {
            // An operation gets to the parts of a tuple through the tuple.
            if !(is_operation && self.tuple_of(term).is_some()) {
                let (calls, cost) = self.calls_at(term, goal);
                premises.push((Goal { term, with_parts: is_operation, calls }, cost));
            }
        }
        let values = self.values.get(goal.term.index()).iter().filter(|_| goal.with_parts);
        for &tuple in values.filter(|&&it| Rule::of(self.program, it) == Rule::Tuple) {
            let parts = self.program.form(tuple).operands().into_iter();
            premises.extend(parts.map(|term| (Goal { term, ..goal.clone() }, 1)));
        }
        premises
    }

    /// The calls that are open at a premise of the goal, and the cost of going there.
    fn calls_at(&self, premise: Point, goal: &Goal) -> (SmallVec<[Point; REMEMBERED_CALLS]>, u64) {
        let mut calls = goal.calls.clone();
        let is_call = |term| matches!(self.form(term), Some(Form::Application { .. }));
        let parent = self.parents.get(&premise).copied();
        if is_call(goal.term) && parent.is_none() {
            // From an application into the body of its callee.
            if calls.len() == REMEMBERED_CALLS {
                calls.remove(0);
            }
            calls.push(goal.term);
        } else if let Some(call) = parent.filter(|&it| is_call(it) && it != goal.term) {
            // From a parameter out to an argument. A captured parameter belongs to no open call.
            let callee = self.abstraction_with(goal.term);
            let is_open = calls
                .last()
                .zip(callee)
                .is_some_and(|(&open, it)| self.calls.contains(&(open, it)));
            if is_open && calls.pop() != Some(call) {
                return (SmallVec::new(), MISMATCHED_CALL);
            }
        }
        (calls, 1)
    }

    fn abstraction_with(&self, parameter: Point) -> Option<Point> {
        let Element::Variable(variable) = self.solution.terms.element(parameter) else {
            return None;
        };
        let mut functions = self.calls.iter().map(|&(_, abstraction)| abstraction);
        functions.find(|&it| {
            matches!(*self.program.form(it), Form::Abstraction(function)
                if self.program.function(function).parameters[0].variable == variable)
        })
    }

    /// Appends a path. Where it jumps from a part of a tuple to where that part is taken out, adds
    /// the way that the tuple went, by rows of `flows` that are older than the jump.
    fn spell_out(&self, path: Vec<Point>, below: usize, terms: &mut Vec<Point>) -> Option<()> {
        let mut part: Option<Point> = None;
        for term in path {
            match part.and_then(|part| Some((part, self.tuple_of(part)?))) {
                None => terms.push(term),
                Some((part, tuple)) => {
                    let jump = self.flows.get(term.index()).iter().find(|it| it.0 == part);
                    let (whole, below) = match jump {
                        Some(&(_, rank)) => (*self.parents.get(&term)?, rank),
                        None => (term, below),
                    };
                    let older = |term: &Point| {
                        let rows = self.flows.get(term.index()).iter();
                        rows.filter(|it| it.1 < below).map(|it| (it.0, 1)).collect()
                    };
                    let way =
                        Paths::from(whole, older).back_from(|&it| it == tuple)?.copied().collect();
                    grow(|| self.spell_out(way, below, terms))?;
                    terms.extend(jump.map(|_| term));
                }
            }
            part = Some(term);
        }
        Some(())
    }

    /// The patterns among the terms make no step, except that a variable's binder is a binding.
    fn steps(&self, terms: &[Point]) -> Option<Vec<Step>> {
        let step = |at, subject| Step { rule: Rule::of(self.program, at), subject };
        let mut steps: Vec<Step> = Vec::new();
        for &term in terms {
            let premise = steps.last().map(|step| step.subject.point());
            let around = premise.and_then(|premise| self.parents.get(&premise).copied());
            match (self.form(term), self.solution.terms.element(term)) {
                (None, element @ Element::Variable(_)) => {
                    steps.push(step(around?, Subject::Binding(Atom { element, at: premise? })));
                }
                (None, _) => {}
                (Some(_), _) => {
                    // A stored value gets to a read through the binding that stored it.
                    let mut seen = self.seen.get(&term).into_iter().flatten();
                    let stored = seen.find(|binding| Some(binding.at) == around);
                    steps.extend(stored.map(|&it| step(it.at, Subject::Binding(it))));
                    steps.push(step(term, Subject::Occurrence(term)));
                }
            }
        }
        Some(steps)
    }

    /// A pattern has none.
    fn form(&self, term: Point) -> Option<&'a Form> {
        (term.index() < self.program.point_count()).then(|| self.program.form(term))
    }

    /// The tuple of which the term is a part.
    fn tuple_of(&self, term: Point) -> Option<Point> {
        let parent = self.form(term).and(self.parents.get(&term).copied());
        parent.filter(|&it| Rule::of(self.program, it) == Rule::Tuple)
    }
}
