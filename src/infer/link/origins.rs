//! From a node to the points of the user's code that results name for it.
//!
//! A deferred operation is carried out in a caller's frame, but was written in a callee. What a
//! model does is shown at the user's call of it.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::{Linked, Placed};
use crate::groups::{equal_range, sorted};
use crate::infer::frame::Identity;
use crate::infer::summary::{Purpose, Slot};
use crate::infer::terms::{Instance, Node};
use crate::ir::{FunctionId, Point};

/// Locations whose nearest calling points are these many times the same get one name.
const MAX_CALLING_POINTS: usize = 8;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Origin {
    /// A point in one of the user's functions. It is `None` for the call of the frame's function.
    pub point: Option<Point>,
    /// Whether that point itself acts, and not a model that it calls.
    pub is_direct: bool,
    /// For a value: the calls through which it came to this frame, the nearest to it first.
    pub calls: SmallVec<[Point; 4]>,
}

/// By the slot of a summary.
#[derive(Default)]
pub struct Cache(RefCell<FxHashMap<(FunctionId, Slot), Origins>>);

type Origins = Rc<[Origin]>;

/// What a derived node is about.
fn subject(identity: Identity) -> Option<Node> {
    match identity {
        Identity::Observation(node)
        | Identity::Holding(node)
        | Identity::Selected(node, _)
        | Identity::Unknown(node)
        | Identity::Sanitized(node)
        | Identity::Supplied(node)
        | Identity::Site(node)
        | Identity::Gathered(node)
        | Identity::Throws(node)
        | Identity::Binding(node, _) => Some(node),
        Identity::Inherited(value, _)
        | Identity::Input(value)
        | Identity::Offer(value)
        | Identity::Contents(value)
        | Identity::Property(value)
        | Identity::Outsider(value) => Some(value.node()),
        _ => None,
    }
}

impl Linked<'_> {
    /// The origins of a node of a frame, sorted.
    pub fn origins(&self, frame: Placed, node: Node) -> Vec<Origin> {
        let (mut found, mut pending, mut seen) =
            (Vec::new(), vec![(node, true)], FxHashSet::default());
        while let Some((node, is_direct)) = pending.pop() {
            let mut add = |point: Option<Point>, is_direct| {
                let point = point.filter(|&it| self.program().shown_as(it).is_some());
                found.push(Origin { point, is_direct, calls: SmallVec::new() });
            };
            match frame.identity(node) {
                Identity::Point(point) | Identity::Part(point, _) => add(Some(point), is_direct),
                Identity::Constant(variable) | Identity::Handed(_, variable) => {
                    add(self.shared.layout.binder(variable).root, false)
                }
                Identity::Slot(instance, slot) => {
                    let has_callers =
                        self.add_inner_origins(frame, instance, slot, is_direct, &mut found);
                    if has_callers && seen.insert(instance) {
                        pending.extend(callers(frame, instance).map(|node| (node, false)));
                    }
                }
                identity => match subject(identity) {
                    Some(node) => pending.push((node, is_direct)),
                    None => add(None, false),
                },
            }
        }
        sorted(found)
    }

    /// Adds the origins that a callee knows of, and says whether its own call is one too.
    fn add_inner_origins(
        &self,
        frame: Placed,
        instance: Instance,
        slot: Slot,
        is_direct: bool,
        found: &mut Vec<Origin>,
    ) -> bool {
        let Some(called) = frame.solution.instances[instance.index()] else { return false };
        let is_value = matches!(
            self.shared.summary(called.function).slots[slot.index()].purpose,
            Purpose::Allocation(_)
        );
        let inner = self.slot_origins(called.function, slot);
        for origin in inner.iter().filter(|it| it.point.is_some()) {
            let mut origin = Origin { is_direct: origin.is_direct && is_direct, ..origin.clone() };
            if !is_direct {
                origin.calls.clear();
            } else if is_value && origin.calls.len() < MAX_CALLING_POINTS {
                origin.calls.extend(called.origin);
            }
            found.push(origin);
        }
        inner.first().is_none_or(|it| it.point.is_none())
    }

    fn slot_origins(&self, function: FunctionId, slot: Slot) -> Rc<[Origin]> {
        if self.program().is_hidden(function) {
            return Rc::default();
        }
        if let Some(known) = self.origins.0.borrow().get(&(function, slot)) {
            return Rc::clone(known);
        }
        let frame = self.frame(function);
        let members = equal_range(&frame.solution.interface.members, slot, |it| it.0);
        // An exposure's own node has no place, but the unknown code that gets the value has.
        let placed = members.iter().filter(|it| {
            members.len() == 1 || !matches!(frame.identity(it.1), Identity::Contents(_))
        });
        let mut all: Vec<_> =
            crate::stack::grow(|| placed.flat_map(|it| self.origins(frame, it.1)).collect());
        all.iter_mut().filter(|_| members.len() > 1).for_each(|origin| origin.calls.clear());
        let all: Rc<[Origin]> = sorted(all).into();
        self.origins.0.borrow_mut().insert((function, slot), Rc::clone(&all));
        all
    }

    /// The visible points that results name for a node of a frame.
    pub fn shown(&self, frame: Placed, node: Node) -> Vec<Point> {
        let origins = self.origins(frame, node).into_iter();
        sorted(origins.filter_map(|origin| self.program().shown_as(origin.point?)))
    }

    /// The point in the frame's own text that calls the instance to which a node belongs.
    pub fn caller_of(&self, frame: Placed, node: Node) -> Option<Point> {
        let Identity::Slot(instance, _) = frame.identity(node) else { return None };
        callers(frame, instance).find_map(|call| match frame.identity(call) {
            Identity::Point(point) => self.program().shown_as(point),
            _ => None,
        })
    }

    /// One such point, if the node's own frame knows it. This costs no search.
    pub fn place(&self, frame: Placed, mut node: Node) -> Option<Point> {
        loop {
            node = match frame.identity(node) {
                Identity::Point(point) | Identity::Part(point, _) | Identity::Chooses(point) => {
                    return self.program().shown_as(point);
                }
                Identity::Slot(instance, slot) => {
                    let called = frame.solution.instances[instance.index()]?;
                    let summary = self.shared.summary(called.function);
                    let own = match summary.slots[slot.index()].purpose {
                        Purpose::Operation(index) => summary.operations[index as usize].origin,
                        Purpose::Allocation(index) => summary.allocations[index as usize].origin,
                        Purpose::Other => None,
                    };
                    return own
                        .or(called.origin.filter(|_| self.program().is_hidden(called.function)));
                }
                identity => subject(identity)?,
            };
        }
    }
}

/// The calls of an instance, and the closures as which it is entered.
fn callers(frame: Placed, instance: Instance) -> impl Iterator<Item = Node> {
    let calls = equal_range(&frame.solution.calls, instance, |it| it.0).iter().map(|it| it.1);
    calls.chain(
        equal_range(&frame.solution.entered, instance, |it| it.0).iter().map(|it| it.2.node()),
    )
}
