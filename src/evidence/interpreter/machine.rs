//! The machine's state and its two moves: into an occurrence, and back to the continuation.

use bumpalo::Bump;
use smallvec::{SmallVec, smallvec};

use super::atoms::Atoms;
use super::explorer::Explorer;
use super::layout::{Layout, Operand, Scope};
use super::loops::Counting;
use super::observer::Observer;
use super::outside::{Caller, Outside};
use super::patterns::Selection;
use super::stop::{Cause, Stop};
use super::tasks::Tasks;
use super::top_level::TopLevel;
use super::value::{Closure, Held, Opaque, Promise, Value};
use super::{Console, Limits};
use crate::ir::{Form, FunctionId, Hint, Point, Program, VariableId};
use crate::relations::{Atom, Element, Location};

/// An occurrence as it runs.
#[derive(Clone, Copy)]
pub(super) struct At<'a> {
    pub point: Point,
    pub scope: &'a Scope<'a>,
}

impl At<'_> {
    /// Another occurrence in the same scope.
    pub fn with(self, point: Point) -> Self {
        Self { point, ..self }
    }
}

pub(super) enum Control<'a> {
    Evaluate(At<'a>),
    Return(Held<'a>),
    Throw(Held<'a>),
    /// The task has ended or is suspended.
    Rest,
}

pub(super) type Step<'a> = Result<Control<'a>, Stop>;

/// One piece of the continuation: what to do with the next value.
pub(super) enum Frame<'a> {
    /// The first of `pending` is running. The values of those that ran lie below.
    Operands {
        at: At<'a>,
        pending: &'a [Operand],
    },
    Operand {
        position: u32,
        held: Held<'a>,
    },
    /// The value is the point's, with these atoms added.
    Finish {
        point: Point,
        adds: Atoms<'a>,
    },
    /// The first of `bindings` is running.
    LetRec {
        at: At<'a>,
        bindings: &'a [(VariableId, Point)],
        body: Point,
    },
    Guard {
        selection: Selection<'a>,
        arm: usize,
    },
    Handler(At<'a>),
    Condition {
        at: At<'a>,
        body: At<'a>,
    },
    WhileBody(At<'a>),
    ForBody(&'a Counting<'a>, i32),
    /// The body of an `async` function is running.
    Async(&'a Promise<'a>),
    Await {
        at: At<'a>,
        operand: Held<'a>,
    },
    /// A call of unknown code, which may be calling back.
    UnknownCall {
        at: At<'a>,
        code: &'a Opaque<'a>,
        function: Atoms<'a>,
        scalar_result: bool,
    },
    /// A call by unknown code or by the outside. Nothing is thrown past it.
    Callback {
        caller: Caller<'a>,
        last: Option<Point>,
        fuel: u64,
    },
    TopLevel,
}

pub(super) struct Machine<'a> {
    pub program: &'a Program,
    pub layout: &'a Layout,
    pub arena: &'a Bump,
    pub observer: Option<&'a mut dyn Observer>,
    pub console: Option<Console<'a>>,
    /// With one, the run has stand-ins and may leave the path that its values would take.
    pub explorer: Option<&'a mut Explorer>,
    pub stack: Vec<Frame<'a>>,
    pub tasks: Tasks<'a>,
    pub outside: Outside<'a>,
    pub top_level: TopLevel<'a>,
    /// The point that finished last, unless other code may have run since.
    pub last: Option<Point>,
    /// Where the exception in flight was thrown.
    pub thrown_at: Point,
    /// The top level's value, once it has one.
    pub result: Option<Held<'a>>,
    pub steps: u64,
    /// How many more steps the current task may take.
    pub fuel: u64,
    limits: Limits,
}

impl<'a> Machine<'a> {
    pub fn new(program: &'a Program, layout: &'a Layout, arena: &'a Bump, limits: Limits) -> Self {
        Self {
            program,
            layout,
            arena,
            observer: None,
            console: None,
            explorer: None,
            stack: vec![Frame::TopLevel],
            tasks: Tasks::default(),
            outside: Outside::default(),
            top_level: TopLevel::default(),
            last: None,
            thrown_at: program.root(),
            result: None,
            steps: 0,
            fuel: u64::MAX,
            limits,
        }
    }

    /// Runs the top level and every task that follows from it, and gives the top level's value.
    pub fn run(&mut self) -> Result<Held<'a>, Stop> {
        let root = self.program.root();
        let scope = self.layout.call_scope(FunctionId::TOP_LEVEL, None, root, self.arena);
        let mut control = Control::Evaluate(At { point: root, scope });
        loop {
            self.spend_step()?;
            let step = match control {
                Control::Rest => match self.next_task() {
                    Some(control) => Ok(control),
                    None => return self.conclude(),
                },
                _ if self.fuel == 0 => Ok(self.abandon_callback()),
                Control::Evaluate(at) => self.evaluate(at),
                Control::Return(held) => self.resume(held),
                Control::Throw(exception) => self.unwind(exception),
            };
            control = step.or_else(|stop| self.recover(stop))?;
        }
    }

    fn spend_step(&mut self) -> Result<(), Stop> {
        self.steps += 1;
        self.fuel = self.fuel.saturating_sub(1);
        let bytes = self.arena.allocated_bytes() - self.arena.chunk_capacity()
            + self.stack.len() * size_of::<Frame>()
            + self.observer.as_ref().map_or(0, |observer| observer.bytes());
        let cause = if self.steps > self.limits.steps {
            Cause::StepLimit(self.limits.steps)
        } else if bytes >> 20 >= self.limits.mebibytes {
            Cause::MemoryLimit(self.limits.mebibytes)
        } else {
            return Ok(());
        };
        Err(Stop { cause, at: self.last.unwrap_or(self.program.root()) })
    }

    fn evaluate(&mut self, at: At<'a>) -> Step<'a> {
        let mut pending = self.layout.operands(at.point);
        if let Some(explorer) = &mut self.explorer {
            explorer.enter(at.point);
            if self.program.is_unordered(at.point) && explorer.deviates() {
                let shuffled = self.arena.alloc_slice_copy(pending);
                explorer.rng.shuffle(shuffled);
                pending = shuffled;
            }
        }
        self.evaluate_operands(at, pending)
    }

    fn evaluate_operands(&mut self, at: At<'a>, pending: &'a [Operand]) -> Step<'a> {
        if let Some(next) = pending.first() {
            return self.descend(Frame::Operands { at, pending }, at.with(next.point));
        }
        let count = self.layout.operands(at.point).len();
        let mut operands: SmallVec<[Held; 4]> = smallvec![Held::default(); count];
        for frame in self.stack.drain(self.stack.len() - count..) {
            if let Frame::Operand { position, held } = frame {
                operands[position as usize] = held;
            }
        }
        self.reduce(at, &operands)
    }

    /// Does what the form does, given the values of [`Layout::operands`].
    fn reduce(&mut self, at: At<'a>, operands: &[Held<'a>]) -> Step<'a> {
        let result = match *self.program.form(at.point) {
            Form::Constant(literal) => Held::plain(self.constant(at, literal)?),
            Form::Variable(variable) => self.look_up(at, variable),
            Form::Operation { operator, .. } => return self.operate(at, operator, operands),
            Form::Abstraction(function) => {
                let closure = Closure { function, scope: at.scope, shown_as: self.shown(at) };
                Held::plain(Value::Closure(self.arena.alloc(closure)))
            }
            Form::Application { ref arguments, .. } => {
                return self.apply(at, operands[0], arguments, &operands[1..]);
            }
            Form::Let { ref pattern, bound, body } => {
                self.destructure(at.with(bound), pattern, operands[0]);
                return self.finish_with(at.point, Atoms::EMPTY, at.with(body));
            }
            Form::LetRec { ref bindings, body } => return self.bind_next(at, bindings, body),
            Form::Case { scrutinee, ref arms } => {
                return self.select(at, scrutinee, arms, operands[0]);
            }
            Form::Construct { shape, base, ref parts } => {
                let (base, values) = operands.split_at(usize::from(base.is_some()));
                Held::plain(self.construct(at, shape, base.first().copied(), parts, values))
            }
            Form::Get { field, .. } => self.get(at, operands[0], field, operands.get(1).copied()),
            Form::Set { field, key, value, .. } => {
                let (key, value) = (key.map(|_| operands[1]), value.and(operands.last().copied()));
                self.set(at, operands[0], field, key, value)?
            }
            Form::While { condition, body } => return self.test_loop(at, condition, body),
            Form::For { counter, from, downward, body, .. } => {
                let bounds = [operands[0], operands[1]];
                return self.start_counting(at, (counter, from), bounds, downward, body);
            }
            Form::Throw(_) => {
                self.finish(at.point, Held::default());
                return self.throw(at, operands[0]);
            }
            Form::Try { body, .. } => return self.descend(Frame::Handler(at), at.with(body)),
            Form::Await(_) => return Ok(self.suspend(at, operands[0])),
            Form::Foreign(foreign) => Held::plain(Value::Opaque(self.new_opaque(Some(foreign)))),
            Form::Export(_) => {
                let is_internal = self.program.hint(at.point) == Some(Hint::Internal);
                self.export(
                    operands[0],
                    if is_internal { Caller::Internal } else { Caller::Outside },
                );
                Held::default()
            }
        };
        Ok(self.finish(at.point, result))
    }

    fn resume(&mut self, held: Held<'a>) -> Step<'a> {
        let Some(frame) = self.stack.pop() else { return Ok(Control::Rest) };
        match frame {
            Frame::Operands { at, pending } => {
                self.stack.push(Frame::Operand { position: pending[0].position, held });
                self.evaluate_operands(at, &pending[1..])
            }
            Frame::Operand { .. } => unreachable!("an operand's value lies under its form's frame"),
            Frame::Finish { point, adds } => Ok(self.finish(point, held.adding(adds, self.arena))),
            Frame::LetRec { at, bindings, body } => {
                let (variable, bound) = bindings[0];
                self.bind(variable, at.scope, self.shown(at.with(bound)), held);
                self.bind_next(at, &bindings[1..], body)
            }
            Frame::Guard { selection, arm } => self.after_guard(selection, arm, held),
            Frame::Handler(at) => Ok(self.finish(at.point, held)),
            Frame::Condition { at, body } => self.after_condition(at, body, held),
            Frame::WhileBody(at) => self.reduce(at, &[]),
            Frame::ForBody(counting, index) => self.after_turn(counting, index),
            Frame::Async(promise) => Ok(self.leave_async(promise, Ok(held))),
            Frame::Await { at, operand } => self.after_await(at, operand),
            Frame::UnknownCall { at, code, function, scalar_result } => {
                self.leave_unknown(at, code, function, scalar_result)
            }
            Frame::Callback { caller, last, fuel } => {
                self.receive(caller, held);
                Ok(self.leave_callback(last, fuel))
            }
            Frame::TopLevel => {
                self.result = Some(held);
                Ok(Control::Rest)
            }
        }
    }

    pub fn bind_next(
        &mut self,
        at: At<'a>,
        bindings: &'a [(VariableId, Point)],
        body: Point,
    ) -> Step<'a> {
        match bindings.first() {
            Some(&(_, bound)) => self.descend(Frame::LetRec { at, bindings, body }, at.with(bound)),
            None => self.finish_with(at.point, Atoms::EMPTY, at.with(body)),
        }
    }

    pub fn descend(&mut self, frame: Frame<'a>, into: At<'a>) -> Step<'a> {
        self.stack.push(frame);
        Ok(Control::Evaluate(into))
    }

    /// Runs `body`, whose value with `adds` is that of `point`.
    pub fn finish_with(&mut self, point: Point, adds: Atoms<'a>, body: At<'a>) -> Step<'a> {
        self.descend(Frame::Finish { point, adds }, body)
    }

    pub fn finish(&mut self, point: Point, result: Held<'a>) -> Control<'a> {
        if self.program.site(point).is_some() {
            let last = self.last.replace(point);
            if let Some(observer) = &mut self.observer {
                observer.finished(point, result, result.reported(self.arena));
                last.inspect(|&last| observer.stepped(last, point));
            }
        }
        Control::Return(result)
    }

    fn look_up(&self, at: At<'a>, variable: VariableId) -> Held<'a> {
        let slot = self.layout.slot(variable, at.scope);
        let mut held = slot.map(|slot| slot.get()).unwrap_or_default();
        if self.observer.is_some() && self.program.variable(variable).site.is_some() {
            let atom = Atom { element: Element::Variable(variable), at: self.shown(at) };
            held.depends = held.depends.with(atom, self.arena);
        }
        held
    }

    pub fn bind(&mut self, variable: VariableId, scope: &'a Scope<'a>, at: Point, held: Held<'a>) {
        let mut held = held;
        if let Some(observer) = &mut self.observer
            && self.program.variable(variable).site.is_some()
        {
            let binding = Atom { element: Element::Variable(variable), at };
            observer.bound(binding, held.reported(self.arena), None);
            if held.value.locations().next().is_some() {
                held.aliases = held.aliases.with(binding, self.arena);
                held.value.locations().for_each(|location| observer.holds(variable, location));
            }
        }
        if let Some(slot) = self.layout.slot(variable, scope) {
            slot.set(held);
        }
    }

    /// `atoms` and `ℓ^at`, if dependencies are followed.
    pub fn with_location(&self, atoms: Atoms<'a>, location: Location, at: Point) -> Atoms<'a> {
        match self.observer {
            Some(_) => atoms.with(Atom { element: Element::Location(location), at }, self.arena),
            None => atoms,
        }
    }

    /// The point that results name for what happens here.
    pub fn shown(&self, at: At<'a>) -> Point {
        self.program.shown_as(at.point).unwrap_or(at.scope.origin)
    }

    pub fn stop(&self, at: At<'a>, cause: Cause) -> Stop {
        Stop { cause, at: self.shown(at) }
    }

    /// Who decides what the values leave open. A plain run cannot go on there.
    pub fn decider(&mut self, at: At<'a>) -> Result<&mut Explorer, Stop> {
        let stop = self.stop(at, Cause::UnknownValue);
        self.explorer.as_deref_mut().ok_or(stop)
    }

    /// True one time in `odds`, and never in a plain run.
    pub fn chance(&mut self, odds: usize) -> bool {
        self.pick(odds) == Some(0)
    }

    /// One of `0..count` at random, and none in a plain run.
    pub fn pick(&mut self, count: usize) -> Option<usize> {
        self.explorer.as_mut().filter(|_| count > 0).map(|explorer| explorer.rng.usize(..count))
    }
}
