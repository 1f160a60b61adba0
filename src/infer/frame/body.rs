//! The nodes of a function's own body. Patterns are flattened here into parts taken, variables
//! bound and parts tested.

use fixedbitset::FixedBitSet;

use super::{Frame, Identity, exceptions};
use crate::infer::layout::Static;
use crate::infer::terms::{Exception, Made, Member, Mention, Node, Value};
use crate::ir::{
    Arm, Field, Form, FunctionId, Hint, Literal, Operator, Pattern, Point, Shape, Test, VariableId,
};

#[derive(Default)]
pub struct Body {
    /// The nodes that hold a value which nothing here makes, each with that value.
    given: Vec<(Node, Value)>,
    takes: Vec<(Node, Node, Member)>,
    binders: Vec<Binder>,
    tests: Vec<(Node, Node, bool)>,
    /// Each node for a variable of another function.
    free: Vec<(Node, VariableId)>,
    bound: FixedBitSet,
}

/// A variable that is bound to the value of a node.
#[derive(Clone, Copy)]
pub struct Binder {
    pub node: Node,
    pub from: Node,
    pub at: Point,
}

/// Where a pattern stands.
#[derive(Clone, Copy)]
struct Matching {
    at: Point,
    next: Point,
    case: Option<Point>,
}

impl Body {
    pub fn new(frame: &Frame) -> Self {
        let (layout, function) = (frame.layout, frame.function.index());
        let (points, variables) = (layout.points.get(function), layout.variables.get(function));
        {
            let nodes = &mut *frame.nodes.borrow_mut();
            (0..Node::FIXED).for_each(|_| _ = nodes.add(Identity::Fixed, Made::Promise));
            nodes.holders[Node::CALLED.index()..].fill(Node::NOTHING);
            points.iter().for_each(|&it| _ = nodes.add(Identity::Point(it), frame.made_at(it)));
            variables.iter().for_each(|&it| _ = nodes.add(Identity::Variable(it), Made::Symbolic));
        }
        let mut body = Self::default();
        points.iter().for_each(|&point| body.add_point(frame, point));
        for parameter in &frame.program.function(frame.function).parameters {
            let node = frame.variable(&parameter.variable);
            body.given.push((node, Value::at(&node)));
        }
        variables.iter().for_each(|&variable| body.add_variable(frame, variable));
        frame.shorten_copy_chains();
        body
    }

    fn add_point(&mut self, frame: &Frame, point: Point) {
        let node = frame.at(&point);
        let holder = match frame.form(&point) {
            Form::Variable(variable) => self.use_variable(frame, *variable),
            &Form::Abstraction(function) => {
                let captured = &frame.shared.summary(function).captured;
                captured.iter().for_each(|&(it, _)| _ = self.use_variable(frame, it));
                node
            }
            &Form::Let { ref pattern, bound, body } => {
                let matching = Matching { at: bound, next: body, case: None };
                self.add_pattern(frame, pattern, frame.at(&bound), matching);
                frame.at(&body)
            }
            Form::LetRec { bindings, body } => {
                bindings.iter().for_each(|&(it, at)| self.bind(frame, it, frame.at(&at), at));
                frame.at(body)
            }
            &Form::Case { scrutinee, ref arms } => {
                self.add_arms(frame, point, arms, frame.at(&scrutinee), scrutinee);
                node
            }
            &Form::Try { body, ref arms } => {
                self.add_arms(frame, point, arms, frame.handler(&point), body);
                node
            }
            &Form::For { counter, from, to, .. } => {
                let bounds = [from, to].map(|it| frame.at(&it));
                let node = frame.variable(&counter);
                self.binders.extend(bounds.map(|bound| Binder { node, from: bound, at: from }));
                frame.set_holder(node, Node::NOTHING);
                Node::NOTHING
            }
            Form::Operation { operator: Operator::Decoder(_), .. } => node,
            Form::Constant(_)
            | Form::Operation { .. }
            | Form::Get { field: Field::Size | Field::Has, .. }
            | Form::Set { .. }
            | Form::While { .. }
            | Form::Throw(_)
            | Form::Export(_) => Node::NOTHING,
            _ => node,
        };
        frame.set_holder(node, holder);
    }

    fn use_variable(&mut self, frame: &Frame, variable: VariableId) -> Node {
        let count = frame.node_count();
        let node = frame.variable(&variable);
        if node.index() >= count {
            self.free.push((node, variable));
            self.given.extend(frame.holder(&node).map(|holder| (holder, Value::at(&holder))));
        }
        node
    }

