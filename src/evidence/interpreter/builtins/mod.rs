//! The primitives that `Operator::Builtin` and `Operator::Decoder` name. [`call`] is the way in.
//!
//! Each behaves as its JavaScript counterpart, and takes operands of any type. Only a division by
//! zero throws: where JavaScript would throw otherwise, the model tests first.
//! The machine itself handles `print`, with [`console_line`], `pause` and `random`.

mod arrays;
mod compiled;
mod console;
mod dates;
mod json;
mod layout;
mod numbers;
mod operators;
mod regexps;
mod strings;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use bumpalo::Bump;

use self::compiled::Compiled;
pub use self::console::{console_line, show};
use super::comparison;
use super::value::Value;
use crate::ir::Program;

/// The most bytes in a string that a builtin makes.
const STRING_LIMIT: usize = 1 << 24;
/// The most elements in an array that a builtin makes.
const ARRAY_LIMIT: usize = 1 << 20;

/// Why a builtin gave no value.
pub enum Refusal<'a> {
    /// The exception, as a handler gets it.
    Thrown(Value<'a>),
    /// The result would be past the limit on a string's or an array's size.
    TooLarge,
    NoSuchBuiltin,
}

type Outcome<'a> = Result<Value<'a>, Refusal<'a>>;

/// No operand is opaque, though a part of one may be. Operands keep their `Some` boxes.
pub fn call<'a>(
    program: &'a Program,
    name: &str,
    operands: &[Value<'a>],
    arena: &'a Bump,
) -> Outcome<'a> {
    let call = Call { program, operands, arena };
    match name.split_once('.') {
        Some(("Array", name)) => arrays::apply(name, call),
        Some(("Date", name)) => dates::apply(name, call),
        Some(("JSON", name)) => json::apply(name, call),
        Some(("Math", name)) => numbers::math(name, call),
        Some(("Number", name)) => numbers::apply(name, call),
        Some(("RegExp", name)) => regexps::apply(name, call),
        Some(("String", name)) => strings::apply(name, call),
        _ => match name {
            "compare" => {
                let order = comparison::compare(program, call.boxed(0), call.boxed(1));
                Ok(Value::Int(order.map_or(0, |order| order as i32)))
            }
            "typeof" => Ok(Value::String(Compiled::of(program, call.boxed(0)).type_name())),
            "mayThrow" => Ok(Value::Unit),
            "uncomputed" => Ok(Value::OpaqueScalar),
            _ => operators::apply(name, call),
        },
    }
}

/// The operands of one call, converted as JavaScript would. A missing one is unit.
#[derive(Clone, Copy)]
struct Call<'a, 'call> {
    program: &'a Program,
    operands: &'call [Value<'a>],
    arena: &'a Bump,
}

impl<'a> Call<'a, '_> {
    fn boxed(self, index: usize) -> Value<'a> {
        self.operands.get(index).copied().unwrap_or_default()
    }

    fn operand(self, index: usize) -> Value<'a> {
        self.boxed(index).unboxed()
    }

    fn is_given(self, index: usize) -> bool {
        !matches!(self.operand(index), Value::Unit)
    }

    fn text(self, index: usize) -> Cow<'a, str> {
        compiled::to_text(self.program, self.operand(index))
    }

    fn number(self, index: usize) -> f64 {
        compiled::to_number(self.program, self.operand(index))
    }

    fn int(self, index: usize) -> i32 {
        numbers::wrap_to_int(self.number(index))
    }

    /// An operand as a position in `0..=length`.
    fn clamped(self, index: usize, length: usize) -> Option<usize> {
        self.is_given(index).then(|| (self.number(index) as usize).min(length))
    }

    /// As [`Call::clamped`], but a negative one counts from the end.
    fn relative(self, index: usize, length: usize) -> Option<usize> {
        let position = self.number(index).trunc();
        if position < 0.0 {
            Some(length.saturating_sub(-position as usize))
        } else {
            self.clamped(index, length)
        }
    }

    fn elements(self, index: usize) -> Vec<Value<'a>> {
        match Compiled::of(self.program, self.operand(index)) {
            Compiled::Array(elements) => elements,
            _ => Vec::new(),
        }
    }

    fn string(self, text: &str) -> Outcome<'a> {
        within_string_limit(text.len())?;
        Ok(Value::string(text, self.arena))
    }

    fn array(self, elements: impl Iterator<Item = Value<'a>>) -> Outcome<'a> {
        let elements: Vec<_> = elements.take(ARRAY_LIMIT + 1).collect();
        if elements.len() > ARRAY_LIMIT {
            return Err(Refusal::TooLarge);
        }
        Ok(Value::array(elements, self.arena))
    }
}

fn within_string_limit<'a>(bytes: usize) -> Result<(), Refusal<'a>> {
    if bytes > STRING_LIMIT { Err(Refusal::TooLarge) } else { Ok(()) }
}

/// What a search gives: the position, or -1.
fn found<'a>(position: Option<usize>) -> Value<'a> {
    Value::Int(position.map_or(-1, |position| position as i32))
}
