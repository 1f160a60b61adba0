//! Dividing each function into stretches of code that run or are skipped together.

use super::{Derived, Facts};
use crate::groups::Groups;
use crate::infer::terms::{Guard, Instance, Node};
use crate::ir::{Arm, Form, FunctionId, Point, Program};

/// What a guard stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// Whether the function is called.
    Called,
    /// Whether an exception leaves the function.
    Unwinds,
    /// Whether the function's `await`s come to an end.
    Resumes,
    /// Which arm of a `case` or `try` runs, or how often a loop does.
    Chooses(Point),
    /// Whether the point throws.
    Throws(Point),
}

/// A guard that is no cause joins others.
pub struct Guards {
    of_point: Vec<Guard>,
    /// By function: a guard, and one that it depends on.
    edges: Groups<(Guard, Guard)>,
}

const FUNCTION_CAUSES: usize = 3;

impl Cause {
    fn guard(self) -> Guard {
        Guard::new(match self {
            Self::Called => 0,
            Self::Unwinds => 1,
            Self::Resumes => 2,
            Self::Chooses(point) => FUNCTION_CAUSES + 2 * point.index(),
            Self::Throws(point) => FUNCTION_CAUSES + 2 * point.index() + 1,
        })
    }
}

impl Facts<'_> {
    fn guard_table(&self) -> &Guards {
        self.guards.get_or_init(|| Guards::new(self.program))
    }

    pub fn cause(&self, instance: &Instance, cause: Cause) -> Node {
        self.derive(Derived::Guard(*instance, cause.guard()))
    }

    /// The cause that a guard stands for, unless it only joins others.
    pub fn cause_of(&self, guard: Guard) -> Option<Cause> {
        let Some(index) = guard.index().checked_sub(FUNCTION_CAUSES) else {
            return Some([Cause::Called, Cause::Unwinds, Cause::Resumes][guard.index()]);
        };
        let cause = if index % 2 == 0 { Cause::Chooses } else { Cause::Throws };
        (index / 2 < self.program.point_count()).then(|| cause(Point::new(index / 2)))
    }

    pub fn chooses(&self, node: &Node) -> Node {
        self.cause(&self.instance_of(node), Cause::Chooses(self.point(node)))
    }

    pub fn throws(&self, node: &Node) -> Node {
        self.cause(&self.instance_of(node), Cause::Throws(self.point(node)))
    }

    /// Whether the node runs, given that its function's `await`s come to an end.
    pub fn guard(&self, node: &Node) -> Node {
        let guard = self.guard_table().of_point[self.point(node).index()];
        self.derive(Derived::Guard(self.instance_of(node), guard))
    }

    /// Each guard of an instance, with one that it lies under.
    pub fn nested_guards(&self, instance: &Instance) -> impl Iterator<Item = (Node, Node)> {
        let node = |guard| self.derive(Derived::Guard(*instance, guard));
        let edges = self.guard_table().edges.get(self.function(instance).index());
        edges.iter().map(move |&(inner, outer)| (node(inner), node(outer)))
    }
}

struct Builder<'a> {
    program: &'a Program,
    function: FunctionId,
    of_point: Vec<Guard>,
    edges: Vec<(usize, (Guard, Guard))>,
    next_join: usize,
    awaits: usize,
}

/// Whether some code throws, if it can.
type Skip = Option<Guard>;

impl Guards {
    fn new(program: &Program) -> Self {
        let mut builder = Builder {
            program,
            function: FunctionId::TOP_LEVEL,
            of_point: vec![Cause::Called.guard(); program.point_count()],
            edges: Vec::new(),
            next_join: Cause::Chooses(Point::new(program.point_count())).guard().index(),
            awaits: 0,
        };
        for function in (0..program.function_count()).map(FunctionId::new) {
            builder.function = function;
            let skip = builder.walk(program.function(function).body, Cause::Called.guard());
            builder.link(Cause::Unwinds.guard(), skip);
        }
        Self { of_point: builder.of_point, edges: Groups::new(builder.edges.iter().copied()) }
    }
}

impl Builder<'_> {
    fn link(&mut self, guard: Guard, causes: impl IntoIterator<Item = Guard>) {
        let function = self.function.index();
        self.edges.extend(causes.into_iter().map(|cause| (function, (guard, cause))));
    }

    fn join(&mut self, first: Guard, second: Skip) -> Guard {
        let Some(second) = second else { return first };
        let join = self.new_join();
        self.link(join, [first, second]);
        join
    }

    fn new_join(&mut self) -> Guard {
        self.next_join += 1;
        Guard::new(self.next_join - 1)
    }

    fn either(&mut self, first: Skip, second: Skip) -> Skip {
        first.map(|first| self.join(first, second)).or(second)
    }

    fn walk(&mut self, point: Point, guard: Guard) -> Skip {
        crate::stack::grow(|| {
            self.of_point[point.index()] = guard;
            match self.program.form(point) {
                Form::Case { scrutinee, arms } => {
                    let skip = self.walk(*scrutinee, guard);
                    let mut guard = self.join(guard, skip);
                    if arms.len() > 1 {
                        guard = self.join(guard, Some(Cause::Chooses(point).guard()));
                    }
                    let in_arms = self.arms(arms, guard);
                    self.either(skip, in_arms)
                }
                Form::Try { body, arms } => {
                    let (chooses, skip) = (Cause::Chooses(point).guard(), self.walk(*body, guard));
                    self.link(chooses, skip);
                    let guard = self.join(guard, Some(chooses));
                    let in_arms = self.arms(arms, guard);
                    self.either(Some(Cause::Throws(point).guard()), in_arms)
                }
                Form::While { condition, body } => self.turns(point, &[*condition, *body], guard),
                Form::For { from, to, body, .. } => self.turns(point, &[*from, *to, *body], guard),
                form if self.program.is_unordered(point) => {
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

    fn act(&mut self, point: Point, guard: Guard, in_operands: Skip) -> Skip {
        self.of_point[point.index()] = guard;
        let form = self.program.form(point);
        self.awaits += usize::from(matches!(form, Form::Await(_)));
        let may_throw = match *form {
            Form::Application { .. } | Form::Throw(_) | Form::Await(_) => true,
            Form::Operation { operator, .. } => self.program.may_throw(operator),
            _ => false,
        };
        self.either(in_operands, may_throw.then_some(Cause::Throws(point).guard()))
    }

    fn arms(&mut self, arms: &[Arm], mut guard: Guard) -> Skip {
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

    fn turns(&mut self, point: Point, parts: &[Point], guard: Guard) -> Skip {
        let (awaits, chooses) = (self.awaits, Cause::Chooses(point).guard());
        let guard = self.join(guard, Some(chooses));
        let (guard, skip) = self.in_any_order(parts, guard);
        if self.awaits > awaits {
            self.link(Cause::Resumes.guard(), [guard]);
        }
        skip
    }

    /// Any of the parts may be skipped by a throw in any of them.
    fn in_any_order(&mut self, parts: &[Point], outer: Guard) -> (Guard, Skip) {
        let (guard, mut skip) = (self.new_join(), None);
        for &part in parts {
            let in_part = self.walk(part, guard);
            skip = self.either(skip, in_part);
        }
        self.link(guard, skip.into_iter().chain([outer]));
        (guard, skip)
    }
}
