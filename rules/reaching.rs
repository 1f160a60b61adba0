//! Reaching bindings: the paper's `IP` over `p`-chains, with no chain enumerated.
//!
//! From each read the rules walk backwards, from one moment at which the cell may change to the next.
//! The result is a graph of states: the bindings that a read can get to in it are those that reach it.
//! Each call has its own instance, so a walk that enters a call leaves it by the same call.

rules! { reaching(facts, found, timeline):
    #[ds(bag)] relation calls(Node, Instance) = found.calls.clone();
    #[ds(bag)] relation entered(Instance, Caller, Value) = found.entered.clone();
    #[ds(bag)] relation bound_in(Cell, Manner, Node) = found.bound_in.clone();
    relation followed(Cell) = found.followed.clone();
    relation interfered(Cell) = found.interfered.clone();
    relation blocks(Cell, Moment) = found.blocks.clone();
    relation disturbs(Node) = found.disturbs.clone();
    relation disturbed(Instance) = found.disturbed.clone();
    relation fallible(Node) = found.fallible.clone();

    /// `reaches(read, c, state)`: each binding that `state` joins may be the last of `c` at `read`.
    #[ds(bag)] relation reaches(Node, Cell, Node);
    /// `joins(state, from)`: `state` has the binding `from`, or all that the state `from` has.
    #[ds(bag)] relation joins(Node, Node);
    /// `asks(who, c, t)`: the read or state `who` needs the state of `c` at the moment `t`.
    #[ds(bag)] relation asks(Node, Cell, Moment);
    /// `gets(who, c, from)`: it has the bindings of `from`.
    #[ds(bag)] relation gets(Node, Cell, Node);
    /// `state(s, c, t)`: `s` is the state of `c` at `t`.
    relation state(Node, Cell, Moment);
    /// `starts_at(who, c, p)`: `who` needs the state of `c` that the read or call `p` finds.
    #[ds(bag)] relation starts_at(Node, Cell, Node);
    /// `binds_at(c, t, b)`: `b` may bind `c` at `t`.
    #[ds(bag)] relation binds_at(Cell, Moment, Node);
    /// `returns_at(c, t, end)`: a callee that may bind `c` hands back at `t`, from its moment `end`.
    #[ds(bag)] relation returns_at(Cell, Moment, Moment);
    /// `entering(i, s, c)`: `s` is the state of `c` when `i` starts.
    #[ds(bag)] relation entering(Instance, Node, Cell);
    /// `afterwards(s, c)`: `s` is the state of `c` for code that runs late.
    relation afterwards(Node, Cell);
    /// `resumes(s, c)`: other code may have run just before the state `s`.
    #[ds(bag)] relation resumes(Node, Cell);

    reaches(who, c, from) <-- gets(who, c, from), if !facts.is_state(who);
    joins(who, from) <-- gets(who, _, from), if facts.is_state(who);

    // T-Ref-read: a read starts a walk, unless all bindings of the cell are taken to reach it.
    starts_at(p, c, p) <-- for (p, c) in &found.settled, followed(c);
    gets(p, c, c.node()) <-- for (p, c) in &found.settled, !followed(c);

    asks(who, c, t) <-- starts_at(who, c, p), if let Some(t) = facts.before(p);
    gets(who, c, later), afterwards(later, c) <--
        starts_at(who, c, p), if facts.manners(p).has(Manner::Late),
        let later = facts.node(Identity::Afterwards(*c));
    gets(who, c, c.node()) <-- starts_at(who, c, p), if facts.is_timeless(p);

    // Skip the steps that cannot change the cell.
    state(s, c, stop), gets(who, c, s) <--
        asks(who, c, t), agg n = count() in interfered(c),
        let by_unknown = (n > 0).then_some(Change::Disturbance),
        let stop = timeline.rewind(facts, t, [Some(Change::Of(*c)), by_unknown, Some(Change::Suspension)]),
        let s = facts.node(Identity::State(*c, stop));

    // T-Ref, T-Ref-write: a binding is the last one, and may hide the earlier ones.
    binds_at(c, t, b) <-- for (b, p, c) in &found.binding, followed(c), for t in facts.after(p);
    gets(s, c, b) <-- state(s, c, t), binds_at(c, t, b);

    // T-Case: where paths meet, each brings its bindings. A call that cannot throw brings none
    // to a handler.
    asks(s, c, before) <--
        state(s, c, t), !blocks(c, t), for before in facts.predecessors(t), if facts.thrower(&before).is_none();
    asks(s, c, before) <--
        state(s, c, t), !blocks(c, t), for before in facts.predecessors(t),
        if let Some(p) = facts.thrower(&before), fallible(p);

    // T-App: a call brings the bindings at its callee's exit, and a walk that comes to the start of
    // an instance goes on before its call.
    returns_at(c, t, end) <--
        for (i, c) in &found.modifies, calls(p, i), for t in facts.after(p), for end in facts.exits(i, &t);
    asks(s, c, end) <-- state(s, c, t), returns_at(c, t, end);
    entering(facts.instance_at(t), s, c) <--
        state(s, c, t), if facts.event(t) == Event::Entry, !blocks(c, t);
    starts_at(s, c, p) <-- entering(i, s, c), calls(p, i);
    gets(s, c, c.node()) <-- entering(i, s, c), entered(i, caller, _), if *caller == Caller::Unknown;
    gets(s, c, later), afterwards(later, c) <--
        entering(i, s, c), entered(i, caller, _), if *caller == Caller::Outside,
        let later = facts.node(Identity::Afterwards(*c));

    // After unknown code has run, any binding may be the last of a cell that it can change. A
    // summary does not say when its function runs unknown code.
    gets(s, c, c.node()) <--
        state(s, c, t), if let Event::Call(p, _) | Event::Access(p) = facts.event(t),
        interfered(c), disturbs(p);
    gets(s, c, c.node()) <--
        state(s, c, t), let i = facts.instance_at(t), if i != Instance::BODY, interfered(c), disturbed(i);

    // Other code runs at an `await`. Late code sees what the top level left, and what other late
    // code binds. Within any other function, it may see every binding.
    resumes(s, c) <-- state(s, c, t), if facts.event(t) == Event::Resume;
    resumes(s, c) <-- afterwards(s, c);
    gets(s, c, b) <-- resumes(s, c), bound_in(c, manner, b), if *manner == Manner::Late;
    gets(s, c, c.node()) <-- resumes(s, c), interfered(c);
    asks(s, c, end) <-- afterwards(s, c), if let Some(end) = facts.exit(&Instance::BODY, Exit::Returns);
    gets(s, c, c.node()) <-- afterwards(s, c), if !facts.is_top_level() || facts.awaits();
}
