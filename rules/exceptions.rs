//! Exceptions. A *scope* is the node for those that come to one `try`, or that leave the function.

rules! { exceptions(facts):
    /// `fails(p, e)`: the occurrence or operation `p` may throw `e`.
    relation fails(Node, Exception);
    /// `raises(scope, e)`: `e` may come to `scope`.
    relation raises(Node, Exception);
    /// `unwinds(scope, p)`: what comes to `scope` is thrown on by the call or `try` `p`.
    #[ds(bag)] relation unwinds(Node, Node);
    /// `rethrows(outer, inner)`: some exception goes on from the one scope to the other.
    relation rethrows(Node, Node);

    fails(p, facts.exception(operand)), copies(facts.scope(p), facts.at(operand)) <--
        occurrence(p, o), if let Form::Throw(operand) = facts.form(o);

    // Primitives, unknown code and rejected promises throw too.
    fails(p, Exception::Foreign) <--
        occurrence(p, o), if let Form::Operation { operator, .. } = facts.form(o),
        if facts.program.may_throw(*operator);
    fails(p, Exception::Foreign) <--
        meets(p, v, ?Access::Call | Access::Await), if facts.is_opaque(v);
    fails(p, Exception::Any), copies(facts.scope(p), node) <--
        takes(p, ?Access::Await, node, m), if *m == Member::REASON;

    // An instance throws what its summary says, and what its deferred operations turn out to throw.
    raises(facts.thrown(i), *e) <--
        instance(i), for e in &facts.summary(i).raises, if *e != Exception::Deferred;
    raises(scope, e) <-- fails(p, e), if let Some(scope) = facts.raised_to(p);

    unwinds(facts.thrown(i), p) <-- calls(p, i), if !facts.is_render(p);
    unwinds(facts.handler(o), p), copies(p, facts.at(body)) <--
        occurrence(p, o), if let Form::Try { body, .. } = facts.form(o);
    fails(p, e), rethrows(facts.scope(p), scope) <--
        unwinds(scope, p), raises(scope, e), if !facts.catches(p, e);
    copies(outer, inner) <-- rethrows(outer, inner);

    // What unknown code throws is followed as a value only from the handler that gets it.
    holds(scope, facts.value(Identity::Supplied(*scope))) <--
        raises(scope, e), if !matches!(e, Exception::Constructor(_)),
        if let Identity::Handler(_) = facts.identity(scope);
}
