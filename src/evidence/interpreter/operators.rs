//! Constants and operations.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::Stream;
use super::atoms::Atoms;
use super::builtins::{self, Refusal};
use super::comparison::{compare, equal};
use super::machine::{At, Machine, Step};
use super::printing::excerpt;
use super::stop::{Cause, Stop};
use super::value::{Held, Value};
use crate::ir::{Literal, Operator};

/// Why an operation gave no value.
enum Trouble<'a> {
    Thrown(Value<'a>),
    Stopped(Cause),
}

type Computed<'a> = Result<Value<'a>, Trouble<'a>>;

fn stuck<'a>(message: String) -> Trouble<'a> {
    Trouble::Stopped(Cause::Stuck(message))
}

impl<'a> Machine<'a> {
    pub(super) fn constant(&self, at: At<'a>, literal: Literal) -> Result<Value<'a>, Stop> {
        match self.literal(literal) {
            Some(value) => Ok(value),
            None if self.explorer.is_some() => Ok(Value::OpaqueScalar),
            None => Err(self.stop(at, Cause::Stuck("this bigint needs more than 128 bits".into()))),
        }
    }

    /// `None` for a bigint that is too large.
    pub(super) fn literal(&self, literal: Literal) -> Option<Value<'a>> {
        Some(match literal {
            Literal::Unit => Value::Unit,
            Literal::Null => Value::Null,
            Literal::Bool(truth) => Value::Bool(truth),
            Literal::Int(number) => Value::Int(number),
            Literal::Float(bits) => Value::Float(f64::from_bits(bits)),
            Literal::BigInt(digits) => {
                let digits = self.program.text(digits).replace(['_', 'n'], "");
                Value::big_int(digits.parse().ok()?, self.arena)
            }
            Literal::String(text) => Value::String(self.program.text(text)),
            Literal::Tag(tag) => Value::Tag(tag),
        })
    }

    pub(super) fn operate(
        &mut self,
        at: At<'a>,
        operator: Operator,
        operands: &[Held<'a>],
    ) -> Step<'a> {
        let mut depends = Atoms::EMPTY;
        for &operand in operands {
            let adds = match operator.inspects() {
                true => self.inspect(operand),
                false => operand.unboxed(self.arena).depends,
            };
            depends = depends.union(adds, self.arena);
        }
        let values: SmallVec<[Value; 4]> = operands.iter().map(|operand| operand.value).collect();
        let value = match self.compute(operator, &values) {
            Ok(value) => value,
            Err(Trouble::Thrown(exception)) => {
                return self.throw(at, Held::new(exception, depends));
            }
            // Arms chosen at random bring operands that no real run would.
            Err(Trouble::Stopped(_)) if self.explorer.is_some() => Value::OpaqueScalar,
            Err(Trouble::Stopped(cause)) => return Err(self.stop(at, cause)),
        };
        Ok(self.finish(at.point, Held::new(value, depends)))
    }

