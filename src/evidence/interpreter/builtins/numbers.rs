//! `Math`, and conversions to and from numbers. [`math`] and [`apply`] run one.

use super::{Call, Outcome, Refusal, compiled};
use crate::evidence::interpreter::value::Value;

/// More digits than the exact decimal form of any float has.
const ALL_DIGITS: usize = 800;

/// A function of `Math`. On ints, those that ReScript offers for ints give an int.
pub fn math<'a>(name: &str, call: Call<'a, '_>) -> Outcome<'a> {
    let number = call.number(0);
    let result = match name {
        "min" => return Ok(extreme(call, f64::INFINITY)),
        "max" => return Ok(extreme(call, f64::NEG_INFINITY)),
        "abs" => number.abs(),
        "sign" if number == 0.0 => number,
        "sign" => number.signum(),
        "ceil" => number.ceil(),
        "floor" => number.floor(),
        "round" if number - number.floor() == 0.5 => number.ceil(),
        "round" => number.round(),
        "trunc" => number.trunc(),
        "sqrt" => number.sqrt(),
        "cbrt" => number.cbrt(),
        "exp" => number.exp(),
        "log" => number.ln(),
        "log2" => number.log2(),
        "log10" => number.log10(),
        "sin" => number.sin(),
        "cos" => number.cos(),
        "tan" => number.tan(),
        "asin" => number.asin(),
        "acos" => number.acos(),
        "atan" => number.atan(),
        "atan2" => number.atan2(call.number(1)),
        "hypot" => number.hypot(call.number(1)),
        _ => return Err(Refusal::NoSuchBuiltin),
    };
    Ok(match (name, call.operand(0)) {
        ("abs" | "sign", Value::Int(_)) => Value::Int(wrap_to_int(result)),
        _ => Value::Float(result),
    })
}

/// The operand, or the element of the one operand, that is furthest from `start`.
fn extreme<'a>(call: Call<'a, '_>, start: f64) -> Value<'a> {
    let candidates = if call.is_given(1) { call.operands.to_vec() } else { call.elements(0) };
    let distance = |value| compiled::to_number(call.program, value) * -start.signum();
    candidates.into_iter().fold(Value::Float(start), |best, candidate| {
        let wins = distance(candidate).is_nan() || distance(candidate) > distance(best);
        if wins { candidate.unboxed() } else { best }
    })
}

pub fn apply<'a>(name: &str, call: Call<'a, '_>) -> Outcome<'a> {
    let number = call.number(0);
    let radix = if call.is_given(1) { call.int(1).clamp(2, 36) as u32 } else { 10 };
    let digits = call.clamped(1, 100);
    Ok(match name {
        "toInt" => match call.operand(0) {
            Value::BigInt(&number) => Value::Int(number as i32),
            _ => Value::Int(wrap_to_int(number)),
        },
        "toFloat" => Value::Float(number),
        "toBigInt" => to_big_int(call).map_or(Value::Unit, |it| Value::big_int(it, call.arena)),
        "isNaN" => Value::Bool(number.is_nan()),
        "isFinite" => Value::Bool(number.is_finite()),
        "parseFloat" => Value::Float(from_leading_text(&call.text(0))),
        "parseInt" => {
            Value::Float(leading_integer(&call.text(0), call.is_given(1).then_some(radix)))
        }
        "parseInt32" => {
            let number = leading_integer(&call.text(0), call.is_given(1).then_some(radix));
            Value::Float(number).as_int().map_or(Value::Unit, Value::Int)
        }
        "clamp" => match call.number(2) {
            number if number < call.number(0) => call.operand(0),
            number if number > call.number(1) && call.number(1) < call.number(0) => call.operand(0),
            number if number > call.number(1) => call.operand(1),
            _ => call.operand(2),
        },
        "range" => range(call)?,
        "toString" => match call.operand(0) {
            Value::BigInt(&number) => call.string(&in_radix(number, radix))?,
            _ if radix == 10 || !number.is_finite() => call.string(&call.text(0))?,
            _ => call.string(&with_fraction_in_radix(number, radix))?,
        },
        "toFixed" => {
            call.string(ryu_js::Buffer::new().format_to_fixed(number, digits.unwrap_or(0) as u8))?
        }
        "toPrecision" => match digits {
            Some(digits) if number.is_finite() => {
                call.string(&to_precision(number, digits.max(1)))?
            }
            _ => call.string(&to_text(number))?,
        },
        _ => return Err(Refusal::NoSuchBuiltin),
    })
}

fn to_big_int(call: Call) -> Option<i128> {
    match call.operand(0) {
        Value::String(text) if text.trim().is_empty() => Some(0),
        Value::String(text) => text.trim().parse().ok(),
        _ => Some(call.number(0)).filter(|number| number.fract() == 0.0).map(|it| it as i128),
    }
}

