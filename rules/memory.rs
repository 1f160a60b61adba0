//! References, and all other data: records, tuples, variants and tables.
//!
//! The first round lets every binding of a cell reach every read of it. A later round lets through
//! only those that `reaching.rs` found for the round before.

rules! { memory(facts, earlier):
    /// `part(node, v, m)`: `node` is the immutable member `m` of `v`.
    relation part(Node, Value, Member);
    /// `cell(c, v, m)`: `c` is the mutable member `m` of `v`.
    relation cell(Cell, Value, Member);
    /// `inside(h, v)`: a member of `v` has the values of `h`.
    #[ds(bag)] relation inside(Node, Value);
    /// `stores(p, v, m, from)`: `p` may put the value of `from` in the member `m` of `v`.
    #[ds(bag)] relation stores(Node, Value, Member, Node);
    /// `binding(b, p, c)`: the allocation or write `p` may bind `c`, to `b`.
    relation binding(Node, Node, Cell);
    /// `puts(b, from, c)`: the binding `b` of `c` has the value of `from`.
    #[ds(bag)] relation puts(Node, Node, Cell);
    relation fills_cell(Cell, Node);
    /// `takes(p, how, node, m)`: the access `p` may take the part `node`, a member `m`.
    #[ds(bag)] relation takes(Node, Access, Node, Member);
    /// `finds(p, how, c, m)`: or the cell `c`.
    #[ds(bag)] relation finds(Node, Access, Cell, Member);
    /// `reads(p, c)`: `p` may read or inspect `c`.
    relation reads(Node, Cell);
    /// `takes_from(p, c, source)`: it then gets the values of `source`.
    #[ds(bag)] relation takes_from(Node, Cell, Node);
    /// `inherits(copy, p)`: the spread `p` gives its record the member `copy`.
    relation inherits(Node, Node);

    // T-Ref: an allocation binds each mutable member. The others are parts.
    stores(p, Value::at(p), m, from) <--
        occurrence(p, o), if let Form::Construct { parts, .. } = facts.form(o),
        for (m, from, mutable) in facts.constructed(parts), if mutable;
    part(from, Value::at(p), m) <--
        occurrence(p, o), if let Form::Construct { parts, .. } = facts.form(o),
        for (m, from, mutable) in facts.constructed(parts), if !mutable;
    stores(p, v, m, Node::NOTHING) <--
        occurrence(p, _), let v = Value::at(p), if facts.made(&v).is_table(),
        for m in [Member::ELEMENTS, Member::KEYS];

    // T-Ref-write: a write binds the member of each value that its target may be, and the key.
    accesses(p, facts.at(target), Access::Write(facts.member(field, key))) <--
        occurrence(p, o), if let Form::Set { target, field, key, .. } = facts.form(o);
    stores(p, v, m, from) <--
        meets(p, v, ?Access::Write(wanted)), if facts.is_writable(v),
        let value = facts.stored(p).unwrap_or(Node::NOTHING),
        let members = facts.written(v, wanted).into_iter().map(|m| (m, value)),
        for (m, from) in members.chain(facts.key(p).map(|key| (Member::KEYS, key)));

    cell(c, v, m), binding(b, p, c), puts(b, from, c) <--
        stores(p, v, m, from), let c = facts.cell(v, m), let b = facts.binding(p, &c);
    fills_cell(c, h) <-- puts(_, from, c), if let Some(h) = facts.holder(from);
    carries(h, c.node()) <-- fills_cell(c, h);

    inside(h, v) <-- part(node, v, _), if let Some(h) = facts.holder(node);
    inside(c.node(), v) <-- cell(c, v, _);

    takes(p, how, node, m) <-- meets(p, v, how), part(node, v, m), if facts.selects(how, v, m);
    finds(p, how, c, m) <-- meets(p, v, how), cell(c, v, m), if facts.selects(how, v, m);

    // T-Ref-read: a read gives a part, or reads a cell. An inspection goes on into either.
    accesses(p, target, Access::Read(m)) <-- occurrence(p, o), if let Some((target, m)) = facts.read_by(o);
    copies(p, node) <--
        takes(p, ?Access::Read(wanted), node, m), if *m != Member::BOXED || wanted == m;
    reads(p, c) <-- finds(p, ?Access::Read(_) | Access::Inspect, c, _);
    accesses(p, node, Access::Inspect) <-- takes(p, ?Access::Inspect, node, _);

    // ReScript does not box `Some`, so any use but unwrapping it is a use of its payload,
    accesses(p, node, how) <--
        takes(p, how, node, m), if *m == Member::BOXED && *how != Access::Read(Member::BOXED);
    // and unwrapping any other value gives that value.
    stands_for(p, v) <--
        meets(p, v, ?Access::Read(Member::BOXED)), if !matches!(facts.made(v), Made::Some | Made::Symbolic);

    // A model can say that a value is no function, once it has tested for that.
    stands_for(p, v) <--
        meets(p, v, ?Access::Read(Member::DATA)), if !matches!(facts.made(v), Made::Closure(_) | Made::Symbolic);

    /// `narrowed(p, c)`: the round before found which bindings of `c` reach `p`.
    relation narrowed(Node, Cell) = earlier.narrowed.clone();
    #[ds(bag)] relation reached(Node, Cell, Node) = earlier.reaches.clone();

    // T-Ref-read: reading a cell gives the value of each binding that reaches the read.
    takes_from(p, c, c.node()) <-- reads(p, c), !narrowed(p, c);
    takes_from(p, c, state) <-- reads(p, c), reached(p, c, state);
    carries(from, state) <-- for (state, from) in &earlier.joins;
    carries(source, p) <-- takes_from(p, _, source), if !facts.is_inspection(p);
    accesses(p, source, Access::Inspect) <-- takes_from(p, _, source), if facts.is_inspection(p);

    // `{...base, a: 1}` copies the members that it does not give, mutable or not.
    accesses(p, facts.at(base), Access::Spread) <--
        occurrence(p, o), if let Form::Construct { base: Some(base), .. } = facts.form(o);
    inherits(copy, p), part(copy, new, m), copies(copy, node) <--
        takes(p, ?Access::Spread, node, m),
        let new = facts.spread_into(p), if let Some(copy) = facts.inherited(&new, m);
    inherits(copy, p), stores(new.node(), new, m, copy), reads(copy, c) <--
        finds(p, ?Access::Spread, c, m),
        let new = facts.spread_into(p), if let Some(copy) = facts.inherited(&new, m);
    inherits(copy, p), part(copy, new, Member::REST), meets(copy, v, Access::Read(Member::REST)) <--
        meets(p, v, ?Access::Spread), if facts.is_opaque(v),
        let new = facts.spread_into(p), if let Some(copy) = facts.inherited(&new, &Member::REST);
}
