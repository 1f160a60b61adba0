//! Where a policy's secrets arise, where they are observed, and where they stop being secret.
//! Functions are followed as values, so an alias or a callback hides none.

rules! { policies(facts):
    /// `source(node, mark)`: `node` is the result of a high function, or the value of a high field.
    #[ds(bag)] relation source(Node, Mark);
    /// `sink(site, p, mark)`: `site` is what a low name observes of the call or binding `p`.
    #[ds(bag)] relation sink(Node, Node, Mark);
    /// `declassified(node, mark)`: a sanitizer makes `node`.
    #[ds(bag)] relation declassified(Node, Mark);
    /// `invokes(p, f)`: `p` may call `f`, and there is a policy.
    #[ds(bag)] relation invokes(Node, Value);
    /// `fills(node, m)`: the text puts the value of `node` in a member `m`.
    #[ds(bag)] relation fills(Node, Member);
    /// `holding(node, mark)`: a low variable or field gets the value of `node`.
    relation holding(Node, Mark);
    /// `leads_to_sink(v, mark)`: unknown code that has `v` can get at a low function.
    relation leads_to_sink(Value, Mark);

    invokes(p, f) <-- meets(p, f, ?Access::Call), if facts.has_policy();

    source(p, mark) <-- invokes(p, f), for mark in facts.call_marks(p, f, Role::Source);
    source(facts.contents(f), mark) <--
        if facts.has_policy(), exposed(f), if facts.is_callable(f), for mark in facts.marks(f, Role::Source);

    // A high field is a source where it is read, and where it is filled.
    source(p, mark) <--
        if facts.has_policy(), accesses(p, _, ?Access::Read(m)), for mark in facts.field_marks(m, Role::Source),
        if facts.names_member(p);
    source(node, mark) <-- fills(node, m), for mark in facts.field_marks(m, Role::Source);
    fills(node, m) <--
        if facts.has_policy(), occurrence(_, o), if let Form::Construct { parts, .. } = facts.form(o),
        for (m, node, _) in facts.constructed(parts),
        if !matches!(facts.own_form(&node), Some(Form::Constant(Literal::Unit)));
    fills(node, m) <--
        if facts.has_policy(), accesses(p, _, ?Access::Write(m)), if facts.names_member(p),
        if let Some(node) = facts.stored(p);

    // A low function observes its arguments and all that is reachable from them.
    sink(facts.node(Identity::Observation(*p)), p, mark) <--
        invokes(p, f), for mark in facts.call_marks(p, f, Role::Sink);
    accesses(site, argument, facts.observing_access(p)), depends(site, argument, Edge::Data) <--
        sink(site, p, _), if facts.identity(site) == Identity::Observation(*p), for argument in facts.arguments(p);

    // Unknown code that has one may call it with anything that it knows.
    leads_to_sink(f, mark) <--
        if facts.has_policy(), exposed(f), if facts.is_callable(f), for mark in facts.marks(f, Role::Sink);
    leads_to_sink(v, mark) <-- leads_to_sink(w, mark), keeps(v, w), if facts.made(v) != Made::Sealed;
    sink(known, receiver, mark) <--
        leads_to_sink(v, mark), (gives(v, receiver) | shows(v, receiver)),
        if let Some(known) = facts.stored(receiver);

    // A low variable or field observes what it is given, with the contents.
    holding(node, mark) <-- for (node, _, mark) in facts.observed_variables();
    holding(node, mark) <-- fills(node, m), for mark in facts.field_marks(m, Role::Sink);
    sink(site, node, mark), accesses(site, node, Access::Contents), depends(site, node, Edge::Data) <--
        holding(node, mark), let site = facts.node(Identity::Holding(*node));

    // So does a low argument. Where only one of its fields is low, the sink reads that field.
    holding(p, mark) <--
        if facts.has_policy(), occurrence(p, o), for (only, mark) in facts.value_marks(o), if only.is_none();
    holding(field, mark), accesses(field, p, Access::Read(m)), depends(field, p, Edge::Base) <--
        if facts.has_policy(), occurrence(p, o), for (only, mark) in facts.value_marks(o), if let Some(m) = only,
        let field = facts.node(Identity::Selected(*p, m));

    // What a model does counts for the user's call of it.
    source(slot, mark) <-- instance(i), for (slot, mark) in facts.marked_slots(i, Role::Source);
    sink(slot, slot, mark) <-- instance(i), for (slot, mark) in facts.marked_slots(i, Role::Sink);

    // A sanitizer cuts the results of one callee at one call. Other callees there are not affected.
    declassified(node, mark) <--
        invokes(p, f), for mark in facts.call_marks(p, f, Role::Sanitizer),
        if let Some(i) = facts.callee(p, f), for node in facts.products(&i);
    declassified(facts.contents(&o), mark),
    depends(facts.contents(&o), facts.contents(&facts.unknown(p)), Edge::Shares) <--
        invokes(p, f), if facts.is_opaque(f), for mark in facts.call_marks(p, f, Role::Sanitizer), let o = facts.outcome(p, f);
}
