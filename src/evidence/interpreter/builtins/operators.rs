//! The operators that the core lacks, under their spelling in the source. [`apply`] runs one.

use super::numbers::wrap_to_int;
use super::{Call, Outcome, Refusal, within_string_limit};
use crate::evidence::interpreter::value::Value;

pub fn apply<'a>(name: &str, call: Call<'a, '_>) -> Outcome<'a> {
    match name {
        "++" => concatenate(call),
        "!" => Ok(Value::Bool(!is_truthy(call.operand(0)))),
        "+." | "-." | "*." | "/." | "%." | "**." | "~-." => {
            on_floats(&name[..name.len() - 1], call)
        }
        _ => match (call.operand(0), call.operand(1)) {
            (Value::BigInt(&left), Value::BigInt(&right)) => on_big_ints(name, left, right, call),
            (Value::BigInt(&operand), Value::Unit) => on_big_ints(name, operand, 0, call),
            (Value::Int(_), Value::Int(_) | Value::Unit) => on_ints(name, call),
            _ if matches!(name, "/" | "%" | "**" | "~-") => on_floats(name, call),
            _ => on_ints(name, call),
        },
    }
}

fn concatenate<'a>(call: Call<'a, '_>) -> Outcome<'a> {
    let mut text = String::new();
    for index in 0..call.operands.len() {
        text.push_str(&call.text(index));
        within_string_limit(text.len())?;
    }
    call.string(&text)
}

fn is_truthy(value: Value) -> bool {
    match value {
        Value::Unit | Value::Null => false,
        Value::Bool(truth) => truth,
        Value::String(text) => !text.is_empty(),
        _ => value.as_number().is_none_or(|number| number != 0.0 && !number.is_nan()),
    }
}

fn on_floats<'a>(name: &str, call: Call<'a, '_>) -> Outcome<'a> {
    let (left, right) = (call.number(0), call.number(1));
    Ok(Value::Float(match name {
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "/" => left / right,
        "%" => left % right,
        "**" => left.powf(right),
        "~-" => -left,
        _ => return Err(Refusal::NoSuchBuiltin),
    }))
}

fn on_ints<'a>(name: &str, call: Call<'a, '_>) -> Outcome<'a> {
    let (left, right) = (call.int(0), call.int(1));
    Ok(Value::Int(match name {
        "/" | "%" if right == 0 => return Err(division_by_zero(call)),
        "/" => left.wrapping_div(right),
        "%" => left.wrapping_rem(right),
        "**" => wrap_to_int(f64::from(left).powf(right.into())),
        "~-" => left.wrapping_neg(),
        "&&&" => left & right,
        "|||" => left | right,
        "^^^" => left ^ right,
        "~~~" => !left,
        "<<" => left.wrapping_shl(right as u32),
        ">>" => left.wrapping_shr(right as u32),
        ">>>" => (left as u32).wrapping_shr(right as u32) as i32,
        _ => return Err(Refusal::NoSuchBuiltin),
    }))
}

fn on_big_ints<'a>(name: &str, left: i128, right: i128, call: Call<'a, '_>) -> Outcome<'a> {
    let count = u32::try_from(right).ok();
    let result = match name {
        "/" | "%" if right == 0 => return Err(division_by_zero(call)),
        "/" => left.checked_div(right),
        "%" => left.checked_rem(right),
        "**" => count.and_then(|count| left.checked_pow(count)),
        "~-" => left.checked_neg(),
        "&&&" => Some(left & right),
        "|||" => Some(left | right),
        "^^^" => Some(left ^ right),
        "~~~" => Some(!left),
        "<<" => count.and_then(|count| left.checked_mul(2_i128.checked_pow(count)?)),
        ">>" | ">>>" => count.map(|count| left >> count.min(i128::BITS - 1)),
        _ => return Err(Refusal::NoSuchBuiltin),
    };
    result.map(|number| Value::big_int(number, call.arena)).ok_or(Refusal::TooLarge)
}

/// A program that never names the exception has no symbol for it, and no pattern that needs one.
fn division_by_zero<'a>(call: Call<'a, '_>) -> Refusal<'a> {
    const NAME: &str = "Division_by_zero";
    Refusal::Thrown(call.program.symbol(NAME).map_or(Value::String(NAME), Value::Tag))
}
