//! The relations that a fixpoint gives.

use petgraph::unionfind::UnionFind;

use super::code::TOP_LEVEL;
use super::limits::Exceeded;
use super::machine::{Machine, Value};
use super::set::Set;
use crate::ir::{Point, VariableId};
use crate::relations::{Atom, Element, Relations};

pub struct Solution<'p> {
    machine: Machine<'p>,
    /// δ of each point.
    depends: Vec<Set>,
}

impl<'p> Solution<'p> {
    pub(super) fn new(mut machine: Machine<'p>) -> Result<Self, Exceeded> {
        let of_parts = atoms_of_parts(&mut machine)?;
        let program = machine.code.program;
        let mut depends = vec![Set::default(); program.point_count()];
        for point in program.visible_points() {
            machine.count_step()?;
            if let Some(value) = value_at(&machine, point) {
                depends[point.index()] = with_parts(value, &of_parts);
            }
        }
        Ok(Self { machine, depends })
    }

    /// The bindings that an operation of the calculus may find as it looks into its operands.
    pub fn inspected(&self, operation: Point) -> Vec<Atom> {
        self.machine.rows.inspected.get(&operation).map(|set| self.atoms(set)).unwrap_or_default()
    }

    fn atoms(&self, set: &Set) -> Vec<Atom> {
        sorted(set.iter().map(|atom| self.machine.rows.atoms[atom as usize]))
    }

    fn locations<'a>(&'a self, value: &'a Value) -> impl Iterator<Item = Element> + 'a {
        let slots = value.objects.iter().flat_map(|object| self.machine.heap.slots_of(object));
        slots.filter_map(|slot| slot.location).map(Element::Location)
    }
}

fn value_at<'a>(machine: &'a Machine<'_>, point: Point) -> Option<&'a Value> {
    let code = &machine.code;
    let instance = code.visible_instance(code.program.owner(point))?;
    let finishes = machine.rows.finished.contains(point.index());
    finishes.then(|| machine.value(code.register(instance, point)))
}

fn with_parts(value: &Value, of_parts: &[Set]) -> Set {
    let mut atoms = value.atoms.clone();
    for object in value.objects.iter() {
        atoms.union_with(&of_parts[object as usize]);
    }
    atoms
}

/// For each object, the `D` of its immutable parts at any depth. Parts tend to be older than the
/// whole, so few rounds are needed.
fn atoms_of_parts(machine: &mut Machine<'_>) -> Result<Vec<Set>, Exceeded> {
    let mut of_parts = vec![Set::default(); machine.heap.objects.len()];
    let mut grew = true;
    while std::mem::take(&mut grew) {
        for object in 0..of_parts.len() {
            machine.count_step()?;
            for slot in machine.heap.slots_of(object as u32) {
                let atoms = with_parts(slot.immutable.peek(), &of_parts);
                grew |= of_parts[object].union_with(&atoms);
            }
        }
    }
    Ok(of_parts)
}

fn sorted<T: Ord>(rows: impl Iterator<Item = T>) -> Vec<T> {
    let mut rows: Vec<T> = rows.collect();
    rows.sort_unstable();
    rows.dedup();
    rows
}

impl Relations for Solution<'_> {
    fn binds(&self) -> Vec<Atom> {
        self.atoms(&self.machine.rows.binds)
    }

    fn before(&self) -> Vec<(Point, Point)> {
        sorted(self.machine.rows.previous.iter().enumerate().flat_map(|(next, previous)| {
            previous.iter().map(move |point| (Point::new(point as usize), Point::new(next)))
        }))
    }

    fn calls(&self) -> Vec<(Point, Point)> {
        sorted(self.machine.rows.calls.iter().copied())
    }

    fn alias(&self) -> Vec<(Element, Element)> {
        let elements = sorted(self.binds().into_iter().map(|atom| atom.element));
        let mut classes = UnionFind::new(elements.len());
        for (index, &element) in elements.iter().enumerate() {
            let Element::Variable(variable) = element else { continue };
            let Some(register) = self.machine.code.variable(TOP_LEVEL, variable) else { continue };
            for location in self.locations(self.machine.value(register)) {
                classes.union(index, elements.binary_search(&location).expect("it is bound"));
            }
        }
        let mut least = vec![None; elements.len()];
        let rows = elements.iter().enumerate().map(|(index, &element)| {
            (element, *least[classes.find_mut(index)].get_or_insert(element))
        });
        rows.collect()
    }

    fn reaches(&self, read: Point) -> Vec<Atom> {
        self.machine.rows.reaches.get(&read).map(|set| self.atoms(set)).unwrap_or_default()
    }

    fn kappa(&self, point: Point) -> Vec<Element> {
        let Some(value) = value_at(&self.machine, point) else { return Vec::new() };
        let holders = value.holders.iter().map(|variable| VariableId::new(variable as usize));
        sorted(holders.map(Element::Variable).chain(self.locations(value)))
    }

    fn depends(&self, point: Point) -> Vec<Atom> {
        self.atoms(&self.depends[point.index()])
    }
}
