//! Exceptions. A scope is the node for those that come to one `try`, or that leave one instance.

rules! { exceptions(facts):
    /// `fails(p, e)`: the occurrence `p` may throw `e`.
    relation fails(Node, Exception);
    /// `raises(scope, e)`: `e` may come to `scope`.
    relation raises(Node, Exception);
    /// `unwinds(scope, p)`: what comes to `scope` is thrown on by the call, `await` or `try` `p`.
    #[ds(bag)] relation unwinds(Node, Node);
    /// `rethrows(outer, inner)`: some exception goes on from the one scope to the other.
    relation rethrows(Node, Node);
    /// `caught(scope, by)`: what comes to `scope` may be caught, so it does not just end the run.
    relation caught(Node, Catcher);

    fails(p, facts.exception(operand)), copies(facts.scope(p), facts.at(p, operand)) <--
        action(p, o), if let Form::Throw(operand) = facts.form(o);

    // Primitives and unknown code throw too.
    fails(p, Exception::Foreign) <--
        action(p, o), if let Form::Operation { .. } = facts.form(o);
    fails(p, Exception::Foreign) <--
        meets(p, v, ?Access::Call | Access::Read(Member::RESULT)), if facts.is_opaque(v);
    holds(scope, facts.stranger(scope)) <--
        raises(scope, ?Exception::Foreign), if facts.is_handler(scope);

    raises(facts.scope(p), e) <-- fails(p, e);

    unwinds(facts.thrown(i), p) <-- calls(p, i), if !facts.is_async(i);
    unwinds(facts.thrown(&i), p) <--
        meets(p, v, ?Access::Read(Member::RESULT)), if let Made::Promise(i) = facts.made(v);
    unwinds(scope, p), caught(scope, Catcher::Try), copies(p, facts.at(p, body)) <--
        action(p, o), if let Form::Try { body, .. } = facts.form(o), let scope = facts.handled_by(p);

    fails(p, e), rethrows(facts.scope(p), scope) <--
        unwinds(scope, p), raises(scope, e), if !facts.catches(p, e);

    // An exception's value is followed only to where something can look at it.
    caught(facts.thrown(i), Catcher::Promise) <-- instance(i), if facts.is_async(i);
    caught(facts.thrown(i), Catcher::Caller(*caller)) <-- entered(i, caller, _);
    caught(inner, by) <-- rethrows(outer, inner), caught(outer, by);
    copies(outer, inner) <--
        rethrows(outer, inner), caught(outer, by), if *by != Catcher::Caller(Caller::Outside);
}
