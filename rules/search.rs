//! Reachability along which each return is matched with its call, after Horwitz, Reps and Binkley.
//! δ, κ, slices and flows are all this one search, over different kinds of edges and in either
//! direction.
//!
//! A path may first go out of functions to any of their callers, and then into functions. It passes
//! a whole call by a *summary edge*, from one slot of an instance to another of the same instance.

rules! { search(graph, starts):
    /// `reached(a)`: the search comes to `a`.
    relation reached(Visit);
    /// `step(a, b, edge)`: it goes on from the one to the other. A summary edge has no kind.
    #[ds(bag)] relation step(Visit, Visit, Option<Edge>);
    /// `at_call(slot, a)`: `a` is a slot from which the search enters a function.
    #[ds(bag)] relation at_call(Node, Visit);
    /// `enters(slot, formal)`: it does so at the node `formal`.
    relation enters(Node, Node);
    /// `within(n, formal)`: from `formal`, a path within one call of its function leads to `n`.
    relation within(Node, Node);
    /// `passes(formal, exit)`: one leads on to `exit`, where it can leave the function again.
    #[ds(bag)] relation passes(Node, Node);
    /// `summary(slot, other)`: so the call passes the one slot on to the other.
    #[ds(bag)] relation summary(Node, Node);

    reached(Visit::free(*n)) <-- for n in starts, if graph.is_open(n);
    reached(b) <-- step(_, b, _);

    step(a, a.moved_to(n), Some(edge)) <-- reached(a), for (n, edge) in graph.local(&a.node());
    step(a, Visit::free(slot), Some(Edge::Copy)) <--
        reached(a), if a.is_free(), for slot in graph.callers(&a.node());
    step(a, Visit::inside(formal), Some(Edge::Copy)), at_call(a.node(), a), enters(a.node(), formal) <--
        reached(a), if let Some(formal) = graph.callee(&a.node());
    step(a, a.moved_to(*other), None) <-- at_call(slot, a), summary(slot, other);

    // A global variable belongs to no call.
    step(a, Visit::free(n), Some(Edge::Copy)) <-- reached(a), for n in graph.globals(&a.node());

    within(formal, formal) <-- enters(_, formal);
    within(m, formal) <-- within(n, formal), for (m, _) in graph.local(n);
    enters(n, inner) <-- within(n, _), if let Some(inner) = graph.callee(n);
    within(other, formal) <-- within(slot, formal), summary(slot, other);

    passes(formal, n) <-- within(n, formal), if graph.is_exit(n);
    summary(slot, other) <--
        enters(slot, formal), passes(formal, exit),
        let other = graph.beside(slot, formal, exit), if graph.is_open(&other);
}
