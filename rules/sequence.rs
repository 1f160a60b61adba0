//! The order of a function's deferred operations, which lets a caller tell which of its bindings
//! they hide and which they see. It is the function's control flow with all other steps left out.

rules! { sequence(facts, found, changes):
    #[ds(bag)] relation calls(Node, Instance) = found.calls.clone();
    relation fallible(Node) = found.fallible.clone();

    /// `change(p)`: `p` is a deferred write or call.
    relation change(Node);
    /// `involved(i)`: a deferred operation runs within `i`.
    relation involved(Instance);
    /// `bypassed(p)`: the call `p` may return without any deferred operation having run.
    relation bypassed(Node);
    /// `closed(t)`: every path to `t` ends in a change, or comes out of an instance.
    relation closed(Moment);
    /// `precedes(t, next)`: control may go straight on from the one moment to the other.
    #[ds(bag)] relation precedes(Moment, Moment);
    /// `last(t, event)`: at `t`, the last change may be `event`, or the function's entry.
    relation last(Moment, Event<Node>);

    change(p) <-- for p in changes;
    involved(facts.instance_of(p)) <-- for (p, _, _) in &found.defers, if facts.before(p).is_some();
    involved(facts.instance_of(p)) <-- involved(i), calls(p, i);

    bypassed(p) <-- calls(p, i), !involved(i);
    bypassed(p) <-- for (p, _) in &found.calls_unknown;
    closed(t) <--
        (change(p) | calls(p, _)), !bypassed(p), for t in facts.after(p),
        if facts.event(&t) != Event::Unordered;

    precedes(before, t) <--
        involved(i), for t in facts.moments(i), !closed(t), for before in facts.predecessors(&t);
    precedes(before, facts.start(i)) <-- involved(i), calls(p, i), if let Some(before) = facts.before(p);
    precedes(end, t) <-- involved(i), calls(p, i), for t in facts.after(p), for end in facts.exits(i, &t);

    /// `impossible(t)`: `t` follows the throw of a call that cannot throw.
    relation impossible(Moment);

    impossible(t) <--
        precedes(_, t), if let Event::Call(p, Exit::Throws) = facts.event(t), !fallible(p);

    last(facts.start(&Instance::BODY), Event::Entry);
    last(t, event) <-- change(p), for t in facts.after(p), for event in facts.events_of(p, &t);
    last(next, event) <-- last(t, event), precedes(t, next), !impossible(next);
}
