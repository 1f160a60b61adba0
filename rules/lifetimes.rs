//! Which cells stand for one location at a time, so that a write can hide the earlier ones.
//!
//! That is so if the allocation runs once. It is so too if the value stays within the call that made
//! it: every access is then to the newest location, however many there have been.

rules! { lifetimes(facts, found):
    #[ds(bag)] relation calls(Node, Instance) = found.calls.clone();
    #[ds(bag)] relation entered(Instance, Caller, Node) = found.entered.clone();
    #[ds(bag)] relation binding(Node, Node, Cell) = found.binding.clone();
    #[ds(bag)] relation holds(Node, Value) = found.holds.clone();
    #[ds(bag)] relation keeps(Value, Value) = found.keeps.clone();
    relation exposed(Value) = found.exposed.clone();

    /// `call_from(caller, i)`: a call in `caller` may run `i`.
    #[ds(bag)] relation call_from(Instance, Instance);
    /// `merged(i)`: several callers share `i`, or none of the program's own runs it.
    relation merged(Instance);
    /// `repeated(i)`: `i` may run more than once.
    relation repeated(Instance);
    /// `late(i)`: `i` may run when the top level is not waiting for it.
    relation late(Instance);

    call_from(facts.instance_of(p), i) <-- calls(p, i);

    merged(i) <-- calls(p, i), if facts.invocation(i).entrance != Entrance::Call(*p);
    merged(i), late(i) <-- entered(i, _, _);

    repeated(i) <-- merged(i);
    repeated(i) <-- calls(p, i), if facts.is_in_loop(p);
    repeated(i) <-- repeated(caller), call_from(caller, i);

    late(i) <-- calls(p, i), if facts.follows_await(p);
    late(i) <-- late(caller), call_from(caller, i);

    /// `allocated(c, p)`: `p` makes `c`.
    relation allocated(Cell, Node);
    /// `rewritten(c)`: `c` is bound at another point than the one that makes it.
    relation rewritten(Cell);
    /// `refers(v, w)`: `v` keeps `w`, or is a closure that uses it.
    #[ds(bag)] relation refers(Value, Value);
    /// `captures(v, h)`: the closure `v` uses a variable whose holder is `h`.
    #[ds(bag)] relation captures(Value, Node);
    /// `loose(node)`: the node's value may turn up in another call of the function that made it.
    #[ds(bag)] relation loose(Node);
    relation loose_holder(Node);
    /// `escapes(v)`: `v` may turn up in another call of the function that made it.
    relation escapes(Value);

    allocated(c, p) <-- binding(_, p, c), if facts.cell_parts(c).0.node() == *p;
    rewritten(c) <-- binding(_, p, c), if facts.shown(p) != facts.shown(&c.node());

    captures(v, h) <--
        for (i,) in &found.instance, for (v, x) in facts.captures(i), if let Some(h) = facts.holder(&x);
    refers(v, w) <-- captures(v, h), holds(h, w);
    refers(v, w) <-- keeps(v, w);
    // A closure also uses what the closure around it does.
    refers(v, facts.invocation(i).closure) <--
        for (i,) in &found.instance, if *i != Instance::TOP_LEVEL, for v in facts.closures(i);

    loose(from) <-- for (p, v, _, from) in &found.stores, if v.node() != *p;
    loose(argument) <-- calls(p, i), merged(i), for argument in facts.arguments(p);
    loose(facts.result(i)) <-- merged(i);
    loose(argument) <-- calls(p, i), if facts.is_async(i), for argument in facts.arguments(p);
    loose(facts.result(i)), loose(facts.invocation(i).closure.node()) <--
        for (i,) in &found.instance, if facts.is_async(i);
    loose(scope) <-- for (scope, _) in &found.caught;
    loose_holder(h) <-- loose(node), if let Some(h) = facts.holder(node);

    escapes(v) <-- loose_holder(h), holds(h, v);
    escapes(v) <-- for (v,) in found.exposed.iter().chain(&found.published);
    escapes(w) <-- escapes(v), refers(v, w);

    /// `local(v)`: `v` does not escape, and leads to a cell that is rewritten.
    relation local(Value);
    /// `returns(h, caller)`: the values of `h` are given back to `caller`.
    #[ds(bag)] relation returns(Node, Instance);
    /// `known_in(v, i)`: `i` makes `v`, or is a caller that gets it back.
    relation known_in(Value, Instance);
    /// `home(c, i)`: all who use a location of `c` do so within one run of `i`.
    relation home(Cell, Instance);
    /// `single(c)`: the allocation of `c` runs at most once.
    relation single(Cell);
    /// `tracked(c)`: it is worth finding which bindings of `c` reach a read. If not, all do.
    relation tracked(Cell);

    local(v) <-- rewritten(c), let (v, _) = facts.cell_parts(c), !escapes(v);
    local(v) <-- local(w), refers(v, w);

    returns(h, caller) <--
        call_from(caller, i), if let Some(h) = facts.holder(&facts.result(i));
    known_in(v, facts.instance_of(&v.node())) <-- local(v);
    known_in(v, caller) <--
        returns(h, caller), holds(h, v), local(v), if *caller < facts.instance_of(&v.node());
    known_in(w, i) <--
        known_in(v, i), refers(v, w), local(w), if *i < facts.instance_of(&w.node());

    // A caller is numbered before the instances that it alone calls.
    home(c, outermost) <--
        rewritten(c), allocated(c, p), let v = Value::made_at(p),
        agg outermost = min(i) in known_in(v, i), !escapes(v);

    single(c) <--
        rewritten(c), allocated(c, p), if !facts.is_in_loop(p), !repeated(facts.instance_of(p));

    tracked(c) <-- (home(c, _) | single(c));
    tracked(c) <-- rewritten(c), allocated(c, p), !late(facts.instance_of(p));
}
