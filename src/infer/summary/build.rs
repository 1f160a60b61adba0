//! Giving slots to what a frame leaves to its callers, and linking them to the frame's own nodes.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::draft::{Draft, DraftOperation, Kind, ValueId};
use super::merge::{Classes, merge};
use super::{Allocation, Operation, Part, Port, Purpose, Sequence, Slot, SlotInfo, Summary};
use crate::groups::{Groups, sorted};
use crate::infer::frame::{Event, Exit, Frame, Identity};
use crate::infer::stages::{self, Found};
use crate::infer::terms::{
    Access, Edge, Instance, Made, Manner, Member, Moment, Node, Sharing, Step, Value,
};
use crate::timings::Timings;

/// A summary keeps the order of its operations if it has at most this many writes and calls.
const MAX_ORDERED_CHANGES: usize = 24;

/// How a frame's nodes are tied to its summary.
#[derive(Default)]
pub struct Interface {
    /// The formal node of the first slot. The others follow it.
    pub first_formal: usize,
    /// The dependencies between the formal nodes and the others.
    pub edges: Vec<(Node, Node, Edge)>,
    /// The slot that stands for each escaping or symbolic value. Sorted.
    pub images: Vec<(Value, Slot)>,
    /// The allocations and operations that each slot stands for. Sorted.
    pub members: Vec<(Slot, Node)>,
}

struct Builder<'a> {
    frame: &'a Frame<'a>,
    draft: &'a Draft<'a>,
    classes: Classes,
    summary: Summary,
    interface: Interface,
    /// By the first value and the first operation of each class.
    value_slots: Vec<Option<Slot>>,
    operation_slots: Vec<Slot>,
    sets: FxHashMap<Vec<Slot>, Slot>,
    /// The values of the nodes behind each outgoing slot.
    outgoing: Vec<(Slot, ValueId)>,
}

pub fn summarise(timings: &Timings, frame: &Frame, found: &Found) -> (Summary, Interface) {
    let mut draft = Draft::new(frame, found);
    let ends = put_in_order(timings, &mut draft, found);
    let mut builder = Builder {
        frame,
        draft: &draft,
        classes: merge(&draft, ends.is_some()),
        summary: Summary::default(),
        interface: Interface::default(),
        value_slots: vec![None; draft.values.len()],
        operation_slots: Vec::new(),
        sets: FxHashMap::default(),
        outgoing: Vec::new(),
    };
    builder.add_signature(found);
    builder.add_operations();
    builder.add_values();
    builder.add_parts();
    builder.add_targets(found);
    builder.add_policy(found);
    if let Some(ends) = ends.filter(|_| builder.classes.is_ordered) {
        builder.add_sequence(&ends);
    }
    builder.finish()
}

/// Finds what each operation follows, if the order is worth keeping, and gives what the function's
/// return and its throw follow. Writes to tables hide nothing, so alone they need no order.
fn put_in_order(
    timings: &Timings,
    draft: &mut Draft,
    found: &Found,
) -> Option<[Vec<Event<Node>>; 2]> {
    let (frame, timed) = (draft.frame, draft.operations.iter().filter(|it| it.is_timed));
    let changes: Vec<_> = timed.clone().filter(|it| it.is_change()).map(|it| it.node).collect();
    let is_to_table = |it: &DraftOperation| matches!(it.access, Access::Write(m) if !m.is_field());
    if frame.is_async() || changes.len() > MAX_ORDERED_CHANGES || changes.is_empty() {
        return None;
    }
    if timed.clone().all(is_to_table) {
        return None;
    }
    let last = stages::sequence(timings, frame, found, &changes).last;
    let last = Groups::new(last.iter().map(|&(moment, event)| (moment.index(), event)));
    let at = |moment: Option<_>| {
        sorted(moment.into_iter().flat_map(|it: Moment| last.get(it.index())).copied())
    };
    for operation in draft.operations.iter_mut().filter(|it| it.is_timed) {
        operation.follows = at(frame.before(&operation.node));
    }
    Some([Exit::Returns, Exit::Throws].map(|exit| at(frame.exit(&Instance::BODY, exit))))
}

