//! Values as `run` and its messages show them. [`show`] is the way in.

use super::builtins;
use super::value::Value;
use crate::ir::{Program, Syntax};

/// Shared parts can make a calculus value exponentially longer than its program.
const MAX_BYTES: usize = 100_000;
const EXCERPT_CHARACTERS: usize = 100;

pub(super) fn show<'a>(program: &'a Program, value: Value<'a>) -> String {
    match program.syntax {
        Syntax::Rescript => builtins::show(program, value),
        Syntax::Calculus => {
            let mut text = String::new();
            write_calculus(program, value, &mut text);
            text
        }
    }
}

/// The start of the value, on one line.
pub(super) fn excerpt<'a>(program: &'a Program, value: Value<'a>) -> String {
    let text = show(program, value).split_whitespace().collect::<Vec<_>>().join(" ");
    match text.char_indices().nth(EXCERPT_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

/// A location is shown as its internal variable, and a function by its point.
fn write_calculus(program: &Program, value: Value, text: &mut String) {
    if let Some(location) = value.locations().next() {
        return text.push_str(&format!("ν{}", program.label(location.site)));
    }
    match value {
        Value::Int(number) => text.push_str(&number.to_string()),
        Value::Bool(truth) => text.push_str(&truth.to_string()),
        Value::Closure(closure) => text.push_str(&format!("λ{}", program.label(closure.shown_as))),
        Value::Record(tuple) => {
            for (position, (_, part)) in tuple.parts().enumerate() {
                text.push_str(if position == 0 { "(" } else { ", " });
                if text.len() > MAX_BYTES {
                    text.push('…');
                    break;
                }
                crate::stack::grow(|| write_calculus(program, part, text));
            }
            text.push(')');
        }
        _ => text.push_str("()"),
    }
}
