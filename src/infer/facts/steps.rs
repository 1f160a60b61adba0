//! Each function's control flow, reduced to the steps at which memory may change or paths meet.
//!
//! Steps are numbered so that every edge leads to a higher number, but for those that close a loop.

use smallvec::SmallVec;

use super::tree::Tree;
use crate::groups::Groups;
use crate::infer::terms::Step;
use crate::ir::{Arm, Form, FunctionId, Point, Program};

/// What happens at a step, to a point or to its node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event<At> {
    Entry,
    /// An allocation or a write.
    Write(At),
    Call(At, Exit),
    /// An `await` is over.
    Resume,
    Join,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Exit {
    Returns,
    Throws,
}

/// The last steps before a point starts and before it acts, and its own.
#[derive(Clone, Copy)]
pub struct Timing {
    pub start: Step,
    pub ready: Step,
    pub own: Option<Step>,
}

#[derive(Clone, Copy, Default)]
pub struct Ends {
    /// Where the caller goes on. For an `async` function that is at the first `await`.
    pub returns: Option<Step>,
    pub throws: Option<Step>,
    /// No earlier step can run after an `await`.
    pub first_resumed: Option<Step>,
}

pub struct Steps {
    pub events: Vec<Event<Point>>,
    pub predecessors: Groups<Step>,
    pub dominators: Tree,
    /// The head of the innermost loop around each step.
    pub loops: Vec<Option<Step>>,
    pub timings: Vec<Timing>,
    pub ends: Vec<Ends>,
    /// The `Resume` steps of each function.
    pub resumptions: Groups<Step>,
}

/// The end of a path.
#[derive(Clone, Copy)]
struct Flow {
    step: Step,
    is_live: bool,
    has_awaited: bool,
}

struct Builder<'a> {
    program: &'a Program,
    events: Vec<Event<Point>>,
    edges: Vec<(usize, Step)>,
    dominators: Tree,
    loops: Vec<Option<Step>>,
    timings: Vec<Timing>,
    resumptions: Vec<(usize, Step)>,
    /// Without a handler or a promise, nothing runs after a throw.
    follows_throws: bool,
    at: Flow,
    open_loops: Vec<Step>,
    first_resumed: Option<Step>,
    throwing: Vec<Flow>,
    suspending: Vec<Flow>,
}

impl Steps {
    pub fn new(program: &Program) -> Self {
        let functions = (0..program.function_count()).map(FunctionId::new);
        let is_try = |&point: &Point| matches!(program.form(point), Form::Try { .. });
        let step = Step::new(0);
        let mut builder = Builder {
            program,
            events: Vec::new(),
            edges: Vec::new(),
            dominators: Tree::default(),
            loops: Vec::new(),
            timings: vec![Timing { start: step, ready: step, own: None }; program.point_count()],
            resumptions: Vec::new(),
            follows_throws: functions.clone().any(|function| program.function(function).is_async)
                || program.points().iter().any(is_try),
            at: Flow { step, is_live: true, has_awaited: false },
            open_loops: Vec::new(),
            first_resumed: None,
            throwing: Vec::new(),
            suspending: Vec::new(),
        };
        let ends = functions.map(|function| builder.function(function)).collect();
        Self {
            events: builder.events,
            predecessors: Groups::new(builder.edges.iter().copied()),
            dominators: builder.dominators,
            loops: builder.loops,
            timings: builder.timings,
            ends,
            resumptions: Groups::new(builder.resumptions.iter().copied()),
        }
    }
}

