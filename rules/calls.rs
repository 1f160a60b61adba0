//! Applications and promises.

rules! { calls(facts):
    /// `calls(p, i)`: the application `p` may run the instance `i`.
    #[ds(bag)] relation calls(Node, Instance);

    // T-App: a call runs each closure that its function may be.
    accesses(p, facts.at(p, function), Access::Call) <--
        action(p, o), if let Form::Application { function, .. } = facts.form(o);
    calls(p, i), instance(i), copies(p, facts.result(&i)) <--
        meets(p, v, ?Access::Call), if let Some(i) = facts.callee(p, v);

    // T-App: each parameter has the type of its argument.
    copies(x.node, x.from) <-- calls(p, i), for x in facts.parameters(p, i);

    // An `async` function gives a promise, whose parts are its result and its exception.
    holds(promise.node(), promise),
    part(facts.body(i), promise, Member::RESULT),
    part(facts.thrown(i), promise, Member::REASON) <--
        instance(i), if facts.is_async(i), let promise = Value::made_at(&facts.result(i));

    // `await` reads that result, and awaits it in turn. Any other value stands for itself.
    accesses(p, facts.at(p, operand), Access::Read(Member::RESULT)) <--
        action(p, o), if let Form::Await(operand) = facts.form(o);
    accesses(p, facts.body(&i), Access::Read(Member::RESULT)) <--
        meets(p, v, ?Access::Read(Member::RESULT)), if let Made::Promise(i) = facts.made(v);
    holds(p, v) <--
        meets(p, v, ?Access::Read(Member::RESULT)), if !matches!(facts.made(v), Made::Promise(_));
}
