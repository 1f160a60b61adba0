//! Which values each node may hold. For a location this is the `ν` in the paper's κ.

rules! { values(facts):
    /// `instance(i)`: the body of `i` may run.
    relation instance(Instance);
    /// `action(p, o)`: `p` is the point `o` in an instance that may run, and is no plain copy.
    #[ds(bag)] relation action(Node, Point);
    /// `holds(h, v)`: `h` may evaluate to `v`.
    relation holds(Node, Value);
    /// `held_as(w, v)`: some holder has `w` for `v`. That is `v` itself, or a crowd (`crowds.rs`).
    relation held_as(Value, Value);
    /// `copies(to, from)`: `to` may get the value of `from`, with its δ and κ.
    #[ds(bag)] relation copies(Node, Node);
    /// `carries(h, to)`: `to` may get each value that `h` holds.
    #[ds(bag)] relation carries(Node, Node);
    /// `accesses(p, operand, how)`: `p` reads, writes, calls or spreads the value of `operand`.
    #[ds(bag)] relation accesses(Node, Node, Access);
    /// `awaits_value(h, p, how)`: the same, by the operand's holder.
    #[ds(bag)] relation awaits_value(Node, Node, Access);
    /// `meets(p, v, how)`: that value may be `v`.
    relation meets(Node, Value, Access);
    /// `inside(h, v)`: whoever has `v` can get at the values of `h`.
    #[ds(bag)] relation inside(Node, Value);
    /// `keeps(v, w)`: whoever has `v` can get at `w`.
    #[ds(bag)] relation keeps(Value, Value);

    instance(Instance::TOP_LEVEL);
    action(p, o) <-- instance(i), for (p, o) in facts.actions(i);

    carries(h, to) <-- copies(to, from), if let Some(h) = facts.holder(from);

    // An attempt that takes too much work is given up, and made again with a smaller budget.
    holds(to, w), held_as(w, v) <--
        carries(h, to), holds(h, v), if facts.can_afford_work(), let w = facts.admit(to, v);

    awaits_value(h, p, how) <-- accesses(p, operand, how), if let Some(h) = facts.holder(operand);
    meets(p, v, how) <-- awaits_value(h, p, how), holds(h, v), if facts.can_afford_work();
    keeps(v, w) <-- inside(h, v), holds(h, w);

    // T-Abs, T-Ref: an abstraction or a constructor makes a value.
    holds(p, Value::made_at(p)) <--
        action(p, o), if let Form::Abstraction(_) | Form::Construct { .. } = facts.form(o);

    // T-Case: the result is that of any arm.
    copies(p, facts.at(p, &arm.body)) <--
        action(p, o), if let Form::Case { arms, .. } | Form::Try { arms, .. } = facts.form(o),
        for arm in arms;

    // T-Case: a pattern reads the parts that it takes, and binds a variable in each alternative.
    accesses(part, from, Access::Read(m)) <-- instance(i), for (part, from, m) in facts.takes(i);
    carries(h, x.node) <--
        instance(i), for x in facts.joined_binders(i), if let Some(h) = facts.holder(&x.from);

    // ReScript does not box `Some`, so any use but unwrapping it is a use of its payload.
    accesses(p, payload, how) <--
        meets(p, v, how), if *how != Access::Read(Member::BOXED),
        if let Some(payload) = facts.payload(v);

    // And so unwrapping any other value gives that value.
    holds(p, v) <-- meets(p, v, ?Access::Read(Member::BOXED)), if facts.payload(v).is_none();
}
