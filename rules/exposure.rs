//! Dependencies through whole values: what can be learned from one, which is its *contents*, and
//! what unknown code may put into one, which is its *input*. Each value has a node for either, so
//! the edges follow the heap and stay linear in it.

rules! { exposure(facts):
    // The contents of a value are its members and their contents.
    depends(facts.contents(v), facts.contents(w), Edge::Shares) <-- keeps(v, w);
    depends(facts.contents(v), node, Edge::Data) <-- opened(v), part(node, v, m), if !m.is_captured();
    depends(facts.contents(v), c.node(), Edge::Data) <-- opened(v), cell(c, v, _);
    depends(p, facts.contents(v), Edge::Shares) <-- meets(p, v, ?Access::Contents);

    // What comes out of an opaque value depends on its contents,
    opened(v) <-- meets(_, v, ?Access::Read(_) | Access::Await | Access::Inspect), if facts.is_opaque(v);
    opened(v) <-- escapes(v), if facts.is_opaque(v);
    depends(p, facts.contents(v), Edge::Data) <--
        meets(p, v, ?Access::Read(_) | Access::Await | Access::Inspect), if facts.is_opaque(v);
    depends(p, facts.contents(&facts.outcome(p, f)), Edge::Data) <-- calls_unknown(p, f);

    // which are all that it was given.
    depends(facts.contents(v), facts.input(v), Edge::Shares) <-- opened(v), if facts.has_state(v);
    depends(facts.input(o), node, Edge::Data) <-- tells(node, o);
    depends(facts.input(&Value::at(p)), p, Edge::Data) <--
        occurrence(p, o), if let Form::Operation { operator: Operator::Decoder(_), .. } = facts.form(o);
    depends(receiver, facts.contents(v), Edge::Shares) <-- gives(v, receiver);

    // Unknown code may put any of that into any of it.
    depends(facts.input(v), known, Edge::AssumedShares) <--
        gives(v, receiver), if let Some(known) = facts.stored(receiver);
    depends(facts.input(w), facts.input(v), Edge::Shares) <--
        exposed(v), keeps(v, w), if facts.made(v) != Made::Sealed;

    // It does so through a value of its own, to which the program may in turn give something.
    opened(o) <-- supplies(o, _);
    depends(o.node(), facts.input(v), Edge::Data),
    depends(facts.contents(o), facts.input(v), Edge::Shares),
    depends(facts.contents(v), facts.input(o), Edge::AssumedShares) <-- supplies(o, v);
    depends(c.node(), o.node(), Edge::Copy) <-- supplies(o, v), cell(c, v, _);

    // Calling a closure tells its result and its exception.
    depends(facts.contents(v), node, Edge::AssumedData) <--
        entered(i, ?Caller::Unknown, v), for node in [facts.returned(i), facts.thrown(i)];

    // An opaque value that stands for several has their contents, and passes its input on to each.
    depends(facts.contents(all), facts.contents(v), Edge::Shares),
    depends(facts.input(v), facts.input(all), Edge::Shares) <-- opened(all), includes(all, v), if all != v;
    opened(v) <-- meets(_, v, ?Access::Write(_)), if facts.is_opaque(v);

    // A part of an `external` shares its state.
    opened(part) <--
        meets(_, v, ?Access::Read(m)), if facts.is_opaque(v), let part = facts.part_of_opaque(v, m);
    depends(facts.contents(v), facts.contents(&whole), Edge::Shares),
    depends(facts.input(&whole), facts.input(v), Edge::Shares) <--
        opened(v), if let Identity::Property(whole) = facts.identity(&v.node());

    // An opaque value that a callee made stays in touch with that call.
    depends(facts.contents(&v), contents, Edge::Shares), depends(input, facts.input(&v), Edge::Shares) <--
        instance(i), for (v, contents, input) in facts.channels(i);

    // Unknown code may throw anything that it knows.
    depends(facts.scope(p), facts.contents(&facts.unknown(p)), Edge::AssumedData) <-- calls_unknown(p, _);
    depends(facts.scope(p), facts.contents(v), Edge::AssumedData) <--
        meets(p, v, ?Access::Await), if facts.is_opaque(v);
}
