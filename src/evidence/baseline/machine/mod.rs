//! The transfer functions, one for each instruction. [`Machine::execute`] is the way in.
//!
//! All of them are monotone. Writing to or calling a value that has no parts ends the run, so
//! control stops there until a target is known.

mod calls;
mod domain;
mod heap;
mod memory;
mod unknown;

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

pub use domain::{State, Value};
pub use heap::Heap;

use self::calls::Usage;
use self::domain::{Tracker, Watched};
use self::heap::{Kind, OPAQUE};
use self::unknown::Outside;
use super::code::{Action, Address, Code, Handler, InstanceId, Register, TOP_LEVEL};
use super::limits::{Exceeded, Limits, Meter};
use super::set::Set;
use crate::ir::{Field, Form, Operator, Pattern, Point, Program, Shape, VariableId};
use crate::relations::{Atom, Element};

/// The rows that are noted while solving. Sets of atoms hold positions in `atoms`.
#[derive(Default)]
pub struct Rows {
    pub atoms: Vec<Atom>,
    atom_numbers: FxHashMap<Atom, u32>,
    pub binds: Set,
    pub finished: FixedBitSet,
    /// For each point, those that can finish just before it.
    pub previous: Vec<Set>,
    pub reaches: FxHashMap<Point, Set>,
    /// As `reaches`, for the operations of the calculus. Only the checker of derivations asks.
    pub inspected: FxHashMap<Point, Set>,
    pub calls: Vec<(Point, Point)>,
}

impl Rows {
    fn atom(&mut self, element: Element, at: Point) -> u32 {
        let atom = Atom { element, at };
        *self.atom_numbers.entry(atom).or_insert_with(|| {
            self.atoms.push(atom);
            self.atoms.len() as u32 - 1
        })
    }
}

pub struct Machine<'p> {
    pub code: Code<'p>,
    pub heap: Heap,
    pub rows: Rows,
    /// The targets that were added to calls and returns, for the solver to take.
    pub new_links: Vec<(Address, Address)>,
    /// The states with which unknown code or an `await` leaves an instruction, likewise.
    pub side_exits: Vec<(Address, State)>,
    pub bytes_of_solver: usize,
    program: &'p Program,
    registers: Vec<Watched<Value>>,
    usages: Vec<Watched<Usage>>,
    outside: Outside,
    links: FxHashSet<(Address, Address)>,
    tracker: Tracker,
    meter: Meter,
    /// The instruction that is running, and its instance.
    address: Address,
    instance: InstanceId,
}

impl<'p> Machine<'p> {
    pub fn new(program: &'p Program, limits: Limits) -> Self {
        let meter = Meter::start(limits);
        let code = Code::new(program);
        let rows = Rows {
            finished: FixedBitSet::with_capacity(program.point_count()),
            previous: vec![Set::default(); program.point_count()],
            ..Rows::default()
        };
        Self {
            heap: Heap::new(program.root()),
            rows,
            new_links: Vec::new(),
            side_exits: Vec::new(),
            bytes_of_solver: 0,
            program,
            registers: vec![Watched::default(); code.register_count],
            usages: vec![Watched::default()],
            outside: Outside::default(),
            links: FxHashSet::default(),
            tracker: Tracker::default(),
            meter,
            address: code.instance(TOP_LEVEL).entry,
            instance: TOP_LEVEL,
            code,
        }
    }

