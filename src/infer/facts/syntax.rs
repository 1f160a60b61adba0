//! The occurrences, patterns and calls of an instance, as nodes.

use super::places::Binder;
use super::{Derived, Facts, Identity, Role, exceptions};
use crate::infer::terms::{Exception, Instance, Made, Member, Node, Value};
use crate::ir::{Argument, Form, Point, VariableId};

/// A variable that is bound to the value of a node.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Bound {
    pub variable: VariableId,
    pub node: Node,
    pub from: Node,
    /// The point that results name for the binding.
    pub at: Point,
}

impl<'a> Facts<'a> {
    pub fn occurrences(&self, instance: &Instance) -> impl Iterator<Item = (Node, Point)> {
        self.with_nodes(*instance, self.nesting.points.get(self.function(instance).index()))
    }

    /// The occurrences that make, move or use a value other than by a plain copy.
    pub fn actions(&self, instance: &Instance) -> impl Iterator<Item = (Node, Point)> {
        self.with_nodes(*instance, self.nesting.actions.get(self.function(instance).index()))
    }

    fn with_nodes(
        &self,
        instance: Instance,
        points: &[Point],
    ) -> impl Iterator<Item = (Node, Point)> {
        let first = self.instances.borrow().get(instance).first_node.index();
        let offset = |point: Point| self.places.position(point.into()).offset as usize;
        points.iter().map(move |&point| (Node::new(first + offset(point)), point))
    }

    pub fn closures(&self, instance: &Instance) -> impl Iterator<Item = Value> {
        let abstractions = self
            .actions(instance)
            .filter(|(_, point)| matches!(self.form(point), Form::Abstraction(_)));
        abstractions.map(|(node, _)| Value::made_at(&node))
    }

    /// Each operation that inspects its operands, with each of them that may have parts.
    pub fn inspected_operands(&self, instance: &Instance) -> impl Iterator<Item = (Node, Node)> {
        let pairs = self.nesting.inspections.get(self.function(instance).index());
        pairs.iter().map(move |pair| pair.map(|point| self.node(instance, point.into())).into())
    }

    /// The node whose value an export, or an instance's result, hands to the outside.
    pub fn exported(&self, by: &Node) -> Node {
        match self.form_at(by) {
            Some(Form::Export(operand)) => self.at(by, operand),
            _ => *by,
        }
    }

    /// What `let`s, patterns and loops bind.
    pub fn binders(&self, instance: &Instance) -> impl Iterator<Item = Bound> {
        self.bound(*instance, self.places.binders.get(self.function(instance).index()))
    }

    /// The binders of variables that have several, as in `A(x) | B(x)`.
    pub fn joined_binders(&self, instance: &Instance) -> impl Iterator<Item = Bound> {
        self.bound(*instance, self.places.joined_binders.get(self.function(instance).index()))
    }

    fn bound(&self, instance: Instance, binders: &[Binder]) -> impl Iterator<Item = Bound> {
        binders.iter().map(move |&Binder { variable, from, at }| Bound {
            variable,
            node: self.node(&instance, self.places.variable(variable)),
            from: self.node(&instance, from),
            at: self.shown_in(&instance, at),
        })
    }

    /// Each part that a pattern takes, what it is taken from, and which it is.
    pub fn takes(&self, instance: &Instance) -> impl Iterator<Item = (Node, Node, Member)> {
        self.places.takes.get(self.function(instance).index()).iter().map(move |take| {
            let [part, from] = [take.part, take.from].map(|place| self.node(instance, place));
            (part, from, self.member(&take.field))
        })
    }

    /// Each `case` or `try`, a node that it tests, and whether the test looks inside a `Some`.
    pub fn tests(&self, instance: &Instance) -> impl Iterator<Item = (Node, Node, bool)> {
        self.places.tests.get(self.function(instance).index()).iter().map(move |test| {
            (
                self.node(instance, test.case.into()),
                self.node(instance, test.place),
                test.sees_payload,
            )
        })
    }

    /// Each closure that the instance makes, with each variable of the instance that it uses.
    pub fn captures(&self, instance: &Instance) -> impl Iterator<Item = (Value, Node)> {
        let captures = self.nesting.captures.get(self.function(instance).index());
        captures.iter().map(move |&(abstraction, variable)| {
            let closure = Value::made_at(&self.node(instance, abstraction.into()));
            (closure, self.node(instance, self.places.variable(variable)))
        })
    }

    /// The parameters of an instance, as `call` binds them.
    pub fn parameters(&self, call: &Node, callee: &Instance) -> impl Iterator<Item = Bound> {
        let (function, arguments) = (self.function(callee), self.written_arguments(call));
        let parameters = self.program.function(function).parameters.iter().enumerate();
        parameters.map(move |(index, parameter)| {
            let argument = self.program.argument_for(function, index, arguments);
            let from = argument.map(|argument| self.at(call, &arguments[argument].value));
            Bound {
                variable: parameter.variable,
                node: self.node(callee, self.places.variable(parameter.variable)),
                from: from.unwrap_or(Node::NOTHING),
                at: self.shown(from.as_ref().unwrap_or(call)),
            }
        })
    }

