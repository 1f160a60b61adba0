//! Matching patterns and choosing arms.

use smallvec::SmallVec;

use super::atoms::Atoms;
use super::machine::{At, Control, Frame, Machine, Step};
use super::printing::excerpt;
use super::stop::{Cause, Stop};
use super::value::{Held, Value};
use crate::ir::{Arm, Form, Kind, Literal, Pattern, Point, Shape, Test, VariableId};

/// Whether a pattern matches. Where all must, the least verdict holds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    No,
    /// It depends on an opaque value.
    Maybe,
    Yes,
}

type Binding<'a> = (VariableId, Held<'a>);

/// What matching gathers on its way.
#[derive(Default)]
struct Found<'a> {
    /// The `D` of the parts that were tested.
    tested: Atoms<'a>,
    bindings: SmallVec<[Binding<'a>; 4]>,
}

/// How one arm's pattern fits. All arms are matched at once, before any guard can write.
#[derive(Clone, Copy)]
struct Fit<'a> {
    verdict: Verdict,
    bindings: &'a [Binding<'a>],
}

/// A `case` or a handler that is choosing its arm.
#[derive(Clone, Copy)]
pub(super) struct Selection<'a> {
    matched: &'a Matched<'a>,
    /// The `D` of the scrutinee, of the tested parts and of the guards so far.
    depends: Atoms<'a>,
}

struct Matched<'a> {
    at: At<'a>,
    subject: Held<'a>,
    bound_at: Point,
    arms: &'a [Arm],
    fits: &'a [Fit<'a>],
}

impl<'a> Machine<'a> {
    /// Binds a pattern's variables at `bound`, whether or not its tests hold.
    pub(super) fn destructure(&mut self, bound: At<'a>, pattern: &Pattern, subject: Held<'a>) {
        let mut found = Found::default();
        self.fit(bound, pattern, subject, &mut found);
        for (variable, held) in found.bindings {
            self.bind(variable, bound.scope, self.shown(bound), held);
        }
    }

