//! Dependencies through whole values: what can be learned from one, and what unknown code may put
//! into one. Each value has a node for either, so the edges follow the heap and stay linear in it.

rules! { exposure(facts, found, scope):
    #[ds(bag)] relation keeps(Value, Value) = found.keeps.clone();
    #[ds(bag)] relation gives(Value, Value) = found.gives.clone();
    #[ds(bag)] relation rethrows(Node, Node) = found.rethrows.clone();
    #[ds(bag)] relation entered(Instance, Caller, Node) = found.entered.clone();
    relation exposed(Value) = found.exposed.clone();

    /// `opened(v)`: something depends on the contents of `v`.
    relation opened(Value);
    /// `altered(v)`: a write to an opaque crowd may be to `v`.
    relation altered(Value);
    /// `shares(a, b)`: of two values' contents or inputs, the first has all that the second has.
    #[ds(bag)] relation shares(Node, Node);

    depends(a, b) <-- shares(a, b);

    // The contents of a value are its members and their contents.
    opened(v) <-- (exposed(v) | for (v,) in &scope.observed_function);
    opened(w), shares(facts.contents(v), facts.contents(w)) <-- opened(v), keeps(v, w);
    depends(facts.contents(v), node) <-- opened(v), part(node, v, _);
    depends(facts.contents(v), c.node()) <-- opened(v), cell(c, v, _);
    shares(facts.contents(v), facts.input(v)) <-- opened(v), if facts.is_opaque(v);

    // What comes out of an opaque value depends on its contents,
    depends(p, facts.contents(v)), opened(v) <--
        for (p, v, how) in &found.meets, if let Access::Read(_) = how, if facts.is_opaque(v);
    depends(p, facts.contents(&o)), opened(o) <--
        for (p, _) in &found.calls_unknown, let o = Value::made_at(p);

    // which are all that it was given. It may put any of that into any of it.
    depends(facts.input(o), node), opened(o) <-- for (node, o) in &found.hands;
    shares(facts.input(o), facts.contents(v)), shares(facts.input(v), facts.contents(o)) <--
        gives(v, o);
    shares(facts.input(w), facts.input(v)) <-- exposed(v), keeps(v, w);
    altered(v), opened(v) <-- for (_, v) in &found.hands, if facts.is_crowd(v), !exposed(v);
    altered(w), shares(facts.input(w), facts.input(v)) <-- altered(v), keeps(v, w);

    // It does so through a stranger, to which the program may in turn give something.
    depends(stranger.node(), facts.input(v)),
    shares(facts.contents(stranger), facts.input(v)),
    shares(facts.contents(v), facts.input(stranger)) <-- for (stranger, v) in &found.plants;
    copies(c.node(), facts.stranger(&v.node()).node()) <-- exposed(v), cell(c, v, _), if !facts.is_crowd(v);

    // Calling a closure tells its result and its exception.
    depends(facts.contents(&facts.invocation(i).closure), node) <--
        entered(i, ?Caller::Unknown, _), for node in [facts.result(i), facts.thrown(i)];

    /// `watched(scope, by)`: a `try` or a promise may get what unknown code throws to `scope`.
    relation watched(Node, Catcher);
    /// `throws_opaque(scope, o)`: the unknown code behind `o` may throw to `scope`.
    #[ds(bag)] relation throws_opaque(Node, Value);
    /// `fragile(v, by)`: an exception from calling `v` may come through unknown code to a catcher.
    relation fragile(Value, Catcher);

    throws_opaque(facts.scope(p), Value::made_at(p)) <-- for (p, _) in &found.calls_unknown;
    throws_opaque(facts.scope(p), v) <--
        for (p, v, how) in &found.meets, if *how == Access::Read(Member::RESULT), if facts.is_opaque(v);

    watched(scope, by) <-- for (scope, by) in &found.caught, if !matches!(by, Catcher::Caller(_));
    watched(inner, by) <-- watched(outer, by), rethrows(outer, inner);
    fragile(o, by), depends(scope, facts.contents(o)) <-- watched(scope, by), throws_opaque(scope, o);
    fragile(v, by) <-- fragile(o, by), gives(v, o);
    fragile(w, by) <-- fragile(v, by), keeps(v, w);
    watched(scope, by) <-- fragile(v, by), callback(v, scope);

    /// `callback(v, scope)`: when unknown code calls `v`, its exceptions come to `scope`.
    #[ds(bag)] relation callback(Value, Node);

    callback(facts.invocation(i).closure, facts.thrown(i)) <-- entered(i, ?Caller::Unknown, _);

    /// `blames(scope, node)`: an exception that comes to `scope` may depend on `node`.
    #[ds(bag)] relation blames(Node, Node);

    // A primitive's exception depends on its operands, and a rejection on the promise awaited.
    blames(facts.scope(p), p) <--
        for (p, _) in &found.fails, if let Some(Form::Operation { .. }) = facts.form_at(p);
    blames(facts.scope(p), operand) <--
        for (p, operand, how) in &found.accesses, if *how == Access::Read(Member::RESULT),
        if facts.instance_of(p) == facts.instance_of(operand);
    blames(facts.scope(p), operand) <--
        for (p, operand, how) in &found.accesses, if *how == Access::Call, calling_unknown(p);
    depends(scope, node) <-- blames(scope, node), watched(scope, _);

    relation calling_unknown(Node);

    calling_unknown(p) <-- for (p, _) in &found.calls_unknown;
}
