//! Derivations from the fast engine, for ReScript and for large programs: [`trace`].
//!
//! The engine has an atom in δ(p) because a path of direct edges leads from `p` to it. The steps are
//! the nodes of that path that stand in the user's code. A path goes from a part of a record straight
//! to where the part is read, and what it does inside a model makes no step.

use rustc_hash::FxHashMap;

use super::search::Paths;
use super::tree::bound_by;
use super::{Derivation, Rule, Step, Subject, written};
use crate::groups::Groups;
use crate::infer::Inference;
use crate::infer::frame::Identity;
use crate::infer::link::{Direction, View};
use crate::infer::terms::{Edge, Node, Visit};
use crate::ir::{Form, Point, VariableId};
use crate::relations::{Atom, Element, Relations};
use crate::stack::grow;

/// A path through nested calls can be exponentially long, so later calls are passed in one step.
const MOST_CALLS_ENTERED: usize = 1_000;
/// A path from the point itself is preferred to one from a part of its value.
const COST_OF_A_PART: u64 = 1 << 32;

/// A derivation of `atom ∈ δ(point)`, if the engine has that.
pub fn trace(inference: &Inference, point: Point, atom: Atom) -> Option<Derivation> {
    let results = inference.results();
    let own = [inference.node(point)?];
    let [_, parts] = results.parts_below(&own);
    let search = results.search_delta(&own, &parts);
    let edges = Groups::new(search.step.iter().map(|&(from, to, _)| (from.index(), to)));
    let paths = Paths::from(None, |visit: &Option<Visit>| match visit {
        Some(visit) => edges.get(visit.index()).iter().map(|&next| (Some(next), 1)).collect(),
        None => {
            let starts = parts.iter().map(|it| (it.1, COST_OF_A_PART)).chain([(own[0], 0)]);
            starts.map(|(node, cost)| (Some(Visit::free(node)), cost)).collect()
        }
    });
    let has_atom = |node| atoms_of(inference, node).contains(&atom);
    let path = paths.back_from(|visit| visit.is_some_and(|it| has_atom(it.node())))?;

    let mut expansion = Expansion {
        graph: inference.linked.graph(Direction::Backward).view(Edge::is_in_delta),
        summaries: Groups::new(search.summary.iter().map(|&(slot, other)| (slot.index(), other))),
        entered: 0,
        nodes: Vec::new(),
    };
    expansion.append(path.flatten().map(|visit| visit.node()).collect());
    let mut writer = Writer::new(inference, atom);
    expansion.nodes.into_iter().for_each(|node| writer.add_node(node));
    writer.add_occurrence(point);
    Some(writer.derivation)
}

fn atoms_of(inference: &Inference, node: Node) -> Vec<Atom> {
    let atoms = inference.results().own_atoms(node).into_iter();
    atoms.map(|(at, qualified)| Atom { element: qualified.element, at }).collect()
}

/// Replaces each edge that passes a whole call by a path through the callee.
struct Expansion<'a> {
    graph: View<'a>,
    summaries: Groups<Node>,
    entered: usize,
    nodes: Vec<Node>,
}

impl Expansion<'_> {
    /// The edges run from each node to the one before it.
    fn append(&mut self, path: Vec<Node>) {
        let mut earlier = None;
        for node in path {
            let other =
                earlier.replace(node).filter(|it| self.summaries.get(node.index()).contains(it));
            if let Some(inner) = other.and_then(|other| self.through_callee(node, other)) {
                grow(|| self.append(inner));
            }
            self.nodes.push(node);
        }
    }

    fn through_callee(&mut self, slot: Node, other: Node) -> Option<Vec<Node>> {
        self.entered += 1;
        let entrance = self.graph.callee(&slot).filter(|_| self.entered <= MOST_CALLS_ENTERED)?;
        let exit = self.graph.beside(&entrance, &slot, &other);
        let paths = Paths::from(entrance, |node| {
            let calls = self.summaries.get(node.index()).iter().copied();
            self.graph.local(node).map(|it| it.0).chain(calls).map(|next| (next, 1)).collect()
        });
        Some(paths.back_from(|&node| node == exit)?.copied().collect())
    }
}

