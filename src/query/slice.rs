//! The lines that can affect an expression, or that it can affect.
//!
//! A full slice follows every edge. A *thin* one, after Sridharan, Fink and Bodík, follows only those
//! that make, copy or compute the value: not conditions, and not the way to a container or a callee.

use rustc_hash::FxHashMap;

use super::graph::Paths;
use super::selection::{Selection, is_sequence, site_of};
use crate::groups::{Groups, sorted};
use crate::infer::Inference;
use crate::infer::frame::Identity;
use crate::infer::link::{Direction, Linked, reach};
use crate::infer::terms::{Made, Mention, Node};
use crate::ir::{Form, Point};
use crate::source::{FileId, Site};

#[derive(Clone, Copy)]
pub struct Request {
    pub direction: Direction,
    pub is_thin: bool,
    /// Whether to leave out what unknown code might do besides giving a result.
    pub is_traced: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Line {
    pub file: FileId,
    pub number: u32,
    /// How many steps from line to line lead to it.
    pub distance: u32,
}

/// The lines, in order.
pub fn slice(inference: &Inference, selection: &Selection, request: Request) -> Vec<Line> {
    let (linked, program) = (&inference.linked, inference.program());
    let mut starts: Vec<_> = selection.all.iter().filter_map(|&it| inference.node(it)).collect();
    starts.extend(effects(linked, selection));
    if request.direction == Direction::Backward {
        starts.extend(all_that_it_stands_for(inference, selection.main, request));
    }
    let graph = linked.graph(request.direction).view(|edge| {
        (!request.is_thin || edge.is_thin()) && !(request.is_traced && edge.is_assumed())
    });
    let search = inference.search(&graph, &starts);

    let line_of = |site: Site| (site.file, program.sources.start(site).line);
    let nodes = sorted(search.reached.iter().map(|it| it.0.node()));
    let lines: FxHashMap<_, _> = nodes
        .into_iter()
        .filter_map(|node| Some((node, line_of(site_in_slice(linked, node)?))))
        .collect();
    let paths = Paths::new(&search, &starts, None, |from, to, _| {
        lines.get(&to).is_some_and(|it| lines.get(&from) != Some(it)).into()
    });
    let mut found: Vec<_> = paths
        .distances()
        .filter_map(|(node, distance)| Some((*lines.get(&node)?, distance)))
        .collect();
    if request.direction == Direction::Forward {
        let more = decided_and_containing(inference, &paths, request).into_iter();
        found.extend(more.filter_map(|(node, distance)| {
            Some((line_of(site_in_slice(linked, node)?), distance))
        }));
    }
    found.push((line_of(selection.site), 0));
    let mut found =
        sorted(found.into_iter().map(|((file, number), distance)| Line { file, number, distance }));
    found.dedup_by_key(|line| (line.file, line.number));
    found
}

/// An expression is also affected through its members, its results, and whether it runs.
fn all_that_it_stands_for(inference: &Inference, mention: Mention, request: Request) -> Vec<Node> {
    let linked = &inference.linked;
    let Some(node) = inference.node(mention) else { return Vec::new() };
    let mut nodes = Vec::new();
    reach(Vec::from_iter(linked.holder(node)), |holder| {
        let mut next = Vec::new();
        for &value in linked.values(holder) {
            let members = linked.parts(value).iter().chain(linked.cells(value));
            nodes.extend(members.clone());
            next.extend(members.filter_map(|&member| linked.holder(member)));
            if linked.is_incomplete(value) {
                next.extend(linked.images_of(value));
            }
        }
        next.into_iter()
    });
    if let Mention::Point(point) = mention {
        nodes.extend(guard(linked, node).filter(|_| !request.is_thin));
        if let Form::Abstraction(function) = inference.program().form(point) {
            nodes.extend(inference.node(inference.program().function(*function).body));
        }
    }
    nodes
}

pub(super) fn guard(linked: &Linked, node: Node) -> Option<Node> {
    let (frame, local) = linked.locate(node);
    frame.solution.guards.get(local.index()).map(|&guard| frame.global(guard))
}

/// A write stands for what it binds, and a call for the writes that a model makes for it.
pub(super) fn effects(linked: &Linked, selection: &Selection) -> Vec<Node> {
    let points = sorted(selection.all.iter().filter_map(|&it| match it {
        Mention::Point(point) => Some(point),
        Mention::Variable(_) => None,
    }));
    let is_chosen =
        |point: Option<Point>| point.is_some_and(|it| points.binary_search(&it).is_ok());
    let effects = linked.visible_frames().flat_map(|frame| {
        let is_effect = move |identity| match identity {
            Identity::Input(value) => frame.solution.made[value.index()] == Made::Opaque,
            _ => matches!(identity, Identity::Binding(..)),
        };
        let nodes =
            frame.nodes().filter(move |it| is_effect(it.1) && is_chosen(linked.place(frame, it.0)));
        nodes.map(move |(node, _)| frame.global(node))
    });
    effects.collect()
}

/// The code under an affected guard, and the occurrences whose values have an affected part.
fn decided_and_containing(
    inference: &Inference,
    paths: &Paths,
    request: Request,
) -> Vec<(Node, u32)> {
    let (linked, results) = (&inference.linked, inference.results());
    let nodes = results.visible_nodes();
    let [includes, parts] = results.parts_below(&nodes);
    let outer = Groups::new(includes.iter().map(|&(whole, inner)| (inner.index(), whole)));
    let mut wholes = FxHashMap::default();
    for (distance, value) in
        sorted(parts.iter().filter_map(|&(value, part)| Some((paths.nearest(part)?.0, value))))
    {
        let mut pending = vec![value];
        while let Some(holder) = pending.pop() {
            if let std::collections::hash_map::Entry::Vacant(entry) = wholes.entry(holder) {
                entry.insert(distance);
                pending.extend(outer.get(holder.index()));
            }
        }
    }
    let distance = |node: Node| {
        let decided =
            guard(linked, node).filter(|_| !request.is_thin).and_then(|it| paths.nearest(it));
        let containing = linked.holder(node).and_then(|holder| wholes.get(&holder).copied());
        decided.map(|it| it.0).into_iter().chain(containing).min()
    };
    nodes.into_iter().filter_map(|node| Some((node, distance(node)? + 1))).collect()
}

pub(super) fn site_in_slice(linked: &Linked, node: Node) -> Option<Site> {
    let ((frame, node), program) = (linked.locate(node), linked.program());
    let mention: Mention = match frame.identity(node) {
        Identity::Variable(variable) => variable.into(),
        Identity::Point(point) => point.into(),
        Identity::Binding(..) | Identity::Chooses(_) | Identity::Throws(_) | Identity::Slot(..) => {
            linked.place(frame, node)?.into()
        }
        _ => return None,
    };
    site_of(program, mention).filter(|_| !is_sequence(program, mention))
}
