//! Random programs of the calculus, built from their types.
//!
//! Each is well typed, matches in every `case`, and ends. Types are mostly taken from what is in
//! scope, so that values meet: references get aliases, and functions get called again.

use fastrand::Rng;

use super::scope::{Rank, Route, Scope, Step, Type};
use super::term::{Head, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Fragment {
    /// The paper's fragment: each abstraction is used at most once and never stored
    Monomorphic,
    /// Also repeated calls, recursion, and functions in references and tuples
    Full,
}

const MAX_TYPE_DEPTH: usize = 3;
/// A recursive function recurses only on arguments from 1 to this.
const MAX_RECURSION: u8 = 3;

/// A program of some tens to some hundreds of points.
pub fn random_program(seed: u64, fragment: Fragment) -> Term {
    let mut rng = Rng::with_seed(seed);
    let full = fragment == Fragment::Full;
    let has_helpers = full && rng.u8(..4) == 0;
    let statements = rng.usize(3..=12);
    let caller = Caller { rank: Rank::MAX, recursions: Vec::new() };
    let mut generator = Generator { rng, full, has_helpers, scope: Scope::default(), caller };
    let program = generator.program(statements);
    if has_helpers { with_helpers(program) } else { program }
}

/// Binds functions that are polymorphic in their types too.
fn with_helpers(program: Term) -> Term {
    let x = || Term::atom("x");
    let helpers = [("id", x()), ("make", Head::Ref.of([x()])), ("get", Head::Read.of([x()]))];
    helpers.into_iter().fold(program, |rest, (name, body)| {
        Head::Let(name.into()).of([Head::Abstraction("x".into()).of([body]), rest])
    })
}

/// What the body at hand may call.
struct Caller {
    rank: Rank,
    recursions: Vec<Recursion>,
}

/// A call that the ranks forbid, but that ends because a counter falls.
#[derive(Clone)]
struct Recursion {
    callee: Term,
    /// The callee takes this, less one, before its argument. A helper inside it takes none.
    counter: Option<String>,
    parameter: Type,
    result: Type,
}

/// A `let` that waits for its body.
type Binding = (Head, Term);

fn enclose(bindings: Vec<Binding>, body: Term) -> Term {
    bindings.into_iter().rfold(body, |body, (head, bound)| head.of([bound, body]))
}

/// Each `size` is a rough number of points to spend. At 0 nothing is called or written.
struct Generator {
    rng: Rng,
    full: bool,
    has_helpers: bool,
    scope: Scope,
    caller: Caller,
}

impl Generator {
    /// Starts with numbers and cells, so that there are atoms to tell apart.
    fn program(&mut self, statements: usize) -> Term {
        let mut bindings = Vec::new();
        for of in [Type::Int, Type::Int.reference()] {
            for _ in 0..self.rng.u8(1..=3) {
                let bound = self.make(&of, 0);
                bindings.push((Head::Let(self.scope.declare(&of)), bound));
            }
        }
        enclose(bindings, self.block(statements, &Type::Int, 8))
    }

    fn term(&mut self, wanted: &Type, size: usize) -> Term {
        // The fragment cannot follow a function into one of several callees.
        let may_branch = self.full || !wanted.takes_function();
        match self.rng.u8(..20) {
            _ if wanted.is_function() && size > 4 => self.make(wanted, size),
            0..10 if size > 4 => {
                let statements = self.rng.usize(1..=size / 3);
                self.block(statements, wanted, size / 2)
            }
            10..14 if size > 2 && may_branch => self.case(wanted, size),
            14..17 if size > 0 && self.has_helpers => self.call_helper(wanted, size),
            _ => {
                let reuses = self.rng.u8(..10) < if size > 2 { 4 } else { 9 };
                let route = self.route(size, |route| reuses && route.gives.fits(wanted));
                match route {
                    Some(route) => self.follow(route, size),
                    None => self.make(wanted, size),
                }
            }
        }
    }

    fn block(&mut self, statements: usize, wanted: &Type, size: usize) -> Term {
        let mark = self.scope.mark();
        let mut bindings = Vec::new();
        // The variables that hold a function which should still be called.
        let mut due: Vec<String> = Vec::new();
        for left in (0..statements).rev() {
            let binding = self.statement(size);
            if let Head::Let(name) = &binding.0 {
                let calls = if self.full { self.pick(&[0, 1, 2, 2, 3]) } else { 1 };
                due.extend(std::iter::repeat_n(name.clone(), calls.min(size / 2)));
            }
            bindings.push(binding);
            while let Some(name) = due.pop_if(|_| left == 0 || self.rng.bool()) {
                let call = self.use_route(size, |route| route.calls > 0 && route.variable == name);
                bindings.extend(call.map(|(bound, of)| self.bind(bound, &of)));
            }
        }
        let last = self.term(wanted, size / 2);
        self.scope.restore(mark);
        enclose(bindings, last)
    }

    fn statement(&mut self, size: usize) -> Binding {
        let small = size.min(3);
        let made = match self.rng.u8(..20) {
            0..10 if !self.caller.recursions.is_empty() => Some(self.recursive_call(small)),
            0..6 => self.write(small).map(|write| (write, Type::Unit)),
            6 | 7 => self.use_route(size, |route| route.calls > 0),
            8 => self.use_route(size, |route| matches!(route.steps.last(), Some(Step::Read))),
            9 | 10 => self
                .route(size, |route| route.gives.is_reference())
                .map(|route| (self.term(&route.gives, small), route.gives)),
            11..13 if size > 2 => Some((self.case(&Type::Unit, size), Type::Unit)),
            13 if self.full && size > 4 => return self.recursive_function(size),
            _ => None,
        };
        let (bound, of) = made.unwrap_or_else(|| {
            let of = self.new_type();
            (self.make(&of, if of.is_function() { size } else { small }), of)
        });
        self.bind(bound, &of)
    }

    fn bind(&mut self, bound: Term, of: &Type) -> Binding {
        let is_named = *of != Type::Unit || self.rng.u8(..4) == 0;
        (Head::Let(if is_named { self.scope.declare(of) } else { "_".into() }), bound)
    }

    fn use_route(&mut self, size: usize, suits: impl Fn(&Route) -> bool) -> Option<(Term, Type)> {
        let route = self.route(size, suits)?;
        Some((self.follow(route.clone(), size.min(3)), route.gives))
    }

    /// A term whose own form gives it the type.
    fn make(&mut self, wanted: &Type, size: usize) -> Term {
        let half = size / 2;
        match wanted {
            Type::Int if half > 0 => {
                let operator = self.pick(&["PLUS", "PLUS", "MINUS", "TIMES"]);
                self.operation(operator, &Type::Int, half)
            }
            Type::Int => Term::atom(self.rng.u8(..=MAX_RECURSION)),
            Type::Bool if size > 0 => self.condition(half),
            Type::Bool => Term::atom(self.rng.bool()),
            Type::Unit => self.write(size).unwrap_or_else(|| Term::atom("()")),
            Type::Reference(contents) => Head::Ref.of([self.term(contents, half)]),
            Type::Tuple(parts) => {
                Head::Tuple.of(parts.iter().map(|part| self.term(part, half)).collect::<Vec<_>>())
            }
            Type::Function { parameter, result, rank } => {
                let caller = Caller { rank: *rank, recursions: Vec::new() };
                self.abstraction(parameter, result, caller, size.saturating_sub(1))
            }
        }
    }

    fn condition(&mut self, size: usize) -> Term {
        let compared = self.known_type();
        let (operators, operand): (&[_], _) = match self.rng.u8(..10) {
            0 => (&["AND", "OR"], Type::Bool),
            1 if self.full && compared.rank() == 0 => (&["EQUAL", "NEQUAL"], compared),
            _ => (&["EQUAL", "NEQUAL", "LESS", "GREATER", "LEQ", "GEQ"], Type::Int),
        };
        let operator = self.pick(operators);
        self.operation(operator, &operand, size)
    }

    fn operation(&mut self, operator: &'static str, operand: &Type, size: usize) -> Term {
        Head::Operation(operator).of([self.term(operand, size), self.term(operand, size)])
    }

    fn abstraction(
        &mut self,
        parameter: &Type,
        result: &Type,
        caller: Caller,
        size: usize,
    ) -> Term {
        self.inside(caller, |this| {
            Head::Abstraction(this.scope.declare(parameter)).of([this.term(result, size)])
        })
    }

    fn inside(&mut self, caller: Caller, make: impl FnOnce(&mut Self) -> Term) -> Term {
        let mark = self.scope.mark();
        let outer = std::mem::replace(&mut self.caller, caller);
        let term = make(self);
        self.caller = outer;
        self.scope.restore(mark);
        term
    }

    fn write(&mut self, size: usize) -> Option<Term> {
        let size = size.checked_sub(1)?;
        let route = self.route(size, |route| route.gives.is_reference())?;
        let Type::Reference(contents) = route.gives.clone() else { return None };
        let target = match self.rng.u8(..6) {
            0 if size > 0 => self.case(&route.gives, size),
            _ => self.follow(route, size),
        };
        Some(Head::Write.of([target, self.term(&contents, size)]))
    }

    fn call_helper(&mut self, wanted: &Type, size: usize) -> Term {
        let (helper, parameter) = match wanted {
            Type::Reference(contents) if self.rng.bool() => ("make", (**contents).clone()),
            _ if self.rng.bool() => ("get", wanted.clone().reference()),
            _ => ("id", wanted.clone()),
        };
        Head::Application.of([Term::atom(helper), self.term(&parameter, size / 2)])
    }

    fn case(&mut self, wanted: &Type, size: usize) -> Term {
        let tested = match self.rng.u8(..8) {
            0..4 => Type::Bool,
            4 | 5 => Type::Int,
            6 => Type::Tuple(vec![Type::Int, self.storable_type()]),
            _ => self.storable_type(),
        };
        let mut operands = vec![self.term(&tested, size.min(4) / 2)];
        let mut patterns = Vec::new();
        let arms = if tested == Type::Bool { 2 } else { self.rng.usize(1..=3) };
        for arm in 1..=arms {
            let mark = self.scope.mark();
            patterns.push(match tested {
                Type::Bool => (arm == 1).to_string(),
                _ => self.pattern(&tested, arm < arms),
            });
            operands.push(self.term(wanted, size * 2 / 3));
            self.scope.restore(mark);
        }
        Head::Case(patterns).of(operands)
    }

    fn pattern(&mut self, tested: &Type, may_fail: bool) -> String {
        match tested {
            Type::Int if may_fail && self.rng.u8(..8) > 0 => self.rng.u8(..3).to_string(),
            Type::Bool if may_fail => self.rng.bool().to_string(),
            Type::Tuple(parts) if self.rng.u8(..8) > 0 => {
                let parts: Vec<_> = parts.iter().map(|part| self.pattern(part, may_fail)).collect();
                format!("({})", parts.join(", "))
            }
            _ if self.rng.u8(..4) == 0 => "_".into(),
            _ => self.scope.declare(tested),
        }
    }

    /// A function of a counter and an argument that calls itself, by name or through a reference.
    fn recursive_function(&mut self, size: usize) -> Binding {
        let (parameter, result) = (self.known_type(), self.known_type());
        let rank = self.rank_above(&parameter);
        let name = self.scope.fresh("self");
        let through_reference = self.rng.u8(..4) == 0;
        let own = Term::atom(&name);
        let callee = if through_reference { Head::Read.of([own.clone()]) } else { own.clone() };
        let call = Recursion {
            callee: callee.clone(),
            counter: None,
            parameter: parameter.clone(),
            result: result.clone(),
        };
        let caller = Caller { rank, recursions: Vec::new() };
        let function = self.inside(caller, |this| this.recursive_abstraction(call, size));
        let parameter = Type::Tuple(vec![Type::Int, parameter]).into();
        let of = Type::Function { parameter, result: result.into(), rank };
        let bound = if through_reference {
            let cell = Head::Ref.of([self.make(&of, 0)]);
            let tied = Head::Let("_".into()).of([Head::Write.of([own, function]), callee]);
            Head::Let(name).of([cell, tied])
        } else {
            Head::LetRec(name).of([function, callee])
        };
        (Head::Let(self.scope.declare(&of)), bound)
    }

    fn recursive_abstraction(&mut self, call: Recursion, size: usize) -> Term {
        let pair = self.scope.fresh("t");
        let counter = self.scope.declare(&Type::Int);
        let pattern = format!("({counter}, {})", self.scope.declare(&call.parameter));
        let compare = |operator, bound: u8| {
            Head::Operation(operator).of([Term::atom(&counter), Term::atom(bound)])
        };
        let ends =
            Head::Operation("OR").of([compare("LESS", 1), compare("GREATER", MAX_RECURSION)]);
        let base = self.term(&call.result, 2);
        let step = self.recursive_step(Recursion { counter: Some(counter), ..call }, size);
        let body = Head::Case(vec!["true".into(), "false".into()]).of([ends, base, step]);
        Head::Abstraction(pair.clone()).of([Head::Case(vec![pattern]).of([Term::atom(pair), body])])
    }

    /// At times the recursion is mutual: it goes through a local helper.
    fn recursive_step(&mut self, call: Recursion, size: usize) -> Term {
        let statements = self.rng.usize(2..=4);
        if self.rng.u8(..4) > 0 {
            self.caller.recursions.push(call.clone());
            return self.block(statements, &call.result, size / 2);
        }
        let caller = Caller { rank: self.caller.rank, recursions: vec![call.clone()] };
        let helper = self.abstraction(&call.parameter, &call.result, caller, size - 1);
        let name = self.scope.fresh("again");
        let result = call.result.clone();
        self.caller.recursions.push(Recursion { callee: Term::atom(&name), counter: None, ..call });
        Head::Let(name).of([helper, self.block(statements, &result, size / 2)])
    }

    fn recursive_call(&mut self, size: usize) -> (Term, Type) {
        let index = self.rng.usize(..self.caller.recursions.len());
        let Recursion { callee, counter, parameter, result } =
            self.caller.recursions[index].clone();
        let mut argument = self.term(&parameter, size / 2);
        if let Some(counter) = counter {
            let less = Head::Operation("MINUS").of([Term::atom(counter), Term::atom(1)]);
            argument = Head::Tuple.of([less, argument]);
        }
        (Head::Application.of([callee, argument]), result)
    }

    /// Prefers recent variables, so that parameters and new values get used.
    fn route(&mut self, size: usize, suits: impl Fn(&Route) -> bool) -> Option<Route> {
        let rank = if size == 0 { 1 } else { self.caller.rank };
        let routes = self.scope.routes().filter(|route| route.calls < rank && suits(route));
        let routes: Vec<_> = routes.collect();
        let last = routes.len().checked_sub(1)?;
        Some(routes[self.rng.usize(..=last).max(self.rng.usize(..=last))].clone())
    }

    fn follow(&mut self, route: Route, size: usize) -> Term {
        if !self.full {
            self.scope.use_up(&route.variable);
        }
        route.steps.into_iter().fold(Term::atom(route.variable), |term, step| match step {
            Step::Read => Head::Read.of([term]),
            Step::Call { parameter } => {
                let size = if parameter.is_function() { size - 1 } else { size / 2 };
                Head::Application.of([term, self.term(&parameter, size)])
            }
            Step::Part { index, count } => {
                let name = self.scope.fresh("p");
                let mut patterns = vec!["_"; count];
                patterns[index] = &name;
                let pattern = format!("({})", patterns.join(", "));
                Head::Case(vec![pattern]).of([term, Term::atom(name)])
            }
        })
    }

    fn new_type(&mut self) -> Type {
        match self.rng.u8(..10) {
            0 | 1 => Type::Int,
            2..5 => self.storable_type().reference(),
            5 => Type::Tuple((0..self.rng.usize(2..=3)).map(|_| self.storable_type()).collect()),
            _ => self.function_type(),
        }
    }

    fn function_type(&mut self) -> Type {
        let parameter = self.known_type();
        let result = match self.rng.u8(..10) {
            0 | 1 => Type::Unit,
            2 => parameter.clone(),
            3 => self.function_type(),
            _ => self.known_type(),
        };
        let rank = self.rank_above(&parameter);
        Type::Function { parameter: parameter.into(), result: result.into(), rank }
    }

    /// A rank from which the parameter can be called.
    fn rank_above(&mut self, parameter: &Type) -> Rank {
        parameter.rank() + self.rng.u8(1..=3)
    }

    /// Mostly the type of something in scope.
    fn known_type(&mut self) -> Type {
        let suits =
            |route: &Route| route.gives != Type::Unit && route.gives.depth() < MAX_TYPE_DEPTH;
        match self.route(1, suits) {
            Some(route) if self.rng.u8(..5) > 0 => route.gives,
            _ if self.rng.u8(..4) == 0 => Type::Int.reference(),
            _ => Type::Int,
        }
    }

    /// A type for the contents of a reference or a tuple.
    fn storable_type(&mut self) -> Type {
        Some(self.known_type()).filter(|of| self.full || !of.is_function()).unwrap_or(Type::Int)
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }
}
