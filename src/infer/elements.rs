//! From cells to the internal variables that results name, with their calling points.

use std::cell::RefCell;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::facts::Facts;
use super::storage::{Row, RowMap};
use super::terms::{Cell, Instance, Subject};
use crate::ir::{Point, Program};
use crate::relations::{Element, ElementNames, Location};

/// Cells whose nearest calling points are these many times the same get one name.
const MAX_CALLING_POINTS: usize = 8;

type CallingPoints = SmallVec<[Point; MAX_CALLING_POINTS]>;

/// An element, and for a location that is made in several calls, which of them it is made in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Qualified {
    pub element: Element,
    /// 0, or one more than an index of [`Elements::contexts`].
    context: u32,
}

impl Qualified {
    pub fn in_any_call(self) -> Self {
        Self { context: 0, ..self }
    }
}

impl Row for Qualified {
    fn leading(self) -> usize {
        match self.element {
            Element::Variable(variable) => 2 * variable.index(),
            Element::Location(location) => 2 * location.site.index() + 1,
        }
    }
}

pub struct Elements {
    /// The one instance that makes each location, or `None` if several do.
    makers: FxHashMap<Location, Option<Instance>>,
    of_cell: RefCell<RowMap<(Cell,), Qualified>>,
    context_of: RefCell<RowMap<(Instance,), u32>>,
    contexts: RefCell<(Vec<CallingPoints>, FxHashMap<CallingPoints, u32>)>,
}

impl Elements {
    pub fn new(facts: &Facts, cells: impl Iterator<Item = Cell>) -> Self {
        let mut makers = FxHashMap::<_, Option<Instance>>::default();
        for cell in cells {
            let (location, maker) = locate(facts, cell);
            makers.entry(location).or_insert(Some(maker)).take_if(|first| *first != maker);
        }
        Self {
            makers,
            of_cell: RefCell::default(),
            context_of: RefCell::default(),
            contexts: RefCell::default(),
        }
    }

    #[inline]
    pub fn of(&self, facts: &Facts, subject: Subject) -> Qualified {
        match subject {
            Subject::Variable(variable) => {
                Qualified { element: Element::Variable(variable), context: 0 }
            }
            Subject::Cell(cell) => self.of_cell.borrow_mut().get_or_insert((cell,), || {
                let (location, maker) = locate(facts, cell);
                let is_alone = maker == Instance::TOP_LEVEL || self.makers[&location].is_some();
                let context = if is_alone { 0 } else { self.context(facts, maker) };
                Qualified { element: Element::Location(location), context }
            }),
        }
    }

    fn context(&self, facts: &Facts, instance: Instance) -> u32 {
        self.context_of.borrow_mut().get_or_insert((instance,), || {
            let callers = std::iter::successors(Some(instance), |callee| {
                Some(outside_models(facts, facts.invocation(callee).caller))
            });
            let calls = callers.take_while(|&caller| caller != Instance::TOP_LEVEL);
            let points: CallingPoints =
                calls.map(|call| facts.invocation(&call).origin).take(MAX_CALLING_POINTS).collect();
            let (contexts, numbers) = &mut *self.contexts.borrow_mut();
            *numbers.entry(points.clone()).or_insert_with(|| {
                contexts.push(points);
                contexts.len() as u32
            })
        })
    }
}

fn locate(facts: &Facts, cell: Cell) -> (Location, Instance) {
    let (value, member) = facts.cell_parts(&cell);
    let (made_at, site) = (facts.point(&value.node()), facts.shown(&value.node()));
    let location = Location::new(facts.program, made_at, site, facts.field(member));
    (location, outside_models(facts, facts.instance_of(&value.node())))
}

fn outside_models(facts: &Facts, mut instance: Instance) -> Instance {
    while facts.invocation(&instance).is_model {
        instance = facts.invocation(&instance).caller;
    }
    instance
}

/// How qualified elements are written: `nu:2/9`.
pub struct Names<'a> {
    program: &'a Program,
    pub plain: ElementNames<'a>,
    elements: &'a Elements,
}

impl<'a> Names<'a> {
    pub fn new(program: &'a Program, elements: &'a Elements) -> Self {
        Self { program, plain: ElementNames::new(program), elements }
    }

    pub fn name(&self, qualified: Qualified) -> String {
        let mut name = self.plain.name(qualified.element);
        if let Some(index) = (qualified.context as usize).checked_sub(1) {
            let (contexts, _) = &*self.elements.contexts.borrow();
            name.extend(
                contexts[index].iter().map(|&call| format!("/{}", self.program.label(call))),
            );
        }
        name
    }
}
