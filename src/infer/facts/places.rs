//! The places of each function: all that gets a node in each of its instances.
//!
//! Patterns are flattened here into parts taken, variables bound and parts tested.

use rustc_hash::FxHashMap;

use crate::groups::Groups;
use crate::ir::{
    Arm, Field, Form, FunctionId, Literal, Operator, Pattern, Point, Program, Test, VariableId,
    index,
};

index! {
    /// The points come first, under their own numbers, then the variables, then the rest.
    Place
}

impl From<Point> for Place {
    fn from(point: Point) -> Self {
        Self::new(point.index())
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Role {
    Point(Point),
    Variable(VariableId),
    /// A part that a pattern takes at `at`, just before `next` starts.
    Part {
        at: Point,
        next: Point,
    },
    /// The exceptions that come to this `try`.
    Handler(Point),
    /// The exceptions that leave the function.
    Thrown,
    /// What a call of an `async` function gives.
    Promise,
}

#[derive(Clone, Copy)]
pub struct Position {
    pub owner: FunctionId,
    /// Among the owner's places.
    pub offset: u32,
    /// The place that keeps this one's values: itself, or the first in a chain of plain copies
    /// such as `let y = x`. A place that can only be a scalar has none.
    pub holder: Option<Place>,
}

#[derive(Clone, Copy)]
pub struct Take {
    pub part: Place,
    pub from: Place,
    pub field: Field,
}

#[derive(Clone, Copy)]
pub struct Binder {
    pub variable: VariableId,
    pub from: Place,
    pub at: Point,
}

#[derive(Clone, Copy)]
pub struct Tested {
    pub case: Point,
    pub place: Place,
    /// Telling `Some` from `None` says nothing of the payload.
    pub sees_payload: bool,
}

/// The lists are grouped by function.
pub struct Places {
    pub of_function: Groups<Place>,
    pub takes: Groups<Take>,
    pub binders: Groups<Binder>,
    /// The binders whose variable is its own holder.
    pub joined_binders: Groups<Binder>,
    pub tests: Groups<Tested>,
    table: Table,
}

struct Table {
    positions: Vec<Position>,
    sizes: Vec<u32>,
    point_count: usize,
    variable_count: usize,
    /// The roles past the points and variables. Each function's `Thrown` and `Promise` are first.
    others: Vec<Role>,
    handlers: FxHashMap<Point, Place>,
}

const UNPLACED: u32 = u32::MAX;

impl Places {
    pub fn new(program: &Program) -> Self {
        let mut builder = Builder {
            program,
            table: Table::new(program),
            order: Vec::with_capacity(program.point_count() + program.variable_count()),
            takes: Vec::new(),
            binders: Vec::new(),
            tests: Vec::new(),
        };
        builder.add_functions();
        program.points().iter().for_each(|&point| builder.add_point(point));
        for variable in (0..program.variable_count()).map(VariableId::new) {
            builder.place(builder.table.variable(variable), FunctionId::TOP_LEVEL, None);
        }
        let Builder { mut table, order, takes, binders, tests, .. } = builder;
        table.shorten_copy_chains();

        let owner = |place: Place| table.positions[place.index()].owner.index();
        let binders = binders.iter().map(|&binder| (owner(binder.from), binder));
        let is_joined = |(_, binder): &(usize, Binder)| {
            let place = table.variable(binder.variable);
            table.positions[place.index()].holder == Some(place)
        };
        Self {
            of_function: Groups::new(order.iter().map(|&place| (owner(place), place))),
            takes: Groups::new(takes.iter().map(|&take| (owner(take.part), take))),
            joined_binders: Groups::new(binders.clone().filter(is_joined)),
            binders: Groups::new(binders),
            tests: Groups::new(tests.iter().map(|&test| (owner(test.place), test))),
            table,
        }
    }

    pub fn position(&self, place: Place) -> Position {
        self.table.positions[place.index()]
    }

    pub fn role(&self, place: Place) -> Role {
        let Table { point_count, variable_count, .. } = self.table;
        match place.index().checked_sub(point_count) {
            None => Role::Point(Point::new(place.index())),
            Some(index) if index < variable_count => Role::Variable(VariableId::new(index)),
            Some(index) => self.table.others[index - variable_count],
        }
    }

    pub fn variable(&self, variable: VariableId) -> Place {
        self.table.variable(variable)
    }

    pub fn thrown(&self, function: FunctionId) -> Place {
        self.table.other(2 * function.index())
    }

    pub fn promise(&self, function: FunctionId) -> Place {
        self.table.other(2 * function.index() + 1)
    }

    pub fn handler(&self, try_point: Point) -> Place {
        self.table.handlers[&try_point]
    }
}

impl Table {
    fn new(program: &Program) -> Self {
        let unplaced = Position { owner: FunctionId::TOP_LEVEL, offset: UNPLACED, holder: None };
        Self {
            positions: vec![unplaced; program.point_count() + program.variable_count()],
            sizes: vec![0; program.function_count()],
            point_count: program.point_count(),
            variable_count: program.variable_count(),
            others: Vec::new(),
            handlers: FxHashMap::default(),
        }
    }

    fn variable(&self, variable: VariableId) -> Place {
        Place::new(self.point_count + variable.index())
    }

    fn other(&self, index: usize) -> Place {
        Place::new(self.point_count + self.variable_count + index)
    }

    fn shorten_copy_chains(&mut self) {
        let mut chain = Vec::new();
        for start in 0..self.positions.len() {
            let mut place = start;
            let holder = loop {
                match self.positions[place].holder {
                    // A top-level variable can be read before it is bound, and so copy itself.
                    Some(_) if chain.len() > self.positions.len() => break None,
                    Some(next) if next.index() != place => {
                        chain.push(std::mem::replace(&mut place, next.index()));
                    }
                    end => break end,
                }
            };
            chain.drain(..).for_each(|place| self.positions[place].holder = holder);
        }
    }
}

struct Builder<'a> {
    program: &'a Program,
    table: Table,
    order: Vec<Place>,
    takes: Vec<Take>,
    binders: Vec<Binder>,
    tests: Vec<Tested>,
}

/// Where a pattern stands.
#[derive(Clone, Copy)]
struct Matching {
    at: Point,
    next: Point,
    case: Option<Point>,
}

impl Builder<'_> {
    /// Says whether the place was new.
    fn place(&mut self, place: Place, owner: FunctionId, holder: Option<Place>) -> bool {
        let position = &mut self.table.positions[place.index()];
        let is_new = position.offset == UNPLACED;
        if is_new {
            let size = &mut self.table.sizes[owner.index()];
            *position = Position { owner, offset: *size, holder };
            *size += 1;
            self.order.push(place);
        }
        is_new
    }