    fn compute(&mut self, operator: Operator, values: &[Value<'a>]) -> Computed<'a> {
        let program = self.program;
        let [left, right] = [0, 1].map(|index| values.get(index).copied().unwrap_or_default());
        let ordered = |holds: fn(Ordering) -> bool| {
            Ok(Value::Bool(compare(program, left, right).is_some_and(holds)))
        };
        match operator {
            Operator::Decoder(_) if self.explorer.is_some() => {
                Ok(Value::Opaque(self.new_opaque(None)))
            }
            Operator::Builtin(name) if program.text(name) == "pause" => {
                Ok(self.pause(values.first().copied()))
            }
            _ if values.iter().any(|value| value.is_opaque()) => {
                Err(Trouble::Stopped(Cause::UnknownValue))
            }
            Operator::Builtin(name) | Operator::Decoder(name) => {
                self.call_builtin(program.text(name), values)
            }
            // The analyses trust the declared type, so a value that belies it must not get through.
            Operator::Scalar if self.explorer.is_some() && left.unboxed().address().is_some() => {
                Ok(Value::OpaqueScalar)
            }
            Operator::Scalar => Ok(left.unboxed()),
            Operator::Same => Ok(Value::Bool(left.is_same(right))),
            Operator::Equal => Ok(Value::Bool(equal(program, left, right))),
            Operator::NotEqual => Ok(Value::Bool(!equal(program, left, right))),
            Operator::Less => ordered(Ordering::is_lt),
            Operator::Greater => ordered(Ordering::is_gt),
            Operator::LessOrEqual => ordered(Ordering::is_le),
            Operator::GreaterOrEqual => ordered(Ordering::is_ge),
            Operator::Plus | Operator::Minus | Operator::Times | Operator::And | Operator::Or => {
                self.combine(operator, left.unboxed(), right.unboxed()).ok_or_else(|| {
                    let [left, right] = [left, right].map(|value| excerpt(program, value));
                    stuck(format!("cannot compute this from {left} and {right}"))
                })
            }
        }
    }

    /// `None` if the operands do not suit the operator, or a bigint outgrows 128 bits.
    fn combine(&self, operator: Operator, left: Value<'a>, right: Value<'a>) -> Option<Value<'a>> {
        use Operator::{And, Minus, Or, Plus, Times};
        use Value::{BigInt, Bool, Float, Int};
        let big = |number| Value::big_int(number, self.arena);
        Some(match (operator, left, right) {
            (And, Bool(left), Bool(right)) => Bool(left && right),
            (Or, Bool(left), Bool(right)) => Bool(left || right),
            (Plus, Int(left), Int(right)) => Int(left.wrapping_add(right)),
            (Minus, Int(left), Int(right)) => Int(left.wrapping_sub(right)),
            (Times, Int(left), Int(right)) => Int(left.wrapping_mul(right)),
            (Plus, BigInt(left), BigInt(right)) => big(left.checked_add(*right)?),
            (Minus, BigInt(left), BigInt(right)) => big(left.checked_sub(*right)?),
            (Times, BigInt(left), BigInt(right)) => big(left.checked_mul(*right)?),
            (Plus, Value::String(left), Value::String(right)) => {
                Value::string(&[left, right].concat(), self.arena)
            }
            (Plus, ..) => Float(left.as_number()? + right.as_number()?),
            (Minus, ..) => Float(left.as_number()? - right.as_number()?),
            (Times, ..) => Float(left.as_number()? * right.as_number()?),
            _ => return None,
        })
    }

    fn call_builtin(&mut self, name: &str, values: &[Value<'a>]) -> Computed<'a> {
        match (name, values.first().map(|first| first.unboxed())) {
            ("printMany", Some(Value::Table(items))) => {
                self.print(Stream::Output, &items.elements().collect::<Vec<_>>())
            }
            ("print" | "printMany", _) => self.print(Stream::Output, values),
            ("printError", _) => self.print(Stream::Errors, values),
            // Seeded by the step, so that a run can be repeated.
            ("random", _) => Ok(Value::Float(fastrand::Rng::with_seed(self.steps).f64())),
            _ => builtins::call(self.program, name, values, self.arena).map_err(|refusal| {
                match refusal {
                    Refusal::Thrown(exception) => Trouble::Thrown(exception),
                    Refusal::TooLarge => stuck(format!("the result of `{name}` is too large")),
                    Refusal::NoSuchBuiltin => Trouble::Stopped(Cause::UnknownCode(name.into())),
                }
            }),
        }
    }

    fn print(&mut self, stream: Stream, values: &[Value<'a>]) -> Computed<'a> {
        if let Some(console) = &mut self.console {
            console(stream, &builtins::console_line(self.program, values))
                .map_err(|error| Trouble::Stopped(Cause::Output(error)))?;
        }
        Ok(Value::Unit)
    }
}
