//! The type system of Lund and Hüttel's paper (doi:10.4204/EPTCS.410.8) as one Datalog program.
//!
//! This is the specification of flowlog's analysis of the calculus, and it is not meant to be fast.
//! The judgement `Γ, Π ⊢ e^p : (δ, κ)` is the rows of `depends` and `kappa` that start with `p`.
//! In `(let x 5^1 x^2)^3`, T-Let binds `x^1`, T-Var puts `x^2` into δ(2), and T-Let hands it to δ(3).
//! The rules are monomorphic: all calls of an abstraction share its one type. `docs/typing.md`
//! explains them, and `crate::typing::solve` runs them.

#[cfg(not(test))]
use ascent::ascent;

use self::Expression::*;
// The same macro, but a test can switch off any one rule.
#[cfg(test)]
use super::tests::ascent;
use crate::ir::Point;

/// A pattern is numbered like an occurrence, and has a type too. Every binder is a pattern.
type Pattern = Point;
/// A variable is known by its binder, and an internal variable by its `ref`.
type Element = Point;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Expression {
    Const,
    Var(Element),
    Abs(Pattern, Point),
    App(Point, Point),
    Op(Point, Point),
    /// Also `let rec`, which differs only in the scope of its variable.
    Let(Pattern, Point, Point),
    Case(Point),
    Ref(Point),
    Read(Point),
    Write(Point, Point),
    /// The first part and the last. `part` has all of them.
    Tuple(Point, Point),
}

