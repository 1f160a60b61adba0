//! The paper's δ, as direct edges: δ(p) is the atoms of all nodes that `p` depends on, in any number
//! of steps. Closing it takes quadratic space, so that waits until a question asks for it.

rules! { dependencies(facts):
    /// `depends(p, q, edge)`: δ(p) includes δ(q).
    #[ds(bag)] relation depends(Node, Node, Edge);

    // T-Var: a variable has the type that it was bound to.
    depends(p, facts.variable(x), Edge::Copy) <--
        occurrence(p, o), if let Form::Variable(x) = facts.form(o);

    // T-Let-1, T-Let-2, T-Let-rec: the variable has the type of the bound occurrence, and the
    // whole has that of the body. Patterns and loops bind in the same way.
    depends(x.node, facts.bound_value(&x), Edge::Copy) <-- for x in facts.binders();
    depends(p, facts.at(body), Edge::Copy) <--
        occurrence(p, o), if let Form::Let { body, .. } | Form::LetRec { body, .. } = facts.form(o);

    // T-Op: an operation depends on its operands, and on all that it finds in them.
    depends(p, facts.at(operand), Edge::Data) <--
        occurrence(p, o), if let Form::Operation { operands, .. } = facts.form(o), for operand in operands;
    depends(p, node, Edge::Data) <-- takes(p, ?Access::Inspect | Access::Scalar, node, _);
    depends(unboxed, node, Edge::Data) <--
        as_scalar(node), let unboxed = facts.unboxed(node), if unboxed != *node;

    // T-App, T-Ref-read, T-Ref-write: on the function or the reference that is used.
    depends(p, facts.at(operand), Edge::Base) <--
        occurrence(p, o),
        if let Form::Application { function: operand, .. } | Form::Set { target: operand, .. } = facts.form(o);
    depends(p, target, Edge::of_read(m)) <-- occurrence(p, o), if let Some((target, m)) = facts.read_by(o);
    depends(part, from, Edge::of_read(m)) <-- for (part, from, m) in facts.takes();
    depends(p, node, Edge::Base) <--
        takes(p, ?Access::Read(_) | Access::Write(_) | Access::Call, node, m), if *m == Member::BOXED;
    depends(p, facts.unboxed(&facts.at(key)), Edge::Decision) <--
        occurrence(p, o), if let Form::Get { key: Some(key), .. } = facts.form(o);
    depends(copy, base, Edge::Base) <-- inherits(copy, p), if let Some(base) = facts.stored(p);

    // An `await` has the type of its operand, or of the promise's result.
    depends(p, facts.at(operand), Edge::Copy) <--
        occurrence(p, o), if let Form::Await(operand) = facts.form(o);
    depends(p, node, Edge::Copy) <--
        takes(p, ?Access::Await, node, m), if matches!(*m, Member::RESULT | Member::BOXED);

    // T-Case: on the scrutinee, each part that a pattern tests, and the guards.
    depends(p, facts.at(scrutinee), Edge::Decision) <--
        occurrence(p, o), if let Form::Case { scrutinee, .. } = facts.form(o);
    depends(p, facts.handler(o), Edge::Decision) <--
        occurrence(p, o), if let Form::Try { .. } = facts.form(o);
    depends(p, if sees_payload { facts.unboxed(&tested) } else { tested }, Edge::Decision) <--
        for (p, tested, sees_payload) in facts.tests();
    depends(p, facts.unboxed(&facts.at(guard)), Edge::Decision) <--
        occurrence(p, o), if let Form::Case { arms, .. } | Form::Try { arms, .. } = facts.form(o),
        for guard in arms.iter().flat_map(|arm| &arm.guard);

    // T-Ref, T-Ref-write: a cell's node has all its bindings. `reaching.rs` links a read to some.
    depends(c.node(), b, Edge::Copy) <-- binding(b, _, c);
    depends(b, from, Edge::Copy) <-- puts(b, from, _), if *from != Node::NOTHING;

    // What `values.rs` saw copied: arguments, results, arms, parts, stored values, exceptions.
    depends(to, from, Edge::Copy) <-- copies(to, from), if *from != Node::NOTHING && to != from;

    depends(p, lookup, facts.edge_to_lookup(p)) <-- looks_up(p, lookup);

    // A primitive's exception depends on its operands, and a rejection on the promise awaited.
    depends(facts.scope(p), p, Edge::Data) <--
        fails(p, _), if let Some(Form::Operation { .. }) = facts.own_form(p);
    depends(facts.scope(p), facts.at(operand), Edge::Base) <--
        fails(p, _), if let Some(Form::Await(operand)) = facts.own_form(p);
    depends(facts.scope(p), facts.at(function), Edge::Base) <--
        (calls_unknown(p, _) | deferred_on(p, _)), if let Some(Form::Application { function, .. }) = facts.own_form(p);

    // The locations of a model are named after the user's call, so their atom comes from there.
    /// `has_model_atom(p)`: δ(p) has that atom.
    #[ds(bag)] relation has_model_atom(Node);

    has_model_atom(p) <-- if facts.is_model(), settled(p, _);
    has_model_atom(b) <-- if facts.is_model(), binding(b, _, c), (!escapes(facts.owner(c)) | opened(facts.owner(c)) | settled(_, c));
    has_model_atom(slot) <-- if facts.is_model(), instance(i), if let Some(slot) = facts.model_atom(i);
    depends(p, Node::MODEL_ATOM, Edge::Data) <-- has_model_atom(p);
}
