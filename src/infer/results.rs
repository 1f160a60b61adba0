//! Reading the paper's relations off the rules' nodes and edges.

use std::cell::OnceCell;

use petgraph::unionfind::UnionFind;

use super::closure::Closure;
use super::elements::{Elements, Names, Qualified};
use super::facts::Role;
use super::storage::Numbering;
use super::terms::{Made, Node, Subject};
use super::{Inference, stages};
use crate::groups::{Groups, sorted};
use crate::ir::{Form, Point};
use crate::relations::{Atom, Element, Relations};

/// `u^p`, with the point first.
pub type QualifiedAtom = (Point, Qualified);

/// What is built for the first question that needs it.
#[derive(Default)]
pub struct Tables {
    elements: OnceCell<Elements>,
    delta: OnceCell<Rooted<QualifiedAtom>>,
    kappa: OnceCell<Rooted<Qualified>>,
    reaches: OnceCell<Rooted<QualifiedAtom>>,
}

/// A graph, and the further nodes at which a question starts.
pub struct Rooted<M> {
    pub closure: Closure<M>,
    pub roots: Groups<Node>,
}

/// The relations, with the locations of different calls apart. Lists are in no particular order.
#[derive(Clone, Copy)]
pub struct Results<'a> {
    inference: &'a Inference<'a>,
    /// Whether so few points will be asked about that nothing is worth keeping.
    is_one_question: bool,
}

fn by_node(pairs: &[(Node, Node)]) -> Groups<Node> {
    Groups::new(pairs.iter().map(|&(key, node)| (key.index(), node)))
}

impl<'a> Results<'a> {
    pub fn new(inference: &'a Inference<'a>) -> Self {
        Self { inference, is_one_question: false }
    }

    pub fn for_one_question(self) -> Self {
        Self { is_one_question: true, ..self }
    }

