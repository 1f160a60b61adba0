//! Crowds: in a large program, one value stands for the many that meet at one holder.
//!
//! A store that a thousand calls fill and a thousand read would otherwise cost a million rows. What
//! is read from a crowd is gathered once for all readers, so any binding of its cells reaches them.

rules! { crowds(facts):
    /// `absorbs(crowd, v)`: whoever holds `crowd` may hold `v`.
    #[ds(bag)] relation absorbs(Value, Value);
    /// `consulted(crowd, how)`: it is read or spread in this way.
    relation consulted(Value, Access);
    /// `gathers(crowd, v, how)`: so it needs those members of `v`.
    #[ds(bag)] relation gathers(Value, Value, Access);
    /// `covers(all, c)`: the cell `all` of a crowd stands for `c`.
    #[ds(bag)] relation covers(Cell, Cell);
    /// `relays(crowd, p, how)`: the write or call `p` goes to each value of the crowd.
    #[ds(bag)] relation relays(Value, Node, Access);

    absorbs(crowd, v), keeps(crowd, v) <-- held_as(crowd, v), if crowd != v;

    consulted(v, how) <--
        meets(_, v, how), if let Access::Read(_) | Access::Spread = how, if facts.made(v) == Made::Crowd;
    consulted(crowd, Access::Read(Member::BOXED)) <--
        absorbs(crowd, _), if facts.made(crowd) == Made::Data(Shape::Some);
    gathers(crowd, v, how) <-- consulted(crowd, how), absorbs(crowd, v), if facts.can_afford_work();
    consulted(v, how) <-- gathers(_, v, how), if facts.is_crowd(v);
    part(all, crowd, m), copies(all, node) <--
        gathers(crowd, v, how), part(node, v, m), if facts.takes_member(v, how, m),
        let all = facts.derive(Derived::Inherited(*crowd, *m));
    cell(all, crowd, m), covers(all, c), copies(all.node(), c.node()) <--
        gathers(crowd, v, how), cell(c, v, m), if facts.takes_member(v, how, m),
        let all = facts.cell(crowd, m);

    // Opaque values need no more than their contents and inputs linked, in `exposure.rs`.
    relays(v, p, how) <--
        meets(p, v, how), if let Access::Write(_) | Access::Call = how, if facts.made(v) == Made::Crowd;
    meets(p, v, how) <-- relays(crowd, p, how), absorbs(crowd, v), if facts.can_afford_work();
}
