//! A function's summary, read as a type scheme. [`Schemes::of`] is the way in.
//!
//! `λr. (!r)` has the scheme `∀δ1 κ1 δ2 κ2. (δ1, κ1) → (δ1 ∪ δ2 ∪ {r^1}, κ2)`, with the clause that it
//! reads `κ1`, giving `(δ2, κ2)`. Each slot that a caller fills gets a pair of variables. Each slot
//! that the function fills gets the variables and the atoms that a backward search finds from it.

mod names;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::types::{NamedAtom, Typing};
use crate::groups::{equal_range, sorted};
use crate::infer::Inference;
use crate::infer::link::{Direction, Placed};
use crate::infer::summary::{Allocation, Operation, Port, Slot, Summary};
use crate::infer::terms::{Access, Edge, Member, Node};
use crate::ir::{FunctionId, Point, Syntax, VariableId};
use names::{MemberNames, SlotNames};

/// `(δ, κ)`, each as a union.
#[derive(Default, Serialize)]
pub struct OpenType {
    /// The parts of δ that are not known here, such as `δ1`.
    pub variables: Vec<String>,
    pub depends: Vec<NamedAtom>,
    /// What the value may be: a variable such as `κ1`, or something that the function makes.
    pub kappa: Vec<String>,
}

#[derive(Serialize)]
pub struct Named {
    pub name: String,
    #[serde(flatten)]
    pub r#type: OpenType,
}

/// Something that the function makes, or leaves for its caller to carry out.
#[derive(Default, Serialize)]
pub struct Clause {
    /// `makes`, `reads`, `writes`, `calls` and so on.
    pub action: &'static str,
    pub target: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub member: Option<String>,
    /// The members of what it makes, the value that it writes, or the arguments of its call.
    pub operands: Vec<Named>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gives: Option<OpenType>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub throws: Option<OpenType>,
    /// Where it is written, unless that is in several places.
    #[serde(skip)]
    pub origin: Option<Point>,
}

#[derive(Serialize)]
pub struct Scheme {
    #[serde(skip)]
    pub abstraction: Point,
    /// The variable that the abstraction is bound to, if it is.
    pub name: Option<String>,
    pub quantified: Vec<String>,
    pub parameters: Vec<Named>,
    pub captured: Vec<Named>,
    pub result: OpenType,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub throws: Option<OpenType>,
    pub clauses: Vec<Clause>,
    /// Whether it is too large to be instantiated for each call.
    pub is_shared: bool,
}

pub struct Schemes<'a> {
    inference: &'a Inference<'a>,
    pub typing: Typing<'a>,
    members: MemberNames<'a>,
    /// The variable that each abstraction is bound to.
    binders: FxHashMap<Point, VariableId>,
    /// Each function's nodes for global variables, and the top level's, at which a search stops.
    uses_of_globals: FxHashMap<Node, VariableId>,
    globals: FixedBitSet,
}

/// A function has a scheme even if nothing calls it, so this links in the frames of all.
pub fn link_every_function(inference: &mut Inference) {
    let summaries = inference.linked.shared.summaries.iter().enumerate();
    let solved = summaries.filter(|it| it.1.get().is_some()).map(|it| (FunctionId::new(it.0),));
    inference.linked.keep_live(&solved.collect::<Vec<_>>(), &[]);
}

impl<'a> Schemes<'a> {
    pub fn new(inference: &'a Inference<'a>) -> Self {
        let (linked, program) = (&inference.linked, inference.program());
        let layout = &linked.shared.layout;
        let variables = (0..program.variable_count()).rev().map(VariableId::new);
        let variables = variables.filter(|&it| program.variable(it).site.is_some());
        let binders = variables.clone().filter_map(|it| Some((layout.binder(it).definition?, it)));
        let data = variables.filter(|&it| !layout.is_function(it.into()));
        let data: FxHashMap<_, _> = data.filter_map(|it| Some((inference.node(it)?, it))).collect();
        let uses = linked.global_variables();
        Self {
            inference,
            typing: Typing::new(inference, inference.results()),
            members: MemberNames::new(layout),
            binders: binders.collect(),
            globals: uses.clone().map(|it| it.1.index()).collect(),
            uses_of_globals: uses.filter_map(|it| Some((it.0, *data.get(&it.1)?))).collect(),
        }
    }

