//! Whether a core program lies in the paper's monomorphic fragment.
//!
//! Abstractions are followed from where they are made to where they are applied. Nothing may copy
//! one on the way, so each body is entered from one application at most.

use crate::ir::{
    Argument, Field, Form, FunctionId, Operator, Part, Pattern, Point, Program, Shape, Test,
};
use crate::stack::grow;

/// Whether the program has only the calculus's forms in their fixed order, no recursion, no
/// abstraction in a reference or a tuple or exported, and no second use of a variable that holds
/// one. A model that is a single operation counts as an operator. In doubt it says no.
pub fn is_monomorphic(program: &Program) -> bool {
    let mut tracker = Tracker {
        program,
        variables: vec![Some(Vec::new()); program.variable_count()],
        entered: vec![false; program.function_count()],
    };
    // Bodies that nothing calls must keep to the fragment too. The outermost come first.
    let mut functions =
        program.points().iter().rev().filter_map(|&point| match program.form(point) {
            Form::Abstraction(function) if !program.is_hidden(*function) => Some(*function),
            _ => None,
        });
    tracker.enter(FunctionId::TOP_LEVEL).is_some()
        && functions.all(|function| tracker.enter(function).is_some())
}

/// The abstractions that a value may be. Steps give `None` once the fragment is left.
type Functions = Vec<FunctionId>;

struct Tracker<'a> {
    program: &'a Program,
    /// `None` once a variable has handed on its abstractions.
    variables: Vec<Option<Functions>>,
    entered: Vec<bool>,
}

impl Tracker<'_> {
    fn enter(&mut self, function: FunctionId) -> Option<Functions> {
        if std::mem::replace(&mut self.entered[function.index()], true) {
            return Some(Vec::new());
        }
        let function = self.program.function(function);
        require(!function.is_async)?;
        self.follow(function.body)
    }

    fn follow(&mut self, mut point: Point) -> Option<Functions> {
        while let Form::Let { pattern, bound, body } = self.program.form(point) {
            require(is_calculus_pattern(pattern))?;
            let functions = grow(|| self.follow(*bound))?;
            if let Pattern::Bind(variable) = pattern {
                self.variables[variable.index()] = Some(functions);
            }
            point = *body;
        }
        grow(|| self.follow_form(point))
    }

    fn follow_form(&mut self, point: Point) -> Option<Functions> {
        let program = self.program;
        require(!program.is_unordered(point))?;
        match program.form(point) {
            Form::Export(operand) => self.export(*operand).map(|()| Vec::new()),
            Form::Abstraction(function) if is_primitive(program, *function) => Some(Vec::new()),
            Form::Abstraction(function) => Some(vec![*function]),
            Form::Variable(variable) => match &mut self.variables[variable.index()] {
                Some(functions) if functions.is_empty() => Some(Vec::new()),
                held => held.take(),
            },
            Form::Application { function, arguments } => self.apply(*function, arguments),
            // A model may be bound this way and not call itself. If it does, that is a second use.
            Form::LetRec { bindings, body } => {
                for &(variable, bound) in bindings {
                    require(program.site(bound).is_none())?;
                    self.variables[variable.index()] = Some(self.follow(bound)?);
                }
                self.follow(*body)
            }
            Form::Case { scrutinee, arms } => {
                require(self.follow(*scrutinee)?.is_empty())?;
                arms.iter().try_fold(Vec::new(), |functions, arm| {
                    require(arm.guard.is_none() && is_calculus_pattern(&arm.pattern))?;
                    Some(union(functions, self.follow(arm.body)?))
                })
            }
            form => {
                require(is_first_order_calculus_form(form))?;
                for operand in form.operands() {
                    require(self.follow(operand)?.is_empty())?;
                }
                Some(Vec::new())
            }
        }
    }

    /// The outside may call an exported abstraction any number of times.
    fn export(&mut self, point: Point) -> Option<()> {
        match self.program.form(point) {
            form @ Form::Construct { .. } if self.program.site(point).is_none() => {
                form.operands().into_iter().try_for_each(|part| grow(|| self.export(part)))
            }
            _ => require(self.follow(point)?.is_empty()),
        }
    }

    fn apply(&mut self, function: Point, arguments: &[Argument]) -> Option<Functions> {
        let callees = self.follow(function)?;
        let passed = arguments.iter().map(|argument| self.follow(argument.value));
        let mut passed = passed.collect::<Option<Vec<_>>>()?;
        if let [callee] = callees[..] {
            for (index, parameter) in self.program.function(callee).parameters.iter().enumerate() {
                if let Some(argument) = self.program.argument_for(callee, index, arguments) {
                    let functions = std::mem::take(&mut passed[argument]);
                    self.variables[parameter.variable.index()] = Some(functions);
                }
            }
        }
        // Each of several callees might apply an abstraction that it is given.
        require(passed.iter().all(Vec::is_empty))?;
        callees
            .into_iter()
            .try_fold(Vec::new(), |all, callee| Some(union(all, self.enter(callee)?)))
    }
}

fn is_primitive(program: &Program, function: FunctionId) -> bool {
    let body = program.form(program.function(function).body);
    let is_variable = |&operand: &Point| matches!(program.form(operand), Form::Variable(_));
    program.is_hidden(function)
        && is_first_order_calculus_form(body)
        && matches!(body, Form::Operation { operands, .. } if operands.iter().all(is_variable))
}

fn is_first_order_calculus_form(form: &Form) -> bool {
    match form {
        Form::Operation { operator, .. } => !matches!(operator, Operator::Decoder(_)),
        Form::Construct { shape: Shape::Record, base: None, parts } => {
            matches!(**parts, [Part { field: Field::Contents, .. }])
        }
        Form::Constant(_)
        | Form::Construct { shape: Shape::Tuple, .. }
        | Form::Get { field: Field::Contents, .. }
        | Form::Set { field: Field::Contents, .. } => true,
        _ => false,
    }
}

fn is_calculus_pattern(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Any | Pattern::Bind(_) | Pattern::Test(Test::Literal(_)) => true,
        Pattern::Parts(parts) => parts.iter().all(|part| {
            matches!(part.field, Field::Position(_)) && grow(|| is_calculus_pattern(&part.pattern))
        }),
        _ => false,
    }
}

/// Moves the smaller into the larger, so that nested cases do not cost quadratic time.
fn union(left: Functions, right: Functions) -> Functions {
    let (mut larger, smaller) =
        if left.len() < right.len() { (right, left) } else { (left, right) };
    larger.extend(smaller);
    larger
}

fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}
