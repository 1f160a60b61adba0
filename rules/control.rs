//! Control dependence, which δ leaves out: what decides whether something happens, or to what.
//!
//! Each stretch of code has a guard: a node for whether it runs.

rules! { control(facts, found, scope, types):
    #[ds(bag)] relation instance(Instance) = found.instance.clone();
    #[ds(bag)] relation holds(Node, Value) = found.holds.clone();
    #[ds(bag)] relation keeps(Value, Value) = found.keeps.clone();
    #[ds(bag)] relation part(Node, Value, Member) = found.part.clone();
    #[ds(bag)] relation cell(Cell, Value, Member) = found.cell.clone();
    #[ds(bag)] relation accesses(Node, Node, Access) = found.accesses.clone();
    #[ds(bag)] relation caught(Node, Catcher) = found.caught.clone();
    relation watched(Node, Catcher) = types.watched.clone();
    relation published(Value) = found.published.clone();

    /// `controls(a, b)`: `b` has a say in `a`, though none of its data may get there.
    #[ds(bag)] relation controls(Node, Node);
    /// `effect(a, p)`: `a` is changed only if `p` runs.
    #[ds(bag)] relation effect(Node, Node);
    /// `aimed(a, p)`: more than that, the callee, target and key of `p` choose whether it is.
    #[ds(bag)] relation aimed(Node, Node);

    controls(inner, outer) <-- instance(i), for (inner, outer) in facts.nested_guards(i);
    controls(a, facts.guard(p)) <-- effect(a, p);
    controls(a, facts.cause(&facts.instance_of(p), Cause::Resumes)) <--
        effect(a, p), if facts.follows_await(p);
    effect(a, p) <-- aimed(a, p);
    controls(a, operand) <-- aimed(a, p), accesses(p, operand, _);
    controls(a, facts.at(p, key)) <--
        aimed(a, p), if let Some(Form::Set { key: Some(key), .. }) = facts.form_at(p);

    // Branches, short-circuit operators and loops.
    controls(facts.chooses(p), q) <-- for (p, q) in &types.decides;
    controls(facts.chooses(&p), facts.at(&p, bound)) <--
        instance(i), for (p, o) in facts.actions(i),
        if let Form::While { condition: bound, .. } | Form::For { from: bound, .. } = facts.form(&o);
    controls(facts.chooses(&p), facts.at(&p, to)) <--
        instance(i), for (p, o) in facts.actions(i), if let Form::For { to, .. } = facts.form(&o);

    // Writes and calls, also to and of unknown code.
    aimed(b, p) <-- for (b, p, c) in &found.binding, if facts.cell_parts(c).0.node() != *p;
    aimed(facts.cause(i, Cause::Called), p) <-- for (p, i) in &found.calls;
    aimed(facts.input(&Value::made_at(p)), p) <-- for (p, _) in &found.calls_unknown;
    aimed(facts.input(v), p) <--
        for (p, v, how) in &found.meets, if let Access::Write(_) = how, if facts.is_opaque(v);
    aimed(site, p) <-- for (site, p, _) in &scope.observes;

    // Unknown code calls back as it sees fit, and the outside calls what was released to it.
    controls(facts.cause(i, Cause::Called), decider) <--
        for (i, caller, _) in &found.entered, let closure = facts.invocation(i).closure,
        let decider = if *caller == Caller::Unknown { facts.input(&closure) } else { facts.release(&closure) };
    effect(facts.release(v), by), controls(facts.release(v), facts.exported(by)) <--
        for (h, by) in &found.exports, holds(h, v);
    controls(facts.release(w), facts.release(v)) <-- published(v), keeps(v, w);
    controls(facts.release(w), node) <--
        published(v), part(node, v, _), if let Some(h) = facts.holder(node), holds(h, w);
    controls(facts.release(w), c.node()) <-- published(v), cell(c, v, _), holds(c.node(), w);

    /// `skips(p)`: `p` may throw, and the program go on with some code skipped. An exception that
    /// nothing catches ends the run, and whether a run ends is not counted.
    relation skips(Node);

    skips(p) <-- for (p, _) in &found.fails, watched(facts.scope(p), Catcher::Try);
    skips(p) <-- for (p, e) in &found.fails, if *e != Exception::Foreign, caught(facts.scope(p), _);

    aimed(facts.throws(p), p) <-- skips(p);
    controls(facts.throws(p), why) <--
        for (scope, p) in &found.unwinds, skips(p),
        let why = if facts.is_handler(scope) { facts.chooses(p) } else { facts.cause(&facts.instance_of(scope), Cause::Unwinds) };
    controls(facts.throws(p), p) <-- skips(p), if let Some(Form::Operation { .. }) = facts.form_at(p);
    controls(facts.throws(p), facts.contents(&Value::made_at(p))) <--
        for (p, _) in &found.calls_unknown, watched(facts.scope(p), Catcher::Try);
    controls(facts.throws(p), facts.contents(v)) <--
        for (p, v, how) in &found.meets, if *how == Access::Read(Member::RESULT),
        if facts.is_opaque(v), watched(facts.scope(p), Catcher::Try);

    // The value of a `try` tells whether its body threw, and so does a promise or a callback.
    controls(p, facts.chooses(p)) <-- for (scope, p) in &found.unwinds, if facts.is_handler(scope);
    controls(facts.thrown(i), facts.cause(i, Cause::Unwinds)) <-- instance(i), if facts.is_async(i);
    controls(facts.thrown(i), facts.cause(i, Cause::Unwinds)) <--
        for (i, caller, _) in &found.entered, if *caller == Caller::Unknown;

    // Code after an `await` runs only if the promise comes to be settled.
    controls(facts.cause(&facts.instance_of(p), Cause::Resumes), facts.cause(&i, Cause::Resumes)) <--
        for (p, v, how) in &found.meets, if *how == Access::Read(Member::RESULT),
        if let Made::Promise(i) = facts.made(v);
    controls(facts.thrown(i), facts.cause(i, Cause::Resumes)) <-- instance(i), if facts.is_async(i);
}
