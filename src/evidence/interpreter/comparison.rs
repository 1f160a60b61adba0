//! Structural equality and order of values, as ReScript's `==` and `compare` have them.

use std::cmp::Ordering;

use rustc_hash::FxHashSet;

use super::value::Value;
use crate::ir::{Field, Program, Shape};

/// Only after this many pairs is it worth remembering them, so that cyclic data ends.
const PAIRS_BEFORE_CYCLE_CHECK: usize = 1000;

pub fn equal<'a>(program: &Program, left: Value<'a>, right: Value<'a>) -> bool {
    compare(program, left, right) == Some(Ordering::Equal)
}

/// `None` where the values differ but have no order, as with NaN or two functions.
pub fn compare<'a>(program: &Program, left: Value<'a>, right: Value<'a>) -> Option<Ordering> {
    let mut pending = Vec::new();
    let mut seen = FxHashSet::default();
    let mut order = compare_outermost(program, left, right, &mut pending);
    let mut pairs = 0;
    while order == Some(Ordering::Equal)
        && let Some((left, right)) = pending.pop()
    {
        pairs += 1;
        let addresses = left.unboxed().address().zip(right.unboxed().address());
        if pairs < PAIRS_BEFORE_CYCLE_CHECK || addresses.is_none_or(|pair| seen.insert(pair)) {
            order = compare_outermost(program, left, right, &mut pending);
        }
    }
    order
}

/// Compares all but the parts, whose pairs it leaves in `pending` with the first on top.
fn compare_outermost<'a>(
    program: &Program,
    left: Value<'a>,
    right: Value<'a>,
    pending: &mut Vec<(Value<'a>, Value<'a>)>,
) -> Option<Ordering> {
    let first_part = pending.len();
    let order = match (left, right) {
        // `Some(None)` is the one box that ReScript keeps.
        (Value::Some(left), Value::Some(right)) => {
            pending.push((left.value, right.value));
            Ordering::Equal
        }
        (Value::Some(_), Value::Unit) => Ordering::Greater,
        (Value::Unit, Value::Some(_)) => Ordering::Less,
        _ => match (left.unboxed(), right.unboxed()) {
            (left, right) if left.is_same(right) => Ordering::Equal,
            (Value::Unit, _) => Ordering::Less,
            (_, Value::Unit) => Ordering::Greater,
            (Value::Null, _) | (Value::Tag(_), Value::Record(_)) => Ordering::Less,
            (_, Value::Null) | (Value::Record(_), Value::Tag(_)) => Ordering::Greater,
            (Value::Bool(left), Value::Bool(right)) => left.cmp(&right),
            (Value::BigInt(left), Value::BigInt(right)) => left.cmp(right),
            (Value::String(left), Value::String(right)) => {
                left.encode_utf16().cmp(right.encode_utf16())
            }
            (Value::Tag(left), Value::Tag(right)) => program.text(left).cmp(program.text(right)),
            (Value::Record(left), Value::Record(right)) => match (left.shape, right.shape) {
                (Shape::Variant(left), Shape::Variant(right)) if left != right => {
                    program.text(left).cmp(program.text(right))
                }
                _ => {
                    let only_right = right.parts().filter(|&(field, _)| left.part(field).is_none());
                    let mut fields: Vec<Field> =
                        left.parts().chain(only_right).map(|(field, _)| field).collect();
                    // ReScript orders records by their least differing field name.
                    fields.sort_by_key(|field| match *field {
                        Field::Named(name) => program.text(name),
                        _ => "",
                    });
                    pending.extend(fields.into_iter().map(|field| {
                        (
                            left.part(field).unwrap_or_default(),
                            right.part(field).unwrap_or_default(),
                        )
                    }));
                    Ordering::Equal
                }
            },
            (Value::Table(left), Value::Table(right)) => {
                if left.size() == right.size() {
                    for (key, element) in left.entries() {
                        pending.push((element, right.element(key)?));
                    }
                }
                left.size().cmp(&right.size())
            }
            (left, right) => left.as_number()?.partial_cmp(&right.as_number()?)?,
        },
    };
    pending[first_part..].reverse();
    Some(order)
}
