//! What a value is in the JavaScript that ReScript compiles to. [`Compiled::of`] is the way in.

use std::borrow::Cow;

use super::regexps::RegExp;
use super::{STRING_LIMIT, dates, numbers};
use crate::evidence::interpreter::value::{Closure, Promise, Record, Table, Value};
use crate::ir::{Field, Program, Shape};

/// The field in which `models/Date.res` keeps a date's milliseconds.
const DATE_FIELD: &str = "[[time]]";
/// How many values `String(…)` visits at most, which ends cyclic and deeply shared arrays.
const VISIT_LIMIT: usize = 1 << 22;

/// The outermost layer of a value.
pub enum Compiled<'a> {
    Undefined,
    Null,
    Bool(bool),
    Number(f64),
    BigInt(i128),
    String(&'a str),
    Array(Vec<Value<'a>>),
    Object(Vec<(Cow<'a, str>, Value<'a>)>),
    Map(&'a Table<'a>),
    Set(&'a Table<'a>),
    Function(&'a Closure<'a>),
    Promise(&'a Promise<'a>),
    RegExp(RegExp<'a>),
    Date(f64),
    Unknown,
}

impl<'a> Compiled<'a> {
    pub fn of(program: &'a Program, value: Value<'a>) -> Self {
        match value {
            Value::Unit => Self::Undefined,
            Value::Null => Self::Null,
            Value::Bool(truth) => Self::Bool(truth),
            Value::Int(number) => Self::Number(number.into()),
            Value::Float(number) => Self::Number(number),
            Value::BigInt(number) => Self::BigInt(*number),
            Value::String(text) => Self::String(text),
            Value::Tag(tag) => match program.text(tag) {
                "[]" => Self::Number(0.0),
                name => Self::String(name.strip_prefix('#').unwrap_or(name)),
            },
            Value::Some(_) => Self::of_some(program, value),
            Value::Record(record) => Self::of_record(program, record),
            Value::Table(table) => match table.shape {
                Shape::Array => Self::Array(table.elements().collect()),
                Shape::Map => Self::Map(table),
                Shape::Set => Self::Set(table),
                _ => {
                    let named = |(key, element)| (to_text(program, key), element);
                    Self::Object(table.entries().map(named).collect())
                }
            },
            Value::Closure(closure) => Self::Function(closure),
            Value::Promise(promise) => Self::Promise(promise),
            Value::Opaque(_) | Value::OpaqueScalar => Self::Unknown,
        }
    }

    /// `Some` is its payload, except around `None`.
    fn of_some(program: &'a Program, mut value: Value<'a>) -> Self {
        let mut depth = -1;
        while let Value::Some(payload) = value {
            value = payload.value;
            depth += 1;
        }
        match value {
            Value::Unit => {
                Self::Object(vec![("BS_PRIVATE_NESTED_SOME_NONE".into(), Value::Int(depth))])
            }
            _ => Self::of(program, value),
        }
    }

    fn of_record(program: &'a Program, record: &'a Record<'a>) -> Self {
        if let Some(pattern) = RegExp::of(Value::Record(record)) {
            return Self::RegExp(pattern);
        }
        if let Some(time) =
            program.symbol(DATE_FIELD).and_then(|name| record.part(Field::Named(name)))
        {
            return Self::Date(time.as_number().unwrap_or(f64::NAN));
        }
        let values = record.parts().map(|(_, value)| value);
        let fields = record.parts().map(|(field, value)| (field_name(program, field), value));
        let with_tag = |key: &'a str, name| [(Cow::from(key), Value::String(name))].into_iter();
        match record.shape {
            Shape::Tuple => Self::Array(values.collect()),
            Shape::Variant(tag) => {
                let name = program.text(tag);
                Self::Object(match name.strip_prefix('#') {
                    Some(name) => {
                        with_tag("NAME", name).chain(values.map(|it| ("VAL".into(), it))).collect()
                    }
                    None if name == "::" => {
                        ["hd".into(), "tl".into()].into_iter().zip(values).collect()
                    }
                    None => with_tag("TAG", name).chain(fields).collect(),
                })
            }
            _ => Self::Object(fields.collect()),
        }
    }

    /// JavaScript's `typeof`.
    pub fn type_name(&self) -> &'static str {
        match self {
            Self::Undefined => "undefined",
            Self::Bool(_) => "boolean",
            Self::Number(_) => "number",
            Self::BigInt(_) => "bigint",
            Self::String(_) => "string",
            Self::Function(_) => "function",
            _ => "object",
        }
    }
}

fn field_name(program: &Program, field: Field) -> Cow<'_, str> {
    match field {
        Field::Named(name) => program.text(name).into(),
        Field::Payload(_, position) => format!("_{position}").into(),
        Field::Position(position) => position.to_string().into(),
        _ => "contents".into(),
    }
}

/// JavaScript's `String(value)`.
pub fn to_text<'a>(program: &'a Program, value: Value<'a>) -> Cow<'a, str> {
    match Compiled::of(program, value) {
        Compiled::Undefined => "undefined".into(),
        Compiled::Null => "null".into(),
        Compiled::Bool(truth) => truth.to_string().into(),
        Compiled::Number(number) => numbers::to_text(number).into(),
        Compiled::BigInt(number) => number.to_string().into(),
        Compiled::String(text) => text.into(),
        Compiled::Array(elements) => join(program, elements, ",").into(),
        Compiled::Object(_) | Compiled::Unknown => "[object Object]".into(),
        Compiled::Map(_) => "[object Map]".into(),
        Compiled::Set(_) => "[object Set]".into(),
        Compiled::Function(_) => "[Function]".into(),
        Compiled::Promise(_) => "[object Promise]".into(),
        Compiled::RegExp(pattern) => pattern.to_string().into(),
        Compiled::Date(time) => dates::to_iso_text(time).into(),
    }
}

/// JavaScript's `join`. It stops once the text is past the limit.
pub fn join<'a>(program: &'a Program, elements: Vec<Value<'a>>, separator: &str) -> String {
    let mut text = String::new();
    let mut visits = 0;
    let mut open = vec![(elements.into_iter().enumerate(), separator)];
    while let Some((elements, separator)) = open.last_mut()
        && text.len() <= STRING_LIMIT
    {
        let Some((position, element)) = elements.next() else {
            open.pop();
            continue;
        };
        if position > 0 {
            text.push_str(separator);
        }
        match Compiled::of(program, element) {
            Compiled::Undefined | Compiled::Null => {}
            Compiled::Array(inner) if visits < VISIT_LIMIT => {
                visits += inner.len() + 1;
                open.push((inner.into_iter().enumerate(), ","));
            }
            Compiled::Array(_) => break,
            _ => text.push_str(&to_text(program, element)),
        }
    }
    text
}

/// JavaScript's `Number(value)`.
pub fn to_number<'a>(program: &'a Program, value: Value<'a>) -> f64 {
    match Compiled::of(program, value) {
        Compiled::Null => 0.0,
        Compiled::Bool(truth) => u8::from(truth).into(),
        Compiled::Number(number) | Compiled::Date(number) => number,
        Compiled::BigInt(number) => number as f64,
        Compiled::String(text) => numbers::from_whole_text(text),
        _ => f64::NAN,
    }
}
