//! The operands of an operation, whether the function's own text has it or an instance defers it.

use smallvec::SmallVec;

use super::{Frame, Identity};
use crate::infer::summary::{Operation, Slot};
use crate::infer::terms::{
    Access, Audience, Exception, Instance, Made, Manner, Manners, Node, Value,
};
use crate::ir::{Argument, Form, FunctionId, Hint, Operator, Point};

impl<'a> Frame<'a> {
    fn own_point(&self, node: &Node) -> Option<Point> {
        match self.identity(node) {
            Identity::Point(point) => Some(point),
            _ => None,
        }
    }

    /// The form of a node that is a point of the function's own body.
    pub fn own_form(&self, node: &Node) -> Option<&'a Form> {
        self.own_point(node).map(|point| self.form(&point))
    }

    /// The point of the function's own body at which a node acts.
    pub(super) fn acting_point(&self, node: &Node) -> Option<Point> {
        match self.identity(node) {
            Identity::Point(point) | Identity::Part(point, _) => Some(point),
            Identity::Observation(node) => self.acting_point(&node),
            Identity::Inherited(value, _) => self.acting_point(&value.node()),
            _ => None,
        }
    }

    /// The operation of an instance that a node is, or observes.
    pub(super) fn acting_operation(&self, node: &Node) -> Option<&'a Operation> {
        match self.identity(node) {
            Identity::Observation(call) => self.operation(&call),
            _ => self.operation(node),
        }
        .map(|(operation, _)| operation)
    }

    fn operand(
        &self,
        node: &Node,
        deferred: impl FnOnce(&Operation) -> Option<Slot>,
        own: impl FnOnce(&Form) -> Option<Point>,
    ) -> Option<Node> {
        match self.operation(node) {
            Some((operation, first)) => deferred(operation).map(|slot| first.plus(slot.index())),
            None => own(self.form(&self.own_point(node)?)).map(|point| self.at(&point)),
        }
    }

    /// What a write stores or a spread copies, or what unknown code is told of a value that it gets.
    pub fn stored(&self, node: &Node) -> Option<Node> {
        match self.identity(node) {
            Identity::Input(receiver) => Some(self.contents(&receiver)),
            Identity::Contents(value) => Some(self.input(&value)),
            _ => self.operand(
                node,
                |it| it.value,
                |form| match *form {
                    Form::Set { value: operand, .. } | Form::Construct { base: operand, .. } => {
                        operand
                    }
                    _ => None,
                },
            ),
        }
    }

    /// The key that a write adds to its table.
    pub fn key(&self, write: &Node) -> Option<Node> {
        match self.own_form(write) {
            Some(Form::Set { key, .. }) => key.map(|it| self.unboxed(&self.at(&it))),
            _ => self.operand(write, |it| it.key, |_| None),
        }
    }

    /// The record that a spread fills.
    pub fn spread_into(&self, spread: &Node) -> Value {
        let into = self.operand(spread, |it| it.into, |_| None);
        Value::at(&into.and_then(|slot| self.holder(&slot)).unwrap_or(*spread))
    }

    /// How a call of unknown code gets its arguments.
    pub fn exposure(&self, call: &Node) -> Access {
        if self.is_render(call) && self.is_top_level() { Access::Show } else { Access::Expose }
    }

    /// Whom an export is for.
    pub fn audience(&self, export: &Node) -> Audience {
        let hint = self.own_point(export).and_then(|point| self.program.hint(point));
        if hint == Some(Hint::Internal) { Audience::Program } else { Audience::World }
    }

    /// Where a call was written.
    pub fn application(&self, call: &Node) -> Option<Point> {
        self.operation(call).map_or_else(|| self.own_point(call), |(it, _)| it.application)
    }

    fn written_arguments(&self, call: &Node) -> &'a [Argument] {
        match self.application(call).map(|point| self.form(&point)) {
            Some(Form::Application { arguments, .. }) => arguments,
            _ => &[],
        }
    }

    pub fn arguments(&self, call: &Node) -> SmallVec<[Node; 4]> {
        match self.operation(call) {
            Some((it, first)) => it.arguments.iter().map(|slot| first.plus(slot.index())).collect(),
            None => self.written_arguments(call).iter().map(|it| self.at(&it.value)).collect(),
        }
    }

    pub(super) fn argument_for(
        &self,
        call: &Node,
        callee: FunctionId,
        index: usize,
    ) -> Option<Node> {
        let written = self.written_arguments(call);
        let position = self.program.argument_for(callee, index, written)?;
        self.operand(call, |it| Some(it.arguments[position]), |_| Some(written[position].value))
    }

    /// The arguments of a call of unknown code, and whether its type says that they have no parts.
    pub fn typed_arguments(
        &self,
        call: &Node,
        callee: &Value,
    ) -> impl Iterator<Item = (Node, bool)> {
        let (written, made) = (self.written_arguments(call), self.made(callee));
        self.arguments(call).into_iter().enumerate().map(move |(index, argument)| match made {
            Made::External(id) | Made::Foreign(id) => {
                (argument, self.program.is_scalar_argument(id, index, written))
            }
            _ => (argument, false),
        })
    }

    pub fn gives_scalar(&self, callee: &Value) -> bool {
        matches!(self.made(callee), Made::External(id) | Made::Foreign(id)
            if self.program.foreign(id).scalar_result)
    }

    /// How an operation looks at its operands. Arithmetic finds parts only through a cast.
    pub fn operand_access(&self, point: &Point, operator: &Operator) -> Access {
        match operator {
            _ if self.program.hint(*point) == Some(Hint::Retain) => Access::Retain,
            Operator::Plus | Operator::Minus | Operator::Times | Operator::And | Operator::Or => {
                Access::Contents
            }
            Operator::Builtin(name)
                if !self.program.text(*name).starts_with(char::is_alphabetic) =>
            {
                Access::Contents
            }
            _ if operator.inspects() => Access::Inspect,
            _ => Access::Scalar,
        }
    }

    /// Whether the node looks at cells as an operation or an observed call does, and not to read one.
    pub fn is_inspection(&self, node: &Node) -> bool {
        match self.identity(node) {
            Identity::Point(point) => matches!(self.form(&point), Form::Operation { .. }),
            Identity::Observation(_) => true,
            _ => self.operation(node).is_some_and(|(it, _)| it.access == Access::Inspect),
        }
    }

    /// The scope that an exception from this node goes to.
    pub fn scope(&self, node: &Node) -> Node {
        match self.own_point(node) {
            Some(point) => match self.layout.position(point).innermost_try {
                Some(try_point) => self.handler(&try_point),
                None => Node::THROWN,
            },
            None => self.operand(node, |it| it.thrown, |_| None).unwrap_or(Node::THROWN),
        }
    }

    /// The scope that is told of an exception from this node. A callee lets out what its deferred
    /// operations throw, unless it catches everything.
    pub fn raised_to(&self, node: &Node) -> Option<Node> {
        match self.instance_of(node) {
            Instance::BODY => Some(self.scope(node)),
            instance => (self.summary(&instance).raises.contains(&Exception::Deferred))
                .then(|| self.thrown(&instance)),
        }
    }

    /// The slot that a deferred operation has for one of its aspects, or else a node of this frame.
    fn aspect(
        &self,
        node: &Node,
        slot: fn(&Operation) -> Option<Slot>,
        own: fn(Node) -> Identity,
    ) -> Node {
        self.operand(node, slot, |_| None).unwrap_or_else(|| self.node(own(*node)))
    }

    /// The node for what a call or an `await` throws, if it is deferred.
    pub fn deferred_exception(&self, node: &Node) -> Node {
        self.aspect(node, |it| it.thrown, Identity::Exception)
    }

    /// Whether the operation happens, and to what.
    pub fn effect(&self, node: &Node) -> Node {
        self.aspect(node, |it| it.effect, Identity::Effect)
    }

    /// Whether the operation throws.
    pub fn throws(&self, node: &Node) -> Node {
        self.aspect(node, |it| it.throws, Identity::Throws)
    }

    /// Whether the `await` comes to an end.
    pub fn settles(&self, node: &Node) -> Node {
        self.aspect(node, |it| it.resumes, Identity::Settles)
    }

    /// Whether a write may leave its one target as it was.
    pub fn is_weak(&self, write: &Node) -> bool {
        self.operation(write).is_some_and(|(it, _)| it.is_weak) || self.key(write).is_some()
    }

    /// The point that results name for a node, if that is one point and not the caller's.
    pub fn origin(&self, node: &Node) -> Option<Point> {
        if let Some(point) = self.acting_point(node) {
            return self.program.shown_as(point);
        }
        let own = self.acting_operation(node).map(|it| it.origin);
        let own = own.or_else(|| Some(self.allocation(node)?.origin))?;
        own.or_else(|| self.entry(&self.instance_of(node)).origin)
    }

    /// The call through which a value first left the function that makes it, if it has.
    pub fn first_call(&self, value: &Value) -> Option<Point> {
        let allocation = self.allocation(&value.node())?;
        allocation
            .call
            .or_else(|| allocation.origin.and(self.entry(&self.instance_of(&value.node())).origin))
    }

    /// The form that makes a value, if there is just one.
    pub fn maker(&self, value: &Value) -> Option<Point> {
        match self.identity(&value.node()) {
            Identity::Point(point) => Some(point),
            Identity::Unknown(call) => self.application(&call),
            Identity::Site(slot) => self.maker(&Value::at(&slot)),
            _ => self.allocation(&value.node())?.made_at,
        }
    }

    /// How a node runs within its own instance.
    pub fn manners(&self, node: &Node) -> Manners {
        match self.identity(node) {
            Identity::Lookup { is_late } => return Manners::default().with(Manner::Late, is_late),
            Identity::Site(_) => {
                return Manners::default().with(Manner::Late, true).with(Manner::Repeated, true);
            }
            _ => {}
        }
        let Some(point) = self.acting_point(node) else {
            let own = self.acting_operation(node).map(|it| it.manners);
            let own = own.or_else(|| Some(self.allocation(node)?.manners));
            return own.unwrap_or(Manners::default().with(Manner::During, true));
        };
        let position = self.layout.position(point);
        let is_watched = position.innermost_try.is_some() || self.is_async();
        let (may_have_awaited, has_awaited) = self.awaits_before(node);
        Manners::default()
            .with(Manner::During, !has_awaited)
            .with(Manner::Resumed, may_have_awaited)
            .with(Manner::Looped, position.in_loop)
            .with(Manner::Caught, is_watched)
            .with(Manner::Watched, is_watched)
    }

    /// The manners that a node has, whatever its instance has.
    pub fn own_manners(&self, node: &Node) -> impl Iterator<Item = Manner> + use<> {
        self.manners(node).iter().filter(|&manner| manner != Manner::During)
    }

    /// Whether a node has a manner if its instance has.
    pub fn inherits(&self, node: &Node, manner: &Manner) -> bool {
        *manner != Manner::During || self.manners(node).has(Manner::During)
    }
}
