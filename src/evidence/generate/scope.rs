//! The types of generated terms, and the values that can be got from the variables in scope.

/// A function may call only functions of a lower rank, so that even one kept in a reference cannot
/// come to call itself.
pub type Rank = u8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    Int,
    Bool,
    Unit,
    Reference(Box<Type>),
    Tuple(Vec<Type>),
    Function { parameter: Box<Type>, result: Box<Type>, rank: Rank },
}

impl Type {
    pub fn reference(self) -> Self {
        Self::Reference(self.into())
    }

    pub fn is_reference(&self) -> bool {
        matches!(self, Self::Reference(_))
    }

    pub fn is_function(&self) -> bool {
        matches!(self, Self::Function { .. })
    }

    /// Whether a value of this type may stand where one of `wanted` should.
    pub fn fits(&self, wanted: &Self) -> bool {
        self.parts() == wanted.parts()
            && std::mem::discriminant(self) == std::mem::discriminant(wanted)
            && self.rank() <= wanted.rank()
    }

    pub fn depth(&self) -> usize {
        self.parts().into_iter().map(|part| part.depth() + 1).max().unwrap_or(0)
    }

    /// The highest rank of a function in this type, or 0 if it has none.
    pub fn rank(&self) -> Rank {
        match self {
            Self::Function { rank, .. } => *rank,
            _ => self.parts().into_iter().map(Self::rank).max().unwrap_or(0),
        }
    }

    /// Whether this is a function that, now or after more calls, is given a function.
    pub fn takes_function(&self) -> bool {
        matches!(self, Self::Function { parameter, result, .. }
            if parameter.is_function() || result.takes_function())
    }

    fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Int | Self::Bool | Self::Unit => Vec::new(),
            Self::Reference(contents) => vec![contents],
            Self::Tuple(parts) => parts.iter().collect(),
            Self::Function { parameter, result, .. } => vec![parameter, result],
        }
    }
}

#[derive(Clone, Debug)]
pub enum Step {
    Read,
    Call { parameter: Type },
    Part { index: usize, count: usize },
}

/// A way to get a value: a variable, and what is done to it.
#[derive(Clone, Debug)]
pub struct Route {
    pub variable: String,
    pub steps: Vec<Step>,
    pub gives: Type,
    /// The highest rank of a function that it calls, or 0.
    pub calls: Rank,
}

#[derive(Default)]
pub struct Scope {
    /// Oldest first, each with the number of its variable.
    routes: Vec<(usize, Route)>,
    declared: usize,
}

impl Scope {
    /// A name that no other binder has.
    pub fn fresh(&mut self, prefix: &str) -> String {
        self.declared += 1;
        format!("{prefix}{}", self.declared)
    }

    /// Brings a new variable into scope, named after its type.
    pub fn declare(&mut self, of: &Type) -> String {
        let variable = self.fresh(match of {
            Type::Int => "n",
            Type::Bool => "b",
            Type::Unit => "u",
            Type::Reference(_) => "r",
            Type::Tuple(_) => "t",
            Type::Function { .. } => "f",
        });
        let gives = of.clone();
        self.add(Route { variable: variable.clone(), steps: Vec::new(), gives, calls: 0 });
        variable
    }

    pub fn routes(&self) -> impl Iterator<Item = &Route> {
        self.routes.iter().map(|(_, route)| route)
    }

    pub fn mark(&self) -> usize {
        self.declared
    }

    /// Drops the variables declared since the mark.
    pub fn restore(&mut self, mark: usize) {
        self.routes.retain(|&(number, _)| number <= mark);
    }

    /// Drops a variable if it holds a function.
    pub fn use_up(&mut self, variable: &str) {
        if self.routes().any(|route| route.variable == variable && route.gives.is_function()) {
            self.routes.retain(|(_, route)| route.variable != variable);
        }
    }

    fn add(&mut self, route: Route) {
        let onward = match &route.gives {
            Type::Int | Type::Bool | Type::Unit => Vec::new(),
            Type::Reference(contents) => vec![(Step::Read, &**contents, 0)],
            Type::Tuple(parts) => {
                let step = |(index, part)| (Step::Part { index, count: parts.len() }, part, 0);
                parts.iter().enumerate().map(step).collect()
            }
            Type::Function { parameter, result, rank } => {
                vec![(Step::Call { parameter: (**parameter).clone() }, &**result, *rank)]
            }
        };
        for (step, gives, rank) in onward {
            let steps = [route.steps.as_slice(), &[step]].concat();
            let (variable, calls) = (route.variable.clone(), route.calls.max(rank));
            self.add(Route { variable, steps, gives: gives.clone(), calls });
        }
        self.routes.push((self.declared, route));
    }
}
