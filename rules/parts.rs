//! What is reported for a tuple, a record or a variant is its δ with that of all its immutable parts.

rules! { parts(facts, found):
    #[ds(bag)] relation holds(Node, Value) = found.holds.clone();
    #[ds(bag)] relation absorbs(Value, Value) = found.absorbs.clone();

    /// `has_parts(v)`: `v` has an immutable part.
    relation has_parts(Value);
    /// `part_holder(h, v)`: one of them has the values of `h`.
    #[ds(bag)] relation part_holder(Node, Value);
    /// `includes(a, b)`: the parts `a` have the δ of `b`.
    #[ds(bag)] relation includes(Node, Node);
    /// `reports(h, parts)`: what is reported for a node with the holder `h` includes these parts.
    #[ds(bag)] relation reports(Node, Node);

    has_parts(v), includes(facts.derive(Derived::Parts(*v)), node) <-- for (node, v, _) in &found.part;
    part_holder(h, v) <-- for (node, v, _) in &found.part, if let Some(h) = facts.holder(node);
    includes(facts.derive(Derived::Parts(*v)), facts.derive(Derived::Parts(*w))) <--
        part_holder(h, v), holds(h, w), has_parts(w);
    has_parts(crowd), includes(facts.derive(Derived::Parts(*crowd)), facts.derive(Derived::Parts(*v))) <--
        has_parts(v), absorbs(crowd, v);
    reports(h, facts.derive(Derived::Parts(*v))) <-- holds(h, v), has_parts(v);

    /// `covers(all, c)`: the cell `all` of a crowd stands for `c`.
    #[ds(bag)] relation covers(Cell, Cell) = found.covers.clone();
    /// `reads_at(all, at)`: the point `at` reads the cell `all` of a crowd.
    relation reads_at(Cell, Point);
    /// `atom(node, u, at)`: δ(node) has `u^at`, as in `dependencies.rs`.
    #[ds(bag)] relation atom(Node, Subject, Point);

    // T-Ref-read: reading a crowd's cell reads each cell that it covers.
    reads_at(c, at), includes(p, facts.derive(Derived::Reading(*c, at))) <--
        for (p, c) in &found.reads, if facts.is_of_crowd(c), let at = facts.shown(p);
    reads_at(c, at), includes(facts.derive(Derived::Reading(*all, *at)), facts.derive(Derived::Reading(*c, *at))) <--
        reads_at(all, at), covers(all, c), if facts.is_of_crowd(c);
    atom(facts.derive(Derived::Reading(*all, *at)), Subject::Cell(*c), at) <--
        reads_at(all, at), covers(all, c), if !facts.is_of_crowd(c);
}
