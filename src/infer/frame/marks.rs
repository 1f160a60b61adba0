//! The names of a policy that a function's values, calls and bindings bear.

use smallvec::SmallVec;

use super::{Frame, Identity};
use crate::infer::layout::Role;
use crate::infer::terms::{Access, Instance, Made, Mark, Member, Node, Value};
use crate::ir::{Field, Point};

type MarkList = SmallVec<[Mark; 2]>;

impl Frame<'_> {
    pub fn has_policy(&self) -> bool {
        !self.shared.marks.is_empty()
    }

    /// The names in one role that a function bears.
    pub fn marks(&self, value: &Value, role: Role) -> MarkList {
        let (marks, constant) = (&self.shared.marks, self.constant(value));
        let root = match self.made(value) {
            _ if marks.is_empty() => None,
            Made::Marker if role != Role::Sanitizer => {
                return constant.into_iter().flat_map(|it| marks.of(it.into(), role)).collect();
            }
            Made::Closure(function) => Some(self.program.function(function).point),
            Made::External(_) => constant.and_then(|it| self.layout.binder(it).root),
            Made::Foreign(_) => self.maker(value),
            _ => None,
        };
        let aliases = constant.filter(|_| role == Role::Sanitizer);
        let aliases = aliases.map_or(&[][..], |it| marks.sanitizers_of_static(it)).iter().copied();
        root.into_iter().flat_map(|root| marks.of_root(root, role)).chain(aliases).collect()
    }

    /// The names in one role that the text of a call gives its function.
    pub fn written_marks(&self, call: &Node, role: Role) -> Vec<Mark> {
        let application = self.application(call).filter(|_| self.has_policy());
        application.map_or(Vec::new(), |it| self.shared.marks.of_call(self.layout, it, role))
    }

    /// The names in one role that a call of a function bears.
    pub fn call_marks(&self, call: &Node, function: &Value, role: Role) -> MarkList {
        let mut marks = self.marks(function, role);
        // A source or a sink counts where it is written, and a sanitizer where its callee is known.
        if role == Role::Sanitizer || self.own_form(call).is_some() {
            marks.extend(self.written_marks(call, role));
        }
        marks
    }

    /// The opaque value that a call of unknown code gives.
    pub fn outcome(&self, call: &Node, function: &Value) -> Value {
        let is_plain = self.call_marks(call, function, Role::Sanitizer).is_empty();
        self.value(if is_plain { Identity::Unknown(*call) } else { Identity::Sanitized(*call) })
    }

    /// How a sink looks at the arguments of a call.
    pub fn observing_access(&self, call: &Node) -> Access {
        let instance = self.instance_of(call);
        let is_timed = instance == Instance::BODY || !self.entry(&instance).is_detached();
        if is_timed && self.before(call).is_some() { Access::Inspect } else { Access::Contents }
    }

    /// An instance's result, and the members of what it made for that result alone.
    pub fn products(&self, instance: &Instance) -> impl Iterator<Item = Node> {
        self.summary(instance).products.iter().map(move |&slot| self.slot(instance, slot))
    }

    /// The variables that a sink observes, each with the point at which the text binds it.
    pub fn observed_variables(&self) -> impl Iterator<Item = (Node, Option<Point>, Mark)> {
        let parameters = self.program.function(self.function).parameters.iter();
        let parameters = parameters.map(|it| (self.variable(&it.variable), None));
        let all = parameters.chain(self.binders().map(|it| (it.node, Some(it.at))));
        all.take_while(|_| self.has_policy()).flat_map(|(node, at)| {
            let variable = match self.identity(&node) {
                Identity::Variable(it) if !self.layout.is_function(it.into()) => Some(it),
                _ => None,
            };
            let marks =
                variable.into_iter().flat_map(|it| self.shared.marks.of(it.into(), Role::Sink));
            marks.map(move |mark| (node, at, mark))
        })
    }

    /// The sinks that observe an occurrence, each with the member to which it is confined.
    pub fn value_marks(&self, point: &Point) -> impl Iterator<Item = (Option<Member>, Mark)> {
        let member = |name| self.layout.members.of(Field::Named(name));
        self.shared
            .marks
            .of_value(*point)
            .iter()
            .map(move |&(field, mark)| (field.map(member), mark))
    }

    /// The names in one role that a field or a constant key bears.
    pub fn field_marks(&self, member: &Member, role: Role) -> impl Iterator<Item = Mark> {
        member.name().into_iter().flat_map(move |name| self.shared.marks.of_field(name, role))
    }

    /// Whether this function's text names the member of an access, itself or as an argument.
    pub fn names_member(&self, node: &Node) -> bool {
        self.operation(node).is_none_or(|(it, _)| it.access.is_keyed_by_parameter())
    }

    /// The slots of a model's instance for its sources or its sinks.
    pub fn marked_slots(
        &self,
        instance: &Instance,
        role: Role,
    ) -> impl Iterator<Item = (Node, Mark)> {
        let summary = self.summary(instance);
        let slots = if role == Role::Source { &summary.sources } else { &summary.sinks };
        slots.iter().map(move |&(slot, mark)| (self.slot(instance, slot), mark))
    }
}
