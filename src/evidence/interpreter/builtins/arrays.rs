//! The functions of an array that give a scalar and call nothing. [`apply`] runs one.

use super::{Call, Outcome, Refusal, compiled, found};
use crate::evidence::interpreter::value::Value;

pub fn apply<'a>(name: &str, call: Call<'a, '_>) -> Outcome<'a> {
    if name == "within" {
        let position = call.relative(0, call.number(1) as usize);
        return Ok(position.map_or(call.operand(2), |position| Value::Int(position as i32)));
    }
    let elements = call.elements(0);
    let from = call.relative(2, elements.len());
    let mut matches = (0..elements.len()).filter(|&at| elements[at].is_same(call.operand(1)));
    match name {
        "includes" => Ok(Value::Bool(matches.next().is_some())),
        "indexOf" => Ok(found(matches.find(|&at| at >= from.unwrap_or(0)))),
        "lastIndexOf" => Ok(found(matches.rfind(|&at| from.is_none_or(|from| at <= from)))),
        "join" => call.string(&compiled::join(call.program, elements, &call.text(1))),
        _ => Err(Refusal::NoSuchBuiltin),
    }
}