    fn add_variable(&mut self, frame: &Frame, variable: VariableId) {
        let node = frame.variable(&variable);
        if let Some(constant) = frame.as_constant(variable) {
            frame.set_holder(node, constant);
            self.given.push((constant, Value::at(&constant)));
        } else if frame.shared.marks.needs_marker(frame.layout, variable) {
            frame.set_holder(node, node);
            self.given.push((node, frame.value(Identity::Constant(variable))));
        }
    }

    fn add_arms(&mut self, frame: &Frame, case: Point, arms: &[Arm], from: Node, at: Point) {
        for arm in arms {
            let matching = Matching { at, next: arm.guard.unwrap_or(arm.body), case: Some(case) };
            self.add_pattern(frame, &arm.pattern, from, matching);
        }
    }

    fn add_pattern(&mut self, frame: &Frame, pattern: &Pattern, from: Node, matching: Matching) {
        let Matching { at, next, case } = matching;
        match pattern {
            Pattern::Any => {}
            &Pattern::Bind(variable) => self.bind(frame, variable, from, at),
            Pattern::Test(test) => {
                // Telling `Some` from `None` says nothing of the payload.
                let sees_payload = !matches!(test, Test::Present | Test::Literal(Literal::Unit));
                let test = case.map(|case| (frame.at(&case), from, sees_payload));
                self.tests.extend(test.filter(|test| self.tests.last() != Some(test)));
            }
            Pattern::Parts(parts) => {
                for wanted in parts {
                    let part = frame.fresh(Identity::Part(at, next));
                    let member = match (wanted.field, wanted.key) {
                        (Field::Element, Some(Literal::String(key))) => Member::keyed(key),
                        (Field::Element, Some(Literal::Int(_))) => Member::ITEMS,
                        (field, _) => frame.layout.members.of(field),
                    };
                    self.takes.push((part, from, member));
                    crate::stack::grow(|| self.add_pattern(frame, &wanted.pattern, part, matching));
                }
            }
            Pattern::All(patterns) | Pattern::Either(patterns) => {
                for pattern in patterns {
                    crate::stack::grow(|| self.add_pattern(frame, pattern, from, matching));
                }
            }
        }
    }

    /// A variable with one binder is a plain copy. One with several, as in `A(x) | B(x)`, is not.
    fn bind(&mut self, frame: &Frame, variable: VariableId, from: Node, at: Point) {
        let node = frame.variable(&variable);
        self.bound.grow(frame.node_count());
        frame.set_holder(node, if self.bound.put(node.index()) { node } else { from });
        self.binders.push(Binder { node, from, at });
    }
}

impl<'a> Frame<'a> {
    fn made_at(&self, point: Point) -> Made {
        match *self.form(&point) {
            Form::Abstraction(function) => Made::Closure(function),
            Form::Construct { shape, base, ref parts } => match shape {
                Shape::Record if self.program.hint(point) == Some(Hint::Sealed) => Made::Sealed,
                Shape::Record => Made::Record,
                // An inline record can be copied and changed as any other can.
                Shape::Variant(_) if base.is_some() || parts.iter().any(|it| it.mutable) => {
                    Made::Record
                }
                Shape::Tuple | Shape::Variant(_) => Made::Tuple,
                Shape::Some => Made::Some,
                Shape::Array => Made::Array,
                Shape::Dict | Shape::Map | Shape::Set => Made::Table,
            },
            Form::Foreign(foreign) => Made::Foreign(foreign),
            Form::Operation { operator: Operator::Decoder(_), .. } => Made::Opaque,
            _ => Made::Symbolic,
        }
    }

    pub(super) fn set_holder(&self, node: Node, holder: Node) {
        self.nodes.borrow_mut().holders[node.index()] = holder;
    }

    fn shorten_copy_chains(&self) {
        let (holders, mut chain) = (&mut self.nodes.borrow_mut().holders, Vec::new());
        for mut node in (0..holders.len()).map(Node::new) {
            while holders[node.index()] != node {
                chain.push(node);
                // A top-level variable can be read before it is bound, and so copy itself.
                node =
                    if chain.len() > holders.len() { Node::NOTHING } else { holders[node.index()] };
            }
            chain.drain(..).for_each(|copy| holders[copy.index()] = node);
        }
    }

