//! Inferring one function: running the rules on its frame, and keeping what questions will need.

use fixedbitset::FixedBitSet;

use super::frame::{Frame, Guards, Identity, Shared, Timeline};
use super::stages::{self, Control, Earlier, Found, Reached, Staleness};
use super::summary::{Interface, summarise};
use super::terms::{
    Access, Caller, Cell, Edge, Instance, Made, Manner, Manners, Mark, Member, Node, Sharing, Value,
};
use crate::groups::sorted;
use crate::ir::{FunctionId, Point};
use crate::timings::Timings;

/// Every round is sound, and each can only remove values. Few functions need a second.
const MAX_ROUNDS: usize = 12;
/// No round follows once those of one frame have derived this many rows of `holds`.
const MAX_ROWS_OF_ROUNDS: usize = 120_000;

/// An instance that may run.
#[derive(Clone, Copy)]
pub struct Instantiation {
    pub function: FunctionId,
    pub first_node: Node,
    pub origin: Option<Point>,
    pub manners: Manners,
}

/// What is kept of a frame. Its nodes count from 0.
#[derive(Default)]
pub struct Solution {
    pub identities: Vec<Identity>,
    pub holders: Vec<Node>,
    pub made: Vec<Made>,
    /// By instance.
    pub instances: Vec<Option<Instantiation>>,
    pub interface: Interface,
    /// These two are sorted.
    pub calls: Vec<(Instance, Node)>,
    pub entered: Vec<(Instance, Caller, Value)>,
    pub calls_unknown: Vec<(Node, Value)>,
    pub gives: Vec<(Value, Node)>,
    pub holds: Vec<(Node, Value)>,
    pub parts: Vec<(Node, Value, Member)>,
    pub cells: Vec<(Cell, Value, Member)>,
    pub bindings: Vec<Node>,
    pub incomplete: Vec<Value>,
    /// The reads, but not the inspections, sorted.
    pub reaches: Vec<(Node, Cell, Node)>,
    /// Each read of a cell that copies a lookup, with that lookup, sorted.
    pub lookups: Vec<(Node, Node)>,
    pub joins: Vec<(Node, Node)>,
    pub depends: Vec<(Node, Node, Edge)>,
    pub depends_if: Vec<(Node, Node, Edge, Manner)>,
    /// These two are kept only with the control edges: each point's guard, and all accesses.
    pub guards: Vec<Node>,
    pub accesses: Vec<(Node, Node, Access)>,
    pub sources: Vec<(Node, Mark)>,
    pub sinks: Vec<(Node, Node, Mark)>,
    pub declassified: Vec<(Node, Mark)>,
}

/// Also publishes the function's summary.
pub fn solve(shared: &Shared, timings: &Timings, function: FunctionId) -> Solution {
    let _working = crate::progress::working_on(function);
    let frame = Frame::new(shared, function);
    let (found, reached) = run_rounds(timings, &frame);
    let (mut control, mut guards) = (Control::default(), Vec::new());
    if shared.marks.control {
        let may_throw: FixedBitSet = found.fallible.iter().map(|it| it.0.index()).collect();
        let table = Guards::new(&frame, &may_throw);
        control = stages::control(timings, &frame, &found, &table);
        guards = table.into_nodes();
    }
    let mut interface = Interface::default();
    if !frame.is_top_level() {
        let watch = timings.start_stage();
        let summary;
        (summary, interface) = summarise(timings, &frame, &found);
        timings.end_stage(watch, "summarise", || format!("slots size: {}", summary.slots.len()));
        shared.summaries[function.index()].get_or_init(|| summary);
    }
    Solution { guards, ..keep(frame, found, reached, control, interface) }
}

fn run_rounds(timings: &Timings, frame: &Frame) -> (Found, Reached) {
    let (mut earlier, mut rows) = (Earlier::default(), 0);
    loop {
        let mut found = stages::values(timings, frame, &earlier);
        let mut reached = Reached::default();
        if !found.settled.is_empty() {
            let timeline = Timeline::new(std::mem::take(&mut found.change));
            reached = stages::reaching(timings, frame, &found, &timeline);
        }
        rows += found.holds.len().max(MAX_ROWS_OF_ROUNDS / MAX_ROUNDS);
        let is_field_read = |(_, cell): &(_, Cell)| frame.cell_parts(cell).1.is_field();
        let may_be_stale = rows < MAX_ROWS_OF_ROUNDS && found.reads.iter().any(is_field_read);
        let next = may_be_stale.then(|| stages::rounds(timings, frame, &found, &reached));
        let Some(Staleness { narrowed, reaches, joins, .. }) =
            next.filter(|next| !next.stale.is_empty())
        else {
            return (found, reached);
        };
        earlier = Earlier { narrowed, reaches, joins, shared: found.shared };
    }
}

fn keep(
    frame: Frame,
    found: Found,
    reached: Reached,
    control: Control,
    mut interface: Interface,
) -> Solution {
    let mut instances = vec![None; frame.instance_count()];
    for &(instance,) in &found.instance {
        let entry = frame.entry(&instance);
        let (function, first_node, origin) = (entry.function, entry.first_node, entry.origin);
        instances[instance.index()] =
            Some(Instantiation { function, first_node, origin, manners: Manners::default() });
    }
    for &(instance, manner) in &found.runs {
        instances[instance.index()]
            .iter_mut()
            .for_each(|it| it.manners = it.manners.with(manner, true));
    }
    let (mut reads, inspections): (Vec<_>, Vec<_>) =
        reached.reaches.into_iter().partition(|(read, ..)| !frame.is_inspection(read));
    let mut depends = found.depends;
    depends.extend(reads.iter().map(|&(read, _, state)| (read, state, Edge::Copy)));
    depends.extend(inspections.iter().map(|&(site, _, state)| (site, state, Edge::Data)));
    depends.extend(reached.joins.iter().map(|&(state, from)| (state, from, Edge::Copy)));
    depends.extend(control.depends.into_iter().chain(std::mem::take(&mut interface.edges)));
    let incomplete = found.shared.iter().filter(|it| it.1 == Sharing::Incomplete).map(|it| it.0);
    let mut holds = found.holds;
    holds.extend(found.includes.iter().map(|&(all, value)| (all.node(), value)));
    reads = sorted(reads);
    let is_read = |lookup| !crate::groups::equal_range(&reads, lookup, |it| it.0).is_empty();
    let lookups = sorted(found.looks_up.into_iter().filter(|it| is_read(it.1)));
    let has_control = frame.shared.marks.control;
    let nodes = frame.into_nodes();
    Solution {
        identities: tight(nodes.identities),
        holders: tight(nodes.holders),
        made: tight(nodes.made),
        instances,
        interface,
        calls: sorted(found.calls.into_iter().map(|(call, instance)| (instance, call))),
        entered: sorted(found.entered),
        calls_unknown: sorted(found.calls_unknown),
        gives: tight(found.gives),
        holds: tight(holds),
        parts: tight(found.part),
        cells: tight(found.cell),
        bindings: found.binding.iter().map(|it| it.0).collect(),
        incomplete: sorted(incomplete),
        reaches: reads,
        lookups,
        joins: tight(reached.joins),
        depends: tight(depends),
        depends_if: sorted(control.depends_if),
        guards: Vec::new(),
        accesses: if has_control { tight(found.accesses) } else { Vec::new() },
        sources: found.source,
        sinks: found.sink,
        declassified: found.declassified,
    }
}

fn tight<T>(mut items: Vec<T>) -> Vec<T> {
    items.shrink_to_fit();
    items
}
