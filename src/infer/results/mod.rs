//! Reading the paper's relations off the rules' nodes and edges.

mod atoms;
mod graphs;

use std::cell::OnceCell;

use fixedbitset::FixedBitSet;
use petgraph::unionfind::UnionFind;

use super::closure::Closure;
use super::elements::{Elements, Names, Qualified};
use super::frame::Identity;
use super::link::Way;
use super::storage::{Numbering, Row};
use super::terms::{Mention, Node, Value};
use super::{Inference, stages};
use crate::groups::{Groups, sorted};
use crate::ir::Point;
use crate::relations::{Atom, Element, Relations};

/// `u^p`, with the point first.
pub type QualifiedAtom = (Point, Qualified);

/// What is built for the first question that needs it.
#[derive(Default)]
pub struct Tables {
    pub(super) aliases: OnceCell<crate::infer::stages::Aliases>,
    elements: OnceCell<Elements>,
    delta: OnceCell<Closure<QualifiedAtom>>,
    kappa: OnceCell<Closure<Qualified>>,
    /// With the states that each read finds, by its point.
    reaches: OnceCell<(Closure<QualifiedAtom>, Groups<Node>)>,
    located: OnceCell<FixedBitSet>,
}

/// The relations, with the locations of different calls apart. Lists are in no particular order.
#[derive(Clone, Copy)]
pub struct Results<'a> {
    inference: &'a Inference<'a>,
    /// Whether so few points will be asked about that nothing is worth keeping.
    is_one_question: bool,
}

impl<'a> Results<'a> {
    pub fn new(inference: &'a Inference<'a>) -> Self {
        Self { inference, is_one_question: false }
    }

    pub fn for_one_question(self) -> Self {
        Self { is_one_question: true, ..self }
    }