    /// The constant that a global variable is here. A member of this function's own recursive group
    /// has no summary yet, and an `external` that is no function has state.
    fn as_constant(&self, variable: VariableId) -> Option<Node> {
        let is_constant = match self.layout.static_value(variable)? {
            Static::Function(it) => !self.shared.schedule.are_in_one_group(it, self.function),
            Static::Foreign(it) => !self.program.foreign(it).parameters.is_empty(),
        };
        is_constant.then(|| self.node(Identity::Constant(variable)))
    }

    /// The node of a variable, whichever function binds it.
    pub fn variable(&self, variable: &VariableId) -> Node {
        match self.layout.node(Mention::Variable(*variable)) {
            (owner, node) if owner == self.function => node,
            _ => self.existing(Identity::Free(*variable)).unwrap_or_else(|| {
                let node = self.node(Identity::Free(*variable));
                self.as_constant(*variable).inspect(|&it| self.set_holder(node, it));
                node
            }),
        }
    }

    /// The unknown function that an application names. A call of it needs none of its state.
    pub fn named_external(&self, function: &Point) -> Option<Value> {
        let Form::Variable(variable) = *self.form(function) else { return None };
        matches!(self.layout.static_value(variable), Some(Static::Foreign(_)))
            .then(|| self.value(Identity::Constant(variable)))
    }

    pub fn occurrences(&self) -> impl Iterator<Item = (Node, Point)> + use<'a> {
        let points = self.layout.points.get(self.function.index()).iter().enumerate();
        points.map(|(offset, &point)| (Node::new(Node::FIXED + offset), point))
    }

    /// The parameters, the free variables and the constants, each with the value that it holds.
    pub fn given(&self) -> impl Iterator<Item = (Node, Value)> {
        self.body.given.iter().copied()
    }

    pub fn free_variables(&self) -> &[(Node, VariableId)] {
        &self.body.free
    }

    /// The variables that closures of a function written here capture, each with its node.
    pub fn captures(&self, function: &FunctionId) -> impl Iterator<Item = (Member, Node)> {
        let captured = self.shared.summary(*function).captured.iter();
        captured.map(|(variable, _)| (Member::captured(*variable), self.variable(variable)))
    }

    /// What `let`s, patterns and loops bind.
    pub fn binders(&self) -> impl Iterator<Item = Binder> {
        self.body.binders.iter().copied()
    }

    /// Each part that a pattern takes, what it is taken from, and which it is.
    pub fn takes(&self) -> impl Iterator<Item = (Node, Node, Member)> {
        self.body.takes.iter().copied()
    }

    /// Each `case` or `try`, a node that it tests, and whether the test looks inside a `Some`.
    pub fn tests(&self) -> impl Iterator<Item = (Node, Node, bool)> {
        self.body.tests.iter().copied()
    }

    pub fn body(&self) -> Node {
        self.at(&self.program.function(self.function).body)
    }

    /// What a call gives: the body's value, or a promise of it.
    pub fn result(&self) -> Node {
        if self.is_async() { Node::PROMISE } else { self.body() }
    }

    /// The parts of the promise that an `async` function gives.
    pub fn outcomes(&self) -> impl Iterator<Item = (Node, Member)> + use<> {
        let all = [
            (self.body(), Member::RESULT),
            (Node::THROWN, Member::REASON),
            (Node::UNWINDS, Member::REJECTS),
            (Node::RESUMES, Member::SETTLES),
        ];
        let count = if self.shared.marks.control { all.len() } else { 2 };
        all.into_iter().take(if self.is_async() { count } else { 0 })
    }

    /// What a binder gives its variable. A loop takes its bounds for scalars.
    pub fn bound_value(&self, binder: &Binder) -> Node {
        if self.holder(&binder.node).is_some() { binder.from } else { self.unboxed(&binder.from) }
    }

    /// The scope of the exceptions that come to a `try`.
    pub fn handler(&self, try_point: &Point) -> Node {
        self.node(Identity::Handler(*try_point))
    }

    pub fn exception(&self, operand: &Point) -> Exception {
        exceptions::thrown_by(self.form(operand))
    }

    /// Whether one of the arms of a `try` is sure to match the exception.
    pub fn catches(&self, node: &Node, exception: &Exception) -> bool {
        let Identity::Point(point) = self.identity(node) else { return false };
        let Form::Try { arms, .. } = self.form(&point) else { return false };
        match *exception {
            Exception::Constructor(tag) => exceptions::catches(arms, Some(tag)),
            _ => exceptions::catches(arms, None),
        }
    }
}
