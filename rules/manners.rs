//! When and how often each instance runs, and which cells stand for one location at a time, so
//! that a write can hide the earlier ones.

rules! { manners(facts):
    /// `runs(i, manner)`: `i` may run in that manner.
    relation runs(Instance, Manner);
    /// `call_from(caller, p, i)`: the call `p` of `caller` may run `i`.
    #[ds(bag)] relation call_from(Instance, Node, Instance);
    /// `repeated(i)`: `i` may run more than once, and not just because of the body's own loops.
    relation repeated(Instance);

    call_from(facts.instance_of(p), p, i) <-- calls(p, i);

    runs(Instance::BODY, Manner::During);
    runs(i, manner) <-- calls(p, i), for manner in facts.own_manners(p);
    runs(i, manner) <-- runs(caller, manner), call_from(caller, p, i), if facts.inherits(p, manner);
    runs(i, manner) <-- entered(i, _, _), for manner in [Manner::Late, Manner::Repeated, Manner::Caught];
    runs(i, manner) <-- entered(i, ?Caller::Unknown, _), for manner in [Manner::Anytime, Manner::Watched];

    repeated(i) <-- runs(i, ?Manner::Repeated);
    repeated(i) <-- instance(i), agg callers = up_to_two() in calls(_, i), if callers > 1;
    repeated(i) <-- repeated(caller), call_from(caller, _, i);

    /// `rewritten(c)`: `c` is bound again after it is made.
    relation rewritten(Cell);
    /// `made_in(c, manner)`: it is made in that manner.
    relation made_in(Cell, Manner);
    /// `has_loop(body)`: a cell that is rewritten is made in one of the body's loops.
    relation has_loop(Instance);
    /// `loose(v)`: `v` may outlast the turn of the loop that makes it.
    relation loose(Value);
    /// `unique(c)`: `c` stands for one location wherever it is used.
    relation unique(Cell);
    /// `tracked(c)`: it is worth finding which bindings of `c` reach a read. If not, all do.
    relation tracked(Cell);

    rewritten(c) <--
        binding(_, p, c), let made_at = facts.owner(c).node(), if *p != made_at,
        let i = facts.instance_of(p), if !(facts.is_unordered(&i) && facts.instance_of(&made_at) == i);

    made_in(c, manner) <-- rewritten(c), for manner in facts.own_manners(&facts.owner(c).node());
    made_in(c, manner) <-- rewritten(c), runs(facts.instance_of(&facts.owner(c).node()), manner);
    made_in(c, Manner::Repeated) <-- rewritten(c), repeated(facts.instance_of(&facts.owner(c).node()));

    has_loop(Instance::BODY) <-- made_in(_, ?Manner::Looped);
    loose(w) <--
        has_loop(_), stores(p, v, _, from), if v.node() != *p, if let Some(h) = facts.holder(from), holds(h, w);
    loose(v) <-- has_loop(_), (exposed(v) | escapes(v) | published(v, _) | seen_late(v));
    loose(w) <-- loose(v), inside(h, v), holds(h, w);

    unique(c) <--
        rewritten(c), !made_in(c, Manner::Repeated), (!made_in(c, Manner::Looped) | !loose(facts.owner(c)));
    tracked(c) <-- (unique(c) | rewritten(c), !made_in(c, Manner::Late));
}