    fn elements(&self) -> &'a Elements {
        self.inference.tables.elements.get_or_init(|| Elements::new(&self.inference.linked))
    }

    pub fn names(&self) -> Names<'a> {
        Names::new(self.inference.program(), self.elements())
    }

    fn ask<M: Row>(&self, graph: &Closure<M>, starts: impl Iterator<Item = Node>) -> Vec<M> {
        if self.is_one_question { graph.search(starts) } else { graph.members(starts) }
    }

    pub fn delta(&self, of: impl Into<Mention>) -> Vec<QualifiedAtom> {
        let mention = of.into();
        if self.is_one_question {
            return self.delta_of_one(mention);
        }
        self.delta_graph().members(self.starts(mention))
    }

    pub fn delta_size(&self, point: Point) -> usize {
        if self.is_one_question {
            return self.delta(point).len();
        }
        self.delta_graph().count(self.starts(point.into()))
    }

    /// How many rows δ has at least, if it is plain that they are more than `limit`. In a large
    /// application, counting them would take more memory than there is.
    pub fn delta_rows_past(&self, limit: usize) -> Option<usize> {
        let points = self.inference.program().visible_points();
        let roots: Vec<_> = points.filter_map(|it| self.starts(it.into()).next()).collect();
        self.delta_graph().total_past(&roots, limit)
    }

    /// How many atoms there are in all δ together.
    pub fn atom_count(&self) -> usize {
        self.delta_graph().universe()
    }

    pub fn aliases(&self, of: impl Into<Mention>) -> Vec<Qualified> {
        self.ask(self.kappa_graph(), self.starts(of.into()))
    }

    pub fn kappa_size(&self, point: Point) -> usize {
        self.kappa_graph().count(self.starts(point.into()))
    }

    pub fn reaching(&self, read: Point) -> Vec<QualifiedAtom> {
        let (graph, states) = self.reaches_graph();
        self.ask(graph, states.get(read.index()).iter().copied())
    }

    pub fn reaching_size(&self, read: Point) -> usize {
        let (graph, states) = self.reaches_graph();
        graph.count(states.get(read.index()).iter().copied())
    }

    pub fn close_all(&self) {
        let (delta, kappa) = (self.delta_graph(), self.kappa_graph());
        for point in self.inference.program().visible_points() {
            delta.close(self.starts(point.into()));
            kappa.close(self.starts(point.into()));
        }
    }

    /// dom Γ, sorted.
    pub fn bindings(&self) -> Vec<QualifiedAtom> {
        let (Inference { linked, calls, timings, .. }, program) =
            (self.inference, self.inference.program());
        let variables =
            stages::bindings(timings, program, &linked.live_points(), &calls.runs).binds;
        let variables = variables.into_iter().filter(|it| program.variable(it.0).site.is_some());
        let variables =
            variables.filter_map(|(it, at)| Some((program.shown_as(at)?, Qualified::variable(it))));
        // A location that escapes is bound again in the frame where it ends.
        let locations = linked.visible_frames().flat_map(|frame| {
            let is_final = move |identity| match identity {
                Identity::Binding(_, cell) => {
                    matches!(frame.identity(cell.node()), Identity::Cell(value, _) if frame.image(value).is_none())
                }
                _ => true,
            };
            let finals = frame.bindings(&linked.shared).filter(move |&it| is_final(frame.identity(it)));
            finals.flat_map(move |node| self.binding_atoms(frame, node))
        });
        let held = sorted(self.inference.aliases().alias.iter().map(|it| Value::at(&it.1)));
        let foreign = held.into_iter().flat_map(|value| self.foreign_locations(value));
        sorted(variables.chain(locations).chain(foreign.filter_map(|it| Some((it.site()?, it)))))
    }

    /// κ⁰, each class sorted, after `rename` has said which elements count as one.
    pub fn classes(&self, rename: impl Fn(Qualified) -> Qualified) -> Vec<Vec<Qualified>> {
        let (linked, aliases) = (&self.inference.linked, self.inference.aliases());
        let (mut elements, first) = (Numbering::default(), linked.node_count());
        let mut index_of = |element| first + elements.insert(rename(element)).0;
        let bound = sorted(self.bindings().into_iter().map(|(_, element)| index_of(element)));
        let mut pairs: Vec<_> = aliases.alias.iter().map(|(a, b)| (a.index(), b.index())).collect();
        for node in sorted(aliases.alias.iter().flat_map(|&(a, b)| [a, b])) {
            let own =
                self.own_variable(node).into_iter().chain(self.own_locations(Value::at(&node)));
            pairs.extend(own.map(|element| (node.index(), index_of(element))));
        }
        let mut classes = UnionFind::<u32>::new(first + elements.len());
        pairs.into_iter().for_each(|(a, b)| _ = classes.union(a as u32, b as u32));
        let rows =
            sorted(bound.iter().map(|&it| (classes.find_mut(it as u32), elements.row(it - first))));
        let groups = rows.chunk_by(|a, b| a.0 == b.0);
        sorted(groups.map(|class| class.iter().map(|&(_, element)| element).collect()))
    }
}

fn plain(atoms: Vec<QualifiedAtom>) -> Vec<Atom> {
    sorted(atoms.into_iter().map(|(at, it)| Atom { element: it.element, at }))
}

impl Relations for Results<'_> {
    fn binds(&self) -> Vec<Atom> {
        plain(self.bindings())
    }

    fn before(&self) -> Vec<(Point, Point)> {
        let Inference { linked, calls, timings, .. } = self.inference;
        let opaque_calls = sorted(calls.others.iter().map(|it| it.0));
        let layout = &linked.shared.layout;
        sorted(
            stages::order(timings, layout, &linked.live_points(), &calls.runs, &opaque_calls)
                .before,
        )
    }

    fn calls(&self) -> Vec<(Point, Point)> {
        let (program, runs) = (self.inference.program(), self.inference.calls.runs.iter());
        let runs = runs.filter(|run| run.way != Way::Entered);
        sorted(runs.filter_map(|run| {
            Some((program.shown_as(run.point)?, program.function(run.function).point))
        }))
    }

    fn alias(&self) -> Vec<(Element, Element)> {
        let classes = self.classes(Qualified::in_any_call);
        sorted(
            classes.iter().flat_map(|class| class.iter().map(|it| (it.element, class[0].element))),
        )
    }

    fn reaches(&self, read: Point) -> Vec<Atom> {
        plain(self.reaching(read))
    }

    fn kappa(&self, point: Point) -> Vec<Element> {
        sorted(self.aliases(point).into_iter().map(|it| it.element))
    }

    fn depends(&self, point: Point) -> Vec<Atom> {
        plain(self.delta(point))
    }
}
