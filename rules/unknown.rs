//! Unknown code: an `external`, `%raw`, or a name that the program does not define.
//!
//! Each call of unknown code makes one *opaque* value, which stands for all that the call knows.
//! Two calls know nothing of each other unless a value passes between them.

rules! { unknown(facts):
    /// `calls_unknown(p, f)`: `p` may call the opaque value `f`.
    #[ds(bag)] relation calls_unknown(Node, Value);
    /// `tells(node, o)`: the unknown code behind `o` learns the value of `node`.
    #[ds(bag)] relation tells(Node, Value);
    /// `gives(v, receiver)`: unknown code gets `v`, and `receiver` is its input.
    relation gives(Value, Node);
    /// `exposed(v)`: unknown code can get at `v`.
    relation exposed(Value);
    /// `opened(v)`: something depends on all that is reachable from `v`.
    relation opened(Value);
    /// `opens(h, v)`: `v` is opened, and keeps the values of `h`.
    #[ds(bag)] relation opens(Node, Value);
    /// `keeps(v, w)`: `v` is opened, and whoever has it can get at `w`.
    #[ds(bag)] relation keeps(Value, Value);
    /// `entered(i, caller, v)`: `i` may be run from elsewhere, as the closure `v`.
    #[ds(bag)] relation entered(Instance, Caller, Value);
    /// `stands_for(p, v)`: the read or `await` `p` may give `v` itself.
    #[ds(bag)] relation stands_for(Node, Value);
    /// `gets_opaque(h, v)`: `h` may be the opaque value `v`.
    #[ds(bag)] relation gets_opaque(Node, Value);
    /// `includes(all, v)`: the opaque value `all` stands for `v`, among others.
    #[ds(bag)] relation includes(Value, Value);
    /// `supplies(o, v)`: unknown code may write or pass the opaque `o` to `v`.
    relation supplies(Value, Value);

    // Opaque values have no members to tell apart, so all that come to one holder can go on as one.
    // That loses nothing, and no holder has more than one.
    gets_opaque(to, v) <-- carries(h, to), holds(h, v), if facts.made(v) == Made::Opaque;
    holds(h, all), includes(all, v) <-- gets_opaque(h, v), let all = facts.value(Identity::Gathered(*h));
    opened(v) <-- opened(all), includes(all, v);
    exposed(v) <-- exposed(all), includes(all, v);

    // Each part of an opaque value is that value. A part of an `external` may be a method with state.
    stands_for(p, facts.part_of_opaque(v, m)) <-- meets(p, v, ?Access::Read(m)), if facts.is_opaque(v);
    gets_opaque(p, v) <-- stands_for(p, v), if facts.made(v) == Made::Opaque;
    holds(p, v) <-- stands_for(p, v), if facts.made(v) != Made::Opaque;

    // Calling one gives a new one, which has the arguments.
    meets(p, f, Access::Call) <--
        occurrence(p, o), if let Form::Application { function, .. } = facts.form(o),
        if let Some(f) = facts.named_external(function);
    calls_unknown(p, f) <-- meets(p, f, ?Access::Call), if facts.is_opaque(f);
    holds(p, facts.outcome(p, f)) <-- calls_unknown(p, f), if !facts.gives_scalar(f);
    tells(argument, o), accesses(facts.input(&o), argument, facts.exposure(p)) <--
        calls_unknown(p, f), let o = facts.unknown(p),
        for (argument, is_scalar) in facts.typed_arguments(p, f), if !is_scalar;
    tells(facts.unboxed(&argument), facts.unknown(p)), as_scalar(argument) <--
        calls_unknown(p, f), for (argument, is_scalar) in facts.typed_arguments(p, f), if is_scalar;
    opened(facts.unknown(p)) <-- calls_unknown(p, _);

    // An opaque function may remember its calls, unless it is an `external` itself or a sanitizer.
    gives(f, facts.input(&o)) <--
        calls_unknown(p, f), let o = facts.unknown(p), if facts.made(f) == Made::Opaque && facts.outcome(p, f) == o;

    // Writing to an opaque value gives it the key and the value.
    tells(operand, v), accesses(facts.input(v), operand, Access::Expose) <--
        meets(p, v, ?Access::Write(_)), if facts.is_opaque(v),
        for operand in facts.key(p).into_iter().chain(facts.stored(p));

    gives(facts.handed(v, receiver), receiver) <-- meets(receiver, v, ?Access::Expose);
    exposed(v) <-- gives(v, _);
    exposed(w) <-- exposed(v), keeps(v, w), if facts.made(v) != Made::Sealed;

    opened(v) <-- (exposed(v) | meets(_, v, ?Access::Contents));
    opens(h, v) <-- opened(v), inside(h, v), if !matches!(facts.made(v), Made::Closure(_));
    keeps(v, w), opened(w) <-- opens(h, v), holds(h, w);

    // Unknown code may write to each cell that it can get at, and add fields to an object,
    supplies(o, v), carries(o.node(), c.node()) <--
        exposed(v), cell(c, v, _), let o = facts.value(Identity::Supplied(v.node()));
    holds(o.node(), o) <-- supplies(o, _);
    stores(v.node(), v, Member::REST, Node::NOTHING) <-- exposed(v), cell(_, v, m), if m.class() == MemberClass::Named;

    // and call each function, whose result and exception it then gets.
    supplies(o, v), entered(i, Caller::Unknown, v), closure_of(v, i) <--
        exposed(v), if let Some(i) = facts.called_by(Caller::Unknown, v),
        let o = facts.value(Identity::Supplied(v.node()));
    copies(parameter, facts.node(Identity::Supplied(v.node()))) <--
        entered(i, ?Caller::Unknown, v), for parameter in facts.parameter_slots(i);
    opens(h, v) <--
        entered(i, ?Caller::Unknown, v), for node in [facts.returned(i), facts.thrown(i)],
        if let Some(h) = facts.holder(&node);
}
