//! A finished core program and what can be looked up in it.

use lasso::Rodeo;

use super::{Argument, ForeignId, Form, FunctionId, Operator, Point, Symbol, VariableId};
use crate::source::{Site, Sources};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    Calculus,
    Rescript,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: Symbol,
    /// `None` for a variable of a model or one that lowering made up. It is in no result.
    pub site: Option<Site>,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub parameters: Box<[Parameter]>,
    pub body: Point,
    /// A call runs the body up to its first `await` and gives a promise, with the `D` of the
    /// function. The promise keeps the body's value or exception as an immutable part.
    pub is_async: bool,
    /// The abstraction's point; for the top level, the root.
    pub point: Point,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Parameter {
    pub label: Option<Symbol>,
    pub variable: VariableId,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Foreign {
    /// As the summary of unknown names shows it.
    pub name: Symbol,
    /// The labels of the declared parameters, and whether each has a type without parts.
    /// Such an argument gives its `D` and is not exposed.
    pub parameters: Box<[(Option<Symbol>, bool)]>,
    /// Whether a call is declared to give a value without parts, which is then not opaque.
    pub scalar_result: bool,
}

/// What [`Builder::finish`](super::Builder::finish) works out for each point.
#[derive(Clone, Copy, Debug)]
pub(super) struct Placement {
    pub owner: FunctionId,
    pub shown_as: Option<Point>,
    pub unordered: bool,
}

/// A tree of occurrences under [`Program::root`].
///
/// A point with no site is *hidden*: it belongs to a model, or is glue that lowering added. No
/// result names one. A variable that the top level binds outside any loop stays in scope for the
/// rest of the run, which is how one file uses another's; read before it is bound, it is unit.
pub struct Program {
    pub sources: Sources,
    pub syntax: Syntax,
    pub(super) names: Rodeo<Symbol, rustc_hash::FxBuildHasher>,
    pub(super) forms: Vec<Form>,
    pub(super) sites: Vec<Option<Site>>,
    pub(super) labels: Vec<u32>,
    pub(super) placements: Vec<Placement>,
    pub(super) post_order: Vec<Point>,
    pub(super) variables: Vec<Variable>,
    pub(super) functions: Vec<Function>,
    pub(super) foreigns: Vec<Foreign>,
    /// What the front end had to leave out, or found ambiguous.
    pub(crate) warnings: Vec<String>,
    /// The files that could not be read or parsed, whose modules are unknown code.
    pub(crate) unread_files: Vec<String>,
    pub(super) hints: rustc_hash::FxHashMap<Point, super::Hint>,
    pub(super) paths: Vec<(Symbol, VariableId)>,
    pub(crate) javascript: super::JsNames,
}

impl Program {
    pub fn root(&self) -> Point {
        self.function(FunctionId::TOP_LEVEL).body
    }

    /// One more than the largest index of a point.
    pub fn point_count(&self) -> usize {
        self.forms.len()
    }

    pub fn variable_count(&self) -> usize {
        self.variables.len()
    }

    pub fn function_count(&self) -> usize {
        self.functions.len()
    }

    /// Every point, each after its operands and an abstraction after its body.
    pub fn points(&self) -> &[Point] {
        &self.post_order
    }

    /// The points that are not hidden, in the order of [`Program::points`].
    pub fn visible_points(&self) -> impl Iterator<Item = Point> + '_ {
        self.post_order.iter().copied().filter(|&point| self.site(point).is_some())
    }

    pub fn form(&self, point: Point) -> &Form {
        &self.forms[point.index()]
    }

    pub fn site(&self, point: Point) -> Option<Site> {
        self.sites[point.index()]
    }

    /// The number by which users know a visible point.
    pub fn label(&self, point: Point) -> u32 {
        self.labels[point.index()]
    }

    /// The function in whose body the point lies.
    pub fn owner(&self, point: Point) -> FunctionId {
        self.placements[point.index()].owner
    }

    /// The point that results name for what happens at `point`: the nearest visible one around it.
    ///
    /// Inside a hidden function it is `None`, and results name that call's *origin*: what they name
    /// for the application that called it or, if unknown code or the outside did, for the
    /// abstraction when it was evaluated.
    pub fn shown_as(&self, point: Point) -> Option<Point> {
        self.placements[point.index()].shown_as
    }

    /// Whether the operands may run in any order. ReScript promises none, and this is set where
    /// the order could matter.
    pub fn is_unordered(&self, point: Point) -> bool {
        self.placements[point.index()].unordered
    }

    /// Whether the operation can throw. The exception has the `D` that its value would have had.
    pub fn may_throw(&self, operator: Operator) -> bool {
        match operator {
            Operator::Builtin(name) => matches!(self.text(name), "/" | "%" | "mayThrow"),
            Operator::Decoder(_) => true,
            _ => false,
        }
    }

    pub(crate) fn hint(&self, point: Point) -> Option<super::Hint> {
        self.hints.get(&point).copied()
    }

    pub fn variable(&self, variable: VariableId) -> &Variable {
        &self.variables[variable.index()]
    }

    pub fn function(&self, function: FunctionId) -> &Function {
        &self.functions[function.index()]
    }

    pub fn is_hidden(&self, function: FunctionId) -> bool {
        self.site(self.function(function).point).is_none()
    }

    pub fn foreign(&self, foreign: ForeignId) -> &Foreign {
        &self.foreigns[foreign.index()]
    }

    pub fn text(&self, symbol: Symbol) -> &str {
        self.names.resolve(&symbol)
    }

    pub fn symbol(&self, text: &str) -> Option<Symbol> {
        self.names.get(text)
    }

    /// The qualified names of variables, such as `Config.apiKey`. One variable can have several.
    pub fn paths(&self) -> &[(Symbol, VariableId)] {
        &self.paths
    }

    /// The argument for a function's `index`th parameter: by label, or else by position among
    /// those without one.
    pub fn argument_for(
        &self,
        function: FunctionId,
        index: usize,
        arguments: &[Argument],
    ) -> Option<usize> {
        let labels = self.function(function).parameters.iter().map(|parameter| parameter.label);
        counterpart(labels, index, arguments.iter().map(|argument| argument.label))
    }

    /// Whether a foreign function declares its `index`th argument to have no parts.
    pub fn is_scalar_argument(
        &self,
        foreign: ForeignId,
        index: usize,
        arguments: &[Argument],
    ) -> bool {
        let declared = &self.foreign(foreign).parameters;
        let labels = arguments.iter().map(|argument| argument.label);
        counterpart(labels, index, declared.iter().map(|&(label, _)| label))
            .is_some_and(|parameter| declared[parameter].1)
    }
}

/// The position in `others` that has the same label as `labels[index]`, equally often before it.
fn counterpart(
    mut labels: impl Iterator<Item = Option<Symbol>> + Clone,
    index: usize,
    others: impl Iterator<Item = Option<Symbol>>,
) -> Option<usize> {
    let earlier = labels.clone().take(index);
    let label = labels.nth(index)?;
    let rank = earlier.filter(|&other| other == label).count();
    others.enumerate().filter(|&(_, other)| other == label).nth(rank).map(|(position, _)| position)
}