    /// Applies one instruction to `state`, and says whether control gets past it.
    pub fn execute(&mut self, address: Address, state: &mut State) -> Result<bool, Exceeded> {
        self.count_step()?;
        self.tracker.start(address);
        let instruction = self.code.at(address);
        (self.address, self.instance) = (address, instruction.instance);
        match instruction.action {
            Action::Finish => return Ok(self.finish(instruction.point, state)),
            Action::Move { from, to } => {
                let value = self.load(from);
                self.store(to, &value);
            }
            Action::Depend { from, to } => {
                let value = Value::scalar(self.load(from).atoms);
                self.store(to, &value);
            }
            Action::Bind { variable, from, at } => {
                let value = self.load(from);
                self.bind(self.instance, variable, &value, self.shown(at));
            }
            Action::Match { pattern, from, at, tested } => {
                let value = self.load(from);
                self.match_pattern(pattern, &value, self.shown(at), tested, state);
            }
            Action::Suspend { resume } => self.suspend(resume, state),
            Action::Resume { operand } => self.resume(operand, state),
            Action::EventLoop => self.run_event_loop(state),
            Action::UnknownCode => self.run_unknown_code(state),
            Action::TurnOver => self.end_turn(state),
            Action::Call => self.call(state),
            Action::Jump => {}
        }
        Ok(true)
    }

    /// An instruction that must run again although the state before it may be unchanged.
    pub fn next_stale(&mut self) -> Option<Address> {
        self.tracker.next_stale()
    }

    pub fn count_step(&mut self) -> Result<(), Exceeded> {
        if !self.meter.step() {
            return Ok(());
        }
        self.meter.check(
            self.bytes_of_solver
                + self.heap.bytes()
                + size_of_val(&*self.code.instructions)
                + size_of_val(&*self.registers)
                + size_of_val(&*self.rows.previous)
                + size_of_val(&*self.rows.atoms)
                + self.rows.atom_numbers.capacity() * size_of::<(Atom, u32)>()
                + self.links.capacity() * 3 * size_of::<(Address, Address)>(),
        )
    }

    pub fn value(&self, register: Register) -> &Value {
        self.registers[register.index()].peek()
    }

    fn finish(&mut self, point: Point, state: &mut State) -> bool {
        let Some(value) = self.evaluate(point, state) else { return false };
        self.store(self.code.register(self.instance, point), &value);
        if self.program.site(point).is_some() {
            self.rows.finished.insert(point.index());
            let last = std::mem::replace(&mut state.last_finished, Set::of(point.index() as u32));
            self.rows.previous[point.index()].union_with(&last);
        }
        true
    }

    /// What finishing adds to a point's value, or `None` if it cannot finish.
    fn evaluate(&mut self, point: Point, state: &mut State) -> Option<Value> {
        Some(match self.program.form(point) {
            // The instructions before have given a case, a try and an await their values.
            Form::Constant(_)
            | Form::While { .. }
            | Form::For { .. }
            | Form::Case { .. }
            | Form::Try { .. }
            | Form::Await(_) => Value::default(),
            &Form::Variable(variable) => self.read_variable(variable, point),
            Form::Operation { operator, operands } => self.operate(*operator, operands, state),
            &Form::Abstraction(function) => Value::object(self.allocate(Kind::Closure(function))),
            &Form::Foreign(foreign) => Value::object(self.allocate(Kind::Foreign(foreign))),
            &Form::Application { function, .. } => self.result_of_call(function),
            &(Form::Let { body: inner, .. }
            | Form::LetRec { body: inner, .. }
            | Form::Throw(inner)) => self.operand(inner),
            // Nearly every use sees through `Some`, so it stands for its payload.
            Form::Construct { shape: Shape::Some, parts, .. } => self.operand(parts[0].value),
            Form::Construct { shape, base, parts } => self.construct(*shape, *base, parts, state),
            &Form::Get { target, field, key } => {
                let target = self.operand(target);
                let mut part = self.take_part(&target, field, self.shown(point), state);
                part.atoms.union_with(&self.optional_operand(key).atoms);
                part
            }
            &Form::Set { target, field, key, value } => {
                let target = self.operand(target);
                let key = key.map(|key| self.operand(key));
                let value = self.optional_operand(value);
                self.write(&target, field, key.as_ref(), &value, state)?;
                Value::scalar(target.atoms)
            }
            &Form::Export(operand) => {
                let value = self.operand(operand);
                self.export(&value);
                Value::default()
            }
        })
    }

