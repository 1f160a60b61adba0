//! The paper's order Π, as the edges between points that can finish one after the other.

rules! { order(layout, live, runs, opaque_calls):
    /// `occurrence(o)`: the point `o` of the user's code may run.
    #[ds(bag)] relation occurrence(Point);
    /// `next(a, b)`: evaluation may go straight on from `a` to `b`.
    #[ds(bag)] relation next(Progress, Progress);
    /// `since(now, o)`: when evaluation is at `now`, `o` may be the last point to have finished.
    relation since(Progress, Point);
    /// `before(p, q)`: `q` can be the next point to finish after `p`.
    relation before(Point, Point);

    occurrence(o) <-- for o in live;

    // Operands run from left to right,
    next(from, to) <--
        occurrence(o), if !layout.program.is_unordered(*o), let operands = layout.program.form(*o).strict_operands(),
        for (from, to) in once(Begun(*o)).chain(operands.iter().map(|&q| Finished(q)))
            .zip(operands.iter().map(|&q| Begun(q)).chain([Ready(*o)]));

    // or in any order.
    next(Begun(*o), Begun(q)), next(Finished(q), Begun(*o)), next(Finished(q), Ready(*o)) <--
        occurrence(o), if layout.program.is_unordered(*o), for q in layout.program.form(*o).strict_operands();

    // Most forms then finish.
    next(Ready(*o), Finished(*o)) <--
        occurrence(o), if !matches!(layout.program.form(*o), Form::Application { .. } | Form::Case { .. });

    /// `calls(o, body, is_async)`: the application `o` itself may run the function with this body.
    #[ds(bag)] relation calls(Point, Point, bool);
    /// `relays(o, body)`: a model or unknown code that `o` calls may run it.
    #[ds(bag)] relation relays(Point, Point);

    calls(run.point, function.body, function.is_async) <--
        for run in runs, if run.way == Way::Direct, let function = layout.program.function(run.function);
    relays(run.point, layout.program.function(run.function).body) <--
        for run in runs, if let Way::Modelled | Way::Handed = run.way;

    // T-App: a called body lies between the argument and the application.
    next(Ready(*o), Begun(*body)), next(Finished(*body), Finished(*o)) <-- calls(o, body, _);
    next(Unwound(*body), Unwound(layout.unwound_body(*o))) <-- calls(o, body, ?false);
    next(Unwound(*body), Finished(*o)) <-- calls(o, body, ?true);

    // A model or unknown code runs the functions that it is given any number of times, and may throw.
    next(Ready(*o), Finished(*o)), next(Ready(*o), Unwound(layout.unwound_body(*o))) <-- for o in opaque_calls;
    next(Ready(*o), Begun(*body)), next(Finished(*body), Ready(*o)), next(Unwound(*body), Ready(*o)) <--
        relays(o, body);

    // T-Case: any arm may follow the scrutinee, or a guard that failed.
    /// `arm(o, tried, guard, body, untried)`: one arm of `o`, and what comes if it does not match.
    #[ds(bag)] relation arm(Point, Progress, Option<Point>, Point, Option<Progress>);

    arm(o, Matching(arm.start()), arm.guard, arm.body, arms.get(index + 1).map(|it| Matching(it.start()))) <--
        occurrence(o), if let Form::Case { arms, .. } | Form::Try { arms, .. } = layout.program.form(*o),
        for (index, arm) in arms.iter().enumerate();
    next(Ready(*o), Matching(first.start())) <--
        occurrence(o), if let Form::Case { arms, .. } = layout.program.form(*o), if let Some(first) = arms.first();
    next(tried, Begun(guard.unwrap_or(*body))), next(Finished(*body), Finished(*o)) <--
        arm(o, tried, guard, body, _);
    next(tried, untried) <-- arm(_, tried, _, _, ?Some(untried));
    next(Finished(*guard), Begun(*body)) <-- arm(_, _, ?Some(guard), body, _);
    next(Finished(*guard), untried) <-- arm(_, _, ?Some(guard), _, ?Some(untried));

    // A loop's body runs any number of times.
    next(Ready(*o), Begun(*body)), next(Finished(*body), again) <--
        occurrence(o), let form = layout.program.form(*o),
        if let Form::While { body, .. } | Form::For { body, .. } = form,
        let again = if let Form::While { .. } = form { Begun(*o) } else { Ready(*o) };

    // An exception goes to its handler: after a `throw` has finished, or instead of anything else.
    next(Ready(*o), Unwound(layout.unwound_body(*o))) <--
        occurrence(o),
        if match *layout.program.form(*o) {
            Form::Operation { operator, .. } => layout.program.may_throw(operator),
            ref form => matches!(form, Form::Await(_)),
        };
    next(Unwound(*body), Matching(first.start())), next(Unwound(*body), Unwound(layout.unwound_body(*o))) <--
        occurrence(o), if let Form::Try { body, arms } = layout.program.form(*o), if let Some(first) = arms.first();
    next(Finished(*guard), Unwound(layout.unwound_body(*o))) <--
        arm(o, _, ?Some(guard), _, _), if let Form::Try { .. } = layout.program.form(*o);

    // At an `await` the caller goes on. Code that runs late comes after the root, and the root stands
    // between any two pieces of it.
    /// `waits(body, o)`: `o` is an `await` in the function with this body.
    #[ds(bag)] relation waits(Point, Point);

    waits(layout.program.function(layout.program.owner(*o)).body, o) <--
        occurrence(o), if let Form::Await(_) = layout.program.form(*o);
    next(Ready(*o), Finished(*call)) <-- calls(call, body, _), waits(body, o);
    next(Ready(*o), Ready(*call)) <-- relays(call, body), waits(body, o);
    next(root, Finished(*o)), next(Ready(*o), root), next(Finished(*body), root) <--
        waits(body, o), let root = Finished(layout.program.root());
    next(root, Begun(body)), next(Finished(body), root) <--
        for run in runs, if run.is_late, let root = Finished(layout.program.root()),
        let body = layout.program.function(run.function).body;

    // Π has an edge where only hidden points finish in between.
    /// `step(a, b)`: as `next`, but that a `throw` leads to its handler alone.
    #[ds(bag)] relation step(Progress, Progress);

    step(from, to) <--
        next(from, to), if !matches!(*from, Finished(o) if matches!(layout.program.form(o), Form::Throw(_)));
    step(Finished(*o), Unwound(layout.unwound_body(*o))) <--
        occurrence(o), if let Form::Throw(_) = layout.program.form(*o);
    since(to, o) <-- step(from, to), if let Some(o) = from.finishing(layout.program);
    since(to, o) <-- since(from, o), step(from, to), if from.finishing(layout.program).is_none();
    before(o, q) <-- since(now, o), if let Some(q) = now.finishing(layout.program);
}
