//! The calls whose text shows which function they call, and the arguments that a pattern picks.

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::super::names::Wildcard;
use super::name::{CallPattern, Demand, Place};
use crate::infer::terms::Mention;
use crate::ir::{
    Field, Form, JsParameter, Literal, Operator, Pattern, Point, Program, Shape, Symbol, VariableId,
};

/// A longer chain of plain copies is not followed, and its end counts as passed on as a value.
const MAX_COPIES: usize = 32;

/// One argument, as the function's declaration orders them. A method's receiver is none.
#[derive(Clone, Copy)]
struct Given {
    position: Option<usize>,
    label: Option<Symbol>,
    /// Whether it is the array of a `@variadic` function, and so stands at every later position too.
    is_rest: bool,
    value: Option<Point>,
    constant: Option<Literal>,
}

/// An argument that a pattern picks, or one field of it.
#[derive(Clone, Copy)]
pub struct Picked<'p> {
    pub value: Point,
    pub field: Option<&'p str>,
}

pub struct Calls<'a> {
    program: &'a Program,
    /// By variable, the occurrence whose whole value it gets.
    definitions: Vec<Option<Point>>,
    of_function: FxHashMap<Mention, Vec<Point>>,
    of_method: FxHashMap<Symbol, Vec<Point>>,
    /// The reads of a field, by the name of the variable that has it.
    reads: FxHashMap<(Symbol, Field), Vec<Point>>,
    /// The values that the text puts in a field.
    fillings: FxHashMap<Field, Vec<Point>>,
    /// The variables that the user's code reads other than to call them.
    passed_on: FixedBitSet,
    /// The fields that can change after their record is made.
    written: FxHashSet<Field>,
}

impl<'a> Calls<'a> {
    pub fn new(program: &'a Program) -> Self {
        let mut calls = Self {
            program,
            definitions: vec![None; program.variable_count()],
            of_function: FxHashMap::default(),
            of_method: FxHashMap::default(),
            reads: FxHashMap::default(),
            fillings: FxHashMap::default(),
            passed_on: FixedBitSet::with_capacity(program.variable_count()),
            written: FxHashSet::default(),
        };
        let mut applications = Vec::new();
        for &point in program.points() {
            match *program.form(point) {
                Form::Let { pattern: Pattern::Bind(variable), bound, .. } => {
                    calls.definitions[variable.index()] = Some(bound);
                }
                Form::LetRec { ref bindings, .. } => {
                    bindings.iter().for_each(|it| calls.definitions[it.0.index()] = Some(it.1));
                }
                Form::Get { target, field, .. } if program.site(point).is_some() => {
                    if let Form::Variable(variable) = *program.form(target) {
                        let key = (program.variable(variable).name, field);
                        calls.reads.entry(key).or_default().push(point);
                    }
                }
                Form::Set { field, value, .. } => {
                    calls.written.insert(field);
                    calls.fillings.entry(field).or_default().extend(value);
                }
                Form::Construct { ref parts, .. } => {
                    parts
                        .iter()
                        .for_each(|it| calls.fillings.entry(it.field).or_default().push(it.value));
                    calls.written.extend(parts.iter().filter(|it| it.mutable).map(|it| it.field));
                }
                Form::Application { function, .. } if program.site(point).is_some() => {
                    applications.push((point, function));
                }
                _ => {}
            }
        }
        let mut callees = FixedBitSet::with_capacity(program.point_count());
        for (call, function) in applications {
            callees.insert(function.index());
            for mention in calls.origins(function).collect::<Vec<_>>() {
                calls.of_function.entry(mention).or_default().push(call);
                if let Mention::Point(point) = mention
                    && let Form::Get { field: Field::Named(name), .. } = *program.form(point)
                {
                    calls.of_method.entry(name).or_default().push(call);
                }
            }
        }
        for point in program.visible_points().filter(|it| !callees.contains(it.index())) {
            let read = calls.origins(point).nth(1);
            if let Some(Mention::Variable(variable)) = read {
                calls.passed_on.insert(variable.index());
            }
        }
        calls
    }

