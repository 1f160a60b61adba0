//! What the machine works out before it runs: where variables live, and which operands come first.

use std::cell::Cell;
use std::ops::Range;

use bumpalo::Bump;

use super::value::Held;
use crate::ir::{Form, FunctionId, Point, Program, VariableId};

/// The variables of one call, of one turn of a loop, or of the top level.
pub(super) struct Scope<'a> {
    parent: Option<&'a Scope<'a>>,
    depth: u32,
    /// The point that results name for what happens here, if this is a hidden function's.
    pub origin: Point,
    slots: &'a [Cell<Held<'a>>],
}

/// An operand that runs before its form does anything.
#[derive(Clone, Copy)]
pub(super) struct Operand {
    pub point: Point,
    /// Its place among such operands, from the left.
    pub position: u32,
}

#[derive(Clone, Copy, Default)]
struct Address {
    depth: u32,
    slot: u32,
}

#[derive(Clone, Copy, Default)]
struct Extent {
    depth: u32,
    slots: u32,
}

pub struct Layout {
    addresses: Vec<Option<Address>>,
    /// The scopes of the functions, by their number, and then those of the loops, by their point.
    extents: Vec<Extent>,
    first_loop: usize,
    operands: Vec<Operand>,
    operand_ranges: Vec<Range<u32>>,
}

impl Layout {
    pub fn new(program: &Program) -> Self {
        let mut layout = Self {
            addresses: vec![None; program.variable_count()],
            extents: vec![Extent::default(); program.function_count() + program.point_count()],
            first_loop: program.function_count(),
            operands: Vec::new(),
            operand_ranges: vec![0..0; program.point_count()],
        };
        let mut pending = vec![(program.root(), FunctionId::TOP_LEVEL.index())];
        while let Some((point, scope)) = pending.pop() {
            layout.list_operands(point, program.form(point));
            layout.place_variables(program, point, scope, &mut pending);
        }
        layout
    }

    fn list_operands(&mut self, point: Point, form: &Form) {
        let mut points = form.operands();
        points.truncate(match form {
            Form::LetRec { .. } | Form::While { .. } | Form::Try { .. } => 0,
            Form::Let { .. } | Form::Case { .. } => 1,
            Form::For { .. } => 2,
            _ => points.len(),
        });
        let start = self.operands.len() as u32;
        let numbered = points.into_iter().zip(0..);
        self.operands.extend(numbered.map(|(point, position)| Operand { point, position }));
        self.operand_ranges[point.index()] = start..self.operands.len() as u32;
    }

    fn place_variables(
        &mut self,
        program: &Program,
        point: Point,
        scope: usize,
        pending: &mut Vec<(Point, usize)>,
    ) {
        let form = program.form(point);
        match *form {
            Form::Abstraction(id) => {
                let (function, inner) = (program.function(id), self.nest(id.index(), scope));
                function.parameters.iter().for_each(|it| self.place(it.variable, inner));
                return pending.push((function.body, inner));
            }
            // A closure made in one turn must not see the variables of the next.
            Form::While { condition, body } => {
                let inner = self.nest(self.first_loop + point.index(), scope);
                return pending.extend([(condition, inner), (body, inner)]);
            }
            Form::For { counter, from, to, body, .. } => {
                let inner = self.nest(self.first_loop + point.index(), scope);
                self.place(counter, inner);
                return pending.extend([(from, scope), (to, scope), (body, inner)]);
            }
            Form::Let { ref pattern, .. } => pattern.for_each_variable(|it| self.place(it, scope)),
            Form::LetRec { ref bindings, .. } => {
                bindings.iter().for_each(|&(variable, _)| self.place(variable, scope));
            }
            Form::Case { ref arms, .. } | Form::Try { ref arms, .. } => {
                for arm in arms {
                    arm.pattern.for_each_variable(|variable| self.place(variable, scope));
                }
            }
            _ => {}
        }
        form.for_each_operand(|operand| pending.push((operand, scope)));
    }

    fn nest(&mut self, inner: usize, outer: usize) -> usize {
        self.extents[inner].depth = self.extents[outer].depth + 1;
        inner
    }

    fn place(&mut self, variable: VariableId, scope: usize) {
        let extent = &mut self.extents[scope];
        self.addresses[variable.index()].get_or_insert_with(|| {
            extent.slots += 1;
            Address { depth: extent.depth, slot: extent.slots - 1 }
        });
    }

    pub(super) fn operands(&self, point: Point) -> &[Operand] {
        let Range { start, end } = self.operand_ranges[point.index()];
        &self.operands[start as usize..end as usize]
    }

    pub(super) fn call_scope<'a>(
        &self,
        function: FunctionId,
        parent: Option<&'a Scope<'a>>,
        origin: Point,
        arena: &'a Bump,
    ) -> &'a Scope<'a> {
        Scope::new(self.extents[function.index()], parent, origin, arena)
    }

    pub(super) fn turn_scope<'a>(
        &self,
        of_loop: Point,
        parent: &'a Scope<'a>,
        arena: &'a Bump,
    ) -> &'a Scope<'a> {
        match self.extents[self.first_loop + of_loop.index()] {
            Extent { slots: 0, .. } => parent,
            extent => Scope::new(extent, Some(parent), parent.origin, arena),
        }
    }

    /// `None` for a variable that nothing binds.
    pub(super) fn slot<'a>(
        &self,
        variable: VariableId,
        mut scope: &'a Scope<'a>,
    ) -> Option<&'a Cell<Held<'a>>> {
        let address = self.addresses[variable.index()]?;
        while scope.depth > address.depth {
            scope = scope.parent?;
        }
        scope.slots.get(address.slot as usize)
    }
}

impl<'a> Scope<'a> {
    fn new(extent: Extent, parent: Option<&'a Self>, origin: Point, arena: &'a Bump) -> &'a Self {
        let slots = arena.alloc_slice_fill_default(extent.slots as usize);
        arena.alloc(Self { parent, depth: extent.depth, origin, slots })
    }
}
