//! All that is known about the value at one place: where it is made, named, written and read.

use fixedbitset::FixedBitSet;

use super::selection::{Selection, site_of};
use crate::groups::{Groups, sorted};
use crate::infer::Inference;
use crate::infer::frame::Identity;
use crate::infer::link::{Linked, Placed, reach};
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
    let (linked, program) = (&inference.linked, inference.program());
    let subject = subject(inference, selection);
    let finals = final_values(inference, subject);
    let outer =
        Groups::new(inference.results().may_be().map(|(outer, inner)| (inner.index(), outer)));
    let holders = reach(finals.iter().map(|it| it.node()).collect(), |it| {
        outer.get(it.index()).iter().copied()
    });
    let containers = containers(linked, &holders, &outer);

    let sites = |frame: Placed, node| {
        linked.shown(frame, node).into_iter().filter_map(|it| program.site(it))
    };
    let accesses = |wanted: fn(Access) -> bool, among: &FixedBitSet| {
        sorted(linked.visible_frames().flat_map(|frame| {
            let is_it = move |&&(node, operand, how): &&(Node, Node, Access)| {
                // An instance's operation is listed where it is written, unless that is in a model.
                let is_listed = match frame.identity(node) {
                    Identity::Slot(instance, _) => frame.solution.instances[instance.index()]
                        .is_some_and(|it| program.is_hidden(it.function)),
                    _ => true,
                };
                is_listed
                    && wanted(how)
                    && frame.holder(operand).is_some_and(|it| among.contains(it.index()))
            };
            frame.solution.accesses.iter().filter(is_it).flat_map(move |it| sites(frame, it.0))
        }))
    };
    let names = linked.named_variables().filter(|(_, holder)| holders.contains(holder.index()));
    let names = names.filter_map(|(node, _)| match linked.identity(node) {
        Identity::Variable(variable) => program.variable(variable).site,
        _ => None,
    });
    let allocations = finals.iter().flat_map(|value| {
        let (frame, node) = linked.locate(value.node());
        let is_supplied = matches!(frame.identity(node), Identity::Supplied(_));
        sites(frame, node).filter(move |_| !is_supplied)
    });
    let is_read = |how| {
        matches!(
            how,
            Access::Read(_) | Access::Call | Access::Await | Access::Spread | Access::Inspect
        )
    };
    Aliases {
        subject: site_of(program, subject).unwrap_or(selection.site),
        allocations: sorted(allocations),
        names: sorted(names),
        writes: accesses(|how| matches!(how, Access::Write(_)), &holders),
        reads: accesses(is_read, &holders),
        unknown_uses: accesses(|how| how == Access::Expose, &containers),
    }
}

/// The values that a point or a variable may be, in the frames where they end. An opaque value may be
/// any data among its contents.
fn final_values(inference: &Inference, mention: Mention) -> Vec<Value> {
    let linked = &inference.linked;
    let holders = Vec::from_iter(inference.node(mention).and_then(|node| linked.holder(node)));
    let is_final = |value: &Value| {
        linked.made(*value) != Made::Symbolic && linked.images_of(*value).next().is_none()
    };
    let mut values = linked.resolve(holders.clone(), |_| true);
    if values.iter().any(|&it| linked.made(it).is_opaque()) {
        let inner =
            Groups::new(inference.results().may_be().map(|(outer, inner)| (outer.index(), inner)));
        let all = reach(holders, |it| inner.get(it.index()).iter().copied());
        values.extend(all.ones().map(Value::new).filter(|&it| !linked.cells(it).is_empty()));
    }
    sorted(values.into_iter().filter(is_final))
}

/// The holders from which one of these can be reached.
fn containers(linked: &Linked, holders: &FixedBitSet, outer: &Groups<Node>) -> FixedBitSet {
    let members =
        linked.holds().filter(|(holder, value)| *holder == value.node()).flat_map(|(_, value)| {
            let members = linked.parts(value).iter().chain(linked.cells(value));
            members.filter_map(move |&member| Some((linked.holder(member)?.index(), value.node())))
        });
    let owners = Groups::new(members.collect::<Vec<_>>().iter().copied());
    reach(holders.ones().map(Node::new).collect(), |it| {
        owners.get(it.index()).iter().chain(outer.get(it.index())).copied()
    })
}

/// On a line, the first thing that is mutable data, or else any data.
fn subject(inference: &Inference, selection: &Selection) -> Mention {
    let linked = &inference.linked;
    let rank = |mention: Mention| {
        let values =
            inference.node(mention).map_or(Vec::new(), |node| linked.concrete_values(node));
        let is_data = |&value: &Value| {
            !matches!(linked.made(value), Made::Closure(_) | Made::External(_) | Made::Foreign(_))
        };
        let start = site_of(inference.program(), mention).map(|site| site.span);
        (
            values.iter().all(|&it| linked.cells(it).is_empty()),
            !values.iter().any(is_data),
            mention != selection.main,
            start,
        )
    };
    selection.all.iter().copied().min_by_key(|&mention| rank(mention)).unwrap_or(selection.main)
}
