//! `JSON.parse` and `JSON.stringify`. [`apply`] runs one.

use serde_json::Value as Json;

use super::compiled::Compiled;
use super::{ARRAY_LIMIT, Call, Outcome, Refusal, dates, numbers, within_string_limit};
use crate::evidence::interpreter::value::Value;
use crate::ir::Shape;
use crate::stack;

/// Data that is nested deeper is taken to be cyclic.
const DEPTH_LIMIT: usize = 1000;
const INDENT_LIMIT: usize = 10;

pub fn apply<'a>(name: &str, call: Call<'a, '_>) -> Outcome<'a> {
    match name {
        "isValid" => {
            Ok(Value::Bool(serde_json::from_str::<serde::de::IgnoredAny>(&call.text(0)).is_ok()))
        }
        "parse" => {
            let text = call.text(0);
            if text.matches(',').count() > ARRAY_LIMIT {
                return Err(Refusal::TooLarge);
            }
            serde_json::from_str(&text).map(|json| to_value(&json, call)).or(Err(Refusal::TooLarge))
        }
        "stringify" if !has_json_form(call, call.boxed(0)) => Ok(Value::Unit),
        "stringify" => {
            let indent = " ".repeat(call.clamped(1, INDENT_LIMIT).unwrap_or(0));
            let keys = call.is_given(2).then(|| call.elements(2));
            let mut writer = Writer { call, indent, keys, text: String::new() };
            writer.write(call.boxed(0), 0)?;
            call.string(&writer.text)
        }
        _ => Err(Refusal::NoSuchBuiltin),
    }
}

/// The parser bounds the depth.
fn to_value<'a>(json: &Json, call: Call<'a, '_>) -> Value<'a> {
    match json {
        Json::Null => Value::Null,
        Json::Bool(truth) => Value::Bool(*truth),
        Json::Number(number) => Value::Float(number.as_f64().unwrap_or(f64::NAN)),
        Json::String(text) => Value::string(text, call.arena),
        Json::Array(items) => Value::array(items.iter().map(|it| to_value(it, call)), call.arena),
        Json::Object(fields) => {
            let entries =
                fields.iter().map(|(key, it)| (Value::string(key, call.arena), to_value(it, call)));
            Value::table(Shape::Dict, entries, call.arena)
        }
    }
}

fn has_json_form<'a>(call: Call<'a, '_>, value: Value<'a>) -> bool {
    !matches!(Compiled::of(call.program, value), Compiled::Undefined | Compiled::Function(_))
}

struct Writer<'a, 'call> {
    call: Call<'a, 'call>,
    indent: String,
    /// The only keys to write, if the caller listed them.
    keys: Option<Vec<Value<'a>>>,
    text: String,
}

impl<'a> Writer<'a, '_> {
    fn write(&mut self, value: Value<'a>, depth: usize) -> Result<(), Refusal<'a>> {
        within_string_limit(self.text.len())?;
        if depth > DEPTH_LIMIT {
            return Err(Refusal::TooLarge);
        }
        let text = match Compiled::of(self.call.program, value) {
            Compiled::Array(items) => {
                return self.write_all(['[', ']'], items.into_iter().map(|it| (None, it)), depth);
            }
            Compiled::Object(mut fields) => {
                fields.retain(|&(_, value)| has_json_form(self.call, value));
                if let Some(keys) = &self.keys {
                    let named = |key: &Value| fields.iter().find(|it| key.as_str() == Some(&it.0));
                    fields = keys.iter().filter_map(named).cloned().collect();
                }
                let entries = fields.iter().map(|(key, value)| (Some(&**key), *value));
                return self.write_all(['{', '}'], entries, depth);
            }
            Compiled::Bool(truth) => truth.to_string(),
            Compiled::Number(number) if number.is_finite() => numbers::to_text(number),
            Compiled::BigInt(number) => number.to_string(),
            Compiled::String(text) => Json::from(text).to_string(),
            Compiled::Date(time) if time.is_finite() => format!("\"{}\"", dates::to_iso_text(time)),
            Compiled::Map(_) | Compiled::Set(_) | Compiled::Promise(_) | Compiled::RegExp(_) => {
                "{}".to_owned()
            }
            _ => "null".to_owned(),
        };
        self.text.push_str(&text);
        Ok(())
    }

    fn write_all<'key>(
        &mut self,
        [open, close]: [char; 2],
        entries: impl ExactSizeIterator<Item = (Option<&'key str>, Value<'a>)>,
        depth: usize,
    ) -> Result<(), Refusal<'a>> {
        let count = entries.len();
        self.text.push(open);
        for (position, (key, value)) in entries.enumerate() {
            self.break_line(depth + 1);
            if let Some(key) = key {
                self.text.push_str(&Json::from(key).to_string());
                self.text.push_str(if self.indent.is_empty() { ":" } else { ": " });
            }
            stack::grow(|| self.write(value, depth + 1))?;
            if position + 1 < count {
                self.text.push(',');
            } else {
                self.break_line(depth);
            }
        }
        self.text.push(close);
        Ok(())
    }

    fn break_line(&mut self, depth: usize) {
        if !self.indent.is_empty() {
            self.text.push('\n');
            self.text.push_str(&self.indent.repeat(depth));
        }
    }
}
