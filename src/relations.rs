//! The results on which the rules, the interpreter and the baselines are compared.
//!
//! Rows name only visible points and variables, and a location by its site alone.

use crate::ir::{Field, Point, Program, Symbol, VariableId};

/// An internal variable: the locations made at one site.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    pub site: Point,
    /// A record's mutable field. A reference, a table and all that a model makes have none.
    pub field: Option<Symbol>,
}

impl Location {
    /// The location in `field` of a value made at `made_at`, which results show as `site`.
    pub fn new(program: &Program, made_at: Point, site: Point, field: Field) -> Self {
        match field {
            Field::Named(name) if program.site(made_at).is_some() => {
                Self { site, field: Some(name) }
            }
            _ => Self { site, field: None },
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Element {
    Variable(VariableId),
    Location(Location),
}

/// The paper's `u^p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Atom {
    pub element: Element,
    pub at: Point,
}

/// What an analysis found. Each list is sorted and has no duplicates.
pub trait Relations {
    /// dom Γ.
    fn binds(&self) -> Vec<Atom>;
    /// Π: `(point, next)`.
    fn before(&self) -> Vec<(Point, Point)>;
    /// `(application, abstraction)`. A function that a model calls is called by the model's origin.
    fn calls(&self) -> Vec<(Point, Point)>;
    /// κ⁰: each bound element with the least member of its class.
    fn alias(&self) -> Vec<(Element, Element)>;
    /// The bindings that may reach a read, as `ℓ^q`.
    fn reaches(&self, read: Point) -> Vec<Atom>;
    /// κ: the locations in the mutable fields of the point's value, and the variables that a value
    /// with such fields was bound to on its way.
    fn kappa(&self, point: Point) -> Vec<Element>;
    /// δ, with that of all immutable parts.
    fn depends(&self, point: Point) -> Vec<Atom>;
}

/// How elements are written: `x`, `x#2`, `nu:2`, `nu:7.total`.
pub struct ElementNames<'a> {
    program: &'a Program,
    /// For each variable, how many visible binders of its name stand in the source up to it.
    ordinals: Vec<u32>,
}

impl<'a> ElementNames<'a> {
    pub fn new(program: &'a Program) -> Self {
        let mut binders: Vec<_> = (0..program.variable_count())
            .map(VariableId::new)
            .filter_map(|variable| Some((program.variable(variable).site?, variable)))
            .collect();
        binders.sort_unstable();
        let mut counts = rustc_hash::FxHashMap::<Symbol, u32>::default();
        let mut ordinals = vec![1; program.variable_count()];
        for (_, variable) in binders {
            let count = counts.entry(program.variable(variable).name).or_default();
            *count += 1;
            ordinals[variable.index()] = *count;
        }
        Self { program, ordinals }
    }

    pub fn name(&self, element: Element) -> String {
        match element {
            Element::Variable(variable) => {
                let name = self.program.text(self.program.variable(variable).name);
                match self.ordinals[variable.index()] {
                    1 => name.to_owned(),
                    ordinal => format!("{name}#{ordinal}"),
                }
            }
            Element::Location(Location { site, field }) => {
                let label = self.program.label(site);
                match field {
                    None => format!("nu:{label}"),
                    Some(field) => format!("nu:{label}.{}", self.program.text(field)),
                }
            }
        }
    }
}

/// An element's name as a screen shows it: `ν2` for `nu:2`.
pub fn on_screen(name: &str) -> String {
    let name = crate::source::printable(name);
    name.strip_prefix("nu:").map(|rest| format!("ν{rest}")).unwrap_or(name)
}