    fn add_other(&mut self, role: Role, owner: FunctionId) -> Place {
        let place = self.table.other(self.table.others.len());
        self.table.others.push(role);
        self.table.positions.push(Position { owner, offset: UNPLACED, holder: None });
        self.place(place, owner, Some(place));
        place
    }

    fn add_functions(&mut self) {
        for function in (0..self.program.function_count()).map(FunctionId::new) {
            self.add_other(Role::Thrown, function);
            self.add_other(Role::Promise, function);
        }
    }

    fn add_point(&mut self, point: Point) {
        let (owner, form) = (self.program.owner(point), self.program.form(point));
        self.place(point.into(), owner, self.holder_of(point));
        match form {
            &Form::Abstraction(function) => {
                for parameter in &self.program.function(function).parameters {
                    let place = self.table.variable(parameter.variable);
                    self.place(place, function, Some(place));
                }
            }
            &Form::Let { ref pattern, bound, body } => {
                let matching = Matching { at: bound, next: body, case: None };
                self.add_pattern(pattern, bound.into(), matching);
            }
            Form::LetRec { bindings, .. } => {
                bindings.iter().for_each(|&(variable, at)| self.bind(variable, at.into(), at));
            }
            &Form::Case { scrutinee, ref arms } => {
                self.add_arms(point, arms, scrutinee.into(), scrutinee);
            }
            &Form::Try { body, ref arms } => {
                let handler = self.add_other(Role::Handler(point), owner);
                self.table.handlers.insert(point, handler);
                self.add_arms(point, arms, handler, body);
            }
            &Form::For { counter: variable, from, to, .. } => {
                self.place(self.table.variable(variable), owner, None);
                let binder = |bound: Point| Binder { variable, from: bound.into(), at: from };
                self.binders.extend([from, to].map(binder));
            }
            _ => {}
        }
    }

    fn holder_of(&self, point: Point) -> Option<Place> {
        match *self.program.form(point) {
            Form::Variable(variable) => Some(self.table.variable(variable)),
            Form::Let { body, .. } | Form::LetRec { body, .. } => Some(body.into()),
            Form::Operation { operator: Operator::Decoder(_), .. } => Some(point.into()),
            Form::Constant(_)
            | Form::Operation { .. }
            | Form::Get { field: Field::Size | Field::Has, .. }
            | Form::Set { .. }
            | Form::While { .. }
            | Form::For { .. }
            | Form::Throw(_)
            | Form::Export(_) => None,
            _ => Some(point.into()),
        }
    }

    fn add_arms(&mut self, case: Point, arms: &[Arm], from: Place, at: Point) {
        for arm in arms {
            let matching = Matching { at, next: arm.guard.unwrap_or(arm.body), case: Some(case) };
            self.add_pattern(&arm.pattern, from, matching);
        }
    }

    fn add_pattern(&mut self, pattern: &Pattern, from: Place, matching: Matching) {
        let Matching { at, next, case } = matching;
        match pattern {
            Pattern::Any => {}
            &Pattern::Bind(variable) => self.bind(variable, from, at),
            Pattern::Test(test) => {
                let sees_payload = !matches!(test, Test::Present | Test::Literal(Literal::Unit));
                self.tests.extend(case.map(|case| Tested { case, place: from, sees_payload }));
            }
            Pattern::Parts(parts) => {
                for wanted in parts {
                    let part = self.add_other(Role::Part { at, next }, self.program.owner(at));
                    self.takes.push(Take { part, from, field: wanted.field });
                    crate::stack::grow(|| self.add_pattern(&wanted.pattern, part, matching));
                }
            }
            Pattern::All(patterns) | Pattern::Either(patterns) => {
                for pattern in patterns {
                    crate::stack::grow(|| self.add_pattern(pattern, from, matching));
                }
            }
        }
    }

    fn bind(&mut self, variable: VariableId, from: Place, at: Point) {
        let place = self.table.variable(variable);
        if !self.place(place, self.program.owner(at), Some(from)) {
            self.table.positions[place.index()].holder = Some(place);
        }
        self.binders.push(Binder { variable, from, at });
    }
}