    fn elements(&self) -> &'a Elements {
        let Inference { facts, types, tables, .. } = self.inference;
        tables.elements.get_or_init(|| {
            Elements::new(
                facts,
                types.cell.iter().map(|row| row.0).filter(|cell| !facts.is_of_crowd(cell)),
            )
        })
    }

    pub fn element(&self, subject: Subject) -> Qualified {
        self.elements().of(&self.inference.facts, subject)
    }

    pub fn names(&self) -> Names<'a> {
        Names::new(self.inference.program(), self.elements())
    }

    pub fn delta_graph(&self) -> &'a Rooted<QualifiedAtom> {
        let Inference { facts, types, tables, .. } = self.inference;
        tables.delta.get_or_init(|| {
            let parts = self.inference.parts();
            let edges = types.depends.iter().chain(&parts.includes).copied();
            let atoms = types
                .atom
                .iter()
                .chain(&parts.atom)
                .map(|&(node, subject, at)| (node, (at, self.element(subject))));
            let closure = Closure::new(facts.node_count(), edges, atoms);
            Rooted { closure, roots: by_node(&parts.reports) }
        })
    }

    pub fn kappa_graph(&self) -> &'a Rooted<Qualified> {
        let Inference { facts, found, types, tables, timings, .. } = self.inference;
        tables.kappa.get_or_init(|| {
            let kappa = stages::kappa(timings, facts, found, types);
            let members = kappa.member.iter().map(|&(node, subject)| (node, self.element(subject)));
            let closure =
                Closure::new(facts.node_count(), kappa.comes_from.iter().copied(), members);
            Rooted { closure, roots: by_node(&kappa.holds_location) }
        })
    }

    /// Its roots are grouped by the point of the read.
    pub fn reaches_graph(&self) -> &'a Rooted<QualifiedAtom> {
        let Inference { facts, found, reached, tables, .. } = self.inference;
        tables.reaches.get_or_init(|| {
            let all_bindings =
                found.binding.iter().map(|&(binding, _, cell)| (cell.node(), binding));
            let bindings = found.binding.iter().map(|&(binding, write, cell)| {
                (binding, (facts.shown(&write), self.element(Subject::Cell(cell))))
            });
            let covered = found.covers.iter().map(|(all, cell)| (all.node(), cell.node()));
            let edges = reached.joins.iter().copied().chain(all_bindings).chain(covered);

            let states: Vec<_> = (reached.reaches.iter())
                .filter(|(read, ..)| !facts.is_inspection(read))
                .map(|(read, _, state)| (facts.shown(read).index(), *state))
                .collect();
            let closure = Closure::new(facts.node_count(), edges, bindings);
            Rooted { closure, roots: Groups::new(states.iter().copied()) }
        })
    }

    /// The nodes themselves, and the roots of their holders.
    pub fn starts<M>(
        &self,
        graph: &'a Rooted<M>,
        nodes: impl Iterator<Item = Node>,
    ) -> impl Iterator<Item = Node> {
        let facts = &self.inference.facts;
        nodes.flat_map(move |node| {
            let roots =
                facts.holder(&node).map_or(&[][..], |holder| graph.roots.get(holder.index()));
            std::iter::once(node).chain(roots.iter().copied())
        })
    }

    fn ask<M: super::storage::Row>(
        &self,
        graph: &Rooted<M>,
        starts: impl Iterator<Item = Node>,
    ) -> Vec<M> {
        if self.is_one_question {
            graph.closure.search(starts)
        } else {
            graph.closure.members(starts)
        }
    }

    /// δ of all the nodes together.
    pub fn delta(&self, nodes: impl Iterator<Item = Node>) -> Vec<QualifiedAtom> {
        let graph = self.delta_graph();
        self.ask(graph, self.starts(graph, nodes))
    }

    pub fn delta_size(&self, point: Point) -> usize {
        let graph = self.delta_graph();
        graph.closure.count(self.starts(graph, self.inference.nodes(point)))
    }

    /// How many atoms there are in all δ together.
    pub fn atom_count(&self) -> usize {
        self.delta_graph().closure.universe()
    }

    /// κ of all the nodes together.
    pub fn aliases(&self, nodes: impl Iterator<Item = Node>) -> Vec<Qualified> {
        let graph = self.kappa_graph();
        self.ask(graph, self.starts(graph, nodes))
    }

    pub fn kappa_size(&self, point: Point) -> usize {
        let graph = self.kappa_graph();
        graph.closure.count(self.starts(graph, self.inference.nodes(point)))
    }

    pub fn reaching(&self, read: Point) -> Vec<QualifiedAtom> {
        let graph = self.reaches_graph();
        self.ask(graph, graph.roots.get(read.index()).iter().copied())
    }

    pub fn reaching_size(&self, read: Point) -> usize {
        let graph = self.reaches_graph();
        graph.closure.count(graph.roots.get(read.index()).iter().copied())
    }

    pub fn close_all(&self) {
        let (delta, kappa) = (self.delta_graph(), self.kappa_graph());
        for point in self.inference.program().visible_points() {
            delta.closure.close(self.starts(delta, self.inference.nodes(point)));
            kappa.closure.close(self.starts(kappa, self.inference.nodes(point)));
        }
    }

    pub fn bindings(&self) -> Vec<QualifiedAtom> {
        sorted(self.inference.types.binds.iter().map(|&(subject, at)| (at, self.element(subject))))
    }

    /// κ⁰, each class sorted, after `rename` has said which elements count as one.
    pub fn classes(&self, rename: impl Fn(Qualified) -> Qualified) -> Vec<Vec<Qualified>> {
        let Inference { facts, types, .. } = self.inference;
        let mut elements = Numbering::default();
        let first = facts.node_count();
        let mut index_of = |subject| first + elements.insert(rename(self.element(subject))).0;
        let bound = sorted(types.binds.iter().map(|&(subject, _)| index_of(subject)));
        let mut classes = UnionFind::<u32>::new(first + bound.len());
        let mut unite = |a: usize, b: usize| classes.union(a as u32, b as u32);
        for &(a, b) in &types.alias {
            unite(a.index(), b.index());
            if let Some(Role::Variable(variable)) = facts.role(&a)
                && facts.is_named(&variable)
            {
                unite(a.index(), index_of(Subject::Variable(variable)));
            }
        }
        for &(cell, ..) in types.cell.iter().filter(|row| !facts.is_of_crowd(&row.0)) {
            unite(cell.index(), index_of(Subject::Cell(cell)));
        }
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
        let Inference { facts, found, timings, .. } = self.inference;
        sorted(stages::order(timings, facts, found).before)
    }

    fn calls(&self) -> Vec<(Point, Point)> {
        let Inference { facts, found, .. } = self.inference;
        let own = found.calls.iter().map(|(call, callee)| (*call, facts.function(callee)));
        let given = found.gives.iter().filter(|(value, _)| !facts.is_opaque(value));
        let given = given.flat_map(|&(value, to)| {
            self.inference.individuals(&[value]).into_iter().map(move |it| (it, to))
        });
        let handed = given.filter_map(|(value, receiver)| {
            match (facts.made(&value), facts.form_at(&receiver.node())?) {
                (Made::Closure(function), Form::Application { .. }) => {
                    Some((receiver.node(), function))
                }
                _ => None,
            }
        });
        let visible = own.chain(handed).filter(|&(_, function)| !facts.program.is_hidden(function));
        sorted(
            visible.map(|(call, function)| {
                (facts.shown(&call), facts.program.function(function).point)
            }),
        )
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
        sorted(self.aliases(self.inference.nodes(point)).into_iter().map(|it| it.element))
    }

    fn depends(&self, point: Point) -> Vec<Atom> {
        plain(self.delta(self.inference.nodes(point)))
    }
}
