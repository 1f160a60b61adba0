//! The lines that can affect an expression, or that it can affect.

use fixedbitset::FixedBitSet;

use super::graph::{Direction, Graph, Kind, reach};
use super::heap::Heap;
use super::selection::{Selection, is_sequence, site_of};
use crate::groups::{Groups, sorted};
use crate::infer::Inference;
use crate::infer::facts::{Cause, Derived, Facts, Identity, Role};
use crate::infer::terms::{Mention, Node, Value};
use crate::ir::Form;
use crate::source::{FileId, Site};

/// The lines, in order.
pub fn slice(
    inference: &Inference,
    selection: &Selection,
    direction: Direction,
) -> Vec<(FileId, u32)> {
    let (facts, program) = (&inference.facts, inference.program());
    let graph = Graph::new(inference, direction, Kind::Control);
    let mut chosen =
        with_effects(inference, selection.all.iter().flat_map(|&it| inference.nodes(it)).collect());
    let nodes = match direction {
        Direction::Backward => {
            chosen.extend(all_that_it_stands_for(inference, selection.main));
            graph.reach(chosen)
        }
        Direction::Forward => with_all_that_they_decide(inference, graph.reach(chosen)),
    };
    // Every call has a guard for whether it throws, which has edges only if it can.
    let is_idle_guard = |node: &Node| {
        matches!(facts.identity(node), Identity::Derived(Derived::Guard(..)))
            && graph.edges(*node).next().is_none()
    };
    let nodes = nodes.ones().map(Node::new).filter(|node| !is_idle_guard(node));
    let sites = nodes.filter_map(|node| site_in_slice(facts, node));
    sorted(sites.chain([selection.site]).map(|site| (site.file, program.sources.start(site).line)))
}

/// An expression is also affected through its members, its results, and whether it runs.
fn all_that_it_stands_for(inference: &Inference, mention: Mention) -> Vec<Node> {
    let (facts, heap) = (&inference.facts, Heap::new(inference));
    let mut nodes: Vec<_> = heap.members(&heap.reachable(inference.nodes(mention))).collect();
    if let Mention::Point(point) = mention {
        nodes.extend(inference.nodes(point).map(|node| facts.guard(&node)));
        if let Form::Abstraction(function) = facts.form(&point) {
            nodes.extend(inference.nodes(facts.program.function(*function).body));
        }
    }
    nodes
}

/// A write stands for what it binds, and a call for the writes that a model makes for it.
fn with_effects(inference: &Inference, mut nodes: Vec<Node>) -> Vec<Node> {
    let Inference { facts, found, .. } = inference;
    let points = sorted(
        nodes.iter().filter(|node| facts.form_at(node).is_some()).map(|node| facts.point(node)),
    );
    let is_chosen = |node: &Node| points.binary_search(&facts.shown(node)).is_ok();
    nodes.extend(found.binding.iter().filter(|(_, write, _)| is_chosen(write)).map(|row| row.0));
    let unknown = found.calls_unknown.iter().filter(|(call, _)| is_chosen(call));
    nodes.extend(unknown.map(|(call, _)| facts.input(&Value::made_at(call))));
    nodes
}

/// Adds the code under an affected guard, and the occurrences whose values have an affected part.
fn with_all_that_they_decide(inference: &Inference, mut nodes: FixedBitSet) -> FixedBitSet {
    let (Inference { facts, found, .. }, parts) = (inference, inference.parts());
    let wholes = Groups::new(parts.includes.iter().map(|&(whole, part)| (part.index(), whole)));
    let affected =
        reach(nodes.ones().map(Node::new).collect(), |it| wholes.get(it.index()).iter().copied());
    let reporting = parts.reports.iter().filter(|(_, whole)| affected.contains(whole.index()));
    let holders: FixedBitSet = reporting.map(|(holder, _)| holder.index()).collect();
    let occurrences = found.instance.iter().flat_map(|(instance,)| facts.occurrences(instance));
    let more = occurrences.filter(|(node, _)| {
        facts.is_visible(node)
            && (nodes.contains(facts.guard(node).index())
                || facts.holder(node).is_some_and(|holder| holders.contains(holder.index())))
    });
    let more: Vec<_> = more.map(|(node, _)| node.index()).collect();
    nodes.extend(more);
    nodes
}

fn site_in_slice(facts: &Facts, node: Node) -> Option<Site> {
    let mention: Mention = match facts.identity(&node) {
        Identity::Derived(Derived::Binding(..)) => facts.shown(&node).into(),
        Identity::Derived(Derived::Guard(instance, guard)) => match facts.cause_of(guard)? {
            Cause::Chooses(point) | Cause::Throws(point) => facts.shown_in(&instance, point).into(),
            _ => return None,
        },
        Identity::Derived(_) => return None,
        Identity::Place(..) => match facts.role(&node)? {
            Role::Variable(variable) => variable.into(),
            Role::Point(point) if facts.program.site(point).is_some() => point.into(),
            Role::Point(_) if facts.invocation(&facts.instance_of(&node)).is_model => {
                facts.shown(&node).into()
            }
            _ => return None,
        },
    };
    site_of(facts.program, mention).filter(|_| !is_sequence(facts.program, mention))
}
