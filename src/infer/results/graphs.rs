//! The graphs whose closures are δ, κ and the reaching bindings.
//!
//! Those of δ and κ have two vertices for each node, one for each way that a search can visit it.
//! A third stands for the values of a holder: for δ with all their immutable parts, and for κ as
//! locations.

use fixedbitset::FixedBitSet;

use super::{QualifiedAtom, Results};
use crate::groups::{Groups, sorted};
use crate::infer::frame::Identity;
use crate::infer::link::{Direction, reach};
use crate::infer::terms::{Edge, Mention, Node, Value, Visit};
use crate::infer::{Closure, Inference, Qualified, Search};

fn vertex(visit: Visit) -> Node {
    Node::new(visit.index())
}

impl<'a> Results<'a> {
    fn values_vertex(&self, holder: Node) -> Node {
        holder.plus(2 * self.inference.linked.node_count())
    }

    /// The vertex of a point or a variable itself, and that of its values.
    pub fn starts(&self, mention: Mention) -> impl Iterator<Item = Node> + use<> {
        let node = self.inference.node(mention);
        let holder = node.and_then(|node| self.inference.linked.holder(node));
        let own = node.map(|node| vertex(Visit::free(node)));
        own.into_iter().chain(holder.map(|holder| self.values_vertex(holder)))
    }

    /// The node of each point and variable that results name.
    pub fn visible_nodes(&self) -> Vec<Node> {
        let (inference, program) = (self.inference, self.inference.program());
        let points = program.visible_points().filter_map(|point| inference.node(point));
        let variables = inference.linked.visible_frames().flat_map(|frame| {
            frame
                .nodes()
                .map(move |it| frame.global(it.0))
                .filter(|&it| self.own_variable(it).is_some())
        });
        points.chain(variables).collect()
    }

    /// What is reported for a node includes the δ of the parts of its values. This gives the edges
    /// from each holder to those whose values it includes, and from each value to its parts.
    pub fn parts_below(&self, nodes: &[Node]) -> [Vec<(Node, Node)>; 2] {
        let linked = &self.inference.linked;
        let (mut includes, mut parts) = (Vec::new(), Vec::new());
        reach(nodes.iter().filter_map(|&node| linked.holder(node)).collect(), |holder| {
            let (value, first) = (Value::at(&holder), includes.len());
            let values =
                linked.values(holder).iter().map(|it| it.node()).filter(|&it| it != holder);
            let inner = linked.parts(value).iter().filter_map(|&part| linked.holder(part));
            let callers = linked.is_incomplete(value).then(|| linked.images_of(value));
            includes.extend(
                values.chain(inner).chain(callers.into_iter().flatten()).map(|it| (holder, it)),
            );
            parts.extend(linked.parts(value).iter().map(|&part| (holder, part)));
            includes[first..].iter().map(|it| it.1).collect::<Vec<_>>().into_iter()
        });
        [includes, parts]
    }

    /// The search for the δ of some nodes and of their parts.
    pub fn search_delta(&self, nodes: &[Node], parts: &[(Node, Node)]) -> Search {
        let starts: Vec<_> = nodes.iter().copied().chain(parts.iter().map(|it| it.1)).collect();
        let graph = self.inference.linked.graph(Direction::Backward);
        self.inference.search(&graph.view(Edge::is_in_delta), &starts)
    }

    pub(super) fn delta_of_one(&self, mention: Mention) -> Vec<QualifiedAtom> {
        let nodes = Vec::from_iter(self.inference.node(mention));
        let [_, parts] = self.parts_below(&nodes);
        let reached =
            sorted(self.search_delta(&nodes, &parts).reached.iter().map(|it| it.0.node()));
        let atoms: rustc_hash::FxHashSet<_> =
            reached.into_iter().flat_map(|node| self.own_atoms(node)).collect();
        atoms.into_iter().collect()
    }

