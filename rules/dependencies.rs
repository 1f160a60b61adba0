//! The paper's δ, as direct edges: δ(p) is the atoms of all nodes that `p` depends on, in any number
//! of steps. Closing it takes quadratic space, so that waits until a question asks for it.

rules! { dependencies(facts, found, _, reached):
    #[ds(bag)] relation instance(Instance) = found.instance.clone();
    #[ds(bag)] relation holds(Node, Value) = found.holds.clone();
    #[ds(bag)] relation part(Node, Value, Member) = found.part.clone();
    #[ds(bag)] relation cell(Cell, Value, Member) = found.cell.clone();

    /// `occurrence(p, o)`: `p` is the point `o` in an instance that may run.
    #[ds(bag)] relation occurrence(Node, Point);
    /// `depends(p, q)`: δ(p) includes δ(q).
    #[ds(bag)] relation depends(Node, Node);
    /// `copies(p, q)`: more than that, `p` may be the value of `q`.
    #[ds(bag)] relation copies(Node, Node);
    /// `atom(p, u, at)`: δ(p) has `u^at`.
    #[ds(bag)] relation atom(Node, Subject, Point);
    /// `binder(x)`: a variable is bound to the value of a node.
    #[ds(bag)] relation binder(Bound);
    /// `decides(p, q)`: `p` depends on `q` only in that it chooses an arm or an element.
    #[ds(bag)] relation decides(Node, Node);

    occurrence(p, o) <-- instance(i), for (p, o) in facts.occurrences(i);

    // T-Var: a variable has the type that it was bound to, and itself at this point.
    copies(p, facts.variable(p, x)) <-- occurrence(p, o), if let Form::Variable(x) = facts.form(o);
    atom(p, Subject::Variable(*x), facts.shown(p)) <--
        occurrence(p, o), if let Form::Variable(x) = facts.form(o), if facts.is_named(x);

    // T-Let-1, T-Let-2, T-Let-rec: the variable has the type of the bound occurrence, and the
    // whole has that of the body. Patterns and loops bind in the same way.
    binder(x), copies(x.node, x.from) <-- instance(i), for x in facts.binders(i);
    copies(p, facts.at(p, body)) <--
        occurrence(p, o), if let Form::Let { body, .. } | Form::LetRec { body, .. } = facts.form(o);

    // T-Op: an operation depends on its operands.
    depends(p, facts.at(p, operand)) <--
        occurrence(p, o), if let Form::Operation { operands, .. } = facts.form(o),
        for operand in operands;

    // T-App, T-Ref-read, T-Ref-write: on the function or the reference that is used.
    depends(p, operand) <-- for (p, operand, how) in &found.accesses, if *how != Access::Spread;
    decides(p, facts.at(p, key)) <--
        occurrence(p, o), if let Form::Get { key: Some(key), .. } = facts.form(o);

    // T-Ref-read: on the location, here and at each binding that reaches the read.
    atom(p, Subject::Cell(*c), facts.shown(p)) <-- for (p, c) in &found.reads, if !facts.is_of_crowd(c);
    atom(b, Subject::Cell(*c), facts.shown(p)), copies(c.node(), b) <--
        for (b, p, c) in &found.binding;
    copies(p, state) <-- for (p, _, state) in &reached.reaches, if !facts.is_inspection(p);
    copies(state, from) <-- for (state, from) in &reached.joins;

    // T-Case: on the scrutinee, each part that a pattern tests, and the guards.
    decides(p, facts.at(p, scrutinee)) <--
        occurrence(p, o), if let Form::Case { scrutinee, .. } = facts.form(o);
    decides(p, facts.handled_by(p)) <-- occurrence(p, o), if let Form::Try { .. } = facts.form(o);
    decides(p, tested) <-- instance(i), for (p, tested, _) in facts.tests(i);
    decides(p, facts.at(p, guard)) <--
        occurrence(p, o), if let Form::Case { arms, .. } | Form::Try { arms, .. } = facts.form(o),
        for guard in arms.iter().flat_map(|arm| &arm.guard);
    depends(p, q) <-- decides(p, q);

    /// `unboxes(h, p)`: `p` takes the value of `h` for a scalar, and so gets the payload of a `Some`.
    relation unboxes(Node, Node);
    #[ds(bag)] relation unboxed(Node, Node);

    unboxes(h, p) <--
        instance(i), for (p, tested, sees_payload) in facts.tests(i), if sees_payload,
        if let Some(h) = facts.holder(&tested);
    unboxes(h, p) <--
        occurrence(p, o), if let Form::Operation { operator, operands } = facts.form(o),
        if !operator.inspects(), for operand in operands,
        if let Some(h) = facts.holder(&facts.at(p, operand));
    unboxes(h, q) <--
        occurrence(p, o), for operand in facts.deciding_scalars(o), let q = facts.at(p, &operand),
        if let Some(h) = facts.holder(&q);
    unboxes(h, facts.input(o)) <-- for (node, o) in &found.hands, if let Some(h) = facts.holder(node);
    unboxed(p, payload), unboxes(facts.holder(&payload).unwrap_or(Node::NOTHING), p) <--
        unboxes(h, p), holds(h, v), if let Some(payload) = facts.payload(v);
    depends(p, payload) <-- unboxed(p, payload), if !facts.is_choice(p);
    decides(p, payload) <-- unboxed(p, payload), if facts.is_choice(p);

    /// `spreads(v, base)`: the record `v` copies members from `base`.
    #[ds(bag)] relation spreads(Value, Node);

    spreads(Value::made_at(p), base) <--
        for (p, base, how) in &found.accesses, if *how == Access::Spread;
    depends(copy, base) <-- for (copy, v) in &found.inherits, spreads(v, base);

    // What `values.rs` saw copied: arguments, results, arms, parts, stored values, exceptions.
    copies(to, from) <-- for (to, from) in &found.copies;
    depends(to, from) <-- copies(to, from);
}
