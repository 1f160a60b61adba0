//! The locations that each node may be, over all calls, and the paper's alias partition κ⁰.
//!
//! A value is *final* in the frame that it does not escape from. Any other value stands for what
//! its slot holds in each instance of its function.

rules! { aliases(linked):
    /// `may_be(n, m)`: `n` may be any final value that `m` may be.
    #[ds(bag)] relation may_be(Node, Node);
    /// `located(n)`: one of those is a location.
    relation located(Node);
    /// `named(n)`: a variable may be all that `n` may be, which includes a location.
    relation named(Node);
    /// `alias(a, b)`: the two are in one class of κ⁰, which is the finest partition that says so.
    #[ds(bag)] relation alias(Node, Node);

    may_be(h, v.node()) <-- for (h, v) in linked.holds(), if h != v.node();
    may_be(v.node(), h) <-- for (v, h) in linked.images();

    // An opaque value may be anything among its contents.
    may_be(a, b) <-- for (a, b) in linked.shares();

    // T-Ref: a value with a cell is a location, and unknown code may make locations of its own.
    located(v.node()) <-- for v in linked.final_locations();
    located(n) <-- located(m), may_be(n, m);

    // T-Let-1: a variable shares a class with each location that it may hold.
    named(h), alias(x, h) <-- for (x, h) in linked.named_variables(), located(h);
    named(m), alias(n, m) <-- named(n), may_be(n, m), located(m);
}
