//! The paths that a named rule may give up, to have fewer false alarms. Some of them are real, so
//! the flows that this leaves out are counted, and no analysis or other question is narrowed.

use crate::infer::frame::Identity;
use crate::infer::link::Linked;
use crate::infer::terms::{Edge, Node};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Narrowing {
    /// Leaves out flows in which a part of a value is high only because the value is.
    pub whole_only: bool,
    /// Leaves out flows through a place where the contents of more values meet. 0 is no limit.
    pub max_mixed: usize,
    /// Leaves out flows through a place that gets its value from more others. 0 is no limit.
    pub max_merged: usize,
}

/// How many edges of each sort meet at a node.
#[derive(Clone, Copy, Default)]
struct Degree {
    contents: u32,
    causes: u32,
    effects: u32,
}

impl Narrowing {
    pub fn follows(self, edge: Edge) -> bool {
        !(self.whole_only && edge == Edge::Base)
    }

    /// The nodes that no path may pass. Each joins flows that hardly any run joins.
    pub fn hubs(self, linked: &Linked) -> Vec<Node> {
        if (self.max_mixed, self.max_merged) == (0, 0) {
            return Vec::new();
        }
        let exceeds = |count: usize, most: usize| most > 0 && count > most;
        let (degrees, mut hubs) = (degrees(linked), Vec::new());
        for frame in linked.frames() {
            // Among many gathered values nearly all come to one holder or another, so what is
            // written to one seems to come out of all.
            let is_gathered = |node: Node| matches!(frame.identity(node), Identity::Gathered(_));
            let gathered = frame.nodes().filter(|it| is_gathered(it.0)).count();
            let is_crowded = exceeds(gathered, self.max_mixed);
            hubs.extend(frame.nodes().filter_map(|(node, identity)| {
                let Degree { contents, causes, effects } = degrees[frame.global(node).index()];
                let is_memory = matches!(
                    identity,
                    Identity::Cell(..) | Identity::Lookup { .. } | Identity::Inherited(..)
                );
                let merged = if is_memory { causes } else { causes.min(effects) };
                let is_hub = exceeds(contents as usize, self.max_mixed)
                    || exceeds(merged as usize, self.max_merged)
                    || is_crowded
                        && matches!(identity, Identity::Contents(value) | Identity::Input(value)
                            if is_gathered(value.node()));
                is_hub.then(|| frame.global(node))
            }));
        }
        hubs
    }
}

fn degrees(linked: &Linked) -> Vec<Degree> {
    let mut degrees = vec![Degree::default(); linked.node_count()];
    linked.local_edges().for_each(|(node, cause, edge)| {
        degrees[node.index()].contents += u32::from(edge == Edge::Shares);
        if edge.is_thin() && !edge.is_assumed() {
            degrees[node.index()].causes += 1;
            degrees[cause.index()].effects += 1;
        }
    });
    degrees
}
