//! Unknown code, and the outside that calls what a project exports.
//!
//! Each call of unknown code makes one opaque value, which stands for all that the call knows.

rules! { unknown(facts):
    /// `calls_unknown(p, f)`: `p` may call the opaque value `f`.
    #[ds(bag)] relation calls_unknown(Node, Value);
    /// `hands(node, o)`: the unknown code behind `o` gets the value of `node`.
    #[ds(bag)] relation hands(Node, Value);
    /// `hands_values(h, o)`: the same, by holder, for what may have parts.
    #[ds(bag)] relation hands_values(Node, Value);
    /// `gives(v, o)`: the unknown code behind `o` gets `v`.
    #[ds(bag)] relation gives(Value, Value);
    /// `exposed(v)`: unknown code can get at `v`.
    relation exposed(Value);
    /// `exports(h, by)`: the export or the instance's result `by` hands `h` to the outside.
    #[ds(bag)] relation exports(Node, Node);
    /// `published(v)`: the outside can get at `v`.
    relation published(Value);
    /// `entered(i, caller, argument)`: `i` may be run from elsewhere, on an opaque `argument`.
    #[ds(bag)] relation entered(Instance, Caller, Node);
    /// `plants(stranger, v)`: unknown code may write or pass the opaque `stranger` to `v`.
    relation plants(Value, Value);
    /// `has_methods(f)`: `f` is an `external` that also stands for a part that was read from it.
    relation has_methods(Value);

    holds(p, Value::made_at(p)) <--
        action(p, o),
        if let Form::Foreign(_) | Form::Operation { operator: Operator::Decoder(_), .. } = facts.form(o);

    // Each part of an opaque value is that value.
    holds(p, v) <-- meets(p, v, ?Access::Read(_)), if facts.is_opaque(v);

    // Calling one gives a new one, which has the arguments.
    calls_unknown(p, f) <-- meets(p, f, ?Access::Call), if facts.is_opaque(f);
    holds(p, Value::made_at(p)) <-- calls_unknown(p, f), if !facts.gives_scalar(f);
    hands(argument, Value::made_at(p)) <-- calls_unknown(p, _), for argument in facts.arguments(p);
    hands_values(h, Value::made_at(p)) <--
        calls_unknown(p, f), for (argument, is_scalar) in facts.typed_arguments(p, f),
        if !is_scalar, if let Some(h) = facts.holder(&argument);

    // An opaque function may remember its calls, unless it is an `external` itself.
    gives(f, Value::made_at(p)) <-- calls_unknown(p, f), if facts.made(f) == Made::Opaque;
    has_methods(f) <-- meets(_, f, ?Access::Read(_)), if let Made::Foreign(_) = facts.made(f);
    gives(f, Value::made_at(p)) <-- calls_unknown(p, f), has_methods(f);

    // Writing to one gives it the key and the value.
    hands(operand, v), hands_values(facts.holder(&operand).unwrap_or(Node::NOTHING), v) <--
        meets(p, v, ?Access::Write(_)), if facts.is_opaque(v),
        if let Some(Form::Set { key, value, .. }) = facts.form_at(p),
        for point in key.iter().chain(value), let operand = facts.at(p, point);

    gives(v, o) <-- hands_values(h, o), holds(h, v);
    exposed(v) <-- gives(v, _);
    exposed(w) <-- exposed(v), keeps(v, w);

    // Unknown code may write to each cell that it can get at,
    plants(stranger, v), carries(stranger.node(), c.node()) <--
        exposed(v), cell(c, v, _), if !facts.is_crowd(v), let stranger = facts.stranger(&v.node());
    holds(stranger.node(), stranger) <-- plants(stranger, _);

    // and call each function, whose result and exception it then gets.
    plants(stranger, v), entered(i, Caller::Unknown, stranger.node()) <--
        exposed(v), if let Some(i) = facts.called_by(Caller::Unknown, v),
        let stranger = facts.stranger(&v.node());
    inside(h, facts.invocation(i).closure) <--
        entered(i, ?Caller::Unknown, _), for node in [facts.result(i), facts.thrown(i)],
        if let Some(h) = facts.holder(&node);

    // The outside may call each function that it can get at, with arguments of its own.
    exports(h, p) <--
        action(p, o), if let Form::Export(operand) = facts.form(o),
        if let Some(h) = facts.holder(&facts.at(p, operand));
    published(v) <-- exports(h, _), holds(h, v);
    published(w) <-- published(v), keeps(v, w);
    entered(i, Caller::Outside, argument), holds(argument, Value::made_at(&argument)) <--
        published(v), if let Some(i) = facts.called_by(Caller::Outside, v),
        let argument = facts.derive(Derived::Outsider(v.node()));
    exports(h, result) <--
        entered(i, ?Caller::Outside, _), let result = facts.result(i),
        if let Some(h) = facts.holder(&result);

    instance(i) <-- entered(i, _, _);
    copies(x.node, x.from) <--
        entered(i, _, argument), for x in facts.parameters_from(*argument, i);
}