struct Writer<'a> {
    inference: &'a Inference<'a>,
    /// For each variable, the rule that binds it and the points at which it does.
    binders: FxHashMap<VariableId, (Rule, Vec<Point>)>,
    /// The tuple, record or constructor of which an occurrence is an immutable part.
    wholes: FxHashMap<Point, Point>,
    derivation: Derivation,
}

impl<'a> Writer<'a> {
    fn new(inference: &'a Inference<'a>, atom: Atom) -> Self {
        let program = inference.program();
        let (mut binders, mut wholes) = (FxHashMap::default(), FxHashMap::default());
        for &point in program.points() {
            let rule =
                Some(Rule::of(program, point)).filter(|&it| it != Rule::Abs).unwrap_or(Rule::App);
            binders.extend(bound_by(program, point).into_iter().map(|it| (it, (rule, Vec::new()))));
            if let (Form::Construct { parts, .. }, Some(_)) =
                (program.form(point), program.site(point))
            {
                let immutable = parts.iter().filter(|part| !part.mutable);
                wholes.extend(immutable.map(|part| (written(program, part.value), point)));
            }
        }
        for binding in inference.relations().binds() {
            if let Element::Variable(variable) = binding.element {
                binders.entry(variable).and_modify(|(_, points)| points.push(binding.at));
            }
        }
        Self { inference, binders, wholes, derivation: Derivation { atom, steps: Vec::new() } }
    }

    fn add_node(&mut self, node: Node) {
        let program = self.inference.program();
        match self.inference.linked.identity(node) {
            Identity::Point(point) if program.site(point).is_some() => self.add_occurrence(point),
            // An atom is introduced where it is used or read, so a binding is never the first step.
            _ if self.derivation.steps.is_empty() => {}
            Identity::Variable(variable) if program.variable(variable).site.is_some() => {
                self.enter_whole();
                let Some((rule, points)) = self.binders.get(&variable) else { return };
                let at = points
                    .iter()
                    .find(|&&at| points.len() == 1 || Some(at) == self.last_occurrence());
                if let Some(&at) = at {
                    self.add(
                        *rule,
                        Subject::Binding(Atom { element: Element::Variable(variable), at }),
                    );
                }
            }
            Identity::Binding(..) => {
                let (bindings, premise) = (atoms_of(self.inference, node), self.last_occurrence());
                let stores_premise = |it: &&Atom| {
                    program
                        .form(it.at)
                        .operands()
                        .iter()
                        .any(|&it| Some(written(program, it)) == premise)
                };
                if let Some(&binding) =
                    bindings.iter().find(|it| bindings.len() == 1 || stores_premise(it))
                {
                    self.add(Rule::of(program, binding.at), Subject::Binding(binding));
                }
            }
            _ => {}
        }
    }

    fn add_occurrence(&mut self, point: Point) {
        if self.last_occurrence() != Some(point) {
            self.enter_whole();
            self.add(Rule::of(self.inference.program(), point), Subject::Occurrence(point));
        }
    }

    /// Shows the data that a part is put into, which the path itself skips.
    fn enter_whole(&mut self) {
        if let Some(&whole) = self.last_occurrence().and_then(|part| self.wholes.get(&part)) {
            self.add(Rule::of(self.inference.program(), whole), Subject::Occurrence(whole));
        }
    }

    fn add(&mut self, rule: Rule, subject: Subject) {
        if self.derivation.steps.last().is_none_or(|last| last.subject != subject) {
            self.derivation.steps.push(Step { rule, subject });
        }
    }

    fn last_occurrence(&self) -> Option<Point> {
        match self.derivation.steps.last()?.subject {
            Subject::Occurrence(point) => Some(point),
            Subject::Binding(_) => None,
        }
    }
}
