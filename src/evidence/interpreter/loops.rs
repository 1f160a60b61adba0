//! `while` and `for`.

use super::atoms::Atoms;
use super::machine::{At, Frame, Machine, Step};
use super::value::{Held, Value};
use crate::ir::{Point, VariableId};

/// How often a `for` with an unknown bound turns.
const UNKNOWN_TURNS: [i32; 4] = [0, 1, 1, 2];

/// A `for` that is running.
pub(super) struct Counting<'a> {
    at: At<'a>,
    counter: VariableId,
    bound_at: Point,
    depends: Atoms<'a>,
    last: i32,
    stride: i32,
    body: Point,
}

impl<'a> Machine<'a> {
    pub(super) fn test_loop(&mut self, at: At<'a>, condition: Point, body: Point) -> Step<'a> {
        let scope = self.layout.turn_scope(at.point, at.scope, self.arena);
        let body = At { point: body, scope };
        self.descend(Frame::Condition { at, body }, body.with(condition))
    }

    pub(super) fn after_condition(&mut self, at: At<'a>, body: At<'a>, held: Held<'a>) -> Step<'a> {
        let goes_on = match held.value.unboxed() {
            Value::Bool(truth) => truth,
            _ => self.decider(at)?.rng.bool(),
        };
        if goes_on {
            return self.descend(Frame::WhileBody(at), body);
        }
        Ok(self.finish(at.point, Held::default()))
    }

    pub(super) fn start_counting(
        &mut self,
        at: At<'a>,
        (counter, bound): (VariableId, Point),
        bounds: [Held<'a>; 2],
        downward: bool,
        body: Point,
    ) -> Step<'a> {
        let [from, to] = bounds.map(|bound| bound.unboxed(self.arena));
        let stride = if downward { -1 } else { 1 };
        let (first, last) = match (from.value.as_int(), to.value.as_int()) {
            (Some(first), Some(last)) => (first, last),
            (first, _) => {
                let turns = UNKNOWN_TURNS[self.decider(at)?.rng.usize(..UNKNOWN_TURNS.len())];
                let first = first.unwrap_or(0);
                (first, first.saturating_add((turns - 1) * stride))
            }
        };
        if last.cmp(&first) as i32 == -stride {
            return Ok(self.finish(at.point, Held::default()));
        }
        let depends = from.depends.union(to.depends, self.arena);
        let bound_at = self.shown(at.with(bound));
        let counting = Counting { at, counter, bound_at, depends, last, stride, body };
        self.turn(self.arena.alloc(counting), first)
    }

    pub(super) fn after_turn(&mut self, counting: &'a Counting<'a>, index: i32) -> Step<'a> {
        if index == counting.last {
            return Ok(self.finish(counting.at.point, Held::default()));
        }
        self.turn(counting, index + counting.stride)
    }

    fn turn(&mut self, counting: &'a Counting<'a>, index: i32) -> Step<'a> {
        let scope = self.layout.turn_scope(counting.at.point, counting.at.scope, self.arena);
        let count = Held::new(Value::Int(index), counting.depends);
        self.bind(counting.counter, scope, counting.bound_at, count);
        self.descend(Frame::ForBody(counting, index), At { point: counting.body, scope })
    }
}
