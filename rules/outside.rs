//! The outside, which calls what a program exports once its top level has run. A function leaves
//! its exports to its callers, so these rules apply in the top level's frame alone.

rules! { outside(facts):
    /// `published(v, to)`: the outside can get at `v`.
    relation published(Value, Audience);
    /// `offers(h, node, v, to)`: the outside gets the values of `node`, whose holder is `h`, as a
    /// member of `v` or by calling `v`.
    #[ds(bag)] relation offers(Node, Node, Value, Audience);
    /// `releases(w, node, v)`: one of them is `w`.
    #[ds(bag)] relation releases(Value, Node, Value);

    accesses(p, facts.at(operand), Access::Export) <--
        occurrence(p, o), if let Form::Export(operand) = facts.form(o);

    published(v, facts.audience(p)) <--
        meets(p, v, ?Access::Export), if facts.is_top_level() && facts.leads_to_code(v);
    offers(h, node, v, to) <--
        published(v, to), part(node, v, m), if !m.is_captured(), if let Some(h) = facts.holder(node);
    offers(c.node(), c.node(), v, to) <-- published(v, to), cell(c, v, _);
    published(w, to), releases(w, node, v) <-- offers(h, node, v, to), holds(h, w), if facts.leads_to_code(w);

    // The outside calls each function that it can get at, and gets the result.
    entered(i, Caller::Outside, v), closure_of(v, i) <--
        published(v, _), if let Some(i) = facts.called_by(Caller::Outside, v);
    offers(h, result, v, to) <--
        published(v, to), if let Some(i) = facts.called_by(Caller::Outside, v),
        let result = facts.returned(&i), if let Some(h) = facts.holder(&result);

    // It brings arguments of its own, unless the function is there for the program's own use.
    holds(o.node(), o), copies(parameter, o.node()) <--
        published(v, ?Audience::World), if let Some(i) = facts.called_by(Caller::Outside, v),
        for parameter in facts.parameter_slots(&i), let o = facts.value(Identity::Outsider(*v));
}
