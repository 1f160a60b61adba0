//! The backward slices of many expressions as one plain graph, for a reader that cannot run rules.
//!
//! Each node has two vertices for the two ways in which a search can visit it. A third leads from a
//! holder to its values, and a fourth from a value to its members.

use super::selection::Selection;
use super::slice::{effects, guard, site_in_slice};
use crate::groups::Groups;
use crate::infer::link::{Direction, reach};
use crate::infer::storage::Row;
use crate::infer::terms::{Mention, Node, Value, Visit};
use crate::infer::{Closure, Inference};
use crate::ir::Form;
use crate::source::Site;

impl Row for Site {
    fn leading(self) -> usize {
        self.span.start as usize
    }
}

/// A mention's slice is the sites of all that its starts lead to. The starts are by mention.
pub fn slice_graph(
    inference: &Inference,
    mentions: &[(Mention, Site)],
    is_thin: bool,
) -> (Closure<Site>, Vec<Vec<Node>>) {
    let (linked, count) = (&inference.linked, inference.linked.node_count());
    let vertex = |visit: Visit| Node::new(visit.index());
    let (of_holder, of_value) = (|it: Node| it.plus(2 * count), |it: Node| it.plus(3 * count));
    let holder_of = |mention| inference.node(mention).and_then(|node| linked.holder(node));

    let own_starts = own_starts(inference, mentions, is_thin);
    let (mut all_starts, mut edges) = (own_starts.concat(), Vec::new());
    let holders = mentions.iter().filter_map(|it| holder_of(it.0)).map(of_holder);
    reach(holders.collect(), |from| {
        let (node, mut next) = (Node::new(from.index() % count), Vec::new());
        if from == of_holder(node) {
            next.extend(linked.values(node).iter().map(|it| of_value(it.node())));
        } else {
            let value = Value::at(&node);
            for &member in linked.parts(value).iter().chain(linked.cells(value)) {
                all_starts.push(member);
                edges.push((from, vertex(Visit::free(member))));
                next.extend(linked.holder(member).map(of_holder));
            }
            if linked.is_incomplete(value) {
                next.extend(linked.images_of(value).map(of_holder));
            }
        }
        edges.extend(next.iter().map(|&to| (from, to)));
        next.into_iter()
    });

    let graph = linked.graph(Direction::Backward).view(|edge| !is_thin || edge.is_thin());
    let search = inference.search(&graph, &all_starts);
    let steps = search.step.iter().map(|&(from, to, _)| (vertex(from), vertex(to)));
    let sites = search
        .reached
        .iter()
        .filter_map(|&(visit,)| Some((vertex(visit), site_in_slice(linked, visit.node())?)));
    let starts = mentions.iter().zip(own_starts).map(|(&(mention, _), nodes)| {
        let own = nodes.into_iter().map(|node| vertex(Visit::free(node)));
        own.chain(holder_of(mention).map(of_holder)).collect()
    });
    (Closure::new(4 * count, steps.chain(edges.iter().copied()), sites), starts.collect())
}

/// The node of each mention, what it writes, whether it runs, and a function's result.
fn own_starts(
    inference: &Inference,
    mentions: &[(Mention, Site)],
    is_thin: bool,
) -> Vec<Vec<Node>> {
    let (linked, program) = (&inference.linked, inference.program());
    let Some(&(main, site)) = mentions.first() else { return Vec::new() };
    let everything = Selection { main, site, all: mentions.iter().map(|it| it.0).collect() };
    let placed = effects(linked, &everything).into_iter().filter_map(|effect| {
        let (frame, local) = linked.locate(effect);
        Some((linked.place(frame, local)?.index(), effect))
    });
    let effects = Groups::new(Vec::from_iter(placed).into_iter());
    let starts = |&(mention, _): &(Mention, Site)| {
        let own = inference.node(mention);
        let mut nodes = Vec::from_iter(own);
        if let (Mention::Point(point), Some(node)) = (mention, own) {
            nodes.extend(effects.get(point.index()));
            nodes.extend(guard(linked, node).filter(|_| !is_thin));
            if let Form::Abstraction(function) = program.form(point) {
                nodes.extend(inference.node(program.function(*function).body));
            }
        }
        nodes
    };
    mentions.iter().map(starts).collect()
}
