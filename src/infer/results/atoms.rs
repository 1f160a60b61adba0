//! The atoms and the elements that a node has of its own.

use super::{QualifiedAtom, Results};
use crate::infer::Qualified;
use crate::infer::frame::Identity;
use crate::infer::link::Placed;
use crate::infer::terms::{Cell, Member, Node, Value};
use crate::ir::Form;

impl Results<'_> {
    /// The atoms that δ has for the sake of this node.
    pub fn own_atoms(&self, node: Node) -> Vec<QualifiedAtom> {
        let (linked, program) = (&self.inference.linked, self.inference.program());
        let (frame, node) = linked.locate(node);
        // T-Var: a variable has itself at this point.
        if let Identity::Point(point) = frame.identity(node)
            && let Form::Variable(variable) = *program.form(point)
        {
            let at = program
                .shown_as(point)
                .or(program.shown_as(program.function(frame.function).point));
            let at = at.filter(|_| program.variable(variable).site.is_some());
            return Vec::from_iter(at.map(|at| (at, Qualified::variable(variable))));
        }
        if program.is_hidden(frame.function) {
            return Vec::new();
        }
        // T-Ref-read: a read has each location that it may read, at this point.
        let mut atoms = self.binding_atoms(frame, node);
        let reads = frame.reaches(node);
        if !reads.is_empty() && !matches!(frame.identity(node), Identity::Lookup { .. }) {
            let locations =
                crate::groups::sorted(reads.iter().flat_map(|it| self.locations(frame, it.1)));
            for at in linked.shown(frame, node) {
                atoms.extend(locations.iter().map(|&location| (at, location)));
            }
        }
        atoms
    }

    /// T-Ref, T-Ref-write: a binding has its location, at the point that binds it. A call of a model
    /// has the model's own locations.
    pub(super) fn binding_atoms(&self, frame: Placed, node: Node) -> Vec<QualifiedAtom> {
        let linked = &self.inference.linked;
        match frame.identity(node) {
            Identity::Binding(write, cell) => {
                let locations = self.locations(frame, cell).into_iter();
                if matches!(frame.identity(cell.node()), Identity::Cell(value, _) if value.node() == write)
                {
                    return locations.filter_map(|it| Some((it.site()?, it))).collect();
                }
                let points = linked.shown(frame, write);
                locations
                    .flat_map(|location| points.iter().map(move |&at| (at, location)))
                    .collect()
            }
            Identity::Slot(instance, slot) => {
                let called = frame.solution.instances[instance.index()];
                let is_atom = called
                    .is_some_and(|it| linked.shared.summary(it.function).model_atom == Some(slot));
                let points = if is_atom { linked.shown(frame, node) } else { Vec::new() };
                points.into_iter().map(|site| (site, Qualified::of_model(site))).collect()
            }
            _ => Vec::new(),
        }
    }

    fn locations(&self, frame: Placed, cell: Cell) -> Vec<Qualified> {
        let Identity::Cell(value, member) = frame.identity(cell.node()) else { return Vec::new() };
        self.elements().of(&self.inference.linked, frame.global_value(value), member)
    }

    /// The variable that a node is, if it has a name.
    pub(super) fn own_variable(&self, node: Node) -> Option<Qualified> {
        let Identity::Variable(variable) = self.inference.linked.identity(node) else {
            return None;
        };
        self.inference.program().variable(variable).site.map(|_| Qualified::variable(variable))
    }

    /// The internal variables of a value, if it is final.
    pub(super) fn own_locations(&self, value: Value) -> Vec<Qualified> {
        let linked = &self.inference.linked;
        let (frame, local) = linked.locate(value.node());
        let cells = linked.cells(value).iter().filter(|_| frame.image(Value::at(&local)).is_none());
        let cells =
            cells.flat_map(|&cell| self.locations(frame, Cell::new(linked.locate(cell).1.index())));
        crate::groups::sorted(cells.chain(self.foreign_locations(value)))
    }

    /// The internal variable of final data that unknown code made.
    pub(super) fn foreign_locations(&self, value: Value) -> Vec<Qualified> {
        let linked = &self.inference.linked;
        let (frame, local) = linked.locate(value.node());
        let local = Value::at(&local);
        if linked.is_foreign_data(frame, local) && frame.image(local).is_none() {
            return self.elements().of(linked, value, Member::REST);
        }
        Vec::new()
    }
}