/// `Int.range`, from a start, an end, a step and whether the end is included.
fn range<'a>(call: Call<'a, '_>) -> Outcome<'a> {
    let (start, end) = (i64::from(call.int(0)), i64::from(call.int(1)));
    let towards_end = if end < start { -1 } else { 1 };
    let step = if call.is_given(2) { call.int(2).into() } else { towards_end };
    let inclusive = matches!(call.operand(3), Value::Bool(true));
    let numbers = std::iter::successors(Some(start), |number| (step != 0).then_some(number + step))
        .take_while(|number| {
            (end - number).signum() == step.signum() || inclusive && *number == end
        });
    call.array(numbers.map(|number| Value::Int(number as i32)))
}

/// JavaScript's `number | 0`.
pub fn wrap_to_int(number: f64) -> i32 {
    (number % 2_f64.powi(32)) as i64 as i32
}

pub fn to_text(number: f64) -> String {
    ryu_js::Buffer::new().format(number).to_owned()
}

fn in_radix(number: i128, radix: u32) -> String {
    let base = u128::from(radix);
    let quotients = std::iter::successors(Some(number.unsigned_abs()), |rest| {
        Some(rest / base).filter(|&it| it > 0)
    });
    let digits: Vec<_> =
        quotients.filter_map(|rest| char::from_digit((rest % base) as u32, radix)).collect();
    (number < 0).then_some('-').into_iter().chain(digits.into_iter().rev()).collect()
}

fn with_fraction_in_radix(number: f64, radix: u32) -> String {
    let sign = if number < 0.0 { "-" } else { "" };
    let mut text = format!("{sign}{}", in_radix(number.abs() as i128, radix));
    let mut fraction = number.abs().fract();
    // Digits end where they are finer than the float itself.
    let mut precision = number.abs().next_up() - number.abs();
    if fraction > 0.0 {
        text.push('.');
    }
    while fraction >= precision {
        fraction *= f64::from(radix);
        precision *= f64::from(radix);
        text.extend(char::from_digit(fraction as u32, radix));
        fraction = fraction.fract();
    }
    text
}

fn to_precision(number: f64, digits: usize) -> String {
    // JavaScript rounds a tie away from zero, and Rust to even.
    let exact = format!("{:.ALL_DIGITS$e}", number.abs());
    let mantissa = exact.split('e').next().unwrap_or_default().trim_end_matches('0');
    let is_tie = mantissa.len() == digits + 2 && mantissa.ends_with('5');
    let number = if is_tie { number.abs().next_up().copysign(number) } else { number + 0.0 };
    let scientific = format!("{number:.*e}", digits - 1);
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or_default();
    match exponent.parse::<i32>().unwrap_or_default() {
        exponent if exponent < -6 || exponent >= digits as i32 => {
            format!("{mantissa}e{exponent:+}")
        }
        exponent => format!("{number:.*}", (digits as i32 - 1 - exponent) as usize),
    }
}

/// JavaScript's `Number(text)`.
pub fn from_whole_text(text: &str) -> f64 {
    let text = text.trim();
    for (prefix, radix) in [("0x", 16), ("0o", 8), ("0b", 2)] {
        if let Some(digits) = text.strip_prefix(prefix) {
            return u128::from_str_radix(digits, radix).map_or(f64::NAN, |number| number as f64);
        }
    }
    match text {
        "" => 0.0,
        _ if leading_decimal(text) == text => text.parse().unwrap_or(f64::NAN),
        _ => f64::NAN,
    }
}

/// JavaScript's `parseFloat`.
fn from_leading_text(text: &str) -> f64 {
    leading_decimal(text.trim_start()).parse().unwrap_or(f64::NAN)
}

/// The longest start of the text that has the form of a decimal number.
fn leading_decimal(text: &str) -> &str {
    fn after_sign(text: &str) -> &str {
        text.strip_prefix(['+', '-']).unwrap_or(text)
    }
    fn after_digits(text: &str) -> &str {
        text.trim_start_matches(|it: char| it.is_ascii_digit())
    }
    let rest = after_sign(text).strip_prefix("Infinity").unwrap_or_else(|| {
        let rest = after_digits(after_sign(text));
        let rest = rest.strip_prefix('.').map_or(rest, after_digits);
        let exponent = rest.strip_prefix(['e', 'E']).map(after_sign);
        exponent.filter(|&digits| after_digits(digits) != digits).map_or(rest, after_digits)
    });
    &text[..text.len() - rest.len()]
}

/// JavaScript's `parseInt`.
fn leading_integer(text: &str, radix: Option<u32>) -> f64 {
    let text = text.trim_start();
    let sign = if text.starts_with('-') { -1.0 } else { 1.0 };
    let text = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (digits, radix) = match (text.strip_prefix("0x").or(text.strip_prefix("0X")), radix) {
        (Some(digits), None | Some(16)) => (digits, 16),
        _ => (text, radix.unwrap_or(10)),
    };
    let digits = digits.chars().map_while(|digit| digit.to_digit(radix)).map(f64::from);
    digits.reduce(|total, digit| total * f64::from(radix) + digit).map_or(f64::NAN, |it| sign * it)
}