impl Builder<'_> {
    fn function(&mut self, id: FunctionId) -> Ends {
        let function = self.program.function(id);
        self.at = Flow { step: self.add(Event::Entry, None), is_live: true, has_awaited: false };
        self.walk(function.body);
        let mut throwing = std::mem::take(&mut self.throwing);
        let mut returning = std::mem::take(&mut self.suspending);
        returning.push(self.at);
        if function.is_async {
            returning.append(&mut throwing);
            returning.retain(|flow| !flow.has_awaited);
        }
        let [returns, throws] = [returning, throwing].map(|flows| {
            let end = self.join(&flows);
            end.is_live.then_some(end.step)
        });
        Ends { returns, throws, first_resumed: self.first_resumed.take() }
    }

    fn add(&mut self, event: Event<Point>, dominator: Option<Step>) -> Step {
        self.events.push(event);
        self.dominators.push(dominator.map(Step::index));
        self.loops.push(self.open_loops.last().copied());
        Step::new(self.events.len() - 1)
    }

    /// The current path, with one more step.
    fn then(&mut self, event: Event<Point>) -> Flow {
        let step = self.add(event, Some(self.at.step));
        self.edges.push((step.index(), self.at.step));
        Flow { step, ..self.at }
    }

    fn join(&mut self, flows: &[Flow]) -> Flow {
        let live = flows.iter().filter(|flow| flow.is_live);
        let has_awaited = live.clone().all(|flow| flow.has_awaited);
        let mut steps: SmallVec<[Step; 4]> = live.map(|flow| flow.step).collect();
        steps.sort_unstable();
        steps.dedup();
        let step = match *steps {
            [] => return Flow { is_live: false, ..self.at },
            [step] => step,
            [first, ..] => {
                let common =
                    |common, step: &Step| self.dominators.common_ancestor(common, step.index());
                let dominator = Step::new(steps.iter().fold(first.index(), common));
                let join = self.add(Event::Join, Some(dominator));
                self.edges.extend(steps.iter().map(|&step| (join.index(), step)));
                join
            }
        };
        Flow { step, is_live: true, has_awaited }
    }

    fn may_throw(&mut self) {
        if self.follows_throws {
            self.throwing.push(self.at);
        }
    }

    fn walk(&mut self, mut point: Point) {
        loop {
            self.timings[point.index()].start = self.at.step;
            match self.program.form(point) {
                Form::Constant(_) | Form::Variable(_) | Form::Abstraction(_) => return,
                &Form::Let { bound, body, .. } => {
                    crate::stack::grow(|| self.walk(bound));
                    point = body;
                }
                Form::LetRec { bindings, body } => {
                    crate::stack::grow(|| bindings.iter().for_each(|&(_, bound)| self.walk(bound)));
                    point = *body;
                }
                _ => return crate::stack::grow(|| self.compound(point)),
            }
        }
    }

    fn compound(&mut self, point: Point) {
        match self.program.form(point) {
            Form::Case { scrutinee, arms } => {
                self.walk(*scrutinee);
                let (ends, _) = self.arms(arms);
                self.at = self.join(&ends);
            }
            Form::Try { body, arms } => {
                let outer = std::mem::take(&mut self.throwing);
                self.walk(*body);
                let (finished, caught) = (self.at, std::mem::replace(&mut self.throwing, outer));
                self.at = self.join(&caught);
                let (mut ends, unmatched) = self.arms(arms);
                if !super::exceptions::catches(arms, None) {
                    self.throwing.push(unmatched);
                }
                ends.push(finished);
                self.at = self.join(&ends);
            }
            &Form::While { condition, body } => {
                self.open_loop();
                self.walk(condition);
                let done = self.at;
                self.walk(body);
                self.close_loop(&[self.at]);
                self.at = done;
            }
            &Form::For { from, to, body, .. } => {
                self.walk(from);
                self.walk(to);
                let head = self.open_loop();
                self.walk(body);
                self.close_loop(&[self.at]);
                self.at = head;
            }
            form => {
                if self.program.is_unordered(point) {
                    self.in_any_order(&form.operands());
                } else {
                    form.for_each_operand(|operand| self.walk(operand));
                }
                self.act(point);
            }
        }
    }

    /// The ends of the arms, and of the path on which none matches.
    fn arms(&mut self, arms: &[Arm]) -> (SmallVec<[Flow; 4]>, Flow) {
        let mut unmatched = self.at;
        let mut ends = SmallVec::new();
        for arm in arms {
            self.at = unmatched;
            if let Some(guard) = arm.guard {
                self.walk(guard);
                unmatched = self.join(&[unmatched, self.at]);
            }
            self.walk(arm.body);
            ends.push(self.at);
        }
        (ends, unmatched)
    }

    /// As a loop that runs any one of them on each turn.
    fn in_any_order(&mut self, operands: &[Point]) {
        let head = self.open_loop();
        let mut ends = Vec::new();
        for &operand in operands {
            self.at = head;
            self.walk(operand);
            ends.extend((self.at.step != head.step).then_some(self.at));
        }
        self.close_loop(&ends);
        self.at = if ends.is_empty() { head } else { self.join(&ends) };
    }

    fn open_loop(&mut self) -> Flow {
        self.at = self.then(Event::Join);
        self.open_loops.push(self.at.step);
        self.at
    }

    fn close_loop(&mut self, ends: &[Flow]) {
        if let Some(head) = self.open_loops.pop() {
            let live = ends.iter().filter(|end| end.is_live);
            self.edges.extend(live.map(|end| (head.index(), end.step)));
        }
    }

    fn act(&mut self, point: Point) {
        let ready = self.at.step;
        match self.program.form(point) {
            Form::Set { .. } => self.at = self.then(Event::Write(point)),
            Form::Construct { shape, base, parts }
                if shape.is_table() || base.is_some() || parts.iter().any(|part| part.mutable) =>
            {
                self.at = self.then(Event::Write(point));
            }
            Form::Application { .. } => {
                if self.follows_throws {
                    let thrown = self.then(Event::Call(point, Exit::Throws));
                    self.throwing.push(thrown);
                }
                self.at = self.then(Event::Call(point, Exit::Returns));
            }
            Form::Await(_) => {
                self.suspending.push(self.at);
                self.at = Flow { has_awaited: true, ..self.then(Event::Resume) };
                self.resumptions.push((self.program.owner(point).index(), self.at.step));
                self.first_resumed.get_or_insert(*self.open_loops.first().unwrap_or(&self.at.step));
                self.may_throw();
            }
            Form::Throw(_) => {
                self.may_throw();
                self.at.is_live = false;
            }
            &Form::Operation { operator, .. } if self.program.may_throw(operator) => {
                self.may_throw()
            }
            _ => {}
        }
        let timing = &mut self.timings[point.index()];
        timing.ready = ready;
        timing.own = (self.at.step != ready).then_some(self.at.step);
    }
}