    pub fn of(&self, function: FunctionId) -> Scheme {
        let (linked, program) = (&self.inference.linked, self.typing.program);
        let summary = linked.shared.summary(function);
        let slots = (0..summary.slots.len()).map(Slot::new);
        let inputs: Vec<_> =
            slots.filter(|it| summary.slots[it.index()].port == Port::In).collect();
        let mut closed = self.globals.clone();
        closed.extend(inputs.iter().flat_map(|&it| linked.copies(function, it)).map(Node::index));
        let names = SlotNames::new(&self.typing, summary);
        let reader =
            Reader { schemes: self, frame: linked.frame(function), summary, names, inputs, closed };

        let definition = program.function(function);
        let named = |(variable, slot)| Named {
            name: names::of_variable(&self.typing, variable),
            r#type: reader.input(slot),
        };
        let parameters = definition.parameters.iter().map(|it| it.variable);
        let made = summary.allocations.iter().map(|it| reader.allocation(it));
        let deferred = summary.operations.iter().filter_map(|it| reader.operation(it));
        let name = self.binders.get(&definition.point);
        Scheme {
            abstraction: definition.point,
            name: name.map(|&it| names::of_variable(&self.typing, it)),
            parameters: parameters.zip(summary.parameters.iter().copied()).map(named).collect(),
            captured: summary.captured.iter().copied().map(named).collect(),
            result: reader.output(Slot::RESULT),
            throws: (reader.has_exceptions() && !summary.raises.is_empty())
                .then(|| reader.output(Slot::THROWN)),
            clauses: made.chain(deferred).collect(),
            is_shared: summary.is_large(),
            quantified: reader.names.quantified,
        }
    }
}

/// Reads the types of one summary's slots.
struct Reader<'a> {
    schemes: &'a Schemes<'a>,
    frame: Placed<'a>,
    summary: &'a Summary,
    names: SlotNames,
    inputs: Vec<Slot>,
    /// The nodes outside the function at which its inputs arise.
    closed: FixedBitSet,
}

impl Reader<'_> {
    fn has_exceptions(&self) -> bool {
        self.schemes.typing.program.syntax == Syntax::Rescript
    }

    fn input(&self, slot: Slot) -> OpenType {
        let variables = self.names.delta(slot).to_vec();
        OpenType { variables, depends: Vec::new(), kappa: self.names.kappa(slot) }
    }

    fn output(&self, slot: Slot) -> OpenType {
        let Schemes { inference, typing, uses_of_globals, .. } = self.schemes;
        let graph = inference.linked.graph(Direction::Backward).view(Edge::is_in_delta);
        let search = inference.search(&graph.without(&self.closed), &[self.frame.formal(slot)]);
        let reached = sorted(search.reached.iter().map(|it| it.0.node()));
        let is_reached =
            |it: &&Slot| !equal_range(&reached, self.frame.formal(**it), |&it| it).is_empty();
        let inputs = self.inputs.iter().filter(is_reached).flat_map(|&it| self.names.delta(it));
        let globals = reached.iter().filter_map(|node| uses_of_globals.get(node));
        let globals = globals.map(|&it| format!("δ({})", names::of_variable(typing, it)));
        let atoms = reached.iter().flat_map(|&node| typing.results.own_atoms(node));
        OpenType {
            variables: names::in_order(inputs.cloned().chain(globals)),
            depends: typing.atoms(sorted(atoms.map(|(at, it)| (at, it.in_any_call())))),
            kappa: self.names.kappa(slot),
        }
    }

    fn operand(&self, name: &str, slot: Option<Slot>) -> Named {
        Named { name: name.to_owned(), r#type: slot.map(|it| self.output(it)).unwrap_or_default() }
    }

    fn allocation(&self, allocation: &Allocation) -> Clause {
        let parts = equal_range(&self.summary.parts, allocation.slot, |it| it.value).iter();
        let parts = parts.filter_map(|part| {
            let name = self.schemes.members.name(&self.schemes.typing, part.member);
            part.from.map(|from| self.operand(&name, Some(from)))
        });
        let knowledge = allocation.channel.map(|it| self.operand("knows", Some(it.0)));
        Clause {
            action: "makes",
            target: self.names.kappa(allocation.slot),
            operands: parts.chain(knowledge).collect(),
            origin: allocation.origin,
            ..Clause::default()
        }
    }

    /// An operation that only looks inside a value has no clause, since its result is `inside(κ)`.
    fn operation(&self, operation: &Operation) -> Option<Clause> {
        let (action, member) = match operation.access {
            Access::Inspect | Access::Scalar | Access::Contents => return None,
            Access::Read(member) => ("reads", Some(member)),
            Access::Write(member) => ("writes", Some(member)),
            Access::Call => ("calls", None),
            Access::Await => ("awaits", None),
            Access::Spread => ("spreads", None),
            Access::Expose => ("exposes", None),
            Access::Export => ("exports", None),
            Access::Retain => ("retains", None),
            Access::Show => ("shows", None),
        };
        let arguments = operation.arguments.iter().map(|&it| self.operand("", Some(it)));
        let others = [("key", operation.key), ("", operation.value)].into_iter();
        let others = others.filter(|it| it.1.is_some()).map(|it| self.operand(it.0, it.1));
        let into = operation.into.map(|it| Named { name: "into".into(), r#type: self.input(it) });
        let member = member.filter(|&it| it != Member::CONTENTS);
        Some(Clause {
            action,
            target: self.names.kappa(operation.target),
            member: member.map(|it| self.schemes.members.name(&self.schemes.typing, it)),
            operands: arguments.chain(others).chain(into).collect(),
            gives: names::gives_value(operation).then(|| self.input(operation.result)),
            throws: operation.thrown.filter(|_| self.has_exceptions()).map(|it| self.input(it)),
            origin: operation.origin,
        })
    }
}
