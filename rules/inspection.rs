//! Operations that look at all that is reachable from a value, such as `==` and printing: which cells
//! they may get to. `contents.rs` narrows that down, once it is known which bindings reach them.

rules! { inspection(facts, found, observed):
    /// `observed_function(v)`: a policy watches what `v` is called with.
    relation observed_function(Value);
    /// `observed_call(v)`: `v` is such a function, or an opaque crowd with one in it.
    relation observed_call(Value);
    #[ds(bag)] relation absorbs(Value, Value) = found.absorbs.clone();
    /// `observes(site, p, v)`: `p` may call it, and `site` is what the call is given.
    #[ds(bag)] relation observes(Node, Node, Value);
    /// `inspects(site, operand)`: `site` depends on all that is reachable from `operand`.
    #[ds(bag)] relation inspects(Node, Node);
    #[ds(bag)] relation inspects_holder(Node, Node);
    /// `sees(site, v)`: `v` is reachable from there.
    relation sees(Node, Value);
    /// `volatile(v)`: what is reachable from `v` depends on when one looks.
    relation volatile(Value);
    /// `scans(site, v)`: `site` may look at the members of such a value.
    #[ds(bag)] relation scans(Node, Value);
    /// `looks(site, c)`: so it needs the bindings of `c` that reach it.
    #[ds(bag)] relation looks(Node, Cell);
    #[ds(bag)] relation cell(Cell, Value, Member) = found.cell.clone();

    inspects_holder(h, p) <--
        for (i,) in &found.instance, for (p, operand) in facts.inspected_operands(i),
        if let Some(h) = facts.holder(&operand);

    observed_function(v) <--
        for (i,) in &found.instance, for x in observed.get(facts.function(i).index()),
        if let Some(h) = facts.holder(&facts.node(i, *x)), holds(h, v);
    observed_function(v) <-- observed_function(crowd), absorbs(crowd, v);
    observed_call(v) <-- observed_function(v);
    observed_call(crowd) <-- observed_call(v), absorbs(crowd, v), if facts.is_opaque(v);
    observes(facts.derive(Derived::Observation(*p)), p, v) <--
        if !observed.is_empty(), for (p, v, how) in &found.meets, if *how == Access::Call,
        observed_call(v);
    inspects(site, argument) <-- observes(site, p, _), for argument in facts.arguments(p);
    inspects_holder(h, site) <-- inspects(site, operand), if let Some(h) = facts.holder(operand);

    volatile(facts.cell_parts(c).0) <-- tracked(c);
    volatile(v) <--
        volatile(w), keeps(v, w),
        if !matches!(facts.made(v), Made::Closure(_)) && !facts.is_crowd(v);

    sees(site, v) <-- inspects_holder(h, site), holds(h, v);
    scans(site, v) <-- sees(site, v), volatile(v);
    sees(site, w) <-- scans(site, v), keeps(v, w);
    looks(site, c) <-- scans(site, v), cell(c, v, _);
}
