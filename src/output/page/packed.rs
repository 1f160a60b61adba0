//! Graphs and tables of numbers, made small enough for a page. `model.js` unpacks them.

use std::io::Write;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use flate2::Compression;
use flate2::write::ZlibEncoder;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::groups::sorted;
use crate::infer::Closure;
use crate::infer::storage::Row;
use crate::infer::terms::Node;

/// Each list's length, and then how far each of its numbers lies from the number before, with the
/// sign in the last bit. All that is written seven bits to a byte, deflated, and put in Base64.
pub fn pack(lists: impl IntoIterator<Item = Vec<u32>>) -> String {
    let (mut bytes, mut last) = (Vec::new(), 0);
    for list in lists {
        let steps = list.iter().map(|&number| {
            let step = i64::from(number) - std::mem::replace(&mut last, i64::from(number));
            2 * step.unsigned_abs() - u64::from(step < 0)
        });
        for mut number in std::iter::once(list.len() as u64).chain(steps) {
            while number >= 0x80 {
                bytes.push(number as u8 | 0x80);
                number >>= 7;
            }
            bytes.push(number as u8);
        }
    }
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    let deflated = encoder.write_all(&bytes).and_then(|()| encoder.finish());
    BASE64_STANDARD.encode(deflated.expect("memory can be written"))
}

/// One list for each column, since neighbours in a column are alike.
pub fn pack_table<const N: usize>(rows: &[[u32; N]]) -> String {
    pack((0..N).map(|column| rows.iter().map(|row| row[column]).collect()))
}

/// What a [`Closure`] has within reach of the page's expressions. Each cycle is one node here, and
/// a node that only passes on another is left out.
#[derive(Serialize)]
pub struct Graph {
    /// By expression.
    starts: String,
    /// By expression: its first start alone.
    own: Option<String>,
    edges: String,
    /// By node, rows of `atoms`.
    members: String,
    /// A table of expressions and elements, sorted.
    atoms: String,
}

impl Graph {
    pub fn new<M: Row>(
        closure: &Closure<M>,
        starts: &[Vec<Node>],
        needs_own: bool,
        mut atom: impl FnMut(M) -> [u32; 2],
    ) -> Self {
        let (graph, starts) = within_reach(closure, starts);
        let mut is_own = vec![false; graph.node_count()];
        let own = starts.iter().filter(|_| needs_own).map(|nodes| &nodes[..nodes.len().min(1)]);
        own.clone().flatten().for_each(|node| is_own[node.index()] = true);

        // A cycle comes after all that it leads to, so those have their numbers.
        let mut numbers: Vec<Option<u32>> = vec![None; graph.node_count()];
        let (mut edges, mut members) = (Vec::new(), Vec::new());
        for cycle in kosaraju_scc(&graph) {
            let targets = cycle.iter().flat_map(|&node| graph.neighbors(node));
            let next = sorted(targets.filter_map(|target| numbers[target.index()]));
            let found = cycle.iter().flat_map(|&node| closure.own_members(graph[node]));
            let found = sorted(found.map(&mut atom));
            let mut number = next.first().copied();
            if next.len() > 1 || !found.is_empty() || cycle.iter().any(|it| is_own[it.index()]) {
                number = Some(edges.len() as u32);
                edges.push(next);
                members.push(found);
            }
            cycle.iter().for_each(|node| numbers[node.index()] = number);
        }

        let atoms = sorted(members.iter().flatten().copied());
        let row = |atom: &[u32; 2]| atoms.partition_point(|other| other < atom) as u32;
        let numbered =
            |nodes: &[NodeIndex]| sorted(nodes.iter().filter_map(|it| numbers[it.index()]));
        Self {
            starts: pack(starts.iter().map(|nodes| numbered(nodes))),
            own: needs_own.then(|| pack(own.map(numbered))),
            edges: pack(edges),
            members: pack(members.iter().map(|found| found.iter().map(row).collect())),
            atoms: pack_table(&atoms),
        }
    }
}

fn within_reach<M: Row>(
    closure: &Closure<M>,
    starts: &[Vec<Node>],
) -> (DiGraph<Node, ()>, Vec<Vec<NodeIndex>>) {
    let (mut graph, mut indices) = (DiGraph::new(), FxHashMap::default());
    let mut index = |graph: &mut DiGraph<Node, ()>, node: Node| {
        *indices.entry(node).or_insert_with(|| graph.add_node(node))
    };
    let starts = starts.iter().map(|nodes| nodes.iter().map(|&it| index(&mut graph, it)).collect());
    let (starts, mut done) = (starts.collect(), 0);
    while done < graph.node_count() {
        let from = NodeIndex::new(done);
        for &target in closure.edges(graph[from]) {
            let to = index(&mut graph, target);
            graph.add_edge(from, to, ());
        }
        done += 1;
    }
    (graph, starts)
}
