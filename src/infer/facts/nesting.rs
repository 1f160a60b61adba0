//! What lies around each point and function: loops, handlers and other functions.

use super::places::Places;
use crate::groups::Groups;
use crate::ir::{Form, FunctionId, Operator, Point, Program, VariableId};

/// Within the point's own function.
#[derive(Clone, Copy, Default)]
pub struct Surroundings {
    pub innermost_try: Option<Point>,
    pub in_loop: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Outline {
    /// How many functions lie around it.
    pub depth: u32,
    /// Its points, with those of the functions in it.
    pub size: usize,
    pub is_recursive: bool,
}

/// The lists are grouped by function.
pub struct Nesting {
    pub surroundings: Vec<Surroundings>,
    pub outlines: Vec<Outline>,
    pub points: Groups<Point>,
    /// The points that make, move or use a value other than by a plain copy.
    pub actions: Groups<Point>,
    /// Each operation that inspects its operands, with each of them that may have parts.
    pub inspections: Groups<[Point; 2]>,
    /// Each of the function's abstractions with each of its variables that occurs in there.
    pub captures: Groups<(Point, VariableId)>,
}

impl Nesting {
    pub fn new(program: &Program, places: &Places) -> Self {
        let by_owner = program.points().iter().map(|&point| (program.owner(point).index(), point));
        let outlines = outlines(program);
        Self {
            surroundings: surroundings(program),
            actions: Groups::new(by_owner.clone().filter(|&(_, point)| acts(program, point))),
            points: Groups::new(by_owner),
            inspections: inspections(program, places),
            captures: captures(program, places, &outlines),
            outlines,
        }
    }
}

fn acts(program: &Program, point: Point) -> bool {
    match *program.form(point) {
        Form::Operation { operator, .. } => {
            matches!(operator, Operator::Decoder(_)) || program.may_throw(operator)
        }
        Form::Constant(_) | Form::Variable(_) | Form::Let { .. } | Form::LetRec { .. } => false,
        _ => true,
    }
}

fn inspections(program: &Program, places: &Places) -> Groups<[Point; 2]> {
    let mut pairs = Vec::new();
    for &point in program.points() {
        if let Form::Operation { operator, operands } = program.form(point)
            && operator.inspects()
        {
            let with_parts =
                operands.iter().filter(|&&it| places.position(it.into()).holder.is_some());
            pairs.extend(with_parts.map(|&it| (program.owner(point).index(), [point, it])));
        }
    }
    Groups::new(pairs.iter().copied())
}

fn surroundings(program: &Program) -> Vec<Surroundings> {
    let mut all = vec![Surroundings::default(); program.point_count()];
    for &point in program.points().iter().rev() {
        let (form, around) = (program.form(point), all[point.index()]);
        if around.in_loop || around.innermost_try.is_some() {
            form.for_each_operand(|operand| all[operand.index()] = around);
        }
        match *form {
            Form::Try { body, .. } => all[body.index()].innermost_try = Some(point),
            Form::For { body, .. } => all[body.index()].in_loop = true,
            Form::While { .. } => form.for_each_operand(|part| all[part.index()].in_loop = true),
            _ => {}
        }
    }
    all
}

fn outlines(program: &Program) -> Vec<Outline> {
    let mut all = vec![Outline::default(); program.function_count()];
    let mut inside_out = Vec::new();
    for &point in program.points() {
        let owner = program.owner(point).index();
        all[owner].size += 1;
        match program.form(point) {
            Form::Abstraction(function) => {
                all[owner].size += all[function.index()].size;
                inside_out.push((function.index(), owner));
            }
            Form::LetRec { bindings, .. } => {
                for &(_, bound) in bindings {
                    if let Form::Abstraction(function) = program.form(bound) {
                        all[function.index()].is_recursive = true;
                    }
                }
            }
            _ => {}
        }
    }
    for &(function, owner) in inside_out.iter().rev() {
        all[function].depth = all[owner].depth + 1;
    }
    all
}

fn captures(
    program: &Program,
    places: &Places,
    outlines: &[Outline],
) -> Groups<(Point, VariableId)> {
    let depth = |function: FunctionId| outlines[function.index()].depth as usize;
    let mut captures = Vec::new();
    let mut open_abstractions = Vec::new();
    let mut last_captor = vec![None; program.variable_count()];
    for &point in program.points().iter().rev() {
        match *program.form(point) {
            Form::Abstraction(_) => {
                open_abstractions.truncate(depth(program.owner(point)));
                open_abstractions.push(point);
            }
            Form::Variable(variable) => {
                let position = places.position(places.variable(variable));
                if position.owner != program.owner(point) && position.holder.is_some() {
                    let captor = open_abstractions[depth(position.owner)];
                    if last_captor[variable.index()].replace(captor) != Some(captor) {
                        captures.push((position.owner.index(), (captor, variable)));
                    }
                }
            }
            _ => {}
        }
    }
    Groups::new(captures.iter().copied())
}
