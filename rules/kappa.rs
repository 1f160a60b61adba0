//! The paper's κ, as direct edges: κ(p) is the members of all nodes that `p` comes from.

rules! { kappa(facts, found, types):
    #[ds(bag)] relation holds(Node, Value) = found.holds.clone();
    #[ds(bag)] relation cell(Cell, Value, Member) = types.cell.clone();
    relation located(Node) = types.located.clone();

    /// `comes_from(p, q)`: κ(p) has the variables of κ(q).
    #[ds(bag)] relation comes_from(Node, Node);
    /// `member(p, u)`: κ(p) has `u`.
    #[ds(bag)] relation member(Node, Subject);

    // T-Let-1: a variable that is bound to a location joins its κ. So does every other binder.
    member(x, Subject::Variable(name)) <--
        for (h, x) in &types.named, located(h), if let Some(Role::Variable(name)) = facts.role(x);

    // T-Var, T-App, T-Case, T-Ref-read: κ goes with the value.
    comes_from(p, q) <--
        for (p, q) in &types.copies, if let Some(h) = facts.holder(q), (located(h) | if facts.is_state(q));
    comes_from(p, q) <--
        for (p, q, how) in &found.accesses, if let Access::Read(m) = how, if m.is_optional_wrapper(),
        if let Some(h) = facts.holder(q), located(h);

    /// `holds_location(h, node)`: κ(h) has the internal variables of a cell, or among some contents.
    #[ds(bag)] relation holds_location(Node, Node);

    // T-Ref
    holds_location(h, facts.location(&c.node())) <-- holds(h, v), cell(c, v, _);
    member(facts.location(&c.node()), Subject::Cell(*c)) <-- cell(c, v, _), if !facts.is_crowd(v);

    // An opaque value may be any location among its contents, and a crowd any of its values'.
    holds_location(h, contents) <-- for (h, contents) in &types.may_be;
    comes_from(a, b) <-- for (a, b) in types.shares.iter().chain(&types.among);
    member(contents, Subject::Cell(*c)) <-- for (contents, c) in &types.location;
}
