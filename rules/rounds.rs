//! Whether another round would be more precise: it is if a read was given a value that no binding
//! which reaches it can store.

rules! { rounds(facts, found, reached):
    #[ds(bag)] relation holds(Node, Value) = found.holds.clone();
    #[ds(bag)] relation joins(Node, Node) = reached.joins.clone();
    relation tracked(Cell) = reached.tracked.clone();

    /// `followed(c, p, state)`: the bindings of `c` that reach the read `p` are those of `state`.
    #[ds(bag)] relation followed(Cell, Node, Node);
    /// `brings(state, v)`: one of the bindings in `state` may store `v`.
    relation brings(Node, Value);
    /// `gets(p, c, v)`: so the read `p` may get `v` from `c`.
    relation gets(Node, Cell, Value);
    /// `stale(p)`: `p` got more than that.
    relation stale(Node);

    brings(state, v) <-- joins(state, from), holds(from, v), if !facts.is_state(from);
    brings(state, v) <-- joins(state, from), brings(from, v), if facts.can_afford_work();
    followed(c, p, state) <-- for (p, c, state) in &reached.reaches, tracked(c);
    gets(p, c, v) <-- followed(c, p, state), brings(state, v);
    stale(p) <--
        for (p, c, source) in &found.takes_from, tracked(c), holds(source, v), !gets(p, c, v);
}
