//! Strings, whose positions count UTF-16 units as in JavaScript. [`apply`] runs one function.

use std::cmp::Ordering;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::{Call, Outcome, Refusal, found, regexps, within_string_limit};
use crate::evidence::interpreter::value::Value;

const ESCAPED_IN_COMPONENT: &AsciiSet = &keeping(NON_ALPHANUMERIC, b"-_.!~*'()");
const ESCAPED_IN_URI: &AsciiSet = &keeping(ESCAPED_IN_COMPONENT, b";/?:@&=+$,#");

const fn keeping(escaped: &AsciiSet, kept: &[u8]) -> AsciiSet {
    match kept {
        [] => escaped.union(AsciiSet::EMPTY),
        [first, rest @ ..] => keeping(&escaped.remove(*first), rest),
    }
}

pub fn apply<'a>(name: &str, call: Call<'a, '_>) -> Outcome<'a> {
    let text = call.text(0);
    match name {
        "make" => call.string(&text),
        "length" => Ok(Value::Int(length(&text) as i32)),
        "trim" => call.string(text.trim()),
        "trimStart" => call.string(text.trim_start()),
        "trimEnd" => call.string(text.trim_end()),
        "toLowerCase" => call.string(&text.to_lowercase()),
        "toUpperCase" => call.string(&text.to_uppercase()),
        "fromCodePoint" => {
            let character = char::from_u32(call.int(0) as u32);
            call.string(&character.unwrap_or(char::REPLACEMENT_CHARACTER).to_string())
        }
        "repeat" => {
            let count = call.number(1) as usize;
            within_string_limit(text.len().saturating_mul(count))?;
            call.string(&text.repeat(count))
        }
        "padStart" => call.string(&(padding(&text, call)? + &text)),
        "padEnd" => call.string(&format!("{text}{}", padding(&text, call)?)),
        "localeCompare" => Ok(Value::Float((collate(&text, &call.text(1)) as i8).into())),
        "encodeURI" => call.string(&utf8_percent_encode(&text, ESCAPED_IN_URI).to_string()),
        "encodeURIComponent" => {
            call.string(&utf8_percent_encode(&text, ESCAPED_IN_COMPONENT).to_string())
        }
        "decodeURIComponent" => call.string(&percent_decode_str(&text).decode_utf8_lossy()),
        "search" | "match" | "split" | "replace" | "replaceAll" => {
            regexps::search(name, &text, call)
        }
        _ => by_position(name, &text.encode_utf16().collect::<Vec<_>>(), call),
    }
}

pub fn length(text: &str) -> usize {
    text.encode_utf16().count()
}

fn padding<'a>(text: &str, call: Call<'a, '_>) -> Result<String, Refusal<'a>> {
    let missing = (call.number(1) as usize).saturating_sub(length(text));
    within_string_limit(missing)?;
    let filler: Vec<_> = call.text(2).encode_utf16().cycle().take(missing).collect();
    Ok(String::from_utf16_lossy(&filler))
}

/// Alphabetical order, with lower case first among equals.
fn collate(left: &str, right: &str) -> Ordering {
    left.to_lowercase().cmp(&right.to_lowercase()).then(right.cmp(left))
}

fn by_position<'a>(name: &str, units: &[u16], call: Call<'a, '_>) -> Outcome<'a> {
    let end = units.len();
    let part = |from: usize, to: usize| {
        call.string(&String::from_utf16_lossy(units.get(from..to).unwrap_or_default()))
    };
    let index = usize::try_from(call.int(1)).ok().filter(|&index| index < end);
    let sought: Vec<_> = call.text(1).encode_utf16().collect();
    let occurs_at = |&position: &usize| units[position..].starts_with(&sought);
    let (from, until) = (call.clamped(2, end).unwrap_or(0), call.clamped(2, end).unwrap_or(end));
    match name {
        "get" => index.map_or(Ok(Value::Unit), |index| part(index, index + 1)),
        "charAt" => index.map_or(Ok(Value::String("")), |index| part(index, index + 1)),
        "charCodeAt" => Ok(index.map_or(Value::Unit, |index| Value::Int(units[index].into()))),
        "codePointAt" => Ok(index.map_or(Value::Unit, |index| {
            let character = char::decode_utf16(units[index..].iter().copied()).next();
            Value::Int(character.and_then(Result::ok).map_or(units[index].into(), |it| it as i32))
        })),
        "slice" => part(call.relative(1, end).unwrap_or(0), call.relative(2, end).unwrap_or(end)),
        "substring" => {
            let start = call.clamped(1, end).unwrap_or(0);
            part(start.min(until), start.max(until))
        }
        "includes" => Ok(Value::Bool((from..=end).any(|position| occurs_at(&position)))),
        "startsWith" => Ok(Value::Bool(occurs_at(&from))),
        "endsWith" => Ok(Value::Bool(units[..until].ends_with(&sought))),
        "indexOf" => Ok(found((from..=end).find(occurs_at))),
        "lastIndexOf" => Ok(found((0..=until).rfind(occurs_at))),
        _ => Err(Refusal::NoSuchBuiltin),
    }
}
