//! What the text of a whole program says, before any value is followed: where each point and
//! variable lies, which variables are global, and which of those are known to be functions.

mod members;
mod schedule;
mod watch;

use fixedbitset::FixedBitSet;

use super::terms::{Mention, Node};
use crate::groups::Groups;
use crate::ir::{ForeignId, Form, FunctionId, Pattern, Point, Program, VariableId};
use members::Members;
pub use schedule::Schedule;
pub use watch::{Marks, Role, Target, Watch};

/// Where a point stands within its function.
#[derive(Clone, Copy, Default)]
pub struct Position {
    offset: u32,
    pub innermost_try: Option<Point>,
    pub in_loop: bool,
}

#[derive(Clone, Copy)]
pub struct Binder {
    pub owner: FunctionId,
    offset: u32,
    /// The top level binds it at most once, so no closure needs to capture it.
    pub is_global: bool,
    /// A `for` loop binds it, so it is an integer.
    pub is_counter: bool,
    /// The occurrence whose whole value it always gets, as in `let x = …`.
    pub definition: Option<Point>,
    /// Where its chain of plain copies starts: at a form that is no variable or `let`.
    pub root: Option<Point>,
}

/// What a global variable is in every run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Static {
    Function(FunctionId),
    Foreign(ForeignId),
}

pub struct Layout<'a> {
    pub program: &'a Program,
    /// By function, each after its operands.
    pub points: Groups<Point>,
    /// By function.
    pub variables: Groups<VariableId>,
    positions: Vec<Position>,
    binders: Vec<Binder>,
    /// For each function, how many points it has with those of the functions inside it.
    pub extents: Vec<usize>,
    pub members: Members,
    /// Without a handler or a promise, nothing runs after a throw.
    pub follows_throws: bool,
}

impl<'a> Layout<'a> {
    pub fn new(program: &'a Program) -> Self {
        let by_owner = program.points().iter().map(|&point| (program.owner(point).index(), point));
        let unbound = Binder {
            owner: FunctionId::TOP_LEVEL,
            offset: 0,
            is_global: true,
            is_counter: false,
            definition: None,
            root: None,
        };
        let mut layout = Self {
            program,
            points: Groups::new(by_owner),
            variables: Groups::default(),
            positions: vec![Position::default(); program.point_count()],
            binders: vec![unbound; program.variable_count()],
            extents: vec![0; program.function_count()],
            members: Members::new(program),
            follows_throws: false,
        };
        layout.place_points();
        layout.place_variables();
        layout.find_roots();
        layout
    }

    fn place_points(&mut self) {
        let program = self.program;
        let mut counts = vec![0; program.function_count()];
        for &point in program.points() {
            let owner = program.owner(point).index();
            self.positions[point.index()].offset = counts[owner];
            counts[owner] += 1;
            self.extents[owner] += 1;
            match *program.form(point) {
                Form::Abstraction(inner) => {
                    self.extents[owner] += self.extents[inner.index()];
                    self.follows_throws |= program.function(inner).is_async;
                }
                Form::Try { .. } => self.follows_throws = true,
                _ => {}
            }
        }
        for &point in program.points().iter().rev() {
            let (form, outer) = (program.form(point), self.positions[point.index()]);
            form.for_each_operand(|operand| {
                let inner = &mut self.positions[operand.index()];
                (inner.innermost_try, inner.in_loop) = (outer.innermost_try, outer.in_loop);
                match *form {
                    Form::Try { body, .. } if body == operand => inner.innermost_try = Some(point),
                    Form::For { body, .. } if body == operand => inner.in_loop = true,
                    Form::While { .. } => inner.in_loop = true,
                    _ => {}
                }
            });
        }
    }

