//! The primitives that `Operator::Builtin` and `Operator::Decoder` name. [`call`] is the way in.
//!
//! The machine itself handles `print`, with [`console_line`], and `pause`.

use bumpalo::Bump;

use super::value::Value;
use crate::ir::Program;

/// Why a builtin gave no value.
pub enum Refusal<'a> {
    /// The exception, as a handler gets it.
    Thrown(Value<'a>),
    NoSuchBuiltin,
}

/// No operand is opaque, though a part of one may be. Operands keep their `Some` boxes.
pub fn call<'a>(
    _program: &'a Program,
    name: &str,
    operands: &[Value<'a>],
    arena: &'a Bump,
) -> Result<Value<'a>, Refusal<'a>> {
    match name {
        "++" => {
            let text: String = operands.iter().filter_map(|operand| operand.as_str()).collect();
            Ok(Value::string(&text, arena))
        }
        _ => Err(Refusal::NoSuchBuiltin),
    }
}

/// What `console.log` prints for these operands, without the line end.
pub fn console_line(program: &Program, operands: &[Value]) -> String {
    let shown =
        |&operand: &Value| operand.as_str().map_or_else(|| show(program, operand), Into::into);
    operands.iter().map(shown).collect::<Vec<_>>().join(" ")
}

/// A ReScript program's value, as Node shows it inside another.
pub fn show(program: &Program, value: Value) -> String {
    match value.unboxed() {
        Value::Unit => "undefined".to_owned(),
        Value::Null => "null".to_owned(),
        Value::Bool(truth) => truth.to_string(),
        Value::Int(number) => number.to_string(),
        Value::Float(number) => number.to_string(),
        Value::BigInt(number) => format!("{number}n"),
        Value::String(text) => format!("'{text}'"),
        Value::Tag(tag) => format!("'{}'", program.text(tag)),
        _ => "[Object]".to_owned(),
    }
}
