//! The domain of the paper's Γ, and its alias partition κ⁰.

rules! { aliases(facts, found):
    /// `binds(u, at)`: `u^at` is in dom Γ.
    #[ds(bag)] relation binds(Subject, Point);
    /// `alias(a, b)`: the two are in one class of κ⁰, which is the finest partition that says so.
    #[ds(bag)] relation alias(Node, Node);
    /// `located(h)`: `h` may hold a location.
    relation located(Node);
    /// `named(h, x)`: the variable `x` has the values of `h`.
    #[ds(bag)] relation named(Node, Node);
    /// `foreign(v)`: a variable holds `v`, which unknown code made.
    relation foreign(Value);
    /// `gathering(crowd)`: a value of the crowd is a location.
    relation gathering(Value);
    /// `among(a, b)`: the locations `a` include the locations `b`.
    #[ds(bag)] relation among(Node, Node);
    #[ds(bag)] relation absorbs(Value, Value) = found.absorbs.clone();
    /// `stands_in(contents)`: a variable may be anything among these contents.
    relation stands_in(Node);
    /// `may_be(h, contents)`: `h` may be any location among the contents of an opaque value.
    #[ds(bag)] relation may_be(Node, Node);
    /// `location(contents, c)`: `c` is among these contents.
    #[ds(bag)] relation location(Node, Cell);
    /// `leads_to_location(contents)`: some location is among these contents, at any depth.
    relation leads_to_location(Node);

    // T-App binds each parameter at its argument. T-Let-1 and T-Case are in `dependencies.rs`.
    binder(x) <-- for (p, i) in &found.calls, for x in facts.parameters(p, i);
    binder(x) <-- entered(i, _, argument), for x in facts.parameters_from(*argument, i);
    binds(Subject::Variable(x.variable), x.at) <-- binder(x), if facts.is_named(&x.variable);

    // T-Ref and T-Ref-write bind a location.
    binds(Subject::Cell(*c), facts.shown(p)) <-- for (_, p, c) in &found.binding;

    // An opaque value may be a location of unknown code's own.
    foreign(v) <-- named(h, _), holds(h, v), if facts.is_foreign_data(v);
    cell(c, v, Member::REST), binds(Subject::Cell(c), facts.shown(&v.node())) <--
        foreign(v), let c = facts.cell(v, &Member::REST);

    // A variable shares a class with each location that it may hold,
    named(h, x.node) <--
        binder(x), if facts.is_named(&x.variable), if let Some(h) = facts.holder(&x.node);
    alias(x, h) <-- named(h, x), located(h);
    located(h) <-- holds(h, v), agg _ = any() in cell(_, v, _);
    alias(h, c.node()) <-- holds(h, v), cell(c, v, _), agg _ = any() in named(h, _);

    // also as one of a crowd,
    gathering(crowd), among(facts.location(&crowd.node()), facts.location(&c.node())) <--
        absorbs(crowd, v), cell(c, v, _), if facts.made(crowd) == Made::Crowd && !facts.is_crowd(v);
    gathering(crowd), among(facts.location(&crowd.node()), facts.location(&v.node())) <--
        gathering(v), absorbs(crowd, v);
    located(h), may_be(h, facts.location(&v.node())) <-- holds(h, v), gathering(v);
    stands_in(b), alias(a, b) <-- stands_in(a), among(a, b);
    alias(facts.location(&c.node()), c.node()) <-- gathering(crowd), absorbs(crowd, v), cell(c, v, _), if !facts.is_crowd(v);

    // and, if that is opaque, with each that unknown code may have put in its place.
    may_be(h, contents), located(h) <--
        holds(h, v), if facts.is_opaque(v), let contents = facts.contents(v), leads_to_location(contents);
    stands_in(contents), alias(h, contents) <-- may_be(h, contents), agg _ = any() in named(h, _);
    stands_in(b), alias(a, b) <-- stands_in(a), shares(a, b), leads_to_location(b);
    alias(contents, c.node()) <-- stands_in(contents), location(contents, c);

    location(facts.contents(v), c) <-- cell(c, v, _), if !facts.is_crowd(v), (opened(v) | foreign(v));
    leads_to_location(contents) <-- location(contents, _);
    leads_to_location(a) <-- shares(a, b), leads_to_location(b);
}
