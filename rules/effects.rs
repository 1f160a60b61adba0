//! Where each tracked cell may change: a summary of what each call may write.

rules! { effects(facts, found):
    /// `touches(p, c)`: the allocation, write or call `p` may bind `c`.
    relation touches(Node, Cell);
    /// `modifies(i, c)`: a caller of `i` may find `c` bound anew.
    relation modifies(Instance, Cell);
    /// `called_back(i)`: unknown code may run `i`.
    relation called_back(Instance);
    /// `interfered(c)`: `c` may change whenever unknown code runs.
    relation interfered(Cell);
    /// `disturbs(p)`: unknown code may run during `p`.
    relation disturbs(Node);
    relation disturbed(Instance);

    touches(p, c) <-- binding(_, p, c), tracked(c);
    modifies(i, c) <-- touches(p, c), let i = facts.instance_of(p), !home(c, i);
    touches(p, c) <-- modifies(i, c), calls(p, i);

    called_back(i) <-- entered(i, ?Caller::Unknown, _);
    interfered(c) <-- called_back(i), modifies(i, c);
    interfered(c) <-- tracked(c), exposed(facts.cell_parts(c).0);

    disturbs(p) <--
        for (p, v, how) in &found.meets, if let Access::Call | Access::Write(_) = how,
        if facts.is_opaque(v);
    disturbed(facts.instance_of(p)) <-- disturbs(p);
    disturbs(p) <-- disturbed(i), calls(p, i);

    /// `target(p, v)`: the write `p` may be to `v`.
    #[ds(bag)] relation target(Node, Value);
    /// `certain(p)`: the write `p` has one possible target.
    relation certain(Node);
    /// `unique(c)`: `c` stands for one location wherever it is used.
    relation unique(Cell);
    /// `hides(p, c)`: no earlier binding of `c` outlasts `p`.
    relation hides(Node, Cell);
    /// `late_binding(c, b)`: `b` may bind `c` when the top level is not waiting for it.
    #[ds(bag)] relation late_binding(Cell, Node);

    target(p, v) <-- for (p, v, how) in &found.meets, if let Access::Write(_) = how;
    certain(p) <-- target(p, _), agg only = is_alone() in target(p, _), if only;
    unique(c) <-- (home(c, _) | single(c));

    hides(p, c) <-- unique(c), allocated(c, p);
    hides(p, c) <--
        binding(_, p, c), certain(p), unique(c), if facts.cell_parts(c).1.is_field(),
        if let Some(Form::Set { key: None, .. }) = facts.form_at(p);

    late_binding(c, b) <-- binding(b, p, c), tracked(c), late(facts.instance_of(p));
    late_binding(c, b) <-- binding(b, p, c), tracked(c), if facts.follows_await(p);

    /// `change(what, m)`: something may happen at `m` that a backward walk has to stop at.
    #[ds(bag)] relation change(Change, Moment);
    /// `turn(i, head, what)`: it may happen somewhere in the loop with this head.
    relation turn(Instance, Step, Change);

    change(Change::Of(*c), m) <-- touches(p, c), for m in facts.after(p);
    change(Change::Disturbance, m) <-- disturbs(p), for m in facts.after(p);
    change(Change::Suspension, m) <-- for (i,) in &found.instance, for m in facts.resumptions(i);
    turn(head.instance, head.step, what) <-- change(what, m), if let Some(head) = facts.loop_around(m);
    change(what, Moment { instance: *i, step: *head }) <-- turn(i, head, what);
}
