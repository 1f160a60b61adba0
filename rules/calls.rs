//! Applications and promises. A call copies the summary of its callee, as ML instantiates a type
//! scheme, and carries out what that summary has deferred.

rules! { calls(facts):
    /// `instance(i)`: `i` may run.
    relation instance(Instance);
    /// `calls(p, i)`: the application `p` may run the instance `i`.
    relation calls(Node, Instance);
    /// `closure_of(v, i)`: `i` runs the closure `v`.
    relation closure_of(Value, Instance);

    /// `unites(all, h)`: a summary says that `all` has the values of `h`.
    relation unites(Node, Node);

    // T-Abs: a closure keeps the variables that it uses.
    part(node, Value::at(p), m) <--
        occurrence(p, o), if let Form::Abstraction(function) = facts.form(o),
        for (m, node) in facts.captures(function);

    // T-App: a call runs each closure that its function may be.
    accesses(p, facts.at(function), Access::Call) <--
        occurrence(p, o), if let Form::Application { function, .. } = facts.form(o),
        if facts.named_external(function).is_none();
    calls(p, i), closure_of(v, i) <-- meets(p, v, ?Access::Call), if let Some(i) = facts.callee(p, v);
    instance(i) <-- closure_of(_, i);

    // T-App: each parameter has the type of its argument, and the call that of the result. A
    // component that is rendered gives its parent nothing back.
    copies(parameter, argument) <-- calls(p, i), for (parameter, argument) in facts.parameters(p, i);
    copies(slot, node) <--
        closure_of(v, i), part(node, v, m), if let Some(slot) = facts.captured_slot(i, m);
    copies(p, facts.returned(i)) <-- calls(p, i), if !facts.is_render(p);

    // T-Inst: the values, the parts and the deferred operations of the summary become the caller's.
    holds(v.node(), v) <-- instance(i), for v in facts.instance_values(i);
    unites(all, h) <-- instance(i), for (all, h) in facts.unions(i);
    carries(h, all) <-- unites(all, h);
    part(node, v, given.member) <--
        instance(i), for (v, given, node) in facts.instance_parts(i), if !given.mutable && !facts.is_site(&v);
    // Where instances share a value, each of its parts has one node, so that a read takes one.
    part(all, v, given.member), copies(all, node) <--
        instance(i), for (v, given, node) in facts.instance_parts(i), if !given.mutable && facts.is_site(&v),
        let all = facts.node(Identity::Inherited(v, given.member));
    stores(v.node(), v, given.member, node) <--
        instance(i), for (v, given, node) in facts.instance_parts(i), if given.mutable;
    accesses(p, target, how) <--
        instance(i), for (p, target, how) in facts.deferred_by(i),
        if !how.is_keyed_by_parameter() && facts.lookup(&p).is_none();

    /// `looks_up(p, lookup)`: the operation `p` copies a lookup, which others of its kind share.
    #[ds(bag)] relation looks_up(Node, Node);
    relation lookup(Node, Node, Access);

    looks_up(p, shared), lookup(shared, h, how) <--
        instance(i), if facts.is_top_level(), for (p, target, how) in facts.deferred_by(i),
        if let Some(shared) = facts.lookup(&p), let h = facts.holder(&target).unwrap_or(Node::NOTHING);
    accesses(shared, h, how) <-- lookup(shared, h, how);

    // An element whose key is a parameter is the element under the key that the call brings.
    accesses(p, target, facts.keyed_by(&how, Some(call), i)) <--
        calls(call, i), for (p, target, how) in facts.deferred_by(i), if how.is_keyed_by_parameter();
    accesses(p, target, facts.keyed_by(&how, None, i)) <--
        entered(i, _, _), for (p, target, how) in facts.deferred_by(i), if how.is_keyed_by_parameter();

    // An `async` function gives a promise, whose parts say how it ends.
    holds(Node::PROMISE, promise), part(node, promise, m) <--
        for (node, m) in facts.outcomes(), let promise = Value::at(&Node::PROMISE);

    // `await` takes the result, and awaits that in turn. Any other value stands for itself.
    accesses(p, facts.at(operand), Access::Await) <--
        occurrence(p, o), if let Form::Await(operand) = facts.form(o);
    accesses(p, node, Access::Await) <-- takes(p, ?Access::Await, node, m), if *m == Member::RESULT;
    stands_for(p, v) <--
        meets(p, v, ?Access::Await), if !matches!(facts.made(v), Made::Promise | Made::Symbolic);
}
