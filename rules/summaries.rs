//! T-Gen: what a function leaves to its callers, which is what its summary has.
//!
//! An operation is *deferred* if its outcome can depend on the caller, or matter to it. A value
//! *escapes* if the caller can get at it. All else is settled here, once for all calls.

rules! { summaries(facts, earlier):
    /// `defers(p, v, how)`: the caller carries out `p` on `v`.
    relation defers(Node, Value, Access);
    /// `escapes(v)`: the caller can get at `v`.
    relation escapes(Value);
    relation escaping(Node);
    /// `shared(v, why)`: the caller may know more of `v` than the function does.
    relation shared(Value, Sharing);
    /// `lending(h)`: the values of `h` are lent to the caller's code.
    relation lending(Node);
    /// `looks_at(i, v)`: an operation of `i` looks at a member of `v` that may change.
    relation looks_at(Instance, Value);
    /// `seen_late(v)`: one does so when the function is not waiting for it.
    relation seen_late(Value);

    // Nothing can be done to a symbolic value but to tell the caller.
    defers(p, v, how) <--
        meets(p, v, how), if facts.is_symbolic(v) && !matches!(how, Access::Contents | Access::Expose);
    defers(facts.contents(v), v, Access::Contents) <-- opened(v), if facts.is_symbolic(v);
    defers(facts.contents(v), v, Access::Expose) <-- exposed(v), if facts.is_symbolic(v);

    // A function with a large summary is not copied, so its calls are left to the top level.
    defers(p, v, Access::Call), shared(v, Sharing::Lent) <--
        meets(p, v, ?Access::Call), if facts.is_left_to_caller(v);
    defers(facts.contents(v), v, Access::Expose), shared(v, Sharing::Lent) <--
        exposed(v), if facts.is_left_to_caller(v);

    // What a deferred operation gives or throws is symbolic in turn.
    holds(p, Value::at(p)) <--
        defers(p, _, ?Access::Read(_) | Access::Call | Access::Await), if facts.holder(p).is_some();
    holds(e, Value::at(&e)), copies(facts.scope(p), e), fails(p, Exception::Deferred) <--
        defers(p, _, ?Access::Call | Access::Await), if !facts.is_render(p),
        let e = facts.deferred_exception(p);

    // The caller gets the result, the exceptions, and the operands of what it carries out.
    escaping(h) <--
        for node in [facts.result(), Node::THROWN], if !facts.is_top_level(),
        if let Some(h) = facts.holder(&node);
    escaping(h) <-- lending(h);
    // It also gets all that is put into a value that it gets. A cell itself has its own name for
    // the opaque values in it, so the summary needs those that were stored.
    escaping(h) <-- escapes(v), part(node, v, _), if let Some(h) = facts.holder(node);
    escaping(h) <-- escapes(v), cell(c, v, _), fills_cell(c, h);
    escapes(v) <-- escaping(h), holds(h, v);
    escapes(v) <-- (defers(_, v, _) | shared(v, _));

    // A value that escapes takes its writes along, and its exposure to unknown code.
    defers(p, v, how) <--
        meets(p, v, how), escapes(v), if matches!(how, Access::Write(_)) && facts.is_writable(v);
    /// `open_to_caller(v)`: `v` escapes, and the caller may change or complete it.
    relation open_to_caller(Value);
    open_to_caller(v) <-- escapes(v), cell(_, v, _);
    open_to_caller(v) <-- shared(v, ?Sharing::Incomplete);
    defers(facts.contents(v), v, Access::Contents) <-- open_to_caller(v), opened(v);
    defers(facts.contents(v), v, Access::Expose) <-- open_to_caller(v), exposed(v);

    // Only the top level hands values to the outside.
    defers(p, v, how), shared(v, Sharing::Retained) <--
        meets(p, v, how), if matches!(how, Access::Export | Access::Retain),
        if !facts.is_top_level() && facts.leads_to_code(v);

    // A value that is passed to a caller's function, or stored in a caller's data, may be changed
    // at any time,
    lending(h) <--
        defers(p, v, how), if *how == Access::Call || matches!(how, Access::Write(_)) && facts.is_symbolic(v),
        for operand in facts.arguments(p).into_iter().chain(facts.key(p)).chain(facts.stored(p)),
        if let Some(h) = facts.holder(&operand);
    shared(v, Sharing::Lent) <-- lending(h), holds(h, v);
    lending(h) <-- shared(v, why), inside(h, v), if *why == Sharing::Lent;

    // and any that escapes may be changed by the time that late code looks at it.
    looks_at(facts.instance_of(p), v) <--
        meets(p, v, how), if facts.sharing_matters(v, &Sharing::Retained, how);
    seen_late(v) <-- looks_at(i, v), runs(i, manner), if matches!(manner, Manner::Late | Manner::Resumed);
    seen_late(v) <--
        meets(p, v, how), if facts.sharing_matters(v, &Sharing::Retained, how),
        if facts.own_manners(p).any(|it| matches!(it, Manner::Late | Manner::Resumed));
    shared(v, Sharing::Retained) <-- seen_late(v), escapes(v);

    shared(facts.spread_into(p), Sharing::Incomplete) <-- defers(p, _, ?Access::Spread);
    shared(v, why) <-- for (v, why) in &earlier.shared;
    defers(p, v, how) <-- meets(p, v, how), shared(v, why), if facts.sharing_matters(v, why, how);

    /// `deferred_on(p, v)`: `p` looks at `v` only in the caller.
    relation deferred_on(Node, Value);
    /// `has_local_target(p)`: the write `p` may also be to a value that the caller never sees.
    relation has_local_target(Node);

    deferred_on(p, v) <-- defers(p, v, _);
    has_local_target(p) <-- target(p, v), !deferred_on(p, v);
}
