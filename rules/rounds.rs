//! Whether another round would be more precise: it is if a read of a reference or a mutable field
//! was given a value that no binding which reaches it can store.

rules! { rounds(facts, found, reached):
    #[ds(bag)] relation holds(Node, Value) = found.holds.clone();
    #[ds(bag)] relation joins(Node, Node) = reached.joins.clone();
    relation runs(Instance, Manner) = found.runs.clone();
    relation shared(Value, Sharing) = found.shared.clone();

    /// `narrowed(p, c)`: the next round gives `p` only what the bindings of `c` that reach it store.
    /// Late reads see too many bindings for that to be worth it.
    relation narrowed(Node, Cell);
    /// `reaches(p, c, state)`: those are the bindings of `state`.
    #[ds(bag)] relation reaches(Node, Cell, Node);
    /// `brings(state, v)`: one of the bindings in `state` may store `v`.
    relation brings(Node, Value);
    /// `gets(p, c, v)`: so the read `p` may get `v` from `c`.
    relation gets(Node, Cell, Value);
    /// `was_given(p, c, v)`: this round gave `p` the value `v` from `c`.
    #[ds(bag)] relation was_given(Node, Cell, Value);
    /// `stale(p)`: that was more than `p` may get.
    relation stale(Node);

    narrowed(p, c) <--
        for (p, c) in &found.reads, if facts.cell_parts(c).1.is_field(),
        if !facts.manners(p).has(Manner::Late), !runs(facts.instance_of(p), Manner::Late),
        !shared(facts.owner(c), Sharing::Retained);
    reaches(p, c, state) <-- for (p, c, state) in &reached.reaches, narrowed(p, c);

    // A binding is like a state that joins what it stores.
    joins(b, h) <--
        for (b, from, c) in &found.puts, if facts.cell_parts(c).1.is_field(), if let Some(h) = facts.holder(from);
    brings(state, v) <-- joins(state, from), holds(from, v), if !facts.is_state(from) && !facts.is_binding(from);
    brings(state, v) <-- joins(state, from), brings(from, v);
    gets(p, c, v) <-- reaches(p, c, state), brings(state, v);
    gets(p, c, v) <-- reaches(p, c, state), holds(state, v), if !facts.is_state(state);
    was_given(p, c, v) <-- for (p, c, source) in &found.takes_from, narrowed(p, c), holds(source, v);
    stale(p) <-- was_given(p, c, v), if facts.made(v) != Made::Opaque, !gets(p, c, v);

    // Each holder has its own name for the opaque values in it, so any one of them will do.
    relation gets_opaque(Node, Cell);
    gets_opaque(p, c) <-- gets(p, c, v), if facts.made(v) == Made::Opaque;
    stale(p) <-- was_given(p, c, v), if facts.made(v) == Made::Opaque, !gets_opaque(p, c);
}
