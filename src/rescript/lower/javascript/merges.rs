//! Keeps the fields apart where `Object.assign` copies an object whose fields the text shows.
//!
//! The model copies under keys that it computes, so any field of the target may get any value. Here
//! `Object.assign(user, {"pin": pin})` becomes `user["pin"] = pin` and a copy of an empty object.

use rustc_hash::FxHashMap;

use super::super::Lowering;
use super::super::emit::{array, construct, get, set};
use super::super::statements::Statement;
use crate::ir::{Field, Form, Pattern, Point, Shape, VariableId};
use crate::source::Span;

/// The literal that a variable is bound to, and how often it is used other than to read a field.
type Literals = FxHashMap<VariableId, (Point, isize)>;

impl Lowering<'_> {
    pub(super) fn link_merges(&mut self) {
        let calls = std::mem::take(&mut self.javascript.merges);
        if calls.is_empty() {
            return;
        }
        let literals = self.literals_in_variables(&calls);
        for call in calls {
            let sources = self.sources_of(call);
            let fields = sources.iter().map(|&source| self.fields_of(source, &literals));
            if let Some(fields) = fields.collect::<Option<Vec<_>>>() {
                self.copy_by_field(call, &sources, fields);
            }
        }
    }

    /// The arguments after the target, each of which may be an array that is written out.
    fn sources_of(&self, call: Point) -> Vec<Point> {
        let operands = self.builder.form(call).operands();
        let spread = |&source: &Point| match self.builder.form(source) {
            list @ Form::Construct { shape: Shape::Array, .. } => list.operands().to_vec(),
            _ => vec![source],
        };
        operands.iter().skip(2).flat_map(spread).collect()
    }

    fn literals_in_variables(&self, calls: &[Point]) -> Literals {
        let mut literals = Literals::default();
        for form in self.builder.forms() {
            if let &Form::Let { pattern: Pattern::Bind(variable), bound, .. } = form {
                literals.insert(variable, (bound, 0));
            }
        }
        let statements = self.lowered_files.iter().flat_map(|file| &file.statements);
        for statement in statements {
            if let &Statement::Let { pattern: Pattern::Bind(variable), bound, .. } = statement {
                literals.insert(variable, (bound, 0));
            }
        }
        let mut count = |form: &Form, change| {
            if let Form::Variable(variable) = form {
                literals.entry(*variable).and_modify(|(_, uses)| *uses += change);
            }
        };
        for form in self.builder.forms() {
            match *form {
                Form::Get { target: read, .. } | Form::Export(read) => {
                    count(self.builder.form(read), -1)
                }
                _ => count(form, 1),
            }
        }
        for source in calls.iter().flat_map(|&call| self.sources_of(call)) {
            count(self.builder.form(source), -1);
        }
        literals
    }

    /// `None` unless it is a literal, or a variable that holds one to which nothing can add a field.
    fn fields_of(&self, source: Point, literals: &Literals) -> Option<Vec<Field>> {
        let literal = match self.builder.form(source) {
            Form::Variable(variable) => literals.get(variable).filter(|it| it.1 == 0)?.0,
            _ => source,
        };
        match self.builder.form(literal) {
            Form::Construct { shape: Shape::Record, base: None, parts } => {
                Some(parts.iter().map(|part| part.field).collect())
            }
            _ => None,
        }
    }

    fn copy_by_field(&mut self, call: Point, sources: &[Point], fields: Vec<Vec<Field>>) {
        let Form::Application { function, mut arguments } = self.builder.form(call).clone() else {
            return;
        };
        let target = self.hidden_variable("target");
        let mut statements = vec![Statement::glue(target, arguments[0].value)];
        let mut sources = sources.iter().zip(fields);
        for argument in &mut arguments[1..] {
            let given = argument.value;
            let is_list =
                matches!(self.builder.form(given), Form::Construct { shape: Shape::Array, .. });
            let count = if is_list { self.builder.form(given).operands().len() } else { 1 };
            for (&source, fields) in sources.by_ref().take(count) {
                let variable = self.hidden_variable("source");
                statements.push(Statement::glue(variable, source));
                for field in fields {
                    let value = get(self.read(variable), field);
                    let write = set(self.read(target), field, None, self.glue(value));
                    statements.push(Statement::effect(self.glue(write)));
                }
            }
            match is_list {
                true => self.builder.replace(given, array([])),
                false => argument.value = self.glue(construct(Shape::Record, [])),
            }
        }
        let merged = self.read(target);
        arguments[0].value = self.nest(statements, merged, Span::default());
        self.builder.replace(call, Form::Application { function, arguments });
    }
}
