//! What the text shows of high fields, beyond the reads and writes that the rules follow.

use rustc_hash::FxHashSet;

use super::Spot;
use super::calls::Calls;
use crate::infer::terms::Mention;
use crate::ir::{Field, Form, Literal, Point, Symbol};

/// The records whose declared type has a high field, but which the program does not visibly fill:
/// parameters, and what externals give. Such a record is secret as a whole, and not in each part.
pub fn from_outside(calls: &Calls, high: &[Symbol]) -> Vec<Spot> {
    let (program, mut spots) = (calls.program(), Vec::new());
    for record in &program.javascript.records {
        let Some(&field) = record.fields.iter().find(|it| high.binary_search(it).is_ok()) else {
            continue;
        };
        let is_unfilled = |point: Point| match *program.form(point) {
            Form::Construct { base, ref parts, .. } => {
                base.is_some() && parts.iter().all(|it| it.field != Field::Named(field))
            }
            Form::Application { function, .. } => !calls.is_own_function(function),
            ref form => matches!(form, Form::Foreign(_) | Form::Get { .. } | Form::Await(_)),
        };
        for &at in &record.points {
            let origin = calls.origins(at).last().filter(|&origin| match origin {
                Mention::Point(point) => is_unfilled(point),
                Mention::Variable(_) => true,
            });
            let name = || format!(".{}", program.text(field));
            spots.extend(origin.map(|value| Spot { value, field: None, at, name: name() }));
        }
    }
    spots
}

/// What is put in a high field and is no secret: a sanitizer's result, as in `{password: mask(text)}`,
/// and what lowering puts in an optional field that is left out.
pub fn harmless_fillings(
    calls: &Calls,
    high: &[Symbol],
    sanitizers: &[(Mention, &str)],
) -> Vec<Point> {
    let results = sanitizers.iter().flat_map(|it| calls.of_function(it.0));
    let results: FxHashSet<_> = results.map(|&call| Mention::from(call)).collect();
    let fillings = high.iter().flat_map(|&field| calls.fillings(field)).copied();
    let program = calls.program();
    let is_absent = |value| {
        program.site(value).is_none()
            && matches!(program.form(value), Form::Constant(Literal::Unit))
    };
    fillings
        .filter(|&value| is_absent(value) || calls.origins(value).any(|it| results.contains(&it)))
        .collect()
}
