//! Hindley–Milner inference with the value restriction, which refuses ill-typed programs.

use super::types::{Constructor, Type, Types};
use crate::ir::{Arm, Form, Literal, Operator, Pattern, Point, Program, Shape, Test, VariableId};
use crate::source::Fault;
use crate::stack::grow;

/// Polymorphism can make types exponentially large, so the work on them has a limit.
const BASE_WORK: usize = 2_000_000;
const WORK_PER_POINT: usize = 20;

type Checked<T> = Result<T, Box<Fault>>;

/// Checks a program that the calculus's parser made.
pub fn check(program: &Program) -> Result<(), Fault> {
    let mut types = Types::default();
    let [int, bool, unit] =
        [Constructor::Int, Constructor::Bool, Constructor::Unit].map(|base| types.make(base, &[]));
    let variables = vec![unit; program.variable_count()];
    let mut checker = Checker { program, types, variables, int, bool, unit };
    checker.infer(program.root()).map_err(|fault| *fault)?;
    match checker.types.cycle() {
        Some(point) => Err(*checker.fault(point, "ill-typed: this type would contain itself")),
        None => Ok(()),
    }
}

struct Checker<'a> {
    program: &'a Program,
    types: Types,
    variables: Vec<Type>,
    int: Type,
    bool: Type,
    unit: Type,
}

