//! Lowers `switch`, `try`, loops, `assert` and `await`.

use super::emit::{application, arm, branch, tagged, variant};
use super::items::bound_name;
use super::meaning::{Namespace, Value};
use super::patterns::Matcher;
use super::types::{Container, Ty};
use super::{Lowering, Origin};
use crate::ir::{Arm, Form, Literal, Pattern, Point, Symbol};
use crate::rescript::syntax::ast::{self, Case, Expr, ExprKind, PatternKind};
use crate::source::Span;

/// The tags that tell how the scrutinee of a `switch` with `exception` cases ended.
#[derive(Clone, Copy)]
struct Outcomes {
    returned: Symbol,
    thrown: Symbol,
}

impl<'a> Lowering<'a> {
    pub(super) fn switch(
        &mut self,
        scrutinee: &'a Expr<'a>,
        cases: &'a [Case<'a>],
        expected: Ty<'a>,
        span: Span,
    ) -> Point {
        let mut scrutinee = self.expr(scrutinee);
        let mut matcher = Matcher::for_cases(cases);
        let ty = match (self.types.expand(self.type_of(scrutinee)), matcher.qualified_head()) {
            (Ty::Unknown, Some(head)) => self.owner_in_scope(Namespace::Constructor, head),
            (ty, _) => ty,
        };
        let outcomes = cases.iter().any(|case| catches(case.pattern)).then(|| Outcomes {
            returned: self.builder.intern("[[returned]]"),
            thrown: self.builder.intern("[[thrown]]"),
        });
        let mut arms = Vec::with_capacity(cases.len() + 1);
        for case in cases {
            let pattern = match outcomes {
                Some(outcomes) => self.outcome_pattern(case.pattern, ty, outcomes, &mut matcher),
                None => self.pattern(case.pattern, ty, &mut matcher),
            };
            arms.push(self.case(case, pattern, expected, &mut matcher));
        }
        if let Some(outcomes) = outcomes {
            scrutinee = self.outcome(scrutinee, outcomes);
            if !cases.iter().any(|case| case.guard.is_none() && catches_all(case.pattern)) {
                let exception = self.hidden_variable("exception");
                let thrown = self.read(exception);
                let pattern = tagged(outcomes.thrown, [Pattern::Bind(exception)]);
                arms.push(arm(pattern, self.glue(Form::Throw(thrown))));
            }
        }
        if matcher.has_gap(arms.iter().filter(|it| it.guard.is_none()).map(|it| &it.pattern)) {
            arms.push(self.match_failure(span));
        }
        self.add(Form::Case { scrutinee, arms: arms.into() }, span)
    }

    /// Turns an exception into a value, so that the handler covers the scrutinee and no arm.
    fn outcome(&mut self, scrutinee: Point, outcomes: Outcomes) -> Point {
        let body = self.glue(variant(outcomes.returned, [scrutinee]));
        let exception = self.hidden_variable("exception");
        let thrown = self.read(exception);
        let handler = arm(Pattern::Bind(exception), self.glue(variant(outcomes.thrown, [thrown])));
        self.glue(Form::Try { body, arms: [handler].into() })
    }

    fn outcome_pattern(
        &mut self,
        pattern: &'a ast::Pattern<'a>,
        ty: Ty<'a>,
        outcomes: Outcomes,
        matcher: &mut Matcher<'a>,
    ) -> Pattern {
        crate::stack::grow(|| match pattern.kind {
            PatternKind::Exception(_) => {
                tagged(outcomes.thrown, [self.pattern(pattern, ty, matcher)])
            }
            PatternKind::Or(alternatives) => Pattern::Either(
                alternatives
                    .iter()
                    .map(|it| self.outcome_pattern(it, ty, outcomes, matcher))
                    .collect(),
            ),
            PatternKind::Alias(inner, _) if catches(inner) => {
                tagged(outcomes.thrown, [self.pattern(pattern, Ty::Unknown, matcher)])
            }
            _ => tagged(outcomes.returned, [self.pattern(pattern, ty, matcher)]),
        })
    }

    fn case(
        &mut self,
        case: &'a Case<'a>,
        pattern: Pattern,
        expected: Ty<'a>,
        matcher: &mut Matcher<'a>,
    ) -> Arm {
        // What a guard binds is not in scope in the body, so each forces the lazy patterns.
        let mut again = matcher.lazy_patterns();
        self.scoped(|this| {
            let mut entered = |matcher: &mut Matcher<'a>, expr: &'a Expr<'a>, expected| {
                let mut statements = Vec::new();
                this.enter(matcher, &mut statements);
                let value = this.expr_as(expr, expected);
                this.nest(statements, value, expr.span)
            };
            let guard = case.guard.map(|guard| entered(matcher, guard, Ty::Unknown));
            let body =
                entered(if guard.is_some() { &mut again } else { matcher }, case.body, expected);
            Arm { pattern, guard, body }
        })
    }

    pub(super) fn try_catch(
        &mut self,
        body: &'a Expr<'a>,
        cases: &'a [Case<'a>],
        expected: Ty<'a>,
    ) -> Form {
        let body = self.expr_as(body, expected);
        let mut matcher = Matcher::default();
        let handler = |case: &'a Case<'a>| {
            let pattern = self.pattern(case.pattern, Ty::Unknown, &mut matcher);
            self.case(case, pattern, expected, &mut matcher)
        };
        Form::Try { body, arms: cases.iter().map(handler).collect() }
    }

    pub(super) fn match_failure(&mut self, span: Span) -> Arm {
        let throw = self.throw_at("Match_failure", span);
        arm(Pattern::Any, self.glue(throw))
    }

    /// Throws an exception that holds a file's name, a line and a column.
    pub(super) fn throw_at(&mut self, exception: &str, span: Span) -> Form {
        let (file, line, column) = self.place_of(span.start);
        let payload = [
            self.string(file),
            self.constant(Literal::Int(line)),
            self.constant(Literal::Int(column)),
        ];
        let tag = self.builder.intern(exception);
        Form::Throw(self.glue(variant(tag, payload)))
    }

    /// A file's name, a line and a column, as the compiler gives them.
    pub(super) fn place_of(&self, offset: u32) -> (&'a str, i32, i32) {
        let Origin::Analysed(file) = self.context.setting.origin else {
            return (self.context.setting.path, 0, 0);
        };
        let file = self.sources.file(file);
        let position = file.position(offset);
        let name = file.name.rsplit(['/', '\\']).next().unwrap_or_default();
        (name, position.line as i32, position.column as i32 - 1)
    }

    pub(super) fn assertion(&mut self, condition: &'a Expr<'a>, span: Span) -> Form {
        let is_false = matches!(condition.kind, ExprKind::Literal(ast::Literal::Bool(false)));
        let (condition, throw) = (self.expr(condition), self.throw_at("Assert_failure", span));
        let throw = self.glue(throw);
        if is_false {
            return Form::Let { pattern: Pattern::Any, bound: condition, body: throw };
        }
        branch(condition, self.unit(), throw)
    }

    pub(super) fn for_loop(
        &mut self,
        pattern: &'a ast::Pattern<'a>,
        [from, to, body]: [&'a Expr<'a>; 3],
        downward: bool,
    ) -> Form {
        let (from, to) = (self.expr(from), self.expr(to));
        self.scoped(|this| {
            let counter = match bound_name(pattern) {
                Some(name) => {
                    let counter = this.variable(name);
                    this.bind_value(name.text, Value::Variable(counter));
                    counter
                }
                None => this.hidden_variable("counter"),
            };
            Form::For { counter, from, to, downward, body: this.expr(body) }
        })
    }

    /// Where the compiler refuses an `await`, it is a call of unknown code.
    pub(super) fn await_value(&mut self, promise: Point, span: Span) -> Point {
        let form = if self.context.may_await {
            Form::Await(promise)
        } else {
            let unknown = self.foreign("await");
            application(self.glue(unknown), [promise])
        };
        let value = self.add(form, span);
        self.typed(value, self.types.content(self.type_of(promise), Container::Promise))
    }
}

/// The patterns for exceptions among a case's alternatives.
fn exception_patterns<'a>(
    pattern: &'a ast::Pattern<'a>,
) -> impl Iterator<Item = &'a ast::Pattern<'a>> {
    let mut pending = smallvec::SmallVec::<[_; 4]>::from_elem(pattern, 1);
    std::iter::from_fn(move || {
        loop {
            match pending.pop()?.kind {
                PatternKind::Exception(inner) => return Some(inner),
                PatternKind::Or(alternatives) => pending.extend(alternatives),
                PatternKind::Alias(inner, _) => pending.push(inner),
                _ => {}
            }
        }
    })
}

fn catches(pattern: &ast::Pattern) -> bool {
    exception_patterns(pattern).next().is_some()
}

fn catches_all(pattern: &ast::Pattern) -> bool {
    exception_patterns(pattern)
        .any(|it| matches!(it.kind, PatternKind::Wildcard | PatternKind::Variable(_)))
}