impl Builder<'_> {
    fn slot(&mut self, port: Port, has_values: bool) -> Slot {
        let slot = Slot::new(self.summary.slots.len());
        let holder = has_values.then_some(slot);
        self.summary.slots.push(SlotInfo { holder, port, shares: false, purpose: Purpose::Other });
        slot
    }

    /// Until the formal nodes exist, an edge has a slot's number in place of one.
    fn link(&mut self, slot: Slot, node: Node, edge: Edge) {
        self.summary.slots[slot.index()].shares |= edge == Edge::Shares;
        if node != Node::NOTHING {
            self.interface.edges.push((Node::new(slot.index()), node, edge));
        }
    }

    /// Lets a slot have the values and the dependencies of a node.
    fn send(&mut self, slot: Slot, node: Node) {
        debug_assert!(!self.draft.is_private(node), "all that the caller gets has escaped");
        self.outgoing.extend(self.draft.values_of(node).map(|value| (slot, value)));
        self.link(slot, node, Edge::Copy);
    }

    fn guard(&mut self, port: Port, node: Node, is_needed: bool) -> Option<Slot> {
        let slot = is_needed.then(|| self.slot(port, false))?;
        self.link(slot, node, Edge::Copy);
        Some(slot)
    }

    fn add_signature(&mut self, found: &Found) {
        let (frame, control) = (self.frame, self.frame.shared.marks.control);
        let [result, thrown] = [(); 2].map(|()| self.slot(Port::Out, false));
        self.send(result, frame.result());
        if !frame.is_async() {
            self.send(thrown, Node::THROWN);
            self.summary.raises =
                sorted(found.raises.iter().filter(|it| it.0 == Node::THROWN).map(|it| it.1));
        }
        self.summary.disturbs = found.disturbed.contains(&(Instance::BODY,));
        self.summary.is_widened = self.classes.is_widened;
        self.summary.called = self.guard(Port::In, Node::CALLED, control);
        let unwinds = control && !self.summary.raises.is_empty();
        self.summary.unwinds = self.guard(Port::Out, Node::UNWINDS, unwinds);
        let has_atom = !found.has_model_atom.is_empty();
        self.summary.model_atom = self.guard(Port::In, Node::MODEL_ATOM, has_atom);
    }

    fn new_operation(&mut self, first: &DraftOperation) -> Operation {
        let (frame, node, access) = (self.frame, &first.node, first.access);
        let control = frame.shared.marks.control;
        let may_throw = matches!(access, Access::Call | Access::Await) && !frame.is_render(node);
        let has_values = matches!(access, Access::Read(_) | Access::Call | Access::Await);
        let result = self.slot(Port::In, has_values && access != Access::Read(Member::KEYS));
        self.summary.slots[result.index()].purpose =
            Purpose::Operation(self.summary.operations.len() as u32);
        let mut slot =
            |port, has_values, is_needed: bool| is_needed.then(|| self.slot(port, has_values));
        let has_effect = first.is_change() || matches!(access, Access::Await | Access::Export);
        let is_write = matches!(access, Access::Write(_));
        Operation {
            access,
            result,
            target: result,
            value: slot(
                Port::Out,
                false,
                is_write || matches!(access, Access::Spread | Access::Expose),
            ),
            key: None,
            into: None,
            arguments: (frame.arguments(node).iter().filter(|_| access == Access::Call))
                .filter_map(|_| slot(Port::Out, false, true))
                .collect(),
            application: first.application,
            origin: first.origin,
            thrown: slot(Port::In, true, may_throw),
            effect: slot(Port::Out, false, control && has_effect),
            throws: slot(Port::In, false, control && may_throw),
            resumes: slot(Port::In, false, control && access == Access::Await),
            steps: None,
            manners: first.manners,
            is_weak: !self.classes.is_ordered,
        }
    }

    fn add_operations(&mut self) {
        for (index, member) in self.draft.operations.iter().enumerate() {
            let class = self.classes.operations[index];
            if class == index {
                let operation = self.new_operation(member);
                self.operation_slots.push(operation.result);
                self.summary.operations.push(operation);
            } else {
                self.operation_slots.push(self.operation_slots[class]);
            }
            self.add_to_operation(self.operation_number(index), member);
        }
    }

    fn operation_number(&self, member: usize) -> usize {
        match self.summary.slots[self.operation_slots[member].index()].purpose {
            Purpose::Operation(number) => number as usize,
            _ => unreachable!("an operation's slot says which it is"),
        }
    }

    fn add_to_operation(&mut self, number: usize, member: &DraftOperation) {
        let (frame, node) = (self.frame, &member.node);
        let key = frame.key(node);
        if key.is_some() && self.summary.operations[number].key.is_none() {
            self.summary.operations[number].key = Some(self.slot(Port::Out, false));
        }
        let operation = &mut self.summary.operations[number];
        operation.manners = operation.manners.union(member.manners);
        operation.is_weak |= member.is_weak || !member.is_timed;
        operation.origin = operation.origin.filter(|&it| Some(it) == member.origin);
        if member.is_timed {
            operation.steps = Some((Sequence::ANY_ORDER, Sequence::ANY_ORDER));
        }
        let Operation { result, value, thrown, effect, throws, resumes, .. } = *operation;
        let arguments = operation.arguments.clone().into_iter().zip(frame.arguments(node));
        let sent: Vec<_> = arguments.chain(operation.key.zip(key)).collect();
        sent.into_iter().for_each(|(slot, operand)| self.send(slot, operand));

        let edge = match member.access {
            Access::Read(_) | Access::Call | Access::Await => Edge::Copy,
            Access::Contents | Access::Expose => Edge::Shares,
            Access::Write(_) => Edge::Base,
            _ => Edge::Data,
        };
        if member.access != Access::Spread {
            self.link(result, *node, edge);
        }
        self.interface.members.push((result, *node));
        match (value.zip(frame.stored(node)), member.access) {
            (Some((slot, stored)), Access::Write(_)) => self.send(slot, stored),
            (Some((slot, stored)), _) => self.link(slot, stored, edge),
            (None, _) => {}
        }
        let mut link = |slot: Option<Slot>, node: &dyn Fn() -> Node| {
            slot.inspect(|&slot| self.link(slot, node(), Edge::Copy));
        };
        link(thrown, &|| frame.deferred_exception(node));
        link(effect, &|| frame.effect(node));
        link(throws, &|| frame.throws(node));
        link(resumes, &|| frame.settles(node));
    }

    fn add_values(&mut self) {
        for (index, member) in self.draft.values.iter().enumerate() {
            let class = self.classes.values[index];
            let slot = self.value_slots[class].unwrap_or_else(|| self.new_value(class));
            self.value_slots[class] = Some(slot);
            self.interface.images.push((member.value, slot));
            let Purpose::Allocation(number) = self.summary.slots[slot.index()].purpose else {
                continue;
            };
            let allocation = &mut self.summary.allocations[number as usize];
            allocation.manners =
                allocation.manners.union(member.manners).with(Manner::Repeated, class != index);
            allocation.made_at = allocation.made_at.filter(|&it| Some(it) == member.made_at);
            allocation.origin = allocation.origin.filter(|&it| Some(it) == member.origin);
            allocation.call = allocation.call.filter(|&it| Some(it) == member.call);
            allocation.is_plain_data &= member.is_plain_data;
            self.interface.members.push((slot, member.value.node()));
            if let Some((contents, input)) = allocation.channel {
                self.link(contents, self.frame.contents(&member.value), Edge::Shares);
                self.link(input, self.frame.input(&member.value), Edge::Shares);
            }
        }
        self.summary.captured.sort_unstable();
    }

    fn new_value(&mut self, class: ValueId) -> Slot {
        let first = &self.draft.values[class];
        let slot = match first.kind {
            Kind::Result(operation) => return self.operation_slots[operation],
            Kind::Exception(operation) => {
                let thrown = self.summary.operations[self.operation_number(operation)].thrown;
                return thrown.expect("an operation with an exception has a slot for it");
            }
            Kind::Parameter(_) | Kind::Captured(_) => {
                let slot = self.slot(Port::In, true);
                self.link(slot, first.value.node(), Edge::Copy);
                slot
            }
            _ => self.slot(Port::Closed, true),
        };
        match first.kind {
            Kind::Parameter(_) => self.summary.parameters.push(slot),
            Kind::Captured(variable) => self.summary.captured.push((variable, slot)),
            Kind::Global(variable) => self.summary.globals.push((variable, slot)),
            Kind::Constant(variable) => self.summary.constants.push((variable, slot)),
            Kind::Allocation(made) => {
                let channel = made
                    .is_opaque()
                    .then(|| (self.slot(Port::Out, false), self.slot(Port::In, false)));
                let (made_at, origin, manners) = (first.made_at, first.origin, first.manners);
                self.summary.slots[slot.index()].purpose =
                    Purpose::Allocation(self.summary.allocations.len() as u32);
                self.summary.allocations.push(Allocation {
                    slot,
                    made,
                    made_at,
                    origin,
                    call: first.call,
                    is_plain_data: first.is_plain_data,
                    manners,
                    channel,
                });
            }
            Kind::Result(_) | Kind::Exception(_) => {}
        }
        slot
    }

    fn value_slot(&self, value: ValueId) -> Slot {
        self.value_slots[self.classes.values[value]].expect("each class has a slot")
    }

    fn add_parts(&mut self) {
        let mut numbers = FxHashMap::default();
        for part in &self.draft.parts {
            let (value, member, mutable) = (self.value_slot(part.value), part.member, part.mutable);
            let number = *numbers.entry((value, member, mutable)).or_insert_with(|| {
                self.summary.parts.push(Part { value, member, mutable, from: None });
                self.summary.parts.len() - 1
            });
            if part.from != Node::NOTHING {
                let slot =
                    self.summary.parts[number].from.unwrap_or_else(|| self.slot(Port::Out, false));
                self.summary.parts[number].from = Some(slot);
                self.send(slot, part.from);
            }
        }
    }

    /// The one slot that has the values of these, which are sorted.
    fn set(&mut self, values: Vec<Slot>) -> Slot {
        if let [only] = values[..] {
            return only;
        }
        self.sets.get(&values).copied().unwrap_or_else(|| {
            let all = self.slot(Port::Closed, true);
            self.summary.unions.extend(values.iter().map(|&one| (all, one)));
            self.sets.insert(values, all);
            all
        })
    }

    fn add_targets(&mut self, found: &Found) {
        let mut targets = Vec::new();
        for (index, member) in self.draft.operations.iter().enumerate() {
            let number = self.operation_number(index);
            targets.extend(member.targets.iter().map(|&it| (number, self.value_slot(it))));
            if member.access == Access::Spread {
                let into = self.draft.number(self.frame.spread_into(&member.node));
                self.summary.operations[number].into = into.map(|it| self.value_slot(it));
            }
        }
        for rows in sorted(targets).chunk_by(|a, b| a.0 == b.0) {
            self.summary.operations[rows[0].0].target =
                self.set(rows.iter().map(|it| it.1).collect());
        }
        let outgoing =
            sorted(self.outgoing.iter().map(|&(slot, value)| (slot, self.value_slot(value))));
        for rows in outgoing.chunk_by(|a, b| a.0 == b.0) {
            self.summary.slots[rows[0].0.index()].holder =
                Some(self.set(rows.iter().map(|it| it.1).collect()));
        }

        // A caller's exposure of a value is shown where the function gives it away.
        for &(value, receiver) in &found.gives {
            let node = self.frame.existing(Identity::Contents(value));
            let index = node
                .and_then(|it| self.draft.operations.binary_search_by_key(&it, |it| it.node).ok());
            self.interface
                .members
                .extend(index.map(|index| (self.operation_slots[index], receiver)));
        }
    }

    /// A model's sources and sinks belong to the user's call, so each instance gets its own.
    fn add_policy(&mut self, found: &Found) {
        if !self.frame.has_policy() {
            return;
        }
        if self.frame.is_model() {
            let mut slots = FxHashMap::default();
            let sources = found.source.iter().map(|&(node, mark)| (Port::In, node, mark));
            for (port, node, mark) in
                sources.chain(found.sink.iter().map(|it| (Port::Out, it.0, it.2)))
            {
                let slot = *slots.entry(mark).or_insert_with(|| {
                    let slot = self.slot(port, false);
                    let list = if port == Port::In {
                        &mut self.summary.sources
                    } else {
                        &mut self.summary.sinks
                    };
                    list.push((slot, mark));
                    slot
                });
                self.link(slot, node, Edge::Copy);
            }
        }
        self.add_products(found);
    }

    fn add_products(&mut self, found: &Found) {
        let shared = found.shared.iter().filter(|it| it.1 != Sharing::Incomplete);
        let shared = shared.map(|it| it.0).chain(found.exposed.iter().map(|it| it.0));
        let shared = shared.filter_map(|it| self.draft.number(it));
        let shared: FixedBitSet = shared.map(|it| self.value_slot(it).index()).collect();
        let summary = &self.summary;
        let unions = Groups::new(summary.unions.iter().map(|&(all, one)| (all.index(), one)));
        let values = |slot: Slot| {
            let holder = summary.slots[slot.index()].holder;
            let all = holder.map_or(&[][..], |it| unions.get(it.index()));
            all.iter().copied().chain(holder.filter(|_| all.is_empty()))
        };
        let parts = summary.parts.iter().filter_map(|it| Some((it.value.index(), it.from?)));
        let writes = summary.operations.iter().filter(|it| matches!(it.access, Access::Write(_)));
        let writes = writes.filter(|it| unions.get(it.target.index()).is_empty());
        let writes = writes.flat_map(|it| {
            it.value.into_iter().chain(it.key).map(|slot| (it.target.index(), slot))
        });
        let members = Groups::new(parts.chain(writes));
        let (mut products, mut next) = (vec![Slot::RESULT], 0);
        let mut seen = shared;
        seen.grow(summary.slots.len());
        while let Some(&product) = products.get(next) {
            next += 1;
            for value in values(product).filter(|it| !seen.put(it.index())) {
                if let Purpose::Allocation(number) = summary.slots[value.index()].purpose
                    && let allocation = summary.allocations[number as usize]
                    && !matches!(allocation.made, Made::Closure(_))
                {
                    products.extend(
                        members
                            .get(value.index())
                            .iter()
                            .chain(allocation.channel.as_ref().map(|it| &it.0)),
                    );
                }
            }
        }
        self.summary.products = products;
    }

    fn add_sequence(&mut self, ends: &[Vec<Event<Node>>; 2]) {
        let (mut events, mut edges) = (vec![Event::Entry], Vec::new());
        let mut steps = FxHashMap::from_iter([(Event::Entry, Step::new(0))]);
        let timed = || self.draft.operations.iter().enumerate().filter(|(_, it)| it.is_timed);
        for (index, operation) in timed().filter(|(_, it)| it.is_change()) {
            for event in Event::of_change(operation.node, operation.access == Access::Call) {
                steps.insert(event, Step::new(events.len()));
                events.push(event.map(|_| self.operation_slots[index]));
            }
        }
        let mut joins = FxHashMap::default();
        let mut join = |follows: &Vec<Event<Node>>, edges: &mut Vec<_>| match follows[..] {
            [only] => steps[&only],
            _ => *joins.entry(follows.clone()).or_insert_with(|| {
                edges.extend(follows.iter().map(|event| (events.len(), steps[event])));
                events.push(Event::Join);
                Step::new(events.len() - 1)
            }),
        };
        let mut placed = Vec::new();
        for (index, operation) in timed() {
            let before = join(&operation.follows, &mut edges);
            let mut after = before;
            if operation.is_change() {
                for event in Event::of_change(operation.node, operation.access == Access::Call) {
                    after = steps[&event];
                    edges.push((after.index(), before));
                }
            }
            placed.push((self.operation_number(index), (before, after)));
        }
        let [returns, throws] = ends.each_ref().map(|follows| join(follows, &mut edges));
        placed
            .into_iter()
            .for_each(|(number, steps)| self.summary.operations[number].steps = Some(steps));
        let predecessors = Groups::new(edges.iter().copied());
        self.summary.sequence = Some(Sequence { events, predecessors, returns, throws });
    }

    fn finish(self) -> (Summary, Interface) {
        let Self { frame, mut summary, mut interface, .. } = self;
        summary.parts.sort_unstable_by_key(|it| (it.value, it.member, it.mutable));
        summary.control_parts = summary
            .parts
            .iter()
            .filter(|it| matches!(it.member, Member::REJECTS | Member::SETTLES))
            .count();
        interface.first_formal = frame.node_count();
        (0..summary.slots.len())
            .for_each(|slot| _ = frame.fresh(Identity::Formal(Slot::new(slot))));
        for (first, second, _) in &mut interface.edges {
            let (port, formal) =
                (summary.slots[first.index()].port, first.plus(interface.first_formal));
            (*first, *second) =
                if port == Port::In { (*second, formal) } else { (formal, *second) };
        }
        interface.images.sort_unstable();
        interface.members.sort_unstable();
        (summary, interface)
    }
}