impl Checker<'_> {
    fn infer(&mut self, mut point: Point) -> Checked<Type> {
        // A chain of `let`s is a loop, so that it needs no stack.
        loop {
            point = match self.program.form(point) {
                Form::Let { pattern, bound, body } => {
                    self.bind(pattern, *bound)?;
                    *body
                }
                Form::LetRec { bindings, body } => {
                    self.bind_recursively(bindings[0])?;
                    *body
                }
                _ => break,
            };
        }
        let inferred = grow(|| self.infer_form(point))?;
        let limit = BASE_WORK + WORK_PER_POINT * self.program.point_count();
        if self.types.work > limit {
            let message = format!("the types grow past the limit of {limit} steps to check them");
            return Err(self.fault(point, &message));
        }
        Ok(inferred)
    }

    fn infer_form(&mut self, point: Point) -> Checked<Type> {
        match self.program.form(point) {
            Form::Constant(literal) => Ok(self.literal(*literal)),
            Form::Variable(variable) => {
                Ok(self.types.instantiate(self.variables[variable.index()]))
            }
            Form::Operation { operator, operands } => self.operation(*operator, operands),
            Form::Abstraction(function) => {
                let function = self.program.function(*function);
                let parameter = self.types.unknown();
                self.variables[function.parameters[0].variable.index()] = parameter;
                let result = self.infer(function.body)?;
                Ok(self.types.make(Constructor::Function, &[parameter, result]))
            }
            Form::Application { function, arguments } => {
                let [parameter, result] = [self.types.unknown(), self.types.unknown()];
                let expected = self.types.make(Constructor::Function, &[parameter, result]);
                self.expect(*function, expected, "only a function can be called")?;
                self.expect(arguments[0].value, parameter, "the argument does not fit")?;
                Ok(result)
            }
            Form::Case { scrutinee, arms } => self.case(*scrutinee, arms),
            Form::Construct { shape, parts, .. } => {
                let parts = parts.iter().map(|part| self.infer(part.value));
                let parts = parts.collect::<Checked<Vec<_>>>()?;
                let is_tuple = *shape == Shape::Tuple;
                let constructor =
                    if is_tuple { Constructor::Tuple } else { Constructor::Reference };
                Ok(self.types.make(constructor, &parts))
            }
            Form::Get { target, .. } => self.contents(*target, "only a reference can be read"),
            Form::Set { target, value: Some(value), .. } => {
                let contents = self.contents(*target, "only a reference can be written")?;
                self.expect(*value, contents, "the value does not fit the reference")?;
                Ok(self.unit)
            }
            _ => Err(self.fault(point, "this is not a form of the calculus")),
        }
    }

    fn bind(&mut self, pattern: &Pattern, bound: Point) -> Checked<()> {
        let deeper = u32::from(self.is_value(bound));
        self.types.level += deeper;
        let inferred = grow(|| self.infer(bound))?;
        self.types.level -= deeper;
        self.types.generalise(inferred);
        pattern.for_each_variable(|variable| self.variables[variable.index()] = inferred);
        Ok(())
    }

    fn bind_recursively(&mut self, (variable, bound): (VariableId, Point)) -> Checked<()> {
        self.types.level += 1;
        let assumed = self.types.unknown();
        self.variables[variable.index()] = assumed;
        grow(|| self.expect(bound, assumed, "the function does not fit its recursive uses"))?;
        self.types.level -= 1;
        self.types.generalise(assumed);
        Ok(())
    }

    /// Only what allocates nothing may be polymorphic.
    fn is_value(&self, point: Point) -> bool {
        match self.program.form(point) {
            Form::Constant(_) | Form::Variable(_) | Form::Abstraction(_) => true,
            Form::Construct { shape: Shape::Tuple, parts, .. } => {
                parts.iter().all(|part| grow(|| self.is_value(part.value)))
            }
            _ => false,
        }
    }

    fn operation(&mut self, operator: Operator, operands: &[Point]) -> Checked<Type> {
        let (expected, result) = match operator {
            Operator::Plus | Operator::Minus | Operator::Times => (self.int, self.int),
            Operator::And | Operator::Or => (self.bool, self.bool),
            Operator::Equal | Operator::NotEqual => (self.types.unknown(), self.bool),
            _ => (self.int, self.bool),
        };
        for &operand in operands {
            self.expect(operand, expected, "the operand does not fit")?;
        }
        Ok(result)
    }

    fn case(&mut self, scrutinee: Point, arms: &[Arm]) -> Checked<Type> {
        let found = self.infer(scrutinee)?;
        let result = self.types.unknown();
        for arm in arms {
            let matched = self.pattern(&arm.pattern);
            self.unify(scrutinee, found, matched, "a pattern does not fit the scrutinee")?;
            self.expect(arm.body, result, "the arms of a `case` differ")?;
        }
        Ok(result)
    }

    fn pattern(&mut self, pattern: &Pattern) -> Type {
        match pattern {
            Pattern::Test(Test::Literal(literal)) => self.literal(*literal),
            Pattern::Parts(parts) => {
                let parts = parts.iter().map(|part| grow(|| self.pattern(&part.pattern)));
                let parts: Vec<_> = parts.collect();
                self.types.make(Constructor::Tuple, &parts)
            }
            _ => {
                let any = self.types.unknown();
                pattern.for_each_variable(|variable| self.variables[variable.index()] = any);
                any
            }
        }
    }

    fn literal(&self, literal: Literal) -> Type {
        match literal {
            Literal::Int(_) => self.int,
            Literal::Bool(_) => self.bool,
            _ => self.unit,
        }
    }

    fn contents(&mut self, reference: Point, rule: &str) -> Checked<Type> {
        let contents = self.types.unknown();
        let expected = self.types.make(Constructor::Reference, &[contents]);
        self.expect(reference, expected, rule)?;
        Ok(contents)
    }

    fn expect(&mut self, point: Point, expected: Type, rule: &str) -> Checked<()> {
        let found = self.infer(point)?;
        self.unify(point, found, expected, rule)
    }

    fn unify(&mut self, point: Point, found: Type, expected: Type, rule: &str) -> Checked<()> {
        if self.types.unify(expected, found, point) {
            return Ok(());
        }
        let [expected, found] = [expected, found].map(|shown| self.types.describe(shown, 4));
        Err(self.fault(point, &format!("ill-typed: {rule}: expected {expected}, found {found}")))
    }

    fn fault(&self, point: Point, message: &str) -> Box<Fault> {
        let span = self.program.site(point).map(|site| site.span).unwrap_or_default();
        Box::new(Fault::new(span, message))
    }
}
