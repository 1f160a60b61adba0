//! Graphs and tables of numbers, made small enough for a page. `model.js` unpacks them.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::groups::sorted;
use crate::infer::Closure;
use crate::infer::storage::Row;
use crate::infer::terms::Node;

/// Each list's length and then its numbers, seven bits to a byte, in Base64.
pub fn pack(lists: impl Iterator<Item = Vec<u32>>) -> String {
    let mut bytes = Vec::new();
    for list in lists {
        for mut number in std::iter::once(list.len() as u32).chain(list) {
            while number >= 0x80 {
                bytes.push(number as u8 | 0x80);
                number >>= 7;
            }
            bytes.push(number as u8);
        }
    }
    BASE64_STANDARD.encode(bytes)
}

/// What a [`Closure`] has within reach of the page's expressions, its nodes numbered anew.
#[derive(Serialize)]
pub struct Graph {
    /// By expression.
    starts: String,
    /// By expression: its own nodes, where they are fewer than its starts.
    own: Option<String>,
    edges: String,
    members: String,
    #[serde(skip)]
    numbers: FxHashMap<Node, u32>,
}

impl Graph {
    pub fn new<M: Row>(
        closure: &Closure<M>,
        starts: Vec<Vec<Node>>,
        encode: &mut impl FnMut(&M) -> Vec<u32>,
    ) -> Self {
        let mut nodes = sorted(starts.iter().flatten().copied());
        let mut numbers: FxHashMap<_, _> = nodes.iter().copied().zip(0..).collect();
        let mut edges = Vec::new();
        while let Some(&node) = nodes.get(edges.len()) {
            let mut next = Vec::new();
            for &target in closure.edges(node) {
                let target = past_plain_links(closure, target, &numbers);
                next.push(*numbers.entry(target).or_insert_with(|| {
                    nodes.push(target);
                    nodes.len() as u32 - 1
                }));
            }
            edges.push(sorted(next));
        }
        let members = nodes
            .iter()
            .map(|&node| closure.own_members(node).flat_map(|it| encode(&it)).collect());
        Self {
            starts: pack(starts.iter().map(|nodes| sorted(nodes.iter().map(|node| numbers[node])))),
            own: None,
            edges: pack(edges.into_iter()),
            members: pack(members),
            numbers,
        }
    }

    pub fn with_own(self, own: impl Iterator<Item = Vec<Node>>) -> Self {
        Self {
            own: Some(pack(own.map(|nodes| nodes.iter().map(|node| self.numbers[node]).collect()))),
            ..self
        }
    }
}

/// Most nodes of models only pass on one other, and the page can do without them.
fn past_plain_links<M: Row>(
    closure: &Closure<M>,
    mut node: Node,
    kept: &FxHashMap<Node, u32>,
) -> Node {
    const LONGEST_SHORTCUT: usize = 32;
    for _ in 0..LONGEST_SHORTCUT {
        match *closure.edges(node) {
            [next] if !kept.contains_key(&node) && closure.own_members(node).next().is_none() => {
                node = next
            }
            _ => break,
        }
    }
    node
}