    /// Takes one of the arms for `subject`, which is the value of `source` or what it threw.
    pub(super) fn select(
        &mut self,
        at: At<'a>,
        source: Point,
        arms: &'a [Arm],
        subject: Held<'a>,
    ) -> Step<'a> {
        let (arena, source) = (self.arena, at.with(source));
        let mut found = Found { tested: subject.depends, ..Found::default() };
        let fits = arena.alloc_slice_fill_iter(arms.iter().map(|arm| {
            found.bindings.clear();
            let verdict = self.fit(source, &arm.pattern, subject, &mut found);
            // A plain run never takes an arm that does not match.
            if verdict == Verdict::No && self.explorer.is_none() {
                found.bindings.clear();
            }
            Fit { verdict, bindings: arena.alloc_slice_copy(&found.bindings) }
        }));
        let matched =
            arena.alloc(Matched { at, subject, bound_at: self.shown(source), arms, fits });
        self.take_arm_from(Selection { matched, depends: found.tested }, 0)
    }

    fn take_arm_from(&mut self, selection: Selection<'a>, first: usize) -> Step<'a> {
        let &Matched { at, subject, bound_at, arms, fits } = selection.matched;
        let Some(arm) = self.choose_arm(selection.matched, first)? else {
            return match self.program.form(at.point) {
                Form::Try { .. } => Ok(Control::Throw(subject)),
                _ => Err(self.stop(at, Cause::NoMatch(excerpt(self.program, subject.value)))),
            };
        };
        for &(variable, held) in fits[arm].bindings {
            self.bind(variable, at.scope, bound_at, held);
        }
        match arms[arm].guard {
            Some(guard) => self.descend(Frame::Guard { selection, arm }, at.with(guard)),
            None => self.finish_with(at.point, selection.depends, at.with(arms[arm].body)),
        }
    }

    /// The first arm from `first` on that matches or, with an explorer, any that may.
    fn choose_arm(&mut self, matched: &Matched<'a>, first: usize) -> Result<Option<usize>, Stop> {
        let &Matched { at, arms, fits, .. } = matched;
        let mut possible = SmallVec::<[usize; 8]>::new();
        for (arm, fit) in fits.iter().enumerate().skip(first) {
            possible.extend((fit.verdict != Verdict::No).then_some(arm));
            if fit.verdict == Verdict::Yes {
                break;
            }
        }
        let is_certain = possible.first().is_none_or(|&arm| fits[arm].verdict == Verdict::Yes);
        let is_case = matches!(self.program.form(at.point), Form::Case { .. });
        let is_lost = possible.is_empty() && is_case && self.explorer.is_some();
        if is_lost || self.deviates(at) {
            possible = (first..arms.len()).collect();
        } else if is_certain {
            return Ok(possible.first().copied());
        }
        let hurries = self.is_short_of_fuel();
        let bodies: SmallVec<[Point; 8]> = possible.iter().map(|&arm| arms[arm].body).collect();
        Ok(self.decider(at)?.choose(&bodies, hurries).map(|chosen| possible[chosen]))
    }

    pub(super) fn after_guard(
        &mut self,
        mut selection: Selection<'a>,
        arm: usize,
        guard: Held<'a>,
    ) -> Step<'a> {
        let (at, guard) = (selection.matched.at, guard.unboxed(self.arena));
        selection.depends = selection.depends.union(guard.depends, self.arena);
        let holds = match guard.value {
            Value::Bool(truth) if !self.deviates(at) => truth,
            _ => self.decider(at)?.rng.bool(),
        };
        if holds {
            let body = at.with(selection.matched.arms[arm].body);
            return self.finish_with(at.point, selection.depends, body);
        }
        self.take_arm_from(selection, arm + 1)
    }

    /// Whether to ignore the values this time. A model always heeds them, or it would give nonsense.
    fn deviates(&mut self, at: At<'a>) -> bool {
        self.program.shown_as(at.point).is_some()
            && self.explorer.as_mut().is_some_and(|explorer| explorer.deviates())
    }

    /// Goes through all of the pattern even after a test fails, since every test adds to `D`.
    fn fit(
        &mut self,
        at: At<'a>,
        pattern: &Pattern,
        subject: Held<'a>,
        found: &mut Found<'a>,
    ) -> Verdict {
        match pattern {
            Pattern::Any => Verdict::Yes,
            &Pattern::Bind(variable) => {
                found.bindings.push((variable, subject));
                Verdict::Yes
            }
            &Pattern::Test(test) => {
                let tested = match test {
                    Test::Present | Test::Literal(Literal::Unit) => subject,
                    _ => subject.unboxed(self.arena),
                };
                found.tested = found.tested.union(tested.depends, self.arena);
                self.test(test, tested.value)
            }
            Pattern::Parts(parts) => parts.iter().fold(Verdict::Yes, |verdict, part| {
                let key = part.key.and_then(|key| self.literal(key)).map(Held::plain);
                let held = self.get(at, subject, part.field, key);
                verdict.min(crate::stack::grow(|| self.fit(at, &part.pattern, held, found)))
            }),
            Pattern::All(patterns) => patterns.iter().fold(Verdict::Yes, |verdict, pattern| {
                verdict.min(crate::stack::grow(|| self.fit(at, pattern, subject, found)))
            }),
            Pattern::Either(patterns) => self.fit_either(at, patterns, subject, found),
        }
    }

    /// Keeps the bindings of the first alternative that matches, or of any that fits as well.
    fn fit_either(
        &mut self,
        at: At<'a>,
        patterns: &[Pattern],
        subject: Held<'a>,
        found: &mut Found<'a>,
    ) -> Verdict {
        let start = found.bindings.len();
        let mut best = None;
        for pattern in patterns {
            let end = found.bindings.len();
            let verdict = Some(crate::stack::grow(|| self.fit(at, pattern, subject, found)));
            if verdict > best || verdict == best && best != Some(Verdict::Yes) && self.chance(2) {
                best = verdict;
                found.bindings.drain(start..end);
            } else {
                found.bindings.truncate(end);
            }
        }
        best.unwrap_or(Verdict::No)
    }

    fn test(&self, test: Test, value: Value<'a>) -> Verdict {
        let holds = match (test, value) {
            (Test::Unknown, _) | (_, Value::Opaque(_) | Value::OpaqueScalar) => {
                return Verdict::Maybe;
            }
            (Test::Present, _) => !matches!(value, Value::Unit),
            (Test::Literal(Literal::Unit), _) => matches!(value, Value::Unit),
            (Test::Tag(wanted) | Test::Literal(Literal::Tag(wanted)), _) => match value {
                Value::Tag(tag) => tag == wanted,
                Value::Record(record) => record.shape == Shape::Variant(wanted),
                Value::String(text) => text == self.program.text(wanted),
                _ => false,
            },
            (Test::Literal(literal), _) => {
                self.literal(literal).is_some_and(|it| it.is_same(value))
            }
            (Test::Range(low, high), _) => value.as_int().is_some_and(|it| low <= it && it <= high),
            (Test::Kind(kind), _) => kind_of(value) == Some(kind),
        };
        if holds { Verdict::Yes } else { Verdict::No }
    }
}

fn kind_of(value: Value) -> Option<Kind> {
    Some(match value {
        Value::Bool(_) => Kind::Bool,
        Value::Int(_) | Value::Float(_) => Kind::Number,
        Value::BigInt(_) => Kind::BigInt,
        Value::String(_) | Value::Tag(_) => Kind::String,
        Value::Table(table) if table.shape == Shape::Array => Kind::Array,
        Value::Record(record) if record.shape == Shape::Tuple => Kind::Array,
        Value::Closure(_) => Kind::Function,
        Value::Table(_) | Value::Record(_) | Value::Promise(_) => Kind::Object,
        _ => return None,
    })
}