    pub fn program(&self) -> &'a Program {
        self.program
    }

    /// An occurrence, and then each variable and occurrence of which it is a plain copy.
    pub fn origins(&self, point: Point) -> impl Iterator<Item = Mention> {
        let copied = |mention: &Mention| match *mention {
            Mention::Variable(variable) => self.definitions[variable.index()].map(Mention::from),
            Mention::Point(point) => match *self.program.form(point) {
                Form::Variable(variable) => Some(variable.into()),
                Form::Let { body, .. } => Some(body.into()),
                Form::Operation { operator: Operator::Scalar, ref operands } => {
                    Some(operands[0].into())
                }
                // Lowering reads a global that the program may replace as a choice of the two.
                Form::Case { scrutinee, ref arms } if self.is_choice(scrutinee) => {
                    let Form::Variable(declared) = *self.program.form(arms.first()?.body) else {
                        return None;
                    };
                    self.parameters(declared).map(|_| declared.into())
                }
                _ => None,
            },
        };
        std::iter::successors(Some(point.into()), copied).take(MAX_COPIES)
    }

    fn is_choice(&self, scrutinee: Point) -> bool {
        matches!(self.program.form(scrutinee), Form::Constant(Literal::Unit))
    }

    /// The form that makes an occurrence's value, as far as plain copies show.
    pub fn maker(&self, point: Point) -> Option<&'a Form> {
        match self.origins(point).last()? {
            Mention::Point(point) => Some(self.program.form(point)),
            Mention::Variable(_) => None,
        }
    }

    pub fn of_function(&self, function: Mention) -> &[Point] {
        self.of_function.get(&function).map_or(&[], Vec::as_slice)
    }

    /// The calls of a field, such as `logger.info(text)`.
    pub fn of_method(&self, name: Symbol) -> &[Point] {
        self.of_method.get(&name).map_or(&[], Vec::as_slice)
    }

    pub fn reads(&self, variable: Symbol, field: Field) -> &[Point] {
        self.reads.get(&(variable, field)).map_or(&[], Vec::as_slice)
    }

    pub fn fillings(&self, field: Symbol) -> &[Point] {
        self.fillings.get(&Field::Named(field)).map_or(&[], Vec::as_slice)
    }

    /// Whether the text shows an occurrence to be a function that the user wrote.
    pub fn is_own_function(&self, point: Point) -> bool {
        matches!(self.maker(point), Some(&Form::Abstraction(it)) if !self.program.is_hidden(it))
    }

    /// Whether the text shows a variable to be bound to what one of the functions gives.
    pub fn is_result_of(&self, value: Mention, functions: &[VariableId]) -> bool {
        let Mention::Variable(variable) = value else { return false };
        let maker = self.definitions[variable.index()].and_then(|bound| self.maker(bound));
        let Some(&Form::Application { function, .. }) = maker else { return false };
        self.origins(function)
            .any(|it| matches!(it, Mention::Variable(it) if functions.contains(&it)))
    }

    /// Whether the function may also be called where the text does not show it.
    pub fn is_passed_on(&self, function: Mention) -> bool {
        match function {
            Mention::Variable(variable) => self.passed_on.contains(variable.index()),
            Mention::Point(point) => {
                self.of_function(function).is_empty() && self.program.site(point).is_some()
            }
        }
    }

    pub fn is_written(&self, field: Field) -> bool {
        self.written.contains(&field)
    }

    /// The arguments at the pattern's `$`, or `None` if the call lacks one of its constants.
    pub fn picked<'p>(&self, call: Point, pattern: &CallPattern<'p>) -> Option<Vec<Picked<'p>>> {
        let (arguments, mut picked) = (self.arguments(call), Vec::new());
        for slot in &pattern.slots {
            let mut there = arguments.iter().filter(|it| match slot.place {
                Place::Position(at) => {
                    it.position.is_some_and(|own| own == at || it.is_rest && own < at)
                }
                Place::From(first) => it.is_rest || it.position.is_none_or(|own| own >= first),
                Place::Label(label) => it.label.is_some_and(|own| self.program.text(own) == label),
            });
            match slot.demand {
                Demand::Nothing => {}
                Demand::Constant(text) => {
                    let wanted = Wildcard::new(text);
                    there.find(|it| {
                        self.text_of(it.constant).is_some_and(|it| wanted.matches(it))
                    })?;
                }
                Demand::Chosen { field } => {
                    picked.extend(there.filter_map(|it| Some(Picked { value: it.value?, field })));
                }
            }
        }
        Some(picked)
    }

    fn text_of(&self, constant: Option<Literal>) -> Option<&'a str> {
        match constant? {
            Literal::String(text) | Literal::Tag(text) => Some(self.program.text(text)),
            _ => None,
        }
    }

    fn parameters(&self, external: VariableId) -> Option<&'a [JsParameter]> {
        self.program.javascript.parameters.get(&external).map(|it| &**it)
    }

    fn arguments(&self, call: Point) -> Vec<Given> {
        let Form::Application { function, ref arguments } = *self.program.form(call) else {
            return Vec::new();
        };
        let given = |position, label, value: Option<Point>| {
            let constant = match value.and_then(|it| self.maker(it)) {
                Some(&Form::Constant(literal)) => Some(literal),
                _ => None,
            };
            Given { position, label, is_rest: false, value, constant }
        };
        let declared = self.origins(function).find_map(|mention| match mention {
            Mention::Variable(variable) => self.parameters(variable),
            Mention::Point(_) => None,
        });
        let Some(declared) = declared else {
            let mut positions = 0..;
            let position =
                arguments.iter().map(|it| it.label.map_or_else(|| positions.next(), |_| None));
            return position
                .zip(arguments)
                .map(|(at, it)| given(at, it.label, Some(it.value)))
                .collect();
        };
        let mut remaining = arguments.to_vec();
        let mut take = |label| {
            let index = remaining.iter().position(|it| it.label == label)?;
            Some(remaining.remove(index).value)
        };
        let mut all = Vec::new();
        for &parameter in declared {
            let position = Some(all.len());
            all.push(match parameter {
                JsParameter::Receiver(label) => {
                    take(label);
                    continue;
                }
                JsParameter::Passed(label) => given(position, label, take(label)),
                JsParameter::Rest(label) => {
                    Given { is_rest: true, ..given(position, label, take(label)) }
                }
                JsParameter::Constant(constant) => {
                    Given { constant, ..given(position, None, None) }
                }
            });
        }
        all
    }

    /// What a record literal has in a field: nothing, or one occurrence. `None` if the text does not
    /// show it.
    pub fn field_of_literal(&self, record: Point, field: &str) -> Option<Option<Point>> {
        let Form::Construct { shape: Shape::Record, base, parts } = self.maker(record)? else {
            return None;
        };
        let Some(field) = self.program.symbol(field).map(Field::Named) else {
            return base.is_none().then_some(None);
        };
        let part = parts.iter().find(|it| it.field == field);
        (!self.is_written(field) && (part.is_some() || base.is_none()))
            .then(|| part.map(|it| it.value))
    }

    /// The first parameters of the functions that an argument is, or wraps, as `guarded(handler)` does.
    pub fn first_parameters(&self, argument: Point) -> Vec<VariableId> {
        let first = |point| match *self.maker(point)? {
            Form::Abstraction(it) if !self.program.is_hidden(it) => {
                Some(self.program.function(it).parameters.first()?.variable)
            }
            _ => None,
        };
        match self.maker(argument) {
            Some(wrapper @ (Form::Application { .. } | Form::Construct { .. })) => {
                let callee = usize::from(matches!(wrapper, Form::Application { .. }));
                wrapper.operands().into_iter().skip(callee).filter_map(first).collect()
            }
            _ => first(argument).into_iter().collect(),
        }
    }
}
