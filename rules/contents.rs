//! What an inspection depends on: all that is reachable from its operands when it runs.

rules! { contents(facts, _, scope, reached):
    relation volatile(Value) = scope.volatile.clone();
    #[ds(bag)] relation joins(Node, Node) = reached.joins.clone();

    /// `inspects(h, site)`: `site` gets to the values of a holder, or of a state of a cell.
    relation inspects(Node, Node);
    /// `sees(site, v)`: `v` is one of them.
    relation sees(Node, Value);
    /// `scans(site, v)`: what is reachable from it changes, so `site` goes through its members.
    #[ds(bag)] relation scans(Node, Value);
    /// `looks(site, c)`: one of them is `c`.
    relation looks(Node, Cell);
    /// `finds(site, c, state)`: the bindings of `c` that reach `site`.
    #[ds(bag)] relation finds(Node, Cell, Node);

    depends(site, operand) <-- for (site, operand) in &scope.inspects;
    inspects(h, site) <-- for (h, site) in &scope.inspects_holder;
    sees(site, v) <-- inspects(h, site), holds(h, v), if !facts.is_state(h);

    // A value that never changes has one node for its contents, which `exposure.rs` fills.
    depends(site, facts.contents(v)), opened(v) <-- sees(site, v), !volatile(v);
    scans(site, v) <-- sees(site, v), volatile(v);
    depends(site, node), inspects(facts.holder(node).unwrap_or(Node::NOTHING), site) <--
        scans(site, v), part(node, v, _);

    looks(site, c) <-- scans(site, v), cell(c, v, _);
    finds(site, c, state) <-- for (site, c, state) in &reached.reaches, if facts.is_inspection(site);
    depends(site, state) <-- looks(site, c), finds(site, c, state);
    inspects(state, site) <-- looks(site, c), finds(site, c, state), agg _ = any() in holds(c.node(), _);
    inspects(from, site) <-- inspects(state, site), joins(state, from);
}
