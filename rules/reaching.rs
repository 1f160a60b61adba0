//! Reaching bindings: the paper's `IP` over `p`-chains, with no chain enumerated.
//!
//! From each read the rules walk backwards, from one moment at which the cell may change to the next.
//! The result is a graph of states: the bindings that a read can get to in it are those that reach it.
//! A call is crossed by the state at its callee's exit, so each call returns to its own caller.

rules! { reaching(facts, found, scope, timeline):
    #[ds(bag)] relation calls(Node, Instance) = found.calls.clone();
    relation tracked(Cell) = scope.tracked.clone();
    relation interfered(Cell) = scope.interfered.clone();
    relation home(Cell, Instance) = scope.home.clone();
    relation touches(Node, Cell) = scope.touches.clone();
    relation modifies(Instance, Cell) = scope.modifies.clone();
    relation hides(Node, Cell) = scope.hides.clone();
    relation disturbs(Node) = scope.disturbs.clone();
    #[ds(bag)] relation late_binding(Cell, Node) = scope.late_binding.clone();
    #[ds(bag)] relation entered(Instance, Caller, Node) = found.entered.clone();
    #[ds(bag)] relation fails(Node, Exception) = found.fails.clone();
    #[ds(bag)] relation calls_unknown(Node, Value) = found.calls_unknown.clone();

    /// `reaches(read, c, state)`: each binding that `state` joins may be the last of `c` at `read`.
    #[ds(bag)] relation reaches(Node, Cell, Node);
    /// `joins(state, from)`: `state` has the binding `from`, or all that the state `from` has.
    #[ds(bag)] relation joins(Node, Node);
    /// `asks(who, c, m, why)`: `who` needs the state of `c` at the moment `m`.
    #[ds(bag)] relation asks(Node, Cell, Moment, Purpose);
    /// `answers(state, who, c, why)`: this is that state.
    #[ds(bag)] relation answers(Node, Node, Cell, Purpose);
    /// `state(s, c, m)`: `s` is the state of `c` at `m`.
    relation state(Node, Cell, Moment);
    /// `passes(s, c, m)`: the bindings from before `m` may outlast it.
    relation passes(Node, Cell, Moment);
    /// `open(s)`: the bindings from before its instance started may last until `s`.
    relation open(Node);
    /// `incoming(s, c, i)`: `s` is the state of `c` when `i` starts.
    relation incoming(Node, Cell, Instance);
    /// `afterwards(s, c)`: `s` is the state of `c` for code that runs late.
    relation afterwards(Node, Cell);

    // T-Ref-read: a read starts a walk, unless all bindings of the cell are taken to reach it.
    asks(p, c, facts.before(p), Purpose::Read) <--
        for (p, c) in found.reads.iter().chain(&scope.looks), tracked(c);
    reaches(p, c, c.node()) <-- for (p, c) in found.reads.iter().chain(&scope.looks), !tracked(c);

    // Skip the steps that cannot change the cell.
    state(s, c, stop), answers(s, who, c, why) <--
        asks(who, c, m, why), agg n = count() in interfered(c), agg homes = count() in home(c, _),
        let by_unknown = (n > 0).then_some(Change::Disturbance),
        let by_others = (homes == 0).then_some(Change::Suspension),
        let stop = timeline.rewind(facts, m, [Some(Change::Of(*c)), by_unknown, by_others]),
        let s = facts.state(c, &stop);
    reaches(p, c, s) <-- answers(s, p, c, ?Purpose::Read);
    joins(who, s) <-- answers(s, who, _, why), if *why != Purpose::Read;

    // T-Ref, T-Ref-write: a binding is the last one, and may hide the earlier ones.
    joins(s, facts.binding(&p, c)) <--
        state(s, c, m), if let Event::Write(p) = facts.event(m), touches(p, c);
    passes(s, c, m) <-- state(s, c, m), if let Event::Write(p) = facts.event(m), !hides(p, c);

    // T-Case: where paths meet, each brings its bindings. A call that cannot throw brings none
    // to a handler.
    passes(s, c, m) <-- state(s, c, m), if facts.event(m) == Event::Join;
    asks(s, c, before, Purpose::Step) <--
        passes(s, c, m), for before in facts.predecessors(m),
        if !matches!(facts.event(&before), Event::Call(_, Exit::Throws));
    asks(s, c, before, Purpose::Step) <--
        passes(s, c, m), for before in facts.predecessors(m),
        if let Event::Call(p, Exit::Throws) = facts.event(&before), agg _ = any() in fails(p, _);

    // T-App: a call brings the bindings at its callee's exit, and keeps the earlier ones if some
    // path through a callee does.
    asks(s, c, end, Purpose::Exit(*m)) <--
        state(s, c, m), if let Event::Call(p, exit) = facts.event(m), calls(p, i), modifies(i, c),
        if let Some(end) = facts.exit(i, &exit);
    passes(s, c, m) <-- answers(end, s, c, why), open(end), if let Purpose::Exit(m) = why;
    passes(s, c, m) <--
        state(s, c, m), if let Event::Call(p, _) = facts.event(m), calls(p, i), !modifies(i, c);
    passes(s, c, m) <--
        state(s, c, m), if let Event::Call(p, _) = facts.event(m), (!calls(p, _) | calls_unknown(p, _));

    // After unknown code has run, any binding may be the last of a cell that it can change.
    joins(s, c.node()) <--
        state(s, c, m), if let Event::Call(p, _) | Event::Write(p) = facts.event(m),
        interfered(c), disturbs(p);

    // Other code runs at an `await`, but cannot get at a cell that has a home.
    passes(s, c, m) <-- state(s, c, m), if facts.event(m) == Event::Resume, home(c, _);
    joins(s, later), afterwards(later, c) <--
        state(s, c, m), if facts.event(m) == Event::Resume, !home(c, _),
        let later = facts.derive(Derived::Afterwards(*c));

    // A walk that comes to the start of a function goes on in its callers.
    open(s) <--
        state(s, c, m), if facts.event(m) == Event::Entry, if m.instance != Instance::TOP_LEVEL,
        !home(c, m.instance);
    open(s) <-- answers(before, s, _, why), open(before), if *why == Purpose::Step;
    incoming(start, c, i), reaches(p, c, start) <--
        answers(s, p, c, why), open(s), if *why == Purpose::Read,
        let i = facts.instance_of(p), let start = facts.derive(Derived::Incoming(*c, i));
    incoming(start, c, i), joins(who, start) <--
        answers(s, who, c, why), open(s), if let Purpose::Caller(i) = why,
        let start = facts.derive(Derived::Incoming(*c, *i));

    asks(s, c, m, Purpose::Caller(m.instance)) <--
        incoming(s, c, i), calls(p, i), let m = facts.before(p);
    joins(s, c.node()) <-- incoming(s, c, i), entered(i, ?Caller::Unknown, _);
    joins(s, later), afterwards(later, c) <--
        incoming(s, c, i), entered(i, ?Caller::Outside, _),
        let later = facts.derive(Derived::Afterwards(*c));

    // Late code sees what the top level left, and what other late code binds.
    asks(s, c, end, Purpose::Step) <--
        afterwards(s, c), if let Some(end) = facts.exit(&Instance::TOP_LEVEL, &Exit::Returns);
    joins(s, b) <-- afterwards(s, c), late_binding(c, b);
    joins(s, c.node()) <-- afterwards(s, c), interfered(c);
}
