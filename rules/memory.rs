//! References, and all other data: records, tuples, variants and tables.
//!
//! The first round lets every binding of a cell reach every read of it. Each later round lets through
//! only those that `reaching.rs` found for the round before.

rules! { memory(facts, earlier):
    /// `part(node, v, m)`: `node` is the immutable member `m` of `v`.
    relation part(Node, Value, Member);
    /// `cell(c, v, m)`: `c` is the mutable member `m` of `v`.
    relation cell(Cell, Value, Member);
    /// `stores(p, v, m, from)`: `p` may put the value of `from` in the member `m` of `v`.
    #[ds(bag)] relation stores(Node, Value, Member, Node);
    /// `binding(b, p, c)`: the allocation or write `p` may bind `c`, to `b`.
    relation binding(Node, Node, Cell);
    /// `reads(p, c)`: `p` may read `c`.
    relation reads(Node, Cell);
    /// `takes_from(p, c, source)`: it then gets the values of `source`.
    #[ds(bag)] relation takes_from(Node, Cell, Node);
    /// `inherits(copy, v)`: a spread gives the record `v` the member `copy`.
    relation inherits(Node, Value);

    // T-Ref: an allocation binds each mutable member. The others are parts.
    stores(p, Value::made_at(p), facts.member(&given.field), facts.at(p, &given.value)) <--
        action(p, o), if let Form::Construct { parts, .. } = facts.form(o),
        for given in parts, if given.mutable;
    part(facts.at(p, &given.value), Value::made_at(p), facts.member(&given.field)) <--
        action(p, o), if let Form::Construct { parts, .. } = facts.form(o),
        for given in parts, if !given.mutable;
    stores(p, Value::made_at(p), m, Node::NOTHING) <--
        action(p, o), if let Form::Construct { shape, .. } = facts.form(o), if shape.is_table(),
        for m in [Member::ELEMENTS, Member::KEYS];

    // T-Ref-write: a write binds the member of each value that its target may be, and the key.
    accesses(p, facts.at(p, target), Access::Write(facts.member(field))) <--
        action(p, o), if let Form::Set { target, field, .. } = facts.form(o);
    stores(p, v, m, value.map_or(Node::NOTHING, |value| facts.at(p, &value))) <--
        meets(p, v, ?Access::Write(wanted)), if facts.is_writable(v),
        if let Some(Form::Set { value, .. }) = facts.form_at(p), for m in facts.written(v, wanted);
    stores(p, v, Member::KEYS, facts.at(p, key)) <--
        meets(p, v, ?Access::Write(_)), if facts.is_writable(v),
        if let Some(Form::Set { key: Some(key), .. }) = facts.form_at(p);

    cell(c, v, m), binding(b, p, c), copies(b, from) <--
        stores(p, v, m, from), let c = facts.cell(v, m), let b = facts.binding(p, &c);
    carries(b, c.node()) <-- binding(b, _, c);

    inside(h, v) <-- part(node, v, _), if let Some(h) = facts.holder(node);
    inside(c.node(), v) <-- cell(c, v, _);

    // T-Ref-read: a read gives a part, or reads a cell.
    accesses(p, facts.at(p, target), Access::Read(facts.member(field))) <--
        action(p, o), if let Form::Get { target, field, .. } = facts.form(o);
    copies(p, node) <--
        meets(p, v, how), part(node, v, m),
        if let Access::Read(wanted) = how, if facts.overlaps(v, wanted, m);
    reads(p, c) <--
        meets(p, v, how), cell(c, v, m),
        if let Access::Read(wanted) = how, if facts.overlaps(v, wanted, m);

    /// From `reaching.rs`.
    relation tracked(Cell) = earlier.tracked.clone();
    #[ds(bag)] relation reaches(Node, Cell, Node) = earlier.reaches.clone();
    #[ds(bag)] relation joins(Node, Node) = earlier.joins.clone();

    // T-Ref-read: reading a cell gives the value of each binding that reaches the read.
    takes_from(p, c, c.node()) <-- reads(p, c), !tracked(c);
    takes_from(p, c, state) <-- reads(p, c), reaches(p, c, state);
    carries(source, p) <-- takes_from(p, _, source);
    carries(from, state) <-- joins(state, from);

    // `{...base, a: 1}` copies the members that it does not give, mutable or not.
    accesses(p, facts.at(p, base), Access::Spread) <--
        action(p, o), if let Form::Construct { base: Some(base), .. } = facts.form(o);
    inherits(copy, new), part(copy, new, m), copies(copy, node) <--
        meets(p, v, how), part(node, v, m), if *how == Access::Spread,
        let new = Value::made_at(p), if let Some(copy) = facts.inherited(&new, m);
    inherits(copy, new), stores(p, new, m, copy), reads(copy, c) <--
        meets(p, v, how), cell(c, v, m), if *how == Access::Spread,
        let new = Value::made_at(p), if let Some(copy) = facts.inherited(&new, m);
    inherits(copy, new), part(copy, new, Member::REST), meets(copy, v, Access::Read(Member::REST)) <--
        meets(p, v, ?Access::Spread), if facts.is_opaque(v),
        let new = Value::made_at(p), if let Some(copy) = facts.inherited(&new, &Member::REST);
}