    /// The parameters of an instance, all bound to `from` at the abstraction.
    pub fn parameters_from(&self, from: Node, callee: &Instance) -> impl Iterator<Item = Bound> {
        let parameters = &self.program.function(self.function(callee)).parameters;
        parameters.iter().map(move |parameter| Bound {
            variable: parameter.variable,
            node: self.node(callee, self.places.variable(parameter.variable)),
            from,
            at: self.shown(&from),
        })
    }

    fn written_arguments(&self, call: &Node) -> &'a [Argument] {
        match self.form_at(call) {
            Some(Form::Application { arguments, .. }) => arguments,
            _ => &[],
        }
    }

    pub fn arguments(&self, call: &Node) -> impl Iterator<Item = Node> {
        self.written_arguments(call).iter().map(move |argument| self.at(call, &argument.value))
    }

    /// The arguments of a call of unknown code, and whether its type says that they have no parts.
    pub fn typed_arguments(
        &self,
        call: &Node,
        callee: &Value,
    ) -> impl Iterator<Item = (Node, bool)> {
        let (arguments, made) = (self.written_arguments(call), self.made(callee));
        self.arguments(call).enumerate().map(move |(index, argument)| match made {
            Made::Foreign(id) => (argument, self.program.is_scalar_argument(id, index, arguments)),
            _ => (argument, false),
        })
    }

    pub fn gives_scalar(&self, callee: &Value) -> bool {
        matches!(self.made(callee), Made::Foreign(id) if self.program.foreign(id).scalar_result)
    }

    pub fn body(&self, instance: &Instance) -> Node {
        self.node(instance, self.program.function(self.function(instance)).body.into())
    }

    /// What a call gives: the body's value, or a promise of it.
    pub fn result(&self, instance: &Instance) -> Node {
        if self.is_async(instance) {
            self.node(instance, self.places.promise(self.function(instance)))
        } else {
            self.body(instance)
        }
    }

    /// The scope of the exceptions that leave an instance.
    pub fn thrown(&self, instance: &Instance) -> Node {
        self.node(instance, self.places.thrown(self.function(instance)))
    }

    /// The scope of the exceptions that come to a `try`.
    pub fn handled_by(&self, try_node: &Node) -> Node {
        self.node(&self.instance_of(try_node), self.places.handler(self.point(try_node)))
    }

    pub fn is_handler(&self, scope: &Node) -> bool {
        matches!(self.role(scope), Some(Role::Handler(_)))
    }

    /// The scope that an exception from this node goes to.
    pub fn scope(&self, node: &Node) -> Node {
        let instance = self.instance_of(node);
        match self.nesting.surroundings[self.point(node).index()].innermost_try {
            Some(try_point) => self.node(&instance, self.places.handler(try_point)),
            None => self.thrown(&instance),
        }
    }

    pub fn exception(&self, operand: &Point) -> Exception {
        exceptions::thrown_by(self.form(operand))
    }

    /// Whether the node is a `try` that is sure to match the exception.
    pub fn catches(&self, node: &Node, exception: &Exception) -> bool {
        let Some(Form::Try { arms, .. }) = self.form_at(node) else { return false };
        match *exception {
            Exception::Constructor(tag) => exceptions::catches(arms, Some(tag)),
            Exception::Any | Exception::Foreign => exceptions::catches(arms, None),
        }
    }

    /// Whether the node looks at cells as an operation or an observed call does, and not to read one.
    pub fn is_inspection(&self, node: &Node) -> bool {
        matches!(self.identity(node), Identity::Derived(Derived::Observation(_)))
            || matches!(self.form_at(node), Some(Form::Operation { .. }))
    }

    /// The point's guards, key, condition or bounds.
    pub fn deciding_scalars(&self, point: &Point) -> impl Iterator<Item = Point> {
        let (arms, operands) = match *self.form(point) {
            Form::Case { ref arms, .. } | Form::Try { ref arms, .. } => (&arms[..], [None, None]),
            Form::Get { key, .. } | Form::Set { key, .. } => (&[][..], [key, None]),
            Form::While { condition, .. } => (&[][..], [Some(condition), None]),
            Form::For { from, to, .. } => (&[][..], [Some(from), Some(to)]),
            _ => (&[][..], [None, None]),
        };
        arms.iter().map(|arm| arm.guard).chain(operands).flatten()
    }

    /// Whether the node chooses an arm.
    pub fn is_choice(&self, node: &Node) -> bool {
        matches!(self.form_at(node), Some(Form::Case { .. } | Form::Try { .. }))
    }

    pub fn is_in_loop(&self, node: &Node) -> bool {
        self.nesting.surroundings[self.point(node).index()].in_loop
    }
}
