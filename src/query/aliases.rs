//! All that is known about the value at one place: where it is made, named, written and read.

use fixedbitset::FixedBitSet;

use super::graph::reach;
use super::heap::Heap;
use super::selection::{Selection, site_of};
use crate::groups::{Groups, sorted};
use crate::infer::Inference;
use crate::infer::facts::{Derived, Identity, Role};
use crate::infer::terms::{Access, Made, Mention, Node, Value};
use crate::source::Site;

/// Each list is in the order of the source.
pub struct Aliases {
    /// What the answer is about.
    pub subject: Site,
    pub allocations: Vec<Site>,
    /// The binders of the variables that may hold the value.
    pub names: Vec<Site>,
    pub writes: Vec<Site>,
    pub reads: Vec<Site>,
    /// The calls of unknown code that get it, and may read or write it.
    pub unknown_uses: Vec<Site>,
}

pub fn aliases(inference: &Inference, selection: &Selection) -> Aliases {
    let (Inference { facts, found, types, .. }, heap) = (inference, Heap::new(inference));
    let subject = subject(inference, &heap, selection);
    let (own, stand_ins) = with_stand_ins(inference, heap.individuals(inference.nodes(subject)));
    let crowds =
        Groups::new(found.absorbs.iter().map(|(crowd, value)| (value.index(), crowd.node())));
    let values =
        reach([own.clone(), stand_ins].concat(), |value| crowds.get(value.index()).iter().copied());
    let is_it = |value: &Value| values.contains(value.index());
    let sites = |nodes: Vec<Node>| {
        sorted(nodes.iter().filter_map(|it| facts.program.site(facts.shown(it))))
    };
    let accesses = |wanted: fn(&Access) -> bool| {
        found
            .meets
            .iter()
            .filter(move |(_, value, how)| wanted(how) && is_it(value))
            .map(|row| row.0)
    };
    let inspections = types.sees.iter().filter(|(_, value)| is_it(value));
    let reads = accesses(|how| !matches!(how, Access::Write(_)));
    let names = types.named.iter().filter(|(holder, _)| heap.values(*holder).iter().any(is_it));
    let names = names.filter_map(|(_, node)| match facts.role(node)? {
        Role::Variable(variable) => facts.program.variable(variable).site,
        _ => None,
    });
    let containers =
        Groups::new(found.keeps.iter().map(|(outer, inner)| (inner.index(), outer.node())));
    let around = reach(values.ones().map(Node::new).collect(), |it| {
        containers.get(it.index()).iter().copied()
    });
    let receivers = found.gives.iter().filter(|(given, _)| around.contains(given.index()));
    Aliases {
        subject: site_of(facts.program, subject).unwrap_or(selection.site),
        allocations: sites(own.into_iter().filter(|it| !is_stranger(inference, it)).collect()),
        names: sorted(names),
        writes: sites(accesses(|how| matches!(how, Access::Write(_))).collect()),
        reads: sites(reads.chain(inspections.map(|row| row.0)).collect()),
        unknown_uses: sites(receivers.map(|(_, receiver)| receiver.node()).collect()),
    }
}

/// On a line, the first thing that is mutable data, or else any data.
fn subject(inference: &Inference, heap: &Heap, selection: &Selection) -> Mention {
    let mutable: FixedBitSet =
        inference.found.cell.iter().map(|(_, value, _)| value.index()).collect();
    let rank = |mention: Mention| {
        let values = || inference.nodes(mention).flat_map(|node| heap.values(node));
        let is_data = |value: &Value| {
            !matches!(inference.facts.made(value), Made::Closure(_) | Made::Foreign(_))
        };
        let start = site_of(inference.program(), mention).map(|site| site.span);
        (
            !values().any(|it| mutable.contains(it.index())),
            !values().any(is_data),
            mention != selection.main,
            start,
        )
    };
    selection.all.iter().copied().min_by_key(|&mention| rank(mention)).unwrap_or(selection.main)
}

/// An opaque value may be any data among its contents, so either stands in for the other. Gives the
/// values with that data, and the opaque values that may be one of them.
fn with_stand_ins(inference: &Inference, own: Vec<Value>) -> (Vec<Node>, Vec<Node>) {
    let Inference { facts, types, .. } = inference;
    let linked = |starts: Vec<Node>, edges: Groups<Node>| {
        let nodes = reach(starts, |node| edges.get(node.index()).iter().copied());
        let values = nodes.ones().filter_map(|node| match facts.identity(&Node::new(node)) {
            Identity::Derived(Derived::Contents(value)) => Some(value),
            _ => None,
        });
        values.collect::<Vec<_>>()
    };
    let opaque =
        own.iter().filter(|value| facts.is_opaque(value)).map(|value| facts.contents(value));
    let mut data =
        linked(opaque.collect(), Groups::new(types.shares.iter().map(|&(a, b)| (a.index(), b))));
    data.retain(|value| matches!(facts.made(value), Made::Data(_)));
    data.extend(own);
    let contents = data.iter().map(|value| facts.contents(value)).collect();
    let mut stand_ins =
        linked(contents, Groups::new(types.shares.iter().map(|&(a, b)| (b.index(), a))));
    stand_ins.retain(|value| facts.made(value) == Made::Opaque);
    [data, stand_ins].map(|values| values.iter().map(|value| value.node()).collect()).into()
}

fn is_stranger(inference: &Inference, node: &Node) -> bool {
    matches!(inference.facts.identity(node), Identity::Derived(Derived::Stranger(_)))
}
