//! Operations that look at all that is reachable from a value, such as `==` and printing.

rules! { inspection(facts, found, observed):
    /// `observed_function(v)`: a policy watches what `v` is called with.
    relation observed_function(Value);
    /// `observes(site, p, v)`: `p` may call it, and `site` is what the call is given.
    #[ds(bag)] relation observes(Node, Node, Value);
    /// `inspects(site, operand)`: `site` depends on all that is reachable from `operand`.
    #[ds(bag)] relation inspects(Node, Node);
    #[ds(bag)] relation inspects_holder(Node, Node);
    /// `sees(site, v)`: `v` is reachable from there.
    relation sees(Node, Value);
    /// `volatile(v)`: what is reachable from `v` depends on when one looks.
    relation volatile(Value);
    /// `glances(site, v)`: `site` depends on all that `v` ever contains.
    #[ds(bag)] relation glances(Node, Value);
    /// `scans(site, v)`: `site` depends on each member of `v` as it is then.
    #[ds(bag)] relation scans(Node, Value);
    /// `looks(site, c)`: `site` depends on the bindings of `c` that reach it.
    #[ds(bag)] relation looks(Node, Cell);
    #[ds(bag)] relation cell(Cell, Value, Member) = found.cell.clone();

    inspects_holder(h, p) <--
        for (i,) in &found.instance, for (p, operand) in facts.inspected_operands(i),
        if let Some(h) = facts.holder(&operand);

    observed_function(v) <--
        for (i,) in &found.instance, for x in observed.get(facts.function(i).index()),
        if let Some(h) = facts.holder(&facts.node(i, *x)), holds(h, v);
    observes(facts.derive(Derived::Observation(*p)), p, v) <--
        if !observed.is_empty(), for (p, v, how) in &found.meets, if *how == Access::Call,
        observed_function(v);
    inspects(site, argument) <-- observes(site, p, _), for argument in facts.arguments(p);
    inspects_holder(h, site) <-- inspects(site, operand), if let Some(h) = facts.holder(operand);

    volatile(facts.cell_parts(c).0) <-- tracked(c);
    volatile(v) <-- volatile(w), keeps(v, w), if !matches!(facts.made(v), Made::Closure(_));

    sees(site, v) <-- inspects_holder(h, site), holds(h, v);
    glances(site, v) <-- sees(site, v), !volatile(v);
    scans(site, v) <-- sees(site, v), volatile(v);
    sees(site, w) <-- scans(site, v), keeps(v, w);
    looks(site, c) <-- scans(site, v), cell(c, v, _);
}
