//! Components that are unknown code. React has every component treat its props as read-only, so
//! such a one may read them, call the functions in them and fill refs, but writes nothing else.

rules! { components(facts):
    /// `shows(v, receiver)`: an unknown component gets `v`, and `receiver` is its input.
    #[ds(bag)] relation shows(Value, Node);
    /// `shown(v)`: it can get at `v`.
    relation shown(Value);
    /// `acts_on(v)`: it may do more to `v` than read it.
    relation acts_on(Value);

    shows(v, receiver) <-- meets(receiver, v, ?Access::Show);
    shown(v), opened(v) <-- shows(v, _);
    shown(w) <-- shown(v), keeps(v, w), if facts.made(v).is_container();

    acts_on(v) <-- shown(v), if !facts.made(v).is_container() && facts.made(v) != Made::Sealed;
    acts_on(v) <-- shown(v), cell(_, v, m), if facts.is_ref(m);

    // The component knows all of its props, and may pass any of that to each thing that it acts on.
    depends(receiver, facts.contents(v), Edge::Shares) <-- shows(v, receiver);
    depends(facts.offer(v), known, Edge::AssumedShares) <--
        shows(v, receiver), if let Some(known) = facts.stored(receiver);
    depends(facts.offer(w), facts.offer(v), Edge::Shares) <--
        shown(v), keeps(v, w), if facts.made(v).is_container();
    exposed(v), depends(facts.input(v), facts.offer(v), Edge::Shares) <-- acts_on(v);
}
