//! `edges.csv`: the direct edges of δ, from which one recursive query finds the δ of any point.
//!
//! The node of a visible point has the point's number. The others are numbered above those.

use std::io;

use super::csv::Rows;
use crate::groups::sorted;
use crate::infer::frame::Identity;
use crate::infer::summary::Port;
use crate::infer::terms::{Edge, Node};
use crate::infer::{Inference, Qualified};
use crate::ir::Point;

pub const HEADER: &[&str] = &["node", "depends_on", "kind", "call", "element", "at"];

/// In the order of their names.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Argument,
    Base,
    Copy,
    Data,
    Decision,
    Global,
    Part,
    Result,
    Summary,
    Values,
}

pub struct Edges<'a> {
    inference: &'a Inference<'a>,
    /// Each with the label of its call, if it crosses or passes one.
    edges: Vec<(u32, u32, Kind, Option<u32>)>,
    atoms: Vec<(u32, Point, Qualified)>,
}

impl<'a> Edges<'a> {
    pub fn new(inference: &'a Inference<'a>) -> Self {
        let (linked, program, results) =
            (&inference.linked, inference.program(), inference.results());
        let nodes = results.visible_nodes();
        let [includes, parts] = results.parts_below(&nodes);
        let search = results.search_delta(&nodes, &parts);
        let reached: fixedbitset::FixedBitSet =
            search.reached.iter().map(|it| it.0.node().index()).collect();

        let first =
            program.visible_points().map(|point| program.label(point)).max().unwrap_or(0) + 1;
        let mut numbers: Vec<_> = (first..).take(linked.node_count()).collect();
        for point in program.visible_points() {
            inference.node(point).inspect(|node| numbers[node.index()] = program.label(point));
        }
        let number = |node: Node| numbers[node.index()];
        let values = |holder: Node| first + (linked.node_count() + holder.index()) as u32;
        let call = |slot: Node| {
            let (frame, slot) = linked.locate(slot);
            let Identity::Slot(instance, _) = frame.identity(slot) else { return None };
            Some(program.label(frame.solution.instances[instance.index()]?.origin?))
        };

        let local =
            linked.local_edges().filter(|it| it.2.is_in_delta()).map(|(node, cause, edge)| {
                let kind = match edge {
                    Edge::Copy => Kind::Copy,
                    Edge::Base => Kind::Base,
                    Edge::Decision => Kind::Decision,
                    _ => Kind::Data,
                };
                (node, cause, kind, None)
            });
        let crossings = linked.crossings().map(|it| {
            let kind = match it.port {
                _ if it.is_only_call => Kind::Copy,
                Port::In => Kind::Argument,
                _ => Kind::Result,
            };
            (it.edge().0, it.edge().1, kind, Some(it.slot))
        });
        let globals =
            linked.global_variables().map(|(free, global)| (free, global, Kind::Global, None));
        let summaries =
            search.summary.iter().map(|&(slot, other)| (slot, other, Kind::Summary, Some(slot)));
        let between_nodes = (local.chain(crossings).chain(globals).chain(summaries))
            .filter(|it| reached.contains(it.0.index()))
            .map(|(node, cause, kind, slot)| {
                (number(node), number(cause), kind, slot.and_then(call))
            });
        let points = program.visible_points().filter_map(|point| inference.node(point));
        let wholes = points.filter_map(|node| {
            Some((number(node), values(linked.holder(node)?), Kind::Values, None))
        });
        let includes =
            includes.iter().map(|&(whole, inner)| (values(whole), values(inner), Kind::Part, None));
        let parts =
            parts.iter().map(|&(value, part)| (values(value), number(part), Kind::Part, None));
        let atoms = reached.ones().map(Node::new).flat_map(|node| {
            results
                .own_atoms(node)
                .into_iter()
                .map(move |(at, element)| (number(node), at, element))
        });
        Self {
            inference,
            edges: sorted(between_nodes.chain(wholes).chain(includes).chain(parts)),
            atoms: sorted(atoms),
        }
    }

    pub fn row_count(&self) -> usize {
        self.edges.len() + self.atoms.len()
    }

    /// A node's atoms come before its edges, as they have no `depends_on`.
    pub fn write(&self, rows: &mut Rows) -> io::Result<()> {
        let (program, names) = (self.inference.program(), self.inference.results().names());
        let mut atoms = self.atoms.chunk_by(|a, b| a.0 == b.0).peekable();
        let mut write_atoms_until = |rows: &mut Rows, last: u32| {
            while let Some(own) = atoms.next_if(|own| own[0].0 <= last) {
                for (name, at) in
                    sorted(own.iter().map(|it| (names.name(it.2), program.label(it.1))))
                {
                    rows.add([&own[0].0.to_string(), "", "atom", "", &name, &at.to_string()])?;
                }
            }
            io::Result::Ok(())
        };
        for &(node, cause, kind, call) in &self.edges {
            write_atoms_until(rows, node)?;
            let call = call.map(|it| it.to_string()).unwrap_or_default();
            rows.add([&node.to_string(), &cause.to_string(), kind.name(), &call, "", ""])?;
        }
        write_atoms_until(rows, u32::MAX)
    }
}

impl Kind {
    fn name(self) -> &'static str {
        [
            "argument", "base", "copy", "data", "decision", "global", "part", "result", "summary",
            "values",
        ][self as usize]
    }
}