ascent! {
    pub struct Typing;

    // The program.
    /// `occurrence(p, e)`: the program has the occurrence `e^p`.
    relation occurrence(Point, Expression);
    /// `arm(p, pattern, body)`: the `case` at `p` has this arm.
    relation arm(Point, Pattern, Point);
    /// `part(whole, i, a)`: `a` is part `i` of a tuple or of a tuple pattern.
    relation part(Point, usize, Point);
    /// `variable(x)`: the pattern `x` is a variable.
    relation variable(Pattern);
    /// `literal(l)`: the pattern `l` is a number or a Boolean.
    relation literal(Pattern);
    /// `within(p, f)`: `f` is the nearest abstraction around `p`.
    relation within(Point, Point);

    // Types (section 3.2). A point that no run finishes has the empty type.
    /// `depends(p, u, q)`: the atom `u^q` is in δ(p).
    relation depends(Point, Element, Point);
    /// `kappa(p, u)`: the element `u` is in κ(p).
    relation kappa(Point, Element);
    /// `value(p, v)`: `p` may evaluate to the abstraction, location or tuple that is made at `v`.
    relation value(Point, Point);
    /// `flows(a, p)`: the type of `p` includes the whole type of `a`.
    relation flows(Point, Point);
    /// `uses(a, p)`: δ(p) includes δ(a).
    relation uses(Point, Point);
    uses(a, p) <-- flows(a, p);
    depends(p, u, q) <-- uses(a, p), depends(a, u, q);
    kappa(p, u) <-- flows(a, p), kappa(a, u);
    value(p, v) <-- flows(a, p), value(a, v);

    // Γ and κ⁰ (sections 3.2 and 3.3).
    /// `binds(u, p)`: `u^p` is in dom Γ.
    relation binds(Element, Point);
    /// `matched(pattern, p)`: the pattern is matched against the value of `p`, or a part of that.
    relation matched(Pattern, Point);
    /// `location(p, nu)`: `p` may evaluate to a location of the internal variable `nu`.
    relation location(Point, Element);
    /// `alias(u, v)`: `u` and `v` are in one class of κ⁰.
    relation alias(Element, Element);
    binds(x, p) <-- matched(x, p), variable(x);
    location(p, nu) <-- value(p, nu), occurrence(nu, ?Ref(_));
    kappa(x, x) <-- variable(x), location(x, _);
    alias(u, u) <-- binds(u, _);
    alias(u, nu) <-- alias(u, x), location(x, nu), variable(x);
    alias(u, x) <-- alias(u, nu), location(x, nu), variable(x);

    // Π (section 3.3). Operands run from left to right.
    /// `begins(p, q)`: the evaluation of `p` may begin just after `q` finishes. The root's is given.
    relation begins(Point, Point);
    /// `before(q, p)`: `p` may be the next point to finish after `q`.
    relation before(Point, Point);
    /// `done(p)`: some run may finish `p`.
    relation done(Point);
    begins(a, q) <-- begins(p, q),
        occurrence(p, ?App(a, _) | Op(a, _) | Let(_, a, _) | Case(a) | Ref(a) | Read(a) | Write(a, _) | Tuple(a, _));
    begins(b, a) <-- occurrence(_, ?App(a, b) | Op(a, b) | Let(_, a, b) | Write(a, b)), done(a);
    begins(b, a) <-- done(a), part(p, i, a), part(p, i + 1, b);
    before(q, p) <-- begins(p, q), occurrence(p, ?Const | Var(_) | Abs(..));
    before(b, p) <-- occurrence(p, ?Op(_, b) | Let(_, _, b) | Ref(b) | Read(b) | Write(_, b) | Tuple(_, b)), done(b);
    done(p) <-- before(_, p);

    // IP, the immediate predecessors on the p-chains (section 3.3).
    /// `stores(q, b)`: the `ref` or the write at `q` stores the value of `b`.
    relation stores(Point, Point);
    /// `latest(p, nu, q)`: when `p` finishes, `nu^q` may be the last binding of a location.
    relation latest(Point, Element, Point);
    /// `repeated(f)`: the abstraction `f` may be called more than once.
    relation repeated(Point);
    latest(q, nu, q) <-- binds(nu, q), occurrence(nu, ?Ref(_));
    latest(p, nu, q) <-- latest(o, nu, q), before(o, p), occurrence(p, e), if !matches!(e, Write(..));
    // A binding outlives a write that may go to another location: of another site, or of the same.
    latest(p, nu, q) <-- latest(o, nu, q), before(o, p), occurrence(p, ?Write(a, _)), location(a, other), if other != nu;
    latest(p, nu, q) <-- latest(o, nu, q), before(o, p), within(nu, f), repeated(f);
    repeated(f) <-- calls(p, f), calls(other, f), if other != p;
    repeated(f) <-- calls(p, f), within(p, caller), repeated(caller);

    // The typing rules (section 3.4). T-Const gives (∅, ∅), and so derives nothing.

    // T-Var: the type of the variable's binding, and the atom x^p.
    flows(x, p), depends(p, x, p) <-- done(p), occurrence(p, ?Var(x));

    // T-Abs: an arrow from the type of the parameter to that of the body.
    value(p, p) <-- done(p), occurrence(p, ?Abs(..));

    // T-App: the parameter is bound at the argument. The result has the body's type and the function's δ.
    /// `calls(p, f)`: the application `p` may call the abstraction `f`.
    relation calls(Point, Point);
    calls(p, f) <-- occurrence(p, ?App(g, a)), done(a), value(g, f), occurrence(f, ?Abs(..));
    matched(x, a), flows(a, x), begins(body, a) <-- calls(p, f), occurrence(p, ?App(_, a)), occurrence(f, ?Abs(x, body));
    before(body, p), flows(body, p), uses(g, p) <-- calls(p, f), occurrence(p, ?App(g, _)), occurrence(f, ?Abs(_, body)), done(body);

    // T-Op: the δ of both operands. Equality looks into tuples and locations too.
    /// `inspects(p, a)`: the operation `p` looks at the value of `a`.
    relation inspects(Point, Point);
    inspects(p, a), inspects(p, b) <-- done(p), occurrence(p, ?Op(a, b));
    inspects(p, b) <-- inspects(p, a), value(a, tuple), part(tuple, _, b);
    inspects(p, b), depends(p, nu, q) <-- inspects(p, a), location(a, nu), latest(p, nu, q), stores(q, b);
    uses(a, p) <-- inspects(p, a);

    // T-Let, for the paper's T-Let-1 and T-Let-2: x is bound at a, and the result has the body's type.
    matched(x, a), flows(a, x) <-- occurrence(_, ?Let(x, a, _)), done(a);
    flows(body, p) <-- done(p), occurrence(p, ?Let(_, _, body));

    // T-Case: the union of the arms' types, with the δ of the scrutinee and of each part that is tested.
    matched(pattern, s), flows(s, pattern), begins(body, s) <-- occurrence(p, ?Case(s)), done(s), arm(p, pattern, body);
    before(body, p), flows(body, p), uses(s, p) <-- done(body), arm(p, _, body), occurrence(p, ?Case(s));
    uses(l, p) <-- done(p), occurrence(p, ?Case(s)), matched(l, s), literal(l);

    // T-Ref: a new internal variable, which is bound here.
    value(p, p), kappa(p, p), binds(p, p), stores(p, a) <-- done(p), occurrence(p, ?Ref(a));

    // T-Ref-write: binds each internal variable that the target may be. The result has the target's δ.
    binds(nu, p), stores(p, b), uses(a, p) <-- done(p), occurrence(p, ?Write(a, b)), location(a, nu);

    // T-Ref-read: the δ of the operand, the atom nu^p, and each reaching binding with its type.
    /// `reaches(p, nu, q)`: the read `p` may see the binding `nu^q`.
    relation reaches(Point, Element, Point);
    uses(a, p), depends(p, nu, p) <-- done(p), occurrence(p, ?Read(a)), location(a, nu);
    reaches(p, nu, q) <-- latest(p, nu, q), occurrence(p, ?Read(a)), location(a, nu);
    flows(b, p), depends(p, nu, q) <-- reaches(p, nu, q), stores(q, b);

    // T-Tuple: each part keeps its own type. What is reported for a tuple includes the δ of its parts.
    /// `contains(p, a)`: the value of `a` may be a part, at any depth, of the value of `p`.
    relation contains(Point, Point);
    value(p, p) <-- done(p), occurrence(p, ?Tuple(..));
    contains(p, a) <-- value(p, tuple), part(tuple, _, a);
    contains(p, b) <-- contains(p, a), contains(a, b);

    // T-Pattern: a part of a tuple pattern has the type of that part of the tuple, and the tuple's δ.
    matched(inner, s), uses(whole, inner) <-- matched(whole, s), part(whole, _, inner);
    flows(a, inner) <-- matched(whole, _), value(whole, tuple), part(whole, i, inner), part(tuple, i, a);
}
