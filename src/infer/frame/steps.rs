//! A function's control flow, reduced to the steps at which memory may change or paths meet.
//!
//! Steps are numbered so that every edge leads to a higher number, but for those that close a loop.

use smallvec::SmallVec;

use super::tree::Tree;
use crate::groups::Groups;
use crate::infer::layout::Layout;
use crate::infer::terms::{Node, Step};
use crate::ir::{Arm, Form, FunctionId, Point, Program};

/// What happens at a step, to a point, a slot or a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Event<At> {
    Entry,
    /// An allocation, a write, or a read that a summary keeps in order.
    Access(At),
    Call(At, Exit),
    /// An `await` is over.
    Resume,
    Join,
    /// Any of a summary's operations have run, in any order.
    Unordered,
}

impl<At: Copy> Event<At> {
    /// The events of a write or a call, in the order of their steps.
    pub fn of_change(at: At, is_call: bool) -> impl Iterator<Item = Self> + Clone {
        let last = if is_call { Self::Call(at, Exit::Returns) } else { Self::Access(at) };
        is_call.then_some(Self::Call(at, Exit::Throws)).into_iter().chain([last])
    }

    pub fn map<To>(self, convert: impl FnOnce(At) -> To) -> Event<To> {
        match self {
            Self::Entry => Event::Entry,
            Self::Access(at) => Event::Access(convert(at)),
            Self::Call(at, exit) => Event::Call(convert(at), exit),
            Self::Resume => Event::Resume,
            Self::Join => Event::Join,
            Self::Unordered => Event::Unordered,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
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

#[derive(Default)]
pub struct Steps {
    pub events: Vec<Event<Point>>,
    pub predecessors: Groups<Step>,
    pub dominators: Tree,
    /// The head of the innermost loop around each step.
    pub loops: Vec<Option<Step>>,
    /// For each step, whether an `await` lies on every path to it.
    pub have_awaited: Vec<bool>,
    /// By the node of a point.
    timings: Vec<Timing>,
    /// Where the caller goes on. For an `async` function that is at the first `await`.
    pub returns: Option<Step>,
    pub throws: Option<Step>,
    /// No earlier step can run after an `await`.
    pub first_resumed: Option<Step>,
    pub resumptions: Vec<Step>,
}

/// The end of a path.
#[derive(Clone, Copy)]
struct Flow {
    step: Step,
    is_live: bool,
    has_awaited: bool,
}

struct Builder<'a> {
    layout: &'a Layout<'a>,
    program: &'a Program,
    steps: Steps,
    edges: Vec<(usize, Step)>,
    at: Flow,
    open_loops: Vec<Step>,
    /// For the head of each run of operands in any order, the step after its last.
    interleaved: rustc_hash::FxHashMap<usize, usize>,
    throwing: Vec<Flow>,
    suspending: Vec<Flow>,
}

impl Steps {
    pub fn new(layout: &Layout, function: FunctionId) -> Self {
        let (step, points) = (Step::new(0), layout.points.get(function.index()).len());
        let timings = vec![Timing { start: step, ready: step, own: None }; Node::FIXED + points];
        let builder = Builder {
            layout,
            program: layout.program,
            steps: Self { timings, ..Self::default() },
            edges: Vec::new(),
            at: Flow { step, is_live: true, has_awaited: false },
            open_loops: Vec::new(),
            interleaved: Default::default(),
            throwing: Vec::new(),
            suspending: Vec::new(),
        };
        builder.function(function)
    }

    pub fn timing(&self, point: Node) -> Timing {
        self.timings[point.index()]
    }
}

impl Builder<'_> {
    fn function(mut self, id: FunctionId) -> Steps {
        let function = self.program.function(id);
        self.add(Event::Entry, None, false);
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
        let predecessors = Groups::new(self.edges.iter().copied());
        Steps { predecessors, returns, throws, ..self.steps }
    }

    fn timing(&mut self, point: Point) -> &mut Timing {
        &mut self.steps.timings[self.layout.point_node(point).index()]
    }

    fn add(&mut self, event: Event<Point>, dominator: Option<Step>, has_awaited: bool) -> Step {
        self.steps.have_awaited.push(has_awaited);
        self.steps.events.push(event);
        self.steps.dominators.push(dominator.map(Step::index));
        self.steps.loops.push(self.open_loops.last().copied());
        Step::new(self.steps.events.len() - 1)
    }

    /// The current path, with one more step.
    fn then(&mut self, event: Event<Point>) -> Flow {
        let step =
            self.add(event, Some(self.at.step), self.at.has_awaited || event == Event::Resume);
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
                let common = |common, step: &Step| {
                    self.steps.dominators.common_ancestor(common, step.index())
                };
                let dominator = Step::new(steps.iter().fold(first.index(), common));
                let join = self.add(Event::Join, Some(dominator), has_awaited);
                self.edges.extend(steps.iter().map(|&step| (join.index(), step)));
                join
            }
        };
        Flow { step, is_live: true, has_awaited }
    }

    fn may_throw(&mut self) {
        if self.layout.follows_throws {
            self.throwing.push(self.at);
        }
    }

    fn walk(&mut self, mut point: Point) {
        loop {
            self.timing(point).start = self.at.step;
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
        // The compiler may interleave the operands, so one can start after any step of another.
        let mut step = head.step.index() + 1;
        while let Some(event) = self.steps.events.get(step) {
            if !matches!(event, Event::Call(_, Exit::Throws)) {
                self.edges.push((head.step.index(), Step::new(step)));
            }
            step = self.interleaved.get(&step).map_or(step + 1, |&end| end);
        }
        self.interleaved.insert(head.step.index(), step);
        self.close_loop(&[]);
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
            Form::Set { .. } => self.at = self.then(Event::Access(point)),
            Form::Construct { shape, base, parts }
                if shape.is_table() || base.is_some() || parts.iter().any(|part| part.mutable) =>
            {
                self.at = self.then(Event::Access(point));
            }
            Form::Application { .. } => {
                if self.layout.follows_throws {
                    let thrown = self.then(Event::Call(point, Exit::Throws));
                    self.throwing.push(thrown);
                }
                self.at = self.then(Event::Call(point, Exit::Returns));
            }
            Form::Await(_) => {
                self.suspending.push(self.at);
                self.at = Flow { has_awaited: true, ..self.then(Event::Resume) };
                self.steps.resumptions.push(self.at.step);
                self.steps
                    .first_resumed
                    .get_or_insert(*self.open_loops.first().unwrap_or(&self.at.step));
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
        let own = (self.at.step != ready).then_some(self.at.step);
        let timing = self.timing(point);
        (timing.ready, timing.own) = (ready, own);
    }
}
