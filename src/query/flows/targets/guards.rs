//! The reads that run only once a guard has approved of their value.
//!
//! With the guard `isAllowed`, each `next` after the first is cleared:
//!
//! ```rescript
//! if isAllowed(next) { go(next) }
//! if !isAllowed(next) { throw(Refused) }; go(next)
//! ```

use rustc_hash::FxHashMap;

use super::calls::Calls;
use crate::infer::terms::Mention;
use crate::ir::{Arm, Field, Form, Literal, Operator, Pattern, Point, Test, VariableId};

/// A condition that is nested more deeply approves of nothing.
const MAX_DEPTH: usize = 16;

/// A variable and a chain of fields that never change, so that every read gives the same value.
type AccessPath = (VariableId, Vec<Field>);

struct Guards<'a> {
    calls: &'a Calls<'a>,
    /// For each call of a guard, the arguments that it checks.
    checks: &'a FxHashMap<Point, Vec<Point>>,
}

pub fn cleared(calls: &Calls, checks: &FxHashMap<Point, Vec<Point>>) -> Vec<Point> {
    if checks.is_empty() {
        return Vec::new();
    }
    let (program, guards) = (calls.program(), Guards { calls, checks });
    // The occurrences below a point lie just before it, so a branch is a range of ranks.
    let mut ranges = vec![0..0; program.point_count()];
    for (rank, &point) in program.points().iter().enumerate() {
        let mut start = rank;
        match *program.form(point) {
            Form::Abstraction(it) => start = ranges[program.function(it).body.index()].start,
            ref form => form.for_each_operand(|it| start = start.min(ranges[it.index()].start)),
        }
        ranges[point.index()] = start..rank + 1;
    }
    let mut approved = FxHashMap::<AccessPath, Vec<_>>::default();
    for (branch, value) in program.points().iter().flat_map(|&it| guards.branches(it)) {
        if let Some(path) = guards.access_path(value) {
            approved.entry(path).or_default().push(ranges[branch.index()].clone());
        }
    }
    let is_cleared = |&(rank, &point): &(usize, &Point)| {
        let branches = guards.access_path(point).and_then(|path| approved.get(&path));
        branches.is_some_and(|branches| branches.iter().any(|it| it.contains(&rank)))
    };
    program.points().iter().enumerate().filter(is_cleared).map(|(_, &point)| point).collect()
}

impl Guards<'_> {
    /// The operands of a point that run only after a check, each with the value checked.
    fn branches(&self, point: Point) -> Vec<(Point, Point)> {
        let program = self.calls.program();
        let mut found = Vec::new();
        match *program.form(point) {
            Form::Case { scrutinee, ref arms } => {
                for (body, outcome) in two_ways(arms).into_iter().flatten() {
                    found.extend(
                        self.approved(scrutinee, outcome, 0).into_iter().map(|it| (body, it)),
                    );
                }
                for (guard, body) in arms.iter().filter_map(|arm| Some((arm.guard?, arm.body))) {
                    found.extend(self.approved(guard, true, 0).into_iter().map(|it| (body, it)));
                }
            }
            Form::Let { bound, body, .. } => {
                if let Form::Case { scrutinee, ref arms } = *program.form(bound) {
                    let exits = two_ways(arms).into_iter().flatten().filter(|it| self.throws(it.0));
                    let values =
                        exits.flat_map(|(_, outcome)| self.approved(scrutinee, !outcome, 0));
                    found.extend(values.map(|it| (body, it)));
                }
            }
            _ => {}
        }
        found
    }

    /// The values that a guard has approved of if the condition has this outcome.
    fn approved(&self, condition: Point, outcome: bool, depth: usize) -> Vec<Point> {
        let program = self.calls.program();
        let origin = self.calls.origins(condition).last().filter(|_| depth < MAX_DEPTH);
        let Some(Mention::Point(condition)) = origin else { return Vec::new() };
        match *program.form(condition) {
            Form::Application { .. } if outcome => {
                self.checks.get(&condition).cloned().unwrap_or_default()
            }
            Form::Operation { operator: Operator::Builtin(name), ref operands }
                if program.text(name) == "!" =>
            {
                self.approved(operands[0], !outcome, depth + 1)
            }
            // `a && b` is true, and `a || b` is false, only by way of `b`.
            Form::Case { scrutinee, ref arms } => {
                let is_possible = |&(body, _): &(Point, bool)| !matches!(*program.form(body), Form::Constant(Literal::Bool(it)) if it != outcome);
                let ways: Vec<_> =
                    two_ways(arms).into_iter().flatten().filter(is_possible).collect();
                let [(body, taken)] = ways[..] else { return Vec::new() };
                [
                    self.approved(scrutinee, taken, depth + 1),
                    self.approved(body, outcome, depth + 1),
                ]
                .concat()
            }
            _ => Vec::new(),
        }
    }

    fn throws(&self, mut point: Point) -> bool {
        let program = self.calls.program();
        while let Form::Let { body, .. } = *program.form(point) {
            point = body;
        }
        // As `failwith` does, a function may do nothing else.
        if let Form::Application { function, .. } = *program.form(point)
            && let Some(&Form::Abstraction(callee)) = self.calls.maker(function)
            && !program.function(callee).is_async
        {
            point = program.function(callee).body;
        }
        matches!(program.form(point), Form::Throw(_))
    }

    fn access_path(&self, mut point: Point) -> Option<AccessPath> {
        let mut fields = Vec::new();
        while fields.len() < MAX_DEPTH {
            match *self.calls.program().form(point) {
                Form::Variable(variable) => return Some((variable, fields)),
                Form::Operation { operator: Operator::Scalar, ref operands } => point = operands[0],
                Form::Get { target, field, key: None } if !self.calls.is_written(field) => {
                    fields.push(field);
                    point = target;
                }
                _ => break,
            }
        }
        None
    }
}

/// The arms of a `case` on a Boolean, each with the outcome that chooses it.
fn two_ways(arms: &[Arm]) -> Option<[(Point, bool); 2]> {
    match *arms {
        [
            Arm {
                pattern: Pattern::Test(Test::Literal(Literal::Bool(outcome))),
                guard: None,
                body,
            },
            Arm { body: otherwise, .. },
            ..,
        ] => Some([(body, outcome), (otherwise, !outcome)]),
        _ => None,
    }
}
