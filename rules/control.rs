//! Control dependence, which δ leaves out: what decides whether something happens, or to what.
//!
//! Each stretch of code has a guard, and each operation an *effect*: a node for whether it happens.

rules! { control(facts, found, guards):
    relation runs(Instance, Manner) = found.runs.clone();
    #[ds(bag)] relation fails(Node, Exception) = found.fails.clone();

    /// `controls(a, b)`: `b` has a say in `a`, though none of its data may get there.
    #[ds(bag)] relation controls(Node, Node);
    /// `acts(p)`: the effect of `p` is needed.
    relation acts(Node);

    controls(inner, outer) <-- for (inner, outer) in &guards.nested;

    // An operation happens if its code runs, and its callee, target and key choose to what.
    acts(p), controls(facts.effect(p), operand) <--
        for (p, operand, how) in &found.accesses,
        if let Access::Call | Access::Write(_) | Access::Export = how;
    controls(facts.effect(p), facts.at(operand)) <-- acts(p), if let Some(Form::Await(operand)) = facts.own_form(p);
    acts(p) <-- fails(p, _);
    controls(facts.effect(p), guard) <-- acts(p), if let Some(guard) = guards.of(p);
    controls(facts.effect(p), Node::RESUMES) <-- acts(p), if facts.manners(p).has(Manner::Resumed);
    controls(facts.effect(p), facts.unboxed(&facts.at(key))) <--
        acts(p), if let Some(Form::Set { key: Some(key), .. }) = facts.own_form(p);

    // Branches, short-circuit operators and loops.
    controls(facts.chooses(&o), q) <--
        for (p, q, edge) in &found.depends, if *edge == Edge::Decision,
        if let Identity::Point(o) = facts.identity(p), if !matches!(facts.form(&o), Form::Get { .. });
    controls(facts.chooses(&o), facts.unboxed(&facts.at(&bound))) <--
        for (_, o) in facts.occurrences(), if let Form::While { .. } | Form::For { .. } = facts.form(&o),
        for bound in facts.form(&o).scalar_operands();

    // Writes and calls, also to and of unknown code.
    controls(b, facts.effect(p)) <-- for (b, p, c) in &found.binding, if facts.owner(c).node() != *p;
    controls(called, facts.effect(p)) <-- for (p, i) in &found.calls, if let Some(called) = facts.called(i);
    controls(facts.input(&facts.unknown(p)), facts.effect(p)) <-- for (p, _) in &found.calls_unknown;
    controls(facts.input(v), facts.effect(p)) <-- for (p, v) in &found.target, if facts.is_opaque(v);

    // A sink observes whether it is called, or bound.
    controls(site, facts.effect(p)) <--
        for (site, p, _) in &found.sink, if facts.identity(site) == Identity::Observation(*p);
    controls(facts.node(Identity::Holding(node)), guard) <--
        for (node, at, _) in facts.observed_variables(),
        let guard = at.and_then(|at| guards.of(&facts.at(&at))).unwrap_or(Node::CALLED);
    controls(site, guard) <--
        for (site, node, _) in &found.sink, if facts.identity(site) == Identity::Holding(*node),
        if let Some(guard) = guards.of(node).or_else(|| facts.called_in(node));

    // Unknown code calls back as it sees fit, and the outside calls what was released to it.
    controls(called, decider) <--
        for (i, caller, v) in &found.entered, if let Some(called) = facts.called(i),
        let decider = if *caller == Caller::Unknown { facts.input(v) } else { facts.release(v) };
    controls(facts.release(v), facts.effect(p)) <--
        if facts.is_top_level(), for (p, v, how) in &found.meets, if *how == Access::Export && facts.leads_to_code(v);
    controls(facts.release(w), node), controls(facts.release(w), facts.release(v)) <--
        for (w, node, v) in &found.releases;

    /// `skips(p, why, edge, needs)`: `why` has a say in whether `p` throws. That counts only where
    /// the program can go on with some code skipped, since whether a run ends is no flow: where the
    /// exception is caught or, if unknown code or a primitive throws it, where it is watched.
    #[ds(bag)] relation skips(Node, Node, Edge, Manner);
    /// `depends(a, b, edge)`: a control edge of that kind.
    #[ds(bag)] relation depends(Node, Node, Edge);
    /// `depends_if(a, b, edge, needs)`: one that holds if some caller runs this function so.
    #[ds(bag)] relation depends_if(Node, Node, Edge, Manner);
    relation is_met(Node, Manner);

    depends(a, b, Edge::Control) <-- controls(a, b);

    skips(p, facts.effect(p), Edge::Control, e.needs()) <--
        fails(p, e), if let Some(Form::Throw(_) | Form::Operation { .. }) = facts.own_form(p);
    skips(p, p, Edge::Control, Manner::Watched) <--
        fails(p, _), if let Some(Form::Operation { .. }) = facts.own_form(p);
    skips(p, facts.chooses(&o), Edge::Control, e.needs()) <--
        fails(p, e), if let Identity::Point(o) = facts.identity(p), if let Form::Try { .. } = facts.form(&o);
    skips(p, why, Edge::Control, e.needs()) <--
        for (p, i) in &found.calls, if let Some(why) = facts.unwinds(i), fails(p, e);
    skips(p, why, Edge::AssumedControl, Manner::Watched) <--
        for (p, v, how) in &found.meets, if facts.is_opaque(v),
        if let Some(known) = match how {
            Access::Call => Some(facts.unknown(p)),
            Access::Await => Some(*v),
            _ => None,
        },
        for why in [facts.effect(p), facts.contents(&known)];
    skips(p, why, Edge::Control, Manner::Caught) <--
        for (p, how, node, m) in &found.takes, if *how == Access::Await && *m == Member::REJECTS,
        for why in [facts.effect(p), *node];

    is_met(p, needs) <--
        skips(p, _, _, needs), (runs(facts.instance_of(p), needs) | if facts.manners(p).has(*needs));
    depends(facts.throws(p), why, edge) <-- skips(p, why, edge, needs), is_met(p, needs);
    depends_if(facts.throws(p), why, edge, needs) <-- skips(p, why, edge, needs), !is_met(p, needs);

    // The value of a `try` tells whether its body threw, and so does a callback's.
    controls(p, facts.chooses(&o)) <-- for (p, o) in facts.occurrences(), if let Form::Try { .. } = facts.form(&o);
    depends(facts.contents(v), why, Edge::AssumedControl) <--
        for (i, caller, v) in &found.entered, if *caller == Caller::Unknown, if let Some(why) = facts.unwinds(i);

    // Code after an `await` runs only if the promise comes to be settled.
    controls(Node::RESUMES, facts.settles(&p)) <--
        for (p, o) in facts.occurrences(), if let Form::Await(_) = facts.form(&o);
    controls(facts.settles(p), node) <--
        for (p, how, node, m) in &found.takes, if *how == Access::Await && *m == Member::SETTLES;
}
