//! Where each tracked cell may change, and which changes hide the earlier bindings.

rules! { effects(facts):
    /// `settled(p, c)`: `p` reads `c`, and does not leave that to the caller.
    #[ds(bag)] relation settled(Node, Cell);
    /// `followed(c)`: `c` is tracked, and such a read needs its bindings.
    relation followed(Cell);
    /// `touches(p, c)`: the allocation, write or call `p` may bind `c`.
    relation touches(Node, Cell);
    /// `modifies(i, c)`: `c` may be bound within `i`.
    relation modifies(Instance, Cell);
    /// `bound_in(c, manner, b)`: the binding `b` of `c` is made in that manner.
    #[ds(bag)] relation bound_in(Cell, Manner, Node);
    /// `interfered(c)`: `c` may change whenever unknown code runs.
    relation interfered(Cell);
    /// `disturbs(p)`: unknown code may run during `p`.
    relation disturbs(Node);
    relation disturbed(Instance);
    /// `fallible(p)`: `p` may throw.
    relation fallible(Node);

    settled(p, c) <-- reads(p, c), !deferred_on(p, facts.owner(c));
    followed(c) <-- settled(_, c), tracked(c);
    fallible(p) <-- fails(p, _);

    touches(p, c) <-- followed(c), binding(_, p, c);
    modifies(facts.instance_of(p), c) <-- touches(p, c);
    touches(p, c) <-- modifies(i, c), calls(p, i);

    bound_in(c, manner, b) <-- followed(c), binding(b, p, c), for manner in facts.own_manners(p);
    bound_in(c, manner, b) <-- followed(c), binding(b, p, c), runs(facts.instance_of(p), manner);
    interfered(c) <-- bound_in(c, ?Manner::Anytime, _);
    interfered(c) <-- followed(c), exposed(facts.owner(c));

    disturbs(p) <-- meets(p, v, ?Access::Call | Access::Write(_)), if facts.is_opaque(v);
    disturbed(i) <-- instance(i), if facts.summary(i).disturbs;
    disturbed(facts.instance_of(p)) <-- disturbs(p);
    disturbs(p) <-- disturbed(i), calls(p, i);

    /// `target(p, v)`: the write `p` may be to `v`.
    #[ds(bag)] relation target(Node, Value);
    /// `bypasses(p, c)`: the call `p` may run something that leaves `c` alone.
    relation bypasses(Node, Cell);
    /// `blocks(c, t)`: no binding of `c` gets to `t` straight from the moment before.
    relation blocks(Cell, Moment);
    /// `change(what, t)`: something may happen at `t` that a backward walk has to stop at.
    relation change(Change, Moment);

    target(p, v) <--
        meets(p, v, ?Access::Write(_)), if !matches!(facts.made(v), Made::Some | Made::Marker);

    // An allocation hides what came before, and so does a write with one possible target.
    blocks(c, t) <--
        touches(p, c), unique(c), if facts.owner(c).node() == *p, for t in facts.after(p);
    blocks(c, t) <--
        touches(p, c), unique(c), if facts.cell_parts(c).1.is_field() && !facts.is_weak(p),
        agg targets = up_to_two() in target(p, _), if targets == 1, for t in facts.after(p);

    // The bindings after a call are those at its callee's exit.
    bypasses(p, c) <-- touches(p, c), calls(p, i), !modifies(i, c);
    bypasses(p, c) <-- touches(p, c), (calls_unknown(p, _) | deferred_on(p, _));
    blocks(c, t) <--
        modifies(i, c), calls(p, i), !bypasses(p, c), for t in facts.after(p),
        if facts.event(&t) != Event::Unordered;

    /// `has_interference(body)`: some cell is interfered with.
    relation has_interference(Instance);

    has_interference(Instance::BODY) <-- interfered(_);
    change(Change::Of(*c), t) <-- touches(p, c), for t in facts.after(p);
    change(Change::Disturbance, t) <-- has_interference(_), disturbs(p), for t in facts.after(p);
    change(Change::Suspension, t) <-- for t in facts.resumptions();
    change(what, head) <-- change(what, t), if let Some(head) = facts.loop_around(t);
}
