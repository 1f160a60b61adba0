//! What identifies an occurrence to a reader: its number, kind, name and place.

use serde::Serialize;

use crate::ir::{Field, Form, Operator, Pattern, Point, Program, Shape};
use crate::relations::{Element, ElementNames};
use crate::source::Site;

#[derive(Serialize)]
pub struct Place<'a> {
    pub file: &'a str,
    pub line: u32,
    pub col: u32,
    pub end_line: u32,
    /// Just past the last character.
    pub end_col: u32,
}

impl<'a> Place<'a> {
    pub fn new(program: &'a Program, site: Site) -> Self {
        let (start, end) = (program.sources.start(site), program.sources.end(site));
        let file = &program.sources.file(site.file).name;
        Self { file, line: start.line, col: start.column, end_line: end.line, end_col: end.column }
    }
}

/// A place with the start of its text.
#[derive(Serialize)]
pub struct Excerpt<'a> {
    #[serde(flatten)]
    pub place: Place<'a>,
    pub text: String,
}

impl<'a> Excerpt<'a> {
    const WIDTH: usize = 80;

    pub fn new(program: &'a Program, site: Site) -> Self {
        Self { place: Place::new(program, site), text: program.sources.excerpt(site, Self::WIDTH) }
    }
}

/// The visible points with their sites, by number.
pub fn in_order(program: &Program) -> Vec<(Point, Site)> {
    let mut points: Vec<_> =
        program.points().iter().filter_map(|&point| Some((point, program.site(point)?))).collect();
    points.sort_by_key(|&(point, _)| program.label(point));
    points
}

/// The variable that an occurrence uses or binds, or its operator, field or constructor.
pub fn name(program: &Program, names: &ElementNames, point: Point) -> String {
    let variable = |variable| match program.variable(variable).site {
        Some(_) => names.name(Element::Variable(variable)),
        None => String::new(),
    };
    match *program.form(point) {
        Form::Variable(bound) | Form::Let { pattern: Pattern::Bind(bound), .. } => variable(bound),
        Form::LetRec { ref bindings, .. } => {
            bindings.first().map(|it| variable(it.0)).unwrap_or_default()
        }
        Form::Abstraction(function) => match *program.function(function).parameters {
            [parameter] => variable(parameter.variable),
            _ => String::new(),
        },
        Form::Operation { operator, .. } => operator_name(program, operator).to_owned(),
        Form::Get { field: Field::Named(name), .. }
        | Form::Set { field: Field::Named(name), .. }
        | Form::Construct { shape: Shape::Variant(name), .. } => program.text(name).to_owned(),
        Form::Foreign(foreign) => program.text(program.foreign(foreign).name).to_owned(),
        _ => String::new(),
    }
}

/// In words, as a cell that starts with `+` or `=` would be a formula.
fn operator_name(program: &Program, operator: Operator) -> &str {
    match operator {
        Operator::Plus => "PLUS",
        Operator::Minus => "MINUS",
        Operator::Times => "TIMES",
        Operator::Equal => "EQUAL",
        Operator::NotEqual => "NEQUAL",
        Operator::Less => "LESS",
        Operator::Greater => "GREATER",
        Operator::LessOrEqual => "LEQ",
        Operator::GreaterOrEqual => "GEQ",
        Operator::And => "AND",
        Operator::Or => "OR",
        Operator::Same => "SAME",
        Operator::Scalar => "",
        Operator::Builtin(name) | Operator::Decoder(name) => match program.text(name) {
            "++" => "CONCAT",
            "+." => "PLUS",
            "-." | "~-" | "~-." => "MINUS",
            "*." => "TIMES",
            name => name,
        },
    }
}