    pub fn delta_graph(&self) -> &'a Closure<QualifiedAtom> {
        self.inference.tables.delta.get_or_init(|| {
            let nodes = self.visible_nodes();
            let [includes, parts] = self.parts_below(&nodes);
            let Search { reached, step, .. } = self.search_delta(&nodes, &parts);
            let steps = step.iter().map(|&(from, to, _)| (vertex(from), vertex(to)));
            let includes =
                includes.iter().map(|&(a, b)| (self.values_vertex(a), self.values_vertex(b)));
            let parts = parts
                .iter()
                .map(|&(value, part)| (self.values_vertex(value), vertex(Visit::free(part))));
            let atoms = reached.iter().flat_map(|&(visit,)| {
                self.own_atoms(visit.node()).into_iter().map(move |atom| (vertex(visit), atom))
            });
            Closure::new(
                3 * self.inference.linked.node_count(),
                steps.chain(includes).chain(parts),
                atoms,
            )
        })
    }

    /// Whether the node may be a location.
    pub fn is_located(&self, node: Node) -> bool {
        let Inference { linked, tables, .. } = self.inference;
        let aliases = self.inference.aliases();
        let located = tables
            .located
            .get_or_init(|| aliases.located.iter().map(|it| it.0.index()).collect::<FixedBitSet>());
        linked.holder(node).is_some_and(|holder| located.contains(holder.index()))
    }

    /// The edges from a holder to all that it may be, of which some are locations.
    pub fn may_be(&self) -> impl Iterator<Item = (Node, Node)> + Clone + use<'a> {
        self.inference.aliases().may_be.iter().copied()
    }

    /// κ has the locations that a value may be, and the variables that it was copied through.
    pub fn kappa_graph(&self) -> &'a Closure<Qualified> {
        let Inference { linked, tables, .. } = self.inference;
        tables.kappa.get_or_init(|| {
            let mut starts = self.visible_nodes();
            starts.retain(|&node| self.is_located(node));
            let copies = linked.graph(Direction::Backward).view(|edge| edge == Edge::Copy);
            let Search { reached, step, .. } = self.inference.search(&copies, &starts);
            let steps = step.iter().map(|&(from, to, _)| (vertex(from), vertex(to)));
            let may_be = self.may_be().map(|(a, b)| (self.values_vertex(a), self.values_vertex(b)));
            let variables = reached.iter().filter_map(|&(visit,)| {
                Some((
                    vertex(visit),
                    self.own_variable(visit.node()).filter(|_| self.is_located(visit.node()))?,
                ))
            });
            let locations = sorted(linked.final_locations()).into_iter().flat_map(|value| {
                self.own_locations(value)
                    .into_iter()
                    .map(move |it| (self.values_vertex(value.node()), it))
            });
            Closure::new(3 * linked.node_count(), steps.chain(may_be), variables.chain(locations))
        })
    }

    /// The states and the bindings of all cells, and the states that each point reads.
    pub fn reaches_graph(&self) -> &'a (Closure<QualifiedAtom>, Groups<Node>) {
        let Inference { linked, tables, .. } = self.inference;
        tables.reaches.get_or_init(|| {
            let (mut edges, mut atoms, mut states) = (Vec::new(), Vec::new(), Vec::new());
            for frame in linked.visible_frames() {
                edges.extend(
                    frame.solution.joins.iter().map(|it| (frame.global(it.0), frame.global(it.1))),
                );
                for local in frame.bindings(&linked.shared) {
                    let (node, own) = (frame.global(local), self.binding_atoms(frame, local));
                    match frame.identity(local) {
                        Identity::Binding(_, cell) => edges.push((frame.global(cell.node()), node)),
                        _ => states.extend(own.iter().map(|&(call, _)| (call.index(), node))),
                    }
                    atoms.extend(own.into_iter().map(|atom| (node, atom)));
                }
                let reads = frame.solution.reaches.iter().map(|it| it.0);
                for node in sorted(reads.chain(frame.solution.lookups.iter().map(|it| it.0))) {
                    for read in linked.shown(frame, node) {
                        states.extend(
                            frame.reaches(node).iter().map(|it| (read.index(), frame.global(it.2))),
                        );
                    }
                }
            }
            let closure =
                Closure::new(linked.node_count(), edges.iter().copied(), atoms.into_iter());
            (closure, Groups::new(states.iter().copied()))
        })
    }
}
