//! Dividing a function into stretches of code that run or are skipped together.
//!
//! Each stretch has a *guard*: a node for whether it runs. A guard lies under the guard around it,
//! under the choice of its arm, and under each earlier operation that may throw.

use fixedbitset::FixedBitSet;

use super::{Frame, Identity};
use crate::infer::terms::Node;
use crate::ir::{Arm, Form, Point};

pub struct Guards {
    /// By the node of a point.
    of_point: Vec<Node>,
    /// A guard, and one that it lies under.
    pub nested: Vec<(Node, Node)>,
}

struct Builder<'a> {
    frame: &'a Frame<'a>,
    may_throw: &'a FixedBitSet,
    guards: Guards,
}

/// Whether some code throws, if it can.
type Skip = Option<Node>;

impl Guards {
    pub fn new(frame: &Frame, may_throw: &FixedBitSet) -> Self {
        let of_point = vec![Node::CALLED; frame.body().index() + 1];
        let guards = Self { of_point, nested: Vec::new() };
        let mut builder = Builder { frame, may_throw, guards };
        let skip = builder.walk(frame.program.function(frame.function).body, Node::CALLED);
        builder.link(Node::UNWINDS, skip);
        builder.guards
    }

    /// Whether a point of the body runs, given that the function's `await`s come to an end.
    pub fn of(&self, node: &Node) -> Option<Node> {
        self.of_point.get(node.index()).copied()
    }

    pub fn into_nodes(self) -> Vec<Node> {
        self.of_point
    }
}

impl Frame<'_> {
    pub fn chooses(&self, point: &Point) -> Node {
        self.node(Identity::Chooses(*point))
    }
}

impl Builder<'_> {
    fn link(&mut self, guard: Node, causes: impl IntoIterator<Item = Node>) {
        self.guards.nested.extend(causes.into_iter().map(|cause| (guard, cause)));
    }

    fn throws(&self, point: Point) -> Skip {
        let node = self.frame.at(&point);
        self.may_throw.contains(node.index()).then(|| self.frame.throws(&node))
    }

    fn join(&mut self, first: Node, second: Skip) -> Node {
        let Some(second) = second else { return first };
        let join = self.frame.fresh(Identity::Guard);
        self.link(join, [first, second]);
        join
    }

    fn either(&mut self, first: Skip, second: Skip) -> Skip {
        first.map(|first| self.join(first, second)).or(second)
    }

    fn walk(&mut self, point: Point, guard: Node) -> Skip {
        crate::stack::grow(|| {
            self.guards.of_point[self.frame.at(&point).index()] = guard;
            match self.frame.form(&point) {
                Form::Case { scrutinee, arms } => {
                    let skip = self.walk(*scrutinee, guard);
                    let mut guard = self.join(guard, skip);
                    if arms.len() > 1 {
                        guard = self.join(guard, Some(self.frame.chooses(&point)));
                    }
                    let in_arms = self.arms(arms, guard);
                    self.either(skip, in_arms)
                }
                Form::Try { body, arms } => {
                    let (chooses, skip) = (self.frame.chooses(&point), self.walk(*body, guard));
                    self.link(chooses, skip);
                    let guard = self.join(guard, Some(chooses));
                    let in_arms = self.arms(arms, guard);
                    self.either(self.throws(point), in_arms)
                }
                Form::While { condition, body } => self.turns(point, &[*condition, *body], guard),
                Form::For { from, to, body, .. } => self.turns(point, &[*from, *to, *body], guard),
                form if self.frame.program.is_unordered(point) => {
                    let (guard, skip) = self.in_any_order(&form.operands(), guard);
                    self.act(point, guard, skip)
                }
                form => {
                    let (mut guard, mut skip, mut last) = (guard, None, None);
                    form.for_each_operand(|operand| {
                        guard = self.join(guard, last);
                        last = self.walk(operand, guard);
                        skip = self.either(skip, last);
                    });
                    if !matches!(form, Form::Let { .. } | Form::LetRec { .. }) {
                        guard = self.join(guard, last);
                    }
                    self.act(point, guard, skip)
                }
            }
        })
    }

    fn act(&mut self, point: Point, guard: Node, in_operands: Skip) -> Skip {
        self.guards.of_point[self.frame.at(&point).index()] = guard;
        let form = self.frame.form(&point);
        if let Form::Await(_) = form {
            // Whether the function is suspended here decides when the rest of it runs.
            self.link(Node::RESUMES, [guard]);
        }
        self.either(in_operands, self.throws(point))
    }

    fn arms(&mut self, arms: &[Arm], mut guard: Node) -> Skip {
        let mut skip = None;
        for arm in arms {
            let in_guard = arm.guard.and_then(|condition| self.walk(condition, guard));
            guard = self.join(guard, in_guard);
            let in_body = self.walk(arm.body, guard);
            let in_arm = self.either(in_guard, in_body);
            skip = self.either(skip, in_arm);
        }
        skip
    }

    fn turns(&mut self, point: Point, parts: &[Point], guard: Node) -> Skip {
        let chooses = self.frame.chooses(&point);
        let guard = self.join(guard, Some(chooses));
        self.in_any_order(parts, guard).1
    }

    /// Any of the parts may be skipped by a throw in any of them.
    fn in_any_order(&mut self, parts: &[Point], outer: Node) -> (Node, Skip) {
        let (guard, mut skip) = (self.frame.fresh(Identity::Guard), None);
        for &part in parts {
            let in_part = self.walk(part, guard);
            skip = self.either(skip, in_part);
        }
        self.link(guard, skip.into_iter().chain([outer]));
        (guard, skip)
    }
}
