//! Which values each node may hold. For a location this is the `ν` in the paper's κ.
//!
//! A parameter or a free variable holds a *symbolic* value, which stands for whatever a caller
//! brings. `summaries.rs` says what becomes of an operation that meets one.

rules! { values(facts):
    /// `occurrence(p, o)`: `p` is the node of the point `o` of the function's body.
    #[ds(bag)] relation occurrence(Node, Point);
    /// `holds(h, v)`: `h` may evaluate to `v`.
    relation holds(Node, Value);
    /// `copies(to, from)`: `to` may get the value of `from`, with its δ and κ.
    #[ds(bag)] relation copies(Node, Node);
    /// `carries(h, to)`: `to` may get each value that `h` holds.
    relation carries(Node, Node);
    /// `accesses(p, operand, how)`: `p` reads, writes, calls or otherwise uses `operand`.
    #[ds(bag)] relation accesses(Node, Node, Access);
    /// `awaits_value(h, p, how)`: the same, by the operand's holder.
    relation awaits_value(Node, Node, Access);
    /// `meets(p, v, how)`: the operand may be `v`.
    relation meets(Node, Value, Access);
    /// `as_scalar(node)`: the value of `node` is taken for a number, a string or the like.
    #[ds(bag)] relation as_scalar(Node);

    occurrence(p, o) <-- for (p, o) in facts.occurrences();
    holds(h, v) <-- for (h, v) in facts.given();

    carries(h, to) <-- copies(to, from), if let Some(h) = facts.holder(from), if facts.holder(to) == Some(*to);
    holds(to, v) <-- carries(h, to), holds(h, v), if facts.made(v) != Made::Opaque;
    awaits_value(h, p, how) <-- accesses(p, operand, how), if let Some(h) = facts.holder(operand);
    meets(p, v, how) <-- awaits_value(h, p, how), holds(h, v), if facts.concerns(how, v);

    // T-Abs, T-Ref: an abstraction, a constructor or unknown code makes a value.
    holds(p, v) <-- occurrence(p, _), let v = Value::at(p), if !facts.is_symbolic(&v);

    // T-Op: an operation looks at its operands.
    accesses(p, facts.at(operand), how) <--
        occurrence(p, o), if let Form::Operation { operator, operands } = facts.form(o),
        let how = facts.operand_access(o, operator), for operand in operands;

    // T-Case: the result is that of any arm.
    copies(p, facts.at(&arm.body)) <--
        occurrence(p, o), if let Form::Case { arms, .. } | Form::Try { arms, .. } = facts.form(o),
        for arm in arms;

    // T-Case: a pattern reads the parts that it takes, and binds a variable in each alternative.
    accesses(part, from, Access::Read(m)) <-- for (part, from, m) in facts.takes();
    carries(h, x.node) <--
        for x in facts.binders(), if facts.holder(&x.node) == Some(x.node),
        if let Some(h) = facts.holder(&x.from);

    // Tests, guards, keys and the bounds of loops take their values for scalars.
    as_scalar(tested) <-- for (_, tested, sees_payload) in facts.tests(), if sees_payload;
    as_scalar(facts.at(&operand)) <-- occurrence(_, o), for operand in facts.form(o).scalar_operands();
    accesses(facts.unboxed(node), node, Access::Scalar) <-- as_scalar(node);
}
