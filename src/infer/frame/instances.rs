//! Naming the instances of summaries, and giving each its nodes.
//!
//! Each call of each closure gets an instance of its own. That alone would never end, since an
//! instance may call further closures or make new ones. So a recursive call shares the instance that
//! it repeats, and calls that are nested too deeply share one for each outermost call. An
//! instance's name follows from the call and the closure, whatever order they are found in.

use rustc_hash::FxHashMap;

use super::slots::Time;
use super::{Frame, Identity};
use crate::infer::layout::Role;
use crate::infer::summary::{Allocation, Operation, Part, Purpose, Slot, Summary};
use crate::infer::terms::{Access, Caller, Instance, Made, Member, Moment, Node, Value};
use crate::ir::{FunctionId, Hint, Point, VariableId};

/// How many calls of closures may be nested, within one function, before they share instances.
const MAX_DEPTH: u8 = 6;
/// The same for code that the outside or unknown code runs.
const MAX_DEPTH_WHEN_LATE: u8 = 3;
/// Late code gives each call its own instance of a summary this small, such as `old => [...old, x]`.
const MAX_SIZE_WHEN_LATE: usize = 16;
/// How often in a row an instance may make the closure of the next, before closures of one function
/// share instances.
const MAX_GENERATION: u8 = 4;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Context {
    Call(Node),
    /// Any deep or recursive call below this instance.
    Below(Instance),
    /// Any call of the closure.
    Any,
    By(Caller),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Callee {
    Closure(Value),
    /// Any closure of a late generation.
    Function(FunctionId),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Name {
    context: Context,
    callee: Callee,
    /// The call, if a sanitizer's name marks it. Its results are then treated unlike any other's.
    sanitized_at: Option<Point>,
}

#[derive(Clone, Copy)]
pub struct Entry {
    name: Name,
    pub function: FunctionId,
    pub first_node: Node,
    /// Counted from the end of the body's own steps.
    pub first_moment: Moment,
    parent: Instance,
    outermost: Instance,
    depth: u8,
    generation: u8,
    time: Time,
    /// Where the call was written, and the point that results name for it.
    application: Option<Point>,
    pub origin: Option<Point>,
}

impl Entry {
    /// Whether it does not simply run where one of the function's own calls stands.
    pub fn is_detached(&self) -> bool {
        self.time != Time::InOrder
    }
}

#[derive(Default)]
pub struct Instances {
    /// [`Instance::BODY`] has none.
    entries: Vec<Entry>,
    numbers: FxHashMap<Name, Instance>,
    moments: usize,
}

impl Instances {
    fn get(&self, instance: Instance) -> Option<&Entry> {
        self.entries.get(instance.index().wrapping_sub(1))
    }

    fn ancestors(&self, instance: Instance) -> impl Iterator<Item = (Instance, &Entry)> {
        let with_entry = |instance| Some((instance, self.get(instance)?));
        std::iter::successors(with_entry(instance), move |(_, entry)| with_entry(entry.parent))
    }

    pub fn owner_of_moment(&self, moment: usize) -> Instance {
        Instance::new(self.entries.partition_point(|entry| entry.first_moment.index() <= moment))
    }
}

impl<'a> Frame<'a> {
    #[inline]
    pub fn entry(&self, instance: &Instance) -> Entry {
        self.instances.borrow().entries[instance.index() - 1]
    }

    pub fn instance_count(&self) -> usize {
        self.instances.borrow().entries.len() + 1
    }

    #[inline]
    pub fn summary(&self, instance: &Instance) -> &'a Summary {
        self.placed(instance).0
    }

    /// An instance's summary and its first node.
    #[inline]
    fn placed(&self, instance: &Instance) -> (&'a Summary, Node) {
        let entry = &self.instances.borrow().entries[instance.index() - 1];
        (self.shared.summary(entry.function), entry.first_node)
    }

    #[inline]
    pub fn slot(&self, instance: &Instance, slot: Slot) -> Node {
        self.instances.borrow().entries[instance.index() - 1].first_node.plus(slot.index())
    }

    /// The instance whose code a node is part of.
    pub fn instance_of(&self, node: &Node) -> Instance {
        match self.identity(node) {
            Identity::Slot(instance, _) => instance,
            Identity::Observation(node) => self.instance_of(&node),
            Identity::Inherited(value, _) => self.instance_of(&value.node()),
            _ => Instance::BODY,
        }
    }

    /// The instance that a call runs, if the value is a closure.
    pub fn callee(&self, call: &Node, value: &Value) -> Option<Instance> {
        let Made::Closure(function) = self.made(value) else { return None };
        let (application, origin) = (self.application(call), self.origin(call));
        let (callee, caller) = (self.callee_name(value, function), self.instance_of(call));
        let sanitized_at =
            application.filter(|_| !self.written_marks(call, Role::Sanitizer).is_empty());
        let name = |context| Name { context, callee, sanitized_at };
        let summary = self.shared.summary(function);
        if self.is_left_to_caller(value) {
            return None;
        }
        let is_late = caller != Instance::BODY && self.entry(&caller).is_detached();
        let is_cheap = match summary.size() {
            0 => self.is_direct_call(call),
            size => size <= MAX_SIZE_WHEN_LATE && !summary.has_calls(),
        };
        if self.is_render(call) || summary.is_large() || is_late && !is_cheap {
            return Some(self.instantiate(name(Context::Any), function));
        }
        let instances = self.instances.borrow();
        let mut context = Context::Call(*call);
        for (ancestor, entry) in instances.ancestors(caller) {
            if (entry.name.callee, entry.name.sanitized_at) == (callee, sanitized_at) {
                return Some(ancestor);
            }
            let is_recursive = (entry.application, entry.origin) == (application, origin)
                || entry.function != function
                    && self.shared.schedule.are_in_one_group(entry.function, function);
            if is_recursive || entry.depth >= if is_late { MAX_DEPTH_WHEN_LATE } else { MAX_DEPTH }
            {
                context = if is_late { Context::Any } else { Context::Below(entry.outermost) };
            }
        }
        drop(instances);
        Some(self.instantiate(name(context), function))
    }

    /// The instance that unknown code or the outside runs, if the value is a closure.
    pub fn called_by(&self, caller: Caller, value: &Value) -> Option<Instance> {
        let Made::Closure(function) = self.made(value) else { return None };
        let callee = self.callee_name(value, function);
        let context = if self.is_large(value) { Context::Any } else { Context::By(caller) };
        (!self.is_left_to_caller(value))
            .then(|| self.instantiate(Name { context, callee, sanitized_at: None }, function))
    }

    pub(super) fn is_large(&self, value: &Value) -> bool {
        matches!(self.made(value), Made::Closure(function) if self.shared.summary(function).is_large())
    }

    /// Whether the value is a closure that this frame makes no instance of. A large function has its
    /// one instance at the top level, and a model's call of the user's code belongs to the user's call.
    pub fn is_left_to_caller(&self, value: &Value) -> bool {
        let is_users = matches!(self.made(value), Made::Closure(it) if !self.program.is_hidden(it));
        !self.is_top_level() && (self.is_large(value) || is_users && self.is_model())
    }

    /// Whether the call renders a component, which gives its caller nothing back.
    pub fn is_render(&self, call: &Node) -> bool {
        self.application(call).is_some_and(|it| self.program.hint(it) == Some(Hint::Render))
    }

    /// Whether the text of the program says which closure a deferred call runs: it comes from a
    /// variable or a module, and not from props, state or a table of listeners.
    fn is_direct_call(&self, call: &Node) -> bool {
        let target = self
            .operation(call)
            .and_then(|(it, first)| self.holder(&first.plus(it.target.index())));
        target.is_some_and(|holder| self.is_direct(&holder))
    }

    fn generation(&self, node: &Node) -> u8 {
        self.instances.borrow().get(self.instance_of(node)).map_or(0, |entry| entry.generation)
    }

    fn callee_name(&self, value: &Value, function: FunctionId) -> Callee {
        let node = match self.identity(&value.node()) {
            Identity::Handed(receiver, _) => self.maker_of_receiver(receiver),
            _ => value.node(),
        };
        match self.generation(&node) {
            ..MAX_GENERATION => Callee::Closure(*value),
            _ => Callee::Function(function),
        }
    }

    /// The operation or the value that the unknown code behind a node belongs to.
    fn maker_of_receiver(&self, mut node: Node) -> Node {
        loop {
            node = match self.identity(&node) {
                Identity::Input(it) | Identity::Property(it) | Identity::Outsider(it) => it.node(),
                Identity::Unknown(it)
                | Identity::Sanitized(it)
                | Identity::Supplied(it)
                | Identity::Gathered(it)
                | Identity::Handed(it, _) => it,
                _ => return node,
            };
        }
    }

    fn instantiate(&self, name: Name, function: FunctionId) -> Instance {
        if let Some(&instance) = self.instances.borrow().numbers.get(&name) {
            return instance;
        }
        let (instance, summary) =
            (Instance::new(self.instance_count()), self.shared.summary(function));
        let (generation, closure_origin) = match name.callee {
            Callee::Closure(it) => {
                (self.generation(&self.maker_of_receiver(it.node())) + 1, self.origin(&it.node()))
            }
            Callee::Function(_) => (MAX_GENERATION, None),
        };
        let (parent, application, origin) = match name.context {
            Context::Call(it) => (self.instance_of(&it), self.application(&it), self.origin(&it)),
            Context::Below(outermost) => (outermost, None, self.entry(&outermost).origin),
            Context::Any | Context::By(_) => (Instance::BODY, None, closure_origin),
        };
        let time = match name.context {
            Context::By(Caller::Outside) => Time::Late,
            Context::Any | Context::By(Caller::Unknown) => Time::Any,
            _ => self.instances.borrow().get(parent).map_or(Time::InOrder, |it| it.time),
        };
        let first_node = self.add_slots(instance, summary, time, self.only_sources(name, function));
        let instances = &mut *self.instances.borrow_mut();
        let above = instances.get(parent).copied();
        instances.entries.push(Entry {
            name,
            function,
            first_node,
            first_moment: Moment::new(instances.moments),
            parent,
            outermost: above.map_or(instance, |it| it.outermost),
            depth: match name.context {
                Context::Below(_) => MAX_DEPTH,
                _ => above.map_or(1, |it| it.depth + 1),
            },
            generation: generation.max(above.map_or(0, |it| it.generation)),
            time,
            application,
            origin,
        });
        instances.moments += summary.sequence().events.len();
        instances.numbers.insert(name, instance);
        instance
    }

    /// The slots of a new instance that will only ever get the values of one node.
    fn only_sources(&self, name: Name, function: FunctionId) -> Vec<(Slot, Node)> {
        let (summary, mut known) = (self.shared.summary(function), Vec::new());
        if let Callee::Closure(closure) = name.callee {
            for &(variable, slot) in &summary.captured {
                known.extend(self.captured_by(&closure, variable).map(|node| (slot, node)));
            }
        }
        // Only a recursive call could share the instance, and it takes a deferred call to make one.
        if let Context::Call(call) = name.context
            && !summary.has_calls()
        {
            let arguments = (0..)
                .map(|index| self.argument_for(&call, function, index).unwrap_or(Node::NOTHING));
            known.extend(summary.parameters.iter().copied().zip(arguments));
        }
        known
    }

    fn captured_by(&self, closure: &Value, variable: VariableId) -> Option<Node> {
        let Identity::Slot(instance, slot) = self.identity(&closure.node()) else {
            return Some(self.variable(&variable));
        };
        let (parts, key) = (&self.summary(&instance).parts, (slot, Member::captured(variable)));
        let part = crate::groups::equal_range(parts, key, |it| (it.value, it.member)).first()?;
        Some(self.slot(&instance, part.from?))
    }

    /// The values that an instance makes, and the constants and global variables that it names.
    pub fn instance_values(&self, instance: &Instance) -> impl Iterator<Item = Value> {
        let (summary, first_node) = self.placed(instance);
        let made = summary
            .allocations
            .iter()
            .filter_map(move |it| self.holder(&first_node.plus(it.slot.index())));
        let globals = if self.is_top_level() { &[][..] } else { &summary.globals };
        let named = globals.iter().chain(&summary.constants);
        let named = named.filter_map(move |(_, slot)| self.holder(&first_node.plus(slot.index())));
        made.chain(named).map(|node| Value::at(&node))
    }

    /// Each holder of an instance with one whose values it has.
    pub fn unions(&self, instance: &Instance) -> impl Iterator<Item = (Node, Node)> {
        let (summary, first_node) = self.placed(instance);
        summary.unions.iter().filter_map(move |(all, one)| {
            let [all, one] = [all, one].map(|slot| self.holder(&first_node.plus(slot.index())));
            all.zip(one).filter(|(all, one)| all != one)
        })
    }

    /// The members that an instance's values are made with: the value, the part, and its node.
    pub fn instance_parts(&self, instance: &Instance) -> impl Iterator<Item = (Value, Part, Node)> {
        let (summary, first_node) = self.placed(instance);
        let node = move |slot: Slot| first_node.plus(slot.index());
        let parts = summary.parts.iter();
        parts.map(move |it| {
            (
                Value::at(&self.holder(&node(it.value)).unwrap_or(Node::NOTHING)),
                *it,
                it.from.map_or(Node::NOTHING, node),
            )
        })
    }

    /// Each opaque value of an instance, with the slots for its contents and its input.
    pub fn channels(&self, instance: &Instance) -> impl Iterator<Item = (Value, Node, Node)> {
        let (summary, first_node) = self.placed(instance);
        let node = move |slot: Slot| first_node.plus(slot.index());
        summary.allocations.iter().filter_map(move |it| {
            let (contents, input) = it.channel?;
            Some((Value::at(&node(it.slot)), node(contents), node(input)))
        })
    }

    /// The operations that an instance leaves to this function: each node, target and access.
    /// An inspection that runs late sees all bindings anyway, and is cheaper as one of the contents.
    pub fn deferred_by(&self, instance: &Instance) -> impl Iterator<Item = (Node, Node, Access)> {
        let ((summary, first_node), is_detached) =
            (self.placed(instance), self.entry(instance).is_detached());
        summary.operations.iter().map(move |it| {
            let is_timeless = it.access == Access::Inspect && (is_detached || it.steps.is_none());
            let access = if is_timeless { Access::Contents } else { it.access };
            (first_node.plus(it.result.index()), first_node.plus(it.target.index()), access)
        })
    }

    /// Each parameter of an instance, with the argument that the call gives it.
    pub fn parameters(&self, call: &Node, callee: &Instance) -> impl Iterator<Item = (Node, Node)> {
        let (summary, first_node) = self.placed(callee);
        summary.parameters.iter().enumerate().filter_map(move |(index, slot)| {
            Some((
                first_node.plus(slot.index()),
                self.argument_for(call, self.entry(callee).function, index)?,
            ))
        })
    }

    pub fn parameter_slots(&self, instance: &Instance) -> impl Iterator<Item = Node> {
        self.summary(instance).parameters.iter().map(move |&slot| self.slot(instance, slot))
    }

    /// The slot of an instance for a member of its closure.
    pub fn captured_slot(&self, instance: &Instance, member: &Member) -> Option<Node> {
        let captured = &self.summary(instance).captured;
        let variable = member.is_captured().then(|| VariableId::new(member.number()))?;
        let index = captured.binary_search_by_key(&variable, |it| it.0).ok()?;
        Some(self.slot(instance, captured[index].1))
    }

    pub fn returned(&self, instance: &Instance) -> Node {
        self.slot(instance, Slot::RESULT)
    }

    pub fn thrown(&self, instance: &Instance) -> Node {
        self.slot(instance, Slot::THROWN)
    }

    pub fn called(&self, instance: &Instance) -> Option<Node> {
        self.summary(instance).called.map(|slot| self.slot(instance, slot))
    }

    /// Whether the instance that a node belongs to is called.
    pub fn called_in(&self, node: &Node) -> Option<Node> {
        Some(self.instance_of(node))
            .filter(|&it| it != Instance::BODY)
            .and_then(|it| self.called(&it))
    }

    pub fn unwinds(&self, instance: &Instance) -> Option<Node> {
        self.summary(instance).unwinds.map(|slot| self.slot(instance, slot))
    }

    pub fn model_atom(&self, instance: &Instance) -> Option<Node> {
        self.summary(instance).model_atom.map(|slot| self.slot(instance, slot))
    }

    /// What a summary says of a node that is one of its operations, and that instance's first node.
    #[inline]
    pub(super) fn operation(&self, node: &Node) -> Option<(&'a Operation, Node)> {
        let Identity::Slot(instance, slot) = self.identity(node) else { return None };
        let summary = self.summary(&instance);
        let Purpose::Operation(index) = summary.slots[slot.index()].purpose else { return None };
        Some((&summary.operations[index as usize], Node::new(node.index() - slot.index())))
    }

    /// What a summary says of a node that is one of its values.
    pub(super) fn allocation(&self, node: &Node) -> Option<&'a Allocation> {
        let Identity::Slot(instance, slot) = self.identity(node) else { return None };
        self.summary(&instance).allocation(slot)
    }
}