    fn read_variable(&mut self, variable: VariableId, point: Point) -> Value {
        let register = self.code.variable(self.instance, variable);
        let mut value = register.map(|register| self.load(register)).unwrap_or_default();
        if self.program.variable(variable).site.is_some() {
            value.atoms.insert(self.rows.atom(Element::Variable(variable), self.shown(point)));
            if self.heap.has_location(&value.objects, &mut self.tracker) {
                value.holders.insert(variable.index() as u32);
            }
        }
        value
    }

    fn operate(&mut self, operator: Operator, operands: &[Point], state: &State) -> Value {
        let mut result = Value::default();
        for &operand in operands {
            let value = self.operand(operand);
            result.atoms.union_with(&value.atoms);
            if operator.inspects() && !value.objects.is_empty() {
                result.atoms.union_with(&self.inspect(&value.objects, state));
            }
        }
        if matches!(operator, Operator::Decoder(_)) {
            result.objects.insert(OPAQUE);
        }
        if self.program.may_throw(operator) {
            self.may_throw(&Value { atoms: result.atoms.clone(), ..Value::object(OPAQUE) }, state);
        }
        result
    }

    fn match_pattern(
        &mut self,
        pattern: &Pattern,
        value: &Value,
        at: Point,
        tested: Option<Register>,
        state: &State,
    ) {
        crate::stack::grow(|| match pattern {
            Pattern::Any => {}
            &Pattern::Bind(variable) => self.bind(self.instance, variable, value, at),
            Pattern::Test(_) => {
                if let Some(tested) = tested {
                    self.store(tested, &Value::scalar(value.atoms.clone()));
                }
            }
            Pattern::Parts(parts) => {
                for part in parts {
                    let taken = self.take_part(value, part.field, at, state);
                    self.match_pattern(&part.pattern, &taken, at, tested, state);
                }
            }
            Pattern::All(patterns) | Pattern::Either(patterns) => {
                patterns.iter().for_each(|each| self.match_pattern(each, value, at, tested, state));
            }
        });
    }

    fn bind(&mut self, instance: InstanceId, variable: VariableId, value: &Value, at: Point) {
        let register = self.code.variable(instance, variable).expect("a binder is in its scope");
        self.store(register, value);
        if self.program.variable(variable).site.is_some() {
            let atom = self.rows.atom(Element::Variable(variable), at);
            self.rows.binds.insert(atom);
        }
    }

    fn load(&mut self, register: Register) -> Value {
        self.registers[register.index()].read(&self.tracker).clone()
    }

    fn store(&mut self, register: Register, value: &Value) {
        self.registers[register.index()].join(&mut self.tracker, value);
    }

    fn operand(&mut self, point: Point) -> Value {
        self.load(self.code.register(self.instance, point))
    }

    fn optional_operand(&mut self, point: Option<Point>) -> Value {
        point.map(|point| self.operand(point)).unwrap_or_default()
    }

    fn point(&self) -> Point {
        self.code.at(self.address).point
    }

    fn shown(&self, point: Point) -> Point {
        self.code.shown(self.instance, point)
    }

    fn handler(&self) -> Handler {
        self.code.handler(self.code.at(self.address).handler)
    }

    /// Notes that the running instruction may throw instead of going on.
    fn may_throw(&mut self, exception: &Value, state: &State) {
        let handler = self.handler();
        self.store(handler.exception, exception);
        self.side_exits.push((handler.address, state.clone()));
    }

    /// Adds a target to a call or a jump, and says whether it is new.
    fn link(&mut self, from: Address, to: Address) -> bool {
        let is_new = self.links.insert((from, to));
        if is_new {
            self.code.instructions[from.index()].targets.push(to);
            self.new_links.push((from, to));
        }
        is_new
    }
}

/// The parts in which a promise keeps its outcome.
const FULFILLED: Field = Field::Position(0);
const REJECTED: Field = Field::Position(1);
