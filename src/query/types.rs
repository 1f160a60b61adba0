//! The paper's types, by name: `(δ, κ)`, or `T₁ → T₂` for what may be an abstraction.

use serde::Serialize;

use crate::groups::sorted;
use crate::infer::terms::{Made, Mention};
use crate::infer::{Inference, Names, Qualified, Results};
use crate::ir::{FunctionId, Point, Program};

/// Arrows below this depth, and past this many for one value, are left out.
const MAX_ARROW_DEPTH: usize = 4;
const MAX_ARROWS: usize = 3;

/// `element^at`.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct NamedAtom {
    pub element: String,
    pub at: u32,
    #[serde(skip)]
    pub point: Point,
}

#[derive(Serialize)]
pub struct Type {
    pub depends: Vec<NamedAtom>,
    pub kappa: Vec<String>,
    /// One for each abstraction that the value may be.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub arrows: Vec<Arrow>,
    /// Whether there are more arrows than are listed.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub more_arrows: bool,
}

#[derive(Serialize)]
pub struct Arrow {
    /// The abstraction's point.
    pub function: u32,
    pub parameters: Vec<Type>,
    pub result: Type,
}

pub struct Typing<'a> {
    pub program: &'a Program,
    pub results: Results<'a>,
    pub names: Names<'a>,
    inference: &'a Inference<'a>,
}

impl<'a> Typing<'a> {
    pub fn new(inference: &'a Inference<'a>, results: Results<'a>) -> Self {
        let (program, names) = (inference.program(), results.names());
        Self { program, results, names, inference }
    }

    pub fn of(&self, mention: Mention) -> Type {
        self.to_depth(mention, MAX_ARROW_DEPTH)
    }

    /// The type without its arrows.
    pub fn base(&self, mention: Mention) -> Type {
        self.to_depth(mention, 0)
    }

    /// The user's abstractions that it may evaluate to.
    pub fn functions(&self, mention: Mention) -> Vec<FunctionId> {
        let linked = &self.inference.linked;
        let values =
            self.inference.node(mention).map_or(Vec::new(), |it| linked.concrete_values(it));
        sorted(values.iter().filter_map(|&value| match linked.made(value) {
            Made::Closure(function) if !self.program.is_hidden(function) => Some(function),
            _ => None,
        }))
    }

    fn to_depth(&self, mention: Mention, depth: usize) -> Type {
        let functions = self.functions(mention);
        let listed = functions.iter().take(if depth == 0 { 0 } else { MAX_ARROWS });
        let arrows = listed.map(|&function| {
            let function = self.program.function(function);
            let below = |mention| self.to_depth(mention, depth - 1);
            Arrow {
                function: self.program.label(function.point),
                parameters: function
                    .parameters
                    .iter()
                    .map(|it| below(it.variable.into()))
                    .collect(),
                result: below(function.body.into()),
            }
        });
        let arrows: Vec<_> = arrows.collect();
        Type {
            depends: self.atoms(self.results.delta(mention)),
            kappa: self.elements(self.results.aliases(mention)),
            more_arrows: arrows.len() < functions.len(),
            arrows,
        }
    }

    /// In the order of their points.
    pub fn atoms(&self, atoms: Vec<(Point, Qualified)>) -> Vec<NamedAtom> {
        let mut atoms: Vec<_> = (atoms.into_iter())
            .map(|(point, it)| NamedAtom {
                element: self.names.name(it),
                at: self.program.label(point),
                point,
            })
            .collect();
        atoms.sort_unstable_by(|a, b| (a.at, &a.element).cmp(&(b.at, &b.element)));
        atoms
    }

    pub fn elements(&self, mut elements: Vec<Qualified>) -> Vec<String> {
        elements.sort_unstable();
        elements.into_iter().map(|element| self.names.name(element)).collect()
    }
}
