//! The paper's order Π, as the edges between points that can finish one after the other.

rules! { order(facts, found):
    /// `occurrence(p, o)`: `p` is the point `o` in an instance that may run.
    #[ds(bag)] relation occurrence(Node, Point);
    /// `next(a, b)`: evaluation may go straight on from `a` to `b`.
    #[ds(bag)] relation next(Progress, Progress);
    /// `since(now, p)`: when evaluation is at `now`, `p` may be the last point to have finished.
    relation since(Progress, Point);
    /// `before(p, q)`: `q` can be the next point to finish after `p`.
    relation before(Point, Point);

    occurrence(p, o) <-- for (i,) in &found.instance, for (p, o) in facts.occurrences(i);

    // Operands run from left to right,
    next(from, to) <--
        occurrence(p, o), if !facts.program.is_unordered(*o), let operands = facts.strict_operands(p),
        for (from, to) in once(Begun(*p)).chain(operands.iter().map(|&q| Finished(q)))
            .zip(operands.iter().map(|&q| Begun(q)).chain([Ready(*p)]));

    // or in any order.
    next(Begun(*p), Begun(q)), next(Finished(q), Begun(*p)), next(Finished(q), Ready(*p)) <--
        occurrence(p, o), if facts.program.is_unordered(*o), for q in facts.strict_operands(p);

    // Most forms then finish.
    next(Ready(*p), Finished(*p)) <--
        occurrence(p, o), if !matches!(facts.form(o), Form::Application { .. } | Form::Case { .. });

    // T-App: a called body lies between the argument and the application.
    next(Ready(*p), Begun(body)), next(Finished(body), Finished(*p)) <--
        for (p, i) in &found.calls, let body = facts.body(i);
    next(Ready(*p), Finished(*p)) <-- for (p, _) in &found.calls_unknown;

    // T-Case: any arm may follow the scrutinee, or a guard that failed.
    /// `arm(p, tried, guard, body, untried)`: one arm of `p`, and what comes if it does not match.
    #[ds(bag)] relation arm(Node, Progress, Option<Node>, Node, Option<Progress>);

    arm(p, Matching(guard.unwrap_or(body)), guard, body, later.map(Matching)) <--
        occurrence(p, o), if let Form::Case { arms, .. } | Form::Try { arms, .. } = facts.form(o),
        for (guard, body, later) in facts.arms(p, arms);
    next(entry, Matching(facts.at(p, &first.guard.unwrap_or(first.body)))) <--
        occurrence(p, o), if let Form::Case { arms, .. } | Form::Try { arms, .. } = facts.form(o),
        if let Some(first) = arms.first(),
        let entry = if let Form::Try { .. } = facts.form(o) { Unwound(facts.handled_by(p)) } else { Ready(*p) };
    next(tried, Begun(guard.unwrap_or(*body))), next(Finished(*body), Finished(*p)) <--
        arm(p, tried, guard, body, _);
    next(tried, untried) <-- arm(_, tried, _, _, ?Some(untried));
    next(Finished(*guard), Begun(*body)) <-- arm(_, _, ?Some(guard), body, _);
    next(Finished(*guard), untried) <-- arm(_, _, ?Some(guard), _, ?Some(untried));

    // A loop's body runs any number of times.
    next(Ready(*p), Begun(body)), next(Finished(body), again) <--
        occurrence(p, o), if let Form::While { body: turn, .. } | Form::For { body: turn, .. } = facts.form(o),
        let body = facts.at(p, turn),
        let again = if let Form::While { .. } = facts.form(o) { Begun(*p) } else { Ready(*p) };

    // An exception goes to its scope: after a `throw` has finished, or instead of anything else.
    /// `throw(p)`: nothing follows `p` but a handler.
    relation throw(Node);

    throw(p) <-- occurrence(p, o), if let Form::Throw(_) = facts.form(o);
    next(Ready(*p), Unwound(facts.scope(p))) <--
        for (p, _) in &found.fails, !throw(p),
        if let Some(Form::Operation { .. } | Form::Await(_)) = facts.form_at(p);
    next(Ready(*p), Unwound(facts.scope(p))) <-- for (p, _) in &found.calls_unknown;
    next(Unwound(*inner), Unwound(*outer)) <-- for (outer, inner) in &found.rethrows;
    next(Finished(*guard), Unwound(facts.scope(p))) <--
        arm(p, _, ?Some(guard), _, _), if let Some(Form::Try { .. }) = facts.form_at(p);
    next(Unwound(facts.thrown(i)), Finished(*p)) <-- for (p, i) in &found.calls, if facts.is_async(i);

    // At an `await` the caller goes on. Code that runs late comes after the root, and the root stands
    // between any two pieces of it.
    /// `waits(i, p)`: `p` is an `await` in `i`.
    #[ds(bag)] relation waits(Instance, Node);

    waits(facts.instance_of(p), p) <-- occurrence(p, o), if let Form::Await(_) = facts.form(o);
    next(Ready(*p), Finished(*call)) <-- for (call, i) in &found.calls, waits(i, p);
    next(root, Finished(*p)), next(Ready(*p), root), next(Finished(facts.body(i)), root) <--
        waits(i, p), let root = Finished(facts.body(&Instance::TOP_LEVEL));
    next(root, Begun(facts.body(i))), next(Finished(facts.body(i)), root) <--
        for (i, _, _) in &found.entered, let root = Finished(facts.body(&Instance::TOP_LEVEL));

    // Unknown code may call the functions that it is given before it returns.
    /// `gives(v, o)`: as in `unknown.rs`, but for each value of a crowd too.
    relation gives(Value, Value);
    #[ds(bag)] relation absorbs(Value, Value) = found.absorbs.clone();

    gives(v, o) <-- for (v, o) in &found.gives;
    gives(v, o) <-- gives(crowd, o), absorbs(crowd, v), if facts.made(crowd) == Made::Crowd;
    next(Ready(call), Begun(facts.body(i))), next(Finished(facts.body(i)), Ready(call)) <--
        for (i, caller, _) in &found.entered, if *caller == Caller::Unknown,
        gives(facts.invocation(i).closure, o), let call = o.node(),
        if let Some(Form::Application { .. }) = facts.form_at(&call);

    // Π has an edge where only hidden points finish in between.
    /// `step(a, b)`: as `next`, but that a `throw` leads to its scope alone.
    #[ds(bag)] relation step(Progress, Progress);

    step(from, to) <-- next(from, to), if !facts.is_finished_throw(from);
    step(Finished(*p), Unwound(facts.scope(p))) <-- throw(p);
    since(to, o) <-- step(from, to), if let Some(o) = facts.finishing(from);
    since(to, o) <-- since(from, o), step(from, to), if facts.finishing(from).is_none();
    before(o, q) <-- since(now, o), if let Some(q) = facts.finishing(now);
}