    fn place_variables(&mut self) {
        let program = self.program;
        let mut seen = FixedBitSet::with_capacity(program.variable_count());
        for owner in (0..program.function_count()).map(FunctionId::new) {
            for parameter in &program.function(owner).parameters {
                let binder = &mut self.binders[parameter.variable.index()];
                (binder.owner, binder.is_global) = (owner, false);
            }
        }
        for &point in program.points() {
            let (owner, in_loop) = (program.owner(point), self.positions[point.index()].in_loop);
            let mut bind =
                |variable: VariableId, owner, is_repeated: bool, definition: Option<_>| {
                    let binder = &mut self.binders[variable.index()];
                    binder.owner = owner;
                    binder.is_global = owner == FunctionId::TOP_LEVEL && !is_repeated;
                    binder.definition = definition.filter(|_| !seen.put(variable.index()));
                };
            match program.form(point) {
                &Form::Let { pattern: Pattern::Bind(it), bound, .. } => {
                    bind(it, owner, in_loop, Some(bound));
                }
                Form::LetRec { bindings, .. } => {
                    bindings.iter().for_each(|&(it, bound)| bind(it, owner, in_loop, Some(bound)));
                }
                form => {
                    let is_repeated = in_loop || matches!(form, Form::For { .. });
                    form.bound_variables()
                        .into_iter()
                        .for_each(|it| bind(it.0, owner, is_repeated, None));
                    if let Form::For { counter, .. } = form {
                        self.binders[counter.index()].is_counter = true;
                    }
                }
            }
        }
        let mut counts: Vec<_> =
            (0..program.function_count()).map(|it| self.points.get(it).len() as u32).collect();
        for binder in &mut self.binders {
            binder.offset = counts[binder.owner.index()];
            counts[binder.owner.index()] += 1;
        }
        let binders = self.binders.iter().enumerate();
        self.variables =
            Groups::new(binders.map(|(it, at)| (at.owner.index(), VariableId::new(it))));
    }

    fn find_roots(&mut self) {
        let (mut done, mut chain) = (FixedBitSet::with_capacity(self.binders.len()), Vec::new());
        for mut variable in (0..self.binders.len()).map(VariableId::new) {
            let root = loop {
                if done.put(variable.index()) {
                    break self.binder(variable).root;
                }
                chain.push(variable);
                match self.copied(variable) {
                    Some(Mention::Variable(next)) => variable = next,
                    Some(Mention::Point(root)) => break Some(root),
                    None => break None,
                }
            };
            chain.drain(..).for_each(|variable| self.binders[variable.index()].root = root);
        }
    }

    /// The variable or the form of which the variable is a plain copy.
    pub fn copied(&self, variable: VariableId) -> Option<Mention> {
        self.binder(variable).definition.map(|point| self.value_of(point))
    }

    /// The variable or the form that gives an occurrence its value, past any `let`.
    pub fn value_of(&self, mut point: Point) -> Mention {
        loop {
            match *self.program.form(point) {
                Form::Let { body, .. } | Form::LetRec { body, .. } => point = body,
                Form::Variable(variable) => return variable.into(),
                _ => return point.into(),
            }
        }
    }

    pub fn position(&self, point: Point) -> Position {
        self.positions[point.index()]
    }

    pub fn binder(&self, variable: VariableId) -> &Binder {
        &self.binders[variable.index()]
    }

    /// The function in whose frame a point or a variable has its node, and that node.
    pub fn node(&self, mention: Mention) -> (FunctionId, Node) {
        match mention {
            Mention::Point(point) => (self.program.owner(point), self.point_node(point)),
            Mention::Variable(variable) => {
                let binder = self.binder(variable);
                (binder.owner, Node::new(Node::FIXED + binder.offset as usize))
            }
        }
    }

    pub fn point_node(&self, point: Point) -> Node {
        Node::new(Node::FIXED + self.positions[point.index()].offset as usize)
    }

    pub fn static_value(&self, variable: VariableId) -> Option<Static> {
        let binder = self.binder(variable);
        match *self.program.form(binder.root.filter(|_| binder.is_global)?) {
            Form::Abstraction(function) => Some(Static::Function(function)),
            Form::Foreign(foreign) => Some(Static::Foreign(foreign)),
            _ => None,
        }
    }

    /// Whether the text says that the point or the variable is a function.
    pub fn is_function(&self, mention: Mention) -> bool {
        let root = match mention {
            Mention::Point(point) => Some(point),
            Mention::Variable(variable) => self.binder(variable).root,
        };
        root.is_some_and(|root| match *self.program.form(root) {
            Form::Foreign(foreign) => !self.program.foreign(foreign).parameters.is_empty(),
            ref form => matches!(form, Form::Abstraction(_)),
        })
    }

    /// The body of the `try` or the function that an exception from the point comes out of.
    pub fn unwound_body(&self, point: Point) -> Point {
        match self.position(point).innermost_try.map(|it| self.program.form(it)) {
            Some(&Form::Try { body, .. }) => body,
            _ => self.program.function(self.program.owner(point)).body,
        }
    }
}
