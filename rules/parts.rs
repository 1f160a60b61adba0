//! What is reported for a tuple, a record or a variant is its δ with that of all its immutable parts.

rules! { parts(facts, found):
    #[ds(bag)] relation holds(Node, Value) = found.holds.clone();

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
    reports(h, facts.derive(Derived::Parts(*v))) <-- holds(h, v), has_parts(v);
}
