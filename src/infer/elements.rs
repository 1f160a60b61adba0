//! From values to the internal variables that results name, with their calling points.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::link::Linked;
use super::storage::Row;
use super::terms::{Member, MemberClass, Value};
use crate::groups::sorted;
use crate::ir::{Point, Program, VariableId};
use crate::relations::{Element, ElementNames, Location};

type CallingPoints = SmallVec<[Point; 4]>;

/// An element, and for a location that is made in several calls, which of them it is made in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Qualified {
    pub element: Element,
    /// An index of [`Elements::contexts`].
    context: u32,
}

impl Qualified {
    pub fn variable(variable: VariableId) -> Self {
        Self { element: Element::Variable(variable), context: 0 }
    }

    /// The locations that a model makes for the call at `site`.
    pub fn of_model(site: Point) -> Self {
        Self { element: Element::Location(Location { site, field: None }), context: 0 }
    }

    pub fn in_any_call(self) -> Self {
        Self { context: 0, ..self }
    }

    pub fn site(self) -> Option<Point> {
        match self.element {
            Element::Location(location) => Some(location.site),
            Element::Variable(_) => None,
        }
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

/// Where a value is made.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Site {
    point: Point,
    /// Whether the user's own text makes it, so that its fields have names.
    is_written: bool,
    context: u32,
}

pub struct Elements {
    /// At first those of the final values.
    sites: RefCell<FxHashMap<Value, Rc<[Site]>>>,
    /// The first is empty.
    contexts: Vec<CallingPoints>,
}

impl Elements {
    pub fn new(linked: &Linked) -> Self {
        let program = linked.program();
        let (mut contexts, mut numbers) = (vec![CallingPoints::new()], FxHashMap::default());
        numbers.insert(CallingPoints::new(), 0);
        // The one context in which each site makes locations, or `None` if there are several.
        let mut only = FxHashMap::<Point, Option<u32>>::default();
        let mut finals = Vec::new();
        for value in sorted(linked.final_locations()) {
            let (frame, local) = linked.locate(value.node());
            let sites = linked.origins(frame, local).into_iter().filter_map(|origin| {
                let point = program.shown_as(origin.point?)?;
                let context = *numbers.entry(origin.calls).or_insert_with_key(|calls| {
                    contexts.push(calls.clone());
                    contexts.len() as u32 - 1
                });
                only.entry(point).or_insert(Some(context)).take_if(|first| *first != context);
                Some(Site {
                    point,
                    is_written: origin.is_direct && origin.point == Some(point),
                    context,
                })
            });
            finals.push((value, sites.collect::<Vec<_>>()));
        }
        let plain = |site: Site| {
            if only[&site.point].is_some() { Site { context: 0, ..site } } else { site }
        };
        let sites = finals
            .into_iter()
            .map(|(value, sites)| (value, sites.into_iter().map(plain).collect()));
        Self { sites: RefCell::new(sites.collect()), contexts }
    }

    fn sites(&self, linked: &Linked, value: Value) -> Rc<[Site]> {
        if let Some(known) = self.sites.borrow().get(&value) {
            return Rc::clone(known);
        }
        let images = linked.images_of(value).map(|holder| self.sites(linked, Value::at(&holder)));
        let images: Vec<_> = crate::stack::grow(|| images.collect());
        let sites: Rc<[Site]> = sorted(images.iter().flat_map(|it| it.iter().copied())).into();
        self.sites.borrow_mut().insert(value, Rc::clone(&sites));
        sites
    }

    /// The internal variables that one member of a value may be, over all calls of its function.
    pub fn of(&self, linked: &Linked, value: Value, member: Member) -> Vec<Qualified> {
        let field = member.name().filter(|_| member.class() == MemberClass::Named);
        let name = |site: &Site| {
            let location = Location { site: site.point, field: field.filter(|_| site.is_written) };
            Qualified { element: Element::Location(location), context: site.context }
        };
        self.sites(linked, value).iter().map(name).collect()
    }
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
        let calls = self.elements.contexts[qualified.context as usize].iter();
        name.extend(calls.map(|&call| format!("/{}", self.program.label(call))));
        name
    }
}
